"""What is stored of a chip: its file, and the changes that lie over that."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self, TypeVar

from ..catalog import CHIPS, Chip
from ..entities import TRIM
from ..errors import SettingsError
from ..schema.inputs import MOST_PINS, inputs_setting
from ..settings.device import Path
from .allowed import check_allowed
from .sections import (
    CEILINGS,
    FLAGS,
    INPUTS,
    TABLES,
    Section,
    as_stored,
    by_path,
    canonical,
    ceilings_in,
    channel_list,
    has_channels,
    includes,
    is_equivalent,
    is_part,
    is_path,
    section_of,
    without_ceilings,
)

_SHOWN_LENGTH = 100
_K = TypeVar("_K")


@dataclass(frozen=True)
class Change:
    """A whole part, a setting of the device or a trim, in place of the file's."""

    path: Path
    # None is a part that was deleted, or a setting that is not set. Of a light's ceilings, it has
    # only those that a person gave it, so that the others follow the file.
    value: Any
    # What the file had when the change was made.
    file: Any = None

    def __str__(self) -> str:
        return f"{'.'.join(self.path)}: {_shown(self.value)} in place of {_shown(self.file)}"

    @property
    def is_trim(self) -> bool:
        """Whether it only sets a channel's dot correction, as any command can."""
        is_channel = self.path[0] == TRIM and self.path[1].isdecimal() and len(self.path[1]) <= 4
        return is_channel and all(trim in (None, *range(128)) for trim in (self.value, self.file))

    def to_data(self) -> dict[str, Any]:
        """Return it as it is stored and sent."""
        return {"path": list(self.path), "value": self.value, "file": self.file}

    @classmethod
    def from_data(cls, data: Any) -> Self:
        """Read what `to_data` gave, or raise ValueError."""
        match data:
            case {"path": list(path), "value": value, "file": file} if is_path(tuple(path)):
                change = cls(tuple(path), value, file)
                are_parts = isinstance(value, dict | None) and isinstance(file, dict | None)
                if are_parts or not is_part(change.path):
                    return change
        raise ValueError("a change has the wrong form")


def _shown(value: object) -> str:
    text = "nothing" if value is None else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= _SHOWN_LENGTH else f"{text[:_SHOWN_LENGTH]}..."


class Merged(NamedTuple):
    """A file with its changes. Whether the values fit the wiring and each other is still open."""

    values: Mapping[Path, Any]
    # Why each of the other changes is not among the values.
    left_out: Mapping[Path, SettingsError]


