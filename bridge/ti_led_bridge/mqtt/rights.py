"""Finds out whether the bridge can hear and be heard.

A broker may refuse a subscription openly, but most often it just drops what the user may not read
or write. So the bridge listens for two of its own messages: one among its states and commands, and
one among its announcements. The second is a description, which an adopted chip has too.
"""

import logging
from collections.abc import Callable, Sequence

from paho.mqtt.client import MQTTMessage

from .session import Session
from .topics import Topics

_LOGGER = logging.getLogger(__name__)

ECHO_S = 5
# A broker also drops messages while a flood of commands fills its queue.
_TRIES = 5


def _echoes(session: Session, topics: Sequence[str], publish: Callable[[int], None]) -> set[str]:
    """Publish until the first of these topics comes back, and return all that did."""
    heard: set[str] = set()

    def hear(message: MQTTMessage) -> None:
        if not message.retain:
            heard.add(message.topic)

    with session.watching(topics, hear):
        for attempt in range(_TRIES):
            publish(attempt)
            if session.wait(ECHO_S / _TRIES, lambda: topics[0] in heard):
                break
    return heard


class Rights:
    """Says once what the broker withholds, and once that it no longer does."""

    def __init__(self, topics: Topics, username: str | None) -> None:
        self._topics = topics
        self._user = f"the user {username}" if username else "anonymous clients"
        self._complaint: str | None = None
        self._commanded = False
        # No command could reach the bridge, so it must not say `online`.
        self.deaf = False

    @property
    def lacking(self) -> bool:
        """Whether the last check failed."""
        return self._complaint is not None

    def note_command(self) -> None:
        """Learn that a command has come through, which is as good as an echo."""
        self._commanded = True

    def check_hearing(self, session: Session, note: str, device_id: str) -> bool:
        """Retain the bridge's note, and return whether it comes back. That settles `deaf`.

        An ACL may let the bridge read commands and nothing else. So from the second try, it also
        sends itself a command, for the entity `status`, which no chip can have.
        """
        claim, command = self._topics.claim, self._topics.of(device_id, "status", "set")
        self._commanded = False

        def publish(attempt: int) -> None:
            session.publish(claim, note)
            if attempt:
                session.publish(command, note, retain=False)

        heard = _echoes(session, [claim, command], publish)
        self.deaf = not (heard or self._commanded)
        return claim in heard

    def check(
        self,
        session: Session,
        note: str,
        device_id: str,
        describe: Callable[[], None],
        refused: Sequence[str],
    ) -> None:
        """Publish the note and a chip's description again, and see that they come back."""
        unheard = set() if self.check_hearing(session, note, device_id) else {self._topics.claim}
        description = self._topics.chip(device_id).description
        if not _echoes(session, [description], lambda _: describe()):
            unheard.add(description)
        self._report(self._describe(refused, unheard))

    def _describe(self, refused: Sequence[str], unheard: set[str]) -> str | None:
        topics, troubles, rights = self._topics, [], []
        if refused:
            more = f" and {len(refused) - 1} more" if refused[1:] else ""
            troubles.append(f"refuses the subscription to {refused[0]}{more}")
        if topics.claim in unheard or set(refused) - set(topics.births):
            rights.append(f"read and write {topics.of('#')}")
        if topics.claim in unheard:
            troubles.append(f"does not pass on the bridge's own message to {topics.claim}")
        if unheard - {topics.claim}:
            troubles.append("does not pass the bridge's announcements back to it")
            rights.append(f"read and write {topics.announcements}")
        rights += [f"read {it}" for it in topics.births if it in refused]
        if not troubles:
            return None
        return f"The broker {', and '.join(troubles)}. Let {self._user} {', and '.join(rights)}."

    def _report(self, complaint: str | None) -> None:
        if complaint and complaint != self._complaint:
            _LOGGER.error("%s", complaint)
        elif self._complaint and not complaint:
            _LOGGER.info("The broker now gives the bridge the rights that it needs")
        self._complaint = complaint
