"""What a light emits once its fades are over, and what holds in every frame."""

from itertools import pairwise

from tests.core.random_use.effects import PICTURES, RANDOM, SUNS
from tests.core.random_use.judges.verdicts import KEPT, light_judge
from tests.core.random_use.light import COLOR, IDENTIFY, LAG_S, LATE_S, LEVEL, LONG_S
from tests.core.random_use.recorder import RECOVERY_S
from tests.core.random_use.tuning import ROUNDING

# The budget's factor takes this long to glide up from a quarter, the lowest on these wirings.
_GLIDE_S = 0.5


@light_judge
def is_left_alone(light, frame):
    """A light that got no command does not change, nor move with another's effect.

    It may have to share the budget or an LP3943's generators anew when another light changes.
    """
    if not (light.earlier and light.is_settled(frame.start) and not frame.glides) or (
        light.event_at >= frame.start and not light.before.is_settled(frame.start)
    ):
        light.notes.pop("turns", None)
        return None
    is_limited = frame.is_limited or frame.previous.is_limited
    is_shared = is_limited or frame.is_crowded or frame.previous.is_crowded
    # The factor follows a stream's frames, and a sunrise as its colours come and go.
    follows = is_limited and any(other.streams or other.effects & SUNS for other in frame.lights)
    if follows or (is_shared and frame.changed):
        light.notes.pop("turns", None)
        return None
    if is_limited and frame.previous.time < max(frame.faded_at, frame.changed_at) + RECOVERY_S:
        return _pulses(light)
    return KEPT if light.leds == light.earlier else f"changed from {light.earlier} by itself"


def _pulses(light):
    """Two fades that cross can turn the factor round once. An effect would in each cycle."""
    total, turns = sum(map(sum, light.leds)), light.notes.setdefault("turns", [])
    if turns[1:] and (total - turns[-1]) * (turns[-1] - turns[-2]) > 0:
        turns[-1] = total
    elif not turns or abs(total - turns[-1]) > 2 * ROUNDING * len(light.tuning.channels):
        turns.append(total)
    return f"pulses through {turns}" if len(turns) > 3 else KEPT


@light_judge
def is_lit_while_on(light, frame):
    """A light that is off is dark once its fade is over, and one that is on is never dark."""
    fades = light.running(frame.since)
    if not light.asked["on"]:
        return None if fades else "should be dark" * any(map(any, light.leds))
    is_lit_fade = all(
        fade.kind == COLOR or (fade.kind == LEVEL and fade.origin and fade.origin[0] >= 1)
        for fade in fades
    )
    if not is_lit_fade or not light.effects <= PICTURES or (fades and light.tuning.interlock):
        return None
    # On a crowded LP3943, a fade and a gauge's last pixel take the nearest level.
    if (fades and (light.effects or light.restores)) or (
        frame.is_crowded and (fades or light.gauge < 1)
    ):
        return None
    for index, led in enumerate(light.leds):
        is_black = light.parts(index) and not any(light.parts(index))
        level = light.gains(index)[0] * (1 if fades else light.state.brightness)
        if level >= 1 and not (is_black or any(led)):
            return "is on, and dark"
    return KEPT


@light_judge
def emits_what_it_reports(light, frame):
    """Each channel has what the state says, and an effect keeps to its range of that."""
    state, tuning = light.state, light.tuning
    if not light.asked["on"] or light.running(frame.since) or light.restores or frame.is_limited:
        return None
    # One pixel speaks for a strip, and a device that has stopped reports nothing new.
    differs = light.gauge < 1 or (light.effect in PICTURES and state.output_brightness)
    is_outdated = frame.is_stopped and (frame.is_crowded or state.output_brightness)
    # Under the master, its minimum stands for many brightnesses.
    differs = differs or (frame.is_dimmed and tuning.minimum and state.output_brightness)
    if is_outdated or (frame.is_crowded and (differs or frame.glides)):
        return None
    # At a stop, the last state may be from a fade that has now jumped to its end.
    brightness = (
        state.output_brightness
        or (frame.is_stopped and state.target_brightness)
        or state.brightness
    )
    blur = 0.5 if state.output_brightness else 0
    for index, led in enumerate(light.leds):
        weakest = strongest = light.parts(index)
        if not weakest:
            return None
        if color := state.output_color:
            weakest = tuning.parts([max(0, part - 0.5) for part in color], capped=False)
            strongest = tuning.parts([part and part + 0.5 for part in color], capped=False)
        low_gain, high_gain = light.gains(index)
        low = tuning.intensity((brightness - blur) * low_gain - 1 / 16)
        high = tuning.intensity(min(brightness + blur, 255) * high_gain)
        rows = [
            (low * weak - ROUNDING, steps, high * strong + (ROUNDING if high else 0))
            for weak, steps, strong in zip(weakest, led, strongest, strict=True)
        ]
        rows = [frame.dimmed(*row, tuning.floor) for row in rows]
        if frame.is_crowded and (low_gain < high_gain or tuning.type == "mono"):
            # Only the top of an effect is reported, and a group without colour has only its total.
            rows = [tuple(map(sum, zip(*rows, strict=True)))]
        if any(not least <= steps <= most for least, steps, most in rows):
            bounds = [(round(least, 1), round(most, 1)) for least, _, most in rows]
            return f"should have {bounds} on LED {index}, as {state}"
    return KEPT


