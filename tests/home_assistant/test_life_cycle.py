import asyncio
import json
import math
import os
import threading

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from pytest import approx

from tests.home_assistant.home import leds, local_and_adopted
from tests.support.clock import device_threads
from tests.support.stored import read_fixture

CH0 = "light.shelf_channel_0"
TLC5923 = {"spi": "/dev/spidev0.0", "readback": True, "pins": {"xlat": 5, "mode": 6, "blank": 16}}


@pytest.fixture
def wire(pi):
    pi.enable("i2c-1")
    return pi.plug("lp3943", 0x60)


@local_and_adopted
async def test_a_reload_shows_no_flicker_and_keeps_an_off_lights_brightness(home, wire):
    entry = await home.add("lp3943", {"gamma": 1}, i2c_bus=1)
    await home.call("light.turn_on", [CH0, "light.shelf_channel_1"], brightness=64)
    await home.call("light.turn_off", CH0)
    wire.log.clear()
    await home.reload(entry)
    assert wire.writes == []
    await home.call("light.turn_on", CH0)
    assert wire.model.emitted()[:2] == [0.25, 0.25]


async def test_no_bus_call_runs_on_the_event_loop(home, wire):
    callers = set()
    wire.before_each = lambda: callers.add(threading.current_thread())
    entry = await home.add("lp3943", i2c_bus=1)
    await home.call("light.turn_on", CH0)
    await home.hass.config_entries.async_remove(entry.entry_id)
    assert callers
    assert threading.current_thread() not in callers


async def test_stopping_applies_on_stop_and_stores_the_state(home, wire, hass_storage):
    entry = await home.add("lp3943", {"on_stop": "off"}, i2c_bus=1)
    await home.call("light.turn_on", CH0)
    home.hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await home.wait(0)
    assert not any(wire.model.emitted())
    assert hass_storage[f"ti_led.{entry.entry_id}"]["data"]["lights"]["ch0"]["on"]


async def test_the_state_is_stored_soon_after_a_command(home, hass_storage):
    entry = await home.add("lp3943")
    await home.call("light.turn_on", CH0, brightness=7)
    await home.fire_timers(seconds=6)
    assert hass_storage[f"ti_led.{entry.entry_id}"]["data"]["lights"]["ch0"]["brightness"] == 7


async def test_unloading_holds_the_leds_and_removing_turns_them_off(home, pi, wire, hass_storage):
    entry = await home.add("lp3943", i2c_bus=1)
    await home.call("light.turn_on", CH0)
    await home.unload(entry)
    assert (wire.model.emitted()[0], pi.open_files) == (1, 0)
    await home.hass.config_entries.async_remove(entry.entry_id)
    assert (wire.model.emitted()[0], pi.open_files) == (0, 0)
    assert f"ti_led.{entry.entry_id}" not in hass_storage


async def test_100_reloads_leak_no_thread_or_descriptor(home, pi):
    pi.enable("spidev0.0", "gpiochip4")
    pi.plug("tlc5923", "spidev0.0", xlat=5, mode=6, blank=16)
    entry = await home.add("tlc5923", **TLC5923)

    def held():
        return len(device_threads()), pi.open_files, len(os.listdir("/proc/self/fd"))  # noqa: PTH208

    before = held()
    for _ in range(100):
        await home.reload(entry)
    assert (held(), home.state(CH0)) == (before, "off")


@local_and_adopted
async def test_a_chip_that_goes_away_fails_the_command_and_comes_back(home, wire, caplog):
    await home.add("lp3943", i2c_bus=1)
    wire.model.power_off()
    with pytest.raises(HomeAssistantError, match="No chip answers at 0x60 on /dev/i2c-1"):
        await home.call("light.turn_on", CH0)
    await home.wait(30)
    assert (home.state(CH0), caplog.text.count("Shelf is unavailable")) == ("unavailable", 1)
    wire.model.power_on()
    await home.wait(10)
    assert (home.state(CH0), wire.model.emitted()[0], home.issues) == ("on", 1, [])


async def test_a_bus_that_hangs_holds_up_no_other_device(home, wire):
    await home.add("lp3943", i2c_bus=1)
    other = await home.add("tlc5941", title="Other")
    freed = home.clock.event()
    wire.before_each = lambda: home.clock.wait(freed, math.inf)
    await home.wait(7)
    await home.call("light.turn_on", "light.other_channel_0")
    assert (home.state(CH0), leds(other)[0]) == ("unavailable", 1)
    freed.set()
    await home.wait(0)
    assert home.state(CH0) == "off"


