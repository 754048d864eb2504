# shellcheck shell=bash
# Finds or fetches what the scripts need. Tools go to the user's cache, environments to .venv/.
set -euo pipefail
shopt -s inherit_errexit

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/ti-led
# shellcheck source=scripts/lib/debian.sh
source "$root/scripts/lib/debian.sh"

say() { echo "$*" >&2; }
fail() { say "error: $*"; exit 1; }

need_uv() {
  PATH=$PATH:$cache/uv/bin
  command -v uv >/dev/null && return
  say "Getting uv..."
  python3 -m venv "$cache/uv" >/dev/null 2>&1 && "$cache/uv/bin/pip" install -q uv >&2 && return
  python3 -m pip install -q --upgrade --target "$cache/uv" uv >&2 ||
    fail "cannot get uv. Install it, or Python's venv module (apt install python3-venv)."
}

# Prints a Python that meets a requirement: one on PATH, one that uv has, or one that it can fetch.
uv_python() {
  uv python find --system --no-project "$1" 2>/dev/null && return
  UV_HTTP_RETRIES=0 uv python install -q --no-bin "$1" 2>/dev/null &&
    uv python find --system --no-project "$1"
}

python314() {
  local folder=$cache/python3.14
  if [[ ! -e $folder/.complete ]]; then
    say "Looking for Python 3.14..."
    uv_python '>=3.14.2,<3.15' && return
    command -v apt-get >/dev/null || fail "Home Assistant needs Python 3.14.2 or later. Put one on PATH."
    debian_python314 "$folder"
  fi
  echo "$folder/usr/bin/python3.14"
}

python311() {
  uv_python 3.11 && return
  say "Python 3.11 is not to be had here, so the bridge runs on a later one."
  uv_python '>=3.11' || python314
}

# need_env NAME PYTHON_FINDER: makes .venv/NAME from requirements/NAME.txt, unless it is up to date.
need_env() {
  local env=$root/.venv/$1 list=$root/requirements/$1.txt python
  need_uv
  cmp -s "$list" "$env/requirements.txt" && "$env/bin/python" -c '' 2>/dev/null && return
  python=$("$2")
  say "Setting up .venv/$1..."
  rm -rf "$env"
  uv venv -q --no-project --python "$python" "$env"
  uv pip install -q --python "$env" -r "$list"
  cp "$list" "$env/requirements.txt"
}

# Puts mosquitto and its clients on PATH.
need_mosquitto() {
  local folder=$cache/mosquitto program
  PATH=$PATH:/usr/sbin:/usr/local/sbin:$folder/bin
  command -v mosquitto >/dev/null && command -v mosquitto_pub >/dev/null && return
  command -v apt-get >/dev/null || fail "install Mosquitto and its clients."
  say "Getting Mosquitto..."
  debian_unpack "$folder" "" mosquitto mosquitto-clients
  mkdir -p "$folder/bin"
  for program in "$folder"/usr/{sbin,bin}/mosquitto*; do
    printf '#!/bin/sh\nLD_LIBRARY_PATH=%q exec %q "$@"\n' \
      "$(printf '%s:' "$folder"/usr/lib/*-linux-* "$folder"/lib/*-linux-*)$folder/usr/lib" "$program" \
      >"$folder/bin/${program##*/}"
    chmod +x "$folder/bin/${program##*/}"
  done
}

need_chromium() {
  command -v chromium chromium-browser google-chrome >/dev/null && return
  if [[ $(id -u) == 0 ]] && command -v apt-get >/dev/null; then
    say "Getting Chromium..."
    apt-get -qq update
    DEBIAN_FRONTEND=noninteractive apt-get -qq install -y --no-install-recommends chromium fonts-dejavu-core >/dev/null
  else
    "$root/.venv/bridge/bin/playwright" install chromium
  fi
}
