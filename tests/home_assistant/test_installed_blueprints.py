"""The blueprints reach the configuration folder by themselves, and a user's own work is safe."""

import json
import shutil

import pytest
from homeassistant.components.automation.helpers import async_get_blueprints
from homeassistant.core import CoreState
from homeassistant.setup import async_setup_component

from custom_components.ti_led import blueprints
from custom_components.ti_led.blueprints import SHIPPED, async_setup_blueprints
from tests.home_assistant.home import from_blueprint
from tests.support.daemon import ROOT

FIXTURES = ROOT / "tests/fixtures"
KEY = "ti_led.blueprints"
# What the stored fixture has the hash of.
EARLIER = b"# As an earlier release installed it.\n"


def files(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.fixture
def folder(hass, tmp_path):
    hass.config.config_dir = str(tmp_path)
    return tmp_path / "blueprints/automation/ti_led"


@pytest.fixture
def start(hass, tmp_path):
    async def run(*automations):
        config = {"automation": list(automations)}
        (tmp_path / "configuration.yaml").write_text(json.dumps(config))
        assert await async_setup_component(hass, "automation", config)
        await hass.async_block_till_done()
        async_setup_blueprints(hass)
        await hass.async_block_till_done()

    return run


@pytest.fixture
def later_release(monkeypatch, tmp_path):
    def upgrade():
        shipped = shutil.copytree(SHIPPED, tmp_path / "later")
        for file in shipped.iterdir():
            file.write_text(file.read_text().replace("  name: ", "  name: Later ", 1))
        monkeypatch.setattr(blueprints, "SHIPPED", shipped)
        return shipped

    return upgrade


async def test_a_first_start_lists_them_beside_home_assistants_samples(hass, folder, tmp_path):
    (tmp_path / "configuration.yaml").write_text("")
    hass.set_state(CoreState.not_running)
    async_setup_blueprints(hass)
    assert await async_setup_component(hass, "automation", {})
    await hass.async_start()
    await hass.async_block_till_done()
    assert files(folder) == files(SHIPPED)
    listed = await async_get_blueprints(hass).async_get_blueprints()
    assert listed["ti_led/stairs.yaml"].name == "Stairs"
    assert "homeassistant/motion_light.yaml" in listed


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
async def test_the_blueprints_that_0_3_0_installed_are_replaced(
    folder, start, hass_storage, line_end
):
    hass_storage[KEY] = json.loads((FIXTURES / "0.3.0/blueprint-hashes.json").read_text())
    folder.mkdir(parents=True)
    for name, content in files(FIXTURES / "0.3.0/blueprints").items():
        (folder / name).write_bytes(content.replace(b"\n", line_end))
    await start()
    assert files(folder) == files(SHIPPED) != files(FIXTURES / "0.3.0/blueprints")


async def test_an_upgrade_leaves_what_the_user_edited_deleted_or_added(
    folder, start, later_release
):
    await start()
    mine = {"stairs.yaml": files(folder)["stairs.yaml"] + b"# Mine\n", "mine.yaml": b"# Mine\n"}
    for name, content in mine.items():
        (folder / name).write_bytes(content)
    (folder / "gauge.yaml").unlink()
    expected = files(later_release()) | mine
    del expected["gauge.yaml"]
    for _ in range(2):
        await start()
        assert files(folder) == expected


async def test_a_copy_that_was_made_by_hand_stays(folder, start):
    folder.mkdir(parents=True)
    copy = (FIXTURES / "0.3.0/blueprints/stairs.yaml").read_bytes()
    (folder / "stairs.yaml").write_bytes(copy)
    for _ in range(2):
        await start()
        assert files(folder) == files(SHIPPED) | {"stairs.yaml": copy}


async def test_the_first_stored_format_opens(folder, start, hass_storage):
    hass_storage[KEY] = json.loads((FIXTURES / "blueprints-v1.json").read_text())
    folder.mkdir(parents=True)
    (folder / "gauge.yaml").write_bytes(EARLIER)
    (folder / "stairs.yaml").write_bytes(b"# Mine\n")
    await start()
    expected = files(SHIPPED) | {"stairs.yaml": b"# Mine\n"}
    del expected["day_curve.yaml"], expected["hold_to_dim.yaml"]
    assert files(folder) == expected


async def test_a_later_releases_store_is_left_alone(folder, start, hass_storage, caplog):
    later = {"version": 2, "minor_version": 1, "key": KEY, "data": ["new"]}
    hass_storage[KEY] = dict(later)
    await start()
    assert not folder.exists()
    assert hass_storage[KEY] == later
    assert "Could not update the blueprints" in caplog.text


async def test_an_automation_that_lacked_its_blueprint_runs_at_once(hass, folder, start):
    await start(from_blueprint("gauge", sensor="sensor.tank", level="number.level"))
    assert [state.state for state in hass.states.async_all("automation")] == ["on"]


async def test_a_file_that_could_not_be_written_is_tried_at_the_next_start(folder, start, caplog):
    folder.parent.mkdir(parents=True)
    folder.write_text("A file is in the folder's way.")
    await start()
    assert f"Could not install the blueprint {folder}/stairs.yaml" in caplog.text
    folder.unlink()
    await start()
    assert files(folder) == files(SHIPPED)
