"""Changing how a chip, or one of its lights, behaves."""

from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.config_entries import ConfigFlowResult
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers.selector import SelectSelector

from ..const import SUBENTRY_GROUP
from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import LIGHT, USE, LightType, Setting, table_for
from ..lib.ti_led_core.setups import TRIM, Path, SetUp, by_path, has_channels, section_of
from ..runtime.names import device_name
from . import layout
from .doctor import DoctorSteps
from .editing import async_setup_of, refuse_on_edit_error
from .fields import dropdown
from .form import Form
from .form_warnings import FormWarnings
from .inputs import InputSteps
from .labels import light_name, marked_unused, user_name
from .language import async_load_language
from .pins import async_check_input_pins
from .references import reference_fields
from .tuning import TuningForm, applies


class TiLedOptionsFlow(InputSteps, DoctorSteps):
    """The chip's settings, one single light's, or its inputs."""

    _lights: dict[str, tuple[str, LightType]]
    _light_id: str
    _references: Mapping[str, SelectSelector]
    # What the chip's form was filled with. Only what differs from that is saved.
    _shown: dict[str, Any]
    # What it has tried to save. A bridge may have taken that without a reply, so it is sent again.
    _sent: set[Path]

    async def async_step_init(self, _input: None = None) -> ConfigFlowResult:
        """Pick what to change."""
        await async_load_language(self.hass)
        menu = ["chip", "pick_light", "use", "inputs", *self._doctor_menu]
        return self.async_show_menu(step_id="init", menu_options=menu)

    async def _async_store(self, values: Mapping[Path, Any]) -> ConfigFlowResult:
        with refuse_on_edit_error():
            options = await self._editor.async_set_options(values)
        return self.async_create_entry(data=options)

    def _is_shown(self, setting: Setting[Any], setup: SetUp) -> bool:
        """Return whether the chip's form has a setting. What no light would inherit is left out."""
        if setting.wiring or not self._editor.offers(setting.key):
            return False
        values = setup.stored.values
        if setting.key == TRIM:
            # A TLC5940 without a MODE pin has none.
            return bool(setup.settings.trims) or any(path[0] == TRIM for path in values)
        used = {"mono", *(part.get("type") for part in values.values() if has_channels(part))}
        is_set = values.get((setting.key,), setting.default) != setting.default
        return is_set or any(
            applies(setting.key, light_type) for light_type in LightType if light_type in used
        )

    async def async_step_chip(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Change the settings of the whole chip."""
        setup = await async_setup_of(self._editor)
        chip, stored = setup.settings.chip, setup.stored
        settings = table_for(chip).settings.values()
        form = Form(
            (setting for setting in settings if self._is_shown(setting, setup)), layout.CHIP
        )
        present = form.values_of(section_of(stored.values))
        if user_input is None:
            self._shown, self._sent, self._warnings = present, set(), FormWarnings()
        else:
            try:
                typed = form.read(user_input, self._shown)
                changed = _differences(form, self._shown, typed).keys() | self._sent
                needed = _differences(form, present, typed)
                values = {path: value for path, value in needed.items() if path in changed}
                others = _differences(form, self._shown, present)
                self._warnings.check_unchanged(
                    {}, {path: others[path] for path in others if path in values}
                )
                if ("outputs",) in values:
                    await async_check_input_pins(self.hass, stored, values)
                after = await self._editor.async_try(values)
                self._warnings.check_losses(self.hass, self.config_entry, setup, after)
                self._sent |= values.keys()
                return await self._async_store(values)
            except SettingsError as error:
                form.refuse(error)
        return self.async_show_form(
            step_id="chip",
            data_schema=form.schema(self._shown),
            errors=form.shown_errors,
            description_placeholders={
                **self._placeholders_of(form),
                "chip": device_name(self.hass, self.config_entry),
            },
            last_step=True,
        )

    def _label(self, light_id: str, tuning: Mapping[str, Any]) -> str:
        """Return the name that the user knows a light by, or did while it had an entity."""
        name = user_name(self.hass, self.config_entry, light_id)
        return name or light_name(self.hass, ("lights", light_id), tuning)

    async def _async_list_lights(self) -> dict[str, str]:
        """Find the single lights, and return what a list calls each, or end the flow."""
        setup = await async_setup_of(self._editor)
        chip, values = setup.settings.layout, setup.stored.values
        self._lights = {}
        for output in (*chip.combined, *chip.singles):
            tuning = values.get(("lights", output.id), {})
            # The limit of one that is in a group still holds, so its form must stay in reach.
            is_listed = output.id in setup.settings.lights or "limit" in tuning
            if is_listed and not has_channels(tuning):
                self._lights[output.id] = self._label(output.id, tuning), output.type
        if not self._lights:
            raise AbortFlow("no_single_lights")
        return {
            key: marked_unused(self.hass, label) if key in setup.settings.unused else label
            for key, (label, _) in self._lights.items()
        }

    async def async_step_use(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Give several single lights one use, and leave the rest of their tuning alone."""
        form, stored = Form(LIGHT.settings.values(), layout.USE), self._editor.stored
        picked = (user_input or {}).get("lights", [])
        if user_input is not None:
            try:
                use, values = form.read(user_input), dict[Path, Any]()
                if not picked:
                    raise SettingsError("", (), "no_light_picked")
                for path in (("lights", light_id) for light_id in picked):
                    before = stored.values.get(path, {})
                    values[path] = {key: before[key] for key in before if key != USE.key} | use
                return await self._async_store(values)
            except SettingsError as error:
                form.refuse(error)
        lights = dropdown(await self._async_list_lights(), multiple=True, as_list=True)
        return self.async_show_form(
            step_id="use",
            data_schema=form.schema({}).extend(
                {probatio.Optional("lights", description={"suggested_value": picked}): lights}
            ),
            errors=form.shown_errors,
            description_placeholders=self._placeholders_of(form),
            last_step=True,
        )

    async def async_step_pick_light(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Pick a single light. A group or a strip is tuned in its own form."""
        if user_input is not None:
            self._light_id = user_input["light"]
            return await self.async_step_light()
        lights = dropdown(await self._async_list_lights())
        return self.async_show_form(
            step_id="pick_light",
            data_schema=probatio.Schema({probatio.Required("light"): lights}),
            last_step=False,
        )

    async def async_step_light(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Tune the light."""
        setup = await async_setup_of(self._editor)
        stored, entity = setup.stored, setup.settings.lights.get(self._light_id)
        label, light_type = self._lights[self._light_id]
        before = stored.values.get(path := ("lights", self._light_id), {})
        if user_input is None:
            effects = entity.light.effects if entity and entity.light else []
            self._references = reference_fields(self.hass, setup, path, effects)
            self._opened_with, self._warnings = before, FormWarnings()
        form = TuningForm(
            self.hass,
            (
                row
                for key, row in LIGHT.settings.items()
                if self._editor.offers(key, SUBENTRY_GROUP)
            ),
            layout.LIGHT,
            light_type,
            before,
            self._references,
        )
        if user_input is not None:
            try:
                name = {"name": before["name"]} if "name" in before else {}
                tuning = name | form.read(user_input)
                self._warnings.check_unchanged(self._opened_with, before)
                return await self._async_store({path: tuning})
            except SettingsError as error:
                form.refuse(error)
        return self.async_show_form(
            step_id="light",
            data_schema=form.schema(form.values_of(before)),
            errors=form.shown_errors,
            description_placeholders={**self._placeholders_of(form), "light": label},
            last_step=True,
        )


def _differences(form: Form, shown: Mapping[str, Any], typed: Mapping[str, Any]) -> dict[Path, Any]:
    """Return what was changed in a form, with each channel's dot correction by itself."""
    defaults = {key: setting.default for key, setting in form.settings.items()}
    old, new = (by_path({**defaults, **values}) for values in (shown, typed))
    return {path: new.get(path) for path in old | new if not _is_same(old.get(path), new.get(path))}


def _is_same(old: object, new: object) -> bool:
    # The default of an empty list is a tuple.
    return old == new or (old in ((), []) and new in ((), []))
