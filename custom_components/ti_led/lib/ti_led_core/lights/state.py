"""A light's state, and how it is stored and published."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, ClassVar, Self

from .. import limits
from ..errors import SettingsError
from ..schema.kinds import Flag, Real, Text, Whole
from .colors import parts_of
from .curve import FULL
from .effects import NO_EFFECT, PIXELS, name_of_blink
from .model import HUE_MODES, LightSettings, LightType
from .values import Color, Hue

_PART, _BRIGHTNESS, _KELVIN = Whole(0, FULL), Whole(1, FULL), Whole(1000, 40_000)
_PERIOD = Real(limits.MIN_BLINK_PERIOD_S, limits.MAX_BLINK_PERIOD_S)
_DUTY = Real(limits.MIN_BLINK_DUTY, limits.MAX_BLINK_DUTY)
_WHITES = {LightType.RGB: (FULL, FULL, FULL), LightType.RGBW: (0, 0, 0, FULL)}
_HUE_VALUES = {"h": Real(0, 360), "s": Real(0, 100), "x": Real(0, 1), "y": Real(0.001, 1)}


def _color(parts: Any) -> Color:
    return tuple(map(_PART, parts))


def _hue(data: Mapping[str, Any]) -> Hue:
    """Read a colour by its letters, as in {"h": 350, "s": 25}."""
    for mode in HUE_MODES:
        if data.keys() == set(mode):
            return Hue(mode, tuple(_HUE_VALUES.get(letter, _PART)(data[letter]) for letter in mode))
    raise ValueError("a colour has the wrong letters")


def _by_letters(hue: Hue) -> dict[str, float]:
    return dict(zip(hue.mode, hue.values, strict=True))


def _migrated(data: dict[str, Any]) -> dict[str, Any]:
    """Up to version 3, a blink's own timing was stored beside its name."""
    if data.get("effect") != "blink_custom" or "blink" not in data:
        return data
    timing = _PERIOD(data["blink"]["period"]), _DUTY(data["blink"]["duty"])
    return data | {"effect": name_of_blink(*timing)}


# How each field is read from plain data. One that is absent or null has its default.
_READERS: dict[str, Callable[[Any], Any]] = {
    "on": Flag(),
    "brightness": _BRIGHTNESS,
    "color": lambda parts: color if any(color := _color(parts)) else None,
    "hue": _hue,
    "kelvin": _KELVIN,
    "effect": Text(),
    "pixels": lambda pixels: tuple(map(_color, pixels)),
    "output_brightness": _BRIGHTNESS,
    "output_color": _color,
    "period": Real(limits.MIN_BLINK_PERIOD_S, limits.MAX_PERIOD_S),
    "target_brightness": _PART,
    "off_at": lambda text: datetime.fromisoformat(text).isoformat(),
}


