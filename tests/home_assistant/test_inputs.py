"""Buttons and sensors as entities, wherever their chip is."""

import json
import time

import pytest
from homeassistant.components import mqtt
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.translation import async_get_translations

from tests.home_assistant.forms import Dialog
from tests.home_assistant.home import (
    chip_of,
    device_of,
    lit,
    local_and_adopted,
    on_every_connection,
    only_adopted,
    only_bridged,
    only_local,
)
from tests.support.clock import until
from ti_led_core import ButtonEvent, Press
from ti_led_core.remote import Events, Reply

INPUTS = {
    "wall": {"gpio": 26, "type": "button"},
    "hall": {"gpio": 24, "type": "motion"},
    "door": {"gpio": 25},
}
WALL = "event.shelf_wall"
CLICK = ["press_start", "press_end"]
SINGLE = [*CLICK, "single_press"]
HOLD = ["press_start", "long_press_start", "long_press_end", "press_end"]


def options(inputs=INPUTS, **more):
    return {"inputs": inputs, "lights": {"ch0": {"button": ["wall"]}}, **more}


@pytest.fixture
async def entry(home):
    entry = await home.add("lp3943", options())
    await home.wait(0.1)
    await home.wait_for_state(WALL, "unknown")
    return entry


@pytest.fixture
async def presses(home, entry):
    return await home.record_presses(WALL)


@on_every_connection
async def test_each_event_comes_once_and_in_order(home, entry, presses):
    assert home.attributes(WALL)["device_class"] == "button"
    await home.press(entry, "wall")
    assert presses == SINGLE
    assert lit(entry) == {0: 1}

    presses.clear()
    await home.press(entry, "wall", 1)
    assert presses == HOLD

    presses.clear()
    for pause in (0.1, 0.1, 0.5):
        await home.press(entry, "wall", then=pause)
    assert presses == [*CLICK * 3, ("multi_press", 3)]
    await home.press(entry, "wall", 0.01)
    assert len(presses) == 7


@on_every_connection
async def test_no_event_comes_of_a_restart_or_a_change(home, entry, presses):
    await home.press(entry, "wall")
    presses.clear()
    await home.restart(entry, away=5)
    await home.wait(1)
    if not home.bridged:
        await home.reload(entry)
    await home.set_input(entry, "wall", on=True)
    await change_options(home, entry, options(gamma=1))
    await home.set_input(entry, "wall", on=False, then=0.5)
    assert presses == SINGLE


@only_bridged
async def test_no_event_comes_of_an_adoption_or_a_hand_back(home, entry, presses):
    entries, registry = home.hass.config_entries, er.async_get(home.hass)

    async def is_with(platform):
        await until(lambda: registry.async_get(WALL).platform == platform and not home.unavailable)
        await home.wait(0)

    await home.press(entry, "wall")
    (offer,) = await until(lambda: entries.flow.async_progress_by_handler("ti_led"))
    adopted = (await entries.flow.async_configure(offer["flow_id"], {}))["result"]
    await is_with("ti_led")
    assert presses == SINGLE
    await home.press(entry, "wall", 1)
    await entries.async_remove(adopted.entry_id)
    await is_with("mqtt")
    assert presses == SINGLE + HOLD
    await home.press(entry, "wall")
    assert presses == SINGLE + HOLD + SINGLE


async def change_options(home, entry, new):
    if home.bridged:
        await home.rewire(entry, **new)
    else:
        await home.change(entry, options=new)


@only_local
@pytest.mark.parametrize("moment", ["before", "after"])
async def test_a_press_in_the_middle_of_a_change_is_not_lost(
    home, entry, presses, monkeypatch, moment
):
    kind = type(device_of(entry))
    hand_over, start = kind.hand_over, kind.start

    def press_and_hand_over(device, settings):
        # The debounce ends just as the worker draws its last frame.
        chip_of(entry).gpio[26].drive(high=False)
        home.clock.settle()
        home.clock._now += 0.04  # noqa: SLF001 - any other way would wake the worker first
        hand_over(device, settings)

    def start_and_press(device):
        written = start(device)
        home.clock.settle()
        device.simulate_input("wall", True)
        home.clock.advance(0.04)
        return written

    with monkeypatch.context() as patches:
        if moment == "before":
            patches.setattr(kind, "hand_over", press_and_hand_over)
        else:
            patches.setattr(kind, "start", start_and_press)
        await home.change(entry, options=options(gamma=1))
    await home.set_input(entry, "wall", on=False, then=0.5)
    assert presses == SINGLE


@on_every_connection
async def test_a_press_while_the_chip_is_away_does_not_show_when_it_is_back(home, entry, presses):
    chip_of(entry).answering = False
    await home.wait(15, step=1)
    assert home.state(WALL) == "unavailable"
    chip_of(entry).gpio[26].drive(high=False)
    await home.wait(0.1)
    chip_of(entry).gpio[26].drive(high=True)
    await home.wait(1)
    chip_of(entry).answering = True
    await home.wait(5, step=1)
    assert (home.state(WALL), presses) == ("unknown", [])


