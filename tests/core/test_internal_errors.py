"""A bug of ours ends no device. TI_LED_BUGS=1000 tries every call, in place of a sample."""

import math
import os
import random

import pytest

from tests.support.bugs import Bugs, logged_bugs
from ti_led_core import Fault
from ti_led_core.lights.renderer import Renderer

SAMPLE = int(os.environ.get("TI_LED_BUGS", "8"))
STRIP = {"bar": {"channels": "8-11", "sweep": 0.01}}
# The settings; the light with a timer, the one that stays on, and the one that gets a command.
CHIPS = {
    "tlc5941": (
        {"readback": True, "r_iref": 2000, "max_current_ma": 200, "strips": STRIP},
        ("ch0", "ch1", "bar"),
    ),
    "lp3943": ({"inputs": [15], "input_interval": 1}, ("ch0", "ch1", "ch2")),
    "lp3936": ({}, ("main", "sub", "rgb")),
}
# While one of these keeps failing, nothing else can end a future, find a timer or read a setting.
INDISPENSABLE = ("Writes.", "Lights.overdue", "Setting.of")
every_chip = pytest.mark.parametrize("chip", CHIPS)


class Evening:
    """Two lights are on, one of them for 2 s. Then a third gets a fade, and 4 s pass."""

    def __init__(self, start, chip, **bug):
        settings, (timed, steady, fading) = CHIPS[chip]
        with Bugs("worker") as self.bugs:
            self.rig = rig = start(chip, **settings)
        rig.send(**{timed: {"on_time": 2}, steady: "ON"})
        self.was_waiting = self.written = None
        self.bugs.before_raising = self._note_who_waits
        # Held back on the bus, so that the worker cannot raise before `send` has returned.
        freed = rig.clock.event()
        rig.wire.before_each = lambda: rig.clock.wait(freed, math.inf)
        rig.device.check_health()
        rig.clock.settle()
        self.written = rig.device.send({fading: {"brightness": 128, "transition": 0.03}})
        # This applies the command. A bug in doing that may lose it, and has a test of its own.
        rig.device.snapshot()
        self.bugs.arm(**bug)
        rig.wire.before_each = lambda: None
        freed.set()
        rig.clock.advance(4)

    def _note_who_waits(self):
        if self.was_waiting is None:
            self.was_waiting = not self.written.done()

    def check_the_call_ended(self):
        error = self.written.exception(0)
        assert (error and error.fault) == (Fault.INTERNAL if self.was_waiting else None)
        assert not error or "bug in TI LED Drivers" in str(error)

    def stop(self):
        self.rig.device.stop(turn_off=True)
        return self.rig.chip.emitted()


def sample(items):
    items = list(items)
    assert len(items) > 40
    return items if len(items) <= SAMPLE else random.Random(0).sample(items, SAMPLE)


def rehearse(start, chip):
    """Return the calls that the worker makes, and what the LEDs end with, without a bug."""
    # The first run fills caches, so it makes calls that no later one does.
    Evening(start, chip).stop()
    evening = Evening(start, chip)
    evening.bugs.disarm()
    emitted = evening.rig.chip.emitted()
    evening.stop()
    assert (emitted[0], emitted[1] > 0.7) == (0, True)
    return evening.bugs.calls, emitted


@every_chip
def test_an_exception_at_any_call_is_logged_fails_the_waiting_and_is_got_over(start, caplog, chip):
    calls, emitted = rehearse(start, chip)
    for call in sample(calls):
        evening = Evening(start, chip, once_at=call)
        assert (evening.bugs.raised, logged_bugs(caplog)) == (1, [ValueError]), call
        evening.check_the_call_ended()
        assert (evening.rig.device.available, evening.rig.chip.emitted()) == (True, emitted), call
        assert not any(evening.stop()), call


@every_chip
def test_timers_and_on_stop_act_while_any_function_keeps_failing(start, caplog, chip):
    calls, emitted = rehearse(start, chip)
    functions = dict.fromkeys(call[0] for call in calls)
    for function in sample(
        code for code in functions if not code.co_qualname.startswith(INDISPENSABLE)
    ):
        evening = Evening(start, chip, always_in=function)
        rig, bugs = evening.rig, evening.bugs
        evening.check_the_call_ended()
        assert rig.led(0) == 0, function
        # A broken driver puts all its LEDs out. So does an LP3943, which needs the renderer's plan.
        assert rig.led(1) or chip == "lp3943" or "/chips/" in function.co_filename, function
        bugs.disarm()
        rig.clock.advance(2.1)
        assert (rig.device.available, rig.chip.emitted()) == (True, emitted), function
        bugs.arm(always_in=function)
        assert not any(evening.stop()), function
        assert logged_bugs(caplog) == [ValueError], function


def calls_during(bugs, action):
    bugs.calls.clear()
    bugs.arm()
    action()
    bugs.disarm()
    return list(bugs.calls)


