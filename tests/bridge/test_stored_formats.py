"""What a released bridge stored opens whole."""

import pytest

from tests.bridge.topics import ROOT, STATUS, announced, expect_leds, restart, retained
from tests.support.clock import eventually
from tests.support.stored import FIXTURES, HALL, LIMIT, StoredBridge, levels
from ti_led_bridge.config import load_config

CHIP = f"{ROOT}/hall"


@pytest.fixture
def stored(tmp_path, broker):
    bridge = StoredBridge(tmp_path / "stored", broker.port)
    yield bridge
    bridge.stop()
    assert [it for it in bridge.log.splitlines() if not it.startswith("INFO")] == []


def test_the_lights_come_back_as_they_were_at_each_start(stored, mqtt):
    def expect_all():
        expect_leds(mqtt, "hall", levels(HALL))
        mqtt.expect(f"{CHIP}/lamp", {"brightness": 153, "color": {"r": 255, "g": 0, "b": 255}})
        mqtt.expect(f"{CHIP}/stairs", {"state": "ON", "effect": "Night"})
        numbers = ("stairs_level", "dot_correction3", "dot_correction6")
        assert [mqtt.json(f"{CHIP}/{it}") for it in numbers] == [50, 40, 21]

    stored.start()
    expect_all()
    # The second start reads what the first has migrated.
    restart(stored, mqtt)
    expect_all()

    mqtt.publish(f"{CHIP}/set", {"stairs_level": 100, "top_step": "OFF"})
    changed = dict.fromkeys(range(16, 20), 0.2 * LIMIT) | dict.fromkeys(range(24, 28), 0)
    expect_leds(mqtt, "hall", levels(HALL | changed))


def test_the_chip_stays_adopted_and_is_announced_with_its_changes_once_released(stored, mqtt):
    stored.start()
    mqtt.expect(STATUS, "online")
    expect_leds(mqtt, "hall", levels(HALL))
    assert announced(mqtt.latest) == {}

    def lights():
        found = announced(mqtt.latest).items()
        return {it["unique_id"]: it["name"] for topic, it in found if "/light/" in topic}

    mqtt.publish(f"{CHIP}/status/owner", "null", retain=True)
    # The file's `spare` was deleted, which freed channels 8 and 9.
    names = {f"ch{it}": f"Channel {it}" for it in (*range(3, 16), *range(28, 32))}
    names |= {"lamp": "Reading lamp", "stairs": "Stairs", "top_step": "Top step"}
    eventually(lambda: len(lights()) >= len(names))
    assert lights() == {f"ti_led_porch--hall--{key}": it for key, it in names.items()}


def test_the_listed_topics_of_a_chip_that_has_gone_are_cleared(stored, mqtt, listen):
    # The broker has no announcement or description of it, so only the list names this topic.
    mqtt.publish(f"{CHIP}/top_step", "OFF", retain=True)
    stored.config_file.write_text(stored.config_file.read_text().replace("hall:", "attic:"))
    stored.start()
    mqtt.expect(f"{CHIP}/top_step", "")
    assert f"{CHIP}/top_step" not in retained(listen)


def test_a_configuration_with_strips_opens_whole():
    devices = load_config(FIXTURES / "bridge-config-v1-strips.yaml").devices
    stairs, panel = devices["stairs"], devices["panel"]
    steps, arc = stairs.entities["steps"].light, stairs.entities["arc"].light
    assert (steps.channels, steps.strip.sweep_s) == (tuple(range(13, -1, -1)), 0.15)
    assert (steps.transition_s, steps.floor, stairs.values["max_current_ma"]) == (0.5, 0.01, 300)
    assert (arc.pixels[0], arc.strip.stream.port) == ((16, 15, 17), 4049)
    desk = panel.entities["desk"].light
    assert panel.values["address"] == 0x61
    assert (desk.warm_kelvin, desk.constant_brightness) == (2200, True)


def test_a_configuration_with_inputs_days_and_uses_opens_whole():
    hall = load_config(FIXTURES / "bridge-config-v1-inputs.yaml").devices["hall"]
    motion, switched = hall.entities["stairs"].light.motion, hall.entities["ch0"].light
    assert (hall.entities["bottom"].input.gpio, motion.hold_s, motion.only_if) == (24, 120, "night")
    assert (list(switched.buttons), switched.on_effect) == (["wall"], "day")
    assert (bool(hall.entities["ch1"].category), list(hall.unused)) == (True, ["ch2"])
    assert tuple(hall.place) == ((52.5, 13.4), "Europe/Berlin")
