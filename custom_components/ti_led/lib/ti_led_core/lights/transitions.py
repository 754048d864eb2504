"""What a command does to a layer: which of its fades it starts, and which it leaves running."""

from collections.abc import Callable

from . import sweep
from .effects import NO_EFFECT, Effect
from .effects.pictures import StepSequence
from .fade import GAIN, INSTANT_S, LEVEL, MIX, SHORTEST_S, SWEEP, Fade
from .layer import UNBOUNDED, Layer
from .mix import mix_of
from .model import LightCommand
from .next_state import next_state
from .state import LightState
from .values import UNDIMMED, LightValues

# Given an effect that begins now, it returns the moment that the effect counts from.
StartTime = Callable[[Effect, float], float]


def change(
    layer: Layer, state: LightState, command: LightCommand, now: float, start_time: StartTime
) -> None:
    """Send a layer on its way to the state that a command has given it.

    Only what the command names gets a new fade, from its present value. A light that goes from
    off to on, or back, restarts all of them. ON to a light that is already on restarts none.
    A strip's sweep goes with its level, so `sweep_from` names the level too.
    In a light that is going out, the fades of the gains and the mix only hold their values.
    """
    effect = _next_effect(layer, state, now)
    was_on, new_effect = layer.state.on, effect is not layer.effect and effect != layer.effect
    end = _end(layer, command, now, effect if new_effect else None)
    switches = state.on != was_on
    new_gains = switches or not state.on or new_effect
    new_colors = new_effect and (effect.has_colors or layer.effect.has_colors)
    new_mix = switches or not state.on or command.recolors or new_colors
    names_level = command.brightness is not None or bool(command.sweep_from and layer.sweep_s)
    new_level = switches or command.on is False or (state.on and names_level)

    origin = _origin(layer, now) if end > now or layer.fades or layer.sweep_s else None
    opacities = layer.opacities(now) if layer.sweep_s else []
    if layer.fades:
        _uncouple(layer, now, new_level=new_level, new_mix=new_mix)

    if new_effect:
        _start_effect(layer, effect, start_time(effect, now))
    layer.state = state
    if command.recolors:
        layer.mix = mix_of(layer.settings, state)
    if new_level:
        layer.stepping = command.brightness_step is not None
        level = origin.level if origin else 0
        if layer.sweep_s:
            _sweep(layer, command, level, opacities, (now, end), was_on=was_on)
        else:
            _fade_level(layer, level, now, end)

    if not (state.on or (origin and (any(origin.gains) or layer.hides))):
        # Turned off while dark, as between two blinks, it has nothing to fade out.
        layer.fades.clear()
        return
    if not state.on:
        # It keeps its colour until it is dark, whatever colour it is to have next time.
        end = max(now, layer.settled_at)
    if new_gains:
        layer.fade(GAIN, origin and origin.gains, UNDIMMED if layer.is_steady else None, now, end)
    if new_mix:
        layer.fade(MIX, origin and origin.mix, None if effect.has_colors else layer.mix, now, end)


def _uncouple(layer: Layer, now: float, *, new_level: bool, new_mix: bool) -> None:
    """Restart, from its present value, any fade whose pace depends on one that is being replaced.

    A picture that fades along with the level lags behind its own fade, and so does a level that
    `total_bounds` limits while the colour changes. Left alone, each would jump to catch up.
    """
    leaves_bounds = new_mix and layer.total_bounds is not UNBOUNDED
    if new_level or leaves_bounds:
        layer.end_crossfade(now)
    if leaves_bounds:
        layer.fades[LEVEL] = Fade((layer.level_at(now),), now, layer.fades[LEVEL].end)


def _next_effect(layer: Layer, state: LightState, now: float) -> Effect:
    """Return a state's effect. One that only changes its period goes on as the layer's own."""
    if state.period != layer.state.period and state.effect == layer.state.effect:
        layer.set_pace(state.period, layer.speed, now)
    return layer.effect_of(state)


def _end(layer: Layer, command: LightCommand, now: float, new_effect: Effect | None) -> float:
    """Return when the command's fades end."""
    seconds = layer.settings.transition_s if command.transition_s is None else command.transition_s
    if isinstance(new_effect, StepSequence):
        seconds = max(seconds, new_effect.lead_in_s)
    return now + seconds if seconds >= SHORTEST_S else now


