"""Where an installed bridge keeps its files."""

from pathlib import Path

CONFIG_FILE = Path("/etc/ti-led/config.yaml")
STATE_FOLDER = Path("/var/lib/ti-led")
PROGRAM_FOLDER = Path("/opt/ti-led")
PROGRAM = PROGRAM_FOLDER / "bin/ti-led"
LINK = Path("/usr/local/bin/ti-led")
UNIT_FILE = Path("/etc/systemd/system/ti-led.service")
DROP_IN_FOLDER = UNIT_FILE.with_suffix(".service.d")

EXAMPLE = "config.example.yaml"


def shipped(name: str) -> Path:
    """Return a file that the wheel has inside the package, and a clone beside it."""
    inside = Path(__file__).parents[1] / name
    return inside if inside.exists() else inside.parents[1] / name
