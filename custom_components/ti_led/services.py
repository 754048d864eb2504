"""The action `ti_led.blink`."""

import probatio
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import service

from .const import DOMAIN


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the action. The core checks the ranges, as it does for every front."""
    service.async_register_platform_entity_service(
        hass,
        DOMAIN,
        "blink",
        entity_domain=Platform.LIGHT,
        func="async_blink",
        schema={
            probatio.Optional("period", default=1): probatio.Coerce(float),
            probatio.Optional("duty", default=50): probatio.Coerce(float),
            probatio.Optional("count"): probatio.Coerce(float),
        },
    )
