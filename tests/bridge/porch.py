"""Looks at the bridge `porch` through its topics."""

from pytest import approx

from tests.support.clock import eventually
from tests.support.picture import glows

ROOT = "ti_led/porch"
STATUS = f"{ROOT}/status"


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
    for _ in range(2):
        mqtt.latest.pop(f"{ROOT}/shelf/pin14", None)
        mqtt.publish(f"{ROOT}/shelf/pin14/get", "")
        eventually(lambda: f"{ROOT}/shelf/pin14" in mqtt.latest)


def retained(listen):
    return listen().latest
