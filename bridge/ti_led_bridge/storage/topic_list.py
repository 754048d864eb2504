"""The list of topics that this bridge may have retained on the broker."""

from collections.abc import Set as AbstractSet
from pathlib import Path
from typing import Any

from ti_led_core.remote import is_topic

from .files import VersionedFile, sibling
from .saver import Saver

_VERSION = 1
_MARKS = "indicators", "unconfirmed"


class TopicList:
    """Only what is listed here is ever cleared as stale, so another bridge's topics are safe."""

    def __init__(self, state_file: Path, bridge_id: str) -> None:
        self._bridge_id = bridge_id
        self._file = VersionedFile(sibling(state_file, "topics"), _VERSION, self._parse)
        self._saved = self._file.contents or (frozenset(),) * 3
        # The second has the announcements that were last published as those of an indicator, and
        # the third those whose use has changed since Home Assistant's last birth.
        self.topics, self.indicators, self.unconfirmed = self._saved
        self.saver = Saver(self._file.path, self._save, 0)

    def _parse(self, data: Any) -> tuple[frozenset[str], ...]:  # noqa: ANN401 - any JSON
        # With another ID, this may be a copied SD card, and the original's bridge still runs.
        if data["bridge"] != self._bridge_id:
            return (frozenset(),) * 3
        topics = frozenset(filter(is_topic, data["topics"]))
        return topics, *(topics.intersection(data.get(key, ())) for key in _MARKS)

    def add(self, topics: AbstractSet[str]) -> None:
        """List topics. Do so before publishing them, or a crash could leave them for good."""
        self.topics |= topics
        self.saver.save()

    def remove(self, topics: AbstractSet[str]) -> None:
        """Take off topics that the broker has cleared."""
        self.topics -= topics
        self.indicators -= topics
        self.unconfirmed -= topics
        self.saver.save()

    def note_unloaded(self, changed: AbstractSet[str], repeated: AbstractSet[str]) -> None:
        """Note the entities that became or ceased to be indicators, and those unloaded again."""
        self.indicators = self.indicators.symmetric_difference(changed)
        self.unconfirmed = (self.unconfirmed | changed) - repeated
        self.saver.save()

    def _save(self) -> None:
        topics, *marks = current = self.topics, self.indicators, self.unconfirmed
        if current != self._saved:
            marked = {key: sorted(mark) for key, mark in zip(_MARKS, marks, strict=True) if mark}
            self._file.write(bridge=self._bridge_id, topics=sorted(topics), **marked)
            self._saved = current
