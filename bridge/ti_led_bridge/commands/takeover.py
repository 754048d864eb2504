"""Hands the chips to a command that drives them itself: `ti-led test` or `ti-led doctor`."""

import fcntl
import os
import signal
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from ti_led_core import DeviceSettings
from ti_led_core.commands import quoted

from ..config import load_config
from ..errors import BridgeError
from ..install import host, service
from ..storage.overlay import read_setups
from ..storage.state_file import lock_file

HOW_TO_STOP = (
    "Stop it with `sudo systemctl stop ti-led`, or with Ctrl-C where you started it, and start it "
    "again afterwards with `sudo systemctl start ti-led`."
)


@contextmanager
def service_paused(config_file: Path, device_id: str | None) -> Iterator[None]:
    """As root, stop the service if it holds the devices, and start it again however this ends."""
    if os.geteuid() or not _service_runs(config_file):
        yield
        return
    config = load_config(config_file, login=False)
    if _are_simulated(_chosen(config.devices, device_id)):
        yield
        return
    _interrupt_on_signals()
    sys.stderr.write("Stopping the service until this is done.\n")
    try:
        host.run("systemctl", "stop", service.NAME)
        yield
    finally:
        # An impatient second Ctrl-C must not leave the lights without their service.
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, signal.SIG_IGN)
        host.run("systemctl", "start", service.NAME)


def take_devices(config_file: Path, device_id: str | None) -> Mapping[str, DeviceSettings]:
    """Return the devices to drive, or raise BridgeError while a bridge has them.

    From now on a kill or a closed terminal acts as Ctrl-C does, so that the LEDs are left dark.
    """
    config = load_config(config_file, login=False)
    devices = _chosen({key: it.settings for key, it in read_setups(config).items()}, device_id)
    if not _are_simulated(devices):
        # The service's lock is in a folder of its own, which may be closed to this user.
        if _service_runs(config_file):
            raise BridgeError("the bridge is running, and holds the chip. Run this with sudo.")
        if _is_locked(config.state_file):
            raise BridgeError(f"the bridge is running, and holds the chip. {HOW_TO_STOP}")
    _interrupt_on_signals()
    return devices


def _interrupt_on_signals() -> None:
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)


def _are_simulated(devices: Mapping[str, DeviceSettings]) -> bool:
    return all(settings.simulated for settings in devices.values())


def _chosen(
    devices: Mapping[str, DeviceSettings], device_id: str | None
) -> Mapping[str, DeviceSettings]:
    """Return every device, or the one that was named."""
    if device_id is None:
        return devices
    if device_id not in devices:
        raise BridgeError(f"there is no device {quoted(device_id)}; use {', '.join(devices)}")
    return {device_id: devices[device_id]}


def _is_locked(state_file: Path) -> bool:
    """Return whether a bridge drives these devices. Linux lets two programs share an I2C chip."""
    try:
        with lock_file(state_file).open("rb") as lock:
            fcntl.flock(lock, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except BlockingIOError:
        return True
    except OSError:
        pass
    return False


def _service_runs(config_file: Path) -> bool:
    return service.is_installed() and service.is_config_file(config_file) and service.is_running()
