"""Measures a chain by what comes out of its far end. Nothing here latches, so no LED changes."""

from contextlib import suppress

from ..chips.tlc.families import TLC5947
from ..chips.tlc.marker import MARKER, OVERHEAD_BYTES, find_delay, measure
from ..chips.tlc.packets import LEAD, bit_string
from ..errors import HardwareError
from ..schema import wiring
from ..schema.table import Values
from .bench import Bench

# The longest register of any TLC chip.
LONGEST_BYTES = TLC5947.size
_MARKERS = 1000
_TRIES = 4


class Shifter:
    """The SPI bus of a chain, at a speed that can be changed."""

    def __init__(self, bench: Bench, values: Values) -> None:
        self._bench = bench
        self._values = values
        self._hardware = bench.hardware(values)
        # Enough to push a marker through far more chips than the settings say.
        self._reach = max(2 * wiring.CHAIN.of(values), 16) * LONGEST_BYTES
        # The bytes that the last measurement brought back, up to the marker's end.
        self.received = b""

    def open(self, hertz: int) -> None:
        """Open the bus, or open it anew at another speed."""
        self.close()
        self._hardware = self._bench.hardware({**self._values, wiring.SPI_SPEED.key: hertz})
        self._spi = self._hardware.open_spi()

    def transfer(self, data: bytes) -> bytes:
        """Shift bytes in, and return those that came out."""
        return self._spi.transfer(data)

    def close(self) -> None:
        """Release the bus."""
        with suppress(OSError, HardwareError):
            self._hardware.close()

    def delay(self) -> int | None:
        """Return after how many clocks a marker comes back, if it does."""
        for _ in range(_TRIES):
            self.received = self.transfer(LEAD + MARKER + bytes(self._reach))
            if (delay := find_delay(self.received)) is not None:
                self.received = self.received[: delay // 8 + OVERHEAD_BYTES]
                return delay
            if self.silent:
                break
        return None

    @property
    def silent(self) -> bool:
        """Whether MISO never moved in the last measurement."""
        return {*self.received} in ({0x00}, {0xFF})

    def held(self, size: int) -> bytes:
        """Return what a register of so many bytes held, wherever SOUT is sampled."""
        self.received = measure(self, bytes(size))
        return self.received

    def errors(self, delay: int) -> int:
        """Return how many bits of a thousand markers come back changed."""
        sent = MARKER * _MARKERS
        received = bit_string(self.transfer(LEAD + sent + bytes(delay // 8 + 1)))
        start = 8 * len(LEAD) + delay
        return (int(received[start : start + 8 * len(sent)], 2) ^ int.from_bytes(sent)).bit_count()
