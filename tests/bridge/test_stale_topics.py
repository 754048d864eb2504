"""What an earlier configuration left on the broker is cleared."""

import json
import shutil
import signal
import time

import pytest

from tests.bridge.topics import ROOT, STATUS, announced, catch_up, restart, retained
from tests.support.broker import dynamic_security
from tests.support.clock import eventually
from tests.support.daemon import ROOT as PROJECT
from ti_led_bridge.mqtt.stale_topics import GRACE_S

CHAIN = {"chip": "tlc5941", "simulate": True, "chain": 256}


def own(listen):
    return {key for key in retained(listen) if key.startswith(f"{ROOT}/") or "_porch/" in key}


def test_stale_topics_go_and_other_bridges_keep_theirs(running, make_daemon, mqtt, listen):
    make_daemon("porch_2").start()
    mqtt.expect("ti_led/porch_2/status", "online")
    theirs = {key: text for key, text in retained(listen).items() if "porch_2" in key}
    del running.config["devices"]["ceiling"]
    running.config["devices"]["shelf"] = running.config["devices"]["shelf"] | {
        "outputs": [],
        "lights": {"pair": {"channels": [0, 1]}},
    }
    restart(running, mqtt)

    lights = {"pair", *(f"ch{number}" for number in (*range(2, 14), 15))}
    entities = {*lights, "pin14", "picture", "master"}
    states = {
        STATUS,
        *(f"{ROOT}/shelf/{levels}" for levels in ("status", "status/condition", *entities)),
    }
    configs = {*entities, "identify", "the description"}
    eventually(lambda: len(own(listen)) == len(states) + len(configs))
    left = retained(listen)
    assert theirs.items() <= left.items()
    assert {key for key in left if key.startswith(f"{ROOT}/")} == states


def test_topics_that_were_announced_while_the_list_could_not_be_saved_go_too(daemon, mqtt, listen):
    obstacle = daemon.config_file.with_name("state.json.topics.new")
    obstacle.mkdir(parents=True)
    daemon.start()
    mqtt.expect(STATUS, "online")
    obstacle.rmdir()
    del daemon.config["devices"]["ceiling"]
    restart(daemon, mqtt)
    eventually(lambda: not [topic for topic in own(listen) if "ceiling" in topic])


def test_a_change_of_base_topic_and_prefix_leaves_nothing_behind(running, mqtt, listen):
    running.stop()
    running.config["mqtt"] |= {"base_topic": "house/leds", "discovery_prefix": "ha"}
    running.start()
    mqtt.expect("house/leds/porch/status", "online")
    eventually(lambda: {key.split("/")[0] for key in retained(listen)} == {"house", "ha"})


@pytest.mark.slow
def test_the_longest_chain_goes_though_the_brokers_queue_is_shorter(daemon, listen):
    status = listen(STATUS)
    daemon.config["devices"] = {"a": CHAIN | {"chain": 1}, "z": CHAIN}
    daemon.start()
    status.expect(STATUS, "online")
    last = listen("homeassistant/number/ti_led_porch/z--dot_correction4095/config")
    assert announced(last.latest)
    del daemon.config["devices"]["z"]
    restart(daemon, status)
    eventually(lambda: not announced(last.latest))
    eventually(lambda: not retained(lambda: listen(f"{ROOT}/z/#")))
    assert not any("/z--" in topic for topic in retained(listen))


def test_what_a_killed_bridge_has_just_announced_is_cleared(running, mqtt, listen):
    running.stop(signal.SIGKILL)
    del running.config["devices"]["ceiling"]
    restart(running, mqtt)
    eventually(lambda: not any("ceiling" in topic for topic in own(listen)))
    topic_list = running.state_file.with_name("state.json.topics")
    eventually(lambda: set(json.loads(topic_list.read_text())["topics"]) == own(listen))


def test_another_bridge_with_this_id_and_other_topics_keeps_them(
    running, make_daemon, mqtt, listen
):
    running.stop()
    before, other = own(listen), make_daemon("other")
    other.config["bridge"]["id"] = "porch"
    other.config["mqtt"]["base_topic"] = "attic"
    other.config["devices"] = {"loft": {"chip": "lp3943", "simulate": True}}
    other.start()
    mqtt.expect("attic/porch/status", "online")
    time.sleep(GRACE_S)
    assert before <= own(listen)


def test_a_copied_card_with_a_new_id_leaves_the_originals_topics(
    running, make_daemon, mqtt, listen
):
    topic_list = running.state_file.with_name("state.json.topics")
    before, copy = own(listen), make_daemon("porch_2")
    shutil.copy(topic_list, copy.state_file.parent)
    copy.start()
    mqtt.expect("ti_led/porch_2/status", "online")
    assert own(listen) == before


def test_version_1_of_the_list_opens(daemon, mqtt, listen):
    gone = f"{ROOT}/attic/ch0"
    mqtt.publish(gone, "OFF", retain=True)
    topic_list = daemon.state_file.with_name("state.json.topics")
    shutil.copy(PROJECT / "tests/fixtures/topic-list-v1.json", topic_list)
    daemon.start()
    mqtt.expect(STATUS, "online")
    eventually(lambda: gone not in retained(listen))


def test_a_state_is_cleared_only_when_its_entity_has_had_time_to_go(running, mqtt):
    running.config["devices"]["ceiling"] = running.config["devices"]["ceiling"] | {
        "strips": {"a": {"channels": "3-6"}}
    }
    began = time.monotonic()
    restart(running, mqtt)
    mqtt.expect(f"{ROOT}/ceiling/ch3", "")
    assert time.monotonic() - began > GRACE_S
    cleared = [topic for topic, text in mqtt.heard if "ch3" in topic and not text]
    assert cleared == [
        "homeassistant/light/ti_led_porch/ceiling--ch3/config",
        f"{ROOT}/ceiling/ch3",
    ]


class TestDynamicSecurity:
    @pytest.fixture
    def guard(self, tmp_path):
        rights = ["ti_led/#", "homeassistant/#"]
        return dynamic_security(tmp_path, subscribe=rights, publish=rights)

    def test_the_usual_rights_are_enough(self, daemon, broker, mqtt, listen):
        daemon.config["mqtt"]["port"] = broker.guarded_port
        daemon.start()
        mqtt.expect(STATUS, "online")
        catch_up(mqtt)
        assert any("ceiling" in topic for topic in own(listen))
        del daemon.config["devices"]["ceiling"]
        restart(daemon, mqtt)
        eventually(lambda: not any("ceiling" in topic for topic in own(listen)))
        assert "ERROR" not in daemon.log
