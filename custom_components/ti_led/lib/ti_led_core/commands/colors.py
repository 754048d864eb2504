"""Reads colours and whites, in our own forms and those of Home Assistant."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..errors import CommandError, quoted
from ..lights.colors import parts_of
from ..lights.curve import FULL
from ..lights.model import LightSettings
from ..lights.values import Color, Hue
from ..schema.colors import read_kelvin, read_rgb
from ..schema.kinds import color_advice
from ..schema.numbers import as_number
from .values import number, section

# The keys that give a colour other than by its parts, in two pairs.
_FORM_KEYS = ("h", "s", "x", "y")


def is_color(value: object) -> bool:
    """Return whether a value without a key is meant as a colour."""
    if not isinstance(value, str):
        return isinstance(value, list | tuple | dict)
    # 000100 could be hex too, but is a brightness.
    is_level = (level := as_number(value)) is not None and level <= FULL
    return any(sign in value for sign in "#,(") or (not is_level and bool(read_rgb(value)))


class AskedColor(NamedTuple):
    """A colour's part for each of a light's LEDs, and on a light with whites how it was given."""

    parts: Color
    hue: Hue | None


def color(light: LightSettings, value: object) -> AskedColor:
    """Read a colour. White LEDs make what they can of it, unless it gives their parts."""
    if not (letters := light.type.color_letters):
        raise CommandError(f"a {light.type} light has no color")
    if isinstance(value, Mapping):
        given = _from_object(section("color", value, (*letters, *_FORM_KEYS)), letters)
    else:
        given = _from_text_or_list(value, letters)
    if not isinstance(given, Hue):
        parts = tuple(round(number(*pair, 0, FULL)) for pair in zip(letters, given, strict=False))
        if parts[3:]:
            return AskedColor(parts, None)
        given = Hue("rgb", parts)
    return AskedColor(parts_of(light, given), given if letters[3:] else None)


def from_hs(light: LightSettings, value: object) -> AskedColor:
    """Read Home Assistant's `hs_color`."""
    return color(light, _pair("hs", value))


def from_xy(light: LightSettings, value: object) -> AskedColor:
    """Read Home Assistant's `xy_color`."""
    return color(light, _pair("xy", value))


def _pair(keys: str, value: object) -> dict[str, object]:
    parts = value.split(",", 2) if isinstance(value, str) else value
    if not isinstance(parts, list | tuple) or len(parts) != 2:
        raise CommandError(f"{keys}_color must be a list of two numbers, not {quoted(value)}")
    return dict(zip(keys, parts, strict=True))


def _from_object(given: Mapping[str, object], letters: str) -> Hue | Sequence[object]:
    if given.keys().isdisjoint((*letters, *_FORM_KEYS)):
        raise CommandError("color must have a key such as r")
    if given.keys().isdisjoint(_FORM_KEYS):
        names_white = not given.keys().isdisjoint(letters[3:])
        return [given.get(letter, 0) for letter in (letters if names_white else "rgb")]
    form = "hs" if "h" in given or "s" in given else "xy"
    if given.keys() != set(form):
        raise CommandError(f"color takes {' and '.join(form)} together, and nothing else beside")
    if form == "xy":
        return _xy(number("x", given["x"], 0, 1), number("y", given["y"], 0, 1))
    hue, saturation = number("h", given["h"], 0, 360), number("s", given["s"], 0, 100, "%")
    # Rounded as Home Assistant shows it, so that its scenes send back the very same.
    return Hue("hs", (round(hue, 3), round(saturation, 3)))


def _from_text_or_list(value: object, letters: str) -> Sequence[object]:
    if rgb := read_rgb(value):
        return rgb
    if isinstance(value, str) and value.lstrip().startswith("#"):
        raise CommandError(f'color needs six hex digits, as in "#ff8800", not {quoted(value)}')
    parts = value.split(",", len(letters)) if isinstance(value, str) and "(" not in value else value
    if not isinstance(parts, list | tuple) or len(parts) not in (3, len(letters)):
        raise CommandError(f"color must be {color_advice(value, len(letters))}")
    return parts


def _xy(x: float, y: float) -> Hue:
    # The sum may pass 1 by a sender's rounding.
    if y < 0.001 or x + y > 1.002:
        raise CommandError(f"x {x:g} and y {y:g} are no color; y is above 0, and x + y at most 1")
    return Hue("xy", (round(x, 6), round(y, 6)))


def kelvin(light: LightSettings, value: object, *, or_mireds: bool = True) -> int:
    """Return the nearest white that the light has to any finite temperature."""
    if not light.type.roles:
        raise CommandError(f"a {light.type} light has no color_temp")
    if (given := read_kelvin(value, or_mireds=or_mireds)) is None:
        raise CommandError(f"color_temp must be a number, in kelvins, not {quoted(value)}")
    return light.nearest_kelvin(given)
