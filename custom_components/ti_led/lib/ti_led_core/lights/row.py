"""Where a strip's pixels are, and how its values get onto them."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from operator import mul

from .curve import (
    FINE,
    FULL,
    Canvas,
    Computed,
    intensity_lookup,
    nearest,
    paint,
    steps_for,
    steps_lookup,
)
from .model import LightSettings
from .values import LightValues, Mix, widened


class Row:
    """The LEDs from the strip's start to its end, held as a column for each colour."""

    def __init__(self, settings: LightSettings, *, reverse: bool) -> None:
        self._curve = settings.curve
        self.leds = settings.leds[:: -1 if reverse else 1]
        maxima = settings.maxima_by_channel
        self._channels = list(zip(*self.leds, strict=True))
        self._maxima = [[maxima[channel] for channel in column] for column in self._channels]
        self._common_maximum = settings.maxima[0] if len({*settings.maxima}) == 1 else None
        # Whether all channels of a colour have one maximum. Only on an LP3936 can they differ.
        self.even = all(len({*column}) == 1 for column in self._maxima)

    @cached_property
    def _intensity_of(self) -> Sequence[float] | Computed[float]:
        return intensity_lookup(self._curve, len(self.leds))

    @cached_property
    def _steps_of(self) -> Sequence[int] | Computed[int]:
        return steps_lookup(self._curve, self._maxima[0][0], len(self.leds))

    def weights(self, mix: Mix) -> list[list[float]]:
        """Return the unrounded steps at full brightness, a column for each colour."""
        count = len(self.leds)
        if len(mix) == len(self._maxima):
            columns = zip(mix, self._maxima, strict=True)
            return [[share * maximum for maximum in column] for share, column in columns]
        mix = widened(mix, count * len(self._maxima))
        return [
            list(map(mul, mix[at * count : (at + 1) * count], column))
            for at, column in enumerate(self._maxima)
        ]

    def paint(self, canvas: Canvas, values: LightValues) -> None:
        """Give the channels their steps, with the less work the more the pixels have in common."""
        if 1 < len(values.gains) < len(self.leds):
            values = values._replace(gains=widened(values.gains, len(self.leds)))
        count, top = len(self.leds), self._common_maximum
        if top and len(values.mix) == count * len(self._channels) > len(self._channels) > 1:
            # The shares can stand for the weights, which saves a product for each channel.
            shares = [values.mix[at : at + count] for at in range(0, len(values.mix), count)]
            paint(canvas, self._channels, shares, self._intensities(values, top))
            return
        if not self.even or len(values.mix) > len(self._channels):
            paint(canvas, self._channels, self.weights(values.mix), self._intensities(values))
            return
        weights = [
            share * column[0] for share, column in zip(values.mix, self._maxima, strict=True)
        ]
        if len(values.gains) == 1:
            steps = steps_for(self._curve.intensity(values.level * values.gains[0]), weights)
            for column, step in zip(self._channels, steps, strict=True):
                for channel in column:
                    canvas[channel] = step
        elif weights == self._maxima[0][:1]:
            # One colour at its full share: a table has the steps of every brightness.
            table, level, whole = self._steps_of, values.level * FINE, math.trunc
            for channel, gain in zip(self._channels[0], values.gains, strict=True):
                canvas[channel] = table[whole(level * gain)]
        else:
            columns = [[weight] * count for weight in weights]
            paint(canvas, self._channels, columns, self._intensities(values))

    def _intensities(self, values: LightValues, times: float = 1.0) -> list[float]:
        if len(values.gains) == 1:
            return [self._curve.intensity(values.level * values.gains[0]) * times] * len(self.leds)
        table, level, whole = self._intensity_of, values.level * FINE, math.trunc
        return [table[whole(level * gain)] * times for gain in values.gains]

    def paint_linear(self, canvas: Canvas, values: Sequence[int], full: int, level: float) -> None:
        """Show linear values that are given pixel by pixel, on a row that is even."""
        size, intensity = len(self._channels), self._curve.intensity(level)
        for first, channels in enumerate(self._channels):
            top, column = self._maxima[first][0] * intensity, values[first::size]
            # A table for 16 bits would take longer to make than many frames take to draw.
            if full > FULL:
                for channel, value in zip(channels, column, strict=True):
                    canvas[channel] = nearest(top * value / full)
            else:
                table = _linear_table(top, full)
                for channel, value in zip(channels, column, strict=True):
                    canvas[channel] = table[value]


@lru_cache(maxsize=256)
def _linear_table(top: float, full: int) -> list[int]:
    return [nearest(top * value / full) for value in range(full + 1)]
