import json
import re

from tests.support.daemon import ROOT
from ti_led_core import Fault, __version__

INTEGRATION = ROOT / "custom_components/ti_led"
MANIFEST = json.loads((INTEGRATION / "manifest.json").read_text())
TEXTS = json.loads((INTEGRATION / "translations/en.json").read_text())


def test_the_manifest_has_the_cores_version_and_the_requirements_that_are_tested():
    tested = (ROOT / "requirements/home-assistant.txt").read_text().splitlines()
    assert MANIFEST["version"] == __version__
    assert set(MANIFEST["requirements"]) < set(tested)


def test_the_core_imports_neither_home_assistant_nor_itself_by_name():
    sources = list((INTEGRATION / "lib").rglob("*.py"))
    banned = re.compile(
        r"^\s*(from|import) (homeassistant|ti_led_|custom_components)", re.MULTILINE
    )
    assert sources
    assert [it.name for it in sources if banned.search(it.read_text())] == []


def test_each_fault_has_an_error_and_a_repair_issue():
    assert set(Fault) <= TEXTS["exceptions"].keys()
    assert set(Fault) - {Fault.STOPPED} <= TEXTS["issues"].keys()
