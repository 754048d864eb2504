"""Makes lights indicators or unused, and lights again."""

import asyncio
from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import Any

from homeassistant.const import Platform
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..const import SUBENTRY_GROUP, SUBENTRY_STRIP
from ..lib.ti_led_core import Entity, Use
from ..lib.ti_led_core.settings import USE
from ..lib.ti_led_core.setups import Path, Stored, has_channels
from ..runtime.errors import translated
from ..runtime.settings import SECTIONS, path_of
from .entry import EntrySource, use_of
from .parts import async_until_changed, editing, running


class UseEditor:
    """Makes one change at a time on each chip, since a bridge refuses one with an outdated base."""

    def __init__(self) -> None:
        self._locks = defaultdict[str, asyncio.Lock](asyncio.Lock)

    async def async_set(self, source: EntrySource, light_ids: Collection[str], use: Use) -> None:
        """Give lights a use in one change, and return when the chip runs with it."""
        async with self._locks[source.entry.entry_id]:
            await _async_set(source, light_ids, use)

    async def async_name(self, source: EntrySource, light_id: str, name: str) -> None:
        """Name an unused light. Nobody names what is not there, so it is used again."""
        hass, key = source.hass, (Platform.LIGHT, light_id)
        async with self._locks[source.entry.entry_id]:
            light, settings = _find_light(source, light_id), running(source).settings
            if light_id in settings.unused:
                stored = source.entry.runtime_data.setup.stored
                default = _default_use(stored, _path_of(light))
                await _async_set(
                    source, [light_id], Use.LIGHT if default is Use.UNUSED else default
                )
            await async_until_changed(source, lambda: key in source.registered())
        known = source.registered()[key]
        if known.device_id and source.entry.runtime_data.has_own_device(light):
            dr.async_get(hass).async_update_device(known.device_id, name_by_user=name)
        else:
            er.async_get(hass).async_update_entity(known.entity_id, name=name)


async def _async_set(source: EntrySource, light_ids: Collection[str], use: Use) -> None:
    def pending() -> list[Entity]:
        lights = (_find_light(source, light_id) for light_id in light_ids)
        return [light for light in lights if use_of(running(source).settings, light) is not use]

    if not (paths := list(map(_path_of, pending()))):
        return
    with editing(source) as editor:
        stored = editor.stored
        values = {path: _with_use(stored, path, use) for path in paths}
        options = await editor.async_set_options(values)
    if not stored.on_bridge:
        entries, entry = source.hass.config_entries, source.entry
        entries.async_update_entry(entry, options=options)
        for subentry in list(entry.subentries.values()):
            if part := values.get(path_of(subentry)):
                data = _replace_use(subentry.data, part.get(USE.key))
                entries.async_update_subentry(entry, subentry, data=data)
    await async_until_changed(source, lambda: not pending())


def _find_light(source: EntrySource, light_id: str) -> Entity:
    if not (light := running(source).settings.lights.get(light_id)):
        raise translated(HomeAssistantError, "card_no_light")
    return light


def _path_of(entity: Entity) -> Path:
    return SECTIONS[
        SUBENTRY_STRIP if entity.light and entity.light.strip else SUBENTRY_GROUP
    ], entity.id


def _default_use(stored: Stored, path: Path) -> Use:
    """Return the use of a light that has none of its own. Groups and strips ignore the chip's."""
    if has_channels(stored.values.get(path)):
        return Use.LIGHT
    return Use(stored.values.get((USE.key,), USE.default))


def _with_use(stored: Stored, path: Path, use: Use) -> dict[str, Any] | None:
    """Return a light's settings with a use. The default is left out, unless the file has it."""
    is_in_file = stored.in_file.get(path, {}).get(USE.key) == use
    is_needed = is_in_file or use is not _default_use(stored, path)
    return _replace_use(stored.values.get(path, {}), use.value if is_needed else None) or None


def _replace_use(part: Mapping[str, Any], use: str | None) -> dict[str, Any]:
    rest = {key: value for key, value in part.items() if key != USE.key}
    return rest | {USE.key: use} if use else rest
