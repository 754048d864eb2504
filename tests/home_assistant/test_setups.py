"""Only Delete deletes. What does not fit lies dormant, and a bridge that loses it gets it back."""

import json

import pytest
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest import approx

from tests.home_assistant.forms import Dialog, input_form, options_form, remove_input
from tests.home_assistant.home import chip_of, leds, lit, local_and_adopted, only_adopted, titles
from tests.home_assistant.internals import new_editor
from tests.support.clock import until
from tests.support.stored import FIXTURES

CH0, STAIRS = "light.shelf_channel_0", "light.stairs"
STEPS = {1: 1, 3: 1, 7: 1, 20: 40 / 63}


async def lit_stairs(home):
    """A chain of two, with a strip and a trim that were made in Home Assistant."""
    entry = await home.add("tlc5941", {"gamma": 1}, chain=2)
    await home.add_part(entry, "strip", "Stairs", channels=[3, 1, 20, 7])
    await home.set_trim(entry, 20, 40)
    await home.call("light.turn_on", STAIRS)
    return entry


@local_and_adopted
async def test_a_strip_and_a_trim_outlast_a_chain_that_is_too_short(home):
    entry = await lit_stairs(home)
    er.async_get(home.hass).async_update_entity("light.shelf_channel_21", name="Landing")
    before = home.entity_ids(entry)
    await home.rewire(entry, chain=1)
    await home.restart(entry)
    assert (home.state(STAIRS), lit(entry), titles(entry)) == ("unavailable", {}, {"Stairs"})
    assert "light.shelf_channel_3" not in home.entity_ids(entry)
    dialog = await Dialog.repair(home)
    assert "- Stairs cannot run without channel 20." in dialog.text
    assert "- Dot correction 20 cannot run without channel 20." in dialog.text
    await dialog.submit(next_step_id="keep")

    await home.rewire(entry, chain=2)
    assert (home.state(STAIRS), lit(entry), home.issues) == ("on", approx(STEPS), [])
    assert home.entity_ids(entry) == before
    assert home.attributes("light.shelf_channel_21")["friendly_name"].endswith("Landing")


@local_and_adopted
async def test_the_repair_deletes_what_is_dormant_and_nothing_else(home):
    entry = await lit_stairs(home)
    await home.add_part(entry, "group", "Lamp", channels=[8])
    await home.rewire(entry, chain=1)
    await (await Dialog.repair(home)).submit(next_step_id="delete")
    assert (titles(entry), home.issues, home.hass.states.get(STAIRS)) == ({"Lamp"}, [], None)
    await home.call("light.turn_on", "light.shelf_channel_3")
    await home.rewire(entry, chain=2)
    await home.call("light.turn_on", "light.shelf_channel_20")
    assert lit(entry) == {3: 1, 20: 1}


@local_and_adopted
async def test_a_dormant_strip_can_be_given_other_channels(home):
    entry = await lit_stairs(home)
    await home.rewire(entry, chain=1)
    dialog = await Dialog.open(home, "strip", entry, *entry.subentries)
    await dialog.finish(channels="3, 1, 7")
    assert (home.state(STAIRS), lit(entry)) == ("on", {1: 1, 3: 1, 7: 1})


async def test_a_shorter_chain_is_told_first_and_a_longer_one_has_the_trim(home):
    entry = await home.add("tlc5941", groups={"Far": {"channels": [20]}}, chain=2)
    await home.set_trim(entry, 21, 40)
    dialog = await Dialog.open(home, "config", entry)
    await dialog.finish(chain=1)
    assert dialog.error_text.startswith(
        "These channels will have no light: 16-31. Dot correction 21 cannot run without channel "
        "21. Far cannot run without channel 20. Nothing is deleted"
    )
    assert len(leds(entry)) == 32
    await dialog.submit()
    assert len(leds(entry)) == 16
    await (await Dialog.open(home, "config", entry)).finish(chain=3)
    assert (chip_of(entry).dot_correction[21], home.state("light.far")) == (40, "off")


