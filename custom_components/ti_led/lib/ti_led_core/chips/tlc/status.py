"""The status that a TLC5941 chain pushes out on SOUT while a grayscale packet goes in."""

from typing import NamedTuple

from .packets import LEAD, flagged

# The bits that follow the status in a transfer. 7 is expected: the lead byte's 8, less one stale
# bit in front. A chip that loads it at XLAT has no stale bit, and SOUT can be read some clocks off.
_OFFSETS = range(4, 12)

# One chip's status, in bytes as they leave SOUT.
_SIZE = 24
_LOD = slice(0, 2)
_TEF_BYTE, _TEF_BIT = 2, 0x80
_ECHO = slice(3, 15)


class Status(NamedTuple):
    """A chain's fault flags."""

    open_channels: list[int]
    hot_chips: list[int]


def read_status(received: bytes, offset: int, dot_correction: bytes) -> Status | None:
    """Return the flags, or None if the dot correction is not echoed at this offset."""
    aligned = (int.from_bytes(received) >> offset).to_bytes(len(received))[len(LEAD) :]
    chips = [aligned[start : start + _SIZE] for start in range(0, len(aligned), _SIZE)]
    # A MISO that floats high would pass for full dot correction, but for the lead byte.
    if b"".join(chip[_ECHO] for chip in chips) != dot_correction or received[-1] == 0xFF:
        return None
    return Status(
        flagged(b"".join(chip[_LOD] for chip in chips)),
        [index for index, chip in enumerate(reversed(chips)) if chip[_TEF_BYTE] & _TEF_BIT],
    )


def echo_offsets(received: bytes, dot_correction: bytes) -> list[int]:
    """Return the offsets at which the dot correction is echoed."""
    return [offset for offset in _OFFSETS if read_status(received, offset, dot_correction)]
