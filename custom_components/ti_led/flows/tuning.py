"""The fields that tune one light, whether it is single, a group or a strip."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ..lib.ti_led_core.settings import BALANCE, LightType, Setting
from .form import Form
from .layout import FormLayout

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
        settings: Iterable[Setting[Any]],
        layout: FormLayout,
        light_type: LightType,
        offers: Callable[[str], bool],
        before: Mapping[str, Any],
    ) -> None:
        self._type = light_type
        shown = {
            setting.key: setting
            for setting in settings
            if applies(setting.key, light_type) and offers(setting.key)
        }
        roles = light_type.roles if _WHITE_BALANCE in shown else ()
        self._balances = [f"balance_{role}" for role in roles]
        # Only a file can give a light of one colour a balance. Then it stays, as a list.
        was_mono = before.get("type", LightType.MONO) == LightType.MONO
        if roles or not (was_mono and before.get(_WHITE_BALANCE)):
            shown.pop(_WHITE_BALANCE, None)
        balances = [Setting[float](key, BALANCE, 100) for key in self._balances]
        super().__init__([*shown.values(), *balances], layout)

    def values_of(self, stored: Mapping[str, Any]) -> dict[str, Any]:
        # By colour, so that red's balance does not pass to cold white when the type changes.
        roles = LightType(stored.get("type", self._type)).roles
        pairs = zip(roles, stored.get(_WHITE_BALANCE) or (), strict=False)
        balances = {f"balance_{role}": balance for role, balance in pairs}
        return super().values_of({**stored, **balances})

    def read(self, user_input: Mapping[str, Any]) -> dict[str, Any]:
        values = super().read(user_input)
        balance = [values.pop(key, 100) for key in self._balances]
        return values | {_WHITE_BALANCE: balance} if set(balance) - {100} else values
