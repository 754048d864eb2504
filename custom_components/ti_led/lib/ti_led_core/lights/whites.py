"""White LEDs beside coloured ones: what a temperature looks like, and who makes which part."""

import math
from collections.abc import Sequence

from .curve import FULL
from .model import LightSettings
from .values import Mix

_RGB = 3
# Under `interlock`, the white LED alone stands for a white that needs no more tint than this.
_FAINT_TINT = 0.1


def black_body(kelvin: float) -> tuple[float, float, float]:
    """Return a temperature's red, green and blue, 0 to 255.

    It is Tanner Helland's fit, as in Home Assistant, so that both show the same colour.
    """
    hundreds = kelvin / 100
    if hundreds > 66:
        red, green = 329.6987 * (hundreds - 60) ** -0.1332, 288.1222 * (hundreds - 60) ** -0.07551
        return min(red, FULL), min(green, FULL), FULL
    blue = 138.5177 * math.log(hundreds - 10) - 305.0448 if hundreds > 20 else 0
    green = min(99.4708 * math.log(hundreds) - 161.1196, FULL)
    return FULL, green, FULL if hundreds == 66 else blue


def shares_of(light: LightSettings, parts: Sequence[float]) -> list[float]:
    """Return the linear light, 0 to 1, of parts from 0 to 255."""
    return [(part / FULL) ** light.gamma for part in parts]


def _white_leds(light: LightSettings) -> list[list[float]]:
    """Return the red, green and blue that each of the white LEDs stands for."""
    both = light.cold_kelvin, light.warm_kelvin
    kelvins = both if light.type.has_two_whites else (light.white_kelvin,)
    return [shares_of(light, black_body(kelvin)) for kelvin in kelvins]


def with_white(light: LightSettings, rgb: Sequence[float]) -> Mix:
    """Return the mix that looks like a colour of three parts, 0 to 255, on any colour light.

    The white LED takes over all that it can. That is worked out in linear light: split before
    gamma, pink would come out as red under far too much white.
    """
    shares = shares_of(light, rgb)
    whites = len(light.type.roles) - _RGB
    if not whites:
        return shares
    led = _white_leds(light)[0]
    white = min(
        share / led_share for share, led_share in zip(shares, led, strict=True) if led_share
    )
    tint = [max(0, share - white * led_share) for share, led_share in zip(shares, led, strict=True)]
    if light.interlock:
        tint, white = ([0.0] * _RGB, white) if max(tint) < white * _FAINT_TINT else (shares, 0)
    return [*tint, white, 0][: _RGB + whites]


def without_white(light: LightSettings, mix: Mix) -> Mix:
    """Return the red, green and blue that look like a mix. They can pass 1."""
    rgb = mix[:_RGB]
    for white, led in zip(mix[_RGB:], _white_leds(light), strict=False):
        rgb = [share + white * led_share for share, led_share in zip(rgb, led, strict=True)]
    return rgb


def within_whites(light: LightSettings, mix: Mix) -> Mix:
    """Apply `interlock` and `constant_brightness` to one pixel's mix."""
    if light.interlock:
        colors_win = max(mix[:_RGB]) > max(mix[_RGB:])
        mix = [share if (at < _RGB) == colors_win else 0.0 for at, share in enumerate(mix)]
    if not light.constant_brightness:
        return mix
    # Of 256 steps the whites share 255.501. One alone rounds up to 256, and two that both round up
    # cannot make 257.
    maximum = max(light.maxima[len(mix) - 2 : len(mix)])
    most, whites = (max(1, round(maximum)) - 0.499) / maximum, mix[-2] + mix[-1]
    # All channels are scaled alike, so that the hue stays.
    return mix if whites <= most else [share * most / whites for share in mix]


def through_dark(mix: Mix) -> Mix:
    """Apply `interlock` to one pixel in a fade: the colours go out, and then the white rises."""
    colors, whites = max(mix[:_RGB]), max(mix[_RGB:])
    if not (colors and whites):
        return mix
    left = (max(0, 1 - whites / colors), max(0, 1 - colors / whites))
    return [share * left[at >= _RGB] for at, share in enumerate(mix)]
