"""How soon a walker has light, beside the Stairs blueprint, and what GPIO inputs cost at rest."""

import asyncio
import os
import re
import struct
import tempfile
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any
from unittest.mock import patch

from homeassistant.components import mqtt
from homeassistant.core import HomeAssistant

from tests.support.broker import Broker, Listener
from tests.support.clock import eventually
from ti_led_core.buses.linux_inputs import WatchedLine
from ti_led_core.schema.inputs import Input

from . import Figures, latency
from .core import in_home_assistant, use_blueprint
from .remote import Moments, adopt, description_topic, join_broker, run_bridge, until
from .stage import Stage, Void

AT_MOST = {"walker_median_ms": 1, "walker_vs_blueprint": 0.5, "gpio_added_wakes": 0}

_WALKERS = 100
_DEBOUNCE_S = 0.03
_REST_S, _REAL_REST_S = 3600, 2
_SWITCHES = re.compile(r"ctxt_switches:\s*(\d+)")
# Two flights alike. The chip lights `own`, and the blueprint lights `other`.
_FLIGHTS = ("own", "other")
_SENSORS = [f"{flight}_{end}" for flight in _FLIGHTS for end in ("bottom", "top")]
_STEPS = {"own": {"channels": "0-7", "sweep": 0.15}, "other": {"channels": "8-15", "sweep": 0.15}}
_STAIRS = {
    "inputs": {
        key: {"gpio": gpio, "type": "motion", "debounce": _DEBOUNCE_S}
        for gpio, key in enumerate(_SENSORS, start=22)
    },
    "strips": _STEPS
    | {"own": _STEPS["own"] | {"motion": {"start": "own_bottom", "end": "own_top"}}},
}


def _is_in_state(hass: HomeAssistant, entity_id: str, wanted: str) -> Callable[[], bool]:
    return partial(hass.states.is_state, entity_id, wanted)


async def _walk(hass: HomeAssistant, flight: str, moments: Moments) -> float:
    """Return the time from the end of a sensor's debounce to the write that lights a step."""
    light, sensor = f"light.pi_{flight}", f"binary_sensor.pi_{flight}_bottom"
    wire = f"ti_led/pi/pi/{flight}_bottom/set"
    await asyncio.sleep(0.005)
    moments()
    await mqtt.async_publish(hass, wire, "ON")
    # In one piece, since polling would take time from the blueprint.
    await asyncio.sleep(_DEBOUNCE_S + 0.01)
    await until(_is_in_state(hass, light, "on"))
    await mqtt.async_publish(hass, wire, "OFF")
    await until(_is_in_state(hass, sensor, "off"))
    edge, first_write, *_ = moments()
    # The blueprint sends once more when the motion ends, which must not follow the OFF.
    await asyncio.sleep(0.005)
    await hass.services.async_call("light", "turn_off", {"entity_id": light}, blocking=True)
    await until(_is_in_state(hass, light, "off"))
    return first_write - edge - _DEBOUNCE_S


async def _walkers(folder: Path, port: int, hass: HomeAssistant) -> Figures:
    chip = {"chip": "tlc5941", "simulate": True, **_STAIRS}
    with run_bridge(folder, port, "pi", {"pi": chip}) as moments:
        with closing(Listener(port, "homeassistant/ti_led/#")) as listener:
            await until(partial(listener.latest.get, description_topic("pi")))
        await join_broker(hass, port, discovery=False)
        await adopt(hass, "pi")
        for key in _SENSORS:
            await until(_is_in_state(hass, f"binary_sensor.pi_{key}", "off"))
        await use_blueprint(
            hass,
            "stairs",
            strip="light.pi_other",
            start_sensor="binary_sensor.pi_other_bottom",
            end_sensor="binary_sensor.pi_other_top",
        )
        # They take turns, because a shared machine's speed can halve from one second to the next.
        turns = [[await _walk(hass, key, moments) for key in _FLIGHTS] for _ in range(_WALKERS)]
    own, other = zip(*turns, strict=True)
    if min(*own, *other) < 0:
        raise RuntimeError("a step changed before its sensor's debounce had ended")
    figures = latency("walker", own) | latency("blueprint_walker", other)
    ratio = figures["walker_median_ms"] / figures["blueprint_walker_median_ms"]
    return figures | {"walker_vs_blueprint": ratio}


class _PipePin:
    """A pipe in place of the file through which Linux tells a line's edges."""

    edge, bias = "both", "pull_down"

    def __init__(self, line: int | None) -> None:
        self.line = line
        self.fd, self._kernel_end = os.pipe()

    def send_edge(self, moment: float, *, rising: bool) -> None:
        os.write(self._kernel_end, struct.pack("QI36x", round(moment * 1e9), 1 if rising else 2))

    def read(self) -> bool:
        return False

    def close(self) -> None:
        os.close(self.fd)
        os.close(self._kernel_end)


class _PipedLines(Void):
    """Its inputs are watched by the class that watches a Pi's, with its threads."""

    def __init__(self) -> None:
        super().__init__()
        self.pins: dict[str, Any] = {}

    def watch_input(self, wired: Input, on_edge: Callable[[], None]) -> WatchedLine:
        pin = self.pins[wired.id] = _PipePin(wired.gpio)
        with patch("fcntl.ioctl"):
            return WatchedLine(pin, on_edge)  # type: ignore[arg-type]


def _line_thread_wakes() -> int:
    """Return how often the kernel has run the lines' threads."""
    threads = [thread for thread in threading.enumerate() if thread.name.startswith("ti_led GPIO")]
    files = (Path(f"/proc/self/task/{thread.native_id}/status") for thread in threads)
    return sum(int(count) for file in files for count in _SWITCHES.findall(file.read_text()))


def _pass_sensor(stage: Stage, pin: _PipePin) -> None:
    """Let a walker come and go, so that the rest is one after edges and a timer."""
    before = _line_thread_wakes()
    pin.send_edge(stage.clock.time, rising=True)
    pin.send_edge(stage.clock.time + 0.5, rising=False)
    eventually(lambda: stage.device.light("own").off_at)
    if _line_thread_wakes() == before:
        raise RuntimeError("this kernel does not count a thread's context switches")


def _wakes_at_rest(settings: Mapping[str, Any]) -> int:
    """Count the wake-ups of the worker and of the lines' threads, under a night glow."""
    stage = Stage(16, settings, lines := _PipedLines())
    stage.play({"own": 40}, 10)
    if lines.pins:
        _pass_sensor(stage, lines.pins["own_bottom"])
    stage.play({}, 100)
    # Both devices then have their health checks at the same moments.
    stage.device.check_health().result()
    time.sleep(0.1)
    before = stage.clock.naps + _line_thread_wakes()
    stage.play({}, _REST_S)
    time.sleep(_REAL_REST_S if lines.pins else 0)
    wakes = stage.clock.naps + _line_thread_wakes() - before
    stage.device.stop()
    return wakes


def measure() -> Figures:
    """Count in the core alone, and time the walkers with a broker and a bridge."""
    with_inputs, without = _wakes_at_rest(_STAIRS), _wakes_at_rest({"strips": _STEPS})
    figures: Figures = {"no_inputs_wakes": without, "gpio_added_wakes": with_inputs - without}
    with tempfile.TemporaryDirectory() as name:
        broker = Broker(Path(name)).start()
        try:
            return figures | in_home_assistant(partial(_walkers, Path(name), broker.port))
        finally:
            broker.stop()
