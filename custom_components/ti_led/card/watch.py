"""The websocket commands by which a card watches a device. They are private to the card."""

from typing import Any

import probatio
from homeassistant.components.websocket_api import (
    ERR_HOME_ASSISTANT_ERROR,
    ERR_NOT_FOUND,
    ERR_UNAUTHORIZED,
    ActiveConnection,
    async_register_command,
    websocket_command,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr

from ..const import DOMAIN
from .bridged import BridgedSource, is_bridged
from .entry import EntrySource
from .feed import Feed
from .source import Source

Message = dict[str, Any]


@callback
def async_register_commands(hass: HomeAssistant) -> None:
    """Register the commands."""
    for command in (_watch, _confirm):
        async_register_command(hass, command)


def find_source(hass: HomeAssistant, device_id: str) -> Source | None:
    """Return a device of the registry as a card sees it, if it is one of ours."""
    device, entry = dr.async_get_device_and_config_entry_for_domain(hass, device_id, domain=DOMAIN)
    if device and entry:
        return EntrySource(hass, entry, device.id)
    return BridgedSource(hass, device) if device and is_bridged(device) else None


def refuse(connection: ActiveConnection, msg: Message, code: str, key: str) -> None:
    """Answer with an error, which the card looks up among the translated exceptions."""
    connection.send_error(msg["id"], code, key, translation_domain=DOMAIN, translation_key=key)


def send_error(connection: ActiveConnection, msg: Message, error: HomeAssistantError) -> None:
    """Answer with a translated error, which is for the card and not for the log."""
    connection.send_error(
        msg["id"],
        ERR_HOME_ASSISTANT_ERROR,
        str(error),
        translation_domain=error.translation_domain,
        translation_key=error.translation_key,
        translation_placeholders=error.translation_placeholders,
    )


@websocket_command({"type": "ti_led/card/watch", probatio.Required("device_id"): str})
@callback
def _watch(hass: HomeAssistant, connection: ActiveConnection, msg: Message) -> None:
    """Subscribe to a device's contents, problem, frames and days."""
    if not (source := find_source(hass, msg["device_id"])):
        refuse(connection, msg, ERR_NOT_FOUND, "card_foreign_device")
    elif not source.readable_by(connection.user):
        refuse(connection, msg, ERR_UNAUTHORIZED, "card_no_access")
    else:
        connection.subscriptions[msg["id"]] = Feed(hass, connection, msg["id"], source)
        connection.send_result(msg["id"])


@websocket_command({"type": "ti_led/card/confirm", probatio.Required("subscription"): int})
@callback
def _confirm(_hass: HomeAssistant, connection: ActiveConnection, msg: Message) -> None:
    """Ask for more frames. The subscription may just have ended."""
    if isinstance(feed := connection.subscriptions.get(msg["subscription"]), Feed):
        feed.confirm()
    connection.send_result(msg["id"])
