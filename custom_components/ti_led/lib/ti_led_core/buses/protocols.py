"""What a driver needs of its wires. A failed transfer raises OSError."""

from collections.abc import Callable, Collection
from typing import Protocol

from ..schema.inputs import Input


class I2c(Protocol):
    """One address on an I2C bus."""

    def write(self, register: int, data: bytes) -> None:
        """Send the register byte and the data, in one transfer."""

    def read(self, register: int, count: int) -> bytes:
        """Send the register byte, and read after a repeated start."""


class Spi(Protocol):
    """An SPI device in mode 0, most significant bit first."""

    def transfer(self, data: bytes) -> bytes:
        """Shift the bytes out and return those that came in."""


class OutputPin(Protocol):
    """A GPIO line that the host drives."""

    def write(self, high: bool, /) -> None:
        """Set the level."""


class InputPin(Protocol):
    """A GPIO line that the host reads."""

    def read(self) -> bool:
        """Return whether the line is high."""

    def close(self) -> None:
        """Give the line back."""


class EdgeInput(Protocol):
    """A GPIO line whose rising edges are noted as they come."""

    def edges(self) -> list[float]:
        """Return the clock's time at each of the latest edges since the last call."""

    def close(self) -> None:
        """Give the line back, which ends its interrupts."""


class WatchedInput(InputPin, Protocol):
    """A GPIO line with a sensor or a button on it."""

    def changes(self) -> list[tuple[float, bool]]:
        """Return the latest edges since the last call: the clock's time, and whether it rose."""


class Pwm(Protocol):
    """A hardware PWM channel. It keeps running when the process ends."""

    def running(self) -> tuple[int, int] | None:
        """Return the period and high time in nanoseconds, or None if it is stopped."""

    def run(self, period_ns: int, high_ns: int) -> None:
        """Start the channel, or change it."""

    def stop(self) -> None:
        """Stop the channel and give it back."""


class Hardware(Protocol):
    """Opens one device's wires. Pins and channels go by the chip's names for them."""

    def open_i2c(self) -> I2c:
        """Open the chip's I2C address."""

    def open_spi(self) -> Spi:
        """Open the chip's SPI device."""

    def open_output(self, name: str, *, high: bool) -> OutputPin:
        """Claim a line, and drive it from the first instant."""

    def open_input(self, name: str) -> InputPin:
        """Claim a line for reading, with a pull-up."""

    def peek(self, name: str) -> bool:
        """Return whether a line is high, without changing its direction or its level."""

    def open_edges(self, name: str) -> EdgeInput:
        """Claim a line for its rising edges, with a pull-up."""

    def watch_input(self, wired: Input, on_edge: Callable[[], None]) -> WatchedInput:
        """Claim an input's GPIO. It outlasts `close`, since it works while the chip is away."""

    def open_pwm(self, name: str) -> Pwm:
        """Claim a PWM channel without disturbing it."""

    def close(self, keep: Collection[str] = ()) -> None:
        """Release all that was opened but the pins in `keep`, and leave the levels as they are."""
