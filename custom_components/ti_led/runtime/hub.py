"""Passes the entities' commands to a device, and the device's updates to the entities."""

import asyncio
from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigEntryState, ConfigSubentry
from homeassistant.const import EVENT_CORE_CONFIG_UPDATE, EVENT_HOMEASSISTANT_STOP
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError, HomeAssistantError, ServiceValidationError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.dispatcher import async_dispatcher_send

from ..const import DOMAIN, PANEL_PATH, SUBENTRY_EFFECT
from ..lib.ti_led_core import (
    CommandError,
    DeviceSettings,
    Entity,
    HardwareError,
    SnapshotError,
    Update,
    check_snapshot,
)
from ..lib.ti_led_core.setups import SetUp
from .batch import Batcher
from .device import UsableDevice
from .errors import translated
from .issues import Issue, async_show_issues, dormant_issue, issues_of
from .private_api import setup_lock
from .registry import Entities
from .settings import OWN_DEVICE, part_id_of
from .store import Snapshot, StateStore
from .texts import text_for

TiLedConfigEntry = ConfigEntry["Hub"]


def new_device_signal(entry: ConfigEntry) -> str:
    """Return the signal that an entry's hub has another device, while the entry stays loaded."""
    return f"{DOMAIN}_{entry.entry_id}_new_device"


