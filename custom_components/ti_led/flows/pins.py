"""Refuses a pin that an input shares with anything else, and names what that is."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, NamedTuple

from homeassistant.core import HomeAssistant

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import inputs_by_id, table_for, wiring
from ..lib.ti_led_core.setups import Path, Stored
from .labels import INPUTS, input_names, pin_name, setting_label

_OUTPUTS = "outputs"


class _Use(NamedTuple):
    pin: str
    # Of the setting that takes the pin.
    path: Path
    name: str


def _uses(hass: HomeAssistant, stored: Stored, changes: Mapping[Path, Any]) -> Iterator[_Use]:
    values = {**stored.values, **changes}
    inputs, names = inputs_by_id(values.get(INPUTS) or ()), input_names(hass, values)
    wired = table_for(stored.chip).given(stored.file)
    for claim in wiring.claims(wired, needs_own_bus=False):
        if not (claim.is_input or wiring.SIMULATE.of(wired)):
            yield _Use(claim.what, tuple(claim.key.split(".")), setting_label(hass, claim.key))
    for channel in values.get((_OUTPUTS,)) or ():
        yield _Use(pin_name(hass, channel), (_OUTPUTS,), setting_label(hass, _OUTPUTS))
    for input_id, given in inputs.items():
        if "gpio" in given:
            # One at a time, since of two inputs on a line only one would make a claim.
            *_, claim = wiring.claims({**wired, "inputs": {input_id: given}}, needs_own_bus=False)
            yield _Use(claim.what, (*INPUTS, input_id, "gpio"), names[input_id])
        else:
            pin = pin_name(hass, given["channel"])
            yield _Use(pin, (*INPUTS, input_id, "channel"), names[input_id])


def check_input_pins(
    hass: HomeAssistant,
    stored: Stored,
    changes: Mapping[Path, Any] = {},
    input_id: str | None = None,
) -> None:
    """Raise SettingsError at the pin of this input, or without one at the wire or the output."""
    uses = list(_uses(hass, stored, changes))
    if input_id:
        edited = [use for use in uses if use.path[:2] == (*INPUTS, input_id)]
        others = [use for use in uses if use not in edited]
    else:
        others = [use for use in uses if use.path[:1] == INPUTS]
        edited = [use for use in uses if use not in others]
    for own, other in product(edited, others):
        if own.pin == other.pin:
            code = "taken_by_input" if other.path[:1] == INPUTS else "taken_by_setting"
            raise SettingsError("", own.path, code, pin=own.pin, other=other.name)
