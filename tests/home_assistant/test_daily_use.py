"""Where two features meet: long fades, timers, colours, and Home Assistant's own habits."""

from datetime import datetime
from itertools import pairwise

import pytest
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest import approx

from tests.home_assistant.home import leds, local_and_adopted

pytestmark = local_and_adopted
CH0, STAIRS = "light.shelf_channel_0", "light.stairs"
COLORS = {
    "Rgb": {"type": "rgb", "channels": [0, 1, 2]},
    "Rgbw": {"type": "rgbw", "channels": [3, 4, 5, 6], "white_kelvin": 6500},
    "Rgbww": {"type": "rgbww", "channels": [7, 8, 9, 10, 11]},
}
COLOR_LIGHTS = ["light.rgb", "light.rgbw", "light.rgbww"]


@pytest.fixture
async def entry(home):
    stairs = {"Stairs": {"channels": "11-15", "sweep": 0.2}}
    return await home.add("tlc5941", {"gamma": 1, "report_fades": True}, strips=stairs)


async def fading_off(home):
    """Channel 0 is 30 s into ten minutes from full to off."""
    await home.call("light.turn_on", CH0, brightness=255)
    await home.call("light.turn_off", CH0, transition=600)
    await home.wait(30)


async def test_a_step_in_a_long_fade_starts_from_what_is_seen(home, entry):
    await home.call("light.turn_on", CH0, brightness=255, transition=120)
    await home.wait(36)
    assert (leds(entry)[0], home.attributes(CH0)["target_brightness"]) == (
        approx(0.3, abs=0.01),
        255,
    )
    await home.call("light.turn_on", CH0, brightness_step_pct=-10)
    await home.wait(5)
    assert leds(entry)[0] == approx(0.2, abs=0.02)
    assert "target_brightness" not in home.attributes(CH0)

    await fading_off(home)
    await home.call("light.turn_on", CH0, brightness_step_pct=3)
    assert leds(entry)[0] == approx(0.98, abs=0.015)


async def test_a_scene_a_toggle_and_a_held_button_start_from_what_is_seen(home, entry):
    assert await async_setup_component(home.hass, "scene", {})
    await home.hass.async_block_till_done()
    await home.call("scene.create", None, scene_id="all_off", entities={CH0: "off"})
    for action, target in (("scene.turn_on", "scene.all_off"), ("light.toggle", CH0)):
        await fading_off(home)
        assert (home.state(CH0), leds(entry)[0]) == ("on", approx(0.95, abs=0.01))
        await home.call(action, target)
        await home.wait(0)
        assert (home.state(CH0), leds(entry)[0]) == ("off", 0)

    await fading_off(home)
    await home.call("ti_led.dim", CH0, direction="down", seconds=5)
    await home.wait(1)
    assert leds(entry)[0] == approx(0.75, abs=0.02)


async def test_a_snapshot_in_a_long_fade_holds_what_was_seen(home, entry):
    assert await async_setup_component(home.hass, "scene", {})
    await home.hass.async_block_till_done()
    await fading_off(home)
    await home.call("scene.create", None, scene_id="before", snapshot_entities=[CH0])
    await home.call("light.turn_on", CH0, brightness=9)
    await home.call("scene.turn_on", "scene.before")
    assert leds(entry)[0] == approx(0.95, abs=0.02)


async def test_a_long_fade_costs_the_recorder_at_most_100_rows(recorder_mock, home):
    await home.add("tlc5923", {"report_fades": True})
    await home.wait(1)
    began = dt_util.utcnow()
    await home.call("light.turn_on", CH0, brightness=255, transition=300)
    for _ in range(151):
        await home.wait(2)
    recorded = await home.history(began, CH0)
    assert 50 <= len(recorded[CH0]) <= 100
    assert home.attributes(CH0)["brightness"] == 255


@pytest.mark.parametrize(
    ("action", "fields", "before"),
    [
        ("light.turn_on", {"brightness": 51}, [0.2] * 5),
        ("light.turn_on", {"brightness": 255}, [1] * 5),
        ("ti_led.show", {"pixels": [51, 0, 0, 0, 51]}, [0.2, 0, 0, 0, 0.2]),
    ],
    ids=["glow", "lit by hand", "picture"],
)
async def test_a_walker_sweeps_up_from_what_the_stairs_show_and_back(
    home, entry, action, fields, before
):
    await home.call(action, STAIRS, **fields)
    await home.wait(2)
    await home.call("ti_led.turn_on_for", STAIRS, duration=5, after="restore", brightness_pct=60)
    film = home.clock.sample(lambda: leds(entry)[11:], 8, 0.1)
    assert all(now >= was - 0.001 for frame in film for now, was in zip(frame, before, strict=True))
    assert film[30] == approx([max(0.6, level) for level in before], abs=0.001)
    assert film[3][0] >= 0.599
    assert film[3][4] == approx(before[4], abs=0.001)
    assert film[-1] == approx(before, abs=0.001)


async def test_a_sweep_from_the_middle(home, entry):
    await home.call("ti_led.turn_on_for", STAIRS, duration=5, sweep_from="middle")
    await home.wait(0.3)
    first, second, middle, fourth, last = leds(entry)[11:]
    assert (first, middle, last, second) == (0, 1, 0, fourth)


