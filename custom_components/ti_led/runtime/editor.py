"""Checks and applies a change of settings, for the forms, the card and the repairs."""

from collections.abc import Collection, Mapping
from types import MappingProxyType
from typing import Any, TypedDict

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError

from ..const import DOMAIN
from ..lib.ti_led_core.settings import inputs_by_id
from ..lib.ti_led_core.setups import INPUTS, Change, Path, SetUp, Stored, changed, resolve
from .settings import GIVES_WAY, OWN_DEVICE, SECTIONS, light_id, options_of, path_of, stored_of


class EditError(HomeAssistantError):
    """The settings cannot be changed at present. A flow aborts with `reason` and `details`."""

    def __init__(self, reason: str, **details: str) -> None:
        super().__init__(
            translation_domain=DOMAIN, translation_key=reason, translation_placeholders=details
        )
        self.reason = reason
        self.details = details


class Subentry(TypedDict):
    """The keyword arguments with which a subentry flow creates or updates its subentry."""

    title: str
    data: Mapping[str, Any]
    unique_id: str | None


class Editor:
    """Edits a chip on this machine, also while its entry cannot load.

    A change raises SettingsError or EditError, or else returns what the flow must store at once,
    with no `await` in between.
    """

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass = hass
        self._entry = entry
        self._setup: SetUp | None = None

    @property
    def stored(self) -> Stored:
        """The settings that a change is based on."""
        stored = stored_of(self._entry)
        # The same object has its values worked out, which takes long for a long chain.
        return self._setup.stored if self._setup and self._setup.stored == stored else stored

    def check_editable(self) -> None:
        """Raise EditError if it is already known that no change would be taken."""

    def offers(self, key: str, subentry_type: str | None = None) -> bool:  # noqa: ARG002
        """Return whether a setting of the chip, or of a part of this type, can be changed here."""
        return True

    async def async_setup(self) -> SetUp:
        """Return what runs of `stored`. Only wiring that cannot be read raises SettingsError."""
        if not self._setup or self._setup.stored != self.stored:
            self._setup = await self._hass.async_add_executor_job(resolve, self.stored)
        return self._setup

    async def async_try(self, values: Mapping[Path, Any]) -> SetUp:
        """Return what would run with these values, and store nothing."""
        before = await self.async_setup()
        return await self._hass.async_add_executor_job(changed, before, values)

    async def async_try_part(
        self, subentry_type: str, part_id: str | None, name: str, data: Mapping[str, Any]
    ) -> SetUp:
        """As `async_try`, for what `async_set_part` takes."""
        return await self.async_try(await self._async_part(subentry_type, part_id, name, data))

    async def _async_part(
        self, subentry_type: str, part_id: str | None, name: str, data: Mapping[str, Any]
    ) -> dict[Path, Any]:
        """Return a part under its path."""
        path = SECTIONS[subentry_type], part_id or light_id(subentry_type, "new")
        return {path: {**data, "name": name}}

    async def async_set_options(self, values: Mapping[Path, Any]) -> Mapping[str, Any]:
        """Change the chip's settings, trims or single lights, and return the entry's options."""
        await self.async_try(values)
        return options_of(self.stored.with_changes(self.stored.changes_to(values)))

    async def async_set_part(
        self, subentry_type: str, part_id: str | None, name: str, data: Mapping[str, Any]
    ) -> Subentry:
        """Replace a group, a strip or an effect, or without an ID make a new one."""
        await self.async_try_part(subentry_type, part_id, name, data)
        known = self._subentries.get((SECTIONS[subentry_type], part_id or ""))
        kept = {OWN_DEVICE: False} if known and not known.data.get(OWN_DEVICE, True) else {}
        return Subentry(
            title=name, data={**data, **kept}, unique_id=known.unique_id if known else None
        )

    async def async_add_part(
        self, subentry_type: str, name: str, data: Mapping[str, Any]
    ) -> ConfigSubentry:
        """Make a new part and store it, for a caller that is no flow."""
        made = await self.async_set_part(subentry_type, None, name, data)
        subentry = ConfigSubentry(
            subentry_type=subentry_type,
            title=made["title"],
            data=MappingProxyType(made["data"]),
            unique_id=made["unique_id"],
        )
        self._hass.config_entries.async_add_subentry(self._entry, subentry)
        return subentry

    async def async_forget(self, paths: Collection[Path]) -> None:
        """Delete what is stored at these paths. On a bridge, the file's version then counts.

        The path of a disabled setting deletes only that, and leaves the rest of its light.
        """
        entries, entry = self._hass.config_entries, self._entry
        changes = {change.path: change for change in await self._async_changes_to_forget(paths)}
        rest = self.stored.with_changes(changes.values())
        entries.async_update_entry(entry, options=options_of(rest))
        for path, subentry in self._subentries.items():
            if path in paths:
                entries.async_remove_subentry(entry, subentry.subentry_id)
            elif change := changes.get(path):
                data = {key: value for key, value in change.value.items() if key != "name"}
                marks = subentry.data.keys() & {OWN_DEVICE, GIVES_WAY}
                data |= {key: subentry.data[key] for key in marks}
                entries.async_update_subentry(entry, subentry, data=data)

    async def _async_changes_to_forget(self, paths: Collection[Path]) -> list[Change]:
        """Return the changes that `async_forget` makes."""
        stored = self.stored
        changes = stored.undoing(path for path in paths if not path[2:])
        if any(path[:-1] == INPUTS for path in paths):
            inputs = inputs_by_id(stored.values[INPUTS])
            kept = {key: given for key, given in inputs.items() if (*INPUTS, key) not in paths}
            changes += stored.changes_to({INPUTS: kept or None})
        if not any(path[2:] for path in paths):
            return changes
        # A file's effect that comes back may be the one that a setting has missed.
        rest = await self._hass.async_add_executor_job(resolve, stored.with_changes(changes))
        return changes + rest.stored.changes_to(rest.without_disabled(paths))

    @property
    def _subentries(self) -> dict[Path, ConfigSubentry]:
        return {path_of(subentry): subentry for subentry in self._entry.subentries.values()}
