"""The kinds of value that a setting can have.

Each takes a value as a program gives it or a person types it, and returns it in checked form or
raises SettingsError. A front picks its form field by the kind.
"""

import difflib
import ipaddress
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from ..errors import SettingsError, quoted
from ..limits import MAX_NAME_LENGTH
from .colors import COLOR_NAMES, read_kelvin, read_level, read_rgb
from .numbers import EXAMPLES, as_number
from .numbers import two_readings as two_readings  # noqa: PLC0414 - the fronts warn with it

_T_co = TypeVar("_T_co", covariant=True)

_HEX = re.compile(r"0x([0-9a-f]{1,8})|([0-9a-f]{1,8})h")
_RANGE = re.compile(r"(\w[\w ]{0,30}?) ?(?:-|\u2013|\.\.| to ) *(\w[\w ]{0,30})")
# A comma inside brackets, as in rgb(255, 0, 0), does not end an item.
_LIST_ITEM = re.compile(r"(?:\([^()]*\)|[^,])+")


def suggestion(word: object, known: Collection[str]) -> str:
    """Return the end of a message about a word that is none of the known ones."""
    close = difflib.get_close_matches(str(word).lower()[:MAX_NAME_LENGTH], known, n=1)
    return f"did you mean {close[0]}?" if close else f"use one of {', '.join(known)}"


def _number(value: object, unit: str | None) -> float:
    if (number := as_number(value, unit)) is not None:
        return number
    text = value.strip().lower() if isinstance(value, str) else ""
    # Data sheets write addresses and register values as 60h. But `transition: 10h` is ten hours.
    match = _HEX.fullmatch(text.removesuffix((unit or "").lower()).rstrip())
    if match and (match[1] or not unit):
        return int(match[1] or match[2], 16)
    if as_number(text.replace(",", "."), unit) is not None:
        both = two_readings(value)
        advice = f"write {both[0]} or {both[1]}" if both else "write decimals with a point"
        raise SettingsError(f"{quoted(value)} has a comma; {advice}")
    example = f", such as {EXAMPLES[unit]}" if unit in EXAMPLES else ""
    raise SettingsError(f"{quoted(value)} is not a number{example}")


def range_ends(value: object) -> tuple[object, object]:
    """Return the two ends of a range such as 0-13. Anything else is both of its ends."""
    found = _RANGE.fullmatch(" ".join(value.split())) if isinstance(value, str) else None
    return (found[1], found[2]) if found else (value, value)


def inclusive_range(first: int, last: int) -> range:
    """Return the numbers from one to another, upwards or downwards."""
    return range(first, last + 1) if last >= first else range(first, last - 1, -1)


@dataclass(frozen=True)
class Real:
    """A number within bounds. Its unit decides how it may be written: 500ms, 2k2, 0.4A."""

    low: float
    high: float
    unit: str | None = None

    def __call__(self, value: object) -> float:
        number = _number(value, self.unit)
        if not self.low <= number <= self.high:
            unit = f" {self.unit}" if self.unit else ""
            shown = value.strip() if isinstance(value, str) else quoted(value)
            advice = f"use {self.low:.10g} to {self.high:.10g}{unit}"
            if (both := two_readings(value)) and self.low <= number * 1000 <= self.high:
                advice = f"did you mean {both[0]}?"
            raise SettingsError(f"{shown} is out of range; {advice}")
        return number


class Whole(Real):
    """A whole number within bounds."""

    def __call__(self, value: object) -> int:
        number = super().__call__(value)
        if number != int(number):
            raise SettingsError(f"{number:g} is not a whole number")
        return int(number)


class GpioLine(Whole):
    """The number of a GPIO line, which may be written as GPIO17 or BCM 17."""

    def __call__(self, value: object) -> int:
        if isinstance(value, str) and re.match(r"(?i)\s*(pin|board|phys|header)", value):
            raise SettingsError(f"{quoted(value)} is a place on the header; give its GPIO number")
        return super().__call__(_without_prefix("gpio|bcm", value))


