"""Painting that ends with no picture to store, taps that fail, and a chip that does not load."""

import pytest
from homeassistant.components import mqtt

from tests.home_assistant.card import Card, device_id_of
from tests.home_assistant.home import leds, lit, only_adopted, titles
from tests.support.clock import until

ROW, DUSK = "light.row", "binary_sensor.shelf_dusk"


@pytest.fixture
async def entry(home):
    inputs = {"inputs": {"dusk": {"gpio": 27}}}
    return await home.add("tlc5941", inputs, strips={"Row": {"channels": [0, 1, 2]}})


@pytest.fixture
async def card(hass, entry, hass_ws_client):
    card = Card(hass, await hass_ws_client(hass), device_id_of(hass, "light.shelf_channel_9"))
    await card.watch()
    return card


async def paint(card, *brushes):
    """Start to paint the middle pixel, and return the subscription that ends the painting."""
    light = card.lights[ROW]["id"]
    painting = await card.ask("painting", light=light, stem="Picture")
    for brush in brushes:
        assert (await card.ask("paint", light=light, pixel=1, brush=brush))["success"]
    return painting["id"]


async def test_a_picture_that_was_rubbed_out_is_not_stored_and_the_strip_is_off(home, entry, card):
    await card.end(await paint(card, 255, 0))
    await home.wait_for_state(ROW, "off")
    await home.call("light.turn_on", ROW)
    assert (lit(entry), titles(entry)) == ({0: 1, 1: 1, 2: 1}, {"Row"})


async def test_an_effect_that_took_a_pictures_place_is_left_alone(home, entry, card):
    painting = await paint(card, 255)
    await home.call("light.turn_on", ROW, effect="blink")
    await card.end(painting)
    await home.wait(0)
    assert (home.attributes(ROW)["effect"], titles(entry)) == ("blink", {"Row"})


@only_adopted
async def test_a_picture_that_cannot_be_stored_stays_on_show(home, entry, card, caplog):
    painting = await paint(card, 255)
    await home.forbid_remote_settings(entry)
    await card.end(painting)
    await until(lambda: "A picture on Shelf got no name" in caplog.text)
    assert "remote_settings: true" in caplog.text
    assert (leds(entry)[:3], titles(entry)) == ([0, 1, 0], {"Row"})


async def test_a_tap_on_a_device_that_is_gone_is_refused(home, entry, card):
    await home.hass.config_entries.async_remove(entry.entry_id)
    answer = await card.ask("simulate_input", input="dusk")
    assert answer["error"]["translation_key"] == "card_foreign_device"


@only_adopted
async def test_a_tap_that_does_not_reach_the_bridge_says_so_and_the_next_works(
    home, card, monkeypatch
):
    async def lose(*_):
        raise TimeoutError

    await home.wait(0.2)
    with monkeypatch.context() as patches:
        patches.setattr(mqtt, "async_publish", lose)
        answer = await card.ask("simulate_input", input="dusk")
    assert answer["error"]["translation_key"] == "no_reply"
    await home.fire_timers(minutes=1)
    await home.wait_for_state(DUSK, "off")
    assert (await card.ask("simulate_input", input="dusk"))["success"]
    await home.wait(0.2)
    assert home.state(DUSK) == "on"


async def test_the_card_says_why_its_chip_failed_to_load(home, entry, card):
    await home.rewire(entry, chain=0)
    await card.until(lambda card: card.problem not in (None, "card_reloading"))
    assert "chain" in card.latest("problem")["translation_placeholders"]["detail"]
