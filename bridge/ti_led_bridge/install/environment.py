"""The Python environment that the service runs from.

pipx and uv install into a home folder, which the unit's sandbox hides and its owner can change. So
the service always has its own copy of the running packages. Making it needs no network: all of them
are plain Python, but for a part of PyYAML that it can do without.
"""

import shutil
import sys
from importlib.util import find_spec
from pathlib import Path

from ..errors import BridgeError
from .account import Account, is_hidden
from .host import on_disk, remove, run, write
from .paths import ENVIRONMENT, LINK, PROGRAM, SHIPPED, shipped

# Each package, with its distribution's name.
PACKAGES = {
    "ti_led_bridge": "ti_led",
    "click": "click",
    "webcolors": "webcolors",
    "ti_led_core": "ti_led",
    "paho": "paho_mqtt",
    "periphery": "python_periphery",
    "smbus2": "smbus2",
    "yaml": "pyyaml",
}
_SYSTEM_PYTHONS = ("/usr/bin/python3", "/usr/local/bin/python3")
_LAUNCHER = """\
#!{python}
import sys

from ti_led_bridge.cli import main

sys.exit(main())
"""


def provide_environment() -> None:
    """Make the service's environment hold the packages that are running now."""
    folder = on_disk(ENVIRONMENT)
    python = folder / "bin/python"
    if not _suits_the_service(python):
        base = _base_python()
        for stale in folder.glob("bin/python*"):
            stale.unlink()
        run(base, "-I", "-m", "venv", "--without-pip", folder)
    where = "import sysconfig; print(sysconfig.get_path('purelib'))"
    site = Path(run(python, "-I", "-c", where))
    site.mkdir(parents=True, exist_ok=True)
    for package, distribution in PACKAGES.items():
        _copy(package, distribution, site)
    for name in SHIPPED:
        write(site / "ti_led_bridge" / name, shipped(name).read_bytes())
    write(on_disk(PROGRAM), _LAUNCHER.format(python=python), 0o755)
    # The service may not write here, and compiling at every start takes a Pi Zero many seconds.
    run(python, "-I", "-m", "compileall", "-q", *(site / it for it in PACKAGES))
    run("chmod", "-R", "go-w,a+rX", folder)


def link_program() -> None:
    """Put `ti-led` on everybody's path, unless another install has done so."""
    link = on_disk(LINK)
    if not link.exists():
        link.parent.mkdir(parents=True, exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(on_disk(PROGRAM))


def remove_environment() -> None:
    """Remove the environment, and the link if it leads there."""
    link = on_disk(LINK)
    if link.is_symlink() and link.resolve() == on_disk(PROGRAM).resolve():
        link.unlink()
    remove(on_disk(ENVIRONMENT))


def _suits_the_service(python: Path) -> bool:
    real = python.resolve()
    if is_hidden(real) or Account().barrier(real):
        return False
    probe = "import sys; print(sys.version_info >= (3, 11))"
    return run(python, "-I", "-c", probe, check=False) == "True"


def _base_python() -> Path:
    for python in (*map(on_disk, _SYSTEM_PYTHONS), Path(sys.executable).resolve()):
        if _suits_the_service(python):
            return python
    raise BridgeError(
        "the service needs Python 3.11 or later outside the home folders; install the system's "
        "python3, or link /usr/local/bin/python3 to one that every user may run"
    )


def _copy(package: str, distribution: str, site: Path) -> None:
    spec = find_spec(package)
    if not (spec and spec.submodule_search_locations):
        raise BridgeError(f"this install lacks the package {package}; install ti-led again")
    source = Path(next(iter(spec.submodule_search_locations)))
    if source.parent.resolve() == site.resolve():
        return
    # The records go along, so that pip can later update the same environment.
    for old in (site / package, *_records(site, distribution)):
        remove(old)
    for new in (source, *_records(source.parent, distribution)):
        shutil.copytree(new, site / new.name)


def _records(site: Path, distribution: str) -> list[Path]:
    return [it for it in site.glob("*.dist-info") if it.name.lower().startswith(f"{distribution}-")]
