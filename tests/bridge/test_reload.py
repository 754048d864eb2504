"""SIGHUP saves the state, and reads the configuration again."""

import copy
import signal

import pytest

from tests.bridge.integration import Integration
from tests.bridge.topics import ROOT, STATUS, announced, expect_leds, retained
from tests.support.broker import Broker, Listener
from tests.support.clock import eventually
from ti_led_bridge.config import load_config
from ti_led_core.remote import Owner

NO_GRACE = {"mqtt.stale_topics.GRACE_S": 0}


@pytest.fixture
def devices(daemon):
    daemon.config["devices"] = copy.deepcopy(daemon.config["devices"])
    return daemon.config["devices"]


def reload(bridge, daemon):
    daemon.write_config()
    bridge.reload(load_config(daemon.config_file))


def test_sighup_saves_and_reloads_and_a_bad_file_changes_nothing(devices, running, mqtt):
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "ON")
    mqtt.expect(f"{ROOT}/shelf/ch0", {"state": "ON"})
    devices["shelf"] |= {"limit": 50, "gama": 1}
    running.write_config()
    running.process.send_signal(signal.SIGHUP)
    eventually(lambda: "Not reloaded" in running.log)
    assert "line 1: devices.shelf.gama" in running.log
    assert running.saved()["shelf"]["lights"]["ch0"]["on"]
    expect_leds(mqtt, "shelf", [1])

    del devices["shelf"]["gama"]
    running.write_config()
    running.process.send_signal(signal.SIGHUP)
    expect_leds(mqtt, "shelf", [0.5])
    assert "offline" not in [text for _, text in mqtt.heard]
    assert (running.stop(), running.log.count("Connected")) == (0, 1)


def test_chips_come_and_go_and_one_that_returns_has_its_state(devices, daemon, here, mqtt, listen):
    bridge = here(NO_GRACE)
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "64")
    expect_leds(mqtt, "shelf", [0.25])
    bridge.save()
    shelf, devices["attic"] = devices.pop("shelf"), {"chip": "tlc5923", "simulate": True}
    reload(bridge, daemon)
    mqtt.expect(f"{ROOT}/shelf/status/condition", "")
    eventually(lambda: not any("shelf" in it for it in retained(listen)))
    mqtt.publish(f"{ROOT}/attic/ch0/set", "ON")
    expect_leds(mqtt, "attic", [1])
    devices["shelf"] = shelf
    reload(bridge, daemon)
    expect_leds(mqtt, "shelf", [0.25])


def test_a_chip_that_is_added_with_an_owner_is_never_announced(devices, daemon, here, mqtt):
    bridge, attic = here(), Integration(mqtt, "attic")
    mqtt.publish(attic.topics.owner, Owner("entry").to_payload(), retain=True)
    devices["attic"] = {"chip": "tlc5923", "simulate": True}
    reload(bridge, daemon)
    assert attic.description.owner == "entry"
    assert not [topic for topic, text in mqtt.heard if "/attic--" in topic and text]


def test_a_reload_opens_and_closes_the_remote_settings(daemon, here, ceiling):
    bridge = here()
    for allowed in (True, False):
        daemon.config["bridge"]["remote_settings"] = allowed
        reload(bridge, daemon)
        eventually(lambda: ceiling.description.remote_settings == allowed)  # noqa: B023


def test_a_new_base_topic_or_broker_is_followed_with_the_lights_on(
    daemon, here, mqtt, listen, tmp_path, at_end
):
    bridge = here(NO_GRACE)
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "64")
    expect_leds(mqtt, "shelf", [0.25])
    eventually(daemon.state_file.with_name("state.json.topics").exists)
    daemon.config["mqtt"]["base_topic"] = "leds"
    reload(bridge, daemon)
    mqtt.expect(f"{ROOT}/shelf/status", "")
    eventually(lambda: {it.split("/")[0] for it in retained(listen)} == {"leds", "homeassistant"})

    (tmp_path / "other").mkdir()
    other = Broker(tmp_path / "other").start()
    at_end(other.stop)
    there = Listener(other.port)
    at_end(there.close)
    daemon.config["mqtt"] = {"host": "127.0.0.1", "port": other.port}
    reload(bridge, daemon)
    mqtt.expect("leds/porch/status", "offline")
    there.expect(STATUS, "online")
    expect_leds(there, "shelf", [0.25])
    assert announced(there.latest).keys() == announced(mqtt.latest).keys()
