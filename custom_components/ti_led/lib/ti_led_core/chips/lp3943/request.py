"""What one pixel asks of the generators, and the closest that given duties come to it."""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple, Self

from ...lights.curve import steps_for
from .colors import approximate, tint

GENERATORS = 2
# Not a duty that a generator can make, but the selector's "on", which costs no generator.
FULL_ON = 256
# The eye's response, which is the same whatever gamma a light has.
PERCEIVED = [(duty / FULL_ON) ** (1 / 2.2) for duty in range(FULL_ON + 1)]
# Under its minimum a lamp may not light at all, so that costs more than any wrong hue.
_UNDER_MINIMUM = 9

# Each channel's light in 256ths. That is its pin's duty, or 256 less it on an inverted pin.
Levels = tuple[int, ...]


class Match(NamedTuple):
    """Levels that can be had, and their error: in perceived brightness, plus the weighted hue."""

    error: float
    levels: Levels


class Request(NamedTuple):
    """What a pixel would show if it had the chip to itself."""

    levels: Levels
    # The colour at full brightness, which no channel may pass: that keeps `limit`.
    weights: tuple[float, ...]
    maxima: tuple[float, ...]
    inverted: tuple[bool, ...]
    # At 2, a colour gives up brightness before it gives up its hue.
    hue_weight: float = 2.0
    # True in a fade or an effect, and for a gauge's last pixel.
    may_be_dark: bool = False
    # The strongest channel's level at `minimum`.
    floor: float = 0

    def for_steps(self, steps: Sequence[int], weights: Sequence[float], *, dims: bool) -> Self:
        """Return the pixel's request for some steps, with no more levels than the chip can make.

        (256, 120, 40) fits, since 256 needs no generator. At half brightness it has three duties,
        and is approximated. An effect that `dims` keeps that approximation at its top too.
        """
        peak, weights = max(steps), tuple(weights)
        exact = self._replace(levels=tuple(steps), weights=weights)
        if not peak:
            return exact
        if peak == FULL_ON and not dims:
            if len(exact.duties()) <= GENERATORS:
                return exact
            simpler = approximate(weights, GENERATORS + 1, self.maxima)
            if round(max(simpler)) == FULL_ON:
                return self.at_peak(peak, simpler)
        if (simpler := approximate(weights, GENERATORS, self.maxima)) == weights:
            return exact
        peak = round(max(1, peak * max(simpler) / max(weights), min(peak, self.floor)))
        return self.at_peak(peak, simpler)

    def at_peak(self, peak: int, weights: tuple[float, ...]) -> Self:
        """Return the request for a colour whose strongest channel is at this level."""
        return self._replace(levels=tuple(steps_for(peak / max(weights), weights)), weights=weights)

    def limited_to(self, peak: float) -> Self:
        """Return the request whose strongest channel may not pass `peak`, unless it asks to."""
        if not any(self.levels):
            return self
        scale = max(peak, *self.levels) / max(self.weights)
        return self._replace(weights=tuple(weight * scale for weight in self.weights))

    def brightness_error(self, low: int, high: int) -> float:
        """Return the least error that the strongest channel has between two levels."""
        peak = max(self.levels)
        error = max(PERCEIVED[low] - PERCEIVED[peak], PERCEIVED[peak] - PERCEIVED[high], 0)
        return error + _UNDER_MINIMUM * (high < peak and high + 0.5 < self.floor)

    def duties(self, levels: Iterable[int] | None = None) -> set[int]:
        """Return the duties that its own levels, or the given ones, need of the generators."""
        pins = zip(levels or self.levels, self.inverted, strict=True)
        return {
            FULL_ON - level if inverted else level
            for level, inverted in pins
            if 0 < level < FULL_ON
        }

    def closest(self, duties: Collection[int]) -> Levels:
        """Return the levels of the best match. One of the duties must be within its limit."""
        return min(self.matches(duties)).levels

    def matches(self, duties: Collection[int]) -> list[Match]:
        """Return the best match for each level that the strongest channel can have."""
        peak, count = max(self.levels), len(self.levels)
        dark = [Match(PERCEIVED[peak], (0,) * count)]
        if not peak:
            return dark
        found = dark if self.may_be_dark else []
        strongest, others = targets(self)
        for top in strongest.choices(duties):
            error, levels = self.brightness_error(top, top), [top] * count
            for index, target in others.items():
                choices = (0, *target.choices(duties))
                miss, levels[index] = min(
                    (target.error(tint(level / top)), level) for level in choices
                )
                error += self.hue_weight * miss
            found.append(Match(error, tuple(levels)))
        return found


class Target(NamedTuple):
    """The tint that one channel of a request should have, and the level that it may not pass."""

    inverted: bool
    limit: int
    # The tints before and after rounding to whole levels. Between them there is no error.
    low: float
    high: float

    def choices(self, duties: Iterable[int]) -> list[int]:
        """Return the levels at which the channel can be lit."""
        levels = [FULL_ON - duty for duty in duties] if self.inverted else duties
        return [level for level in (*levels, FULL_ON) if level <= self.limit]

    def error(self, given: float) -> float:
        """Return by how much a tint is wrong."""
        return max(self.low - given, given - self.high, 0)


@lru_cache(maxsize=1024)
def targets(request: Request) -> tuple[Target, dict[int, Target]]:
    """Return the strongest channel's target, and by their index those that differ from it."""
    peak, top = max(request.levels), max(request.weights)
    channels = zip(request.levels, request.weights, request.inverted, strict=True)
    every = [
        Target(
            inverted, max(round(weight), level), *sorted((tint(weight / top), tint(level / peak)))
        )
        for level, weight, inverted in channels
    ]
    strongest = every[request.weights.index(top)]
    return strongest, {index: target for index, target in enumerate(every) if target != strongest}
