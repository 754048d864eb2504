"""The memory of lights that each have a tuning of their own, beside as many that share one."""

import tracemalloc
from collections.abc import Callable
from typing import Any

from . import Figures
from .stage import Stage

_LIGHTS = 960


def _held_mb(tuning: Callable[[int], dict[str, Any]]) -> float:
    """Return the most that Python held for a chain whose lights all fade."""
    lights = {f"ch{number}": tuning(number) for number in range(_LIGHTS)}
    tracemalloc.start()
    stage = Stage(_LIGHTS, {"lights": lights})
    stage.play({key: {"brightness": 255, "transition": 0.05} for key in lights}, 0.1)
    stage.device.stop()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6


def measure() -> Figures:
    """Give each light its own gamma, limit and minimum."""
    shared = _held_mb(lambda _: {"gamma": 1.7, "limit": 70, "minimum": 1})
    own = _held_mb(
        lambda number: {
            "gamma": 1 + number / _LIGHTS,
            "limit": 50 + number / 20,
            "minimum": number / 100,
        }
    )
    return {"own_tunings_960_mb": own, "own_tunings_memory_vs_shared": own / shared}
