"""Saves something soon after it has changed, and goes on trying while the disk is full."""

import threading
from collections.abc import Callable

from .. import bugs

RETRY_S = 5


class Saver:
    """Changes within `gather_s` share one write, which spares an SD card."""

    def __init__(self, what: str, save: Callable[[], bool], gather_s: float) -> None:
        """Take a function that saves if there is need, and returns whether all is now saved."""
        self._what = what
        self._save = save
        self._gather_s = gather_s
        self._changed = threading.Event()
        self._closing = threading.Event()
        self._saving = threading.Lock()
        self._thread = threading.Thread(target=self._work, name=what, daemon=True)

    def start(self) -> None:
        """From now on, save after each change."""
        self._thread.start()

    def note_change(self) -> None:
        """Have it saved soon."""
        self._changed.set()

    def save(self) -> bool:
        """Save now, and return whether that worked."""
        with self._saving, bugs.surviving(f"saving the {self._what}"):
            return self._save()
        return False

    def close(self) -> None:
        """Save what is not saved yet, for the last time."""
        self._closing.set()
        self._changed.set()
        if self._thread.is_alive():
            self._thread.join()
        self.save()

    def _work(self) -> None:
        saved = True
        while self._changed.wait() and not self._closing.wait(self._gather_s if saved else RETRY_S):
            self._changed.clear()
            saved = self.save()
            # `close` may have asked just before the clearing.
            if not saved or self._closing.is_set():
                self._changed.set()
