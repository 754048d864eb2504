"""`after: restore`: a timer's layer over the light's own, to which the light goes back."""

from dataclasses import replace

from .curve import FULL
from .effects import NO_EFFECT
from .fade import LEVEL
from .layer import Layer
from .light import Light
from .model import LightCommand
from .next_state import next_state
from .transitions import StartTime, change, turn_off


def cover(light: Light, command: LightCommand, now: float, start_time: StartTime) -> None:
    """Turn on a layer above the light's own, which becomes the base layer and goes on beneath."""
    if not light.base_layer:
        below, above, light.base_timer = light.layer, light.leaving_layer, light.timer
        plain = below.state._replace(effect=NO_EFFECT, period=None)
        # The layer of the last such timer may still be fading out. It comes back from where it is.
        if not (above and above.opaque_at):
            above = Layer(light.settings, plain._replace(on=False), now, below.speed)
        state = next_state(Layer(light.settings, plain, now), command)
        light.layer, light.base_layer, light.leaving_layer = above, below, None
        below.opaque_at, below.hides, above.hides = 0, False, False
        color, kelvin = state.color, state.kelvin
    else:
        # Each such timer says afresh what is to show. Only a brightness that was turned down stays.
        light.layer.hides &= light.layer.is_steady and not command.sets_brightness
        state = next_state(light.layer, replace(command, effect=command.effect or NO_EFFECT))
        color, kelvin = command.color, command.kelvin
    light.layer.hides |= state.effect != NO_EFFECT
    base = light.base_layer
    if not light.layer.hides:
        # The state must not say 10 % while the light beneath shows at full.
        beneath = round(base.resting_brightness(now))
        state = state._replace(brightness=max(state.brightness, beneath))
    # A layer that hides another must not let it through on its way to a higher brightness.
    is_hiding = light.layer.hides and light.layer.state.on
    light.layer.opaque_at = min(state.brightness, light.layer.opaque_at if is_hiding else FULL)
    command = replace(command, brightness=state.brightness, color=color, kelvin=kelvin)
    change(light.layer, state, command, now, start_time)


def hide_base_layer(light: Light, now: float) -> None:
    """Hide the base layer if the timer's has an effect or was turned down below it.

    Otherwise the brighter of the two shows, and the command would seem to do nothing.
    """
    layer, below = light.layer, light.base_layer
    if below and (not layer.is_steady or layer.state.brightness < round(below.shown_level(now))):
        layer.hides = True
        layer.opaque_at = min(layer.opaque_at, layer.state.brightness)


def cancel_restore(light: Light, command: LightCommand, now: float, start_time: StartTime) -> None:
    """Make the timer's layer the light's own, and put out the one beneath."""
    below = light.base_layer
    light.base_layer = light.timer = light.base_timer = None
    if light.layer.hides:
        # It goes at once. Fading out, what was hidden would come into sight.
        light.layer.hides = False
    elif below:
        light.leaving_layer = below
        # Behind the upper layer's sweep, so that no pixel goes dark before that reaches it.
        below.sweep_from = light.layer.sweep_from
        turn_off(below, command.transition_s, now, start_time)


def start_from_what_shows(layer: Layer, leaving: Layer, now: float) -> None:
    """Make a half-hidden layer as dim as it looks, or it would flare up as the other goes."""
    level = layer.level_at(now) * (1 - max(leaving.coverage(now)))
    layer.fade(LEVEL, (level,), (layer.level,), now, max(layer.settled_at, leaving.settled_at))
    leaving.hides = False
