"""How far one colour is from another, and the closest that has only so many levels."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, pairwise


def tint(share: float) -> float:
    """Return how much a channel colours a light, 0 to 1, given its share of the strongest one."""
    # With the factor 6 it picks nearly the same approximations of RGB colours as Oklab does.
    return math.log1p(6 * share) / math.log1p(6)


@lru_cache(maxsize=256)
def approximate(color: tuple[float, ...], count: int, maxima: Sequence[float]) -> tuple[float, ...]:
    """Return the closest colour with at most `count` levels besides dark, under the maxima."""
    if len({*color} - {0}) <= count:
        return color
    closest = min(_simpler(color, count), key=lambda candidate: _distance(candidate, color))
    excess = max(1, *(weight / most for weight, most in zip(closest, maxima, strict=True)))
    return tuple(weight / excess for weight in closest)


def _simpler(color: Sequence[float], count: int) -> Iterator[tuple[float, ...]]:
    """Yield each way to merge or drop levels: (90, 80, 10) gives (90, 80, 0), (85, 85, 10)..."""
    levels = sorted({*color} - {0}, reverse=True)
    for ends in combinations(range(1, len(levels) + 1), count):
        means: dict[float, float] = {}
        for start, end in pairwise((0, *ends)):
            merged = [weight for weight in color if weight in levels[start:end]]
            means |= dict.fromkeys(merged, sum(merged) / len(merged))
        yield tuple(means.get(weight, 0) for weight in color)


def _distance(one: Sequence[float], other: Sequence[float]) -> float:
    tints = ([tint(weight / max(color)) for weight in color] for color in (one, other))
    return sum(abs(first - second) for first, second in zip(*tints, strict=True))
