"""What the Paint and Stairs tabs do to a strip, where a browser cannot look closely enough."""

import asyncio
from itertools import groupby

import pytest
from pytest import approx

from tests.home_assistant.card import Card, device_id_of
from tests.home_assistant.home import leds, local_and_adopted, only_adopted
from tests.support.clock import until

ROW = "light.row"


@pytest.fixture
def add_row(hass, home, hass_ws_client):
    """Return what adds a chip with a strip, and gives its entry, its card and the strip's ID."""

    async def add(options=None, effects=None, **settings):
        strips = {"Row": {"channels": [0, 1, 2], **settings}}
        entry = await home.add("tlc5941", options, strips=strips, effects=effects)
        card = Card(hass, await hass_ws_client(hass), device_id_of(hass, ROW))
        await card.watch()
        return entry, card, card.lights[ROW]["id"]

    return add


async def has_effect(home, name):
    await until(lambda: home.attributes(ROW).get("effect"), check=lambda effect: effect == name)


@local_and_adopted
async def test_a_picture_is_named_when_the_browser_is_closed_and_outlasts_a_restart(home, add_row):
    entry, card, light = await add_row(effects={"picture 1": {"pixels": [255]}})
    await card.ask("painting", light=light, stem="Picture")
    await card.ask("paint", light=light, pixel=1, brush=255)
    await card.client.close()
    await has_effect(home, "Picture 2")
    await home.restart(entry)
    assert (leds(entry)[:3], home.attributes(ROW)["effect"]) == ([0, 1, 0], "Picture 2")


@local_and_adopted
async def test_a_picture_under_a_walker_is_named_when_it_is_back(home, add_row):
    entry, card, light = await add_row()
    painting = await card.ask("painting", light=light, stem="Picture")
    await card.ask("paint", light=light, pixel=1, brush=255)
    await home.call("ti_led.turn_on_for", ROW, duration=30, after="restore")
    await card.end(painting["id"])
    await home.wait(29)
    assert leds(entry)[:3] == [1, 1, 1]
    await home.wait(2)
    await has_effect(home, "Picture 1")
    assert leds(entry)[:3] == [0, 1, 0]


@only_adopted
async def test_a_picture_that_is_left_during_an_outage_is_named_afterwards(home, add_row):
    entry, card, light = await add_row(on_start="restore")
    painting = await card.ask("painting", light=light, stem="Picture")
    await card.ask("paint", light=light, pixel=1, brush=255)
    await entry.bridge.stop()
    await card.until(lambda card: card.problem == "bridge_away")
    await card.end(painting["id"])
    await entry.bridge.start()
    await has_effect(home, "Picture 1")
    assert leds(entry)[:3] == [0, 1, 0]


@local_and_adopted
async def test_a_picture_that_has_a_name_gets_no_second_one(home, add_row):
    entry, card, light = await add_row(effects={"Dot": {"pixels": [0, 255, 0]}})
    painting = await card.ask("painting", light=light, stem="Picture")
    await card.ask("paint", light=light, pixel=1, brush=255)
    await card.end(painting["id"])
    await has_effect(home, "Dot")
    assert len(entry.subentries) == 2


@local_and_adopted
async def test_a_reversed_strip_of_wide_pixels_is_painted_as_it_is_wired(home, add_row):
    entry, card, light = await add_row(type="rgb", channels=list(range(12)), pixel_size=2)
    await home.call("switch.turn_on", "switch.row_reverse")
    await card.ask("paint", light=light, pixel=0, brush="#0000ff")
    assert leds(entry)[:12] == [0, 0, 1] * 2 + [0] * 6


async def test_a_chip_without_room_for_an_effect_says_so_before_any_stroke(add_row):
    _, card, _ = await add_row(effects={f"Dot {n}": {"pixels": [255]} for n in range(64)})
    assert "64 effects" in (await card.ask("check_room", stem="Picture"))["error"]["message"]


@pytest.mark.parametrize(
    ("fields", "words"),
    [({"pixel": 3}, "0 to 2"), ({"brush": "red"}, "no color"), ({"light": "ch5"}, "strip")],
)
async def test_a_bad_stroke_is_refused_with_the_cause(add_row, fields, words):
    entry, card, light = await add_row()
    answer = await card.ask("paint", **{"light": light, "pixel": 0, "brush": 255} | fields)
    assert words in answer["error"]["message"]
    assert not any(leds(entry))


