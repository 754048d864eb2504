"""If the bridge cannot hear or be heard, its log says so once, and names the fix."""

import signal
import socket
import subprocess
import threading
import time

import pytest
from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

from tests.bridge.topics import (
    ANNOUNCEMENTS,
    BOTH,
    OWN,
    ROOT,
    STATUS,
    announced,
    errors,
    expect_leds,
)
from tests.support.broker import OldBroker, access_rules, acl_file
from tests.support.clock import eventually
from tests.support.process import freeze, thaw
from ti_led_bridge.mqtt.outbox import Outbox

QUICK_RETRY = {"mqtt.connection._FIRST_RETRY_S": 0.05, "mqtt.connection._LAST_RETRY_S": 0.05}


def expect_obedience(mqtt):
    mqtt.expect(STATUS, "online")
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "64")
    expect_leds(mqtt, "shelf", [0.25])


def expect_obedience_in_the_end(mqtt):
    def obeyed():
        mqtt.publish(f"{ROOT}/shelf/ch0/set", "64")
        return '"ON"' in mqtt.latest.get(f"{ROOT}/shelf/ch0", "")

    eventually(obeyed)


class TestRights:
    @pytest.fixture
    def guard(self, rights, tmp_path):
        return access_rules(tmp_path, rights)

    @pytest.fixture(autouse=True)
    def _guarded(self, daemon, broker):
        daemon.config["mqtt"]["port"] = broker.guarded_port

    @pytest.mark.parametrize(
        ("rights", "named"),
        [
            (["read #"], [OWN, ANNOUNCEMENTS]),
            (["readwrite ti_led/#"], [ANNOUNCEMENTS]),
            ({"subscribe": ["homeassistant/#"], "publish": BOTH}, [OWN]),
            ({"subscribe": BOTH, "publish": ["ti_led/#"]}, [ANNOUNCEMENTS]),
            (
                {"subscribe": ["ti_led/#", "homeassistant/+/+/+/config"], "publish": BOTH},
                ["read homeassistant/status"],
            ),
        ],
    )
    def test_the_log_names_what_is_missing(self, start_here, caplog, named):
        start_here({})
        (message,) = eventually(lambda: errors(caplog))
        assert message.endswith(f"let anonymous clients {', and '.join(named)}.")

    @pytest.mark.parametrize(
        "rights",
        [
            [
                "readwrite ti_led/porch/#",
                "readwrite homeassistant/+/ti_led_porch/+/config",
                "read homeassistant/status",
            ]
        ],
    )
    def test_the_rights_that_it_names_are_enough(self, running, mqtt):
        expect_obedience(mqtt)
        assert "ERROR" not in running.log

    @pytest.mark.parametrize(
        "rights",
        [[f"write {ROOT}/#", f"read {ROOT}/+/+/set", "readwrite homeassistant/#"]],
    )
    def test_commands_that_work_are_not_said_to_be_withheld(self, start_here, caplog, mqtt):
        start_here({})
        expect_obedience(mqtt)
        assert errors(caplog) == []

    @pytest.mark.parametrize("rights", [{"subscribe": ["homeassistant/#"], "publish": BOTH}])
    def test_it_is_offline_while_it_may_not_subscribe_to_commands(self, start_here, mqtt):
        start_here({})
        mqtt.expect(STATUS, "offline")
        assert (STATUS, "online") not in mqtt.heard

    @pytest.mark.parametrize("rights", [["read #"]])
    def test_it_is_said_once_and_mended_without_a_restart(
        self, start_here, caplog, broker, mqtt, tmp_path
    ):
        start_here({"mqtt.announcer._RETRY_DENIED_S": 0.05})
        eventually(lambda: errors(caplog))
        time.sleep(1.2)
        assert len(errors(caplog)) == 1
        acl_file(tmp_path, "readwrite #")
        broker.process.send_signal(signal.SIGHUP)
        expect_obedience(mqtt)
        # The rules may have changed in the middle of an attempt, and then the next one tells.
        eventually(lambda: "now gives the bridge the rights" in caplog.text)
        eventually(lambda: len(announced(mqtt.latest)) > 16)

    @pytest.mark.parametrize("rights", [["readwrite #"]])
    def test_a_clearing_that_a_new_rule_refuses_is_named_and_made_up_for(
        self, here, caplog, broker, mqtt, tmp_path
    ):
        def shelf():
            return [topic for topic in announced(mqtt.latest) if "shelf" in topic]

        here({"mqtt.announcer._RETRY_DENIED_S": 0.05})
        acl_file(tmp_path, "readwrite ti_led/#", "read homeassistant/#")
        broker.process.send_signal(signal.SIGHUP)
        time.sleep(0.5)
        mqtt.publish(f"{ROOT}/shelf/status/owner", {"owner": "entry"}, retain=True)
        (message,) = eventually(lambda: errors(caplog))
        assert (ANNOUNCEMENTS in message, bool(shelf())) == (True, True)
        acl_file(tmp_path, "readwrite #")
        broker.process.send_signal(signal.SIGHUP)
        eventually(lambda: not shelf())


