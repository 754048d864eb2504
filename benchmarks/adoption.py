"""An adopted chip beside its twin under MQTT discovery, and ten bridges beside one."""

import asyncio
import gc
import statistics
import tempfile
import time
from contextlib import AbstractContextManager, ExitStack
from functools import partial
from pathlib import Path

from homeassistant.components import mqtt
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from tests.support.broker import Broker, Listener

from . import Figures, latency
from .core import in_home_assistant
from .remote import PATIENCE_S, Moments, adopt, description_topic, join_broker, run_bridge, until

_CHAIN = {"chip": "tlc5941", "simulate": True, "chain": 21}
_LIGHTS = 336
_CALLS = 300
_WIDE_CALLS = 9
_ROUNDS = 3

AT_MOST = {
    "adopted_call_vs_discovery": 1.3,
    "adopted_336_call_vs_discovery": 0.3,
    "adopted_336_call_messages": 1,
    "adopted_336_call_writes": 1,
    "adopted_frames_without_card": 0,
    "ten_bridges_vs_one": 11,
}


def _bridge(folder: Path, port: int, name: str, *twins: str) -> AbstractContextManager[Moments]:
    """Run a bridge with 336 lights a name."""
    return run_bridge(folder, port, name, dict.fromkeys((name, *twins), _CHAIN))


def _working(hass: HomeAssistant) -> list[str]:
    return [
        state.entity_id for state in hass.states.async_all("light") if state.state in ("on", "off")
    ]


async def _discover(hass: HomeAssistant, count: int) -> None:
    """Ask again for what the broker dropped, as it may from a burst of over 1,000 messages."""
    async with asyncio.timeout(PATIENCE_S):
        await asyncio.sleep(5)
        while len(_working(hass)) < count:
            await mqtt.async_publish(hass, "homeassistant/status", "online")
            await asyncio.sleep(5)


async def _call(hass: HomeAssistant, lights: list[str], brightness: int) -> float:
    """Return when the call began, once every light reports it."""
    began = time.monotonic()
    fields = {"entity_id": lights, "brightness": brightness}
    await hass.services.async_call("light", "turn_on", fields, blocking=True)
    for light in lights:
        await until(partial(_shows, hass, light, brightness))
    return began


def _shows(hass: HomeAssistant, light: str, brightness: int) -> bool:
    state = hass.states.get(light)
    return bool(state and state.attributes.get("brightness") == brightness)


async def _calls(hass: HomeAssistant, kinds: dict[str, list[str]], writes: Moments) -> Figures:
    """Time calls to each kind of lights, until the last of their writes."""

    async def timed(some: list[str], brightness: int, rest_s: float) -> tuple[float, int]:
        await asyncio.sleep(rest_s)
        writes()
        began = await _call(hass, some, brightness)
        moments = writes()
        return moments[-1] - began, len(moments)

    # They take turns, because a shared machine's speed can halve from one second to the next.
    one = [
        {
            name: await timed(lights[:1], 100 + call % 2 * 100, 0.004)
            for name, lights in kinds.items()
        }
        for call in range(_CALLS)
    ]
    wide = [
        {name: await timed(lights, 10 + call, 0.3) for name, lights in kinds.items()}
        for call in range(_WIDE_CALLS)
    ]
    figures: Figures = {}
    for name in kinds:
        figures |= latency(f"{name}_call", [turn[name][0] for turn in one]) | {
            f"{name}_336_call_ms": statistics.median(turn[name][0] for turn in wide) * 1e3,
            f"{name}_336_call_writes": max(turn[name][1] for turn in wide),
        }
    return figures


async def _compare(folder: Path, port: int, hass: HomeAssistant) -> Figures:
    def lights_of(platform: str) -> list[str]:
        known = er.async_get(hass).entities
        return [light_id for light_id in _working(hass) if known[light_id].platform == platform]

    with _bridge(folder, port, "pi", "twin") as writes:
        await join_broker(hass, port, discovery=True)
        await _discover(hass, 2 * _LIGHTS)
        await adopt(hass, "pi")
        await until(lambda: len(lights_of("ti_led")) == len(lights_of("mqtt")) == _LIGHTS, 0.2)
        await asyncio.sleep(1)
        lights = lights_of("ti_led")
        figures = await _calls(hass, {"discovered": lights_of("mqtt"), "adopted": lights}, writes)
        # Only now, so that it takes no time from the calls above.
        ear = Listener(port, "ti_led/pi/pi/#")
        ear.heard.clear()
        fields = {"entity_id": lights, "brightness": 255, "transition": 1}
        await hass.services.async_call("light", "turn_on", fields, blocking=True)
        await asyncio.sleep(1.5)
        ear.close()
    last_levels = [topic.rpartition("/")[2] for topic, _ in ear.heard]
    return figures | {
        "adopted_call_vs_discovery": figures["adopted_call_median_ms"]
        / figures["discovered_call_median_ms"],
        "adopted_336_call_vs_discovery": figures["adopted_336_call_ms"]
        / figures["discovered_336_call_ms"],
        "adopted_336_call_messages": last_levels.count("request") + last_levels.count("set"),
        "adopted_frames_without_card": last_levels.count("frame"),
    }


async def _cost(folder: Path, port: int, count: int, hass: HomeAssistant) -> Figures:
    """Return Home Assistant's processor time to load some bridges and use all their lights."""
    names = [f"pi{count}_{number}" for number in range(count)]
    with ExitStack() as bridges:
        ear = Listener(port, "homeassistant/ti_led/#")
        for name in names:
            bridges.enter_context(_bridge(folder, port, name))
            await until(partial(ear.latest.get, description_topic(name)))
        ear.close()
        await join_broker(hass, port, discovery=False)
        for name in names:
            await adopt(hass, name)
        await until(lambda: len(_working(hass)) == count * _LIGHTS, 0.2)
        return {f"bridges_{count}_cpu_s": min([await _load_and_use(hass) for _ in range(_ROUNDS)])}


async def _load_and_use(hass: HomeAssistant) -> float:
    entries, registry = hass.config_entries.async_entries("ti_led"), er.async_get(hass)
    known = (er.async_entries_for_config_entry(registry, entry.entry_id) for entry in entries)
    chips = [[entity.entity_id for entity in chip if entity.domain == "light"] for chip in known]
    for entry in entries:
        await hass.config_entries.async_unload(entry.entry_id)
    await hass.async_block_till_done()
    # As in timeit. A full collection would fall into the long run, and seldom into the short one.
    gc.collect()
    gc.disable()
    try:
        began = time.process_time()
        await asyncio.gather(
            *(hass.config_entries.async_setup(entry.entry_id) for entry in entries)
        )
        await until(lambda: all(entry.runtime_data.device.available for entry in entries), 0.05)
        for brightness in (1, 2, 3):
            for lights in chips:
                await _call(hass, lights, brightness)
        return time.process_time() - began
    finally:
        gc.enable()


def measure() -> Figures:
    """Measure each part in a Home Assistant core of its own, with a broker of its own."""
    figures: Figures = {}
    for count in (0, 1, 10):
        with tempfile.TemporaryDirectory() as name:
            folder, broker = Path(name), Broker(Path(name)).start()
            try:
                figures |= in_home_assistant(
                    partial(_cost, folder, broker.port, count)
                    if count
                    else partial(_compare, folder, broker.port)
                )
            finally:
                broker.stop()
    return figures | {
        "ten_bridges_vs_one": figures["bridges_10_cpu_s"] / figures["bridges_1_cpu_s"]
    }
