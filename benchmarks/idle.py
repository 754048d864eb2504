"""What a chip costs while nothing is asked of it, and it is only watched for a power cut."""

import time
from collections.abc import Mapping
from typing import Any

from tests.support.wire import Wire
from ti_led_core import Device, parse_settings
from ti_led_core.simulation.hardware import SimulatedHardware

from . import Figures

# One round of the slowest check, which is the TLC5941's glance at its sync line.
_SECONDS = 10.2
_LP3943 = {"chip": "lp3943", "i2c_bus": 1}
_BUTTON = {"wall": {"channel": 15, "type": "button"}}
_CHAIN = {"spi": "/dev/spidev0.0", "chain": 2, "readback": True}
_WATCHED: dict[str, dict[str, Any]] = {
    "lp3936": {"i2c_bus": 1},
    "tlc5941": {**_CHAIN, "pins": {"xlat": 17, "mode": 27}},
    "tlc5947": {**_CHAIN, "pins": {"xlat": 17, "blank": 16}},
    "tlc5923": {**_CHAIN, "pins": {"xlat": 17, "mode": 27, "blank": 16}},
}
_WITH_SYNC = {"chip": "tlc5941", **_CHAIN, "chain": 1, "pins": {"xlat": 17, "mode": 27, "sync": 6}}


def _rest(raw: Mapping[str, object], command: object) -> tuple[int, float]:
    """Return the writes, and the percentage of a core. The chip's model is counted in."""
    settings = parse_settings(raw)
    chip = settings.chip.model(time.monotonic, settings.values.get("chain", 1))
    device = Device("idle", settings, _hardware=SimulatedHardware(chip, settings.values))
    device.start()
    device.send({next(iter(settings.entities)): command}).result()
    wire, before = Wire(chip), time.process_time()
    time.sleep(_SECONDS)
    used = time.process_time() - before
    device.stop()
    return len(wire.writes), 100 * used / _SECONDS


def measure() -> Figures:
    """Watch a blink in an LP3943, a steady light on each kind of chip, and an LP3943's input."""
    figures: Figures = {}
    for name, command in (("chip_blink", {"effect": "blink"}), ("steady", 100)):
        figures[f"{name}_writes"], figures[f"{name}_cpu_percent"] = _rest(_LP3943, command)
    for chip, wiring in _WATCHED.items():
        _, figures[f"steady_{chip}_cpu_percent"] = _rest({"chip": chip, **wiring}, 100)
    _, figures["steady_sync_cpu_percent"] = _rest(_WITH_SYNC, 100)
    _, figures["input_pin_cpu_percent"] = _rest(_LP3943 | {"inputs": _BUTTON}, 100)
    return figures
