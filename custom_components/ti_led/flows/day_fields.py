"""The rows of a day, each with a time by the clock or by the sun."""

from collections.abc import Mapping, Sequence
from typing import Any

from homeassistant.helpers import selector

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import times
from .effect_fields import Field, read_fields, rows_of, show_fields
from .fields import dropdown

# Brightness alone, so that every light can show it.
EXAMPLE_DAY = (
    {"at": "08:00", "brightness": "0%"},
    {"at": "10:00", "brightness": "100%"},
    {"at": "18:00", "brightness": "100%"},
    {"at": "20:00", "brightness": "0%"},
)
_LAST_SECOND = 86_399
_MOST_OFFSET_MIN = 720
_OFFSET = selector.NumberSelectorConfig(
    min=-_MOST_OFFSET_MIN,
    max=_MOST_OFFSET_MIN,
    step="any",
    unit_of_measurement="min",
    mode=selector.NumberSelectorMode.BOX,
)
_WHEN = {
    "time": Field(selector.TimeSelector()),
    "sun": Field(dropdown((times.SUNRISE, times.SUNSET), translation_key="sun")),
    "offset": Field(selector.NumberSelector(_OFFSET)),
}


def is_day(effect: Mapping[str, Any]) -> bool:
    """Return whether a stored effect is a day."""
    return any(step.get("at") is not None for step in effect.get("steps") or ())


def _show_time(stored: object) -> dict[str, Any]:
    if stored is None:
        return {}
    anchor, seconds = times.TimeOfDay()(stored)
    if anchor != times.MIDNIGHT:
        return {"sun": anchor, "offset": round(seconds / 60, 2)} if seconds else {"sun": anchor}
    # The field has no 24:00.
    minutes, second = divmod(min(int(seconds), _LAST_SECOND), 60)
    return {"time": f"{minutes // 60:02}:{minutes % 60:02}:{second:02}"}


def _read_time(row: Mapping[str, Any], number: int) -> str:
    time, sun, offset = (row.get(key) for key in _WHEN)
    if bool(time) == bool(sun) or (time and offset):
        code = "day_needs_time" if not (time or sun) else "day_time_or_sun"
        raise SettingsError("", (), code, step=str(number))
    if time:
        return str(time).removesuffix(":00") if str(time).count(":") == 2 else str(time)
    return f"{sun}{float(offset):+g}min" if offset else str(sun)


def day_steps(looks: Mapping[str, Field], before: Sequence[Mapping[str, Any]]) -> Field:
    """Return the field for a day's steps. `looks` has the fields for what a step shows."""

    def show(steps: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
        return [_show_time(step.get("at")) | show_fields(looks, step) for step in steps]

    def read(rows: list[dict[str, Any]]) -> list[Mapping[str, Any]]:
        # A step that was not edited is kept exactly. It may have moved, so its fields identify it.
        shown = show(before)
        return [
            before[shown.index(row)]
            if row in shown
            else {"at": _read_time(row, number), **read_fields(looks, row, {})}
            for number, row in enumerate(rows, start=1)
        ]

    return Field(rows_of("day_steps", _WHEN | dict(looks)), show, read)
