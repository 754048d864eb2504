"""The rows of a sequence. A random hold and a random colour each have a field of their own."""

from collections.abc import Mapping, Sequence
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import RANDOM_COLOR, STEP
from ..runtime.texts import text_for
from .effect_fields import Field, read_fields, rows_of, show_fields, step_fields, step_list
from .fields import dropdown


class _Checkbox(selector.SelectSelector):
    """A list of one option. A row shows that option's words, where a switch would show `true`."""

    def __call__(self, data: Any) -> Any:
        # A script that fills in the form need not know the language.
        return data if isinstance(data, bool) else super().__call__(data)


def _random_color(hass: HomeAssistant) -> Field:
    words = text_for(hass, "selector", "step_color.options.random") or RANDOM_COLOR
    checkbox = _Checkbox(dropdown([words], multiple=True, as_list=True).config)
    return Field(checkbox, lambda _: [words], bool)


def _split(step: Mapping[str, Any]) -> dict[str, Any]:
    """Return a stored step with a value for each field."""
    values, checked = dict(step), STEP.given(step)
    if isinstance(hold := checked.get("hold"), tuple):
        values["hold"], values["hold_max"] = hold
    if checked.get("color") == RANDOM_COLOR:
        values["color"], values["random_color"] = None, True
    return values


def _joined(values: Mapping[str, Any], number: int) -> dict[str, Any]:
    """Return the step that has these values in its fields."""
    step = dict(values)
    if (longest := step.pop("hold_max", None)) is not None:
        try:
            STEP.settings["transition"].kind(longest)
        except SettingsError as error:
            raise error.under("effects", "", "steps", str(number), "hold_max") from None
        step["hold"] = [step.get("hold", 0), longest]
    # It wins over a picked colour, since the front end cannot clear its picker.
    if step.pop("random_color", False):
        step["color"] = RANDOM_COLOR
    return step


def sequence_steps(hass: HomeAssistant, before: Sequence[Mapping[str, Any]]) -> Field:
    """Return the field for a sequence's steps."""
    seconds = step_fields(hass, ["transition"])["transition"]
    fields = {
        **step_fields(hass, ["brightness", "color"]),
        "random_color": _random_color(hass),
        **step_fields(hass, ["color_temp", "pixels"]),
        **dict.fromkeys(("transition", "hold", "hold_max"), seconds),
    }
    return step_list(
        rows_of("steps", fields),
        before,
        lambda step: show_fields(fields, _split(step)),
        lambda row, number: _joined(read_fields(fields, row, {}), number),
    )
