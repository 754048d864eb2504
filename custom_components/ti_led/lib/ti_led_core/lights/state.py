"""A light's state, and how it is stored and published."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, ClassVar, Self

from .. import limits
from ..errors import SettingsError
from ..schema.kinds import Flag, Real, Text, Whole
from .curve import FULL
from .effects import CUSTOM_BLINK, NO_EFFECT, PIXELS, Blink
from .model import LightSettings, LightType
from .values import Color

_PART, _BRIGHTNESS, _KELVIN = Whole(0, FULL), Whole(1, FULL), Whole(1000, 40_000)
_PERIOD = Real(limits.MIN_BLINK_PERIOD_S, limits.MAX_BLINK_PERIOD_S)
_DUTY = Real(limits.MIN_BLINK_DUTY, limits.MAX_BLINK_DUTY)


def _color(parts: Any) -> Color:
    return tuple(map(_PART, parts))


def _blink(data: Mapping[str, Any]) -> Blink:
    return Blink(_PERIOD(data["period"]), duty=_DUTY(data["duty"]))


# How each field is read from plain data. One that is absent or null has its default.
_READERS: dict[str, Callable[[Any], Any]] = {
    "on": Flag(),
    "brightness": _BRIGHTNESS,
    "color": lambda parts: color if any(color := _color(parts)) else None,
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
    custom_blink: Blink = Blink(1)  # noqa: RUF009 - immutable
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
        return "color_temp" if self.kelvin else light_type.color_modes[-1]

    @property
    def extras(self) -> dict[str, Any]:
        """Those of EXTRAS that have a value."""
        return {key: it for key in self.EXTRAS if (it := getattr(self, key)) is not None}

    def to_data(self) -> dict[str, Any]:
        """Return it as it is stored."""
        return {
            "on": self.on,
            "brightness": self.brightness,
            "color": self.color and list(self.color),
            "kelvin": self.kelvin,
            "effect": self.effect,
            "blink": {"period": self.custom_blink.period_s, "duty": self.custom_blink.duty},
            **({"pixels": [list(it) for it in self.pixels]} if self.pixels else {}),
            **({"period": self.period} if self.period else {}),
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        """Read what `to_data` gave, or raise ValueError."""
        try:
            given = {key: it for key, it in data.items() if it is not None}
            fields: dict[str, Any] = {
                key: _READERS[key](given[key])
                for key in {"on", "brightness", *given} & _READERS.keys()
            }
            return cls(**fields, custom_blink=_blink(given.get("blink", {"period": 1, "duty": 50})))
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
        elif self.color:
            report["color"] = dict(zip(light.type.color_letters, self.color, strict=True))
        if self.effect == CUSTOM_BLINK:
            report["blink"] = self.to_data()["blink"]
        if self.effect == PIXELS:
            report["pixels"] = [it if it[1:] else it[0] for it in self.pixels]
        return report | self.extras

    @classmethod
    def from_report(cls, report: Mapping[str, Any], light: LightSettings) -> "LightState":
        """Read what `to_report` gave, or raise ValueError."""
        color, pixels = report.get("color"), report.get("pixels")
        data = {**report, "on": report.get("state"), "kelvin": report.get("color_temp")}
        if isinstance(color, Mapping):
            data["color"] = [color.get(letter, 0) for letter in light.type.color_letters]
        if isinstance(pixels, list):
            data["pixels"] = [it if isinstance(it, list) else [it] for it in pixels]
        return fitted(light, cls.from_data(data))


def fitted(light: LightSettings, state: LightState) -> LightState:
    """Return what still suits a light of a state that it had under other settings."""
    color, kelvin, letters = state.color, state.kelvin, light.type.color_letters
    if color and len(color) != len(letters):
        color = _recolored(color, letters)
    kelvin = light.nearest_kelvin(kelvin) if kelvin and light.type.roles else None
    if color is None and light.type.has_two_whites:
        kelvin = kelvin or round(2 / (1 / light.cold_kelvin + 1 / light.warm_kelvin))
    elif color is None and letters:
        color = (FULL,) * 3 if light.type is LightType.RGB else (0, 0, 0, FULL)
    effect = state.effect
    stays = effect in (NO_EFFECT, CUSTOM_BLINK) or effect in light.effects
    stays &= state.on or light.keeps(effect)
    pixels = state.pixels[: len(light.pixels)] if light.strip else ()
    return state._replace(
        color=color,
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
        return tuple(pixel[0] * (letter in "cw" or not letters[3:]) for letter in letters)
    return (*pixel[:3], *[0] * len(letters))[: len(letters)]
