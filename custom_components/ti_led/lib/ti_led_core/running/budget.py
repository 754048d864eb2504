"""`max_current_ma`: one factor on all channels, which keeps their current within a budget.

The factor comes from the peak of all that runs, and not from each frame. Otherwise steady lamps
would pulse against a strip that breathes, and a sweep's first step would flare to full.
"""

import math
from collections.abc import Iterable, Sequence

from ..chips.driver import Caution
from ..lights.fade import INSTANT_S
from ..lights.frame_scheduler import next_frame
from ..lights.model import LightSettings
from ..lights.plan import Demand
from .current import Load

# A stream's peak is held so long, to bridge the beats of music, and then falls by 1/e in so long.
_STREAM_HOLD_S, _STREAM_RELEASE_S = 3, 5
# The seconds in which a peak falls by 1/e, once the fade or sweep that caused it has ended.
_RELEASE_S = 0.3
# A falling peak has arrived once it is within this factor of the current.
_ARRIVED = 1.002
_TOO_SMALL = (
    "{most} mA is not enough to light all the LEDs that are on, even at their lowest step, so some "
    "stay dark. Raise max_current_ma, or lower the chip's current with a larger r_iref."
)


class _Peak:
    """Rises with a current at once, and falls back to it as slowly as it is told."""

    def __init__(self) -> None:
        self.ma = 0.0
        # When it next has to be updated, although the current stays the same.
        self.due = math.inf
        self._falls_from = -math.inf

    def update(self, current_ma: float, now: float, hold_s: float, release_s: float) -> None:
        if current_ma * _ARRIVED >= self.ma or not release_s:
            held = release_s and self.ma >= current_ma
            self.ma, self._falls_from = self.ma if held else current_ma, now + hold_s
            self.due = math.inf
            return
        if now > self._falls_from:
            # A fall that begins here counts from now, and not from the last frame.
            seconds = now - self._falls_from if self.due < math.inf else 0
            self.ma = max(current_ma, self.ma * math.exp(-seconds / release_s))
            self._falls_from = now
        self.due = max(self._falls_from, next_frame(now))


