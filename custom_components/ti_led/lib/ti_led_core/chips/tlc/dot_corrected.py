"""What the chains with dot correction share: a second register, which MODE selects, and XERR."""

from collections.abc import Sequence
from typing import Self

from ...buses.protocols import Hardware
from ...clock import Clock
from ...errors import Fault
from ...schema.table import Values
from . import marker
from .chain import MODE, Chain
from .faults import OpenLeds


class DotCorrectedChain(Chain):
    """Only a TLC5940 may lack the wire to MODE, and then gets no dot correction."""

    def __init__(self, values: Values, clock: Clock) -> None:
        super().__init__(values, clock)
        self._open_leds = OpenLeds()
        self._steps: Sequence[int] = ()

    def inherit(self, earlier: Self) -> None:
        super().inherit(earlier)
        # An open LED shows only while it is on, so one that is off now would seem mended.
        if (earlier._where, earlier._chips) == (self._where, self._chips):
            self._open_leds = earlier._open_leds

    def open(self, hardware: Hardware) -> None:
        super().open(hardware)
        self._pins.open_mode()
        self._pins.open_xerr()

    def _idle(self) -> None:
        super()._idle()
        self._pins.set_mode(high=False)

    def _begin(self) -> bytes | None:
        held = super()._begin()
        # Dot correction would go into the other register, and flash half the LEDs at full.
        if self._readback and self._ignores_mode(self._size):
            raise self._wire_fault(Fault.MODE_STUCK, MODE)
        return held

    def _is_own_kind(self, size: int) -> bool:
        return not self._ignores_mode(size) if self._pins.mode else super()._is_own_kind(size)

    def _ignores_mode(self, size: int) -> bool:
        """Return whether a chain of so many bytes is just as long while MODE is high."""
        if not self._pins.mode:
            return False
        dot_size = size // self.FAMILY.size * self.FAMILY.mode_high_bits // 8
        with self._pins.mode_high():
            held = marker.measure(self._spi, bytes(max(size, dot_size)))
        return len(held) == size

    def _latch_dot_correction(self, packet: bytes) -> None:
        if self._pins.mode:
            with self._pins.mode_high():
                self._spi.transfer(packet)
                self._pins.pulse_xlat()
