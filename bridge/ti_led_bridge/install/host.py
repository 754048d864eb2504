"""The machine's files and programs. All are found under `system.ROOT`, which tests move."""

import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ti_led_core.machine import system

from ..errors import BridgeError
from ..storage.files import sibling

_PROGRAM_FOLDERS = ("/usr/bin", "/usr/sbin", "/bin", "/sbin")


def on_disk(path: Path | str) -> Path:
    """Return where a path such as /etc/ti-led is."""
    return system.node(str(path))


def find_program(name: str) -> str | None:
    """Return a system program. PATH is not asked, since after `su` it lacks /usr/sbin."""
    return shutil.which(name, path=os.pathsep.join(str(on_disk(it)) for it in _PROGRAM_FOLDERS))


def run(program: Path | str, *arguments: Path | str, check: bool = True) -> str:
    """Return what a program prints. If it fails, raise BridgeError, or else return nothing."""
    found = program if isinstance(program, Path) else find_program(program)
    command = [str(it) for it in (found or program, *arguments)]
    try:
        if not found:
            raise FileNotFoundError(0, "it is not installed")
        result = subprocess.run(  # noqa: S603 - no shell
            command, capture_output=True, check=True, text=True, errors="replace", input=""
        )
    except subprocess.CalledProcessError as error:
        reason = (error.stderr or error.stdout).strip() or f"exit status {error.returncode}"
    except OSError as error:
        reason = error.strerror
    else:
        return result.stdout.strip()
    if check:
        raise BridgeError(f"`{shlex.join(command)}` failed: {reason}")
    return ""


def unit_property(unit: str, name: str, *, check: bool = True) -> str:
    """Return what systemd says of a unit, such as its ActiveState."""
    return run("systemctl", "show", "--value", f"--property={name}", unit, check=check)


def write(path: Path, contents: str | bytes, mode: int = 0o644, group: int = -1) -> None:
    """Replace a file whole. Nobody else can open it before it has its mode and group."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = sibling(path, "new")
    draft.unlink(missing_ok=True)
    with os.fdopen(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb") as file:
        file.write(contents.encode() if isinstance(contents, str) else contents)
        file.flush()
        os.fchown(file.fileno(), -1, group)
        os.fchmod(file.fileno(), mode)
        os.fsync(file.fileno())
    draft.replace(path)


def remove(path: Path) -> None:
    """Remove a file, a link or a whole folder, if it is there."""
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


@contextmanager
def as_root() -> Iterator[None]:
    """Change the system as root, by starting this command again through sudo if need be."""
    if not on_disk("/run/systemd/system").is_dir():
        raise BridgeError("this machine does not run systemd; have it start `ti-led bridge`")
    if os.geteuid():
        _start_again_through_sudo()
    # Whatever root's own mask is, the service's user must be able to read what is made.
    before = os.umask(0o022)
    try:
        yield
    except OSError as error:
        raise BridgeError(f"cannot change {error.filename or 'a file'}: {error.strerror}") from None
    finally:
        os.umask(before)


def _start_again_through_sudo() -> None:
    # `sudo ti-led` would not find an install in a home folder, or would find the service's copy.
    if not (sudo := find_program("sudo")):
        raise BridgeError(f"this needs root; as root, run `{shlex.join(sys.argv)}`")
    sys.stderr.write("This needs root, so it goes on through sudo.\n")
    # They are not passed on, because sudo would write their values to its log.
    if lost := sorted(it for it in os.environ if it.startswith("TI_LED_MQTT_")):
        sys.stderr.write(f"sudo drops {', '.join(lost)}. Use the flags or the file instead.\n")
    packages = f"PYTHONPATH={Path(__file__).parents[2]}"
    python = (sys.executable, "-B", "-P", "-m", "ti_led_bridge")
    os.execv(sudo, [sudo, "env", packages, *python, *sys.argv[1:]])  # noqa: S606 - no shell
