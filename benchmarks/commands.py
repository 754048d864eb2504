"""What a command costs, in a scene and beside busy lights, and how often a slow fade wakes."""

import statistics
import timeit

from ti_led_core.chips.tlc.packets import pack_grayscale

from . import Figures
from .frames import rainbow_under_budget
from .stage import CHANNELS, Stage, adafruit_frame_s, level, one_core

_ROUNDS = 20
_LARGE = 10 * CHANNELS


def _scene() -> Figures:
    stage, rounds = Stage(CHANNELS), []
    for turn in range(_ROUNDS):
        scene = {
            f"ch{channel}": {"state": "ON", "brightness": level(channel, turn)}
            for channel in range(CHANNELS)
        }
        rounds.append((stage.play(scene), adafruit_frame_s()))
    stage.device.stop()
    ours, theirs = map(min, zip(*rounds, strict=True))
    return {"scene_ms": ours * 1e3, "scene_vs_adafruit": ours / theirs}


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
    """Time a new brightness to the bus, with a current budget and without."""
    limited = rainbow_under_budget(CHANNELS)
    stages = [Stage(CHANNELS, limited), Stage(CHANNELS, {"strips": limited["strips"]})]
    for stage in stages:
        stage.play({"row": {"effect": "rainbow"}}, 0.1)

    def one_command_s(stage: Stage) -> float:
        return statistics.median(stage.play({"row": level(turn, 1)}) for turn in range(10))

    rounds = [[one_command_s(stage) for stage in stages] for _ in range(_ROUNDS)]
    under_budget, free = map(min, zip(*rounds, strict=True))
    for stage in stages:
        stage.device.stop()
    return {
        "rainbow_command_us": free * 1e6,
        "rainbow_command_under_budget": under_budget / free,
    }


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
