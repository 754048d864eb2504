"""All that is wanted of one device, whether or not its chip can be reached."""

import math
from collections.abc import Collection, Container, Mapping, Sequence
from dataclasses import replace

from ..chips.driver import Caution, Driver
from ..commands import TOGGLE, Command
from ..entities import CURRENT, IDENTIFY, LIMITING, Reading
from ..lights.dice import Dice
from ..lights.fade import INSTANT_S
from ..lights.model import LightCommand
from ..lights.place import Place
from ..lights.plan import Plan
from ..lights.renderer import Renderer
from ..settings import DeviceSettings
from ..settings.device import MAX_CURRENT
from .budget import Budget
from .calendar import Calendar
from .controls import Controls
from .current import Load, Meter, drifts
from .days import Days
from .input_actions import InputActions
from .inputs import Inputs
from .lights import Lights
from .master import Master
from .pending import PendingUpdate
from .restored_times import RestoredTimes
from .snapshot import Snapshot
from .spotlight import Spotlight
from .streams import Streams


class DesiredState:
    """The lights and controls, and the frame that they make. It has no lock of its own."""

    def __init__(  # noqa: PLR0913
        self,
        settings: DeviceSettings,
        saved: Snapshot,
        driver: Driver,
        calendar: Calendar,
        now: float,
        *,
        dice: Dice,
        inherited_ids: Container[str] = (),
    ) -> None:
        self.driver = driver
        self.pending = PendingUpdate()
        self.calendar = calendar
        self._days = Days(settings, calendar, now)
        self.dice = dice
        by_id = {
            key: replace(entity.light, named_effects=self._days.effects, dice=dice)
            for key, entity in settings.entities.items()
            if entity.light
        }
        self._master = Master(by_id.values(), max(settings.layout.full_steps), driver.plan)
        self.lights = Lights(
            by_id,
            saved.lights,
            lambda lights: Renderer(lights, len(settings.layout.full_steps), self._master.plan),
            self.pending,
            now,
            inherited_ids=inherited_ids,
        )
        self._restored_times = None
        if saved.stored_at and not calendar.is_set:
            outage_s = now + calendar.offset - saved.stored_at
            self._restored_times = RestoredTimes(self.lights.by_id.values(), now, outage_s)
        self.controls = Controls(settings, saved, self.lights, self._master, self.pending, now)
        self.streams = Streams(self.lights, now)
        self.inputs = Inputs(settings.inputs)
        self._actions = InputActions(self.inputs, self.lights, self.controls, calendar, self.apply)
        self._cautions = settings.cautions
        self._spotlight = Spotlight(settings, driver.plan)
        self._load = Load(settings.layout)
        most_ma = MAX_CURRENT.of(settings.values)
        self._budget = Budget(self._load, most_ma, by_id.values()) if most_ma else None
        self._meter = Meter(self._load) if settings.entities.get(CURRENT.id) is CURRENT else None
        # The states of the sensors that no driver reads.
        self.readings: dict[str, Reading] = {}
        self.renderer = self.lights.renderer
        # The frame for the chip.
        self.steps = self.renderer.steps
        # Whether the last `draw` found the lights doing something new.
        self.replanned = False

    def inherit(self, earlier: "DesiredState", now: float) -> None:
        """Go on exactly where a device with other settings left off."""
        self.lights.inherit(earlier.lights, now)
        self.controls.inherit(earlier.controls)
        self.inherit_unstored(earlier)
        if type(earlier.driver) is type(self.driver):
            self.driver.inherit(earlier.driver)

    def inherit_unstored(self, earlier: "DesiredState") -> None:
        """Go on with what no snapshot has: presses, motion, and times that await the clock."""
        self.inputs.inherit(earlier.inputs)
        # Nobody is told of a device's last frame, so its successor tells that frame's events.
        self.pending.events += earlier.pending.take().events
        self._actions.inherit(earlier._actions)  # noqa: SLF001
        self._restored_times = earlier._restored_times  # noqa: SLF001

    def apply(self, commands: Mapping[str, Command], now: float) -> None:
        """Obey checked commands."""
        self.pending.needs_saving = True
        if self._spotlight.identifying:
            self._spotlight.show(None)
        for entity_id, command in commands.items():
            if isinstance(command, LightCommand):
                admitted = self.controls.backlights.admit(entity_id, command, now)
                self.lights.apply(entity_id, admitted, now)
            elif entity_id == IDENTIFY.id:
                self._spotlight.identify(now)
            elif entity_id in self.inputs.readings:
                self.inputs.simulate(entity_id, None if command == TOGGLE else command == "ON")
            else:
                self.controls.apply(entity_id, command, now)

    def set_place(self, place: Place, now: float) -> None:
        """Take where a front says that the device is."""
        if place != self.calendar.given:
            self.calendar.given, self.pending.needs_saving = place, True
            self._days.catch_up(self.lights, now)

    def read_clock(self, now: float) -> None:
        """Act on the clock having been set."""
        if not (step_s := self.calendar.refresh()):
            return
        lights = self.lights.by_id
        timed = [key for key, light in lights.items() if light.has_times]
        if self._restored_times:
            self._restored_times.correct(lights.values(), step_s, now)
        for key in timed:
            # Its `off_at` and its stored times are by the wall clock.
            self.pending.entities.add(key)
            self.pending.needs_saving = True
            self.lights.mark_changed(key, now)
        self._days.catch_up(self.lights, now)

    def forget(self, entity_ids: Collection[str]) -> None:
        """Drop the states that were kept for entities that the settings lack."""
        for key in entity_ids:
            self.lights.kept_states.pop(key, None)
            self.controls.kept_states.pop(key, None)

    def spotlight(self, channels: Collection[int] | None, *, blink: bool) -> None:
        """Show some channels in place of the lights, or with None the lights again."""
        self._spotlight.show(channels, blink=blink)

    def draw(self, readings: Mapping[str, Reading], now: float) -> bool:
        """Bring `steps` up to `now` if a frame is due, and return whether one was."""
        self._days.tick(self.lights, now)
        if self.inputs:
            # Before the timers, which motion may renew.
            self.pending.events += self._actions.tick(now)
            self.readings |= self.inputs.readings
        self.lights.tick(now)
        self.controls.backlights.follow(readings, now)
        self.streams.tick(now)
        self._spotlight.tick(now)
        renderer = self._spotlight.renderer or self.lights.renderer
        master_is_due = now >= self._master.due - INSTANT_S
        has_arrived = master_is_due and self._master.glide(now)
        if self._pass_controls() or has_arrived or renderer is not self.renderer:
            renderer.replan()
        self.renderer, plans = renderer, renderer.plans
        drawn = renderer.render(now)
        self.replanned = renderer.plans != plans
        if self._budget and self.replanned:
            self._budget.plan(renderer.demand())
        budget_is_due = self._budget is not None and now >= self._budget.due - INSTANT_S
        if drawn := drawn or budget_is_due or master_is_due:
            self._scale_frame(now)
        if self.replanned and renderer is self.lights.renderer:
            self._report_plan(renderer.plan, now)
        if self._meter:
            self._report_current(self._meter, now)
        return drawn

    def _scale_frame(self, now: float) -> None:
        """Make `steps` what the budget and the master leave of the renderer's frame."""
        steps = self.renderer.steps
        if self._budget:
            steps = self._budget.limit(steps, now)
            self.readings[LIMITING.id] = Reading(self._budget.limiting)
        self.steps = self._dimmed(steps)

    def _dimmed(self, steps: list[int]) -> list[int]:
        """Return a frame under the master, which the spotlight ignores."""
        return self._master.dim(steps) if self.renderer is self.lights.renderer else steps

    @property
    def cautions(self) -> tuple[Caution, ...]:
        """What the user should know of the settings, the budget, the inputs and the clock."""
        cautions = [*self._cautions, *self._days.cautions()]
        if self.inputs:
            cautions += [caution for caution in self._actions.cautions() if caution not in cautions]
        if self._budget and self._budget.caution:
            cautions.append(self._budget.caution)
        return tuple(cautions)

    @property
    def lit(self) -> bool:
        """Whether any light is on, fading or flashing, or a spotlight shows."""
        return bool(self.renderer.plan.animations) or any(self.renderer.plan.resting)

    @property
    def due(self) -> float:
        """When a timer of any kind runs out. Unlike a frame, that cannot wait for the chip."""
        return min(
            self.lights.due,
            self.streams.due,
            self._days.due,
            self.inputs.due if self.inputs else math.inf,
            self._spotlight.due,
            self._master.due,
            self._budget.due if self._budget else math.inf,
            self._meter.due if self._meter else math.inf,
        )

    def _report_plan(self, plan: Plan, now: float) -> None:
        substitutes = self._master.undimmed(plan.resting, self.driver.substitutes)
        self.lights.reports.note_substitutes(plan.resting, substitutes)
        if self._meter and drifts(plan):
            self._meter.follow(plan, self.steps, now)
        elif self._meter:
            given = self._budget.at_rest(plan.resting) if self._budget else plan.resting
            self._meter.hold(self._load.resting_ma(plan, self._master.at_rest(given)))

    def _report_current(self, meter: Meter, now: float) -> None:
        meter.read(self.steps, now)
        if (known := self.readings.get(CURRENT.id)) is None or known.value != meter.ma:
            self.readings[CURRENT.id] = Reading(meter.ma)

    def _pass_controls(self) -> bool:
        if not (unsent := self.controls.take_unsent()):
            return False
        for entity, value in unsent:
            self.driver.set_control(entity, value)
        self._load.trim(self.driver.trims)
        return True

    def frame(self, now: float) -> list[float]:
        """Return each channel's light, as a share of its full output."""
        if chip_timed := self.renderer.chip_timed(now):
            steps = self._dimmed([chip_timed.get(channel, 0) for channel in range(len(self.steps))])
            chip_timed = {channel: steps[channel] for channel in chip_timed}
        return self.light_of(self.steps, chip_timed)

    def light_of(self, steps: Sequence[int], chip_timed: Mapping[int, int] = {}) -> list[float]:
        """Return what the chip makes of a frame. Any thread may ask, without the lock."""
        steps = self.driver.shown(steps)
        if chip_timed:
            steps = [chip_timed.get(channel, step) for channel, step in enumerate(steps)]
        return self._load.light(steps)

    def draw_last(self, now: float, *, dark: bool) -> None:
        """Draw a frame that can stay when the device has stopped."""
        self._days.tick(self.lights, now)
        self.lights.tick(now)
        self._pass_controls()
        self.renderer = self.lights.renderer
        self._master.come_to_rest()
        self.renderer.come_to_rest(now)
        if self._budget:
            self._budget.hold(self.renderer.demand())
        self._scale_frame(now)
        if dark:
            for entity in self.controls.chip_switches:
                self.driver.set_control(entity, 0)
            self.steps = [0] * len(self.steps)
            self.driver.plan(Plan(self.steps))

    def snapshot(self, now: float) -> Snapshot:
        """Return what to remember."""
        return Snapshot(
            self.lights.stored(now),
            self.controls.stored(),
            self.calendar.given,
            darkened=self.controls.backlights.darkened.copy(),
        )
