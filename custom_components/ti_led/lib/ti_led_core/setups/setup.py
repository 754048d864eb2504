"""What runs of all that is stored, and what lies dormant because it does not fit."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..entities import TRIM, Entity, Kind
from ..errors import SettingsError
from ..settings import STRIP, DeviceSettings, LightType, parse_settings, title_of
from ..settings.channels import Owners
from ..settings.device import Builder, Path
from ..settings.strips import strip_controls
from ..settings.tuning import Ceiling
from .changes import Change, Stored
from .sections import TABLES, by_path, channel_list, has_channels, is_part, section_of

_MOST_LOGGED = 20
_Skip = Callable[[Path, SettingsError], None]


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
    """Return the entities that a part or a trim would have, as far as is known without the chip."""
    section, key = path[0], path[-1]
    if section == TRIM:
        name = f"Dot correction {key}"
        number = Entity(id=f"{TRIM}{key}", kind=Kind.NUMBER, name=name, category="config")
        return [replace(number, rarely_used=True, maximum=1)]
    if section not in TABLES or not value:
        return []
    light = Entity(id=key, kind=Kind.LIGHT, name=str(value.get("name") or title_of(key)))
    return [light, *strip_controls(key, light.name)] if section == "strips" else [light]


@dataclass(frozen=True, eq=False)
class SetUp:
    """What `resolve` makes of a chip's stored settings."""

    stored: Stored
    # Its `raw` has what runs, without the ceilings that the file puts on single channels.
    settings: DeviceSettings
    dormant: Mapping[Path, Dormant]
    # The free channels of dormant parts, each with its part. They have no light.
    dark: Mapping[int, Path]
    # The file's, by channel.
    ceilings: Mapping[int, Ceiling]
    # By a light's ID. It runs without its minimum, which is not below its limit.
    high_minimums: Mapping[str, SettingsError]

    @cached_property
    def waiting(self) -> dict[str, Entity]:
        """The entities of what is dormant. A front keeps them, unavailable."""
        entities = (
            entity for it in self.dormant.values() for entity in entities_of(it.path, it.value)
        )
        # A single light that the chip has is absent only while a group or a strip has its channel.
        layout = self.settings.layout
        present = {*self.settings.entities, *(it.id for it in (*layout.singles, *layout.combined))}
        return {it.id: it for it in entities if it.id not in present}

    @cached_property
    def owners(self) -> dict[int, str]:
        """The ID of the group or strip that has each channel, whether it runs or is dormant."""
        parts = by_path(self.settings.raw).items()
        lights = (self.settings.entities[path[1]] for path, it in parts if has_channels(it))
        running = {channel: it.id for it in lights if it.light for channel in it.light.channels}
        return running | {channel: path[1] for channel, path in self.dark.items()}

    def warning_since(self, earlier: "SetUp | None") -> str | None:
        """Return what a log should say after the chip's name, if what is dormant is news."""
        lines = list(map(str, self.dormant.values()))
        if not lines or (earlier and lines == list(map(str, earlier.dormant.values()))):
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
        section = {key: it for key, it in self.settings.raw.items() if key != TRIM}
        # An edit of another device can bring or end a warning about a shared pin.
        return section, set(self.dark), self.settings.ceilings, self.settings.cautions

    def needs_new_device(self, earlier: "SetUp") -> bool:
        """Return whether it differs in more than `Device.retrim` can take. This may block."""
        return self._device_inputs != earlier._device_inputs  # noqa: SLF001 - of this class

    def deleted_since(self, earlier: "SetUp") -> list[str]:
        """Return the entity IDs of the groups and strips that an earlier one had stored."""
        gone = {
            path[1]
            for path, part in earlier.stored.values.items()
            if has_channels(part) and path not in self.stored.values
        }
        entities = (*earlier.settings.entities.values(), *earlier.waiting.values())
        return [it.id for it in entities if (it.part_of or it.id) in gone]


