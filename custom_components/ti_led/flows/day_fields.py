"""The rows of a day, each with a time by the clock or by the sun."""

from collections.abc import Mapping, Sequence
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import Setting, kinds, times
from .effect_fields import Field, plain_field, read_fields, rows_of, show_fields, step_list
from .fields import dropdown
from .language import text_for

# Brightness alone, so that every light can show it.
EXAMPLE_DAY = (
    {"at": "08:00", "brightness": "0%"},
    {"at": "10:00", "brightness": "100%"},
    {"at": "18:00", "brightness": "100%"},
    {"at": "20:00", "brightness": "0%"},
)
_SUN = (times.SUNRISE, times.SUNSET)
_LAST_SECOND = 86_399
_OFFSET = plain_field(Setting[float]("offset", kinds.Real(-720, 720, "min"), 0))


class _SunChoice(selector.SelectSelector):
    """Its values are the user's words, since a row shows a value and translates nothing."""

    def __call__(self, data: Any) -> Any:
        # A script that fills in the form need not know the language.
        return data if data in _SUN else super().__call__(data)


def is_day(effect: Mapping[str, Any]) -> bool:
    """Return whether a stored effect is a day."""
    return any(step.get("at") is not None for step in effect.get("steps") or ())


def _show_time(stored: object, sun: Mapping[str, str]) -> dict[str, Any]:
    if stored is None:
        return {}
    anchor, seconds = times.TimeOfDay()(stored)
    if anchor != times.MIDNIGHT:
        offset = {"offset": round(seconds / 60, 2)} if seconds else {}
        return {"sun": sun[anchor], **offset}
    # The field has no 24:00.
    return {"time": times.At(anchor, min(seconds, _LAST_SECOND)).clock}


def _read_time(row: Mapping[str, Any], number: int, anchors: Mapping[str, str]) -> str:
    time, sun, offset = row.get("time"), anchors.get(row.get("sun", "")), row.get("offset")
    if bool(time) == bool(sun) or (time and offset):
        code = "day_needs_time" if not (time or sun) else "day_time_or_sun"
        raise SettingsError("", (), code, step=str(number))
    if time:
        return str(time).removesuffix(":00") if str(time).count(":") == 2 else str(time)
    return times.At(str(sun), 60 * float(_OFFSET.read(offset or 0))).written


def day_steps(
    hass: HomeAssistant, looks: Mapping[str, Field], before: Sequence[Mapping[str, Any]]
) -> Field:
    """Return the field for a day's steps. `looks` has the fields for what a step shows."""
    sun = {key: text_for(hass, "selector", f"sun.options.{key}") or key for key in _SUN}
    anchors = {word: key for key in _SUN for word in (key, sun[key])}

    def show(step: Mapping[str, Any]) -> dict[str, Any]:
        return _show_time(step.get("at"), sun) | show_fields(looks, step)

    def read(row: dict[str, Any], number: int) -> Mapping[str, Any]:
        return {"at": _read_time(row, number, anchors), **read_fields(looks, row, {})}

    when = {
        "time": Field(selector.TimeSelector()),
        "sun": Field(_SunChoice(dropdown(list(sun.values())).config)),
        "offset": _OFFSET,
    }
    return step_list(rows_of("day_steps", when | dict(looks)), before, show, read)
