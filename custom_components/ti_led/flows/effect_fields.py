"""The fields of a named effect: colour pickers, and lists of colours, pixels and steps."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import EFFECT, STEP, Setting, kinds
from .fields import as_ranges, as_written, dropdown, field_for, shown
from .language import text_for

_FULL = 255
# The front end cannot clear a colour picker, so a row that has one has this box beside it.
NO_COLOR = "no_color"
_RANGE = re.compile(r"\s*(\d{1,4})\s*(?:(?:-|\u2013|\.\.)\s*(\d{1,4})\s*)?")


def _same(value: Any) -> Any:
    return value


@dataclass(frozen=True)
class Field:
    """A selector, and the way from a stored value to what it holds, and back."""

    selector: selector.Selector[Any]
    show: Callable[[Any], Any] = _same
    read: Callable[[Any], Any] = _same


class _Checkbox(selector.SelectSelector):
    """A list of one option. A row shows that option's words, where a switch would show `true`."""

    def __call__(self, data: Any) -> Any:
        # A script that fills in the form need not know the language.
        return data if isinstance(data, bool) else super().__call__(data)


def checkbox(hass: HomeAssistant, option: str) -> Field:
    """Return a box to tick in a row, with the words of one of `selector.step_color`."""
    words = text_for(hass, "selector", f"step_color.options.{option}") or option
    box = _Checkbox(dropdown([words], multiple=True, as_list=True).config)
    return Field(box, lambda _: [words], bool)


def read_fields(
    fields: Mapping[str, Field], typed: Mapping[str, Any], before: Mapping[str, Any]
) -> dict[str, Any]:
    """Return what to store. What was left alone stays exact: no picker can hold an RGBW colour."""
    values = {}
    for key, field in fields.items():
        is_cleared = key == NO_COLOR or (key == "color" and typed.get(NO_COLOR))
        if not is_cleared and (value := typed.get(key)) not in (None, "", []):
            untouched = before.get(key) is not None and field.show(before[key]) == value
            values[key] = before[key] if untouched else field.read(value)
    return values


def show_fields(fields: Mapping[str, Field], stored: Mapping[str, Any]) -> dict[str, Any]:
    """Return what the fields hold for stored values."""
    return {
        key: field.show(stored[key]) for key, field in fields.items() if stored.get(key) is not None
    }


def rows_of(
    name: str, fields: Mapping[str, Field], required: str = "", labels: Mapping[str, str] = {}
) -> selector.ObjectSelector:
    """Return a list that is edited row by row. Its labels are under `selector.<name>`."""
    columns = {
        key: selector.ObjectSelectorField(
            selector=field.selector, required=key == required, label=labels.get(key, key)
        )
        for key, field in fields.items()
    }
    config = selector.ObjectSelectorConfig(fields=columns, multiple=True, translation_key=name)
    return selector.ObjectSelector(config)


def _picked(color: Any) -> list[int]:
    """Return the nearest colour that a picker has. A white LED's part is added to all three."""
    is_list = isinstance(color, list | tuple)
    parts = [kinds.Level()(part) for part in color] if is_list else list(kinds.Color()(color))
    white = max(parts[3:], default=0)
    return [min(_FULL, round(part + white)) for part in parts[:3]]


def _hex(parts: Iterable[float]) -> str:
    return f"#{bytes(map(round, parts)).hex()}"


def plain_field(setting: Setting[Any]) -> Field:
    """Return the field that follows from a setting's kind."""
    return Field(
        field_for(setting),
        lambda stored: shown(setting, setting.kind(stored)),
        partial(as_written, setting),
    )


_COLOR = Field(selector.ColorRGBSelector(), _picked, _hex)
_PALETTE = Field(
    rows_of("colors", {"color": _COLOR}, "color"),
    lambda colors: [{"color": _picked(color)} for color in kinds.ListOf(_same)(colors)],
    lambda rows: [_hex(row["color"]) for row in rows],
)
_PIXEL_ROW = {
    "pixels": Field(selector.TextSelector()),
    "brightness": plain_field(STEP.settings["brightness"]),
    "color": _COLOR,
}