def test_a_device_is_unavailable_only_while_the_exception_recurs(start):
    with Bugs("worker") as bugs:
        rig = start("tlc5941", pins={"supply": 5})
    calls = calls_during(bugs, lambda: rig.send(ch0="ON"))
    call = next(call for call in calls if call[0].co_qualname == "Renderer._plan")
    rig.updates.clear()
    bugs.arm(once_at=call)
    rig.device.send({"ch1": "ON"})
    rig.clock.advance(5)
    assert not any(update.availability for update in rig.updates)
    assert any("ch1" in update.entities and update.needs_saving for update in rig.updates)

    bugs.arm(always_in=call[0])
    rig.device.send({"ch2": "ON"})
    rig.clock.advance(5)
    assert (rig.device.available, rig.device.problem.fault) == (False, Fault.INTERNAL)
    assert rig.device.send({"ch3": "ON"}).exception(0).fault is Fault.INTERNAL
    # It tries once a second, and does not spin.
    assert rig.device.diagnostics()["errors"]["internal"] < 10
    bugs.disarm()
    rig.clock.advance(1)
    assert (rig.device.available, rig.chip.emitted()[:5]) == (True, [1, 1, 1, 1, 0])

    supply = [entry[2] for entry in rig.wire.log if entry[:2] == ("drive_pin", "supply")]
    assert all(supply[supply.index(True) :])
    bugs.arm(always_in=call[0])
    rig.device.stop(turn_off=True)
    assert not any(rig.chip.emitted())
    assert ("drive_pin", "supply", False) in rig.wire.log[-12:]


def test_a_driver_that_keeps_failing_leaves_its_leds_lit_until_one_must_go_out(start):
    with Bugs("worker") as bugs:
        rig = start("tlc5941")
    calls = calls_during(bugs, lambda: rig.send(ch0="ON"))
    bugs.arm(always_in=next(call[0] for call in calls if call[0].co_qualname == "Tlc5941.write"))
    rig.device.send({"ch1": "ON"})
    rig.clock.advance(5)
    assert (rig.device.available, rig.led()) == (False, 1)
    rig.device.send({"ch0": "OFF"})
    rig.clock.advance(1)
    assert rig.led() == 0


def test_an_effect_that_keeps_failing_gives_way_to_steady_light(start, caplog):
    with Bugs("worker") as bugs:
        rig = start("tlc5941")
    steady = {call[0] for call in calls_during(bugs, lambda: rig.send(ch0="ON"))}
    calls = calls_during(bugs, lambda: rig.send(ch0={"effect": "candle"}))
    bugs.arm(always_in=[call[0] for call in calls if call[0] not in steady][-1])
    rig.device.send({"ch0": {"brightness": 255, "on_time": 10}})
    rig.clock.advance(3)
    assert (rig.device.available, rig.device.light("ch0").effect, rig.led()) == (True, "off", 1)
    rig.clock.advance(7)
    assert (rig.led(), logged_bugs(caplog)) == (0, [ValueError])


def test_an_exception_while_a_command_is_applied_fails_that_call_alone(start, caplog, monkeypatch):
    rig = start("tlc5941")
    rig.send(ch0="ON", ch3={"effect": "blink"})
    with monkeypatch.context() as patch:
        patch.setattr("ti_led_core.lights.renderer.Renderer.touch", lambda *_: 1 / 0)
        for _ in range(2):
            written = rig.device.send({"ch1": "ON"})
            rig.clock.settle()
            assert (written.exception(0).fault, rig.device.available) == (Fault.INTERNAL, True)
    assert rig.device.light("ch3").effect == "blink"
    rig.send(ch2="ON")
    assert rig.chip.emitted()[:3] == [1, rig.device.light("ch1").on, 1]
    assert logged_bugs(caplog) == [ZeroDivisionError]


def test_an_exception_at_any_call_of_the_watchdog_does_not_end_it(start, caplog):
    def hang(**bug):
        with Bugs("watchdog") as bugs:
            rig = start("lp3943")
        freed = rig.clock.event()
        rig.wire.before_each = lambda: rig.clock.wait(freed, math.inf)
        written = rig.device.send({"ch0": "ON"})
        bugs.arm(**bug)
        rig.clock.advance(7)
        bugs.disarm()
        assert written.exception(0).fault in (Fault.INTERNAL, Fault.BUS_STUCK)
        assert rig.device.problem.fault is Fault.BUS_STUCK
        freed.set()
        rig.clock.settle()
        assert (rig.device.available, rig.led()) == (True, 1)
        rig.device.stop()
        return list(bugs.calls)

    # The first is the guard itself.
    _, *calls = hang()
    assert len(calls) > 5
    for call in calls:
        hang(once_at=call)
        assert logged_bugs(caplog) == [ValueError], call


def test_a_bug_does_not_lead_to_writes_on_a_foreign_chip(unstarted):
    rig = unstarted("lp3943", on_start="on")
    rig.chip.registers[3] = 0
    with Bugs("worker") as bugs:
        bugs.arm(always_in=Renderer._plan.__code__)  # noqa: SLF001
        rig.start()
        rig.clock.advance(10)
        rig.device.stop(turn_off=True)
    assert bugs.raised
    assert rig.wire.writes == []
