"""The switch that suspends a light's motion, and the repair for settings that name what is gone."""

import pytest
from homeassistant.const import EntityCategory
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest import approx

from custom_components.ti_led.diagnostics import async_get_config_entry_diagnostics
from tests.home_assistant.forms import Dialog
from tests.home_assistant.home import (
    chip_of,
    device_of,
    lit,
    local_and_adopted,
    on_every_connection,
    only_adopted,
)
from tests.home_assistant.internals import new_editor, part_id_of

INPUTS = {"hall": {"gpio": 24, "type": "motion"}, "wall": {"gpio": 26, "type": "button"}}
MOTION = {"motion.inputs": ["hall"], "motion.hold": 5}
OPTIONS = {"gamma": 1, "inputs": INPUTS, "lights": {"ch0": MOTION}}
SINGLE = "switch.shelf_channel_0_motion"
ALL_LIT = {0: 1, 1: 1, 2: 1, 4: 1, 5: 1}


@pytest.fixture
async def entry(home):
    return await home.add(
        "tlc5941",
        OPTIONS,
        groups={"Lamp": {"channels": [1, 2], **MOTION}},
        strips={"Stairs": {"channels": "4-5", "motion.start": "hall", "motion.hold": 5}},
    )


def switches(home):
    """Return the switches of the single light, the group and the strip."""
    prefix = "switch.shelf_" if home.bridged else "switch."
    return [SINGLE, f"{prefix}lamp_motion", f"{prefix}stairs_motion"]


async def walk(home, entry):
    """Return what a walker lights, and wait until it has gone out again."""
    await home.press(entry, "hall", 1, then=2)
    seen = lit(entry)
    await home.wait(10)
    assert not lit(entry)
    return seen


@on_every_connection
async def test_it_suspends_motion_also_after_a_restart(home, entry):
    registry = er.async_get(home.hass)
    for switch in switches(home):
        known, light = registry.async_get(switch), f"light{switch[6:-7]}"
        assert (home.state(switch), known.entity_category) == ("on", EntityCategory.CONFIG)
        assert known.device_id == registry.async_get(light).device_id
        name = f"{home.attributes(light)['friendly_name']} motion"
        assert home.attributes(switch)["friendly_name"].lower() == name.lower()
    assert await walk(home, entry) == ALL_LIT

    await home.call("switch.turn_off", [SINGLE, switches(home)[2]])
    await home.wait(0)
    await home.restart(entry)
    assert [home.state(switch) for switch in switches(home)] == ["off", "on", "off"]
    assert await walk(home, entry) == {1: 1, 2: 1}


@local_and_adopted
async def test_its_name_is_translated_and_follows_its_light(home):
    home.hass.config.language = "de"
    entry = await home.add("tlc5941", OPTIONS, groups={"Lampe": {"channels": [1], **MOTION}})
    single = "switch.shelf_kanal_0_bewegung"
    assert home.attributes(single)["friendly_name"] == "Shelf Kanal 0 Bewegung"
    assert home.attributes("switch.lampe_bewegung")["friendly_name"] == "Lampe Bewegung"
    await home.change(entry, options=OPTIONS | {"lights": {"ch0": {**MOTION, "name": "Flur"}}})
    assert home.attributes(single)["friendly_name"] == "Shelf Flur Bewegung"


@local_and_adopted
async def test_it_goes_with_motion_and_comes_back_on(home, entry):
    _, lamp, _ = switches(home)
    await home.call("switch.turn_off", lamp)
    subentry = next(part for part in entry.subentries.values() if part.title == "Lamp")

    async def set_lamp(**data):
        editor = new_editor(home.hass, entry)
        stored = await editor.async_set_part("group", part_id_of(subentry), "Lamp", data)
        home.hass.config_entries.async_update_subentry(entry, subentry, **stored)
        await home.wait(0)

    await set_lamp(channels=[1, 2])
    assert not er.async_get(home.hass).async_get(lamp)
    assert not home.hass.states.get(lamp)
    await set_lamp(channels=[1, 2], **MOTION)
    assert (home.state(lamp), await walk(home, entry)) == ("on", ALL_LIT)


