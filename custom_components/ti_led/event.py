"""Buttons that are wired to inputs."""

from homeassistant.components.event import EventDeviceClass, EventEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import ReadingEntity
from .lib.ti_led_core import Kind, Press
from .runtime.hub import TiLedConfigEntry

PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant, entry: TiLedConfigEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add a device's entities of this platform."""
    await entry.runtime_data.entities.async_add_platform(Kind.EVENT, add, TiLedEvent)


class TiLedEvent(ReadingEntity, EventEntity):
    """A button, whose presses are timed beside the chip."""

    _attr_device_class = EventDeviceClass.BUTTON
    _attr_event_types = list(map(str, Press))  # noqa: RUF012 - Home Assistant's own form
