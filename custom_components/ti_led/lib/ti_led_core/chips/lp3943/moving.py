"""What a pixel in a fade or a smooth effect asks of each frame."""

import math
from bisect import bisect
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...lights.plan import Pixel
from .request import GENERATORS, PERCEIVED, Levels, Match, Request

# The hues of an effect pass anyway, and a brightness that jumped to keep them would flicker.
_EFFECT_HUE_WEIGHT = 0.2
_RANGE_SAMPLES = 8
# Added to a match's error. A pixel that rises through 20 and joins a neighbour's generator at 30
# can never step back, and rises on with that neighbour. In a sweep it would light out of turn.
_AHEAD, _BEFORE_ITS_TURN, _OUT_OF_BOUNDS = 0.2, 10, 100


class Sample(NamedTuple):
    """The steps that were asked of a pixel in one frame, and the levels that it got."""

    asked: Levels
    shown: Levels


class Constraint(NamedTuple):
    """One frame's request, with bounds on the sum of the levels that may be shown for it."""

    request: Request
    least: float = 0
    most: float = math.inf
    # Levels within the bounds, for when no match of the request is.
    fallbacks: tuple[Levels, ...] = ()
    # For a fade: 1 if it rises and -1 if it falls, and whether a sweep has yet to reach it.
    direction: int = 0
    waiting: bool = False

    def match(self, fixed: set[int], movable: Collection[int] = ()) -> Match:
        """Return the best match on the fixed duties and those of its group's generators."""
        wanted, matches = sum(self.request.levels), []
        for error, levels in self.request.matches((*fixed, *movable)):
            total, penalty = sum(levels), 0.0
            if not self.least <= total <= self.most:
                penalty = _OUT_OF_BOUNDS
            elif (total - wanted) * self.direction > 0:
                moves = self.least < total < self.most and not self.request.duties(levels) <= fixed
                penalty = _BEFORE_ITS_TURN if self.waiting else _AHEAD * moves
            matches.append(Match(error + penalty, levels))
        best = min(matches)
        if best.error < _OUT_OF_BOUNDS:
            return best
        duties = fixed.union(movable)
        possible = [levels for levels in self.fallbacks if self.request.duties(levels) <= duties]
        return Match(1, possible[0]) if possible else best

    def span(self, level: int, wanted: int, total: int) -> tuple[float, float]:
        """Return how far a generator may move a channel from `level`, when all sum to `total`."""
        low = wanted if self.direction < 0 else self.least * level / total
        high = wanted if self.direction > 0 else self.most * level / total
        return min(low, level), max(high, level)