@local_and_adopted
async def test_it_lies_dormant_with_its_part(home):
    entry = await home.add("tlc5941", OPTIONS, chain=2)
    await home.add_part(entry, "group", "Lamp", channels=[20], **MOTION)
    await home.call("switch.turn_off", "switch.lamp_motion")
    await home.rewire(entry, chain=1)
    assert home.state("switch.lamp_motion") == "unavailable"
    await home.rewire(entry, chain=2)
    assert (home.state("switch.lamp_motion"), await walk(home, entry)) == ("off", {0: 1})


@only_adopted
async def test_it_is_restored_to_a_bridge_that_has_lost_it(home):
    entry = await home.add("tlc5941", {"inputs": INPUTS})
    await home.add_part(entry, "group", "Lamp", channels=[1], **MOTION)
    await new_editor(home.hass, entry).async_set_options({("lights", "ch0"): MOTION})
    await home.wait(0)
    await home.call("switch.turn_off", SINGLE)
    await home.wait(0)
    await entry.bridge.restart_without_stored_files()
    await home.wait(0)
    assert home.state(SINGLE) == "unavailable"
    await (await Dialog.repair(home, "lost_changes")).submit(next_step_id="restore")
    await home.wait(0)
    assert (home.state(SINGLE), await walk(home, entry)) == ("off", {1: 1})


async def move(home, entry, bus):
    dialog = await Dialog.open(home, "config", entry)
    await dialog.submit(bus=bus)
    while dialog.step != "move":
        await dialog.submit()
    text = dialog.text
    await dialog.submit()
    assert dialog.result["reason"] == "moved"
    return text


@only_adopted
async def test_motion_its_switch_and_on_effect_move_to_a_bridge_and_back(home):
    entry = await home.add("tlc5941", OPTIONS, local=True)
    effect = await home.add_part(entry, "effect", "Ends", pixels=[51, 255])
    references = {"on_effect": part_id_of(effect), "button": ["wall"], **MOTION}
    await home.add_part(entry, "strip", "Stairs", channels="4-5", **references)
    await home.call("switch.turn_off", "switch.stairs_motion")
    registry = er.async_get(home.hass)
    before = {key: entity.id for key, entity in registry.entities.items()}
    # On that Pi the sensor has another pin.
    theirs = INPUTS | {"hall": {"gpio": 23, "type": "motion"}}
    section = {"chip": "tlc5941", "simulate": True, "inputs": theirs, "location": [-17.7, 178]}
    bridge = await home.start_bridge("cellar", section)

    for bus, chip in ((bridge.topics.description, bridge), ("simulated", entry)):
        assert "The input" not in await move(home, entry, bus)
        await home.wait_for_state("switch.stairs_motion", "off")
        assert {key: registry.async_get(key).id for key in before} == before
        assert (await walk(home, chip), home.issues) == ({0: 1}, [])
        await home.press(chip, "wall", then=2)
        assert lit(chip) == approx({4: 0.2, 5: 1}, abs=0.001)
    assert device_of(entry).place.location == (32.9, -117.2)


@only_adopted
async def test_a_move_to_a_bridge_without_the_inputs_keeps_motion_for_later(home):
    entry = await home.add("tlc5941", OPTIONS, local=True)
    bridge = await home.start_bridge("cellar", {"chip": "tlc5941", "simulate": True})
    assert "cannot go along" in await move(home, entry, bridge.topics.description)
    await home.wait_for_state(SINGLE, "on")
    assert home.issue_keys == ["dormant"]
    await home.rewire(bridge, inputs=INPUTS)
    await home.wait_for_state("binary_sensor.shelf_hall", "unknown")
    assert (await walk(home, bridge), home.issues) == ({0: 1}, [])


