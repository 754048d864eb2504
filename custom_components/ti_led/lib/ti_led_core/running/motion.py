"""`motion`: sensors that light a light for a while, with a timer that has `after: restore`."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from ..chips.driver import Caution
from ..lights.fade import INSTANT_S
from ..lights.model import LightCommand, MotionSettings
from ..lights.stored import Timer
from ..schema.inputs import NIGHT
from .calendar import Calendar
from .inputs import Inputs
from .lights import Lights

# While a sensor is on, the timer is renewed at least so far ahead, since each renewal is reported.
# It is a timer all the while, so that no crash can leave the light on.
_RENEWED_FOR_S = 60


class Motion:
    """One light's sensors."""

    def __init__(
        self,
        light_id: str,
        settings: MotionSettings,
        lights: Lights,
        inputs: Inputs,
        calendar: Calendar,
        controls: Mapping[str, float],
    ) -> None:
        self._id, self._settings = light_id, settings
        self._lights, self._inputs, self._calendar = lights, inputs, calendar
        self._light = light = lights.by_id[light_id]
        self._controls, self._switch = controls, f"{light_id}_motion"
        self._sweeps_from = dict(settings.sensors)
        # The sensors that are on, and have been acted on.
        self._moving: set[str] = set()
        # The timer that it last set, or None once the light has gone back or been taken over.
        self._timer = light.timer if light.base_layer else None
        # When the hold after the last motion ends.
        self._hold_end = -math.inf
        # The end of a longer timer that was running, which a walker must not cut short.
        self._not_before = self._timer.off_at if self._timer else -math.inf

    def inherit(self, earlier: "Motion") -> None:
        """Go on after a change of settings, which is no new motion."""
        self._moving, self._timer = earlier._moving, earlier._timer  # noqa: SLF001
        self._hold_end, self._not_before = earlier._hold_end, earlier._not_before  # noqa: SLF001

    @property
    def holds_light(self) -> bool:
        """Whether the light is on because of motion."""
        return self._timer is not None and self._light.timer == self._timer

    def tick(self, went_on: list[str], now: float) -> None:
        """Act on the sensors, of which some have just gone on. They may be off again by now."""
        enabled = self._sweeps_from if self._controls[self._switch] else {}
        was_moving, self._moving = self._moving, {key for key in enabled if self._inputs.is_on(key)}
        new = [key for key in enabled if key in went_on or key in self._moving - was_moving]
        if not (
            self._light.base_layer and (was_moving or self.holds_light or now < self._hold_end)
        ):
            self._timer = None
        if new and not (self._timer or self._is_wanted(now)):
            # They stay new, so that they light it if it gets dark while they are on.
            self._moving -= {*new}
            return
        if has_changed := bool(new or was_moving != self._moving):
            self._hold_end = now + self._settings.hold_s
        if new:
            self._light_up(new, now)
        elif self._timer and (timer := self._light.timer):
            is_over = now >= timer.off_at - INSTANT_S
            goes_on = is_over and (self._moving or now < self._hold_end - INSTANT_S)
            if self.holds_light and (goes_on or has_changed):
                self._timer = Timer(now + self._seconds(now), None)
                self._lights.set_timer(self._id, self._timer, now)
            elif goes_on:
                self._resume(now)

    def _is_wanted(self, now: float) -> bool:
        # Stairs fail lit: only what is known to be false keeps them dark.
        if (only_if := self._settings.only_if) == NIGHT:
            return not self._calendar.has_daylight(now)
        return only_if is None or self._inputs.is_on(only_if) is not False

    def _light_up(self, sensors: list[str], now: float) -> None:
        light = self._light
        if not self.holds_light:
            self._not_before = light.timer.off_at if light.timer and light.base_layer else -math.inf
        for key in sensors:
            self._apply(now, sweep_from=self._sweeps_from[key])

    def _resume(self, now: float) -> None:
        """Take the light back as another timer ends, such as a doorbell's, in its own colour."""
        own = (self._light.base_layer or self._light.layer).state
        self._apply(now, color=own.color, hue=own.hue, kelvin=own.kelvin)

    def _apply(self, now: float, **details: Any) -> None:
        brightness, seconds = self._settings.brightness, self._seconds(now)
        command = LightCommand(
            on=True, brightness=brightness, on_time_s=seconds, restores=True, **details
        )
        self._lights.apply(self._id, command, now)
        self._timer = self._light.timer

    def _seconds(self, now: float) -> float:
        renewal_s = max(self._settings.hold_s, _RENEWED_FOR_S) if self._moving else 0
        return max(renewal_s, self._hold_end - now, self._not_before - now)

    def cautions(self) -> Iterator[Caution]:
        """Yield why it cannot tell day from night."""
        if self._settings.only_if == NIGHT:
            yield from self._calendar.cautions(needs_sun=True)
