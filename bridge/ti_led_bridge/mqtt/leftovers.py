"""Clears the retained topics that an earlier configuration or owner left on the broker.

They are found in two ways. The broker can be asked for this bridge's announcements, but it answers
with only as many as its queue holds. So the bridge also keeps a list of what it has published.

An entity's state is cleared a moment after its announcement. Home Assistant takes time to remove
an entity, and until then it logs three errors for an empty state.
"""

import json
import logging
import math
import threading
import time
from collections.abc import Callable
from collections.abc import Set as AbstractSet
from pathlib import Path

from paho.mqtt.client import MQTTMessage

from ti_led_core.remote import is_topic

from ..storage.files import replace_file, sibling
from . import discovery
from .session import Session
from .topics import Topics

_LOGGER = logging.getLogger(__name__)

_VERSION = 1
# Nothing marks the end of a broker's retained messages but a silence.
_QUIET_S = 0.3
# The time that Home Assistant gets: at least, for each entity, and at most.
GRACE_S, _GRACE_EACH_S, _LONGEST_GRACE_S = 1, 0.005, 5


class Leftovers:
    """Knows which topics may be on the broker, and clears those that are not current."""

    _session: Session

    def __init__(
        self,
        topics: Topics,
        current: Callable[[], AbstractSet[str]],
        state_file: Path,
        announcing: threading.RLock,
    ) -> None:
        self._topics = topics
        self._current = current
        self._list_file = sibling(state_file, "topics")
        self._lock = announcing
        self._listed = self._read_list()
        self._suspects = set(self._listed)
        # These stay on the list until the broker has surely cleared them.
        self._cleared: set[str] = set()
        self._due = math.inf

    @property
    def due_in_s(self) -> float:
        """The time until `clear_states` has something to do, which may be for ever."""
        return max(self._due - time.monotonic(), 0)

    def begin(self, session: Session) -> None:
        """Use this session, and clear again in it what may not have been."""
        with self._lock:
            self._session = session
            self._suspects |= self._cleared
            self._cleared = set()

    def suspect(self, topics: AbstractSet[str]) -> None:
        """Note topics that may be on the broker."""
        with self._lock:
            self._suspects |= topics

    def clear_announcements(self) -> None:
        """Clear the stale announcements and descriptions."""
        with self._lock:
            current = self._current()
            stale = self._suspects - current
            self._suspects |= current
            self._cleared -= current
            announcements = set(filter(self._topics.is_announcement, stale))
            self._clear(announcements)
            if stale - announcements and (announcements or self._due == math.inf):
                grace_s = min(GRACE_S + _GRACE_EACH_S * len(announcements), _LONGEST_GRACE_S)
                earlier = 0 if self._due == math.inf else self._due
                self._due = max(time.monotonic() + grace_s, earlier)

    def clear_states(self) -> None:
        """Clear the other stale topics, if their entities have had time to go."""
        with self._lock:
            if not self.due_in_s:
                self._due = math.inf
                self._clear(self._suspects - self._current())

    def _clear(self, topics: set[str]) -> None:
        for topic in sorted(topics):
            self._session.publish(topic, b"")
        self._suspects -= topics
        self._cleared |= topics

    def search(self, *more_filters: str) -> None:
        """Ask the broker for announcements, and clear the stale ones, until no more turn up."""
        found: set[str] = set()
        topics = self._topics
        for topic_filter in (*more_filters, topics.announcements_anywhere, topics.announcements):
            while stale := self._find(topic_filter) - found:
                found |= stale
                self.suspect(stale)
                self.clear_announcements()

    def _find(self, topic_filter: str) -> set[str]:
        """Return the stale topics among those that the broker sends, and those that they name."""
        current, stale, heard = self._current(), set(), 0

        def hear(message: MQTTMessage) -> None:
            nonlocal heard
            heard += message.retain
            if message.retain and message.topic not in current:
                stale.add(message.topic)
                stale.update(discovery.retained_topics(self._topics, bytes(message.payload)))

        with self._session.watching([topic_filter], hear) as refused:
            before = -1
            while before != heard and not refused:
                before = heard
                self._session.wait(_QUIET_S)
        return stale - current

    def cleared(self) -> set[str]:
        """Return the topics that have been cleared so far. The broker may have missed some."""
        with self._lock:
            return set(self._cleared)

    def save(self, surely_cleared: AbstractSet[str]) -> None:
        """List what may be on the broker, if that has changed."""
        with self._lock:
            self._cleared -= surely_cleared
            topics = self._suspects | self._cleared
        if topics != self._listed:
            data = {"version": _VERSION, "bridge": self._topics.bridge_id, "topics": sorted(topics)}
            try:
                replace_file(self._list_file, json.dumps(data))
            except OSError as error:
                # The state file lies beside it, and reports the trouble.
                _LOGGER.debug("Cannot save %s: %s", self._list_file, error.strerror)
            else:
                self._listed = topics

    def _read_list(self) -> set[str]:
        try:
            data = json.loads(self._list_file.read_bytes())
            # With another ID, this may be a copied SD card, and the original's bridge still runs.
            if (data["version"], data["bridge"]) == (_VERSION, self._topics.bridge_id):
                return set(filter(is_topic, data["topics"]))
        except (OSError, ValueError, LookupError, TypeError, RecursionError):
            _LOGGER.debug("There is no list of topics in %s", self._list_file)
        return set()
