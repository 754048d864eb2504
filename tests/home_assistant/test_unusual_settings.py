"""What the forms and the repairs make of settings that a file, a script or an odd entry gives."""

from functools import partial

import pytest
from pytest import approx

from tests.home_assistant.forms import Dialog, light_form, options_form
from tests.home_assistant.home import leds, lit, local_and_adopted, only_adopted, titles

CH0 = "light.shelf_channel_0"
form_of_channel_0 = partial(light_form, light="ch0")


async def form_of_part(home, entry, kind):
    (key,) = (key for key, part in entry.subentries.items() if part.subentry_type == kind)
    dialog = await Dialog.open(home, kind, entry, key)
    await dialog.submit()
    return dialog


async def test_a_point_before_three_digits_of_seconds_is_a_decimal_point(home):
    entry = await home.add("tlc5941", {"gamma": 1})
    await (await options_form(home, entry)).submit(transition="1.500")
    await home.call("light.turn_on", CH0)
    await home.wait(0.75)
    assert leds(entry)[0] == approx(0.5, abs=0.02)


async def test_a_palette_is_shown_and_a_colour_of_it_can_be_changed(home):
    effects = {"Signal": {"effect": "blink", "colors": ["red", "#00ff00"]}}
    entry = await home.add(
        "tlc5941", groups={"Lamp": {"type": "rgb", "channels": [0, 1, 2]}}, effects=effects
    )
    dialog = await form_of_part(home, entry, "effect")
    await dialog.submit()
    red, green = dialog.shown("colors")
    assert (red, green) == ({"color": [255, 0, 0]}, {"color": [0, 255, 0]})
    await dialog.submit(colors=[red, {"color": [0, 0, 255]}])
    await home.call("light.turn_on", "light.lamp", effect="Signal")
    assert set(home.clock.sample(lambda: tuple(lit(entry)), 4, 0.25)) - {()} == {(0,), (2,)}


async def test_a_day_with_a_step_that_has_no_time_is_mended_in_its_form(home):
    steps = [{"at": "08:00", "brightness": 0}, {"brightness": "100%"}]
    entry = await home.add("tlc5941", effects={"Reef": {"steps": steps}})
    assert "Reef" not in home.attributes(CH0)["effect_list"]
    dialog = await form_of_part(home, entry, "effect")
    first, second = dialog.shown("steps")
    assert second == {"brightness": 100}
    await dialog.submit()
    assert dialog.error_text.startswith("Step 2")
    await dialog.submit(steps=[first, second | {"time": "12:00:00"}])
    assert ("Reef" in home.attributes(CH0)["effect_list"], home.issues) == (True, [])


async def test_a_blink_with_its_own_timing_stays_the_effect_to_come_on_with(home):
    entry = await home.add("tlc5941", {"lights": {"ch0": {"on_effect": "blink 2s 25%"}}})
    dialog = await form_of_channel_0(home, entry)
    assert dialog.options("on_effect")[dialog.shown("on_effect")] == "blink 2s 25%"
    await dialog.submit(limit=50)
    await home.call("light.turn_on", CH0)
    film = home.clock.sample(lambda: leds(entry)[0], 2, 0.25)
    assert sorted(film) == approx([0] * 6 + [0.5] * 2, abs=0.001)


async def test_a_lights_button_that_is_now_a_sensor_is_marked(home):
    inputs = {"wall": {"gpio": 24, "type": "motion"}, "door": {"gpio": 25, "type": "button"}}
    entry = await home.add("tlc5941", {"inputs": inputs, "lights": {"ch0": {"button": "wall"}}})
    dialog = await form_of_channel_0(home, entry)
    assert dialog.options("button") == {"door": "Door", "wall": "Wall (does not fit)"}
    await dialog.submit(button=["door"])
    await home.wait(0.2)
    await home.press(entry, "door")
    assert (lit(entry), home.issues) == ({0: 1}, [])


async def test_a_switchs_channel_that_is_given_twice_is_refused(home):
    entry = await home.add("lp3943")
    dialog = await options_form(home, entry)
    await dialog.submit(outputs=["3", "3"])
    assert (dialog.error[1], entry.options) == ("A pin or channel is used twice", {})


@pytest.mark.parametrize(
    ("kind", "typed", "words"),
    [
        ("group", {"red": "4", "green": "5", "blue": "5"}, "Two colours have channel 5"),
        ("strip", {"channels": "3-5, 5-7"}, "Channel 5 is given twice"),
    ],
)
@local_and_adopted
async def test_a_channel_that_is_given_twice_is_named(home, kind, typed, words):
    entry = await home.add("tlc5941")
    dialog = await Dialog.open(home, kind, entry)
    await dialog.finish(name="Lamp", type="rgb", **typed)
    assert (dialog.error[1], titles(entry)) == (words, set())


async def test_a_long_list_of_dormant_parts_is_cut_short_and_all_are_deleted(home):
    far = {f"Far {channel}": {"channels": [channel]} for channel in range(16, 38)}
    entry = await home.add("tlc5941", groups={"Pair": {"channels": [3, 3]}} | far)
    dialog = await Dialog.repair(home)
    lines = [line for line in dialog.text.splitlines() if line.startswith("- ")]
    assert lines[0] == "- Pair cannot be used: channel 3 is given twice."
    assert lines[19:] == ["- Far 34 cannot run without channel 34.", "- And 3 more."]
    await dialog.submit(next_step_id="delete")
    assert (titles(entry), home.issues) == (set(), [])


@only_adopted
async def test_a_deletion_that_the_file_has_overtaken_is_named_and_does_not_move(home):
    entry = await home.add("tlc5941", groups={"Lamp": {"channels": [4, 5]}})
    home.hass.config_entries.async_remove_subentry(entry, *entry.subentries)
    await home.wait(0)
    await home.rewire(entry, lights={"lamp": {"name": "Lamp", "channels": [4, 6]}})
    line = "- Lamp was removed here, but the bridge's file has brought it back."
    assert line in (await Dialog.repair(home)).text

    # From here on the harness takes it for a local chip.
    home.stop_waiting_for(entry)
    del entry.bridge
    dialog = await Dialog.open(home, "config", entry)
    await dialog.submit(bus="simulated")
    await dialog.submit()
    assert f"These cannot go along, and are dropped:\n\n{line}" in dialog.text
    await dialog.submit()
    await home.call("light.turn_on", "light.lamp")
    assert (lit(entry), home.issues) == ({4: 1, 6: 1}, [])
