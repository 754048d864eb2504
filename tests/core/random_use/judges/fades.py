"""What a light emits on its way."""

import math

from tests.core.random_use import effects
from tests.core.random_use.effects import PICTURES, SUNS
from tests.core.random_use.judges.verdicts import KEPT, light_judge
from tests.core.random_use.light import (
    BENEATH,
    COLOR,
    EFFECT,
    FLASH,
    GAUGE,
    IDENTIFY,
    LATE_S,
    LEVEL,
)
from tests.core.random_use.recorder import RECOVERY_S
from tests.core.random_use.tuning import ROUNDING

# A moving light's brightness is rounded too.
_FINEST_BRIGHTNESS = 1 / 16


@light_judge
def never_jumps(light, frame):
    """No channel changes faster than its fades and its effect explain."""
    is_seen = light.earlier and frame.is_exact and frame.previous.is_exact
    if not is_seen or light.is_covered(frame.start) or light.is_settled(frame.start):
        return None
    if light.leds == light.earlier:
        return KEPT
    tuning, (brightness, color) = light.tuning, _most_change(light, frame)
    if brightness + color == math.inf:
        return None
    for old_led, new_led in zip(light.earlier, light.leds, strict=True):
        for old, new, top in zip(old_led, new_led, tuning.ceilings, strict=True):
            low, high = sorted((old, new))
            # From dark it steps to the minimum.
            share = ((low or tuning.floor) + ROUNDING) / top + color
            if high > (most := tuning.most_after(share, brightness) * top + ROUNDING):
                return f"jumped from {light.earlier}, where {low} allows {most:.1f}"
    return KEPT


def _most_change(light, frame):
    """Return the most that a brightness and a colour's linear share changed in this frame."""
    tuning, before, is_new = light.tuning, light.before, light.event_at >= frame.start
    brightness, color = _FINEST_BRIGHTNESS, 0
    for fade in light.running(frame.start):
        seconds = min(fade.last_end, frame.time) - max(fade.start, frame.start)
        share = fade.rate * (seconds + 1e-5)
        if fade.kind == COLOR:
            # To keep the total between its ends, a share may run ahead of an even pace.
            color += 3 * share
        else:
            brightness += 255 * share * (tuning.pixel_count if fade.kind == GAUGE else 1)
    for shown in (light, before) if is_new else (light,):
        effect = effects.described(shown.effect)
        share = effect.swings / shown.period_s * (frame.time - frame.start)
        # An LP3936 breathes by its own oscillator, so nothing can go on from where that is.
        is_lost = tuning.is_lp3936_color and shown.effect in ("breathe", "pulse")
        if share and (light.restarted_at >= frame.start or (is_new and is_lost)):
            share = math.inf
        brightness += 255 * share * (1 - effect.low) if effect.low < 1 else 0
        color += tuning.gamma * share if effect.has_colors else 0
    if is_new and light.command and (before.state.on or "brightness_move" in light.command):
        # A fade that is halted is rounded to a state.
        brightness, color = brightness + 1, color + 0.02 * bool(before.running(frame.start, COLOR))
    return brightness, color


@light_judge
def fades_evenly(light, frame):
    """The brightness goes from what was shown to its target at an even pace, over the whole time.

    With a sweep each pixel does so in its turn, and goes off in the order that it came on.
    """
    fades, tuning = light.running(frame.since), light.tuning
    if [fade.kind for fade in fades] != [LEVEL] or not fades[0].origin:
        return None
    if frame.is_limited or frame.is_crowded or light.restores:
        return None
    fade, target = fades[0], light.asked.get("brightness") if light.asked["on"] else 0
    if target is None or (fade.sweeps and not light.sweep_from) or fade.start > frame.since:
        return None
    last = tuning.pixel_count - 1
    first = {"start": 0, "middle": last / 2, "end": last}.get(light.sweep_from, 0)
    durations = (fade.first_end, fade.last_end - (tuning.sweep_s if fade.sweeps else 0))
    for index, led in enumerate(light.leds):
        if not (parts := light.parts(index)):
            return None
        delay = int(abs(light.pixel_of(index) - first)) * tuning.sweep if fade.sweeps else 0
        levels = [
            origin + (target - origin) * _progress(moment - delay, fade.start, end)
            for origin in fade.origin
            for moment in (frame.since, frame.time + 1e-5)
            for end in durations
        ]
        (low, high), slack = light.gains(index), ROUNDING * len(led)
        least = tuning.intensity(min(levels) * low - _FINEST_BRIGHTNESS) * sum(parts) - slack
        most = tuning.intensity(max(levels) * high) * sum(parts)
        # Under the master, its mean channel stands for all.
        row = (steps / len(led) for steps in (least, sum(led), most and most + slack))
        least, mean, most = frame.dimmed(*row, tuning.floor)
        if not least <= mean <= most:
            return f"should have a mean of {least:.1f} to {most:.1f} on LED {index}"
    return KEPT