class MovingPixel:
    """A pixel whose fade ends, or whose effect peaks, at the levels `end` that it was allotted."""

    def __init__(self, pixel: Pixel, request: Request, end: Levels, origin: Sample | None) -> None:
        self.pixel = pixel
        self.request = request._replace(may_be_dark=True)
        self.end = end
        # Its effect has no generator and no second level, so only its fade shows, if it has one.
        self.frozen = False
        self._origin = origin
        # Equal for the pixels of a sweep, which make one fade at different times.
        self.path = (origin, end, request.levels)
        self._weights = pixel.weights
        self._has_effect = bool(pixel.animation and pixel.animation.effect)
        # An effect swings above the light's minimum, so only that part of its range is stretched.
        bottom = round(request.floor) if self._has_effect else 0
        self._asked_ends = (
            max(self._ask(origin.asked).levels) if origin else bottom,
            max(request.levels),
        )
        self._shown_ends = (max(origin.shown) if origin else bottom, max(end))
        self._trough = self._remapped(self._ask(tuple(pixel.trough)))
        self._range = (min(sum(self._trough.levels), sum(end)), sum(end))

    @property
    def needed(self) -> int:
        """How many generators it needs to be exact."""
        # A fade to off has no weights: it keeps whatever colour it had.
        if self.pixel.recoloring or not any(self.end):
            return min(GENERATORS, len(self.end))
        pins = zip(self.request.weights, self.request.inverted, strict=True)
        return min(GENERATORS, len({pin for pin in pins if pin[0]}))

    def has_range_on(self, fixed: set[int]) -> bool:
        """Return whether its effect finds a second level among these duties and dark."""
        trough = Constraint(self._trough, *self._range, (self.end,))
        return self.pixel.recoloring or trough.match(fixed).levels != self.end

    def range_samples(self) -> list[Request]:
        """Return requests that are spread evenly over its effect's range, if that is known."""
        recoloring, weights = self.pixel.recoloring, self.request.weights
        if self.pixel.fading or (recoloring and not any(self.pixel.trough)):
            return []
        # In a colour loop, each channel passes through every level from dark to the peak.
        low, high = 0 if recoloring else max(self._trough.levels), max(self.end)
        weights = (max(weights),) * len(self.end) if recoloring else weights
        step = (PERCEIVED[high] - PERCEIVED[low]) / _RANGE_SAMPLES
        peaks = (bisect(PERCEIVED, PERCEIVED[low] + step * n) for n in range(1, _RANGE_SAMPLES))
        return [self.request.at_peak(min(peak, high), weights) for peak in peaks]

    def constraint(self, steps: Levels, before: Sample | None) -> Constraint:
        """Return what it asks of a frame, given the frame before."""
        if not any(steps):
            return Constraint(self.request._replace(levels=steps))
        if self.pixel.recoloring:
            return self._recoloring(self._ask(steps), before)
        if self.frozen and not self.pixel.fading:
            return Constraint(self._exactly(self.end), sum(self.end), sum(self.end), (self.end,))
        at_end = sum(steps) == sum(self.pixel.resting)
        request = self._exactly(self.end) if at_end else self._remapped(self._ask(steps))
        if self.frozen or not self._has_effect:
            return self._monotonic(request, steps, before)
        if self.pixel.fading:
            return Constraint(request)
        request = request if sum(request.levels) <= sum(self.end) else self._exactly(self.end)
        return Constraint(request, *self._range, (self.end,))

    def _monotonic(self, request: Request, steps: Levels, before: Sample | None) -> Constraint:
        """Keep a fade between the last frame and its end, unless its own steps turn back."""
        now, last, end = sum(steps), sum(self.pixel.resting), sum(self.end)
        start = 0 if now < last else math.inf
        if before and (self.frozen or _between(now, sum(before.asked), last)):
            start = sum(before.shown)
        if _between(end, start, sum(request.levels)):
            request = self._exactly(self.end)
        elif before and not _between(sum(request.levels), start, end):
            request = self._exactly(before.shown)
        waiting = self._origin is not None and steps == self._origin.asked
        stay = (before.shown,) if before and start == sum(before.shown) else ()
        least, most = sorted((start, end))
        is_gliding = self.pixel.undimmed and not self.pixel.undimmed.animation
        if not least and (is_gliding or not before):
            # It was lit before the master's glide or before this start, and has to stay so.
            request = request if any(request.levels) else self._exactly(self.end)
            least, stay = min(1, end), ()
        direction = 1 if start < end else -1
        return Constraint(request, least, most, (*stay, self.end), direction, waiting)

    def _recoloring(self, request: Request, before: Sample | None) -> Constraint:
        if self._has_effect:
            return Constraint(self._remapped(request)._replace(hue_weight=_EFFECT_HUE_WEIGHT))
        fallbacks = (before.shown, self.end) if before else (self.end,)
        totals = [sum(levels) for levels in (request.levels, *fallbacks)]
        return Constraint(request, min(totals), max(totals), fallbacks)

    def _exactly(self, levels: Levels) -> Request:
        """Return a request for which these levels have no error."""
        weights = self.request.weights if levels == self.end else _color_of(levels, self._weights)
        return self.request._replace(levels=levels, weights=tuple(weights))

    def _ask(self, steps: Levels) -> Request:
        # Between two colours the steps fit neither's weights, and are the only guide to the hue.
        known = tuple(self._weights)
        if any(steps) and not (
            any(known) and steps == self.request.at_peak(max(steps), known).levels
        ):
            self._weights = _color_of(steps, self.pixel.weights)
        return self.request.for_steps(steps, self._weights, dims=self._has_effect)

    def _remapped(self, request: Request) -> Request:
        """Stretch a fade to the ends that are shown: from 0 to 70, allotted 67, 35 becomes 34.

        A neighbour that goes to 64 and was allotted 67 too then needs the same duty throughout.
        """
        (first, last), (first_shown, last_shown) = self._asked_ends, self._shown_ends
        peak = max(request.levels)
        unchanged = self._asked_ends == self._shown_ends or first == last
        if unchanged or not (peak and _between(peak, first, last)):
            return request
        shown = first_shown + (last_shown - first_shown) * (peak - first) / (last - first)
        return request.at_peak(round(max(shown, 1, min(peak, request.floor))), request.weights)


def _color_of(levels: Levels, like: Sequence[float]) -> list[float]:
    """Return weights for some levels, raised until their peak or sum meets another colour's."""
    scale = min(max(like) / max(*levels, 1), sum(like) / max(sum(levels), 1))
    return [level * max(scale, 1) for level in levels]


def _between(value: float, one: float, other: float) -> bool:
    return one <= value <= other or other <= value <= one
