"""The registers of the LP3943 and its sisters, and how what the pins do is written in them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from enum import IntEnum

from ...buses.protocols import I2c
from ..registers import Registers
from .blinks import Drive
from .request import FULL_ON, GENERATORS

ADDRESSES = range(0x60, 0x68)
AUTO_INCREMENT = 0x10
PINS_PER_SELECTOR = 4
_PINS_PER_INPUT = 8
# What each generator holds after a reset. The selectors are zero.
_DEFAULT_DRIVE = Drive(0, 0x80)


class Register(IntEnum):
    """The register map. A chip has only the INPUT and LS registers that its pins need."""

    INPUT0 = 0x00
    INPUT1 = 0x01
    PSC0 = 0x02
    PWM0 = 0x03
    PSC1 = 0x04
    PWM1 = 0x05
    LS0 = 0x06
    LS1 = 0x07
    LS2 = 0x08
    LS3 = 0x09


class Selector(IntEnum):
    """What an output follows."""

    HIGH_IMPEDANCE = 0b00
    ON = 0b01
    DIM0 = 0b10
    DIM1 = 0b11


def selector_registers(pins: int, chosen: Mapping[int, Selector]) -> dict[int, int]:
    """Return the LS registers of a chip with so many pins. A pin that is not named is let go."""
    packed = sum(selector << 2 * pin for pin, selector in chosen.items())
    return dict(enumerate(packed.to_bytes(pins // PINS_PER_SELECTOR, "little"), Register.LS0))


def defaults(pins: int) -> dict[int, int]:
    """Return what the writable registers hold after a reset."""
    return dict(enumerate((*2 * _DEFAULT_DRIVE, *bytes(pins // PINS_PER_SELECTOR)), Register.PSC0))


def read_levels(bus: I2c, pins: Iterable[int]) -> int:
    """Return a bit for each pin that is high, from the INPUT registers that have these pins."""
    # One by one, because a PCA9532 must not start a burst at INPUT0.
    ports = sorted({pin // _PINS_PER_INPUT for pin in pins})
    return sum(bus.read(Register.INPUT0 + port, 1)[0] << _PINS_PER_INPUT * port for port in ports)


def _generators(held: Mapping[int, int]) -> list[Drive]:
    return [Drive(held[psc], held[psc + 1]) for psc in (Register.PSC0, Register.PSC1)]


def encode(drives: Sequence[Drive], held: Mapping[int, int]) -> dict[int, int]:
    """Return the registers, leaving each generator as it is where that will do."""
    generators = _generators(held)
    needed = list(dict.fromkeys(drive for drive in drives if 0 < drive.duty < FULL_ON))
    kept = {generators.index(drive) for drive in needed if drive in generators}
    free = [slot for slot in range(GENERATORS) if slot not in kept]
    for drive in [drive for drive in needed if drive not in generators]:
        generators[free.pop(0)] = drive

    selectors = {Drive(0, 0): Selector.HIGH_IMPEDANCE, Drive(0, FULL_ON): Selector.ON}
    selectors |= {drive: Selector(Selector.DIM0 + generators.index(drive)) for drive in needed}
    chosen = {pin: selectors[drive] for pin, drive in enumerate(drives)}
    timing = dict(enumerate((*generators[0], *generators[1]), Register.PSC0))
    return timing | selector_registers(len(drives), chosen)


class BurstRegisters(Registers):
    """Moves several registers in one transfer, once a read has shown that the chip can."""

    def __init__(self, pins: int, where: str, *, check_identity: bool) -> None:
        bits: dict[IntEnum, int] = {Register(register): 0xFF for register in defaults(pins)}
        super().__init__(bits, where, defaults(pins) if check_identity else None)
        self._bursts = False
        # A burst that fails may be a chip without auto-increment or a glitch, so it is retried.
        self._trials = 3

    def _plausible(self) -> bool:
        # `encode` never gives a generator the duty 0, or makes the two alike as a PCA9552 has them.
        first, second = _generators(self.held)
        if not (first.duty and second.duty) or first == second != _DEFAULT_DRIVE:
            return False
        # Nearly any bytes could be two blinks, so those count only on a chip with auto-increment.
        return self._bursts or first.prescaler == second.prescaler == 0

    def _read_burst(self) -> dict[int, int]:
        data = self.bus.read(AUTO_INCREMENT | Register.PSC0, len(self._bits))
        return dict(enumerate(data, Register.PSC0))

    def _read(self, registers: Collection[int]) -> dict[int, int]:
        if not self._bursts:
            return super()._read(registers)
        return {reg: value for reg, value in self._read_burst().items() if reg in registers}

    def _send(self, registers: Collection[int]) -> None:
        if self._bursts and registers:
            span = range(min(registers), max(registers) + 1)
            self.bus.write(AUTO_INCREMENT | span[0], bytes([self.held[reg] for reg in span]))
        else:
            super()._send(registers)

    def _send_all(self) -> None:
        self._bursts = False
        super()._send_all()

    def load(self) -> None:
        super().load()
        if self._trials:
            self._trials -= 1
            # Registers that are all alike would read the same without auto-increment.
            self._bursts = self._read_burst() == self.held and len({*self.held.values()}) > 1
            self._trials = 0

    def diagnostics(self) -> dict[str, object]:
        return {**super().diagnostics(), "auto_increment": self._bursts}