@dataclass(frozen=True)
class LightState:
    """What was asked of a light. Brightness and colour stay while it is off."""

    on: bool = False
    brightness: int = FULL
    color: Color | None = None
    # When set, it counts and `color` does not.
    kelvin: int | None = None
    effect: str = NO_EFFECT
    # On a light with whites, what `color` was asked for as, unless that was part by part.
    hue: Hue | None = None
    # What the chip gives instead of `brightness` and `color`; None while the light is exact.
    output_brightness: int | None = None
    output_color: Color | None = None
    # What the effect `pixels` shows: each pixel's parts, or for a strip without colour its level.
    pixels: tuple[Color, ...] = ()
    # The seconds of the effect's cycle, where they are not its usual ones.
    period: float | None = None
    # Where a long fade is going, while `report_fades` has `brightness` follow it. 0 is off.
    target_brightness: int | None = None
    # When its timer runs out, in ISO 8601.
    off_at: str | None = None

    # The fields that Home Assistant's lights lack, and that are its attributes there.
    EXTRAS: ClassVar = (
        "output_brightness",
        "output_color",
        "period",
        "target_brightness",
        "off_at",
    )

    def _replace(self, **changes: object) -> Self:
        """Return a copy with changes. `dataclasses.replace` would double the cost of a scene."""
        copy = object.__new__(type(self))
        copy.__dict__.update(self.__dict__, **changes)
        return copy

    def color_mode(self, light_type: LightType) -> str:
        """Return which of the type's colour modes is in force."""
        if self.kelvin:
            return "color_temp"
        return self.hue.mode if self.hue else light_type.color_modes[-1]

    @property
    def extras(self) -> dict[str, Any]:
        """Those of EXTRAS that have a value."""
        return {key: value for key in self.EXTRAS if (value := getattr(self, key)) is not None}

    def to_data(self) -> dict[str, Any]:
        """Return it as it is stored."""
        return {
            "on": self.on,
            "brightness": self.brightness,
            "color": self.color and list(self.color),
            "kelvin": self.kelvin,
            "effect": self.effect,
            **({"hue": _by_letters(self.hue)} if self.hue else {}),
            **({"pixels": [list(pixel) for pixel in self.pixels]} if self.pixels else {}),
            **({"period": self.period} if self.period else {}),
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        """Read what `to_data` gave, or raise ValueError."""
        try:
            given = _migrated({key: value for key, value in data.items() if value is not None})
            fields: dict[str, Any] = {
                key: _READERS[key](given[key])
                for key in {"on", "brightness", *given} & _READERS.keys()
            }
            return cls(**fields)
        except KeyError as error:
            raise ValueError(f"{error} is missing") from None
        except (AttributeError, TypeError, SettingsError) as error:
            raise ValueError(f"a part has the wrong form ({error})") from None

    def to_report(self, light: LightSettings) -> dict[str, Any]:
        """Return it as it is published, in Home Assistant's JSON light schema."""
        report: dict[str, Any] = {
            "state": "ON" if self.on else "OFF",
            "brightness": self.brightness,
            "color_mode": self.color_mode(light.type),
            "effect": self.effect,
        }
        if self.kelvin:
            report["color_temp"] = self.kelvin
        elif self.hue:
            report["color"] = _by_letters(self.hue)
        elif self.color:
            report["color"] = dict(zip(light.type.color_letters, self.color, strict=True))
        if self.effect == PIXELS:
            report["pixels"] = [pixel if pixel[1:] else pixel[0] for pixel in self.pixels]
        return report | self.extras

    @classmethod
    def from_report(cls, report: Mapping[str, Any], light: LightSettings) -> "LightState":
        """Read what `to_report` gave, or raise ValueError."""
        color, pixels = report.get("color"), report.get("pixels")
        data = {**report, "on": report.get("state"), "kelvin": report.get("color_temp")}
        if light.type.color_letters[3:] and report.get("color_mode") in HUE_MODES:
            data["hue"], data["color"] = color, None
        elif isinstance(color, Mapping):
            data["color"] = [color.get(letter, 0) for letter in light.type.color_letters]
        if isinstance(pixels, list):
            data["pixels"] = [pixel if isinstance(pixel, list) else [pixel] for pixel in pixels]
        return fitted(light, cls.from_data(data))


def fitted(light: LightSettings, state: LightState) -> LightState:
    """Return what still suits a light of a state that it had under other settings."""
    color, kelvin, letters = state.color, state.kelvin, light.type.color_letters
    if state.hue and letters:
        color = parts_of(light, state.hue)
    elif color and len(color) != len(letters):
        color = _recolored(color, letters)
    kelvin = light.nearest_kelvin(kelvin) if kelvin and light.type.roles else None
    if color is None and light.type.roles:
        # As a temperature, since "warmer" needs one to start from.
        kelvin = kelvin or light.plain_kelvin
        color = _WHITES.get(light.type)
    effect = state.effect
    stays = light.has(effect)
    stays &= state.on or light.keeps(effect)
    pixels = state.pixels[: light.pixel_count] if light.strip else ()
    return state._replace(
        color=color,
        hue=state.hue if letters[3:] else None,
        kelvin=kelvin,
        effect=effect if stays else NO_EFFECT,
        period=state.period if stays else None,
        pixels=tuple(resized(light, pixel) for pixel in pixels),
    )


def _recolored(color: Color, letters: str) -> Color | None:
    """Return a colour for another type of light. None is white, which each makes its own way."""
    rgb, white = color[:3], max(color[3:], default=0)
    if not letters or len(set(rgb)) == 1:
        return None
    if letters[3:]:
        return (*rgb, white, 0)[: len(letters)]
    return tuple(min(FULL, part + white) for part in rgb)


def resized(light: LightSettings, pixel: Color) -> Color:
    """Return a picture's pixel with the parts that a light has. A bare level is white."""
    letters = light.type.color_letters
    if len(pixel) == len(letters) or not letters:
        return pixel if letters else (max(pixel, default=0),)
    if len(pixel) == 1:
        # On the white LEDs, where there are any.
        return tuple(pixel[0] if letter in "cw" or not letters[3:] else 0 for letter in letters)
    return (*pixel[:3], *[0] * len(letters))[: len(letters)]