def _start_effect(layer: Layer, effect: Effect, start: float) -> None:
    if not (isinstance(effect, StepSequence) and effect.repeat):
        layer.return_to = None
    elif not layer.return_to:
        # An interrupted sunrise or sunset counts as finished.
        layer.return_to = _state_after_effect(layer) if layer.effect.ONCE else layer.state
    layer.start_effect(effect, start, anywhere=effect.STAGGERED)


def command_for(state: LightState, transition_s: float | None = None) -> LightCommand:
    """Return a command that names every part of a state, so that each gets a fade."""
    return LightCommand(
        on=state.on,
        brightness=state.brightness,
        color=state.color,
        kelvin=state.kelvin,
        transition_s=transition_s,
    )


def _state_after_effect(layer: Layer) -> LightState:
    """Return the state that follows an effect that ends by itself."""
    stays_on = any(layer.resting_values().gains)
    return layer.return_to or layer.state._replace(on=stays_on, effect=NO_EFFECT, period=None)


def _origin(layer: Layer, now: float) -> LightValues | None:
    """Return the values that new fades start from, or None if the layer is dark."""
    if not layer.shown_level(now):
        return None
    return LightValues(layer.level_at(now), layer.gains_at(now), layer.mix_at(now))


def _fade_level(layer: Layer, origin: float, now: float, end: float) -> None:
    layer.level = layer.state.brightness if layer.state.on else 0
    layer.fade(LEVEL, (origin,), (layer.level,), now, end)


def _sweep(
    layer: Layer,
    command: LightCommand,
    level: float,
    opacities: list[float],
    times: tuple[float, float],
    *,
    was_on: bool,
) -> None:
    """Start a sweep, or merge one into the sweep that runs, and send the level on its way."""
    (now, end), on, running = times, layer.state.on, layer.fades.pop(SWEEP, None)
    # A strip that is fully lit keeps its direction, and will go out the way it came on. On stairs,
    # the sensor at the far end sends `sweep_from` too, as a person leaves.
    if on and (not was_on or (command.sweep_from and running)):
        layer.sweep_from = command.sweep_from or "start"
    recolors = command.recolors or MIX in layer.fades
    may_dim = not was_on and (layer.state.brightness < level or recolors)
    if on and (command.brightness or may_dim) and (top := max(opacities)):
        # A pixel at 50 % that fades in while the strip dims to 20 % would first get brighter.
        # So the brightest pixel is made fully opaque, and the level starts that much lower.
        # A new colour counts as dimming, since it takes some of a pixel's LEDs down.
        level, opacities = level * top, [opacity / top for opacity in opacities]
    swept = sweep.begin(opacities, on, layer.sweep_delays, end - now, now)
    if swept and running and on == was_on:
        swept = sweep.merge(running, swept, hasten=command.brightness is not None or not on)
    if swept:
        layer.fades[SWEEP] = swept
    if not on:
        _fade_level(layer, level, now, swept.end if swept else now)
    elif not was_on or command.brightness:
        # From dark the level is set at once, and the sweep alone fades each pixel in.
        _fade_level(layer, level, now, end if level else now)


def turn_off(layer: Layer, seconds: float | None, now: float, start_time: StartTime) -> None:
    """Start a layer's fade out."""
    off = LightCommand(on=False, transition_s=seconds)
    change(layer, next_state(layer, off), off, now, start_time)


def hasten_leaving(layer: Layer, seconds: float | None, now: float, start_time: StartTime) -> None:
    """Let a layer that is fading out be gone by the end of a command's own transition."""
    if now + (layer.settings.transition_s if seconds is None else seconds) < layer.settled_at:
        turn_off(layer, seconds, now, start_time)


def end_effect_if_over(layer: Layer, now: float, start_time: StartTime) -> None:
    """Go on from an effect that has ended by itself."""
    if now >= layer.effect_end - INSTANT_S:
        state = _state_after_effect(layer)
        # A sequence goes back to a whole state.
        change(
            layer, state, command_for(state) if layer.return_to else LightCommand(), now, start_time
        )
