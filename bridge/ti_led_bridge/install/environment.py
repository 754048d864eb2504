"""The Python environments that the service runs from.

pipx and uv install into a home folder, which the unit's sandbox hides and its owner can change, so
the service has an environment of its own. An update makes a new one beside it, and then swaps one
link. Users keep files in the same folder, so nothing else there is touched.
"""

import json
import re
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import metadata
from pathlib import Path

from ti_led_core import __version__

from ..errors import BridgeError
from . import host, old_layout
from .access import is_hidden
from .host import ProgramError, on_disk
from .paths import LINK, PROGRAM, PROGRAM_FOLDER

_PREFIX = "ti-led-venv-"
_SYSTEM_PYTHONS = ("/usr/bin/python3", "/usr/local/bin/python3")


def refuse_downgrade() -> None:
    """Raise BridgeError if the service has a later version than this one."""
    # Not `ti-led --version`, which fails once a system upgrade has changed Python.
    for record in _active().glob("lib/python*/site-packages/ti_led-*.dist-info"):
        installed = record.stem.removeprefix("ti_led-")
        if _numbers(installed) > _numbers(__version__):
            raise BridgeError(
                f"the service has version {installed}, whose files {__version__} may not read. "
                'Nothing was changed. To go back all the same, follow "Going back" in '
                "docs/upgrading.md, and add --allow-downgrade"
            )


@contextmanager
def prepared() -> Iterator[Path]:
    """Yield the `ti-led` of a new environment, which is removed again unless it is activated."""
    running = Path(sys.prefix).resolve()
    if running == _active() and running.name.startswith(_PREFIX):
        yield running / "bin/ti-led"
        return
    source, base = _source(), _base_python()
    print(f"Installing from {source}. On a small Pi this takes a few minutes.", flush=True)  # noqa: T201
    on_disk(PROGRAM_FOLDER).mkdir(parents=True, exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=on_disk(PROGRAM_FOLDER).resolve()))
    try:
        folder.chmod(0o755)
        _install(source, base, folder)
        yield folder / "bin/ti-led"
    except KeyboardInterrupt:
        sys.stderr.write("\nti-led: interrupted; the service was left as it was\n")
        raise
    finally:
        if folder != _active():
            host.remove(folder)
            host.remove_if_empty(folder.parent)


def activate(program: Path) -> None:
    """Make a program the service's. Put it on everybody's path, unless another install has."""
    # Or a power cut could leave the link pointing at empty files.
    host.run("sync", "--file-system", program)
    if not on_disk(LINK).exists():
        host.link(on_disk(LINK), on_disk(PROGRAM))
    host.link(on_disk(PROGRAM), program)


def remove_unused() -> None:
    """Remove every environment but the active one. The service must have left them."""
    for folder in on_disk(PROGRAM_FOLDER).resolve().glob(f"{_PREFIX}*"):
        if folder != _active():
            host.remove(folder)
    old_layout.remove(on_disk(PROGRAM_FOLDER))


def remove_all() -> None:
    """Remove the environments and their links, and the folder unless a user has files in it."""
    link, program = on_disk(LINK), on_disk(PROGRAM)
    if link.is_symlink() and link.resolve() == program.resolve():
        link.unlink()
    program.unlink(missing_ok=True)
    remove_unused()
    host.remove_if_empty(program.parent, on_disk(PROGRAM_FOLDER))


def _active() -> Path:
    return on_disk(PROGRAM).resolve().parents[1]


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)[:3]]


def _source() -> str:
    """Return the URL that this copy was installed from. The project is on no package index."""
    with suppress(metadata.PackageNotFoundError):
        if text := metadata.distribution("ti-led").read_text("direct_url.json"):
            origin = json.loads(text)
            if vcs := origin.get("vcs_info"):
                return f"{vcs['vcs']}+{origin['url']}@{vcs['commit_id']}"
            return str(origin["url"])
    raise BridgeError(
        "this copy does not say where it came from; run `sudo scripts/install` in a clone"
    )


def _base_python() -> Path:
    probe = "import ensurepip, sys; print(sys.version_info >= (3, 11))"
    for python in (*map(on_disk, _SYSTEM_PYTHONS), Path(sys.executable).resolve()):
        if not is_hidden(python) and host.run(python, "-I", "-c", probe, check=False) == "True":
            return python
    raise BridgeError(
        "the service needs Python 3.11 or later with venv, outside the home folders; run `sudo apt "
        "install python3-venv`, or link /usr/local/bin/python3 to one that every user may run"
    )


def _install(source: str, base: Path, folder: Path) -> None:
    python = (folder / "bin/python", "-I", "-m")
    try:
        # If venv runs ensurepip itself, it hides why that failed.
        host.run(base, "-I", "-m", "venv", "--without-pip", folder)
        host.run(*python, "ensurepip")
        host.run(*python, "pip", "install", "-q", "--disable-pip-version-check", source)
    except ProgramError as error:
        # ensurepip follows the reason with a traceback of its own.
        reason = error.output.partition("\nTraceback")[0].strip()
        sys.stderr.write(f"{reason}\n")
        raise BridgeError(
            f"cannot install from {source}, for the reason above. Nothing was changed"
        ) from None
