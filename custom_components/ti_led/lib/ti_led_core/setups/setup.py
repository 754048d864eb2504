"""What runs of all that is stored, and what lies dormant because it does not fit.

Take a stored strip on channels 12 to 19, whose chain goes from two chips of 16 to one:

- The strip no longer fits, so `resolve` makes all of it dormant. It is not cut short.
- Its change stays in `Stored`, and its `SetUp.dormant_entities` stay, but are unavailable.
- Channels 12 to 15 are reserved. They stay dark, get no lights of their own, and no form can give
  them to another part. The strip's limit still guards them.

Nothing records that it was dormant. With two chips again it fits, so the next `resolve` runs it.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..entities import TRIM, Entity, Kind, Use
from ..errors import SettingsError
from ..settings import (
    STRIP,
    USE,
    DeviceSettings,
    InputType,
    LightType,
    inputs_by_id,
    parse_settings,
    title_of,
)
from ..settings.channels import ChannelOwners
from ..settings.device import Builder, Path
from ..settings.references import ON_EFFECT, motion_switch, without_missing
from ..settings.strips import strip_controls
from ..settings.tuning import Ceiling, share_of
from .changes import Change, Stored
from .sections import INPUTS, TABLES, by_path, channel_list, has_channels, is_part, section_of

_MOST_LOGGED = 20
_MakeDormant = Callable[[Path, SettingsError], None]


@dataclass(frozen=True)
class Dormant:
    """Something stored that the chip runs without."""

    path: Path
    # None is a deletion, or a setting that was cleared.
    value: Any
    cause: SettingsError

    def __str__(self) -> str:
        return f"{'.'.join(self.path)}: {self.reason}"

    @property
    def reason(self) -> str:
        """The cause in words, without the advice that is meant for a form or a file."""
        if self.cause.code == "no_such_light":
            return "the chip has no such light"
        return self.cause.message.partition(";")[0]


def entities_of(path: Path, value: Any) -> list[Entity]:
    """Return the entities that a part, a trim or an input would have, whatever the chip."""
    section, key = path[0], path[-1]
    if section == TRIM:
        name = f"Dot correction {key}"
        number = Entity(id=f"{TRIM}{key}", kind=Kind.NUMBER, name=name, category="config")
        return [replace(number, rarely_used=True, maximum=1)]
    if path[:-1] == INPUTS:
        kind = Kind.EVENT if value.get("type") == InputType.BUTTON else Kind.BINARY_SENSOR
        return [Entity(id=key, kind=kind, name=value.get("name") or title_of(key))]
    if section not in TABLES or not value:
        return []
    if value.get(USE.key) == Use.UNUSED:
        return []
    light = Entity(id=key, kind=Kind.LIGHT, name=str(value.get("name") or title_of(key)))
    controls = strip_controls(key, light.name) if section == "strips" else []
    if value.get(USE.key) == Use.INDICATOR:
        light, *controls = (replace(entity, category="config") for entity in (light, *controls))
    has_motion = any(str(name).startswith("motion") for name in value)
    return [light, *controls, motion_switch(light)] if has_motion else [light, *controls]


@dataclass(frozen=True, eq=False)
class SetUp:
    """What `resolve` makes of a chip's stored settings."""

    stored: Stored
    # Its `raw` has what runs, without the ceilings that the file puts on single channels.
    settings: DeviceSettings
    dormant: Mapping[Path, Dormant]
    # The channels of dormant parts that no other part has, each with its part. They have no light.
    reserved: Mapping[int, Path]
    # By channel. A local chip has none.
    file_ceilings: Mapping[int, Ceiling]
    # By ID, the lights that run without their minimum, because it is not below their limit.
    high_minimums: Mapping[str, SettingsError]
    # By a light's path and a key, the settings that name an input or an effect that is missing.
    # The rest of such a light runs.
    disabled: Mapping[Path, Dormant]

    @property
    def left_out(self) -> dict[Path, Dormant]:
        """All that is stored and does not run: what is dormant, and the disabled settings."""
        return {**self.dormant, **self.disabled}

    @cached_property
    def own_ids(self) -> set[str]:
        """The IDs of the entities that the chip has when it has no group and no strip."""
        layout = self.settings.layout
        lights = {output.id for output in (*layout.singles, *layout.combined)}
        return lights | {entity.id for entity in layout.entities} | self.settings.inputs.keys()

    @cached_property
    def dormant_entities(self) -> dict[str, Entity]:
        """The entities of what is dormant, which Home Assistant shows as unavailable."""
        # A chip's own light is never dormant: it runs without its tuning, unless it is in a group.
        return {
            entity.id: entity
            for dormant in self.dormant.values()
            for entity in entities_of(dormant.path, dormant.value)
            if entity.id not in self.settings.entities and entity.id not in self.own_ids
        }

    @cached_property
    def owners(self) -> dict[int, str]:
        """The ID of the group or strip that has each channel, whether it runs or is dormant."""
        owners = {channel: path[1] for channel, path in self.reserved.items()}
        for path, part in by_path(self.settings.raw).items():
            if has_channels(part) and (light := self.settings.lights[path[1]].light):
                owners |= dict.fromkeys(light.channels, path[1])
        return owners

    def warning_since(self, earlier: "SetUp | None") -> str | None:
        """Return what a log should say after the chip's name, if what is dormant has changed."""
        lines = list(map(str, self.left_out.values()))
        if not lines or (earlier and lines == list(map(str, earlier.left_out.values()))):
            return None
        if len(lines) > _MOST_LOGGED:
            lines[_MOST_LOGGED:] = [f"and {len(lines) - _MOST_LOGGED} more"]
        return f"runs without these, which are kept until they fit again: {'; '.join(lines)}"

    def trim_changes(self, trims: Mapping[int, int]) -> list[Change]:
        """Return what to store, once commands have given some channels this dot correction."""
        values: dict[Path, int | None] = {
            (TRIM, str(channel)): None if value == self.settings.trims[channel].maximum else value
            for channel, value in trims.items()
        }
        return self.stored.changes_to(values)

    def beside(self, others: Mapping[str, DeviceSettings]) -> "SetUp":
        """As `DeviceSettings.beside`."""
        return replace(self, settings=self.settings.beside(others))

    @cached_property
    def _device_inputs(self) -> object:
        """All that a Device is made from, but for the trims."""
        section = {key: value for key, value in self.settings.raw.items() if key != TRIM}
        # An edit of another device can bring or end a warning about a shared pin.
        return section, set(self.reserved), self.settings.ceilings, self.settings.cautions

    def needs_new_device(self, earlier: "SetUp") -> bool:
        """Return whether it differs in more than `Device.retrim` can take. This may block."""
        return self._device_inputs != earlier._device_inputs  # noqa: SLF001 - of this class

    def deleted_since(self, earlier: "SetUp") -> list[str]:
        """Return the entity IDs of the groups, strips and `motion` that an earlier one had."""
        gone = {
            path[1]
            for path, part in earlier.stored.values.items()
            if has_channels(part) and path not in self.stored.values
        }
        entities = [*earlier.settings.entities.values(), *earlier.dormant_entities.values()]
        for light in earlier.settings.unused.values():
            entities += [light, *strip_controls(light.id, ""), motion_switch(light)]
        running = self.settings.entities
        return [
            entity.id
            for entity in entities
            if (entity.part_of or entity.id) in gone
            or (entity.part_of in running and entity.id not in running)
        ]

    def without_disabled(self, paths: Iterable[Path]) -> dict[Path, Any]:
        """Return the lights that have these disabled settings, each with only what runs of it."""
        values = by_path(self.settings.raw)
        return {
            path[:2]: without_missing(values[path[:2]], light)
            for path in paths
            if path in self.disabled and (light := self.settings.entities[path[1]].light)
        }


