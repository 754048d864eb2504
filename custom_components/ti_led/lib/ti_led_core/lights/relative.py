"""Commands whose meaning depends on what the light shows: a toggle, a step, a move and a stop."""

from dataclasses import replace

from ..limits import MAX_TRANSITION_S
from . import sweep
from .curve import FULL
from .effects import NO_EFFECT, STEADY
from .fade import GAIN, LEVEL, MIX, SWEEP, Fade
from .layer import Layer
from .mix import mix_of, state_showing
from .model import LightCommand
from .report import followed_span

# A remote sends a stop at each release. One this soon after OFF belongs to the same press.
_RELEASE_S = 1
# A step counts from the end of a fade that has less than this to go, and else from what is seen.
_NEARLY_OVER_S = 1


def from_what_is_seen(layer: Layer, command: LightCommand, now: float) -> LightCommand:
    """Return the command with a toggle, a step or a move made absolute, and halt what it halts."""
    is_relative = command.brightness_step is not None or bool(command.brightness_move)
    if layer.fades or layer.effect.ONCE:
        # Under `report_fades`, a light is on until it is dark.
        looks_on = not layer.state.on and followed_span(layer, now) is not None
        if looks_on and command.toggle:
            return replace(command, toggle=False, on=False)
        lasts = not (command.flash_s or command.blink_count or command.restores or command.adjusts)
        if command.brightness_move == 0:
            out = None if layer.state.on else layer.fades.get(LEVEL)
            if not out or now - out.start > _RELEASE_S:
                halt(layer, now)
        elif lasts and ((looks_on and is_relative) or _ends_sunrise(layer, command)):
            halt(layer, now)
    if is_relative and layer.effect.DAILY and command.effect == NO_EFFECT:
        halt(layer, now, ends_day=True)
    return _made_absolute(layer, command, now) if is_relative else command


def _ends_sunrise(layer: Layer, command: LightCommand) -> bool:
    """Return whether a command ends a sunrise or a sunset where it stands."""
    if not layer.effect.ONCE or command.on is False or command.effect == layer.state.effect:
        return False
    if command.effect:
        return layer.settings.has(command.effect) and layer.settings.effect(command.effect).ONCE
    return command.sets_brightness


def _made_absolute(layer: Layer, command: LightCommand, now: float) -> LightCommand:
    """Return a step or a move as a brightness and a transition."""
    if not (layer.state.on or command.on):
        return command
    level = layer.shown_brightness(now)
    if rate := command.brightness_move:
        goal = FULL if rate > 0 else 1
        seconds = min(abs((goal - level) / rate), MAX_TRANSITION_S)
        return replace(command, brightness=goal, transition_s=seconds)
    if not layer.state.on or layer.settled_at < now + _NEARLY_OVER_S:
        level = layer.state.brightness
    elif layer.stepping:
        # Steps in one direction add up, although the fade of each has hardly begun.
        level = (min if (command.brightness_step or 0) < 0 else max)(level, layer.state.brightness)
    goal = min(max(round(level) + (command.brightness_step or 0), 1), FULL)
    return replace(command, brightness=goal)


def halt(layer: Layer, now: float, *, ends_day: bool = False) -> None:
    """Stop the fades, or a sunrise, and make the point that they have reached the state."""
    layer.end_crossfade(now)
    settings, was_on = layer.settings, layer.state.on
    level, gains, mix = layer.shown_level(now), layer.gains_at(now), layer.mix_at(now)
    opacities = layer.opacities(now) if SWEEP in layer.fades else []
    # A state has one brightness and one colour. A fade out of a picture cannot stop, and goes on.
    unfinished = {GAIN: gains, MIX: mix}
    if ends_effect := layer.effect.ONCE or ends_day:
        layer.effect, layer.state = STEADY, layer.state._replace(effect=NO_EFFECT, period=None)
    if layer.is_steady and len(gains) == 1:
        level *= unfinished.pop(GAIN)[0]
    # A light that is going out is not halted if that would light again what is already dark.
    if not (layer.fades or ends_effect) or (not was_on and (level <= 0.5 or 0 in opacities)):
        return
    state = layer.state._replace(on=True, brightness=max(1, round(level)))
    if (
        (MIX in layer.fades or ends_effect)
        and not layer.effect.has_colors
        and len(mix) == len(layer.mix)
        and any(mix)
    ):
        state = state_showing(settings, state, level, unfinished.pop(MIX))
    # While the light was going out these were held, so they start from here.
    layer.fades = {
        what: fade if was_on else Fade(unfinished[what], now, fade.end)
        for what, fade in layer.fades.items()
        if what in unfinished
    }
    layer.state, layer.level, layer.mix = state, state.brightness, mix_of(settings, state)
    if top := max(opacities, default=0):
        # The brightest pixel has set the level, and the others sweep up to it.
        opacities = [opacity / top for opacity in opacities]
        if swept := sweep.begin(opacities, 1, layer.sweep_delays, settings.transition_s, now):
            layer.fades[SWEEP] = swept
