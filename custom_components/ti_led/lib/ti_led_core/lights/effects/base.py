"""What every effect is: a function from time to gains and a mix."""

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from random import Random
from typing import ClassVar

from ..fade import INSTANT_S, LONG_S
from ..values import UNDIMMED, Color, Mix

# No effect changes visibly within this share of its period, so a slow one needs fewer frames.
_FINEST = 1 / 20_000
# The moments of a period at which its brightest frame is looked for.
SAMPLES = 48


@dataclass(frozen=True)
class Effect:
    """The base class leaves the light as it is. A subclass dims it, gives it colours, or both.

    Its methods take the seconds since it started, and the light's number of pixels.
    """

    period_s: float = 1
    _: KW_ONLY
    # The gain at its trough, in place of TROUGH.
    low: float | None = None
    # Red, green and blue, 0 to 255. Without any, it has the light's own colour.
    colors: tuple[Color, ...] = ()
    # `effect_for` fills these in for one light: the colours as its mixes, and its gamma.
    palette: tuple[Mix, ...] = ()
    gamma: float = 1

    # What a named effect may set.
    PARAMETERS: ClassVar[tuple[str, ...]] = ("period", "low", "colors")
    TROUGH: ClassVar[float] = 1
    NEEDS_STRIP: ClassVar[bool] = False
    # Whether it changes with time.
    MOVES: ClassVar[bool] = True
    # Whether it goes one way once, like a fade.
    ONCE: ClassVar[bool] = False
    # Whether each light is at a point of its own in it, and its pixels never line up.
    RANDOM: ClassVar[bool] = False
    # Whether it is one fixed pattern that only looks random, as each light is ahead of another.
    STAGGERED: ClassVar[bool] = False
    # Whether it goes by the time of day, and not from when it was started.
    DAILY: ClassVar[bool] = False

    @property
    def trough(self) -> float:
        """Its least gain."""
        return self.TROUGH if self.low is None else self.low

    @property
    def has_colors(self) -> bool:
        """Whether its mix can differ from the light's own."""
        return bool(self.palette)

    @property
    def is_plain(self) -> bool:
        """Whether it has its usual trough and one colour, as a chip that times it must."""
        return self.trough == self.TROUGH and len(self.palette) <= 1

    @property
    def duration_s(self) -> float:
        """After how long it ends by itself."""
        return self.period_s if self.ONCE else math.inf

    @property
    def fading(self) -> bool:
        """Whether it is now drawn as a fade is, which sleeps from one step to the next."""
        return self.ONCE

    @property
    def next_step_at(self) -> float:
        """When a day comes to its next step."""
        return math.inf

    @property
    def keeps_place(self) -> bool:
        """Whether it goes on after a restart from where it would be. A short cycle need not."""
        return self.ONCE or self.period_s > LONG_S

    @property
    def rhythm(self) -> Hashable:
        """What effects must have in common to run in step."""
        return type(self).__name__, self.period_s

    def suits(self, pixel_count: int, colors: int) -> bool:
        """Return whether a light can show it. `pixel_count` is 0 unless that is a strip."""
        return (colors >= 3 or not self.colors) and (pixel_count > 0 or not self.NEEDS_STRIP)

    def started(self, _dice: Random, /) -> "Effect":
        """Return it as one light runs it. A random sequence has a position of its own in each."""
        return self

    def continuing(self, _earlier: "Effect", /) -> "Effect":
        """Return it as a light runs it that goes on from an effect with the same steps."""
        return self

    def periods(self, elapsed_s: float) -> float:
        """Return how many periods have passed, with the fraction of the present one."""
        return (elapsed_s + INSTANT_S) / self.period_s

    def moments(self) -> list[float]:
        """Return elapsed times among which is its brightest, give or take 3 %."""
        samples = range(SAMPLES * max(1, len(self.palette)))
        return [self.period_s * sample / SAMPLES for sample in samples]

    def next_change_s(self, elapsed_s: float) -> float:
        """Return the elapsed time before which it need not be drawn again."""
        return elapsed_s + self.period_s * _FINEST

    def gains(self, _elapsed_s: float, _count: int, /) -> Sequence[float]:
        """Return a factor on the brightness for each pixel, or one for all."""
        return UNDIMMED

    def stretched(self, gain: float) -> float:
        """Return a gain of its usual range as one that starts from `low`."""
        if self.low is None:
            return gain
        return min(1, self.low + (1 - self.low) * max(0, gain - self.TROUGH) / (1 - self.TROUGH))

    def mix(self, elapsed_s: float, _count: int, own: Mix, /) -> Mix:
        """Return the colour, given the light's own. Each period has the palette's next."""
        palette = self.palette
        return palette[int(self.periods(elapsed_s)) % len(palette)] if palette else own

    def gradient(self, positions: Iterable[float]) -> list[float]:
        """Return the mix of pixels that are so far round the palette.

        The colours are blended before gamma, so that the hues pass evenly.
        """
        size, gamma = len(self.palette), self.gamma
        places = [divmod(position % 1 * size, 1) for position in positions]
        return [
            (column[int(at) % size] * (1 - part) + column[(int(at) + 1) % size] * part) ** gamma
            for column in self._before_gamma
            for at, part in places
        ]

    @cached_property
    def _before_gamma(self) -> list[list[float]]:
        columns = zip(*self.palette, strict=True)
        return [[share ** (1 / self.gamma) for share in column] for column in columns]

    @cached_property
    def _top_mix(self) -> Mix:
        return tuple(map(max, zip(*self.palette, strict=True)))

    def top(self, own: Mix) -> tuple[Sequence[float], Mix]:
        """Return gains and a mix that it never passes."""
        return UNDIMMED, self._top_mix or own


class Steady(Effect):
    """No effect."""

    PARAMETERS = ()
    MOVES = False
