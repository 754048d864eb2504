"""Points an entry at another chip. The entry stays, and so do its entities, devices and history."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from homeassistant.config_entries import SOURCE_IGNORE, ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..const import ADOPTED, DOMAIN
from ..lib.ti_led_core.remote import Description
from ..lib.ti_led_core.settings import inputs_by_id
from ..lib.ti_led_core.setups import (
    INPUTS,
    Move,
    Path,
    SetUp,
    Stored,
    entities_of,
    plan_move,
    resolve,
)
from .device import commands_for
from .editor import EditError
from .factory import new_hub
from .local.hub import FIRST_COMMANDS
from .local.neighbours import Neighbour, async_neighbours, wiring_of
from .private_api import async_save_now, setup_lock
from .registry import removed_entities, unique_id
from .reload import async_find_hub
from .remote.connection import async_connect
from .remote.entry import backup_of, description_of, entry_data, free_id
from .remote.hand_backs import async_get_hand_backs
from .settings import (
    GIVES_WAY,
    OWN_DEVICE,
    async_match_subentries,
    options_of,
    part_id_of,
    path_of,
    stored_of,
    subentry_unique_id,
)

_PLACE: tuple[Path, ...] = (("location",), ("time_zone",))


@dataclass(frozen=True)
class MovePlan:
    """A move to a bridge's chip, or from one to this machine. Making it changes nothing."""

    entry: ConfigEntry
    source: SetUp
    # A bridge's chip, or the wiring of a local one.
    target: Description | Mapping[str, Any]
    # For the parts that were made on a local chip, whose IDs would make poor topics.
    new_ids: Mapping[Path, str]
    move: Move

    @classmethod
    async def async_make(
        cls, hass: HomeAssistant, entry: ConfigEntry, target: Description | Mapping[str, Any]
    ) -> Self:
        """Work out what can go, and what the target would lose."""
        if ADOPTED in entry.data:
            stored = description_of(entry).stored.with_changes(backup_of(entry))
        else:
            stored = stored_of(entry)
        source = await hass.async_add_executor_job(resolve, stored)
        subentries, new_ids = entry.subentries.values(), {}
        theirs = target.stored if isinstance(target, Description) else Stored(target)
        taken = {
            *source.own_ids,
            *inputs_by_id(theirs.file.get("inputs", ())),
            *(part_id_of(subentry) for subentry in subentries if subentry.unique_id),
        }
        for subentry in (subentry for subentry in subentries if not subentry.unique_id):
            new_id = new_ids[path_of(subentry)] = free_id(
                subentry.title, subentry.subentry_type, taken
            )
            taken.add(new_id)
        move = await hass.async_add_executor_job(plan_move, source, theirs, new_ids)
        if not theirs.on_bridge:
            neighbours = async_neighbours(hass, entry.entry_id)
            move = await hass.async_add_executor_job(
                _without_place_or_taken_pins, move, theirs, neighbours
            )
        return cls(entry, source, target, new_ids, move)

    async def async_carry_out(self, hass: HomeAssistant) -> None:
        """Move, or raise a bridge's SettingsError or EditError and leave the entry as it was."""
        entry, entries, target = self.entry, hass.config_entries, self.target
        commands = lights_off(self.move.result) | await self._async_controls(hass)
        if isinstance(target, Description):
            target = await self._async_send(hass, target, commands)
        else:
            hass.data.setdefault(FIRST_COMMANDS, {})[entry.entry_id] = commands
        await entries.async_unload(entry.entry_id)
        # An unloaded entry's hub stops under this lock, and is ahead of us in its queue.
        async with setup_lock(hass, entry):
            await new_hub(hass, entry).async_leave()
            old_chip = entry.unique_id
            self._async_rename(hass)
            if isinstance(target, Description):
                self._async_store_adopted(hass, target)
            else:
                self._async_store_local(hass, target)
            await async_save_now(hass, entries, er.async_get(hass), dr.async_get(hass))
        if old_chip:
            (await async_get_hand_backs(hass)).watch(old_chip)
        if not entry.disabled_by:
            await entries.async_reload(entry.entry_id)

    async def _async_send(
        self, hass: HomeAssistant, target: Description, commands: Mapping[str, object]
    ) -> Description:
        """Give a bridge the set-up, and return what it then says of its chip."""
        async with async_connect(hass, target) as connection:
            chip, owner = target.topics.unique_id(), connection.description.owner
            holder = hass.config_entries.async_entry_for_domain_unique_id(DOMAIN, chip)
            if (holder and holder.source != SOURCE_IGNORE) or owner not in (None, target.owner):
                raise EditError("target_taken")
            connection.check_editable()
            await connection.async_change(target, self.move.changes, as_is=True)
            await connection.async_send(commands)
            return connection.description

    async def _async_controls(self, hass: HomeAssistant) -> dict[str, object]:
        """Return the commands that set the controls as they are, and any trims in the state."""
        hub = async_find_hub(hass, self.entry) or new_hub(hass, self.entry)
        controls = await hub.async_controls()
        for path, new_id in self.new_ids.items():
            for entity in entities_of(path, self.source.stored.values.get(path)):
                if entity.id in controls:
                    controls[new_id + entity.id.removeprefix(path[1])] = controls.pop(entity.id)
        return commands_for(controls, self.move.result.settings)

    @callback
    def _async_rename(self, hass: HomeAssistant) -> None:
        entry, registry, devices = self.entry, er.async_get(hass), dr.async_get(hass)
        for subentry in list(entry.subentries.values()):
            if not (new_id := self.new_ids.get(path := path_of(subentry))):
                continue
            for entity in entities_of(path, self.source.stored.values.get(path)):
                old = unique_id(entry, entity.id)
                if entity_id := registry.async_get_entity_id(entity.kind, DOMAIN, old):
                    renamed = unique_id(entry, new_id + entity.id.removeprefix(path[1]))
                    registry.async_update_entity(entity_id, new_unique_id=renamed)
            prefix = unique_id(entry, path[1])
            for domain, old in removed_entities(hass, prefix):
                # The registry can change an entity only while it is registered.
                known = registry.async_get_or_create(domain, DOMAIN, old, config_entry=entry)
                renamed = unique_id(entry, new_id + old.removeprefix(prefix))
                registry.async_update_entity(known.entity_id, new_unique_id=renamed)
                registry.async_remove(known.entity_id)
            if device := devices.async_get_device_by_identifier((DOMAIN, path[1]), entry.entry_id):
                devices.async_update_device(device.id, new_identifiers={(DOMAIN, new_id)})
            key = subentry_unique_id(subentry.subentry_type, new_id)
            hass.config_entries.async_update_subentry(entry, subentry, unique_id=key)

    @callback
    def _async_store_adopted(self, hass: HomeAssistant, target: Description) -> None:
        entry, entries, chip = self.entry, hass.config_entries, target.topics.unique_id()
        for flow in entries.flow.async_progress_by_handler(
            DOMAIN, match_context={"unique_id": chip}
        ):
            entries.flow.async_abort(flow["flow_id"])
        ignored = entries.async_entry_for_domain_unique_id(DOMAIN, chip)
        if ignored and ignored.source == SOURCE_IGNORE:
            entries.async_update_entry(ignored, unique_id=None)
            hass.async_create_task(entries.async_remove(ignored.entry_id))
        entries.async_update_entry(entry, data=entry_data(target), options={}, unique_id=chip)
        async_match_subentries(hass, entry, target.stored.values)
        for subentry in list(entry.subentries.values()):
            data = {OWN_DEVICE: subentry.data.get(OWN_DEVICE, True)}
            entries.async_update_subentry(entry, subentry, data=data)

    @callback
    def _async_store_local(self, hass: HomeAssistant, wiring: Mapping[str, Any]) -> None:
        entry, entries, stored = self.entry, hass.config_entries, self.move.result.stored
        entries.async_update_entry(entry, data=wiring, options=options_of(stored), unique_id=None)
        async_match_subentries(hass, entry, stored.values)
        for subentry in list(entry.subentries.values()):
            path = path_of(subentry)
            part = {**stored.values[path], OWN_DEVICE: subentry.data[OWN_DEVICE]}
            if path in self.move.result.dormant:
                part[GIVES_WAY] = 1
            # An effect without a name was listed by its ID, which scenes and automations use.
            title = part.pop("name", path[1] if path[0] == "effects" else subentry.title)
            entries.async_update_subentry(entry, subentry, data=part, title=title)


