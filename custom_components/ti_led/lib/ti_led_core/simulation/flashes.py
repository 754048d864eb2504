"""Follows a grayscale counter through the cycles in which new values are latched."""

from collections.abc import Sequence
from typing import NamedTuple


class Position(NamedTuple):
    """A moment in a PWM cycle, whose counter stops at `end`. It is negative during BLANK."""

    cycle: int
    counter: float
    end: int


class Flashes:
    """An output turns on as a cycle starts, and off when the counter equals its value."""

    def __init__(self) -> None:
        self._earlier = 0
        self._cycle = -1
        self._counter = 0.0
        # The outputs that are still on in this cycle, each with the most that it was asked for.
        self._on: dict[int, int] = {}
        self._flashing = False

    @property
    def count(self) -> int:
        """The cycles in which an output gave over twice what each of its values asked."""
        return self._earlier + self._flashing

    def latch(self, old: Sequence[int], new: Sequence[int], position: Position) -> None:
        """Take the outputs' new values."""
        cycle, counter, end = position
        if counter < 0:
            return
        if cycle != self._cycle:
            self._earlier, self._cycle, self._counter = self.count, cycle, 0
            # Those that ask for half of the cycle cannot give twice that.
            self._on = {
                output: asked for output, asked in enumerate(old) if counter < asked < end / 2
            }
        self._on = {
            output: max(asked, new[output])
            for output, asked in self._on.items()
            if not self._counter < old[output] <= counter
        }
        self._counter = counter
        self._flashing = any(
            new[output] <= counter and asked < end / 2 for output, asked in self._on.items()
        )
