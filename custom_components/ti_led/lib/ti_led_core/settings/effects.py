"""The `effects` section: a user's own effects, each of which becomes a name in the effect lists."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from .. import limits
from ..errors import SettingsError, quoted
from ..lights.curve import FULL
from ..lights.effects import EFFECTS, Blink, Effect
from ..lights.effects.day import Day
from ..lights.effects.pictures import Picture, Step, StepSequence
from ..lights.effects.random_sequence import RandomSequence
from ..lights.values import Color
from ..schema import kinds
from ..schema.colors import read_level
from ..schema.numbers import as_number
from ..schema.pixels import pixel_list
from ..schema.table import Setting, Table, Values, in_section, subsection
from ..schema.times import TimeOfDay
from .tuning import NAME

_SECONDS = kinds.Real(0, limits.MAX_PERIOD_S, "s")
_RESERVED = ("none", *EFFECTS)
RANDOM_COLOR = "random"
_WITH_UNIT = re.compile(r"\s*(\d+(?:\.\d+)?)\s*([a-z]+)", re.IGNORECASE)
_TIMES = re.compile(r"(.{0,30}[^e])(?:-|\u2013|\.\.| to )(.{1,30})")


def _pixel(value: object) -> Color:
    if (level := read_level(value)) is not None:
        return (round(level),)
    if isinstance(value, list | tuple) and len(value) in (4, 5):
        return tuple(round(kinds.Level()(part)) for part in value)
    if isinstance(value, int | float):
        kinds.Level()(value)
    return kinds.Color()(value)


def _items(value: object, most: int, what: str) -> list[Any]:
    """Return a list's items, refusing one that is too long before any of them is read."""
    items = list(kinds.ListOf(lambda item: item)(value))
    if not 0 < len(items) <= most:
        raise SettingsError(f"must have 1 to {most} {what}, not {len(items)}")
    return items


def _pixels(value: object) -> tuple[Color, ...]:
    if isinstance(value, Mapping) and len(value) <= limits.MAX_CHANNELS:
        named = pixel_list(value, kinds.Whole(0, limits.MAX_CHANNELS - 1))
        value = [0 if item is None else item for item in named]
    pixels = []
    for item in _items(value, limits.MAX_CHANNELS, "pixels"):
        try:
            pixels.append(_pixel(item))
        except SettingsError as error:
            raise SettingsError(f"pixel {len(pixels)}: {error.message}") from None
    return tuple(pixels)


def _colors(value: object) -> tuple[Color, ...]:
    return tuple(map(kinds.Color(), _items(value, limits.MAX_COLORS, "colors")))


def _step_color(value: object) -> Color | str:
    is_random = isinstance(value, str) and value.strip().lower() == RANDOM_COLOR
    return RANDOM_COLOR if is_random else kinds.Color()(value)


def _ends(value: object) -> tuple[object, object]:
    """Return the two ends of a range of times. Anything else is both of its ends."""
    if not (found := _TIMES.fullmatch(value.strip()) if isinstance(value, str) else None):
        return value, value
    first, last = found.groups()
    # 100-300ms has one unit for both, but 30-2min cannot.
    bare, with_unit = as_number(first), _WITH_UNIT.fullmatch(last)
    if bare is not None and with_unit and bare <= float(with_unit[1]):
        first += with_unit[2]
    return first, last


def _hold(value: object) -> float | tuple[float, float]:
    """Read a time, or the shortest and the longest of a random one: [5, 30] or 5-30."""
    if not isinstance(value, list | tuple):
        value = _ends(value)
    if len(value) != 2:
        raise SettingsError("must be a time, or the shortest and the longest as in [5, 30]")
    shortest, longest = sorted(map(_SECONDS, value))
    return shortest if shortest == longest else (shortest, longest)


