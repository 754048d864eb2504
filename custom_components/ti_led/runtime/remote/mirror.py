"""Keeps an entry equal to its bridge's settings, with a backup of what the bridge has lost."""

import asyncio
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from homeassistant.components import persistent_notification
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ...const import DOMAIN
from ...lib.ti_led_core import SettingsError
from ...lib.ti_led_core.remote import Description, MessageError
from ...lib.ti_led_core.setups import Change, Path, SetUp, entities_of
from ..device import commands_for
from ..editor import EditError
from ..names import device_name
from ..settings import async_match_subentries, name_of, path_of, subentry_type_of
from ..texts import as_markdown, sentence_for
from .connection import BridgeConnection
from .entry import backup_after, backup_of, description_of, entry_data, values_of

# By a part's path: its new title, or None if it was deleted.
_Edits = Mapping[Path, str | None]


class Mirror:
    """Copies the bridge's description into the entry, and sends the bridge the entry's own edits.

    Those are subentries that the user deleted or renamed from a menu, which runs no flow of ours.
    """

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, connection: BridgeConnection, setup: SetUp
    ) -> None:
        self._hass = hass
        self._entry = entry
        self.connection = connection
        self._changing = asyncio.Lock()
        # Deleted ones are kept too, so that one whose deletion is refused gets its ID back.
        self._subentries = {subentry.unique_id: subentry for subentry in entry.subentries.values()}
        self._readable = description_of(entry).stored
        self._last_parsed = setup

    async def async_parse(self, description: Description) -> SetUp:
        """Return what a description runs, or raise MessageError. The last result is reused."""
        if self._last_parsed.stored != description.stored:
            self._last_parsed = await self._hass.async_add_executor_job(description.parse)
        return self._last_parsed

    async def async_change(
        self, base: Description, changes: Sequence[Change], *, as_is: bool = False
    ) -> None:
        """Have the bridge take changes. Raise SettingsError or EditError."""
        async with self._changing:
            await self.connection.async_change(base, changes, as_is=as_is)

    async def async_restore(self, controls: Mapping[str, float]) -> None:
        """Give the bridge back what it has lost, and set the strips among that as they were."""
        backup = backup_of(self._entry)
        await self.async_change(self.connection.description, backup, as_is=True)
        setup = await self.async_parse(self.connection.description)
        lost = {
            entity.id
            for change in backup
            for entity in entities_of(change.path, change.value)
            if entity.part_of
        }
        await self.connection.async_send(
            commands_for(
                {key: value for key, value in controls.items() if key in lost}, setup.settings
            )
        )
        # The backup goes only once a description shows that the bridge has it all.
        await self.async_update()

    async def async_discard(self) -> None:
        """Drop the backup, and with it the subentries that only it had."""
        async with self._changing:
            self._store(description_of(self._entry), ())

    async def async_update(self) -> None:
        """Pass the user's edits on, then copy the bridge."""
        async with self._changing:
            tried: _Edits = {}
            while self._hass.config_entries.async_get_entry(self._entry.entry_id):
                latest = self.connection.description
                if latest.stored != self._readable:
                    await self._async_try_parsing(latest)
                elif (edits := self._edits()) and edits != tried:
                    tried = edits
                    await self._async_forward_edits(edits)
                else:
                    self._copy(latest)
                    return

    async def _async_try_parsing(self, latest: Description) -> None:
        try:
            await self.async_parse(latest)
        except MessageError as error:
            if self.connection.description is latest:
                self.connection.reject(error, description_of(self._entry))
                self._readable = self.connection.description.stored
        else:
            self._readable = latest.stored

    def _edits(self) -> _Edits:
        titles = {path_of(subentry): subentry.title for subentry in self._entry.subentries.values()}
        mirrored = values_of(description_of(self._entry), backup_of(self._entry))
        return {
            path: titles.get(path)
            for path, part in mirrored.items()
            if subentry_type_of(path, part) and titles.get(path) != name_of(path, part)
        }

    async def _async_forward_edits(self, edits: _Edits) -> None:
        base, entry = self.connection.description, self._entry
        parts = base.stored.values
        backup = [
            change
            for change in backup_of(entry)
            if change.path in parts or edits.get(change.path, True)
        ]
        for index, change in enumerate(backup):
            if change.path not in parts and (title := edits.get(change.path)):
                backup[index] = replace(change, value={**change.value, "name": title})
        data = entry_data(description_of(entry), backup)
        self._hass.config_entries.async_update_entry(entry, data=data)
        wanted = {
            path: None if title is None else {**parts[path], "name": title}
            for path, title in edits.items()
            if path in parts and title != name_of(path, parts[path])
        }
        names = [name_of(path, parts[path]) for path in wanted]
        try:
            await self._async_send_edits(base, wanted)
        except EditError as error:
            self._notify_undone(names, sentence_for(self._hass, error.reason, error.details))
        except SettingsError as error:
            self._notify_undone(names, as_markdown(f"{error}."))

    async def _async_send_edits(self, base: Description, parts: Mapping[Path, Any]) -> None:
        try:
            await self.connection.async_change(
                base, [Change(path, part) for path, part in parts.items()]
            )
        except SettingsError as error:
            # The menu cannot show an error. So a name that clashes is stored, and lies dormant.
            if error.code in ("not_remote", "invalid_setting"):
                raise
            await self.connection.async_change(base, base.stored.changes_to(parts), as_is=True)

    def _notify_undone(self, names: list[str], reason: str) -> None:
        details = {"parts": as_markdown(", ".join(names)), "reason": reason}
        persistent_notification.async_create(
            self._hass,
            sentence_for(self._hass, "change_undone", details),
            device_name(self._hass, self._entry),
            f"{DOMAIN}_{self._entry.entry_id}_undone",
        )

    def _copy(self, latest: Description) -> None:
        entry, before = self._entry, description_of(self._entry)
        if entry.title == before.name:
            self._hass.config_entries.async_update_entry(entry, title=latest.name)
        # The stored owner is one that this entry may take the chip from. If a third party's claim
        # were stored, two entries would take the chip from each other for ever.
        owner = latest.owner if latest.owner == entry.entry_id else before.owner
        owned = latest if owner == latest.owner else replace(latest, owner=owner)
        self._store(owned, backup_after(entry, latest))

    def _store(self, description: Description, backup: Sequence[Change]) -> None:
        """Write the data and the subentries in one turn of the loop, so that one save has both."""
        entry = self._entry
        self._hass.config_entries.async_update_entry(entry, data=entry_data(description, backup))
        async_match_subentries(self._hass, entry, values_of(description, backup), self._subentries)
        self._subentries |= {subentry.unique_id: subentry for subentry in entry.subentries.values()}
