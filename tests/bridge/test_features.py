"""Strips, the everyday controls and the button, from their announcement to the LEDs."""

import time

import pytest

from tests.bridge.topics import ROOT, STATUS, announced, catch_up, expect_leds, frames, restart
from tests.support.clock import eventually
from tests.support.daemon import resident_mb
from tests.support.ddp import Sender, free_udp_port, packet


@pytest.fixture
def port():
    return free_udp_port()


@pytest.fixture
def hall(daemon, mqtt, port):
    """Start the bridge with a device `hall`, and give its announcements by entity ID."""
    daemon.config["devices"]["shelf"] = daemon.config["devices"]["shelf"] | {
        "inverted": [6],
        "lights": {"a": {"type": "rgb", "channels": "0-2"}},
    }
    daemon.config["devices"]["hall"] = {
        "chip": "tlc5941",
        "simulate": True,
        "gamma": 1,
        # 20 mA an output.
        "r_iref": 1953,
        "max_current_ma": 100,
        "lights": {"ch10": {"minimum": 20}, "ch11": {"transition": 1000}},
        "strips": {
            "bar": {"channels": "0-3"},
            "arc": {
                "type": "rgb",
                "channels": "4-9",
                "order": "grb",
                "ddp": {"port": port, "listen": "127.0.0.1"},
            },
        },
    }
    daemon.start()
    mqtt.expect(STATUS, "online")
    found = announced(mqtt.latest).items()
    return {key.split("--")[1].split("/")[0]: it for key, it in found if "/hall--" in key}


def test_a_strip_is_a_gauge_and_a_sign_and_stays_one(hall, daemon, mqtt):
    level, speed = hall["bar_level"], hall["bar_speed"]
    assert (level["min"], level["max"], level["step"], speed["min"]) == (0, 100, 0.01, 10)
    assert {"chase", "rainbow", "stream"} <= set(hall["arc"]["effect_list"])
    assert {"rainbow", "stream"}.isdisjoint(hall["bar"]["effect_list"])
    assert hall["arc"]["ti_led"] == {"type": "rgb", "pixels": [[5, 4, 6], [8, 7, 9]], "strip": True}
    assert "ch0" not in hall

    mqtt.publish(hall["bar"]["command_topic"], "ON")
    mqtt.publish(level["command_topic"], "62.5")
    expect_leds(mqtt, "hall", [1, 1, 0.5, 0])
    mqtt.publish(hall["bar_reverse"]["command_topic"], "ON")
    mqtt.publish(f"{ROOT}/hall/arc/set/pixels", '["#ff0000", [0, 51, 0]]')
    for _ in range(2):
        expect_leds(mqtt, "hall", [0, 0.5, 1, 1, 0, 1, 0, 0.2, 0, 0])
        mqtt.expect(level["state_topic"], "62.5")
        mqtt.expect(f"{ROOT}/hall/arc", {"effect": "pixels", "pixels": [[255, 0, 0], [0, 51, 0]]})
        if "Stopped" not in daemon.log:
            restart(daemon, mqtt)


def test_minimum_transition_budget_inversion_timer_and_identify(hall, mqtt):
    def leds(device="hall"):
        return [led[0] for led in frames(mqtt, device)]

    mqtt.publish(f"{ROOT}/hall/set", {"ch10": 1, "ch11": "ON"})
    eventually(lambda: leds()[10:12] == pytest.approx([0.2, 0], abs=0.03))
    mqtt.publish(f"{ROOT}/hall/set", {"ch10": 0, "ch11": 0, "bar": "ON", "arc": "ON"})
    mqtt.expect(hall["limiting"]["state_topic"], "ON")
    eventually(lambda: leds()[:10] == pytest.approx([0.5] * 10, abs=0.012))

    assert leds("shelf")[6] == 0
    mqtt.publish(f"{ROOT}/shelf/ch6/set", {"brightness": 64, "on_time": 1})
    eventually(lambda: leds("shelf")[6] == pytest.approx(0.25, abs=0.012))
    mqtt.expect(f"{ROOT}/shelf/ch6", {"state": "OFF"})
    eventually(lambda: leds("shelf")[6] == 0)

    button = hall["identify"]
    assert (button["device_class"], "state_topic" in button) == ("identify", False)
    mqtt.publish(button["command_topic"], "PRESS")
    eventually(lambda: sorted(leds())[-2:] == [0, 1])
    assert not {f"{ROOT}/hall/identify", f"{ROOT}/error"} & mqtt.latest.keys()


@pytest.mark.usefixtures("hall")
def test_any_published_state_can_be_sent_back(mqtt):
    commands = {
        "shelf": {"a": {"color": "#ffaa5a", "brightness": 200}, "ch3": 20, "ch4": 200},
        "hall": {
            "bar": {"pixels": [9, 0, 200]},
            "arc": {"effect": "chase"},
            "ch12": {"blink": {"period": 3}},
        },
    }
    states = {}
    for device, command in commands.items():
        mqtt.publish(f"{ROOT}/{device}/set", command)
        for key in command:
            mqtt.expect(topic := f"{ROOT}/{device}/{key}", {"state": "ON"})
            states[topic] = mqtt.json(topic)
    assert len(states[f"{ROOT}/shelf/a"]["output_color"]) == 3
    for topic in states:
        mqtt.publish(f"{topic}/set", {"state": "OFF", "brightness": 7})
        mqtt.expect(topic, {"state": "OFF"})
    for topic, state in states.items():
        mqtt.publish(f"{topic}/set", state)
    eventually(lambda: {topic: mqtt.json(topic) for topic in states} == states)
    assert f"{ROOT}/error" not in mqtt.latest


@pytest.mark.usefixtures("hall")
def test_a_flood_of_ddp_leaves_memory_states_disk_and_commands_alone(daemon, mqtt, port):
    mqtt.publish(f"{ROOT}/hall/arc/set/effect", "stream")
    eventually(daemon.state_file.exists)
    written, heard = daemon.state_file.stat().st_mtime_ns, len(mqtt.heard)

    def flood(seconds):
        for step in range(round(seconds * 100)):
            sender.send(*(packet([step % 256, it, 0] * 2) for it in range(100)))
            time.sleep(0.01)

    with Sender(port) as sender:
        flood(0.5)
        warm = resident_mb(daemon.process)
        flood(2)
        assert resident_mb(daemon.process) - warm < 2
        assert daemon.state_file.stat().st_mtime_ns == written
        # The white that it shows before the first packet is over the budget, and the stream is not.
        news = [it for it in mqtt.heard[heard:] if it[0] != f"{ROOT}/hall/picture"]
        assert news in ([], [(f"{ROOT}/hall/limiting", "OFF")])

        mqtt.publish(f"{ROOT}/hall/ch12/set", "ON")
        eventually(lambda: flood(0.1) or mqtt.json(f"{ROOT}/hall/ch12")["state"] == "ON")
        catch_up(mqtt)
        sender.send(packet([1] * 3, offset=6))
        mqtt.publish(f"{ROOT}/hall/status/get", "")
    counts = mqtt.json(f"{ROOT}/hall/status/diagnostics")["ddp"]["arc"]
    assert counts["accepted"] > 1000
    eventually(lambda: "arc ignores DDP packets from 127.0.0.1, which lie outside" in daemon.log)