def _progress(moment, start, end):
    return 1 if moment >= end else max(0, moment - start) / ((end - start) or 1)


@light_judge
def never_turns_back(light, frame):
    """In a fade of the brightness alone, each LED goes one way, on a crowded LP3943 too."""
    fades = light.running(frame.start)
    is_alone = len(fades) == 1 and fades[0].kind == LEVEL and fades[0].start <= frame.start
    is_seen = light.earlier and not (frame.is_limited or frame.previous.is_limited)
    # On an LP3943, a change to any light may change where this one's fade leads.
    may_turn = frame.glides or (frame.changed and frame.wiring.has_two_generators)
    if not (is_alone and is_seen and light.effects <= PICTURES) or light.restores or may_turn:
        light.notes.pop("directions", None)
        return None
    if fades[0].sweeps and light.asked["on"] and not fades[0].origin:
        # Two sweeps meet.
        return None
    directions = light.notes.setdefault("directions", {})
    for index, (old, new) in enumerate(zip(light.earlier, light.leds, strict=True)):
        if frame.is_dimmed and max(new) == max(old):
            # The weaker colours are rounded twice, in ratio to the strongest.
            continue
        if (change := sum(new) - sum(old)) and directions.setdefault(index, change) * change < 0:
            return f"turned back from {light.earlier}"
    return KEPT


@light_judge
def glides_one_way(light, frame):
    """In a glide of the master a steady LED goes its way, or on a crowded LP3943 at least one."""
    previous, master = frame.previous, frame.master
    if not (frame.glides and light.earlier and light.is_settled(frame.start)):
        return None
    is_crowded = frame.is_crowded or previous.is_crowded
    is_shared = is_crowded or frame.is_limited or previous.is_limited
    calm_since = max(frame.changed_at, frame.faded_at) + (LATE_S if is_crowded else RECOVERY_S)
    is_busy = calm_since >= previous.time or any(other.streams for other in frame.lights)
    # The frame in which the master turns round may still go the old way.
    is_new = master != previous.master or master.start + master.late_s > frame.start
    may_turn = is_new and (master.origin < 1 or (master != previous.master and previous.is_dimmed))
    if light.event_at >= frame.start or may_turn or (is_shared and is_busy):
        light.notes.pop(master, None)
        return None
    directions = light.notes.setdefault(master, {})
    for index, (old, new) in enumerate(zip(light.earlier, light.leds, strict=True)):
        if change := sum(new) - sum(old):
            way = directions.setdefault(
                index, change if is_crowded else master.target - master.origin
            )
            if way * change < 0:
                return f"turned back from {light.earlier}"
        if master.origin == 1 and change > 0 and (parts := light.parts(index)):
            # Only an LED that had less than its due may gain by the new sharing.
            due = light.tuning.intensity(light.state.brightness) * max(parts) * master.target
            if max(new) > max(due, light.tuning.floor) + 2 * ROUNDING:
                return f"is brighter than without the master, at {light.earlier}"
    return KEPT


@light_judge
def stays_between_its_ends(light, frame):
    """In a fade to a new colour, an LED's total is never above or below both ends."""
    fades, tuning = light.running(frame.since), light.tuning
    is_plain = not light.effects and light.asked["on"] and not light.is_covered(frame.start)
    if not (is_plain and frame.is_exact and light.command and light.before.is_exact):
        return None
    if (
        tuning.interlock
        or not light.before.leds
        or light.before.is_covered(light.event_at - LATE_S)
    ):
        return None
    fades = [fade for fade in fades if fade.last_end > light.event_at]
    spans = {(fade.start, end) for fade in fades for end in (fade.first_end, fade.last_end)}
    is_even = len(spans) == 1 and min(spans)[0] == light.event_at
    if not is_even or {fade.kind for fade in fades} - {LEVEL} != {COLOR}:
        return None
    firsts = light.notes.setdefault("first totals", [sum(led) for led in light.leds])
    for index, led in enumerate(light.leds):
        if not (parts := light.parts(index)) or "brightness" not in light.asked:
            return None
        last = tuning.intensity(light.asked["brightness"] * light.gains(index)[1]) * sum(parts)
        ends, slack = (sum(light.before.leds[index]), firsts[index], last), 2 * len(led)
        if not min(ends) * 0.995 - slack <= sum(led) <= max(ends) * 1.005 + slack:
            return f"left its colour fade's ends, {ends[0]:.0f} and {last:.0f}"
    return KEPT


