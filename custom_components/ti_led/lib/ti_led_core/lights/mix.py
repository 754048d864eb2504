"""Between a colour as people give it and a mix: each channel's share, linear and 0 to 1."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from operator import mul

from .colors import color_of, hue_of, parts_of
from .curve import FULL
from .model import LightSettings
from .state import LightState
from .values import Mix
from .whites import black_body, shares_of, with_white, within_whites, without_white

# A fainter colour is raised to this. Both are one step on any chip, and this is safe to divide by.
_FAINTEST = 1e-4
# Mixes whose shares are this close look alike.
_UNSEEN = 0.01


def mix_of(light: LightSettings, state: LightState) -> Mix:
    """Return the mix of a state's colour or white."""
    if state.kelvin and not light.type.has_two_whites:
        return with_white(light, black_body(state.kelvin))
    if state.kelvin:
        # Mireds, unlike kelvins, mix nearly in proportion.
        cold, warm = 1 / light.cold_kelvin, 1 / light.warm_kelvin
        warmth = (1 / state.kelvin - cold) / (warm - cold)
        stronger = max(warmth, 1 - warmth)
        whites = (0, 0, 0, (1 - warmth) / stronger, warmth / stronger)
        return within_whites(light, whites[-light.color_count :])
    if state.color:
        return color_mix(light, state.color)
    return (1,) * light.color_count


def color_mix(light: LightSettings, color: Sequence[int]) -> Mix:
    """Return the mix of a colour whose parts are 0 to 255."""
    mix = shares_of(light, color)
    if 0 < (strongest := max(mix)) < _FAINTEST:
        mix = [share * _FAINTEST / strongest for share in mix]
    return within_whites(light, mix)


def streamed_mix(light: LightSettings, values: Sequence[int], full: int) -> Mix:
    """Return the mix of a frame, whose linear values go pixel by pixel from 0 to `full`."""
    size = light.color_count
    if not (light.constant_brightness or light.interlock):
        return [value / full for first in range(size) for value in values[first::size]]
    pixels = (
        [value / full for value in values[at : at + size]] for at in range(0, len(values), size)
    )
    return by_color(within_whites(light, pixel) for pixel in pixels)


def by_color(mixes: Iterable[Mix]) -> tuple[float, ...]:
    """Return the mix of a strip, given that of each pixel."""
    return tuple(share for column in zip(*mixes, strict=True) for share in column)


def by_pixel(mix: Mix, size: int) -> list[Mix]:
    """Return each pixel's mix, given that of a strip with `size` colours."""
    count = len(mix) // size
    return [mix[pixel::count] for pixel in range(count)]


def total(light: LightSettings, mix: Mix) -> float:
    """Return the steps of all of a pixel's channels together, at full brightness."""
    return float(sum(map(mul, mix, light.maxima)))


def state_showing(light: LightSettings, state: LightState, level: float, mix: Mix) -> LightState:
    """Return the state whose steady light is closest to a point on the way of a fade.

    It has the colour mode of `state` if that can show the mix.
    """
    near = _in_same_mode(light, state, mix)
    if light.type.color_letters and _difference(mix_of(light, near), mix) > _UNSEEN:
        whites = _in_same_mode(light, state._replace(kelvin=light.plain_kelvin), mix)
        is_white = light.type.has_two_whites and not any(mix[:-2])
        near = whites if is_white else _by_parts(light, state, mix)
    return _as_bright(light, near, level, mix)


def state_near(light: LightSettings, state: LightState, level: float, mix: Mix) -> LightState:
    """Return the closest state that has the colour mode of `state`."""
    return _as_bright(light, _in_same_mode(light, state, mix), level, mix)


def _in_same_mode(light: LightSettings, state: LightState, mix: Mix) -> LightState:
    if not light.type.roles or tuple(mix) == tuple(mix_of(light, state)):
        return state
    if state.kelvin:
        return state._replace(kelvin=_kelvin_of(light, mix))
    if state.hue and any(parts := parts_of(light, hue := hue_of(light, state.hue.mode, mix))):
        return state._replace(hue=hue, color=parts)
    return _by_parts(light, state, mix)


def _by_parts(light: LightSettings, state: LightState, mix: Mix) -> LightState:
    # A mix that rounds to black keeps its hue, at the faintest that a colour can be.
    faintest = tuple(int(share == max(mix)) for share in mix)
    color = color if any(color := color_of(light, mix)) else faintest
    return state._replace(color=color, hue=None, kelvin=None)


def _kelvin_of(light: LightSettings, mix: Mix) -> int:
    """Return the white that is as warm as a mix, or the nearest that the light offers."""
    if light.type.has_two_whites and (whites := mix[-2] + mix[-1]) and not any(mix[:-2]):
        warmth = mix[-1] / whites
        return round(1 / ((1 - warmth) / light.cold_kelvin + warmth / light.warm_kelvin))
    red, green, blue = without_white(light, mix)
    warmest, coldest = light.kelvin_range

    def is_as_cold(kelvin: int) -> bool:
        its_red, *others = (part**light.gamma for part in black_body(kelvin))
        return bool(sum(others) * red >= (green + blue) * its_red)

    return warmest + bisect_left(range(warmest, coldest), True, key=is_as_cold)


def _difference(one: Mix, other: Mix) -> float:
    return max(abs(a / max(one) - b / max(other)) for a, b in zip(one, other, strict=True))


def _as_bright(light: LightSettings, state: LightState, level: float, mix: Mix) -> LightState:
    intensity = light.curve.intensity(level) * total(light, mix)
    brightness = light.curve.brightness(intensity / total(light, mix_of(light, state)))
    return state._replace(brightness=min(max(1, round(brightness)), FULL))
