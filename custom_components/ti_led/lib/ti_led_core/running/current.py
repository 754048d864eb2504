"""The current that a device's LEDs draw."""

import math
from collections.abc import Iterable, Mapping, Sequence
from operator import mul

from ..chips.driver import Layout
from ..lights.effects import Blink
from ..lights.fade import INSTANT_S
from ..lights.plan import AnimationGroup, Plan

# While the current drifts, it is read this seldom, and a change must be more than this share.
_INTERVAL_S, _DEAD_BAND = 60, 0.02
# An effect with such a period is followed as a fade is.
_SLOW_PERIOD_S = 600


class Load:
    """Turns steps into light and into current."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        # Each channel's share of its full output, for one step, and the largest that this can be.
        self._shares = [1 / full for full in layout.full_steps]
        self._step_share = max(self._shares)
        self._even = len({*self._shares}) == 1

    def trim(self, trims: Mapping[int, float]) -> None:
        """Take some channels' dot correction."""
        for channel, trim in trims.items():
            self._shares[channel] = trim / self._layout.full_steps[channel]
        self._even = all(share == self._step_share for share in self._shares)

    def light(self, steps: Sequence[int]) -> list[float]:
        """Return each channel's share of its full output."""
        return list(map(mul, steps, self._shares))

    def current_ma(self, steps: Sequence[float]) -> float:
        """Return a frame's mean current."""
        shares = sum(steps) * self._step_share if self._even else sum(map(mul, steps, self._shares))
        return shares * (self._layout.full_current_ma or 0)

    def current_of(self, steps: Sequence[int], channels: Iterable[int]) -> float:
        """Return the mean current of some of a frame's channels."""
        shares = self._shares
        return sum(steps[channel] * shares[channel] for channel in channels) * (
            self._layout.full_current_ma or 0
        )

    def resting_ma(self, plan: Plan, given: Sequence[int]) -> float:
        """Return one current for all of a plan: blinks at their mean, other effects at their top.

        `given` is what the budget leaves of the plan's resting steps.
        """
        steps: list[float] = list(given)
        for animation in plan.animations:
            if isinstance(blink := animation.effect, Blink) and not animation.flashing:
                for channel in animation.peaks:
                    steps[channel] *= blink.duty / 100
        return self.current_ma(steps)


def _has_slow_effect(animation: AnimationGroup) -> bool:
    return animation.effect is not None and animation.effect.period_s >= _SLOW_PERIOD_S


def drifts(plan: Plan) -> bool:
    """Return whether no one current is right for all of a plan."""
    return any(group.fading or _has_slow_effect(group) for group in plan.animations)


class Meter:
    """The value of the sensor `current`, which changes seldom enough for a recorder."""

    def __init__(self, load: Load) -> None:
        self._load = load
        self.ma = 0.0
        # When `read` next takes a reading.
        self.due = math.inf
        # Beside a fast effect one frame says little, so the reading is then the interval's mean.
        self._averages = False
        self._frame_ma = self._frame_at = self._charge = self._since = 0.0

    def hold(self, current_ma: float) -> None:
        """Keep one value until the next plan."""
        self.ma, self.due = round(current_ma, 1), math.inf

    def follow(self, plan: Plan, steps: Sequence[int], now: float) -> None:
        """Start from a plan's first frame."""
        self._averages = any(
            group.effect and not _has_slow_effect(group) for group in plan.animations
        )
        self._frame_ma, self._frame_at = self._load.current_ma(steps), now
        self._take(self._frame_ma, now)

    def read(self, steps: Sequence[int], now: float) -> None:
        """Note the present frame, and take a reading if one is due."""
        if self._averages and self.due < math.inf:
            self._charge += self._frame_ma * (now - self._frame_at)
            self._frame_ma, self._frame_at = self._load.current_ma(steps), now
        if now >= self.due - INSTANT_S:
            mean_ma = self._charge / (now - self._since)
            self._take(mean_ma if self._averages else self._load.current_ma(steps), now)

    def _take(self, current_ma: float, now: float) -> None:
        if abs(current_ma - self.ma) > _DEAD_BAND * self.ma:
            self.ma = round(current_ma, 1)
        self._charge, self._since, self.due = 0, now, now + _INTERVAL_S