async def test_a_channel_that_becomes_an_input_leaves_its_group_dormant(home):
    entry = await home.add("lp3943", groups={"Lamp": {"channels": [0, 1]}})
    await home.call("light.turn_on", "light.lamp")
    dialog = await input_form(home, entry)
    await dialog.submit(name="Door", channel="1")
    assert "Lamp cannot run without channel 1" in dialog.error_text
    await dialog.submit()
    assert (home.state("light.lamp"), lit(entry)) == ("unavailable", {})
    await remove_input(home, entry, "door")
    assert lit(entry) == {0: 1, 1: 1}


async def test_a_stored_setting_that_is_wrong_stops_nothing(home):
    entry = await home.add("lp3943", {"gamma": 9, "limit": 50})
    await home.call("light.turn_on", CH0)
    assert lit(entry) == {0: 0.5}
    assert "- Gamma cannot be used: 9 is out of range." in (await Dialog.repair(home)).text


@pytest.mark.parametrize("name", ["Sunrise", "second"])
@local_and_adopted
async def test_an_effect_that_is_renamed_to_a_taken_name_is_the_one_that_waits(home, name):
    entry = await home.add("tlc5941", {"gamma": 1})
    first = await home.add_part(entry, "effect", "First", effect="blink")
    await home.add_part(entry, "effect", "Second", steps=[{"brightness": 51, "hold": 9}])
    home.hass.config_entries.async_update_subentry(entry, first, title=name)
    await home.wait(0)
    await home.restart(entry)
    await home.call("light.turn_on", CH0, effect="Second")
    assert lit(entry) == approx({0: 0.2})
    assert f"- {name} cannot run, as another effect has" in (await Dialog.repair(home)).text
    home.hass.config_entries.async_update_subentry(entry, first, title="Third")
    await home.wait(0)
    assert ("Third" in home.attributes(CH0)["effect_list"], home.issues) == (True, [])


@local_and_adopted
async def test_a_strips_form_says_which_picture_would_no_longer_fit(home):
    effects = {"Ends": {"pixels": [255, 0, 0, 0, 0, 255]}}
    entry = await home.add("tlc5941", strips={"Stairs": {"channels": "0-5"}}, effects=effects)
    dialog = await Dialog.open(home, "strip", entry, next(iter(entry.subentries)))
    await dialog.finish(channels="0-4")
    assert "could then no longer show Ends" in dialog.error_text
    await dialog.submit()
    assert "Ends" not in home.attributes(STAIRS)["effect_list"]


@local_and_adopted
async def test_a_channels_limit_holds_in_a_group_and_stays_in_reach(home):
    entry = await home.add("tlc5941")

    async def limit_channel_0(limit):
        dialog = await options_form(home, entry, "pick_light")
        await dialog.finish(light="ch0", limit=limit)

    await limit_channel_0(10)
    await home.add_part(entry, "group", "Lamp", type="rgb", channels=[0, 1, 2])
    await home.call("light.turn_on", "light.lamp")
    assert lit(entry) == approx({0: 0.1, 1: 1, 2: 1}, abs=0.001)
    await limit_channel_0(None)
    assert lit(entry) == {0: 1, 1: 1, 2: 1}


@local_and_adopted
async def test_a_group_that_changes_its_type_keeps_each_colours_own(home):
    entry = await home.add("tlc5941")
    made = await home.add_part(
        entry, "group", "Lamp", type="rgb", channels=[0, 1, 2], white_balance=[50, 100, 100]
    )
    await home.call("light.turn_on", "light.lamp", rgb_color=[255, 0, 0])
    await (await Dialog.open(home, "group", entry, made.subentry_id)).finish(type="rgbw")
    assert lit(entry) == approx({0: 0.5}, abs=0.001)
    await (await Dialog.open(home, "group", entry, made.subentry_id)).finish(type="cwww")
    await home.call("light.turn_on", "light.lamp", color_temp_kelvin=6500)
    assert lit(entry) == {0: 1}


@local_and_adopted
async def test_a_new_group_starts_in_its_chips_area(home):
    entry = await home.add("tlc5941")
    kitchen, devices = ar.async_get(home.hass).async_create("Kitchen").id, dr.async_get(home.hass)
    devices.async_update_device(entry.runtime_data.device_id, area_id=kitchen)
    await home.add_part(entry, "group", "Lamp", channels=[0, 1])
    await home.call("light.turn_on", "light.kitchen_lamp")
    assert lit(entry) == {0: 1, 1: 1}
    await home.call("light.turn_off", None, area_id=kitchen)
    assert lit(entry) == {}
    lamp = er.async_get(home.hass).async_get("light.kitchen_lamp").device_id
    devices.async_update_device(lamp, area_id=None)
    await home.reload(entry)
    assert devices.async_get(lamp).area_id is None


