"""What a command costs, in a scene and beside busy lights, and how often a slow fade wakes."""

import statistics
import time
import timeit
from collections.abc import Callable, Mapping

from ti_led_core.chips.tlc.packets import pack_grayscale

from . import Figures
from .frames import rainbow_under_budget
from .stage import CHANNELS, Stage, adafruit_frame_s, level, one_core

_ROUNDS = 20
_LARGE = 10 * CHANNELS

_RAINBOW = {"row": {"effect": "rainbow"}}
# What comes before a command to a rainbow, and that command in each turn.
_TO_RAINBOW: list[tuple[Mapping[str, object], Callable[[int], Mapping[str, object]]]] = [
    ({"row": {"effect": "off"}}, lambda _: _RAINBOW),
    (_RAINBOW, lambda turn: {"row": level(turn, 1)}),
    (_RAINBOW, lambda turn: {"row": {"brightness": level(turn, 0), "transition": 0.1}}),
    (_RAINBOW, lambda turn: {"row_speed": 50 + turn}),
    (_RAINBOW, lambda _: {"row_reverse": "TOGGLE"}),
    (_RAINBOW, lambda turn: {"row": {"effect": "rainbow", "period": 2 + turn}}),
    (_RAINBOW, lambda _: {"row": "OFF"}),
    (_RAINBOW, lambda turn: {"row_level": 100 - turn}),
]


def _scene() -> Figures:
    stage, rounds = Stage(CHANNELS), []
    for turn in range(_ROUNDS):
        scene = {
            f"ch{channel}": {"state": "ON", "brightness": level(channel, turn)}
            for channel in range(CHANNELS)
        }
        rounds.append((stage.play(scene), adafruit_frame_s()))

    def call_s() -> float:
        began = time.thread_time()
        written = stage.device.send(scene)
        seconds = time.thread_time() - began
        written.result()
        return seconds

    typical_call_s = statistics.median(call_s() for _ in range(_ROUNDS))
    stage.device.stop()
    ours, theirs = map(min, zip(*rounds, strict=True))
    return {
        "scene_ms": ours * 1e3,
        "scene_vs_adafruit": ours / theirs,
        "scene_call_ms": typical_call_s * 1e3,
    }


def _beside() -> Figures:
    """Time one command to the bus, less the packing of the frame that carries it."""
    others = {
        "none": {"brightness": 100},
        "blinking": {"effect": "blink"},
        "fading": {"brightness": 255, "transition": 1000},
    }
    stages = {name: Stage(_LARGE) for name in others}
    for name, stage in stages.items():
        stage.play({f"ch{channel}": others[name] for channel in range(1, _LARGE)}, 0.1)
    steps = [level(channel, 0) * 16 for channel in range(_LARGE)]
    packing_s = min(timeit.repeat(lambda: pack_grayscale(steps), number=1, repeat=100))

    def one_command_s(stage: Stage) -> float:
        return statistics.median(stage.play({"ch0": level(0, turn)}) for turn in range(20))

    rounds = [[one_command_s(stage) for stage in stages.values()] for _ in range(_ROUNDS)]
    alone, blinking, fading = (min(times) - packing_s for times in zip(*rounds, strict=True))
    for stage in stages.values():
        stage.device.stop()
    return {
        "command_alone_us": alone * 1e6,
        "command_beside_blinking": blinking / alone,
        "command_beside_fading": fading / alone,
    }


def _rainbow() -> Figures:
    """Compare each command's CPU time with a current budget and without, and give the worst."""
    limited = rainbow_under_budget(CHANNELS)
    stages = [Stage(CHANNELS, limited), Stage(CHANNELS, {"strips": limited["strips"]})]

    def cpu_s(stage: Stage, before: Mapping[str, object], command: Mapping[str, object]) -> float:
        stage.play(before, 0.1)
        began = time.process_time()
        stage.play(command)
        return time.process_time() - began

    costs = []
    for before, command in _TO_RAINBOW:
        rounds = [
            [cpu_s(stage, before, command(turn)) for stage in stages] for turn in range(_ROUNDS)
        ]
        under_budget, free = map(statistics.median, zip(*rounds, strict=True))
        costs.append((under_budget / free, free))
    for stage in stages:
        stage.device.stop()
    ratio, free = max(costs)
    return {"rainbow_command_us": free * 1e6, "rainbow_command_under_budget": ratio}


def _slow_fade() -> Figures:
    """Count all wake-ups of an hour's fade, the health checks' too, against its 4095 steps."""
    stage = Stage(16)
    stage.play(
        {f"ch{channel}": {"brightness": 255, "transition": 3600} for channel in range(16)}, 3600
    )
    stage.device.stop()
    return {"slow_fade_wakes_a_change": stage.clock.naps / 4095}


def measure() -> Figures:
    """Time commands on one core."""
    with one_core():
        return _scene() | _beside() | _rainbow() | _slow_fade()
