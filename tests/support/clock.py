"""A clock that moves only when a test says so, and polling for what runs in real time."""

import asyncio
import inspect
import math
import threading
import time
from datetime import datetime

PATIENCE_S = 20
# Time passes a little further, or rounding could stop it just short of a device's moment.
ROUNDING_S = 1e-9


def device_threads():
    return {thread for thread in threading.enumerate() if thread.name.startswith("ti_led ")}


class _Event(threading.Event):
    def __init__(self, on_set):
        super().__init__()
        self._on_set = on_set

    def set(self):
        self._on_set(super().set)


class ManualClock:
    """The devices' real threads run against it."""

    def __init__(self):
        self._now = self._goal = 1000.0
        self.wall_offset = 1_800_000_000
        # False is a Pi with no battery, before it has reached a time server.
        self.has_been_set = True
        self._changed = threading.Condition()
        # Each sleeping thread's event, deadline, and the lock that it sleeps on.
        self._sleepers = {}
        # How often a device's worker has gone to sleep.
        self.naps = 0
        # Each start of a device has the next number as the seed of its random effects.
        self.starts = 0
        self._earlier_threads = device_threads()

    def now(self):
        return self._now

    def wall(self):
        return self._now + self.wall_offset

    def set_to(self, moment):
        """Step the time of day to a moment in ISO 8601, with its offset from UTC."""
        self.wall_offset = datetime.fromisoformat(moment).timestamp() - self._now

    def is_set(self):
        return self.has_been_set

    def seed(self):
        self.starts += 1
        return self.starts

    def sleep(self, seconds):
        with self._changed:
            self._now += seconds
            self._wake_due()

    def event(self):
        return _Event(self._set_event)

    def _set_event(self, set_flag):
        with self._changed:
            set_flag()
            self._wake_due()

    def wait(self, event, deadline):
        thread, alarm = threading.current_thread(), threading.Lock()
        alarm.acquire()
        with self._changed:
            self._sleepers[thread] = (event, deadline, alarm)
            self.naps += thread.name.endswith("worker")
            # The last to fall asleep moves the time on, since switching threads is slow.
            if self._move_on():
                self._changed.notify_all()
        alarm.acquire()

    def _wake_due(self):
        for thread, (event, deadline, alarm) in list(self._sleepers.items()):
            if event.is_set() or self._now >= deadline:
                del self._sleepers[thread]
                alarm.release()

    def _move_on(self):
        """Let time pass until a device has work. Return whether all are at rest at the goal."""
        self._wake_due()
        while not device_threads() - self._earlier_threads - self._sleepers.keys():
            if self._now >= self._goal:
                return True
            self._now = min(self._goal, self.next_deadline())
            self._wake_due()
        return False

    def next_deadline(self):
        with self._changed:
            return min((deadline for _, deadline, _ in self._sleepers.values()), default=math.inf)

    def run_until(self, moment):
        """Let time pass, stopping at each moment that a device waits for."""
        with self._changed:
            self._goal, seen = max(self._goal, moment), None
            while not self._move_on():
                if seen != self._now:
                    seen, give_up = self._now, time.monotonic() + PATIENCE_S
                assert time.monotonic() < give_up, "a device never came to rest"
                # A thread that ends tells nobody.
                self._changed.wait(0.005)

    def settle(self):
        """Return once every device has done all that is due."""
        self.run_until(self._now)

    def advance(self, seconds):
        self.settle()
        self.run_until(self._now + seconds + ROUNDING_S)

    def sample(self, read, seconds, every=0.01):
        """Return what `read` gives in the middle of each interval."""
        seen = []
        for _ in range(round(seconds / every)):
            self.advance(every / 2)
            seen.append(read())
            self.advance(every / 2)
        return seen


def _pause():
    time.sleep(0.01)


def eventually(read, seconds=PATIENCE_S, *, check=bool, pause=_pause):
    """Wait in real time until what `read` returns passes `check`, and return that."""
    give_up = time.monotonic() + seconds
    while not check(seen := read()):
        assert time.monotonic() < give_up, f"after {seconds} s it was still {seen!r}"
        pause()
    return seen


async def until(read, *, check=bool):
    """Do as `eventually` does, while the event loop runs. `read` may be a coroutine function."""
    give_up = time.monotonic() + PATIENCE_S
    while not check(seen := await read() if inspect.iscoroutinefunction(read) else read()):
        assert time.monotonic() < give_up, f"after {PATIENCE_S} s it was still {seen!r}"
        # `asyncio.sleep` would never end in a test that has stopped the loop's clock.
        await asyncio.to_thread(time.sleep, 0.005)
    return seen
