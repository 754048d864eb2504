"""The websocket commands of the card's set-up mode. They are private to the card."""

from collections.abc import Awaitable, Callable

import probatio
from homeassistant.components.websocket_api import (
    ERR_NOT_FOUND,
    ActiveConnection,
    async_register_command,
    async_response,
    require_admin,
    websocket_command,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.typing import VolDictType
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, SUBENTRY_STRIP
from ..lib.ti_led_core import Use
from ..runtime.errors import translated
from ..runtime.settings import part_id_of
from . import stairs
from .entry import EntrySource
from .painting import Painter, async_check_room
from .parts import async_until_changed, editing, running
from .spotlights import SpotlightRequest, SpotlightRequests
from .uses import UseEditor
from .watch import Message, find_source, refuse, send_error

_REQUESTS = HassKey[SpotlightRequests](f"{DOMAIN}_spotlights")
_PAINTER = HassKey[Painter](f"{DOMAIN}_painter")
_USES = HassKey[UseEditor](f"{DOMAIN}_uses")
_DEVICE = probatio.Required("device_id")
_NAME = probatio.All(str, str.strip, probatio.Length(min=1, max=255))
_MOTION = {
    probatio.Required("start"): probatio.Any(str, None),
    probatio.Required("end"): probatio.Any(str, None),
    probatio.Required("hold"): probatio.Coerce(float),
    probatio.Required("brightness"): probatio.Coerce(float),
    probatio.Required("only_if"): probatio.Any(str, None),
}

_Handler = Callable[[EntrySource, Message], Awaitable[object]]


@callback
def async_register_commands(hass: HomeAssistant) -> None:
    """Register the commands."""
    hass.data[_REQUESTS] = SpotlightRequests()
    hass.data[_PAINTER] = Painter()
    hass.data[_USES] = UseEditor()
    async_register_command(hass, _spotlight)
    async_register_command(hass, _painting)
    _register(hass, "trims", _trims)
    _register(hass, "trim", _trim, channel=int, value=int)
    _register(hass, "check_editable", _check_editable)
    _register(hass, "set_use", _set_use, lights=[str], use=probatio.Coerce(Use))
    _register(hass, "name_unused", _name_unused, light=str, name=_NAME)
    _register(hass, "make_strip", _make_strip, name=_NAME, light_type=str, channels=[int])
    _register(hass, "check_room", _check_room, stem=_NAME)
    pixel, brush = probatio.Any(int, None), probatio.Any(int, str)
    _register(hass, "paint", _paint, light=str, pixel=pixel, brush=brush)
    _register(hass, "save_picture", _save_picture, name=_NAME, light=str)
    _register(hass, "try_sweep", _try_sweep, light=str)
    _register(hass, "tune_stairs", _tune_stairs, light=str)
    _register(hass, "motion", _motion, light=str)
    _register(hass, "set_motion", _set_motion, light=str, motion=probatio.Any(_MOTION, None))


def _register(hass: HomeAssistant, command: str, handler: _Handler, /, **fields: object) -> None:
    """Let administrators call a handler. A refusal goes to the card, and not to the log."""
    schema: VolDictType = {"type": f"ti_led/card/{command}", _DEVICE: str}
    schema |= {probatio.Required(key): kind for key, kind in fields.items()}

    @require_admin
    @websocket_command(schema)
    @async_response
    async def answer(hass: HomeAssistant, connection: ActiveConnection, msg: Message) -> None:
        if not (source := _entry_source(hass, connection, msg)):
            return
        try:
            connection.send_result(msg["id"], await handler(source, msg))
        except HomeAssistantError as error:
            send_error(connection, msg, error)

    async_register_command(hass, answer)


def _entry_source(
    hass: HomeAssistant, connection: ActiveConnection, msg: Message
) -> EntrySource | None:
    """Return the device that a message names, or answer that no entry of ours has it."""
    if isinstance(source := find_source(hass, msg["device_id"]), EntrySource):
        return source
    refuse(connection, msg, ERR_NOT_FOUND, "card_foreign_device")
    return None


@require_admin
@websocket_command(
    {
        "type": "ti_led/card/spotlight",
        _DEVICE: str,
        probatio.Required("channels"): [int],
        probatio.Required("blink"): bool,
    }
)
@callback
def _spotlight(hass: HomeAssistant, connection: ActiveConnection, msg: Message) -> None:
    """Show only some channels. It is a subscription, so that it ends when the tab is closed."""
    if source := _entry_source(hass, connection, msg):
        request = SpotlightRequest(source, msg["channels"], msg["blink"])
        connection.subscriptions[msg["id"]] = hass.data[_REQUESTS].add(request)
        connection.send_result(msg["id"])


@require_admin
@websocket_command(
    {
        "type": "ti_led/card/painting",
        _DEVICE: str,
        probatio.Required("light"): str,
        probatio.Required("stem"): _NAME,
    }
)
@callback
def _painting(hass: HomeAssistant, connection: ActiveConnection, msg: Message) -> None:
    """Name a strip's picture when this subscription ends, as it also does with a closed tab."""
    if not (source := _entry_source(hass, connection, msg)):
        return

    def finish() -> None:
        # The card subscribes again after a restart.
        if not hass.is_stopping:
            naming = hass.data[_PAINTER].async_finish(source, msg["light"], msg["stem"])
            source.entry.async_create_background_task(hass, naming, f"{DOMAIN} name a picture")

    connection.subscriptions[msg["id"]] = finish
    connection.send_result(msg["id"])


async def _trims(source: EntrySource, _msg: Message) -> object:
    """Tell each channel's dot correction. Its entities are disabled, so states would not do."""
    device = source.device
    numbers = device.settings.trims if device else {}
    values = (
        {key: device.reading(number.id).value for key, number in numbers.items()} if device else {}
    )
    return {
        "values": values,
        "maximum": max((number.maximum for number in numbers.values()), default=0),
    }


async def _trim(source: EntrySource, msg: Message) -> None:
    """Set one channel's dot correction."""
    if not (number := running(source).settings.trims.get(msg["channel"])):
        raise translated(HomeAssistantError, "card_no_trim")
    await source.entry.runtime_data.async_send(number.id, msg["value"])


async def _check_editable(source: EntrySource, _msg: Message) -> None:
    """Refuse now if a strip would be refused, before somebody walks the stairs to find its LEDs."""
    with editing(source) as editor:
        editor.check_editable()


async def _set_use(source: EntrySource, msg: Message) -> None:
    await source.hass.data[_USES].async_set(source, msg["lights"], msg["use"])


async def _name_unused(source: EntrySource, msg: Message) -> None:
    await source.hass.data[_USES].async_name(source, msg["light"], msg["name"])


async def _make_strip(source: EntrySource, msg: Message) -> str:
    """Make a strip of channels in their order, and return its light's ID."""
    strip = {"type": msg["light_type"], "channels": msg["channels"]}
    with editing(source) as editor:
        light_id = part_id_of(await editor.async_add_part(SUBENTRY_STRIP, msg["name"], strip))
    # The card may make another change at once, which must be based on this one.
    await async_until_changed(source, lambda: light_id in running(source).settings.lights)
    return light_id


async def _check_room(source: EntrySource, msg: Message) -> None:
    await async_check_room(source, msg["stem"])


async def _paint(source: EntrySource, msg: Message) -> None:
    await source.hass.data[_PAINTER].async_paint(source, msg["light"], msg["pixel"], msg["brush"])


async def _save_picture(source: EntrySource, msg: Message) -> None:
    await source.hass.data[_PAINTER].async_save(source, msg["light"], msg["name"])


async def _try_sweep(source: EntrySource, msg: Message) -> None:
    await stairs.async_try_sweep(source, msg["light"])


async def _tune_stairs(source: EntrySource, msg: Message) -> None:
    await stairs.async_tune(source, msg["light"])


async def _motion(source: EntrySource, msg: Message) -> object:
    return stairs.describe_motion(source, msg["light"])


async def _set_motion(source: EntrySource, msg: Message) -> None:
    await stairs.async_set_motion(source, msg["light"], msg["motion"])
