"""Single channels, groups and strips, as lights."""

from collections.abc import Mapping
from typing import Any, cast

from homeassistant.components.light import (
    ColorMode,
    LightEntity,
    LightEntityFeature,
    process_turn_on_params,
)
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import TiLedEntity
from .lib.ti_led_core import Entity, Kind, LightState
from .lib.ti_led_core.commands import LightCommand, check_command
from .lib.ti_led_core.settings import LightSettings
from .runtime.errors import translated
from .runtime.hub import TiLedConfigEntry

# The hub gathers the calls of many lights into one write, so they must all run at once.
PARALLEL_UPDATES = 0

COLOR_FIELDS = (
    "color_temp_kelvin",
    "hs_color",
    "rgb_color",
    "rgbw_color",
    "rgbww_color",
    "xy_color",
)
# The fields that the core takes as they are.
_SAME_FIELDS = ("brightness", "brightness_pct", "brightness_step", "effect", "flash", "transition")
# The core reads a smaller number as mireds.
_LOWEST_KELVIN = 1000


async def async_setup_entry(
    _hass: HomeAssistant, entry: TiLedConfigEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add a device's entities of this platform."""
    await entry.runtime_data.entities.async_add_platform(Kind.LIGHT, add, TiLedLight)


class TiLedLight(TiLedEntity, LightEntity):
    """A light that shows what was asked of it, however far a fade has come."""

    _attr_supported_features = (
        LightEntityFeature.EFFECT | LightEntityFeature.FLASH | LightEntityFeature.TRANSITION
    )
    _unrecorded_attributes = frozenset({"off_at"})

    def _describe(self, entity: Entity) -> None:
        super()._describe(entity)
        light = cast("LightSettings", entity.light)
        self._type = light.type
        self.is_strip = bool(light.strip)
        self._attr_supported_color_modes = {ColorMode(mode) for mode in light.type.color_modes}
        self._attr_effect_list = light.effects
        self._attr_min_color_temp_kelvin, self._attr_max_color_temp_kelvin = light.kelvin_range

    @property
    def _light(self) -> LightState:
        return self._device.light(self._id)

    @property
    def is_on(self) -> bool:
        return self._light.on

    @property
    def brightness(self) -> int:
        return self._light.brightness

    @property
    def color_mode(self) -> ColorMode:
        return ColorMode(self._light.color_mode(self._type))

    @property
    def color_temp_kelvin(self) -> int | None:
        return self._light.kelvin

    @property
    def _values(self) -> Any:
        """The colour in the present mode, which is the only one that Home Assistant reads."""
        light = self._light
        return light.hue.values if light.hue else light.color

    hs_color = xy_color = rgb_color = rgbw_color = rgbww_color = _values

    @property
    def effect(self) -> str:
        return self._light.effect

    @property
    def extra_state_attributes(self) -> Mapping[str, Any]:
        return self._light.extras

    @property
    def problem(self) -> HomeAssistantError | None:
        """Why the chip cannot be reached."""
        if not (problem := self._device.problem):
            return None
        return translated(HomeAssistantError, problem.fault.value, problem.details)

    def command_for(self, fields: Mapping[str, Any]) -> dict[str, Any]:
        """Return an action's brightness, colour and effect as a command that suits this light."""
        command = {key: fields[key] for key in _SAME_FIELDS if key in fields}
        if "brightness_step_pct" in fields:
            command["brightness_step"] = fields["brightness_step_pct"] * 255 / 100
        color = {key: fields[key] for key in COLOR_FIELDS if key in fields}
        if "color_name" in fields:
            color["rgb_color"] = fields["color_name"]
        if color:
            command |= self._color(process_turn_on_params(self.hass, self, color))
        return command

    def _color(self, fields: Mapping[str, Any]) -> dict[str, Any]:
        """Return the command for a colour that Home Assistant has put in one of our modes."""
        if (kelvin := fields.get("color_temp_kelvin")) is not None:
            return {"color_temp": _LOWEST_KELVIN if 0 <= kelvin < _LOWEST_KELVIN else kelvin}
        if not self._type.color_letters:
            return {}
        return {key: list(fields[key]) for key in COLOR_FIELDS if fields.get(key)}

    def has_effect(self, name: str) -> bool:
        """Return whether the light has an effect, in any letter case."""
        command = check_command(self._device.entity(self._id), {"effect": name})
        return not cast("LightCommand", command).skipped_effect

    async def _async_turn(self, state: str, fields: Mapping[str, Any]) -> None:
        command = {key: fields[key] for key in _SAME_FIELDS if key in fields}
        await self._async_send(command | self._color(fields) | {"state": state})

    async def async_turn_on(self, **kwargs: Any) -> None:
        await self._async_turn("ON", kwargs)

    async def async_turn_off(self, **kwargs: Any) -> None:
        await self._async_turn("OFF", kwargs)

    async def async_send(self, command: Mapping[str, Any]) -> None:
        """Obey an action's command. A refusal names the light, since a call may reach many."""
        try:
            await self._async_send(command)
        except ServiceValidationError as error:
            details = {"light": self.entity_id, **(error.translation_placeholders or {})}
            raise translated(ServiceValidationError, "light_refused", details) from error
