"""The bridge's topics."""

import re
from dataclasses import dataclass

from ti_led_core import Entity

ONLINE, OFFLINE = "online", "offline"


def _escape(identifier: str) -> str:
    """Fit an ID into discovery's few letters, so that no two IDs or pairs of IDs come out alike."""
    return re.sub(r"[^A-Za-z0-9_]", lambda sign: f"-{ord(sign[0]):x}-", identifier)


@dataclass(frozen=True)
class Topics:
    """Where one bridge speaks and listens."""

    base_topic: str
    discovery_prefix: str
    bridge_id: str

    def of(self, *levels: str) -> str:
        """Return a topic under the bridge's own."""
        return "/".join((self.base_topic, self.bridge_id, *levels))

    def levels(self, topic: str) -> list[str] | None:
        """Return what follows the bridge's own topic, or None for a topic elsewhere."""
        root = self.of("")
        return topic.removeprefix(root).split("/") if topic.startswith(root) else None

    @property
    def node(self) -> str:
        """The bridge's name in discovery and at the broker."""
        return f"ti_led_{_escape(self.bridge_id)}"

    def unique_id(self, *ids: str) -> str:
        """Return what Home Assistant knows a device or an entity by."""
        return "--".join((self.node, *map(_escape, ids)))

    def discovery(self, device_id: str, entity: Entity) -> str:
        """Return where an entity is announced."""
        name = f"{_escape(device_id)}--{_escape(entity.id)}"
        return f"{self.discovery_prefix}/{entity.kind}/{self.node}/{name}/config"

    @property
    def birth(self) -> str:
        """Where Home Assistant says that it has started."""
        return f"{self.discovery_prefix}/status"

    @property
    def commands(self) -> list[str]:
        """The filters for all that is asked of the bridge."""
        return [self.of("+", "set"), self.of("+", "+", "set"), self.of("+", "+", "get")]

    @property
    def own_discovery(self) -> str:
        """The filter for this bridge's announcements, also under a prefix that it had before."""
        prefix = "/".join("+" for _ in self.discovery_prefix.split("/"))
        return f"{prefix}/+/{self.node}/+/config"
