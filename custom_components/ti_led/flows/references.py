"""The choices of a light's references: the fields that name an input or an effect."""

from collections.abc import Collection, Mapping
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ..lib.ti_led_core.settings import NIGHT, InputType, kinds
from ..lib.ti_led_core.setups import Path, SetUp
from .fields import dropdown
from .labels import input_names, is_deleted_effect
from .language import sentence_for, text_for

ON_EFFECT, BUTTON, ONLY_IF = "on_effect", "button", "motion.only_if"
SENSORS = ("motion.start", "motion.end", "motion.inputs")
MOTION_DETAILS = ("motion.hold", "motion.brightness", ONLY_IF)
REFERENCES = (*SENSORS, *MOTION_DETAILS, BUTTON, ON_EFFECT)
_LISTS = ("motion.inputs", BUTTON)
# The types of input that each field offers, the likeliest first.
_TYPES = {
    **dict.fromkeys(SENSORS, (InputType.MOTION, InputType.BINARY)),
    ONLY_IF: (InputType.BINARY, InputType.MOTION),
    BUTTON: (InputType.BUTTON,),
}


def reference_fields(
    hass: HomeAssistant, setup: SetUp, path: Path, effects: Collection[str]
) -> dict[str, selector.SelectSelector]:
    """Return the dropdowns of a light that can show these effects. None of them is empty.

    What the light has stored is always among the choices, so that saving the form keeps it.
    """
    before = setup.stored.values.get(path, {})
    options = {key: _input_options(hass, setup, key, before.get(key)) for key in _TYPES}
    if any(options[key] for key in SENSORS):
        stored = str(before.get(ONLY_IF))
        night = stored if stored.lower() == NIGHT else NIGHT
        options[ONLY_IF].pop(night, None)
        options[ONLY_IF] = {night: sentence_for(hass, "at_night", {})} | options[ONLY_IF]
    else:
        del options[ONLY_IF]
    options[ON_EFFECT] = _effect_options(hass, setup, path, effects)
    return {
        key: dropdown(labels, multiple=key in _LISTS) for key, labels in options.items() if labels
    }


def _input_options(hass: HomeAssistant, setup: SetUp, key: str, stored: Any) -> dict[str, str]:
    inputs, names = setup.settings.inputs, input_names(hass, setup.stored.values)
    options = {
        input_id: names[input_id]
        for input_type in _TYPES[key]
        for input_id, wired in inputs.items()
        if wired.type is input_type
    }
    for input_id in kinds.ListOf(str)(stored or ()):
        if input_id not in inputs:
            name = names.get(input_id, input_id)
            options[input_id] = sentence_for(hass, "option_missing", {"name": name})
        elif key in SENSORS:
            # A file may let a button stand in for a sensor, as on a staircase timer.
            options[input_id] = names[input_id]
        elif input_id not in options:
            options[input_id] = sentence_for(hass, "option_unfit", {"name": names[input_id]})
    return options


def _effect_options(
    hass: HomeAssistant, setup: SetUp, path: Path, effects: Collection[str]
) -> dict[str, str]:
    """Return the user's own effects by ID, which a rename leaves alone, and then the others."""
    values = setup.stored.values
    named = {
        key[1]: part.get("name", key[1]) for key, part in values.items() if key[0] == "effects"
    }
    names = {effect_id: name for effect_id, name in named.items() if name in effects}
    options = dict(names)
    for name in effects:
        if name not in (*named.values(), *named, "off"):
            names[name] = name
            options[name] = text_for(hass, "selector", f"effect.options.{name}") or name
    if not (stored := values.get(path, {}).get(ON_EFFECT)) or stored in options:
        return options
    # A file may name an effect in place of its ID, and in any letter case.
    same = next((key for key, name in names.items() if name.casefold() == stored.casefold()), None)
    if same and stored not in named:
        return {stored if key == same else key: label for key, label in options.items()}
    return {stored: _unlisted_label(hass, setup, path, named)} | options


def _unlisted_label(hass: HomeAssistant, setup: SetUp, path: Path, named: Mapping[str, str]) -> str:
    stored: str = setup.stored.values[path][ON_EFFECT]
    if stored in named:
        return sentence_for(hass, "option_unfit", {"name": named[stored]})
    if is_deleted_effect(stored):
        return sentence_for(hass, "option_deleted", {})
    if (*path, ON_EFFECT) not in setup.disabled:
        # Such as a blink with a timing of its own.
        return stored
    return sentence_for(hass, "option_missing", {"name": stored})
