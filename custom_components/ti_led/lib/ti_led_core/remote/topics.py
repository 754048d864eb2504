"""The topics of one chip on a bridge, and the IDs that MQTT discovery knows it by."""

import re
from dataclasses import dataclass
from functools import cached_property

from ..entities import Entity

_TOPIC = re.compile(r"[^+#\x00-\x1f\x7f-\x9f\ud800-\udfff]{1,1000}")
_NOT_IN_DISCOVERY = re.compile(r"[^A-Za-z0-9_]")


def is_topic(text: object) -> bool:
    """Return whether something can be published to."""
    return isinstance(text, str) and bool(_TOPIC.fullmatch(text))


def _escape(identifier: str) -> str:
    """Fit an ID into discovery's few letters, so that no two IDs or pairs of IDs come out alike."""
    return _NOT_IN_DISCOVERY.sub(lambda sign: f"-{ord(sign[0]):x}-", identifier)


def node_name(bridge_id: str) -> str:
    """Return a bridge's name in discovery and at the broker."""
    return f"ti_led_{_escape(bridge_id)}"


@dataclass(frozen=True)
class ChipTopics:
    """No entity can be called `status`, so the protocol's own topics lie under that."""

    base_topic: str
    discovery_prefix: str
    bridge_id: str
    device_id: str

    @cached_property
    def _node(self) -> str:
        return node_name(self.bridge_id)

    def of(self, *levels: str) -> str:
        """Return a topic under the chip's own."""
        return "/".join((self.base_topic, self.bridge_id, self.device_id, *levels))

    def unique_id(self, *entity_id: str) -> str:
        """Return what MQTT discovery knows the device by, or one of its entities."""
        return "--".join((self._node, *map(_escape, (self.device_id, *entity_id))))

    def announcement(self, entity: Entity) -> str:
        """Return where an entity is announced to MQTT discovery."""
        name = f"{_escape(self.device_id)}--{_escape(entity.id)}"
        return f"{self.discovery_prefix}/{entity.kind}/{self._node}/{name}/config"

    @property
    def description(self) -> str:
        """It has the form of an announcement's topic, so that the same ACL covers both."""
        return f"{self.discovery_prefix}/ti_led/{self._node}/{_escape(self.device_id)}/config"

    @property
    def bridge_status(self) -> str:
        return f"{self.base_topic}/{self.bridge_id}/status"

    @property
    def status(self) -> str:
        return self.of("status")

    @property
    def condition(self) -> str:
        return self.of("status", "condition")

    @property
    def owner(self) -> str:
        return self.of("status", "owner")

    @property
    def states(self) -> str:
        return self.of("status", "states")

    @property
    def events(self) -> str:
        return self.of("status", "events")

    @property
    def request(self) -> str:
        return self.of("status", "request")

    @property
    def settings(self) -> str:
        """Changes of settings have a topic of their own, which an ACL can deny."""
        return self.of("status", "settings")

    @property
    def reply(self) -> str:
        return self.of("status", "reply")

    @property
    def frame(self) -> str:
        return self.of("status", "frame")
