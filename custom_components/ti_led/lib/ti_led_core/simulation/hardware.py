"""Wires that lead to a model instead of a pin header."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass

from ..errors import Fault, HardwareError
from ..schema import wiring
from ..schema.inputs import Input
from ..schema.table import Values
from .model import Model
from .sensors import SensorLine


@dataclass
class _Bus:
    model: Model
    hertz: int = 0

    def write(self, register: int, data: bytes) -> None:
        self.model.i2c_write(bytes([register]) + data)

    def read(self, register: int, count: int) -> bytes:
        self.model.i2c_write(bytes([register]))
        return self.model.i2c_read(count)

    def transfer(self, data: bytes) -> bytes:
        return self.model.spi_transfer(data, self.hertz)


@dataclass
class _Pin:
    model: Model
    name: str

    def write(self, high: bool, /) -> None:
        self.model.drive_pin(self.name, high=high)

    def read(self) -> bool:
        return self.model.read_pin(self.name)

    def running(self) -> tuple[int, int] | None:
        return self.model.pwm(self.name)

    def run(self, period_ns: int, high_ns: int) -> None:
        self.model.set_pwm(self.name, (period_ns, high_ns))

    def stop(self) -> None:
        self.model.set_pwm(self.name, None)

    def close(self) -> None:
        """Nothing is held."""


class _Edges:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._since = -math.inf
        # Edges from before the line was claimed are dropped.
        self.edges()

    def edges(self) -> list[float]:
        edges = self._model.sync_edges(self._since)
        self._since = max(edges, default=self._since)
        return edges

    def close(self) -> None:
        """Nothing is held."""


class SimulatedHardware:
    """Like the real wires, these keep their levels and their PWM when they are closed."""

    def __init__(self, model: Model, values: Values) -> None:
        self._model = model
        self._values = values
        model.fit(values)

    def open_i2c(self) -> _Bus:
        return _Bus(self._model)

    def open_spi(self) -> _Bus:
        return _Bus(self._model, wiring.SPI_SPEED.of(self._values))

    def open_output(self, name: str, *, high: bool) -> _Pin:
        pin = _Pin(self._model, name)
        pin.write(high)
        return pin

    def open_input(self, name: str) -> _Pin:
        return _Pin(self._model, name)

    def peek(self, name: str) -> bool:
        return self._model.level_left_on(name)

    def open_edges(self, name: str) -> _Edges:  # noqa: ARG002 - only the sync pin has edges
        return _Edges(self._model)

    def watch_input(self, wired: Input, on_edge: Callable[[], None]) -> SensorLine:
        if (line := self._model.gpio[wired.gpio or 0]).busy:
            raise HardwareError(
                Fault.LINE_BUSY, where=f"GPIO {wired.gpio} ({wired.name or wired.id})"
            )
        # Without a pull, it is taken to have a resistor of its own, towards off.
        high = wired.on_while_low if wired.pull == "none" else wired.pull == "up"
        line.claim(pulled_high=high, on_edge=on_edge)
        return line

    def simulate_input(self, wired: Input, *, high: bool) -> None:
        """Put a level on an input's wire."""
        if wired.channel is None:
            self._model.gpio[wired.gpio or 0].drive(high=high)
        elif high:
            self._model.grounded.discard(wired.channel)
        else:
            self._model.grounded.add(wired.channel)

    def open_pwm(self, name: str) -> _Pin:
        return _Pin(self._model, name)

    def close(self, keep: Collection[str] = ()) -> None:
        """Nothing is held."""
