"""What an LP3943 costs while nothing is asked of it."""

import time

from tests.support.wire import Wire
from ti_led_core import Device, parse_settings
from ti_led_core.simulation.hardware import SimulatedHardware

from . import Figures

_SECONDS = 4


def _rest(name: str, command: object) -> Figures:
    settings = parse_settings({"chip": "lp3943", "i2c_bus": 1})
    chip = settings.chip.model(time.monotonic)
    device = Device(name, settings, _hardware=SimulatedHardware(chip, settings.values))
    device.start()
    device.send({"ch0": command}).result()
    wire, before = Wire(chip), time.process_time()
    time.sleep(_SECONDS)
    used = time.process_time() - before
    device.stop()
    return {f"{name}_writes": len(wire.writes), f"{name}_cpu_percent": 100 * used / _SECONDS}


def measure() -> Figures:
    """Watch a blink in the chip, and a steady light."""
    return _rest("chip_blink", {"effect": "blink"}) | _rest("steady", 100)
