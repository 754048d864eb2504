"""The effects in which all of a light's pixels are alike."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from ..values import Mix, blend
from .base import Effect


class _Shaped(Effect):
    def gains(self, elapsed_s: float, _count: int) -> Sequence[float]:
        return (self.stretched(self._shape(self.periods(elapsed_s) % 1)),)

    def _shape(self, phase: float) -> float:
        raise NotImplementedError


@dataclass(frozen=True)
class Blink(_Shaped):
    """Lit for `duty` percent of the period, then dark."""

    duty: float = 50
    PARAMETERS = (*Effect.PARAMETERS, "duty")
    TROUGH = 0

    @property
    def rhythm(self) -> Hashable:
        return self.period_s, self.duty

    def _shape(self, phase: float) -> float:
        return float(phase < self.duty / 100)

    def next_change_s(self, elapsed_s: float) -> float:
        cycles, phase = divmod(self.periods(elapsed_s), 1)
        return (cycles + (self.duty / 100 if phase < self.duty / 100 else 1)) * self.period_s


class Breathe(_Shaped):
    """Swells from dark and falls back."""

    TROUGH = 0

    def _shape(self, phase: float) -> float:
        # It rests in the dark for a moment. A single dark frame would look like a fault.
        return max(0, 1 - 1.005 * math.cos(math.pi * phase) ** 2)


class Heartbeat(_Shaped):
    """A strong beat and a weaker one, over a faint glow."""

    TROUGH = 0.15

    def _shape(self, phase: float) -> float:
        first, second = (phase - 0.1) / 0.07, (phase - 0.4) / 0.07
        return max(self.TROUGH, math.exp(-first * first), 0.7 * math.exp(-second * second))


class ColorLoop(Effect):
    """Goes round its palette."""

    PARAMETERS = ("period", "colors")

    def mix(self, elapsed_s: float, _count: int, _own: Mix) -> Mix:
        return self.gradient([elapsed_s / self.period_s])


class Sunrise(Effect):
    """Rises from dark, through the palette, to the light's own brightness and colour."""

    PARAMETERS = ("period", "colors")
    ONCE = True
    # In colour it is at full brightness with the palette's last, and then gains light by whitening.
    # Red is fully on by then, so an LP3943's two dim levels are enough for green and blue.
    _FULL_AT = 0.75

    def height(self, elapsed_s: float) -> float:
        """Return how far the sun has risen, from 0 to 1."""
        return min(self.periods(elapsed_s), 1)

    def gains(self, elapsed_s: float, _count: int) -> Sequence[float]:
        height = self.height(elapsed_s)
        return (min(height / self._FULL_AT, 1) if len(self.palette) > 1 else height,)

    def mix(self, elapsed_s: float, _count: int, own: Mix) -> Mix:
        stops, last = (*self.palette, own, own), len(self.palette) - 1
        height = self.height(elapsed_s)
        if last < 1:
            position = height
        elif height < self._FULL_AT:
            position = last * height / self._FULL_AT
        else:
            position = last + (height - self._FULL_AT) / (1 - self._FULL_AT)
        index, part = divmod(position if self.palette else 0, 1)
        # Eased, or green would leap out of nothing: the eye sees its first percent as a tenth.
        return blend(stops[int(index)], stops[int(index) + 1], part * part * (3 - 2 * part))

    def top(self, own: Mix) -> tuple[Sequence[float], Mix]:
        return self.gains(self.period_s, 1), own


class Sunset(Sunrise):
    """A sunrise backwards, after which the light is off."""

    def height(self, elapsed_s: float) -> float:
        return 1 - super().height(elapsed_s)
