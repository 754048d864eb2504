"""A bug on any of the bridge's threads is logged once, ends waiting calls, and is survived."""

import pytest

from tests.bridge.integration import Integration
from tests.bridge.topics import ROOT, STATUS, announced, expect_leds
from tests.support.clock import eventually
from ti_led_bridge.chips import manager
from ti_led_bridge.mqtt import discovery, payloads
from ti_led_bridge.mqtt.client import MqttClient
from ti_led_bridge.mqtt.outbox import Outbox
from ti_led_bridge.storage import files
from ti_led_bridge.storage.owners import OwnerStore
from ti_led_core import Device, Fault, HardwareError
from ti_led_core.remote import Ask


@pytest.fixture
def inject(monkeypatch, caplog):
    """Make a function fail a few times. In the end each must have been logged once, as our bug."""
    planted = []

    def plant(owner, name, times=2):
        sound, left = getattr(owner, name), [ValueError] * times

        def faulty(*arguments, **options):
            if left:
                raise left.pop()("injected")
            return sound(*arguments, **options)

        monkeypatch.setattr(owner, name, faulty)
        planted.append(left)
        return left

    yield plant
    traces = [it for it in caplog.get_records("call") if it.exc_info]
    assert (len(traces), any(planted)) == (len(planted), False)
    assert all("bug in TI LED Drivers" in it.getMessage() for it in traces)


def expect_our_bug(call):
    with pytest.raises(HardwareError, match="This is a bug") as error:
        call()
    assert error.value.fault is Fault.INTERNAL


@pytest.mark.parametrize(
    ("owner", "name", "ask"),
    [
        (Device, "check", Ask.SEND),
        (Device, "spotlight", Ask.SPOTLIGHT),
        (Outbox, "publish_all_states", Ask.STATES),
    ],
)
def test_in_a_request(here, ceiling, inject, owner, name, ask):
    here()
    inject(owner, name)
    for _ in range(2):
        expect_our_bug(lambda: ceiling.ask(ask, commands={"ch3": "ON"}))
    assert ceiling.ask(ask, commands={"ch3": "ON"}) == {}


def test_in_the_reply(here, ceiling, inject):
    here()
    request = ceiling.request(Ask.SEND, commands={"ch3": "ON"})
    inject(Outbox, "publish_reply", 1)
    assert ceiling.exchange(request).error.fault is Fault.INTERNAL


def test_in_a_plain_command(here, mqtt, inject):
    here()
    inject(payloads, "read_command")
    for number in range(3):
        mqtt.publish(f"{ROOT}/shelf/ch{number}/set", "ON")
    expect_leds(mqtt, "shelf", [0, 0, 1])
    assert ["This is a bug" in it for at, it in mqtt.heard if at == f"{ROOT}/error"] == [True] * 2


@pytest.mark.parametrize(
    ("owner", "name"),
    [(manager, "changed"), (Device, "__init__")],
)
def test_in_a_change_of_settings_which_leaves_the_old_ones(
    daemon, here, mqtt, ceiling, inject, owner, name
):
    daemon.config["bridge"]["remote_settings"] = True
    here()
    inject(owner, name, 1)
    expect_our_bug(lambda: ceiling.change(limit=50))
    assert ceiling.ask(Ask.DIAGNOSTICS)["overlay"] == []
    overlay = daemon.state_file.with_name("state.json.overlay")
    assert not overlay.exists() or "limit" not in overlay.read_text()
    ceiling.send(ch3="ON")
    expect_leds(mqtt, "ceiling", [0, 0, 0, 1])
    ceiling.change(limit=50)
    expect_leds(mqtt, "ceiling", [0, 0, 0, 0.5])


def test_in_handing_over_which_does_not_stop_the_change(daemon, here, mqtt, ceiling, inject):
    daemon.config["bridge"]["remote_settings"] = True
    here()
    ceiling.send(ch3="ON")
    inject(Device, "hand_over", 1)
    ceiling.change(limit=50)
    expect_leds(mqtt, "ceiling", [0, 0, 0, 0.5])


def test_in_announcing_a_change_which_is_then_announced_all_the_same(daemon, here, ceiling, inject):
    daemon.config["bridge"]["remote_settings"] = True
    here()
    inject(Outbox, "announce", 1)
    expect_our_bug(lambda: ceiling.change(limit=50))
    eventually(lambda: ceiling.description.stored.values.get(("limit",)) == 50)


def test_in_publishing_a_state_which_is_then_published_all_the_same(here, mqtt, inject):
    here()
    inject(payloads, "states", 1)
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "ON")
    mqtt.expect(f"{ROOT}/shelf/ch0", {"state": "ON"})


@pytest.mark.parametrize(("owner", "name"), [(OwnerStore, "set"), (Outbox, "announce")])
def test_in_an_adoption_which_is_then_finished(here, mqtt, ceiling, inject, owner, name):
    here()
    inject(owner, name, 1)
    ceiling.own("entry")
    assert not [it for it in announced(mqtt.latest) if "/ceiling--" in it]


def test_in_answering_home_assistants_birth(here, mqtt, inject):
    here()
    before = announced(mqtt.latest)
    inject(discovery, "announcement", 1)
    mqtt.latest.clear()
    mqtt.publish("homeassistant/status", "online")
    mqtt.expect(STATUS, "online")
    assert announced(mqtt.latest) == before


def test_in_a_frame_and_in_ending_the_spotlight(here, mqtt, ceiling, inject, monkeypatch):
    here()
    ceiling.send(ch3="ON")
    ceiling.ask(Ask.SPOTLIGHT, channels=[0])
    inject(Device, "frame")
    ceiling.ask(Ask.FRAMES)
    assert ceiling.frame.levels[:4] == [1, 0, 0, 0]
    monkeypatch.setattr("ti_led_bridge.chips.leases.LEASE_S", 0)
    inject(Device, "spotlight")
    ceiling.ask(Ask.SPOTLIGHT, channels=[0])
    eventually(lambda: ceiling.frame.levels[:4] == [0, 0, 0, 1])


def test_in_saving_the_state(daemon, here, mqtt, inject):
    here({"storage.state_file._GATHER_S": 0.01, "storage.saver.RETRY_S": 0.01})
    left = inject(files, "replace_file")
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "ON")
    eventually(lambda: not left and daemon.state_file.exists() and "ch0" in str(daemon.saved()))


@pytest.mark.parametrize(("owner", "name"), [(MqttClient, "stop"), (Device, "stop")])
def test_in_stopping_which_goes_on_to_the_other_chips_and_saves(
    daemon, here, mqtt, inject, owner, name
):
    bridge = here()
    Integration(mqtt, "ceiling").send(ch3="ON")
    inject(owner, name, 1)
    bridge.stop()
    assert daemon.saved()["ceiling"]["lights"]["ch3"]["on"]


def test_every_failed_write_of_a_topic_is_reported(daemon, here, mqtt):
    def reports():
        return [it for it in list(mqtt.heard) if it[0] == f"{ROOT}/error"]

    daemon.config["devices"]["attic"] = {"chip": "lp3943", "i2c_bus": 9999}
    here()
    for count in (1, 2, 3):
        mqtt.publish(f"{ROOT}/attic/ch0/set", "TOGGLE")
        eventually(lambda: len(reports()) == count)  # noqa: B023
