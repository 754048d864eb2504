"""Finds the two duties that serve a set of requests best, by branch and bound."""

import heapq
import math
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import cache, lru_cache

from .colors import tint
from .request import FULL_ON, GENERATORS, PERCEIVED, Request, Target, targets

# The worst-served pixel's error, and then the total of all errors squared.
Cost = tuple[float, float]
# The least and the most that a duty or a level may be.
_Span = tuple[int, int]
_ANY_DUTY, _ON = (1, FULL_ON - 1), (FULL_ON, FULL_ON)


def cost(errors: Sequence[float], counts: Iterable[int]) -> Cost:
    """Return what the errors of requests cost, given the number of pixels that make each."""
    total = sum(count * error * error for error, count in zip(errors, counts, strict=True))
    return max(errors), total


def best_duties(requests: Iterable[Request], taken: Collection[int] = ()) -> set[int]:
    """Return the generators' duties that cost least, among them those that are taken."""
    counts = Counter(request for request in requests if request.duties())
    needed = set(taken).union(*(request.duties() for request in counts))
    if len(needed) <= GENERATORS:
        return needed
    return {*_search(tuple(sorted(counts.items())), tuple(sorted(taken)))}


@lru_cache(maxsize=16)
def _search(requests: Sequence[tuple[Request, int]], taken: Sequence[int]) -> list[int]:
    """Start with the span 1 to 255 for each generator, and keep halving the cheapest pair.

    A pair of spans is priced at no more than any two duties within it cost. So the first pair to
    shrink to single duties is the best of all 32,000.
    """
    bounds = [_LowerBound(request) for request, _ in requests]
    counts = [count for _, count in requests]

    def priced(first: _Span, second: _Span) -> tuple[Cost, _Span, _Span]:
        return cost([bound.least_error(first, second) for bound in bounds], counts), first, second

    queue = [priced(*[*((duty, duty) for duty in taken), _ANY_DUTY, _ANY_DUTY][:GENERATORS])]
    while True:
        _, *spans = heapq.heappop(queue)
        narrow, (low, high) = sorted(
            spans, key=lambda span: PERCEIVED[span[1]] - PERCEIVED[span[0]]
        )
        if low == high:
            return [narrow[0], low]
        middle = (low + high) // 2
        for half in (low, middle), (middle + 1, high):
            heapq.heappush(queue, priced(narrow, half))


class _LowerBound:
    """The least error that `Request.matches` can give on duties within two spans."""

    def __init__(self, request: Request) -> None:
        self._strongest, others = targets(request)
        self._others = [target for target in others.values() if target.limit]
        self._request = request
        self._dark = PERCEIVED[max(request.levels)] if request.may_be_dark else math.inf
        # Far fewer spans come up than pairs of them.
        self._brightness_error = cache(self._brightness_error_on)
        self._tint_errors = cache(self._tint_errors_on)

    def least_error(self, first: _Span, second: _Span) -> float:
        """Try the strongest channel on each generator and fully on, and the others anywhere."""
        best, tints = self._dark, self._tint_errors
        for top, *rest in (first, second, _ON), (second, first, _ON), (_ON, first, second):
            error = self._brightness_error(top)
            if self._others and error < best:
                least = map(min, tints(top), tints(top, rest[0]), tints(top, rest[1]))
                error += self._request.hue_weight * sum(least)
            best = min(best, error)
        return best

    def _brightness_error_on(self, top: _Span) -> float:
        low, high = _levels(top, self._strongest)
        allowed = low <= self._strongest.limit
        return self._request.brightness_error(low, high) if allowed else math.inf

    def _tint_errors_on(self, top: _Span, source: _Span | None = None) -> list[float]:
        """Return each weaker channel's least error if it is off or on `source`, or else `top`."""
        low, high = _levels(top, self._strongest)
        errors = []
        for target in self._others:
            least, most = _levels(source or top, target)
            if least > target.limit:
                error = math.inf
            elif not source and target.inverted == self._strongest.inverted:
                error = target.error(1)
            else:
                error = max(target.low - tint(most / low), tint(least / high) - target.high, 0)
            errors.append(min(error, target.low))
        return errors


def _levels(duties: _Span, target: Target) -> _Span:
    low, high = duties
    return (FULL_ON - high, FULL_ON - low) if target.inverted and low < FULL_ON else duties
