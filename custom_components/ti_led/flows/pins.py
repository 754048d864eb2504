"""Puts the core's refusal of an input's pin at the field being edited, and names the other use."""

from collections.abc import Mapping
from typing import Any

from homeassistant.core import HomeAssistant

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import inputs_by_id
from ..lib.ti_led_core.setups import INPUTS, Change, Path, Stored, resolve
from .labels import input_names, pin_of, setting_label


async def async_check_input_pins(
    hass: HomeAssistant,
    stored: Stored,
    changes: Mapping[Path, Any] = {},
    input_id: str | None = None,
) -> None:
    """Raise SettingsError at the pin of this input, or without one at the wire or the output."""
    trial = stored.with_changes(Change(path, value) for path, value in changes.items())
    for dormant in (await hass.async_add_executor_job(resolve, trial)).dormant.values():
        error = dormant.cause
        uses = error.path, tuple(error.details.get("also", "").split("."))
        for own, other in (uses, uses[::-1]) if "also" in error.details else ():
            if own[:2] == (*INPUTS, input_id) or not (input_id or own[:1] == INPUTS):
                _refuse(hass, {**stored.values, **changes}, own, other)


def _refuse(hass: HomeAssistant, values: Mapping[Path, Any], own: Path, other: Path) -> None:
    if other[:1] == INPUTS:
        path, code, name = other, "taken_by_input", input_names(hass, values)[other[1]]
    elif own[:1] == INPUTS:
        path, code, name = own, "taken_by_setting", setting_label(hass, ".".join(other))
    else:
        return
    pin = pin_of(hass, inputs_by_id(values[INPUTS])[path[1]])
    raise SettingsError("", own, code, pin=pin, other=name)
