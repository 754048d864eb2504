"""Clears the retained topics that an earlier configuration or owner left on the broker."""

import math
import time
from collections.abc import Set as AbstractSet

from ..storage.topic_list import TopicList
from .connection import Connection
from .topics import Topics

# At least, for each entity, and at most.
GRACE_S, _GRACE_EACH_S, _LONGEST_GRACE_S = 1, 0.005, 5


def grace_s(announcements: int) -> float:
    """Return how long to wait between clearing announcements and clearing their states.

    Home Assistant takes time to remove an entity, and until then logs errors for an empty state.
    """
    return min(GRACE_S + _GRACE_EACH_S * announcements, _LONGEST_GRACE_S)


class StaleTopics:
    """A topic is stale if it is on the stored list, but not current. The caller holds a lock."""

    def __init__(self, topics: Topics, listed: TopicList, connection: Connection) -> None:
        self._topics = topics
        self._listed = listed
        self._connection = connection
        # These stay on the list until the broker has confirmed them.
        self._cleared: set[str] = set()
        # When `clear_states` should be called, on the monotonic clock.
        self.due = math.inf

    def start_over(self) -> None:
        """Clear again what the broker has not confirmed, since it may have missed it."""
        self._cleared = set()

    def clear_announcements(self, current: AbstractSet[str]) -> None:
        """List the current topics, and clear the stale announcements and descriptions."""
        self._listed.add(current)
        self._cleared -= current
        if stale := self._listed.topics - current - self._cleared:
            announcements = set(filter(self._topics.is_announcement, stale))
            self._clear(announcements)
            due = time.monotonic() + grace_s(len(announcements))
            self.due = due if self.due == math.inf else max(due, self.due)

    def clear_states(self, current: AbstractSet[str]) -> set[str]:
        """Clear the other stale topics, and return all that wait for the broker's confirmation."""
        self.due = math.inf
        self._clear(self._listed.topics - current - self._cleared)
        return set(self._cleared)

    def confirm(self, cleared: AbstractSet[str]) -> None:
        """Take topics off the list, unless they have become current again."""
        self._listed.remove(cleared & self._cleared)
        self._cleared -= cleared

    def _clear(self, topics: AbstractSet[str]) -> None:
        for topic in sorted(topics):
            self._connection.publish(topic, b"")
        self._cleared |= topics
