"""The integration's requests are answered, and obeyed neither late nor twice."""

import json
import threading
import time
from dataclasses import replace
from types import SimpleNamespace

import pytest
from pytest import approx

from tests.bridge.integration import Integration
from tests.bridge.topics import ROOT, STATUS, expect_leds, restart, retained
from tests.support.clock import ManualClock, eventually
from tests.support.process import freeze, thaw
from ti_led_core import CommandError, Device, Fault, HardwareError
from ti_led_core.remote import Ask, Reason, Request
from ti_led_core.setups import Change

TOGGLE = {"commands": {"ch3": "TOGGLE"}}


def test_a_call_on_336_lights_is_one_write_and_one_message_back(daemon, here, mqtt, monkeypatch):
    daemon.config["devices"] = {"wall": {"chip": "tlc5941", "simulate": True, "chain": 21}}
    here()
    wall, sends, send = Integration(mqtt, "wall"), [], Device.send
    wall.own("entry")
    eventually(lambda: wall.states)
    monkeypatch.setattr(
        Device, "send", lambda self, it, **more: sends.append(it) or send(self, it, **more)
    )
    wall.send(**{f"ch{it}": "ON" for it in range(336)})
    first, update = wall.states
    assert (len(sends), first.complete, update.complete) == (1, True, False)
    assert update.sequence == first.sequence + 1
    assert [it.on for it in update.read(wall.description.parse().settings).values()] == [True] * 336
    expect_leds(mqtt, "wall", [1] * 336)


def test_a_chip_without_an_owner_sends_its_states_together_only_when_asked(here, ceiling):
    here()
    ceiling.send(ch3="ON")
    assert ceiling.states == []
    assert ceiling.is_on("ch3")


def test_a_reply_has_the_error_of_the_command_or_of_the_chip(daemon, here, mqtt, ceiling):
    daemon.config["devices"]["attic"] = {"chip": "lp3943", "i2c_bus": 9999}
    here()
    with pytest.raises(CommandError, match="ch4: brightness must be"):
        ceiling.send(ch3="ON", ch4={"brightness": 999})
    assert not ceiling.is_on("ch3")
    with pytest.raises(HardwareError) as error:
        Integration(mqtt, "attic").ask(Ask.SEND, **TOGGLE)
    assert error.value.fault is Fault.I2C_MISSING
    assert {"state", "errors", "warnings", "overlay"} <= ceiling.ask(Ask.DIAGNOSTICS).keys()


def test_a_request_that_waited_out_an_outage_is_not_obeyed(running, ceiling):
    request = ceiling.request(Ask.SEND, seconds=0.2, **TOGGLE)
    freeze(running.process)
    ceiling.publish(request)
    time.sleep(0.3)
    thaw(running.process)
    assert eventually(lambda: ceiling.replies_to(request.id))[0].error.reason is Reason.LATE
    assert not ceiling.is_on("ch3")


def test_a_request_is_obeyed_once_and_only_with_a_deadline(here, ceiling):
    here()
    request = ceiling.request(Ask.SEND, **TOGGLE)
    assert ceiling.exchange(replace(request, id="bare", deadline=None)).error.reason is Reason.LATE
    ceiling.publish(request)
    ceiling.publish(request)
    assert ceiling.is_on("ch3")
    assert len(eventually(lambda: ceiling.replies_to(request.id))) == 1


def test_a_request_does_not_outlive_the_bridge_retained_or_sent_again(running, mqtt, ceiling):
    request = ceiling.request(Ask.SEND, seconds=29, **TOGGLE)
    running.stop()
    ceiling.publish(request, retain=True)
    restart(running, mqtt)
    assert (ceiling.is_on("ch3"), ceiling.replies_to(request.id)) == (False, [])
    assert ceiling.exchange(request).error.reason is Reason.LATE


def test_what_cannot_be_read_is_answered_if_it_has_an_id(here, mqtt, ceiling, caplog):
    here()
    for payload in (b"", b"\xff", "[" * 100_000, "{}", '{"id": "#"}', " " * 5_000_000):
        mqtt.publish(ceiling.topics.request, payload)
    unreadable = [{"ask": "dance"}, {"ask": "send", "commands": []}, {"ask": "x" * 2**20}]
    for number, request in enumerate(unreadable):
        mqtt.publish(ceiling.topics.request, json.dumps({"id": f"bad{number}", **request}))
        (reply,) = eventually(lambda: ceiling.replies_to(f"bad{number}"))  # noqa: B023
        assert reply.error.reason is Reason.UNSUPPORTED
    ceiling.send(ch3="ON")
    assert "ERROR" not in caplog.text


