"""A device's settings in canonical form, in which two sets of them can be compared.

It has checked values, and only those that are set. Dotted keys stay flat, so `limit: 50%` and
`pins: {xlat: GPIO17}` become `{"limit": 50, "pins.xlat": 17}`. `parse_settings` reads it.
"""

import json
from collections.abc import Mapping
from contextlib import suppress
from itertools import islice
from typing import Any

from ..catalog import Chip
from ..entities import TRIM
from ..errors import SettingsError
from ..limits import MAX_CHANNELS
from ..schema.kinds import ANY_CHANNEL
from ..settings import LIGHT, STRIP, as_section, in_section
from ..settings.device import PARTS, Path, given_for, parts_of
from ..settings.effects import NamedEffects

Section = Mapping[str, Any]

INPUTS = ("inputs",)
TABLES = {"lights": LIGHT, "strips": STRIP}
# The settings that guard LEDs and supplies. Of two values, the stricter one holds.
CEILINGS = ("limit", "white_balance", "max_current_ma", "interlock", "constant_brightness")
FLAGS = ("interlock", "constant_brightness")
# For the rounding in limit times white balance.
SLACK = 1e-9
_BY_ID = (*PARTS, TRIM)


def canonical(chip: Chip, raw: object) -> Section:
    """Check each value by itself, or raise SettingsError. Whether they agree is not checked."""
    given = given_for(chip, raw)
    values = by_path({key: value for key, value in given.items() if key not in PARTS})
    for path, part in parts_of(given).items():
        with in_section(*path):
            table = TABLES.get(path[0])
            values[path] = (table.given(part) or None) if table else as_section(part)
    section: Section = as_stored(section_of(values))
    return section


def as_stored(value: object) -> Any:
    """Return a value as it is after a trip through JSON, with lists for tuples."""
    return json.loads(json.dumps(value), parse_float=_number)


def _number(text: str) -> float:
    """Read 50.0 as 50, so that the same value gives the same revision."""
    number = float(text)
    return int(number) if number.is_integer() else number


def by_path(section: Section) -> dict[Path, Any]:
    """Return each of a device's own settings, each part, and each channel's dot correction."""
    values: dict[Path, Any] = {}
    for name, value in section.items():
        if name in _BY_ID and isinstance(value, Mapping):
            values |= {(name, str(key)): item for key, item in value.items()}
        else:
            values[name,] = value
    return values


def section_of(values: Mapping[Path, Any]) -> dict[str, Any]:
    """Undo `by_path`. None is a value that is not set."""
    section: dict[str, Any] = {}
    for (name, *key), value in values.items():
        if value is not None and key:
            section.setdefault(name, {})[key[0]] = value
        elif value is not None:
            section[name] = value
    return section


def is_path(path: Path) -> bool:
    """Return whether `by_path` could have given this path."""
    return set(map(type, path)) == {str} and len(path) == (2 if path[0] in _BY_ID else 1)


def is_part(path: Path) -> bool:
    """Return whether a path is that of a grouped light, a strip, an effect or a light's tuning."""
    return path[0] in PARTS


def has_channels(part: object) -> bool:
    """Return whether a part is a grouped light or a strip."""
    return isinstance(part, Mapping) and "channels" in part


def ceilings_in(part: Section | None) -> dict[str, Any]:
    """Return the ceilings that a part sets."""
    return {key: value for key, value in (part or {}).items() if key in CEILINGS}


def without_ceilings(part: Section | None) -> dict[str, Any]:
    """Return the rest of a part."""
    return {key: value for key, value in (part or {}).items() if key not in CEILINGS}


def is_equivalent(path: Path, one: Any, other: Any) -> bool:
    """Return whether two values mean the same, however spelt. A part's ceilings are ignored."""
    if one == other:
        return True
    return is_part(path) and _normalized(path, one) == _normalized(path, other)


def includes(path: Path, whole: Any, value: Any) -> bool:
    """Return whether a value is equivalent to another, and adds no ceiling to it."""
    ceilings = ceilings_in(value) if is_part(path) else {}
    has_ceilings = all((whole or {}).get(key) == ceilings[key] for key in ceilings)
    return has_ceilings and is_equivalent(path, whole, value)


def _normalized(path: Path, part: Section | None) -> object:
    """Return a part in a form that does not depend on how it was spelt."""
    if table := TABLES.get(path[0]):
        defaults = {key: row.default for key, row in table.settings.items()} | {"type": "mono"}
        return {
            key: channel_list(value) if key == "channels" else value
            for key, value in without_ceilings(part).items()
            if value != defaults.get(key)
        }
    effects = NamedEffects()
    with suppress(SettingsError):
        effects.add(path[1], part)
    return effects.found or part


def channel_list(items: object) -> list[object]:
    """Return channels one by one, so that `0-2` and `[0, 1, 2]` compare equal."""
    channels: list[object] = []
    for item in items if isinstance(items, list) else ():
        try:
            channels += islice(ANY_CHANNEL.span(item), max(0, MAX_CHANNELS - len(channels)))
        except SettingsError:
            channels.append(str(item).strip().lower())
    return channels
