"""The wires between the host and a model, and what can be wrong with them.

A wire goes by the name of the chip's pin that it belongs on: `sin`, `sclk`, `sout`, `xlat`, `mode`,
`blank`, `gsclk`, `xerr`, `cs`, `sda`, `scl` or `reset`. `sync` is the jumper from BLANK to a GPIO.
"""

import math
import random
from collections.abc import Callable

# The host reads these, and drives all the others.
HOST_INPUTS = frozenset({"sout", "xerr", "sync"})
_PROPER_PIN = {"sync": "blank"}


class Wires:
    """Says where each wire ends. The model then acts on whatever reaches its pins."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self._changed = changed
        self._random = random.Random(0)
        self._clear()

    def _clear(self) -> None:
        self.sound = True
        self._ends: dict[str, str | None] = {}
        self.stuck: dict[str, bool] = {}
        # The level at each SIN that the SOUT before it does not reach, by the chip's index.
        self.broken_links: dict[int, bool] = {}
        # The index of the chip whose SOUT goes to MISO, if that is not the last.
        self.miso_chip: int | None = None
        self.looped_back = False
        self._error_rate, self._errors_above_hz, self._errors_need_light = 0.0, 0, False

    def _note_fault(self) -> None:
        self.sound = False
        self._changed()

    def mend(self) -> None:
        """Put every wire right."""
        self._clear()
        self._changed()

    def replace(self, wire: str) -> None:
        """Put a new wire in one's place."""
        self._ends.pop(wire, None)
        self.stuck.pop(wire, None)
        self._changed()

    def cut(self, wire: str) -> None:
        """Leave both ends to their pull resistors. An input without one rests low."""
        self.move(wire, None)

    def move(self, wire: str, pin: str | None) -> None:
        """Put the chip's end of a wire on another of its pins."""
        self._ends[wire] = pin
        self._note_fault()

    def swap(self, one: str, other: str) -> None:
        """Exchange the chip's ends of two wires."""
        self._ends[one], self._ends[other] = self.end_of(other), self.end_of(one)
        self._note_fault()

    def stick(self, wire: str, *, high: bool) -> None:
        """Tie the end that listens to VCC or to ground."""
        self.stuck[wire] = high
        self._note_fault()

    def break_link(self, chip: int, *, high: bool = False) -> None:
        """Part a chip's SIN from the SOUT before it. The chip nearest MOSI is 0."""
        self.broken_links[chip] = high
        self._note_fault()

    def read_sout_of(self, chip: int | None) -> None:
        """Put MISO's wire on one chip's SOUT, or with None on the last one's."""
        self.miso_chip = chip
        self._note_fault()

    def loop_back(self, *, looped: bool = True) -> None:
        """Join MISO to MOSI at the header with a wire of its own, or take that away."""
        self.looped_back = looped
        self._note_fault()

    def add_noise(self, rate: float, *, above_hz: int = 0, only_lit: bool = False) -> None:
        """Flip this share of the data bits: always, above an SPI speed, or while LEDs are lit."""
        self._error_rate, self._errors_above_hz, self._errors_need_light = rate, above_hz, only_lit
        self._note_fault()

    def end_of(self, wire: str) -> str | None:
        """Return the chip's pin that a wire is on."""
        return self._ends.get(wire, _PROPER_PIN.get(wire, wire))

    def driver_of(self, pin: str) -> str | None:
        """Return the wire by which the host drives one of the chip's pins."""
        wires = (wire for wire in (pin, *self._ends) if wire not in HOST_INPUTS)
        return next((wire for wire in wires if self.end_of(wire) == pin), None)

    def intact(self, wire: str) -> bool:
        """Return whether a wire carries its signal to or from the right pin."""
        return self.end_of(wire) == _PROPER_PIN.get(wire, wire) and wire not in self.stuck

    @property
    def deliver_faithfully(self) -> bool:
        """Whether the chips get all that the host sends, whatever becomes of their answers."""
        driven = {*self._ends, *self.stuck} - HOST_INPUTS
        return all(map(self.intact, driven)) and not (self.broken_links or self._error_rate)

    def garble(self, data: bytes, lit: Callable[[], bool], hertz: float = math.inf) -> bytes:
        """Return data as it arrives at the other end."""
        if not self._error_rate or hertz <= self._errors_above_hz:
            return data
        if self._errors_need_light and not lit():
            return data
        garbled, bit = bytearray(data), 0.0
        while (bit := bit + self._random.expovariate(self._error_rate)) < 8 * len(data):
            garbled[int(bit) // 8] ^= 0x80 >> int(bit) % 8
        return bytes(garbled)
