"""A running chip: commands go in on any thread, and a worker of its own drives the bus.

The way of a command:

1. `Device.send` has `commands/` check it, and passes it to `Worker.change`. That queues it, wakes
   the worker's thread, and returns the future of the next write.
2. The worker applies it to the `DesiredState`, whose `Lights` give the light its state and fades.
3. `Worker._step` calls `DesiredState.draw`. The `Renderer` turns the lights into a frame, which is
   a number of steps for each channel. The `Budget` dims that if it would draw too much current,
   and then the `Master` scales it.
4. `Link.update` gives the frame to the chip's `Driver`, which writes it to the bus. The worker
   then tells the listener what has changed, and ends the future.
"""

import logging
from collections.abc import Callable, Collection, Mapping
from concurrent.futures import Future
from typing import Any

from .buses.linux import LinuxHardware
from .buses.protocols import Hardware
from .chips.driver import Caution
from .clock import Clock
from .commands import Command, SkippedEffects, check_command
from .entities import Entity, Kind, Reading
from .errors import CommandError, HardwareError, SnapshotError, quoted
from .lights.dice import Dice
from .lights.place import Place
from .lights.state import LightState
from .running.calendar import Calendar
from .running.desired import DesiredState
from .running.link import Link
from .running.recovery import Recovery
from .running.restore import apply_on_start, expire_timers
from .running.snapshot import Moment, Snapshot
from .running.status import Status, Update
from .running.worker import Ending, Worker
from .schema.wiring import CHAIN
from .settings.device import ON_STOP, DeviceSettings
from .simulation.camera import Camera
from .simulation.hardware import SimulatedHardware
from .simulation.model import Model
from .simulation.picture import draw

_LOGGER = logging.getLogger(__name__)


def _is_wired_alike(one: DeviceSettings, other: DeviceSettings) -> bool:
    wiring = (setting for setting in one.chip.driver.SETTINGS if setting.wiring)
    same_chip = (one.chip, one.simulated) == (other.chip, other.simulated)
    return same_chip and all(
        setting.of(one.values) == setting.of(other.values) for setting in wiring
    )


def _gives_up_leds(old: DeviceSettings, new: DeviceSettings) -> bool:
    is_shorter = len(new.layout.full_steps) < len(old.layout.full_steps)
    wires = {claim for claim in old.claims if not claim.is_input}
    return is_shorter or not wires <= set(new.claims)


