"""Diagnostics. People post them in public, so they leave out the location."""

from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.core import HomeAssistant

from .runtime.hub import TiLedConfigEntry


async def async_get_config_entry_diagnostics(
    _hass: HomeAssistant, entry: TiLedConfigEntry
) -> dict[str, Any]:
    """Return the settings, the wanted state, what the chip was sent, and the error counts."""
    return async_redact_data(await entry.runtime_data.async_diagnostics(), {"location"})