@dataclass(frozen=True)
class Stored:
    """The file is a bridge's section in canonical form, or a local chip's wiring."""

    file: Section
    # Of two that clash, the earlier one runs.
    changes: tuple[Change, ...] = ()
    # Whether the changes came over a broker, so that the file's ceilings and the allow-list hold.
    on_bridge: bool = False

    @property
    def chip(self) -> Chip:
        """The type of chip."""
        return CHIPS[self.file["chip"]]

    @cached_property
    def in_file(self) -> Mapping[Path, Any]:
        """The file's values, by path."""
        return by_path(self.file)

    @cached_property
    def changed_values(self) -> Mapping[Path, Any]:
        """The changes' values, by path."""
        return {change.path: change.value for change in self.changes}

    @cached_property
    def merged(self) -> Merged:
        """The file's values with the changes, but for those that are invalid or not allowed.

        A change is also left out, as overtaken, if the file has been edited there since.
        """
        values, left_out = dict(self.in_file), {}
        for change in self.changes:
            path, value = change.path, None
            try:
                value = self.checked(path, change.value)
                values[path] = self._apply(replace(change, value=value))
            except SettingsError as error:
                left_out[path] = error
                if path[0] in TABLES:
                    values[path] = _under_ceilings(values.get(path), value)
        for path in (path for path in self.changed_values if path not in self.in_file):
            # A group and a strip cannot share an ID, so the file's takes the stored one's place.
            other = _other_path(path)
            if has_channels(values.get(path)) and other in self.in_file and values[other]:
                values[path], left_out[path] = None, _overtaken(path)
        return Merged(_without_none(values), left_out)

    @cached_property
    def values(self) -> Mapping[Path, Any]:
        """What the forms show: the merged values, and left-out parts that nothing has replaced."""
        merged, left_out = self.merged
        parts = (change for change in self.changes if is_part(change.path) and change.value)
        others = {
            part.path: part.value
            for part in parts
            if part.path in left_out and _other_path(part.path) not in merged
        }
        return others | dict(merged)

    def checked(self, path: Path, value: object) -> Any:
        """Return a value in canonical form, or raise SettingsError."""
        if value is None:
            return None
        if path == INPUTS:
            # `resolve` sets aside an input on a pin that this chip lacks, and keeps the others.
            return as_stored(inputs_setting(MOST_PINS).read(value))
        found = by_path(canonical(self.chip, section_of({path: value})))
        if found.keys() - {path}:
            raise SettingsError("is not one setting", path)
        return found.get(path)

    def _apply(self, change: Change) -> Any:
        """Return what a change makes of the file's value, or raise why it does not count."""
        path, value, in_file = change.path, change.value, self.in_file.get(change.path)
        if path[0] in CEILINGS:
            return _stricter(path[0], value, in_file)
        is_light = path[0] in TABLES
        if not is_equivalent(path, change.file, in_file):
            # The file has been edited since the change was made.
            only_ceilings = (
                is_light
                and is_equivalent(path, value, change.file)
                and _type_and_channels(value) == _type_and_channels(in_file)
            )
            if only_ceilings or is_equivalent(path, value, in_file):
                # All that the change asked for still holds, so it is not dormant.
                return _under_ceilings(in_file, value) if is_light else in_file
            raise _overtaken(path)
        if self.on_bridge:
            check_allowed(path, value, self.file)
        if not is_light or (value is None and has_channels(in_file)):
            return value
        inherited = ceilings_in(in_file)
        if not _has_same_balance(value, in_file):
            inherited.pop("white_balance", None)
        return inherited | (value or {}) or None

    def changes_to(self, values: Mapping[Path, Any]) -> list[Change]:
        """Return the changes that give these values, as a form has them, or raise SettingsError."""
        changes = []
        for path, given in values.items():
            value = self.checked(path, given)
            if path[0] in TABLES and value:
                value = without_ceilings(value) | self._own_ceilings(path, value) or None
            changes.append(Change(path, value, self.in_file.get(path)))
        return changes

    def _own_ceilings(self, path: Path, light: Section) -> dict[str, Any]:
        """Return the ceilings that a person has chosen, and not those that a form only copied."""
        earlier, shown = self.changed_values.get(path), self.values.get(path, {})
        own, in_file = ceilings_in(earlier), self.in_file.get(path) or {}
        if not _has_same_balance(light, earlier):
            own.pop("white_balance", None)
        for key in CEILINGS:
            if (value := light.get(key)) != shown.get(key):
                own[key] = None if value == in_file.get(key) else value
        return _without_none(own)

    def undoing(self, paths: Iterable[Path]) -> list[Change]:
        """Return the changes that drop the stored ones at these paths."""
        in_file = {path: self.in_file.get(path) for path in paths}
        return [
            Change(path, (without_ceilings(value) or None) if is_part(path) else value, value)
            for path, value in in_file.items()
        ]

    def with_changes(self, changes: Iterable[Change], *, last: bool = False) -> Self:
        """Return the same with more changes, in place of any earlier ones or `last` of all.

        One that gives what the file had only removes the earlier one.
        """
        kept = {change.path: change for change in self.changes}
        for change in changes:
            has_ceilings = is_part(change.path) and ceilings_in(change.value)
            is_undone = not has_ceilings and is_equivalent(change.path, change.value, change.file)
            if last or is_undone:
                kept.pop(change.path, None)
            if not is_undone:
                kept[change.path] = change
        return replace(self, changes=tuple(kept.values()))

    def lacks(self, changes: Iterable[Change]) -> list[Change]:
        """Return those of some changes that neither the file nor the changes here have."""
        values = {**self.in_file, **self.changed_values}
        return [
            change
            for change in changes
            if not includes(change.path, values.get(change.path), change.value)
        ]


def _without_none(values: Mapping[_K, Any]) -> dict[_K, Any]:
    return {key: value for key, value in values.items() if value is not None}


def _overtaken(path: Path) -> SettingsError:
    return SettingsError("the bridge's configuration file has changed it since", path, "overtaken")


def _other_path(path: Path) -> Path:
    """Return the path of the strip that has a light's ID, or the reverse."""
    return {"lights": "strips", "strips": "lights"}.get(path[0], ""), path[-1]


def _stricter(key: str, one: Any, other: Any) -> Any:
    if one is None or other is None:
        return other if one is None else one
    if key == "white_balance":
        return list(map(min, one, other))
    return max(one, other) if key in FLAGS else min(one, other)


def _under_ceilings(part: Section | None, stored: Section | None) -> Any:
    """Return the file's part, under the stored one's ceilings."""
    if not part and has_channels(stored):
        return part
    held = dict(part or {})
    for key, value in ceilings_in(stored).items():
        if value and (key != "white_balance" or _has_same_balance(stored, part)):
            held[key] = _stricter(key, value, held.get(key))
    return held or None


def _type_and_channels(part: Section | None) -> tuple[str, list[object]]:
    """Return a light's type and its channels."""
    return (part or {}).get("type", "mono"), channel_list((part or {}).get("channels"))


def _has_same_balance(one: Section | None, other: Section | None) -> bool:
    """Return whether two lights' white balances have the same colours in them."""
    (light_type, channels), (other_type, others) = (
        _type_and_channels(one),
        _type_and_channels(other),
    )
    return light_type == other_type and (light_type != "mono" or len(channels) == len(others))
