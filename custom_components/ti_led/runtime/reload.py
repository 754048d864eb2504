"""Keeps a device running while its entry reloads, so that no light notices.

An entry is not told why it is unloaded. But Home Assistant holds the entry's set-up lock until a
reload or a removal is over, so a hub that is still parked when the lock is free is not wanted.
"""

from homeassistant.core import HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from .hub import Hub, TiLedConfigEntry

_PARKED: HassKey[dict[str, Hub]] = HassKey(f"{DOMAIN}_parked")


@callback
def async_park(hass: HomeAssistant, entry: TiLedConfigEntry, hub: Hub) -> None:
    """Leave an unloaded entry's hub running, and stop it unless it is taken back."""

    async def stop_if_left() -> None:
        async with entry.setup_lock:
            if left := async_unpark(hass, entry):
                await left.async_stop()

    hass.data.setdefault(_PARKED, {})[entry.entry_id] = hub
    hass.async_create_task(stop_if_left(), f"{DOMAIN} stop {entry.title}")


@callback
def async_unpark(hass: HomeAssistant, entry: TiLedConfigEntry) -> Hub | None:
    """Take back the hub that an entry had, if that is still running."""
    return hass.data.get(_PARKED, {}).pop(entry.entry_id, None)


@callback
def async_find_hub(hass: HomeAssistant, entry: TiLedConfigEntry) -> Hub | None:
    """Return an entry's hub, also in the middle of a reload."""
    return hass.data.get(_PARKED, {}).get(entry.entry_id) or getattr(entry, "runtime_data", None)
