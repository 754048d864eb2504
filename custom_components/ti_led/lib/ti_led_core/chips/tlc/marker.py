"""Measures a chain by the time that a marker takes from SIN to SOUT. Nothing is latched."""

from ...buses.protocols import Spi
from .families import MAX_SLIP_BITS
from .packets import LEAD, bit_string

# No shift of it matches itself.
MARKER = bytes.fromhex("d3a5c6e17b29f480")
OVERHEAD_BYTES = len(LEAD + MARKER + LEAD)


def find_delay(received: bytes) -> int | None:
    """Return after how many clocks the marker came back, if it did. It was sent after LEAD."""
    start = bit_string(received).rfind(bit_string(MARKER))
    return None if start < 0 else start - 8 * len(LEAD)


def measure(spi: Spi, filling: bytes) -> bytes:
    """Return what the registers held, or nothing if `filling` did not push the marker out."""
    received = spi.transfer(LEAD + MARKER + LEAD + filling)
    delay = find_delay(received) or 0
    bits = (delay + MAX_SLIP_BITS) // 16 * 16
    return int(bit_string(received)[:delay][-bits:], 2).to_bytes(bits // 8) if bits > 0 else b""


def is_packet(held: bytes, packet: bytes) -> bool:
    """Return whether `measure` found this packet. A late sample of SOUT loses the first bits."""
    return held[1:] == packet[1:]
