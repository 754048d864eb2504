"""A bridge's chip that is not adopted, so that the MQTT integration has its entities."""

import re

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..runtime.private_api import discovery_payload
from .source import Contents, Registered, Source, WiredLight, describe

_MQTT = "mqtt"


def is_bridged(device: dr.BaseDeviceEntry) -> bool:
    """Return whether one of our bridges announced a device."""
    return any(key[0] == _MQTT and key[1].startswith(f"{DOMAIN}_") for key in device.identifiers)


class BridgedSource(Source):
    """It has no frames, so the card draws its states."""

    def __init__(self, hass: HomeAssistant, device: dr.BaseDeviceEntry) -> None:
        self._hass = hass
        self._device_id = device.id
        self._prefix = f"{dict(device.identifiers)[_MQTT]}--"

    def registered(self) -> Registered:
        registry = er.async_get(self._hass)
        entries = er.async_entries_for_device(
            registry, self._device_id, include_disabled_entities=True
        )
        return {
            (known.domain, known.unique_id.removeprefix(self._prefix)): known for known in entries
        }

    def contents(self) -> Contents:
        registered = self.registered()
        lights = [
            self._light(key, known)
            for (kind, key), known in registered.items()
            if kind == Platform.LIGHT
        ]
        return describe(registered, lights, live=False)

    def _light(self, light_id: str, known: er.RegistryEntry) -> WiredLight:
        name = known.original_name or light_id
        if wiring := discovery_payload(self._hass, known.entity_id).get(DOMAIN):
            return WiredLight(light_id, name, wiring["type"], wiring["pixels"], wiring["strip"])
        # A single channel announces no wiring. Any other light is one LED until MQTT discovers it.
        single = re.fullmatch(r"ch(\d+)", light_id)
        return WiredLight(light_id, name, "mono", [[int(single[1]) if single else None]])
