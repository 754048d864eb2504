"""From a service call to the bus, beside a light that does nothing, and the writes of a scene."""

import asyncio
import time

from homeassistant.components.light import LightEntity
from homeassistant.components.light.const import DATA_COMPONENT, ColorMode
from homeassistant.core import HomeAssistant
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.support.wire import Wire

from . import Figures, latency
from .core import in_home_assistant

_CALLS = 500


class _IdleLight(LightEntity):
    entity_id = "light.idle"
    _attr_should_poll = False
    _attr_color_mode = ColorMode.BRIGHTNESS
    _attr_supported_color_modes = {ColorMode.BRIGHTNESS}  # noqa: RUF012

    def __init__(self, moments: list[float]) -> None:
        self._moments = moments

    async def async_turn_on(self, **_: object) -> None:
        self._moments.append(time.monotonic())


async def _add(hass: HomeAssistant, chip: str, **wiring: object) -> Wire:
    data = {"chip": chip, "simulate": True, **wiring}
    entry = MockConfigEntry(domain="ti_led", title=chip, data=data)
    entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entry.entry_id)
    await hass.async_block_till_done()
    return Wire(entry.runtime_data.device.simulator)


async def _delays(hass: HomeAssistant, entity_id: str, moments: list[float]) -> list[float]:
    seconds = []
    for number in range(_CALLS):
        await asyncio.sleep(0.004)
        fields = {"entity_id": entity_id, "brightness": 100 + number % 2 * 100}
        moments.clear()
        began = time.monotonic()
        await hass.services.async_call("light", "turn_on", fields, blocking=True)
        seconds.append(moments[-1] - began)
    return seconds


async def _scene(hass: HomeAssistant, chip: str, wire: Wire) -> Figures:
    lights = [light_id for light_id in hass.states.async_entity_ids("light") if chip in light_id]
    states = {
        light_id: {"state": "on", "brightness": 1 + n * 7 % 255}
        for n, light_id in enumerate(lights)
    }
    wire.log.clear()
    await hass.services.async_call("scene", "apply", {"entities": states}, blocking=True)
    # A dark chain is given its zeros four times a second, whatever the scene does.
    writes = [packet for packet in wire.writes if any(packet)]
    return {f"{chip}_scene_writes": len(writes), f"{chip}_scene_bytes": sum(map(len, writes))}


async def _measure(hass: HomeAssistant) -> Figures:
    await async_setup_component(hass, "scene", {})
    moments: list[float] = []
    wire = await _add(hass, "lp3943")
    wire.before_each = lambda: moments.append(time.monotonic())
    await hass.data[DATA_COMPONENT].async_add_entities([_IdleLight(idle := list[float]())])
    return (
        latency("service_call", await _delays(hass, "light.lp3943_channel_0", moments))
        | latency("idle_light", await _delays(hass, "light.idle", idle))
        | await _scene(hass, "lp3943", wire)
        | await _scene(hass, "tlc5941", await _add(hass, "tlc5941", chain=21))
    )


def measure() -> Figures:
    """Measure in a Home Assistant core of its own."""
    return in_home_assistant(_measure)
