"""Reads and stores the strips and effects that set-up mode works on."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.exceptions import HomeAssistantError

from ..lib.ti_led_core import LightState, SettingsError
from ..lib.ti_led_core.commands import PIXELS
from ..lib.ti_led_core.settings import LightSettings
from ..runtime.device import UsableDevice
from ..runtime.editor import Editor
from ..runtime.errors import translated
from ..runtime.factory import new_editor
from ..runtime.names import with_names
from .entry import EntrySource

# Each pixel's parts, or for a strip without colour its level.
Picture = tuple[tuple[int, ...], ...]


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
        details = {"detail": with_names(editor.stored.values, error.message, error.details)}
        raise translated(HomeAssistantError, "card_refused", details) from error
