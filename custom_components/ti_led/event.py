"""Buttons that are wired to inputs."""

from homeassistant.components.event import EventDeviceClass, EventEntity
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import TiLedEntity
from .lib.ti_led_core import ButtonEvent, Entity, Kind, Press
from .runtime.hub import TiLedConfigEntry

PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant, entry: TiLedConfigEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add a device's entities of this platform."""
    await entry.runtime_data.entities.async_add_platform(Kind.EVENT, add, TiLedEvent)


class TiLedEvent(TiLedEntity, EventEntity):
    """A button, whose presses are timed beside the chip."""

    _attr_device_class = EventDeviceClass.BUTTON
    _attr_event_types = list(map(str, Press))  # noqa: RUF012 - Home Assistant's own form

    def _describe(self, entity: Entity) -> None:
        super()._describe(entity)
        # The key also finds the names of the event types.
        self._attr_translation_key = entity.name_key or "button"

    @callback
    def async_fire(self, event: ButtonEvent) -> None:
        # Otherwise it would be kept, and show as new when the chip is back.
        if self.available:
            count = {"press_count": event.press_count} if event.press_count else None
            self._trigger_event(event.type.value, count)
            self.async_write_ha_state()
