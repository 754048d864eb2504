"""Lights that move alike, drawn together. Each batch gives what `Light.paint` would, faster."""

import math
from collections.abc import Hashable, Iterable, Sequence
from heapq import heappop, heappush, heapreplace
from itertools import count, repeat
from typing import Any

from .curve import FINE, Computed, intensity_lookup, paint, steps_lookup
from .effects import Effect
from .effects.moving import Candle
from .effects.random_sequence import RandomSequence
from .fade import GAIN, INSTANT_S, LEVEL, MIX
from .layer import Layer
from .light import Light
from .mix import total

# A value as it would be at a batch's epoch, and its change a second.
_Line = tuple[float, float]


def _line(layer: Layer, what: str, index: int, target: float, epoch: float) -> _Line:
    """Return the line of one of a layer's values."""
    if not (fade := layer.fades.get(what)):
        return target, 0.0
    origin = fade.origin[index]
    moves = what == LEVEL or layer.state.on
    slope = (target - origin) / (fade.end - fade.start) if moves else 0.0
    return origin + slope * (epoch - fade.start), slope


class Batch:
    """Some of an animation's lights. This base class draws them one by one."""

    # When it next has to be drawn, if its lights go their own ways. Otherwise the effect says so.
    due = math.inf

    def __init__(self, _first: Light, _now: float, _effect: Effect | None) -> None:
        # What is needed to draw each light. One comes or goes without work for the others.
        self.rows: dict[Any, Any] = {}

    def add(self, light: Light) -> None:
        """Take a light in, as it moves now."""
        self.rows[light] = None

    def add_fade(self, light: Light, _level: _Line, _shares: Iterable[_Line], /) -> None:
        """Take in a light whose level and mix follow these lines."""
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

    def __init__(self, light: Light, now: float, effect: Effect | None) -> None:
        super().__init__(light, now, effect)
        self._table = steps_lookup(light.settings.curve, light.settings.maxima[0], 0)
        self._effect = effect
        self._epoch = light.layer.effect_start if self._effect else now

    def add(self, light: Light) -> None:
        self.add_fade(light, _line(light.layer, LEVEL, 0, light.layer.level, self._epoch), ())

    def add_fade(self, light: Light, line: _Line, _shares: Iterable[_Line], /) -> None:
        level, slope = line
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

    def __init__(self, light: Light, now: float, effect: Effect | None) -> None:
        super().__init__(light, now, effect)
        self._table = intensity_lookup(light.settings.curve, 0)
        self._size = len(light.layer.mix)
        self._effect = effect
        self._effect_start = light.layer.effect_start
        self._epoch = now
        self._columns: list[Sequence[Any]] = []
        self._bounded = False

    def add(self, light: Light) -> None:
        layer, epoch = light.layer, self._epoch
        # Under an effect with colours of its own, the weights are the maxima.
        mix = (1,) * self._size if self._effect and self._effect.has_colors else layer.mix
        shares = (_line(layer, MIX, index, share, epoch) for index, share in enumerate(mix))
        self.add_fade(light, _line(layer, LEVEL, 0, layer.level, epoch), shares)

    def add_fade(self, light: Light, line: _Line, lines: Iterable[_Line], /) -> None:
        settings, (level, slope), shares = light.settings, line, list(lines)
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


class RandomBatch(Batch):
    """Lights on one random sequence. Another batch draws them, each while it changes."""

    def __init__(self, first: Light, now: float, effect: Effect | None) -> None:
        super().__init__(first, now, effect)
        self._epoch, self._effect_start = now, first.layer.effect_start
        self._painter = _kind_of(first, None)[0](first, now, None)
        # The lights that the painter has.
        self._changing: set[Light] = set()
        # A heap of when each light next begins a fade or a hold. A light that has left stays in it
        # until then, and is known by its number not being the one in `rows`.
        self._turns: list[tuple[float, int, Light, RandomSequence]] = []
        self._numbers = count()

    def add(self, light: Light) -> None:
        if isinstance(effect := light.layer.effect, RandomSequence):
            self.rows[light] = number = next(self._numbers)
            heappush(self._turns, (-math.inf, number, light, effect))

    def remove(self, light: Light) -> None:
        del self.rows[light]
        if light in self._changing:
            self._stop_painting(light)
        if len(self._turns) > 2 * len(self.rows):
            # Or a flood of commands would fill the memory.
            self._turns = sorted(turn for turn in self._turns if self.rows.get(turn[2]) == turn[1])

    def _stop_painting(self, light: Light) -> None:
        self._changing.remove(light)
        self._painter.remove(light)

    def draw(self, steps: list[int], now: float) -> None:
        turns, holding, since = self._turns, [], now - self._epoch
        while turns[0][0] <= now + INSTANT_S:
            _, number, light, effect = turns[0]
            if self.rows.get(light) != number:
                heappop(turns)
                continue
            origin, target, progress, seconds = effect.position(now - self._effect_start)
            heapreplace(turns, (now + seconds + INSTANT_S / 2, number, light, effect))
            layer, rate, end = light.layer, (1 - progress) / seconds, since + seconds
            if progress == 1:
                holding.append(light)
                # The last hold lasts for ever, which no line can be worked out from.
                end = 0
            level = _line_to(
                layer.level * origin.gains[0], layer.level * target.gains[0], rate, end
            )
            mixes = origin.mix or layer.mix, target.mix or layer.mix
            self._painter.add_fade(light, level, map(_line_to, *mixes, repeat(rate), repeat(end)))
            self._changing.add(light)
        if self._changing:
            self._painter.draw(steps, now)
        for light in holding:
            self._stop_painting(light)
        self.due = now if self._changing else turns[0][0]


def _line_to(first: float, last: float, rate: float, end: float) -> _Line:
    """Return the line that goes `rate` of the way a second, and arrives `end` after the epoch."""
    slope = (last - first) * rate
    return last - slope * end, slope


BatchKey = tuple[type[Batch], Hashable]


def batch_key(light: Light) -> BatchKey:
    """Return the kind of batch that can draw a light, and what its lights have in common."""
    effect = light.moving_effect
    if not isinstance(effect, RandomSequence) or light.flash:
        return _kind_of(light, effect)
    if light.fading or light.second_layer:
        return Batch, None
    kind, common = _kind_of(light, None)
    return RandomBatch, (kind.__name__, common)


def _kind_of(light: Light, effect: Effect | None) -> BatchKey:
    settings, fades = light.settings, light.fades
    own = light.layer.effect
    is_layered = light.flash or light.second_layer or own.ONCE or own.DAILY
    fades_into_effect = GAIN in fades or (effect and MIX in fades)
    if settings.strip or settings.interlock or is_layered or fades_into_effect:
        return Batch, None
    if not (settings.type.roles or (effect and fades)) and len({*settings.maxima}) == 1:
        return MonoBatch, (settings.curve, settings.maxima[0])
    return ColorBatch, (settings.curve, len(settings.channels))
