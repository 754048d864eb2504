"""From the name of an effect in a state to the effect as one light shows it."""

from collections.abc import Sequence
from colorsys import hsv_to_rgb
from dataclasses import replace
from functools import lru_cache

from ..limits import MIN_BLINK_PERIOD_S
from .colors import parts_of
from .curve import FULL
from .effects import NO_EFFECT, PIXELS, STEADY, Blink, Effect
from .effects.pictures import Picture, Step, StepSequence, Still, Stream
from .effects.random_sequence import HUES
from .mix import by_color, color_mix, mix_of
from .model import LightSettings
from .state import LightState, resized
from .values import Color, Hue, Mix

# Red, a fiery orange and amber, before a sunrise reaches the light's own colour.
_DAWN = ((255, 0, 0), (255, 50, 0), (255, 140, 0))
_PURE_HUES = [tuple(map(round, hsv_to_rgb(hue / HUES, 1, FULL))) for hue in range(HUES)]


def effect_for(light: LightSettings, state: LightState, speed: float) -> Effect:
    """Return the effect that a state names, at its period and a strip's speed."""
    if state.effect == NO_EFFECT or (state.effect == PIXELS and not state.pixels):
        return STEADY
    if state.effect == PIXELS:
        return Picture(still=_still(light, state.pixels))
    effect = light.effect(state.effect)
    if isinstance(effect, Stream):
        is_dark = light.stream and light.stream.idle != "light"
        return replace(effect, palette=((0,) * light.color_count,) if is_dark else ())
    if effect.colors or effect.ONCE or isinstance(effect, Picture | StepSequence):
        # Without its channels, so that lights of one kind share the result.
        kind = replace(light, channels=tuple(range(len(light.channels))), named_effects=())
        effect = _for_light(effect, kind)
    if (speed == 1 and not state.period) or not effect.MOVES:
        return effect
    period_s = (state.period or effect.period_s) / speed
    return replace(effect, period_s=max(period_s, MIN_BLINK_PERIOD_S))


@lru_cache(maxsize=256)
def _for_light(effect: Effect, light: LightSettings) -> Effect:
    if isinstance(effect, Picture):
        return Picture(still=_still(light, _parts(light, effect.pixels)))
    if isinstance(effect, StepSequence):
        steps = effect.steps
        if any(step.picks_color for step in steps):
            effect = replace(effect, palette=tuple(_mix(light, color) for color in _PURE_HUES))
        return _as_blink(effect, light) or effect.shown_by(lambda at: _step_still(light, steps[at]))
    if light.type.color_letters:
        palette = tuple(_mix(light, color) for color in effect.colors or _DAWN)
    else:
        # Only a sunrise comes here. Two whites start from the warm one.
        warmest = LightState(kelvin=light.warm_kelvin)
        palette = (tuple(mix_of(light, warmest)),) if light.type.has_two_whites else ()
    return replace(effect, palette=palette, gamma=light.gamma)


def _mix(light: LightSettings, rgb: Color) -> Mix:
    return tuple(color_mix(light, _parts(light, [rgb])[0]))


def _parts(light: LightSettings, pixels: Sequence[Color]) -> list[Color]:
    """Return levels and colours as a part for each of the light's LEDs."""
    return [
        parts_of(light, Hue("rgb", pixel)) if len(pixel) == 3 else resized(light, pixel)
        for pixel in pixels
    ]


def _still(light: LightSettings, pixels: Sequence[Color]) -> Still:
    pixels = [*pixels, *[(0,) * len(pixels[0])] * (light.pixel_count - len(pixels))]
    if not light.type.color_letters:
        return Still(tuple(level / FULL for (level,) in pixels))
    return Still(mix=by_color(color_mix(light, pixel) for pixel in pixels))


def _step_still(light: LightSettings, step: Step) -> Still:
    still = _still(light, _parts(light, step.pixels)) if step.pixels else Still()
    if step.color:
        still = Still(mix=_mix(light, step.color))
    elif step.is_random_color:
        # The most that any of the hues has. The sequence puts the one that it drew in its place.
        still = Still(mix=tuple(map(max, *(_mix(light, color) for color in _PURE_HUES))))
    elif step.kelvin:
        still = Still(
            mix=tuple(mix_of(light, LightState(kelvin=light.nearest_kelvin(step.kelvin))))
        )
    return still._replace(gains=tuple(gain * step.gain for gain in still.gains))


def _as_blink(effect: StepSequence, light: LightSettings) -> Blink | None:
    """Return the blink that a sequence amounts to, since a chip may be able to time that."""
    steps = effect.steps
    switches = all(step.hold_s and not (step.transition_s or step.pixels) for step in steps)
    if effect.repeat or effect.RANDOM or not switches or [step.gain for step in steps] != [1, 0]:
        return None
    palette = (mix,) if (mix := _step_still(light, steps[0]).mix) else ()
    return Blink(effect.period_s, 100 * steps[0].hold_s / effect.period_s, palette=palette)
