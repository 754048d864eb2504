"""Checks a change as it is made. Once it is stored, it is never refused again."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..errors import SettingsError
from ..settings import DeviceSettings
from ..settings.channels import taken
from ..settings.device import MAX_CURRENT, Path
from ..settings.tuning import LIMIT, check_range, share_of
from .changes import Change
from .sections import FLAGS, SLACK, TABLES, has_channels, is_part
from .setup import SetUp, resolve


def changed(before: SetUp, values: Mapping[Path, Any], file: DeviceSettings | None = None) -> SetUp:
    """Return the set-up after a form's changes, or raise SettingsError if they would not run.

    A setting of the device may leave other parts dormant, as one that makes a channel an input
    does. The form has to say so first.
    """
    paths, changes = list(values), before.stored.changes_to(values)
    after = resolve(before.stored.with_changes(changes), file)
    if any(map(is_part, paths)) and after.dormant.keys() - before.dormant.keys():
        # The edited part has made another dormant. Resolve again with the edited one last, so that
        # it is the one refused, with an error that names the other.
        running = (change for change in before.stored.changes if change.path not in before.dormant)
        stored = replace(before.stored, changes=tuple(running)).with_changes(changes, last=True)
        _check_runs(resolve(stored, file), paths)
    _check_runs(after, paths)
    for change in changes:
        if has_channels(change.value):
            _check_not_reserved(before, after, change.path)
        if before.stored.on_bridge:
            given = before.stored.checked(change.path, values[change.path])
            _check_ceilings(before, after, replace(change, value=given))
    _check_minimums(before, after, paths)
    for path, setting in after.left_out.items():
        # A setting of an edited light, or one of the edited inputs. If it was left out before, it
        # must not block the others.
        was = before.left_out.get(path)
        if path[:-1] in paths and not (was and was.value == setting.value):
            raise setting.cause
    return after


def _check_runs(setup: SetUp, paths: Sequence[Path]) -> None:
    for path in paths:
        if dormant := setup.dormant.get(path):
            raise dormant.cause


def _check_not_reserved(before: SetUp, after: SetUp, path: Path) -> None:
    """Refuse a dormant part's channel, or that part could never come back."""
    light = after.settings.lights[path[1]].light
    for channel in light.channels if light else ():
        if before.reserved.get(channel, path) != path:
            raise taken(channel, before.reserved[channel][1]).under(*path)


def _check_minimums(before: SetUp, after: SetUp, paths: Sequence[Path]) -> None:
    sets_range = ("minimum",) in paths or (LIMIT.key,) in paths
    if sets_range:
        check_range(after.settings.values)
    for light_id, error in after.high_minimums.items():
        is_edited = error.path[:2] in paths and not _is_rename(before, after, error.path[:2])
        if is_edited or (sets_range and light_id not in before.high_minimums):
            raise error


def _changed_keys(old: dict[str, Any], new: dict[str, Any]) -> set[str]:
    return {key for key in old | new if old.get(key) != new.get(key)}


def _is_rename(before: SetUp, after: SetUp, path: Path) -> bool:
    """Return whether only a part's name changes. The Rename dialog has no field for a minimum."""
    old, new = (setup.stored.values.get(path, {}) for setup in (before, after))
    return _changed_keys(old, new) == {"name"}


def _check_ceilings(before: SetUp, after: SetUp, change: Change) -> None:
    """Refuse a new value that the file would only hold down, so that no form claims to save it."""
    path, file = change.path, before.stored.file
    if path[0] in TABLES:
        old, new = before.stored.values.get(path, {}), change.value or {}
        _check_light(after, path, _changed_keys(old, new), new)
    elif (ceiling := file.get(path[0])) is None:
        return
    elif path[0] in FLAGS and ceiling and not change.value:
        raise _held_on(path)
    elif path[0] == LIMIT.key and (change.value or LIMIT.default) > ceiling:
        raise _above_limit(path, min(after.file_ceilings), ceiling)
    elif path[0] == MAX_CURRENT.key and not (change.value and change.value <= ceiling):
        message = f"the bridge's configuration file allows at most {ceiling:g} mA"
        raise SettingsError(message, path, "above_file_current", limit=f"{ceiling:g}")


def _check_light(setup: SetUp, path: Path, keys: set[str], part: dict[str, Any]) -> None:
    entity = setup.settings.lights.get(path[1])
    if not (entity and (light := entity.light)):
        return
    tuning = {**setup.settings.values, **part}
    for flag in keys.intersection(FLAGS):
        if getattr(light, flag) and not tuning[flag]:
            raise _held_on((*path, flag))
    held = {}
    for index, channel in enumerate(light.channels):
        ceiling = setup.file_ceilings[channel].share
        if share_of(tuning[LIMIT.key], part.get("white_balance"), index) > ceiling + SLACK:
            held[channel] = 100 * ceiling
    # A limit is of use while it is the lower one on any channel.
    has_no_effect = {LIMIT.key: len(held) == len(light.channels), "white_balance": bool(held)}
    for key in sorted(keys.intersection(has_no_effect)):
        if has_no_effect[key]:
            raise _above_limit((*path, key), *max(held.items(), key=lambda pair: pair[1]))


def _held_on(path: Path) -> SettingsError:
    return SettingsError("the bridge's configuration file keeps this on", path, "not_remote")


def _above_limit(path: Path, channel: int, percent: float) -> SettingsError:
    return SettingsError(
        f"the bridge's configuration file holds channel {channel} to {percent:.4g} %",
        path,
        "above_file_limit",
        channel=str(channel),
        limit=f"{percent:.4g}",
    )
