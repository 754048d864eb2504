"""What a day on 16 lights costs: wake-ups beside a time switch, and rows beside the blueprint."""

import asyncio
from collections import Counter
from functools import partial
from typing import Any

import pytest
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import Event, EventStateChangedData, HomeAssistant, callback
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.home_assistant.timers import FakeTimers

from . import Figures
from .core import in_home_assistant, use_blueprint
from .stage import MIDNIGHT, EagerClock, Stage, Void

AT_MOST = {"day_added_wakes_a_step": 1.5, "day_rows_a_light": 49}

# The integration imports the core under a name of its own.
_DEVICE_MODULE = "custom_components.ti_led.lib.ti_led_core.device"
_HOUR_S = 3600
_LIGHTS = [f"ch{channel}" for channel in range(16)]
# The brightness in percent, by the hour.
_CURVE = {8: 0, 10: 100, 18: 100, 21: 0}
_DAY = {"steps": [{"at": f"{hour}:00", "brightness": f"{part}%"} for hour, part in _CURVE.items()]}
_TANK = {"gamma": 1, "r_iref": 2000}
_ON_THE_DAY = {"lights": {key: {"on_start": "on", "on_effect": "Day"} for key in _LIGHTS}}
# With BLANK and no refresh it is seldom woken, so its day passes quickly.
_TLC5947 = {
    "chip": "tlc5947",
    "spi": "/dev/spidev0.0",
    "pins": {"xlat": 17, "blank": 16},
    "refresh": 0,
}
# Home Assistant catches up this often. The sensor `current` changes once a minute at most.
_STRIDE_S = 60


class _StepCounter(Void):
    """It notes only the packets that change the grayscale of one TLC5941."""

    def __init__(self) -> None:
        super().__init__()
        self._frame = bytes(24)

    def transfer(self, data: bytes) -> bytes:
        # The shorter packets are the dot correction.
        frame = bytes(data[-len(self._frame) :])
        if len(frame) == len(self._frame) and frame != self._frame:
            self._frame = frame
            return super().transfer(data)
        return data


def _wakes() -> Figures:
    """Count all wake-ups of a day, and of lights that are only switched at its dawn and dusk."""
    day = Stage(len(_LIGHTS), _TANK | _ON_THE_DAY | {"effects": {"Day": _DAY}}, _StepCounter())
    day.play({}, 24 * _HOUR_S)
    day.device.stop()
    switched, dawn, dusk = Stage(len(_LIGHTS), _TANK), min(_CURVE), max(_CURVE)
    for command, hours in (("OFF", dawn), ("ON", dusk - dawn), ("OFF", 24 - dusk)):
        switched.play(dict.fromkeys(_LIGHTS, command), hours * _HOUR_S)
    switched.device.stop()
    steps = len(day.bus.packets)
    return {
        "day_steps": steps,
        "day_all_wakes_a_step": day.clock.naps / steps,
        "switched_wakes_a_step": switched.clock.naps / steps,
        "day_added_wakes_a_step": (day.clock.naps - switched.clock.naps) / steps,
    }


async def _pass_time(clock: EagerClock, entry: MockConfigEntry) -> None:
    """Let a stride pass for the chip, and then let Home Assistant do all that is due."""
    clock.resting.clear()
    clock.until += _STRIDE_S
    entry.runtime_data.device.send({})
    await asyncio.to_thread(clock.resting.wait)
    clock.time = clock.until
    # `async_block_till_done` would wait for the blueprint's run, which never ends.
    for _ in range(20):
        await asyncio.sleep(0)
    await asyncio.wrap_future(entry.runtime_data.device.send({}))


async def _rows(name: str, hass: HomeAssistant) -> Figures:
    """Count a day's changes of state, each of which is a row for the recorder."""
    clock, rows = EagerClock(), Counter[str]()

    @callback
    def count(event: Event[EventStateChangedData]) -> None:
        rows[event.data["entity_id"]] += 1

    await hass.config.async_set_time_zone("UTC")
    effect: Any = {"subentry_type": "effect", "title": "Day", "data": _DAY, "unique_id": None}
    options = _TANK | _ON_THE_DAY if name == "day" else _TANK
    entry = MockConfigEntry(
        domain="ti_led", title="Tank", data=_TLC5947, options=options, subentries_data=[effect]
    )
    entry.add_to_hass(hass)
    with pytest.MonkeyPatch.context() as patches:
        patches.setattr(f"{_DEVICE_MODULE}.Clock", lambda: clock)
        patches.setattr(f"{_DEVICE_MODULE}.LinuxHardware", lambda *_: Void())
        await hass.config_entries.async_setup(entry.entry_id)
        await hass.async_block_till_done()
        FakeTimers(hass, clock, patches).set_time(MIDNIGHT)
        if name == "blueprint_day":
            lights = [f"light.tank_channel_{channel}" for channel in range(len(_LIGHTS))]
            points = [{"time": f"{hour}:00", "brightness": part} for hour, part in _CURVE.items()]
            await use_blueprint(hass, "day_curve", lights=lights, points=points)
        hass.bus.async_listen(EVENT_STATE_CHANGED, count)
        for _ in range(24 * _HOUR_S // _STRIDE_S):
            await _pass_time(clock, entry)
        counted = rows.copy()
        await hass.config_entries.async_unload(entry.entry_id)
    if not (sensor_rows := counted["sensor.tank_estimated_current"]):
        raise RuntimeError(f"the lights of {name} drew no current")
    return {
        f"{name}_rows_a_light": counted.total() / len(_LIGHTS),
        f"{name}_current_rows": sensor_rows,
    }


def measure() -> Figures:
    """Play a day in the core alone, and in a Home Assistant core of its own."""
    figures = _wakes()
    for name in ("day", "blueprint_day"):
        figures |= in_home_assistant(partial(_rows, name))
    return figures
