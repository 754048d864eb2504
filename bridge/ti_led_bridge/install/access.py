"""Whether the service can reach the files of a configuration, and others cannot."""

import os
import shlex
import stat
from collections.abc import Iterator
from pathlib import Path

from ..config import Config
from ..errors import BridgeError
from . import account, service
from .account import USER
from .host import ProgramError, on_disk
from .paths import CONFIG_FILE, STATE_FOLDER

# What the unit's ProtectHome and PrivateTmp take away, whatever a file's mode is.
_HIDDEN = ("/home", "/root", "/run/user", "/tmp", "/var/tmp")  # noqa: S108 - none is written to


def is_hidden(file: Path) -> bool:
    """Return whether the unit's sandbox hides a file."""
    paths = (Path(os.path.normpath(file.absolute())), Path(os.path.realpath(file)))
    return any(path.is_relative_to(on_disk(folder)) for path in paths for folder in _HIDDEN)


def refuse_hidden(file: Path, better_folder: Path) -> None:
    """Raise BridgeError if the unit's sandbox hides a file."""
    if is_hidden(file):
        raise BridgeError(
            f"the service cannot see {file}, since home folders and /tmp are hidden from it; "
            f"use a place in {better_folder}"
        )


def check(file: Path, config: Config, program: Path) -> list[str]:
    """Raise BridgeError if the service could not run with a configuration. Return warnings."""
    for path in (file, *config.files.values()):
        refuse_hidden(path, CONFIG_FILE.parent)
    if "state_file" in config.sections["bridge"]:
        refuse_hidden(config.state_file, STATE_FOLDER)
    if os.geteuid() == 0 and (user := account.find()):
        try:
            account.run_as(user, program, "check", "--quiet", "--config", file.absolute())
        except ProgramError as error:
            if not error.output.startswith("ti-led: "):
                raise
            raise BridgeError(
                f"as the service's user {USER}: {error.output.removeprefix('ti-led: ')}. That user "
                f"can read a file, or enter a folder, after `{_remedy('PATH', 'g+rX')}`"
            ) from None
    return [*_read_only_state(config), *_exposed_secrets(file, config)]


def _read_only_state(config: Config) -> Iterator[str]:
    if "state_file" in config.sections["bridge"]:
        folder = Path(os.path.realpath(config.state_file.parent))
        writable = (on_disk(path).resolve() for path in service.writable_folders())
        if not any(map(folder.is_relative_to, writable)):
            yield (
                f"the service may not write to {folder}, so it saves nothing; keep the state file "
                f"in {STATE_FOLDER}, or add ReadWritePaths with `sudo systemctl edit ti-led`"
            )


def _exposed_secrets(file: Path, config: Config) -> Iterator[str]:
    secrets = {
        "password": file if config.has_inline_password else config.files.get("password_file"),
        "key": config.files.get("tls.key_file"),
    }
    for secret, path in secrets.items():
        if path and os.access(path, os.R_OK) and _is_public(path):
            yield f"every user can read the {secret} in {path}; run `{_remedy(str(path), '640')}`"


def _is_public(file: Path) -> bool:
    return bool(file.stat().st_mode & stat.S_IROTH and file.parent.stat().st_mode & stat.S_IXOTH)


def _remedy(path: str, mode: str) -> str:
    return f"sudo chgrp {USER} {shlex.quote(path)} && sudo chmod {mode} {shlex.quote(path)}"
