"""Kills the broker, the bridge or Home Assistant, each a process, at each step of either move.

They take minutes, so only `scripts/test --kills` runs them.
"""

import signal
import sys

import pytest

from tests.home_assistant.hass_driver import HassProcess
from tests.support.clock import eventually
from tests.support.daemon import Daemon

SHELF = {
    "chip": "tlc5941",
    "simulate": True,
    "lights": {"lamp": {"type": "rgb", "channels": [1, 2, 3]}},
    "strips": {"strip_left": {"channels": "8-11"}},
}
LIGHT = "light.shelf_channel_0"
MOVES = ["some entities moved", "device moved"]
SAVES = [
    f"saved core.{store}" for store in ("config_entries", "entity_registry", "device_registry")
]
TELLING = ["before owner", "after owner"]
STEPS = {
    "adopt": [*MOVES, *SAVES, *TELLING],
    "hand_back": ["saved ti_led.hand_backs", *MOVES, *SAVES, *TELLING],
}
CASES = [
    (move, step, victim)
    for move, steps in STEPS.items()
    for step in steps
    for victim in ("broker", "bridge", "Home Assistant")
]


def summary(seen):
    """Return what must never change, and whether every entity that is enabled works."""
    entities = seen["entities"]
    platform = "ti_led" if seen["adopted"] else "mqtt"
    return {
        "kept": {key: entity["kept"] for key, entity in entities.items()},
        "devices": seen["devices"],
        "on_other_platform": [
            key for key, entity in entities.items() if entity["platform"] != platform
        ],
        "dead": [
            key
            for key, entity in entities.items()
            if not entity["kept"][-1] and entity["state"] in (None, "unavailable")
        ],
    }


def expect(hass, wanted):
    eventually(lambda: summary(hass.do("snapshot")), 40, check=lambda seen: seen == wanted)


def works(hass):
    """A command and its state make the round, which also brings what was published before."""

    def state():
        return hass.do("snapshot")["entities"][LIGHT]["state"]

    wanted = {"on": "off", "off": "on"}[eventually(lambda: {state()} & {"on", "off"}).pop()]
    hass.do("toggle", LIGHT)
    eventually(lambda: state() == wanted)


@pytest.fixture
def machines(broker, tmp_path):
    bridge = Daemon(tmp_path / "pi", broker.port, {"shelf": SHELF}).start()
    hass = HassProcess(tmp_path / "hass", broker.port).start()
    yield broker, bridge, hass
    hass.kill()
    bridge.stop()
    # pytest shows it if the test failed.
    sys.stderr.write(hass.log.read_text())


def is_whole(seen):
    # Nine channels, the lamp, a strip with three controls, 16 trims, the picture and the button.
    return seen["offers"] and len(seen["entities"]) == 33 and not summary(seen)["dead"]


@pytest.mark.parametrize(("move", "step", "victim"), CASES)
def test_every_entity_ends_up_once_under_its_old_id(machines, move, step, victim):
    broker, bridge, hass = machines
    eventually(lambda: is_whole(hass.do("snapshot")), 60)
    hass.do("personalise", LIGHT)
    before = summary(hass.do("snapshot"))
    if move == "hand_back":
        hass.do("adopt")
        expect(hass, before)
        hass.do("save")

    assert hass.do(move, stop_at=step) == step
    if victim == "Home Assistant":
        hass.kill()
        hass.start()
    elif victim == "bridge":
        bridge.stop(signal.SIGKILL)
        hass.write()
        eventually(lambda: hass.do("snapshot")["adopted"] == (move == "adopt"))
        bridge.start()
    else:
        # It keeps nothing on disk, so it also forgets all that was retained.
        broker.process.kill()
        broker.stop()
        hass.write()
        eventually(lambda: hass.do("snapshot")["adopted"] == (move == "adopt"))
        broker.start()
    # Until Home Assistant has read up to the kill, its entities may only seem to work.
    eventually(lambda: hass.do("echo"), 60)

    for _ in range(2):
        expect(hass, before)
        works(hass)
    # Where Home Assistant forgot the move, the user repeats it. The way back must be open too.
    if hass.do("snapshot")["adopted"]:
        hass.do("hand_back")
    else:
        eventually(lambda: hass.do("snapshot")["offers"])
        hass.do("adopt")
    expect(hass, before)
    works(hass)
    assert "Traceback" not in hass.log.read_text() + bridge.log
