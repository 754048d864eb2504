"""Finds an effect's brightest frame, by which the current budget dims it."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from operator import mul

from .curve import FULL, Curve
from .effects import Effect
from .effects.base import SAMPLES
from .effects.moving import Rainbow
from .effects.pictures import StepSequence
from .layer import Layer
from .mix import by_pixel
from .values import widened

_MOST_MOMENTS = 256

_Numbers = tuple[float, ...]


def brightest_moment(layer: Layer, gauge: Sequence[float], maxima: tuple[_Numbers, ...]) -> float:
    """Return the elapsed time at which a layer's effect gives the most light.

    `gauge` has a gain for each pixel or one for all, and `maxima` each LED's steps at full.
    """
    effect, settings, gauge = layer.effect, layer.settings, widened(gauge, layer.pixel_count)
    if isinstance(effect, Rainbow):
        return effect.period_s * _rainbow_phase(layer, gauge, maxima[0])
    # The search takes as long as hundreds of frames, so all that cannot move the result is left
    # out of its cache's key. A `minimum` lifts dim pixels most, and only then does the level count.
    level = layer.level if settings.floor and effect.trough < 1 else FULL
    timeless = effect if isinstance(effect, StepSequence) else replace(effect, period_s=1)
    look = level, tuple(layer.mix), tuple(gauge)
    return effect.moments()[_search(timeless, settings.curve, maxima, *look)]


def _rainbow_phase(layer: Layer, gauge: Sequence[float], maxima: _Numbers) -> float:
    """Return a rainbow's brightest phase. It only drifts, so each frame is a slice of one ring."""
    stride = math.ceil(SAMPLES / len(gauge))
    size, intensity = len(gauge) * stride, layer.settings.curve.intensity
    mixes = by_pixel(layer.effect.gradient(point / size for point in range(size)), len(maxima))
    ring = [sum(map(mul, mix, maxima)) for mix in mixes] * 2
    # The gauge lights some pixels whole, and then one in part.
    whole = min(gauge.count(1), len(gauge) - 1)
    part, span = intensity(layer.level * gauge[whole]) / intensity(layer.level), whole * stride
    first = max(
        range(0, size, size // SAMPLES),
        key=lambda first: sum(ring[first : first + span : stride]) + part * ring[first + span],
    )
    return 1 - first / size


@lru_cache(maxsize=64)
def _search(
    effect: Effect,
    curve: Curve,
    maxima: tuple[_Numbers, ...],
    level: float,
    own_mix: _Numbers,
    gauge: _Numbers,
) -> int:
    """Return which of an effect's moments has the most unrounded steps."""
    count, columns = len(gauge), list(zip(*maxima, strict=True))
    totals: list[float] = []
    last_gains, weights = None, list[float]()
    for elapsed_s in effect.moments()[:_MOST_MOMENTS]:
        if (gains := effect.gains(elapsed_s, count)) != last_gains:
            shown = map(mul, widened(gains, count), gauge)
            lit = widened([curve.intensity(level * gain) for gain in shown], len(maxima))
            last_gains, weights = gains, [w for column in columns for w in map(mul, column, lit)]
        mix = widened(effect.mix(elapsed_s, count, own_mix), len(weights))
        totals.append(sum(map(mul, mix, weights)))
    return totals.index(max(totals))
