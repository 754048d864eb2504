"""Puts a light back into a fade, a sunrise or a sunset that a command had interrupted."""

from .fade import SHORTEST_S
from .layer import Layer
from .light import Light, Resumption
from .relative import halt
from .stored import StoredLight
from .transitions import (
    StartTime,
    change,
    command_for,
    end_effect_if_over,
    hasten_leaving,
)


def rejoin(
    light: Light, movement: StoredLight, seconds: float | None, now: float, start_time: StartTime
) -> None:
    """Put a light back into an earlier movement, at the point that this has come to meanwhile."""
    light.expire(now)
    light.flash = light.resumption = None
    seconds = light.settings.transition_s if seconds is None else seconds
    if light.base_layer:
        # The timer's layer stays as it is, and the movement goes on beneath it.
        light.base_layer = _resumed(light, light.base_layer, movement, now, start_time)
        light.base_timer = light.base_timer or movement.timer
        return
    light.timer = light.timer or movement.timer
    if seconds < SHORTEST_S:
        light.leaving_layer = None
        light.layer = _resumed(light, light.layer, movement, now, start_time)
    else:
        # It fades to where the movement will be by then.
        ahead = _resumed(light, light.layer, movement, now + seconds, start_time)
        halt(ahead, now + seconds)
        command = command_for(ahead.state, seconds)
        if light.leaving_layer:
            hasten_leaving(light.leaving_layer, seconds, now, start_time)
        change(light.layer, ahead.state, command, now, start_time)
        light.resumption = Resumption(movement, now + seconds)


def _resumed(
    light: Light, old: Layer, movement: StoredLight, now: float, start_time: StartTime
) -> Layer:
    layer = light.restored(movement, now)
    layer.set_pace(layer.state.period, old.speed, None)
    if movement.effect_start is None and layer.effect == old.effect:
        layer.continue_effect(old)
    layer.expire(now)
    end_effect_if_over(layer, now, start_time)
    return layer
