import shutil

import pytest
from homeassistant.components.persistent_notification import _async_get_or_create_notifications
from homeassistant.setup import async_setup_component

from tests.home_assistant.home import chip_of, leds
from tests.support.daemon import ROOT


@pytest.fixture
def use(hass, tmp_path):
    shutil.copytree(ROOT / "blueprints", tmp_path / "blueprints")
    hass.config.config_dir = str(tmp_path)

    async def set_up(name, **inputs):
        automation = {"use_blueprint": {"path": f"ti_led/{name}.yaml", "input": inputs}}
        assert await async_setup_component(hass, "persistent_notification", {})
        assert await async_setup_component(hass, "automation", {"automation": automation})

    return set_up


async def test_blink_on_an_event_and_go_back(home, use):
    entry = await home.add("tlc5941", {"on_start": "on"})
    doorbell = [{"trigger": "event", "event_type": "doorbell"}]
    await use("blink_on_event", event=doorbell, lights={"entity_id": "light.shelf_channel_0"})
    home.hass.bus.async_fire("doorbell")
    await home.wait(0)
    assert home.clock.sample(lambda: leds(entry)[0], 2, 0.25) == [1, 0] * 3 + [1, 1]


@pytest.mark.parametrize(
    ("chip", "wiring", "words"),
    [
        ("tlc5941", {"readback": True}, "open LED on channel 2, 7."),
        ("tlc5941", {"pins": {"xerr": 22}}, "an LED is open, or a chip is overheating."),
        ("tlc5923", {"pins": {"xerr": 22}}, "an LED is open."),
    ],
)
async def test_notify_on_an_led_fault(home, use, chip, wiring, words):
    entry = await home.add(chip, {"on_start": "on"}, **wiring)
    await use("notify_on_led_fault", sensors=["binary_sensor.shelf_led_fault"])
    chip_of(entry).open_leds = {2, 7}
    await home.wait(6)
    (notification,) = _async_get_or_create_notifications(home.hass).values()
    assert notification["message"] == f"Shelf LED fault: {words}"
