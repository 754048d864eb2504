"""`report_fades`: a state that follows a long fade, in place of one that says where it ends."""

import math
from copy import copy

from .curve import FULL
from .fade import INSTANT_S, LEVEL, MIX, SWEEP
from .layer import Layer
from .light import Light
from .mix import state_near
from .state import LightState

# A shorter fade shows its target, as other lights' do.
_FOLLOWED_S = 60
# With the states at its start and its end, a fade costs a recorder under 100 rows.
_MOST_REPORTS = 98
_SHORTEST_GAP_S = 2
# Even gaps can be up to 2.4 s. A report that is this much ahead is never more than 2 s behind.
_LEAD_S = 0.4
# The brightnesses that saved scenes have: whole percents, and round numbers.
_USUAL = {1, *range(0, FULL + 1, 5), *(round(percent * FULL / 100) for percent in range(101))}


def followed_span(layer: Layer, now: float) -> tuple[float, float] | None:
    """Return the start and the end of what the state follows. Of several, the shortest."""
    if not (layer.settings.report_fades and (layer.fades or layer.effect.ONCE)):
        return None
    spans = [
        (fade.start, fade.end) for what, fade in layer.fades.items() if what in (LEVEL, MIX, SWEEP)
    ]
    if layer.effect.ONCE:
        spans.append((layer.effect_start, layer.effect_end))
    running = (span for span in spans if _is_followed(*span, now))
    return min(running, key=lambda span: span[1] - span[0], default=None)


def _is_followed(start: float, end: float, now: float) -> bool:
    return end - start > _FOLLOWED_S + INSTANT_S and now < end - INSTANT_S


def report(light: Light, now: float) -> tuple[LightState, float]:
    """Return the state to report, and when it is next due."""
    state, due = _report(light.layer, now)
    if not light.second_layer:
        return state, due
    # Of two layers, people see the brighter.
    seen, other_due = _report(light.second_layer, now)
    due = min(due, other_due)
    is_brighter = _level(seen) > _level(state)
    if due < math.inf and is_brighter and not light.layer.hides:
        state = state._replace(
            on=True,
            brightness=seen.brightness,
            color=seen.color,
            hue=seen.hue,
            kelvin=seen.kelvin,
            target_brightness=_level(light.layer.state),
        )
    return state, due


def _level(state: LightState) -> int:
    return state.brightness if state.on else 0


def _report(layer: Layer, now: float) -> tuple[LightState, float]:
    state = layer.state
    if not (span := followed_span(layer, now)):
        return state, math.inf
    start, end = span
    # Reports fall on a grid, so that they are the same after a restart.
    gap_s = (end - start) / min(_MOST_REPORTS, (end - start) // _SHORTEST_GAP_S)
    last = start + (now + 2 * INSTANT_S - start) // gap_s * gap_s
    then = max(last, layer.effect_start if layer.effect.ONCE else last) + _LEAD_S
    # A short fade beside the long one counts as over.
    layer = copy(layer)
    layer.fades = {
        what: fade for what, fade in layer.fades.items() if _is_followed(fade.start, fade.end, now)
    }
    is_sunrise = layer.effect.ONCE
    level = layer.shown_level(then) * (
        max(layer.gains_at(then)) if is_sunrise or layer.is_steady else 1
    )
    ends_lit = state.on and (not is_sunrise or any(layer.resting_values().gains))
    seen = state._replace(on=True, brightness=max(1, round(level)))
    recolors = is_sunrise or (MIX in layer.fades and not layer.effect.has_colors)
    # Only then, since to ask a random sequence for another moment's colour would move it there.
    mix = layer.mix_at(then) if recolors else ()
    if layer.settings.type.roles and len(mix) == len(layer.mix) and any(mix):
        seen = state_near(layer.settings, seen, level, mix)
    target = state.brightness if ends_lit else 0
    origin = round(layer.fades[LEVEL].origin[0]) if LEVEL in layer.fades else 0
    brightness = _unusual(seen.brightness, origin, state.brightness)
    return seen._replace(brightness=brightness, target_brightness=target), min(last + gap_s, end)


def _unusual(brightness: int, *ends: int) -> int:
    """Return the nearest brightness that a saved scene is unlikely to have.

    A scene that has what the light reported on its way is taken for a snapshot: see `history.py`.
    """
    nearby = (brightness + step * sign for step in range(9) for sign in (-1, 1))
    return next(
        near for near in nearby if 0 < near < FULL and near not in _USUAL and near not in ends
    )
