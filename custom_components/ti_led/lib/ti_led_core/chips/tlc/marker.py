"""Measures a chain by the time that a marker takes from SIN to SOUT. Nothing is latched."""

from ...buses.protocols import Spi
from .packets import LEAD, bit_string

# No shift of it matches itself.
_MARKER = bytes.fromhex("d3a5c6e17b29f480")
OVERHEAD_BYTES = len(LEAD + _MARKER + LEAD)
# Of one chip's shift register, while MODE is low.
REGISTER_BITS = {"TLC5947": 288, "TLC5940 or TLC5941": 192, "TLC5923": 16}
# Every register is a multiple of this, so SOUT may be sampled up to 7 clocks early or late.
_UNIT_BITS = 16


def measure(spi: Spi, filling: bytes) -> bytes:
    """Return what the registers held, or nothing if `filling` did not push the marker out."""
    received = bit_string(spi.transfer(LEAD + _MARKER + LEAD + filling))
    ahead = received.rpartition(bit_string(_MARKER))[0][: -8 * len(LEAD)]
    bits = (len(ahead) + _UNIT_BITS // 2 - 1) // _UNIT_BITS * _UNIT_BITS
    return int(ahead[-bits:], 2).to_bytes(bits // 8) if bits else b""


def chains_of(bits: int, likely_count: int) -> str:
    """Name the chains that are so many bits long, such as "2 x TLC5947"."""
    counts = {name: bits // width for name, width in REGISTER_BITS.items() if not bits % width}
    # TLC5923s fit any length.
    if len(counts) > 1 and counts["TLC5923"] != likely_count:
        del counts["TLC5923"]
    return ", or ".join(f"{count} x {name}" for name, count in counts.items())
