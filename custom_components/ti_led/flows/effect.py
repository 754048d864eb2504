"""Adding a named effect, as a subentry."""

from collections.abc import Collection, Mapping
from typing import Any

import probatio
from homeassistant.config_entries import SubentryFlowResult
from homeassistant.helpers import selector

from ..lib.ti_led_core import SettingsError, limits
from ..lib.ti_led_core.settings import EFFECT, EFFECT_PARAMETERS
from .editing import PartFlow
from .effect_fields import fields_of, read_fields, show_fields
from .fields import dropdown
from .form import Form
from .layout import IN_VIEW, FormLayout

# Each kind has the name of the setting that marks it, and a step by that name.
_KINDS = ("effect", "pixels", "steps")
_SUGGESTED = "breathe"
_IN_VIEW = FormLayout("effect", {IN_VIEW: ("*",)}, ("name",))


def _explaining_steps(error: SettingsError, typed: Mapping[str, Any]) -> SettingsError:
    """Say what is wrong with a sequence, and in which step: the form can mark only the list."""
    match error.path[2:]:
        case ("steps", number, *key):
            detail = ": ".join((*key, error.message))
            return SettingsError(detail, error.path, "invalid_step", step=number)
        case ("steps",) if len(typed.get("steps", ())) > limits.MAX_STEPS:
            most = str(limits.MAX_STEPS)
            return SettingsError(error.message, error.path, "too_many_steps", most=most)
        case ("steps",):
            least = str(limits.MIN_BLINK_PERIOD_S)
            return SettingsError(error.message, error.path, "invalid_steps", least=least)
    return error


class EffectFlow(PartFlow):
    """A built-in effect with other parameters, a picture, or a sequence."""

    _built_in: str

    def _types(self) -> selector.SelectSelector:
        return dropdown(_KINDS, translation_key="effect_kind", as_list=True)

    def _first_type(self) -> str:
        return next((kind for kind in _KINDS if kind in self._before), _KINDS[0])

    async def _async_check_name(self) -> None:
        """Also refuse the name of a built-in effect, or of another of the user's."""
        await super()._async_check_name()
        await self._async_try({"effect": _SUGGESTED})

    async def _async_next_step(self) -> SubentryFlowResult:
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
        return await self._async_ask("parameters", keys, user_input, fixed)

    async def async_step_pixels(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask which pixels of a picture are lit."""
        return await self._async_ask("pixels", ["pixels"], user_input, {})

    async def async_step_steps(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask for a sequence's steps."""
        return await self._async_ask("steps", ["steps", "repeat"], user_input, {})

    async def _async_ask(
        self,
        step_id: str,
        keys: Collection[str],
        user_input: dict[str, Any] | None,
        fixed: Mapping[str, Any],
    ) -> SubentryFlowResult:
        fields, form = (
            fields_of(self.hass, keys, self._before),
            Form(EFFECT.settings.values(), _IN_VIEW),
        )
        if user_input is not None:
            try:
                data = {**fixed, **read_fields(fields, user_input, self._before)}
                if step_id in _KINDS and step_id not in data:
                    raise SettingsError("", (), f"no_{step_id}")
                await self._async_warn_if_unused(data)
                return await self._async_store(data)
            except SettingsError as error:
                form.refuse(_explaining_steps(error, user_input))
        shown = show_fields(fields, self._before) if user_input is None else user_input
        schema = {
            probatio.Optional(key, description={"suggested_value": shown.get(key)}): field.selector
            for key, field in fields.items()
        }
        return self._show(step_id, form, probatio.Schema(schema))

    async def _async_warn_if_unused(self, data: Mapping[str, Any]) -> None:
        """Say once that no light can show the effect. Its strip may be made later."""
        after = await self._async_try(data)
        names = {self._name, self._part_id}
        lights = (entity.light for entity in after.settings.entities.values() if entity.light)
        if all(names.isdisjoint(light.effects) for light in lights) and self._warnings.is_new(
            str(data)
        ):
            raise SettingsError("", (), "no_light_for_effect")
