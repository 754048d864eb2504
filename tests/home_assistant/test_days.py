"""Days and nights: the place that a chip is given, its clock, and scenes."""

import json
from datetime import UTC, datetime

import pytest
from homeassistant.components import mqtt
from homeassistant.setup import async_setup_component
from pytest import approx

from custom_components.ti_led.diagnostics import async_get_config_entry_diagnostics
from tests.home_assistant.home import (
    device_of,
    leds,
    local_and_adopted,
    on_every_connection,
    only_adopted,
    only_local,
)
from tests.support.stored import read_fixture
from ti_led_core.remote import Condition, MessageError, Request

BERLIN = {"latitude": 52.52437, "longitude": 13.41053, "time_zone": "Europe/Berlin"}
SYDNEY = {"latitude": -33.86785, "longitude": 151.20732, "time_zone": "Australia/Sydney"}
# Dark, but for a fifth of full light while the sun is up.
BY_SUN = {
    "steps": [
        {"at": "sunrise", "brightness": 0},
        {"at": "sunrise+1min", "brightness": 51},
        {"at": "sunset-1min", "brightness": 51},
        {"at": "sunset", "brightness": 0},
    ]
}
# From dark and warm at 08:00 to bright and cold at 18:00.
RAMP = {
    "steps": [
        {"at": "08:00", "brightness": 0, "color_temp": 3000},
        {"at": "18:00", "brightness": 255, "color_temp": 6000},
        {"at": "19:00", "brightness": 0, "color_temp": 3000},
    ]
}
CH0 = "light.shelf_channel_0"


def set_clock(home, hour):
    """Make it this hour of a day in January, in UTC."""
    moment = datetime(2027, 1, 15, hour, tzinfo=UTC)
    home.clock.wall_offset = moment.timestamp() - home.clock.now()


@pytest.fixture(autouse=True)
async def _noon_in_berlin(home):
    await home.hass.config.async_update(**BERLIN)
    set_clock(home, 11)


async def add_tank(home, **options):
    tank = {"ch0": {"on_start": "on", "on_effect": "Sun"}}
    options = {"gamma": 1, "lights": tank, **options}
    entry = await home.add("tlc5941", options, effects={"Sun": BY_SUN})
    await home.wait(2)
    return entry


async def move_home(home, place):
    await home.hass.config.async_update(**place)
    await home.wait(0)
    await home.wait(2)


@only_local
async def test_a_local_chip_has_the_place_in_its_first_frame(home, caplog):
    tank = {"ch0": {"on_start": "on", "on_effect": "Sun"}}
    entry = await home.add("tlc5941", {"gamma": 1, "lights": tank}, effects={"Sun": BY_SUN})
    assert leds(entry)[0] == approx(0.2, abs=0.001)
    assert "The location is not known" not in caplog.text


@local_and_adopted
async def test_a_chip_follows_home_assistants_place(home):
    entry = await add_tank(home)
    assert device_of(entry).place == ((52.5, 13.4), "Europe/Berlin")
    assert entry.runtime_data.device.place == device_of(entry).place
    assert leds(entry)[0] == approx(0.2, abs=0.001)
    await move_home(home, SYDNEY)
    assert device_of(entry).place == ((-33.9, 151.2), "Australia/Sydney")
    assert leds(entry)[0] == 0
    await home.change(entry, options={"gamma": 2})
    await home.reload(entry)
    assert device_of(entry).place.time_zone == "Australia/Sydney"


@only_adopted
async def test_a_bridge_is_told_without_remote_settings_and_whenever_it_is_back(home):
    entry = await add_tank(home)
    await home.forbid_remote_settings(entry)
    await entry.bridge.stop()
    await move_home(home, SYDNEY)
    await entry.bridge.start()
    await home.wait(0)
    await home.wait(2)
    assert (device_of(entry).place.location, leds(entry)[0]) == ((-33.9, 151.2), 0)


@only_adopted
async def test_a_bridge_keeps_the_place_while_home_assistant_is_away(home):
    entry = await add_tank(home)
    await home.unload(entry)
    await entry.bridge.stop()
    await entry.bridge.start()
    assert leds(entry)[0] == approx(0.2, abs=0.001)


@only_adopted
async def test_the_files_place_wins(home):
    entry = await add_tank(home, location=[-33.87, 151.21])
    assert entry.runtime_data.device.place == ((-33.9, 151.2), "Europe/Berlin")
    assert (leds(entry)[0], home.state(CH0), home.issues) == (0, "on", [])


@only_adopted
async def test_no_repair_shows_for_the_moment_before_a_bridge_is_told(home):
    created, conditions = [], []

    async def note(message):
        conditions.append(Condition.from_payload(message.payload))

    home.hass.bus.async_listen("repairs_issue_registry_updated", created.append)
    await mqtt.async_subscribe(home.hass, "ti_led/+/+/status/condition", note)
    await add_tank(home)
    assert [caution.key for caution in conditions[0].cautions] == ["no_location"]
    assert (conditions[-1].cautions, created) == ((), [])


@only_adopted
async def test_a_bridge_that_does_not_know_the_request_upsets_nothing(home, monkeypatch, caplog):
    read, refused = Request.from_payload, []

    def as_an_earlier_release(payload):
        if json.loads(payload)["ask"] == "place":
            refused.append(payload)
            raise MessageError("this release cannot be asked for place")
        return read(payload)

    monkeypatch.setattr(Request, "from_payload", as_an_earlier_release)
    entry = await home.add("tlc5941")
    await move_home(home, SYDNEY)
    await home.call("light.turn_on", CH0)
    assert refused
    assert (leds(entry)[0], home.issues) == (1, [])
    ours = (record for record in caplog.records if record.name.count("ti_led"))
    assert [record for record in ours if record.levelname in ("WARNING", "ERROR")] == []


