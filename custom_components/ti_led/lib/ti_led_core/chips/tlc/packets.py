"""Packets of one value a channel: the last channel first, and its top bit first."""

import struct
from binascii import hexlify, unhexlify
from collections.abc import Sequence
from functools import cache

FULL_GRAYSCALE = 4095
# The TLC5941 can lose the first bit of a packet. This byte falls off the far end.
LEAD = b"\x00"


@cache
def _digits(bits: int) -> list[str]:
    return [f"{value:0{bits}b}" for value in range(1 << bits)]


def pack(values: Sequence[int], bits: int) -> bytes:
    """Return the packet of values that have so many bits each."""
    digits = _digits(bits)
    number = int("".join([digits[value] for value in reversed(values)]), 2)
    return number.to_bytes(len(values) * bits // 8)


@cache
def _words(count: int) -> struct.Struct:
    return struct.Struct(f"<{count}H")


def pack_grayscale(steps: Sequence[int]) -> bytes:
    """Do as `pack` does, faster, since every frame needs it: 12 bits are three hex digits."""
    # Little-endian words, read backwards, are big-endian with the last channel first.
    digits = bytearray(hexlify(_words(len(steps)).pack(*steps)[::-1]))
    del digits[::4]
    return unhexlify(digits)


def lower_grayscale(one: bytes, other: bytes) -> bytes:
    """Return the packet in which each channel has the lower of its two values."""
    first, second = one.hex(), other.hex()
    values = (min(first[at : at + 3], second[at : at + 3]) for at in range(0, len(first), 3))
    return bytes.fromhex("".join(values))


def bit_string(data: bytes) -> str:
    """Return bytes as ones and zeros, in which a pattern can be found at any offset."""
    return f"{int.from_bytes(data):0{8 * len(data)}b}"


def flagged(flags: bytes) -> list[int]:
    """Return the channels whose bit is set in a packet of one bit each."""
    number = int.from_bytes(flags)
    return [channel for channel in range(number.bit_length()) if number >> channel & 1]
