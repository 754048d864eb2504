"""The effects that differ from pixel to pixel."""

import math
import random
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from operator import itemgetter
from typing import ClassVar

from ..curve import TABLE_FROM
from ..values import Mix
from .base import Effect

# A shape is a table of this many points over one period, which wraps round by a mask.
POINTS = 4096
_MASK = POINTS - 1
# Near the golden ratio of a period, which keeps the flames of any few channels far apart.
_POINTS_A_CHANNEL = 2531
_CHANNELS_A_POINT = pow(_POINTS_A_CHANNEL, -1, POINTS)

# Where in the shape a pixel starts, and how far it gets in a period.
_Path = tuple[float, float]


class _Travelling(Effect):
    """Every pixel goes through one shape, each from a point and at a pace of its own."""

    NEEDS_STRIP = True

    def shape(self, phase: float, count: int, /) -> float:
        """Return the gain at a point of the period, for a row of so many pixels."""
        raise NotImplementedError

    def paths(self, count: int) -> list[_Path]:
        """Return each pixel's path, in periods."""
        raise NotImplementedError

    @cached_property
    def _timeless(self) -> "_Travelling":
        # Tables do not depend on the period, so a change of speed need not make them again.
        return type(self)(low=self.low)

    def gains(self, elapsed_s: float, count: int) -> Sequence[float]:
        shape, paths = _tables(self._timeless, count)
        periods, whole = elapsed_s / self.period_s, math.trunc
        return [shape[whole(start + pace * periods) & _MASK] for start, pace in paths]

    def mix(self, elapsed_s: float, count: int, own: Mix) -> Mix:
        if len(self.palette) < 2:
            return super().mix(elapsed_s, count, own)
        picks = [pixel % len(self.palette) for pixel in range(count)]
        return _picked(zip(*self.palette, strict=True), picks)


class _Procession(_Travelling):
    """One shape after another runs from the start to the end, each in the palette's next colour."""

    def spacing(self, count: int) -> float:
        """Return the pixels from one shape to the next."""
        raise NotImplementedError

    def paths(self, count: int) -> list[_Path]:
        spacing = self.spacing(count)
        ahead = math.ceil((count - 1) / spacing)
        return [(ahead - pixel / spacing, 1) for pixel in range(count)]

    def mix(self, elapsed_s: float, count: int, own: Mix) -> Mix:
        if len(self.palette) < 2:
            return super().mix(elapsed_s, count, own)
        spacing, (newest, part) = self.spacing(count), divmod(elapsed_s / self.period_s, 1)
        # The pixels of each shape, counted from the one that is coming in at the start.
        runs: list[tuple[Mix, int]] = []
        done = 0
        while done < count:
            end = min(count, int((part + len(runs)) * spacing) + 1)
            runs.append((self.palette[(int(newest) - len(runs)) % len(self.palette)], end - done))
            done = end
        mix: list[float] = []
        for at in range(len(own)):
            for color, length in runs:
                mix += [color[at]] * length
        return mix


def _picked(columns: Iterable[Sequence[float]], picks: Sequence[int]) -> Mix:
    """Return the mix of pixels that each have one row of a table of colours."""
    if len(picks) == 1:
        return [column[picks[0]] for column in columns]
    return sum(map(itemgetter(*picks), columns), ())


@lru_cache(maxsize=64)
def _tables(effect: _Travelling, count: int) -> tuple[Sequence[float], list[_Path]]:
    """Return an effect's shape, and each pixel's path through it in points."""
    shape = (effect.stretched(effect.shape(point / POINTS, count)) for point in range(POINTS))
    paths = [(start * POINTS, pace * POINTS) for start, pace in effect.paths(count)]
    return array("d", shape), paths


def _scattered(count: int, slowest: float, fastest: float) -> list[_Path]:
    dice = random.Random(0)
    return [(dice.random(), dice.uniform(slowest, fastest)) for _ in range(count)]


class Chase(_Procession):
    """Comets with tails run from the start to the end."""

    TROUGH = 0
    _TAIL = 0.6

    def spacing(self, count: int) -> float:
        return max(min(count, 12), min(count / 3, 50))

    def shape(self, phase: float, count: int) -> float:
        # The head takes a pixel to rise, so that it glides rather than hops.
        rise = min(1 / self.spacing(count), 0.3)
        return phase / rise if phase < rise else max(0, 1 - (phase - rise) / self._TAIL) ** 1.3


class Wave(_Procession):
    """A soft swell rolls from the start to the end, and never leaves the row dark."""

    TROUGH = 0.2

    def shape(self, phase: float, _count: int) -> float:
        return 1 - (1 - self.TROUGH) * math.cos(math.pi * phase) ** 2

    def spacing(self, count: int) -> float:
        return max(min(count, 20), min(count / 2, 80))


