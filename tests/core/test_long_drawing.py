"""A frame that takes long to draw holds up no caller, and is not taken for a stuck bus."""

import math
import threading
from concurrent.futures import ThreadPoolExecutor, wait

import pytest
from pytest import approx

from tests.support.bugs import logged_bugs
from tests.support.clock import eventually
from ti_led_core import CommandError, Device, Fault, parse_settings


def hold_in_drawing(rig):
    """Stop the worker as it begins a frame, until the returned event is set."""
    clock, freed = rig.clock, rig.clock.event()

    def now():
        moment = type(clock).now(clock)
        if threading.current_thread().name.endswith("worker"):
            del clock.now
            clock.wait(freed, math.inf)
        return moment

    clock.now = now
    rig.device.check_health()
    clock.settle()
    return freed


def test_every_call_returns_meanwhile_and_the_commands_then_act_in_order(start):
    rig = start("tlc5941", gamma=1)
    rig.send(ch0=51, dot_correction5=10)
    device, freed = rig.device, hold_in_drawing(rig)

    written = [
        device.send({"ch1": 255, "ch2": 255}),
        device.spotlight([3]),
        device.send({"ch1": 102, "ch2": "TOGGLE"}),
        device.spotlight(None),
        device.retrim(parse_settings(rig.raw | {"dot_correction": {5: 10, 6: 20}})),
        device.check_health(),
        device.start(),
    ]
    device.forget(["attic"])
    with pytest.raises(CommandError):
        device.spotlight([16])
    assert (device.take_trims(), device.reading("dot_correction5").value) == ({5: 10}, 10)
    assert (device.frame()[:2], device.light("ch0").brightness) == (approx([0.2, 0]), 51)
    assert device.diagnostics()["available"]
    assert not any(future.done() for future in written)

    rig.wire.film = []
    freed.set()
    rig.clock.settle()
    assert [future.exception(0) for future in written] == [None] * len(written)
    assert (rig.chip.emitted()[:4], rig.chip.dot_correction[6]) == (approx([0.2, 0.4, 0, 0]), 20)
    assert max(max(frame[1:4]) for frame in rig.wire.film) == approx(0.4)


def test_it_is_no_stuck_bus(start):
    rig = start("tlc5941")
    freed = hold_in_drawing(rig)
    written = rig.device.send({"ch0": "ON"})
    rig.clock.advance(10)
    assert (rig.device.available, written.done()) == (True, False)
    freed.set()
    rig.clock.advance(2)
    assert (written.exception(0), rig.led(), rig.device.problem) == (None, 1, None)


def test_a_stop_waits_for_it_and_loses_no_command(start, caplog, monkeypatch):
    monkeypatch.setattr("ti_led_core.running.worker.STUCK_S", 0.01)
    rig = start("tlc5941")
    freed = hold_in_drawing(rig)
    rig.device.send({"ch0": "ON"})
    with ThreadPoolExecutor() as pool:
        stopped = pool.submit(rig.device.stop)
        done, _ = wait([stopped], 0.1)
        complaints = caplog.text
        freed.set()
    rig.clock.settle()
    assert (done, complaints) == (set(), "")
    assert (rig.led(), rig.device.snapshot()["lights"]["ch0"]["on"]) == (1, True)


def test_a_snapshot_has_the_commands_that_came_meanwhile(start):
    rig = start("tlc5941")
    freed = hold_in_drawing(rig)
    rig.device.send({"ch0": 77})
    with ThreadPoolExecutor() as pool:
        snapshot = pool.submit(rig.device.snapshot)
        freed.set()
    assert snapshot.result()["lights"]["ch0"]["brightness"] == 77


def test_only_a_flood_has_to_wait_and_its_last_command_wins(start):
    rig = start("tlc5941", gamma=1)
    freed = hold_in_drawing(rig)
    for _ in range(100):
        rig.device.send({"ch0": 255})
    with ThreadPoolExecutor() as pool:
        last = pool.submit(rig.device.send, {"ch0": 51})
        done, _ = wait([last], 0.1)
        freed.set()
    rig.clock.settle()
    assert (done, last.result().exception(0), rig.led()) == (set(), None, approx(0.2))


def test_a_bug_in_a_command_that_came_meanwhile_fails_its_call(start, caplog, monkeypatch):
    rig = start("tlc5941")
    rig.send(ch0="ON")
    freed = hold_in_drawing(rig)
    with monkeypatch.context() as patch:
        patch.setattr("ti_led_core.lights.renderer.Renderer.touch", lambda *_: 1 / 0)
        written = rig.device.send({"ch1": "ON"})
        freed.set()
        rig.clock.settle()
    assert written.exception(0).fault is Fault.INTERNAL
    rig.send(ch2="ON")
    assert (rig.led(0), rig.led(2), logged_bugs(caplog)) == (1, 1, [ZeroDivisionError])


def test_a_bug_in_a_command_just_before_a_stop_fails_its_call(start, caplog, monkeypatch):
    rig = start("tlc5941")
    rig.send(ch0="ON")
    freed = hold_in_drawing(rig)
    monkeypatch.setattr("ti_led_core.lights.renderer.Renderer.touch", lambda *_: 1 / 0)
    written = rig.device.send({"ch1": "ON"})
    with ThreadPoolExecutor() as pool:
        pool.submit(rig.device.hand_over)
        eventually(lambda: rig.device.check_health().done())
        freed.set()
    assert written.exception(0).fault is Fault.INTERNAL
    assert (rig.led(), logged_bugs(caplog)) == (1, [ZeroDivisionError])


def test_storing_a_trim_does_not_undo_a_newer_one(start):
    rig = start("tlc5941")
    rig.send(dot_correction5=10)
    stored = parse_settings(rig.raw | {"dot_correction": rig.device.take_trims()})
    rig.send(dot_correction5=20)
    freed = hold_in_drawing(rig)
    rig.device.retrim(stored)
    newer = rig.device.take_trims()
    freed.set()
    rig.clock.settle()
    assert (newer, rig.value("dot_correction5"), rig.chip.dot_correction[5]) == ({5: 20}, 20, 20)


def test_a_state_follows_its_commands_while_the_bus_is_stuck(start):
    rig = start("lp3943")
    freed = rig.clock.event()
    rig.wire.before_each = lambda: rig.clock.wait(freed, math.inf)
    rig.device.check_health()
    rig.clock.advance(5)
    rig.updates.clear()
    rig.device.send({"ch0": 77})
    rig.clock.advance(1)
    told, brightness = rig.updates.copy(), rig.device.light("ch0").brightness
    freed.set()
    assert ([update.entities for update in told], brightness) == ([{"ch0"}], 77)


def test_a_device_that_is_not_started_takes_commands_at_once():
    device = Device("idle", parse_settings({"chip": "tlc5941", "simulate": True}))
    written = device.send({"ch0": 77, "dot_correction5": 10})
    assert (device.light("ch0").brightness, device.take_trims()) == (77, {5: 10})
    device.stop()
    assert written.exception(0).fault is Fault.STOPPED