def test_two_bridges_with_one_id_both_say_so_and_clear_nothing(running, make_daemon, mqtt):
    before, twin = announced(mqtt.latest), make_daemon("twin")
    twin.config["bridge"]["id"] = "porch"
    twin.config["devices"] = {"attic": {"chip": "lp3943", "simulate": True}}
    twin.start()
    eventually(lambda: "bridge.id" in twin.log and "bridge.id" in running.log)
    assert twin.stop() == 0
    expect_obedience_in_the_end(mqtt)
    mqtt.expect(STATUS, "online")
    assert not [topic for topic, text in mqtt.heard if topic in before and not text]
    assert (running.log.count("bridge.id"), twin.log.count("bridge.id")) == (1, 1)


@pytest.mark.parametrize(
    ("version", "answer"),
    [
        (OldBroker.MQTT_3_1, OldBroker.REFUSED),
        (OldBroker.MQTT_3_1_1, OldBroker.REFUSED),
        (OldBroker.MQTT_3_1_1, OldBroker.ACCEPTED),
        (OldBroker.MQTT_3_1_1, b""),
    ],
    ids=["3.1", "refuses", "answers in its own form", "hangs up"],
)
def test_a_broker_without_mqtt_5_is_no_trouble(daemon, broker, mqtt, at_end, version, answer):
    old = OldBroker(broker.port, version, answer)
    at_end(old.stop)
    daemon.config["mqtt"]["port"] = old.port
    daemon.start()
    expect_obedience(mqtt)
    assert daemon.stop() == 0
    assert "ERROR" not in daemon.log


def test_a_port_that_hangs_up_on_every_version_is_named_once_and_tried_again(
    start_here, daemon, broker, mqtt, at_end, caplog
):
    proxy = OldBroker(broker.port, b"no version", b"")
    at_end(proxy.stop)
    daemon.config["mqtt"]["port"] = proxy.port
    start_here(QUICK_RETRY)
    eventually(lambda: errors(caplog))
    proxy.version = b"MQTT\x05"
    expect_obedience(mqtt)
    (error,) = errors(caplog)
    assert "hung up at once" in error


def test_a_retained_command_that_paho_cannot_read_does_not_keep_it_away(start_here, broker, mqtt):
    message = ("-r", "-t", f"{ROOT}/shelf/ch1/set", "-m", "ON")
    sender = ("-V", "5", "-D", "publish", "user-property", "from", "\ufeffpanel")
    address = ("-h", "127.0.0.1", "-p", str(broker.port))
    subprocess.run(["mosquitto_pub", *address, *message, *sender], check=True)
    start_here(QUICK_RETRY)
    expect_obedience_in_the_end(mqtt)


