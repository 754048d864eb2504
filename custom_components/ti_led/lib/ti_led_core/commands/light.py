"""Reads a light's command: Home Assistant's JSON light schema, and its short forms."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from ..errors import CommandError, quoted
from ..lights.curve import FULL
from ..lights.effects import NO_EFFECT, PIXELS, name_of_blink
from ..lights.model import LightCommand, LightSettings
from .colors import is_color
from .keys import ALIASES, LIGHT_READERS, READERS, given_in
from .values import OFF, ON, TOGGLE, hint, section

# A command's values by key, each checked by itself.
Read = dict[str, Any]

_RELATIVE = ("brightness_step", "brightness_move")
_RIVALS = (
    ("color", "color_temp"),
    ("pixels", "blink"),
    _RELATIVE,
    *(("brightness", key) for key in _RELATIVE),
)
# A flash leaves the state alone, so these would be lost on it.
_LASTING = (*_RELATIVE, "on_time", "pixels", "period")
# Without a state, each of these turns the light on.
_SHOWING = frozenset(("brightness", "color", "color_temp", "blink", "pixels"))
_IS_ON = {ON: True, OFF: False}
_KEYS = (READERS | LIGHT_READERS).keys()
_NUMBERS = (int, float)
_PLAIN_KEYS = ("state", "brightness", "transition")


def light_command(light: LightSettings, command: object) -> LightCommand:
    """Return the command in checked form, or raise CommandError."""
    given = command if isinstance(command, dict) else _with_keys(command)
    if given and _is_plain(given):
        return _plain(given.get("state"), given.get("brightness"), given.get("transition"))
    section("a light's command", given, _KEYS)
    read = {
        key: READERS[key](value) if key in READERS else LIGHT_READERS[key](light, value)
        for key, value in given_in(given).items()
        if key in _KEYS
    }
    _merge_aliases(read)
    _merge_percentage(read)
    _refuse_rivals(read)
    effect = _effect(read)
    if effect is None or light.has(effect):
        return _combine(read, effect, is_strip=bool(light.strip))
    # The rest is obeyed, since a group and its scenes send the same effect to all their members.
    read.pop("period", None)
    skipped = quoted(effect), hint(effect, light.effects)
    return replace(_combine(read, None, is_strip=bool(light.strip)), skipped_effect=skipped)


def _with_keys(command: object) -> Mapping[str, object]:
    if isinstance(command, Mapping):
        return command
    if is_color(command):
        return {"color": command}
    if isinstance(command, str):
        return {"state" if command.lstrip()[:1].isalpha() else "brightness": command}
    if isinstance(command, int | float):
        return {"state" if isinstance(command, bool) else "brightness": command}
    raise CommandError(f"a light's command must be an object or a word, not {quoted(command)}")


def _is_plain(given: Mapping[str, object]) -> bool:
    for key, value in given.items():
        # Any other text could be a megabyte long, and the cache would keep it.
        if key not in _PLAIN_KEYS or not (type(value) in _NUMBERS or value in (ON, OFF)):
            return False
    return True


@lru_cache(maxsize=1024, typed=True)
def _plain(*values: object) -> LightCommand:
    """Remember the commands that mean the same to every light, since scenes repeat them."""
    given = zip(_PLAIN_KEYS, values, strict=True)
    read = {key: READERS[key](value) for key, value in given if value is not None}
    return _combine(read, None, is_strip=False)


def _merge_aliases(read: Read) -> None:
    for alias, key in ALIASES.items():
        if alias in read and key in read:
            raise CommandError(f"give {alias} or another {key}, not both")
        if alias in read:
            read[key] = read.pop(alias)


def _merge_percentage(read: Read) -> None:
    if (given := read.get("brightness_pct")) is None:
        return
    # Some senders give both, and round the percentage.
    if abs(read.setdefault("brightness", given) - given) > FULL / 100:
        raise CommandError("brightness_pct contradicts brightness; give one of them")


def _refuse_rivals(read: Read) -> None:
    for one, other in _RIVALS:
        if one in read and other in read:
            raise CommandError(f"give {one} or {other}, not both")
    if "pixels" in read and read.get("effect", PIXELS) != PIXELS:
        raise CommandError("give pixels or an effect, not both")
    if "after" in read and not read.get("on_time"):
        raise CommandError("after says how a timer ends, so give on_time beside it")
    if read.get("after") == "restore" and read.get("state", ON) != ON:
        raise CommandError("after restore turns the light on for a while, so its state must be ON")
    if "flash" in read or ("blink" in read and read["blink"][1]):
        for key in _LASTING:
            if key in read:
                raise CommandError(f"give {key} or a flash or counted blink, not both")


def _effect(read: Read) -> str | None:
    """Return the effect that is given or implied."""
    blink, count = read.get("blink", (None, None))
    if blink and not count:
        return name_of_blink(blink.period_s, blink.duty)
    return PIXELS if "pixels" in read else read.get("effect")


def _state(read: Read, *, dark: bool) -> str | None:
    """Return the state that is given or implied."""
    state: str | None = read.get("state")
    if dark and "state" in read and state is None:
        raise CommandError("state null leaves on or off alone, but brightness 0 or black is off")
    timed, move = read.get("on_time", 0) > 0, read.get("brightness_move", 0)
    if (dark or state == OFF) and (timed or move):
        key = "on_time" if timed else "brightness_move"
        raise CommandError(f"{key} contradicts turning the light off")
    if dark:
        return OFF
    if "state" in read:
        return state
    has_effect = read.get("effect", NO_EFFECT) != NO_EFFECT
    return ON if timed or move > 0 or has_effect or not _SHOWING.isdisjoint(read) else None


def _combine(read: Read, effect: str | None, *, is_strip: bool) -> LightCommand:
    brightness, (color, hue) = read.get("brightness"), read.get("color", (None, None))
    # A light that is on is never dark, so black means off, as brightness 0 does.
    if dark := brightness == 0 or (color is not None and not any(color)):
        brightness = color = hue = None
    state = _state(read, dark=dark)
    blink, blink_count = read.get("blink", (None, None))
    return LightCommand(
        on=_IS_ON.get(state or ""),
        toggle=state == TOGGLE,
        brightness=max(1, round(brightness)) if brightness else None,
        color=color,
        hue=hue,
        kelvin=read.get("color_temp"),
        effect=effect,
        transition_s=read.get("transition"),
        flash_s=read.get("flash"),
        blink=blink if blink_count else None,
        blink_count=blink_count,
        brightness_step=read.get("brightness_step"),
        brightness_move=read.get("brightness_move"),
        on_time_s=read.get("on_time"),
        sweep_from=read.get("sweep_from") if is_strip else None,
        pixels=read.get("pixels"),
        period_s=read.get("period"),
        restores=read.get("after") == "restore",
        adjusts="state" in read and state is None,
    )
