"""Ambient light and estimated current."""

from homeassistant.components.sensor import SensorDeviceClass, SensorEntity, SensorStateClass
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
    await entry.runtime_data.entities.async_add_platform(Kind.SENSOR, add, TiLedSensor)


class TiLedSensor(ReadingEntity, SensorEntity):
    """A measurement."""

    _attr_state_class = SensorStateClass.MEASUREMENT

    def __init__(self, entry: TiLedConfigEntry, entity: Entity) -> None:
        super().__init__(entry, entity)
        if entity.device_class:
            self._attr_device_class = SensorDeviceClass(entity.device_class)
        self._attr_native_unit_of_measurement = entity.unit
        self._attr_suggested_display_precision = entity.decimals

    @property
    def native_value(self) -> float | None:
        return self._reading.value
