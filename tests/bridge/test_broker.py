"""The bridge's manners as brokers and Home Assistant come and go."""

import json
import signal
import time

from tests.bridge.porch import ROOT, STATUS, catch_up, expect_leds, frames, restart, retained
from tests.support.clock import eventually


def announced(topics):
    return {
        topic: json.loads(text)
        for topic, text in topics.items()
        if topic.startswith("homeassistant/") and topic.endswith("/config")
    }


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
        # The ADC needs 0.4 s, and the first retry of the broker must pass without a word.
        time.sleep(1.5)
        assert (daemon.stop(), daemon.log.count("cannot be reached")) == (0, starts + 1)
        return daemon.saved()["panel"]["lights"]["main"]["brightness"]

    eventually(lambda: brightness_after_a_run() == 153)
    daemon.start()
    broker.start()
    again = listen()
    eventually(lambda: set(frames(again, "ceiling")[3]) == {0, 1})


def test_home_assistants_birth_message_is_answered(running, mqtt):
    before = announced(mqtt.latest)
    mqtt.latest.clear()
    mqtt.publish("homeassistant/status", "online")
    mqtt.expect(STATUS, "online")
    assert announced(mqtt.latest) == before
    assert mqtt.json(f"{ROOT}/shelf/ch0")["state"] == "OFF"


def test_a_retained_command_is_not_obeyed_again(running, mqtt):
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "TOGGLE", retain=True)
    expect_leds(mqtt, "shelf", [1])
    restart(running, mqtt)
    mqtt.publish(f"{ROOT}/shelf/ch1/set", "ON")
    expect_leds(mqtt, "shelf", [1, 1])


def test_stale_topics_are_cleared_and_other_bridges_keep_theirs(running, make_daemon, mqtt, listen):
    make_daemon("porch_2").start()
    mqtt.expect("ti_led/porch_2/status", "online")
    theirs = {key: it for key, it in retained(listen).items() if "porch_2" in key}
    del running.config["devices"]["ceiling"]
    running.config["devices"]["shelf"] = running.config["devices"]["shelf"] | {
        "outputs": [],
        "lights": {"pair": {"channels": [0, 1]}},
    }
    running.stop()
    running.state_file.unlink(missing_ok=True)
    restart(running, mqtt)
    catch_up(mqtt)

    left = retained(listen)
    assert theirs.items() <= left.items()
    entities = {"pair", "pin14", "picture", *(f"ch{it}" for it in (*range(2, 14), 15))}
    states = {STATUS, *(f"{ROOT}/shelf/{it}" for it in ("status", *entities))}
    assert {key for key in left if key.startswith(f"{ROOT}/")} == states
    assert len(announced(left)) - len(announced(theirs)) == len(entities)


def test_a_change_of_base_topic_and_prefix_leaves_nothing_behind(running, mqtt, listen):
    running.stop()
    running.config["mqtt"] |= {"base_topic": "house/leds", "discovery_prefix": "ha"}
    running.start()
    mqtt.expect("house/leds/porch/status", "online")
    eventually(lambda: {key.split("/")[0] for key in retained(listen)} == {"house", "ha"})


def test_names_stay_text_and_ids_may_have_accents(daemon, mqtt):
    name = '<b>"Küche" & {{ 1 }} #1/+'
    lights = {"décor": {"channels": [0, 1, 2, 3], "name": name}}
    daemon.config["devices"] = {"é": {"chip": "tlc5923", "simulate": True, "lights": lights}}
    daemon.start()
    mqtt.expect(STATUS, "online")
    (config,) = [it for it in announced(mqtt.latest).values() if it["name"] == name]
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
