"""The core's imports point one way, and the fronts come in by its doors."""

import re

from tests.support.daemon import ROOT

INTEGRATION = ROOT / "custom_components/ti_led"
CORE = INTEGRATION / "lib/ti_led_core"
# From the ground up.
FLOORS = [
    "limits",
    "errors",
    "guard",
    "clock",
    "schema",
    "lights",
    "entities",
    "ddp",
    "buses",
    "simulation",
    "chips",
    "catalog",
    "machine",
    "settings",
    "setups",
    "commands",
    "running",
    "device",
    "remote",
    "doctor",
    "__init__",
]
DOORS = {"", ".settings", ".setups", ".commands", ".machine", ".guard", ".remote", ".doctor"}


def test_no_import_runs_back_up():
    upward = []
    for file in CORE.rglob("*.py"):
        parts = file.relative_to(CORE).with_suffix("").parts
        imports = re.findall(
            rf"^from \.{{{len(parts)}}}(?: import )?(\w+)", file.read_text(), re.MULTILINE
        )
        upward += [(parts, it) for it in imports if FLOORS.index(it) > FLOORS.index(parts[0])]
    assert upward == []


def test_the_fronts_use_only_the_doors():
    files = [*(ROOT / "bridge").rglob("*.py"), *INTEGRATION.rglob("*.py")]
    texts = [it.read_text() for it in files if CORE not in it.parents]
    assert {it for text in texts for it in re.findall(r"ti_led_core(\S*) import", text)} <= DOORS