class Channel(Whole):
    """The number of a chip's channel, which may be written as its data sheet does: OUT3, LED3."""

    def __call__(self, value: object) -> int:
        return super().__call__(_without_prefix("out|led|channel|ch|pin", value))

    def span(self, value: object) -> range:
        """Return the channels that one number or a range stands for."""
        return inclusive_range(*map(self, range_ends(value)))


def _without_prefix(prefixes: str, value: object) -> object:
    found = isinstance(value, str) and re.fullmatch(rf"(?i)\s*(?:{prefixes})[ _]?(\d+)\s*", value)
    return found[1] if found else value


ANY_CHANNEL = Channel(0, 2**16)


@dataclass(frozen=True)
class Level:
    """A brightness from 0 to 255, which may be written as 50%."""

    def __call__(self, value: object) -> float:
        if (level := read_level(value)) is None:
            raise SettingsError(f"{quoted(value)} is not a brightness; use 0 to 255, or 0% to 100%")
        return level


@dataclass(frozen=True)
class Color:
    """Red, green and blue: by name, in hex, or one by one."""

    def __call__(self, value: object) -> tuple[int, int, int]:
        if rgb := read_rgb(value):
            return rgb
        if isinstance(value, Mapping) and value and value.keys() <= set("rgb"):
            value = [value.get(letter, 0) for letter in "rgb"]
        parts = value.split(",", 3) if isinstance(value, str) else value
        if not isinstance(parts, list | tuple) or len(parts) != 3:
            raise SettingsError(f"must be a color {color_advice(value)}")
        red, green, blue = (round(Level()(part)) for part in parts)
        return red, green, blue


def color_advice(value: object, parts: int = 3) -> str:
    """Return the end of a message about something that is not a colour."""
    text = value.lower()[:MAX_NAME_LENGTH] if isinstance(value, str) else ""
    close = difflib.get_close_matches(text, COLOR_NAMES, n=1, cutoff=0.75)
    advice = f'such as orange, "#ff8800" or {[255, 136, 0, 0, 0][:parts]}, not {quoted(value)}'
    return f"{advice}; did you mean {close[0]}?" if close else advice


KELVINS = Real(1000, 40_000, "K")


@dataclass(frozen=True)
class Kelvin:
    """A colour temperature. As in a command, a bare number under 1000 is in mireds."""

    def __call__(self, value: object) -> int:
        if (kelvin := read_kelvin(value)) is None or not KELVINS.low <= kelvin <= KELVINS.high:
            raise SettingsError(f"{quoted(value)} is not a color temperature; use 1000 to 40000 K")
        return kelvin


@dataclass(frozen=True)
class Flag:
    """Yes or no."""

    def __call__(self, value: object) -> bool:
        word = str(value).strip().lower()
        if word in ("true", "yes", "on", "1"):
            return True
        if word in ("false", "no", "off", "0"):
            return False
        raise SettingsError(f"{quoted(value)} is neither true nor false")


@dataclass(frozen=True)
class Choice:
    """One of some words, in any letter case."""

    options: tuple[str, ...]

    def __call__(self, value: object) -> str:
        word = str(value).strip().lower()
        # YAML tools rewrite a bare on or off as true or false.
        word = {"true": "on", "false": "off"}.get(word, word)
        if word not in self.options:
            raise SettingsError(f"{quoted(value)} is unknown; {suggestion(value, self.options)}")
        return word


@dataclass(frozen=True)
class NumberChoice:
    """One of some numbers."""

    options: tuple[float, ...]
    unit: str

    def __call__(self, value: object) -> float:
        number = _number(value, self.unit)
        if number not in self.options:
            options = ", ".join(f"{option:g}" for option in self.options)
            raise SettingsError(f"{quoted(value)} is not possible; use one of {options}")
        return number


def _is_forbidden(letter: str) -> bool:
    """XML cannot hold these, and Mosquitto drops a client that has one in a topic."""
    is_noncharacter = ord(letter) & 0xFFFE == 0xFFFE or "\ufdd0" <= letter <= "\ufdef"
    return is_noncharacter or unicodedata.category(letter) in ("Cc", "Cs")


