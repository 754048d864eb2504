"""The websocket command by which a card works a simulated input. It is private to the card."""

import asyncio
from contextlib import suppress
from weakref import WeakValueDictionary

import probatio
from homeassistant.components.websocket_api import (
    ERR_NOT_FOUND,
    ERR_UNAUTHORIZED,
    ActiveConnection,
    async_register_command,
    websocket_command,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..lib.ti_led_core.settings import InputType
from .source import SimulatedInput
from .watch import Message, find_source, refuse, send_error

# By the input's key. Taps take turns, or two quick ones would run into one press.
_LOCKS = HassKey[WeakValueDictionary[tuple[str, str], asyncio.Lock]](f"{DOMAIN}_input_locks")
# How long a motion sensor sees a walker.
_WALKER_S = 2


@callback
def async_register_commands(hass: HomeAssistant) -> None:
    """Register the command."""
    hass.data[_LOCKS] = WeakValueDictionary()
    async_register_command(hass, _simulate_input)


@websocket_command(
    {
        "type": "ti_led/card/simulate_input",
        probatio.Required("device_id"): str,
        probatio.Required("input"): str,
    }
)
@callback
def _simulate_input(hass: HomeAssistant, connection: ActiveConnection, msg: Message) -> None:
    """Work an input. It is a subscription, so that a button comes up when the tab is closed."""
    if not (source := find_source(hass, msg["device_id"])):
        refuse(connection, msg, ERR_NOT_FOUND, "card_foreign_device")
    elif not source.controllable_by(connection.user):
        refuse(connection, msg, ERR_UNAUTHORIZED, "card_no_access")
    elif not (wire := source.simulated_input(msg["input"])):
        refuse(connection, msg, ERR_NOT_FOUND, "card_not_simulated")
    else:
        released = asyncio.Event()
        connection.subscriptions[msg["id"]] = released.set
        lock = hass.data[_LOCKS].setdefault(wire.key, asyncio.Lock())
        if wire.type is InputType.MOTION and lock.locked():
            # It still sees the last walker.
            connection.send_result(msg["id"])
            return
        work = _async_work(wire, lock, released, connection, msg)
        hass.async_create_background_task(work, f"{DOMAIN} simulate an input")


async def _async_work(
    wire: SimulatedInput,
    lock: asyncio.Lock,
    released: asyncio.Event,
    connection: ActiveConnection,
    msg: Message,
) -> None:
    stays = wire.type is InputType.BINARY
    async with lock:
        try:
            await wire.send("TOGGLE" if stays else "ON")
            connection.send_result(msg["id"])
            await asyncio.sleep(wire.settle_s + (_WALKER_S if wire.type is InputType.MOTION else 0))
            if wire.type is InputType.BUTTON:
                await released.wait()
        except HomeAssistantError as error:
            connection.subscriptions.pop(msg["id"], None)
            send_error(connection, msg, error)
        finally:
            # Also after a failure, since a chip that is away obeys its commands when it is back.
            if not stays:
                with suppress(HomeAssistantError):
                    await wire.send("OFF")
        if not stays:
            await asyncio.sleep(wire.settle_s)
