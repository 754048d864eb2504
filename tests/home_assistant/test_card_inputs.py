"""The inputs on the card, and the Stairs tab's way that needs no automation."""

import pytest
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from pytest import approx

from tests.home_assistant.card import Card, device_id_of
from tests.home_assistant.home import (
    leds,
    lit,
    local_and_adopted,
    on_every_connection,
    only_adopted,
)

INPUTS = {
    "bottom": {"gpio": 24, "type": "motion"},
    "top": {"gpio": 25, "type": "motion", "name": "Landing"},
    "wall": {"gpio": 26, "type": "button"},
    "dusk": {"gpio": 27},
}
MOTION = {"start": "bottom", "end": "top", "hold": 5, "brightness": 50, "only_if": "dusk"}
NO_MOTION = {"start": None, "end": None, "hold": 30, "brightness": 100, "only_if": None}
FREE, WALL = "light.shelf_channel_9", "event.shelf_wall"


@pytest.fixture
def open_card(hass, hass_ws_client):
    async def connect(entity_id=FREE):
        assert await async_setup_component(hass, "ti_led", {})
        card = Card(hass, await hass_ws_client(hass), device_id_of(hass, entity_id))
        await card.watch()
        return card

    return connect


@pytest.fixture
def add_stairs(home, open_card):
    """Return what adds a chip with a strip, and gives its entry, its card and the strip's ID."""

    async def add(inputs=INPUTS, chip="tlc5941", **strip):
        strips = {"Stairs": {"channels": [0, 1, 2], **strip}}
        entry = await home.add(chip, {"inputs": inputs}, strips=strips)
        await home.wait(0.2)
        card = await open_card()
        (light,) = (light for light in card.lights.values() if light["strip"])
        return entry, card, light["id"]

    return add


async def tap(card, input_id):
    answer = await card.ask("simulate_input", input=input_id)
    assert answer["success"], answer
    await card.end(answer["id"])


def inputs_on(card):
    return {wired["entity_id"]: wired["type"] for wired in card.latest("contents")["inputs"]}


@on_every_connection
async def test_it_has_the_inputs_and_the_motion_switch(home, add_stairs):
    inputs = INPUTS | {"door": {"channel": 15}}
    _, card, light = await add_stairs(inputs, "lp3943", motion="bottom")
    assert inputs_on(card) == {
        "binary_sensor.shelf_bottom": "motion",
        "binary_sensor.shelf_landing": "motion",
        WALL: "button",
        "binary_sensor.shelf_dusk": "binary",
        "binary_sensor.shelf_door": "binary",
    }
    ((owner, switch),) = card.latest("contents")["motion_switches"].items()
    assert (owner, home.state(switch), card.latest("may_simulate")) == (light, "on", True)
    er.async_get(home.hass).async_update_entity(WALL, hidden_by=er.RegistryEntryHider.USER)
    await card.until(lambda card: WALL not in inputs_on(card))


@on_every_connection
async def test_a_fault_sensor_is_no_input(home, open_card):
    await home.add("tlc5941", readback=True)
    await home.wait_for_state("binary_sensor.shelf_led_fault", "off")
    assert inputs_on(await open_card()) == {}


async def test_a_strips_own_card_has_only_the_inputs_that_it_names(add_stairs, open_card):
    await add_stairs(motion={"start": "bottom", "only_if": "dusk"}, button="wall")
    shown = inputs_on(await open_card("light.stairs"))
    assert shown.keys() == {"binary_sensor.shelf_bottom", "binary_sensor.shelf_dusk", WALL}


@on_every_connection
async def test_a_tap_is_a_walker_or_turns_a_plain_input_over(home, add_stairs):
    entry, card, _ = await add_stairs(motion={"start": "bottom", "hold": 1})
    with home.fake_timers():
        await tap(card, "bottom")
        await tap(card, "bottom")
        await home.wait(1.5, 0.1)
        assert (home.state("binary_sensor.shelf_bottom"), len(lit(entry))) == ("on", 3)
        await home.wait(2, 0.1)
        assert (home.state("binary_sensor.shelf_bottom"), lit(entry)) == ("off", {})
        for state in ("on", "off"):
            await tap(card, "dusk")
            await home.wait(3, 0.1)
            assert home.state("binary_sensor.shelf_dusk") == state


@pytest.mark.parametrize(
    ("connection", "wiring"),
    [
        ("local", {"gpio": 26, "debounce": 0.12}),
        ("local", {"channel": 15}),
        ("adopted", {"gpio": 26}),
        ("bridged", {"gpio": 26}),
    ],
)
async def test_the_quickest_taps_count_as_presses(home, add_stairs, wiring):
    _, card, _ = await add_stairs({"wall": {"type": "button", **wiring}}, "lp3943")
    presses = await home.record_presses(WALL)
    with home.fake_timers():
        await tap(card, "wall")
        # It is answered only when its turn comes.
        await card.client.send_json_auto_id(
            {"type": "ti_led/card/simulate_input", "device_id": card.device_id, "input": "wall"}
        )
        await card.end((await card.send("ping"))["id"] - 1)
        await home.wait(1.2, 0.02)
    assert presses == ["press_start", "press_end"] * 2 + [("multi_press", 2)]


