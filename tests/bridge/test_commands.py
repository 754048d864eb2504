import json

import pytest

from tests.bridge.topics import ROOT, catch_up, expect_leds, frames, retained
from tests.support.clock import eventually
from tests.support.daemon import resident_mb

pytestmark = pytest.mark.usefixtures("running")


def test_bare_words_and_numbers_in_any_case(mqtt):
    for payload, level in (("on", 1), (" 64\n", 0.25), ("Toggle", 0), ("ON", 0.25), ("0", 0)):
        mqtt.publish(f"{ROOT}/shelf/ch0/set", payload)
        expect_leds(mqtt, "shelf", [level])
    mqtt.expect(f"{ROOT}/shelf/ch0", {"state": "OFF", "brightness": 64})


def test_the_json_light_schema(mqtt):
    command = {"state": "ON", "brightness": 102, "color": {"r": 255, "g": 0, "b": 51}}
    mqtt.publish(f"{ROOT}/ceiling/lamp/set", command | {"transition": 0.1})
    mqtt.expect(f"{ROOT}/ceiling/lamp", command | {"color_mode": "rgb", "effect": "off"})
    expect_leds(mqtt, "ceiling", [0.4, 0, 0.08])


def test_a_blink_with_its_own_timing(mqtt):
    blink = {"period": 0.4, "duty": 25}
    mqtt.publish(f"{ROOT}/ceiling/ch3/set", {"blink": blink})
    mqtt.expect(f"{ROOT}/ceiling/ch3", {"state": "ON", "effect": "blink 0.4s 25%"})
    eventually(lambda: set(frames(mqtt, "ceiling")[3]) == {0, 1})


def test_switches_numbers_and_sensors_are_bare(mqtt):
    mqtt.publish(f"{ROOT}/shelf/pin15/set", "on")
    mqtt.publish(f"{ROOT}/ceiling/set", {"ch3": "ON", "dot_correction3": 21})
    mqtt.expect(f"{ROOT}/shelf/pin15", "ON")
    mqtt.expect(f"{ROOT}/shelf/pin14", "ON")
    mqtt.expect(f"{ROOT}/ceiling/dot_correction3", "21")
    mqtt.expect(f"{ROOT}/ceiling/led_fault", "OFF")
    expect_leds(mqtt, "shelf", [0] * 15 + [1])
    expect_leds(mqtt, "ceiling", [0, 0, 0, 1 / 3])


def test_one_key_as_a_topic(mqtt):
    mqtt.publish(f"{ROOT}/ceiling/ch3/set/brightness", "51")
    mqtt.publish(f"{ROOT}/ceiling/lamp/set/color", "#ff3300")
    mqtt.publish(f"{ROOT}/ceiling/ch4/set/state", "1")
    expect_leds(mqtt, "ceiling", [1, 0.2, 0, 0.2, 1])
    mqtt.publish(f"{ROOT}/ceiling/ch5/set/effect", "blink_fast")
    mqtt.publish(f"{ROOT}/shelf/pin15/set/state", "1")
    mqtt.expect(f"{ROOT}/ceiling/ch5", {"effect": "blink_fast"})
    mqtt.expect(f"{ROOT}/shelf/pin15", "ON")
    assert f"{ROOT}/error" not in mqtt.latest


def test_the_ways_that_flows_write_commands(mqtt):
    mqtt.publish(f"{ROOT}/ceiling/lamp/set", "255,51,0")
    mqtt.publish(f"{ROOT}/ceiling/ch3/set", {"brightness": "102"})
    mqtt.publish(f"{ROOT}/ceiling/ch4/set", "60%")
    mqtt.publish(f"{ROOT}/shelf/pin15/set", "1")
    expect_leds(mqtt, "ceiling", [1, 0.2, 0, 0.4, 0.6])
    mqtt.expect(f"{ROOT}/shelf/pin15", "ON")


def test_a_devices_command_is_applied_whole_or_not_at_all(mqtt):
    mqtt.publish(f"{ROOT}/shelf/set", {"ch0": "ON", "ch1": {"brightness": 256}})
    assert mqtt.json(f"{ROOT}/error")["error"].startswith("ch1: brightness")
    mqtt.publish(f"{ROOT}/shelf/set", {"ch1": 64, "ch2": {"state": "ON"}})
    expect_leds(mqtt, "shelf", [0, 0.25, 1])


