"""Random holds, random colours and ranges of pixels in the forms of named effects."""

import pytest
from pytest import approx

from tests.home_assistant.forms import Dialog
from tests.home_assistant.home import device_of, leds, local_and_adopted
from tests.home_assistant.test_effect_forms import ARC, RED, add, shelf, subentry_id


async def reopen(home, entry, name):
    dialog = await Dialog.open(home, "effect", entry, subentry_id(entry, name))
    await dialog.submit()
    return dialog


def effect_of(entry, name):
    return dict(device_of(entry).settings.named_effects)[name]


@local_and_adopted
async def test_a_step_holds_for_a_random_time_in_a_random_colour(home):
    entry = await shelf(home)
    step = {"color": RED, "random_color": True, "hold": "2", "hold_max": "6"}
    await add(home, entry, "Windows", "steps", steps=[step])
    await home.call("light.turn_on", ARC, effect="Windows")
    film = home.clock.sample(lambda: tuple(leds(entry)[:3]), 60, 0.25)
    changes = [index / 4 for index in range(1, len(film)) if film[index] != film[index - 1]]
    holds = [later - earlier for earlier, later in zip([0, *changes], changes, strict=False)]
    assert 1.75 <= min(holds) < max(holds) - 1 <= 5.25
    assert len(set(film)) > 5


@local_and_adopted
async def test_a_files_random_steps_and_ranges_survive_the_form(home):
    steps = [
        {"color": "random", "hold": [5, 30]},
        {"brightness": 0, "hold": "0-1min"},
        {"pixels": {"0-2": "red", "1": 51}, "hold": "5-30"},
    ]
    entry = await shelf(home, Town={"steps": steps})
    before, dialog = effect_of(entry, "Town"), await reopen(home, entry, "Town")
    picture = [{"pixels": "0, 2", "color": RED}, {"pixels": "1", "brightness": 20}]
    rows = [
        {"random_color": ["A new hue each time"], "hold": 5, "hold_max": 30},
        {"brightness": 0, "hold": "0", "hold_max": 60},
        {"pixels": picture, "hold": 5, "hold_max": 30},
    ]
    assert dialog.shown("steps") == rows
    await dialog.submit()
    assert effect_of(entry, "Town") == before

    # A step that was edited is made anew from its fields.
    dialog = await reopen(home, entry, "Town")
    await dialog.submit(steps=[row | {"transition": "0"} for row in rows])
    assert (dialog.result["type"], effect_of(entry, "Town")) == ("abort", before)


@local_and_adopted
async def test_a_picture_with_ranges_survives_the_form(home):
    entry = await shelf(home, Flag={"pixels": {"1-2": "red"}})
    dialog = await reopen(home, entry, "Flag")
    assert dialog.shown("pixels") == [{"pixels": "1-2", "color": RED}]
    await dialog.submit()
    await home.call("light.turn_on", ARC, effect="Flag")
    assert leds(entry)[:9] == approx([0, 0, 0, 1, 0, 0, 1, 0, 0])


@pytest.mark.parametrize(
    ("step", "repeat", "words"),
    [
        ({"hold": "1", "hold_max": "soon"}, None, "Step 2: Hold up to takes a time"),
        ({"hold": "soon", "hold_max": "5"}, None, "Step 2: Hold takes a time"),
        ({"random_color": True, "color_temp": "2700"}, None, "Step 2 can have only one of"),
        ({"hold_max": "5"}, 501, "a sequence may take 1000 steps"),
    ],
)
async def test_a_wrong_random_step_is_named_and_what_was_typed_stays(home, step, repeat, words):
    steps = [{"hold": "1"}, step]
    dialog = await add(home, await shelf(home), "Town", "steps", steps=steps, repeat=repeat)
    assert words in dialog.error_text
    assert dialog.shown("steps") == steps
