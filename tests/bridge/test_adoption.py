"""A chip is MQTT discovery's or the integration's, and never both's."""

import json
import os
import shutil
import signal

import pytest

from tests.bridge.integration import Integration
from tests.bridge.topics import ROOT, STATUS, announced, expect_leds, restart, retained
from tests.support.broker import acl_file
from tests.support.clock import eventually
from tests.support.daemon import ROOT as PROJECT
from tests.support.daemon import ti_led
from ti_led_bridge.config import load_config
from ti_led_bridge.errors import BridgeError
from ti_led_bridge.mqtt.one_shot import clear_retained, release
from ti_led_bridge.storage.owners import read_owners
from ti_led_core import Fault, __version__
from ti_led_core.remote import ChipTopics, Description, History, Owner
from ti_led_core.setups import Stored, canonical


def offered(topics, device_id="ceiling"):
    return {key: config for key, config in announced(topics).items() if f"/{device_id}--" in key}


def test_the_description_gives_the_entities_that_discovery_has(daemon, here, mqtt, ceiling):
    daemon.config["mqtt"] |= {"username": "leds", "password": "hunter2"}
    here()
    description = ceiling.description
    assert (description.bridge_version, description.owner) == (__version__, None)
    assert {
        description.topics.announcement(entity): description.topics.unique_id(entity.id)
        for entity in description.parse().settings.entities.values()
    } == {key: config["unique_id"] for key, config in offered(mqtt.latest).items()}
    assert {config["device"]["sw_version"] for config in offered(mqtt.latest).values()} == {
        __version__
    }
    assert not [text for _, text in mqtt.heard if "hunter2" in text or "state.json" in text]


def test_every_device_of_the_example_is_described_whole_and_without_a_path():
    for device_id, settings in load_config(PROJECT / "bridge/config.example.yaml").devices.items():
        topics = ChipTopics("ti_led", "homeassistant", "porch", device_id)
        section = canonical(settings.chip, settings.raw)
        payload = Description.of(topics, __version__, Stored(section), History()).to_payload()
        assert Description.from_payload(payload).parse().settings.entities == settings.entities
        assert b"/" not in payload


def test_adoption_stops_one_chips_discovery_and_hand_back_brings_it_back(
    here, mqtt, listen, ceiling
):
    here()
    before, shelf = announced(mqtt.latest), offered(mqtt.latest, "shelf")
    ceiling.own("entry")
    assert announced(mqtt.latest) == shelf
    mqtt.publish(f"{ROOT}/ceiling/lamp/set", "#ff0000")
    mqtt.expect(f"{ROOT}/ceiling/lamp", {"state": "ON"})
    expect_leds(mqtt, "ceiling", [1, 0, 0])
    ceiling.own(None)
    assert announced(retained(listen)) == before


def test_no_announcement_slips_out_after_an_adoption(here, mqtt, ceiling):
    here({"mqtt.announcer._GATHER_OWNERS_S": 0})
    for number in range(5):
        ceiling.own(None)
        for _ in range(3):
            mqtt.publish("homeassistant/status", "online", wait=False)
        ceiling.own(f"entry{number}")
        since = len(mqtt.heard)
        mqtt.publish("homeassistant/status", "online")
        eventually(lambda: (STATUS, "online") in mqtt.heard[since:])  # noqa: B023
        assert not offered(mqtt.latest)


@pytest.mark.parametrize("between", ["anyone", None])
def test_a_flood_of_owners_shares_a_few_writes(daemon, here, mqtt, ceiling, monkeypatch, between):
    here({"mqtt.announcer._GATHER_OWNERS_S": 2})
    synced, fsync = [], os.fsync
    monkeypatch.setattr(os, "fsync", lambda file: synced.append(file) or fsync(file))
    for owner in ["anyone", between] * 100:
        mqtt.publish(ceiling.topics.owner, {"owner": owner}, retain=True)
    ceiling.own("entry")
    assert read_owners(daemon.state_file, "porch") == {"ceiling": "entry"}
    assert not offered(mqtt.latest)
    # Each write syncs a file and its folder.
    assert len(synced) <= 20


def test_a_new_card_clears_the_announcements_of_a_chip_adopted_meanwhile(
    running, mqtt, listen, ceiling
):
    running.stop()
    running.state_file.with_name("state.json.topics").unlink()
    mqtt.publish(ceiling.topics.owner, Owner("entry").to_payload(), retain=True)
    restart(running, mqtt)
    assert (ceiling.description.owner, offered(retained(listen))) == ("entry", {})


def test_an_owner_that_came_while_it_was_away_counts_before_any_announcement(here, mqtt, ceiling):
    mqtt.publish(ceiling.topics.owner, Owner("entry").to_payload(), retain=True)
    here()
    assert ceiling.description.owner == "entry"
    assert not [topic for topic, text in mqtt.heard if "/ceiling--" in topic and text]


def test_the_owner_outlives_a_power_cut_of_both_bridge_and_broker(running, broker, ceiling, listen):
    ceiling.own("entry")
    running.stop(signal.SIGKILL)
    broker.stop()
    broker.start()
    again = listen()
    running.start()
    again.expect(STATUS, "online")
    assert Integration(again, "ceiling").description.owner == "entry"
    assert not offered(again.latest)


