"""Keeps a request from being obeyed after its sender has given up.

After a gap in the Wi-Fi, TCP delivers what was sent long before. A Pi has no clock of its own for
the time of day, so a deadline counts on the bridge's monotonic clock, which each reply tells.
"""

from dataclasses import dataclass
from typing import Protocol

TIMEOUT_S = 4
# A deadline that is further off was not worked out from this bridge's clock.
MAX_TIMEOUT_S = 30
# Two crystals of 100 ppm drift apart by at most this share of the time.
_DRIFT = 2e-4


@dataclass(frozen=True)
class Deadline:
    """A time on the clock of one run of a bridge."""

    run: str
    clock: float

    def is_open(self, run: str, clock: float) -> bool:
        """Return whether a bridge with this run and this time may still obey."""
        return self.run == run and 0 < self.clock - clock <= MAX_TIMEOUT_S


class _Stamped(Protocol):
    @property
    def run(self) -> str: ...
    @property
    def clock(self) -> float: ...


class BridgeClock:
    """The sender's estimate of a bridge's clock. It runs behind, so deadlines err early."""

    def __init__(self) -> None:
        self._heard: tuple[_Stamped, float] | None = None

    def learn(self, reply: _Stamped, now: float) -> None:
        """Take the time from a reply that arrived at `now`, on the sender's monotonic clock."""
        self._heard = (reply, now)

    def deadline(self, now: float, seconds: float) -> Deadline | None:
        """Return the deadline so many seconds from now, or None before the first reply."""
        if not self._heard:
            return None
        reply, then = self._heard
        return Deadline(reply.run, reply.clock + (now - then) * (1 - _DRIFT) + seconds)

    def age_of(self, message: _Stamped, now: float) -> float:
        """Return the least time for which a message has been on its way."""
        present = self.deadline(now, 0)
        return present.clock - message.clock if present and present.run == message.run else 0
