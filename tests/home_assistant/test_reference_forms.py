"""Motion, buttons and the effect to come on with, in the forms of lights, groups and strips."""

import pytest
from pytest import approx

from tests.home_assistant.forms import Dialog, options_form, remove_input
from tests.home_assistant.home import chip_of, leds, lit, local_and_adopted, only_adopted

INPUTS = {
    "dusk": {"gpio": 23},
    "bottom": {"gpio": 24, "type": "motion", "name": "Foot"},
    "top": {"gpio": 25, "type": "motion"},
    "wall": {"gpio": 26, "type": "button"},
}
OPTIONS = {"inputs": INPUTS, "gamma": 1}
GLOW = {"steps": [{"brightness": "20%", "hold": 5}]}
RED = {"steps": [{"color": "red", "hold": 5}]}
every_form = pytest.mark.parametrize("kind", ["single", "group", "strip"])


async def form_of(home, entry, kind):
    """Open the form of the light on channel 0, which is made if it is not there."""
    if kind == "single":
        dialog = await options_form(home, entry, "pick_light")
        await dialog.submit(light="ch0")
        return dialog
    known = [key for key, part in entry.subentries.items() if part.subentry_type == kind]
    dialog = await Dialog.open(home, kind, entry, *known)
    await dialog.submit(name="Lamp", type="mono")
    return dialog


async def save(home, entry, kind, **fields):
    channels = {"single": {}, "group": {"channels": ["0"]}, "strip": {"channels": "0"}}[kind]
    dialog = await form_of(home, entry, kind)
    await dialog.submit(**channels | fields)
    return dialog


def stored(entry):
    values = entry.runtime_data.setup.stored.values
    (part,) = (part for path, part in values.items() if path[0] in ("lights", "strips"))
    return {
        key: value for key, value in part.items() if key.startswith(("motion", "button", "on_e"))
    }


def key_of(dialog, field, label):
    return next(key for key, text in dialog.options(field).items() if text == label)


def subentry_id(entry, title):
    return next(key for key, subentry in entry.subentries.items() if subentry.title == title)


async def pulse(home, entry, line, *, high=True):
    for level in (high, not high):
        chip_of(entry).gpio[line].drive(high=level)
        await home.wait(0.1)


@every_form
@local_and_adopted
async def test_motion_and_a_button_work_the_light(home, kind):
    entry = await home.add("tlc5941", OPTIONS)
    fields = {
        "motion_inputs": ["bottom"],
        "motion_brightness": 40,
        "motion_only_if": "dusk",
        "button": ["wall"],
    }
    await save(home, entry, kind, motion_hold="1min", **fields)
    await pulse(home, entry, 24)
    assert lit(entry) == {}
    chip_of(entry).gpio[23].drive(high=True)
    await home.wait(0.1)
    await pulse(home, entry, 24)
    await home.wait(58)
    assert lit(entry) == {0: approx(0.4)}
    await home.wait(3)
    assert lit(entry) == {}
    await pulse(home, entry, 26, high=False)
    await home.wait(1)
    assert list(lit(entry)) == [0]

    dialog = await form_of(home, entry, kind)
    assert {key: dialog.shown(key) for key in fields} == fields
    assert "motion_hold" in dialog.in_view
    await save(home, entry, kind, motion_inputs=[], button=[])
    await pulse(home, entry, 26, high=False)
    await home.wait(1)
    assert list(lit(entry)) == [0]
    assert not [name for name in home.entity_ids(entry) if name.endswith("_motion")]


@local_and_adopted
async def test_stairs_sweep_from_the_sensor_that_saw_the_walker(home):
    entry = await home.add("tlc5941", OPTIONS)
    await save(
        home, entry, "strip", channels="0-3", sweep=1, motion_start="bottom", motion_end="top"
    )
    assert stored(entry) == {"motion.start": "bottom", "motion.end": "top"}
    for line, first in ((24, 0), (25, 3)):
        await pulse(home, entry, line)
        assert list(lit(entry)) == [first]
        await home.wait(40)


