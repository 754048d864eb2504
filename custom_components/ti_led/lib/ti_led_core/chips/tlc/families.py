"""The shift registers of the TLC chips, and which chains have a measured length."""

from typing import NamedTuple

# SOUT may be sampled so many clocks early or late. Every register is a multiple of 16 bits long.
MAX_SLIP_BITS = 7


class Family(NamedTuple):
    """Chips whose shift registers are alike."""

    names: tuple[str, ...]
    outputs: int
    # Of one chip's register with MODE low and with MODE high. Without that pin they are equal.
    bits: int
    mode_high_bits: int

    @property
    def size(self) -> int:
        """The bytes of one chip's register with MODE low."""
        return self.bits // 8

    @property
    def dot_bits(self) -> int:
        """The bits of one output's dot correction, on a chip that has it."""
        return self.mode_high_bits // self.outputs


TLC5947 = Family(("TLC5947",), 24, 288, 288)
TLC5941 = Family(("TLC5940", "TLC5941"), 16, 192, 96)
TLC5923 = Family(("TLC5923",), 16, 16, 112)


def chips_in(delay: int, bits: int) -> int:
    """Return how many registers of so many bits make up a delay, or 0 if they cannot."""
    chips, rest = divmod(delay + MAX_SLIP_BITS, bits)
    return chips if rest <= 2 * MAX_SLIP_BITS else 0


def chains_with(delay: int, mode_high_delay: int | None = None) -> dict[Family, int]:
    """Return how many chips of each family would delay data so. TLC5923s fit nearly any delay."""
    return {
        family: chips
        for family in (TLC5947, TLC5941, TLC5923)
        if (chips := chips_in(delay, family.bits))
        and (mode_high_delay is None or chips == chips_in(mode_high_delay, family.mode_high_bits))
    }
