"""What a command makes of a state. It changes only what it names."""

from ..limits import MAX_BLINK_PERIOD_S
from .colors import color_of
from .curve import FULL
from .effect_choice import effect_for
from .effects import NO_EFFECT, PIXELS, name_of_blink, plain_blink
from .layer import Layer
from .mix import by_pixel
from .model import LightCommand
from .state import LightState
from .values import Color, widened


def next_state(layer: Layer, command: LightCommand) -> LightState:
    """Return a layer's state after a command."""
    light, state = layer.settings, layer.state
    on = not state.on if command.toggle else state.on if command.on is None else command.on
    effect = command.effect or state.effect
    if command.recolors and not command.effect and shows_other_colors(layer):
        effect = NO_EFFECT
    if not on and effect != NO_EFFECT and not light.keeps(effect):
        effect = NO_EFFECT
    period = command.period_s or (state.period if effect == state.effect else None)
    if period and period <= MAX_BLINK_PERIOD_S and (blink := plain_blink(effect)):
        effect, period = name_of_blink(period, blink.duty), None
    usual = light.on_brightness if on and not state.on else None
    if command.color:
        state = state._replace(color=command.color, hue=command.hue, kelvin=command.kelvin)
    elif command.kelvin:
        state = state._replace(kelvin=command.kelvin)
    if command.pixels is not None:
        state = state._replace(pixels=_picture(layer, command.pixels))
    return state._replace(
        on=on,
        brightness=command.brightness or usual or state.brightness,
        effect=effect,
        period=None if effect in (NO_EFFECT, PIXELS) else period,
    )


def shows_other_colors(layer: Layer) -> bool:
    """Return whether the effect has to end for a new colour to show."""
    if layer.state.effect == PIXELS:
        return bool(layer.settings.type.color_letters)
    effect = effect_for(layer.settings, layer.state, 1)
    return effect.has_colors and not effect.ONCE


def _picture(layer: Layer, given: tuple[Color | None, ...]) -> tuple[Color, ...]:
    """Return a picture with what the strip shows in place of each None."""
    shown = _shown_picture(layer) if None in given else []
    return tuple(shown[index] if pixel is None else pixel for index, pixel in enumerate(given))


def _shown_picture(layer: Layer) -> list[Color]:
    light, state, count = layer.settings, layer.state, layer.pixel_count
    dark = [(0,) * (len(light.type.color_letters) or 1)] * count
    effect = effect_for(light, state, 1)
    # An effect that moves has no picture to keep, so the last one stands in.
    if state.effect == PIXELS or effect.MOVES:
        return [*state.pixels, *dark]
    if not state.on and state.effect == NO_EFFECT:
        return dark
    gains, mix = effect.top(layer.mix)
    if not light.type.color_letters:
        return [(round(gain * FULL),) for gain in widened(gains, count)]
    size = light.color_count
    return [color_of(light, pixel) for pixel in by_pixel(widened(mix, size * count), size)]
