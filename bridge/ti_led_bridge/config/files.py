"""Finds and reads the configuration and the files that it names."""

import os
from pathlib import Path

from ti_led_core.settings import kinds

from ..errors import BridgeError

MAX_BYTES = 2**21
# The kind of a setting that names a file.
PATH = kinds.Text(4096)


def beside(folder: Path, name: str | None) -> Path | None:
    """Return the file that a setting names, counted from the configuration's folder."""
    return folder / os.path.expanduser(name) if name else None  # noqa: PTH111 - it cannot raise


def read_bytes(path: Path) -> bytes:
    """Return a file's contents, or raise BridgeError."""
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise BridgeError(f"cannot read {path}: {error.strerror}") from None
    if len(raw) > MAX_BYTES:
        raise BridgeError(f"{path} is larger than {MAX_BYTES // 2**20} MB")
    return raw


def read_password(path: Path) -> str:
    """Return the password in a file, or raise BridgeError."""
    try:
        return read_bytes(path).decode("utf-8-sig").rstrip("\r\n")
    except UnicodeDecodeError:
        raise BridgeError(f"{path} is not UTF-8; save it as UTF-8") from None
