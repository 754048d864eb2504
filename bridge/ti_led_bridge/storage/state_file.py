"""The file that carries the lights' state over a restart or a power cut."""

import fcntl
import logging
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from ti_led_core import SnapshotError

from ..errors import BridgeError
from .files import VersionedFile, sibling
from .saver import Saver

_LOGGER = logging.getLogger(__name__)

# The core reads the snapshots of earlier versions as they are.
VERSION = 4
_GATHER_S = 1.5

Snapshots = Mapping[str, Any]


def lock_file(state_file: Path) -> Path:
    """Return the file that a running bridge keeps locked."""
    return sibling(state_file, "lock")


class StateFile:
    """Holds the file against other bridges, and replaces it whole or not at all."""

    def __init__(self, path: Path, collect: Callable[[], Snapshots]) -> None:
        self._path = path
        self._collect = collect
        self.saver = Saver(path, self._save, _GATHER_S)
        self._lock: int | None = None
        # The snapshots that could not be restored, until they are in files of their own.
        self._unusable: list[Snapshots] = []
        try:
            # Locked before it is read, since a bridge that is stopping may still save it.
            try:
                self._take_lock()
            finally:
                self._file = VersionedFile(path, VERSION, lambda data: {**data["devices"]})
            self._file.set_aside_if_unread()
        except BlockingIOError:
            message = f"another bridge is using {path}; stop it, or set bridge.state_file"
            raise BridgeError(message) from None
        except OSError as error:
            self.saver.log_failure(error)
            # A disk that is mounted late may bring a file, which must not be overwritten.
            if not (self._file.contents or self._file.unread):
                self._file.unread = "it came after the start"
        # By device ID. A device that leaves the configuration keeps its place here.
        self.snapshots: dict[str, Any] = self._file.contents or {}

    def _take_lock(self) -> None:
        """Make the file this bridge's to write, or raise OSError."""
        if self._lock is None:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            lock = os.open(lock_file(self._path), os.O_WRONLY | os.O_CREAT, 0o666)
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except OSError as error:
                os.close(lock)
                if isinstance(error, BlockingIOError):
                    error.strerror = "another bridge is using it"
                raise
            self._lock = lock

    def set_aside(self, device_id: str, error: SnapshotError) -> None:
        """Keep one device's snapshot in a file of its own, which the next save writes."""
        _LOGGER.warning("%s starts afresh, since its state cannot be used: %s", device_id, error)
        self._unusable.append({device_id: self.snapshots[device_id]})
        self.saver.note_change()

    def close(self) -> None:
        """Save what is not saved yet."""
        self.saver.close()
        if self._lock is not None:
            os.close(self._lock)
            self._lock = None

    def _save(self) -> None:
        snapshots = self.snapshots | dict(self._collect())
        if snapshots == self.snapshots:
            return
        self._take_lock()
        while self._unusable:
            aside = self._file.write_aside(devices=self._unusable[0])
            _LOGGER.warning("The state of %s is kept as %s", *self._unusable.pop(0), aside)
        self._file.write(devices=snapshots)
        self.snapshots = snapshots
