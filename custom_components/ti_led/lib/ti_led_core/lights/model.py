"""What a light is, and what is asked of it."""

import math
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from .curve import FULL, Curve, curve_for
from .dice import Dice
from .effects import EFFECTS, STREAM, Blink, Effect, plain_blink
from .values import Color, Hue

# The modes of a colour that names no white LED.
HUE_MODES = ("hs", "rgb", "xy")
# The white that has all of red, green and blue.
_EVEN_KELVIN = 6600


class LightType(StrEnum):
    """How a light's channels combine."""

    MONO = "mono"
    CWWW = "cwww"
    RGB = "rgb"
    RGBW = "rgbw"
    RGBWW = "rgbww"

    @cached_property
    def roles(self) -> tuple[str, ...]:
        """The colour of each channel, in order. A mono light has any number of channels."""
        rgb, whites = ("red", "green", "blue"), ("cold", "warm")
        roles = {"cwww": whites, "rgb": rgb, "rgbw": (*rgb, "white"), "rgbww": (*rgb, *whites)}
        return roles.get(self, ())

    @property
    def color_letters(self) -> str:
        """The keys of a colour in JSON, in channel order; empty if the type has no colour."""
        return {"rgb": "rgb", "rgbw": "rgbw", "rgbww": "rgbcw"}.get(self, "")

    @property
    def has_two_whites(self) -> bool:
        """Whether it mixes a cold and a warm white."""
        return "warm" in self.roles

    @property
    def color_modes(self) -> tuple[str, ...]:
        """Home Assistant's names for the ways to set it. The last gives each of its LEDs.

        A light with whites takes a hue in any mode. Otherwise Home Assistant would take the white
        out of it itself, before gamma: a pink of (1, 0.22, 0.22) on rgb would be (1, 0, 0, 1).
        """
        if self.color_letters:
            return "color_temp", *(HUE_MODES if self.color_letters[3:] else ()), self.value
        return ("color_temp",) if self.has_two_whites else ("brightness",)


@dataclass(frozen=True, slots=True, kw_only=True)
class StreamSettings:
    """Where a strip listens for DDP, and to whom. With nobody in `allow`, to private addresses."""

    port: int
    listen: str
    allow: tuple[str, ...]
    # After so long a silence it shows its `light`, goes `dark`, or will `hold` the last frame.
    timeout_s: float = 2.5
    idle: str = "dark"
    # Its first byte in a frame.
    offset: int = 0


@dataclass(frozen=True, slots=True, kw_only=True)
class StripSettings:
    """What a strip has beyond a light."""

    # From one pixel to the next, as it turns on or off.
    sweep_s: float = 0
    stream: StreamSettings | None = None
    # So many neighbouring LEDs are one pixel.
    pixel_size: int = 1


@dataclass(frozen=True, slots=True, kw_only=True)
class MotionSettings:
    """What lights a light for a while."""

    # Each input's ID, with the end of the strip that it sweeps from.
    sensors: tuple[tuple[str, str | None], ...]
    hold_s: float
    brightness: int
    # An input's ID, or "night".
    only_if: str | None


