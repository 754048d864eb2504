"""Puts packets together into frames, in the colours that a strip has."""

import struct
from collections.abc import Sequence
from operator import add

from .packet import GREY, RGB, RGBW, UNTYPED, Format, Packet

# After such a pause it may be another sender, with other habits.
_NEW_STREAM_S = 2.5
# A sender whose data goes on for this long without a push has stopped pushing. xLights pushes only
# its first frame, and its sync packets are broadcasts, which a router or `listen` may keep out.
_PUSH_OVERDUE_S = 0.5

# Each pixel's parts in the strip's order, and the value that stands for full light.
StreamFrame = tuple[Sequence[int], int]


class Assembler:
    """Holds one frame in the making and the latest complete one, however many packets come.

    The strip's bytes begin at `offset`. `alone` says that no other strip has bytes in the frame.
    """

    def __init__(
        self, pixel_count: int, parts: int, offset: int = 0, *, alone: bool = True
    ) -> None:
        self._pixel_count = pixel_count
        self._parts = parts
        self._offset = offset
        self._may_be_rgb = alone and not offset
        self._format = Format(UNTYPED, 1)
        self._buffer = bytearray()
        # How many bytes the sender has for this strip, with those that do not fit.
        self._length = 0
        self._heard_at = -_NEW_STREAM_S
        self._sender_pushes = False
        # When the first bytes came that are not yet in a complete frame.
        self._changed_at: float | None = None
        self._complete: tuple[bytes, Format] | None = None

    def add(self, packet: Packet, now: float) -> bool:
        """Take what fits of a packet, and return False if it has data but none for this strip."""
        form, offset, data, push = packet
        start, end = offset - self._offset, offset - self._offset + len(data)
        parts = form.parts or (max(self._parts, RGB) if self._may_be_rgb else self._parts)
        first, last = max(0, start), min(end, self._pixel_count * parts * form.part_bytes)
        if first < last:
            self._note_sender(form, now)
            self._buffer += bytes(max(0, first - len(self._buffer)))
            self._buffer[first:last] = data[first - start : last - start]
        if data and form == self._format:
            self._length = max(self._length, end)
        # The push of a long frame comes with its last packet, which may lie past the strip's end.
        self._sender_pushes |= push
        if self._changed_at is not None and (push or not self._sender_pushes):
            self._complete, self._changed_at = (bytes(self._buffer), self._layout()), None
        return first < last or not data

    def _note_sender(self, form: Format, now: float) -> None:
        if form != self._format or now - self._heard_at >= _NEW_STREAM_S:
            self._format, self._buffer, self._length = form, bytearray(), 0
            self._sender_pushes = False
        if self._changed_at is None:
            self._changed_at = now
        elif now - self._changed_at >= _PUSH_OVERDUE_S:
            self._sender_pushes = False
        self._heard_at = now

    def _layout(self) -> Format:
        """Untyped bytes are the strip's own channels, unless there are exactly three a pixel."""
        parts, part_bytes = self._format
        if parts != UNTYPED:
            return self._format
        is_rgb = self._may_be_rgb and self._length == self._pixel_count * RGB * part_bytes
        return Format(RGB if is_rgb else self._parts, part_bytes)

    def take(self) -> StreamFrame | None:
        """Return the latest complete frame, once."""
        if not self._complete:
            return None
        (data, (parts, part_bytes)), self._complete = self._complete, None
        size, full = self._pixel_count * parts * part_bytes, 256**part_bytes - 1
        data = data[:size].ljust(size, b"\0")
        if self._parts < RGB <= parts:
            values, parts = _strongest(data, parts, part_bytes), GREY
        else:
            values = _values(data, part_bytes)
        if parts != self._parts:
            values = _convert(values, parts, self._parts, full)
        return values, full


def _values(data: bytes, part_bytes: int) -> Sequence[int]:
    return data if part_bytes == 1 else struct.unpack(f">{len(data) // 2}H", data)


def _convert(values: Sequence[int], given: int, wanted: int, full: int) -> list[int]:
    """Turn grey, RGB or RGBW pixels into those of a strip with another number of parts."""
    planes = [values[part::given] for part in range(given)]
    dark = [0] * len(planes[0])
    if wanted > RGB:
        colors = [dark] * RGB if given == GREY else planes[:RGB]
        planes = [*colors, *[dark if given == RGB else planes[-1]] * (wanted - RGB)]
    elif given == RGBW:
        sums = (map(add, plane, planes[-1]) for plane in planes[:RGB])
        planes = [[min(full, value) for value in plane] for plane in sums]
    else:
        planes *= wanted
    result = dark * wanted
    for part, plane in enumerate(planes):
        result[part::wanted] = plane
    return result


def _strongest(data: bytes, parts: int, part_bytes: int) -> Sequence[int]:
    """Return each pixel's strongest part."""
    # A mono strip needs this for every frame, and a loop over 4096 pixels is too slow for a Pi.
    # So all pixels are compared at once, as fields of one long integer with a guard bit above each.
    bits, pixel_bytes = 8 * part_bytes, parts * part_bytes
    ones = int.from_bytes((1).to_bytes(pixel_bytes) * (len(data) // pixel_bytes))
    guards = ones << bits
    last_parts, pixels = guards - ones, int.from_bytes(data)
    best = pixels & last_parts
    for part in range(1, parts):
        other = (pixels >> part * bits) & last_parts
        # A pixel's guard bit survives the subtraction where `other` is at least as strong.
        wins = ((other | guards) - best) & guards
        best ^= (best ^ other) & (wins - (wins >> bits))
    return _values(best.to_bytes(len(data)), part_bytes)[parts - 1 :: parts]
