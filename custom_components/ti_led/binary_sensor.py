"""Inputs and faults."""

from homeassistant.components.binary_sensor import BinarySensorDeviceClass, BinarySensorEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import ReadingEntity
from .lib.ti_led_core import Entity, Kind
from .runtime.hub import TiLedConfigEntry

PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant, entry: TiLedConfigEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add a device's entities of this platform."""
    await entry.runtime_data.entities.async_add_platform(Kind.BINARY_SENSOR, add, TiLedBinarySensor)


class TiLedBinarySensor(ReadingEntity, BinarySensorEntity):
    """An input or a fault flag."""

    def _describe(self, entity: Entity) -> None:
        super()._describe(entity)
        self._attr_translation_key = entity.name_key
        name = entity.device_class
        self._attr_device_class = BinarySensorDeviceClass(name) if name else None

    @property
    def is_on(self) -> bool | None:
        value = self._reading.value
        return None if value is None else bool(value)
