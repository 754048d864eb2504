"""Hides a light from the voice assistants as it becomes an indicator, and undoes that later.

Home Assistant exposes no configuration entity by default, but it decides that only once for each
entity. This also serves a bridge's entities under MQTT discovery.
"""

from functools import partial

from homeassistant.const import Platform
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..lib.ti_led_core.remote import node_name
from .private_api import expose

# Of what an indicator's options in the entity registry hold under our domain.
_VERSION = 1
_EXPOSED = "should_expose"
# How the IDs of a strip's Level and of an automatic backlight's switch end.
_OF_A_LIGHT = "_level", "_auto"


@callback
def async_setup_exposure(hass: HomeAssistant) -> None:
    """Follow the categories of our entities from now on."""
    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, partial(_async_registered, hass))
    for known in list(er.async_get(hass).entities.values()):
        _async_follow(hass, known)


@callback
def _async_registered(hass: HomeAssistant, event: Event[er.EventEntityRegistryUpdatedData]) -> None:
    data = event.data
    has_changed = data["action"] == "update" and "entity_category" in data["changes"]
    known = er.async_get(hass).async_get(data["entity_id"])
    if known and (has_changed or data["action"] == "create"):
        _async_follow(hass, known, has_changed=has_changed)


@callback
def _async_follow(
    hass: HomeAssistant, known: er.RegistryEntry, *, has_changed: bool = False
) -> None:
    is_announced = known.platform == "mqtt" and known.unique_id.startswith(node_name(""))
    if known.platform != DOMAIN and not is_announced:
        return
    if DOMAIN in known.options:
        if not known.entity_category:
            _async_restore(hass, known)
    # Other kinds have a category for other reasons too, and the user may have exposed them.
    elif known.entity_category and (has_changed or _has_use(known)):
        _async_hide(hass, known)


def _has_use(known: er.RegistryEntry) -> bool:
    """Return whether an entity has a category only while its light is an indicator."""
    if known.domain in (Platform.NUMBER, Platform.SWITCH):
        return known.unique_id.endswith(_OF_A_LIGHT)
    return known.domain == Platform.LIGHT


def _exposure_of(known: er.RegistryEntry) -> dict[str, bool]:
    """Return what has been decided for an entity, by assistant."""
    return {key: option[_EXPOSED] for key, option in known.options.items() if _EXPOSED in option}


@callback
def _async_hide(hass: HomeAssistant, known: er.RegistryEntry) -> None:
    before = _exposure_of(known)
    saved = {"version": _VERSION, "exposed": before}
    er.async_get(hass).async_update_entity_options(known.entity_id, DOMAIN, saved)
    for assistant in before:
        expose(hass, known.entity_id, assistant, exposed=False)


@callback
def _async_restore(hass: HomeAssistant, known: er.RegistryEntry) -> None:
    registry, before = er.async_get(hass), known.options[DOMAIN].get("exposed", {})
    registry.async_update_entity_options(known.entity_id, DOMAIN, None)
    for assistant, is_exposed in _exposure_of(known).items():
        if before.get(assistant):
            expose(hass, known.entity_id, assistant, exposed=True)
        elif assistant not in before and not is_exposed:
            # That was the default for an indicator. Without it, Home Assistant decides afresh.
            rest = {key: item for key, item in known.options[assistant].items() if key != _EXPOSED}
            registry.async_update_entity_options(known.entity_id, assistant, rest or None)
