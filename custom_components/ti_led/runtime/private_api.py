"""All that this integration uses of Home Assistant's private names, which any release may drop.

None has a public equivalent. If one is gone, its function logs once what is lost, and carries on.
"""

import asyncio
from collections.abc import Collection, Iterator, Mapping
from contextlib import AbstractAsyncContextManager, contextmanager, nullcontext
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.trigger import EntityTriggerBase, TriggerConfig
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER

_LOGGED: HassKey[set[str]] = HassKey(f"{DOMAIN}_logged_losses")
_FALLBACK_LOCKS: HassKey[dict[str, asyncio.Lock]] = HassKey(f"{DOMAIN}_fallback_locks")


@contextmanager
def _guard(hass: HomeAssistant, loss: str) -> Iterator[None]:
    try:
        yield
    except (AttributeError, ImportError, LookupError, TypeError) as error:
        if loss not in (logged := hass.data.setdefault(_LOGGED, set())):
            logged.add(loss)
            LOGGER.warning(
                "Home Assistant has changed (%r). Until TI LED Drivers is updated, %s", error, loss
            )


def setup_lock(hass: HomeAssistant, entry: ConfigEntry) -> asyncio.Lock:
    """Return the lock that Home Assistant holds through a whole set-up, reload or removal."""
    with _guard(hass, "reloading a chip stops it and starts it again"):
        return entry.setup_lock
    return hass.data.setdefault(_FALLBACK_LOCKS, {}).setdefault(entry.entry_id, asyncio.Lock())


def holding_setup_lock(hass: HomeAssistant, entry: ConfigEntry) -> AbstractAsyncContextManager[Any]:
    """Hold `setup_lock` in a call from Home Assistant, which has taken it unless it is our own."""
    lock = setup_lock(hass, entry)
    return lock if _FALLBACK_LOCKS in hass.data else nullcontext()


async def async_save_now(hass: HomeAssistant, *registries: Any) -> None:
    """Write the config entries and the registries to disk, in the order given.

    Home Assistant would save the entries after 1 s and the registries after 10 s. A power cut in
    between would leave entities whose entry is gone, holding their IDs for good.
    """
    for registry in registries:
        with _guard(hass, "adopting, moving or handing back a chip takes 10 s to reach the disk"):
            await registry._store.async_save(registry._data_to_save())  # noqa: SLF001


def restorable_entities(hass: HomeAssistant) -> Collection[tuple[str, str, str]]:
    """Return the domain, platform and unique ID of each entity whose ID and name can come back."""
    with _guard(hass, "lights that come back under another owner may get new entity IDs"):
        return er.async_get(hass).deleted_entities.keys()
    return ()


def deleted_name(hass: HomeAssistant, domain: str, platform: str, unique_id: str) -> str | None:
    """Return the name that the user gave an entity which has since been removed."""
    with _guard(hass, "forms call an unused light by its channel's number"):
        deleted = er.async_get(hass).deleted_entities.get((domain, platform, unique_id))
        return deleted.name if deleted else None
    return None


def expose(hass: HomeAssistant, entity_id: str, assistant: str, *, exposed: bool) -> None:
    """Show an entity to a voice assistant, or hide it."""
    with _guard(hass, "voice assistants still switch a light that has become an indicator"):
        from homeassistant.components.homeassistant import exposed_entities  # noqa: PLC0415

        exposed_entities.async_expose_entity(hass, assistant, entity_id, exposed)


async def async_profile_language(hass: HomeAssistant, user_id: str) -> str:
    """Return the language that a user chose in their profile, or an empty text."""
    with _guard(hass, "parts of a form are in the browser's language, and not the profile's"):
        from homeassistant.components.frontend.storage import async_user_store  # noqa: PLC0415

        locale = (await async_user_store(hass, user_id)).data.get("language") or {}
        return str(locale.get("language") or "")
    return ""


def discovery_payload(hass: HomeAssistant, entity_id: str) -> Mapping[str, Any]:
    """Return what MQTT discovery made an entity from, or nothing if it has not made it yet."""
    if not hass.config_entries.async_loaded_entries("mqtt"):
        return {}
    with _guard(
        hass, "the card draws each group or strip of a chip that is not adopted as one LED"
    ):
        if info := hass.data["mqtt"].debug_info_entities.get(entity_id):
            return dict(info["discovery_data"].get("discovery_payload") or {})
    return {}


class TriggerFromAnyState(EntityTriggerBase):
    """Also fires from unavailable: an LED that broke while its chip was away is found only then."""

    _excluded_from_states = frozenset()

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        super().__init__(hass, config)
        with _guard(hass, "triggers miss a fault that began while its chip was unavailable"):
            _ = super()._excluded_from_states