def test_a_get_right_after_a_set_gives_the_new_state(mqtt):
    topic = f"{ROOT}/ceiling/ch3"

    def brightnesses():
        return [json.loads(text)["brightness"] for heard, text in mqtt.heard if heard == topic]

    catch_up(mqtt)
    for brightness in range(1, 41):
        mqtt.heard.clear()
        mqtt.publish(f"{topic}/set", brightness, wait=False)
        mqtt.publish(f"{topic}/get", "", wait=False)
        eventually(lambda: len(brightnesses()) == 2)
        assert brightnesses() == [brightness, brightness]


def test_an_inexact_light_says_what_it_gives(mqtt):
    mqtt.publish(f"{ROOT}/shelf/set", {"ch0": 20, "ch1": 120, "ch2": 250})
    mqtt.expect(f"{ROOT}/shelf/ch2", {"brightness": 250, "output_brightness": 255})
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "OFF")
    eventually(lambda: "output_brightness" not in mqtt.json(f"{ROOT}/shelf/ch2"))


BAD = [
    ("shelf/ch0/set", b"{brightness: 5}", "neither JSON"),
    ("shelf/ch0/set", b"", "neither JSON"),
    ("shelf/ch0/set", b"\xff\xfe", "UTF-8"),
    ("shelf/ch0/set", b'{"brightness": NaN}', "from 0 to 255"),
    ("shelf/ch0/set", b"Infinity", "from 0 to 255"),
    ("shelf/ch0/set", b"-1", "from 0 to 255"),
    ("shelf/ch0/set", b"9" * 5000, "from 0 to 255"),
    ("shelf/ch0/set", b'{"state": "ON", "transition": 1e9}', "86400"),
    ("shelf/ch0/set", b'{"blink": {"period": 0.001}}', "0.02"),
    ("shelf/ch0/set", b'{"effect": "disco"}', "no effect 'disco'"),
    ("shelf/ch0/set", b'{"effect": "\\ud800"}', "no effect"),
    ("shelf/ch0/set", b"[" * 100_000, "nested"),
    ("shelf/ch0/set", b" " * 2**20 + b"ON", "bytes"),
    ("shelf/ch0/set", b"bright" * 10_000, "ON, OFF or TOGGLE"),
    ("shelf/ch99/set", b"ON", "no entity 'ch99'"),
    ("shelf/ch99/get", b"", "no entity 'ch99'"),
    ("ceiling/led_fault/set", b"ON", "read-only"),
    ("shelf/set", b"ON", "each entity"),
    ("attic/ch0/set", b"ON", "no device 'attic'"),
    ("shelf/ch0/set/brightnes", b"50", "unknown key 'brightnes'"),
    ("shelf/ch0/set/", b"50", "unknown key ''"),
    ("shelf/ch0/set/color/r", b"50", "not a topic for commands"),
    ("shelf/ch0/brightness/set", b"50", "not a topic for commands"),
    ("shelf/set/ch0", b"50", "not a topic for commands"),
    ("set", b"ON", "not a topic for commands"),
    ("set/shelf/ch0", b"ON", "not a topic for commands"),
]


def test_a_bad_command_changes_nothing_and_gets_a_short_message(mqtt, listen):
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "64")
    expect_leds(mqtt, "shelf", [0.25])
    before, errors = retained(listen), listen(f"{ROOT}/error").heard
    before = dict(before)
    for topic, payload, _ in BAD:
        mqtt.publish(f"{ROOT}/{topic}", payload)
    eventually(lambda: len(errors) == len(BAD))
    for (topic, _, words), (_, text) in zip(BAD, errors, strict=True):
        assert json.loads(text)["topic"] == f"{ROOT}/{topic}"
        assert words in json.loads(text)["error"]
        assert len(text) < 250
    catch_up(mqtt)
    assert retained(listen) == before


@pytest.mark.slow
@pytest.mark.timeout(300)
def test_a_flood_keeps_memory_flat_and_the_last_command_wins(running, mqtt):
    def flood(count):
        for number in range(count):
            command = {"brightness": 1 + number % 255, "transition": 1}
            mqtt.publish(f"{ROOT}/ceiling/ch3/set", command, wait=False)
        catch_up(mqtt)
        return resident_mb(running.process)

    warm = flood(2000)
    assert flood(20_000) - warm < 3
    mqtt.publish(f"{ROOT}/ceiling/ch3/set", "51")
    expect_leds(mqtt, "ceiling", [0, 0, 0, 0.2])
