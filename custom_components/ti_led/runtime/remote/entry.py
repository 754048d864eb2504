"""How a config entry mirrors an adopted chip.

Its data holds the bridge's description, so that it loads while the broker is away, and a backup of
the changes that the bridge has lost.
"""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import count
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.util import slugify

from ...const import ADOPTED
from ...lib.ti_led_core.remote import MIGRATED, Description, MessageError
from ...lib.ti_led_core.setups import Change, Path, is_part, may_change

# Version 1 had no backup, and a description of version 1.
_VERSION = 2
# This leaves room in an ID for a number, and for a suffix such as `_reverse`.
_MAX_SLUG = 40
# These are fixed topics, or are what a longer chain or other settings would call an entity.
_RESERVED = re.compile(
    r"status|set|get|current|limiting|identify|master|picture|led_fault|overheated"
    r"|(ch|pin|dot_correction)\d+"
)


def entry_data(description: Description, backup: Sequence[Change] = ()) -> dict[str, Any]:
    """Return an entry's data. Its owner is this entry, or the one that the user took it from."""
    return {
        ADOPTED: {
            "version": _VERSION,
            "description": description.to_payload().decode(),
            "backup": [change.to_data() for change in backup],
        }
    }


def description_of(entry: ConfigEntry) -> Description:
    """Return what an entry holds, or raise MessageError."""
    if (version := entry.data[ADOPTED]["version"]) not in (1, _VERSION):
        raise MessageError(f"the entry has format {version}")
    return _read(entry.data[ADOPTED]["description"])


@lru_cache(maxsize=16)
def _read(payload: str) -> Description:
    """Return the same object each time, so that the event loop finds its parts worked out."""
    return Description.from_payload(payload)


def backup_of(entry: ConfigEntry) -> list[Change]:
    """Return the changes that the bridge has lost, until the user restores or discards them."""
    return list(map(Change.from_data, entry.data[ADOPTED].get("backup", ())))


def backup_after(entry: ConfigEntry, latest: Description) -> list[Change]:
    """Return the backup that an entry needs once it has taken a newer description."""
    before, backup = description_of(entry), {change.path: change for change in backup_of(entry)}
    if before.version < latest.version and latest.history.origin != MIGRATED:
        # That bridge did not say which of its values were changes, so any may have been one.
        values = {
            path: value for path, value in before.stored.in_file.items() if may_change("", path[0])
        }
        in_file = latest.stored.in_file
        changes = (Change(path, value, in_file.get(path)) for path, value in values.items())
        backup |= {change.path: change for change in latest.stored.lacks(changes)}
    elif not latest.history.follows(before.history):
        backup |= {change.path: change for change in before.changes}
    # Nothing is lost if the file now has it all, as after `ti-led export`.
    if not latest.stored.lacks(backup.values()):
        return []
    present = {change.path: change for change in latest.changes}
    return [change for path, change in backup.items() if present.get(path) != change]


def values_of(description: Description, backup: Sequence[Change]) -> dict[Path, Any]:
    """Return the bridge's values, and the parts that only the backup has."""
    lost = {change.path: change.value for change in backup if change.value and is_part(change.path)}
    return lost | dict(description.stored.values)


def free_id(name: str, otherwise: str, taken: Collection[str]) -> str:
    """Make an ID of a name, since on a bridge it is also the light's topic."""
    slug = slugify(name)[:_MAX_SLUG] or otherwise
    controls = ("_level", "_speed", "_reverse", "_motion")
    ids = {*taken, *(key + control for key in taken for control in controls)}
    candidates = (f"{slug}_{number}" if number > 1 else slug for number in count(1))
    return next(
        candidate
        for candidate in candidates
        if not _RESERVED.fullmatch(candidate)
        and ids.isdisjoint(candidate + control for control in ("", *controls))
    )