@light_judge
def recolors_evenly(light, frame):
    """In a fade of the colour alone, each channel goes to its target at an even pace."""
    fades, tuning, before = light.running(frame.since), light.tuning, light.before
    if [(fade.kind, fade.start) for fade in fades] != [
        (COLOR, light.event_at)
    ] or not light.command:
        return None
    is_seen = before.leds and before.is_exact and before.is_settled(light.event_at - LATE_S)
    if not (is_seen and frame.is_exact and light.asked["on"]) or light.effects or light.restores:
        return None
    if tuning.interlock or not light.parts(0):
        return None
    shares = [_progress(at, fades[0].start, fades[0].last_end) for at in (frame.since, frame.time)]
    for index, (old_led, led) in enumerate(zip(before.leds, light.leds, strict=True)):
        intensity = tuning.intensity(light.asked["brightness"] * light.gains(index)[1])
        for old, steps, part in zip(old_led, led, light.parts(index), strict=True):
            ends = [old + (intensity * part - old) * share for share in shares]
            slack = 2 * ROUNDING + 0.002 * max(ends)
            if not min(ends) - slack <= steps <= max(ends) + slack:
                return f"should have {min(ends):.1f} to {max(ends):.1f} in place of {steps}"
    return KEPT


@light_judge
def keeps_its_hue(light, frame):
    """Each frame of a fade or an effect is one that the steady light could show."""
    if not frame.is_exact or light.is_covered(frame.since) or light.running(frame.since, COLOR):
        return None
    effect = light.look["effect"]
    # The LP3936 makes these itself, with a slope for each colour.
    if light.tuning.is_lp3936_color and (
        effects.is_blink(effect) or effect in ("breathe", "pulse")
    ):
        return None
    # A stop leaves an effect at the mean of frames that were rounded already.
    slack = 1.501 if frame.is_stopped and light.effects else 0.501
    for index, led in enumerate(light.leds):
        if len(led) == 1 or not (parts := light.parts(index)):
            return None
        steady = [max(led) * part / (max(parts) or 1) for part in parts]
        if any(abs(steps - wanted) > slack for steps, wanted in zip(led, steady, strict=True)):
            return f"has not the hue of {[round(steps, 1) for steps in steady]}"
    return KEPT


@light_judge
def steps_down(light, frame):
    """A step down never brightens."""
    before, then, tuning = light.before, light.event_at, light.tuning
    if (light.command or {}).get("brightness_step", 0) >= 0 or not (before.leds and before.drifts):
        return None
    # A step counts from the end of a fade that is nearly over, and lets a new look arrive.
    others = before.running(then - LATE_S, COLOR, EFFECT, GAUGE, FLASH, IDENTIFY, BENEATH)
    if others or before.may_end_a_fade(then - LATE_S, then + 1) or frame.wiring.has_two_generators:
        return None
    if frame.master.runs(then - LATE_S):
        return None
    if frame.wiring.budget and not before.is_exact and _factor_may_rise(light, frame):
        return None
    whole = sum(tuning.ceilings)
    share = max(before.brightest / whole, tuning.intensity(1))
    # A sunrise is first halted at the nearest whole brightness.
    halted = tuning.most_after(share, 0.5) if before.effect in SUNS else 0
    most = max(share * 1.02, halted) * whole + ROUNDING * len(tuning.ceilings)
    return f"passes {most:.0f} after a step down" if light.brightest > most else KEPT


def _factor_may_rise(light, frame):
    """Under a budget, what one light gives up the others may have."""
    since = light.event_at - RECOVERY_S
    others = [other for other in frame.lights if other is not light]
    is_busy = any(other.event_at > since or not other.is_settled(since) for other in others)
    return (
        is_busy or light.before.event_at > since or light.before.may_end_a_fade(since, frame.time)
    )


@light_judge
def is_never_darker(light, frame):
    """Under `after: restore` no LED is darker than it was, and then all is as it was."""
    restore, tuning = light.restore, light.tuning
    if not (restore and restore.leds) or light.running(frame.since, FLASH, IDENTIFY):
        return None
    is_exact = restore.is_exact and frame.is_exact
    # Under `interlock`, the only way between white and a colour is through dark.
    if not (tuning.interlock or restore.may_darken):
        for old, new in zip(restore.leds, light.leds, strict=True):
            # A change of colour trades the strongest channel for the total, or the other way round.
            slack = ROUNDING * max(tuning.ceilings) / min(tuning.ceilings)
            is_weaker = tuning.strongest(new) < tuning.strongest(old) - slack
            is_darker = is_weaker and sum(new) < sum(old) - ROUNDING
            # On an LP3943 a fade may move in steps.
            is_darker = is_darker and is_exact and not frame.wiring.has_two_generators
            if is_darker or (any(old) and not any(new)):
                return f"is darker than {restore.leds}"
    if light.timer or frame.is_stopped or not light.is_settled(frame.since):
        return KEPT
    old, new = (
        (state.on, state.brightness, state.color, state.effect)
        for state in (restore.state, light.state)
    )
    if old != new or (is_exact and light.leds != restore.leds):
        return f"is not back at {restore}"
    return KEPT
