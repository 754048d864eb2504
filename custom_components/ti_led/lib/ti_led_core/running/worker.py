"""The thread that draws a device's frames and sends them."""

import math
import threading
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from enum import Enum, auto
from functools import partial
from typing import TypeVar

from ..entities import PICTURE
from ..errors import Fault, HardwareError
from ..simulation.camera import Camera
from .desired import DesiredState
from .link import Link
from .pending import PendingUpdate
from .recovery import Recovery
from .status import Status, Update
from .writes import Writes, failed

# The watchdog looks this often for a bus call that has taken too long, and a clock that was set.
_WATCH_S, STUCK_S = 1, 3
# How often the worker tries again while an exception recurs. Timers can be this late.
_RETRY_S = 1
# If drawing fails twice within this time, effects and fades are ended.
_FAILED_TWICE_S = 60
# With more changes queued, their sender applies them itself, or a flood would fill the memory.
_MOST_QUEUED = 100

# It gets the desired state and the time.
Action = Callable[[DesiredState, float], None]
_Result = TypeVar("_Result")


class Ending(Enum):
    """What a device leaves its LEDs with."""

    HOLD = auto()
    OFF = auto()
    # Exactly the last frame, for a successor to go on from.
    AS_THEY_ARE = auto()


class _Phase(Enum):
    DRAW = auto()
    WRITE = auto()
    REPORT = auto()


