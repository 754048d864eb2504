"""The machine's files and programs. All are found under `system.ROOT`, which tests move."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ti_led_core.machine import system

from ..errors import BridgeError
from ..storage.files import replace_file, sibling

_PROGRAM_FOLDERS = ("/usr/bin", "/usr/sbin", "/bin", "/sbin")


class ProgramError(BridgeError):
    """A program failed. `output` is what it said."""

    def __init__(self, command: list[str], output: str) -> None:
        super().__init__(f"`{shlex.join(command)}` failed: {output}")
        self.output = output


def on_disk(path: Path | str) -> Path:
    """Return where a path such as /etc/ti-led is."""
    return system.node(str(path))


def find_program(name: str) -> str | None:
    """Return a system program. PATH is not asked, since after `su` it lacks /usr/sbin."""
    return shutil.which(name, path=os.pathsep.join(map(str, map(on_disk, _PROGRAM_FOLDERS))))


def run(program: Path | str, *arguments: Path | str, check: bool = True) -> str:
    """Return what a program prints. If it fails, raise ProgramError, or else return nothing."""
    found = program if isinstance(program, Path) else find_program(program)
    command = [str(word) for word in (found or program, *arguments)]
    try:
        if not found:
            raise FileNotFoundError(0, "it is not installed")
        result = subprocess.run(  # noqa: S603 - no shell
            command, capture_output=True, check=True, text=True, errors="replace", input=""
        )
    except subprocess.CalledProcessError as error:
        reason = (error.stderr or error.stdout).strip() or f"exit status {error.returncode}"
    except OSError as error:
        reason = str(error.strerror)
    else:
        return result.stdout.strip()
    if check:
        raise ProgramError(command, reason)
    return ""


def write(path: Path, contents: str | bytes, mode: int = 0o644, group: int = -1) -> None:
    """Replace a file whole, or raise BridgeError."""
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        replace_file(path, contents, mode, group)
    except OSError as error:
        raise BridgeError(f"cannot write {path}: {error.strerror}") from None


def link(path: Path, target: Path) -> None:
    """Make a path a link, with no moment in which it is missing."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = sibling(path, "new")
    draft.unlink(missing_ok=True)
    draft.symlink_to(target)
    draft.replace(path)


def remove(path: Path) -> None:
    """Remove a file, a link or a whole folder, if it is there."""
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def remove_if_empty(*folders: Path) -> None:
    """Remove each of these folders that has nothing in it."""
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()


def interrupt_on_signals() -> None:
    """Let a kill or a closed terminal act as Ctrl-C does, so that `finally` blocks run."""
    for number in (signal.SIGTERM, signal.SIGHUP):
        # `nohup` has asked to outlast the terminal.
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, signal.default_int_handler)


def ignore_interrupts() -> None:
    """Let neither Ctrl-C, a kill nor a closed terminal end this process or those it starts."""
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.SIG_IGN)


@contextmanager
def as_root() -> Iterator[None]:
    """Change the system as root, by starting this command again through sudo if need be."""
    if not on_disk("/run/systemd/system").is_dir():
        raise BridgeError("this machine does not run systemd; have it start `ti-led bridge`")
    if os.geteuid():
        _start_again_through_sudo()
    interrupt_on_signals()
    # Whatever root's own mask is, the service's user must be able to read what is made.
    before = os.umask(0o022)
    try:
        yield
    except OSError as error:
        raise BridgeError(f"cannot change this machine's files: {error}") from None
    finally:
        os.umask(before)


def _start_again_through_sudo() -> None:
    # `sudo ti-led` would not find an install in a home folder, or would find the service's copy.
    if not (sudo := find_program("sudo")):
        raise BridgeError(f"this needs root; as root, run `{shlex.join(sys.argv)}`")
    sys.stderr.write("This needs root, so it goes on through sudo.\n")
    # They are not passed on, because sudo would write their values to its log.
    if lost := sorted(name for name in os.environ if name.startswith("TI_LED_MQTT_")):
        sys.stderr.write(f"sudo drops {', '.join(lost)}. Use the flags or the file instead.\n")
    packages = f"PYTHONPATH={Path(__file__).parents[2]}"
    python = (sys.executable, "-B", "-P", "-m", "ti_led_bridge")
    os.execv(sudo, [sudo, "env", packages, *python, *sys.argv[1:]])  # noqa: S606 - no shell