def test_an_integration_of_an_earlier_format_is_told_to_update(daemon, here, ceiling, caplog):
    daemon.config["bridge"]["remote_settings"] = True
    here()
    change = ceiling.request(Ask.CHANGE, revision=ceiling.description.revision, version=1)
    error = ceiling.exchange(change, ceiling.topics.settings).error
    assert "Update TI LED Drivers in Home Assistant" in str(error)
    assert str(error) in caplog.text


def test_each_topic_takes_only_its_own_requests_so_that_an_acl_can_deny_one(daemon, here, ceiling):
    daemon.config["bridge"]["remote_settings"] = True
    here()
    before = ceiling.description.revision
    change = ceiling.request(Ask.CHANGE, revision=before, changes=[Change(("gamma",), 2, 1)])
    assert ceiling.exchange(change, ceiling.topics.request).error.reason is Reason.UNSUPPORTED
    send = ceiling.request(Ask.SEND, **TOGGLE)
    assert ceiling.exchange(send, ceiling.topics.settings).error.reason is Reason.UNSUPPORTED
    assert (ceiling.description.revision, ceiling.is_on("ch3")) == (before, False)


@pytest.fixture
def clock(monkeypatch):
    """The clock that the leases run out on."""
    manual = ManualClock()
    monkeypatch.setattr("ti_led_bridge.chips.leases.time", SimpleNamespace(monotonic=manual.now))
    return manual


def wait_for_the_leases_to_end():
    eventually(lambda: "ceiling leases" not in [it.name for it in threading.enumerate()])


def test_frames_flow_until_ten_seconds_after_the_last_request(here, mqtt, listen, ceiling, clock):
    def count():
        # The reply comes after every frame that was sent before it.
        ceiling.ask(Ask.STATES)
        return sum(topic == ceiling.topics.frame for topic, _ in list(mqtt.heard))

    here()
    ceiling.own("entry")
    ceiling.send(ch3=64, ch4={"effect": "breathe"})
    assert count() == 0
    ceiling.ask(Ask.FRAMES)
    assert ceiling.frame.levels[:4] == approx([0, 0, 0, 0.25], abs=0.01)

    clock.sleep(6)
    ceiling.ask(Ask.FRAMES)
    clock.sleep(9.9)
    before = count()
    eventually(lambda: count() > before + 1)

    clock.sleep(0.2)
    wait_for_the_leases_to_end()
    ended = count()
    ceiling.send(ch3="OFF")
    assert count() == ended
    assert ceiling.topics.frame not in retained(listen)
    ceiling.ask(Ask.FRAMES)
    eventually(lambda: ceiling.frame.levels[3] == 0)


def test_a_spotlight_that_runs_out_does_not_cut_identify_short(here, ceiling, clock):
    def lit():
        return [led for led, level in enumerate(ceiling.frame.levels) if level]

    here()
    ceiling.ask(Ask.SPOTLIGHT, channels=[9])
    ceiling.send(identify="PRESS")
    clock.sleep(11)
    wait_for_the_leases_to_end()
    ceiling.ask(Ask.FRAMES)
    assert len(lit()) == 1


def test_the_spotlight_ends_when_told_or_when_its_lease_does(here, mqtt, ceiling, monkeypatch):
    here()
    ceiling.send(ch3="ON")
    with pytest.raises(CommandError, match="99 is not the channel"):
        ceiling.ask(Ask.SPOTLIGHT, channels=[99])
    for last in (None, [1]):
        ceiling.ask(Ask.SPOTLIGHT, channels=[1])
        expect_leds(mqtt, "ceiling", [0, 1, 0, 0])
        if last:
            monkeypatch.setattr("ti_led_bridge.chips.leases.LEASE_S", 0.05)
        ceiling.ask(Ask.SPOTLIGHT, channels=last)
        expect_leds(mqtt, "ceiling", [0, 0, 0, 1])


def test_renewing_the_spotlight_does_not_restart_its_blink(here, ceiling, monkeypatch):
    here()
    calls, spotlight = [], Device.spotlight
    monkeypatch.setattr(
        Device,
        "spotlight",
        lambda self, it, **more: calls.append(it) or spotlight(self, it, **more),
    )
    for channels in ([1], [1], [2]):
        ceiling.ask(Ask.SPOTLIGHT, channels=channels, blink=True)
    assert calls == [[1], [2]]


def test_no_lease_outlives_the_bridge(here, ceiling):
    bridge = here()
    ceiling.ask(Ask.FRAMES)
    assert "ceiling leases" in [it.name for it in threading.enumerate()]
    bridge.stop()
    assert "ceiling leases" not in [it.name for it in threading.enumerate()]


def test_a_request_for_no_chip_is_ignored(here, mqtt, ceiling):
    here()
    mqtt.publish(f"{ROOT}/nobody/status/request", Request("a", Ask.STATES).to_payload())
    ceiling.send(ch3="ON")
    assert (f"{ROOT}/error" in mqtt.latest, mqtt.latest[STATUS]) == (False, "online")