@every_form
@local_and_adopted
async def test_each_field_offers_what_fits(home, kind):
    effects = {"Glow": GLOW, "Red": RED, "Dots": {"pixels": [255, 0]}}
    dialog = await form_of(home, await home.add("tlc5941", OPTIONS, effects=effects), kind)
    assert dialog.options("motion_inputs") == {"bottom": "Foot", "top": "Top", "dusk": "Dusk"}
    assert dialog.options("button") == {"wall": "Wall"}
    assert list(dialog.options("motion_only_if").values()) == ["At night", "Dusk", "Foot", "Top"]
    assert ("motion_start" in dialog.fields) == (kind == "strip")
    offered = set(dialog.options("on_effect").values())
    own = {"Glow", "Breathe", "Dots"} if kind == "strip" else {"Glow", "Breathe"}
    assert offered & {*effects, "Breathe", "Rainbow"} == own
    assert "off" not in dialog.options("on_effect")


@every_form
@pytest.mark.parametrize(("inputs", "fields"), [((), []), (["wall"], ["button"])])
async def test_there_are_no_fields_for_inputs_that_the_chip_lacks(home, kind, inputs, fields):
    entry = await home.add("tlc5941", {"inputs": {key: INPUTS[key] for key in inputs}})
    dialog = await form_of(home, entry, kind)
    assert [name for name in dialog.fields if name.startswith(("motion", "button"))] == fields


@every_form
@local_and_adopted
async def test_the_effect_to_come_on_with_outlasts_its_rename(home, kind):
    entry = await home.add("tlc5941", OPTIONS, effects={"Glow": GLOW})
    glow = key_of(await form_of(home, entry, kind), "on_effect", "Glow")
    await save(home, entry, kind, on_effect=glow)
    assert stored(entry) == {"on_effect": glow}
    await (await Dialog.open(home, "effect", entry, subentry_id(entry, "Glow"))).finish(name="Dim")
    await home.call("light.turn_on", "light.shelf_channel_0" if kind == "single" else "light.lamp")
    await home.wait(1)
    assert lit(entry) == {0: approx(0.2)}


@every_form
@local_and_adopted
async def test_a_missing_input_is_shown_and_kept_until_it_is_changed(home, kind):
    entry = await home.add("tlc5941", OPTIONS)
    await save(home, entry, kind, motion_inputs=["top"], motion_hold=5, button=["wall"])
    before = stored(entry)
    await home.change(entry, options={**entry.options, "inputs": {"dusk": INPUTS["dusk"]}})
    dialog = await form_of(home, entry, kind)
    assert dialog.options("button") == {"wall": "wall (missing)"}
    await dialog.submit(limit=50)
    assert (dialog.result.get("errors"), stored(entry)) == (None, before)
    dialog = await save(home, entry, kind, motion_inputs=["top", "dusk"])
    assert dialog.error == ("automatic", "Motion sensors: the chip has no such input any more")

    await home.change(entry, options={**entry.options, **OPTIONS})
    await pulse(home, entry, 25)
    assert lit(entry) == {0: approx(0.5, abs=0.001)}


@only_adopted
async def test_what_a_file_spells_its_own_way_is_kept(home):
    motion = {"start": "wall", "brightness": 128, "only_if": "Night"}
    lamp = {"Lamp": {"channels": "0-3", "motion": motion, "on_effect": "GLOW"}}
    entry = await home.add("tlc5941", OPTIONS, strips=lamp, effects={"Glow": GLOW})
    before, dialog = stored(entry), await form_of(home, entry, "strip")
    fields = ("motion_start", "motion_only_if", "on_effect")
    assert [dialog.options(key)[dialog.shown(key)] for key in fields] == [
        "Wall",
        "At night",
        "Glow",
    ]
    await dialog.submit(sweep=1)
    assert (dialog.result["reason"], stored(entry)) == ("reconfigure_successful", before)

    dialog = await Dialog.open(home, "effect", entry, subentry_id(entry, "Glow"))
    await dialog.finish(name="Dim")
    assert "Lamp cannot come on with the effect GLOW" in dialog.error_text


