"""The form field for each kind of setting."""

from collections.abc import Collection, Iterable, Mapping
from itertools import groupby
from typing import Any

import probatio
from homeassistant.helpers import selector

from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import Setting, kinds
from .layout import field_name

# A number box would refuse 500ms, 2k2, 1MHz, 0.4A and 2700k.
_SPELT_UNITS = ("s", "Ω", "Hz", "mA", "K")
_PERCENT = kinds.Real(0, 100, "%")


class _NumberText(selector.TextSelector):
    """A text box for a number. The setting's kind reads what is typed."""

    def __call__(self, data: Any) -> Any:
        return data if type(data) in (int, float) else super().__call__(data)


class _NumberBox(selector.NumberSelector):
    """Leaves the range to the setting's kind. Home Assistant's refusal would not say what it is."""

    def __call__(self, data: Any) -> float:
        number: float = probatio.Coerce(float)(data)
        return number


def dropdown(
    options: Iterable[str] | Mapping[str, str],
    *,
    translation_key: str | None = None,
    multiple: bool = False,
    as_list: bool = False,
) -> selector.SelectSelector:
    """Return a choice among options, which a mapping gives labels to."""
    labels = options if isinstance(options, Mapping) else {option: option for option in options}
    config = selector.SelectSelectorConfig(
        options=[
            selector.SelectOptionDict(value=key, label=label) for key, label in labels.items()
        ],
        multiple=multiple,
        mode=selector.SelectSelectorMode.LIST if as_list else selector.SelectSelectorMode.DROPDOWN,
    )
    if translation_key:
        config["translation_key"] = translation_key
    return selector.SelectSelector(config)


def as_ranges(numbers: Iterable[int]) -> str:
    """Write ascending numbers as in `0-7, 12`."""
    runs = groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0])
    spans = ([number for _, number in run] for _, run in runs)
    return ", ".join(f"{span[0]}-{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)


def as_written(setting: Setting[Any], typed: object) -> object:
    """Return what a field holds as a file would have it, or raise SettingsError.

    The error's text, which the generator makes for each field, says what the field takes.
    """
    if typed is None:
        return None
    if isinstance(setting.kind, kinds.Level):
        typed = f"{typed}%"
    elif isinstance(setting.kind, kinds.Real | kinds.Kelvin) and isinstance(typed, str):
        typed = _with_decimal_point(setting, typed)
    try:
        setting.read(typed)
    except SettingsError as error:
        code = f"invalid_{field_name(setting.key)}"
        raise SettingsError(error.message, error.path, code, **_bounds(setting.kind)) from None
    return typed


def _with_decimal_point(setting: Setting[Any], typed: str) -> str:
    if not (readings := kinds.two_readings(typed)):
        return typed.replace(",", ".")
    # 1.500 mA is 1.5 in English and 1500 in German, so it is refused. 1.500 s is surely 1.5.
    unit = getattr(setting.kind, "unit", None)
    if unit in _SPELT_UNITS and (unit != "s" or "," in typed):
        details = {"typed": typed.strip(), "first": readings[0], "second": readings[1]}
        raise SettingsError("", setting.key.split("."), "two_readings", **details)
    return typed


def _bounds(kind: object) -> dict[str, str]:
    match kind:
        case kinds.Real():
            high = f"{kind.high:.10g} {kind.unit or ''}".strip()
            return {"low": f"{kind.low:.10g}", "high": high}
        case kinds.Level():
            return _bounds(_PERCENT)
        case kinds.Kelvin():
            return _bounds(kinds.KELVINS)
        case kinds.ChannelMap():
            return _bounds(kind.value)
    return {}


def _number_box(kind: kinds.Real) -> selector.Selector[Any]:
    if isinstance(kind, kinds.GpioLine):
        return _NumberText()
    if kind.unit in _SPELT_UNITS:
        return _NumberText(selector.TextSelectorConfig(suffix=kind.unit))
    config = selector.NumberSelectorConfig(
        min=kind.low,
        max=kind.high,
        step=1 if isinstance(kind, kinds.Whole) else "any",
        mode=selector.NumberSelectorMode.BOX,
    )
    if kind.unit:
        config["unit_of_measurement"] = kind.unit
    return _NumberBox(config)


def _is_inherited_flag(setting: Setting[Any]) -> bool:
    """Whether it can be yes, no or left to the chip, which is one more than a toggle shows."""
    return isinstance(setting.kind, kinds.Flag) and setting.default is None


def field_for(  # noqa: C901, PLR0911 - a table
    setting: Setting[Any], answering: Collection[int] = ()
) -> selector.Selector[Any]:
    """Return a setting's field. Of I2C addresses, those that are `answering` get a tick."""
    match kind := setting.kind:
        case _ if _is_inherited_flag(setting):
            return dropdown(("on", "off"), translation_key="flag")
        case kinds.Flag():
            return selector.BooleanSelector()
        case kinds.Real():
            return _number_box(kind)
        case kinds.Level():
            return _number_box(_PERCENT)
        case kinds.Kelvin():
            return _NumberText(selector.TextSelectorConfig(suffix="K"))
        case kinds.Choice():
            return dropdown(kind.options, translation_key=field_name(setting.key))
        case kinds.NumberChoice():
            return dropdown(
                {shown(setting, option): f"{option:.2f} {kind.unit}" for option in kind.options}
            )
        case kinds.Address():
            labels = {}
            for address in kind.options:
                text = shown(setting, address)
                labels[text] = f"{text} ✓" if address in answering else text
            return dropdown(labels)
        case kinds.ListOf(item=kinds.Choice() as item):
            return dropdown(item.options, translation_key=field_name(setting.key), multiple=True)
        case kinds.ListOf(item=kinds.Whole() as item):
            return dropdown(map(str, range(int(item.low), int(item.high) + 1)), multiple=True)
        case _:
            return _NumberText()


def shown(setting: Setting[Any], value: Any) -> Any:  # noqa: PLR0911 - a table
    """Return a checked value as its field holds it."""
    match setting.kind:
        case _ if _is_inherited_flag(setting):
            return "on" if value else "off"
        case kinds.Address():
            return f"0x{value:02X}"
        case kinds.Real() if value == 0 and isinstance(field_for(setting), _NumberText):
            # The front end shows the number 0 as an empty box, and then refuses to submit it.
            return "0"
        case kinds.Level():
            return round(value / 255 * 100, 1)
        case kinds.NumberChoice():
            return f"{value:.2f}"
        case kinds.ListOf(item=kinds.Choice() | kinds.Whole() | kinds.InputId()):
            return [str(item) for item in value]
        case kinds.ListOf():
            return ", ".join(
                f"{item:g}" if isinstance(item, float) else str(item).strip() for item in value
            )
        case kinds.ChannelMap():
            return ", ".join(f"{channel}: {item}" for channel, item in sorted(value.items()))
        case _:
            return value
