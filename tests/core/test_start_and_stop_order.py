"""Starting and stopping a device, in any order and from any thread."""

import math
import threading

import pytest

from tests.support.clock import device_threads, eventually
from ti_led_core import Device, Fault, parse_settings

SETTINGS = parse_settings({"chip": "lp3943", "simulate": True, "on_start": "on", "on_stop": "off"})


def test_a_second_start_starts_nothing(start):
    rig = start("lp3943")
    threads = device_threads()
    rig.device.start().result(20)
    assert device_threads() == threads


@pytest.mark.parametrize("ran", [True, False])
def test_a_stopped_device_is_unavailable_and_cannot_be_started(ran):
    threads, device = device_threads(), Device("hall", SETTINGS)
    if ran:
        device.start().result(20)
        assert device.available
    device.stop()
    assert device.start().exception(0).fault is Fault.STOPPED
    assert (device.available, device_threads()) == (False, threads)
    assert not any(device.simulator.emitted())


def test_a_device_that_hands_over_stays_available_for_its_successor(start):
    rig = start("lp3943")
    rig.device.hand_over()
    assert rig.device.available


def test_a_stop_that_comes_while_the_threads_start_ends_them(monkeypatch):
    threads, device = device_threads(), Device("hall", SETTINGS)
    stopper, start = threading.Thread(target=device.stop), threading.Thread.start

    def start_late(thread):
        if not stopper.ident:
            start(stopper)
            # Time enough for a `stop` that does not wait for `start` to do its harm.
            stopper.join(0.05)
        start(thread)

    monkeypatch.setattr(threading.Thread, "start", start_late)
    written = device.start()
    stopper.join()
    assert written.done()
    assert (device.available, device_threads()) == (False, threads)
    assert not any(device.simulator.emitted())


def test_the_listener_may_stop_the_device(caplog):
    threads = device_threads()
    device = Device("hall", SETTINGS, listener=lambda _: device.stop())
    device.start().result(20)
    eventually(lambda: device_threads() == threads)
    assert (device.available, caplog.text) == (False, "")
    assert not any(device.simulator.emitted())


def test_a_stop_that_gives_up_on_a_stuck_bus_says_so(start, caplog, monkeypatch):
    monkeypatch.setattr("ti_led_core.running.worker.STUCK_S", 0.01)
    rig = start("lp3943")
    freed = rig.clock.event()
    rig.wire.before_each = lambda: rig.clock.wait(freed, math.inf)
    written = rig.device.send({"ch0": "ON"})
    rig.clock.settle()
    rig.device.stop(turn_off=True)
    assert written.exception(0).fault is Fault.STOPPED
    assert "has not stopped in time" in caplog.text
    freed.set()
    rig.clock.settle()
    assert (rig.device.available, rig.led()) == (False, 0)


STAIRS = {"stairs": {"channels": "12-20"}}


@pytest.mark.parametrize("chip", ["tlc5941", "tlc5923"])
def test_a_chain_that_is_shortened_in_the_settings_alone_leaves_no_led_lit(start, chip):
    rig = start(chip, chain=2, readback=True, strips=STAIRS)
    rig.send(stairs="ON")
    assert all(rig.chip.emitted()[12:21])
    rig.reconfigure(chain=1, strips={})
    assert rig.device.problem.fault is Fault.CHAIN_LENGTH
    assert not any(rig.chip.emitted())
    rig.reconfigure(chain=2, strips=STAIRS)
    assert all(rig.chip.emitted()[12:21])


@pytest.mark.parametrize(
    ("on_start", "before", "is_lit"),
    [("off", "ON", False), ("on", "OFF", True), ("restore", "ON", True)],
)
def test_a_strip_that_was_absent_at_the_start_gets_its_on_start_once(
    start, on_start, before, is_lit
):
    strips = {"stairs": STAIRS["stairs"] | {"on_start": on_start}}
    rig = start("tlc5941", chain=2, strips=strips)
    rig.send(stairs=before)
    rig.restart(strips={})
    rig.reconfigure(gamma=1)
    rig.reconfigure(strips=strips)
    assert bool(rig.led(12)) is is_lit
    rig.send(stairs="TOGGLE")
    rig.reconfigure(strips={})
    rig.reconfigure(strips=strips)
    assert bool(rig.led(12)) is not is_lit
