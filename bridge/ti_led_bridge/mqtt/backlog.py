"""Keeps slow work off paho's thread, and each chip's messages in their order."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor

from .. import bugs

# With more, paho's thread waits, so that a flood piles up at the broker and not in memory.
_MAX_WAITING = 1000


class Backlog:
    """Only paho's thread gives it jobs."""

    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1, "backlog")
        self._room = threading.Semaphore(_MAX_WAITING)
        # Each chip's last job on that thread.
        self._last: dict[str, Future[None]] = {}

    def run(self, device_id: str, job: Callable[[], None], *, slow: bool = False) -> None:
        """Do a job now, unless it is slow or must wait for an earlier one of the same chip."""
        last = self._last.get(device_id)
        if slow or (last and not last.done()):
            self._room.acquire()
            self._last[device_id] = self._thread.submit(self._do, job)
        else:
            job()

    def close(self) -> None:
        """Finish the jobs that wait."""
        self._thread.shutdown()

    def _do(self, job: Callable[[], None]) -> None:
        with bugs.surviving("handling a message"):
            job()
        self._room.release()
