"""What a command, a timer or the end of an effect does to a light's layers."""

from dataclasses import replace

from .cover import cancel_restore, cover, hide_base_layer, start_from_what_shows
from .curve import FULL
from .effects import FLASH, NO_EFFECT, Blink
from .fade import INSTANT_S
from .layer import Layer
from .light import Light
from .model import LightCommand
from .next_state import next_state
from .rejoin import rejoin
from .relative import from_what_is_seen
from .report import followed_span
from .stored import Timer
from .transitions import (
    StartTime,
    change,
    end_effect_if_over,
    hasten_leaving,
    turn_off,
)


def obey(light: Light, command: LightCommand, now: float, start_time: StartTime) -> None:
    """Apply a command."""
    light.expire(now)
    leaving = light.leaving_layer
    if leaving and leaving.hides and _names_level(command):
        start_from_what_shows(light.layer, leaving, now)
    if leaving and (command.toggle or command.brightness_step or command.brightness_move):
        _revive_if_brighter(light, leaving, now)
    command = from_what_is_seen(light.layer, command, now)
    if command.flash_s or command.blink_count:
        _flash(light, command, now, start_time)
        if command.on is not False:
            return
        command = replace(command, transition_s=0)
    else:
        light.flash = None
    if light.settings.on_effect and _comes_on_plainly(light.layer, command):
        settings = light.settings
        command = replace(command, effect=settings.on_effect, brightness=settings.day_brightness)
    if not command.restores and (_changes_look(command) or command.toggle or command.on is False):
        light.resumption = None
    if command.restores:
        cover(light, command, now, start_time)
    else:
        _change_look(light, command, now, start_time)
    if command.on_time_s and light.layer.state.on:
        light.timer = Timer(now + command.on_time_s, command.transition_s)
    elif command.on_time_s == 0 or not light.layer.state.on:
        light.timer = None


def _change_look(light: Light, command: LightCommand, now: float, start_time: StartTime) -> None:
    takes_over = light.base_layer and _takes_over(command)
    if takes_over:
        cancel_restore(light, command, now, start_time)
    elif light.leaving_layer and _names_level(command):
        hasten_leaving(light.leaving_layer, command.transition_s, now, start_time)
    change(light.layer, next_state(light.layer, command), command, now, start_time)
    if takes_over:
        light.narrow_to_gauge(now)
    elif light.base_layer and (command.sets_brightness or command.effect):
        hide_base_layer(light, now)


def _revive_if_brighter(light: Light, leaving: Layer, now: float) -> None:
    """Under `report_fades`, let a slowly leaving layer take the command if it is the brighter."""
    layer = light.layer
    if followed_span(leaving, now) and leaving.shown_brightness(now) > layer.shown_brightness(now):
        light.layer, light.leaving_layer = leaving, layer
        turn_off(layer, 0, now, lambda _, moment: moment)


def _flash(light: Light, command: LightCommand, now: float, start_time: StartTime) -> None:
    state, blink = next_state(light.layer, command), command.blink or Blink()
    level, seconds = state.brightness, blink.period_s * (command.blink_count or 0)
    if command.flash_s:
        blink, level, seconds = FLASH, command.brightness or FULL, command.flash_s
    lit, start = state._replace(on=True, brightness=level, effect=NO_EFFECT), start_time(blink, now)
    light.flash, light.flash_end = Layer(light.settings, lit, start), start + seconds
    light.flash.effect = blink


def _changes_look(command: LightCommand) -> bool:
    halts = command.brightness_move == 0
    names_effect = command.effect or command.skipped_effect
    return bool(command.sets_brightness or halts or command.recolors or names_effect)


def _comes_on_plainly(layer: Layer, command: LightCommand) -> bool:
    """Return whether a command turns a light on from off, and leaves to it what to show."""
    is_plain = not (_changes_look(command) or command.on_time_s)
    return bool(command.on or command.toggle) and not layer.state.on and is_plain


def _takes_over(command: LightCommand) -> bool:
    """Return whether a command ends a timer that goes back: OFF, a bare ON, or another timer."""
    switches = command.toggle or command.on is False or (command.on and not _changes_look(command))
    return bool(switches) or command.on_time_s is not None


def _names_level(command: LightCommand) -> bool:
    """Return whether a command says how bright a light is to be, or whether it is to be on."""
    switches = command.on is not None or command.toggle or command.on_time_s is not None
    return switches or (command.sets_brightness and not command.adjusts)


def catch_up(light: Light, now: float, start_time: StartTime) -> None:
    """Act on a timer that has run out, and on effects that have ended by themselves."""
    light.expire(now)
    if light.resumption and now >= light.resumption.at - INSTANT_S:
        rejoin(light, light.resumption.movement, 0, now, start_time)
    for layer in light.layers:
        end_effect_if_over(layer, now, start_time)
    timer = light.timer
    if timer and (now >= timer.off_at - INSTANT_S or not light.layer.state.on):
        light.resumption = light.resumption if light.base_layer else None
        turn_off(light.layer, timer.transition_s, now, start_time)
        if light.base_layer:
            light.layer, light.leaving_layer, light.base_layer = light.base_layer, light.layer, None
        else:
            light.flash = None
        light.timer, light.base_timer = light.base_timer, None
        if light.timer and now >= light.timer.off_at - INSTANT_S:
            # It ran out unseen, so there is nothing to go back to.
            turn_off(light.layer, 0, now, start_time)
            light.timer = None
