"""The systemd unit: writing it, starting it, asking about it and removing it."""

import os
import re
import shlex
import time
from collections.abc import Sequence
from pathlib import Path

from ..errors import BridgeError
from . import host
from .host import on_disk, run
from .paths import CONFIG_FILE, STATE_FOLDER, UNIT_FILE, shipped

NAME = UNIT_FILE.stem
# A chip that fails is tried for about a second before the log says so.
_CHIPS_S = 2


def is_installed() -> bool:
    """Return whether there is a unit."""
    return on_disk(UNIT_FILE).exists()


def is_running() -> bool:
    """Return whether the bridge is running as the service, or starting."""
    return _property("ActiveState") in ("active", "activating", "reloading")


def config_file() -> Path:
    """Return the configuration that the service reads, or would read."""
    named = re.search(r"(?m)^ExecStart=.* --config[ =](/\S+)", _unit())
    return Path(named[1]) if named else CONFIG_FILE


def check_replaceable() -> None:
    """Raise BridgeError if replacing the unit could lose the only copy of a login."""
    if re.search(r"(?m)^\s*Environment(File\s*=|\s*=.*TI_LED_)", _unit()):
        raise BridgeError(
            f"an update replaces {UNIT_FILE}; first move its Environment lines to the file that "
            f"`sudo systemctl edit {NAME}` opens"
        )


def reads(file: Path) -> bool:
    """Return whether there is a service, and this is its configuration."""
    return is_installed() and os.path.realpath(file) == os.path.realpath(on_disk(config_file()))


def writable_folders() -> list[str]:
    """Return the folders that the unit's sandbox leaves writable."""
    added = shlex.split(_property("ReadWritePaths"))
    return [str(STATE_FOLDER), *(path.lstrip("-+") for path in added)]


def load_variables(file: Path) -> None:
    """If the service reads this file, take on its state folder, and any login from its unit."""
    if not reads(file):
        return
    os.environ.setdefault("STATE_DIRECTORY", str(on_disk(STATE_FOLDER)))
    # systemctl quotes for a shell, but shlex leaves the backslash before $ and `.
    entries = [re.sub(r"\\([$`])", r"\1", word) for word in shlex.split(_property("Environment"))]
    files = re.findall(r"(?m)^(/.*) \(ignore_errors=\w+\)$", _property("EnvironmentFiles"))
    if files and os.geteuid() == 0:
        # Only systemd knows the syntax of these files, so it reads them for a passing unit.
        properties = [f"--property=EnvironmentFile=-{path}" for path in files]
        output = run("systemd-run", "--quiet", "--pipe", *properties, "env", "-0", check=False)
        entries += output.split("\0")
    variables = dict(entry.split("=", 1) for entry in entries if entry.startswith("TI_LED_"))
    for name, value in variables.items():
        os.environ.setdefault(name, value)


def write_unit(config: Path, groups: Sequence[str]) -> None:
    """Write the unit, in the place of any that is there. It counts from the next start."""
    path = "/" / config.relative_to(on_disk("/"))
    unit = shipped(UNIT_FILE.name).read_text().replace(str(CONFIG_FILE), str(path))
    unit = re.sub(r"(?m)^SupplementaryGroups=.*", f"SupplementaryGroups={' '.join(groups)}", unit)
    host.write(on_disk(UNIT_FILE), unit)
    run("systemctl", "daemon-reload")


def start() -> list[str]:
    """Start the service afresh, now and at each boot. Return the first lines of its log."""
    run("systemctl", "enable", NAME)
    run("systemctl", "reset-failed", NAME, check=False)
    # This waits until the bridge says that it is ready, or ends.
    run("systemctl", "restart", NAME, check=False)
    this_run = f"_SYSTEMD_INVOCATION_ID={_property('InvocationID')}"
    time.sleep(_CHIPS_S)
    log = run("journalctl", "--quiet", "--output=cat", this_run, check=False).splitlines()
    if _property("ActiveState") != "active":
        cause = f": {log[-1].removeprefix('ti-led: ')}" if log else ""
        raise BridgeError(f"the service did not start{cause}; see `journalctl -eu {NAME}`")
    return log


def remove_unit() -> None:
    """Remove the unit of a service that has been stopped."""
    run("systemctl", "disable", NAME)
    on_disk(UNIT_FILE).unlink()
    run("systemctl", "daemon-reload")
    run("systemctl", "reset-failed", NAME, check=False)


def _unit() -> str:
    try:
        return on_disk(UNIT_FILE).read_text(errors="replace")
    except OSError:
        return ""


def _property(name: str) -> str:
    return run("systemctl", "show", "--value", f"--property={name}", NAME, check=False)
