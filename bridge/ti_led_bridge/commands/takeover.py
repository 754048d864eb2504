"""Hands the chips to a command that drives them itself: `ti-led test` or `ti-led doctor`."""

import fcntl
import os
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
def taken_over(file: Path, device_id: str | None) -> Iterator[Mapping[str, DeviceSettings]]:
    """Yield the devices to drive, or raise BridgeError while a bridge has them.

    For root, the service is stopped meanwhile, and started again however this ends.
    """
    service.load_variables(file)
    config = load_config(file, login=False)
    devices = _chosen(
        {key: setup.settings for key, setup in read_setups(config).items()}, device_id
    )
    # So that the LEDs are left dark.
    host.interrupt_on_signals()
    if all(settings.simulated for settings in devices.values()):
        yield devices
    elif service.reads(file) and service.is_running():
        with _service_paused():
            yield devices
    else:
        refuse_beside_a_bridge(config.state_file)
        yield devices


@contextmanager
def _service_paused() -> Iterator[None]:
    if os.geteuid():
        raise BridgeError("the bridge is running, and holds the chip. Run this with sudo.")
    sys.stderr.write("Stopping the service until this is done.\n")
    try:
        host.run("systemctl", "stop", service.NAME)
        yield
    finally:
        # An impatient second Ctrl-C must not leave the lights without their service.
        host.ignore_interrupts()
        host.run("systemctl", "start", service.NAME)


def _chosen(
    devices: Mapping[str, DeviceSettings], device_id: str | None
) -> Mapping[str, DeviceSettings]:
    """Return every device, or the one that was named."""
    if device_id is None:
        return devices
    if device_id not in devices:
        raise BridgeError(f"there is no device {quoted(device_id)}; use {', '.join(devices)}")
    return {device_id: devices[device_id]}


def refuse_beside_a_bridge(state_file: Path) -> None:
    """Raise BridgeError if a bridge drives the devices. Linux lets programs share an I2C chip."""
    try:
        with lock_file(state_file).open("rb") as lock:
            fcntl.flock(lock, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except BlockingIOError:
        raise BridgeError(f"the bridge is running, and holds the chip. {HOW_TO_STOP}") from None
    except OSError:
        pass