async def test_adjust_leaves_on_or_off_and_the_timer_alone(home, entry):
    await home.call("ti_led.adjust", CH0, brightness_pct=20)
    assert (home.state(CH0), leds(entry)[0]) == ("off", 0)
    await home.call("ti_led.turn_on_for", CH0, duration="1min")
    assert leds(entry)[0] == approx(0.2)
    await home.wait(0)
    off_at = home.attributes(CH0)["off_at"]
    assert datetime.fromisoformat(off_at).timestamp() == approx(home.clock.wall() + 60, abs=1)
    await home.wait(50)
    await home.call("ti_led.adjust", CH0, brightness_step_pct=20, transition="500ms")
    await home.wait(9)
    assert (leds(entry)[0], home.attributes(CH0)["off_at"]) == (approx(0.4), off_at)
    await home.wait(2)
    assert (home.state(CH0), "off_at" in home.attributes(CH0)) == ("off", False)


async def test_adjust_slows_a_breath(home, entry):
    await home.call("light.turn_on", CH0)
    await home.call("ti_led.adjust", CH0, effect="breathe", period=8)
    bright = home.clock.sample(lambda: leds(entry)[0] > 0.5, 16, 0.25)
    assert bright[:32] == bright[32:]
    assert sum(a != b for a, b in pairwise(bright[:33])) == 2


async def test_show_can_keep_pixels(home, entry):
    await home.call("ti_led.show", STAIRS, pixels=[255] * 5)
    await home.call("ti_led.show", STAIRS, pixels=[None, 51, None, None])
    await home.call("ti_led.show", STAIRS, pixels={3: 102})
    await home.wait(2)
    assert leds(entry)[11:] == approx([1, 0.2, 1, 0.4, 0])


async def test_a_doorbell_blinks_at_its_own_brightness_and_colour(home):
    entry = await home.add("tlc5941", {"gamma": 1}, COLORS)
    await home.call("light.turn_on", "light.rgb", brightness=3, color_name="blue")
    bell = {"count": 2, "brightness_pct": 100, "color_name": "red"}
    await home.call("ti_led.blink", ["light.rgb", "light.shelf_channel_12"], **bell)
    film = home.clock.sample(lambda: leds(entry), 3, 0.25)
    assert {(*frame[:3], frame[12]) for frame in film[:7]} == {(1, 0, 0, 1), (0, 0, 0, 0)}
    assert film[-1][:3] == approx([0, 0, 3 / 255], abs=0.001)


async def test_one_pink_on_every_type_of_light(home):
    entry = await home.add("tlc5941", groups=COLORS)
    await home.light_group("Room", COLOR_LIGHTS)
    for action, color in [
        ("light.turn_on", {"hs_color": [0, 50]}),
        ("light.turn_on", {"xy_color": [0.526, 0.313]}),
        ("light.turn_on", {"rgb_color": [255, 128, 128]}),
        ("ti_led.adjust", {"hs_color": [0, 50]}),
        ("light.turn_on", {"color_name": "lightcoral"}),
    ]:
        await home.call("light.turn_on", "light.room", color_name="blue")
        await home.call(action, "light.room", **color)
        now = leds(entry)
        red, white, _ = now[:3]
        assert white == approx(0.22, abs=0.015)
        assert now[3:7] == approx([red - white, 0, 0, white], abs=0.04)
        assert (now[7], max(now[10:12])) == approx((red - white, white), abs=0.12)


async def test_parts_stay_as_they_are_given_and_a_scene_brings_them_back(home):
    entry = await home.add("tlc5941", {"gamma": 1}, COLORS)
    assert await async_setup_component(home.hass, "scene", {})
    await home.hass.async_block_till_done()
    await home.call("light.turn_on", "light.rgbw", rgbw_color=[255, 51, 51, 0])
    await home.call("light.turn_on", "light.rgbww", hs_color=[0, 50])
    await home.call("light.turn_on", "light.rgb", color_temp_kelvin=2700)
    await home.wait(0)
    before = leds(entry)
    assert before[3:7] == approx([1, 0.2, 0.2, 0])
    modes = [home.attributes(light)["color_mode"] for light in COLOR_LIGHTS]
    assert modes == ["color_temp", "rgbw", "hs"]
    await home.call("scene.create", None, scene_id="before", snapshot_entities=COLOR_LIGHTS)
    await home.call("light.turn_on", COLOR_LIGHTS, color_name="blue")
    await home.wait(0)
    await home.call("scene.turn_on", "scene.before")
    assert leds(entry) == before


async def test_an_rgbw_light_makes_its_whites_round_its_white_led(home):
    lamp = {"Lamp": {"type": "rgbw", "channels": [0, 1, 2, 3], "white_kelvin": 2700}}
    entry = await home.add("tlc5941", groups=lamp)
    await home.call("light.turn_on", "light.lamp", color_temp_kelvin=2700)
    assert leds(entry)[:4] == approx([0, 0, 0, 1], abs=0.001)
    await home.call("ti_led.adjust", "light.lamp", color_temp_kelvin=6500)
    red, green, blue, white = leds(entry)[:4]
    assert blue > green > red == 0 < white
    await home.wait(0)
    assert home.attributes("light.lamp")["color_temp_kelvin"] == 6500


async def test_turning_off_an_area_leaves_a_strip_reversed(home, entry):
    assert await async_setup_component(home.hass, "homeassistant", {})
    area_id = ar.async_get(home.hass).async_create("Hall").id
    device_id = er.async_get(home.hass).async_get(STAIRS).device_id
    dr.async_get(home.hass).async_update_device(device_id, area_id=area_id)
    await home.call("homeassistant.turn_on", [STAIRS, "switch.stairs_reverse"])
    await home.call("homeassistant.turn_off", None, area_id=area_id)
    await home.wait(2)
    assert (home.state(STAIRS), home.state("switch.stairs_reverse")) == ("off", "on")
