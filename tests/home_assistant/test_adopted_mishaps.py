"""An adopted chip whose bridge has lost its settings, refuses a change, or is away for long."""

import json
from copy import deepcopy

import pytest
from homeassistant.components import mqtt
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.service_info.mqtt import MqttServiceInfo
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from tests.home_assistant.forms import Dialog, options_form
from tests.home_assistant.home import device_of, lit, only_adopted, only_local, titles
from tests.support.clock import until
from tests.support.stored import read_fixture

LAMP = {"Lamp": {"type": "rgbw", "channels": [0, 1, 2, 3]}}
TIED = "sets interlock, so these channels stay together"


async def with_a_lost_strip(home):
    entry = await home.add("tlc5941")
    await home.add_part(entry, "strip", "Stairs", channels="4-5")
    await home.call("switch.turn_on", "switch.stairs_reverse")
    await entry.bridge.restart_without_stored_files()
    await home.wait(0)
    return entry


async def delete_part(home, entry):
    home.hass.config_entries.async_remove_subentry(entry, *entry.subentries)
    await home.wait(0)


async def follow_owner(home, bridge, topic=None):
    """Return a list that gets the owner in each of the chip's descriptions, or on a topic."""
    owners = []

    async def note(message):
        owners.append(message.payload and json.loads(message.payload)["owner"])

    await mqtt.async_subscribe(home.hass, topic or bridge.topics.description, note)
    return owners


async def remove(home, entry):
    await home.hass.config_entries.async_remove(entry.entry_id)
    await home.wait(0)


@only_adopted
async def test_a_lost_strip_cannot_be_edited_but_is_restored_under_a_new_name(home):
    entry = await with_a_lost_strip(home)
    (subentry,) = entry.subentries.values()
    dialog = await Dialog.open(home, "strip", entry, subentry.subentry_id)
    assert dialog.text.startswith("The bridge has lost this. Restore it")
    home.hass.config_entries.async_update_subentry(entry, subentry, title="Steps")
    await home.wait(0)
    await (await Dialog.repair(home)).submit(next_step_id="restore")
    await home.call("light.turn_on", "light.stairs")
    assert (titles(entry), device_of(entry).entity("stairs").name) == ({"Steps"}, "Steps")
    assert (lit(entry), home.issues) == ({4: 1, 5: 1}, [])


@only_adopted
async def test_a_restore_whose_commands_are_lost_says_so(home, monkeypatch):
    entry = await with_a_lost_strip(home)
    dialog, publish = await Dialog.repair(home), mqtt.async_publish

    async def lose_commands(hass, topic, payload, *rest, **options):
        if isinstance(payload, bytes) and json.loads(payload).get("ask") == "send":
            raise TimeoutError
        await publish(hass, topic, payload, *rest, **options)

    monkeypatch.setattr(mqtt, "async_publish", lose_commands)
    await dialog.submit(next_step_id="restore")
    assert dialog.text.startswith("The change was not confirmed. The bridge pi0 did not answer.")
    assert (titles(entry), home.state("light.stairs")) == ({"Stairs"}, "off")


@only_adopted
async def test_a_restore_does_not_get_round_the_new_file(home):
    entry = await home.add("tlc5941", groups=LAMP)
    await delete_part(home, entry)
    entry.bridge.section["interlock"] = True
    await entry.bridge.restart_without_stored_files()
    await home.wait(0)
    await (await Dialog.repair(home)).submit(next_step_id="restore")
    assert "- Lamp was removed here, but the bridge's file" in (await Dialog.repair(home)).text
    assert (titles(entry), home.state("light.lamp")) == ({"Lamp"}, "off")


@only_adopted
async def test_deleting_a_group_that_the_file_ties_together_is_undone(home):
    entry = await home.add("tlc5941", {"interlock": True}, LAMP)
    await delete_part(home, entry)
    (message,) = home.notifications
    assert ("Your change to Lamp was undone" in message, TIED in message) == (True, True)
    assert (titles(entry), home.state("light.lamp")) == ({"Lamp"}, "off")


