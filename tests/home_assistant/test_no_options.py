"""What lights do with no option set: on a local chip, over plain MQTT and on an adopted chip."""

import asyncio
import json

import pytest
from homeassistant.components import mqtt
from homeassistant.setup import async_setup_component
from pytest import approx

from tests.home_assistant.home import CONNECTIONS, leds, local_and_adopted
from tests.home_assistant.staircase import entity_id_of

LED, STAIRS = "light.hall_channel_8", "light.hall_stairs"


@pytest.fixture(params=CONNECTIONS)
def connection(request):
    return request.param


@pytest.fixture(autouse=True)
async def _scenes(hass, _custom_integrations):
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()


async def call(home, action, entity_id=LED, **fields):
    await home.call(action, entity_id, **fields)
    await home.wait(0)


async def snapshot(home, name):
    await call(home, "scene.create", None, scene_id=name, snapshot_entities=[LED, STAIRS])


@pytest.fixture
def send(home, staircase):
    """Calls an action or, for a light that has only MQTT, publishes the same command."""

    async def send(light_id, action, fields, command):
        if home.bridged:
            await mqtt.async_publish(home.hass, staircase.topic(light_id), json.dumps(command))
        else:
            await home.call(action, entity_id_of(light_id), **fields)
        await home.wait(0)

    return send


async def watch(home, staircase, seconds, every):
    seen = await asyncio.to_thread(home.clock.sample, lambda: staircase.leds[8], seconds, every)
    await home.wait(0)
    return seen


async def test_a_step_in_a_long_fade_counts_from_what_is_seen(home, staircase):
    await call(home, "light.turn_on", brightness=255, transition=1200)
    await home.wait(360, step=120)
    await call(home, "light.turn_on", brightness_step_pct=-10)
    assert staircase.leds[8] == approx(0.2, abs=0.011)


@pytest.mark.parametrize("seconds", [20, 1200])
@pytest.mark.parametrize("rings", [False, True])
async def test_a_doorbells_snapshot_leaves_a_fade_going(home, staircase, seconds, rings):
    await call(home, "light.turn_on", brightness=255, transition=seconds)
    await home.wait(seconds / 10)
    await snapshot(home, "before")
    if rings:
        await call(home, "light.turn_on", brightness=200, effect="blink_fast")
    await home.wait(4)
    await call(home, "scene.turn_on", "scene.before")
    for later in (4, 14):
        assert staircase.leds[8] == approx(0.1 + later / seconds, abs=0.002)
        await home.wait(10)


@pytest.mark.parametrize(
    "strip_settings", [{"type": "rgb", "channels": "0-2", "sweep": 0}], ids=["rgb"]
)
async def test_a_short_sunrise_goes_on_after_a_doorbells_blue(home, staircase, send):
    sunrise = {"effect": "sunrise", "period": 40}
    await call(home, "light.turn_on", STAIRS)
    await send("stairs", "ti_led.adjust", sunrise, sunrise)
    await home.wait(24)
    await snapshot(home, "before")
    await call(home, "light.turn_on", STAIRS, color_name="blue", brightness=255)
    assert staircase.leds[:3] == [0, 0, 1]
    await home.wait(6)
    await call(home, "scene.turn_on", "scene.before")
    # Three quarters of the way it is amber, at full.
    assert staircase.leds[:3] == approx([1, 140 / 255, 0], abs=0.01)
    await home.wait(11)
    assert (staircase.leds[:3], home.attributes(STAIRS)["effect"]) == ([1, 1, 1], "off")


async def test_a_strip_that_was_off_in_a_scene_comes_on_steady(home, staircase):
    await snapshot(home, "before")
    await call(home, "light.turn_on", STAIRS, effect="chase")
    await call(home, "scene.turn_on", "scene.before")
    await home.wait(5)
    await call(home, "light.turn_on", STAIRS)
    await home.wait(5)
    assert staircase.steps == "########"


async def test_a_new_brightness_leaves_a_timer_that_goes_back_running(home, staircase, send):
    timer = {"after": "restore"}
    await send("ch8", "ti_led.turn_on_for", timer | {"duration": 3}, timer | {"on_time": 3})
    await call(home, "light.turn_on", brightness=180, transition=1)
    assert await watch(home, staircase, 4, 2) == approx([180 / 255, 0], abs=0.001)


async def test_a_blink_for_a_while_shows_on_a_lit_led(home, staircase, send):
    await call(home, "light.turn_on")
    timer = {"after": "restore", "effect": "blink_fast"}
    await send("ch8", "ti_led.turn_on_for", timer | {"duration": 2}, timer | {"on_time": 2})
    assert await watch(home, staircase, 3, 0.125) == [1, 0] * 8 + [1] * 8


async def test_a_walker_lights_every_step_whatever_the_level(home, staircase, send):
    await call(home, "number.set_value", "number.hall_stairs_level", value=25)
    await call(home, "light.turn_on", STAIRS, brightness=51)
    walker = {"after": "restore", "sweep_from": "end", "brightness": 255}
    await send("stairs", "ti_led.turn_on_for", walker | {"duration": 9}, walker | {"on_time": 9})
    await home.wait(8)
    assert staircase.steps == "########"
    await home.wait(8)
    assert staircase.steps == "++......"


async def test_each_scene_keeps_its_own_blink(home, staircase, send):
    for name, period in (("quick", 0.4), ("slow", 0.8)):
        blink = {"period": period, "duty": 25}
        await send("ch8", "ti_led.blink", blink, {"blink": blink})
        await snapshot(home, name)
    for name, frames in (("quick", [1, 0, 0, 0] * 2), ("slow", [1, 1] + [0] * 6)):
        await call(home, "scene.turn_on", f"scene.{name}")
        assert await watch(home, staircase, 0.8, 0.1) == frames


async def test_an_unknown_effect_is_skipped_and_reported(home, staircase, caplog):
    errors, has_broker = [], home.adopted or home.bridged

    async def hear(message):
        errors.append(json.loads(message.payload)["error"])

    if has_broker:
        await mqtt.async_subscribe(home.hass, "ti_led/+/error", hear)
        await home.wait(1)
    for _ in range(2):
        await call(home, "light.turn_on", effect="blnk_fast", brightness=255)
    assert await watch(home, staircase, 1, 0.125) == [1] * 8
    told = [
        record.name.split(".")[0]
        for record in caplog.records
        if record.levelname == "WARNING" and "blnk" in record.getMessage()
    ]
    # Once in each program that had the command.
    assert len(told) == (2 if home.adopted else 1)
    error = "ch8 has no effect 'blnk_fast', so that was skipped; did you mean blink_fast?"
    assert errors == ([error] * 2 if has_broker else [])


@local_and_adopted
async def test_a_fade_of_twenty_seconds_is_one_row_a_light(home):
    await home.add("tlc5941", chain=5)
    lights = [f"light.shelf_channel_{channel}" for channel in range(80)]
    rows = home.record_states()
    await home.call("light.turn_on", lights, brightness=255, transition=20)
    for _ in range(11):
        await home.wait(2)
    assert sorted(key for key, _ in rows if key.startswith("light.")) == sorted(lights)


@local_and_adopted
async def test_a_looping_sequence_keeps_its_place_across_a_restart(home):
    steps = [{"brightness": level, "hold": 8 * 3600} for level in (51, 153, 255)]
    entry = await home.add("tlc5941", {"gamma": 1}, effects={"Day": {"steps": steps}})
    await home.call("light.turn_on", "light.shelf_channel_0", effect="Day")
    await home.restart(entry, away=12 * 3600)
    assert leds(entry)[0] == approx(0.6, abs=0.001)
