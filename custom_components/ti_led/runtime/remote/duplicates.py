"""Removes the second set of entities that MQTT discovery can make of an adopted chip.

They appear if Home Assistant starts before the bridge knows of the adoption. The bridge then clears
its announcements, but MQTT misses that for an entity that it is still adding.
"""

from collections.abc import Callable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ...const import DOMAIN
from ...lib.ti_led_core.remote import ChipTopics
from .migration import async_remove_duplicates, is_announced_for


class DuplicateRemover:
    """Acts only while the bridge confirms the adoption. Until then, only the duplicates work."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        topics: ChipTopics,
        is_confirmed: Callable[[], bool],
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._topics = topics
        self._is_confirmed = is_confirmed
        self._check_due = True
        self.close = hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._registered)

    @callback
    def _registered(self, event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        if event.data["action"] == "create":
            known = er.async_get(self._hass).async_get(event.data["entity_id"])
            if known and is_announced_for(known, self._topics):
                self._check_due = True
                self.refresh()

    @callback
    def refresh(self) -> None:
        """Remove them soon, if there may be any and it is safe to."""
        if self._check_due and self._is_confirmed():
            # Not eagerly: MQTT is in the middle of adding one.
            self._hass.async_create_task(
                self._async_remove(), f"{DOMAIN} duplicates", eager_start=False
            )

    async def _async_remove(self) -> None:
        if self._check_due and self._is_confirmed():
            self._check_due = False
            await async_remove_duplicates(self._hass, self._entry, self._topics)
