import asyncio

import pytest
from homeassistant.exceptions import ServiceValidationError
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest import approx

from tests.home_assistant.home import chip_of, leds, local_and_adopted
from tests.support.wire import Wire

pytestmark = local_and_adopted

CH0, CH1, LAMP = "light.shelf_channel_0", "light.shelf_channel_1", "light.lamp"
LINEAR = {"gamma": 1}


def group(light_type, count):
    return {"Lamp": {"type": light_type, "channels": list(range(count))}}


@pytest.mark.parametrize(
    ("chip", "light", "channel", "full"),
    [
        ("lp3943", CH1, 1, 1),
        ("lp3936", "light.shelf_sub_backlight", 1, 20 / 25.5),
        ("lp3936", "light.shelf_rgb", 3, 1),
        ("tlc5941", CH1, 1, 1),
        ("tlc5923", CH1, 1, 1),
    ],
)
async def test_on_dim_blink_and_off(home, chip, light, channel, full):
    entry = await home.add(chip, LINEAR)
    await home.call("light.turn_on", light)
    assert (home.state(light), leds(entry)[channel]) == ("on", approx(full))
    await home.call("light.turn_on", light, brightness_pct=40)
    assert (home.attributes(light)["brightness"], leds(entry)[channel]) == (
        102,
        approx(0.4 * full, abs=0.004),
    )
    await home.call("light.turn_on", light, effect="blink")
    assert home.clock.sample(lambda: leds(entry)[channel] > 0, 2, 0.5) == [True, False] * 2
    await home.call("light.toggle", light)
    assert (home.state(light), any(leds(entry))) == ("off", False)


@pytest.mark.parametrize(
    ("light_type", "data", "mode", "expected"),
    [
        ("cwww", {"color_temp_kelvin": 2700}, "color_temp", [0, 0.2]),
        ("rgb", {"color_name": "yellow"}, "rgb", [0.2, 0.2, 0]),
        ("rgbw", {"rgbw_color": [255, 0, 0, 255]}, "rgbw", [0.2, 0, 0, 0.2]),
        ("rgbww", {"rgbww_color": [0, 0, 255, 255, 0]}, "rgbww", [0, 0, 0.2, 0.2, 0]),
        ("rgbww", {"color_temp_kelvin": 6500}, "color_temp", [0, 0, 0, 0.2, 0]),
    ],
)
async def test_colours(home, light_type, data, mode, expected):
    entry = await home.add("tlc5941", LINEAR, group(light_type, len(expected)))
    await home.call("light.turn_on", LAMP, brightness=51, **data)
    assert home.attributes(LAMP)["color_mode"] == mode
    assert leds(entry)[: len(expected)] == approx(expected)


async def test_a_fade_writes_no_stream_of_states_to_the_recorder(recorder_mock, home):
    entry = await home.add("tlc5941", {"r_iref": 2000})
    await home.wait(1)
    began = dt_util.utcnow()
    await home.call("light.turn_on", CH0, transition=5)
    await home.wait(2.5)
    assert 0 < leds(entry)[0] < 0.5
    await home.wait(2.5)
    recorded = await home.history(began, *home.entity_ids(entry))
    assert leds(entry)[0] == 1
    assert {key: len(rows) for key, rows in recorded.items()} == {
        CH0: 1,
        "sensor.shelf_estimated_current": 1,
        "image.shelf_simulated_leds": 1,
    }


async def test_flash_leaves_the_state_alone(home):
    entry = await home.add("tlc5941")
    await home.call("light.turn_on", CH0, flash="short")
    assert (home.state(CH0), leds(entry)[0]) == ("off", 1)
    await home.wait(2)
    assert leds(entry)[0] == 0


async def test_the_blink_action_goes_back_after_its_count(home):
    entry = await home.add("lp3943", LINEAR)
    await home.call("light.turn_on", CH0, brightness=64)
    await home.call("ti_led.blink", CH0, period=0.4, duty=25, count=2)
    seen = home.clock.sample(lambda: leds(entry)[0], 1.2, 0.1)
    assert seen == [0.25, 0, 0, 0] * 2 + [0.25] * 4


