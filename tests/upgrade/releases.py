"""The last release, taken from git's history."""

import subprocess
import sys

import pytest

from tests.support.daemon import ROOT

# 0.3.0. After a release, put its commit here, and make house.py use what it added.
LAST_RELEASE = "8ebba20fea82629c36321f362905ccc7df0e6e85"


def unpack_last_release(folder):
    """Return `folder`, with that release's integration and bridge in it."""
    command = ["git", "-C", ROOT, "archive", LAST_RELEASE, "bridge", "custom_components"]
    archive = subprocess.run(command, capture_output=True, check=False)
    if archive.returncode:
        pytest.fail(
            f"The last release, commit {LAST_RELEASE}, is not in this clone's history. "
            "In a shallow clone, run `git fetch --unshallow`. "
            f"Git said: {archive.stderr.decode().strip()}",
            pytrace=False,
        )
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return folder


def version_and_format(release):
    """Return an unpacked release's version, and the format of its messages."""
    script = (
        "from ti_led_core import __version__\n"
        "from ti_led_core.remote.description import FORMAT\n"
        "print(__version__, FORMAT)"
    )
    library = release / "custom_components/ti_led/lib"
    output = subprocess.check_output([sys.executable, "-c", script], cwd=library, text=True)
    version, message_format = output.split()
    return version, int(message_format)
