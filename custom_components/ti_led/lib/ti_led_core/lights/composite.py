"""Two layers as one: a light that is on for a while, over what it will go back to."""

from collections.abc import Callable

from .mix import by_color, by_pixel
from .model import LightSettings, LightType
from .values import LightValues, Mix, widened
from .whites import through_dark, within_whites


def composite(
    light: LightSettings, below: LightValues, above: LightValues, opaque_at: float
) -> LightValues:
    """Return values in which each pixel is as bright as the brighter of its two.

    Its colour goes over to the upper one as that nears the brightness `opaque_at`. So blue over
    red is blue, and not purple.
    """
    if not below.level:
        return above
    count = light.pixel_count
    # Two whites add up to one light. A colour is as bright as its strongest LED.
    strength: Callable[[Mix], float] = sum if light.type is LightType.CWWW else max
    shown, mixes = [], []
    pairs = zip(_pixels(light, below, count), _pixels(light, above, count), strict=True)
    for (low, low_mix), (high, high_mix) in pairs:
        under, over = light.curve.intensity(low), light.curve.intensity(high)
        is_below = under * strength(low_mix) > over * strength(high_mix)
        brightness, mix = (low, low_mix) if is_below else (high, high_mix)
        under *= max(0, 1 - high / opaque_at)
        hue = [under * a + over * b for a, b in zip(low_mix, high_mix, strict=True)]
        if light.type.roles and any(hue):
            mix = [share * strength(mix) / strength(hue) for share in hue]
            if (excess := max(mix)) > 1:
                # One white takes over from two, so it must be brighter than either was.
                brightness = light.curve.brightness(light.curve.intensity(brightness) * excess)
                mix = [share / excess for share in mix]
            mix = within_whites(light, through_dark(mix) if light.interlock else mix)
        shown.append(brightness)
        mixes.append(mix)
    level = max(below.level, above.level, *shown)
    return LightValues(
        level, [level and brightness / level for brightness in shown], by_color(mixes)
    )


def _pixels(light: LightSettings, values: LightValues, count: int) -> list[tuple[float, Mix]]:
    size = light.color_count
    mixes = by_pixel(widened(values.mix, size * count), size)
    levels = (values.level * gain for gain in widened(values.gains, count))
    return list(zip(levels, mixes, strict=True))
