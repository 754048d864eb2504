"""Owns an adopted chip: takes it from MQTT discovery, follows its bridge, and hands it back."""

import asyncio
from collections.abc import Iterable, Mapping
from typing import Any

from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError
from homeassistant.helpers.issue_registry import IssueSeverity

from ...const import DOMAIN, LOGGER
from ...lib.ti_led_core import Entity, Kind, StripControl, TiLedError, Update
from ...lib.ti_led_core.remote import (
    FORMAT,
    Ask,
    Description,
    Events,
    FrameMessage,
    MessageError,
    States,
)
from ...lib.ti_led_core.setups import SetUp, entities_of
from ..device import is_control
from ..errors import translated
from ..hub import Hub, TiLedConfigEntry
from ..issues import LOST_CHANGES, Issue, async_show_issues
from ..store import Snapshot
from ..texts import as_markdown
from . import migration
from .broker import async_retain_owner
from .connection import BridgeConnection, Listener, async_connect
from .device import RemoteDevice
from .duplicates import DuplicateRemover
from .entry import backup_of, description_of
from .errors import BridgeFault, BridgeFaultError
from .hand_backs import async_get_hand_backs
from .issues import remote_issues
from .mirror import Mirror

# A restart of the broker or of a Pi is over by then, and needs no repair.
GRACE_S = 90


