"""`ti-led uninstall`: takes the bridge off the broker, and the service off this machine."""

from pathlib import Path

import click

from ti_led_core import Device, HardwareError

from ..config import Config, load_config
from ..errors import BridgeError
from ..install import account, environment, host, service
from ..install.host import on_disk
from ..install.paths import (
    CONFIG_FILE,
    DROP_IN_FOLDER,
    PROGRAM,
    PROGRAM_FOLDER,
    STATE_FOLDER,
    UNIT_FILE,
)
from ..mqtt.one_shot import clear_retained
from ..storage.files import sibling
from .options import config_option
from .takeover import refuse_beside_a_bridge

# 0.3.0 saved an edited unit as `.old`, and it may hold a password.
_USER_DATA = (CONFIG_FILE.parent, STATE_FOLDER, DROP_IN_FOLDER, sibling(UNIT_FILE, "old"))


@click.command()
@config_option
@click.option("--purge", is_flag=True, help="Also remove the configuration, state and user.")
@click.option("--keep-topics", is_flag=True, help="Leave the retained topics on the broker.")
def uninstall(file: Path, *, purge: bool, keep_topics: bool) -> None:
    """Turn the lights off, and remove the service and its topics."""
    with host.as_root():
        if service.is_installed():
            service.load_variables(on_disk(service.config_file()))
            config = _load(file)
            _stop(file, config, keep_topics=keep_topics)
            if config:
                _turn_lights_off(config)
            service.remove_unit()
            print("Removed the service.")
        else:
            print("There is no service.")
        if purge:
            _purge()
        had_program = on_disk(PROGRAM).exists()
        environment.remove_all()
        if had_program:
            print(f"Removed the program from {PROGRAM_FOLDER}.")
        paths = [on_disk(path) for path in (*_USER_DATA, PROGRAM_FOLDER)]
        if not any(file.is_relative_to(path) for path in paths):
            paths.append(file)
        if kept := [str(path) for path in paths if path.exists()]:
            print(f"Kept {', '.join(kept)}.")


def _load(file: Path) -> Config | None:
    try:
        return load_config(file, login=False)
    except BridgeError as error:
        print(f"Warning: the lights may stay lit: {error}")
        return None


def _stop(file: Path, config: Config | None, *, keep_topics: bool) -> None:
    """Stop the service and clear its topics, or raise and leave it as it was."""
    was_running = service.is_running()
    try:
        host.run("systemctl", "stop", service.NAME)
        if config:
            refuse_beside_a_bridge(config.state_file)
        if not keep_topics:
            _clear_topics(file)
    except BaseException:
        if was_running:
            host.run("systemctl", "start", service.NAME, check=False)
        raise
    # From here on, finishing is safer than leaving lit LEDs with no service.
    host.ignore_interrupts()


def _clear_topics(file: Path) -> None:
    try:
        clear_retained(load_config(file))
    except BridgeError as error:
        raise BridgeError(
            f"{str(error).rstrip('.')}. Nothing was removed. Try again, or add --keep-topics and "
            "delete the bridge's devices in Home Assistant"
        ) from None
    print("Cleared the bridge's retained topics.")


def _turn_lights_off(config: Config) -> None:
    """Darken the chips, which a bridge that stops leaves lit."""
    for device_id, settings in config.devices.items():
        device = Device(device_id, settings)
        try:
            # Before the start, so that `on_start` lights nothing.
            device.spotlight([])
            device.start().result()
            print(f"Turned {device_id} off.")
        except HardwareError as error:
            print(f"Warning: {device_id} may stay lit: {error}")
        finally:
            device.stop(turn_off=True)


def _purge() -> None:
    for path in _USER_DATA:
        if on_disk(path).exists():
            host.remove(on_disk(path))
            print(f"Removed {path}.")
    if not (user := account.find()):
        return
    if user.pw_gecos == account.COMMENT:
        host.run("userdel", account.USER)
        print(f"Removed the user {account.USER}.")
    else:
        print(
            f"Kept the user {account.USER}, which may have been there before. "
            f"`sudo userdel {account.USER}` removes it."
        )