class Hub(ABC):
    """Runs an entry's chip. It lasts through changes and reloads, which give it new devices.

    A subclass owns the device: it makes it, stops it, and cleans up after it.
    """

    setup: SetUp
    device: UsableDevice
    # The chip's ID in the device registry.
    device_id: str

    def __init__(self, hass: HomeAssistant, entry: TiLedConfigEntry) -> None:
        self._hass = hass
        self._entry = entry
        self.entities = Entities(hass, entry, self)
        # Of the groups and strips, by their lights' IDs.
        self._subentries: dict[str, ConfigSubentry] = {}
        self._store = StateStore(hass, entry.entry_id)
        self._update_due = False
        # While the entities are catching up with the device.
        self.is_updating = False
        # Clear while the old device has stopped and the new one is not in use yet.
        self._has_device = asyncio.Event()
        self._has_device.set()
        self._listeners: list[CALLBACK_TYPE] = []

    @abstractmethod
    async def async_run(self, *, force_new_device: bool) -> None:
        """Take the entry's present settings, or raise ConfigEntryError.

        Without `force_new_device`, the running device is kept if it can take them.
        """

    @abstractmethod
    async def async_stop(self, _event: Event | None = None) -> None:
        """Let go of the chip, because the entry is unloaded for good or Home Assistant stops."""

    @abstractmethod
    async def async_remove(self) -> None:
        """Clean up after an entry that was deleted, whether or not it was running."""

    @abstractmethod
    async def async_diagnostics(self) -> dict[str, Any]:
        """Return the settings, the state, what the chip was sent, and the error counts."""

    @abstractmethod
    async def async_leave(self) -> None:
        """Give up the chip of an unloaded entry, whose set-up is about to move to another."""

    @abstractmethod
    @callback
    def _async_follow_place(self, _event: Event | None = None) -> None:
        """Tell the chip where Home Assistant is now."""

    @callback
    def _async_listen(self) -> None:
        """Follow Home Assistant's stop and its location, and the device's name."""
        self._listeners += (
            self._hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self.async_stop),
            self._hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, self._async_follow_place),
            self._hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, self._async_follow_name),
        )

    @callback
    def _async_follow_name(self, event: Event[dr.EventDeviceRegistryUpdatedData]) -> None:
        data = event.data
        is_rename = data["action"] == "update" and "name_by_user" in data["changes"]
        is_loaded = self._entry.state is ConfigEntryState.LOADED
        if is_rename and is_loaded and data["device_id"] == self.device_id:
            self._async_show_issues()

    @callback
    def _async_stop_listening(self) -> None:
        while self._listeners:
            self._listeners.pop()()

    async def async_controls(self) -> dict[str, float]:
        """Return the last known values of the numbers and switches, but for defaults."""
        controls = (await self._async_state()).get("controls", {})
        return {key: control["value"] for key, control in controls.items()}

    async def _async_state(self) -> Snapshot:
        """Return the state as it is stored. A hub that runs has a newer one."""
        with suppress(SnapshotError):
            check_snapshot(state := await self._store.async_read())
            return state or {}
        return {}

    @callback
    def async_update_soon(self) -> None:
        """Follow a change of the entry, without a reload."""
        # Not eagerly: Home Assistant may be halfway through deleting a subentry.
        if not self._update_due:
            self._update_due = True
            self._hass.async_create_task(
                self._async_update(), f"{DOMAIN} update", eager_start=False
            )

    async def _async_update(self) -> None:
        self._update_due = False
        await self._async_update_entry()
        entry = self._entry
        # A reload, which holds this lock, may have read the entry before it changed.
        async with setup_lock(self._hass, entry):
            if entry.state is not ConfigEntryState.LOADED or entry.runtime_data is not self:
                return
            if self._hass.is_stopping:
                return
            device, self.is_updating = self.device, True
            try:
                await self.async_run(force_new_device=False)
                await self.entities.async_update(new_device=self.device is not device)
            except ConfigEntryError:
                # The reload fails in the same way, and so shows the reason.
                self._hass.config_entries.async_schedule_reload(entry.entry_id)
            finally:
                self.is_updating = False

    async def _async_update_entry(self) -> None:  # noqa: B027 - optional
        """Bring the entry itself up to date, before the device and the entities follow it."""

    @property
    def running_entities(self) -> Mapping[str, Entity]:
        """The entities to load, by ID."""
        return self.device.settings.entities

    @property
    def kept_entities(self) -> list[Entity]:
        """The entities to keep in the registry: the device's, and those of dormant parts."""
        return [*self.running_entities.values(), *self.setup.dormant_entities.values()]

    @property
    def device_entry(self) -> dr.AnyDeviceEntry | None:
        """The chip in the device registry."""
        return dr.async_get(self._hass).async_get(self.device_id)

    def subentry_id(self, entity: Entity) -> str | None:
        """Return the subentry of the group or strip that an entity belongs to."""
        subentry = self._subentry_of(entity)
        return subentry.subentry_id if subentry else None

    def has_own_device(self, entity: Entity) -> bool:
        """Return whether an entity's light has a device in the registry, and so its own area."""
        subentry = self._subentry_of(entity)
        return subentry is not None and subentry.data.get(OWN_DEVICE, True)

    def name_on_chip(self, control: Entity) -> str:
        """Return the name of a control whose light has no device to say whose it is."""
        light = self.device.settings.entities[control.part_of or control.id]
        details = {"channel": str(light.channel)}
        name = text_for(self._hass, "entity", f"light.{light.name_key}.name", details) or light.name
        key = f"{control.kind}.{control.name_key}_of.name"
        return text_for(self._hass, "entity", key, {"light": name}) or control.name

    def _subentry_of(self, entity: Entity) -> ConfigSubentry | None:
        return self._subentries.get(entity.part_of or entity.id)

    async def async_send(self, entity_id: str, command: object) -> None:
        """Return when the chip has the command, or raise a translated error."""
        await self._has_device.wait()
        try:
            await self._batcher.add(entity_id, command)
        except CommandError as error:
            details = {"detail": str(error).removeprefix(f"{entity_id}: ")}
            raise translated(ServiceValidationError, "invalid_command", details) from error
        except HardwareError as error:
            raise translated(HomeAssistantError, error.fault.value, error.details) from error

    @callback
    def _async_register(self, settings: DeviceSettings, version: str | None = None) -> None:
        self.device_id = (
            dr.async_get(self._hass)
            .async_get_or_create(
                config_entry_id=self._entry.entry_id,
                identifiers={(DOMAIN, self._entry.entry_id)},
                manufacturer=settings.chip.manufacturer,
                model=settings.model,
                name=self._entry.title,
                sw_version=version,
                configuration_url=f"homeassistant://{PANEL_PATH}/{self._entry.entry_id}",
            )
            .id
        )

    @callback
    def _async_use(self, setup: SetUp, device: UsableDevice | None = None) -> None:
        """Switch to a set-up and, if one is given, to a new device."""
        self.setup = setup
        subentries = self._entry.subentries.values()
        self._subentries = {
            part_id_of(subentry): subentry
            for subentry in subentries
            if subentry.subentry_type != SUBENTRY_EFFECT
        }
        if device:
            self.device = device
            self._batcher = Batcher(self._hass.loop, device)
            for entity in self.entities.loaded.values():
                entity.async_use_new_device()
            async_dispatcher_send(self._hass, new_device_signal(self._entry))

    @callback
    def _async_dispatch(self, update: Update) -> None:
        loaded = self.entities.loaded
        for entity_id in list(loaded) if update.availability else update.entities:
            if (entity := loaded.get(entity_id)) and not entity.is_outdated:
                entity.async_changed()
        for event in update.events:
            if (entity := loaded.get(event.entity_id)) and not entity.is_outdated:
                entity.async_fire(event)
        if update.availability:
            self._async_show_issues()

    @callback
    def _async_show_issues(self) -> None:
        async_show_issues(self._hass, self._entry, self._issues() | dormant_issue(self.setup))

    def _issues(self) -> dict[str, Issue]:
        return issues_of(self.device)