@local_and_adopted
async def test_saving_a_form_changes_no_other_entity(home):
    entry = await home.add("tlc5941", {"r_iref": 2000}, readback=True)
    await home.call("light.turn_on", CH0)
    chip_of(entry).open_leds = {0}
    await home.wait(6)
    before = {
        state.entity_id: state.state
        for state in home.hass.states.async_all(("light", "binary_sensor"))
    }
    assert before["binary_sensor.shelf_led_fault"] == "on"
    seen = home.record_states()
    await (await options_form(home, entry)).submit(gamma=2, dot_correction="9: 9")
    await (await Dialog.open(home, "group", entry)).finish(
        name="Lamp", red="4", green="5", blue="6"
    )
    (lamp,) = entry.subentries.values()
    await (await Dialog.open(home, "group", entry, lamp.subentry_id)).finish(name="Desk")
    await (await Dialog.open(home, "effect", entry)).finish(name="Slow")
    await home.wait(6)
    changed = {(key, state) for key, state in seen if key in before and state != before[key]}
    assert changed == {(f"light.shelf_channel_{channel}", None) for channel in (4, 5, 6)}
    assert {state for _, state in seen}.isdisjoint({"unavailable", "unknown"})
    assert home.attributes("light.lamp")["friendly_name"] == "Desk"
    assert "Slow" in home.attributes(CH0)["effect_list"]


@only_adopted
async def test_a_single_light_stays_loaded_while_the_file_names_and_unnames_it(home):
    entry = await home.add("tlc5941", {"lights": {"ch0": {"name": "Step"}}})
    seen = home.record_states()
    for lights, name in (({}, "Shelf Channel 0"), ({"ch0": {"name": "Door"}}, "Shelf Door")):
        await home.rewire(entry, lights=lights)
        assert home.attributes("light.shelf_step")["friendly_name"] == name
    assert {state for key, state in seen if key == "light.shelf_step"} == {"off"}


@local_and_adopted
async def test_a_call_during_a_change_is_obeyed(home):
    entry = await home.add("tlc5941", {"gamma": 1})
    await new_editor(home.hass, entry).async_add_part("group", "Lamp", {"channels": [4]})
    for brightness in range(1, 52):
        await home.call("light.turn_on", CH0, brightness=brightness)
    await home.wait(0)
    assert lit(entry) == approx({0: 0.2})


@local_and_adopted
async def test_a_strip_that_was_deleted_does_not_haunt_a_new_one(home):
    entry = await lit_stairs(home)
    home.hass.config_entries.async_remove_subentry(entry, *entry.subentries)
    await home.wait(0)
    await home.add_part(entry, "strip", "Stairs", channels=[3, 1, 20, 7])
    assert (home.state(STAIRS), lit(entry)) == ("off", {})


@only_adopted
async def test_dot_correction_is_saved_with_the_rest_or_not_at_all(home):
    entry = await home.add("tlc5941")
    dialog = await options_form(home, entry)
    await entry.bridge.stop()
    await home.wait(0)
    await dialog.submit(dot_correction="3: 40")
    await entry.bridge.start()
    await home.rewire(entry, on_stop="off")
    assert (dialog.error[1], chip_of(entry).dot_correction[3]) == ("The bridge pi0 is offline", 63)
    await dialog.submit()
    assert chip_of(entry).dot_correction[3] == 40
    assert (await options_form(home, entry)).shown("on_stop") == "off"


