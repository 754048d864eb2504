"""Indicators, unused channels and the master, over plain MQTT and on the command line."""

import shutil

import pytest

from tests.bridge.topics import ROOT, announced, expect_leds, restart, retained
from tests.support.clock import eventually
from tests.support.stored import FIXTURES
from ti_led_bridge.cli import main
from ti_led_bridge.commands import test as command
from ti_led_bridge.config import load_config
from ti_led_core import Device

PANEL = f"{ROOT}/panel"
CH0 = "homeassistant/light/ti_led_porch/panel--ch0/config"
FILE = """
bridge: {id: porch, state_file: state.json}
devices:
  panel:
    chip: tlc5941
    simulate: true
    readback: true
    use: unused
    lights:
      ch0: {use: indicator, name: Door}
      ch1: {use: light}
      lamp: {type: rgb, channels: 2-4, use: unused}
    strips:
      gauge: {channels: 8-11, use: indicator}
    effects:
      town: {steps: [{color: random, hold: [5, 30]}, {brightness: 0, hold: 2.5-7.5}]}
      half: {pixels: {0-2: 255, 1: 40}}
"""


@pytest.fixture
def panel(daemon):
    section = {"chip": "tlc5941", "simulate": True, "gamma": 1}
    daemon.config["devices"] = {"panel": section}
    return section


@pytest.fixture
def file(tmp_path, broker, monkeypatch):
    monkeypatch.setattr("logging.disable", lambda _: None)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    path = tmp_path / "config.yaml"
    path.write_text(f"mqtt: {{host: 127.0.0.1, port: {broker.port}}}{FILE}")
    return path


def unloaded(mqtt):
    return [topic for topic, payload in mqtt.heard if "migrate_discovery" in payload]


def test_an_unused_light_leaves_the_broker_and_a_command_is_told_why(
    panel, daemon, here, mqtt, listen
):
    bridge = here({"mqtt.stale_topics.GRACE_S": 0})
    assert {CH0, f"{PANEL}/ch0"} <= retained(listen).keys()
    panel["lights"] = {"ch0": {"use": "unused"}}
    daemon.write_config()
    bridge.reload(load_config(daemon.config_file))
    eventually(lambda: not {CH0, f"{PANEL}/ch0"} & retained(listen).keys())
    for topic, payload in (
        (f"{PANEL}/ch0/set", "ON"),
        (f"{PANEL}/set", {"ch0": "ON", "ch1": "ON"}),
    ):
        mqtt.publish(topic, payload)
        mqtt.expect(f"{ROOT}/error", {"topic": topic})
        assert "ch0 is unused" in mqtt.json(f"{ROOT}/error")["error"]
    expect_leds(mqtt, "panel", [0, 0])


def test_the_master_and_a_new_indicator_go_through_restarts(panel, running, mqtt):
    mqtt.publish(f"{PANEL}/set", {"master": 40, "ch0": "ON", "ch1": 51})
    expect_leds(mqtt, "panel", [0.4, 0.08])
    panel["lights"] = {"ch0": {"use": "indicator"}}
    for _ in range(2):
        restart(running, mqtt)
        mqtt.expect(f"{PANEL}/master", "40")
        expect_leds(mqtt, "panel", [0.4, 0.08])
        assert (unloaded(mqtt), mqtt.json(CH0)["entity_category"]) == ([CH0], "config")
    mqtt.publish(f"{PANEL}/master/set", "0")
    assert "1 to 100" in mqtt.json(f"{ROOT}/error")["error"]
    mqtt.publish(f"{PANEL}/master/set", "100")
    expect_leds(mqtt, "panel", [1, 0.2])


def test_a_new_use_is_repeated_after_one_birth_only(panel, running, mqtt):
    panel["lights"] = {"ch0": {"use": "indicator"}}
    for _ in range(2):
        restart(running, mqtt)
    for _ in range(2):
        del mqtt.latest[f"{ROOT}/status"]
        mqtt.publish("homeassistant/status", "online")
        mqtt.expect(f"{ROOT}/status", "online")
        assert (unloaded(mqtt), mqtt.json(CH0)["entity_category"]) == ([CH0, CH0], "config")


def test_pixels_take_ranges(panel, here, mqtt):
    panel["strips"] = {"bar": {"channels": "0-5"}}
    here()
    mqtt.publish(f"{PANEL}/bar/set", {"state": "ON", "pixels": {"0-5": 0, "1-4": 255, "2": 51}})
    expect_leds(mqtt, "panel", [0, 1, 0.2, 1, 1, 0])
    mqtt.publish(f"{PANEL}/bar/set/pixels", {"4-6": 255})
    assert "from 0 to 5, not '6'" in mqtt.json(f"{ROOT}/error")["error"]


def test_a_stored_use_master_and_darkened_backlight_open(panel, daemon, here, mqtt):
    panel |= {"chip": "lp3936", "white_current_ma": 25.5, "auto_dark_brightness": 0}
    fixtures = {
        "": "state-file-v4-master",
        ".overlay": "overlay-v2-use",
        ".topics": "topic-list-v1-indicators",
    }
    for suffix, name in fixtures.items():
        shutil.copy(FIXTURES / f"{name}.json", f"{daemon.state_file}{suffix}")
    here()
    mqtt.expect(f"{PANEL}/master", "40")
    # The simulated room is lit, so the backlight comes on again.
    mqtt.expect(f"{PANEL}/main", {"state": "ON"})
    lights = {
        config["state_topic"]: config.get("entity_category")
        for topic, config in announced(mqtt.latest).items()
        if "/light/" in topic
    }
    assert (lights, unloaded(mqtt)) == ({f"{PANEL}/main": "config", f"{PANEL}/sub": None}, [])
    mqtt.publish("homeassistant/status", "online")
    eventually(lambda: unloaded(mqtt) == [CH0.replace("ch0", "main")])


def test_check_shows_indicators_and_unused_channels(file, capfd):
    assert main(["check", str(file)]) == 0
    lines = {" ".join(line.split()) for line in capfd.readouterr().out.splitlines()}
    assert lines >= {
        "ch0 mono light on 0 (indicator): Door",
        "ch1 mono light on 1: Channel 1",
        "gauge mono strip of 4 pixels (indicator): Gauge",
        "master number: Master",
        "Unused: lamp, on channels 2-4",
        "Unused: channels 5-7, 12-15",
    }


def test_test_skips_unused_channels_unless_they_are_named(file, capfd, monkeypatch):
    def with_only_the_used_leds(*arguments):
        device = Device(*arguments)
        device.simulator.open_leds |= device.settings.unused_channels
        return device

    monkeypatch.setattr(command, "Device", with_only_the_used_leds)
    arguments = ["test", "--config", str(file), "--seconds", "0"]
    assert main(arguments) == 0
    output = capfd.readouterr().out
    assert ("Skipped as unused: channels 2-7, 12-15." in output, "[6/6]" in output) == (True, True)
    assert main([*arguments, "--channel", "3"]) == 1
    assert "[1/1] channel 3: lamp green, unused\n  Fault: LED fault" in capfd.readouterr().out
    assert main([*arguments, "--channel", "16"]) == 1
    assert "panel has no light on channel 16" in capfd.readouterr().err


def test_an_export_gives_the_same_lights_and_effects(file, capfd):
    def read():
        settings = load_config(file).devices["panel"]
        assert main(["export", str(file)]) == 0
        return settings.entities, settings.unused, settings.named_effects, capfd.readouterr().out

    before = read()
    file.write_text(before[-1])
    assert read() == before
