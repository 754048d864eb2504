"""The list of topics that this bridge may have retained on the broker."""

from collections.abc import Set as AbstractSet
from pathlib import Path
from typing import Any

from ti_led_core.remote import is_topic

from .files import VersionedFile, sibling
from .saver import Saver

_VERSION = 1


class TopicList:
    """Only what is listed here is ever cleared as stale, so another bridge's topics are safe."""

    def __init__(self, state_file: Path, bridge_id: str) -> None:
        self._bridge_id = bridge_id
        self._file = VersionedFile(sibling(state_file, "topics"), _VERSION, self._parse)
        self._saved = self._file.contents or (frozenset(), frozenset())
        # The second has the announcements that were last published as those of an indicator.
        self.topics, self.indicators = self._saved
        self.saver = Saver(self._file.path, self._save, 0)

    def _parse(self, data: Any) -> tuple[frozenset[str], frozenset[str]]:  # noqa: ANN401 - any JSON
        # With another ID, this may be a copied SD card, and the original's bridge still runs.
        if data["bridge"] != self._bridge_id:
            return frozenset(), frozenset()
        topics = frozenset(filter(is_topic, data["topics"]))
        return topics, topics.intersection(data.get("indicators", ()))

    def add(self, topics: AbstractSet[str]) -> None:
        """List topics. Do so before publishing them, or a crash could leave them for good."""
        self.topics |= topics
        self.saver.save()

    def remove(self, topics: AbstractSet[str]) -> None:
        """Take off topics that the broker has cleared."""
        self.topics -= topics
        self.indicators -= topics
        self.saver.save()

    def toggle_indicators(self, announcements: AbstractSet[str]) -> None:
        """Note that these entities have become indicators, or have ceased to be."""
        self.indicators = self.indicators.symmetric_difference(announcements)
        self.saver.save()

    def _save(self) -> None:
        topics, indicators = self.topics, self.indicators
        if (topics, indicators) != self._saved:
            marked = {"indicators": sorted(indicators)} if indicators else {}
            self._file.write(bridge=self._bridge_id, topics=sorted(topics), **marked)
            self._saved = topics, indicators
