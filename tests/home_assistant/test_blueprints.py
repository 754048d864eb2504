import pytest
from homeassistant.core import CoreState
from pytest import approx

from tests.home_assistant.home import chip_of, leds, local_and_adopted

SENSOR = "binary_sensor.a"


async def test_blink_on_an_event_and_go_back(home, use):
    entry = await home.add("tlc5941", {"on_start": "on"})
    doorbell = [{"trigger": "event", "event_type": "doorbell"}]
    await use("blink_on_event", event=doorbell, lights={"entity_id": "light.shelf_channel_0"})
    home.hass.bus.async_fire("doorbell")
    await home.wait(0)
    assert home.clock.sample(lambda: leds(entry)[0], 2, 0.25) == [1, 0] * 3 + [1, 1]


@local_and_adopted
@pytest.mark.parametrize(
    ("inputs", "lamp", "rgb"),
    [
        ({}, 1, [0, 0, 1]),
        ({"brightness": 40, "color": [255, 0, 0]}, 0.4, [0.4, 0, 0]),
        ({"brightness": 0}, 3 / 255, [0, 0, 3 / 255]),
    ],
)
async def test_the_doorbell_is_seen_on_a_group_that_was_last_dim(home, use, inputs, lamp, rgb):
    entry = await home.add(
        "tlc5941", {"gamma": 1}, {"Bulb": {"type": "rgb", "channels": [1, 2, 3]}}
    )
    await home.light_group("Both", ["light.shelf_channel_0", "light.bulb"])
    await home.call("light.turn_on", "light.both", brightness=3, rgb_color=[0, 0, 255])
    await home.call("light.turn_off", "light.both")
    doorbell = [{"trigger": "event", "event_type": "doorbell"}]
    await use("blink_on_event", event=doorbell, lights={"entity_id": "light.both"}, **inputs)
    home.hass.bus.async_fire("doorbell")
    await home.wait(0.1)
    assert leds(entry)[:4] == approx([lamp, *rgb], abs=0.001)
    await home.wait(2)
    assert leds(entry)[:4] == [0] * 4
    await home.call("light.turn_on", "light.both")
    assert leds(entry)[:4] == approx([3 / 255, 0, 0, 3 / 255], abs=0.001)


@pytest.mark.parametrize(
    ("chip", "wiring", "words"),
    [
        ("tlc5941", {"readback": True}, "open LED on channel 2, 7."),
        ("tlc5941", {"pins": {"xerr": 22}}, "an LED is open, or a chip is overheating."),
        ("tlc5923", {"pins": {"xerr": 22}}, "the chip reports a problem."),
    ],
)
async def test_notify_on_an_led_fault(home, use, chip, wiring, words):
    entry = await home.add(chip, {"on_start": "on"}, **wiring)
    await use("notify_on_led_fault", sensors=["binary_sensor.shelf_led_fault"])
    chip_of(entry).open_leds = {2, 7}
    await home.wait(6)
    assert home.notifications == [f"Shelf LED fault: {words}"]


@pytest.mark.parametrize(
    ("chip", "wiring", "words"),
    [
        ("tlc5941", {"readback": True}, "chip 0 is overheating."),
        ("tlc5923", {"pins": {"xerr": 22}}, "the chip reports a problem."),
    ],
)
async def test_notify_does_not_call_a_hot_chip_an_open_led(home, use, chip, wiring, words):
    entry = await home.add(chip, **wiring)
    await use("notify_on_led_fault", sensors=["binary_sensor.shelf_overheated"])
    chip_of(entry).overheated = True
    await home.wait(6)
    assert home.notifications == [f"Shelf Overheated: {words}"]


async def test_notify_tells_of_a_second_hot_chip(home, use):
    # A simulated chain overheats only as a whole.
    await use("notify_on_led_fault", sensors=[SENSOR])
    for hot in ([0], [0, 1], [1]):
        home.hass.states.async_set(SENSOR, "on", {"chips": hot, "friendly_name": "Overheated"})
        await home.wait(0)
    assert home.notifications == [
        f"Overheated: chip {chips} is overheating." for chips in ("0", "0, 1")
    ]


async def test_notify_tells_of_a_fault_that_was_found_during_the_start(home, use):
    entry = await home.add("tlc5941", {"on_start": "on"}, readback=True)
    home.hass.set_state(CoreState.not_running)
    await use("notify_on_led_fault", sensors=["binary_sensor.shelf_led_fault"])
    chip_of(entry).open_leds = {2}
    await home.wait(6)
    await home.hass.async_start()
    await home.wait(0)
    assert home.notifications == ["Shelf LED fault: open LED on channel 2."]


async def test_actions_that_use_the_trigger_work_at_a_start_too(home, use):
    home.hass.set_state(CoreState.not_running)
    home.hass.states.async_set(SENSOR, "on", {"friendly_name": "Ceiling", "channels": [2]})
    text = "{{ trigger.to_state.name }} {{ trigger.to_state.attributes.channels }}"
    tell = {"action": "persistent_notification.create", "data": {"message": text}}
    await use("notify_on_led_fault", sensors=[SENSOR], notify=[tell])
    await home.hass.async_start()
    await home.wait(0)
    assert home.notifications == ["Ceiling [2]"]


async def test_many_faults_at_once_are_all_told(home, use):
    sensors = [f"binary_sensor.fault_{number}" for number in range(16)]
    tell = {"action": "persistent_notification.create", "data": {"message": "{{ message }}"}}
    await use("notify_on_led_fault", sensors=sensors, notify=[{"delay": 0.001}, tell])
    for sensor in sensors:
        home.hass.states.async_set(sensor, "on")
    await home.wait(0)
    assert len(home.notifications) == 16


@pytest.mark.parametrize(
    ("blueprint", "inputs"),
    [
        ("stairs", {"strip": "light.far", "start_sensor": SENSOR, "end_sensor": "binary_sensor.b"}),
        ("hold_to_dim", {"light": "light.far", "button": SENSOR}),
    ],
)
async def test_a_light_that_is_not_ours_is_reported(home, use, blueprint, inputs):
    home.hass.states.async_set(SENSOR, "off")
    await use(blueprint, **inputs)
    home.hass.states.async_set(SENSOR, "on")
    await home.wait(0)
    (message,) = home.notifications
    assert "light.far is not a light of TI LED Drivers" in message
