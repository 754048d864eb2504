"""Hands the chips to a command that drives them itself: `ti-led test` or `ti-led doctor`."""

import fcntl
import signal
from collections.abc import Mapping
from pathlib import Path

from ti_led_core import DeviceSettings
from ti_led_core.commands import quoted

from .config import load_config
from .errors import BridgeError
from .install import service
from .overlay import read_setups
from .state_file import lock_file

HOW_TO_STOP = (
    "Stop it with `sudo systemctl stop ti-led`, or with Ctrl-C where you started it, and start it "
    "again afterwards with `sudo systemctl start ti-led`."
)


def take_devices(config_file: Path, device_id: str | None) -> Mapping[str, DeviceSettings]:
    """Return the devices to drive, or raise BridgeError while a bridge has them.

    From now on a kill or a closed terminal acts as Ctrl-C does, so that the LEDs are left dark.
    """
    config = load_config(config_file, login=False)
    devices = _chosen({key: it.settings for key, it in read_setups(config).items()}, device_id)
    real = any(not it.simulated for it in devices.values())
    if real and _bridge_runs(config_file, config.state_file):
        raise BridgeError(f"the bridge is running, and holds the chip. {HOW_TO_STOP}")
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    return devices


def _chosen(
    devices: Mapping[str, DeviceSettings], device_id: str | None
) -> Mapping[str, DeviceSettings]:
    """Return every device, or the one that was named."""
    if device_id is None:
        return devices
    if device_id not in devices:
        raise BridgeError(f"there is no device {quoted(device_id)}; use {', '.join(devices)}")
    return {device_id: devices[device_id]}


def _bridge_runs(config_file: Path, state_file: Path) -> bool:
    """Return whether a bridge drives these devices. Linux lets two programs share an I2C chip."""
    try:
        with lock_file(state_file).open("rb") as lock:
            fcntl.flock(lock, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except BlockingIOError:
        return True
    except OSError:
        pass
    # The service's lock is in a folder of its own, which may be closed to this user.
    return service.is_installed() and service.is_config_file(config_file) and service.is_running()
