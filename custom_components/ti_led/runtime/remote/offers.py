"""Finds the chips that bridges describe, for the first step of adding a device."""

import asyncio
from contextlib import suppress

from homeassistant.components import mqtt
from homeassistant.core import HomeAssistant

from ...const import DOMAIN
from ...lib.ti_led_core.remote import Description, MessageError
from .broker import Subscriptions, is_connected

# Under a discovery prefix of one, two or three levels.
_FILTERS = [f"{'+/' * levels}{DOMAIN}/+/+/config" for levels in (1, 2, 3)]
# Nothing is published here. The broker confirms it after it has sent what the others retain.
_END_MARK = f"{DOMAIN}/end_of_search"
_SEARCH_S = 3
_MAX_CHIPS = 100


async def async_is_readable(hass: HomeAssistant, description: Description) -> bool:
    """Return whether this release could load a chip."""
    try:
        await hass.async_add_executor_job(description.parse)
    except MessageError:
        return False
    return True


async def async_find_offers(hass: HomeAssistant) -> dict[str, Description]:
    """Return the readable descriptions of chips that have no entry, by topic."""
    if not is_connected(hass):
        return {}
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    adopted = {entry.unique_id for entry in entries}
    found: dict[str, Description] = {}

    def collect(topic: str, payload: bytes) -> None:
        with suppress(MessageError):
            description = Description.from_payload(payload, topic)
            if len(found) < _MAX_CHIPS and description.topics.unique_id() not in adopted:
                found[topic] = description

    searches = []
    try:
        async with asyncio.timeout(_SEARCH_S):
            for topics in (_FILTERS, [_END_MARK]):
                searches.append(Subscriptions(hass, dict.fromkeys(topics, collect)))
                await _async_wait_until_subscribed(hass, topics[-1])
    except TimeoutError:
        pass
    finally:
        for search in searches:
            search.close()
    return {
        key: offer for key, offer in sorted(found.items()) if await async_is_readable(hass, offer)
    }


async def _async_wait_until_subscribed(hass: HomeAssistant, topic: str) -> None:
    confirmed = asyncio.Event()
    stop_watching = mqtt.async_on_subscribe_done(hass, topic, 0, confirmed.set)
    try:
        await confirmed.wait()
    finally:
        stop_watching()
