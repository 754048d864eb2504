"""Dot correction, and the level and speed of a strip."""

from homeassistant.components.number import NumberEntity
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
    await entry.runtime_data.entities.async_add_platform(Kind.NUMBER, add, TiLedNumber)


class TiLedNumber(ReadingEntity, NumberEntity):
    """A number that the device is given."""

    def __init__(self, entry: TiLedConfigEntry, entity: Entity) -> None:
        super().__init__(entry, entity)
        self._attr_native_min_value = entity.minimum
        self._attr_native_max_value = entity.maximum
        self._attr_native_step = entity.step
        self._attr_native_unit_of_measurement = entity.unit

    @property
    def native_value(self) -> float | None:
        return self._reading.value

    async def async_set_native_value(self, value: float) -> None:
        await self._async_send(value)