@local_and_adopted
async def test_an_effect_that_a_light_loses_is_not_lost_silently(home):
    entry = await home.add("tlc5941", OPTIONS, effects={"Glow": GLOW})
    glow = key_of(await form_of(home, entry, "group"), "on_effect", "Glow")
    await save(home, entry, "group", on_effect=glow)
    dialog = await Dialog.open(home, "effect", entry, subentry_id(entry, "Glow"))
    await dialog.finish(steps=[{"color": [255, 0, 0], "hold": 1}])
    assert "Lamp cannot come on with the effect Glow" in dialog.error_text
    await dialog.finish()
    await dialog.finish()
    assert (await form_of(home, entry, "group")).options("on_effect")[glow] == "Glow (does not fit)"

    home.hass.config_entries.async_remove_subentry(entry, subentry_id(entry, "Glow"))
    await home.wait(0)
    await home.wait(0)
    dialog = await form_of(home, entry, "group")
    label = "glow (missing)" if home.adopted else "A deleted effect"
    assert dialog.options("on_effect")[dialog.shown("on_effect")] == label
    await dialog.submit(limit=50)
    assert stored(entry) == {"on_effect": glow}
    assert "Lamp cannot come on with" in (await Dialog.repair(home, "dormant")).text


@pytest.mark.parametrize(
    ("fields", "where", "words"),
    [
        ({"motion_hold": 60}, "automatic", "need a sensor"),
        ({"motion_end": "top", "motion_hold": "0"}, "automatic", "Stay on for takes a time"),
        (
            {"motion_end": "top", "motion_brightness": 0},
            "automatic",
            "Brightness for motion must be above 0",
        ),
        ({"on_effect": "dots"}, "advanced", "Effect when turned on: this light cannot show"),
    ],
)
@only_adopted
async def test_a_refusal_names_its_field_and_opens_its_section(home, fields, where, words):
    entry = await home.add("tlc5941", OPTIONS, effects={"Dots": {"pixels": [255, 0]}})
    dialog = await save(home, entry, "strip", **fields)
    assert (dialog.error[0], words in dialog.error_text) == (where, True)
    assert {key: dialog.shown(key) for key in fields if key in dialog.in_view} == fields


async def test_an_input_that_is_removed_while_the_form_is_open_is_refused(home):
    entry = await home.add("tlc5941", {"inputs": {"top": INPUTS["top"]}})
    dialog = await form_of(home, entry, "strip")
    await remove_input(home, entry, "top")
    await dialog.submit(motion_start="top")
    assert "Sensor at the first pixel: the chip has no such input" in dialog.error_text
    assert (entry.subentries, leds(entry)) == ({}, [0] * 16)


@only_adopted
async def test_a_move_says_which_lights_would_lack_their_inputs(home):
    entry = await home.add("tlc5941", OPTIONS, local=True)
    await save(home, entry, "strip", motion_start="top")
    bridge = await home.start_bridge("cellar", {"chip": "tlc5941", "simulate": True})
    dialog = await Dialog.open(home, "config", entry)
    await dialog.submit(bus=bridge.topics.description)
    assert "are dropped:\n\n- The input Dusk\n- The input Foot\n" in dialog.text
    assert "yet:\n\n- Lamp has to do without the input Top (Sensor at the first" in dialog.text


@local_and_adopted
@pytest.mark.parametrize(
    ("kind", "fields", "label"),
    [
        ("strip", {"motion_start": "top", "motion_end": "top"}, "Sensor at the last pixel"),
        ("strip", {"motion_start": "top", "motion_only_if": "top"}, "Only if"),
        ("single", {"motion_inputs": ["top"], "motion_only_if": "top"}, "Only if"),
    ],
)
async def test_a_light_s_sensor_is_refused_a_second_role(home, kind, fields, label):
    dialog = await save(home, await home.add("tlc5941", OPTIONS), kind, **fields)
    assert dialog.error_text.startswith(f"{label}: this input is already one of this light's")
