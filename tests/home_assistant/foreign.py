"""A light of another make."""

from homeassistant.components.light import ColorMode, LightEntity, LightEntityFeature
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import setup_test_component_platform


class ForeignLight(LightEntity):
    _attr_should_poll = False
    _attr_is_on = False
    _attr_color_mode = ColorMode.HS
    _attr_supported_features = LightEntityFeature.EFFECT

    def __init__(self, name, at_rest):
        self._attr_name, self._attr_effect = name, at_rest
        self._attr_supported_color_modes = {ColorMode.HS}
        self._attr_effect_list = [at_rest, "Fireworks"]
        self._attr_hs_color, self._attr_brightness = (30, 100), 255

    async def async_turn_on(self, **kwargs):
        self._attr_is_on = True
        self._attr_brightness = kwargs.get("brightness", self.brightness)
        if kwargs.get("effect") in self.effect_list:
            self._attr_effect = kwargs["effect"]
        self.async_write_ha_state()

    async def async_turn_off(self, **kwargs):
        self._attr_is_on = False
        self.async_write_ha_state()


async def add_foreign_lights(hass, names, at_rest):
    """Add lights whose effect is called `at_rest` when they have none. Do it before any entry."""
    setup_test_component_platform(hass, "light", [ForeignLight(name, at_rest) for name in names])
    assert await async_setup_component(hass, "light", {"light": {"platform": "test"}})
    await hass.async_block_till_done()
    return [f"light.{name}" for name in names]
