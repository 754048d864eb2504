"""Adding, changing and deleting a named effect."""

import pytest
from homeassistant.setup import async_setup_component
from pytest import approx

from tests.home_assistant.forms import Dialog
from tests.home_assistant.home import leds, local_and_adopted

ARC, LAMP, SINGLE = "light.arc", "light.lamp", "light.shelf_channel_15"
RED, BLUE = [255, 0, 0], [0, 0, 255]


async def shelf(home, **effects):
    """Arc has three RGB pixels on channels 0 to 8, and Lamp has RGBW on 9 to 12."""
    lamp = {"Lamp": {"type": "rgbw", "channels": [9, 10, 11, 12]}}
    arc = {"Arc": {"type": "rgb", "channels": "0-8"}}
    return await home.add("tlc5941", {"gamma": 1}, lamp, strips=arc, effects=effects)


def subentry_id(entry, title):
    return next(key for key, subentry in entry.subentries.items() if subentry.title == title)


async def add(home, entry, name, kind, **fields):
    dialog = await Dialog.open(home, "effect", entry)
    await dialog.finish(name=name, type=kind, **fields)
    return dialog


@local_and_adopted
async def test_a_built_in_effect_with_other_parameters(home):
    entry = await shelf(home)
    dialog = await Dialog.open(home, "effect", entry)
    await dialog.submit(name="Slow breath")
    await dialog.submit(effect="breathe")
    assert "duty" not in dialog.fields
    await dialog.submit(period="12s", low=20)
    await home.call("light.turn_on", SINGLE, effect="Slow breath")
    film = home.clock.sample(lambda: leds(entry)[15], 24, 0.5)
    assert (min(film), max(film)) == approx((0.2, 1), abs=0.01)
    assert film[:24] == approx(film[24:], abs=0.01)
    assert film[:12] != approx(film[12:24], abs=0.1)

    colors = [{"color": RED}, {"color": BLUE}]
    await add(home, entry, "Police", "effect", effect="chase", colors=colors)
    assert "Police" not in home.attributes(SINGLE)["effect_list"]
    await home.call("light.turn_on", ARC, effect="Police")
    brightest = [
        max(levels)
        for levels in zip(*home.clock.sample(lambda: leds(entry)[:3], 8, 0.1), strict=True)
    ]
    assert brightest == approx([1, 0, 1], abs=0.3)


@local_and_adopted
async def test_a_picture_is_shown_again_and_a_scene_brings_it_back(home):
    entry = await shelf(home)
    rows = [{"pixels": "0-2", "color": RED, "brightness": 40}, {"pixels": "1", "brightness": 20}]
    await add(home, entry, "Night", "pixels", pixels=rows)
    assert await async_setup_component(home.hass, "scene", {})
    await home.hass.async_block_till_done()
    await home.call("light.turn_on", ARC, effect="Night")
    await home.wait(0)
    await home.call("scene.create", None, scene_id="night", snapshot_entities=[ARC])
    await home.call("light.turn_on", ARC, effect="rainbow")
    await home.wait(0)
    await home.call("scene.turn_on", "scene.night")
    assert leds(entry)[:9] == approx([0.4, 0, 0, 0.2, 0.2, 0.2, 0.4, 0, 0], abs=0.001)

    dialog = await Dialog.open(home, "effect", entry, subentry_id(entry, "Night"))
    await dialog.submit()
    assert dialog.shown("pixels") == [
        {"pixels": "0, 2", "color": [102, 0, 0]},
        {"pixels": "1", "brightness": 20},
    ]


@local_and_adopted
async def test_a_sequence_runs_its_steps_and_goes_back(home):
    entry = await shelf(home)
    steps = [
        {"color": RED, "hold": 1},
        {"color": BLUE, "brightness": 50, "hold": "1000ms"},
        {"pixels": [{"pixels": "0", "color": [0, 255, 0]}], "hold": 1},
    ]
    await add(home, entry, "Alarm", "steps", steps=steps, repeat=2)
    await home.call("light.turn_on", ARC, effect="Alarm")
    film = home.clock.sample(lambda: [round(level, 2) for level in leds(entry)[:3]], 7, 1)
    assert film == [[1, 0, 0], [0, 0, 0.5], [0, 1, 0]] * 2 + [[0, 0, 0]]