class Device:
    """One chip or chain. The listener is called on the device's threads.

    Stopping waits for the bus. `snapshot` and `flush` wait for a frame that is being drawn, and so
    does a sender that is over a hundred commands ahead of the worker. Nothing else waits.
    """

    def __init__(
        self,
        name: str,
        settings: DeviceSettings,
        *,
        snapshot: Mapping[str, Any] | None = None,
        listener: Callable[[Update], None] | None = None,
        predecessor: "Device | None" = None,
        place: Place | None = None,
        _hardware: Hardware | None = None,
        _clock: Clock | None = None,
    ) -> None:
        self.name = name
        self.settings = settings
        self._clock = clock = _clock or Clock()
        # The model that stands in for a simulated chip.
        self.simulator: Model | None = None
        self._camera = None
        if settings.simulated and not _hardware:
            self.simulator = self._model(predecessor)
            _hardware = SimulatedHardware(self.simulator, settings.values)
            self._camera = Camera(self.simulator)
        if not _hardware:
            _hardware = LinuxHardware(settings.values, clock)
        self._status = Status(name, listener)
        self._skipped: SkippedEffects = (
            predecessor._skipped  # noqa: SLF001 - of this class
            if predecessor
            else SkippedEffects(lambda sentence: _LOGGER.warning("%s: %s", name, sentence))
        )
        self._recovery = Recovery(settings, _hardware, clock, self._status.guard)
        # The stored lights that were absent at the start. Each gets its `on_start` when it returns.
        self._unstarted: set[str] = set()
        link = self._recovery.new_link()
        if predecessor:
            desired = self._take_over(predecessor, link, place)
        else:
            desired = self._restore(snapshot, link, place)
        self._worker: Worker = Worker(desired, link, self._status, self._recovery, self._camera)

    @property
    def _desired(self) -> DesiredState:
        return self._worker.desired

    def _model(self, predecessor: "Device | None") -> Model:
        """Return a simulated chip. As a real one would, it outlives a change of settings."""
        settings = self.settings
        if (
            predecessor
            and predecessor.simulator
            and _is_wired_alike(settings, predecessor.settings)
        ):
            return predecessor.simulator
        return settings.chip.model(self._clock.now, CHAIN.of(settings.values))

    def _take_over(self, predecessor: "Device", link: Link, place: Place | None) -> DesiredState:
        earlier = predecessor._worker.read(lambda desired: desired)  # noqa: SLF001 - of this class
        now = self._clock.now()
        saved = earlier.snapshot(now)
        running = earlier.lights.by_id
        absent = {key: light for key, light in saved.lights.items() if key not in running}
        saved.lights |= expire_timers(self.settings, absent, now)
        unstarted = predecessor._unstarted & absent.keys()  # noqa: SLF001 - of this class
        started = apply_on_start(self.settings, saved.lights)
        saved.lights |= {key: started[key] for key in unstarted}
        self._unstarted = unstarted - self.settings.entities.keys()
        calendar = earlier.calendar.for_settings(self.settings.place, place)
        desired = DesiredState(
            self.settings,
            saved,
            link.driver,
            calendar,
            now,
            dice=earlier.dice,
            inherited_ids=running,
        )
        desired.inherit(earlier, now)
        if _is_wired_alike(self.settings, predecessor.settings):
            # Or its sensors would be unknown, and it unavailable, until the first check.
            known = earlier.driver.readings.items()
            link.driver.readings = {
                key: reading for key, reading in known if key in self.settings.entities
            }
            self._status.available = predecessor.available
            self._status.readings = predecessor._status.readings  # noqa: SLF001
        return desired

    def _restore(
        self, snapshot: Mapping[str, Any] | None, link: Link, place: Place | None
    ) -> DesiredState:
        moment = self._moment()
        saved = Snapshot() if snapshot is None else Snapshot.from_data(snapshot, moment)
        self._unstarted = saved.lights.keys() - self.settings.entities.keys()
        try:
            saved.lights = expire_timers(self.settings, saved.lights, moment.now)
            saved.lights = apply_on_start(self.settings, saved.lights)
            calendar = Calendar(self._clock, self.settings.place, place or saved.place)
            dice = Dice(self._clock.seed())
            return DesiredState(self.settings, saved, link.driver, calendar, moment.now, dice=dice)
        except Exception as error:
            if snapshot is None:
                raise
            # Whatever the cause, the caller can then start without it.
            raise SnapshotError(f"it cannot be restored ({error!r})") from error

    def _moment(self) -> Moment:
        return Moment(self._clock.now(), self._clock.wall())

    @property
    def available(self) -> bool:
        """Whether the chip can be reached. After `stop` it cannot."""
        return self._status.available

    @property
    def problem(self) -> HardwareError | None:
        """Why the chip cannot be reached."""
        return self._status.problem

    @property
    def cautions(self) -> tuple[Caution, ...]:
        """What the user should put right, although the lights work."""
        return self._status.cautions

    def start(self) -> Future[None]:
        """Start driving the chip. The future is as `send` returns it, for the first write.

        A second call starts nothing. A device that has been stopped stays so.
        """
        return self._worker.start(self.name)

    def stop(self, *, turn_off: bool = False) -> None:
        """Apply `on_stop`, or turn everything off if so asked, and release the hardware.

        Called from the listener, it returns at once, and the device stops when that has returned.
        """
        turn_off = turn_off or ON_STOP.of(self.settings.values) == "off"
        self._worker.stop(Ending.OFF if turn_off else Ending.HOLD)

    def hand_over(self, successor: DeviceSettings | None = None) -> None:
        """Release the hardware with the LEDs as they are, to be a new Device's `predecessor`.

        They go off if the `successor`'s settings give up a wire or a part of the chain, as nothing
        could control them.
        """
        turn_off = successor and _gives_up_leds(self.settings, successor)
        self._worker.stop(Ending.OFF if turn_off else Ending.AS_THEY_ARE)

    def check(self, commands: Mapping[str, object]) -> dict[str, Command]:
        """Return commands by entity ID in checked form, or raise CommandError."""
        checked = {}
        for entity_id, command in commands.items():
            entity = self.entity(entity_id)
            try:
                checked[entity_id] = check_command(entity, command)
            except CommandError as error:
                raise CommandError(f"{entity_id}: {error}") from None
        return checked

    def send(
        self, commands: Mapping[str, object], *, warn: Callable[[str], None] | None = None
    ) -> Future[None]:
        """Apply commands by entity ID in one write, or raise CommandError and apply none.

        The future ends when the chip has them, or with HardwareError if it cannot be reached.
        They then take effect when it is back. `light` and `reading` show them by the time that the
        listener is told, or the future succeeds. An effect that a light lacks is skipped, and
        `warn` is told so.
        """
        checked = self.check(commands)
        for sentence in self._skipped.note(checked):
            if warn:
                warn(sentence)
        return self._worker.change(lambda desired, now: desired.apply(checked, now))

    def simulate_input(self, input_id: str, on: bool) -> Future[None]:
        """Put a level on the wire of a simulated chip's input. It counts after its debounce."""
        if not self.entity(input_id).input:
            raise CommandError(f"{input_id} is not an input")
        return self.send({input_id: "ON" if on else "OFF"})

    @property
    def place(self) -> Place:
        """Where it is: by its settings, or else as it was told."""
        return self._desired.calendar.place

    def set_place(self, place: Place) -> Future[None]:
        """Say where it is, given what `checked_place` returns. A snapshot keeps that."""
        return self._worker.change(lambda desired, now: desired.set_place(place, now))

    def flush(self) -> None:
        """Have `light` and `reading` show the commands so far, without waiting for the bus."""
        self._worker.flush()

    def spotlight(self, channels: Collection[int] | None, *, blink: bool = False) -> Future[None]:
        """Light only these channels, alike and within their limits, until None is given.

        The lights keep their states, and take commands. The future is as `send` returns it.
        """
        # A copy, since it is used later and on another thread.
        channels = None if channels is None else tuple(channels)
        for channel in channels or ():
            if channel not in self.settings.ceilings:
                raise CommandError(f"{quoted(channel)} is not the channel of a light")
        return self._worker.change(lambda desired, _: desired.spotlight(channels, blink=blink))

    def take_trims(self) -> dict[int, int]:
        """Return the dot correction that commands or the snapshot have set since the last call.

        The caller stores it with the settings, and then calls `retrim`.
        """
        return self._desired.controls.take_trims()

    def retrim(self, settings: DeviceSettings) -> Future[None]:
        """Take settings that differ only in dot correction. The future is as `send` returns it."""
        self.settings = self._recovery.settings = settings
        # Noted now, or a `take_trims` before the worker's turn would let older trims undo these.
        newer = self._desired.controls.commanded
        return self._worker.change(
            lambda desired, now: desired.controls.retrim(settings, newer, now)
        )

    def forget(self, entity_ids: Collection[str]) -> None:
        """Drop the states of deleted entities. Those of any other that is absent are kept."""
        self._worker.change_without_write(lambda desired, _: desired.forget(entity_ids))

    def check_health(self) -> Future[None]:
        """Check the chip and update the fault sensors now. The future is as `send` returns it."""
        return self._worker.check_health()

    def entity(self, entity_id: str) -> Entity:
        """Return an entity's description, or raise CommandError."""
        if (entity := self.settings.entities.get(entity_id)) is None:
            if entity_id in self.settings.unused:
                raise CommandError(f"{entity_id} is unused; set its `use` to light or indicator")
            raise CommandError(f"{self.name} has no entity {quoted(entity_id)}")
        return entity

    def light(self, light_id: str) -> LightState:
        """Return the state that a light reports."""
        return self._desired.lights.reports.state(light_id, self._clock.wall() - self._clock.now())

    def reading(self, entity_id: str) -> Reading:
        """Return the state of a sensor, switch or number."""
        kind = self.settings.entities[entity_id].kind
        if (value := self._desired.controls.values.get(entity_id)) is not None:
            return Reading(bool(value) if kind is Kind.SWITCH else value)
        return self._status.readings.get(entity_id, Reading())

    def frame(self) -> list[float]:
        """Return each channel's light now, as a share of its full output."""
        return self._worker.frame()

    def picture(self) -> bytes | None:
        """Return an SVG picture of what a simulated chip's LEDs emit."""
        if not self._camera:
            return None
        return draw(self._camera.film, self.settings.entities.values())

    def snapshot(self) -> dict[str, Any]:
        """Return plain data from which a later Device can carry on."""

        def take(desired: DesiredState) -> tuple[Snapshot, Moment]:
            moment = self._moment()
            return desired.snapshot(moment.now), moment

        snapshot, moment = self._worker.read(take)
        return snapshot.to_data(moment)

    def diagnostics(self) -> dict[str, object]:
        """Return what the chip was last sent, and the error counts."""
        return {
            "available": self._status.available,
            "problem": self._status.problem and str(self._status.problem),
            "errors": dict(self._worker.link.errors),
            **({"ddp": packets} if (packets := self._desired.streams.diagnostics()) else {}),
            **self._worker.link.driver.diagnostics(),
        }
