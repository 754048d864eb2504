"""The fields that tune one light, whether it is single, a group or a strip."""

from collections.abc import Iterable, Mapping
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import Selector

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import BALANCE, USE, LightType, Setting
from .form import Form
from .labels import setting_label
from .layout import AUTOMATIC, FormLayout
from .references import BUTTON, MOTION_DETAILS, REFERENCES, SENSORS

_WHITE_BALANCE = "white_balance"
_TWO_WHITES = (LightType.CWWW, LightType.RGBWW)
# The settings that mean something only to some types of light.
_ONLY_FOR = {
    "constant_brightness": _TWO_WHITES,
    "cold_kelvin": _TWO_WHITES,
    "warm_kelvin": _TWO_WHITES,
    "white_kelvin": (LightType.RGBW,),
    "interlock": (LightType.RGBW, LightType.RGBWW),
    "order": tuple(light_type for light_type in LightType if light_type.roles),
}


def applies(key: str, light_type: LightType) -> bool:
    """Return whether a setting makes a difference to a type of light."""
    return light_type in _ONLY_FOR.get(key, LightType)


class TuningForm(Form):
    """Has what applies to a type of light, with a field for each colour's balance."""

    def __init__(
        self,
        hass: HomeAssistant,
        settings: Iterable[Setting[Any]],
        layout: FormLayout,
        light_type: LightType,
        before: Mapping[str, Any],
        references: Mapping[str, Selector[Any]],
    ) -> None:
        self._hass, self._type, self._before = hass, light_type, before
        rows = {setting.key: setting for setting in settings if applies(setting.key, light_type)}
        has_sensors = any(key in references and key in rows for key in SENSORS)
        for key in REFERENCES:
            if not (has_sensors if key in MOTION_DETAILS else key in references):
                rows.pop(key, None)
        roles = light_type.roles if _WHITE_BALANCE in rows else ()
        self._balances = [f"balance_{role}" for role in roles]
        # Only a file can give a light of one colour a balance. Then it stays, as a list.
        was_mono = before.get("type", LightType.MONO) == LightType.MONO
        if roles or not (was_mono and before.get(_WHITE_BALANCE)):
            rows.pop(_WHITE_BALANCE, None)
        balances = [Setting[float](key, BALANCE, 100) for key in self._balances]
        super().__init__([*rows.values(), *balances], layout, references)
        if any(before.get(key) for key in (*SENSORS, BUTTON)):
            self._opened = AUTOMATIC

    def values_of(self, stored: Mapping[str, Any]) -> dict[str, Any]:
        # By colour, so that red's balance does not pass to cold white when the type changes.
        roles = LightType(stored.get("type", self._type)).roles
        pairs = zip(roles, stored.get(_WHITE_BALANCE) or (), strict=False)
        balances = {f"balance_{role}": balance for role, balance in pairs}
        return super().values_of({**stored, **balances})

    def read(self, user_input: Mapping[str, Any], before: Mapping[str, Any] = {}) -> dict[str, Any]:
        typed = super().read(user_input, before or self.values_of(self._before))
        values = self._without_unused_references(typed)
        if USE.key in values and values[USE.key] == self.settings[USE.key].default:
            del values[USE.key]
        balance = [values.pop(key, 100) for key in self._balances]
        return values | {_WHITE_BALANCE: balance} if set(balance) - {100} else values

    def _without_unused_references(self, values: Mapping[str, Any]) -> dict[str, Any]:
        had_motion, has_motion = (any(map(part.get, SENSORS)) for part in (self._before, values))
        kept = {}
        for key, value in values.items():
            if key in MOTION_DETAILS and had_motion and not has_motion:
                continue
            if key not in REFERENCES or value not in (self.settings[key].default, []):
                kept[key] = value
        return kept

    def refuse(self, error: SettingsError) -> None:
        super().refuse(error)
        if error.path[2:] == ("channels",) and error.code == "used_twice":
            code = "channel_taken" if "other" in error.details else "channel_twice"
            self.errors = dict.fromkeys(self.errors, code)
        elif error.path[2:] == ("motion",):
            code = "motion_id_taken" if error.code == "id_taken" else error.code
            self._opened, self.errors = AUTOMATIC, {AUTOMATIC: code}
        elif (key := ".".join(error.path[2:])) in REFERENCES:
            # The error stands above the field's whole section, so it has to name the field.
            self.placeholders["label"] = setting_label(self._hass, key)
            if error.code == "used_twice":
                self.errors = dict.fromkeys(self.errors, "sensor_used_twice")
