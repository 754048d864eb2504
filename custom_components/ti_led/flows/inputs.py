"""The steps of the options that add, change and remove a local chip's inputs."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, cast

import probatio
from homeassistant.config_entries import ConfigFlowResult

from ..const import ADOPTED
from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import (
    INPUT,
    NIGHT,
    InputSection,
    InputType,
    Values,
    inputs_by_id,
    table_for,
)
from ..lib.ti_led_core.setups import INPUTS, Path, SetUp
from ..runtime.local.neighbours import async_neighbours
from ..runtime.remote.entry import free_id
from . import layout
from .editing import EditingOptionsFlow, async_setup_of
from .fields import dropdown
from .form import Form
from .form_warnings import FormWarnings
from .labels import as_list, channel_name, input_names, pin_of
from .language import text_for
from .pins import async_check_input_pins
from .probe import try_input

# The chip's list of pins that work the other way round, which lights and outputs share.
_INVERTED = ("inverted",)
_TYPES = (InputType.MOTION, InputType.BUTTON, InputType.BINARY)
# Arduino and Tasmota count a debounce in milliseconds, so a bare number this high is questioned.
_DOUBTFUL_DEBOUNCE = 5


class InputSteps(EditingOptionsFlow):
    """Each change is stored at once, and leads back to the list."""

    # None for a new input.
    _input_id: str | None

    @property
    def _inputs(self) -> dict[str, Values]:
        return inputs_by_id(self._editor.stored.values.get(INPUTS, ()))

    def _labels(self) -> dict[str, str]:
        """Return each input's name, with its type and its pin."""
        hass, labels = self.hass, input_names(self.hass, self._editor.stored.values)
        for input_id, given in self._inputs.items():
            input_type = given.get("type", InputType.BINARY)
            kind = text_for(hass, "selector", f"input_type.options.{input_type}") or input_type
            labels[input_id] += f" ({kind}, {pin_of(hass, given)})"
        return labels

    async def async_step_inputs(self, _input: None = None) -> ConfigFlowResult:
        """List the inputs, or ask for the first."""
        if ADOPTED in self.config_entry.data:
            return self.async_abort(reason="inputs_in_file")
        if not self._inputs:
            return await self.async_step_add_input()
        return self.async_show_menu(
            step_id="inputs",
            menu_options=["add_input", "pick_input", "remove_input", "done"],
            description_placeholders={"inputs": as_list(self.hass, list(self._labels().values()))},
        )

    async def async_step_done(self, _input: None = None) -> ConfigFlowResult:
        """Close the dialog."""
        return self.async_create_entry(data=self.config_entry.options)

    async def async_step_add_input(self, _input: None = None) -> ConfigFlowResult:
        """Start a new input."""
        self._input_id = None
        return await self.async_step_input()

    async def async_step_pick_input(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Pick the input to change."""
        if user_input is None:
            return self._show_picker("pick_input", Form(()))
        self._input_id = user_input["input"]
        return await self.async_step_input()

    async def async_step_remove_input(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Pick an input, and remove it."""
        form = Form(())
        if user_input is None:
            self._warnings = FormWarnings()
            return self._show_picker("remove_input", form)
        setup, inputs = await async_setup_of(self._editor), self._inputs
        removed = inputs.pop(user_input["input"], {})
        values = {INPUTS: inputs or None, **self._without_inversion(removed)}
        try:
            after = await self._editor.async_try(values)
            self._warnings.check_losses(self.hass, self.config_entry, setup, after)
            return await self._async_save(values)
        except SettingsError as error:
            form.refuse(error)
        return self._show_picker("remove_input", form, user_input["input"])

    def _show_picker(
        self, step_id: str, form: Form, picked: Any = probatio.UNDEFINED
    ) -> ConfigFlowResult:
        field = {probatio.Required("input", default=picked): dropdown(self._labels(), as_list=True)}
        return self.async_show_form(
            step_id=step_id,
            data_schema=probatio.Schema(field),
            errors=form.shown_errors,
            description_placeholders=form.placeholders,
            last_step=None if step_id == "remove_input" else False,
        )

    async def async_step_input(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask for an input's settings."""
        setup = await async_setup_of(self._editor)
        form, shown = self._input_form(setup), self._shown_input()
        if user_input is None:
            self._opened_with, self._warnings = shown, FormWarnings()
        else:
            try:
                typed = form.read(user_input)
                self._warnings.check_unchanged(self._opened_with, shown)
                self._check_debounce(shown, typed, user_input)
                input_id, values = self._changes(setup, shown, typed)
                await self._async_check_input(setup, input_id, values)
                return await self._async_save(values)
            except SettingsError as error:
                form.refuse(error)
        return self.async_show_form(
            step_id="input",
            data_schema=form.schema(shown),
            errors=form.shown_errors,
            description_placeholders=form.placeholders,
        )

    def _check_debounce(self, shown: Values, typed: Values, user_input: Mapping[str, Any]) -> None:
        """Raise SettingsError once for a new debounce that was probably meant in milliseconds."""
        seconds = typed.get("debounce", 0)
        text = str(user_input.get(layout.ADVANCED, {}).get("debounce")).strip()
        is_doubtful = seconds >= _DOUBTFUL_DEBOUNCE and text.isdecimal()
        if is_doubtful and seconds != shown.get("debounce") and self._warnings.is_new(text):
            raise SettingsError("", ["debounce"], "debounce_in_seconds", number=text)

    def _input_form(self, setup: SetUp) -> Form:
        section = cast("InputSection", table_for(setup.settings.chip).settings[INPUTS[0]].kind)
        settings = dict(INPUT.settings)
        settings["name"] = replace(settings["name"], required=True)
        settings["inverted"] = replace(settings["inverted"], default=False)
        if not section.pins:
            del settings["channel"]
            settings["gpio"] = replace(settings["gpio"], required=True)
        choices = {
            "type": dropdown(map(str, _TYPES), translation_key="input_type", as_list=True),
            "channel": dropdown(
                {str(pin): channel_name(self.hass, pin) for pin in range(section.pins)}
            ),
            "pull": dropdown(("up", "down", "none"), translation_key="input_pull"),
        }
        return Form(settings.values(), layout.INPUT, choices)

    def _shown_input(self) -> dict[str, Any]:
        if not self._input_id or not (given := self._inputs.get(self._input_id)):
            return {"type": InputType.MOTION.value}
        name = input_names(self.hass, self._editor.stored.values)[self._input_id]
        # The chip's list makes a pin on while low, which for a button is not inverted.
        inverted = self._is_inverted_by_chip(given) and not _is_button(given)
        channel = {"channel": str(given["channel"])} if "channel" in given else {}
        return {"name": name, "inverted": inverted, **given, **channel}

    def _is_inverted_by_chip(self, given: Values) -> bool:
        pins = self._editor.stored.values.get(_INVERTED, ())
        return "inverted" not in given and given.get("channel") in pins

    def _without_inversion(self, given: Values) -> dict[Path, Any]:
        """Return the change that keeps an input's pin from becoming an inverted light."""
        if not self._is_inverted_by_chip(given):
            return {}
        pins = self._editor.stored.values[_INVERTED]
        return {_INVERTED: [pin for pin in pins if pin != given["channel"]] or None}

    def _changes(self, setup: SetUp, shown: Values, typed: Values) -> tuple[str, dict[Path, Any]]:
        """Return the input's ID, and the chip's settings that change with it."""
        input_id = self._input_id or _new_id(typed["name"], setup)
        before = self._inputs.get(input_id, {})
        given = {key: value for key, value in typed.items() if value != INPUT.settings[key].default}
        has_moved = given.get("channel") != before.get("channel")
        if "name" not in before and given["name"] == shown.get("name") and not has_moved:
            # It goes on being called by its pin, in each user's language.
            del given["name"]
        values: dict[Path, Any] = {}
        inverted = given.pop("inverted", False)
        if before and inverted == shown["inverted"] and _is_button(before) != _is_button(given):
            # `inverted` means the opposite level for a button. Any new button is wired to ground.
            inverted = not (inverted or _is_button(given))
        on_while_low = inverted != _is_button(given)
        if has_moved or not (on_while_low and self._is_inverted_by_chip(before)):
            values = self._without_inversion(before)
            pins = {**setup.stored.values, **values}.get(_INVERTED) or ()
            if inverted or given.get("channel") in pins:
                given["inverted"] = inverted
        return input_id, values | {INPUTS: self._inputs | {input_id: given}}

    async def _async_check_input(
        self, setup: SetUp, input_id: str, values: Mapping[Path, Any]
    ) -> None:
        await async_check_input_pins(self.hass, setup.stored, values, input_id)
        after = await self._editor.async_try(values)
        neighbours = async_neighbours(self.hass, self.config_entry.entry_id)
        await self.hass.async_add_executor_job(
            try_input, input_id, setup.settings, after.settings, neighbours, self._warnings
        )
        self._warnings.check_losses(self.hass, self.config_entry, setup, after, single_lights=True)

    async def _async_save(self, values: Mapping[Path, Any]) -> ConfigFlowResult:
        options = await self._editor.async_set_options(values)
        self.hass.config_entries.async_update_entry(self.config_entry, options=options)
        return await (self.async_step_inputs() if self._inputs else self.async_step_done())


def _is_button(given: Values) -> bool:
    return given.get("type") == InputType.BUTTON


def _new_id(name: str, setup: SetUp) -> str:
    """Make an ID that no entity has, nor would get with motion or once its part runs again."""
    values = setup.stored.values
    taken = {NIGHT, *setup.own_ids, *setup.settings.entities, *inputs_by_id(values.get(INPUTS, ()))}
    taken |= {path[1] for path in values if path[0] in ("lights", "strips")}
    return free_id(name, "input", taken)
