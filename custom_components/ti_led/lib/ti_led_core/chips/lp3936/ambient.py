"""The LP3936's ambient ADC: its settings, its entities, and what its codes mean."""

import math
from dataclasses import replace

from ...entities import Entity, Kind, Reading
from ...errors import SettingsError
from ...lights.auto_brightness import UNFILTERED, AutoBrightnessRule
from ...schema.kinds import Flag, Real
from ...schema.table import Setting, Values

AMBIENT = Setting("ambient", Flag(), default=True)
AMBIENT_AVERAGING = Setting("ambient_averaging", Flag(), default=True)
AMBIENT_INTERVAL = Setting[float]("ambient_interval", Real(0.1, 3600, "s"), 1)
LUX_AT_ZERO = Setting[float]("lux_at_zero", Real(0, 200_000, "lx"), 0, advanced=True)
LUX_AT_FULL_SCALE = Setting("lux_at_full_scale", Real(0, 200_000, "lx"), None, advanced=True)
AUTO_DARK_AMBIENT = Setting[float]("auto_dark_ambient", Real(0, 100, "%"), 10, advanced=True)
AUTO_DARK_BRIGHTNESS = Setting[float]("auto_dark_brightness", Real(0, 100, "%"), 10, advanced=True)
AUTO_BRIGHT_AMBIENT = Setting[float]("auto_bright_ambient", Real(0, 100, "%"), 80, advanced=True)
AUTO_BRIGHT_BRIGHTNESS = Setting[float](
    "auto_bright_brightness", Real(0, 100, "%"), 100, advanced=True
)
SETTINGS = (
    AMBIENT,
    AMBIENT_AVERAGING,
    AMBIENT_INTERVAL,
    LUX_AT_ZERO,
    LUX_AT_FULL_SCALE,
    AUTO_DARK_AMBIENT,
    AUTO_DARK_BRIGHTNESS,
    AUTO_BRIGHT_AMBIENT,
    AUTO_BRIGHT_BRIGHTNESS,
)

_FULL_SCALE = 0xFF
_VOLTS_AT_ZERO = 1.23
_VOLTS_SPAN = 1.23
# A change of up to so many codes, just under 3 %, may be noise. To spare the recorder, only one
# such change is reported in each interval.
_NOISE_CODES, _NOISE_INTERVAL_S = 7, 300


def _entity(key: str, name: str, kind: Kind = Kind.SENSOR) -> Entity:
    return Entity(id=key, kind=kind, name=name, name_key=key)


_PERCENT = replace(_entity("ambient", "Ambient light"), unit="%", decimals=0)
_VOLTS = replace(
    _entity("ambient_voltage", "Ambient voltage"),
    unit="V",
    decimals=3,
    device_class="voltage",
    rarely_used=True,
)
_LUX = replace(
    _entity("ambient_lux", "Ambient illuminance"), unit="lx", decimals=0, device_class="illuminance"
)
_OVERFLOW = replace(
    _entity("ambient_overflow", "Ambient overflow", Kind.BINARY_SENSOR),
    device_class="problem",
    category="diagnostic",
    rarely_used=True,
)
_SWITCHES = {
    light: _entity(f"{light}_auto", f"Automatic {light} backlight", Kind.SWITCH)
    for light in ("main", "sub")
}


def entities(values: Values) -> list[Entity]:
    """Return the sensors and the automatic backlight's switches."""
    if not AMBIENT.of(values):
        return []
    lux = [_LUX] if LUX_AT_FULL_SCALE.of(values) is not None else []
    return [_PERCENT, _VOLTS, *lux, _OVERFLOW, *_SWITCHES.values()]


def auto_brightness(values: Values) -> tuple[AutoBrightnessRule, ...]:
    """Return how the two backlights follow the sensor."""
    dark = (AUTO_DARK_AMBIENT.of(values), AUTO_DARK_BRIGHTNESS.of(values))
    bright = (AUTO_BRIGHT_AMBIENT.of(values), AUTO_BRIGHT_BRIGHTNESS.of(values))
    if bright[0] <= dark[0]:
        raise SettingsError(
            "must be above auto_dark_ambient", ["auto_bright_ambient"], "set_points"
        )
    return tuple(
        AutoBrightnessRule(
            switch=switch.id,
            light=light,
            sensor=UNFILTERED,
            dark=dark,
            bright=bright,
            interval_s=AMBIENT_INTERVAL.of(values),
        )
        for light, switch in _SWITCHES.items()
        if AMBIENT.of(values)
    )


class Ambient:
    """Turns the ADC's codes into readings."""

    def __init__(self, values: Values) -> None:
        self._lux = (LUX_AT_ZERO.of(values), LUX_AT_FULL_SCALE.of(values))
        # What the sensors show. The first reading is far from this.
        self._code, self._overflow = -_FULL_SCALE, False
        self._quiet_until = -math.inf

    def readings(self, code: int, now: float, *, overflow: bool) -> dict[str, Reading]:
        """Return the sensors' states after a conversion."""
        if abs(code - self._code) > _NOISE_CODES:
            self._code, self._overflow = code, overflow
        elif (code, overflow) != (self._code, self._overflow) and now >= self._quiet_until:
            self._code, self._overflow = code, overflow
            self._quiet_until = now + _NOISE_INTERVAL_S
        share = self._code / _FULL_SCALE
        found = {
            _PERCENT.id: Reading(round(100 * share, 1)),
            _VOLTS.id: Reading(round(_VOLTS_AT_ZERO + _VOLTS_SPAN * share, 3)),
            _OVERFLOW.id: Reading(self._overflow),
            UNFILTERED: Reading(round(100 * code / _FULL_SCALE, 1)),
        }
        at_zero, at_full_scale = self._lux
        if at_full_scale is not None:
            found[_LUX.id] = Reading(round(at_zero + (at_full_scale - at_zero) * share, 1))
        return found