def resolve(stored: Stored, file: DeviceSettings | None = None) -> SetUp:
    """Work out what runs. Only a fault in the file raises SettingsError. This blocks.

    A bridge passes the `file` that it has parsed, whose ceilings are then not worked out again.
    """
    file_ceilings = _file_ceilings(stored, file)
    running, dormant = dict(stored.merged.values), dict[Path, Dormant]()
    for path, error in stored.merged.left_out.items():
        dormant[path] = Dormant(path, stored.changed_values[path], error)

    def make_dormant(path: Path, error: SettingsError) -> None:
        removed = running.pop(path, None)
        value = stored.changed_values.get(path, removed)
        dormant.setdefault(path, Dormant(path, value, error))

    try:
        builder = Builder(section_of(running))
    except SettingsError:
        _find_dormant_settings(stored, running, make_dormant)
        _find_dormant_trims(running, make_dormant)
        builder = Builder(section_of(running))
    for path in _parts_in_order(running, stored.in_file):
        try:
            builder.add_part(path, running[path])
        except SettingsError as error:
            if error.code == "no_such_light" and _only_marks_a_channel(path, running[path]):
                # It stays stored, but nobody needs a repair because a spare channel is gone.
                del running[path]
            else:
                make_dormant(path, error)

    # A dormant part's ceilings guard its LEDs, whichever light has them now.
    owners, ceilings, reserved = builder.lights.owners, dict(file_ceilings), {}
    for part in reversed(dormant.values()):
        for channel, share in _shares(part.value, owners):
            ceilings[channel] = ceilings.get(channel, Ceiling()).under(share)
            if channel not in owners.by_channel:
                reserved[channel] = part.path
    dormant_ids = [path[1] for path in dormant if path[0] in TABLES]
    settings = replace(builder.finish(ceilings, reserved, dormant_ids), raw=section_of(running))
    disabled = {
        path: Dormant(path, running[path[:2]].get(path[2]), error)
        for path, error in builder.disabled.items()
    }
    return SetUp(
        stored, settings, dormant, reserved, file_ceilings, builder.high_minimums, disabled
    )