# The built-in effects that a named one can start from, each with its parameters' defaults.
EFFECT_PARAMETERS: dict[str, dict[str, Any]] = {
    name: {
        key: {
            "period": effect.period_s,
            "low": effect.TROUGH * FULL,
            "duty": effect.duty if isinstance(effect, Blink) else None,
            "colors": effect.colors,
        }[key]
        for key in effect.PARAMETERS
    }
    for name, effect in EFFECTS.items()
    if effect.PARAMETERS
}
NAMED = subsection("effects")
EFFECT = Table(
    (
        NAME,
        Setting("effect", kinds.Choice(tuple(EFFECT_PARAMETERS)), None),
        Setting("period", kinds.Real(limits.MIN_BLINK_PERIOD_S, limits.MAX_PERIOD_S, "s"), None),
        Setting("low", kinds.Level(), None),
        Setting("duty", kinds.Real(limits.MIN_BLINK_DUTY, limits.MAX_BLINK_DUTY, "%"), None),
        Setting("colors", _colors, None),
        Setting("pixels", _pixels, None),
        Setting("steps", lambda value: _items(value, limits.MAX_STEPS, "steps"), None),
        Setting("repeat", kinds.Whole(1, limits.MAX_BLINK_COUNT), None),
    )
)
STEP = Table(
    (
        Setting("at", TimeOfDay(), None),
        Setting("brightness", kinds.Level(), None),
        Setting("color", _step_color, None),
        Setting("color_temp", kinds.Kelvin(), None),
        Setting("pixels", _pixels, None),
        Setting("transition", _SECONDS, 0),
        Setting("hold", _hold, 0),
    )
)
_KINDS = ("effect", "pixels", "steps")
_COLOR_KEYS = ("color", "color_temp", "pixels")


class NamedEffects:
    """A device's effects. One that is refused changes nothing."""

    def __init__(self) -> None:
        # Each with its name, by that name in lower case.
        self.found: dict[str, tuple[str, Effect]] = {}
        self.names_by_id: dict[str, str] = {}
        self._name_bytes = self._pixels = 0

    def add(self, effect_id: str, raw: object) -> None:
        """Check one more, or raise SettingsError."""
        if len(self.found) == limits.MAX_EFFECTS:
            raise SettingsError(f"a device may have {limits.MAX_EFFECTS} effects, and no more")
        given = EFFECT.given(raw)
        name = given.pop("name", effect_id)
        if name.casefold() in _RESERVED or name.casefold() in self.found:
            whose = "a built-in" if name.casefold() in _RESERVED else "another"
            message = f"{quoted(name)} is the name of {whose} effect; pick another"
            raise SettingsError(message, ["name"], "name_taken")
        name_bytes = self._name_bytes + len(name.encode(errors="replace"))
        if name_bytes > (most := limits.MAX_EFFECT_NAME_BYTES):
            message = f"the names of a device's effects may have {most} bytes in all; shorten some"
            raise SettingsError(message, ["name"])
        _check_keys(given)
        pixels, steps = _with_pixels_of(given, self._pixels), []
        for number, raw_step in enumerate(given.get("steps", ()), start=1):
            with in_section("steps", str(number)):
                steps.append(_check_step(raw_step))
                pixels = _with_pixels_of(steps[-1], pixels)
        self.found[name.casefold()] = name, _effect(effect_id, given, steps)
        self.names_by_id[effect_id] = name
        self._name_bytes, self._pixels = name_bytes, pixels


def _check_keys(given: Values) -> None:
    if len(kind := [key for key in _KINDS if key in given]) != 1:
        raise SettingsError("needs exactly one of effect, pixels and steps")
    base = given.get("effect")
    allowed = EFFECT_PARAMETERS[base] if base else {"steps": ("repeat",), "pixels": ()}[kind[0]]
    if unwanted := [key for key in given if key not in (*kind, *allowed)]:
        takes = f"it takes {', '.join(allowed)}" if allowed else "remove it"
        raise SettingsError(f"does not go with {base or kind[0]}; {takes}", unwanted[:1])