class RemoteHub(Hub, Listener):
    """Runs an entry whose chip is on a bridge, and listens to the connection to that bridge."""

    device: RemoteDevice
    _duplicates: DuplicateRemover

    def __init__(self, hass: HomeAssistant, entry: TiLedConfigEntry) -> None:
        super().__init__(hass, entry)
        # Set while the hub runs.
        self.mirror: Mirror | None = None
        # The device that is fetching its states, while the one before it is still in use.
        self._next: RemoteDevice | None = None
        # The values of the master, the trims and the lights' controls, for a restore or a move.
        self._controls: dict[str, dict[str, float]] = {}
        self._grace: asyncio.TimerHandle | None = None
        self._grace_over = False
        self._logged_unavailable = False

    async def async_run(self, *, force_new_device: bool) -> None:
        """Load the stored description. The entities are unavailable until the bridge speaks."""
        hass, entry = self._hass, self._entry
        try:
            description = description_of(entry)
            if self.mirror:
                setup = await self.mirror.async_parse(description)
            else:
                setup = await hass.async_add_executor_job(description.parse)
        except MessageError as error:
            details = {"detail": str(error)}
            raise translated(ConfigEntryError, "stored_by_later_release", details) from error
        if not self.mirror:
            self._controls = (await self._async_state()).get("controls", {})
        if force_new_device or (self.mirror and self.device.revision != description.revision):
            await self._async_replace_device(description, setup, force_new_device=force_new_device)
        else:
            self._async_register(setup.settings, description.bridge_version)
            self._async_use(setup)
        self._async_show_issues()
        if force_new_device:
            self.async_update_soon()

    async def _async_replace_device(
        self, description: Description, setup: SetUp, *, force_new_device: bool
    ) -> None:
        hass, entry, topics = self._hass, self._entry, description.topics
        entities = {**setup.settings.entities, **setup.settings.unused, **setup.dormant_entities}
        await migration.async_take(hass, entry, topics, entities.values())
        self._async_register(setup.settings, description.bridge_version)
        old = self.device if self.mirror and self.mirror.connection.topics == topics else None
        if not (old and self.mirror):
            self._close()
            # After the migration: the connection claims the chip, the bridge then clears its
            # announcements, and MQTT would delete any entity that it still had.
            self.mirror = Mirror(hass, entry, BridgeConnection(hass, description, self), setup)
            self._duplicates = DuplicateRemover(hass, entry, topics, self._is_confirmed)
            self._async_listen()
        device = self._next = RemoteDevice(
            hass, self.mirror.connection, setup.settings, description.revision, entry.entry_id
        )
        if not old:
            self._async_use(setup, device)
        try:
            await device.async_start()
        finally:
            self._next = None
        if (
            old
            and not force_new_device
            and self.mirror
            and self.mirror.connection.description.revision != device.revision
        ):
            # The bridge has gone on to other settings, and has no states for these.
            device.close()
            return
        if old:
            device.take_over(old)
        device.listener = self._async_handle_update
        self._async_use(setup, device)
        self._async_copy_controls(setup.settings.entities)
        if not self.mirror:
            device.close()

    @callback
    def _async_handle_update(self, update: Update) -> None:
        self._async_dispatch(update)
        self._async_copy_controls(update.entities)

    @callback
    def _async_copy_controls(self, entity_ids: Iterable[str]) -> None:
        for key in entity_ids:
            entity = self.setup.settings.entities.get(key)
            if not entity or not is_control(entity):
                continue
            if (value := self.device.reading(key).value) is None:
                continue
            before = self._controls.get(key)
            if value == entity.default:
                self._controls.pop(key, None)
            else:
                self._controls[key] = {"value": float(value), "default": entity.default}
            # A gauge's level may change every second, and is saved only along with the others.
            if entity.name_key != StripControl.LEVEL and before != self._controls.get(key):
                self._store.async_save_soon(self._snapshot)

    def _snapshot(self) -> Snapshot:
        return {"lights": {}, "controls": dict(self._controls)}

    async def _async_state(self) -> Snapshot:
        return self._snapshot() if self.mirror else await super()._async_state()

    @property
    def _devices(self) -> set[RemoteDevice]:
        return {self.device, self._next or self.device}

    async def _async_update_entry(self) -> None:
        if self.mirror:
            await self.mirror.async_update()

    @property
    def running_entities(self) -> Mapping[str, Entity]:
        """Without the master, if the bridge is too old to have one."""
        settings = self.device.settings
        if description_of(self._entry).version == FORMAT:
            return settings.entities
        return {key: item for key, item in settings.entities.items() if item is not settings.master}

    @property
    def kept_entities(self) -> list[Entity]:
        """Also the entities of parts that the bridge has lost, until the backup is dropped."""
        lost = (entities_of(change.path, change.value) for change in backup_of(self._entry))
        return [*super().kept_entities, *(entity for entities in lost for entity in entities)]

    def _close(self) -> None:
        if mirror := self.mirror:
            self.mirror = None
            self.device.close()
            mirror.connection.close()
            self._duplicates.close()
            self._async_stop_listening()
            self._end_grace()

    async def async_stop(self, _event: Event | None = None) -> None:
        """Stop listening. The chip stays this entry's, and its lights go on as they are."""
        was_running = self.mirror is not None
        self._close()
        if was_running:
            await self._store.async_save(self._snapshot())
        if not self._hass.is_stopping:
            async_show_issues(self._hass, self._entry, {})

    async def async_leave(self) -> None:
        """Let MQTT discovery have the chip, with entities of its own."""
        hand_backs = await async_get_hand_backs(self._hass)
        await hand_backs.async_add(self._entry.entry_id, description_of(self._entry).topics)
        await self._store.async_remove()

    async def async_remove(self) -> None:
        """Hand the chip back to MQTT discovery. If its bridge no longer has it, it just goes."""
        has_vanished = await self._async_has_vanished()
        await self.async_stop()
        await self.async_leave()
        hass, entry = self._hass, self._entry
        stored, hand_backs = description_of(entry), await async_get_hand_backs(hass)
        still_announced = await migration.async_remove_duplicates(hass, entry, stored.topics)
        if (receiver := migration.mqtt_entry(hass)) and (still_announced or not has_vanished):
            await migration.async_give_back(hass, entry, stored.topics, receiver)
        hand_backs.watch(stored.topics.unique_id())
        # A bridge that never learnt of the adoption will not announce the chip again. Its earlier
        # announcements are retained, but MQTT reads those only when it reloads.
        if (still_announced or not stored.owner) and receiver and not receiver.disabled_by:
            hass.config_entries.async_schedule_reload(receiver.entry_id)

    async def _async_has_vanished(self) -> bool:
        if self.mirror:
            return self.mirror.connection.has_vanished
        async with async_connect(self._hass, description_of(self._entry)) as connection:
            return connection.has_vanished

    async def async_diagnostics(self) -> dict[str, Any]:
        description, device = description_of(self._entry), self.device
        known = {
            "settings": dict(device.settings.values),
            "dormant": list(map(str, self.setup.left_out.values())),
            "backup": list(map(str, backup_of(self._entry))),
            "bridge": {
                "id": description.topics.bridge_id,
                "topic": description.topics.of(),
                "version": description.bridge_version,
                "revision": description.revision,
                "remote_settings": description.remote_settings,
            },
            "available": device.available,
            "problem": device.problem and str(device.problem),
        }
        try:
            fetched = (
                await self.mirror.connection.requests.async_ask(Ask.DIAGNOSTICS)
                if self.mirror
                else {}
            )
        except (BridgeFaultError, TiLedError) as error:
            fetched = {"not_fetched": str(error)}
        return {**fetched, **known}

    def _issues(self) -> dict[str, Issue]:
        if not self.mirror:
            return {}
        problem, connection = self.device.problem, self.mirror.connection
        may_be_brief = (
            isinstance(problem, BridgeFaultError) and problem.fault is not BridgeFault.REPORTED
        )
        if not may_be_brief:
            self._end_grace()
        elif (
            connection.payload != b""
            and not connection.unreadable
            and not self._owned_by_another(connection)
        ):
            self._grace = self._grace or self._hass.loop.call_later(GRACE_S, self._grace_expired)
            problem = problem if self._grace_over else None
        self._log(problem)
        found = remote_issues(self._hass, self.device, connection.description, problem)
        if backup_of(self._entry):
            details = {"bridge": as_markdown(connection.topics.bridge_id)}
            found[LOST_CHANGES] = Issue(LOST_CHANGES, IssueSeverity.ERROR, details)
        return found

    def _is_confirmed(self) -> bool:
        """Return whether the bridge answers, and names this entry as the chip's owner."""
        return self.mirror is not None and not isinstance(self.device.problem, BridgeFaultError)

    def _owned_by_another(self, connection: BridgeConnection) -> bool:
        """Return whether the chip was taken by an entry other than the one we took it from."""
        allowed = (None, self._entry.entry_id, description_of(self._entry).owner)
        return connection.description.owner not in allowed

    def _grace_expired(self) -> None:
        self._grace_over = True
        self._async_show_issues()

    def _end_grace(self) -> None:
        if self._grace:
            self._grace.cancel()
        self._grace, self._grace_over = None, False

    def _log(self, problem: Exception | None) -> None:
        if problem and not self._logged_unavailable:
            LOGGER.warning("%s is unavailable. %s", self._entry.title, problem)
            self._logged_unavailable = True
        elif self._logged_unavailable and self.device.available:
            LOGGER.info("%s is available again", self._entry.title)
            self._logged_unavailable = False

    def connection_changed(self) -> None:
        for device in self._devices:
            if self.mirror and self.mirror.connection.payload == b"":
                device.invalidate()
            else:
                device.refresh()
        self._duplicates.refresh()
        self._async_show_issues()

    def described(self) -> None:
        if not self.mirror:
            return
        hass, connection, entry_id = self._hass, self.mirror.connection, self._entry.entry_id
        if connection.description.owner != entry_id and not self._owned_by_another(connection):
            claim = async_retain_owner(hass, connection.topics.owner, entry_id)
            hass.async_create_background_task(claim, f"{DOMAIN} claim")
        self.async_update_soon()

    def states_arrived(self, states: States) -> None:
        for device in self._devices:
            device.take_states(states)
        self._duplicates.refresh()
        # All states come at an adoption, and whenever the bridge was out of touch.
        if states.complete:
            self.device.send_place()

    @callback
    def _async_follow_place(self, _event: Event | None = None) -> None:
        self.device.send_place()
        self.device.refresh()

    def events_arrived(self, events: Events) -> None:
        self.device.take_events(events)

    def frame_arrived(self, frame: FrameMessage) -> None:
        self.device.take_frame(frame)

    def picture_arrived(self) -> None:
        entities = self.device.settings.entities
        if (picture := entities.get("picture")) and picture.kind is Kind.IMAGE:
            self._async_dispatch(Update(frozenset([picture.id]), False, needs_saving=False))
