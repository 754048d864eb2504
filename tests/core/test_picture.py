"""The picture of a simulated device."""

import xml.etree.ElementTree as ET

import pytest

from tests.support.clock import ManualClock
from tests.support.picture import glows
from ti_led_core import Device, parse_settings

NAME = "<b>\"Tom\" & 'Zoë'</b>"


@pytest.fixture
def simulated():
    lights = {"lamp": {"type": "rgb", "channels": [0, 1, 2], "name": NAME}}
    settings = parse_settings({"chip": "lp3943", "simulate": True, "lights": lights})
    clock, updates = ManualClock(), []
    device = Device("trial", settings, listener=updates.append, _clock=clock)
    device.start().result(5)
    clock.advance(1)
    updates.clear()
    yield device, clock, lambda: sum("picture" in update.entities for update in updates)
    device.stop()


def test_it_shows_what_the_model_emits_and_not_what_was_asked(simulated):
    device, clock, _ = simulated
    device.send({"ch3": 128, "ch4": "ON"})
    clock.settle()
    assert glows(device.picture())[2:6] == [[0], [0.5], [1], [0]]
    device.simulator.open_leds = {4}
    clock.advance(2)
    assert glows(device.picture())[4] == [0]


@pytest.mark.parametrize("effect", ["blink", "blink_slow"], ids=["in the chip", "by the host"])
def test_a_blink_becomes_a_loop_without_a_stream_of_changes(simulated, effect):
    device, clock, changes = simulated
    device.send({"ch3": {"effect": effect}})
    clock.advance(60)
    loop = glows(device.picture())[3]
    assert loop.count(1) == loop.count(0) == len(loop) / 2
    assert changes() <= 2


def test_a_fade_changes_it_once(simulated):
    device, clock, changes = simulated
    device.send({"ch3": {"brightness": 255, "transition": 30}})
    clock.advance(31)
    assert (glows(device.picture())[3], changes()) == ([1], 1)


def test_a_name_stays_text(simulated):
    device, _, _ = simulated
    picture = ET.fromstring(device.picture())
    assert NAME in picture.itertext()
    assert picture.findall(".//{*}b") == []


def test_every_pixel_of_a_strip_has_its_colours():
    strips = {"row": {"type": "rgb", "channels": "0-5", "order": "grb"}}
    device = Device(
        "trial", parse_settings({"chip": "tlc5941", "simulate": True, "strips": strips})
    )
    leds = [
        element
        for element in ET.fromstring(device.picture()).iter()
        if element.get("id", "")[:3] == "led"
    ]
    strongest = [max(range(3), key=bytes.fromhex(led.get("fill")[1:]).__getitem__) for led in leds]
    assert strongest[:6] == [1, 0, 2] * 2
