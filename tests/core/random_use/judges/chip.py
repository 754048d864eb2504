"""What all of a chip's channels emit together."""

from tests.core.random_use.judges.verdicts import KEPT, chip_judge
from tests.core.random_use.light import IDENTIFY, LATE_S
from tests.core.random_use.recorder import RECOVERY_S


@chip_judge
def lights_no_unused_channel(frame):
    if frame.lights[0].running(frame.since, IDENTIFY):
        return None
    used = {channel for light in frame.lights for channel in light.tuning.channels}
    stray = [channel for channel, steps in enumerate(frame.steps) if steps and channel not in used]
    return f"channels {stray} are lit" if stray else KEPT


@chip_judge
def is_dark_after_a_stop(frame):
    if not (frame.is_stopped and frame.wiring.turns_off_at_stop):
        return None
    return "is lit despite `on_stop: off`" if any(frame.steps) else KEPT


@chip_judge
def identifies_one_channel(frame):
    if not frame.lights[0].running(frame.time + LATE_S, IDENTIFY):
        return None
    lit = [channel for channel, steps in enumerate(frame.steps) if steps]
    if len(lit) != 1:
        return f"lights {lit}"
    # It is as bright as its light may be, whatever the master.
    for tuning in (light.tuning for light in frame.lights if lit[0] in light.tuning.channels):
        ceiling = tuning.ceilings[tuning.channels.index(lit[0]) % len(tuning.ceilings)]
        if abs(frame.steps[lit[0]] - ceiling) > 1 and not frame.is_limited:
            return f"channel {lit[0]} should have {ceiling:.0f}"
    return KEPT


@chip_judge
def keeps_its_budget(frame):
    if not (budget := frame.wiring.budget):
        return None
    return f"{sum(frame.steps)} steps pass {budget:.0f}" if sum(frame.steps) > budget else KEPT


@chip_judge
def dims_all_by_one_factor(frame):
    """At rest the factor is the same for all, and no lower than the budget needs."""
    if not frame.is_limited or not (wanted := _wanted_at_rest(frame)):
        return None
    # Each lit channel keeps its minimum, and rounding down may cost it a step.
    floors = sum(floor for _, floor in wanted.values())
    total, budget = sum(steps for steps, _ in wanted.values()), frame.wiring.budget
    least, most = (min(1, budget / total) * (1 - floors / budget), min(1, budget / total))
    if frame.time < frame.faded_at + RECOVERY_S and frame.is_dimmed:
        least = 0
    elif frame.time < frame.faded_at + RECOVERY_S:
        # The factor may still be rising. The brightest channel shows it best.
        top = max(wanted, key=wanted.get)
        least = min(least, (frame.steps[top] - 1 - wanted[top][1]) / wanted[top][0])
        most = min(most, (frame.steps[top] + 2) / wanted[top][0])
    for channel, (steps, floor) in wanted.items():
        row = (least * steps - 3, frame.steps[channel], most * steps + floor + 2)
        low, shown, high = frame.dimmed(*row, floor)
        if not low <= shown <= high:
            return f"channel {channel} is not {most:.3f} of {steps:.0f}"
    return KEPT


def _wanted_at_rest(frame):
    """Return each lit channel's steps before the budget and its least, or None if any may move."""
    wanted = {}
    for light in frame.lights:
        tuning = light.tuning
        follows = light.state.target_brightness is not None
        if follows or light.restores or not light.is_settled(frame.since):
            return None
        for index, channels in enumerate(tuning.leds if light.state.on else ()):
            if not (parts := light.parts(index)):
                return None
            intensity = tuning.intensity(light.state.brightness * light.gains(index)[1])
            for channel, part in zip(channels, parts, strict=True):
                if intensity and part:
                    wanted[channel] = (intensity * part, max(1, tuning.floor))
    return wanted
