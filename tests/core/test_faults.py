import errno
import logging
import math
import tracemalloc

import pytest

from tests.support.clock import device_threads
from ti_led_core import Fault, HardwareError

# A chain that goes silent is given up on only if it has a budget to keep.
BUDGET = {"readback": True, "r_iref": 1953, "max_current_ma": 10_000}
ANSWERING = {
    "lp3943": ("lp3943", {}, "ch0"),
    "lp3936 i2c": ("lp3936", {}, "main"),
    "lp3936 spi": ("lp3936", {"spi": "/dev/spidev0.1"}, "main"),
    "tlc5941": ("tlc5941", {"chain": 2, **BUDGET}, "ch0"),
    "tlc5941 sync": ("tlc5941", {**BUDGET, "pins": {"sync": 6}}, "ch0"),
    "tlc5947": ("tlc5947", {"chain": 2, **BUDGET, "pins": {"blank": 16}}, "ch0"),
    "tlc5923": ("tlc5923", {"chain": 2, **BUDGET}, "ch0"),
}
ALL = ANSWERING | {"tlc5941 blind": ("tlc5941", {}, "ch0"), "tlc5923 blind": ("tlc5923", {}, "ch0")}
every_chip = pytest.mark.parametrize(("chip", "wiring", "light"), ALL.values(), ids=ALL)
answering_chips = pytest.mark.parametrize(
    ("chip", "wiring", "light"), ANSWERING.values(), ids=ANSWERING
)
CHAINS = {"tlc5941": {}, "tlc5940": {}, "tlc5947": {"blank": 16}, "tlc5923": {}}
every_chain = pytest.mark.parametrize(("chip", "pins"), CHAINS.items(), ids=CHAINS)


def full(chip):
    return pytest.approx(20 / 25.5 if chip == "lp3936" else 1)


@every_chip
@pytest.mark.parametrize("grace", range(6))
def test_a_burst_of_errors_is_retried_unseen_and_the_fade_arrives(
    start, caplog, chip, wiring, light, grace
):
    rig = start(chip, **wiring)
    rig.updates.clear()
    rig.wire.grace, rig.wire.failures = grace, 8
    rig.send(**{light: {"brightness": 255, "transition": 1}})
    rig.clock.advance(1)
    assert (rig.led(), rig.wire.failures) == (full(chip), 0)
    assert not any(update.availability for update in rig.updates)
    assert caplog.messages == []
    assert rig.device.diagnostics()["errors"] == {"no_answer": 8}


@answering_chips
def test_a_chip_that_is_absent_at_start_is_taken_up_when_it_appears(unstarted, chip, wiring, light):
    rig = unstarted(chip, on_start="on", **wiring)
    rig.chip.power_off()
    rig.start()
    assert (rig.device.available, rig.device.problem.fault) == (False, Fault.NO_ANSWER)
    rig.clock.advance(300)
    rig.chip.power_on()
    rig.clock.advance(10)
    assert (rig.device.available, rig.led()) == (True, full(chip))


@answering_chips
def test_a_chip_that_goes_away_is_logged_once_and_returns_with_the_wanted_state(
    start, caplog, chip, wiring, light
):
    caplog.set_level(logging.INFO)
    rig = start(chip, **wiring)
    rig.chip.power_off()
    rig.clock.advance(10)
    assert not rig.device.available
    with pytest.raises(HardwareError, match="Check its power and wiring"):
        rig.send(**{light: "ON"})
    rig.clock.advance(60)
    rig.chip.power_on()
    rig.clock.advance(10)
    assert (rig.device.available, rig.led()) == (True, full(chip))
    assert [record.levelname for record in caplog.records] == ["WARNING", "INFO"]


@answering_chips
def test_the_command_that_finds_the_chip_gone_gets_the_error(start, chip, wiring, light):
    rig = start(chip, **wiring)
    rig.chip.answering = False
    with pytest.raises(HardwareError) as caught:
        rig.send(**{light: "ON"})
    assert caught.value.fault is Fault.NO_ANSWER


@every_chip
def test_a_chip_that_lost_power_is_reprogrammed_within_10_s(start, chip, wiring, light):
    rig = start(chip, **wiring)
    rig.send(**{light: 100})
    wanted = rig.chip.emitted()
    rig.chip.power_off()
    rig.chip.power_on()
    assert rig.chip.emitted() != wanted
    rig.clock.advance(10)
    assert rig.chip.emitted() == wanted


@every_chain
@pytest.mark.parametrize("real", [1, 3, 256])
def test_a_chain_of_another_length_is_measured_and_left_dark(start, chip, pins, real):
    rig = start(chip, chain=2, chips=real, readback=True, on_start="on", pins=pins)
    assert f"is {real} long, not 2. Set chain to {real}" in str(rig.device.problem)
    assert not any(rig.chip.emitted())