async def test_each_obstacle_is_an_issue_that_names_the_fix_and_clears_itself(home, pi):
    wire = pi.plug("tlc5923", "spidev0.0", chips=2, xlat=5, mode=6, blank=16)
    pi.forbidden, pi.held_lines = {"spidev0.0"}, {6}
    entry = await home.add("tlc5923", **TLC5923)
    steps = [
        ("spi_missing", {"overlay": "dtparam=spi=on"}, lambda: pi.enable("spidev0.0")),
        ("forbidden", {"where": "/dev/spidev0.0"}, pi.forbidden.clear),
        ("gpio_missing", {}, lambda: pi.enable("gpiochip4")),
        ("line_busy", {"where": "GPIO 6 (mode)"}, pi.held_lines.clear),
        (
            "chain_length",
            {"found": "2"},
            lambda: pi.plug("tlc5923", "spidev0.0", xlat=5, mode=6, blank=16),
        ),
    ]
    for key, details, fix in steps:
        (issue,) = home.issues
        assert (issue.translation_key, home.state(CH0)) == (key, "unavailable")
        assert details.items() <= issue.translation_placeholders.items()
        fix()
        await home.wait(10)
    assert (home.issues, home.state(CH0), entry.state) == ([], "off", ConfigEntryState.LOADED)
    assert not any(wire.model.emitted())


async def test_a_busy_address_is_an_issue(home, pi, wire):
    pi.held_addresses = {0x60}
    entry = await home.add("lp3943", i2c_bus=1)
    assert home.issue_keys == ["address_busy"]
    await home.hass.config_entries.async_remove(entry.entry_id)
    assert home.issues == []


@local_and_adopted
async def test_a_caution_is_an_issue_until_the_setting_changes(home):
    entry = await home.add("lp3943", {"led_current_ma": 20})
    assert home.issue_keys == ["over_current"]
    await home.change(entry, options={"led_current_ma": 10})
    assert home.issues == []


async def test_stored_wiring_that_is_wrong_is_named(home):
    entry = await home.add("tlc5941", chain=0)
    assert (entry.state, "chain" in entry.reason) == (ConfigEntryState.SETUP_ERROR, True)


@pytest.mark.parametrize("damage", [{"data": {"lights": 5}}, {"version": 99}])
async def test_state_that_cannot_be_restored_is_set_aside_each_time(
    home, hass_storage, tmp_path, damage
):
    home.hass.config.config_dir = str(tmp_path)
    entry = await home.add("lp3943")
    file = tmp_path / ".storage" / f"ti_led.{entry.entry_id}"
    file.parent.mkdir()
    for number in (1, 2):
        await home.unload(entry)
        hass_storage[file.name] |= damage
        # The tests' store is in memory, so this is the file that it would have read.
        file.write_text(text := json.dumps(hass_storage[file.name]))
        await home.reload(entry)
        await home.call("light.turn_on", CH0)
        assert (leds(entry)[0], file.with_name(f"{file.name}.damaged-{number}").read_text()) == (
            1,
            text,
        )


@local_and_adopted
async def test_a_bug_in_sending_fails_every_call_of_the_batch(home, monkeypatch, caplog):
    entry = await home.add("lp3943")
    with monkeypatch.context() as patches:
        patches.setattr(entry.runtime_data.device, "send", lambda _commands: 1 / 0)
        calls = [
            home.call("light.turn_on", f"light.shelf_channel_{channel}") for channel in range(3)
        ]
        errors = await asyncio.gather(*calls, return_exceptions=True)
    assert [error.translation_key for error in errors] == ["internal"] * 3
    assert "bug in TI LED Drivers" in str(errors[0])
    assert len([record for record in caplog.records if record.exc_info]) == 1
    await home.call("light.turn_on", CH0)
    assert leds(entry)[:3] == [1, 0, 0]


async def open_stored(home, hass_storage, entry_data, state):
    hass_storage[state["key"]] = state
    return await home.open_entry(**entry_data)


