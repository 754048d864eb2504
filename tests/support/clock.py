"""A clock that moves only when a test says so, and polling for what runs in real time."""

import asyncio
import inspect
import threading
import time
from datetime import datetime

PATIENCE_S = 20


def device_threads():
    return {thread for thread in threading.enumerate() if thread.name.startswith("ti_led ")}


class _Event(threading.Event):
    def __init__(self, changed):
        super().__init__()
        self._changed = changed

    def set(self):
        with self._changed:
            super().set()
            self._changed.notify_all()


class ManualClock:
    """The devices' real threads run against it."""

    def __init__(self):
        self._now = 1000.0
        self.wall_offset = 1_800_000_000
        # False is a Pi with no battery, before it has reached a time server.
        self.has_been_set = True
        self._changed = threading.Condition()
        self._waiting = {}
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
            self._changed.notify_all()

    def event(self):
        return _Event(self._changed)

    def wait(self, event, deadline):
        with self._changed:
            self._waiting[threading.current_thread()] = (event, deadline)
            self.naps += threading.current_thread().name.endswith("worker")
            self._changed.notify_all()
            self._changed.wait_for(lambda: event.is_set() or self._now >= deadline)
            del self._waiting[threading.current_thread()]

    def _asleep(self, thread):
        event, deadline = self._waiting.get(thread, (None, 0))
        return event is not None and not event.is_set() and self._now < deadline

    def settle(self):
        """Return once every device has done all that is due."""
        give_up = time.monotonic() + PATIENCE_S
        with self._changed:
            while not all(map(self._asleep, device_threads() - self._earlier_threads)):
                assert time.monotonic() < give_up, "a device never came to rest"
                self._changed.wait(0.005)

    def advance(self, seconds):
        """Let time pass, stopping at each moment that a device waits for."""
        self.settle()
        # A little over, or rounding could stop it just short of a device's moment.
        end = self._now + seconds + 1e-9
        while self._now < end:
            with self._changed:
                self._now = min([end, *(deadline for _, deadline in self._waiting.values())])
                self._changed.notify_all()
            self.settle()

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
