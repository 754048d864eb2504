"""Reads each key of a light's command by itself."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from .. import limits
from ..errors import CommandError, quoted
from ..lights.curve import FULL
from ..lights.effects import BLINK_NAME, EFFECTS, FLASH_SECONDS, NO_EFFECT, Blink, name_of_blink
from ..lights.model import LightSettings
from ..lights.state import resized
from ..lights.values import Color
from ..schema.pixels import pixel_list
from . import colors
from .values import level, number, percent, section, switch_word, word

MAX_ON_TIME_S = 7 * 86_400
# The whole range in the longest transition, and in a hundredth of a second.
_SLOWEST_MOVE, _FASTEST_MOVE = (FULL - 1) / limits.MAX_TRANSITION_S, 100 * FULL


def _move(value: object) -> float:
    if word(value) == "stop":
        return 0
    rate = number("brightness_move", value, -_FASTEST_MOVE, _FASTEST_MOVE)
    if 0 < abs(rate) < _SLOWEST_MOVE:
        raise CommandError("brightness_move is too slow; the whole range may take a day at most")
    return rate


def _effect(light: LightSettings, value: object) -> str:
    """Return the name as the light has it, or else as it was given."""
    if not isinstance(value, str):
        raise CommandError(f"effect must be a name, not {quoted(value)}")
    if (text := value.strip().casefold()) == "none":
        return NO_EFFECT
    if text in EFFECTS:
        return text
    for name, _ in light.named_effects:
        if name.casefold() == text:
            return name
    if timing := BLINK_NAME.fullmatch(text):
        blink, _ = _blink({"period": timing[1], "duty": timing[2]})
        return name_of_blink(blink.period_s, blink.duty)
    return value


def _flash_s(value: object) -> float:
    return FLASH_SECONDS.get(word(value) or "") or number(
        "flash", value, 0.1, limits.MAX_FLASH_S, "s"
    )


def given_in(keyed: Mapping[str, object]) -> dict[str, object]:
    """Leave out the keys that are null, as templates make them. Only `state` has a use for null."""
    return {key: value for key, value in keyed.items() if value is not None or key == "state"}


def _blink(value: object) -> tuple[Blink, int | None]:
    """Return a blink's timing and its count, if it has one."""
    parts = given_in(section("blink", value, ("period", "duty", "count")))
    period, duty = parts.get("period", 1), parts.get("duty", 50)
    blink = Blink(
        number("period", period, limits.MIN_BLINK_PERIOD_S, limits.MAX_BLINK_PERIOD_S, "s"),
        number("duty", duty, limits.MIN_BLINK_DUTY, limits.MAX_BLINK_DUTY, "%"),
    )
    if "count" not in parts:
        return blink, None
    return blink, round(number("count", parts["count"], 1, limits.MAX_BLINK_COUNT))


def _one_of(name: str, *words: str) -> Callable[[object], str]:
    def read(value: object) -> str:
        # YAML turns a bare off into false.
        if (found := "off" if value is False else word(value)) is None or found not in words:
            options = f"{', '.join(words[:-1])} or {words[-1]}"
            raise CommandError(f"{name} must be {options}, not {quoted(value)}")
        return found

    return read


def _pixels(light: LightSettings, value: object) -> tuple[Color | None, ...]:
    """Read a list, after whose end the strip is dark, or an object that changes some pixels."""
    if not light.strip:
        raise CommandError("only a strip has pixels")
    count = light.pixel_count
    if isinstance(value, Mapping):
        if len(value) > limits.MAX_CHANNELS:
            raise CommandError(f"pixels has {len(value)} keys, and the strip only {count} pixels")
        value = pixel_list(value, lambda key: round(number("a pixel's number", key, 0, count - 1)))
        value += [None] * (count - len(value))
    if not isinstance(value, list | tuple):
        raise CommandError(f"pixels must be a list or an object, not {quoted(value)}")
    if len(value) > count:
        raise CommandError(f"pixels has {len(value)} items, and the strip only {count}")
    pixels: list[Color | None] = []
    try:
        for item in value or [0]:
            if item is None or colors.is_color(item):
                pixels.append(None if item is None else colors.color(light, item).parts)
            else:
                pixels.append(resized(light, (round(level("brightness", item)),)))
    except CommandError as error:
        raise CommandError(f"pixel {len(pixels)}: {error}") from None
    return tuple(pixels)


READERS: dict[str, Callable[[object], Any]] = {
    "state": lambda value: None if value is None else switch_word(value),
    "brightness": lambda value: level("brightness", value),
    "transition": lambda value: number("transition", value, 0, limits.MAX_TRANSITION_S, "s"),
    "flash": _flash_s,
    "blink": _blink,
    "on_time": lambda value: number("on_time", value, 0, MAX_ON_TIME_S, "s"),
    "brightness_pct": lambda value: percent("brightness_pct", value),
    "brightness_step": lambda value: round(level("brightness_step", value, -FULL)),
    "brightness_move": _move,
    "sweep_from": _one_of("sweep_from", "start", "middle", "end"),
    "after": _one_of("after", "off", "restore"),
    "period": lambda value: number(
        "period", value, limits.MIN_BLINK_PERIOD_S, limits.MAX_PERIOD_S, "s"
    ),
}
# The keys whose meaning depends on the light.
LIGHT_READERS: dict[str, Callable[[LightSettings, object], Any]] = {
    "color": colors.color,
    "color_temp": colors.kelvin,
    "effect": _effect,
    "pixels": _pixels,
    "color_temp_kelvin": partial(colors.kelvin, or_mireds=False),
    "hs_color": colors.from_hs,
    "xy_color": colors.from_xy,
    **dict.fromkeys(("rgb_color", "rgbw_color", "rgbww_color", "color_name"), colors.color),
}
# Home Assistant's actions have these names for our keys.
ALIASES = {"color_temp_kelvin": "color_temp", "color_name": "color"} | {
    key: "color" for key in LIGHT_READERS if key.endswith("_color")
}
