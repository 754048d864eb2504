"""The bridge's topics."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Self

from ti_led_core.remote import ChipTopics, node_name

from ..config import MAX_DEVICES, Config

ONLINE, OFFLINE = "online", "offline"
_chip_topics = lru_cache(MAX_DEVICES)(ChipTopics)


@dataclass(frozen=True)
class Topics:
    """Where one bridge speaks and listens."""

    base_topic: str
    discovery_prefix: str
    bridge_id: str

    @classmethod
    def of_config(cls, config: Config) -> Self:
        """Return the topics that a configuration gives."""
        return cls(config.base_topic, config.discovery_prefix, config.bridge_id)

    @cached_property
    def _root(self) -> str:
        return f"{self.base_topic}/{self.bridge_id}/"

    def of(self, *levels: str) -> str:
        """Return a topic under the bridge's own."""
        return self._root + "/".join(levels)

    def levels(self, topic: str) -> list[str]:
        """Return what follows the bridge's own topic."""
        return topic.removeprefix(self._root).split("/")

    @cached_property
    def node(self) -> str:
        """The bridge's name in discovery and at the broker."""
        return node_name(self.bridge_id)

    def chip(self, device_id: str) -> ChipTopics:
        """Return the topics of one chip."""
        return _chip_topics(self.base_topic, self.discovery_prefix, self.bridge_id, device_id)

    @property
    def status(self) -> str:
        """Where the bridge says `online` or `offline`."""
        return self.of("status")

    @property
    def check(self) -> str:
        """Where a message tries the rights to the bridge's own topics. Nobody listens here."""
        return self.of("status", "check")

    @property
    def discovery_check(self) -> str:
        """The same for announcements. An empty message here removes an entity that never exists."""
        return f"{self.discovery_prefix}/sensor/{self.node}/check/config"

    def rights_for(self, denied: Iterable[str]) -> list[str]:
        """Return the access rules of the manual that cover these topics or filters."""
        rights = []
        for topic in denied:
            if topic in self.births:
                rights.append(f"read {topic}")
            elif topic == self.discovery_check:
                rights.append(f"read and write {self.discovery_prefix}/+/{self.node}/+/config")
            else:
                rights.append(f"read and write {self.of('#')}")
        return list(dict.fromkeys(rights))

    @cached_property
    def births(self) -> list[str]:
        """Where Home Assistant may say that it has started. Its default ignores the prefix."""
        return list(dict.fromkeys(("homeassistant/status", f"{self.discovery_prefix}/status")))

    def commands(self, device_ids: Collection[str]) -> list[str]:
        """Return the filters for commands, and for mistyped ones, which get an error."""
        forms = ["+/set", "+/+/set", "+/+/get", "+/+/set/+/#", "+/set/+/#", "+/+/+/set"]
        # A device may be called `set`, and its states are no commands.
        forms.append("set" if "set" in device_ids else "set/#")
        return [self.of(form) for form in forms]

    @property
    def from_the_integration(self) -> list[str]:
        """The filters for owners, requests and changes of settings."""
        any_chip = self.chip("+")
        return [any_chip.owner, any_chip.request, any_chip.settings]

    def is_announcement(self, topic: str) -> bool:
        """Return whether one of this bridge's topics is an announcement or a description."""
        levels = topic.split("/")
        return levels[-1] == "config" and levels[-3:-2] == [self.node]
