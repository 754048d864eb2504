"""A sequence with random holds or colours, which each light draws for itself."""

import math
from collections.abc import Hashable, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter
from random import Random
from typing import ClassVar

from ..fade import INSTANT_S
from .base import Effect
from .pictures import Step, StepSequence, Still, recent_still

# `color: random` is one of so many pure hues, and at least so many away from the one before.
HUES, _LEAST_CHANGE = 36, 3
# A light that is further behind, as after an outage, skips the rounds that nobody saw.
_MOST_ROUNDS_BEHIND = 4
# Going back by less than this is rounding.
_CLOCK_STEP_S = 0.1
_timing = attrgetter("transition_s", "hold_s", "spread_s", "picks_color")


class Walk:
    """One light's way through the steps. It never takes a step back.

    Its times are in the steps' own seconds, so that a change of speed leaves them alone.
    """

    def __init__(self, steps: Sequence[Step], repeat: int | None, dice: Random) -> None:
        self._steps, self._dice = steps, dice
        self.round_s = sum(step.transition_s + step.hold_s for step in steps)
        # With `repeat` they are picked beforehand, since the light has to know when they end.
        self._holds = [self._pick_hold_s(step) for _ in range(repeat or 0) for step in steps]
        fades_s = sum(step.transition_s for step in steps)
        self.duration_s = sum(self._holds) + repeat * fades_s if repeat else math.inf
        self._steps_taken = 0
        # The step that it fades to or holds and the one before, each with its random colour.
        self.index = self.last_index = 0
        self.hue = self.last_hue = dice.randrange(HUES)
        # When the fade to the step and its hold end. The light itself fades to the first step.
        self.start = self.arrival = 0.0
        self.end = steps[0].transition_s + self._hold_s()

    def _hold_s(self) -> float:
        if self._holds:
            return self._holds[self._steps_taken]
        return self._pick_hold_s(self._steps[self.index])

    def _pick_hold_s(self, step: Step) -> float:
        return step.hold_s + step.spread_s * (2 * self._dice.random() - 1)

    def go_to(self, moment: float) -> None:
        """Take the steps that have begun by a moment."""
        steps, dice = self._steps, self._dice
        if (early := self.start - moment) > _CLOCK_STEP_S:
            # The clock was put back. The step begins again, or it would last until then.
            self.start, self.arrival, self.end = moment, self.arrival - early, self.end - early
        if (behind := moment - self.end) > _MOST_ROUNDS_BEHIND * self.round_s and not self._holds:
            rounds = behind // self.round_s - 1
            # Part of a round too, or lights that skip together would be in step.
            part = dice.random() if any(step.spread_s for step in steps) else 0
            self.end += (rounds - part) * self.round_s
        while moment >= self.end:
            if self._steps_taken + 1 == len(self._holds):
                self.end = math.inf
                return
            self._steps_taken += 1
            self.last_index, self.last_hue = self.index, self.hue
            self.index = (self.index + 1) % len(steps)
            step = steps[self.index]
            if step.picks_color:
                self.hue = (self.hue + dice.randint(_LEAST_CHANGE, HUES - _LEAST_CHANGE)) % HUES
            self.start, self.arrival = self.end, self.end + step.transition_s
            self.end = self.arrival + self._hold_s()


@dataclass(frozen=True)
class RandomSequence(StepSequence):
    """Its period is the mean round. Each light has a copy with a `walk`, and all are equal."""

    walk: Walk | None = field(default=None, compare=False)
    RANDOM: ClassVar[bool] = True

    __hash__ = StepSequence.__hash__

    def started(self, dice: Random) -> Effect:
        return replace(self, walk=Walk(self.steps, self.repeat, dice))

    def continuing(self, earlier: Effect) -> Effect:
        # A copy, since a layer that only looks ahead must not move the one that shows.
        return (
            replace(self, walk=copy(earlier.walk)) if isinstance(earlier, RandomSequence) else self
        )

    @cached_property
    def _walk(self) -> Walk:
        if not self.walk:
            raise RuntimeError("a random sequence has no position until it is started")
        return self.walk

    @cached_property
    def _pace(self) -> float:
        """The steps' own seconds that pass in a second."""
        return self._walk.round_s / self.period_s

    @property
    def duration_s(self) -> float:
        return self.walk.duration_s / self._pace if self.walk else super().duration_s

    @property
    def keeps_place(self) -> bool:
        return bool(self.repeat) or not any(step.spread_s for step in self.steps)

    @property
    def rhythm(self) -> Hashable:
        return self.period_s, self.repeat, tuple(map(_timing, self.steps))

    def position(self, elapsed_s: float) -> tuple[Still, Still, float, float]:
        """Return the stills that it is between, how far it is, and the seconds that this lasts.

        In a hold it is all the way at the second.
        """
        walk, pace = self._walk, self._pace
        moment = (elapsed_s + INSTANT_S) * pace
        if not walk.start <= moment < walk.end:
            walk.go_to(moment)
        target = self._still(walk.index, walk.hue)
        if moment >= walk.arrival or walk.arrival == walk.start:
            return target, target, 1, (walk.end - moment) / pace + INSTANT_S
        progress = max(0, (moment - walk.start) / (walk.arrival - walk.start))
        origin = self._still(walk.last_index, walk.last_hue)
        return origin, target, progress, (walk.arrival - moment) / pace + INSTANT_S

    def _still(self, index: int, hue: int) -> Still:
        still = recent_still(self.still_of, index)
        return Still(still.gains, self.palette[hue]) if self.steps[index].is_random_color else still

    def _stills_at(self, elapsed_s: float) -> tuple[Still, Still, float]:
        return self.position(elapsed_s)[:3]
