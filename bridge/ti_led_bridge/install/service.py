"""The systemd unit: writing it, starting it and removing it."""

import os
import re
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..errors import BridgeError
from ..storage.files import sibling
from . import variables
from .host import on_disk, remove, run, unit_property, write
from .paths import CONFIG_FILE, DROP_IN_FOLDER, STATE_FOLDER, UNIT_FILE, shipped

NAME = UNIT_FILE.stem
# Long enough for a Pi Zero to start Python and find the broker.
_START_S = 30
# A chip that fails is tried for about a second before the log says so.
_CHIPS_S = 2
_POLL_S = 0.5
_GROUPS = re.compile(r"^SupplementaryGroups=(.*)\n", re.MULTILINE)


def _installed_unit() -> str:
    try:
        return on_disk(UNIT_FILE).read_text(errors="replace")
    except OSError:
        return ""


def is_installed() -> bool:
    """Return whether there is a unit."""
    return on_disk(UNIT_FILE).exists()


def config_file() -> Path:
    """Return the configuration that the service reads, or would read."""
    named = re.search(r"^ExecStart=.* --config[ =](/\S+)", _installed_unit(), re.MULTILINE)
    return Path(named[1]) if named else CONFIG_FILE


def is_config_file(path: Path) -> bool:
    """Return whether a file is the service's configuration."""
    return os.path.realpath(path) == os.path.realpath(on_disk(config_file()))


def stand_in_for(config: Path) -> None:
    """Let a command see what the service sees, if this is the service's configuration."""
    if is_installed() and is_config_file(config):
        use_variables()


def use_variables() -> None:
    """Take on the variables that systemd gives the service: its state folder, and any login."""
    os.environ.setdefault("STATE_DIRECTORY", str(on_disk(STATE_FOLDER)))
    for name, value in (variables.of_process(NAME) or variables.of_unit(NAME)).items():
        if name.startswith("TI_LED_"):
            os.environ.setdefault(name, value)


def write_unit(config: Path, groups: Sequence[str]) -> Iterator[str]:
    """Write the unit, and yield what became of any changes that were made to the old one."""
    template = shipped(UNIT_FILE.name).read_text()
    unit = _GROUPS.sub(f"SupplementaryGroups={' '.join(groups)}\n" if groups else "", template)
    unit = unit.replace(str(CONFIG_FILE), str(config))
    usual = template.replace(str(CONFIG_FILE), str(config_file())).splitlines()
    old = _installed_unit()
    settings = re.findall(r"^\w+=.*", _GROUPS.sub("", old), re.MULTILINE)
    if changed := [it for it in settings if it not in usual]:
        yield from _set_aside(old, changed)
    write(on_disk(UNIT_FILE), unit)


def _set_aside(old: str, changed: Sequence[str]) -> Iterator[str]:
    # Both files are for root alone, since a variable may be the broker's password.
    backup = sibling(UNIT_FILE, "old")
    write(on_disk(backup), old, 0o600)
    keys = ", ".join(dict.fromkeys(it.partition("=")[0] for it in changed))
    yield (
        f"The old unit had other lines for {keys}, so it is saved as {backup}. "
        f"Changes made with `sudo systemctl edit {NAME}` outlast an update."
    )
    if assignments := [it for it in changed if it.startswith("Environment")]:
        kept = DROP_IN_FOLDER / "environment.conf"
        before = on_disk(kept).read_text() if on_disk(kept).exists() else ""
        write(on_disk(kept), "\n".join(("[Service]", *assignments, before)), 0o600)
        yield f"Its variables still apply, from {kept}."


def start() -> list[str]:
    """Start the service afresh, now and at each boot. Return the first lines of its log."""
    run("systemctl", "daemon-reload")
    run("systemctl", "enable", NAME)
    run("systemctl", "reset-failed", NAME, check=False)
    run("systemctl", "restart", NAME)
    this_run = f"_SYSTEMD_INVOCATION_ID={unit_property(NAME, 'InvocationID')}"
    enough = time.monotonic() + _START_S
    while True:
        running = is_running()
        log = run("journalctl", "--quiet", "--output=cat", this_run, check=False)
        if not running:
            last_words = log.rpartition("\n")[2].removeprefix("ti-led: ")
            raise BridgeError(
                f"the service did not start{': ' * bool(log)}{last_words}; "
                f"see `journalctl -eu {NAME}`"
            )
        if "broker at" in log:
            enough = min(enough, time.monotonic() + _CHIPS_S)
        if time.monotonic() >= enough:
            return log.splitlines()
        time.sleep(_POLL_S)


def is_running() -> bool:
    """Return whether the bridge is running as the service."""
    return unit_property(NAME, "ActiveState") == "active"


def remove_unit() -> None:
    """Remove the unit of a service that has been stopped."""
    run("systemctl", "disable", NAME)
    remove(on_disk(UNIT_FILE))
    run("systemctl", "daemon-reload")
    run("systemctl", "reset-failed", NAME, check=False)
