"""Writes files so that a power cut leaves the old one or the new one, and never a part."""

import itertools
import json
import logging
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, Generic, TypeVar

_LOGGER = logging.getLogger(__name__)
_T = TypeVar("_T")


def sibling(path: Path, suffix: str) -> Path:
    """Return the path with a further suffix."""
    return path.with_name(f"{path.name}.{suffix}")


def replace_file(
    path: Path, contents: str | bytes, mode: int | None = None, group: int = -1
) -> None:
    """Give a file new contents, or raise OSError.

    With a `mode`, nobody else can open the file before it has that mode and its group.
    """
    draft = sibling(path, "new")
    draft.unlink(missing_ok=True)
    flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL
    with os.fdopen(os.open(draft, flags, 0o666 if mode is None else 0o600), "wb") as file:
        file.write(contents.encode() if isinstance(contents, str) else contents)
        file.flush()
        if mode is not None:
            os.fchown(file.fileno(), -1, group)
            os.fchmod(file.fileno(), mode)
        os.fsync(file.fileno())
    draft.replace(path)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)


class VersionedFile(Generic[_T]):
    """A JSON file in the state folder. `parse` reads each version up to the present."""

    def __init__(self, path: Path, version: int, parse: Callable[[Any], _T]) -> None:
        self.path = path
        self._version = version
        self.contents: _T | None = None
        # Why a file that may be there has given no contents.
        self.unread: str | None = None
        self.is_forbidden = False
        try:
            data = json.loads(path.read_bytes())
            if data["version"] in range(1, version + 1):
                self.contents = parse(data)
            else:
                self.unread = "it has a format that this release does not know"
        except (FileNotFoundError, NotADirectoryError):
            pass
        except OSError as error:
            self.unread = f"it cannot be read ({error.strerror})"
            self.is_forbidden = isinstance(error, PermissionError)
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            self.unread = "it is damaged"

    def write(self, **fields: object) -> None:
        """Replace the file, or raise OSError."""
        self.set_aside_if_unread()
        self._write(self.path, fields)

    def write_aside(self, **fields: object) -> Path:
        """Keep a part that cannot be used in a file of its own. Return that, or raise OSError."""
        self._write(aside := self._free_name(), fields)
        return aside

    def set_aside_if_unread(self) -> None:
        """Rename a file that gave no contents, so that it is never overwritten. Raise OSError."""
        if self.unread and self.path.is_file():
            aside = self.path.rename(self._free_name())
            _LOGGER.warning("%s is now %s, because %s", self.path, aside, self.unread)
        self.unread = None

    def _write(self, path: Path, fields: dict[str, object]) -> None:
        replace_file(path, json.dumps({"version": self._version, **fields}))

    def _free_name(self) -> Path:
        names = (sibling(self.path, f"damaged-{number}") for number in itertools.count(1))
        return next(name for name in names if not name.exists())
