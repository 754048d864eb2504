"""The one reader of numbers, for settings, commands and snapshots.

A unit belongs to a kind of value, so whatever is counted in "s" takes every spelling of a duration.
"""

import re
from collections.abc import Mapping
from decimal import Decimal

_LONGEST = 200
# Narrower than `float`, which would also read nan, 1_0 and other scripts' digits.
_DIGITS = r"(?:[0-9]{1,20}(?:\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]{1,2})?"
_QUANTITY = re.compile(rf"([+-]?{_DIGITS})\s*(.*)", re.DOTALL)
_DURATION_PART = re.compile(rf"({_DIGITS})\s*([a-z]+)\s*")
_CLOCK = re.compile(r"([0-9]{1,3}):([0-5][0-9]):([0-5][0-9](?:\.[0-9]+)?)")
# As printed on resistors, where the prefix stands for the point: 2k2 is 2.2k.
_RESISTOR_CODE = re.compile(r"^([0-9]+)([rkm])([0-9]+)")
_GROUPED = re.compile(r"([1-9][0-9]{0,2})[.,]([0-9]{3})\s*([^\s0-9.,]*)")


def _factors(**spellings: str) -> dict[str, Decimal]:
    sizes = {"one": "1", "milli": "1e-3", "kilo": "1e3", "mega": "1e6"}
    sizes |= {"minute": "60", "hour": "3600", "day": "86400"}
    return {
        word: Decimal(sizes[size]) for size, words in spellings.items() for word in words.split()
    }


# What each unit may be written as, in lower case. Nothing here is as small as a millihertz or a
# milliohm, or as large as a mega-ampere, so letter case need not tell milli from mega.
_SPELLINGS = {
    "s": _factors(
        milli="ms msec millisecond milliseconds",
        one="s sec secs second seconds",
        minute="m min mins minute minutes",
        hour="h hr hrs hour hours",
        day="d day days",
    ),
    "Ω": _factors(one="ω r ohm ohms", kilo="k kω kohm kohms", mega="m mω mohm mohms"),
    "Hz": _factors(one="hz", kilo="k khz", mega="m mhz"),
    "mA": _factors(milli="ua \u00b5a \u03bca", one="ma milliamps", kilo="a amp amps"),
    "V": _factors(milli="mv", one="v volt volts"),
    "K": _factors(one="k °k kelvin kelvins"),
    "lx": _factors(one="lx lux", kilo="k klx klux"),
    "%": _factors(one="% percent"),
}
# How a value of each kind may look, for messages.
EXAMPLES = {"s": "2, 500ms, 1m30s or 00:01:30", "Ω": "2200 or 2k2", "Hz": "1MHz", "mA": "20mA"}


def as_number(value: object, unit: str | None = None) -> float | None:
    """Return a number in `unit`, or None for anything else. Text may name its own unit."""
    if isinstance(value, int | float):
        return None if isinstance(value, bool) else value
    if unit == "s" and isinstance(value, Mapping):
        return _sum_of_fields(value)
    if not isinstance(value, str) or len(text := value.strip().lower()) > _LONGEST:
        return None
    return _from_text(text, unit)


def _from_text(text: str, unit: str | None) -> float | None:
    if unit == "Ω":
        text = _RESISTOR_CODE.sub(r"\1.\3\2", text)
    if not (found := _QUANTITY.fullmatch(text)):
        return None
    if found[2] in ("", (unit or "").lower()):
        return float(found[1])
    # In Decimal, so that 4550 mV is exactly the 4.55 V of a table.
    if factor := _SPELLINGS.get(unit or "", {}).get(found[2].replace(" ", "")):
        return float(Decimal(found[1]) * factor)
    return _duration(text) if unit == "s" else None


def _duration(text: str) -> float | None:
    """Read 1m30s or 00:01:30. 01:30 is refused, as it may mean hours or minutes."""
    if clock := _CLOCK.fullmatch(text):
        parts = list(zip(clock.groups(), "hms", strict=True))
    elif _DURATION_PART.sub("", text):
        return None
    else:
        parts = _DURATION_PART.findall(text)
    if any(word not in _SPELLINGS["s"] for _, word in parts):
        return None
    return float(sum(Decimal(digits) * _SPELLINGS["s"][word] for digits, word in parts))


def _sum_of_fields(fields: Mapping[object, object]) -> float | None:
    """Read a duration as Home Assistant writes it: {"minutes": 1, "seconds": 30}."""
    total = 0.0
    for word, count in fields.items():
        number = as_number(count)
        if word not in _SPELLINGS["s"] or number is None or not 0 <= number < 1e20:
            return None
        total += number * float(_SPELLINGS["s"][str(word)])
    return total if fields else None


def two_readings(value: object) -> tuple[str, str] | None:
    """Return ("1500", "1.5") for 1.500 or 1,500, which different countries read differently."""
    if not (isinstance(value, str) and (found := _GROUPED.fullmatch(value.strip()))):
        return None
    whole, fraction, unit = found.groups()
    return f"{whole}{fraction}{unit}", f"{float(f'{whole}.{fraction}'):g}{unit}"
