"""How a config entry holds a set-up: a subentry for each group, strip and effect.

A local chip has its wiring in the entry's data, each such part in its subentry, and the rest in
the options. An adopted chip's subentries only stand for the parts that its bridge has.
"""

from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry, ConfigSubentryData
from homeassistant.core import HomeAssistant, callback

from ..const import SUBENTRY_EFFECT, SUBENTRY_GROUP, SUBENTRY_STRIP
from ..lib.ti_led_core.settings import title_of
from ..lib.ti_led_core.setups import Change, Path, Stored, by_path, has_channels, section_of

# Where a device's settings have the parts of each type.
SECTIONS = {SUBENTRY_GROUP: "lights", SUBENTRY_STRIP: "strips", SUBENTRY_EFFECT: "effects"}
# In a subentry's data. Lights that were there at adoption stay on the chip's device, in its area.
OWN_DEVICE = "own_device"
# In a local subentry's data. Of two parts that clash, the one with the higher number lies dormant.
GIVES_WAY = "gives_way"


def light_id(subentry_type: str, subentry_id: str) -> str:
    """Return the ID that a part of a local chip has within its device."""
    return f"{subentry_type}_{subentry_id}"


def part_id_of(subentry: ConfigSubentry) -> str:
    """Return the ID that a subentry's group, strip or effect has within its device."""
    if subentry.unique_id:
        # It is on a bridge, or was before a move.
        return subentry.unique_id.partition("/")[2]
    return light_id(subentry.subentry_type, subentry.subentry_id)


def path_of(subentry: ConfigSubentry) -> Path:
    """Return where a subentry's part is in the device's settings."""
    return SECTIONS[subentry.subentry_type], part_id_of(subentry)


def subentry_type_of(path: Path, value: object) -> str | None:
    """Return the type of subentry that stands for a value, if any does."""
    if path[0] == SECTIONS[SUBENTRY_GROUP] and not has_channels(value):
        return None
    return next((key for key, section in SECTIONS.items() if section == path[0]), None)


def subentry_unique_id(subentry_type: str, part_id: str) -> str:
    """Return what `part_id_of` reads. An effect and a light may have the same ID."""
    return f"{subentry_type}/{part_id}"


def name_of(path: Path, part: Mapping[str, Any]) -> str:
    """Return the name of a group, a strip or an effect."""
    return str(part.get("name") or title_of(path[1]))


def subentries_for(values: Mapping[Path, Any], *, own_device: bool) -> Iterator[ConfigSubentryData]:
    """Yield a subentry that stands for each group, strip and effect."""
    for path, part in values.items():
        if subentry_type := subentry_type_of(path, part):
            yield ConfigSubentryData(
                data={OWN_DEVICE: own_device},
                subentry_type=subentry_type,
                title=name_of(path, part),
                unique_id=subentry_unique_id(subentry_type, path[1]),
            )


@callback
def async_match_subentries(
    hass: HomeAssistant,
    entry: ConfigEntry,
    values: Mapping[Path, Any],
    earlier: Mapping[str | None, ConfigSubentry] = {},
) -> None:
    """Add and remove subentries to match the parts in `values`, reusing `earlier` ones."""
    entries = hass.config_entries
    present = {subentry.unique_id: subentry for subentry in entry.subentries.values()}
    for wanted in subentries_for(values, own_device=True):
        if not (subentry := present.pop(wanted["unique_id"], None)):
            subentry = earlier.get(wanted["unique_id"]) or ConfigSubentry(
                data=MappingProxyType(wanted["data"]),
                subentry_type=wanted["subentry_type"],
                title=wanted["title"],
                unique_id=wanted["unique_id"],
            )
            entries.async_add_subentry(entry, subentry)
        entries.async_update_subentry(entry, subentry, title=wanted["title"])
    for gone in present.values():
        entries.async_remove_subentry(entry, gone.subentry_id)


def stored_of(entry: ConfigEntry) -> Stored:
    """Return what the entry of a local chip holds."""
    values = by_path(entry.options)
    for subentry in sorted(
        entry.subentries.values(), key=lambda subentry: subentry.data.get(GIVES_WAY, 0)
    ):
        part = {
            key: value for key, value in subentry.data.items() if key not in (OWN_DEVICE, GIVES_WAY)
        }
        values[path_of(subentry)] = part | {"name": subentry.title}
    return Stored(entry.data, tuple(Change(path, value) for path, value in values.items()))


def options_of(stored: Stored) -> dict[str, Any]:
    """Return the part of a local chip's set-up that has no subentries."""
    changes = (
        change for change in stored.changes if not subentry_type_of(change.path, change.value)
    )
    return section_of({change.path: change.value for change in changes})
