"""The file that carries the lights' state over a restart or a power cut."""

import fcntl
import json
import logging
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from ti_led_core import SnapshotError

from ..errors import BridgeError
from .files import name_aside, replace_file, set_aside, sibling
from .saver import Saver

_LOGGER = logging.getLogger(__name__)

VERSION = 4
# The core reads the earlier ones as they are.
_READABLE = (1, 2, 3, VERSION)
_GATHER_S = 1.5

Snapshots = Mapping[str, Any]


def lock_file(state_file: Path) -> Path:
    """Return the file that a running bridge keeps locked."""
    return sibling(state_file, "lock")


def _parse(raw: bytes) -> dict[str, Any]:
    try:
        data = json.loads(raw)
        version, devices = data["version"], data["devices"]
        if version not in _READABLE:
            raise SnapshotError("it has a format that this release does not know")
        return dict(devices.items())
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise SnapshotError("it is not a state file") from None


def _write(path: Path, snapshots: Snapshots) -> None:
    replace_file(path, json.dumps({"version": VERSION, "devices": snapshots}))


class StateFile:
    """Holds the file against other bridges, and replaces it whole or not at all."""

    def __init__(self, path: Path, collect: Callable[[], Snapshots]) -> None:
        self._path = path
        self._collect = collect
        self.saver = Saver("state", self._save, _GATHER_S)
        self._failing = False
        self._lock: int | None = None
        # By device ID. A device that leaves the configuration keeps its place here.
        self.snapshots: dict[str, Any] = {}
        # Why a file that may be there is not in `snapshots`. It is set aside, never overwritten.
        self._unread: str | None = None
        # The snapshots that could not be restored, until they are in files of their own.
        self._unusable: list[Snapshots] = []
        try:
            # Locked before it is read, since a bridge that is stopping may still save it.
            try:
                self._hold()
            finally:
                self._load()
            self._set_aside_unread()
        except BlockingIOError:
            message = f"another bridge is using {path}; stop it, or set bridge.state_file"
            raise BridgeError(message) from None
        except OSError as error:
            self._report(error)
            self._unread = self._unread or (None if self.snapshots else "it came after the start")

    def _load(self) -> None:
        try:
            self.snapshots = _parse(self._path.read_bytes())
        except FileNotFoundError:
            pass
        except OSError as error:
            self._unread = f"it could not be read at the start ({error.strerror})"
        except SnapshotError as error:
            self._unread = str(error)

    def _hold(self) -> None:
        """Make the file this bridge's to write, or raise OSError."""
        if self._lock is None:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            lock = os.open(lock_file(self._path), os.O_WRONLY | os.O_CREAT, 0o666)
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except OSError:
                os.close(lock)
                raise
            self._lock = lock

    def _set_aside_unread(self) -> None:
        if self._unread and self._path.is_file():
            aside = set_aside(self._path)
            _LOGGER.warning(
                "Starting afresh. %s is now %s, because %s", self._path, aside, self._unread
            )
        self._unread = None

    def _report(self, error: OSError) -> None:
        if not self._failing:
            taken = isinstance(error, BlockingIOError)
            _LOGGER.warning(
                "Cannot save %s: %s. The lights work, and their state is saved as soon as that "
                "is possible. Check the disk and the folder's owner, or set bridge.state_file.",
                self._path,
                "another bridge is using it" if taken else error.strerror,
            )
        self._failing = True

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

    def _save(self) -> bool:
        snapshots = self.snapshots | dict(self._collect())
        if snapshots == self.snapshots:
            return True
        try:
            self._hold()
            self._set_aside_unread()
            while self._unusable:
                _write(aside := name_aside(self._path), self._unusable[0])
                _LOGGER.warning("The state of %s is kept as %s", *self._unusable.pop(0), aside)
            _write(self._path, snapshots)
        except OSError as error:
            self._report(error)
            return False
        if self._failing:
            _LOGGER.info("%s is saved again", self._path)
        self.snapshots, self._failing = snapshots, False
        return True
