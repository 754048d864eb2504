"""The effects whose pixels someone else gives: a picture, a sequence of steps, and a stream."""

import math
from array import array
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import NamedTuple

from ..fade import INSTANT_S
from ..values import UNDIMMED, Color, Mix, blend, widened
from .base import Effect


class Still(NamedTuple):
    """A picture or a step, as one light shows it. A mix of None is the light's own colour."""

    gains: Sequence[float] = UNDIMMED
    mix: Mix | None = None


def _colors_in(pixels: Sequence[Color]) -> int:
    return 3 if any(len(pixel) > 1 for pixel in pixels) else 1


@dataclass(frozen=True)
class Picture(Effect):
    """A brightness or a colour for each pixel."""

    # Each is a level, or red, green and blue, or a part for each LED of a light with whites.
    pixels: tuple[Color, ...] = ()
    still: Still = Still()  # noqa: RUF009 - immutable
    PARAMETERS = ()
    MOVES = False

    @property
    def has_colors(self) -> bool:
        return self.still.mix is not None

    def suits(self, pixel_count: int, colors: int) -> bool:
        return pixel_count >= max(1, len(self.pixels)) and colors >= _colors_in(self.pixels)

    def gains(self, _elapsed_s: float, _count: int) -> Sequence[float]:
        return self.still.gains

    def mix(self, _elapsed_s: float, _count: int, own: Mix) -> Mix:
        return self.still.mix or own

    def top(self, own: Mix) -> tuple[Sequence[float], Mix]:
        return self.still.gains, self.still.mix or own


class Step(NamedTuple):
    """What a sequence fades to in `transition_s`, and then keeps for `hold_s`."""

    transition_s: float
    hold_s: float
    gain: float
    # At most one of these four is set.
    color: Color | None = None
    kelvin: int | None = None
    pixels: tuple[Color, ...] = ()
    is_random_color: bool = False
    # Whether it picks a new random colour, and does not keep that of the step before.
    picks_color: bool = False
    # A random hold is up to this much shorter or longer.
    spread_s: float = 0


def _colors_of(step: Step) -> int:
    if step.color or step.is_random_color:
        return 3
    return 2 if step.kelvin else _colors_in(step.pixels)


