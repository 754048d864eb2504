import asyncio
from datetime import timedelta

import yaml
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest import approx
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from tests.home_assistant.home import leds
from tests.support.docs import examples, is_automation


async def test_the_manuals_automations_do_what_it_says(home):
    lamp = {"Reading lamp": {"type": "rgb", "channels": [0, 1, 2]}}
    entry = await home.add("tlc5941", {"gamma": 1}, lamp, "Ceiling")
    automations = [yaml.safe_load(it) for it in examples("yaml") if is_automation(it)]
    assert await async_setup_component(home.hass, "automation", {"automation": automations})
    states = home.hass.states
    assert [it.state for it in states.async_all("automation")] == ["on"] * 3

    states.async_set("binary_sensor.doorbell", "on")
    await home.wait(0)
    assert home.clock.sample(lambda: leds(entry)[5], 2, 0.25) == [1, 0, 1, 0, 1, 0, 0, 0]

    states.async_set("binary_sensor.garage_door", "on")
    while home.state("light.ceiling_channel_6") == "off":  # noqa: ASYNC110
        await asyncio.sleep(0.01)
    assert max(home.clock.sample(lambda: leds(entry)[6], 1)) == approx(1, abs=0.02)
    states.async_set("binary_sensor.garage_door", "off")
    await home.wait(0)
    assert leds(entry)[6] == 0

    async_fire_time_changed(home.hass, dt_util.utcnow() + timedelta(days=1))
    await home.wait(12)
    assert leds(entry)[:3] == approx([0.01, 0.01 * 170 / 255, 0.01 * 90 / 255], abs=0.001)
    await home.call("automation.turn_off", "all")
