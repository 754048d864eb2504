"""From brightness and colour to hardware steps."""

from collections.abc import Sequence

from .effects import COLORLOOP
from .model import FULL, LightSettings, LightState

# A pure power curve gives the lowest levels the same step. Under this straight line it
# gives way, so that each of the 255 levels has a step of its own on a 12-bit chip.
_TOE = 1 / 16


def _intensity(brightness: float, gamma: float) -> float:
    level = brightness / FULL
    return max(float(level**gamma), level * _TOE)


def _mix(light: LightSettings, state: LightState) -> Sequence[float]:
    """Return each channel's share of the light, linear and 0 to 1."""
    count = len(light.channels)
    if state.effect == COLORLOOP:
        return (1, 1, 1, 0, 0)[:count]
    if state.kelvin:
        # Mireds, unlike kelvins, mix nearly in proportion.
        cold, warm = 1 / light.cold_kelvin, 1 / light.warm_kelvin
        warmth = (1 / state.kelvin - cold) / (warm - cold)
        stronger = max(warmth, 1 - warmth)
        return (0, 0, 0, (1 - warmth) / stronger, warmth / stronger)[-count:]
    if state.color:
        return [(part / FULL) ** light.gamma for part in state.color]
    return (1,) * count


def steps_for(light: LightSettings, state: LightState) -> tuple[int, ...]:
    """Return the hardware steps that show a state's brightness and colour."""
    wanted = [share * top for share, top in zip(_mix(light, state), light.ceilings, strict=True)]
    strongest = max(wanted)
    # Rounding the strongest channel first, and the others in ratio to it, keeps a dim hue.
    peak = max(1, round(strongest * _intensity(state.brightness, light.gamma)))
    return tuple(round(peak * part / strongest) for part in wanted)


def brightness_of(light: LightSettings, state: LightState, steps: Sequence[int]) -> int:
    """Return the brightness at which the state's colour gives as much light as `steps`."""
    full = sum(share * top for share, top in zip(_mix(light, state), light.ceilings, strict=True))
    intensity = sum(steps) / full
    level = min(float(intensity ** (1 / light.gamma)), intensity / _TOE, 1)
    return max(1, round(level * FULL))
