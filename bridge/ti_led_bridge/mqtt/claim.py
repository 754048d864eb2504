"""Finds out whether another bridge has this one's ID.

A broker drops a client when another connects under its name, so two such bridges take turns and
never meet. Each therefore leaves a retained note in every session: a name for its run, and how
many sessions that run has had. A note from another run may be a dead one's. One whose count has
grown is from a bridge that is alive.
"""

import logging
import secrets

from paho.mqtt.client import MQTTMessage

from .topics import Topics

_LOGGER = logging.getLogger(__name__)


class Claim:
    """One run's claim to its ID. The bridge that was there first keeps it."""

    def __init__(self, topics: Topics) -> None:
        self._bridge_id = topics.bridge_id
        self._run = secrets.token_hex(8)
        self._sessions = 0
        self._other: tuple[str, int] | None = None
        self._warned = False
        self.lost = False

    @property
    def undisputed(self) -> bool:
        """Whether nothing so far hints at a rival: no note, and no session cut short."""
        return self._other is None and self._sessions == 1

    def renew(self) -> str:
        """Return the note for a new session."""
        self._sessions += 1
        return f"{self._run} {self._sessions}"

    def read(self, message: MQTTMessage) -> None:
        """Take in the note that the broker has."""
        run, _, count = message.payload.decode(errors="replace").partition(" ")
        if run == self._run or not (count.isdecimal() and len(count) < 20):
            return
        if self._other and run == self._other[0]:
            self.lost |= int(count) > self._other[1]
        elif self._sessions and not self._warned:
            self._warned = True
            _LOGGER.error(
                "Another bridge has connected with this one's ID, %s. "
                "Give each a bridge.id of its own.",
                self._bridge_id,
            )
        self._other = (run, int(count))
