"""The bridge's manners as brokers and Home Assistant come and go."""

import signal
import time

import pytest

from tests.bridge.topics import (
    ROOT,
    STATUS,
    announced,
    expect_leds,
    frames,
    restart,
    retained,
)
from tests.support.clock import eventually


def test_sigterm_stops_it_cleanly_and_says_offline(running, mqtt, listen):
    assert retained(listen)[f"{ROOT}/shelf/status"] == "online"
    assert running.stop() == 0
    mqtt.expect(STATUS, "offline")
    after = retained(listen)
    assert (after[STATUS], after[f"{ROOT}/shelf/status"]) == ("offline", "offline")


def test_the_last_will_says_offline(running, mqtt, listen):
    running.stop(signal.SIGKILL)
    mqtt.expect(STATUS, "offline")
    assert retained(listen)[STATUS] == "offline"


def test_all_is_back_after_the_broker_restarts_empty(running, broker, mqtt, listen):
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "64")
    expect_leds(mqtt, "shelf", [0.25])
    before = dict(retained(listen))
    broker.stop()
    eventually(lambda: "was lost" in running.log)
    broker.start()
    again = listen()
    again.expect(STATUS, "online")
    assert retained(listen) == before
    again.publish(f"{ROOT}/shelf/ch0/set", "ON")
    again.publish(f"{ROOT}/shelf/ch1/set", "ON")
    expect_leds(again, "shelf", [0.25, 1])


def test_no_command_is_lost_while_thousands_of_lights_start(daemon, listen):
    daemon.config["devices"] = {"wall": {"chip": "tlc5941", "simulate": True, "chain": 210}}
    mqtt, lights = listen(STATUS), [f"ch{number}" for number in range(200)]
    daemon.start()
    mqtt.expect(STATUS, "online")
    for light in lights:
        mqtt.publish(f"{ROOT}/wall/{light}/set", "ON", wait=False)
        time.sleep(0.02)
    listen(f"{ROOT}/wall/{lights[-1]}").expect(f"{ROOT}/wall/{lights[-1]}", {"state": "ON"})
    daemon.stop()
    saved = daemon.saved()["wall"]["lights"]
    assert [light for light in lights if not saved.get(light, {}).get("on")] == []


def test_effects_and_the_automatic_backlight_run_without_a_broker(daemon, broker, mqtt, listen):
    daemon.config["devices"]["panel"] = panel = {"chip": "lp3936", "simulate": True}
    panel |= {"auto_dark_brightness": 20, "auto_bright_brightness": 20}
    daemon.start()
    mqtt.expect(STATUS, "online")
    mqtt.publish(f"{ROOT}/ceiling/ch3/set", {"effect": "blink_fast"})
    mqtt.publish(f"{ROOT}/panel/main_auto/set", "ON")
    mqtt.expect(f"{ROOT}/panel/main", {"brightness": 51})
    daemon.stop()
    broker.stop()

    panel |= {"auto_dark_brightness": 60, "auto_bright_brightness": 60}

    def brightness_after_a_run():
        starts = daemon.log.count("cannot be reached")
        daemon.start()
        eventually(lambda: daemon.log.count("cannot be reached") == starts + 1)
        # The backlight follows after 1.6 s, and the broker's first retry must pass without a word.
        time.sleep(2)
        assert (daemon.stop(), daemon.log.count("cannot be reached")) == (0, starts + 1)
        return daemon.saved()["panel"]["lights"]["main"]["brightness"]

    eventually(lambda: brightness_after_a_run() == 153)
    daemon.start()
    broker.start()
    again = listen()
    eventually(lambda: set(frames(again, "ceiling")[3]) == {0, 1})


@pytest.mark.parametrize("prefix", ["homeassistant", "ha/disc"])
def test_home_assistants_birth_is_answered_on_either_topic(daemon, mqtt, prefix):
    daemon.config["mqtt"]["discovery_prefix"] = prefix
    daemon.start()
    mqtt.expect(STATUS, "online")
    before = announced(mqtt.latest)
    for birth in ("homeassistant/status", f"{prefix}/status"):
        mqtt.latest.clear()
        mqtt.publish(birth, "online")
        mqtt.expect(STATUS, "online")
        assert announced(mqtt.latest) == before
        assert mqtt.json(f"{ROOT}/shelf/ch0")["state"] == "OFF"


def test_a_retained_command_is_not_obeyed_again(running, mqtt):
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "TOGGLE", retain=True)
    expect_leds(mqtt, "shelf", [1])
    restart(running, mqtt)
    mqtt.publish(f"{ROOT}/shelf/ch1/set", "ON")
    expect_leds(mqtt, "shelf", [1, 1])


def test_names_stay_text_and_ids_may_have_accents(daemon, mqtt):
    name = '<b>"Küche" & {{ 1 }} #1/+'
    lights = {"décor": {"channels": [0, 1, 2, 3], "name": name}}
    daemon.config["devices"] = {"é": {"chip": "tlc5923", "simulate": True, "lights": lights}}
    daemon.start()
    mqtt.expect(STATUS, "online")
    (config,) = [config for config in announced(mqtt.latest).values() if config["name"] == name]
    assert any("Küche" in text for text in list(mqtt.latest.values()) if "unique_id" in text)
    assert all(topic.isascii() for topic in announced(mqtt.latest))
    mqtt.publish(config["command_topic"], "ON")
    expect_leds(mqtt, "é", [1, 1, 1, 1, 0])


def test_a_missing_bus_leaves_the_other_devices_working(daemon, mqtt):
    daemon.config["devices"]["attic"] = {"chip": "lp3943", "i2c_bus": 9999}
    daemon.start()
    mqtt.expect(f"{ROOT}/attic/status", "offline")
    mqtt.publish(f"{ROOT}/attic/ch0/set", "ON")
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "ON")
    assert "/dev/i2c-9999 does not exist" in mqtt.json(f"{ROOT}/error")["error"]
    expect_leds(mqtt, "shelf", [1])
    assert daemon.log.count("attic is unavailable") == 1