class Budget:
    """Scales frames. A lit channel keeps its light's `minimum`, or at least one step."""

    def __init__(self, load: Load, most_ma: float, lights: Iterable[LightSettings]) -> None:
        self._load, self._most_ma = load, most_ma
        # Each LED that has a `minimum`: its channels, and the steps of each at that minimum.
        self._minimums = [
            (led, [light.floor * maxima[channel] for channel in led])
            for light in lights
            if light.floor and (maxima := light.maxima_by_channel)
            for led in light.leds
        ]
        self._demand = Demand([], [], (), sweeps=False, fades=False, effects=False)
        # The current at the plan's peak, and the highest that was seen since.
        self._planned_ma = self._highest_ma = 0.0
        # The current with every lit LED at its `minimum`, and with every lit channel at one step.
        self._floors_ma = self._ones_ma = 0.0
        self._peak, self._stream = _Peak(), _Peak()
        self._release_s = 0.0
        self.limiting = False
        self.caution: Caution | None = None

    def plan(self, demand: Demand) -> None:
        """Learn what the lights will draw from now on."""
        before, self._demand = self._demand, demand
        self._planned_ma = self._highest_ma = self._load.current_ma(demand.peak)
        if any(before.top[channel] != demand.top[channel] for channel in before.streamed):
            # The stream's brightness was changed, so its peak so far says nothing.
            self._stream = _Peak()
        self._floors_ma = self._load.current_ma(self._floors(demand.top))
        self._ones_ma = self._at_one_step_ma(demand.top)
        # When a peak that was held ends, steady lights would jump up, so they glide instead.
        # After a plain command they change with the command, where nobody notices.
        was_held = before.sweeps or (before.fades and before.effects) or self._peak.due < math.inf
        self._release_s = _RELEASE_S if was_held or (demand.fades and demand.effects) else 0

    def hold(self, demand: Demand) -> None:
        """Learn the last plan, and let the factor rise no more."""
        self.plan(demand._replace(sweeps=True))

    @property
    def due(self) -> float:
        """When the factor next changes by itself."""
        return min(self._peak.due, self._stream.due) if self.limiting else math.inf

    def limit(self, steps: list[int], now: float) -> list[int]:
        """Return a frame within the budget."""
        demand, current_ma = self._demand, self._load.current_ma(steps)
        if demand.streamed or self._stream.ma:
            streamed_ma = self._load.current_of(steps, demand.streamed)
            hold = (_STREAM_HOLD_S, _STREAM_RELEASE_S) if demand.streamed else (0, 0)
            self._stream.update(streamed_ma, now, *hold)
            current_ma -= streamed_ma
        # An effect or a sweep may come back to its highest current, so that is held, or steady
        # lights would pulse against it. A plain fade goes one way, so its past is forgotten.
        holds = demand.sweeps or demand.effects
        highest_ma = max(self._highest_ma if holds else self._planned_ma, current_ma)
        self._highest_ma = max(highest_ma, self._peak.ma) if demand.sweeps else highest_ma
        self._peak.update(self._highest_ma, now + INSTANT_S, 0, self._release_s)

        peak_ma = self._peak.ma + self._stream.ma
        self.limiting, self.caution = peak_ma > self._most_ma, None
        if not self.limiting:
            return steps
        # An effect can light channels that were dark in the plan, and each of them keeps one step.
        self._ones_ma = max(self._ones_ma, self._at_one_step_ma(steps))
        scaled = self._scaled(steps, peak_ma, self._floors_ma, self._ones_ma)
        # Judged by the most since the plan, or the caution would come and go with an effect.
        if self._ones_ma > self._most_ma:
            self.caution = Caution("budget_too_small", _TOO_SMALL, {"most": f"{self._most_ma:g}"})
        return scaled

    def at_rest(self, steps: list[int]) -> list[int]:
        """Return what the budget would leave of a frame that stayed."""
        if (current_ma := self._load.current_ma(steps)) <= self._most_ma:
            return steps
        return self._scaled(steps, current_ma, 0, self._at_one_step_ma(steps))

    def _at_one_step_ma(self, steps: Sequence[int]) -> float:
        return self._load.current_ma(list(map(bool, steps)))

    def _floors(self, steps: Sequence[int]) -> list[float]:
        """Return the steps of a frame with every lit LED at its least, in its present colour."""
        floors: list[float] = [step > 0 for step in steps]
        for led, least in self._minimums:
            pairs = zip(led, least, strict=True)
            if times := max(steps[channel] / minimum for channel, minimum in pairs):
                for channel in led:
                    floors[channel] = max(floors[channel], steps[channel] / max(times, 1))
        return floors

    def _scaled(
        self, steps: list[int], peak_ma: float, floors_ma: float, ones_ma: float
    ) -> list[int]:
        """Scale what each channel has above its floor, so that the peak would meet the budget."""
        most_ma, whole = self._most_ma, math.trunc
        if self._minimums:
            floors = self._floors(steps)
            floors_ma = max(floors_ma, self._load.current_ma(floors))
            if floors_ma < most_ma:
                factor = (most_ma - floors_ma) / (peak_ma - floors_ma)
                pairs = zip(steps, floors, strict=True)
                return [whole(floor + (step - floor) * factor + 1e-9) for step, floor in pairs]
        if ones_ma < most_ma:
            factor = (most_ma - ones_ma) / (peak_ma - ones_ma)
            offset = 1 - factor + 1e-9
            return [step and whole(step * factor + offset) for step in steps]
        # Not even one step each: light as many as the budget allows.
        scaled = [0] * len(steps)
        for channel, step in enumerate(steps):
            scaled[channel] = int(step > 0)
            if (most_ma := most_ma - self._load.current_of(scaled, (channel,))) < 0:
                scaled[channel] = 0
                break
        return scaled
