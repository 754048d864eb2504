"""Diagnostics. Nothing in them is secret."""

from typing import Any

from homeassistant.core import HomeAssistant

from .runtime.hub import TiLedConfigEntry


async def async_get_config_entry_diagnostics(
    _hass: HomeAssistant, entry: TiLedConfigEntry
) -> dict[str, Any]:
    """Return the settings, the wanted state, what the chip was sent, and the error counts."""
    return await entry.runtime_data.async_diagnostics()
