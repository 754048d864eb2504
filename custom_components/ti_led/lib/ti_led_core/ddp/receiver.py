"""Listens on a UDP port, on a thread of its own."""

import errno
import logging
import select
import socket
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from ipaddress import IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network

from ..guard import Guard
from .frames import Assembler
from .packet import MAX_BYTES, Packet, Refusal, parse

_LOGGER = logging.getLogger(__name__)

RETRY_S = 2
# After a bug, so that one that recurs does not take a whole core.
_PAUSE_S = 0.02
# In a flood, a frame is passed on after this many packets at the latest.
_BATCH = 64
_REASONS = {
    errno.EADDRINUSE: "another program or device is using it",
    errno.EACCES: "a port under 1024 needs root",
    errno.EADDRNOTAVAIL: "the address under `listen` is not one of this machine's",
}
# The refusals that a sender's settings cause are logged, once each.
_ADVICE = {
    Refusal.PAST_THE_END: "which lie outside it. Check the sender's pixel count, and `offset`.",
    Refusal.NOT_STREAMING: "as it is not showing its stream. Turn it on with the effect `stream`.",
    Refusal.NOT_ALLOWED: "which is not under `allow`. Add it there, if it is yours.",
    Refusal.OTHER_TYPE: "whose pixels are neither RGB, RGBW nor grey.",
}
# Loopback, private and link-local addresses. Python's `is_private` differs between releases, and
# takes in tunnels such as Teredo. 100.64.0.0/10 is left out, since a provider's customers share it.
_PRIVATE = (
    "127.0.0.0/8",
    "10.0.0.0/8",
    "172.16.0.0/12",
    "192.168.0.0/16",
    "169.254.0.0/16",
    "::1/128",
    "fc00::/7",
    "fe80::/10",
)
_EVERYBODY = ip_network("0.0.0.0/0")


def _is_among(networks: Sequence[IPv4Network | IPv6Network], sender: str) -> bool:
    address = ip_address(sender)
    # A port that listens on `::` sees an IPv4 sender as ::ffff:192.168.1.20.
    mapped = isinstance(address, IPv6Address) and address.ipv4_mapped
    return _EVERYBODY in networks or any(
        address in network or (mapped and mapped in network) for network in networks
    )


@dataclass(kw_only=True)
class Display:
    """A strip as a receiver knows it. The callbacks run on the receiver's thread."""

    name: str
    pixel_count: int
    parts: int
    # Its first byte in the sender's frame.
    offset: int
    # With nobody here, any private address may send.
    allow: Sequence[str]
    is_streaming: Callable[[], bool]
    # Gets `parts` linear values for each pixel, and the value that stands for full light.
    on_frame: Callable[[Sequence[int], int], None]
    # Packets, by what became of them.
    counts: dict[str, int] = field(
        default_factory=lambda: dict.fromkeys(("accepted", *map(str, Refusal)), 0)
    )

    def __post_init__(self) -> None:
        networks = [ip_network(sender, strict=False) for sender in self.allow or _PRIVATE]
        self.allows = lru_cache(maxsize=256)(partial(_is_among, networks))

    def count(self, refusal: Refusal | None, sender: str) -> None:
        """Note what became of a packet."""
        if refusal and not self.counts[refusal] and (advice := _ADVICE.get(refusal)):
            _LOGGER.warning("%s ignores DDP packets from %s, %s", self.name, sender, advice)
        self.counts[refusal or "accepted"] += 1


class Receiver:
    """Gives each of the strips on one port its part of the latest frame."""

    def __init__(self, listen: str, port: int, displays: Sequence[Display]) -> None:
        self.port = port
        self.displays = displays
        self._address = (listen, port)
        self._assemblers = self._new_assemblers()
        name = displays[0].name
        self._guard = Guard(_LOGGER, f"The DDP receiver of {name}")
        self._thread = threading.Thread(target=self._work, name=f"ddp {name}", daemon=True)
        self._socket: socket.socket | None = None
        # Why the port cannot be had. The receiver keeps trying.
        self.problem: str | None = None

    def _new_assemblers(self) -> list[Assembler]:
        alone = len({display.offset for display in self.displays}) == 1
        return [
            Assembler(display.pixel_count, display.parts, display.offset, alone=alone)
            for display in self.displays
        ]

    def start(self) -> None:
        """Start listening. On return, `problem` says whether the port could be had."""
        # Closing one end wakes the thread at the other.
        self._closer, self._closed = socket.socketpair()
        self._bind()
        self._thread.start()

    def close(self) -> None:
        """Free the port. On return, `on_frame` is not running and will not be called again."""
        if self._thread.is_alive():
            self._closer.close()
            self._thread.join()

    def _bind(self) -> None:
        family = socket.AF_INET6 if ":" in self._address[0] else socket.AF_INET
        port = None
        try:
            port = socket.socket(family, socket.SOCK_DGRAM)
            port.bind(self._address)
        except OSError as error:
            if port:
                port.close()
            self.problem = _REASONS.get(error.errno or 0) or error.strerror or str(error)
        else:
            port.setblocking(False)
            self._socket, self.problem = port, None

    def _work(self) -> None:
        with self._closed:
            while self._guard.run(self._listen) and not self._closed_within(_PAUSE_S):
                self._assemblers = self._new_assemblers()
        if self._socket:
            self._socket.close()

    def _closed_within(self, seconds: float) -> bool:
        # Unlike `select`, this takes the high file numbers that Home Assistant reaches.
        waiting = select.poll()
        waiting.register(self._closed, select.POLLIN)
        return bool(waiting.poll(seconds * 1000))

    def _listen(self) -> None:
        while not self._socket:
            if self._closed_within(RETRY_S):
                return
            self._bind()
        waiting = select.poll()
        for end in (self._closed, self._socket):
            waiting.register(end, select.POLLIN)
        while self._closed.fileno() not in dict(waiting.poll()):
            self._drain(self._socket)
            for display, assembler in zip(self.displays, self._assemblers, strict=True):
                if (frame := assembler.take()) and display.is_streaming():
                    display.on_frame(*frame)

    def _drain(self, port: socket.socket) -> None:
        now = time.monotonic()
        for _ in range(_BATCH):
            try:
                # One byte more than may come, so that too many are noticed.
                datagram, sender = port.recvfrom(MAX_BYTES + 1)
            except OSError:
                return
            self._share_out(parse(datagram), sender[0], now)

    def _share_out(self, packet: Packet | Refusal, sender: str, now: float) -> None:
        allowed = [display.allows(sender) for display in self.displays]
        refusal = packet if isinstance(packet, Refusal) else Refusal.PAST_THE_END
        # A packet that any strip on the port has a use for is no mistake of the sender's.
        used = False
        for assembler, is_allowed in zip(self._assemblers, allowed, strict=True):
            used |= is_allowed and isinstance(packet, Packet) and assembler.add(packet, now)
        for display, is_allowed in zip(self.displays, allowed, strict=True):
            if not (is_allowed and used):
                display.count(refusal if is_allowed else Refusal.NOT_ALLOWED, sender)
            else:
                display.count(None if display.is_streaming() else Refusal.NOT_STREAMING, sender)
