"""Reads and stores the lights and effects that set-up mode works on."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from homeassistant.const import Platform
from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.entity_registry import EVENT_ENTITY_REGISTRY_UPDATED
from homeassistant.helpers.event import async_track_state_change_event

from ..lib.ti_led_core import LightState, SettingsError
from ..lib.ti_led_core.commands import PIXELS
from ..lib.ti_led_core.settings import LightSettings
from ..runtime.device import UsableDevice
from ..runtime.editor import Editor
from ..runtime.errors import translated
from ..runtime.factory import new_editor
from ..runtime.hub import new_device_signal
from ..runtime.names import with_names
from .entry import EntrySource

# Each pixel's parts, or for a strip without colour its level.
Picture = tuple[tuple[int, ...], ...]
# How long a chip may take to run with a change.
_CHANGE_S = 20


def running(source: EntrySource) -> UsableDevice:
    """Return the device, or raise a translated error."""
    if not (device := source.device):
        raise translated(HomeAssistantError, "card_not_running")
    return device


def find_strip(source: EntrySource, light_id: str) -> tuple[LightSettings, LightState]:
    """Return a strip's settings and state, or raise a translated error."""
    device = running(source)
    entity = device.settings.entities.get(light_id)
    if not (entity and entity.light and entity.light.strip):
        raise translated(HomeAssistantError, "card_no_strip")
    return entity.light, device.light(light_id)


def named_pictures(strip: LightSettings) -> dict[str, Picture]:
    """Return the chip's pictures by their names."""
    return {
        name: effect.pixels for name, effect in strip.named_effects if hasattr(effect, "pixels")
    }


def picture_of(strip: LightSettings, state: LightState) -> Picture:
    """Return a state's picture, with or without a name. Any other effect has an empty one."""
    return state.pixels if state.effect == PIXELS else named_pictures(strip).get(state.effect, ())


def as_written(picture: Picture) -> list[int | list[int]]:
    """Return a picture as commands and settings have it."""
    return [list(parts) if len(parts) > 1 else parts[0] for parts in picture]


@contextmanager
def editing(source: EntrySource) -> Iterator[Editor]:
    """Yield the chip's editor, and translate its refusals."""
    running(source)
    editor = new_editor(source.hass, source.entry)
    try:
        yield editor
    except SettingsError as error:
        if error.code == "name_taken":
            raise translated(HomeAssistantError, "card_name_taken") from error
        details = {"detail": with_names(editor.stored.values, error.message, error.details)}
        raise translated(HomeAssistantError, "card_refused", details) from error


async def async_until(
    source: EntrySource, is_done: Callable[[], bool], light_id: str | None = None
) -> None:
    """Wait for a condition that depends on a chip's settings, its entities or a light's state."""
    hass, changed = source.hass, asyncio.Event()

    @callback
    def wake(*_event: object) -> None:
        changed.set()

    known = source.registered().get((Platform.LIGHT, light_id)) if light_id else None
    watches = (
        async_dispatcher_connect(hass, new_device_signal(source.entry), wake),
        hass.bus.async_listen(EVENT_ENTITY_REGISTRY_UPDATED, wake),
        async_track_state_change_event(hass, [known.entity_id] if known else [], wake),
    )
    try:
        while not is_done():
            await changed.wait()
            changed.clear()
    finally:
        for stop in watches:
            stop()


async def async_until_changed(source: EntrySource, is_done: Callable[[], bool]) -> None:
    """Wait until a stored change has taken effect, or raise a translated error."""
    try:
        async with asyncio.timeout(_CHANGE_S):
            await async_until(source, is_done)
    except TimeoutError:
        raise translated(HomeAssistantError, "card_not_applied") from None
