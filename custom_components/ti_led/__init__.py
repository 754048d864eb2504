"""TI LED Drivers: LED driver chips on I2C and SPI, as lights."""

from functools import partial

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType

from .blueprints import async_setup_blueprints
from .card import async_setup_card
from .const import DOMAIN
from .lib.ti_led_core import Kind
from .runtime.exposure import async_setup_exposure
from .runtime.factory import new_hub
from .runtime.hub import TiLedConfigEntry
from .runtime.local.neighbours import async_recheck_warned
from .runtime.private_api import holding_setup_lock
from .runtime.registry import async_keep_only
from .runtime.reload import async_find_hub, async_keep_hub, async_take_kept_hub
from .runtime.remote.hand_backs import async_get_hand_backs
from .services import async_setup_services

# A bare `ti_led:` gives the card to a user whose bridges are all under MQTT discovery.
CONFIG_SCHEMA = cv.empty_config_schema(DOMAIN)
PLATFORMS = [Platform(kind) for kind in Kind]


async def async_setup(hass: HomeAssistant, _config: ConfigType) -> bool:
    """Set up the actions, the blueprints and the card, and finish any hand-back."""
    async_setup_services(hass)
    async_setup_exposure(hass)
    async_setup_blueprints(hass)
    await async_setup_card(hass)
    await async_get_hand_backs(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: TiLedConfigEntry) -> bool:
    """Start a device.

    An absent chip does not fail the set-up. Home Assistant's retries slow to over a minute,
    while the device itself looks for its chip every two seconds.
    """
    # The listener is never removed, so that mending an entry that failed loads it. It is added
    # before the settings are read, or a change made while they load would be missed.
    if _async_entry_changed not in entry.update_listeners:
        entry.add_update_listener(_async_entry_changed)
    async with holding_setup_lock(hass, entry):
        hub = entry.runtime_data = async_take_kept_hub(hass, entry) or new_hub(hass, entry)
        entry.async_on_unload(partial(async_keep_hub, hass, entry, hub))
        await hub.async_run(force_new_device=True)
        await hub.entities.async_prepare()
        await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    return True


async def async_migrate_entry(hass: HomeAssistant, entry: TiLedConfigEntry) -> bool:
    """Take an entry of version 1.1. Version 1.2 only lets subentries have more keys."""
    if entry.version == 1:
        hass.config_entries.async_update_entry(entry, minor_version=max(entry.minor_version, 2))
    return entry.version == 1


async def async_unload_entry(hass: HomeAssistant, entry: TiLedConfigEntry) -> bool:
    """Remove a device's entities. Unless this is a reload, the hub then releases the hardware."""
    async with holding_setup_lock(hass, entry):
        return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: TiLedConfigEntry) -> None:
    """Turn off a local chip, whose LEDs nothing could control any more, or hand one back."""
    async with holding_setup_lock(hass, entry):
        await (async_take_kept_hub(hass, entry) or new_hub(hass, entry)).async_remove()
    # Home Assistant would remove them all within one event, and refuses past 10,000 in that.
    await async_keep_only(hass, entry, ())
    async_recheck_warned(hass, entry)


async def _async_entry_changed(hass: HomeAssistant, entry: TiLedConfigEntry) -> None:
    if entry.state is ConfigEntryState.SETUP_ERROR:
        hass.config_entries.async_schedule_reload(entry.entry_id)
    elif hub := async_find_hub(hass, entry):
        hub.async_update_soon()
    async_recheck_warned(hass, entry)
