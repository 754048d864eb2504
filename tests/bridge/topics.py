"""Looks at the bridge `porch` through its topics."""

import json
import time

from pytest import approx

from tests.support.clock import eventually
from tests.support.picture import glows

ROOT = "ti_led/porch"
STATUS = f"{ROOT}/status"
# The rights that it asks for, and the filters that cover both.
OWN = "read and write ti_led/porch/#"
ANNOUNCEMENTS = "read and write homeassistant/+/ti_led_porch/+/config"
BOTH = ["ti_led/#", "homeassistant/#"]


def frames(mqtt, device):
    """Return the light that each simulated LED emits in each frame of its picture."""
    picture = eventually(lambda: mqtt.latest.get(f"{ROOT}/{device}/picture"))
    return [[glow**2.2 for glow in led] for led in glows(picture)]


def expect_leds(mqtt, device, expected):
    """Wait until the first LEDs emit these steady levels."""
    steady = [[approx(level, abs=0.012)] for level in expected]
    eventually(lambda: frames(mqtt, device)[: len(steady)] == steady)


def restart(daemon, mqtt):
    daemon.stop()
    mqtt.expect(STATUS, "offline")
    mqtt.latest.clear()
    daemon.start()
    mqtt.expect(STATUS, "online")


def catch_up(mqtt):
    """Return once the bridge has handled all that was sent to it so far."""
    topic = f"{ROOT}/shelf/pin14"

    def answered():
        # Asked again and again, since a broker whose queue is full drops the question.
        mqtt.publish(f"{topic}/get", "")
        time.sleep(0.02)
        return topic in mqtt.latest

    for _ in range(2):
        mqtt.latest.pop(topic, None)
        # A slow machine that counts coverage needs long for a flood's backlog.
        eventually(answered, 90)


def retained(listen):
    """Return what the broker keeps."""
    listener = listen()
    listener.close()
    return listener.latest


def announced(topics):
    return {
        topic: json.loads(text)
        for topic, text in list(topics.items())
        if topic.endswith("/config") and "/ti_led/ti_led_" not in topic and text
    }


def errors(caplog):
    return [record.getMessage() for record in caplog.records if record.levelname == "ERROR"]