def _only_marks_a_channel(path: Path, part: Mapping[str, Any]) -> bool:
    return part.keys() == {USE.key} and bool(re.fullmatch(r"ch\d{1,4}", path[1]))


def _file_ceilings(stored: Stored, file: DeviceSettings | None) -> Mapping[int, Ceiling]:
    if not stored.on_bridge:
        return {}
    if file:
        return file.ceilings
    # Effects set no ceiling. Left in, one that is too large would raise instead of going dormant.
    values = {path: value for path, value in stored.in_file.items() if path[0] != "effects"}
    for path in (path for path in values if path[0] in TABLES):
        values[path] = {**values[path], ON_EFFECT.key: None}
    return parse_settings(section_of(values)).ceilings


def _parts_in_order(values: Mapping[Path, Any], in_file: Mapping[Path, Any]) -> list[Path]:
    """Return the paths of the parts. Of two that want a channel or a name, the earlier gets it."""

    def rank(path: Path) -> tuple[bool, bool]:
        is_new = _claim(path, values[path]) != _claim(path, in_file.get(path))
        # A tuned light keeps its ID against a strip, and what the file gave a part stays with it.
        return has_channels(values[path]), is_new

    return sorted(filter(is_part, values), key=rank)


def _claim(path: Path, part: Mapping[str, Any] | None) -> object:
    """Return what a part takes up: its channels, or an effect's name."""
    if not part:
        return None
    return channel_list(part.get("channels")) if path[0] in TABLES else part.get("name", path[1])


def _shares(part: Any, owners: ChannelOwners) -> Iterator[tuple[int, float]]:
    """Yield each channel of a group or a strip that the chip has, with the share that it allows."""
    if not has_channels(part):
        return
    limit, balance = 100, None
    with suppress(SettingsError, ValueError, IndexError):
        own = STRIP.given(part)
        limit, balance = own.get("limit", 100), own.get("white_balance")
        if balance and "order" in own:
            letters = [role[0] for role in LightType(own.get("type", "")).roles]
            balance = [balance[letters.index(letter)] for letter in own["order"].lower()]
    for index, item in enumerate(channel_list(part["channels"])):
        for channel in owners.existing([item]):
            yield channel, share_of(limit, balance, index)


def _find_dormant_settings(
    stored: Stored, running: dict[Path, Any], make_dormant: _MakeDormant
) -> None:
    """Put the file's values back, one at a time, until the device's own settings agree."""
    changed = [
        path
        for path in stored.changed_values
        if len(path) == 1 and path not in stored.merged.left_out
    ]
    if INPUTS in changed and INPUTS in running:
        running[INPUTS] = inputs_by_id(running[INPUTS])
    while error := _error_in(running):
        if not changed:
            raise error
        if INPUTS in changed and (path := error.path[:2])[:-1] == INPUTS:
            # The inputs are stored as one value, but one that does not fit spares the others.
            running[path] = running[INPUTS].pop(path[1])
            make_dormant(path, error)
            continue
        # The error may name another setting than the one whose change has brought it about.
        suspects = (
            path
            for path in sorted(changed, key=lambda path: path != error.path[:1])
            if str(_error_in({**running, path: stored.in_file.get(path)})) != str(error)
        )
        changed.remove(culprit := next(suspects, changed[-1]))
        make_dormant(culprit, error)
        if (in_file := stored.in_file.get(culprit)) is not None:
            running[culprit] = in_file


def _find_dormant_trims(running: Mapping[Path, Any], make_dormant: _MakeDormant) -> None:
    """Set aside the trims of channels that have no dot correction."""
    entities = _without_parts_or_trims(running).layout.entities
    possible = {str(entity.channel) for entity in entities if entity.name_key == TRIM}
    for path in list(running):
        if path[0] == TRIM and path[1] not in possible:
            message = f"channel {path[1]} has no dot correction, as the chip is wired"
            make_dormant(path, SettingsError(message, path, "no_such_channel", channel=path[1]))


def _error_in(values: Mapping[Path, Any]) -> SettingsError | None:
    try:
        _without_parts_or_trims(values)
    except SettingsError as error:
        return error
    return None


def _without_parts_or_trims(values: Mapping[Path, Any]) -> Builder:
    return Builder(section_of({path: value for path, value in values.items() if len(path) == 1}))
