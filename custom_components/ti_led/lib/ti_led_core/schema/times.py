"""The kinds of value that say when and where a day is."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import time
from typing import NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from ..errors import SettingsError, quoted
from .kinds import ListOf, Real, Text
from .numbers import as_number

MIDNIGHT, SUNRISE, SUNSET = "midnight", "sunrise", "sunset"
_MOST_OFFSET_S = 12 * 3600
_CLOCK = re.compile(r"([0-9]{1,2})(?::([0-5][0-9])(?::([0-5][0-9]))?)? ?(?:([ap])\.?m\.?)?")
_SUN = re.compile(r"(sunrise|sunset) ?(?:([+\u2212\u2013-]) ?(.+))?")


class At(NamedTuple):
    """A time of day: seconds on the clock after MIDNIGHT, or after SUNRISE or SUNSET."""

    anchor: str
    seconds: float

    @property
    def clock(self) -> str:
        """The seconds as on a clock: 08:00:00."""
        minutes, seconds = divmod(round(self.seconds), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"

    @property
    def written(self) -> str:
        """As a setting has it: 08:00, sunrise or sunset-60min."""
        if self.anchor == MIDNIGHT:
            return self.clock.removesuffix(":00")
        return f"{self.anchor}{self.seconds / 60:+g}min" if self.seconds else self.anchor


@dataclass(frozen=True)
class TimeOfDay:
    """08:00, 8:30:15, 8 pm, sunrise or sunset-1h."""

    def __call__(self, value: object) -> At:
        if isinstance(value, int | float):
            # Most YAML readers take a bare 18:30 for the number 1110.
            raise SettingsError(f'{quoted(value)} is not a time; write it in quotes, as "18:30"')
        given = value.isoformat("seconds") if isinstance(value, time) else Text()(value)
        text = " ".join(given.lower().split())
        if by_sun := _SUN.fullmatch(text):
            return At(by_sun[1], _offset(by_sun[2], by_sun[3]) if by_sun[2] else 0)
        if (clock := _CLOCK.fullmatch(text)) and (clock[2] or clock[4]):
            hours, minutes, seconds = (int(part or 0) for part in clock.groups()[:3])
            if clock[4]:
                hours = hours % 12 + 12 * (clock[4] == "p") if 1 <= hours <= 12 else 25
            if (total := 3600 * hours + 60 * minutes + seconds) <= 86_400:
                return At(MIDNIGHT, total)
        raise SettingsError(f"{quoted(value)} is not a time, such as 08:00, sunrise or sunset-1h")


def _offset(sign: str, text: str) -> float:
    seconds = as_number(text, "s")
    # People mean minutes by a bare number here, where everywhere else it is seconds.
    if seconds is None or seconds < 0 or (seconds and as_number(text) is not None):
        raise SettingsError(f"{quoted(text)} is not an offset, such as 45min, 1h or 1h30m")
    if seconds > _MOST_OFFSET_S:
        raise SettingsError(f"{quoted(text)} is too long an offset; use up to 12h")
    return seconds if sign == "+" else -seconds


@dataclass(frozen=True)
class Location:
    """Latitude and longitude. A tenth of a degree moves the sun by seconds, and finds no house."""

    def __call__(self, value: object) -> tuple[float, float]:
        if isinstance(value, Mapping) and value.keys() == {"latitude", "longitude"}:
            value = value["latitude"], value["longitude"]
        parts = ListOf(lambda part: part)(value)
        if len(parts) != 2:
            raise SettingsError("must be a latitude and a longitude, as in [52.5, 13.4]")
        return _degrees(parts[0], 90, "NS"), _degrees(parts[1], 180, "EW")


def _degrees(value: object, most: int, sides: str) -> float:
    """Read an angle, also as maps and encyclopedias print it: 33.9° S, or with a long minus."""
    if isinstance(value, str):
        value = value.strip().replace("\u2212", "-")
        if (side := value[-1:].upper()) and side in sides:
            return round(Real(0, most, "°")(value[:-1].strip()), 1) * (
                1 if side == sides[0] else -1
            )
    return round(Real(-most, most, "°")(value), 1)


@dataclass(frozen=True)
class TimeZone:
    """The name of a zone, such as Europe/Berlin. Checking it reads a file."""

    def __call__(self, value: object) -> str:
        try:
            return ZoneInfo(Text()(value)).key
        except (ZoneInfoNotFoundError, ValueError, OSError):
            message = f"{quoted(value)} is not a time zone; write it as in Europe/Berlin"
            raise SettingsError(message) from None
