"""What is stored of a chip: its file, and the changes that lie over that."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

from ..catalog import CHIPS, Chip
from ..errors import SettingsError
from ..settings.device import Path
from .allowed import check_allowed
from .sections import (
    CEILINGS,
    FLAGS,
    TABLES,
    Section,
    by_path,
    canonical,
    ceilings_in,
    equal,
    has_channels,
    is_part,
    is_path,
    same,
    section_of,
)

_SHOWN_LENGTH = 100


@dataclass(frozen=True)
class Change:
    """A whole part, a setting of the device or a trim, in place of the file's."""

    path: Path
    # None is a part that was deleted, or a setting that is not set.
    value: Any
    # What the file had when the change was made.
    file: Any = None

    def __str__(self) -> str:
        value, file = ("nothing" if it is None else _shown(it) for it in (self.value, self.file))
        return f"{'.'.join(self.path)}: {value} in place of {file}"

    def to_data(self) -> dict[str, Any]:
        """Return it as it is stored and sent."""
        return {"path": list(self.path), "value": self.value, "file": self.file}

    @classmethod
    def from_data(cls, data: Any) -> Self:
        """Read what `to_data` gave, or raise ValueError."""
        match data:
            case {"path": list(path), "value": value, "file": file} if is_path(tuple(path)):
                change = cls(tuple(path), value, file)
                are_parts = all(isinstance(it, dict | None) for it in (value, file))
                if are_parts or not is_part(change.path):
                    return change
        raise ValueError("a change has the wrong form")


def _shown(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False)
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
        """The file's values."""
        return by_path(self.file)

    @cached_property
    def merged(self) -> Merged:
        """The file with the changes that it has not overtaken."""
        values, left_out = dict(self.in_file), {}
        for change in self.changes:
            path, value = change.path, None
            try:
                value = self.checked(path, change.value)
                values[path] = self._in_force(replace(change, value=value))
            except SettingsError as error:
                left_out[path] = error
                if path[0] in TABLES:
                    values[path] = _held_down(values.get(path), value, change.file)
        return Merged({path: it for path, it in values.items() if it is not None}, left_out)

    @cached_property
    def values(self) -> Mapping[Path, Any]:
        """All that a form can show: the merged values, and a change that has no other version."""
        others = {it.path: it.value for it in self.changes if it.path in self.merged.left_out}
        return {path: it for path, it in others.items() if it and is_part(path)} | dict(
            self.merged.values
        )

    def checked(self, path: Path, value: object) -> Any:
        """Return a value in canonical form, or raise SettingsError."""
        if value is None:
            return None
        found = by_path(canonical(self.chip, section_of({path: value})))
        if found.keys() - {path}:
            raise SettingsError("is not one setting", path)
        return found.get(path)

    def _in_force(self, change: Change) -> Any:
        """Return what a change makes of the file's value, or raise why it does not count."""
        path, value, now = change.path, change.value, self.in_file.get(change.path)
        if path[0] in CEILINGS:
            return _stricter(path[0], value, now)
        is_light = path[0] in TABLES
        if not same(path, change.file, now):
            if same(path, value, now) or (is_light and same(path, value, change.file)):
                # It says nothing that the file does not, but for its ceilings.
                return _held_down(now, value, change.file) if is_light else now
            message = "the bridge's configuration file has changed it since"
            raise SettingsError(message, path, "overtaken")
        if self.on_bridge:
            check_allowed(path, value, self.file)
        if not is_light or (value is None and has_channels(now)):
            return value
        # A ceiling that was only copied from the file follows the file.
        part, then = value or {}, change.file or {}
        copied = {key: (now or {}).get(key) for key in CEILINGS if part.get(key) == then.get(key)}
        if (now or {}).get("type") != part.get("type"):
            copied.pop("white_balance", None)
        return {key: it for key, it in (part | copied).items() if it is not None} or None

    def changes_to(self, values: Mapping[Path, Any]) -> list[Change]:
        """Return the changes that give these values, or raise SettingsError."""
        checked = {path: self.checked(path, it) for path, it in values.items()}
        return [Change(path, it, self.in_file.get(path)) for path, it in checked.items()]

    def with_changes(self, changes: Iterable[Change], *, last: bool = False) -> Self:
        """Return the same with more changes, in place of any earlier ones or `last` of all."""
        kept = {it.path: it for it in self.changes}
        for change in changes:
            is_undone = equal(change.path, change.value, change.file)
            if last or is_undone:
                kept.pop(change.path, None)
            if not is_undone:
                kept[change.path] = change
        return replace(self, changes=tuple(kept.values()))

    def lacks(self, changes: Iterable[Change]) -> list[Change]:
        """Return those of some changes that neither the file nor the changes here have."""
        own = {it.path: it.value for it in self.changes}
        values = {**self.in_file, **own}
        return [it for it in changes if not equal(it.path, it.value, values.get(it.path))]


def _stricter(key: str, one: Any, other: Any) -> Any:
    if one is None or other is None:
        return other if one is None else one
    if key == "white_balance":
        return list(map(min, one, other))
    return max(one, other) if key in FLAGS else min(one, other)


def _held_down(part: Section | None, stored: Section | None, then: Section | None) -> Any:
    """Return the file's part, under the ceilings that a person gave the stored one."""
    if not stored or (not part and has_channels(stored)):
        return part
    held = dict(part or {})
    for key, value in ceilings_in(stored).items():
        fits = key != "white_balance" or _shape(stored) == _shape(held)
        if value and fits and value != (then or {}).get(key):
            held[key] = _stricter(key, value, held.get(key))
    return held or None


def _shape(part: Section) -> object:
    """Return what decides how many values a light's white balance has."""
    light_type = part.get("type", "mono")
    return light_type, light_type == "mono" and part.get("channels")
