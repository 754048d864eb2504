import probatio
import pytest
from homeassistant.exceptions import ServiceValidationError
from homeassistant.util.color import COLORS
from homeassistant.util.yaml import load_yaml_dict, parse_yaml
from pytest import approx

from tests.home_assistant.home import device_of, leds, local_and_adopted
from tests.support.daemon import ROOT

CH0 = "light.shelf_channel_0"
ACTIONS = load_yaml_dict(ROOT / "custom_components/ti_led/services.yaml")


@pytest.fixture
async def entry(home):
    return await home.add("tlc5941", {"gamma": 1})


@local_and_adopted
async def test_dim_runs_until_it_is_stopped_and_the_state_is_where_it_came(home, entry):
    await home.call("light.turn_on", CH0)
    await home.call("ti_led.dim", CH0, direction="down", seconds=4)
    await home.wait(1)
    await home.call("ti_led.dim", CH0, direction="stop")
    await home.wait(5)
    assert leds(entry)[0] == approx(0.75, abs=0.01)
    assert home.attributes(CH0)["brightness"] == approx(191, abs=1)


async def test_dim_ends_at_the_lowest_and_the_highest_brightness(home, entry):
    await home.call("light.turn_on", CH0)
    for direction, end in (("down", 1 / 255), ("up", 1)):
        await home.call("ti_led.dim", CH0, direction=direction)
        await home.wait(2.5)
        assert leds(entry)[0] == approx(0.5, abs=0.01)
        await home.wait(3)
        assert (home.state(CH0), leds(entry)[0]) == ("on", approx(end, abs=0.0003))


@pytest.mark.parametrize("duration", [90, "00:01:30", {"minutes": 1, "seconds": 30}])
async def test_turn_on_for_fades_on_and_off_again(home, entry, duration):
    await home.call("ti_led.turn_on_for", CH0, duration=duration, brightness=102, transition=2)
    seen = []
    for seconds in (1, 88, 2, 2):
        await home.wait(seconds)
        seen.append(leds(entry)[0])
    assert (seen, home.state(CH0)) == (approx([0.2, 0.4, 0.2, 0], abs=0.01), "off")


@local_and_adopted
async def test_turn_on_for_starts_afresh_and_zero_cancels_it(home, entry):
    for duration in (10, 10, 0):
        await home.call("ti_led.turn_on_for", CH0, duration=duration, sweep_from="end")
        await home.wait(8)
        assert leds(entry)[0] == 1
    await home.wait(60)
    assert leds(entry)[0] == 1


async def test_cancelling_the_timer_leaves_a_light_off(home, entry):
    await home.call("ti_led.turn_on_for", CH0, duration=0)
    await home.wait(1)
    assert (home.state(CH0), leds(entry)[0]) == ("off", 0)


@pytest.mark.parametrize(
    ("action", "fields", "words"),
    [
        ("dim", {"direction": "sideways"}, "direction"),
        ("dim", {"direction": "up", "seconds": 0}, "seconds"),
        ("dim", {"direction": "up", "seconds": "nan"}, "seconds"),
        ("turn_on_for", {"duration": -1}, "duration"),
        ("turn_on_for", {"duration": 5, "brightness": 256}, "brightness"),
        ("turn_on_for", {"duration": {"days": 9999}}, "on_time"),
        ("turn_on_for", {"duration": 5, "after": "later"}, "use one of off, restore"),
        ("turn_on_for", {"duration": 5, "color_name": "oragne"}, "did you mean orange"),
        ("blink", {"brightness": 9, "brightness_pct": 9}, "brightness"),
        ("adjust", {"transition": 1}, "Say what to adjust"),
        ("adjust", {"brightness": 0}, "brightness 0"),
        ("show", {"pixels": [255]}, "strip"),
    ],
)
async def test_a_wrong_field_is_named_and_changes_nothing(home, entry, action, fields, words):
    with pytest.raises((probatio.Invalid, ServiceValidationError), match=words):
        await home.call(f"ti_led.{action}", CH0, **fields)
    assert (home.state(CH0), leds(entry)[0]) == ("off", 0)


