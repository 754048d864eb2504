"""Making and changing a day."""

from datetime import UTC, datetime

import pytest
from pytest import approx

from tests.home_assistant.forms import Dialog, options_form
from tests.home_assistant.home import leds, local_and_adopted

REEF = [
    {"at": "8 am", "brightness": 0},
    {"at": "10:00:30", "brightness": 128, "color_temp": "6000K"},
    {"at": "sunset-1h30m", "color": "blue", "hold": 0},
    {"at": "sunset", "pixels": [255, 0]},
    {"at": "24:00", "brightness": "1%"},
]


@pytest.fixture(autouse=True)
async def _on_the_equator(hass, clock):
    """At the equinox, the sun rises there at 06:04 and sets at 18:11."""
    await hass.config.async_update(latitude=0.1, longitude=0, time_zone="UTC")
    clock.wall_offset = datetime(2027, 3, 20, tzinfo=UTC).timestamp() - clock.now()


async def at(home, entry, hour):
    await home.wait(hour * 3600 - home.clock.wall() % 86_400)
    return leds(entry)[:2]


async def day_form(home, entry, *subentry_id):
    dialog = await Dialog.open(home, "effect", entry, *subentry_id)
    await dialog.submit(**{} if subentry_id else {"name": "Reef", "type": "day"})
    assert dialog.step == "day"
    return dialog


def reef_id(entry):
    return next(key for key, subentry in entry.subentries.items() if subentry.title == "Reef")


def stored_steps(entry):
    values = entry.runtime_data.setup.stored.values
    return next(part["steps"] for path, part in values.items() if path[0] == "effects")


@local_and_adopted
@pytest.mark.slow
async def test_the_example_day_runs_on_any_light(home):
    entry = await home.add("lp3943", {"gamma": 1})
    await (await day_form(home, entry)).submit()
    dialog = await options_form(home, entry, "pick_light")
    await dialog.submit(light="ch0")
    (reef,) = (key for key, label in dialog.options("on_effect").items() if label == "Reef")
    await dialog.submit(on_effect=reef)
    await home.call("light.turn_on", "light.shelf_channel_0")
    levels = [(await at(home, entry, hour))[0] for hour in (7, 9, 14, 19.5, 22)]
    assert levels == approx([0, 0.5, 1, 0.25, 0], abs=0.01)


@local_and_adopted
@pytest.mark.slow
async def test_a_day_by_the_sun_with_colour_temperatures(home):
    tank = {"Tank": {"type": "cwww", "channels": [0, 1]}}
    entry = await home.add("tlc5923", {"gamma": 1}, tank)
    rows = [
        {"sun": "Sunrise", "brightness": 0, "color_temp": 6500},
        {"time": "12:00:00", "brightness": 100},
        {"sun": "Sunset", "offset": -71, "brightness": 50, "color_temp": 2700},
        {"sun": "Sunset", "offset": 49, "brightness": 0},
    ]
    await (await day_form(home, entry)).submit(steps=rows)
    times = [step["at"] for step in stored_steps(entry)]
    assert times == ["sunrise", "12:00", "sunset-71min", "sunset+49min"]
    await home.call("light.turn_on", "light.tank", effect="Reef")
    for hour, levels in {6: [0, 0], 12: [1, 0], 17: [0, 0.5], 18: [0, 0.25], 20: [0, 0]}.items():
        assert await at(home, entry, hour) == approx(levels, abs=0.02)
    assert (await day_form(home, entry, reef_id(entry))).shown("steps") == rows


@local_and_adopted
async def test_a_stored_day_opens_as_one_and_only_an_edited_step_changes(home):
    arc = {"Arc": {"type": "rgb", "channels": "0-5"}}
    entry = await home.add("tlc5941", strips=arc, effects={"Reef": {"steps": REEF}})
    dialog = await day_form(home, entry, reef_id(entry))
    rows, before = dialog.shown("steps"), stored_steps(entry)
    assert rows[:3] == [
        {"time": "08:00:00", "brightness": 0},
        {"time": "10:00:30", "brightness": 50.2, "color_temp": 6000},
        {"sun": "Sunset", "offset": -90, "color": [0, 0, 255]},
    ]
    await dialog.submit()
    assert (dialog.result["reason"], stored_steps(entry)) == ("reconfigure_successful", before)
    rows[3] = rows[3] | {"offset": 0.5}
    await (await day_form(home, entry, reef_id(entry))).submit(steps=rows)
    assert stored_steps(entry) == [*before[:3], {"at": "sunset+0.5min", "pixels": [255]}, before[4]]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ({"brightness": 5}, "Step 2 needs a time"),
        ({"time": "09:00:00", "sun": "Sunset"}, "Step 2 can have either a time"),
        ({"time": "09:00:00", "offset": 5}, "Step 2 can have either a time"),
        ({"sun": "Sunset", "color_temp": "warmish"}, "Step 2: Colour temperature takes"),
        ({"sun": "Sunset", "color_temp": 3000, "color": [1, 2, 3]}, "Step 2 can have only one"),
    ],
)
async def test_a_refusal_names_the_step_and_what_was_typed_stays(home, row, words):
    entry = await home.add("tlc5941")
    dialog, rows = await day_form(home, entry), [{"time": "08:00:00", "brightness": 0}, row]
    await dialog.submit(steps=rows)
    assert words in dialog.error_text
    assert (dialog.shown("steps"), entry.subentries) == (rows, {})
    await dialog.submit(steps=[])
    assert "at least one step" in dialog.error_text


async def test_a_day_that_becomes_a_sequence_keeps_no_time(home):
    entry = await home.add("tlc5941", effects={"Reef": {"steps": REEF[:1]}})
    dialog = await Dialog.open(home, "effect", entry, reef_id(entry))
    await dialog.submit(type="steps")
    assert "at" not in dialog.result["data_schema"].schema["steps"].config["fields"]
    await dialog.submit(steps=[{"brightness": 0}, {"brightness": 100, "hold": 1}])
    assert stored_steps(entry) == [{"brightness": "0%"}, {"brightness": "100%", "hold": 1}]


async def test_the_sun_is_named_in_the_server_s_language_and_stored_in_none(home):
    home.hass.config.language = "de"
    entry = await home.add("tlc5941")
    rows = [{"sun": "Sonnenaufgang", "brightness": 100}, {"sun": "sunset", "brightness": 0}]
    await (await day_form(home, entry)).submit(steps=rows)
    assert [step["at"] for step in stored_steps(entry)] == ["sunrise", "sunset"]
    shown = (await day_form(home, entry, reef_id(entry))).shown("steps")
    assert [row["sun"] for row in shown] == ["Sonnenaufgang", "Sonnenuntergang"]
