"""Sends DDP on loopback, with headers as the common programs write them."""

import socket
import struct

PUSH = 0x41
MORE = 0x40
_HAS_TIMECODE = 0x10
XLIGHTS_SYNC = bytes.fromhex("41 00 80 01 00000000 0000")


def free_udp_port():
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def packet(data, *, flags=PUSH, sequence=1, kind=0x0B, target=1, offset=0, length=None):
    length = len(data) if length is None else length
    header = struct.pack(">BBBBIH", flags, sequence, kind, target, offset, length)
    timecode = b"time" if flags & _HAS_TIMECODE else b""
    return header + timecode + bytes(data)


def frame(data, kind, *, numbered=False, push_alone=False):
    """Return a frame's packets, which share one sequence number unless each is `numbered`."""
    offsets = range(0, len(data), 1440)
    packets = [
        packet(
            data[offset : offset + 1440],
            flags=PUSH if offset == offsets[-1] and not push_alone else MORE,
            sequence=1 + index if numbered else 1,
            kind=kind,
            offset=offset,
        )
        for index, offset in enumerate(offsets)
    ]
    return [*packets, XLIGHTS_SYNC] if push_alone else packets


PROGRAMS = {
    "LedFx": lambda data: frame(data, 0x0B),
    "older LedFx and HyperHDR": lambda data: frame(data, 0x01),
    "older Hyperion": lambda data: frame(data, 0x01, numbered=True),
    "Hyperion 2.2": lambda data: frame(data, 0x8B, numbered=True),
    "WLED": lambda data: frame(data, 0x0B, numbered=True),
    "xLights": lambda data: frame(data, 0, numbered=True),
    "xLights with sync": lambda data: frame(data, 0, numbered=True, push_alone=True),
}


class Sender:
    def __init__(self, port, source="127.0.0.1"):
        self.socket = socket.socket(type=socket.SOCK_DGRAM)
        self.socket.bind((source, 0))
        self._port = port

    def send(self, *datagrams):
        for datagram in datagrams:
            self.socket.sendto(datagram, ("127.0.0.1", self._port))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.socket.close()
