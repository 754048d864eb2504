"""Single channels, groups and strips, as lights."""

from collections.abc import Mapping
from typing import Any, cast

from homeassistant.components.light import LightEntity
from homeassistant.components.light.const import ColorMode, LightEntityFeature
from homeassistant.components.light.helper import process_turn_on_params
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import LOGGER
from .entity import TiLedEntity
from .errors import translated
from .hub import TiLedConfigEntry
from .lib.ti_led_core import CommandError, Entity, Kind, LightState
from .lib.ti_led_core.settings import LightSettings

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
_SAME_FIELDS = ("brightness", "brightness_pct", "brightness_step", "flash", "transition")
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

    def _describe(self, entity: Entity) -> None:
        super()._describe(entity)
        light = cast("LightSettings", entity.light)
        self._type = light.type
        self.is_strip = bool(light.strip)
        self._attr_supported_color_modes = {ColorMode(mode) for mode in light.type.offered_modes}
        if light.type.color_letters:
            # So that the core mixes a name too. Over MQTT it would arrive as parts, with no white.
            self._attr_supported_color_modes.add(ColorMode.RGB)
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
    def rgb_color(self) -> tuple[int, int, int] | None:
        return cast("tuple[int, int, int] | None", self._light.color)

    @property
    def rgbw_color(self) -> tuple[int, int, int, int] | None:
        return cast("tuple[int, int, int, int] | None", self._light.color)

    @property
    def rgbww_color(self) -> tuple[int, int, int, int, int] | None:
        return cast("tuple[int, int, int, int, int] | None", self._light.color)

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

    def look(self, fields: Mapping[str, Any]) -> dict[str, Any]:
        """Return the command for an action's brightness, colour and effect, as this light can."""
        command = {key: fields[key] for key in _SAME_FIELDS if key in fields}
        if "brightness_step_pct" in fields:
            command["brightness_step"] = fields["brightness_step_pct"] * 255 / 100
        color = {key: fields[key] for key in COLOR_FIELDS if key in fields}
        if "color_name" in fields:
            color["rgb_color"] = fields["color_name"]
        if color:
            command |= self._color(process_turn_on_params(self.hass, self, color))
        return command | self._effect(fields)

    def _color(self, fields: Mapping[str, Any]) -> dict[str, Any]:
        """Return the command for a colour that Home Assistant has put in one of our modes."""
        if (kelvin := fields.get("color_temp_kelvin")) is not None:
            return {"color_temp": _LOWEST_KELVIN if 0 <= kelvin < _LOWEST_KELVIN else kelvin}
        if not self._type.color_letters:
            return {}
        if parts := fields.get(f"{self._type}_color"):
            return {"color": dict(zip(self._type.color_letters, parts, strict=True))}
        if hs := fields.get("hs_color"):
            return {"hs_color": list(hs)}
        # As hex, the core mixes it from all the light's LEDs. As r, g and b, it would use no white.
        rgb = fields.get("rgb_color")
        return {"color": f"#{bytes(rgb).hex()}"} if rgb else {}

    def has_effect(self, name: str) -> bool:
        """Return whether the light offers an effect, in any letter case."""
        return name.strip().casefold() in (it.casefold() for it in self.effect_list or ())

    def _effect(self, fields: Mapping[str, Any]) -> dict[str, Any]:
        """Skip a foreign effect: a light group and its scenes send each member those of all."""
        if "effect" not in fields:
            return {}
        command = {"effect": fields["effect"]}
        try:
            self._device.check({self._id: command})
        except CommandError:
            LOGGER.debug("%s has no effect %r", self.entity_id, fields["effect"])
            return {}
        return command

    async def _async_turn(self, state: str, fields: Mapping[str, Any]) -> None:
        command = {key: fields[key] for key in _SAME_FIELDS if key in fields}
        await self._async_send(
            command | self._color(fields) | self._effect(fields) | {"state": state}
        )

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
