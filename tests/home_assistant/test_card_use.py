"""What the card does with `use`, the master, and effects with ranges or chance in them."""

import asyncio

import pytest
from homeassistant.helpers import device_registry as dr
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

MASTER = "number.shelf_master"
PARTS = {
    "groups": {"Lamp": {"type": "rgb", "channels": [4, 5, 6]}},
    "strips": {"Row": {"channels": [8, 9, 10, 11]}},
}


@pytest.fixture
def open_card(hass, hass_ws_client):
    async def watch(entity_id=MASTER):
        card = Card(hass, await hass_ws_client(hass), device_id_of(hass, entity_id))
        await card.watch()
        return card

    return watch


def by_name(card, key):
    return {light["name"]: light[key] for light in card.latest("contents")["lights"]}


def changes(entry):
    return {change.path: change.value for change in entry.runtime_data.setup.stored.changes}


async def change(home, card, command, **fields):
    answer = await card.ask(command, **fields)
    assert answer["success"], answer
    await home.wait(0)


@local_and_adopted
async def test_a_long_run_is_one_change_and_the_default_stores_nothing(home, open_card):
    entry = await home.add("tlc5941", {"lights": {"ch3": {"limit": 50}}}, chain=21)
    card, before = await open_card(), changes(entry)
    await home.call("light.turn_on", ["light.shelf_channel_0", "light.shelf_channel_3"])
    stored = []

    async def note(_hass, _entry):
        stored.append((entry.data, entry.options))

    entry.async_on_unload(entry.add_update_listener(note))
    run = [f"ch{channel}" for channel in range(2, 336)]
    await change(home, card, "set_use", lights=run, use="unused")
    assert (len(stored), list(lit(entry))) == (1, [0])
    assert len(home.hass.states.async_all("light")) == 2
    await card.until(lambda card: list(by_name(card, "use").values()).count("unused") == 334)
    assert by_name(card, "free")["Channel 3"]

    spotlight = await card.ask("spotlight", channels=[7], blink=False)
    await home.wait(0)
    assert list(lit(entry)) == [7]
    await card.end(spotlight["id"])

    await change(home, card, "set_use", lights=run[:2], use="light")
    assert lit(entry) == approx({0: 1, 3: 0.5}, abs=0.01)
    assert ("lights", "ch2") not in changes(entry)
    assert changes(entry).get(("lights", "ch3")) == before.get(("lights", "ch3"))


@local_and_adopted
async def test_groups_and_strips_are_unused_and_used_again(home, open_card):
    entry = await home.add("tlc5941", {"use": "indicator"}, **PARTS)
    card, before = await open_card(), changes(entry)
    ids, entity_ids = by_name(card, "id"), by_name(card, "entity_id")
    parts = [ids["Lamp"], ids["Row"]]
    await change(home, card, "set_use", lights=[*parts, "ch0"], use="unused")
    await card.until(lambda card: by_name(card, "use")["Row"] == "unused")
    assert [by_name(card, "use")[name] for name in ("Lamp", "Channel 0", "Channel 1")] == [
        "unused",
        "unused",
        "indicator",
    ]
    assert home.hass.states.get(entity_ids["Row"]) is None
    for command in ("try_sweep", "tune_stairs", "motion"):
        answer = await card.ask(command, light=ids["Row"])
        assert answer["error"]["translation_key"] == "card_no_strip"

    await change(home, card, "set_use", lights=parts, use="light")
    await change(home, card, "set_use", lights=["ch0"], use="indicator")
    assert changes(entry) == before
    await card.until(lambda card: by_name(card, "entity_id") == entity_ids)
    await home.call("light.turn_on", entity_ids["Row"])
    assert list(lit(entry)) == [8, 9, 10, 11]


async def test_an_unused_strip_is_named_and_used_again_from_its_own_card(home, open_card):
    await home.add("tlc5941", **PARTS)
    card = await open_card("light.row")
    assert card.latest("contents")["master"] is None
    strip = by_name(card, "id")["Row"]
    await change(home, card, "set_use", lights=[strip], use="unused")
    await card.until(lambda card: by_name(card, "use") == {"Row": "unused"})
    await change(home, card, "name_unused", light=strip, name="Gauge")
    assert dr.async_get(home.hass).async_get(card.device_id).name_by_user == "Gauge"
    assert home.attributes("light.row")["friendly_name"] == "Gauge"
    await card.until(lambda card: "light" in by_name(card, "use").values())
    await change(home, card, "set_use", lights=[strip], use="unused")
    await card.until(lambda card: by_name(card, "use") == {"Gauge": "unused"})


@local_and_adopted
async def test_unused_channels_that_are_named_at_once_become_lights(home, open_card):
    entry = await home.add("tlc5941", {"use": "unused"})
    card, other = await open_card(), await open_card()
    await asyncio.gather(
        change(home, card, "name_unused", light="ch2", name="Door"),
        change(home, other, "name_unused", light="ch3", name="Alarm"),
    )
    await card.until(lambda card: by_name(card, "use").keys() >= {"Door", "Alarm"})
    await home.wait(0)
    await home.call("light.turn_on", by_name(card, "entity_id")["Alarm"])
    assert list(lit(entry)) == [3]
    assert list(by_name(card, "use").values()).count("light") == 2

    await change(home, card, "set_use", lights=["ch2"], use="unused")
    await card.until(lambda card: by_name(card, "use").get("Door") == "unused")