@dataclass(frozen=True, slots=True, kw_only=True)
class LightSettings:
    """One light's channels and how brightness maps onto them."""

    type: LightType
    channels: tuple[int, ...]
    # Each channel's output at full brightness, in hardware steps, after limit and white balance.
    maxima: tuple[float, ...]
    gamma: float
    on_start: str
    cold_kelvin: int
    warm_kelvin: int
    # For a command that gives none.
    transition_s: float = 0
    # The output at brightness 1, as a share of the maxima.
    floor: float = 0
    constant_brightness: bool = False
    white_kelvin: int = 4000
    interlock: bool = False
    report_fades: bool = True
    on_brightness: int | None = None
    keep_effect: bool = False
    on_effect: str | None = None
    motion: MotionSettings | None = None
    # The IDs of the inputs that toggle and dim it.
    buttons: tuple[str, ...] = ()
    strip: StripSettings | None = None
    # The device's own effects by name, also those that this light cannot show.
    named_effects: tuple[tuple[str, Effect], ...] = ()
    # A running device gives all its lights its own.
    dice: Dice = field(default=Dice(0), repr=False, compare=False)
    curve: Curve = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "curve", curve_for(self.gamma, self.floor))

    @property
    def stream(self) -> StreamSettings | None:
        """Where it listens for DDP, if it does."""
        return self.strip.stream if self.strip else None

    @property
    def maxima_by_channel(self) -> dict[int, float]:
        """The same numbers as `maxima`."""
        return dict(zip(self.channels, self.maxima, strict=True))

    @property
    def color_count(self) -> int:
        """The channels of one LED. Only a strip has several LEDs."""
        return (len(self.type.roles) or 1) if self.strip else len(self.channels)

    @property
    def leds(self) -> tuple[tuple[int, ...], ...]:
        """Each LED's channels, in the order of the type's colours."""
        return _runs(self.channels, self.color_count)

    @property
    def pixels(self) -> tuple[tuple[int, ...], ...]:
        """Each pixel's channels: those of one LED, or of `pixel_size` LEDs in turn."""
        return _runs(self.channels, self.color_count * (self.strip.pixel_size if self.strip else 1))

    @property
    def pixel_count(self) -> int:
        """The length of `pixels`."""
        if not self.strip:
            return 1
        return math.ceil(len(self.channels) / (self.color_count * self.strip.pixel_size))

    @property
    def effects(self) -> list[str]:
        """The effects to offer, with the one that ends an effect first."""
        known = (*EFFECTS.items(), *self.named_effects)
        return [name for name, effect in known if self._can_show(effect)]

    def has(self, name: str) -> bool:
        """Return whether it can show an effect: one of `effects`, or a blink of any timing."""
        return (effect := self._find(name)) is not None and self._can_show(effect)

    def effect(self, name: str) -> Effect:
        """Return an effect that it `has`, as that is defined."""
        return self._find(name) or EFFECTS[name]

    def _find(self, name: str) -> Effect | None:
        named = (effect for own_name, effect in self.named_effects if own_name == name)
        return EFFECTS.get(name) or next(named, None) or plain_blink(name)

    def _can_show(self, effect: Effect) -> bool:
        if effect is EFFECTS[STREAM] and not self.stream:
            return False
        return effect.suits(self.pixel_count if self.strip else 0, len(self.type.roles) or 1)

    @property
    def day_brightness(self) -> int | None:
        """The brightness at which it comes on if its `on_effect` is a day.

        Not its last, which may have been set for a moment, and would scale every day to come.
        """
        is_day = self.on_effect and self.effect(self.on_effect).DAILY
        return self.on_brightness or FULL if is_day else None

    def keeps(self, name: str) -> bool:
        """Return whether an effect outlasts off and on. Blinks and those with an end never do."""
        if not (self.keep_effect and self.has(name)):
            return False
        effect = self.effect(name)
        return not isinstance(effect, Blink) and effect.duration_s == math.inf

    @property
    def kelvin_range(self) -> tuple[int, int]:
        """The warmest and the coldest white to offer."""
        if self.type.has_two_whites or not self.type.color_letters:
            return self.warm_kelvin, self.cold_kelvin
        return min(2000, self.plain_kelvin), max(_EVEN_KELVIN, self.plain_kelvin)

    @property
    def plain_kelvin(self) -> int:
        """The white that it makes with no tint, and in which it first comes on."""
        if self.type.has_two_whites:
            return round(2 / (1 / self.cold_kelvin + 1 / self.warm_kelvin))
        return _EVEN_KELVIN if self.type is LightType.RGB else self.white_kelvin

    def nearest_kelvin(self, kelvin: int) -> int:
        """Return the closest colour temperature that it can mix. Colour LEDs can mix any."""
        warmest, coldest = self.kelvin_range if self.type.has_two_whites else (1000, 40_000)
        return min(max(kelvin, warmest), coldest)


def _runs(channels: tuple[int, ...], size: int) -> tuple[tuple[int, ...], ...]:
    return tuple(channels[at : at + size] for at in range(0, len(channels), size))


@dataclass(frozen=True, slots=True, kw_only=True)
class LightCommand:
    """A checked command. What is None stays as it is."""

    on: bool | None = None
    toggle: bool = False
    brightness: int | None = None
    color: tuple[int, ...] | None = None
    # As in LightState.
    hue: Hue | None = None
    kelvin: int | None = None
    effect: str | None = None
    # The quoted name of an effect that was asked for and that the light lacks, and a hint.
    skipped_effect: tuple[str, str] | None = None
    transition_s: float | None = None
    flash_s: float | None = None
    # A counted blink. Any other is an effect.
    blink: Blink | None = None
    blink_count: int | None = None
    brightness_step: int | None = None
    # In brightness a second. 0 halts every fade.
    brightness_move: float | None = None
    # 0 cancels the timer.
    on_time_s: float | None = None
    sweep_from: str | None = None
    # As in LightState, with None for a pixel that stays. It comes with the effect `pixels`.
    pixels: tuple[Color | None, ...] | None = None
    period_s: float | None = None
    # Whether its timer ends in what the light showed before, rather than in off.
    restores: bool = False
    # Whether it has `"state": null`, and so changes how the light looks but not what it does.
    adjusts: bool = False
    # Whether it names a colour or a temperature.
    recolors: bool = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "recolors", bool(self.color or self.kelvin))

    @property
    def sets_brightness(self) -> bool:
        """Whether it names a brightness, a step or a move."""
        return bool(self.brightness or self.brightness_step is not None or self.brightness_move)
