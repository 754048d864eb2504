import pytest
from homeassistant.setup import async_setup_component
from pytest import approx

from tests.home_assistant.foreign import add_foreign_lights
from tests.home_assistant.home import leds, local_and_adopted

pytestmark = local_and_adopted

GROUPS = {
    "Colour": {"type": "rgb", "channels": [0, 1, 2]},
    "White": {"type": "cwww", "channels": [3, 4]},
}
OURS = ["light.colour", "light.white", "light.shelf_channel_5"]


@pytest.mark.parametrize(
    ("effect", "shown"),
    [
        ("colorloop", ["colorloop", "off", "off"]),
        ("rainbow", ["off", "off", "off"]),
        ("Fireworks", ["off", "off", "off"]),
        ("Breathe", ["breathe"] * 3),
    ],
)
async def test_a_light_group_comes_on_whoever_has_the_effect(home, effect, shown):
    foreign = await add_foreign_lights(home.hass, ["bulb"], "Solid")
    entry = await home.add("tlc5941", groups=GROUPS)
    await home.light_group("Room", [*OURS, *foreign])
    await home.call("light.turn_on", "light.room", effect=effect)
    await home.wait(1)
    assert [home.attributes(light)["effect"] for light in OURS] == shown
    assert all((any(leds(entry)[:3]), any(leds(entry)[3:5]), leds(entry)[5]))


@pytest.mark.parametrize("at_rest", ["None", "Solid"])
async def test_a_scene_of_a_group_with_foreign_members(home, at_rest):
    foreign = await add_foreign_lights(home.hass, ["one", "two"], at_rest)
    entry = await home.add("tlc5941", {"gamma": 1})
    await home.light_group("Room", [OURS[2], *foreign])
    assert await async_setup_component(home.hass, "scene", {})
    await home.hass.async_block_till_done()
    await home.call("light.turn_on", "light.room", brightness=51)
    await home.wait(0)
    assert home.attributes("light.room")["effect"] == at_rest
    await home.call("scene.create", None, scene_id="evening", snapshot_entities=["light.room"])
    await home.call("light.turn_off", "light.room")
    await home.wait(0)
    await home.call("scene.turn_on", "scene.evening")
    assert leds(entry)[5] == approx(0.2)


async def test_a_foreign_effect_leaves_ours_running(home):
    await home.add("tlc5941")
    await home.call("light.turn_on", OURS[2], effect="candle")
    await home.call("light.turn_on", OURS[2], effect="Fireworks", brightness=9)
    assert [home.attributes(OURS[2])[key] for key in ("effect", "brightness")] == ["candle", 9]


@pytest.mark.parametrize(
    ("color", "cold_and_warm"),
    [
        # Home Assistant makes 171924415946 K and -46521 K of these two blues.
        ({"hs_color": [220, 60]}, [1, 0]),
        ({"color_name": "dodgerblue"}, [1, 0]),
        ({"color_temp_kelvin": 100_000}, [1, 0]),
        ({"color_temp_kelvin": 153}, [0, 1]),
        ({"color_temp_kelvin": 0}, [0, 1]),
    ],
)
async def test_a_white_light_takes_the_nearest_temperature(home, color, cold_and_warm):
    entry = await home.add("tlc5941", groups=GROUPS)
    await home.call("light.turn_on", "light.white", **color)
    assert leds(entry)[3:5] == cold_and_warm


async def test_a_white_light_takes_every_colour(home):
    entry = await home.add("tlc5941", groups=GROUPS)
    for hue in range(0, 360, 10):
        for saturation in (30, 60, 80, 100):
            await home.call("light.turn_on", "light.white", hs_color=[hue, saturation])
            assert max(leds(entry)[3:5]) == 1
