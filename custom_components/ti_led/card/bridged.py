"""A bridge's chip that is not adopted, so that the MQTT integration has its entities."""

import re
from functools import partial

from homeassistant.components import mqtt
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..lib.ti_led_core import Use
from ..lib.ti_led_core.settings import InputType
from ..runtime.private_api import discovery_payload
from .source import CardInput, Contents, Registered, SimulatedInput, Source, WiredLight, describe

_MQTT = "mqtt"
# A bridge does not announce an input's debounce. This is well above the default, and below a hold.
_SETTLE_S = 0.15
# It gives way to a light or an input that has its ID.
_MASTER_ID = re.compile(r"master(_dimmer)*")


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
        numbers = (key for kind, key in registered if kind == Platform.NUMBER)
        master_id = next(filter(_MASTER_ID.fullmatch, numbers), None)
        return describe(registered, lights, _inputs(registered), master_id=master_id, live=False)

    def simulated_input(self, input_id: str) -> SimulatedInput | None:
        for wired in _inputs(self.registered()):
            if wired["id"] == input_id and wired["simulated"]:
                topic = discovery_payload(self._hass, wired["entity_id"]).get("state_topic", "")
                if wired["type"] is InputType.BUTTON:
                    topic = topic.removesuffix("/event")
                send = partial(mqtt.async_publish, self._hass, f"{topic}/set", qos=1)
                key = self._device_id, input_id
                return SimulatedInput(key, wired["type"], _SETTLE_S, send) if topic else None
        return None

    def _light(self, light_id: str, known: er.RegistryEntry) -> WiredLight:
        name = known.original_name or light_id
        use = Use.INDICATOR if known.entity_category else Use.LIGHT
        if wiring := discovery_payload(self._hass, known.entity_id).get(DOMAIN):
            return WiredLight(
                light_id, name, wiring["type"], wiring["pixels"], use, wiring["strip"]
            )
        # A single channel announces no wiring. Any other light is one LED until MQTT discovers it.
        single = re.fullmatch(r"ch(\d+)", light_id)
        return WiredLight(light_id, name, "mono", [[int(single[1]) if single else None]], use)


def _inputs(registered: Registered) -> list[CardInput]:
    """Return the inputs. A chip's other binary sensors are all diagnostic."""
    # Only a simulated chip has a picture of its LEDs.
    simulated = (Platform.IMAGE, "picture") in registered
    return [
        CardInput(
            id=key,
            entity_id=known.entity_id,
            name=known.name or known.original_name or key,
            type=_input_type(known),
            simulated=simulated,
        )
        for (kind, key), known in registered.items()
        if kind in (Platform.BINARY_SENSOR, Platform.EVENT) and not known.entity_category
    ]


def _input_type(known: er.RegistryEntry) -> InputType:
    if known.domain == Platform.EVENT:
        return InputType.BUTTON
    return InputType.MOTION if known.original_device_class == InputType.MOTION else InputType.BINARY