def resolve(stored: Stored, file: DeviceSettings | None = None) -> SetUp:
    """Work out what runs. Only a fault in the file raises SettingsError. This blocks.

    A bridge passes the `file` that it has parsed, whose ceilings are then not worked out again.
    """
    ceilings = (file or parse_settings(stored.file)).ceilings if stored.on_bridge else {}
    values, causes = dict(stored.merged.values), dict(stored.merged.left_out)
    changes = {it.path: it.value for it in stored.changes}

    def skip(path: Path, error: SettingsError) -> None:
        causes.setdefault(path, error)
        changes.setdefault(path, values.pop(path, None))

    builder = _builder(stored, values, ceilings, skip)
    parts = [path for path in values if is_part(path)]
    # The file's parts are first, and so are those that claim no more than the file gave them.
    parts.sort(key=lambda it: _claim(it, values[it]) != _claim(it, stored.in_file.get(it)))
    builder.add_parts({path: values[path] for path in parts})

    # A dormant part's ceilings guard its LEDs, whichever light has them now.
    owners, held, dark = builder.lights.owners, dict(ceilings), {}
    for path in reversed(causes):
        for channel, share in _shares(changes[path], owners):
            if share < 1:
                held[channel] = held.get(channel, Ceiling()).under(share)
            if channel not in owners.by_channel:
                dark[channel] = path
    if held != ceilings:
        builder = Builder(section_of(values), held, skip)
        builder.add_parts({path: values[path] for path in parts if path in values})
    settings = replace(builder.finish(dark), raw=section_of(values))
    dormant = {path: Dormant(path, changes[path], it) for path, it in causes.items()}
    return SetUp(stored, settings, dormant, dark, ceilings, builder.lights.high_minimums)


def _shares(part: Any, owners: Owners) -> Iterator[tuple[int, float]]:
    """Yield each channel of a group or a strip that the chip has, with the share that it allows."""
    if not has_channels(part):
        return
    limit, balance = 100, [100]
    with suppress(SettingsError, ValueError, IndexError):
        own = STRIP.given(part)
        limit, balance = own.get("limit", 100), own.get("white_balance") or [100]
        if "order" in own and "white_balance" in own:
            letters = [role[0] for role in LightType(own.get("type", "")).roles]
            balance = [balance[letters.index(it)] for it in own["order"].lower()]
    for at, item in enumerate(channel_list(part["channels"])):
        for channel in owners.existing([item]):
            yield channel, limit * balance[at % len(balance)] / 10_000


def _claim(path: Path, part: Mapping[str, Any] | None) -> object:
    """Return what a part takes up: its channels, or an effect's name."""
    if not part:
        return None
    return channel_list(part.get("channels")) if path[0] in TABLES else part.get("name", path[1])


def _builder(
    stored: Stored, values: dict[Path, Any], ceilings: Mapping[int, Ceiling], skip: _Skip
) -> Builder:
    """Check the device's own settings. One that does not fit gives way to the file's."""
    own: dict[Path, Any] = {path: it for path, it in values.items() if len(path) == 1}
    paths = (it.path for it in stored.changes if not it.path[1:])
    changed = [path for path in paths if path not in stored.merged.left_out]

    def error_with(settings: Mapping[Path, Any]) -> SettingsError | None:
        try:
            Builder(section_of(settings))
        except SettingsError as error:
            return error
        return None

    while error := error_with(own):
        if not changed:
            raise error
        # The error may name another setting than the one whose change has brought it about.
        suspects = (
            path
            for path in sorted(changed, key=lambda it: it != error.path[:1])
            if str(error_with({**own, path: stored.in_file.get(path)})) != str(error)
        )
        changed.remove(culprit := next(suspects, changed[-1]))
        skip(culprit, error)
        if (in_file := stored.in_file.get(culprit)) is not None:
            values[culprit] = in_file
        own[culprit] = in_file

    if trims := [path for path in values if path[0] == TRIM]:
        entities = Builder(section_of(own)).layout.entities
        possible = {(TRIM, str(it.channel)) for it in entities if it.name_key == TRIM}
        for path in (it for it in trims if it not in possible):
            message = f"channel {path[1]} has no dot correction, as the chip is wired"
            skip(path, SettingsError(message, path, "no_such_channel", channel=path[1]))
    return Builder(section_of(values), ceilings, skip)
