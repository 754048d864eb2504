"""Finds the lights that an action is aimed at, through light groups too."""

from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass
from typing import cast

from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL, Platform
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.helpers.entity_platform import async_get_platforms
from homeassistant.helpers.target import TargetSelection, async_extract_referenced_entity_ids

from ..const import DOMAIN, LOGGER
from ..light import TiLedLight

# A light group helper lists its members in the first, and an integration's group in the second.
_MEMBERS = (ATTR_ENTITY_ID, "group_entities")


@dataclass(frozen=True)
class Targets:
    """Our lights among a call's targets."""

    lights: dict[str, TiLedLight]
    # For each entity that the call names, the IDs of our lights that it stands for.
    named: dict[str, list[str]]


def _with_members(hass: HomeAssistant, entity_id: str) -> list[str]:
    """Return an entity and all within it, each once, even where groups contain one another."""
    found = [entity_id]
    seen = {entity_id}
    for member in found:
        if (state := hass.states.get(member)) and state.domain in ("light", "group"):
            inner = [child for key in _MEMBERS for child in state.attributes.get(key, ())]
            found += [child for child in dict.fromkeys(inner) if child not in seen]
            seen.update(inner)
    return found


def targets_of(call: ServiceCall) -> Targets:
    """Return what a call's entities, devices, areas, floors and labels come to."""
    platforms = async_get_platforms(call.hass, DOMAIN)
    loaded = (platform.entities for platform in platforms if platform.domain == Platform.LIGHT)
    ours = cast("Mapping[str, TiLedLight]", ChainMap(*loaded))
    if call.data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
        return Targets(dict(ours), {})
    selection = TargetSelection(call.data)
    selected = async_extract_referenced_entity_ids(call.hass, selection, expand_group=False)
    missing = {
        entity_id for entity_id in selected.referenced if not call.hass.states.get(entity_id)
    }
    selected.log_missing(missing, LOGGER)
    targets = Targets({}, {entity_id: [] for entity_id in sorted(selected.referenced - missing)})
    for entity_id in (*targets.named, *selected.indirectly_referenced - selected.referenced):
        for member in _with_members(call.hass, entity_id):
            if light := ours.get(member):
                targets.lights[member] = light
                targets.named.get(entity_id, []).append(member)
    return targets