def _check_step(raw: object) -> Values:
    step = STEP.given(raw)
    if len(keys := [key for key in _COLOR_KEYS if key in step]) > 1:
        raise SettingsError(f"give {keys[0]} or {keys[1]}, not both")
    return step


def _with_pixels_of(given: Values, total: int) -> int:
    """Add a picture's or a step's pixels to a device's total, or raise SettingsError."""
    total += len(given.get("pixels", ()))
    if total > limits.MAX_EFFECT_PIXELS:
        message = f"a device's effects may have {limits.MAX_EFFECT_PIXELS} pixels in all"
        raise SettingsError(message, ["pixels"])
    return total


def _effect(effect_id: str, given: Values, steps: list[Values]) -> Effect:
    if "pixels" in given:
        return Picture(pixels=given["pixels"])
    if any("at" in step for step in steps):
        return _day(effect_id, steps, given)
    if steps:
        return _sequence(steps, given.get("repeat"))
    fields = {"period_s" if key == "period" else key: value for key, value in given.items()}
    if "low" in fields:
        fields["low"] /= FULL
    return replace(EFFECTS[fields.pop("effect")], **fields)


def _steps(given: list[Values]) -> tuple[Step, ...]:
    # Twice round, since the first steps keep what the last ones have set.
    steps = [Step(0, 0, 1)]
    for values in given * 2:
        steps.append(_next_step(steps[-1], values))
    return tuple(steps[-len(given) :])


def _day(effect_id: str, given: list[Values], effect: Values) -> Day:
    if "repeat" in effect:
        raise SettingsError("does not go with a day, which never ends; remove it", ["repeat"])
    for number, step in enumerate(given, start=1):
        if "at" not in step:
            message = "is missing; in a day every step has a time, such as 08:00"
            raise SettingsError(message, ["steps", number, "at"])
        for key in ("transition", "hold"):
            if step.get(key):
                message = "does not go with `at`; a day fades from each step to the next"
                raise SettingsError(message, ["steps", number, key])
        if step.get("color") == RANDOM_COLOR:
            message = "cannot be random in a day, which goes by the clock alone"
            raise SettingsError(message, ["steps", number, "color"])
    times = tuple(step["at"] for step in given)
    return Day(86_400, steps=_steps(given), times=times, id=effect_id)


def _sequence(given: list[Values], repeat: int | None) -> StepSequence:
    steps = _steps(given)
    period_s = sum(step.transition_s + step.hold_s for step in steps)
    if period_s < limits.MIN_BLINK_PERIOD_S:
        message = f"take no time; give them {limits.MIN_BLINK_PERIOD_S} s of hold or transition"
        raise SettingsError(message, ["steps"])
    if not any(step.spread_s or step.picks_color for step in steps):
        return StepSequence(period_s, steps=steps, repeat=repeat)
    if repeat and repeat * len(steps) > (most := limits.MAX_RANDOM_STEPS):
        message = f"a random sequence may take {most} steps before it ends; use fewer, or none"
        raise SettingsError(message, ["repeat"])
    return RandomSequence(period_s, steps=steps, repeat=repeat)


def _next_step(before: Step, given: Values) -> Step:
    """Return a step. It keeps what it does not name, but a new colour is at full by default."""
    hold, color = given.get("hold", 0), given.get("color")
    shortest, longest = hold if isinstance(hold, tuple) else (hold, hold)
    step = before._replace(
        transition_s=given.get("transition", 0),
        hold_s=(shortest + longest) / 2,
        spread_s=(longest - shortest) / 2,
        picks_color=color == RANDOM_COLOR,
    )
    if color == (0, 0, 0):
        return step._replace(gain=0)
    if not given.keys().isdisjoint(_COLOR_KEYS):
        step = step._replace(
            gain=1,
            color=None if step.picks_color else color,
            kelvin=given.get("color_temp"),
            pixels=given.get("pixels", ()),
            is_random_color=step.picks_color,
        )
    return step._replace(gain=given["brightness"] / FULL) if "brightness" in given else step
