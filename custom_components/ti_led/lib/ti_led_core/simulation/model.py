"""What every model has: pins and buses as the host sees them, and a record of broken rules.

The public methods are the host's end of the wires. What `wires` lets through reaches the private
ones, which are the chip.
"""

import errno
import os
import random
from collections import defaultdict
from collections.abc import Callable

from ..schema import wiring
from ..schema.table import Values
from .board import Board
from .sensors import SensorLine
from .wires import Wires

# A period and a high time, in nanoseconds.
Pulses = tuple[int, int]
Signal = bool | Pulses

_PULLED_UP = frozenset({"blank", "reset", "cs"})
_INPUT_PINS = ("mode", "sin", "sclk", "xlat", "gsclk", "blank", "reset")
# More edges a second than this, each an interrupt, can freeze a small Pi.
_STORM_HZ = 100_000


def _os_error(number: int) -> OSError:
    return OSError(number, os.strerror(number))


class Model(Board):
    """A chip or chain with its LEDs. The attributes without an underscore may be set at will."""

    # False cuts the data wires, and the LEDs carry on.
    answering = True
    # The I2C address that the chip's pins give it, where that is not the one in the settings.
    strapped_address: int | None = None
    # A mask of the address pins that float, and read anew in each transfer.
    floating_address_pins = 0
    # One I2C controller takes a low SDA for an acknowledge and zeros, and another times out.
    low_sda_times_out = False

    def __init__(self, now: Callable[[], float], chips: int = 1) -> None:
        super().__init__(now)
        self._chips = chips
        self._random = random.Random(0)
        self._address = 0
        self._supply_inverted = False
        # What the host drives, and what arrives at the chip's pins.
        self._driven: dict[str, Signal | None] = {}
        self._pins: dict[str, Signal] = {}
        self._pwm: dict[str, Pulses | None] = {}
        self.wires = Wires(self._rewired)
        # The host's lines that have a sensor or a button, by GPIO number.
        self.gpio: defaultdict[int, SensorLine] = defaultdict(lambda: SensorLine(now))
        # The chip's own pins that something outside, such as a button, pulls to ground.
        self.grounded: set[int] = set()
        # The data sheet's rules that the host has broken.
        self.violations: set[str] = set()
        # The I2C data bytes that the chip has taken, without those that only name a register.
        self.bytes_written = 0
        # Whether the host has asked for the edges of a signal that has too many.
        self.edge_storm = False
        self._power_on_reset()

    def fit(self, values: Values) -> None:
        """Learn from a device's settings what is wired to the chip."""
        self._address = wiring.ADDRESS.of(values)
        self._supply_inverted = bool(values.get("supply_inverted"))
        if "supply" in wiring.lines(values) and "supply" not in self._driven:
            self._switch_supply(on=False)

    @property
    def flashes(self) -> int:
        """The PWM cycles in which an output gave over twice what its old and new values ask.

        Only a chip that takes new values in the middle of a cycle has any.
        """
        return 0

    @property
    def _listening(self) -> bool:
        return self.powered and self.answering and self._pins.get("reset") is not False

    def _rule(self, kept: object, rule: str) -> None:
        # The host is not to blame for what faulty wires make of its signals, and with the supply
        # pin off it must take them all low.
        if not kept and self._supply_switched_on and self.wires.deliver_faithfully:
            self.violations.add(rule)

    def _lit(self) -> bool:
        return any(self.emitted())

    def drive_pin(self, name: str, *, high: bool) -> None:
        """Take a level that the host drives."""
        self._drive(name, high)
        if name == "supply":
            self._switch_supply(on=high != self._supply_inverted)

    def level_left_on(self, name: str) -> bool:
        """Return the level that the host last drove. Before that, the supply pin rests at off."""
        return self._driven.get(name, name == "supply" and self._supply_inverted) is True

    def pwm(self, name: str) -> Pulses | None:
        """Return what `set_pwm` last gave a pin."""
        return self._pwm.get(name)

    def set_pwm(self, name: str, signal: Pulses | None) -> None:
        """Take a pin's period and high time in nanoseconds, or None when it stops."""
        self._pwm[name] = signal
        steady = signal and not 0 < signal[1] < signal[0]
        self._drive(name, bool(signal[1]) if signal and steady else signal)

    def _drive(self, wire: str, signal: Signal | None) -> None:
        self._driven[wire] = signal
        if self.wires.sound:
            self._arrive(wire, signal)
        elif (pin := self.wires.end_of(wire)) in _INPUT_PINS:
            self._catch_up()
            self._arrive(pin, self._reaching(pin))

    def _reaching(self, pin: str) -> Signal | None:
        wire = self.wires.driver_of(pin)
        return None if wire is None else self.wires.stuck.get(wire, self._driven.get(wire))

    def _rewired(self) -> None:
        for pin in _INPUT_PINS:
            self._arrive(pin, self._reaching(pin))

    def _arrive(self, pin: str, signal: Signal | None) -> None:
        pull = pin in _PULLED_UP
        before = self._pins.get(pin, pull)
        after = self._pins[pin] = pull if signal is None else signal
        if after != before:
            self._pin_changed(pin, before)

    def _pin_changed(self, pin: str, before: Signal) -> None:
        """Act on a new signal at one of the chip's pins."""
        if pin == "reset" and before:
            self._power_on_reset()

    def _catch_up(self) -> None:
        """Act on the pulses that a misplaced wire has brought since the host last did anything."""

    def _output(self, pin: str) -> bool | None:  # noqa: ARG002 - for subclasses
        """Return the level that the chip drives on a pin, if it does."""
        return None

    def signal_on(self, wire: str) -> Signal:
        """Return what is at the host's end of a wire that it reads. Only MISO rests low."""
        if wire in self.wires.stuck:
            return self.wires.stuck[wire]
        pin = self.wires.end_of(wire)
        if pin in _INPUT_PINS:
            signal = self._reaching(pin)
            signal = True if signal is None and pin in _PULLED_UP else signal
        else:
            signal = self._output(pin) if pin and self._listening else None
        return wire != "sout" if signal is None else signal

    def read_pin(self, wire: str) -> bool:
        """Return the level that the host reads. It meets pulses at a random moment."""
        signal = self.signal_on(wire)
        return signal if isinstance(signal, bool) else self._random.random() < signal[1] / signal[0]

    def read_xerr(self) -> bool:
        """Return the level of the error output, which has a pull-up."""
        return self.read_pin("xerr")

    def sync_edges(self, since: float) -> list[float]:
        """Return when the latest pulses reached the sync pin. They rise at each whole period."""
        if isinstance(signal := self.signal_on("sync"), bool):
            return []
        period_ns = signal[0]
        self.edge_storm |= period_ns * _STORM_HZ < 1e9
        last = round(self._now() * 1e9) // period_ns
        latest = (cycle * period_ns / 1e9 for cycle in range(last - 15, last + 1))
        return [edge for edge in latest if edge > since]

    def spi_transfer(self, data: bytes, hertz: int) -> bytes:
        """Take the bytes on MOSI while chip select is low, and return those on MISO."""
        wires = self.wires
        if wires.sound:
            return self._spi_transfer(data, hertz)
        self._catch_up()
        sent = wires.garble(data, self._lit, hertz)
        miswired = any(wires.end_of(wire) in {*_INPUT_PINS} - {wire} for wire in ("sin", "sclk"))
        received = self._bit_by_bit(sent) if miswired else self._byte_by_byte(sent, hertz)
        return data if wires.looped_back else wires.garble(received, self._lit, hertz)

    def _byte_by_byte(self, sent: bytes, hertz: int) -> bytes:
        """Make a transfer whose clock and data reach their own pins or none."""
        wires = self.wires
        if not wires.intact("sin"):
            sent = (b"\xff" if self._pins.get("sin") else b"\0") * len(sent)
        miso = None if "sout" in wires.stuck else wires.end_of("sout")
        if wires.intact("sclk") and wires.intact("cs"):
            shifted_out = self._spi_transfer(sent, hertz)
            if miso == "sout":
                return shifted_out
        return sent if miso == "sin" else (b"\xff" if self.read_pin("sout") else b"\0") * len(sent)

    def _bit_by_bit(self, sent: bytes) -> bytes:
        """Make a transfer whose clock or data arrives at another of the chip's inputs."""
        data_pin, clock_pin = (self.wires.end_of(wire) or "" for wire in ("sin", "sclk"))
        received = []
        for bit in f"{int.from_bytes(sent):0{8 * len(sent)}b}":
            self._arrive(data_pin, bit == "1")
            received.append("01"[self.read_pin("sout")])
            self._arrive(clock_pin, True)
            self._arrive(clock_pin, False)
        self._arrive(data_pin, False)
        return int("".join(received), 2).to_bytes(len(sent))

    def _spi_transfer(self, data: bytes, hertz: int) -> bytes:
        raise NotImplementedError

    def _addressed(self, address: int | None = None) -> bool:
        """Return whether the chip hears an I2C transfer, or raise what the host's driver would."""
        wires = self.wires
        if not wires.sound:
            sda_low, scl_low = (wires.stuck.get(wire) is False for wire in ("sda", "scl"))
            if scl_low or (sda_low and self.low_sda_times_out):
                raise _os_error(errno.ETIMEDOUT)
            if sda_low:
                return False
            if not (wires.intact("sda") and wires.intact("scl")):
                raise _os_error(errno.EREMOTEIO)
        own = self.strapped_address or self._address
        if self.floating_address_pins:
            own ^= self._random.getrandbits(3) & self.floating_address_pins
        if not self._listening or own != (address or self._address):
            raise _os_error(errno.EREMOTEIO)
        return True

    def i2c_write(self, data: bytes) -> None:
        """Take the bytes of an I2C write that follow the address."""
        if self._addressed():
            self.bytes_written += len(data[1:])
            self._i2c_write(self.wires.garble(data, self._lit))

    def i2c_read(self, count: int, address: int | None = None) -> bytes:
        """Answer an I2C read, by default at the address in the settings."""
        if not self._addressed(address):
            return bytes(count)
        return self.wires.garble(self._i2c_read(count), self._lit)

    def _i2c_write(self, data: bytes) -> None:
        raise NotImplementedError

    def _i2c_read(self, count: int) -> bytes:
        raise NotImplementedError