@dataclass(frozen=True)
class StepSequence(Effect):
    """A sequence. Its period is one round of its steps, and scales all their times."""

    steps: tuple[Step, ...] = ()
    repeat: int | None = None
    # `shown_by` fills these in for one light. Lights whose steps look alike have the same hash.
    still_of: Callable[[int], Still] = field(default=lambda _: Still(), compare=False)
    stills_hash: int = 0
    highest: Still = Still()  # noqa: RUF009 - immutable

    def __hash__(self) -> int:
        # It is looked up for each light at each command, and may hold a million numbers.
        return hash((self.period_s, len(self.steps), self.stills_hash))

    def shown_by(self, still_of: Callable[[int], Still]) -> "StepSequence":
        """Return it for a light that shows each step so, given its index.

        The stills are not kept, or lights with gammas of their own would each hold all of them.
        """
        stills = tuple(map(still_of, range(len(self.steps))))
        gains, mixes = [still.gains for still in stills], [mix for _, mix in stills if mix]
        highest, low = Still(_most(gains), _most(mixes) if mixes else None), min(map(min, gains))
        return replace(self, still_of=still_of, stills_hash=hash(stills), highest=highest, low=low)

    @property
    def has_colors(self) -> bool:
        return self.highest.mix is not None

    @property
    def duration_s(self) -> float:
        return self.period_s * (self.repeat or math.inf)

    @property
    def keeps_place(self) -> bool:
        return True

    @cached_property
    def _ends(self) -> Sequence[float]:
        # An array, since each light with a tuning of its own has a copy.
        return array("d", accumulate(step.transition_s + step.hold_s for step in self.steps))

    @property
    def lead_in_s(self) -> float:
        """The first step's transition, which at first starts from what the light showed."""
        return self.steps[0].transition_s * self.period_s / self._ends[-1]

    def suits(self, pixel_count: int, colors: int) -> bool:
        return pixel_count >= self._needs[0] and colors >= self._needs[1]

    @cached_property
    def _needs(self) -> tuple[int, int]:
        """The pixels and the colours that a light must have. Thousands of lights may ask."""
        colors = map(_colors_of, self.steps)
        return max(len(step.pixels) for step in self.steps), max(colors)

    def _position(self, elapsed_s: float) -> tuple[int, float, float]:
        """Return the step, how far its transition has come, and the periods at which it ends."""
        rounds, phase = divmod(self.periods(elapsed_s), 1)
        if self.repeat and rounds >= self.repeat:
            return len(self.steps) - 1, 1, self.repeat + 1
        total = self._ends[-1]
        index = bisect_right(self._ends, phase * total, hi=len(self.steps) - 1)
        step, left = self.steps[index], self._ends[index] - phase * total
        fades = left > step.hold_s and step.transition_s and (rounds or index)
        progress = max(0, 1 - (left - step.hold_s) / step.transition_s) if fades else 1
        return index, progress, rounds + self._ends[index] / total

    def moments(self) -> list[float]:
        return [self.period_s * end / self._ends[-1] - 2 * INSTANT_S for end in self._ends]

    def next_change_s(self, elapsed_s: float) -> float:
        _, progress, end = self._position(elapsed_s)
        return elapsed_s if progress < 1 else end * self.period_s

    def _between_steps(self, elapsed_s: float) -> tuple[int, int, float]:
        """Return the step that it comes from, the one that it goes to, and how far it is."""
        index, progress, _ = self._position(elapsed_s)
        return index - 1, index, progress

    def _stills_at(self, elapsed_s: float) -> tuple[Still, Still, float]:
        """Return the same, with each step as the light shows it."""
        last, index, progress = self._between_steps(elapsed_s)
        return recent_still(self.still_of, last), recent_still(self.still_of, index), progress

    def gains(self, elapsed_s: float, _count: int) -> Sequence[float]:
        origin, target, progress = self._stills_at(elapsed_s)
        return _between(origin.gains, target.gains, progress)

    def mix(self, elapsed_s: float, _count: int, own: Mix) -> Mix:
        if not self.has_colors:
            return own
        origin, target, progress = self._stills_at(elapsed_s)
        return _between(origin.mix or own, target.mix or own, progress)

    def top(self, own: Mix) -> tuple[Sequence[float], Mix]:
        return self.highest.gains, self.highest.mix or own


@lru_cache(maxsize=1024)
def recent_still(still_of: Callable[[int], Still], index: int) -> Still:
    """Return a step as one light shows it."""
    return still_of(index)


def _between(origin: Sequence[float], target: Sequence[float], progress: float) -> Sequence[float]:
    return target if progress == 1 or origin is target else blend(origin, target, progress)


def _most(rows: Sequence[Sequence[float]]) -> Sequence[float]:
    length = max(map(len, rows))
    return tuple(map(max, zip(*(widened(row, length) for row in rows), strict=True)))


class Stream(Effect):
    """Shows the latest frame that was received, and the light's own colour while there is none."""

    PARAMETERS = ()
    TROUGH = 0
    NEEDS_STRIP = True
    # Returns that frame as a mix. Unlike any other effect, each strip has a Stream of its own.
    latest: Callable[[], Mix] | None = None

    @property
    def has_colors(self) -> bool:
        return True

    def mix(self, elapsed_s: float, count: int, own: Mix) -> Mix:
        # The palette is black for a strip that is to be dark without a frame.
        return self.latest() if self.latest else super().mix(elapsed_s, count, own)

    def next_change_s(self, _elapsed_s: float) -> float:
        return math.inf

    def top(self, own: Mix) -> tuple[Sequence[float], Mix]:
        return UNDIMMED, (1,) * len(own)