class Worker:
    """Sleeps until a command, a frame or a check is due, and folds all that came into one write.

    A change is only queued, so that its caller does not wait. The worker applies it before the next
    frame, unless a caller of `read` does so first.

    After an unexpected exception it fails the waiting calls, and goes on with a new `desired` and
    `link`. If the very next step fails too, the device is unavailable until one succeeds.
    """

    def __init__(
        self,
        desired: DesiredState,
        link: Link,
        status: Status,
        recovery: Recovery,
        camera: Camera | None,
    ) -> None:
        self.desired = desired
        self.link = link
        self._status = status
        self._recovery = recovery
        self._clock = clock = recovery.clock
        self._guard = recovery.guard
        self._camera = camera
        # Guards `desired`. It is held while a frame is drawn, but never during a bus call.
        self._state_lock = threading.Lock()
        # Guards the life cycle, the queue's end and the writes, for a few instructions at a time.
        self._lock = threading.Lock()
        self._queued: deque[Action] = deque()
        # What a change raised, until the worker has told its sender.
        self._queued_bug: Exception | None = None
        self._writes = Writes(self._lock)
        self._check_wanted = False
        self._ending = Ending.HOLD
        self._wake = clock.event()
        self._stopping = clock.event()
        self._on_bus_since = math.inf
        self._threads: list[threading.Thread] = []
        # What recovery needs to know: how far the step got, and the last frame that the chip has.
        self._phase = _Phase.DRAW
        self._sent: Sequence[int] = [0] * len(desired.steps)
        self._failing = self._needs_rebuild = self._steady = False
        self._draw_failed_at = -math.inf
        desired.inputs.attach(recovery.hardware, self._wake.set)

    def start(self, name: str) -> Future[None]:
        """Start the worker and its watchdog, unless that or `stop` has been done."""
        with self._lock:
            if not (self._threads or self._stopping.is_set()):
                for role, job in (("worker", self._work), ("watchdog", self._watch)):
                    thread = threading.Thread(target=job, name=f"ti_led {name} {role}", daemon=True)
                    thread.start()
                    self._threads.append(thread)
            return self._ask_for_write()

    def stop(self, ending: Ending) -> None:
        """Send a last frame, and wait until the threads have ended, unless called on the worker."""
        with self._lock:
            if not self._stopping.is_set():
                self._ending = ending
                self._stopping.set()
                self._wake.set()
        # A successor takes over at once, and lights must not flicker to unavailable in between.
        if ending is not Ending.AS_THEY_ARE:
            self._status.close()
        if threading.current_thread() in self._threads[:1]:
            return
        for thread in self._threads:
            if thread is not threading.current_thread():
                self._join(thread)
        if self._threads and self._threads[0].is_alive():
            self._status.warn("has not stopped in time. Its bus may be stuck, with LEDs still lit")
        self._writes.settle(self._error(Fault.STOPPED), everyone=True)

    def _join(self, thread: threading.Thread) -> None:
        """Wait until a thread has ended or is stuck. Time spent on drawing does not count."""
        while thread.is_alive():
            was_drawing = self._state_lock.locked()
            thread.join(STUCK_S)
            if not (was_drawing or self._state_lock.locked()):
                return

    def change(self, change: Action) -> Future[None]:
        """Queue a change of the desired state, and return the future of the write that shows it."""
        with self._lock:
            if not self._stopping.is_set():
                self._queued.append(change)
            written = self._ask_for_write()
        if len(self._queued) > _MOST_QUEUED or not self._threads:
            self.flush()
        return written

    def change_without_write(self, change: Action) -> None:
        """Queue a change, and leave the worker asleep."""
        self._queued.append(change)

    def _apply_queued(self) -> None:
        # Only those that are there now, or a flood could hold back the frame for ever.
        for _ in range(len(self._queued)):
            now = self._clock.now()
            apply = partial(self._queued.popleft(), self.desired, now)
            self._queued_bug = self._guard.run(apply) or self._queued_bug

    def read(self, reader: Callable[[DesiredState], _Result]) -> _Result:
        """Read the desired state with every change so far. This waits for a frame under way."""
        with self._state_lock:
            self._apply_queued()
            return reader(self.desired)

    def flush(self) -> None:
        """Apply the queued changes on the caller's thread. This waits for a frame under way."""
        self.read(lambda _: None)

    def frame(self) -> list[float]:
        """Return each channel's light. While a frame is being drawn, that of the one before."""
        if not self._state_lock.acquire(blocking=False):
            return self.desired.light_of(self._sent)
        try:
            return self.desired.frame(self._clock.now())
        finally:
            self._state_lock.release()

    def check_health(self) -> Future[None]:
        """Return the future of the next write, after which the chip is checked."""
        with self._lock:
            self._check_wanted = True
            return self._ask_for_write()

    def _ask_for_write(self) -> Future[None]:
        if self._stopping.is_set():
            return failed(self._error(Fault.STOPPED))
        self._wake.set()
        problem = self._status.problem
        return failed(problem) if problem else self._writes.next()

    def _work(self) -> None:
        while bug := self._guard.run(self._run):
            self._recover(bug)
        if bug := self._guard.run(self._finish):
            if self._ending is Ending.OFF:
                dark = [0] * len(self.desired.steps)
                self._guard.run(partial(self._recovery.force, self.desired, dark, shut_down=True))
                if self.link.supply.wired:
                    self._guard.run(partial(self.link.supply.switch, on=False))
            self._fail_waiting(bug)
        self._guard.run(self.desired.streams.close)
        self._guard.run(self.desired.inputs.close)
        self._guard.run(self.link.close)

    def _run(self) -> None:
        while not self._stopping.is_set():
            self._wake.clear()
            self._phase = _Phase.DRAW
            self._take_changes()
            if not self.desired.streams.is_open:
                self.desired.streams.open(self._wake.set)
            due = self._step()
            if not (self.link.retrying or self._stopping.is_set()):
                self._failing = False
                self._clock.wait(self._wake, due)

    def _take_changes(self) -> None:
        """Begin a write. Its future is taken first, so that it never ends without its changes."""
        with self._lock:
            self._writes.begin()
            if self._check_wanted:
                self._check_wanted = False
                self.link.check_soon()
        with self._state_lock:
            self._apply_queued()
            bug, self._queued_bug = self._queued_bug, None
        if bug:
            self._needs_rebuild = True
            self._fail_waiting(bug)
        if self._needs_rebuild:
            self._rebuild()

    def _step(self) -> float:
        """Draw, write and report once, and return when to do so again."""
        desired, link = self.desired, self.link
        with self._state_lock:
            now = self._clock.now()
            drawn = desired.draw(self._status.readings, now)
            frame_due, timer_due = desired.renderer.due, desired.due
            lit = link.supply.wired and desired.lit
            if self._camera and desired.replanned:
                self._camera.cut(desired.renderer.plan.animations)
        self._phase, self._on_bus_since = _Phase.WRITE, self._clock.now()
        link.update(desired.steps, changed=drawn, confirm=bool(self._writes.under_way), lit=lit)
        self._phase, self._on_bus_since = _Phase.REPORT, math.inf
        if drawn:
            self._sent = list(desired.steps)
        if samples := link.driver.samples:
            while samples:
                desired.inputs.sample(samples.pop(0))
            timer_due = min(timer_due, desired.inputs.due)
        if link.retrying:
            return now
        self._report(link.problem)
        self._writes.settle(link.problem)
        return min(link.due, math.inf if link.problem else frame_due, timer_due, self._film())

    def _film(self) -> float:
        """Keep a simulated chip's picture up to date, and return when it is next due."""
        if not self._camera:
            return math.inf
        if self._camera.observe(self._clock.now()):
            self._status.tell(Update(frozenset([PICTURE.id]), False, False))
        return self._camera.due

    def _finish(self) -> None:
        self._take_changes()
        desired, dark = self.desired, self._ending is Ending.OFF
        with self._state_lock:
            if self._ending is Ending.AS_THEY_ARE:
                desired.draw(self._status.readings, self._clock.now())
            else:
                desired.draw_last(self._clock.now(), dark=dark)
            lit = self._ending is Ending.AS_THEY_ARE and desired.lit
        self.link.finish(desired.steps, shut_down=dark, lit=lit)
        self._writes.settle(self.link.problem, everyone=True)

    def _recover(self, bug: Exception) -> None:
        """Each part is guarded by itself, since the bug may lie in any of them."""
        again, self._failing, self._needs_rebuild = self._failing, True, True
        self._on_bus_since = math.inf
        self.link.errors[Fault.INTERNAL.value] += 1
        if self._phase is _Phase.DRAW:
            now = self._clock.now()
            self._steady, self._draw_failed_at = now - self._draw_failed_at < _FAILED_TWICE_S, now
        if again:
            self._guard.run(self._darken_what_is_off)
            self._guard.run(partial(self._report_only, self._internal(bug)))
        self._fail_waiting(bug)
        if again:
            self._clock.wait(self._stopping, self._clock.now() + _RETRY_S)

    def _rebuild(self) -> None:
        link = self._recovery.new_link()
        # The supply pin stays claimed, or its relay would click.
        link.errors, link.supply = self.link.errors, self.link.supply
        self.desired.streams.close()
        self.desired.inputs.close()
        with self._state_lock:
            self.desired = self._recovery.rebuilt(self.desired, link.driver, steady=self._steady)
            self.link, self._needs_rebuild, self._steady = link, False, False
        self.desired.inputs.attach(self._recovery.hardware, self._wake.set)

    def _darken_what_is_off(self) -> None:
        """Let timers and OFF commands act, although no frame gets through the usual way."""
        if self._phase is _Phase.REPORT:
            return
        with self._state_lock:
            off = self._recovery.channels_off(self.desired)
        if any(step and channel in off for channel, step in enumerate(self._sent)):
            steps = self.desired.steps if self._phase is _Phase.WRITE else self._sent
            self._sent = [0 if channel in off else step for channel, step in enumerate(steps)]
            self._recovery.force(self.desired, self._sent, shut_down=False)

    def _watch(self) -> None:
        while not self._stopping.is_set():
            self._clock.wait(self._stopping, self._clock.now() + _WATCH_S)
            if bug := self._guard.run(self._check_bus_and_clock):
                self._fail_waiting(bug)

    def _check_bus_and_clock(self) -> None:
        self._report_if_stuck()
        if self.desired.calendar.has_changed():
            self.change(lambda desired, now: desired.read_clock(now))

    def _report_if_stuck(self) -> None:
        if self._clock.now() - self._on_bus_since <= STUCK_S:
            return
        stuck = self._error(Fault.BUS_STUCK)
        # The lights' states follow their commands, although the worker cannot apply them.
        self.flush()
        self._report(stuck)
        self._writes.settle(stuck, everyone=True)
        # If the call returned just now, the worker must take that back.
        self._wake.set()

    def _report(self, problem: HardwareError | None) -> None:
        with self._state_lock:
            desired, driver = self.desired, self.link.driver
            readings = driver.readings | desired.readings
            cautions = (*desired.cautions, *desired.streams.cautions(), *driver.cautions.values())
            pending = desired.pending.take()
        self._status.report(problem, readings, cautions, pending)

    def _report_only(self, problem: HardwareError) -> None:
        """Report without asking the desired state or the driver, which may be what fails."""
        self._status.report(problem, self._status.readings, self._status.cautions, PendingUpdate())

    def _fail_waiting(self, bug: Exception) -> None:
        self._guard.run(partial(self._writes.settle, self._internal(bug), everyone=True))

    def _internal(self, bug: Exception) -> HardwareError:
        return HardwareError(Fault.INTERNAL, where=self.link.where, error=type(bug).__name__)

    def _error(self, fault: Fault) -> HardwareError:
        return HardwareError(fault, where=self.link.where)
