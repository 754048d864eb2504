"""Paints strips, and gives each picture a name, since a scene can bring back only those."""

import asyncio
from collections import defaultdict
from itertools import count

from homeassistant.exceptions import HomeAssistantError

from ..const import LOGGER, SUBENTRY_EFFECT
from ..lib.ti_led_core.commands import PIXELS
from ..runtime.errors import translated
from ..runtime.settings import SECTIONS, name_of, path_of
from .entry import EntrySource
from .parts import (
    Picture,
    as_written,
    async_until,
    async_until_changed,
    editing,
    find_strip,
    named_pictures,
    picture_of,
    running,
)


class Painter:
    """Does one thing at a time on each chip, so that no stroke is lost to a save."""

    def __init__(self) -> None:
        self._locks = defaultdict[str, asyncio.Lock](asyncio.Lock)

    async def async_paint(
        self, source: EntrySource, light_id: str, pixel: int | None, brush: int | str
    ) -> None:
        """Paint a pixel, counted as it is wired and drawn. None is the whole strip."""
        async with self._locks[source.entry.entry_id]:
            strip, _ = find_strip(source, light_id)
            length = len(strip.pixels)
            if pixel is not None and running(source).reading(f"{light_id}_reverse").value:
                pixel = length - 1 - pixel
            pixels = [brush] * length if pixel is None else {str(pixel): brush}
            await _async_send(source, light_id, state="ON", pixels=pixels)

    async def async_save(self, source: EntrySource, light_id: str, name: str) -> None:
        """Store the picture that a strip shows as an effect, and put the strip on that."""
        async with self._locks[source.entry.entry_id]:
            strip, state = find_strip(source, light_id)
            if not (state.on and (picture := picture_of(strip, state))):
                raise translated(HomeAssistantError, "card_no_picture")
            await _async_store(source, light_id, name, picture)

    async def async_finish(self, source: EntrySource, light_id: str, stem: str) -> None:
        """Name the picture that a strip was left with, by a word and a number."""

        def is_on_show() -> bool:
            # The bridge may be offline, or a walker's light may lie over the picture.
            return not source.problem and not find_strip(source, light_id)[1].off_at

        try:
            await async_until(source, is_on_show, light_id)
            async with self._locks[source.entry.entry_id]:
                await _async_name(source, light_id, stem)
        except HomeAssistantError as error:
            if source.device and light_id in source.device.settings.entities:
                LOGGER.warning("A picture on %s got no name. %s", source.entry.title, error)


async def async_check_room(source: EntrySource, stem: str) -> None:
    """Refuse now if a picture could not be stored."""
    with editing(source) as editor:
        editor.check_editable()
        await editor.async_try_part(
            SUBENTRY_EFFECT, None, _free_name(source, stem), {"pixels": [0]}
        )


async def _async_name(source: EntrySource, light_id: str, stem: str) -> None:
    strip, state = find_strip(source, light_id)
    if state.effect != PIXELS or not state.pixels:
        return
    names = {picture: name for name, picture in named_pictures(strip).items()}
    if not any(map(any, state.pixels)):
        await _async_send(source, light_id, state="OFF", effect="off")
    elif state.pixels in names:
        await _async_send(source, light_id, state=None, effect=names[state.pixels])
    else:
        await _async_store(source, light_id, _free_name(source, stem), state.pixels)


def _free_name(source: EntrySource, stem: str) -> str:
    stored = source.entry.runtime_data.setup.stored.values
    taken = {
        name_of(path, part).casefold()
        for path, part in stored.items()
        if path[0] == SECTIONS[SUBENTRY_EFFECT]
    }
    names = (f"{stem} {number}" for number in count(1))
    return next(name for name in names if name.casefold() not in taken)


async def _async_store(source: EntrySource, light_id: str, name: str, picture: Picture) -> None:
    with editing(source) as editor:
        added = await editor.async_add_part(SUBENTRY_EFFECT, name, {"pixels": as_written(picture)})
    hub, path = source.entry.runtime_data, path_of(added)
    await async_until_changed(source, lambda: path in hub.setup.stored.values)
    # An automation may have given the strip something else to show meanwhile.
    if picture_of(*find_strip(source, light_id)) == picture:
        await _async_send(source, light_id, state=None, effect=name)


async def _async_send(source: EntrySource, light_id: str, **command: object) -> None:
    await source.entry.runtime_data.async_send(light_id, command | {"transition": 0})
