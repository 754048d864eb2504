"""Lights that move alike, drawn together. Each batch gives what `Light.paint` would, faster."""

import math
from collections.abc import Hashable, Sequence
from typing import Any

from .curve import FINE, Computed, intensity_lookup, paint, steps_lookup
from .effects import Effect
from .effects.moving import Candle
from .fade import GAIN, LEVEL, MIX
from .layer import Layer
from .light import Light
from .mix import total


def _line(layer: Layer, what: str, index: int, target: float, epoch: float) -> tuple[float, float]:
    """Return one of a layer's values as it would be at the epoch, and its change a second."""
    if not (fade := layer.fades.get(what)):
        return target, 0.0
    origin = fade.origin[index]
    moves = what == LEVEL or layer.state.on
    slope = (target - origin) / (fade.end - fade.start) if moves else 0.0
    return origin + slope * (epoch - fade.start), slope


class Batch:
    """Some of an animation's lights. This base class draws them one by one."""

    def __init__(self, _first: Light, _now: float) -> None:
        # What is needed to draw each light. One comes or goes without work for the others.
        self.rows: dict[Any, Any] = {}

    def add(self, light: Light) -> None:
        """Take a light in, as it moves now."""
        self.rows[light] = None

    def remove(self, light: Light) -> None:
        """Let a light go."""
        del self.rows[light]

    def draw(self, steps: list[int], now: float) -> None:
        """Give the lights' channels their steps."""
        for light in self.rows:
            light.draw(steps, now)


class MonoBatch(Batch):
    """Lights without colour that have one tuning, and either fade or share an effect."""

    def __init__(self, light: Light, now: float) -> None:
        super().__init__(light, now)
        self._table = steps_lookup(light.settings.curve, light.settings.maxima[0], 0)
        self._effect = light.moving_effect
        self._epoch = light.layer.effect_start if self._effect else now

    def add(self, light: Light) -> None:
        level, slope = _line(light.layer, LEVEL, 0, light.layer.level, self._epoch)
        for channel in light.settings.channels:
            # A row ends in the fade's slope. Under an effect there is none, and it ends in the
            # light's first channel, which picks a candle's flame.
            last = light.settings.channels[0] if self._effect else slope * FINE
            self.rows[channel] = (channel, float(level * FINE), last)
        if isinstance(self._table, Computed):
            settings = light.settings
            self._table = steps_lookup(settings.curve, settings.maxima[0], len(self.rows))

    def remove(self, light: Light) -> None:
        for channel in light.settings.channels:
            del self.rows[channel]

    def draw(self, steps: list[int], now: float) -> None:
        table, elapsed, whole = self._table, now - self._epoch, math.trunc
        if isinstance(self._effect, Candle):
            flames = self._effect.flames(elapsed, len(steps))
            for channel, level, first in self.rows.values():
                steps[channel] = table[whole(level * flames[first])]
        elif self._effect:
            gain = self._effect.gains(elapsed, 1)[0]
            for channel, level, _ in self.rows.values():
                steps[channel] = table[whole(level * gain)]
        else:
            for channel, level, slope in self.rows.values():
                steps[channel] = table[whole(level + slope * elapsed)]


class ColorBatch(Batch):
    """Lights with one curve and as many channels, worked through a colour at a time."""

    def __init__(self, light: Light, now: float) -> None:
        super().__init__(light, now)
        self._table = intensity_lookup(light.settings.curve, 0)
        self._size = len(light.layer.mix)
        self._effect: Effect | None = light.moving_effect
        self._effect_start = light.layer.effect_start
        self._epoch = now
        self._columns: list[Sequence[Any]] = []
        self._bounded = False

    def add(self, light: Light) -> None:
        settings, epoch = light.settings, self._epoch
        level, slope = _line(light.layer, LEVEL, 0, light.layer.level, epoch)
        # Under an effect with colours of its own, the weights are the maxima.
        mix = (1,) * self._size if self._effect and self._effect.has_colors else light.layer.mix
        shares = [_line(light.layer, MIX, index, share, epoch) for index, share in enumerate(mix)]
        totals = [total(settings, values) for values in zip(*shares, strict=True)]
        weights = [
            (share * maximum, change * maximum)
            for (share, change), maximum in zip(shares, settings.maxima, strict=True)
        ]
        # Its level, the bounds and course of its total, and then each channel with its weight.
        self.rows[light] = (
            (float(level * FINE), float(slope * FINE), *light.layer.total_bounds, *totals),
            *settings.channels,
            *weights,
        )
        self._columns = []
        if isinstance(self._table, Computed):
            self._table = intensity_lookup(settings.curve, len(self.rows))

    def remove(self, light: Light) -> None:
        del self.rows[light]
        self._columns = []

    def draw(self, steps: list[int], now: float) -> None:
        if not self._columns:
            self._columns = list(zip(*self.rows.values(), strict=True))
            self._bounded = any(most < math.inf for _, _, _, most, _, _ in self._columns[0])
        levels, *columns = self._columns
        channels, lines = columns[: self._size], columns[self._size :]
        table, elapsed, whole = self._table, now - self._epoch, math.trunc
        effect, in_effect = self._effect, now - self._effect_start

        gain = effect.gains(in_effect, 1)[0] if effect else 1.0
        if isinstance(effect, Candle):
            flames = effect.flames(in_effect, len(steps))
            intensities = [
                table[whole((level + slope * elapsed) * flames[channel])]
                for (level, slope, _, _, _, _), channel in zip(levels, channels[0], strict=True)
            ]
        elif self._bounded:
            # As in `Layer.level_at`: the intensity gives way to keep the total within its bounds.
            intensities = [
                free
                if least
                <= (free := table[whole(level + slope * elapsed)])
                * (sum_ := first + change * elapsed)
                <= most
                else (most if free * sum_ > most else least) / sum_
                for level, slope, least, most, first, change in levels
            ]
        else:
            intensities = [
                table[whole((level + slope * elapsed) * gain)]
                for level, slope, _, _, _, _ in levels
            ]
        if effect and effect.has_colors:
            mix = effect.mix(in_effect, 1, (1,) * self._size)
            weights = [
                [share * top for top, _ in line] for share, line in zip(mix, lines, strict=True)
            ]
        else:
            weights = [[part + change * elapsed for part, change in line] for line in lines]
        paint(steps, channels, weights, intensities)


BatchKey = tuple[type[Batch], Hashable]


def batch_key(light: Light) -> BatchKey:
    """Return the kind of batch that can draw a light, and what its lights have in common."""
    settings, fades, effect = light.settings, light.fades, light.moving_effect
    own = light.layer.effect
    is_layered = light.flash or light.second_layer or own.ONCE or own.DAILY
    fades_into_effect = GAIN in fades or (effect and MIX in fades)
    if settings.strip or settings.interlock or is_layered or fades_into_effect:
        return Batch, None
    if not (settings.type.roles or (effect and fades)) and len({*settings.maxima}) == 1:
        return MonoBatch, (settings.curve, settings.maxima[0])
    return ColorBatch, (settings.curve, len(settings.channels))
