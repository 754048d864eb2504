"""Where Home Assistant is, for the chips' days and nights."""

from homeassistant.core import HomeAssistant

from ..lib.ti_led_core.settings import Place, times

# What a new installation has, and where its onboarding puts the marker until the user moves it.
_UNSET = ((0, 0), (52.3731339, 4.8903147))


def home_place(hass: HomeAssistant) -> Place:
    """Return the home's time zone, and its location to a tenth of a degree."""
    exact = hass.config.latitude, hass.config.longitude
    return Place(None if exact in _UNSET else times.Location()(exact), hass.config.time_zone)