@only_adopted
async def test_going_back_to_what_a_bridges_file_says_leaves_no_change(home, open_card):
    lights = {"ch0": {"use": "light"}, "ch1": {"use": "unused"}}
    entry = await home.add("tlc5941", {"lights": lights})
    card = await open_card()
    await change(home, card, "set_use", lights=["ch1"], use="light")
    assert home.state("light.shelf_channel_1") == "off"
    await change(home, card, "set_use", lights=["ch0", "ch1"], use="unused")
    await change(home, card, "set_use", lights=["ch0"], use="light")
    assert changes(entry) == {}

    await home.forbid_remote_settings(entry)
    answer = await card.ask("set_use", lights=["ch0"], use="unused")
    assert answer["error"]["translation_key"] == "remote_locked"


async def test_a_bad_request_or_a_guest_changes_nothing(
    home, open_card, hass_ws_client, hass_read_only_access_token
):
    entry = await home.add("tlc5941")
    card = await open_card()
    answer = await card.ask("set_use", lights=["ch0", "ch16"], use="unused")
    assert answer["error"]["translation_key"] == "card_no_light"
    assert "use" in (await card.ask("set_use", lights=["ch0"], use="lamp"))["error"]["message"]
    client = await hass_ws_client(home.hass, hass_read_only_access_token)
    guest = Card(home.hass, client, card.device_id)
    for answer in (
        await guest.ask("set_use", lights=["ch0"], use="unused"),
        await guest.ask("name_unused", light="ch0", name="Door"),
    ):
        assert answer["error"]["code"] == "unauthorized"
    assert changes(entry) == {}


async def test_a_guest_cannot_work_the_inputs_of_a_chip_without_lights(
    home, hass_ws_client, hass_read_only_access_token
):
    await home.add("tlc5941", {"use": "unused"}, inputs={"door": {"gpio": 24}})
    client = await hass_ws_client(home.hass, hass_read_only_access_token)
    guest = Card(home.hass, client, device_id_of(home.hass, MASTER))
    assert (await guest.ask("simulate_input", input="door"))["error"]["code"] == "unauthorized"


@on_every_connection
async def test_it_finds_the_master_beside_a_light_of_that_name(home, open_card, hass):
    lights = {"master": {"channels": [1, 2]}, "ch0": {"use": "indicator"}}
    await home.add("tlc5941", {"lights": lights})
    assert await async_setup_component(hass, "ti_led", {"ti_led": None})
    card = await open_card()
    assert card.latest("contents")["master"] == MASTER
    assert [by_name(card, "use")[f"Channel {n}"] for n in (0, 3)] == ["indicator", "light"]
    er.async_get(hass).async_update_entity(MASTER, disabled_by=er.RegistryEntryDisabler.USER)
    await card.until(lambda card: card.latest("contents")["master"] is None)


@local_and_adopted
async def test_the_faintest_led_is_still_lit_in_the_frames_under_the_lowest_master(home, open_card):
    await home.add("tlc5941")
    await home.call("light.turn_on", "light.shelf_channel_0")
    await home.call("light.turn_on", "light.shelf_channel_1", brightness=1)
    await home.call("number.set_value", MASTER, value=1)
    card = await open_card()
    await home.wait(1)
    await card.until(lambda card: card.leds[:1] == [approx(0.01, abs=0.001)])
    assert [channel for channel, level in enumerate(card.leds) if level] == [0, 1]


@local_and_adopted
async def test_painting_goes_on_from_a_picture_of_ranges_and_over_a_random_sequence(
    home, open_card
):
    steps = [{"color": "random", "hold": [5, 30]}, {"pixels": {"0-1": "red"}, "hold": "1-2"}]
    effects = {"Half": {"pixels": {"0-1": "blue"}}, "Town": {"steps": steps}}
    strips = {"Row": {"type": "rgb", "channels": list(range(9))}}
    entry = await home.add("tlc5941", strips=strips, effects=effects)
    card = await open_card()
    strip, entity_id = (by_name(card, key)["Row"] for key in ("id", "entity_id"))
    await home.call("light.turn_on", entity_id, effect="Half")
    await change(home, card, "paint", light=strip, pixel=2, brush="#00ff00")
    await change(home, card, "save_picture", light=strip, name="Flag")
    assert leds(entry)[:9] == [0, 0, 1, 0, 0, 1, 0, 1, 0]

    await home.call("light.turn_on", entity_id, effect="Town")
    await home.wait(1)
    await card.until(lambda card: any(card.leds))
    answer = await card.ask("save_picture", light=strip, name="Still")
    assert answer["error"]["translation_key"] == "card_no_picture"
    await change(home, card, "paint", light=strip, pixel=0, brush="#ff0000")
    assert (leds(entry)[:3], home.attributes(entity_id)["effect"]) == ([1, 0, 0], "pixels")