def _show_picture(pixels: Any) -> list[dict[str, Any]]:
    """Return a row for each brightness or colour, with the pixels that have it."""
    numbers: dict[str, list[int]] = {}
    rows = {}
    for number, pixel in enumerate(EFFECT.given({"pixels": pixels})["pixels"]):
        row = show_fields(_PIXEL_ROW, {"color": pixel} if pixel[1:] else {"brightness": pixel[0]})
        if row.get("brightness") or any(row.get("color", ())):
            rows[str(row)] = row
            numbers.setdefault(str(row), []).append(number)
    return [{"pixels": as_ranges(numbers[key]), **row} for key, row in rows.items()]


def _pixel_numbers(text: str) -> Iterable[int]:
    for item in text.split(","):
        if not (found := _RANGE.fullmatch(item)):
            raise SettingsError("", (), "pixel_numbers", typed=item.strip()[:40])
        first, last = sorted((int(found[1]), int(found[2] or found[1])))
        yield from range(first, last + 1)


def _read_picture(rows: list[dict[str, Any]]) -> list[Any]:
    """Return each pixel's value. A later row paints over an earlier one."""
    painted: dict[int, Any] = {}
    for row in rows:
        level = kinds.Level()(_PIXEL_ROW["brightness"].read(row.get("brightness", 100)))
        color = None if row.get(NO_COLOR) else row.get("color")
        value = _hex(part * level / _FULL for part in color) if color else round(level)
        painted |= dict.fromkeys(_pixel_numbers(row["pixels"]), value)
    return [painted.get(number, 0) for number in range(max(painted) + 1)]


def _picture(hass: HomeAssistant) -> Field:
    # The front end does not translate a list within a list, so this one gets its labels here.
    row = {**_PIXEL_ROW, NO_COLOR: checkbox(hass, "none")}
    labels = {
        key: text_for(hass, "selector", f"pixel_rows.fields.{key}.name") or key for key in row
    }
    return Field(rows_of("pixel_rows", row, "pixels", labels), _show_picture, _read_picture)


def step_fields(hass: HomeAssistant, keys: Iterable[str]) -> dict[str, Field]:
    """Return the fields for some of a step's settings."""
    special = {"color": _COLOR, NO_COLOR: checkbox(hass, "none"), "pixels": _picture(hass)}
    return {key: special.get(key) or plain_field(STEP.settings[key]) for key in keys}


def step_list(
    rows_selector: selector.Selector[Any],
    before: Sequence[Mapping[str, Any]],
    show_step: Callable[[Mapping[str, Any]], dict[str, Any]],
    read_step: Callable[[dict[str, Any], int], Mapping[str, Any]],
) -> Field:
    """Return the field for a sequence's or a day's steps. `read_step` also gets a step's number."""

    def show(steps: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
        return list(map(show_step, steps))

    def read_edited(row: dict[str, Any], number: int) -> Mapping[str, Any]:
        try:
            return read_step(row, number)
        except SettingsError as error:
            raise error.under("effects", "", "steps", number) if error.path else error from None

    def read(rows: list[dict[str, Any]]) -> list[Mapping[str, Any]]:
        # A step that was not edited is kept exactly. It may have moved, so its fields identify it.
        shown = show(before)
        return [
            before[shown.index(row)] if row in shown else read_edited(row, number)
            for number, row in enumerate(rows, start=1)
        ]

    return Field(rows_selector, show, read)


def fields_of(hass: HomeAssistant, keys: Iterable[str]) -> dict[str, Field]:
    """Return the fields for some of an effect's settings, other than its steps."""
    special = {"colors": _PALETTE, "pixels": _picture(hass)}
    return {key: special.get(key) or plain_field(EFFECT.settings[key]) for key in keys}
