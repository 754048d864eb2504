"""Keeps a device's days where the clock says that they are."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..chips.driver import Caution
from ..lights.effects.day import Day, Segment
from ..lights.fade import GAIN, INSTANT_S, MIX
from ..settings import DeviceSettings
from .calendar import Calendar
from .lights import Lights

# After the clock or the place has changed, a light fades to its new position in this time.
_CATCH_UP_S = 1


class Days:
    """The next step is all that it wakes for. It changes no state, so nothing is saved."""

    def __init__(self, settings: DeviceSettings, calendar: Calendar, now: float) -> None:
        self._calendar = calendar
        # The named effects for its lights. The settings' own are shared with other devices,
        # which have other clocks.
        self.effects = tuple(
            (name, replace(effect, segment=Segment()) if isinstance(effect, Day) else effect)
            for name, effect in settings.named_effects
        )
        self._days = [effect for _, effect in self.effects if isinstance(effect, Day)]
        # When a day next comes to a step.
        self.due = math.inf
        self._move(self._days, now)

    def _move(self, days: list[Day], now: float) -> None:
        for day in days:
            day.move_to(self._calendar.place, now, self._calendar.offset)
        self.due = min((day.next_step_at for day in self._days), default=math.inf)

    def tick(self, lights: Lights, now: float) -> None:
        """Move on the days that have come to a step."""
        if now >= self.due - INSTANT_S:
            self._move([day for day in self._days if now >= day.next_step_at - INSTANT_S], now)
            for light_id, light in lights.by_id.items():
                if any(layer.effect.DAILY for layer in light.layers):
                    lights.mark_changed(light_id, now)

    def catch_up(self, lights: Lights, now: float) -> None:
        """Move all days, since the clock or the place has changed."""
        for light_id, light in lights.by_id.items():
            for layer in light.layers:
                if layer.effect.DAILY:
                    layer.fade(GAIN, layer.gains_at(now), None, now, now + _CATCH_UP_S)
                    layer.fade(MIX, layer.mix_at(now), None, now, now + _CATCH_UP_S)
                    lights.mark_changed(light_id, now)
        self._move(self._days, now)

    def cautions(self) -> Iterator[Caution]:
        """Yield why a day may be wrong."""
        if self._days:
            yield from self._calendar.cautions(needs_sun=any(day.follows_sun for day in self._days))