@pytest.mark.parametrize(("bridge_id", "adopted"), [("porch", True), ("copy", False)])
def test_version_1_of_the_owners_opens_on_its_own_bridge(
    daemon, start_here, mqtt, bridge_id, adopted
):
    shutil.copy(PROJECT / "tests/fixtures/owners-v1.json", f"{daemon.state_file}.owners")
    daemon.config["bridge"]["id"] = bridge_id
    start_here({})
    mqtt.expect(f"ti_led/{bridge_id}/status", "online")
    assert bool(offered(mqtt.latest)) != adopted


@pytest.mark.parametrize(
    "text", ["", '{"version": 9}', '{"version": 1, "bridge": "porch", "owners": {"a": []}}']
)
def test_a_file_of_owners_that_cannot_be_read_is_kept(daemon, here, ceiling, text):
    daemon.state_file.with_name("state.json.owners").write_text(text)
    here()
    ceiling.own("entry")
    assert daemon.state_file.with_name("state.json.owners.damaged-1").read_text() == text


def test_rubbish_on_the_owner_topic_changes_nothing(here, mqtt, ceiling):
    here()
    ceiling.own("entry")
    for payload in ("", "{}", "[", '{"owner": 1}', json.dumps({"owner": "x" * 65}), b"\xff"):
        mqtt.publish(ceiling.topics.owner, payload)
    mqtt.publish(f"{ROOT}/nobody/status/owner", "null")
    # Its answer comes after any change of owner.
    mqtt.latest.pop(STATUS)
    mqtt.publish("homeassistant/status", "online")
    mqtt.expect(STATUS, "online")
    assert (ceiling.description.owner, offered(mqtt.latest)) == ("entry", {})


def test_the_condition_has_the_fault_and_the_cautions_by_key(daemon, here, mqtt):
    daemon.config["devices"]["attic"] = {"chip": "lp3943", "i2c_bus": 9999}
    daemon.config["devices"]["hot"] = {"chip": "lp3943", "simulate": True, "led_current_ma": 25}
    here()
    attic = eventually(lambda: Integration(mqtt, "attic").condition.problem)
    assert (attic.fault, attic.details["where"]) == (Fault.I2C_MISSING, "/dev/i2c-9999")
    hot = Integration(mqtt, "hot")
    eventually(lambda: hot.condition.available)
    expected = load_config(daemon.config_file).devices["hot"].cautions
    assert expected
    assert [(caution.key, caution.details) for caution in hot.condition.cautions] == [
        (caution.key, caution.details) for caution in expected
    ]


def test_release_hands_back_without_disturbing_a_running_bridge(daemon, here, mqtt, ceiling):
    here()
    before = announced(mqtt.latest)
    ceiling.own("entry")
    release(load_config(daemon.config_file))
    eventually(lambda: announced(mqtt.latest) == before)
    assert (STATUS, "offline") not in mqtt.heard


def test_release_reaches_a_stopped_bridge(running, mqtt, ceiling):
    ceiling.own("entry")
    running.stop()
    done = ti_led("release", running.config_file)
    assert (done.returncode, "shelf, ceiling" in done.stdout) == (0, True)
    restart(running, mqtt)
    assert offered(mqtt.latest)


@pytest.mark.parametrize("command", [release, clear_retained])
def test_a_command_says_so_when_the_broker_is_away(daemon, broker, command):
    daemon.write_config()
    broker.stop()
    with pytest.raises(BridgeError, match="cannot be reached"):
        command(load_config(daemon.config_file))


class TestWithoutTheRightToWrite:
    @pytest.fixture
    def guard(self, tmp_path):
        return acl_file(tmp_path, "read #")

    def test_release_does_not_claim_success(self, daemon, broker, monkeypatch):
        monkeypatch.setattr("ti_led_bridge.mqtt.one_shot._ECHO_S", 0.1)
        daemon.config["mqtt"]["port"] = broker.guarded_port
        daemon.write_config()
        with pytest.raises(BridgeError, match=f"read and write {ROOT}/#"):
            release(load_config(daemon.config_file))


@pytest.mark.parametrize("gone", ["the list", "the chip"])
def test_clearing_leaves_nothing_of_this_bridge_and_all_of_another(
    running, mqtt, listen, ceiling, gone
):
    ceiling.own("entry")
    running.stop()
    theirs = {"ti_led/porch_2/status": "online", "homeassistant/light/ti_led_x/a/config": "{}"}
    for topic, text in theirs.items():
        mqtt.publish(topic, text, retain=True)
    if gone == "the list":
        running.state_file.with_name("state.json.topics").unlink()
    else:
        del running.config["devices"]["ceiling"]
    running.write_config()
    clear_retained(load_config(running.config_file))
    assert listen().latest == theirs


def test_an_owner_that_met_a_full_disk_is_saved_when_there_is_room(daemon, here, ceiling, caplog):
    here({"storage.saver.RETRY_S": 0.01})
    owners = daemon.state_file.with_name("state.json.owners")
    obstacle = owners.with_name("state.json.owners.new")
    obstacle.mkdir()
    ceiling.own("entry")
    assert (owners.exists(), caplog.text.count("Cannot save")) == (False, 1)
    obstacle.rmdir()
    eventually(owners.exists)
    assert json.loads(owners.read_text())["owners"] == {"ceiling": "entry"}
