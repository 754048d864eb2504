"""The most that each channel may give, for whatever drives it past its own light."""

from collections.abc import Collection

from ..lights.whites import within_whites
from .device import DeviceSettings

_COLORS = 3


def channel_limits(settings: DeviceSettings) -> dict[int, float]:
    """Return the share of its full output that each LED's channel may have, lowest first."""
    return {channel: ceiling.share for channel, ceiling in sorted(settings.ceilings.items())}


def shares_together(settings: DeviceSettings, channels: Collection[int]) -> dict[int, float]:
    """Return the share of its limit that each channel may have while all of these are lit.

    `constant_brightness` halves two whites. Where `interlock` must choose between colours and
    whites, the side of the earliest channel is lit and the other is left out.
    """
    shares = dict.fromkeys(channels, 1.0)
    leds = [
        (light, led)
        for entity in settings.lights.values()
        if (light := entity.light) and (light.interlock or light.constant_brightness)
        for led in light.leds
    ]
    is_color = {
        channel: index < _COLORS
        for light, led in leds
        if light.interlock
        for index, channel in enumerate(led)
    }
    colors_win = next((is_color[channel] for channel in channels if channel in is_color), True)
    for light, led in leds:
        wanted = [channel for channel in led if channel in shares]
        winners = [channel for channel in wanted if is_color.get(channel, colors_win) == colors_win]
        mix = within_whites(light, [float(channel in (winners or wanted)) for channel in led])
        mixed = dict(zip(led, mix, strict=True))
        shares |= {channel: mixed[channel] for channel in wanted}
    return {channel: share for channel, share in shares.items() if share}