@dataclass(frozen=True)
class Text:
    """One line of text."""

    max_length: int = MAX_NAME_LENGTH

    def __call__(self, value: object) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise SettingsError(f"{quoted(value)} is not text; put it in quotes")
        text = str(value).strip()
        if not 0 < len(text) <= self.max_length:
            raise SettingsError(f"must have 1 to {self.max_length} characters")
        if any(map(_is_forbidden, text)):
            raise SettingsError(f"{quoted(value)} has a control character; keep it on one line")
        return text


class InputId(Text):
    """The ID of one of the device's inputs."""


class EffectName(Text):
    """A built-in effect, or a named one by its ID or its name."""


@dataclass(frozen=True)
class ListOf(Generic[_T_co]):
    """A list, or its items with commas between them. A list of channels may hold ranges."""

    item: Callable[[object], _T_co]

    def __call__(self, value: object) -> Sequence[_T_co]:
        if isinstance(value, str):
            value = [part for part in _LIST_ITEM.findall(value) if part.strip()]
        parts = value if isinstance(value, list | tuple) else [value]
        if isinstance(self.item, Channel):
            parts = [channel for part in parts for channel in self.item.span(part)]
        return [self.item(part) for part in parts]


@dataclass(frozen=True)
class ChannelMap:
    """A value for some channels: a mapping, or text such as `3: 40, 4-7: 55`."""

    value: Whole

    def __call__(self, value: object) -> dict[int, int]:
        if isinstance(value, str):
            pairs = [part.partition(":")[::2] for part in value.split(",") if part.strip()]
        elif isinstance(value, Mapping):
            pairs = list(value.items())
        else:
            raise SettingsError("must map channels to values, as in {3: 40}")
        result: dict[int, int] = {}
        for key, item in pairs:
            if item in (None, ""):
                raise SettingsError(f"{quoted(key)} has no value; write pairs as in {{3: 40}}")
            try:
                channels = ANY_CHANNEL.span(key)
                if not result.keys().isdisjoint(channels):
                    raise SettingsError("the channel is given twice")
                result |= dict.fromkeys(channels, self.value(item))
            except SettingsError as error:
                raise error.under(str(key).strip()) from None
        return result


@dataclass(frozen=True)
class Address:
    """A 7-bit I2C address."""

    options: range

    def __call__(self, value: object) -> int:
        address = Whole(0, 0xFFFF)(value)
        if address in self.options:
            return address
        first, last = self.options[0], self.options[-1]
        in_hex = isinstance(value, str) and _HEX.fullmatch(value.strip().lower())
        shown = f"0x{address:02X}" if in_hex else str(address)
        if not in_hex and int(shown, 16) in self.options:
            hint = f"did you mean 0x{shown}?"
        elif address >> 1 in self.options:
            hint = f"that is the 8-bit form; use 0x{address >> 1:02X}"
        else:
            hint = f"use 0x{first:02X}" + (f" to 0x{last:02X}" if last != first else "")
        raise SettingsError(f"{shown} is not an address of this chip; {hint}")


@dataclass(frozen=True)
class I2cBus:
    """The N of /dev/i2c-N."""

    def __call__(self, value: object) -> int:
        if isinstance(value, str):
            value = value.strip().removeprefix("/dev/").removeprefix("i2c-")
        return Whole(0, 9999)(value)


@dataclass(frozen=True)
class SpiDevice:
    """The path of a spidev node."""

    def __call__(self, value: object) -> str:
        match = re.fullmatch(r"(?:/dev/)?spidev(\d{1,5})\.(\d{1,3})", str(value).strip())
        if not match:
            raise SettingsError(f"{quoted(value)} is not an SPI device, such as /dev/spidev0.0")
        return f"/dev/spidev{int(match[1])}.{int(match[2])}"


@dataclass(frozen=True)
class IpAddress:
    """An IP address, or if so allowed a network such as 192.168.1.0/24."""

    or_network: bool = False

    def __call__(self, value: object) -> str:
        text = Text()(value)
        try:
            if self.or_network and "/" in text:
                return str(ipaddress.ip_network(text, strict=False))
            return str(ipaddress.ip_address(text))
        except ValueError:
            raise SettingsError(
                f"{quoted(value)} is not an IP address, such as 192.168.1.20"
            ) from None
