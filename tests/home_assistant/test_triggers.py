"""The triggers `ti_led.led_fault` and `ti_led.overheated`."""

import pytest
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.icon import async_get_icons
from homeassistant.helpers.translation import async_get_translations
from homeassistant.helpers.trigger import async_get_all_descriptions
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import (
    async_mock_service,
)

from tests.home_assistant.home import chip_of, local_and_adopted

FAULT, HOT = "binary_sensor.shelf_led_fault", "binary_sensor.shelf_overheated"


@pytest.fixture
def watch(hass, tmp_path):
    """Makes an automation with both triggers. Returns what they have reported so far."""
    hass.config.config_dir = str(tmp_path)

    async def set_up(target, **options):
        calls = async_mock_service(hass, "test", "tell")
        automations = [
            {
                "triggers": {"trigger": f"ti_led.{name}", "target": target, "options": options},
                "actions": {"action": "test.tell", "data": {key: f"{{{{ trigger.{key} }}}}"}},
            }
            for name, key in (("led_fault", "channels"), ("overheated", "chips"))
        ]
        assert await async_setup_component(hass, "automation", {"automation": automations})
        return lambda: [dict(call.data) for call in calls]

    return set_up


@local_and_adopted
@pytest.mark.parametrize("way", ["entity_id", "device_id", "area_id"])
async def test_they_name_the_channels_and_the_chips(home, watch, way):
    entry = await home.add("tlc5941", {"on_start": "on"}, chain=2, readback=True)
    device_id = er.async_get(home.hass).async_get(FAULT).device_id
    area_id = ar.async_get(home.hass).async_create("Hall").id
    dr.async_get(home.hass).async_update_device(device_id, area_id=area_id)
    targets = {"entity_id": [FAULT, HOT], "device_id": device_id, "area_id": area_id}
    told = await watch({way: targets[way]})
    chip_of(entry).open_leds = {2, 23}
    await home.wait(6)
    assert told() == [{"channels": [2, 23]}]
    chip_of(entry).overheated = True
    await home.wait(6)
    assert told()[1:] == [{"chips": [0, 1]}]


@local_and_adopted
async def test_a_further_open_led_fires_again_and_a_mended_one_does_not(home, watch):
    entry = await home.add("tlc5941", {"on_start": "on"}, readback=True)
    told = await watch({"entity_id": FAULT})
    for open_leds in ({2}, {2}, {2, 7}, {7}, set(), {7}):
        chip_of(entry).open_leds = open_leds
        await home.wait(30)
    assert [report["channels"] for report in told()] == [[2], [2, 7], [7]]


async def test_a_chip_that_cannot_name_the_channel_gives_an_empty_list(home, watch):
    entry = await home.add("tlc5923", {"on_start": "on"}, pins={"xerr": 22})
    told = await watch({"entity_id": FAULT})
    chip_of(entry).open_leds = {2}
    await home.wait(6)
    assert told() == [{"channels": []}]


async def test_a_fault_that_began_while_the_chip_was_away_fires(home, watch):
    await home.add("tlc5941", readback=True)
    told = await watch({"entity_id": FAULT})
    home.hass.states.async_set(FAULT, "unavailable")
    home.hass.states.async_set(FAULT, "on", {"channels": [4]})
    await home.wait(0)
    assert told() == [{"channels": [4]}]


async def test_other_sensors_do_not_fire_them(home, watch):
    await home.add("lp3943", inputs=[3])
    sensors = ["binary_sensor.boiler", *home.hass.states.async_entity_ids("binary_sensor")]
    assert len(sensors) > 1
    told = await watch({"entity_id": sensors})
    for state in ("off", "on"):
        for sensor in sensors:
            home.hass.states.async_set(sensor, state, {"device_class": "problem"})
    await home.wait(0)
    assert told() == []


async def test_for_waits_and_then_names_what_is_still_open(home, watch):
    entry = await home.add("tlc5941", {"on_start": "on"}, readback=True)
    told = await watch({"entity_id": FAULT}, **{"for": "00:10:00"})
    for open_leds in ({2, 7}, {7}):
        chip_of(entry).open_leds = open_leds
        await home.wait(30)
    assert told() == []
    await home.fire_timers(minutes=11)
    assert told() == [{"channels": [7]}]


@pytest.mark.parametrize("name", ["led_fault", "overheated"])
async def test_the_editor_has_their_fields_texts_and_icons(home, name):
    await home.add("lp3943")
    described = (await async_get_all_descriptions(home.hass))[f"ti_led.{name}"]
    assert described["target"]["primary_entities_only"] is False
    texts = await async_get_translations(home.hass, "en", "triggers", ["ti_led"])
    needed = ["name", "description", *(f"fields.{field}.name" for field in described["fields"])]
    assert {f"component.ti_led.triggers.{name}.{key}" for key in needed} <= texts.keys()
    assert name in (await async_get_icons(home.hass, "triggers", ["ti_led"]))["ti_led"]
