"""The number `master`: one factor on all that a chip emits.

It scales each frame last, after the budget, so that half is half even while the budget dims. A chip
that shares out generators or times effects is shown the plan at the same scale.
"""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial

from ..lights.curve import nearest, paint
from ..lights.fade import INSTANT_S, Fade
from ..lights.frame_scheduler import next_frame
from ..lights.model import LightSettings
from ..lights.plan import AnimationGroup, Pixel, Plan, Planner

GLIDE_S = 0.5


def _led_factor(factor: float, steps: Iterable[int], least: Iterable[float]) -> float:
    """Return the factor that leaves an LED at its `minimum`, given its steps at that minimum."""
    times = max(step / low for step, low in zip(steps, least, strict=True))
    return max(factor, 1 / max(times, 1))


@lru_cache(maxsize=4)
def _table(factor: float, top: int) -> list[int]:
    return [0, *(nearest(step * factor) or 1 for step in range(1, top + 1))]


class Master:
    """A lit LED keeps its light's `minimum`, or one step. It is rounded as under a `limit`."""

    def __init__(self, lights: Iterable[LightSettings], top: int, planner: Planner) -> None:
        """`top` is the most steps that any channel has."""
        self._top, self._planner = top, planner
        self._target = 1.0
        self._glide: Fade | None = None
        # The factor of the present frame.
        self._factor = 1.0
        # When the glide next needs a frame.
        self.due = math.inf
        # By channel, the steps at the `minimum` of the lights without colour that have one.
        self._minimums: dict[int, float] = {}
        # By the number of colours: each LED's channels, and its steps at its `minimum` if any.
        self._colored: dict[int, dict[Sequence[int], list[float]]] = {}
        for light in lights:
            maxima = light.maxima_by_channel if light.floor else {}
            least = {channel: light.floor * most for channel, most in maxima.items()}
            if light.type.roles:
                leds = self._colored.setdefault(light.color_count, {})
                leds |= {led: [least[channel] for channel in led if least] for led in light.leds}
            else:
                self._minimums |= least
        # The same LEDs, as a column of channels for each colour.
        self._columns = {
            size: list(zip(*leds, strict=True)) for size, leds in self._colored.items()
        }

    def set(self, share: float, now: float | None) -> bool:
        """Go to a share of full output, gliding from `now` or at once. Return whether it is new."""
        is_new = share != self._target
        if now is None:
            self._factor, self._glide, self.due = share, None, math.inf
        elif is_new:
            self._glide, self.due = Fade((self._at(now),), now, now + GLIDE_S), now
        self._target = share
        return is_new

    def inherit(self, earlier: "Master") -> None:
        """Go on with a glide from before a change of settings."""
        if glide := earlier._glide:  # noqa: SLF001 - of this class
            self._glide, self.due = glide, -math.inf

    def come_to_rest(self) -> None:
        """End a glide at once."""
        self.set(self._target, None)

    def _at(self, now: float) -> float:
        return self._glide.toward(self._target, now) if self._glide else self._target

    def glide(self, now: float) -> bool:
        """Move on to the frame that is `due`, and return whether the glide has ended."""
        if not self._glide or now >= self._glide.end - INSTANT_S:
            self.come_to_rest()
            return True
        self._factor, self.due = self._at(now), next_frame(now)
        return False

    def dim(self, steps: list[int]) -> list[int]:
        """Return what it leaves of the present frame."""
        return self._scaled(steps, self._factor)

    def at_rest(self, steps: list[int]) -> list[int]:
        """Return what it leaves of a frame once a glide has ended."""
        return self._scaled(steps, self._target)

    def _scaled(self, steps: list[int], factor: float) -> list[int]:
        if factor == 1:
            return steps
        table = _table(factor, self._top)
        scaled = [table[step] for step in steps]
        for channel, least in self._minimums.items():
            if scaled[channel] < least:
                scaled[channel] = max(scaled[channel], min(steps[channel], nearest(least)))
        for size, leds in self._colored.items():
            columns = self._columns[size]
            factors = [
                _led_factor(factor, (steps[channel] for channel in led), least) if least else factor
                for led, least in leds.items()
            ]
            weights = [[float(steps[channel]) for channel in column] for column in columns]
            paint(scaled, columns, weights, factors)
        return scaled

    def undimmed(self, resting: list[int], given: Mapping[int, int]) -> Mapping[int, int]:
        """Return the steps that a chip gives in place of some `resting` ones, at full scale."""
        if self._target == 1 or not given:
            return given
        asked, steps = self.at_rest(resting), {}
        for channel, step in given.items():
            # An LED that is held at its `minimum` is dimmed by less than the master.
            is_held = asked[channel] > resting[channel] * self._target + 1
            has_own_factor = step and (is_held or step == asked[channel])
            factor = asked[channel] / resting[channel] if has_own_factor else self._target
            steps[channel] = round(step / factor)
        return steps

    def plan(self, plan: Plan) -> Collection[AnimationGroup]:
        """Show the chip a plan as it is dimmed, and return the animations that it will time."""
        if self._target == 1 and not self._glide:
            return self._planner(plan)
        resting = peaks = self.at_rest(plan.resting)
        if self._glide and (origin := self._glide.origin[0]) < self._target:
            # The chip gets only the effects that it can make at both ends of a glide.
            peaks = self._scaled(plan.resting, origin)
        dimmed = {
            animation: AnimationGroup(
                animation.effect,
                animation.start,
                animation.fading,
                animation.flashing,
                {channel: peaks[channel] for channel in animation.peaks},
            )
            for animation in plan.animations
        }
        pixels = partial(self._pixels, plan, resting, dimmed)
        in_chip = self._planner(Plan(resting, plan.moving, dimmed.values(), pixels))
        return [animation for animation, copy in dimmed.items() if copy in in_chip]

    def _pixels(
        self, plan: Plan, resting: list[int], dimmed: Mapping[AnimationGroup, AnimationGroup]
    ) -> Iterator[Pixel]:
        pixels, troughs = list(plan.pixels()), [0] * len(resting)
        for pixel in pixels:
            for channel, step in zip(pixel.channels, pixel.trough, strict=True):
                troughs[channel] = step
        troughs = self.at_rest(troughs)
        animations: dict[AnimationGroup | None, AnimationGroup] = dict(dimmed.items())
        if self._glide:
            # To a chip that shares out its levels, a glide is a fade of all that is lit.
            animations = {key: replace(copy, fading=True) for key, copy in animations.items()}
            animations[None] = AnimationGroup(None, 0, fading=True, flashing=False)
        for pixel in pixels:
            factor = max(self._target, pixel.floor)
            yield pixel._replace(
                weights=_times(pixel.weights, factor),
                maxima=_times(pixel.maxima, factor),
                resting=[resting[channel] for channel in pixel.channels],
                trough=[troughs[channel] for channel in pixel.channels],
                animation=animations.get(pixel.animation) if pixel.is_in_use else None,
                floor=pixel.floor / factor,
                undimmed=pixel,
            )


def _times(values: Iterable[float], factor: float) -> list[float]:
    return [value * factor for value in values]