@only_adopted
async def test_a_bridge_that_is_locked_as_a_change_travels_is_said_to_be(home, monkeypatch):
    entry = await home.add("tlc5941")
    dialog, publish = await options_form(home, entry), mqtt.async_publish

    async def lock_first(hass, topic, payload, *rest, **options):
        if topic == entry.bridge.topics.settings:
            entry.bridge.remote_settings = False
            await entry.bridge.reload()
        await publish(hass, topic, payload, *rest, **options)

    monkeypatch.setattr(mqtt, "async_publish", lock_first)
    await dialog.submit(limit=40)
    assert ("remote_settings: true" in dialog.error_text, dialog.shown("limit")) == (True, 40)
    assert "limit" not in device_of(entry).settings.raw


@only_adopted
async def test_diagnostics_have_what_is_known_while_the_bridge_is_away(home, hass_client):
    entry = await home.add("tlc5941", {"gamma": 1})
    await entry.bridge.stop()
    await home.wait(0)
    found = await get_diagnostics_for_config_entry(home.hass, hass_client, entry)
    assert "pi0 is offline" in found["not_fetched"]
    assert (found["available"], found["settings"]["gamma"]) == (False, 1)


@only_local
async def test_an_entry_of_a_later_release_is_left_as_it_is(home):
    fields = read_fixture("config-entry-adopted-v1")
    fields["data"]["adopted"]["version"] = 99
    entry = await home.open_entry(**deepcopy(fields))
    assert (entry.state, entry.data) == (ConfigEntryState.SETUP_ERROR, fields["data"])
    assert entry.reason.startswith("A later release of TI LED Drivers stored this device")


@only_local
async def test_without_the_mqtt_integration_it_loads_and_its_hand_back_waits(home, hass_storage):
    entry = await home.open_entry(**read_fixture("config-entry-adopted-v1"))
    assert home.state("light.shelf_channel_0") == "unavailable"
    await remove(home, entry)
    (pending,) = hass_storage["ti_led.hand_backs"]["data"].values()
    assert (pending["entry_id"], dict(er.async_get(home.hass).entities)) == (entry.entry_id, {})


@pytest.fixture
def later_hand_backs(hass_storage):
    later = read_fixture("hand-backs-v1") | {"version": 2}
    hass_storage[later["key"]] = deepcopy(later)
    return later


@only_adopted
async def test_a_later_releases_hand_backs_are_kept_and_a_new_one_works(
    later_hand_backs, home, hass_storage, caplog
):
    entry = await home.add("tlc5941")
    owners = await follow_owner(home, entry.bridge)
    await remove(home, entry)
    await until(lambda: owners[-1:] == [None])
    assert hass_storage[later_hand_backs["key"]] == later_hand_backs
    assert "Run `ti-led release` for any chip that is missing" in caplog.text


@only_adopted
async def test_a_chip_that_is_adopted_and_deleted_again_while_its_bridge_is_away_is_freed(
    home, hass_storage
):
    first = await home.add("tlc5941")
    bridge, unique_id, data = first.bridge, first.unique_id, first.data
    await bridge.stop()
    await remove(home, first)
    second = await home.open_entry(bridge, unique_id=unique_id, data=data)
    await home.wait(0)
    await remove(home, second)
    await home.wait(0)
    owners = await follow_owner(home, bridge)
    await bridge.start()
    await home.wait(0)
    await until(lambda: owners[-1:], check=lambda last: last == [None])
    await until(lambda: hass_storage["ti_led.hand_backs"]["data"] == {})


