"""How a config entry holds a device's settings."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry

from .lib.ti_led_core import DeviceSettings, parse_settings


def group_id(subentry_id: str) -> str:
    """Return the ID that a group's light has within its device."""
    return f"group_{subentry_id}"


@dataclass(frozen=True)
class Stored:
    """Together, the parts read as a device's section of the bridge's YAML."""

    # The chip and its wiring.
    data: Mapping[str, Any]
    # The other settings, with the tuning of single lights under `lights`.
    options: Mapping[str, Any] = field(default_factory=dict)
    groups: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    @classmethod
    def of(cls, entry: ConfigEntry) -> Self:
        """Return what an entry holds."""
        groups = {
            group_id(key): {**subentry.data, "name": subentry.title}
            for key, subentry in entry.subentries.items()
        }
        return cls(entry.data, entry.options, groups)

    def parse(self) -> DeviceSettings:
        """Check the whole, or raise SettingsError. A long chain takes too long for the loop."""
        raw = {**self.data, **self.options, "lights": self.groups}
        settings = parse_settings(raw)
        # A light that has joined a group keeps its tuning for the day it is single again.
        tuned = {
            key: it
            for key, it in self.options.get("lights", {}).items()
            if key in settings.entities
        }
        return parse_settings(raw | {"lights": {**self.groups, **tuned}}) if tuned else settings
