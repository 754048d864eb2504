"""Saves a file soon after it has changed, and goes on trying while the disk is full."""

import logging
import threading
from collections.abc import Callable
from pathlib import Path

from .. import bugs

_LOGGER = logging.getLogger(__name__)

RETRY_S = 5


class Saver:
    """Changes within `gather_s` share one write, which spares an SD card."""

    def __init__(self, path: Path, save: Callable[[], None], gather_s: float) -> None:
        """Take a function that saves the file if there is need, or raises OSError."""
        self._path = path
        self._save = save
        self._gather_s = gather_s
        self._failing = False
        self._changed = threading.Event()
        self._closing = threading.Event()
        self._saving = threading.Lock()
        self._thread = threading.Thread(target=self._work, name=path.name, daemon=True)

    def start(self) -> None:
        """From now on, save after each change."""
        self._thread.start()

    def note_change(self) -> None:
        """Have it saved soon."""
        self._changed.set()

    def save(self) -> bool:
        """Save now, and return whether that worked. If not, it is tried again later."""
        with self._saving, bugs.surviving(f"saving {self._path.name}"):
            try:
                self._save()
            except OSError as error:
                self.log_failure(error)
            else:
                if self._failing:
                    _LOGGER.info("%s is saved again", self._path)
                self._failing = False
                return True
        self._changed.set()
        return False

    def log_failure(self, error: OSError) -> None:
        """Say why the file cannot be saved, once until it can."""
        if not self._failing:
            _LOGGER.warning(
                "Cannot save %s: %s. The lights work, and it is saved as soon as that is "
                "possible. Check the disk and the folder's owner, or set bridge.state_file.",
                self._path,
                error.strerror,
            )
        self._failing = True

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
            if self._closing.is_set():
                return