@local_and_adopted
async def test_identify_lights_each_channel_in_turn_and_goes_back(home, entry):
    await home.call("light.turn_on", CH0, brightness=51)
    await home.call("button.press", "button.shelf_identify")
    seen = home.clock.sample(lambda: leds(entry), 20, 0.1)
    brightest = [frame.index(max(frame)) for frame in seen if max(frame) > 0.5]
    assert list(dict.fromkeys(brightest)) == list(range(16))
    assert leds(entry) == approx([0.2] + [0] * 15)


async def test_the_editor_s_examples_and_defaults_all_work(home):
    await home.add("tlc5941", strips={"Arc": {"type": "rgbww", "channels": "0-14"}})
    for name, action in ACTIONS.items():
        fields = {
            key: inner
            for outer, field in action["fields"].items()
            for key, inner in field.get("fields", {outer: field}).items()
        }
        needed = {key: field["default"] for key, field in fields.items() if field.get("required")}
        base = {"effect": "breathe"} if name == "adjust" else needed
        for key, field in fields.items():
            given = [field[source] for source in ("default", "example") if source in field]
            assert given, f"{name}.{key}"
            for value in given:
                typed = parse_yaml(str(value)) if isinstance(value, str) else value
                await home.call(f"ti_led.{name}", "light.arc", **base | {key: typed})


async def test_what_the_editor_starts_with_lights_a_strip(home):
    entry = await home.add("tlc5941", strips={"Arc": {"channels": "0-3"}})
    for name, key in (("turn_on_for", "duration"), ("show", "pixels")):
        start = ACTIONS[name]["fields"][key]["default"]
        await home.call(f"ti_led.{name}", "light.arc", **{key: start})
        await home.wait(10)
        assert leds(entry)[0] == 1
        await home.call("light.turn_off", "light.arc")


LAMP = {"Lamp": {"type": "rgb", "channels": [0, 1, 2]}}


@local_and_adopted
@pytest.mark.parametrize(("name", "parts"), [("green", [0, 1, 0]), ("Amber", [1, 0.75, 0])])
async def test_a_colours_name_means_the_same_to_actions_effects_and_commands(home, name, parts):
    effects = {"Signal": {"effect": "blink", "colors": [name]}}
    entry = await home.add("tlc5941", {"gamma": 1}, LAMP, effects=effects)
    calls = [
        ("ti_led.blink", {"color_name": name}),
        ("ti_led.turn_on_for", {"color_name": name, "duration": 5}),
        ("ti_led.adjust", {"color_name": name}),
        ("light.turn_on", {"effect": "Signal"}),
    ]
    for action, fields in calls:
        await home.call("light.turn_on", "light.lamp", rgb_color=[0, 0, 255], effect="off")
        await home.call(action, "light.lamp", **fields)
        assert leds(entry)[:3] == approx(parts, abs=0.002), action
    await home.call("light.turn_on", "light.lamp", rgb_color=[0, 0, 255], effect="off")
    device = device_of(entry)
    (lamp,) = (key for key, entity in device.settings.entities.items() if entity.name == "Lamp")
    device.send({lamp: {"color_name": name}})
    await home.wait(0)
    assert leds(entry)[:3] == approx(parts, abs=0.002)


async def test_an_action_takes_every_colour_name_that_home_assistant_has(home):
    await home.add("tlc5941", groups=LAMP)
    await home.call("light.turn_on", "light.lamp")
    for name in COLORS.keys() - {"green", "purple", "black"}:
        await home.call("ti_led.adjust", "light.lamp", color_name=name)
        assert home.attributes("light.lamp")["rgb_color"] == COLORS[name], name


@local_and_adopted
async def test_turn_on_for_takes_an_effect(home, entry):
    await home.call("ti_led.turn_on_for", CH0, duration=2, effect="blink")
    assert home.clock.sample(lambda: leds(entry)[0], 3, 0.5) == [1, 0, 1, 0, 0, 0]
