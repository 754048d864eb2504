"""Keeps Home Assistant's entities and devices in step with a chip's set-up.

A change adds and removes the entities that it must. The others stay loaded, and so never pass
through unavailable, which would set off automations.

When a chain is shortened, the entities of the channels that it has lost are removed from the
registry. A strip that used one of those channels is still stored, but dormant: its subentry, device
and entities stay, the entities as unavailable, and the hub raises a repair issue. Once the chain is
long enough again, they load with their old IDs, and the issue clears.
"""

import asyncio
from collections import defaultdict
from collections.abc import AsyncIterator, Callable, Iterable
from typing import TYPE_CHECKING, TypeVar

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity import Entity as HomeAssistantEntity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from ..const import DOMAIN, ENTITIES_PER_TURN
from ..lib.ti_led_core import Entity, Kind
from .private_api import restorable_entities
from .settings import subentry_type_of

if TYPE_CHECKING:
    from ..entity import TiLedEntity
    from .hub import Hub

_T = TypeVar("_T")
Maker = Callable[[ConfigEntry, Entity], HomeAssistantEntity]


def unique_id(entry: ConfigEntry, entity_id: str) -> str:
    """Return an ID that outlasts a change of wiring."""
    return f"{entry.entry_id}_{entity_id}"


async def in_turns(items: Iterable[_T]) -> AsyncIterator[_T]:
    """Yield a long chain's items with turns of the event loop between: see ENTITIES_PER_TURN."""
    for number, item in enumerate(list(items), 1):
        yield item
        if not number % ENTITIES_PER_TURN:
            await asyncio.sleep(0)


async def async_keep_only(
    hass: HomeAssistant, entry: ConfigEntry, entities: Iterable[Entity]
) -> None:
    """Remove an entry's other entities. One that comes back has its old ID, name and area."""
    kept = {(entity.kind.value, unique_id(entry, entity.id)) for entity in entities}
    registry = er.async_get(hass)
    known = er.async_entries_for_config_entry(registry, entry.entry_id)
    async for orphan in in_turns(
        registered for registered in known if (registered.domain, registered.unique_id) not in kept
    ):
        if registry.async_is_registered(orphan.entity_id):
            registry.async_remove(orphan.entity_id)


def removed_entities(hass: HomeAssistant, prefix: str) -> list[tuple[str, str]]:
    """Return the domain and unique ID of our removed entities, as those of unused lights are."""
    return [
        (domain, key)
        for domain, platform, key in restorable_entities(hass)
        if platform == DOMAIN and key.startswith(prefix)
    ]


class Entities:
    """One hub's entities."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, hub: "Hub") -> None:
        self._hass = hass
        self._entry = entry
        self._hub = hub
        self._platforms: dict[Kind, tuple[AddConfigEntryEntitiesCallback, Maker]] = {}
        # By the core's ID. Each puts itself here for as long as it is loaded.
        self.loaded: dict[str, TiLedEntity] = {}
        # The subentries that have had a device. One whose deletion is undone is not new.
        self._had_device: set[str | None] = set()

    async def async_add_platform(
        self, kind: Kind, add: AddConfigEntryEntitiesCallback, make: Maker
    ) -> None:
        """Add the entities of one kind, now and after each change."""
        self._platforms[kind] = add, make
        entities = self._hub.running_entities.values()
        await self._async_add(entity for entity in entities if entity.kind is kind)

    async def async_prepare(self) -> None:
        """Remove what is gone from the registry, and give each group and strip its device."""
        hub = self._hub
        await async_keep_only(self._hass, self._entry, hub.kept_entities)
        for entity in hub.device.settings.entities.values():
            if entity.light and hub.has_own_device(entity):
                self._async_register_device(entity)

    async def async_update(self, *, new_device: bool) -> None:
        """Catch up with the hub's set-up, while the entry stays loaded."""
        running = self._hub.running_entities
        dormant = {entity.id for entity in self._hub.kept_entities} - running.keys()
        async for key, entity in in_turns(self.loaded.items()):
            if self.loaded.get(key) is not entity:
                continue
            if entity.is_outdated:
                # Without `force_remove`, an unloaded entity's state stays, as unavailable.
                await entity.async_remove(force_remove=key not in dormant)
            elif new_device:
                entity.async_register_category()
                entity.async_changed()
        await self.async_prepare()
        registry, entry = er.async_get(self._hass), self._entry
        known = er.async_entries_for_config_entry(registry, entry.entry_id)
        disabled = {registered.unique_id for registered in known if registered.disabled}
        await self._async_add(
            entity
            for key, entity in running.items()
            if key not in self.loaded and unique_id(entry, key) not in disabled
        )

    async def _async_add(self, entities: Iterable[Entity]) -> None:
        """Add entities, those of a group or a strip under its subentry."""
        hub, entry = self._hub, self._entry
        groups_and_strips = {
            path[1]
            for path, part in hub.setup.stored.values.items()
            if path[0] != "effects" and subentry_type_of(path, part)
        }
        batches: dict[tuple[Kind, str | None], list[Entity]] = defaultdict(list)
        for entity in entities:
            subentry_id = hub.subentry_id(entity)
            # If its subentry has just been deleted, the next update would only remove it again.
            if subentry_id or (entity.part_of or entity.id) not in groups_and_strips:
                batches[entity.kind, subentry_id].append(entity)
        for (kind, subentry_id), batch in batches.items():
            add, make = self._platforms[kind]
            for first in range(0, len(batch), ENTITIES_PER_TURN):
                if subentry_id is None or subentry_id in entry.subentries:
                    made = [
                        make(entry, entity) for entity in batch[first : first + ENTITIES_PER_TURN]
                    ]
                    add(made, config_subentry_id=subentry_id)
                    await asyncio.sleep(0)

    @callback
    def _async_register_device(self, light: Entity) -> None:
        """Give a group or a strip a device of its own, so that it can have its own area."""
        devices, entry_id = dr.async_get(self._hass), self._entry.entry_id
        subentry_id, chip = self._hub.subentry_id(light), self._hub.device_entry
        if not (light.light and chip and subentry_id in self._entry.subentries):
            return
        known = devices.async_get_device_by_identifier((DOMAIN, light.id), entry_id)
        device = devices.async_get_or_create(
            config_entry_id=entry_id,
            config_subentry_id=subentry_id,
            identifiers={(DOMAIN, light.id)},
            name=light.name,
            model=light.light.type.upper() + (" strip" if light.light.strip else ""),
            via_device_id=chip.id,
        )
        if not (known or device.area_id or subentry_id in self._had_device):
            # Its channels were there, so turning that area off must still reach them.
            devices.async_update_device(device.id, area_id=chip.area_id)
        self._had_device.add(subentry_id)