@local_and_adopted
@pytest.mark.parametrize("unset", [(0, 0), (52.3731339, 4.8903147)])
async def test_a_location_that_was_never_set_is_none_and_has_a_repair(home, unset):
    await home.hass.config.async_update(latitude=unset[0], longitude=unset[1])
    entry = await add_tank(home)
    assert (device_of(entry).place.location, home.issue_keys) == (None, ["no_location"])
    await move_home(home, BERLIN)
    assert (leds(entry)[0], home.issues) == (approx(0.2, abs=0.001), [])


@local_and_adopted
async def test_a_clock_that_is_not_set_has_a_repair_until_it_is(home):
    home.clock.has_been_set = False
    set_clock(home, 1)
    entry = await add_tank(home)
    assert (leds(entry)[0], home.issue_keys) == (0, ["clock_not_set"])
    home.clock.has_been_set = True
    set_clock(home, 11)
    await home.wait(3)
    assert (leds(entry)[0], home.issues) == (approx(0.2, abs=0.001), [])


@local_and_adopted
@pytest.mark.parametrize("own", [{}, {"location": [-33.9, 151.2]}])
async def test_the_location_is_in_no_diagnostics_and_no_log(home, own, caplog):
    caplog.set_level("DEBUG")
    entry = await add_tank(home, **own)
    diagnostics = await async_get_config_entry_diagnostics(home.hass, entry)
    assert diagnostics["state"]["place"]["time_zone"] == "Europe/Berlin"
    logged = [record.getMessage() for record in caplog.records if "ti_led" in record.name]
    text = json.dumps([diagnostics, logged], default=str)
    assert [part for part in ("52.5", "13.4", "33.9", "151.2") if part in text] == []


@only_local
async def test_a_stored_place_opens_and_gives_way_to_the_present_one(home, hass_storage):
    stored = read_fixture("restored-state-v4-place")
    hass_storage[stored["key"]] = stored
    entry = await home.open_entry(
        title="Shelf",
        entry_id=stored["key"].removeprefix("ti_led."),
        data={"chip": "tlc5941", "simulate": True},
        options={
            "gamma": 1,
            "inputs": {"hall": {"gpio": 24, "type": "motion"}},
            "lights": {"ch1": {"motion.inputs": ["hall"]}},
        },
        subentries_data=[
            {"title": "Sun", "data": BY_SUN, "subentry_type": "effect", "unique_id": None}
        ],
    )
    assert leds(entry)[0] == approx(0.2, abs=0.001)
    assert home.state("switch.shelf_channel_1_motion") == "off"


@on_every_connection
@pytest.mark.parametrize("hours", [3, -3])
async def test_off_at_is_published_again_after_a_step_of_the_clock(home, hours):
    entry = await home.add("tlc5941")
    device_of(entry).send({"ch0": {"state": "ON", "on_time": 600}})
    await home.wait(0)
    assert home.attributes(CH0)["off_at"] == "2027-01-15T11:10:00+00:00"
    set_clock(home, 11 + hours)
    await home.wait(2)
    assert home.attributes(CH0)["off_at"] == f"2027-01-15T{11 + hours:02}:10:00+00:00"
    await home.wait(597)
    assert leds(entry)[0] == 1
    await home.wait(2)
    assert leds(entry)[0] == 0


@on_every_connection
@pytest.mark.parametrize("expected_lingering_timers", [True])
@pytest.mark.parametrize("target", ["the light", "its group"])
async def test_a_day_survives_a_scene_a_group_and_a_restart(home, target):
    assert await async_setup_component(home.hass, "scene", {})
    # The twin runs the day undisturbed.
    lights = {
        name: {"type": "cwww", "channels": channels, "on_effect": "Ramp"}
        for name, channels in (("Tank", [0, 1]), ("Twin", [2, 3]))
    }
    zone = {"time_zone": "Europe/Berlin"} if home.bridged else {}
    entry = await home.add(
        "tlc5941", {"gamma": 1, "constant_brightness": True, **zone}, lights, effects={"Ramp": RAMP}
    )
    prefix = "light.shelf_" if home.bridged else "light."
    tank = light = f"{prefix}tank"
    if target == "its group":
        await home.light_group("Tanks", [tank])
        light = "light.tanks"

    async def runs_the_day(share):
        await home.wait(0)
        await home.wait(5)
        assert leds(entry)[:2] == approx(leds(entry)[2:4], abs=0.001)
        assert sum(leds(entry)[:2]) == approx(share, abs=0.005)
        assert home.attributes(tank)["effect"] == "Ramp"

    await home.call("light.turn_on", [light, f"{prefix}twin"])
    await runs_the_day(0.4)
    await home.call("scene.create", None, scene_id="day", snapshot_entities=[light])
    for change in ({"brightness": 255, "color_temp_kelvin": 2700, "effect": "off"}, None):
        await home.call("light.turn_on" if change else "light.turn_off", light, **change or {})
        await home.wait(0)
        await home.wait(5)
        assert leds(entry)[:2] == ([0, 1] if change else [0, 0])
        await home.call("scene.turn_on", "scene.day")
        await runs_the_day(0.4)
    await home.restart(entry, away=3600)
    await runs_the_day(0.5)
