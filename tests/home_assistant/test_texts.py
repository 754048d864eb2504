"""Whatever the core can offer or say has its text, with no placeholder that is never filled."""

import ast
import json
import re

import pytest
from homeassistant.util.yaml import load_yaml_dict

from custom_components.ti_led.lib.ti_led_core import Fault, errors, parse_settings
from custom_components.ti_led.lib.ti_led_core.settings import CHIPS
from tests.home_assistant.forms import TEXTS, Dialog
from tests.support.daemon import ROOT

FOLDER = ROOT / "custom_components/ti_led"
ICONS = json.loads((FOLDER / "icons.json").read_text())
SOURCES = {file: file.read_text() for file in FOLDER.rglob("*.py")}
# The messages from a bridge carry the keys that its own core has made.
CORE = [
    ast.parse(text)
    for path, text in SOURCES.items()
    if "lib" in path.relative_to(FOLDER).parts and not path.match("remote/states.py")
]


def words(node, constants):
    """Return the texts that an expression can be, or the keys of a table that it looks into."""
    match node:
        case ast.Constant(value=word):
            return {word}
        case ast.Name(id=name) if name in constants:
            return words(constants[name], constants)
        case ast.Subscript(value=ast.Name(id=name)):
            return {key.value for key in constants[name].keys}
    return set()


def calls(name):
    """Yield the arguments of each call that the core makes, with its module's constants."""
    for tree in CORE:
        assigned = (node for node in tree.body if isinstance(node, ast.Assign))
        constants = {ast.unparse(node.targets[0]): node.value for node in assigned}
        for call in ast.walk(tree):
            if isinstance(call, ast.Call) and ast.unparse(call.func) == name:
                yield (
                    [*call.args, *(keyword.value for keyword in call.keywords if keyword.arg)],
                    constants,
                )


def placeholders(text):
    return set(re.findall(r"{(\w+)}", text))


def test_every_caution_is_a_repair_issue():
    keys = [words(key, known) or words(text, known) for (key, text, *_), known in calls("Caution")]
    assert all(keys)
    assert set().union(*keys) <= TEXTS["issues"].keys()


def test_every_repair_issue_can_be_raised():
    source = "".join(SOURCES.values())
    assert [key for key in TEXTS["issues"] if f'"{key}"' not in source] == []


def test_every_error_code_has_a_text_in_some_form():
    flows = [TEXTS["config"], TEXTS["options"], *TEXTS["config_subentries"].values()]
    codes = {
        word
        for given, known in calls("SettingsError")
        for code in given[2:3]
        for word in words(code, known)
    }
    assert "used_twice" in codes
    assert codes <= {key for flow in flows for key in flow["error"]}


@pytest.mark.parametrize("fault", Fault)
def test_every_fault_has_its_texts(fault):
    details = placeholders(errors._MESSAGES[fault])  # noqa: SLF001
    assert placeholders(TEXTS["exceptions"][fault]["message"]) == details
    if fault is not Fault.STOPPED:
        assert placeholders(TEXTS["issues"][fault]["description"]) == details


@pytest.mark.parametrize("chip", CHIPS)
async def test_every_setting_is_in_a_form_and_few_are_in_view(home, pi, chip):
    """Dialog insists on a label and a description for each field that it is shown."""
    pi.enable("i2c-1", "spidev0.0")
    entry = await home.add(chip)
    asked = {"chip", "name", "simulate", "i2c_bus", "spi", "lights", "strips", "effects"}
    # Inputs have a form of their own, and the place is Home Assistant's.
    asked |= {"inputs", "location", "time_zone"}
    # Some settings are shown only to a chip that has a light with such whites.
    for light_type in ("rgbw", "cwww"):
        group = await Dialog.open(home, "group", entry, *entry.subentries)
        await group.finish(name="Lamp", type=light_type)
        options = await Dialog.open(home, "options", entry)
        await options.submit(next_step_id="chip")
        assert len(options.in_view) <= 8
        asked |= set(options.fields)
    for bus in ("/dev/i2c-1", "/dev/spidev0.0"):
        wiring = await Dialog.open(home, "config", entry)
        if bus in wiring.options("bus"):
            await wiring.submit(bus=bus)
            asked |= set(wiring.fields)
    assert {key.replace(".", "_") for key in entry.runtime_data.device.settings.values} <= asked


@pytest.mark.parametrize("chip", CHIPS)
def test_every_entity_and_effect_has_a_name(chip):
    strips = {"row": {"type": "rgb", "channels": "0-2", "ddp": {"listen": "127.0.0.1"}}}
    for more in ({}, {"strips": strips}):
        settings = parse_settings({"chip": chip, "simulate": True, **more})
        for entity in settings.entities.values():
            texts = TEXTS["entity"][entity.kind][entity.name_key or "strip"]
            assert "name" in texts or entity.id == "row"
            if entity.light:
                named = texts["state_attributes"]["effect"]["state"]
                assert set(entity.light.effects) <= named.keys()


def test_every_action_has_its_texts_and_an_icon():
    actions = load_yaml_dict(FOLDER / "services.yaml")
    assert actions.keys() == ICONS["services"].keys() == TEXTS["services"].keys()
    for name, action in actions.items():
        fields = {
            name for key, field in action["fields"].items() for name in field.get("fields", [key])
        }
        texts = TEXTS["services"][name]["fields"]
        assert fields == texts.keys()
        assert all(text.keys() == {"name", "description"} for text in texts.values())
