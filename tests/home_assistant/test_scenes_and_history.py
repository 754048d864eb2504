"""The automatic backlight in real scenes, and what the sensors and timers cost the recorder."""

import asyncio
import random

import pytest
from homeassistant.components import mqtt
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest import approx

from tests.home_assistant.home import (
    chip_of,
    leds,
    local_and_adopted,
    on_every_connection,
    only_adopted,
)
from tests.support.clock import until

MAIN, AUTO = "light.shelf_main_backlight", "switch.shelf_automatic_main_backlight"
CH0, CURRENT = "light.shelf_channel_0", "sensor.shelf_estimated_current"
LINEAR = {"gamma": 1, "white_current_ma": 25.5}


@on_every_connection
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("expected_lingering_timers", [True])
async def test_scenes_bring_back_the_automatic_backlight_and_the_one_by_hand(home, order):
    assert await async_setup_component(home.hass, "scene", {})
    entry = await home.add("lp3936", LINEAR)

    async def shine(percent):
        """Return the main backlight's output when it has followed."""
        chip_of(entry).ambient_volts = 1.23 * (1 + percent / 100)
        await home.wait(15)
        return leds(entry)[0]

    both = [AUTO, MAIN][::order]
    await home.call("switch.turn_on", AUTO)
    assert await shine(90) == 1
    await home.call("scene.create", None, scene_id="automatic", snapshot_entities=both)
    await home.call("light.turn_on", MAIN, brightness=102)
    assert await shine(5) == approx(0.4)
    await home.call("scene.create", None, scene_id="by_hand", snapshot_entities=both)

    # From the second time on, the switch is already on, and only the light is sent anything.
    for restarts in (False, False, True):
        if restarts:
            await home.restart(entry)
        await home.call("scene.turn_on", "scene.automatic")
        assert (await shine(5), home.state(AUTO)) == (approx(26 / 255), "on")

    await home.call("scene.turn_on", "scene.by_hand")
    assert (await shine(90), home.state(AUTO)) == (approx(0.4), "off")


@local_and_adopted
async def test_noise_costs_each_ambient_sensor_12_rows_an_hour(recorder_mock, home):
    entry = await home.add("lp3936", {"lux_at_full_scale": 1000})
    sensors = [key for key in home.entity_ids(entry) if "ambient" in key]
    for entity_id in sensors:
        await home.enable(entry, entity_id)
    dice = random.Random(1)

    def shine():
        # At full scale, so that the overflow comes and goes too.
        chip_of(entry).ambient_volts = 1.23 * (2 + dice.uniform(-0.01, 0.01))

    shine()
    await home.wait(2)
    began = dt_util.utcnow()
    for _ in range(60):
        await asyncio.to_thread(home.clock.sample, shine, 60, 1)
        await home.wait(0)
    recorded = await home.history(began, *sensors)
    assert len(recorded) == 4
    assert max(map(len, recorded.values())) <= 12


@local_and_adopted
async def test_off_at_is_shown_but_not_recorded(recorder_mock, home):
    await home.add("tlc5941")
    began, shown = dt_util.utcnow(), set()
    for _ in range(23):
        await home.call("ti_led.turn_on_for", CH0, duration=60)
        await home.wait(5)
        shown.add(home.attributes(CH0)["off_at"])
    recorded = (await home.history(began, CH0))[CH0]
    assert len(shown) == 23
    assert [row.attributes for row in recorded] == [recorded[0].attributes] * 23
    assert "off_at" not in recorded[0].attributes


@local_and_adopted
async def test_the_current_follows_a_two_hour_fade_in_few_rows(recorder_mock, home):
    entry = await home.add("tlc5941", {"r_iref": 1953, "gamma": 1})
    await home.call("light.turn_on", CH0, brightness=128)
    await home.wait(0)
    began = dt_util.utcnow()
    await home.call("light.turn_on", CH0, brightness=255, transition=7200)
    for _ in range(120):
        assert float(home.state(CURRENT)) == approx(20 * leds(entry)[0], abs=0.5)
        await home.wait(60.01)
    assert home.state(CURRENT) == "20.0"
    assert len((await home.history(began, CURRENT))[CURRENT]) < 40


@only_adopted
async def test_plain_mqtt_gets_the_current_that_flows(home):
    section = {"chip": "tlc5941", "simulate": True, "r_iref": 1953, "gamma": 1}
    bridge, heard = await home.start_bridge("shelf", section), []

    async def note(message):
        heard.append(float(message.payload))

    await mqtt.async_subscribe(home.hass, bridge.topics.of("current"), note)
    for command in ("128", '{"brightness": 255, "transition": 7200}'):
        await mqtt.async_publish(home.hass, bridge.topics.of("ch0", "set"), command)
        await home.wait(1)
    await until(lambda: heard and heard[-1])
    assert heard[-1] == 10
    await home.wait(3600)
    await until(lambda: heard[-1], check=lambda current: current == approx(15, abs=0.4))