@only_adopted
async def test_an_event_that_was_held_up_behind_the_broker_is_dropped(home, entry, presses):
    topics, replies = entry.bridge.topics, []

    async def note(message):
        replies.append(Reply.from_payload(message.payload))

    await mqtt.async_subscribe(home.hass, topics.reply, note)
    await home.wait(0)
    for age_s, event_type in ((30, Press.LONG_START), (0, Press.SINGLE)):
        events = Events(replies[0].run, time.monotonic() - age_s, [ButtonEvent("wall", event_type)])
        await mqtt.async_publish(home.hass, topics.events, events.to_payload())
        await home.wait(0)
    assert presses == ["single_press"]


@only_adopted
async def test_the_bridges_clock_is_read_each_hour_since_its_estimate_drifts(home, entry):
    asked = []

    async def note(message):
        asked.append(json.loads(message.payload)["ask"])

    await mqtt.async_subscribe(home.hass, entry.bridge.topics.request, note)
    for hours in (1, 2):
        await home.fire_timers(minutes=61)
        await until(lambda hours=hours: asked.count("states") == hours)


@only_adopted
async def test_events_of_what_is_no_button_or_of_a_later_release_are_skipped(home, entry, presses):
    items = (
        '{"id": "ch0", "event_type": "press_end"}, {"id": "gone", "event_type": "press_end"}, '
        '{"id": "wall", "event_type": "twist"}, {"id": "wall", "event_type": "press_end"}'
    )
    payload = f'{{"run": "other", "clock": 1, "events": [{items}]}}'
    await mqtt.async_publish(home.hass, entry.bridge.topics.events, payload)
    await home.wait(0)
    assert presses == ["press_end"]


@on_every_connection
async def test_sensors_follow_their_wires_and_their_settings(home, entry):
    hall, door = "binary_sensor.shelf_hall", "binary_sensor.shelf_door"
    assert home.attributes(hall)["device_class"] == "motion"
    assert "device_class" not in home.attributes(door)
    await home.set_input(entry, "hall", on=True)
    assert (home.state(hall), home.state(door)) == ("on", "off")

    seen = home.record_states()
    changed = {
        "wall": {**INPUTS["wall"], "name": "By the door"},
        "hall": {"gpio": 24, "type": "button"},
        "door": {"gpio": 25, "type": "motion", "name": "Porch"},
    }
    await change_options(home, entry, options(changed))
    await home.wait(0.1)
    await until(lambda: not home.hass.states.get(hall) and home.hass.states.get("event.shelf_hall"))
    assert not er.async_get(home.hass).async_get(hall)
    assert home.attributes(door)["device_class"] == "motion"
    assert home.attributes(door)["friendly_name"] == "Shelf Porch"
    assert home.attributes(WALL)["friendly_name"] == "Shelf By the door"
    assert not {(WALL, None), (WALL, "unavailable"), (door, "unavailable")} & set(seen)


@local_and_adopted
async def test_a_pin_takes_a_name_and_goes_back_to_its_number(home):
    entry = await home.add("lp3943", {"inputs": {"pin3": {"channel": 3, "name": "Lid"}}})
    assert home.attributes("binary_sensor.shelf_lid")["friendly_name"] == "Shelf Lid"
    await home.change(entry, options={"inputs": [3]})
    assert home.attributes("binary_sensor.shelf_lid")["friendly_name"] == "Shelf Pin 3"


@local_and_adopted
async def test_a_simulated_input_is_worked_as_the_card_does_it(home, entry, presses):
    for word in ("ON", "OFF"):
        await entry.runtime_data.async_send("wall", word)
        await home.wait(0.1)
    assert (presses, lit(entry)) == (CLICK, {0: 1})


@pytest.mark.parametrize("language", ["en", "de", "fr"])
async def test_every_event_type_has_a_name(home, entry, language):
    texts = await async_get_translations(home.hass, language, "entity", ["ti_led"])
    key = er.async_get(home.hass).async_get(WALL).translation_key
    prefix = f"component.ti_led.entity.event.{key}.state_attributes.event_type.state."
    names = {texts[prefix + event_type] for event_type in home.attributes(WALL)["event_types"]}
    assert len(names) == len(Press)


@only_adopted
async def test_an_input_stays_behind_in_a_move_if_a_neighbour_has_its_pin(home, pi, entry):
    pi.enable("i2c-1", "gpiochip4")
    for address in (0x60, 0x61):
        pi.plug("lp3943", address)
    pi.held_lines.add(24)
    await home.add(
        "lp3943", {"inputs": {"gate": {"gpio": 24}}}, title="Gate", local=True, i2c_bus=1
    )
    dialog = await Dialog.open(home, "config", entry)
    await dialog.submit(bus=next(key for key in dialog.options("bus") if "1" in key))
    while dialog.step != "move":
        await dialog.submit(**{"address": "0x61"} if "address" in dialog.fields else {})
        assert not dialog.error
    assert "cannot go along" in dialog.text
    await dialog.submit()
    assert entry.options["inputs"].keys() == {"wall", "door"}
    assert entry.options["lights"]["ch0"]["button"] == ["wall"]
