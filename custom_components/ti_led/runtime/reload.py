"""Keeps a device running while its entry reloads, so that no light notices.

An entry is not told why it is unloaded. But Home Assistant holds the entry's set-up lock until a
reload or a removal is over, so a hub that has not been taken back by then is stopped.
"""

from homeassistant.core import HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from .hub import Hub, TiLedConfigEntry
from .private_api import setup_lock

_KEPT: HassKey[dict[str, Hub]] = HassKey(f"{DOMAIN}_kept_hubs")


@callback
def async_keep_hub(hass: HomeAssistant, entry: TiLedConfigEntry, hub: Hub) -> None:
    """Leave an unloaded entry's hub running, and stop it unless it is taken back."""

    async def stop_unless_taken() -> None:
        async with setup_lock(hass, entry):
            if kept := async_take_kept_hub(hass, entry):
                await kept.async_stop()

    hass.data.setdefault(_KEPT, {})[entry.entry_id] = hub
    hass.async_create_task(stop_unless_taken(), f"{DOMAIN} stop {entry.title}")


@callback
def async_take_kept_hub(hass: HomeAssistant, entry: TiLedConfigEntry) -> Hub | None:
    """Take back the hub that an entry had, if that is still running."""
    return hass.data.get(_KEPT, {}).pop(entry.entry_id, None)


@callback
def async_find_hub(hass: HomeAssistant, entry: TiLedConfigEntry) -> Hub | None:
    """Return an entry's hub, also in the middle of a reload."""
    return hass.data.get(_KEPT, {}).get(entry.entry_id) or getattr(entry, "runtime_data", None)
