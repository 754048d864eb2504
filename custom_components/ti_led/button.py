"""The button that shows which LED is which."""

from homeassistant.components.button import ButtonDeviceClass, ButtonEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import TiLedEntity
from .lib.ti_led_core import Entity, Kind
from .runtime.hub import TiLedConfigEntry

PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant, entry: TiLedConfigEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add a device's entities of this platform."""
    await entry.runtime_data.entities.async_add_platform(Kind.BUTTON, add, TiLedButton)


class TiLedButton(TiLedEntity, ButtonEntity):
    """Something that the device does once."""

    def __init__(self, entry: TiLedConfigEntry, entity: Entity) -> None:
        super().__init__(entry, entity)
        if entity.device_class:
            self._attr_device_class = ButtonDeviceClass(entity.device_class)

    async def async_press(self) -> None:
        await self._async_send("PRESS")
