"""The picture of a simulated chip's LEDs."""

from functools import partial

from homeassistant.components.image import ImageEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .entity import TiLedEntity
from .lib.ti_led_core import Entity, Kind
from .runtime.hub import TiLedConfigEntry

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant, entry: TiLedConfigEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add a device's entities of this platform."""
    await entry.runtime_data.entities.async_add_platform(
        Kind.IMAGE, add, partial(TiLedPicture, hass)
    )


class TiLedPicture(TiLedEntity, ImageEntity):
    """What the simulator says that each LED emits."""

    _attr_content_type = "image/svg+xml"

    def __init__(self, hass: HomeAssistant, entry: TiLedConfigEntry, entity: Entity) -> None:
        TiLedEntity.__init__(self, entry, entity)
        ImageEntity.__init__(self, hass)
        self._attr_image_last_updated = dt_util.utcnow()

    @property
    def available(self) -> bool:
        # LEDs can be looked at even when their chip does not answer.
        return True

    def async_changed(self) -> None:
        self._attr_image_last_updated = dt_util.utcnow()
        super().async_changed()

    def image(self) -> bytes | None:
        return self._device.picture()
