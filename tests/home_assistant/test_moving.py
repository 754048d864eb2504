"""A set-up moves to another chip, with its entities, their names and their automations."""

from dataclasses import replace

import pytest
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest import approx

from tests.home_assistant.forms import Dialog
from tests.home_assistant.home import leds, only_adopted
from tests.home_assistant.internals import new_editor
from tests.support.clock import until

pytestmark = only_adopted

BARE = {"chip": "tlc5941", "simulate": True}
CH0, STAIRS = "light.shelf_channel_0", "light.stairs"
SHOWN = [0.5, 0, 0, 0, 1, 0, 0.2 * 21 / 63, 0]


def registered(home):
    """Return all that the user knows each entity and its device by."""
    devices = dr.async_get(home.hass)
    return {
        key: (entity.id, entity.name, entity.device_id, devices.async_get(entity.device_id).area_id)
        for key, entity in er.async_get(home.hass).entities.items()
    }


async def furnish(home, entry):
    await home.add_part(entry, "strip", "Stairs", channels="4-6")
    await home.add_part(entry, "effect", "Ends", pixels=[51, 0, 255])
    await home.set_trim(entry, 6, 21)
    registry = er.async_get(home.hass)
    registry.async_update_entity(CH0, name="Doorstep")
    hall = ar.async_get(home.hass).async_create("Hall").id
    dr.async_get(home.hass).async_update_device(registry.async_get(STAIRS).device_id, area_id=hall)
    await home.call("switch.turn_on", "switch.stairs_reverse")
    await light_up(home)


async def light_up(home):
    await home.call("light.turn_on", CH0)
    await home.call("light.turn_on", STAIRS, effect="Ends")


async def simulated_here(home, **parts):
    options = {"gamma": 1, "lights": {"ch0": {"limit": 50}}}
    entry = await home.add("tlc5941", options | parts.pop("options", {}), local=True, **parts)
    await furnish(home, entry)
    return entry


async def works_on(home, bridge):
    await home.wait_for_state(STAIRS, "off")
    assert not any(leds(bridge))
    await light_up(home)
    assert leds(bridge)[:8] == approx(SHOWN, abs=0.001)


async def test_a_simulated_chip_moves_to_a_bridge_and_back(home):
    entry = await simulated_here(home)
    before = registered(home)
    bridge = await home.start_bridge("cellar", BARE | {"on_start": "on"})
    await home.start_bridge("other", {"chip": "lp3943", "simulate": True})
    dialog = await Dialog.open(home, "config", entry)
    assert list(dialog.options("bus").values()) == ["simulated", "Cellar (TLC5941 @ pi0)"]
    await dialog.submit(bus=bridge.topics.description)
    assert "Everything can go along" in dialog.text
    await dialog.submit()
    await works_on(home, bridge)
    assert (dialog.result["reason"], registered(home)) == ("moved", before)
    assert "stairs" in bridge.device.settings.entities

    dialog = await Dialog.open(home, "config", entry)
    await dialog.finish(bus="simulated")
    assert not any(leds(entry))
    await light_up(home)
    assert leds(entry)[:8] == approx(SHOWN, abs=0.001)
    # A simulated chip is wired in full, so it has gained its fault sensors.
    assert registered(home).items() > before.items()
    before = registered(home)
    # It is a local chip like any other, and the bridge's is free again.
    await (await Dialog.open(home, "strip", entry, next(iter(entry.subentries)))).finish(sweep=1)
    await home.reload(entry)
    assert (registered(home), home.issues) == (before, [])
    owners = next(file for file in bridge.stored_files if file.suffix == ".owners")
    await until(lambda: '"owners": {}' in owners.read_text())


async def test_the_form_lists_what_cannot_go_and_what_the_target_loses(home, socket_enabled):
    ddp = {"channels": "14-17", "ddp.listen": "127.0.0.1", "ddp.port": home.broker.port}
    entry = await simulated_here(home, options={"r_iref": 2000}, strips={"Sign": ddp}, chain=2)
    bridge = await home.start_bridge("cellar", BARE | {"lights": {"lamp": {"channels": [5]}}})
    dialog = await Dialog.open(home, "config", entry)
    await dialog.submit(bus=bridge.topics.description)
    assert dialog.text.endswith(
        "cannot go along, and are dropped:\n\n- IREF resistor\n- Sign (DDP)\n\n"
        "These go along, but do not fit there yet:\n\n- Sign cannot run without channel 17.\n\n"
        "That chip loses what it has now:\n\n- Lamp\n- Its own MQTT entities"
    )
    assert "lamp" in bridge.device.settings.entities
    await dialog.submit()
    await works_on(home, bridge)
    assert ({issue.translation_key for issue in home.issues}, home.state("light.sign")) == (
        {"dormant"},
        "unavailable",
    )


