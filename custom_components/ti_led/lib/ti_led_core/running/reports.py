"""The states that a device's lights report, and those that they reported a while ago.

A light reports what it was last asked, with two exceptions. In a long fade the report follows what
shows (`lights/report.py`), and a chip with few levels adds what it gives instead (`inexact.py`).
"""

from collections.abc import Container, Mapping, Sequence
from datetime import UTC, datetime

from ..lights.history import REMEMBERED_S, History, is_moving_long, is_sent_back
from ..lights.light import Light
from ..lights.model import LightCommand
from ..lights.report import followed_span, report
from ..lights.schedule import Schedule
from ..lights.state import LightState
from ..lights.stored import StoredLight
from .inexact import Output, output_of
from .pending import PendingUpdate


class Reports:
    """Any thread may call `state`, without the lock."""

    def __init__(
        self,
        lights: Mapping[str, Light],
        pending: PendingUpdate,
        now: float,
        *,
        inherited_ids: Container[str],
    ) -> None:
        self._lights = lights
        self._pending = pending
        self._states: dict[str, LightState] = {}
        self._outputs: dict[str, Output] = {}
        # Only the lights that are in a long fade, or lately were, have one.
        self._histories: dict[str, History] = {}
        self._next_reports = Schedule[str]()
        # When each history can be dropped. The worker does not wake up for that.
        self._history_ends = Schedule[str]()
        for light_id in lights:
            if light_id not in inherited_ids:
                self._rebuild_history(light_id, now)

    def _rebuild_history(self, light_id: str, now: float) -> None:
        """Work out what a light in a long fade reported before the restart."""
        light = self._lights[light_id]
        if (span := followed_span(light.layer, now)) and is_moving_long(light, now):
            self._histories[light_id] = history = History()
            history.follow(light, now)
            then = max(span[0], now - REMEMBERED_S)
            while then < now:
                state, due = report(light, then)
                history.note(state, then)
                then = due

    def inherit(self, earlier: "Reports") -> None:
        """Take over the histories of a device with other settings."""
        histories = earlier._histories  # noqa: SLF001 - of this class
        self._histories |= {key: histories[key] for key in histories.keys() & self._lights.keys()}

    def state(self, light_id: str, wall_offset: float) -> LightState:
        """Return what a light reports. `wall_offset` is the time of day less the steady clock's."""
        state, timer = self._states[light_id], self._lights[light_id].timer
        if (output := self._outputs.get(light_id)) and state.target_brightness is None:
            state = state._replace(output_brightness=output.brightness, output_color=output.color)
        if timer:
            off_at = datetime.fromtimestamp(round(timer.off_at + wall_offset), UTC)
            state = state._replace(off_at=off_at.isoformat())
        return state

    def is_on(self, light_id: str) -> bool:
        """Return whether a light reports that it is on."""
        return self._states[light_id].on

    def repeats_present(self, light_id: str, command: LightCommand, now: float) -> bool:
        """Return whether a command only repeats what a light reports, or where it is going."""
        return is_sent_back(command, self._lights[light_id], self._states[light_id], now)

    def earlier_fade(self, light_id: str, command: LightCommand, now: float) -> StoredLight | None:
        """Return the long fade or sunrise in which a light reported what a command asks for."""
        history = self._histories.get(light_id)
        return history.movement_for(command, now) if history else None

    def refresh(self, light_id: str, now: float) -> None:
        """Report a light afresh, since it has changed."""
        light = self._lights[light_id]
        if light_id in self._histories or (light.fading and is_moving_long(light, now)):
            history = self._histories.setdefault(light_id, History())
            history.follow(light, now)
            self._history_ends.set(light_id, history.end + REMEMBERED_S)
        self._report(light_id, now)

    def _report(self, light_id: str, now: float) -> None:
        self._states[light_id], due = report(self._lights[light_id], now)
        self._next_reports.set(light_id, due)
        if history := self._histories.get(light_id):
            history.note(self._states[light_id], now)

    @property
    def due(self) -> float:
        """When `tick` next has work."""
        return self._next_reports.due

    def tick(self, now: float) -> None:
        """Report how far the long fades have come."""
        for light_id in self._next_reports.take(now):
            before = self._states[light_id]
            self._report(light_id, now)
            if self._states[light_id] != before:
                self._pending.entities.add(light_id)
        for light_id in self._history_ends.take(now):
            del self._histories[light_id]

    def note_substitutes(self, resting: Sequence[int], substitutes: Mapping[int, int]) -> None:
        """Take the steps that the chip gives in place of some channels' `resting` ones."""
        if not (substitutes or self._outputs):
            return
        for light_id, light in self._lights.items():
            output = output_of(light, resting, substitutes)
            if not light.flash and output != self._outputs.get(light_id):
                self._pending.entities.add(light_id)
                if output:
                    self._outputs[light_id] = output
                else:
                    del self._outputs[light_id]
