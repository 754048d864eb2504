"""The LP3936's registers, and how they are reached over SPI."""

from enum import IntEnum, IntFlag

from ...buses.protocols import I2c, Spi
from ..registers import Registers

ADDRESSES = range(0x36, 0x37)


class Register(IntEnum):
    """The register map."""

    CONTROL = 0x00
    RED_ON = 0x01
    RED_OFF = 0x02
    GREEN_ON = 0x03
    GREEN_OFF = 0x04
    BLUE_ON = 0x05
    BLUE_OFF = 0x06
    RED_SLOPE_DUTY = 0x07
    GREEN_SLOPE_DUTY = 0x08
    BLUE_SLOPE_DUTY = 0x09
    MAIN_CURRENT = 0x0A
    ENABLES = 0x0B
    AMBIENT = 0x0C
    BOOST = 0x0D
    SUB_CURRENT = 0x2A
    EXTERNAL_PWM = 0x2B


class Control(IntFlag):
    """The bits of CONTROL. Bits 5 and 4 are the cycle."""

    RGB_PWM = 0x80
    RGB_START = 0x40
    RED_SWITCH = 0x08
    GREEN_SWITCH = 0x04
    BLUE_SWITCH = 0x02
    SWITCHES = RED_SWITCH | GREEN_SWITCH | BLUE_SWITCH
    PFM_MODE = 0x01


class Enables(IntFlag):
    """The bits of ENABLES."""

    OVERFLOW = 0x80
    NSTBY = 0x40
    BOOST = 0x20
    FLASH = 0x10
    AMBIENT_AVERAGING = 0x08
    AMBIENT_ADC = 0x04
    WHITE_GROUPS = 0x03


# The data sheet does not say what an unused bit reads as.
WRITABLE_BITS: dict[IntEnum, int] = {
    **{register: 0xFF for register in Register if register is not Register.AMBIENT},
    **{register: 0x7F for register in Register if Register.RED_ON <= register <= Register.BLUE_OFF},
    Register.ENABLES: 0x7F,
    Register.EXTERNAL_PWM: 0x1F,
}
DEFAULTS: dict[int, int] = {
    **dict.fromkeys(WRITABLE_BITS, 0),
    Register.ENABLES: 0x20,
    Register.BOOST: 0x07,
    Register.EXTERNAL_PWM: 0x1C,
}
# These two never hold the same value, and a reset changes both.
CANARIES = (Register.CONTROL, Register.EXTERNAL_PWM)
BOOST_VOLTS = (4.10, 4.25, 4.40, 4.55, 4.70, 4.85, 5.00, 5.15, 5.30)


def boost_code(volts: float) -> int:
    """Return what BOOST holds for a voltage: N ones for the Nth, counted from 0."""
    return (1 << BOOST_VOLTS.index(volts)) - 1


class MicroWire:
    """Register access over SPI, with the calls that I2C has."""

    def __init__(self, spi: Spi) -> None:
        self._spi = spi

    def write(self, register: int, data: bytes) -> None:
        self._spi.transfer(bytes([register << 1 | 1]) + data)

    def read(self, register: int, count: int) -> bytes:
        # The first frame names the register, and the second brings its value.
        frame = bytes([register << 1, 0])
        self._spi.transfer(frame)
        return self._spi.transfer(frame)[-count:]


def canary_frames(bus: I2c) -> list[bytes]:
    """Read the canaries over SPI. They differ only if a chip answers."""
    # Whole frames, so that it does not matter where in them the value comes.
    return [bus.read(register, 2) for register in CANARIES]


class I2cRegisters(Registers):
    """Registers at an address that battery gauges have too."""

    def _plausible(self) -> bool:
        held = self.held
        # The driver leaves each ON at 0, and a boost code is a run of ones.
        on_times = (held[Register.RED_ON], held[Register.GREEN_ON], held[Register.BLUE_ON])
        is_boost_code = not held[Register.BOOST] & held[Register.BOOST] + 1
        return is_boost_code and not any(on_times) and any(held.values())


class SpiRegisters(Registers):
    """Registers on a bus where nothing acknowledges."""

    def probe(self) -> None:
        if len({*canary_frames(self.bus)}) == 1:
            raise self._no_answer()