async def test_a_blink_out_of_range_is_refused(home):
    await home.add("lp3943")
    with pytest.raises(ServiceValidationError, match=r"period must be a number from 0\.02"):
        await home.call("ti_led.blink", CH0, period=0.001)
    assert home.state(CH0) == "off"


async def test_a_scene_brings_back_colours_and_effects(home):
    entry = await home.add("tlc5941", LINEAR, group("rgb", 3))
    lights = [LAMP, "light.shelf_channel_3", "light.shelf_channel_4", "light.shelf_channel_5"]
    assert await async_setup_component(home.hass, "scene", {})
    await home.hass.async_block_till_done()
    await home.wait(0)
    await home.call("light.turn_on", LAMP, rgb_color=[255, 0, 0], effect="colorloop")
    await home.call("light.turn_on", lights[1], brightness=51)
    await home.call("ti_led.blink", lights[2], period=0.4, duty=25)
    before = [(home.state(light), home.attributes(light)) for light in lights]
    await home.call("scene.create", None, scene_id="before", snapshot_entities=lights)
    await home.call("light.turn_on", lights, effect="candle", brightness=9, rgb_color=[0, 0, 9])
    await home.call("scene.turn_on", "scene.before")
    assert [(home.state(light), home.attributes(light)) for light in lights] == before
    seen = home.clock.sample(lambda: leds(entry)[3:6], 0.4, 0.1)
    assert seen == [approx([0.2, lit, 0]) for lit in (1, 0, 0, 0)]


@pytest.mark.parametrize(
    ("chip", "chain"), [("lp3943", {}), ("tlc5941", {"chain": 21, "readback": True})]
)
@pytest.mark.parametrize("way", ["call", "scene", "group"])
async def test_one_call_over_all_lights_is_one_write(home, chip, chain, way):
    entry = await home.add(chip, **chain)
    lights = home.hass.states.async_entity_ids("light")
    assert await async_setup_component(home.hass, "scene", {})
    await home.hass.async_block_till_done()
    await home.wait(0)
    wire = Wire(chip_of(entry))
    if way == "scene":
        states = {
            light: {"state": "on", "brightness": 1 + index % 255}
            for index, light in enumerate(lights)
        }
        await home.call("scene.apply", None, entities=states)
    elif way == "group":
        await home.light_group("All", lights)
        await home.call("light.turn_on", "light.all", brightness=100, effect="blink")
    else:
        await home.call("light.turn_on", lights, brightness=100)
    assert (len(lights), all(leds(entry))) == (16 * chain.get("chain", 1), True)
    assert [len(data) <= (9 if chip == "lp3943" else 505) for data in wire.writes] == [True]


async def test_two_commands_for_one_light_at_once_both_count(home):
    entry = await home.add("tlc5941", LINEAR, group("rgb", 3))
    await asyncio.gather(
        home.call("light.turn_on", LAMP, rgb_color=[0, 255, 0]),
        home.call("light.turn_on", LAMP, brightness=51),
    )
    assert leds(entry)[:3] == approx([0, 0.2, 0])


async def test_an_inexact_light_has_output_brightness(home):
    await home.add("lp3943")
    for channel, brightness in enumerate((250, 60, 140)):
        await home.call("light.turn_on", f"light.shelf_channel_{channel}", brightness=brightness)
    assert (home.attributes(CH0)["brightness"], home.attributes(CH0)["output_brightness"]) == (
        250,
        255,
    )
    await home.call("light.turn_off", CH1)
    assert "output_brightness" not in home.attributes(CH0)


async def test_an_inexact_colour_has_output_color(home):
    # Two generators cannot make three dim levels.
    entry = await home.add("lp3943", LINEAR, group("rgb", 3))
    await home.call("light.turn_on", LAMP, rgb_color=[255, 170, 90], brightness=128)
    emitted, attributes = leds(entry)[:3], home.attributes(LAMP)
    assert attributes["rgb_color"] == (255, 170, 90)
    assert attributes["output_color"] == approx(
        [255 * level / max(emitted) for level in emitted], abs=2
    )
    await home.call("light.turn_on", LAMP, rgb_color=[255, 170, 0])
    assert "output_color" not in home.attributes(LAMP)
