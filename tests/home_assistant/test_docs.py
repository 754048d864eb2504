import re

import pytest
import yaml
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import (
    async_mock_service,
)

from tests.home_assistant.home import chip_of, leds
from tests.support.docs import examples, is_automation, rows, section, spans


@pytest.fixture
async def entry(home):
    """The chip that the manual's automations name, with all of them running."""
    lamp = {"Reading lamp": {"type": "rgb", "channels": [0, 1, 2]}}
    entry = await home.add("tlc5941", {"gamma": 1}, lamp, "Ceiling", readback=True)
    automations = [
        yaml.safe_load(example) for example in examples("yaml") if is_automation(example)
    ]
    assert await async_setup_component(home.hass, "automation", {"automation": automations})
    assert [state.state for state in home.hass.states.async_all("automation")] == ["on"] * 4
    yield entry
    await home.call("automation.turn_off", "all")


async def test_the_doorbell_blinks_red_three_times(home, entry):
    home.hass.states.async_set("binary_sensor.doorbell", "on")
    await home.wait(0)
    red, dark = [1, 0, 0], [0, 0, 0]
    assert home.clock.sample(lambda: leds(entry)[:3], 4, 0.5) == [red, dark] * 3 + [dark] * 2


async def test_only_a_double_press_turns_the_scene_on(home, entry):
    porch = await home.add(
        "tlc5947", {"inputs": {"wall": {"gpio": 26, "type": "button"}}}, {}, "Porch"
    )
    calls = async_mock_service(home.hass, "scene", "turn_on")
    for presses in (1, 2, 3):
        for high in (False, True) * presses:
            await home.wait(0.1)
            chip_of(porch).gpio[26].drive(high=high)
        await home.wait(1)
        assert len(calls) == (presses > 1)


async def test_the_wake_up_light_rises_through_red_to_a_warm_white(home, entry):
    await home.fire_timers(days=1)
    await home.wait(60)
    red, green, blue = leds(entry)[:3]
    assert 0.2 > red > 2 * green >= blue
    await home.wait(1141)
    red, green, blue = leds(entry)[:3]
    assert 1 == red > green > blue > 0.2


async def test_the_notification_names_the_dead_led(home, entry):
    calls = async_mock_service(home.hass, "persistent_notification", "create")
    await home.call("light.turn_on", "light.ceiling_channel_5")
    chip_of(entry).open_leds = {5}
    await home.wait(6)
    assert [call.data["message"] for call in calls] == ["Open channels: [5]"]


DARK, FULL, DIM = [0, 0, 0], [1, 1, 1], [0.2, 0.2, 0.2]
# An action, its data, and a strip of three at 0.5, 1.5 and 2.5 s. Before, it is on at 20 %.
CALLS = [
    ("blink", {"period": 4, "duty": 25, "brightness": 255}, [FULL, DARK, DARK]),
    ("blink", {"period": 2, "count": 1, "brightness_pct": 100}, [FULL, DARK, DIM]),
    ("dim", {"direction": "up", "seconds": 0.1}, [FULL] * 3),
    ("dim", {"direction": "down", "seconds": 0.1}, [DARK] * 3),
    ("dim", {"direction": "stop"}, [DIM] * 3),
    ("turn_on_for", {"duration": 1, "brightness": 255, "after": "restore"}, [FULL, DIM, DIM]),
    ("turn_on_for", {"duration": 1}, [DIM, DARK, DARK]),
    ("turn_on_for", {"duration": 2, "effect": "blink_slow", "after": "restore"}, [DIM, DARK, DIM]),
    ("adjust", {"brightness": 255, "effect": "blink", "period": 2}, [FULL, DARK, FULL]),
    ("show", {"pixels": [255, 0, 255]}, [[0.2, 0, 0.2]] * 3),
    ("show", {"pixels": [None, 0, None]}, [[0.2, 0, 0.2]] * 3),
]
SWEEPS = {"start": [1, 0, 0], "middle": [0, 1, 0], "end": [0, 0, 1]}
COLOURS = [
    ("blink", {"color_name": "red"}, [1, 0, 0, 1, 0, 0]),
    ("turn_on_for", {"duration": 9, "rgb_color": [0, 255, 0]}, [0, 1, 0, 0, 1, 0]),
    ("adjust", {"hs_color": [240, 100]}, [0, 0, 1, 0, 0, 1]),
    ("show", {"pixels": {1: "red"}}, [1, 1, 1, 1, 0, 0]),
]


def test_each_action_and_field_is_tried_below():
    tried = {}
    sweeps = [("turn_on_for", {"sweep_from": side}, None) for side in SWEEPS]
    for action, data, _ in (*CALLS, *COLOURS, *sweeps):
        tried.setdefault(f"ti_led.{action}", set()).update(data, map(str, data.values()))
    for action, meaning in rows(section("automations.md", "Actions")):
        words = {word for word in spans(meaning) if re.fullmatch(r"\w+", word)} - {"null"}
        assert words - tried[action.strip("`")] == set()


async def strip(home, **settings):
    return await home.add("tlc5941", {"gamma": 1}, strips={"Row": settings})


@pytest.mark.parametrize(("action", "data", "film"), CALLS)
async def test_an_action_does_what_its_row_says(home, action, data, film):
    entry = await strip(home, channels="0-2")
    await home.call("light.turn_on", "light.row", brightness=51)
    await home.call(f"ti_led.{action}", "light.row", **data)
    assert home.clock.sample(lambda: [round(level, 2) for level in leds(entry)[:3]], 3, 1) == film
    if data.get("direction") == "down":
        assert all(leds(entry)[:3])


@pytest.mark.parametrize("side", SWEEPS)
async def test_a_strip_sweeps_from_each_side(home, side):
    entry = await strip(home, channels="0-2", sweep=10)
    await home.call("ti_led.turn_on_for", "light.row", duration=60, sweep_from=side)
    await home.wait(5)
    assert leds(entry)[:3] == SWEEPS[side]


@pytest.mark.parametrize(("action", "data", "lit"), COLOURS)
async def test_an_action_takes_a_colour(home, action, data, lit):
    entry = await strip(home, channels="0-5", type="rgb")
    await home.call("light.turn_on", "light.row")
    await home.call(f"ti_led.{action}", "light.row", **data)
    await home.wait(0.1)
    assert leds(entry)[:6] == lit


async def test_each_trigger_gives_what_is_at_fault(home):
    entry = await home.add("tlc5941", readback=True)
    calls = async_mock_service(home.hass, "test", "note")
    words = spans(section("automations.md", "Triggers"))
    triggers, fields = (
        [word for word in words if word.startswith(key)] for key in ("ti_led.", "trigger.")
    )
    automations = [
        {
            "triggers": {
                "trigger": trigger,
                "target": {"entity_id": f"binary_sensor.shelf_{trigger[7:]}"},
            },
            "actions": {"action": "test.note", "data": {field: f"{{{{ {field} }}}}"}},
        }
        for trigger, field in zip(triggers, fields, strict=True)
    ]
    assert await async_setup_component(home.hass, "automation", {"automation": automations})
    await home.call("light.turn_on", "light.shelf_channel_5")
    chip_of(entry).open_leds = {5}
    await home.wait(6)
    chip_of(entry).overheated = {0}
    await home.wait(6)
    assert [call.data for call in calls] == [{"trigger.channels": [5]}, {"trigger.chips": [0]}]
    await home.call("automation.turn_off", "all")
