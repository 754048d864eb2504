"""Output pins, the automatic backlight, a strip's direction and a light's motion."""

from typing import Any

from homeassistant.components.switch import SwitchEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import ReadingEntity
from .lib.ti_led_core import Kind
from .runtime.hub import TiLedConfigEntry

PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant, entry: TiLedConfigEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add a device's entities of this platform."""
    await entry.runtime_data.entities.async_add_platform(Kind.SWITCH, add, TiLedSwitch)


class TiLedSwitch(ReadingEntity, SwitchEntity):
    """Something that is on or off."""

    @property
    def is_on(self) -> bool:
        return bool(self._reading.value)

    async def async_turn_on(self, **_kwargs: Any) -> None:
        await self._async_send("ON")

    async def async_turn_off(self, **_kwargs: Any) -> None:
        await self._async_send("OFF")