@only_adopted
async def test_a_move_names_only_the_inputs_that_the_bridge_lacks(home):
    inputs = INPUTS | {"hall": INPUTS["hall"] | {"name": "Landing"}}
    entry = await home.add("tlc5941", OPTIONS | {"inputs": inputs}, local=True)
    section = {"chip": "tlc5941", "simulate": True, "inputs": {"wall": INPUTS["wall"]}}
    bridge = await home.start_bridge("cellar", section)
    text = await move(home, entry, bridge.topics.description)
    assert "are dropped:\n\n- The input Landing\n\n" in text
    assert "has to do without the input Landing" in text
    await home.wait(0)
    repair = (await Dialog.repair(home, "dormant")).text
    assert ("the input hall" in repair, "under the ID above" in repair) == (True, True)


@local_and_adopted
async def test_diagnostics_list_a_disabled_setting(home):
    entry = await home.add("tlc5941", OPTIONS)
    options = await new_editor(home.hass, entry).async_set_options(
        {("lights", "ch1"): {"button": "wall"}}
    )
    inputs = {"hall": INPUTS["hall"]}
    if home.adopted:
        await home.rewire(entry, inputs=inputs)
    else:
        await home.change(entry, options={**options, "inputs": inputs})
    await home.wait(0)
    found = await async_get_config_entry_diagnostics(home.hass, entry)
    assert found["dormant"] == ["lights.ch1.button: the device has no input 'wall'"]


@local_and_adopted
async def test_the_repair_names_a_missing_input_and_effect_and_deletes_only_those(home):
    inputs = INPUTS | {"attic": {"gpio": 25, "type": "motion"}}
    entry = await home.add("tlc5941", {"gamma": 1, "inputs": inputs})
    effect = await home.add_part(entry, "effect", "Ends", pixels=[51, 255])
    references = {
        "on_effect": part_id_of(effect),
        "motion.inputs": ["hall", "attic"],
        "motion.hold": 5,
    }
    await home.add_part(entry, "strip", "Stairs", channels="4-5", limit=50, **references)
    device_id = er.async_get(home.hass).async_get("light.stairs").device_id
    editor = new_editor(home.hass, entry)
    single = {"motion.inputs": ["attic"], "button": ["wall"]}
    options = await editor.async_set_options({("lights", "ch0"): single})
    if home.adopted:
        await home.rewire(entry, inputs=INPUTS)
    else:
        await home.change(entry, options={**options, "inputs": INPUTS})
    home.hass.config_entries.async_remove_subentry(entry, effect.subentry_id)
    await home.wait(0)
    await home.wait(0)
    assert await walk(home, entry) == approx({4: 0.5, 5: 0.5}, abs=0.001)

    dialog = await Dialog.repair(home, "dormant")
    lines = [line for line in dialog.text.splitlines() if line.startswith("- ")]
    assert sorted("Stairs" in line for line in lines) == [False, True, True]
    assert "Channel 0" in dialog.text
    assert effect.subentry_id not in dialog.text
    await dialog.submit(next_step_id="delete")
    await home.wait(0)
    assert home.issues == []
    assert not home.hass.states.get(SINGLE)
    assert dr.async_get(home.hass).async_get(device_id).name == "Stairs"
    assert await walk(home, entry) == approx({4: 0.5, 5: 0.5}, abs=0.001)
    await home.press(entry, "wall")
    assert lit(entry) == {0: 1}


@local_and_adopted
async def test_each_input_that_cannot_be_read_has_a_repair_until_it_can(home, entry):
    named = {"hall": {**INPUTS["hall"], "name": "Top *step*"}, "wall": INPUTS["wall"]}
    lines = [chip_of(entry).gpio[line] for line in (24, 26)]
    for line in lines:
        line.busy = True
    await home.change(entry, options=OPTIONS | {"inputs": named})
    assert home.issue_keys == ["input_unreadable"] * 2
    details = {issue.translation_placeholders["input"]: issue for issue in home.issues}
    assert details.keys() == {r"Top \*step\*", "Wall"}
    assert "26" in details["Wall"].translation_placeholders["reason"]
    for line in lines:
        line.busy = False
    await home.wait(6)
    assert (home.issues, await walk(home, entry)) == ([], ALL_LIT)
