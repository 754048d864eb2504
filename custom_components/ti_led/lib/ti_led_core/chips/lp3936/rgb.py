"""The blinks and slopes that the LP3936's RGB block can make by itself."""

from collections.abc import Mapping
from typing import NamedTuple

from ...lights.effects import Blink, Breathe, Effect
from ...lights.plan import AnimationGroup, Plan

RED, GREEN, BLUE = RGB_CHANNELS = (2, 3, 4)
FULL_DUTY = 15
# In flash mode a duty is sixteenths of the time, and direct switching gives the last of them.
ALWAYS_ON = 16
CYCLES_S = (0.25, 0.5, 1, 2)

_CYCLE_TICKS = 128
_SLOWEST_SLOPE = 15
# Even the fastest slope takes 31 ms, so shorter pulses would be all slope.
_SHORTEST_PULSE_S = 0.062
# The slowest slope shrinks with the duty. Below this one a breath looks like a blink.
_LEAST_BREATHING_DUTY = 7


class Timing(NamedTuple):
    """One colour's OFF and SLOPE fields. ON is always 0, and with OFF 0 too it stays lit."""

    off: int = 0
    slope: int = 0


def _chip_timings(effect: Effect, duties: Mapping[int, int]) -> dict[int, Timing] | None:
    """Return each lit channel's timing, or None if the chip cannot make the effect."""
    lit = {channel: duty for channel, duty in duties.items() if duty}
    if effect.period_s not in CYCLES_S or not lit.keys() <= {*RGB_CHANNELS}:
        return None
    if not effect.is_plain:
        return None
    if isinstance(effect, Blink):
        share = effect.duty / 100
        if min(share, 1 - share) * effect.period_s >= _SHORTEST_PULSE_S:
            return dict.fromkeys(lit, Timing(round(share * _CYCLE_TICKS)))
    elif isinstance(effect, Breathe) and (least := min(lit.values())) >= _LEAST_BREATHING_DUTY:
        # Slope times grow with the duty. Stronger colours get faster codes, and the hue holds.
        return {
            channel: Timing(_CYCLE_TICKS // 2, round(_SLOWEST_SLOPE * least / duty))
            for channel, duty in lit.items()
        }
    return None


class RgbTimers:
    """Chooses the effects that the chip times. The three colours share one cycle."""

    def __init__(self) -> None:
        self.timings: dict[int, Timing] = {}
        self.cycle_s = CYCLES_S[0]
        # Whether the next write should start the cycle anew, so that an effect begins at its start.
        self.needs_restart = False
        # The chip cannot join a breath midway, so one that the host has begun stays there.
        self.host_breaths: set[tuple[Effect, float]] = set()

    def plan(self, plan: Plan) -> list[AnimationGroup]:
        """Set the timings, and return the animations that they make."""
        possible = [
            (animation.effect.period_s, timings, animation)
            for animation in plan.animations
            if animation.effect
            and not animation.passing
            and (animation.effect, animation.start) not in self.host_breaths
            and (timings := _chip_timings(animation.effect, animation.peaks))
        ]
        # The cycle keeps its length for as long as an effect still uses it.
        cycles_s = [cycle_s for cycle_s, _, _ in possible]
        if cycles_s and not (self.timings and self.cycle_s in cycles_s):
            self.cycle_s, _, first = possible[0]
            # A restart darkens all three colours for a moment, so no other may be lit.
            others = {*RGB_CHANNELS} - first.peaks.keys()
            lit = (plan.resting[channel] or channel in plan.moving for channel in others)
            self.needs_restart = not any(lit)
        chosen = [row for row in possible if row[0] == self.cycle_s]
        self.timings = dict(pair for _, timings, _ in chosen for pair in timings.items())
        in_chip = [animation for _, _, animation in chosen]
        self.host_breaths = {
            (animation.effect, animation.start)
            for animation in plan.animations
            if isinstance(animation.effect, Breathe) and animation not in in_chip
        }
        return in_chip
