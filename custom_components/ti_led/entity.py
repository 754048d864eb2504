"""What the entities of all platforms share."""

import asyncio
from collections.abc import Mapping
from typing import Any

from homeassistant.const import EntityCategory
from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import Entity as HomeAssistantEntity

from .const import DOMAIN, ENTITIES_PER_TURN, SUBENTRY_GROUP, SUBENTRY_STRIP
from .lib.ti_led_core import ButtonEvent, Entity, Reading
from .runtime.hub import TiLedConfigEntry
from .runtime.registry import unique_id


class TiLedEntity(HomeAssistantEntity):
    """Presents one entity of the core's description."""

    _attr_has_entity_name = True
    _attr_should_poll = False

    def __init__(self, entry: TiLedConfigEntry, entity: Entity) -> None:
        self._hub = entry.runtime_data
        self._device = self._hub.device
        self._id = entity.id
        self._identity = self._identity_of(entity)
        # True once the running device lacks it, or has it as something else. It is then unloaded.
        self.is_outdated = False
        self._attr_unique_id = unique_id(entry, entity.id)
        self._has_own_device = self._hub.has_own_device(entity)
        if self._has_own_device:
            self._attr_device_info = DeviceInfo(identifiers={(DOMAIN, entity.part_of or entity.id)})
        else:
            # Not by `device_info`, which would move the chip's device to this entity's subentry.
            self.device_entry = self._hub.device_entry
        self._attr_translation_key = entity.name_key
        if entity.light and self._hub.subentry_id(entity):
            self._attr_translation_key = SUBENTRY_STRIP if entity.light.strip else SUBENTRY_GROUP
        elif entity.light and not entity.name_key:
            # A single light goes back to this name if a bridge's file takes its own away.
            layout = self._device.settings.layout
            keys = (
                output.name_key
                for output in (*layout.combined, *layout.singles)
                if output.id == entity.id
            )
            self._attr_translation_key = next(keys, SUBENTRY_GROUP)
        self._describe(entity)
        self._attr_translation_placeholders = {"channel": str(entity.channel)}
        self._attr_entity_registry_enabled_default = not entity.rarely_used
        # Every hundredth channel yields to the event loop as it is removed: see ENTITIES_PER_TURN.
        # Not in a subentry: if that were deleted meanwhile, the entity's state would stay behind.
        ends_batch = (entity.channel or 0) % ENTITIES_PER_TURN == ENTITIES_PER_TURN - 1
        self._yields_on_removal = ends_batch and not self._hub.subentry_id(entity)

    def _identity_of(self, entity: Entity) -> object:
        """Return what an entity cannot change while it is loaded."""
        is_strip = bool(entity.light and entity.light.strip)
        return entity.kind, is_strip, self._hub.subentry_id(entity)

    def _describe(self, entity: Entity) -> None:
        """Set the attributes that a change of settings can alter."""
        self._attr_entity_category = EntityCategory(entity.category) if entity.category else None
        if entity.light and not entity.name_key:
            # A group or strip that has a device of its own takes its name from that device.
            self._attr_name = None if self._has_own_device else entity.name
        elif entity.part_of and not self._has_own_device:
            self._attr_name = self._hub.name_on_chip(entity)
        elif entity.input and not entity.name_key:
            self._attr_name = entity.name
        elif hasattr(self, "_attr_name"):
            del self._attr_name

    @callback
    def async_use_new_device(self) -> None:
        """Go over to the hub's new device, unless that leaves this entity outdated."""
        entity = self._hub.device.settings.entities.get(self._id)
        self.is_outdated = not entity or self._identity_of(entity) != self._identity
        if entity and not self.is_outdated:
            self._device = self._hub.device
            self._describe(entity)

    @callback
    def async_register_category(self) -> None:
        """Follow a change of `use`. The registry reads a category only as an entity is added."""
        if self.registry_entry and self.registry_entry.entity_category != self.entity_category:
            registry = er.async_get(self.hass)
            registry.async_update_entity(self.entity_id, entity_category=self.entity_category)

    async def async_added_to_hass(self) -> None:
        loaded = self._hub.entities.loaded
        loaded[self._id] = self
        if self._device is not self._hub.device:
            self.async_use_new_device()
            self.async_register_category()

        @callback
        def leave() -> None:
            if loaded.get(self._id) is self:
                del loaded[self._id]

        self.async_on_remove(leave)

    async def async_will_remove_from_hass(self) -> None:
        if self._yields_on_removal:
            await asyncio.sleep(0)

    @callback
    def async_changed(self) -> None:
        """Show a state that may be new."""
        self.async_write_ha_state()

    @callback
    def async_fire(self, event: ButtonEvent) -> None:
        """Show what a button did. No other entity has events."""

    @property
    def available(self) -> bool:
        return self._device.available

    async def _async_send(self, command: object) -> None:
        await self._hub.async_send(self._id, command)


class ReadingEntity(TiLedEntity):
    """An entity whose state is a reading."""

    @property
    def _reading(self) -> Reading:
        return self._device.reading(self._id)

    @property
    def extra_state_attributes(self) -> Mapping[str, Any]:
        return self._reading.attributes
