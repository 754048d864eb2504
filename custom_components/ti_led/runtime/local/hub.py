"""Owns a chip on this machine, and joins its threads to Home Assistant's event loop."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError
from homeassistant.util.hass_dict import HassKey

from ...const import DOMAIN, LOGGER
from ...lib.ti_led_core import (
    ButtonEvent,
    Device,
    DeviceSettings,
    HardwareError,
    SettingsError,
    SnapshotError,
    Update,
)
from ...lib.ti_led_core.setups import TRIM, SetUp, Stored, resolve
from ..errors import translated
from ..hub import Hub, TiLedConfigEntry
from ..issues import async_show_issues
from ..names import with_names
from ..place import home_place
from ..settings import GIVES_WAY, options_of, path_of, stored_of
from ..store import Snapshot
from .neighbours import async_neighbours, resolve_beside

# By entry ID, the commands to apply before the first write to a chip that a set-up has moved to.
FIRST_COMMANDS: HassKey[dict[str, Mapping[str, object]]] = HassKey(f"{DOMAIN}_first_commands")


class LocalHub(Hub):
    """Starts and stops the core's Device, and stores its state."""

    device: Device

    def __init__(self, hass: HomeAssistant, entry: TiLedConfigEntry) -> None:
        super().__init__(hass, entry)
        # Home Assistant can stop in the middle of a change.
        self._changing = asyncio.Lock()
        self._running = False
        # What the buttons did while the device was being replaced.
        self._held_events: list[ButtonEvent] = []

    async def async_run(self, *, force_new_device: bool) -> None:
        """Drive the chip, and wait until it is known whether it is there."""
        before = self.setup if self._running else None
        self._async_store_trims()
        setup = await self._async_read_setup()
        if before and self._async_mark_renamed_effects(before, setup):
            setup = await self._async_read_setup()
        self._async_register(setup.settings)
        async with self._changing:
            if not before:
                await self._async_start_first_device(setup)
            elif not self._running:
                return
            elif force_new_device or await self._hass.async_add_executor_job(
                setup.needs_new_device, before
            ):
                await self._async_replace_device(setup)
            else:
                self.device.retrim(setup.settings)
                self._async_use(setup)
            if before and before.stored != setup.stored:
                self.device.forget(setup.deleted_since(before))
                self._store.async_save_soon(self._snapshot)
            self._async_show_issues()
        if warning := setup.warning_since(before):
            LOGGER.warning("%s %s", self._entry.title, with_names(setup.stored.values, warning))
        # Earlier releases kept trims in the state, which the device has now read.
        self._async_store_trims()

    async def _async_read_setup(self) -> SetUp:
        stored = stored_of(self._entry)
        neighbours = async_neighbours(self._hass, self._entry.entry_id)
        try:
            return await self._hass.async_add_executor_job(resolve_beside, stored, neighbours)
        except SettingsError as error:
            raise translated(ConfigEntryError, "invalid_setting", {"detail": str(error)}) from error

    @callback
    def _async_store_trims(self) -> None:
        """Move the dot correction that commands have set from the state to the options."""
        if not self._running or not (trims := self.device.take_trims()):
            return
        entries, entry = self._hass.config_entries, self._entry
        if entries.async_get_entry(entry.entry_id):
            options = options_of(stored_of(entry).with_changes(self.setup.trim_changes(trims)))
            entries.async_update_entry(entry, options=options)

    @callback
    def _async_mark_renamed_effects(self, before: SetUp, after: SetUp) -> bool:
        """Make an effect that was renamed to another's name the dormant one of the two.

        Otherwise the later of the two would be. Return whether any was marked.
        """
        names = {
            dormant.value["name"].casefold()
            for path, dormant in after.dormant.items()
            if dormant.cause.code == "name_taken" and path not in before.dormant
        }
        if not names:
            return False
        subentries, marked = self._entry.subentries.values(), False
        for subentry in list(subentries):
            path = path_of(subentry)
            renamed = before.stored.values.get(path, {}).get("name") != subentry.title
            if renamed and subentry.title.casefold() in names and path not in after.dormant:
                last = max(other.data.get(GIVES_WAY, 0) for other in subentries)
                data = {**subentry.data, GIVES_WAY: last + 1}
                self._hass.config_entries.async_update_subentry(self._entry, subentry, data=data)
                marked = True
        return marked

    async def _async_start_first_device(self, setup: SetUp) -> None:
        # Before the wait for the disk, during which Home Assistant may begin to stop.
        self._async_listen()
        try:
            self._async_use(setup, await self._async_restore(setup.settings))
        except BaseException:
            self._async_stop_listening()
            raise
        self._running = True
        self._async_follow_place()
        await self._async_start(self.device)

    async def _async_restore(self, settings: DeviceSettings) -> Device:
        """Make the first device, with the state that was stored if that can be restored."""
        title, place = self._entry.title, home_place(self._hass)
        make = partial(Device, title, settings, listener=self._handle_update, place=place)
        try:
            snapshot = await self._store.async_read()
            return await self._hass.async_add_executor_job(partial(make, snapshot=snapshot))
        except SnapshotError as error:
            key = await self._store.async_set_aside()
            LOGGER.warning(
                "%s starts afresh. Its state is kept as %s: %s", self._entry.title, key, error
            )
            return await self._hass.async_add_executor_job(make)

    async def _async_replace_device(self, setup: SetUp) -> None:
        """Carry on with another device. Meanwhile commands wait, and entities stay as they are."""
        self._batcher.flush()
        self._has_device.clear()
        try:
            device = await self._hass.async_add_executor_job(self._next_device, setup.settings)
            await self._async_start(device)
            self._async_use(setup, device)
        finally:
            self._has_device.set()
            events, self._held_events = tuple(self._held_events), []
        self._async_follow_place()
        self._async_dispatch(Update(frozenset(), False, needs_saving=False, events=events))

    @callback
    def _async_follow_place(self, _event: Event | None = None) -> None:
        # A device that was being made meanwhile is told once it is in use.
        if self._running and self._has_device.is_set():
            place = home_place(self._hass)
            if self.device.place != self.device.settings.place.over(place):
                self.device.set_place(place)

    def _next_device(self, settings: DeviceSettings) -> Device:
        old = self.device
        old.hand_over(settings)
        return Device(self._entry.title, settings, predecessor=old, listener=self._handle_update)

    async def _async_start(self, device: Device) -> None:
        commands = self._hass.data.get(FIRST_COMMANDS, {}).pop(self._entry.entry_id, {})
        if known := {
            key: command for key, command in commands.items() if key in device.settings.entities
        }:
            device.send(known)
        # The device logs the failure, and an issue shows it.
        with suppress(HardwareError):
            await asyncio.wrap_future(device.start())

    async def async_stop(self, _event: Event | None = None, *, turn_off: bool = False) -> None:
        """Apply `on_stop`, release the hardware and store the state."""
        async with self._changing:
            if not self._running:
                return
            self._async_store_trims()
            self._running = False
            self._async_stop_listening()
            await self._hass.async_add_executor_job(partial(self.device.stop, turn_off=turn_off))
            await self._store.async_save(await self._async_snapshot())
        # A warning that the user chose to ignore stays ignored across a restart.
        if not self._hass.is_stopping:
            async_show_issues(self._hass, self._entry, {})

    async def async_remove(self) -> None:
        """Turn the LEDs off if the chip is still there, and delete the stored state."""
        if self._running:
            await self.async_stop(turn_off=True)
        # A disabled entry has not been driving its pins, and something else may be by now.
        elif not self._entry.disabled_by:
            await self._hass.async_add_executor_job(self._turn_off, stored_of(self._entry))
        await self._store.async_remove()

    async def _async_state(self) -> Snapshot:
        return await self._async_snapshot() if self._running else await super()._async_state()

    async def async_leave(self) -> None:
        await self.async_remove()

    def _turn_off(self, stored: Stored) -> None:
        own = (
            change
            for change in stored.changes
            if not change.path[1:] and change.path != ("on_start",)
        )
        with suppress(SettingsError):
            device = Device(self._entry.title, resolve(Stored(stored.file, tuple(own))).settings)
            device.start().exception()
            device.stop(turn_off=True)

    async def async_diagnostics(self) -> dict[str, Any]:
        return {
            "settings": dict(self.device.settings.values),
            "dormant": list(map(str, self.setup.left_out.values())),
            "state": await self._async_snapshot(),
            **self.device.diagnostics(),
        }

    def _handle_update(self, update: Update) -> None:
        self._hass.loop.call_soon_threadsafe(self._async_handle_update, update)

    @callback
    def _async_handle_update(self, update: Update) -> None:
        if not self._running:
            return
        # After a change of device, every entity is written anyway.
        if self._has_device.is_set():
            self._async_dispatch(update)
        else:
            self._held_events += update.events
        if update.needs_saving:
            if any(entity_id.startswith(TRIM) for entity_id in update.entities):
                self.async_update_soon()
            self._store.async_save_soon(self._snapshot)

    async def _async_snapshot(self) -> Snapshot:
        return await self._hass.async_add_executor_job(self._snapshot)

    def _snapshot(self) -> Snapshot:
        return self.device.snapshot()