@pytest.mark.parametrize(
    ("number", "words"),
    [
        (errno.ENXIO, "No chip answers"),
        (errno.EIO, "No chip answers"),
        (errno.ETIMEDOUT, "stuck"),
        (errno.EBUSY, "kernel driver"),
        (errno.EOPNOTSUPP, "Operation not supported"),
    ],
)
def test_each_bus_error_is_explained(unstarted, number, words):
    rig = unstarted("lp3943")
    rig.wire.failures, rig.wire.errno = math.inf, number
    assert words in str(rig.start().device.problem)


def test_the_listener_is_told_of_the_start_of_each_new_problem_and_of_the_recovery(start):
    rig = start("lp3943")
    assert [update.availability for update in rig.updates].count(True) == 1
    rig.send(ch0="ON")
    for failures, number in ((math.inf, errno.ENXIO), (math.inf, errno.ETIMEDOUT), (0, 0)):
        rig.updates.clear()
        rig.wire.failures, rig.wire.errno = failures, number
        rig.clock.advance(20)
        assert [update.availability for update in rig.updates].count(True) == 1
    assert (rig.device.available, rig.led()) == (True, 1)


def hang(rig):
    """Make the next bus call block until the returned event is set."""
    freed = rig.clock.event()
    rig.wire.before_each = lambda: rig.clock.wait(freed, math.inf)
    return freed


def test_a_bus_that_hangs_is_reported_and_recovers(start):
    rig = start("lp3943")
    freed = hang(rig)
    written = rig.device.send({"ch0": "ON"})
    rig.clock.advance(5)
    assert (written.exception(0).fault, rig.device.available) == (Fault.BUS_STUCK, False)
    assert rig.device.send({"ch1": "ON"}).exception(0).fault is Fault.BUS_STUCK
    freed.set()
    rig.clock.settle()
    assert (rig.device.available, rig.chip.emitted()[:2]) == (True, [1, 1])


def test_a_flood_keeps_memory_flat_and_the_last_command_wins(start):
    rig = start("tlc5941", gamma=1)
    freed = hang(rig)
    rig.device.send({"ch0": "ON"})
    rig.clock.settle()
    tracemalloc.start()
    for count in range(5000):
        rig.device.send({"ch0": {"blink": {"period": 1 + count / 1000}, "transition": 1}})
    written = rig.device.send({"ch0": {"brightness": 51, "effect": "off"}})
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    rig.wire.log.clear()
    freed.set()
    written.result(5)
    assert held < 100_000
    assert (len(rig.wire.writes), rig.led()) == (2, pytest.approx(0.2))


def test_a_stopped_device_has_no_threads_and_refuses_commands(start):
    before = device_threads()
    rig = start("lp3943")
    rig.stop()
    assert device_threads() == before
    assert rig.device.send({"ch0": "ON"}).exception(0).fault is Fault.STOPPED


def test_a_listener_that_fails_does_not_stop_the_device(unstarted, caplog):
    class Broken(list):
        def append(self, _):
            raise RuntimeError

    rig = unstarted("lp3943")
    rig.updates = Broken()
    rig.start().send(ch0="ON")
    assert rig.led() == 1
    assert "listener" in caplog.text


@every_chain
def test_a_chain_that_was_given_up_on_shows_no_noise_when_its_power_returns(start, chip, pins):
    rig = start(chip, pins=pins, **BUDGET)
    rig.send(ch0="ON")
    rig.chip.power_off()
    rig.clock.advance(10)
    rig.chip.power_on()
    rig.wire.film = [rig.chip.emitted()]
    rig.clock.advance(3)
    assert not any(any(frame[1:]) for frame in rig.wire.film)
    assert rig.led() == 1


@answering_chips
def test_on_stop_off_reaches_a_chip_that_has_only_just_come_back(start, chip, wiring, light):
    rig = start(chip, on_stop="off", **wiring)
    rig.send(**{light: "ON"})
    rig.chip.answering = False
    rig.clock.advance(10)
    rig.chip.answering = True
    assert not rig.device.available
    rig.stop()
    assert not any(rig.chip.emitted())


@pytest.mark.parametrize("chip", ["tlc5941", "tlc5923"])
def test_xerr_clears_once_the_one_suspect_that_is_left_is_seen_sound(start, chip):
    rig = start(chip, pins={"xerr": 22})
    rig.chip.open_leds = {3}
    rig.send(ch3="ON", ch4="ON")
    rig.clock.advance(5)
    rig.send(ch4="OFF")
    rig.clock.advance(5)
    assert rig.value("led_fault") is True
    rig.chip.open_leds = set()
    rig.clock.advance(10)
    assert rig.value("led_fault") is False


@pytest.mark.parametrize("chip", ["tlc5941", "tlc5923"])
@pytest.mark.parametrize("delay", [0, 0.25, 0.5, 0.75])
def test_an_open_led_that_blinks_is_found_whatever_its_phase(start, chip, delay):
    rig = start(chip, readback=True)
    rig.clock.advance(delay)
    rig.chip.open_leds = {0}
    rig.send(ch0={"effect": "blink"})
    rig.clock.advance(30)
    assert rig.value("led_fault") is True