@only_adopted
async def test_a_bridge_that_comes_back_empty_gets_its_set_up_back(home):
    entry = await lit_stairs(home)
    await home.add_part(entry, "effect", "Ends", pixels=[255, 0, 255])
    await home.call("switch.turn_on", "switch.stairs_reverse")
    before = home.entity_ids(entry)
    await entry.bridge.restart_without_stored_files()
    await home.wait(0)
    # The copy outlasts a restart, and a change that is made meanwhile.
    await home.restart(entry)
    await home.add_part(entry, "strip", "Stairs", channels="10-11")
    assert (home.state(STAIRS), len(entry.subentries)) == ("unavailable", 3)
    dialog = await Dialog.repair(home)
    assert "- Stairs\n- Dot correction 20\n- Ends" in dialog.text
    await dialog.submit(next_step_id="restore")
    await home.call("light.turn_on", STAIRS, effect="Ends")
    assert (lit(entry), home.issues) == ({7: 1, 1: 1}, [])
    assert chip_of(entry).dot_correction[20] == 40
    assert before - home.entity_ids(entry) == {
        f"light.shelf_channel_{channel}" for channel in (10, 11)
    }


@only_adopted
async def test_trims_are_restored_and_deleted_without_remote_settings(home):
    entry = await home.add("tlc5941")
    entry.bridge.remote_settings = False
    await home.set_trim(entry, 3, 40)
    await entry.bridge.restart_without_stored_files()
    await home.wait(0)
    await (await Dialog.repair(home)).submit(next_step_id="restore")
    assert (chip_of(entry).dot_correction[3], home.issues) == (40, [])
    await home.rewire(entry, dot_correction={3: 35})
    await (await Dialog.repair(home)).submit(next_step_id="delete")
    assert (chip_of(entry).dot_correction[3], home.issues) == (35, [])


@only_adopted
async def test_the_copy_can_be_discarded_to_start_afresh(home):
    entry = await lit_stairs(home)
    await entry.bridge.restart_without_stored_files()
    await home.wait(0)
    await (await Dialog.repair(home)).submit(next_step_id="discard")
    await home.restart(entry)
    assert (titles(entry), home.issues, home.hass.states.get(STAIRS)) == (set(), [], None)


@only_adopted
async def test_an_older_backup_of_the_state_folder_is_noticed(home):
    entry = await lit_stairs(home)
    old = {file: file.read_bytes() for file in entry.bridge.stored_files}
    await home.add_part(entry, "group", "Lamp", channels=[8])
    await entry.bridge.stop()
    for file, contents in old.items():
        file.write_bytes(contents)
    await entry.bridge.start()
    await home.wait(0)
    dialog = await Dialog.repair(home)
    assert ("- Lamp\n" in dialog.text, "Stairs" in dialog.text) == (True, False)


@only_adopted
async def test_nothing_is_missed_if_the_new_file_has_it_all(home):
    entry = await lit_stairs(home)
    entry.bridge.section["strips"] = {"stairs": {"name": "Stairs", "channels": "3, 1, 20, 7"}}
    entry.bridge.section["dot_correction"] = {20: 40}
    await entry.bridge.restart_without_stored_files()
    await home.wait(0)
    await home.call("light.turn_on", STAIRS)
    assert (lit(entry), home.issues) == (approx(STEPS), [])


async def open_stored(home, name):
    entry = await home.open_entry(
        **json.loads((FIXTURES / name).read_text().replace("porch", "pi0"))
    )
    await until(lambda: home.issues)
    await home.wait(0)
    return entry


@only_adopted
async def test_an_adopted_entry_of_version_1_is_a_backup_too(home):
    bridge = await home.start_bridge("shelf", {"chip": "tlc5941", "simulate": True})
    await open_stored(home, "config-entry-adopted-v1.json")
    await (await Dialog.repair(home)).submit(next_step_id="restore")
    assert {"lamp", "strip_left"} <= bridge.device.settings.entities.keys()


@only_adopted
async def test_an_adopted_entry_of_version_2_opens_with_its_changes_and_its_backup(home):
    bridge = await home.start_bridge("shelf", {"chip": "tlc5941", "simulate": True})
    entry = await open_stored(home, "config-entry-adopted-v2.json")
    await until(lambda: entry.runtime_data.device.available)
    await (await Dialog.repair(home)).submit(next_step_id="restore")
    await home.call("light.turn_on", STAIRS)
    assert leds(bridge)[:4] == approx([0, 0.5, 0, 0.5], abs=0.001)


async def test_a_local_entry_of_version_1_2_opens(home):
    entry = await open_stored(home, "config-entry-v1.2.json")
    await home.call("light.turn_on", "light.shelf_stairs", effect="Night")
    assert lit(entry) == approx({3: 0.2, 1: 21 / 63})
