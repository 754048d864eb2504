"""From brightness and colour to hardware steps, for steady and moving lights alike.

`steps_for` is the rounding rule for one light. `paint` repeats it for many at once, since a call
for each would double the cost of a frame. A test holds the two equal.
"""

from array import array
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Generic, TypeVar

FULL = 255
# A moving light has so many levels for each unit of brightness, about two a step of a 12-bit chip.
FINE = 32
# A pure power curve gives the lowest levels the same step. Under this straight line it
# gives way, so that each of the 255 levels has a step of its own on a 12-bit chip.
_TOE = 1 / 16
# A table takes 65 kB and milliseconds to make, so only this many LEDs with one tuning get one.
# Otherwise lights that each have their own gamma or limit would fill the memory.
TABLE_FROM = 32

# It is what `round` calls, and several times as fast.
nearest = float.__round__

# Steps by channel: a whole frame, or some channels of one.
Canvas = list[int] | dict[int, int]
_Value = TypeVar("_Value")


class Curve:
    """From brightness, 0 to 255 with fractions, to intensity, which is linear and 0 to 1."""

    def __init__(self, gamma: float, floor: float) -> None:
        self._gamma = gamma
        self._floor = floor
        # With a floor, the plain curve is stretched so that brightness 1 lands on it.
        self._stretch = (1 - floor) / (1 - self._plain(1 / FULL)) if floor else 1

    def _plain(self, level: float) -> float:
        power: float = level**self._gamma
        return max(power, level * _TOE)

    def intensity(self, brightness: float) -> float:
        """Return the intensity of a brightness."""
        plain = self._plain(int(brightness * FINE) / (FULL * FINE))
        if plain and self._floor:
            return max(self._floor, 1 - (1 - plain) * self._stretch)
        return plain

    def smooth_intensity(self, brightness: float) -> float:
        """Return the same, but without the stairs from one FINE level to the next."""
        whole, part = divmod(brightness * FINE, 1)
        low = self.intensity(whole / FINE)
        if not part or brightness >= FULL:
            return low
        return low + (self.intensity((whole + 1) / FINE) - low) * part

    def brightness(self, intensity: float) -> float:
        """Return the brightness that has an intensity."""
        plain = 1 - (1 - max(intensity, self._floor)) / self._stretch
        return FULL * min(float(plain ** (1 / self._gamma)), plain / _TOE, 1)

    @property
    def table(self) -> Sequence[float]:
        """The intensity of each brightness times FINE."""
        return _intensity_table(self)


@lru_cache(maxsize=256)
def curve_for(gamma: float, floor: float) -> Curve:
    """Return a curve that lights with the same tuning share."""
    return Curve(gamma, floor)


def step_for(intensity: float, weight: float) -> int:
    """Return what `steps_for` gives a light of one channel."""
    exact = weight * intensity
    return nearest(exact) or int(exact > 0)


def steps_for(intensity: float, weights: Sequence[float]) -> list[int]:
    """Return the steps of a colour, given each channel's unrounded steps at full brightness."""
    strongest = max(weights)
    # Rounding the strongest channel first, and the others in ratio to it, keeps a dim hue.
    scale = strongest and (nearest(strongest * intensity) or intensity > 0) / strongest
    return [nearest(part * scale) for part in weights]


def paint(
    canvas: Canvas,
    channels: Sequence[Sequence[int]],
    weights: Sequence[Sequence[float]],
    intensities: Sequence[float],
) -> None:
    """Do as `steps_for` does for many lights at once, given as a column for each colour."""
    if len(weights) in (3, 4):
        (_paint_rgb if len(weights) == 3 else _paint_rgbw)(canvas, channels, weights, intensities)
        return
    peaks = weights[0]
    for column in weights[1:]:
        # Twice as fast as `max`.
        peaks = [a if a > b else b for a, b in zip(peaks, column, strict=True)]  # noqa: FURB136
    scales = [
        strongest and (nearest(strongest * intensity) or intensity > 0) / strongest
        for strongest, intensity in zip(peaks, intensities, strict=True)
    ]
    for color in zip(channels, weights, strict=True):
        for channel, part, scale in zip(*color, scales, strict=True):
            canvas[channel] = nearest(part * scale)


def _paint_rgb(
    canvas: Canvas,
    channels: Sequence[Sequence[int]],
    weights: Sequence[Sequence[float]],
    intensities: Sequence[float],
) -> None:
    # One pass in place of six, and below of eight. The benchmark's frames need that.
    for red, green, blue, r, g, b, intensity in zip(*channels, *weights, intensities, strict=True):
        strongest = (r if r > b else b) if r > g else (g if g > b else b)  # noqa: FURB136
        scale = strongest and (nearest(strongest * intensity) or intensity > 0) / strongest
        canvas[red] = nearest(r * scale)
        canvas[green] = nearest(g * scale)
        canvas[blue] = nearest(b * scale)


def _paint_rgbw(
    canvas: Canvas,
    channels: Sequence[Sequence[int]],
    weights: Sequence[Sequence[float]],
    intensities: Sequence[float],
) -> None:
    rows = zip(*channels, *weights, intensities, strict=True)
    for red, green, blue, white, r, g, b, w, intensity in rows:
        one, other = r if r > g else g, b if b > w else w  # noqa: FURB136
        strongest = one if one > other else other  # noqa: FURB136
        scale = strongest and (nearest(strongest * intensity) or intensity > 0) / strongest
        canvas[red] = nearest(r * scale)
        canvas[green] = nearest(g * scale)
        canvas[blue] = nearest(b * scale)
        canvas[white] = nearest(w * scale)


class Computed(Generic[_Value]):
    """Stands in for a table by brightness times FINE, and works each value out when it is asked."""

    def __init__(self, of_brightness: Callable[[float], _Value]) -> None:
        self._of_brightness = of_brightness

    def __getitem__(self, fine: int) -> _Value:
        return self._of_brightness(fine / FINE)


def intensity_lookup(curve: Curve, led_count: int) -> Sequence[float] | Computed[float]:
    """Return the intensity of each brightness times FINE, for so many LEDs."""
    return curve.table if led_count >= TABLE_FROM else Computed(curve.intensity)


def steps_lookup(curve: Curve, maximum: float, led_count: int) -> Sequence[int] | Computed[int]:
    """Return a single channel's steps at each brightness times FINE, for so many LEDs."""
    if led_count >= TABLE_FROM:
        return steps_table(curve, maximum)
    return Computed(lambda brightness: step_for(curve.intensity(brightness), maximum))


@lru_cache(maxsize=8)
def _intensity_table(curve: Curve) -> Sequence[float]:
    # Tables are arrays, since a list's scattered numbers do not stay in the processor's cache.
    return array("d", (curve.intensity(fine / FINE) for fine in range(FULL * FINE + 1)))


@lru_cache(maxsize=8)
def steps_table(curve: Curve, maximum: float) -> Sequence[int]:
    """Return what `step_for` gives for each brightness times FINE."""
    return array("H", (step_for(intensity, maximum) for intensity in curve.table))
