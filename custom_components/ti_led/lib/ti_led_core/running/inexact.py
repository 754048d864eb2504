"""What a light reports while its chip cannot show it exactly."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..lights.curve import FULL, steps_for
from ..lights.light import Light
from ..lights.values import Color, widened


class Output(NamedTuple):
    """The brightness that a light is given, and its colour if that is another."""

    brightness: int
    color: Color | None


def output_of(
    light: Light, resting: Sequence[int], substitutes: Mapping[int, int]
) -> Output | None:
    """Return what a light is given instead of its resting steps, or None if it has those."""
    if not light.layer.state.on or substitutes.keys().isdisjoint(light.settings.channels):
        return None
    settings, values = light.settings, light.resting_values()
    # A strip reports its brightest pixel.
    index = max(
        range(len(light.leds)), key=lambda led: sum(resting[channel] for channel in light.leds[led])
    )
    channels, weights = light.leds[index], list(light.weights(values.mix))[index]
    wanted = [resting[channel] for channel in channels]
    given = [substitutes.get(channel, resting[channel]) for channel in channels]

    if not any(weights):
        return None
    strongest = weights.index(max(weights))
    intensity, color = given[strongest] / weights[strongest], None
    if not settings.type.roles:
        intensity = sum(given) / sum(weights)
    elif given != steps_for(intensity, weights) and not light.layer.effect.has_colors:
        maxima = settings.maxima_by_channel
        shares = [steps / maxima[channel] for steps, channel in zip(given, channels, strict=True)]
        intensity = max(intensity, *shares)
        color = tuple(round(FULL * (share / intensity) ** (1 / settings.gamma)) for share in shares)
    if wanted == steps_for(intensity, weights):
        return Output(light.layer.state.brightness, color)
    gain = widened(values.gains, len(light.leds))[index] or 1
    return Output(min(max(1, round(settings.curve.brightness(intensity) / gain)), FULL), color)
