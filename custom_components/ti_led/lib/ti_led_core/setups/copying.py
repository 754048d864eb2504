"""Copies a set-up: to another chip, or into a file."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from ..errors import SettingsError
from ..settings import DeviceSettings, inputs_by_id, table_for
from ..settings.device import Path
from ..settings.references import ON_EFFECT
from ..settings.strips import DDP, check_strip
from .allowed import check_allowed, may_change
from .changes import Change, Stored
from .sections import (
    CEILINGS,
    FLAGS,
    INPUTS,
    SLACK,
    TABLES,
    Section,
    by_path,
    has_channels,
    includes,
    is_part,
    section_of,
)
from .setup import SetUp, resolve


@dataclass(frozen=True)
class Move:
    """What it takes to give another chip a set-up, and what comes of it."""

    # For the target to store as they are.
    changes: list[Change]
    result: SetUp
    # What cannot go, by its path in the source. An input is a second level, a strip's DDP a third.
    left_behind: list[Path]
    # What the target has now, and would lose.
    replaced: list[Path]


def plan_move(source: SetUp, target: Stored, new_ids: Mapping[Path, str]) -> Move:
    """Work out a move, in which some parts get new IDs. This blocks.

    The target's groups, strips and effects give way. Its other settings stay unless the source
    sets them, and so do its file's ceilings.
    """
    values, left_behind = _movable(source, target, new_ids)
    for path, part in target.values.items():
        if path not in values and (has_channels(part) or path[0] == "effects"):
            with suppress(SettingsError):
                check_allowed(path, None, target.file)
                values[path] = None
    changes = {change.path: change for change in target.changes_to(values)}
    for change in source.stored.changes:
        path = change.path
        if source.stored.on_bridge and source.stored.in_file.get(path) == target.in_file.get(path):
            # Both files have the same here, as after a rename, so the change fits as it is.
            changes[path] = change
        elif path in source.stored.merged.left_out:
            left_behind.append(path)
    result = resolve(target.with_changes(changes.values(), last=True))
    # A dormant part takes its own ceilings along.
    ceilings = {
        channel: ceiling
        for channel, ceiling in source.settings.ceilings.items()
        if channel not in source.reserved
    }
    if held := _ceilings_to_add(result, replace(source.settings, ceilings=ceilings), new_ids):
        changes |= {change.path: change for change in result.stored.changes_to(held)}
        result = resolve(target.with_changes(changes.values(), last=True))
    after = result.stored.values
    replaced = [
        path for path, value in target.values.items() if not includes(path, after.get(path), value)
    ]
    return Move(list(changes.values()), result, left_behind, replaced)


def _movable(
    source: SetUp, target: Stored, new_ids: Mapping[Path, str]
) -> tuple[dict[Path, Any], list[Path]]:
    """Return the values that the target can take, and the paths of those that it cannot."""
    settings = table_for(target.chip).settings
    values: dict[Path, Any] = {}
    left_behind: list[Path] = []
    for path, value in source.stored.merged.values.items():
        if is_part(path):
            moved = path[0], new_ids.get(path, path[1])
            values[moved] = _with_new_effect_id(value, new_ids)
            if target.on_bridge and path[0] in TABLES:
                fixed = _only_in_a_file(path, target.in_file.get(moved, {}))
                values[moved] = _allowed_of(path, values[moved]) | fixed
                if _streams(path, value) and _only_in_a_file(path, value) != fixed:
                    left_behind.append((*path, DDP.key))
            continue
        setting = settings.get(path[0])
        if not setting or setting.wiring or path[0] in ("chip", "simulate", "name"):
            continue
        is_default = value in (setting.default, [])
        if value == target.values.get(path) or (is_default and path not in target.values):
            continue
        if not target.on_bridge or may_change("", path[0]):
            if not (is_default and path[0] in CEILINGS):
                values[path] = value
        elif not is_default:
            left_behind += _lacking(target, path, value)
    return values, left_behind


def _lacking(target: Stored, path: Path, value: Any) -> list[Path]:
    """Return a setting's path, or of the inputs those whose IDs the target does not have."""
    if path != INPUTS:
        return [path]
    theirs = inputs_by_id(target.values.get(path, ()))
    return [(*path, key) for key in inputs_by_id(value) if key not in theirs]


def _with_new_effect_id(part: Section, new_ids: Mapping[Path, str]) -> Section:
    new_id = new_ids.get(("effects", part.get(ON_EFFECT.key, "")))
    return {**part, ON_EFFECT.key: new_id} if new_id else part


def _allowed_of(path: Path, part: Section) -> dict[str, Any]:
    return {key: value for key, value in part.items() if may_change(path[0], key)}


def _only_in_a_file(path: Path, part: Section) -> dict[str, Any]:
    return {key: value for key, value in part.items() if not may_change(path[0], key)}


def _streams(path: Path, part: Section) -> bool:
    return path[0] == "strips" and has_channels(part) and bool(DDP.of(check_strip(part)))


def _ceilings_to_add(
    copy: SetUp, original: DeviceSettings, new_ids: Mapping[Path, str]
) -> dict[Path, Any]:
    """Return the parts that hold a copy down as the original's file held the original."""
    values = copy.stored.values
    added: dict[Path, Any] = {}
    for single in original.layout.singles:
        channel, path = single.channels[0], ("lights", single.id)
        own, ceiling = copy.settings.ceilings.get(channel), original.ceilings.get(channel)
        if own and ceiling and own.share > ceiling.share + SLACK:
            added[path] = {**values.get(path, {}), "limit": max(1, round(100 * ceiling.share, 6))}
    for entity in original.lights.values():
        if light := entity.light:
            section = "strips" if light.strip else "lights"
            path = section, new_ids.get((section, entity.id), entity.id)
            copied = (copy.settings.lights.get(path[1]) or entity).light or light
            for flag in FLAGS:
                if getattr(light, flag) and not getattr(copied, flag):
                    added[path] = {**added.get(path, values[path]), flag: True}
    return added


def exported(setup: SetUp) -> Section:
    """Return what runs as one section, which gives the same lights with nothing stored."""
    values = by_path(setup.settings.raw)
    # The copy also has the single lights whose channels a dormant part keeps dark.
    copy = resolve(Stored(section_of(values)))
    values |= copy.without_disabled(copy.disabled)
    values |= _ceilings_to_add(resolve(Stored(section_of(values))), setup.settings, {})
    copy = resolve(Stored(section_of(values)))
    # A file is refused for a minimum that is not below its limit, which a set-up just ignores.
    if copy.settings.values["minimum"] >= copy.settings.values["limit"]:
        del values["minimum",]
        for light_id, entity in copy.settings.lights.items():
            if entity.light and entity.light.floor:
                path = "strips" if entity.light.strip else "lights", light_id
                values[path] = {"minimum": copy.settings.values["minimum"], **values[path]}
        copy = resolve(Stored(section_of(values)))
    for error in copy.high_minimums.values():
        values[error.path[:2]] = {**values.get(error.path[:2], {}), "minimum": 0}
    return section_of(values)
