"""Sends the changes that the forms and the card make to an adopted chip's bridge."""

from collections.abc import Collection, Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ...const import SUBENTRY_EFFECT
from ...lib.ti_led_core.settings import in_section, title_of
from ...lib.ti_led_core.setups import TABLES, Change, Path, Stored, may_change
from ..editor import EditError, Editor, Subentry
from ..reload import async_find_hub
from ..settings import OWN_DEVICE, SECTIONS, subentry_unique_id
from .entry import backup_of, description_of, free_id, values_of
from .hub import RemoteHub
from .mirror import Mirror


class RemoteEditor(Editor):
    """Its changes are based on the settings as they were when it was made."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        super().__init__(hass, entry)
        self._base = description_of(entry)

    @property
    def stored(self) -> Stored:
        return self._base.stored

    @property
    def mirror(self) -> Mirror:
        """The way to the bridge, or EditError."""
        hub = async_find_hub(self._hass, self._entry)
        if not isinstance(hub, RemoteHub) or not hub.mirror:
            raise EditError("remote_unloaded")
        return hub.mirror

    def check_editable(self) -> None:
        self.mirror.connection.check_editable()

    def offers(self, key: str, subentry_type: str | None = None) -> bool:
        if subentry_type == SUBENTRY_EFFECT:
            return True
        return may_change(SECTIONS[subentry_type] if subentry_type else "", key)

    async def async_set_options(self, values: Mapping[Path, Any]) -> Mapping[str, Any]:
        await self._async_send({path: self._merged(path, value) for path, value in values.items()})
        return self._entry.options

    async def async_set_part(
        self, subentry_type: str, part_id: str | None, name: str, data: Mapping[str, Any]
    ) -> Subentry:
        values = await self._async_part(subentry_type, part_id, name, data)
        await self._async_send(values)
        (path,) = values
        known = self._subentries.get(path)
        return Subentry(
            title=name,
            data=known.data if known else {OWN_DEVICE: True},
            unique_id=subentry_unique_id(subentry_type, path[1]),
        )

    async def async_forget(self, paths: Collection[Path]) -> None:
        await self.mirror.async_change(
            self._base, await self._async_changes_to_forget(paths), as_is=True
        )

    async def _async_send(self, values: Mapping[Path, Any]) -> None:
        changes = await self._hass.async_add_executor_job(
            lambda: [
                Change(path, self.stored.checked(path, value)) for path, value in values.items()
            ]
        )
        await self.mirror.async_change(self._base, changes)

    async def _async_part(
        self, subentry_type: str, part_id: str | None, name: str, data: Mapping[str, Any]
    ) -> dict[Path, Any]:
        path = SECTIONS[subentry_type], part_id or await self._async_free_id(subentry_type, name)
        part, before = self._merged(path, {**data, "name": name}), self.stored.values.get(path)
        # An effect without a name is listed by its ID, which scenes and automations use.
        if before and "name" not in before and name == title_of(path[1]):
            del part["name"]
        return {path: part}

    async def _async_free_id(self, subentry_type: str, name: str) -> str:
        is_effect = subentry_type == SUBENTRY_EFFECT
        # A part of the file that was deleted here keeps its ID, for the day that it is back.
        paths = (*self.stored.in_file, *values_of(self._base, backup_of(self._entry)))
        taken = {known[1] for known in paths if known[1:] and (known[0] == "effects") == is_effect}
        return free_id(name, subentry_type, taken | (await self.async_setup()).own_ids)

    def _merged(self, path: Path, given: Any) -> Any:
        """Return a light with a form's values in place of those that a form can change.

        A form returns its defaults too. They are left unset, so that the file keeps its say.
        """
        if not (table := TABLES.get(path[0])):
            return given
        before = self.stored.values.get(path, {})
        kept = {
            key: value
            for key, value in before.items()
            if key == "name" or not may_change(path[0], key)
        }
        with in_section(*path):
            return kept | {
                key: value
                for key, value in table.given(given).items()
                if may_change(path[0], key)
                and (key in before or value != table.settings[key].default)
            }