class Twinkle(_Travelling):
    """Now and then a pixel sparkles, over a faint glow."""

    TROUGH = 0.15
    RANDOM = STAGGERED = True
    # When in a period each sparkle peaks, and how high. Uneven, so that none seems to tick.
    _SPARKLES = ((0.04, 1), (0.27, 0.6), (0.45, 1), (0.76, 0.8))

    def shape(self, phase: float, _count: int) -> float:
        sparkle = max(
            height * math.exp(-(((phase - at) / (0.01 if phase < at else 0.035)) ** 2))
            for at, height in self._SPARKLES
        )
        return self.TROUGH + (1 - self.TROUGH) * sparkle

    def paths(self, count: int) -> list[_Path]:
        return _scattered(count, 0.7, 1.3)


class Candle(_Travelling):
    """Each light or pixel is a flame of its own, in the upper half of the range."""

    TROUGH = 0.5
    RANDOM = STAGGERED = True
    NEEDS_STRIP = False
    # Waves a period, and their heights. Prime numbers never line up, so the eye finds no rhythm.
    # Slow draughts outweigh the flutter, or a whole row of flames would look like noise.
    _WAVES: ClassVar = ((3, 0.08), (7, 0.07), (19, 0.05), (37, 0.03), (61, 0.02))

    def shape(self, phase: float, _count: int) -> float:
        return 0.75 + sum(
            size * math.sin(math.tau * phase * rate + rate) for rate, size in self._WAVES
        )

    def paths(self, count: int) -> list[_Path]:
        return _scattered(count, 0.85, 1.15) if count > 1 else [(0, 1)]

    def mix(self, elapsed_s: float, count: int, own: Mix) -> Mix:
        if count == 1 and self.palette:
            return self.gradient([elapsed_s / self.period_s])
        return super().mix(elapsed_s, count, own)

    def flames(self, elapsed_s: float, channel_count: int) -> Sequence[float]:
        """Return the gains of single lights, by their first channel, without a loop over them."""
        first = int(elapsed_s / self.period_s * POINTS) * _CHANNELS_A_POINT & _MASK
        return _by_channel(self._timeless)[first : first + channel_count]


def lead(channel: int) -> int:
    """Return the points by which the light on a channel is ahead in a random effect."""
    return channel * _POINTS_A_CHANNEL & _MASK


@lru_cache(maxsize=8)
def _by_channel(candle: Candle) -> Sequence[float]:
    """Return each channel's gain at the start. Any other moment is a slice of the same array."""
    shape = _tables(candle, 1)[0]
    # Long enough for the 6,144 channels of the longest chain, from any start.
    return array("d", (shape[lead(channel)] for channel in range(POINTS))) * 3


class Scanner(Effect):
    """An eye swings from end to end, and leaves a trail."""

    NEEDS_STRIP = True
    TROUGH = 0
    # In periods, how long a pixel glows after the eye has passed.
    _TRAIL = 0.16

    def gains(self, elapsed_s: float, count: int) -> Sequence[float]:
        phase = elapsed_s / self.period_s % 1
        # The way back is the way there in a mirror.
        back, since = divmod(phase, 0.5)
        # It slows into each turn, as a pendulum does.
        way = 2 * since - 0.1 * math.sin(2 * math.tau * since)
        eye, width = way * (count - 1), max(1, count / 40)
        trail = max(1, self._TRAIL * 2 * (count - 1))
        gains = [0.0] * count
        # Just after a turn, the trail lies folded back beyond the end.
        for at in range(math.ceil(eye - trail), min(count, math.ceil(eye + width))):
            gain = 1 - (eye - at) / trail if at <= eye else 1 - (at - eye) / width
            if abs(at) < count and gain > gains[abs(at)]:
                gains[abs(at)] = gain
        if self.low:
            gains = list(map(self.stretched, gains))
        return gains[::-1] if back else gains


@lru_cache(maxsize=8)
def _wheel(effect: Effect) -> list[list[float]]:
    """Return a gradient all round the palette, as a column for each colour."""
    mix = effect.gradient(point / POINTS for point in range(POINTS))
    return [mix[at : at + POINTS] for at in range(0, len(mix), POINTS)]


@lru_cache(maxsize=32)
def _spread(count: int) -> list[int]:
    return [pixel * POINTS // count for pixel in range(count)]


class Rainbow(Effect):
    """Its palette lies along the row, and drifts toward the end."""

    PARAMETERS = ("period", "colors")
    NEEDS_STRIP = True

    @cached_property
    def _columns(self) -> list[list[float]]:
        return _wheel(replace(self, period_s=1))

    def mix(self, elapsed_s: float, count: int, _own: Mix) -> Mix:
        shift = int(elapsed_s / self.period_s * POINTS)
        points = [(point - shift) & _MASK for point in _spread(count)]
        if count < TABLE_FROM:
            return self.gradient(point / POINTS for point in points)
        return _picked(self._columns, points)
