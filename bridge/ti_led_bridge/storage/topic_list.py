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
        self.topics = self._saved = self._file.contents or frozenset()
        self.saver = Saver(self._file.path, self._save, 0)

    def _parse(self, data: Any) -> frozenset[str]:  # noqa: ANN401 - any JSON
        # With another ID, this may be a copied SD card, and the original's bridge still runs.
        topics = data["topics"] if data["bridge"] == self._bridge_id else []
        return frozenset(filter(is_topic, topics))

    def add(self, topics: AbstractSet[str]) -> None:
        """List topics. Do so before publishing them, or a crash could leave them for good."""
        self.topics |= topics
        self.saver.save()

    def remove(self, topics: AbstractSet[str]) -> None:
        """Take off topics that the broker has cleared."""
        self.topics -= topics
        self.saver.save()

    def _save(self) -> None:
        topics = self.topics
        if topics != self._saved:
            self._file.write(bridge=self._bridge_id, topics=sorted(topics))
            self._saved = topics