@on_every_connection
async def test_a_held_button_comes_up_when_the_page_goes(home, add_stairs):
    _, card, _ = await add_stairs()
    presses = await home.record_presses(WALL)
    with home.fake_timers():
        assert (await card.ask("simulate_input", input="wall"))["success"]
        await home.wait(3, 0.1)
        assert presses == ["press_start", "long_press_start"]
        await card.client.close()
        await home.wait(0.5, 0.1)
    assert presses[2:] == ["long_press_end", "press_end"]


async def test_working_an_input_needs_control_of_all_the_lights(home, add_stairs, hass_admin_user):
    _, card, _ = await add_stairs()
    lights = home.hass.states.async_entity_ids("light")
    hass_admin_user.groups = []

    def allow(entity_ids):
        rights = {entity_id: {"control": True} for entity_id in entity_ids}
        hass_admin_user.mock_policy({"entities": {"all": {"read": True}, "entity_ids": rights}})

    allow(lights[1:])
    assert (await card.ask("simulate_input", input="dusk"))["error"]["code"] == "unauthorized"
    await card.watch()
    await home.wait(1)
    assert (card.latest("may_simulate"), home.state("binary_sensor.shelf_dusk")) == (False, "off")
    allow(lights)
    await tap(card, "dusk")
    await home.wait(1)
    assert home.state("binary_sensor.shelf_dusk") == "on"


@on_every_connection
@pytest.mark.parametrize("name", ["ch9", "nothing"])
async def test_only_an_input_can_be_worked(home, add_stairs, name):
    entry, card, _ = await add_stairs()
    answer = await card.ask("simulate_input", input=name)
    await home.wait(1)
    assert (answer["error"]["translation_key"], lit(entry)) == ("card_not_simulated", {})


async def stored_motion(card, light):
    return (await card.ask("motion", light=light))["result"]["motion"]


async def store(home, card, light, motion):
    answer = await card.ask("set_motion", light=light, motion=motion)
    assert answer["success"], answer
    await home.wait(0.1)


@local_and_adopted
async def test_two_own_sensors_light_the_stairs_after_a_restart(home, add_stairs):
    entry, card, light = await add_stairs(gamma=1)
    offered = (await card.ask("motion", light=light))["result"]
    assert [wired["name"] for wired in offered["inputs"]] == ["Bottom", "Landing", "Wall", "Dusk"]
    assert (offered["motion"], offered["on_bridge"]) == (NO_MOTION, home.adopted)
    await store(home, card, light, MOTION)
    await home.restart(entry)
    await home.wait(0.1)
    assert await stored_motion(card, light) == MOTION

    await home.press(entry, "top")
    assert lit(entry) == {}
    await home.set_input(entry, "dusk", on=True)
    await home.press(entry, "top", then=0.1)
    assert list(lit(entry)) == [1, 2]
    await home.wait(4)
    assert leds(entry)[:3] == [approx(0.5, abs=0.01)] * 3
    await home.wait(2)
    assert lit(entry) == {}


@local_and_adopted
@pytest.mark.parametrize("others", [[], ["dusk"]])
async def test_taking_the_sensors_away_leaves_any_others(home, add_stairs, others):
    motion = {"start": "bottom", "end": "top", "hold": 5, "inputs": others}
    entry, card, light = await add_stairs(motion=motion)
    await store(home, card, light, None)
    assert await stored_motion(card, light) == NO_MOTION | {"hold": 5 if others else 30}
    await home.press(entry, "bottom")
    assert lit(entry) == {}
    await home.press(entry, "dusk")
    assert len(lit(entry)) == 3 * len(others)


async def test_a_brightness_that_was_not_touched_stays_exact(home, add_stairs):
    entry, card, light = await add_stairs(motion={"start": "bottom", "brightness": 4})
    await store(home, card, light, await stored_motion(card, light) | {"end": "top"})
    await home.press(entry, "top", then=1)
    assert home.attributes("light.stairs")["brightness"] == 4


@local_and_adopted
@pytest.mark.parametrize(
    ("wrong", "word"),
    [({"end": "cellar"}, "cellar"), ({"hold": 0}, "1 to"), ({"only_if": "wall"}, "wall")],
)
async def test_a_bad_value_is_named_and_stores_nothing(home, add_stairs, wrong, word):
    _, card, light = await add_stairs()
    answer = await card.ask("set_motion", light=light, motion=MOTION | wrong)
    assert word in answer["error"]["translation_placeholders"]["detail"]
    await home.wait(0)
    assert await stored_motion(card, light) == NO_MOTION


@only_adopted
async def test_a_bridge_that_takes_no_settings_says_so(home, add_stairs):
    entry, card, light = await add_stairs()
    await home.forbid_remote_settings(entry)
    answer = await card.ask("set_motion", light=light, motion=MOTION)
    assert answer["error"]["translation_key"] == "remote_locked"
    assert await stored_motion(card, light) == NO_MOTION
