"""Gives a strip the settings that stairs need, and shows what a walker would see."""

import asyncio
from collections.abc import Callable, Iterator
from typing import Any, TypedDict

from ..const import SUBENTRY_STRIP
from ..lib.ti_led_core import LightState
from ..lib.ti_led_core.settings import STRIP, LightSettings, Values
from ..runtime.settings import SECTIONS, name_of, path_of
from .entry import EntrySource
from .parts import Picture, as_written, editing, find_strip, picture_of

_SWEEP_S = 0.15
# A MOSFET needs several counts to turn on. Below this, a glow is uneven from step to step, or dark.
_MINIMUM_PERCENT = 0.4
# How long all steps stay lit when a sweep is tried.
_HOLD_S = 3
# Each picture's timer runs this much longer, so that the next picture arrives before it ends.
_SPARE_S = 1
_FULL = 255
_DARK = (0,)
# Over a strip that is brighter than this, a sweep to full can hardly be seen.
_BRIGHTEST_GLOW = 192
_WALKER = {"brightness": _FULL, "after": "restore", "sweep_from": "start"}


class Motion(TypedDict):
    """The keys of a strip's `motion` that the Stairs tab has. The brightness is in percent."""

    start: str | None
    end: str | None
    hold: float
    brightness: float
    only_if: str | None


def describe_motion(source: EntrySource, light_id: str) -> dict[str, object]:
    """Return a strip's `motion` as it is stored, and the inputs that it could name."""
    find_strip(source, light_id)
    with editing(source) as editor:
        stored = editor.stored
        part = STRIP.complete(stored.values[SECTIONS[SUBENTRY_STRIP], light_id])
    motion = {key: part[f"motion.{key}"] for key in Motion.__annotations__}
    motion["brightness"] = _percent(motion["brightness"])
    return {"motion": motion, "inputs": source.inputs(), "on_bridge": stored.on_bridge}


async def async_set_motion(source: EntrySource, light_id: str, motion: Motion | None) -> None:
    """Give a strip a sensor for each end, or with None take those away. It is also tuned."""

    def change(part: Values) -> dict[str, Any]:
        if not motion:
            # The other keys also serve `motion.inputs`, and are refused without any sensor.
            gone = ("start", "end") if part.get("motion.inputs") else Motion.__annotations__
            return {f"motion.{key}": None for key in gone}
        values: dict[str, Any] = {f"motion.{key}": value for key, value in motion.items()}
        # A level that is no whole percent stays, unless the user has changed it.
        level = STRIP.complete(part)["motion.brightness"]
        if motion["brightness"] != _percent(level):
            level = motion["brightness"] * _FULL / 100
        return values | {"motion.brightness": level}

    await async_tune(source, light_id, change)


def _percent(level: float) -> int:
    return max(1, round(100 * level / _FULL))


async def async_tune(
    source: EntrySource, light_id: str, change: Callable[[Values], Values] = lambda _: {}
) -> None:
    """Store a sweep and a minimum output, each only if the strip has none.

    `change` returns further values for its settings, with None for those that are to go.
    """
    strip, _ = find_strip(source, light_id)
    path = SECTIONS[SUBENTRY_STRIP], light_id
    with editing(source) as editor:
        part = editor.stored.values[path]
        missing: dict[str, float] = {} if _sweep_s(strip) else {"sweep": _SWEEP_S}
        # The chip's minimum counts, and so does a 0 that somebody gave the strip.
        if "minimum" not in part and not editor.stored.values.get(("minimum",)):
            missing["minimum"] = _MINIMUM_PERCENT
        wanted = {**part, **missing, **change(part)}
        data = {key: value for key, value in wanted.items() if value is not None}
        if data == part:
            return
        data.pop("name", None)
        changed = await editor.async_set_part(SUBENTRY_STRIP, light_id, name_of(path, part), data)
    for subentry in list(source.entry.subentries.values()):
        if path_of(subentry) == path:
            source.hass.config_entries.async_update_subentry(source.entry, subentry, **changed)


async def async_try_sweep(source: EntrySource, light_id: str) -> None:
    """Light the steps from the first one on, and return when the strip is as it was."""
    strip, state = find_strip(source, light_id)
    hub, length, sweep_s = source.entry.runtime_data, len(strip.pixels), _sweep_s(strip)
    glow = _shown(strip, state)
    is_bright = min(map(max, glow)) > _BRIGHTEST_GLOW
    if sweep_s and not is_bright:
        await hub.async_send(light_id, _WALKER | {"on_time": length * sweep_s + _HOLD_S})
        await asyncio.sleep(2 * length * sweep_s + _HOLD_S)
        return
    # The strip cannot show this sweep by itself, so each step of it is sent as a picture.
    pictures = _steps(_plain(strip, state), (_DARK,) * length if is_bright else glow)
    for step, picture in enumerate(pictures, 1):
        wait_s = _HOLD_S if step == length else sweep_s or _SWEEP_S
        command = {"pixels": as_written(picture), "on_time": wait_s + _SPARE_S, "transition": 0}
        await hub.async_send(light_id, _WALKER | command)
        await asyncio.sleep(wait_s)
        if not find_strip(source, light_id)[1].off_at:
            # Somebody has switched it.
            return
    await asyncio.sleep(_SPARE_S)


def _sweep_s(strip: LightSettings) -> float:
    return strip.strip.sweep_s if strip.strip else 0


def _plain(strip: LightSettings, state: LightState) -> Picture:
    """Return the picture of a strip at full, in its own colour or else in white."""
    return (state.color if state.color and not state.kelvin else (_FULL,),) * len(strip.pixels)


def _shown(strip: LightSettings, state: LightState) -> Picture:
    """Return the picture that at full brightness looks like a state."""
    share = state.brightness / _FULL if state.on else 0
    look = picture_of(strip, state) or _plain(strip, state)
    look += (_DARK,) * (len(strip.pixels) - len(look))
    return tuple(tuple(round(part * share) for part in parts) for parts in look)


def _steps(lit: Picture, glow: Picture) -> Iterator[Picture]:
    """Yield each step of a sweep from one picture to the other, and then of one back."""
    for new, old in ((lit, glow), (glow, lit)):
        for step in range(1, len(lit) + 1):
            yield new[:step] + old[step:]