def test_a_reconnection_ends_the_announcing_that_was_under_way(
    start_here, caplog, broker, listen, monkeypatch
):
    announce, begun, go_on = Outbox.announce, threading.Event(), threading.Event()

    def slow(self, chip):
        begun.set()
        go_on.wait()
        announce(self, chip)

    monkeypatch.setattr(Outbox, "announce", slow)
    start_here(QUICK_RETRY)
    eventually(begun.is_set)
    broker.stop()
    broker.start()
    mqtt = listen()
    mqtt.publish(f"{ROOT}/ceiling/status/owner", {"owner": "entry"}, retain=True)
    eventually(lambda: caplog.text.count("Connected") == 2)
    go_on.set()
    expect_obedience(mqtt)
    assert [topic for topic in announced(dict(mqtt.heard[::-1])) if "ceiling" in topic] == []


def test_a_bridge_that_was_killed_comes_back_without_an_error(running, mqtt):
    running.stop(signal.SIGKILL)
    mqtt.expect(STATUS, "offline")
    running.start()
    expect_obedience(mqtt)
    assert "ERROR" not in running.log


def test_a_stranger_with_the_bridges_client_id_is_named_once(start_here, caplog, broker, mqtt):
    start_here(QUICK_RETRY | {"mqtt.connection._BRIEF_S": 3})
    for _ in range(6):
        mqtt.expect(STATUS, "online")
        mqtt.latest.clear()
        stranger = Client(CallbackAPIVersion.VERSION2, client_id="ti_led_porch")
        stranger.connect("127.0.0.1", broker.port)
        eventually(lambda: STATUS in mqtt.latest)
        stranger.disconnect()
    assert ["bridge.id" in error for error in errors(caplog)] == [False, False, True]
    expect_obedience(mqtt)
    eventually(lambda: "Connected" in caplog.text.rpartition("bridge.id")[2])


def test_a_name_that_does_not_resolve_is_named_once_and_tried_again(
    start_here, caplog, mqtt, monkeypatch
):
    resolve, failures = socket.getaddrinfo, [socket.gaierror(-2, "Name or service not known")] * 3

    def getaddrinfo(*arguments):
        if failures:
            raise failures.pop()
        return resolve(*arguments)

    monkeypatch.setattr(socket, "getaddrinfo", getaddrinfo)
    start_here(QUICK_RETRY)
    expect_obedience(mqtt)
    assert ["Name or service not known" in error for error in errors(caplog)] == [True]


def test_a_broker_that_hangs_has_stopped_answering(start_here, caplog, broker, mqtt):
    start_here({"mqtt.connection.KEEPALIVE_S": 1, **QUICK_RETRY})
    mqtt.expect(STATUS, "online")
    freeze(broker.process)
    eventually(lambda: errors(caplog))
    # Long enough for the next attempt to give up too.
    time.sleep(1.5)
    mqtt.latest.clear()
    thaw(broker.process)
    assert ["stopped answering" in error for error in errors(caplog)] == [True]
    eventually(lambda: caplog.text.count("Connected") == 2)
    expect_obedience_in_the_end(mqtt)


@pytest.mark.parametrize(
    ("owner", "method"),
    [(Outbox, "announce"), (Client, "loop_misc")],
    ids=["announcing", "network"],
)
def test_it_recovers_from_a_fault_of_its_own(start_here, caplog, mqtt, monkeypatch, owner, method):
    sound, faults = getattr(owner, method), [RuntimeError("injected")] * 2

    def faulty(self, *arguments):
        # The test's own listener is a Client too.
        if faults and type(self) is not Client:
            raise faults.pop()
        return sound(self, *arguments)

    monkeypatch.setattr(owner, method, faulty)
    start_here(QUICK_RETRY)
    eventually(lambda: not faults)
    expect_obedience(mqtt)
    assert "RuntimeError: injected" in caplog.text