async def test_the_entry_and_state_of_version_1_open(home, hass_storage):
    state = read_fixture("restored-state-v1")
    entry = await open_stored(home, hass_storage, read_fixture("config-entry-v1"), state)
    assert leds(entry)[:5] == approx([0.2, 0, 0.1, 40 / 63 / 2, 21 / 63], abs=0.001)
    assert home.attributes("light.reading_lamp")["rgb_color"] == (255, 0, 255)
    assert home.attributes("light.ceiling_channel_4")["effect"] == "blink 60s 90%"
    known = er.async_get(home.hass).async_get("light.reading_lamp")
    assert known.unique_id == "01JENTRY000000000000000000_group_01JGROUP000000000000000000"
    await home.unload(entry)
    # The trim that was made by command has moved to the settings.
    data = read_fixture("restored-state-v1")["data"] | {"controls": {}}
    # A blink's timing has moved to its name.
    for light in data["lights"].values():
        del light["blink"]
    blinking = hass_storage[state["key"]]["data"]["lights"]["ch4"]
    place = {key: blinking[key] for key in ("effect_done", "stored_at")}
    data["lights"]["ch4"] |= {"effect": "blink 60s 90%", **place}
    data["place"] = {"location": [32.9, -117.2], "time_zone": "US/Pacific"}
    migrated = read_fixture("restored-state-v1") | {"version": 4, "data": data}
    assert hass_storage[state["key"]] == migrated
    assert entry.options["dot_correction"] == {"3": 40, "4": 21}


async def test_the_state_of_version_4_opens(home, hass_storage):
    entry_data, state = read_fixture("config-entry-v1"), read_fixture("restored-state-v4")
    (group,) = entry_data["subentries_data"]
    group["data"] = {"type": "rgbw", "channels": [8, 9, 10, 11]}
    steps = [{"brightness": level, "hold": 8 * 3600} for level in (51, 153, 255)]
    day = {"title": "day", "data": {"steps": steps}, "subentry_type": "effect", "unique_id": None}
    entry_data |= {"subentries_data": [group, day], "options": {"gamma": 1}}
    entry = await open_stored(home, hass_storage, entry_data, state)
    assert leds(entry)[4:12] == approx([0.2, 0.6, 0, 0, 0, 0, 1, 0], abs=0.001)
    assert home.attributes("light.reading_lamp")["color_mode"] == "hs"


async def test_the_state_of_version_3_opens(home, hass_storage):
    # It was stored 250 s into a sunrise of 1000 s, in the year 2100.
    entry_data, state = read_fixture("config-entry-v1-strip"), read_fixture("restored-state-v3")
    entry = await open_stored(home, hass_storage, entry_data, state)
    assert leds(entry)[0] == approx(0.25, abs=0.005)


async def test_a_strip_and_the_state_of_version_2_open(home, hass_storage):
    # It was stored 100 s into a fade of 1000 s and a timer of 300 s. Another 100 s have passed.
    state = read_fixture("restored-state-v2")
    home.clock.wall_offset = state["data"]["lights"]["ch0"]["stored_at"] + 100 - home.clock.now()
    entry = await open_stored(home, hass_storage, read_fixture("config-entry-v1-strip"), state)
    assert leds(entry)[:2] == approx([0.2, 0.1], abs=0.005)
    # Red, then half of a green pixel, wired as green, red, blue from channel 15 down.
    assert leds(entry)[:6:-1] == approx([0, 1, 0, 0.5, 0, 0, 0, 0, 0], abs=0.001)
    await home.wait(101)
    assert leds(entry)[:2] == approx([0.3, 0], abs=0.005)


@pytest.mark.parametrize("chip", ["lp3943", "lp3944", "pca9532"])
@pytest.mark.parametrize("loaded", [True, False])
async def test_removal_leaves_inverted_lights_dark(home, pi, chip, loaded):
    pi.enable("i2c-1")
    model = pi.plug(chip, 0x60).model
    model.lit_while_high = {0, 2}
    lamp = {"Lamp": {"type": "mono", "channels": [2, 3]}}
    entry = await home.add(chip, {"inverted": [0, 2]}, lamp, i2c_bus=1)
    assert not any(model.emitted())
    await home.call("light.turn_on", [CH0, "light.lamp"])
    if not loaded:
        await home.unload(entry)
    assert model.emitted()[:4] == [1, 0, 1, 1]
    await home.hass.config_entries.async_remove(entry.entry_id)
    assert not any(model.emitted())


async def test_deleting_a_chain_stays_under_the_limit_on_nested_events(home, monkeypatch, caplog):
    # A chain of 256 meets the real limit of 10,000, but takes too long to set up here.
    monkeypatch.setattr("homeassistant.core._MAX_QUEUED_EVENT_DISPATCHES", 10_000 // 32)
    entry = await home.add("tlc5941", chain=256 // 32)
    await home.hass.config_entries.async_remove(entry.entry_id)
    await home.wait(0)
    assert (home.entity_ids(entry), home.hass.states.async_all()) == (set(), [])
    assert [record.message for record in caplog.records if record.levelname == "ERROR"] == []
