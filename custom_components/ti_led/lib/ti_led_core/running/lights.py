"""All of a device's lights: it gives them their commands, and wakes them for their timers.

`DesiredState` owns one `Lights`, and uses it under the worker's lock: `apply` for each command,
`tick` before each frame, `stored` for a snapshot, and `inherit` after a change of settings.
A command changes its light at once (`lights/control.py`), but no LED: the light is marked as
changed in `renderer`, which the worker then asks for the next frame.
What a light reports is in `reports.py`, and the state in which it starts in `restore.py`.
"""

from collections.abc import Callable, Container, Iterable, Mapping

from ..lights.control import catch_up, obey
from ..lights.fade import INSTANT_S, LONG_S
from ..lights.light import Light
from ..lights.model import LightCommand, LightSettings
from ..lights.rejoin import rejoin
from ..lights.renderer import Renderer
from ..lights.schedule import Schedule
from ..lights.stored import StoredLight, Timer
from .pending import PendingUpdate
from .reports import Reports
from .restore import is_restored_whole, new_light
from .start_times import StartTimes


class Lights:
    """The lights by entity ID. Times are the steady clock's seconds."""

    def __init__(
        self,
        settings: Mapping[str, LightSettings],
        stored: Mapping[str, StoredLight],
        new_renderer: Callable[[Iterable[Light]], Renderer],
        pending: PendingUpdate,
        now: float,
        *,
        inherited_ids: Container[str],
    ) -> None:
        """`inherit` will bring the lights in `inherited_ids`."""
        self._pending = pending
        self.by_id = {
            light_id: new_light(light, stored.get(light_id) or StoredLight(), now)
            for light_id, light in settings.items()
        }
        self.renderer = new_renderer(self.by_id.values())
        self.reports = Reports(self.by_id, pending, now, inherited_ids=inherited_ids)
        self._start_times = StartTimes()
        # A light is stored only if it came with a state, or has had a command since.
        self._commanded = self.by_id.keys() & stored.keys()
        # The stored states of lights that these settings lack, or whose colour, picture or effect
        # they lack. Each is kept until its light changes, so that undoing an edit restores it.
        self.kept_states = {
            light_id: saved
            for light_id, saved in stored.items()
            if light_id not in self.by_id or not is_restored_whole(self.by_id[light_id], saved)
        }
        # When each light next changes by itself, as when its timer runs out or its sunrise ends.
        self._timers = Schedule[str]()
        # When each light's stored fades end. The snapshot is then saved again without them, or
        # they would run again on a Pi that starts with its clock behind.
        self._fade_ends = Schedule[str]()
        for light_id in self.by_id:
            self._reschedule(light_id, now)

    def inherit(self, earlier: "Lights", now: float) -> None:
        """After a change of settings, take over what a snapshot leaves out, such as short fades."""
        self._start_times = earlier._start_times  # noqa: SLF001 - of this class
        self.reports.inherit(earlier.reports)
        for light_id, light in self.by_id.items():
            if light_id in earlier.by_id:
                light.inherit(earlier.by_id[light_id], now)
                self._reschedule(light_id, now)

    def apply(self, light_id: str, command: LightCommand, now: float) -> None:
        """Obey a command. One that repeats a report, as a scene's does, stops no fade."""
        light = self.by_id[light_id]
        self._pending.entities.add(light_id)
        if self.reports.repeats_present(light_id, command, now):
            return
        if fade := self.reports.earlier_fade(light_id, command, now):
            # It is what the light reported during a long fade, so that fade goes on.
            rejoin(light, fade, command.transition_s, now, self._start_times.join)
        else:
            obey(light, command, now, self._start_times.join)
        self._commanded.add(light_id)
        self.kept_states.pop(light_id, None)
        self.mark_changed(light_id, now)

    def set_timer(self, light_id: str, timer: Timer, now: float) -> None:
        """Move the end of a light's timer, and leave the rest as it is."""
        self.by_id[light_id].timer = timer
        self._pending.entities.add(light_id)
        self.mark_changed(light_id, now)

    def mark_changed(self, light_id: str, now: float) -> None:
        """Have the next frame show a light as it is now."""
        self.renderer.touch(self.by_id[light_id])
        self._reschedule(light_id, now)

    def _reschedule(self, light_id: str, now: float) -> None:
        light = self.by_id[light_id]
        self._timers.set(light_id, light.due)
        self.reports.refresh(light_id, now)
        # The second layer is the look that the light will go back to, or is fading out of.
        if light.fades or light.second_layer:
            self._schedule_fade_end(light_id, now)

    def _schedule_fade_end(self, light_id: str, now: float) -> None:
        light = self.by_id[light_id]
        fades = list(light.fades.values())
        if light.second_layer:
            fades += light.second_layer.fades.values()
        # A snapshot has only the fades with more than LONG_S seconds to go.
        if ends := [fade.end for fade in fades if fade.end > now + LONG_S]:
            self._fade_ends.set(light_id, max(ends))

    @property
    def due(self) -> float:
        """When `tick` next has work."""
        return min(self._timers.due, self.reports.due, self._fade_ends.due)

    def tick(self, now: float) -> None:
        """Act on the timers and effects that have run out, and renew the reports that are due."""
        for light_id in self._timers.take(now):
            catch_up(self.by_id[light_id], now, self._start_times.join)
            self.kept_states.pop(light_id, None)
            self._pending.entities.add(light_id)
            self._pending.needs_saving = True
            self.mark_changed(light_id, now)
        self.reports.tick(now)
        for light_id in self._fade_ends.take(now):
            self._pending.needs_saving = True
            self._schedule_fade_end(light_id, now)

    def overdue(self, now: float) -> list[str]:
        """Return the lights whose timer has run out. `Recovery` darkens them if `tick` fails."""
        return [
            light_id
            for light_id, light in self.by_id.items()
            if light.timer and now >= light.timer.off_at - INSTANT_S
        ]

    def stored(self, now: float) -> dict[str, StoredLight]:
        """Return the lights' part of a snapshot."""
        soon = now + LONG_S
        running = {
            light_id: light.stored(soon)
            for light_id, light in self.by_id.items()
            if light_id in self._commanded
        }
        return running | {
            light_id: saved.with_fades_past(soon) for light_id, saved in self.kept_states.items()
        }
