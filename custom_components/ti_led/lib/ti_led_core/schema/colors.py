"""Colours and colour temperatures as people write them, whatever light is to show them."""

import math
import re

import webcolors

from .numbers import as_number, two_readings

_FULL = 255
# No white is as warm as 1000 K or as cold as 1000 mireds, so the number shows its unit.
_MIREDS_BELOW = 1000
# Under this many mireds is past the coldest white of any LED.
_THOUSANDS_BELOW = 40
_LONGEST = 60
_HEX = re.compile(r"(?:#|0x)?([0-9a-f]{6})|#([0-9a-f]{3})")
_FUNCTION = re.compile(r"(?:rgb)? ?\((.*)\)")
COLOR_NAMES = {name: webcolors.name_to_hex(name) for name in webcolors.names()} | {
    # As in X11. CSS has them at half brightness, which on an LED is a fifth of the light of red.
    "green": "#00ff00",
    "purple": "#a020f0",
    # A common colour of LED.
    "amber": "#ffbf00",
    # The two that Home Assistant adds.
    "homeassistant": "#18bcf2",
    "navyblue": "#000080",
}


def read_rgb(value: object) -> tuple[int, int, int] | None:
    """Return the colour in text such as orange, ff8800, #F80 or rgb(255, 136, 0), or None."""
    if not isinstance(value, str) or len(text := value.strip().lower()) > _LONGEST:
        return None
    name = re.sub(r"[ _-]", "", text)
    if found := _HEX.fullmatch(COLOR_NAMES.get(name, text)):
        red, green, blue = bytes.fromhex(found[1] or "".join(digit * 2 for digit in found[2]))
        return red, green, blue
    if found := _FUNCTION.fullmatch(text):
        parts = list(map(read_level, found[1].split("," if "," in text else None)))
        levels = [round(part) for part in parts if part is not None]
        if len(levels) == len(parts) == 3:
            return levels[0], levels[1], levels[2]
    return None


def read_level(value: object) -> float | None:
    """Return a brightness from 0 to 255, which may be written as 50%, or None."""
    if (level := as_number(value)) is None and (percent := as_number(value, "%")) is not None:
        level = percent * _FULL / 100
    return level if level is not None and 0 <= level <= _FULL else None


def read_kelvin(value: object, *, or_mireds: bool = True) -> int | None:
    """Return any finite colour temperature in kelvins, or None. A bare 370 is in mireds."""
    text = value.strip().lower() if isinstance(value, str) else ""
    found = re.fullmatch(r"(.*)mireds?", text)
    if found and (mireds := as_number(found[1])) is not None:
        return _from_mireds(mireds)
    given = as_number((two_readings(value) or [value])[0] if "," in text else value, "K")
    if given is None or not -math.inf < given < math.inf:
        return None
    has_unit = as_number(value) is None
    # 2.7k, or 2.700 with a point between the thousands, which JSON has already made 2.7.
    if 1 <= given < _THOUSANDS_BELOW and (has_unit or "." in text or isinstance(value, float)):
        return round(given * 1000)
    if given < _MIREDS_BELOW and or_mireds and not has_unit:
        return _from_mireds(given)
    return round(given)


def _from_mireds(mireds: float) -> int:
    # Home Assistant's formula takes a deep blue past infinity, and so to a negative temperature.
    return round(1e6 / max(mireds, 1))
