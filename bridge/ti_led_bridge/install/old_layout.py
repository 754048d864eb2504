"""Removes the environment that 0.3.0 made in /opt/ti-led itself, among the user's own files."""

from pathlib import Path

from . import host

_PACKAGES = ("ti_led_bridge", "ti_led_core", "paho", "periphery", "smbus2", "yaml")
_DISTRIBUTIONS = ("ti_led", "paho_mqtt", "python_periphery", "smbus2", "pyyaml", "PyYAML")
_VENV_FILES = ("pyvenv.cfg", "lib64", "bin/python", "bin/python3", "bin/Activate.ps1")
_ACTIVATE_SCRIPTS = ("bin/activate", "bin/activate.csh", "bin/activate.fish")


def remove(folder: Path) -> None:
    """Remove our packages, and then the environment unless the user has other packages in it."""
    sites = [package.parent for package in folder.glob("lib/python3.*/site-packages/ti_led_bridge")]
    for site in sites:
        for pattern in (*_PACKAGES, *(f"{name}-*.dist-info" for name in _DISTRIBUTIONS)):
            for path in site.glob(pattern):
                host.remove(path)
        host.remove_if_empty(site, site.parent, folder / "include" / site.parent.name)
    if sites and not any(site.exists() for site in sites):
        pythons = [f"bin/{site.parent.name}" for site in sites]
        for name in (*_VENV_FILES, *_ACTIVATE_SCRIPTS, *pythons):
            (folder / name).unlink(missing_ok=True)
        host.remove_if_empty(folder / "lib", folder / "include")
