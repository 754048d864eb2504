"""Adding a named effect, as a subentry."""

from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.config_entries import SubentryFlowResult
from homeassistant.helpers import selector

from ..lib.ti_led_core import SettingsError, limits
from ..lib.ti_led_core.settings import EFFECT, EFFECT_PARAMETERS
from .day_fields import EXAMPLE_DAY, day_steps, is_day
from .editing import PartFlow
from .effect_fields import NO_COLOR, Field, fields_of, read_fields, show_fields, step_fields
from .fields import dropdown
from .form import Form
from .layout import IN_VIEW, FormLayout
from .sequence_fields import sequence_steps

# The kinds of effect, which are also the IDs of their forms, and the setting that each requires.
_KINDS = {"effect": "effect", "pixels": "pixels", "steps": "steps", "day": "steps"}
_SUGGESTED = "breathe"
_IN_VIEW = FormLayout("effect", {IN_VIEW: ("*",)}, ("name",))


def _explaining_steps(error: SettingsError, typed: Mapping[str, Any]) -> SettingsError:
    """Say what is wrong with a sequence, and in which step: the form can mark only the list."""
    match error.path[2:]:
        case ("steps", number):
            return SettingsError(error.message, error.path, "step_has_two_colors", step=number)
        case ("steps", number, key, *_):
            # The texts of a step's fields name the step.
            code = "invalid_step" if error.code == "invalid_setting" else error.code
            code = f"invalid_step_{key}" if code == f"invalid_{key}" else code
            return SettingsError(error.message, error.path, code, step=number, **error.details)
        case ("repeat",):
            most = str(limits.MAX_RANDOM_STEPS)
            return SettingsError(error.message, error.path, "too_many_repeats", most=most)
        case ("steps",) if len(typed.get("steps", ())) > limits.MAX_STEPS:
            most = str(limits.MAX_STEPS)
            return SettingsError(error.message, error.path, "too_many_steps", most=most)
        case ("steps",):
            least = str(limits.MIN_BLINK_PERIOD_S)
            return SettingsError(error.message, error.path, "invalid_steps", least=least)
    return error


class EffectFlow(PartFlow):
    """A built-in effect with other parameters, a picture, a sequence, or a day."""

    _built_in: str

    def _types(self) -> selector.SelectSelector:
        return dropdown(list(_KINDS), translation_key="effect_kind", as_list=True)

    def _first_type(self) -> str:
        if is_day(self._before):
            return "day"
        return next((kind for kind in _KINDS if kind in self._before), "effect")

    async def _async_check_name(self) -> None:
        """Also refuse the name of a built-in effect, or of another of the user's."""
        await super()._async_check_name()
        await self._async_try({"effect": _SUGGESTED})

    async def _async_next_step(self) -> SubentryFlowResult:
        if self._type != self._first_type():
            # The steps of a day and of a sequence are of no use to each other.
            self._before = {"steps": list(EXAMPLE_DAY)} if self._type == "day" else {}
        result: SubentryFlowResult = await getattr(self, f"async_step_{self._type}")()
        return result

    async def async_step_effect(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Pick the built-in effect."""
        if user_input is not None:
            self._built_in = user_input["effect"]
            return await self.async_step_parameters()
        marker = probatio.Required("effect", default=self._before.get("effect", _SUGGESTED))
        effects = dropdown(list(EFFECT_PARAMETERS), translation_key="effect")
        return self._show("effect", Form(()), probatio.Schema({marker: effects}), last_step=False)

    async def async_step_parameters(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask for the parameters that it has."""
        keys, fixed = EFFECT_PARAMETERS[self._built_in], {"effect": self._built_in}
        fields = fields_of(self.hass, keys)
        return await self._async_ask("parameters", fields, user_input, fixed)

    async def async_step_pixels(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask which pixels of a picture are lit."""
        fields = fields_of(self.hass, ["pixels"])
        return await self._async_ask("pixels", fields, user_input, {})

    async def async_step_steps(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask for a sequence's steps."""
        steps = sequence_steps(self.hass, self._before.get("steps") or ())
        fields = {"steps": steps, **fields_of(self.hass, ["repeat"])}
        return await self._async_ask("steps", fields, user_input, {})

    async def async_step_day(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask for a day's steps."""
        steps, keys = self._before["steps"], ["brightness", "color_temp", "color", NO_COLOR]
        # Only a file can put a picture in a day. It must outlast an edit of its step.
        if any("pixels" in step for step in steps):
            keys.append("pixels")
        fields = {"steps": day_steps(self.hass, step_fields(self.hass, keys), steps)}
        return await self._async_ask("day", fields, user_input, {})

    async def _async_ask(
        self,
        step_id: str,
        fields: Mapping[str, Field],
        user_input: dict[str, Any] | None,
        fixed: Mapping[str, Any],
    ) -> SubentryFlowResult:
        form = Form(EFFECT.settings.values(), _IN_VIEW)
        if user_input is not None:
            try:
                data = {**fixed, **read_fields(fields, user_input, self._before)}
                if (needed := _KINDS[self._type]) not in data:
                    raise SettingsError("", (), f"no_{needed}")
                await self._async_warn(data)
                return await self._async_store(data)
            except SettingsError as error:
                form.refuse(_explaining_steps(error, user_input))
        shown = show_fields(fields, self._before) if user_input is None else user_input
        schema = {
            probatio.Optional(key, description={"suggested_value": shown.get(key)}): field.selector
            for key, field in fields.items()
        }
        return self._show(step_id, form, probatio.Schema(schema))

    async def _async_warn(self, data: Mapping[str, Any]) -> None:
        """Say once which lights lose the effect, or that none can show it before one is made."""
        after = await self._async_try(data)
        before = await self._editor.async_setup()
        self._warnings.check_losses(self.hass, self._get_entry(), before, after)
        names = {self._name, self._part_id}
        lights = (entity.light for entity in after.settings.lights.values() if entity.light)
        if all(names.isdisjoint(light.effects) for light in lights) and self._warnings.is_new(
            str(data)
        ):
            raise SettingsError("", (), "no_light_for_effect")
