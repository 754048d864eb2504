"""Keeps effects in step that were started by separate commands."""

import math
from collections.abc import Hashable

from ..lights.effects import Blink, Effect

# Effects that start this close together count from the same moment.
_TOGETHER_S = 0.2
_MOST_REMEMBERED = 100


class StartTimes:
    """When an effect of each rhythm last started."""

    def __init__(self) -> None:
        self._latest: dict[Hashable, float] = {}

    def join(self, effect: Effect, now: float) -> float:
        """Return the start time of an effect that starts now, and note it for those that follow."""
        # A light that joined a blink any later would lose the first pulse.
        lit_s = effect.period_s * effect.duty / 100 if isinstance(effect, Blink) else math.inf
        if now - self._latest.get(effect.rhythm, -math.inf) >= min(_TOGETHER_S, lit_s / 2):
            if len(self._latest) > _MOST_REMEMBERED:
                self._latest.clear()
            self._latest[effect.rhythm] = now
        return self._latest[effect.rhythm]
