"""The rows of a sequence. A random hold and a random colour each have a field of their own."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from homeassistant.core import HomeAssistant

from ..lib.ti_led_core.settings import RANDOM_COLOR, STEP
from .effect_fields import (
    NO_COLOR,
    Field,
    checkbox,
    plain_field,
    read_fields,
    rows_of,
    show_fields,
    step_fields,
    step_list,
)


def _split(step: Mapping[str, Any]) -> dict[str, Any]:
    """Return a stored step with a value for each field."""
    values, checked = dict(step), STEP.given(step)
    if isinstance(hold := checked.get("hold"), tuple):
        values["hold"], values["hold_max"] = hold
    if checked.get("color") == RANDOM_COLOR:
        values["color"], values["random_color"] = None, True
    return values


def _joined(values: Mapping[str, Any]) -> dict[str, Any]:
    """Return the step that has these values in its fields."""
    step = dict(values)
    if (longest := step.pop("hold_max", None)) is not None:
        step["hold"] = [step.get("hold", 0), longest]
    # It wins over a picked colour.
    if step.pop("random_color", False):
        step["color"] = RANDOM_COLOR
    return step


def sequence_steps(hass: HomeAssistant, before: Sequence[Mapping[str, Any]]) -> Field:
    """Return the field for a sequence's steps."""
    seconds = STEP.settings["transition"]
    fields = {
        **step_fields(hass, ["brightness", "color", NO_COLOR]),
        "random_color": checkbox(hass, RANDOM_COLOR),
        **step_fields(hass, ["color_temp", "pixels"]),
        **{
            key: plain_field(replace(seconds, key=key))
            for key in ("transition", "hold", "hold_max")
        },
    }
    return step_list(
        rows_of("steps", fields),
        before,
        lambda step: show_fields(fields, _split(step)),
        lambda row, _: _joined(read_fields(fields, row, {})),
    )