@local_and_adopted
async def test_a_change_reaches_only_the_lights_that_run_the_effect(home):
    entry = await shelf(home, Glow={"steps": [{"brightness": "20%", "hold": 5}]})
    await home.call("light.turn_on", SINGLE, effect="Glow")
    await home.call("light.turn_on", "light.shelf_channel_14", transition=10)

    async def a_second_later():
        await home.wait(1)
        return approx(leds(entry)[14:], abs=0.01)

    await add(home, entry, "Other", "effect")
    assert await a_second_later() == [0.1, 0.2]
    dialog = await Dialog.open(home, "effect", entry, subentry_id(entry, "Glow"))
    await dialog.finish(steps=[{"brightness": 60, "hold": 5}])
    assert await a_second_later() == [0.2, 0.6]
    home.hass.config_entries.async_remove_subentry(entry, subentry_id(entry, "Glow"))
    await home.wait(0)
    await home.wait(0)
    assert await a_second_later() == [0.3, 1]
    assert home.attributes(SINGLE)["effect"] == "off"
    assert "Glow" not in home.attributes(SINGLE)["effect_list"]


@local_and_adopted
async def test_what_no_picker_can_hold_survives_the_form(home):
    arc = {"Arc": {"type": "rgbw", "channels": "0-7"}}
    effects = {"Warm": {"pixels": [[255, 0, 0, 51], "blue"]}}
    entry = await home.add("tlc5941", {"gamma": 1}, strips=arc, effects=effects)
    dialog = await Dialog.open(home, "effect", entry, subentry_id(entry, "Warm"))
    await dialog.finish(name="Warmer")
    await home.call("light.turn_on", ARC, effect="Warmer")
    assert leds(entry)[:8] == approx([1, 0, 0, 0.2, 0, 0, 1, 0])


@local_and_adopted
async def test_a_name_stays_text(home):
    entry, name = await shelf(home), "<b>{{ 1 }}</b> #1/+ {name} ü"
    await add(home, entry, name, "effect")
    await home.call("ti_led.adjust", SINGLE, effect=name)
    await home.call("light.turn_on", SINGLE, effect=name)
    await home.restart(entry)
    assert home.attributes(SINGLE)["effect"] == name


@pytest.mark.parametrize(
    ("name", "kind", "fields", "where", "words"),
    [
        ("Breathe", "effect", {}, "name", "has this name"),
        ("glow", "pixels", {}, "name", "has this name"),
        ("New", "effect", {"period": "0"}, "period", "from 0.02 to 86400 s"),
        ("New", "pixels", {}, "base", "at least one lit pixel"),
        ("New", "pixels", {"pixels": [{"pixels": "top"}]}, "base", '"top" is not a pixel'),
        ("New", "steps", {}, "base", "at least one step"),
        ("New", "steps", {"steps": [{"color": RED}]}, "steps", "The steps take no time"),
        ("New", "steps", {"steps": [{"hold": 1}] * 257}, "steps", "1 to 256 steps"),
        ("New", "steps", {"steps": [{"hold": 1}, {"hold": "x"}]}, "steps", "Step 2: Hold takes"),
    ],
)
async def test_a_wrong_effect_is_refused_and_what_was_typed_stays(
    home, name, kind, fields, where, words
):
    entry = await shelf(home, Glow={"effect": "candle"})
    dialog = await add(home, entry, name, kind, **fields)
    assert (dialog.error[0], len(entry.subentries)) == (where, 3)
    assert words in dialog.error_text
    assert {key: dialog.shown(key) for key in fields} == fields


async def test_an_effect_that_no_light_can_show_is_questioned_once(home):
    entry = await home.add("tlc5941")
    dialog = await add(home, entry, "Long", "pixels", pixels=[{"pixels": "0-20"}])
    assert "No light of this device can show this" in dialog.error_text
    await dialog.submit()
    assert dialog.result["type"] == "create_entry"