@only_adopted
async def test_a_chip_that_is_taken_and_deleted_while_its_bridge_is_away_stays_the_others(
    home, hass_storage
):
    first = await home.add("tlc5941")
    bridge, unique_id = first.bridge, first.unique_id
    # What an entry holds that has just taken the chip from the other.
    data = json.loads(json.dumps(dict(first.data)).replace(first.entry_id, "01OTHER"))
    await mqtt.async_publish(home.hass, bridge.topics.owner, '{"owner": "01OTHER"}', retain=True)
    await until(lambda: home.issue_keys, check=lambda keys: keys == ["taken_over"])
    await remove(home, first)
    await until(lambda: hass_storage["ti_led.hand_backs"]["data"] == {})
    await bridge.stop()
    claims = await follow_owner(home, bridge, bridge.topics.owner)
    second = await home.open_entry(bridge, unique_id=unique_id, data=data)
    await until(lambda: claims[-1:], check=lambda last: last == [second.entry_id])
    await remove(home, second)
    await until(lambda: hass_storage["ti_led.hand_backs"]["data"] == {})
    await until(lambda: claims[-1:], check=lambda last: last == ["01OTHER"])


@only_adopted
async def test_a_hand_back_outlasts_a_description_that_is_cleared(home, hass_storage):
    entry = await home.add("tlc5941")
    owners = await follow_owner(home, entry.bridge)
    await entry.bridge.stop()
    await remove(home, entry)
    await mqtt.async_publish(home.hass, entry.bridge.topics.description, "", retain=True)
    await home.wait(0)
    assert list(hass_storage["ti_led.hand_backs"]["data"]) == [entry.unique_id]
    await entry.bridge.start()
    await until(lambda: hass_storage["ti_led.hand_backs"]["data"] == {})
    assert owners[-1] is None


@only_adopted
async def test_a_restore_that_the_bridge_has_no_room_for_says_so_and_keeps_the_backup(home):
    # Over half of the megabyte that a bridge stores for a chip.
    steps = [{"pixels": [[f"{100 / 3}%"] * 3] * 1000, "hold": 1}] * 8
    entry = await home.add("lp3944")
    await home.add_part(entry, "effect", "Old", steps=steps)
    await entry.bridge.restart_without_stored_files()
    await home.wait(0)
    await home.add_part(entry, "effect", "New", steps=steps)
    dialog = await Dialog.repair(home)
    await dialog.submit(next_step_id="restore")
    assert dialog.text.startswith("Nothing was saved. The changes are too large")
    assert (home.issue_keys, titles(entry)) == (["lost_changes"], {"Old", "New"})


@pytest.mark.parametrize("is_ignored", [False, True])
@only_adopted
async def test_a_move_to_a_chip_ends_its_offer_and_its_being_ignored(home, is_ignored):
    entry, entries = await home.add("tlc5941", local=True), home.hass.config_entries
    bridge = await home.start_bridge("cellar", {"chip": "tlc5941", "simulate": True})
    topics, payload = bridge.topics, bridge.description.to_payload().decode()
    message = MqttServiceInfo(topics.description, payload, 0, True, topics.description, 0)
    offer = await entries.flow.async_init("ti_led", context={"source": "mqtt"}, data=message)
    assert offer["step_id"] == "adopt"
    if is_ignored:
        chip = {"unique_id": topics.unique_id(), "title": "Cellar"}
        await entries.flow.async_init("ti_led", context={"source": "ignore"}, data=chip)
    await (await Dialog.open(home, "config", entry)).finish(bus=topics.description)
    assert (entries.async_entries("ti_led"), entries.flow.async_progress()) == ([entry], [])
    await home.wait_for_state("light.shelf_channel_0", "off")
    await home.call("light.turn_on", "light.shelf_channel_0")
    assert lit(bridge) == {0: 1}


@only_adopted
async def test_the_forms_of_an_entry_that_is_not_loaded_say_so(home):
    entry = await home.add("tlc5941")
    await home.unload(entry)
    assert (await Dialog.open(home, "group", entry)).text.startswith("The device is not loaded")
