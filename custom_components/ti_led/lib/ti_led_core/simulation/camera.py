"""Films a model's LEDs for its picture.

A picture that changed with every frame would be a stream of states. So the camera takes a still
when the lights are told something, and films one round of their effects to be played in a loop.
"""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ..lights.plan import AnimationGroup
from .model import Model

MAX_CHANNELS = 512

_MIN_GAP_S = 0.2
_MAX_LOOP_S = 8
# A long loop is first shown cut to this length, rather than leave the picture still.
_PREVIEW_S = 2
_FRAME_S = 0.025
_MAX_FRAMES = 160
# Catches what no command caused, such as a power cut.
_IDLE_S = 2


class Film(NamedTuple):
    """What the LEDs emitted over `seconds`. A still has one frame."""

    frames: tuple[Sequence[float], ...]
    seconds: float = 0


class Camera:
    """Keeps `film` up to date."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self.film = Film((self._shoot(),))
        self.due = -math.inf
        self._started = -math.inf
        self._restart = True
        self._loop_s = 0.0
        self._fading = False
        self._frames: list[Sequence[float]] = []

    def _shoot(self) -> Sequence[float]:
        return self._model.emitted()[:MAX_CHANNELS]

    def cut(self, animations: Collection[AnimationGroup]) -> None:
        """Start over, because the lights now do something else."""
        periods_s = [animation.effect.period_s for animation in animations if animation.effect]
        self._loop_s = min(max(periods_s, default=0), _MAX_LOOP_S)
        self._fading = any(animation.fading for animation in animations)
        self._restart, self.due = True, self._started + _MIN_GAP_S

    def observe(self, now: float) -> bool:
        """Take a frame if one is due, and return whether `film` changed."""
        if now < self.due:
            return False
        before = self.film
        if self._restart or not self._loop_s:
            self._restart, self._started = False, now
            self._frames = [self._shoot()]
            self.film = Film(tuple(self._frames))
        if self._fading:
            self.due = math.inf
        elif self._loop_s:
            self._roll(now)
        else:
            self.due = now + _IDLE_S
        return self.film != before

    def _roll(self, now: float) -> None:
        total = min(max(round(self._loop_s / _FRAME_S), 4), _MAX_FRAMES)
        gap_s, had = self._loop_s / total, len(self._frames)
        # Frames are taken midway between the marks, where no blink has an edge.
        reached = min(math.floor((now - self._started) / gap_s + 0.75), total)
        self._frames += [self._shoot()] * (reached - had)
        have = len(self._frames)
        if have == total or had * gap_s < _PREVIEW_S <= have * gap_s:
            self.film = Film(tuple(self._frames), have * gap_s)
        self.due = math.inf if have == total else self._started + (have + 0.5) * gap_s