@light_judge
def shows_its_stream(light, frame):
    """A DDP frame is shown as it came, scaled by the brightness."""
    tuning = light.tuning
    is_plain = light.effect == "stream" and light.gauge == 1 and not light.restore
    if not (light.streamed and is_plain and frame.is_exact) or light.running(frame.since):
        return None
    sent_at, values = light.streamed
    # A fade that began with a silence runs to its end, toward the new frame.
    is_shown = tuning.transition + LATE_S < frame.time - sent_at < tuning.ddp["timeout"] / 2
    if not (is_shown and light.event_at < sent_at):
        return None
    scale = tuning.intensity(light.state.brightness) * tuning.full / 255
    wanted = [value and max(value * scale, tuning.floor) for value in values]
    shown = [steps for led in light.leds[:: -1 if light.is_reversed else 1] for steps in led]
    if any(abs(one - other) > ROUNDING for one, other in zip(wanted, shown, strict=True)):
        return f"does not show {[round(steps) for steps in wanted]}"
    return KEPT


@light_judge
def keeps_to_its_steps(light, frame):
    """Without transitions, a random sequence shows only its steps, each for a time in its range."""
    tuning = light.tuning
    is_plain = light.effect in ("windows", "disco") and light.gauge == 1 and not light.restore
    if not (is_plain and frame.is_exact) or frame.is_stopped or light.running(frame.start):
        light.notes.pop("step since", None)
        return None
    parts, led = light.parts(0), light.leds[0]
    if light.effect == "disco":
        # A pure hue has one colour at full, and one dark.
        gains, seen, whole, slack = [1], tuning.strongest(led), max(tuning.ceilings), 2 * ROUNDING
        if all(led[:3]) or any(led[3:]):
            return "has no pure hue"
    else:
        gains, seen, whole, slack = [0.4, 0.8], max(led), max(parts or [0]), ROUNDING
    levels = [tuning.intensity(light.state.brightness * gain) * whole for gain in gains]
    if whole and all(abs(seen - level) > slack + 0.002 * level for level in levels):
        return f"is at none of {levels}"
    # In a few steps of the chip, two hues or levels may look alike.
    if max(levels) < 30 or not (light.earlier and frame.previous.is_exact):
        return KEPT
    mean_s, since = light.period_s / len(gains), light.notes.get("step since")
    if has_moved := light.leds != light.earlier and frame.start > light.event_at:
        light.notes["step since"] = frame.time
    least_s = mean_s / 2 * has_moved
    if since and not least_s - LATE_S <= frame.time - since <= 1.5 * mean_s + LATE_S:
        return f"has held a step since {since:.3f}"
    return KEPT


@light_judge
def keeps_its_bounds(light, frame):
    """`limit`, `constant_brightness`, `minimum` and `interlock` hold in every frame."""
    tuning = light.tuning
    top = max(1, round(max(tuning.ceilings)))
    # A dim plain pin and a dim inverted one take both generators, and leave none for a minimum.
    floor = 0 if frame.is_dimmed and frame.is_crowded and tuning.inverted else tuning.floor
    for led in light.leds:
        if max(led) > top:
            return "passes its limit"
        if tuning.constant_brightness and sum(led[-2:]) > top:
            return "has more white than one channel's full output"
        if tuning.type == "mono" and 0 < max(led) < floor - ROUNDING:
            return "is lit under its minimum"
        if tuning.interlock and any(led[:3]) and any(led[3:]):
            return "has colour and white lit together"
    return KEPT


@light_judge
def rests_at_its_mean(light, frame):
    """A stop brightens no light, and leaves an effect at about its average."""
    before, now, tuning = light.before, light.event_at, light.tuning
    if not (frame.is_stopped and frame.previous) or before.running(now - LATE_S, IDENTIFY):
        return None
    # A short fade jumps to its end, and what it gives up the other lights may have.
    is_shared = frame.previous.is_limited or frame.previous.is_crowded
    concerned = frame.lights if is_shared else [light]
    jumps = any(other.before.may_end_a_fade(now - LATE_S, now + LONG_S) for other in concerned)
    # So does a glide. And the last round of a random sequence says nothing of its mean.
    if jumps or frame.previous.master.runs(now - LAG_S) or before.effects & RANDOM:
        return None
    is_reshared = frame.is_crowded and not all(
        other.before.is_settled(now) for other in frame.lights
    )
    if is_reshared:
        return None
    present, peaks = (sum(map(max, leds)) for leds in (before.leds, light.leds))
    if before.drifts or before.effects <= {*PICTURES, "stream"}:
        # A fade may have moved on by a frame, and lit more LEDs at their minimum.
        most = present * 1.02 + (tuning.floor * len(light.leds) if light.running(now) else 0)
    else:
        start = now - before.period_s
        # While the budget's factor was rising, the mean was still too low.
        is_steady = not is_shared or frame.faded_at + _GLIDE_S <= start
        is_known = before.samples and before.samples[0].time <= start and is_steady
        if not is_known or before.running(start) or before.restore or before.effect in SUNS:
            return None
        spans = pairwise([*before.samples, (now,)])
        area = sum(one.peaks * max(0, then[0] - max(one.time, start)) for one, then in spans)
        # Pixels that twinkle or flicker have cycles of their own, and a lit LED keeps its minimum.
        most = max(present, 1.5 * area / before.period_s + tuning.floor * len(light.leds))
    if peaks > most + ROUNDING * len(light.leds):
        return f"has {peaks} after the stop, over {most:.0f}"
    return KEPT
