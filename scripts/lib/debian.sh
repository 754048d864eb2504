# shellcheck shell=bash
# Unpacks Debian packages into a private folder. It installs nothing and needs no root.

# debian_unpack FOLDER SUITE PACKAGE...
# With an empty SUITE, takes the host's own release and only what the host lacks.
debian_unpack() (
  folder=$1 suite=$2
  shift 2
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  mkdir -p "$folder" "$work"/{lists,archives}/partial
  apt=(apt-get -qq -o Dir::State::lists="$work/lists" -o Dir::Cache="$work"
    -o Dir::Cache::archives="$work/archives" -o Debug::NoLocking=1 -o APT::Sandbox::User="$(id -un)")
  if [[ -n $suite ]]; then
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep '/debian/$' | sed -n 1p)
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >"$work/sources.list"
    apt+=(-o Dir::Etc::sourcelist="$work/sources.list" -o Dir::Etc::sourceparts=- -o Dir::State::status=/dev/null)
  fi
  "${apt[@]}" update >&2
  "${apt[@]}" install -y --download-only --reinstall --no-install-recommends "$@" >&2
  for package in "$work"/archives/*.deb; do dpkg-deb -x "$package" "$folder"; done
)

# debian_python314 FOLDER: Debian testing's CPython 3.14, with a C library of its own.
debian_python314() {
  local folder=$1 python=$1/usr/bin/python3.14 lib loader patchelf
  rm -rf "$folder"
  debian_unpack "$folder" forky python3.14 libpython3.14-dev libstdc++6 patchelf

  # RPATH, unlike RUNPATH, also covers the extension modules that the interpreter loads.
  lib=$(dirname "$(echo "$folder"/usr/lib/*/libc.so.6)")
  loader=$(echo "$lib"/ld-linux-*.so.?)
  patchelf=("$loader" --library-path "$lib" "$folder/usr/bin/patchelf")
  # Two calls, in this order: any other way corrupts this non-PIE executable.
  "${patchelf[@]}" --force-rpath --set-rpath "$lib" "$python"
  "${patchelf[@]}" --set-interpreter "$loader" "$python"

  # Lets the host's compiler build extension modules, and lets environments be made.
  cp "$folder"/usr/include/*/python3.14/pyconfig.h "$folder/usr/include/python3.14/"
  rm -f "$folder"/usr/lib/python3.14/{EXTERNALLY-MANAGED,sitecustomize.py}
  "$python" -c 'import ctypes, sqlite3, ssl'
  touch "$folder/.complete"
}