@local_and_adopted
@pytest.mark.parametrize(
    ("options", "settings", "sweep_s", "faintest"),
    [
        ({}, {}, 0.15, 0.004),
        ({}, {"sweep": 0, "limit": 50, "keep_effect": True}, 0.15, 0.004),
        ({}, {"sweep": 0.4, "minimum": 2}, 0.4, 0.02),
        ({}, {"sweep": 0.4}, 0.4, 0.004),
        ({}, {"minimum": 0}, 0.15, 1 / 4096),
        ({"minimum": 1}, {}, 0.15, 0.01),
    ],
)
async def test_stairs_get_a_sweep_and_a_minimum_only_where_they_have_none(
    home, add_row, options, settings, sweep_s, faintest
):
    entry, card, light = await add_row(options, **settings)
    assert (await card.ask("tune_stairs", light=light))["success"]
    await home.wait(0)
    await home.restart(entry)
    await home.call("light.turn_on", ROW, brightness=1)
    last = home.clock.sample(lambda: leds(entry)[2], 1)
    assert last.count(0) / 100 == approx(2 * sweep_s, abs=0.011)
    assert last[-1] == approx(faintest, abs=0.5 / 4096)
    await home.call("light.turn_on", ROW, brightness=255)
    assert leds(entry)[0] == approx(settings.get("limit", 100) / 100, abs=0.001)
    assert home.attributes(ROW)["friendly_name"] == "Row"


async def film_trial(home, entry, card, light, channels):
    """Return each new frame of some channels. The chip's clock stands until the trial ends."""
    trial, seen = asyncio.create_task(card.ask("try_sweep", light=light)), []
    while not trial.done():
        seen.append([round(level, 2) for level in leds(entry)[channels]])
        await asyncio.sleep(0.005)
    assert trial.result()["success"]
    await home.wait(5)
    return [frame for frame, _ in groupby(seen)]


@local_and_adopted
async def test_a_trial_without_a_sweep_keeps_the_glows_colour_and_stores_nothing(home, add_row):
    entry, card, light = await add_row(type="rgb", channels=list(range(6)))
    await home.call("light.turn_on", ROW, rgb_color=[255, 0, 0], brightness=51)
    before = leds(entry), home.attributes(ROW), entry.runtime_data.setup.stored
    glow, full = [0.03, 0, 0], [1, 0, 0]
    frames = await film_trial(home, entry, card, light, slice(6))
    assert frames == [glow + glow, full + glow, full + full, glow + full, glow + glow]
    assert (leds(entry), home.attributes(ROW), entry.runtime_data.setup.stored) == before


@local_and_adopted
async def test_a_trial_keeps_a_picture_that_serves_as_the_glow(home, add_row):
    entry, card, light = await add_row(effects={"Night": {"pixels": [0, 51]}})
    await home.call("light.turn_on", ROW, effect="Night", brightness=255)
    frames = await film_trial(home, entry, card, light, slice(3))
    assert frames[:4] == [[0, 0.03, 0], [1, 0.03, 0], [1, 1, 0], [1, 1, 1]]
    assert leds(entry)[:3] == approx([0, 0.03, 0], abs=0.005)


@local_and_adopted
async def test_a_strip_that_is_turned_off_during_a_trial_stays_off(home, add_row):
    entry, card, light = await add_row()
    trial = asyncio.create_task(card.ask("try_sweep", light=light))
    await until(lambda: leds(entry)[:3], check=lambda levels: levels == [1, 1, 1])
    await home.call("light.turn_off", ROW)
    await trial
    assert (home.state(ROW), leds(entry)[:3]) == ("off", [0, 0, 0])


@local_and_adopted
async def test_a_trial_on_a_strip_at_full_starts_from_dark(home, add_row):
    entry, card, light = await add_row()
    await home.call("light.turn_on", ROW)
    frames = await film_trial(home, entry, card, light, slice(3))
    assert frames[:4] == [[1, 1, 1], [1, 0, 0], [1, 1, 0], [1, 1, 1]]
    assert (leds(entry)[:3], home.attributes(ROW)["effect"]) == ([1, 1, 1], "off")
