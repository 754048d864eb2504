"""Puts the names that the user gave a set-up's parts into the core's messages, which have IDs."""

import re
from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr

from ..const import DOMAIN
from ..lib.ti_led_core.settings import taken
from ..lib.ti_led_core.setups import Path
from .settings import SECTIONS, name_of, subentry_type_of

# What `light_id` makes. No user has seen such an ID, unlike those in a bridge's file.
_GENERATED_ID = re.compile(rf"\b(?:{'|'.join(SECTIONS)})_\w+")


def device_name(hass: HomeAssistant, entry: ConfigEntry) -> str:
    """Return what the user calls a chip. Renaming its device leaves the entry's title alone."""
    identifier = DOMAIN, entry.entry_id
    device = dr.async_get(hass).async_get_device_by_identifier(identifier, entry.entry_id)
    return (device.name_by_user if device else None) or entry.title


def names_by_id(values: Mapping[Path, Any]) -> dict[str, str]:
    """Return the name of each group, strip and effect."""
    return {
        path[1]: name_of(path, part)
        for path, part in values.items()
        if subentry_type_of(path, part)
    }


def with_names(values: Mapping[Path, Any], message: str, details: Mapping[str, str] = {}) -> str:
    """Return a message with names for generated IDs, and for the `other` of an error's details."""
    names = names_by_id(values)
    channel, owner = details.get("channel", ""), names.get(details.get("other", ""))
    if channel.isdecimal() and owner:
        return taken(int(channel), owner).message
    return _GENERATED_ID.sub(lambda found: names.get(found[0], found[0]), message)