@pytest.mark.parametrize(
    ("obstacle", "reason"), [("locked", "remote_locked"), ("edited", "remote_conflict")]
)
async def test_a_move_that_the_bridge_refuses_changes_nothing(home, obstacle, reason):
    entry, bridge = await simulated_here(home), await home.start_bridge("cellar", BARE.copy())
    dialog = await Dialog.open(home, "config", entry)
    await dialog.submit(bus=bridge.topics.description)
    bridge.remote_settings = obstacle != "locked"
    bridge.section["gamma"] = 3
    await bridge.reload()
    await dialog.submit()
    assert (dialog.result["reason"], leds(entry)[:8]) == (reason, approx(SHOWN, abs=0.001))
    assert "stairs" not in bridge.device.settings.entities


async def test_the_repair_for_a_renamed_chip_moves_its_set_up(home):
    options = {"gamma": 1, "lights": {"ch0": {"limit": 50}}}
    entry = await home.add("tlc5941", options, {"Spare": {"channels": [9]}})
    home.hass.config_entries.async_remove_subentry(entry, *entry.subentries)
    await home.wait(0)
    await furnish(home, entry)
    before, bridge = registered(home), entry.bridge
    await bridge.stop()
    bridge.topics = replace(bridge.topics, device_id="hall")
    await bridge.subscribe()
    await bridge.start()
    await until(lambda: home.issues)
    home.stop_waiting_for(entry)
    # After this it has no states in memory, and the strip must still come out reversed.
    await home.unload(entry)
    await bridge.stop()
    await home.reload(entry)
    await bridge.start()
    await home.fire_timers(minutes=2)
    await until(lambda: home.issue_keys, check=lambda keys: keys == ["not_described"])
    dialog = await Dialog.repair(home)
    assert list(dialog.options("target").values()) == ["Shelf (TLC5941 @ pi0)"]
    await dialog.finish()
    await works_on(home, bridge)
    assert (registered(home), home.issues, "spare" in bridge.device.settings.entities) == (
        before,
        [],
        False,
    )


async def test_the_chip_that_is_left_goes_dark_and_frees_its_wires(home, pi):
    pi.enable("i2c-1")
    old = pi.plug("lp3943", 0x60).model
    entry = await home.add("lp3943", i2c_bus=1, local=True)
    await home.call("light.turn_on", CH0)
    bridge = await home.start_bridge("cellar", {"chip": "lp3943", "simulate": True})
    await (await Dialog.open(home, "config", entry)).finish(bus=bridge.topics.description)
    assert (any(old.emitted()), pi.open_files) == (False, 0)


async def test_a_disabled_entry_moves_whole(home):
    entry, bridge = await simulated_here(home), await home.start_bridge("cellar", BARE)
    await home.hass.config_entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)
    await (await Dialog.open(home, "config", entry)).finish(bus=bridge.topics.description)
    await home.hass.config_entries.async_set_disabled_by(entry.entry_id, None)
    await works_on(home, bridge)


@pytest.mark.parametrize(
    ("event", "reason"), [("adopted", "target_taken"), ("stopped", "bridge_away")]
)
async def test_no_move_is_made_to_a_chip_that_was_adopted_or_stopped_meanwhile(home, event, reason):
    entry, bridge = await home.add("tlc5941", local=True), await home.start_bridge("cellar", BARE)
    dialog = await Dialog.open(home, "config", entry)
    await dialog.submit(bus=bridge.topics.description)
    if event == "adopted":
        other = await Dialog.open(home, "config")
        await other.submit(chip=bridge.topics.description)
        await other.flows.async_configure(other.result["flow_id"], {})
    else:
        await bridge.stop()
    entries = home.hass.config_entries.async_entries("ti_led")
    await dialog.submit()
    assert (dialog.result["reason"], entry.data["simulate"]) == (reason, True)
    assert home.hass.config_entries.async_entries("ti_led") == entries


async def test_what_the_form_calls_dormant_is_what_lies_dormant_here(home):
    entry = await home.add("tlc5941")
    await new_editor(home.hass, entry).async_add_part("strip", "Stairs", {"channels": [3, 7]})
    await home.rewire(entry, lights={"lamp": {"channels": [7]}})
    home.stop_waiting_for(entry)
    await (await Dialog.open(home, "config", entry)).finish(bus="simulated")
    assert (home.state(STAIRS), home.state("light.lamp")) == ("unavailable", "off")
