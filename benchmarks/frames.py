"""The cost of one frame of each kind, beside Adafruit's TLC5947 driver, and the frame rate."""

import colorsys
import random
import statistics
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from operator import truediv
from typing import Any

from tests.support import ddp
from ti_led_core.clock import Clock

from . import Figures
from .stage import (
    CHANNELS,
    Stage,
    Void,
    adafruit_frame_s,
    level,
    one_core,
    start_chain,
    typical_gap,
)

_ROUNDS = 9
_ROUND_S = 1
_ROW_EFFECTS = ("candle", "chase", "scanner", "wave", "twinkle")

# Given a light's number and the turn, it returns the light's command.
_Script = Callable[[int, int], dict[str, Any]]
# Given the turn, it returns the seconds that a frame took.
_Round = Callable[[int], float]


def _fade(light: int, turn: int) -> dict[str, Any]:
    return {"brightness": level(light, turn), "transition": _ROUND_S}


def _color_fade(light: int, turn: int) -> dict[str, Any]:
    rgb = colorsys.hsv_to_rgb((light * 0.07 + turn * 0.4) % 1, 0.9, 255)
    return {"color": [round(part) for part in rgb], **_fade(light, turn)}


def _temperature_fade(light: int, turn: int) -> dict[str, Any]:
    return {"color_temp": 2000 + (light * 370 + turn * 2250) % 4500, **_fade(light, turn)}


def _effect(name: str) -> _Script:
    return lambda light, _turn: {"effect": name, "brightness": level(light + 30, 0)}


def _sweep(_light: int, turn: int) -> dict[str, Any]:
    return {"state": "OFF" if turn % 2 else "ON", "transition": _ROUND_S / 2}


def _singles(_channels: int) -> dict[str, Any]:
    return {}


def _under_budget(channels: int) -> dict[str, Any]:
    return {"r_iref": 2000, "max_current_ma": channels}


def _color_lights(light_type: str, channels: int) -> dict[str, Any]:
    size = len(light_type)
    spans = (f"{first}-{first + size - 1}" for first in range(0, channels, size))
    groups = ({"type": light_type, "channels": span} for span in spans)
    return {"lights": {f"{light_type}{number}": group for number, group in enumerate(groups)}}


def _strip(light_type: str, channels: int, **more: object) -> dict[str, Any]:
    strip = {"type": light_type, "channels": f"0-{channels - 1}", "sweep": _ROUND_S / 2 / channels}
    return {"strips": {"row": strip | more}}


def rainbow_under_budget(channels: int) -> dict[str, Any]:
    """Return the settings of an RGB strip, `row`, that is dimmed to 1 mA a channel."""
    return _strip("rgb", channels) | _under_budget(channels)


def _palette(channels: int) -> dict[str, Any]:
    effect = {"effect": "chase", "colors": ["red", "green", "white"]}
    return _strip("rgb", channels) | {"effects": {"own": effect}}


def _sequence(_channels: int) -> dict[str, Any]:
    steps = [
        {"brightness": brightness, "transition": _ROUND_S / 2} for brightness in (255, 40, 160, 10)
    ]
    return {"effects": {"own": {"steps": steps}}}


def _random_sequence(_channels: int) -> dict[str, Any]:
    """Return a busy town: at any moment most lights fade, and eight begin or end in a frame."""
    steps = [{"brightness": level, "transition": 0.5, "hold": [0.1, 0.5]} for level in (255, 10)]
    return {"effects": {"own": {"steps": steps}}}


