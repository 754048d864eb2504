"""What a light reports."""

from tests.core.random_use.effects import PICTURES
from tests.core.random_use.judges.verdicts import KEPT, light_judge, state_judge
from tests.core.random_use.light import COLOR, EFFECT, FLASH, GAUGE, IDENTIFY, LAG_S, LATE_S
from tests.core.random_use.state import reported
from tests.core.random_use.tuning import ROUNDING

_TWO_PERCENT = 0.02 * 255


@state_judge
def reports_what_was_asked(light, _frame):
    """A command changes only what it names, a timer turns off, and a restart changes nothing."""
    fields = reported(light.state)
    if wrong := {name: light.asked[name] for name in fields if fields[name] != light.asked[name]}:
        return f"reports {light.state}, not {wrong}"
    return KEPT


@state_judge
def paints_the_named_pixels(light, _frame):
    """A key is a pixel or a range with both its ends, and the narrower key wins."""
    if not isinstance(given := (light.command or {}).get("pixels"), dict):
        return None
    if light.before.restores and not light.timer:
        # The timer's layer had them, and it ran out while a faulty chip kept the device waiting.
        return None
    wanted = {}
    for key in sorted(given, key=len, reverse=True):
        ends, value = [*map(int, key.split("-"))], given[key]
        entry = tuple(value) if light.tuning.letters else (value,)
        wanted |= dict.fromkeys(range(ends[0], ends[-1] + 1), entry)
    is_right = wanted.items() <= dict(enumerate(light.state.pixels)).items()
    return KEPT if is_right else f"has not {wanted}, as {light.state}"


@state_judge
def steps_from_what_is_seen(light, _frame):
    """A step counts from the brightness, or in a fade from somewhere on the rest of its way."""
    step, before = (light.command or {}).get("brightness_step"), light.before
    if not (step and before.asked["on"] and (level := before.level(light.event_at))):
        return None
    if "brightness" not in before.asked or before.running(light.event_at, COLOR, EFFECT):
        return None
    origins = [*level, before.asked["brightness"]]
    least, most = (min(max(round(pick(origins)) + step, 1), 255) for pick in (min, max))
    if not least <= light.asked["brightness"] <= most:
        return f"has stepped to {light.asked['brightness']}, not to {least} to {most}"
    return KEPT


@light_judge
def keeps_its_timer(light, frame):
    """The state has `off_at` while a timer runs, and no longer."""
    if frame.is_stopped or not (light.timer or light.state.off_at):
        return None
    runs = light.timer and frame.time < light.timer.end + LATE_S
    return KEPT if runs and light.state.off_at else f"has {light.timer}, as {light.state}"


@light_judge
def is_inexact_only_if_crowded(light, frame):
    """`output_brightness` and `output_color` go once a generator is free."""
    if frame.is_crowded or frame.is_stopped or light.running(frame.since):
        return None
    if light.state.output_brightness or light.state.output_color:
        return "says that it is inexact on a chip with levels to spare"
    return KEPT


@light_judge
def moves_or_says_so(light, frame):
    """An effect that stands still for a second has `output_brightness`."""
    state = light.state
    swells = light.effect in ("breathe", "heartbeat", "candle") and state.brightness > 150
    # Under a low master its whole range may be one step.
    swells = swells and not frame.is_dimmed
    if not swells or light.tuning.is_strip or light.running(frame.start) or light.restores:
        light.notes.pop("still since", None)
        return None
    if state.output_brightness or light.leds != light.earlier:
        light.notes["still since"] = frame.time
    if frame.time - light.notes.setdefault("still since", frame.time) > 1:
        return f"holds its {light.effect} steady, and does not say so"
    return KEPT


@light_judge
def is_followed(light, frame):
    """With `report_fades`, the state is within 2 % or 2 s of what is emitted."""
    now, tuning = frame.time, light.tuning
    is_plain = light.drifts and not light.effects & PICTURES and light.gauge == 1
    is_seen = frame.is_exact and not frame.is_stopped and not light.running(frame.since, FLASH)
    # After these, the state may be from a moment that they hid.
    is_seen = is_seen and not light.running(now - LAG_S, IDENTIFY, GAUGE)
    if not (tuning.report_fades and is_plain and is_seen) or now < light.unfollowed_until:
        light.notes.pop("unshown", None)
        return None
    # The reports that the LEDs have yet to show.
    unshown = light.notes.setdefault("unshown", [])
    if light.is_settled(frame.since) and not unshown:
        return None
    claim = _claim(light, is_layered=light.is_layered(frame.since))
    if claim and not (unshown and unshown[-1][1] == claim):
        unshown.append((now, claim, light.state))
    unshown[:] = [report for report in unshown if not _has_shown(light, *report[1])]
    if unshown and now - unshown[0][0] > LAG_S:
        moment, (measure, low, high), state = unshown[0]
        return f"had no {measure} of {low:.0f} to {high:.0f} within 2 s of {moment:.3f}, as {state}"
    return KEPT


def _claim(light, *, is_layered):
    """Return a field of Sample, and the least and most that the state allows it.

    Of two layers of colour the fainter tints the other, which changes the total but not the
    strongest channel.
    """
    state, tuning = light.state, light.tuning
    parts = tuning.parts(state.kelvin or state.color) if state.on else tuning.ceilings
    # On its way from a colour, a light reports the white that is nearest.
    is_tinted = state.kelvin and tuning.letters and any(any(led[:3]) for led in light.leds)
    if state.on and (not parts or is_tinted or tuning.interlock):
        return None
    measure = "strongest" if is_layered and tuning.letters else "total"
    whole = tuning.strongest(parts) if measure == "strongest" else sum(parts)
    brightness, slack = state.brightness * state.on, ROUNDING * len(parts)
    low, high = (tuning.intensity(brightness + by) * whole for by in (-_TWO_PERCENT, _TWO_PERCENT))
    if is_layered:
        # A weak colour is shown as strongly as the light beneath, or that would get darker.
        high *= max(tuning.ceilings) / tuning.strongest(parts)
    return measure, low - slack, high + slack


def _has_shown(light, measure, low, high):
    seen = [getattr(sample, measure) for sample in light.samples]
    return low <= max(seen) and min(seen) <= high
