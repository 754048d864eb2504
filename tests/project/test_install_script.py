"""Which files `scripts/install` gives to pip. Its Python is a stand-in, so nothing is installed."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.project.scratch_project import CORE, VARIABLES, Repository

PYTHON = f"""#!/bin/sh
for last; do :; done
case $* in
  *" venv "*) mkdir -p "$last/bin" && cp "$0" "$last/bin/python" ;;
  *" pip "*) echo "pip got" $(cat "$last/{CORE}") ;;
  *ti_led_bridge*) shift 3 && echo "ran ti-led $*" ;;
esac
"""
# As root, the tests hand the repositories to another user, which is how sudo finds them.
OWNER = os.getuid() or 65534


@pytest.fixture
def origin():
    # Only its owner may enter tmp_path.
    with tempfile.TemporaryDirectory() as folder:
        origin = Repository.create(Path(folder, "origin"))
        python, script = Path(folder, "python3"), origin.path / "scripts/install"
        python.write_text(PYTHON)
        python.chmod(0o755)
        text, count = re.subn(r"(?m)^PATH=", f"PATH={folder}:", script.read_text())
        assert count == 1
        script.write_text(text)
        origin.set_version("0.9.0")
        subprocess.run(["chown", "-R", str(OWNER), folder], check=True)
        origin.commit()
        yield origin


def release_twice(origin):
    """Release 0.9.0 and 0.10.0, and go on working."""
    origin.git("tag", "v0.9.0")
    origin.set_version("0.10.0")
    origin.commit("v0.10.0")
    origin.set_version("0.11.0", "# unreleased")
    origin.commit("v0.11.0-trial")


def install(folder, *arguments):
    command = [folder / "scripts/install", *arguments]
    variables = VARIABLES | {"TMPDIR": str(folder.parent)}
    result = subprocess.run(command, env=variables, capture_output=True, text=True, check=False)
    assert list(folder.parent.glob("ti-led.*")) == []
    assert (result.returncode == 0) == ("pip got" in result.stdout)
    return result.stdout + result.stderr


def files_of(version):
    return f'pip got __version__ = "{version}"\n'


@pytest.mark.parametrize("flags", [(), ("--depth=1",)], ids=["whole", "shallow"])
def test_a_clone_gives_releases_and_can_still_be_pulled(origin, flags):
    clone = origin.clone("clone", *flags)
    release_twice(origin)
    assert f"{files_of('0.10.0')}ran ti-led install --id a\n" in install(clone.path, "--id", "a")
    assert {file.lstat().st_uid for file in clone.path.rglob("*")} == {OWNER}
    clone.git("pull", "-q")
    assert clone.git("rev-parse", "main") == origin.git("rev-parse", "main")
    for name in ("0.9.0", "v0.9.0"):
        assert f"{files_of('0.9.0')}ran ti-led install -x\n" in install(clone.path, name, "-x")
    for name in ("0.11.0", "0.9", "main"):
        assert f"no release {name}. Choose one of: 0.10.0 0.9.0\n" in install(clone.path, name)


def test_a_shallow_clone_fetches_a_release_from_before_its_history(origin):
    release_twice(origin)
    assert files_of("0.9.0") in install(origin.clone("clone", "--depth=1").path, "0.9.0")


def test_edits_are_kept_and_installed_only_on_request(origin):
    release_twice(origin)
    clone = origin.clone("clone")
    assert "edits" not in install(clone.path)
    clone.set_version("mine")
    output = install(clone.path)
    assert files_of("0.10.0") in output
    assert "Your edits in this clone are left out" in output
    assert f"{files_of('mine')}ran ti-led install\n" in install(clone.path, "--working-tree")


def test_without_the_network_only_a_known_release_is_installed(origin):
    early = origin.clone("early")
    release_twice(origin)
    late = origin.clone("late")
    origin.path.rename(origin.path.with_name("gone"))
    assert "error: this clone has no release, and cannot fetch one" in install(early.path)
    output = install(late.path)
    assert files_of("0.10.0") in output
    assert "Cannot look for new releases" in output


def test_before_the_first_release_the_latest_commit_is_installed(origin):
    clone = origin.clone("clone")
    for arguments in ((), ("0.9.0",)):
        output = install(clone.path, *arguments)
        assert files_of("0.9.0") in output
        assert "There is no release yet" in output
    assert "this clone has 0.9.0, not 0.8.0" in install(clone.path, "0.8.0")


def test_an_archive_is_installed_only_if_it_is_of_the_release(origin):
    def download(name):
        archive = origin.path.with_name("archive.tar")
        origin.git("archive", f"--prefix={name}/", "-o", archive, name)
        subprocess.run(["tar", "-xf", archive, "-C", archive.parent], check=True)
        return archive.with_name(name)

    release_twice(origin)
    origin.commit()
    release, main = download("v0.9.0"), download("main")
    assert files_of("0.9.0") in install(release)
    assert files_of("0.9.0") in install(release, "0.9.0")
    assert "this is the archive of 0.9.0. Download that of 0.10.0" in install(release, "0.10.0")
    assert "neither a clone nor a release's archive" in install(main)
    assert "# unreleased" in install(main, "--working-tree")