def _picture_sequence(channels: int) -> dict[str, Any]:
    pictures = (
        [list(dice.randbytes(3)) for _ in range(channels // 3)]
        for dice in map(random.Random, range(3))
    )
    steps = [{"pixels": picture, "transition": _ROUND_S / 2} for picture in pictures]
    return _strip("rgb", channels) | {"effects": {"own": {"steps": steps}}}


@contextmanager
def _scripted(
    settings: Callable[[int], dict[str, Any]], script: _Script, channels: int, master: int = 100
) -> Iterator[_Round]:
    stage = Stage(channels, settings(channels))
    stage.play({"master": master}, 1)
    lights = [key for key, entity in stage.device.settings.entities.items() if entity.light]

    def play(turn: int) -> float:
        stage.play({key: script(number, turn) for number, key in enumerate(lights)}, _ROUND_S)
        return typical_gap(stage.bus.packets)

    yield play
    stage.device.stop()


@contextmanager
def _streamed(light_type: str, channels: int) -> Iterator[_Round]:
    port = ddp.free_udp_port()
    stage = Stage(channels, _strip(light_type, channels, ddp={"port": port, "listen": "127.0.0.1"}))
    stage.play({"row": {"effect": "stream"}}, 1)
    # LedFx sends RGB, whatever the strip.
    size = channels * (1 if light_type == "rgb" else 3)
    frames = [ddp.PROGRAMS["LedFx"](random.Random(seed).randbytes(size)) for seed in range(2)]

    def one(packets: list[bytes]) -> float:
        stage.clock.resting.clear()
        stage.clock.time += 0.01
        stage.bus.packets.clear()
        sent = time.perf_counter()
        sender.send(*packets)
        stage.clock.resting.wait()
        return stage.bus.packets[0] - sent

    def play(_turn: int) -> float:
        # Until a sender's first push each packet is shown, and would be timed as a whole frame.
        one([ddp.packet([1, 1, 1])])
        return statistics.median(one(packets) for packets in frames * 20)

    with ddp.Sender(port) as sender:
        yield play
    stage.device.stop()


_RGB_LIGHTS, _RGBW_LIGHTS = (partial(_color_lights, light_type) for light_type in ("rgb", "rgbw"))
# The work, by the most that its frame may take of the peer's.
LIGHT_WORK = {
    "fade": partial(_scripted, _singles, _fade),
    **{
        name: partial(_scripted, _singles, _effect(name))
        for name in ("breathe", "heartbeat", "candle")
    },
}
HEAVY_WORK = {
    "color_fade": partial(_scripted, _RGB_LIGHTS, _color_fade),
    "colorloop": partial(_scripted, _RGB_LIGHTS, _effect("colorloop")),
    "budget_fade": partial(_scripted, _under_budget, _fade),
    "rgbw_temperature_fade": partial(_scripted, _RGBW_LIGHTS, _temperature_fade),
    "rgb_strip_palette": partial(_scripted, _palette, _effect("own")),
    "sequence": partial(_scripted, _sequence, _effect("own")),
    "random_sequence": partial(_scripted, _random_sequence, _effect("own")),
    "master_fade": partial(_scripted, _singles, _fade, master=40),
    "rgb_strip_sequence": partial(_scripted, _picture_sequence, _effect("own")),
    **{
        f"{light_type}_strip_{name}": partial(_scripted, partial(_strip, light_type), script)
        for light_type, more in (("mono", ()), ("rgb", ("colorloop", "rainbow")))
        for name, script in (
            ("sweep", _sweep),
            *((effect, _effect(effect)) for effect in ("breathe", *_ROW_EFFECTS, *more)),
        )
    },
    **{f"{light_type}_stream": partial(_streamed, light_type) for light_type in ("mono", "rgb")},
}
# It has no target: to keep each dim colour's hue, the master rounds every LED a second time.
_COLOR_UNDER_MASTER = partial(_scripted, _RGB_LIGHTS, _color_fade, master=40)
_ALL_WORK = LIGHT_WORK | HEAVY_WORK | {"master_color_fade": _COLOR_UNDER_MASTER}


def compare(name: str) -> Figures:
    """Let one kind of work, its tenfold and the peer take turns, and return the median ratios."""
    work = _ALL_WORK[name]
    with one_core(), work(CHANNELS) as small, work(10 * CHANNELS) as large:
        rounds = [(small(turn), adafruit_frame_s(), large(turn)) for turn in range(_ROUNDS)]
    # The first turn starts from dark, which is less work.
    ours, theirs, tenfold = zip(*rounds[1:], strict=True)
    # Turn by turn, since a shared machine changes its pace.
    figures = {
        f"{name}_frame_vs_adafruit": statistics.median(map(truediv, ours, theirs)),
        f"{name}_frame_growth": statistics.median(map(truediv, tenfold, ours)),
    }
    if name != "fade":
        return figures
    times = {"fade_frame_us": ours, "adafruit_frame_us": theirs, "fade_frame_3360_us": tenfold}
    return {key: statistics.median(turns) * 1e6 for key, turns in times.items()} | figures


def _frames_a_second(lights: int) -> float:
    bus = Void(seconds_a_byte=8 / 1e6)
    device = start_chain(lights, bus, Clock())
    bus.packets.clear()
    device.send({f"ch{channel}": _fade(channel, 1) for channel in range(lights)}).result()
    time.sleep(_ROUND_S + 0.1)
    device.stop()
    # The first and the last frame come with the fade's start and end, between the regular ones.
    regular = bus.packets[1:-1]
    return (len(regular) - 1) / (regular[-1] - regular[0])


def measure() -> Figures:
    """Time every kind of frame."""
    return {key: value for name in _ALL_WORK for key, value in compare(name).items()} | {
        "frames_a_second_336_at_1_mhz": _frames_a_second(CHANNELS),
        "frames_a_second_3360_at_1_mhz": _frames_a_second(10 * CHANNELS),
    }