def _without_place_or_taken_pins(move: Move, target: Stored, neighbours: list[Neighbour]) -> Move:
    """Return a move to this machine, less the place and any input whose GPIO another chip has."""
    # A stored place wins over Home Assistant's own, and no form could change or clear it.
    dropped: list[Path] = [path for path in _PLACE if path in move.result.stored.values]
    claims = [claim for _, other in wiring_of(neighbours) for claim in other.claims]
    dropped += (
        tuple(claim.key.split(".")[:2])
        for claim in move.result.settings.claims
        if claim.is_input and any(map(claim.conflicts_with, claims))
    )
    if not dropped:
        return move
    inputs = inputs_by_id(move.result.stored.values.get(INPUTS, ()))
    kept = {key: given for key, given in inputs.items() if (*INPUTS, key) not in dropped}
    values: dict[Path, Any] = {**dict.fromkeys(_PLACE), INPUTS: kept or None}
    result = resolve(move.result.stored.with_changes(target.changes_to(values)))
    changes = list(result.stored.changes)
    return replace(move, changes=changes, result=result, left_behind=move.left_behind + dropped)


def lights_off(setup: SetUp) -> dict[str, object]:
    """Return the commands with which another chip starts, since its LEDs may be others too."""
    off = {"state": "OFF", "transition": 0}
    return {key: off for key, entity in setup.settings.entities.items() if entity.light}
