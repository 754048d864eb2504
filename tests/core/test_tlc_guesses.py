"""Chips that are not quite as we read their documents. No such chip may be left dark."""

import random

import pytest
from pytest import approx

from tests.core.rig import slip

WIRED = {"chain": 2, "readback": True, "gamma": 1}


def garble_status(rig, garble):
    """Change what a grayscale packet pushes out, and let the marker through."""
    transfer = rig.chip.spi_transfer

    def garbled(data, hertz):
        received = transfer(data, hertz)
        return garble(received) if len(data) == 2 * 24 + 1 else received

    rig.chip.spi_transfer = garbled
    return lambda: setattr(rig.chip, "spi_transfer", transfer)


def expect_lights_and_faults(rig):
    rig.chip.open_leds = {0, 17}
    rig.start().send(ch0="ON", ch1="ON", ch2=51, ch17="ON")
    rig.clock.advance(6)
    assert (rig.led(1), rig.led(2)) == approx((1, 0.2), abs=0.005)
    assert rig.device.reading("led_fault").attributes == {"channels": [0, 17]}
    assert (rig.device.cautions, rig.device.diagnostics()["errors"]) == ((), {})


@pytest.mark.parametrize("dots", [{}, {20: 40}], ids=["even", "trimmed"])
@pytest.mark.parametrize("late", [-1, 0, 1])
@pytest.mark.parametrize("reserved_bits_high", [False, True])
@pytest.mark.parametrize("loads_status_at_xlat", [False, True])
@pytest.mark.parametrize("takes_flags_at_xlat", [False, True])
def test_the_status_is_found_by_its_echo(
    unstarted, takes_flags_at_xlat, loads_status_at_xlat, reserved_bits_high, late, dots
):
    rig = unstarted("tlc5941", dot_correction=dots, **WIRED)
    rig.chip.loads_status_at_xlat = loads_status_at_xlat
    rig.chip.takes_flags_at_xlat = takes_flags_at_xlat
    rig.chip.reserved_bits_high = reserved_bits_high
    slip(rig.chip, late)
    expect_lights_and_faults(rig)
    assert rig.value("overheated") is False
    assert rig.chip.dot_correction == [dots.get(channel, 63) for channel in range(32)]
    rig.chip.overheated = True
    rig.clock.advance(2)
    assert rig.device.reading("overheated").attributes == {"chips": [0, 1]}


@pytest.mark.parametrize("takes_flags_at_xlat", [False, True])
@pytest.mark.parametrize("phase", [0, 0.3, 0.65, 0.985], ids="phase {}".format)
@pytest.mark.parametrize("wiring", [{"readback": True}, {"pins": {"xerr": 22}}], ids=str)
def test_one_health_check_finds_an_open_led_that_has_just_been_lit(
    unstarted, takes_flags_at_xlat, phase, wiring
):
    rig = unstarted("tlc5941", **wiring)
    rig.chip.takes_flags_at_xlat, rig.chip.open_leds = takes_flags_at_xlat, {15}
    rig.start().clock.advance((phase * 0.004183 - rig.clock.now()) % 0.004183)
    rig.send(ch15="ON")
    rig.device.check_health().result(10)
    assert rig.value("led_fault") is True


def test_a_chip_that_needs_no_extra_clock_works_alike(unstarted):
    rig = unstarted("tlc5941", **WIRED)
    rig.chip.needs_extra_clock = False
    expect_lights_and_faults(rig)


@pytest.mark.parametrize("late", [-3, -1, 1])
def test_a_tlc5923_whose_sout_is_sampled_off_the_clock_names_the_right_leds(unstarted, late):
    rig = unstarted("tlc5923", **WIRED)
    slip(rig.chip, late)
    expect_lights_and_faults(rig)


@pytest.mark.parametrize("late", [-1, 1])
def test_a_tlc5947_whose_sout_is_sampled_off_the_clock_is_not_latched_again(unstarted, late):
    rig = unstarted("tlc5947", **WIRED)
    slip(rig.chip, late)
    rig.start().send(ch0="ON", ch47="ON")
    rig.wire.log.clear()
    rig.clock.advance(6)
    assert (rig.led(0), rig.led(47), rig.device.available) == (1, 1, True)
    assert ("drive_pin", "xlat", True) not in rig.wire.log


def test_a_tlc5947_whose_latch_empties_its_shift_register_is_not_latched_for_ever(start):
    rig = start("tlc5947", **WIRED)
    drive_pin = rig.chip.drive_pin

    def emptying(name, *, high):
        drive_pin(name, high=high)
        if not high:
            rig.chip.spi_transfer(bytes(72), 1_000_000)

    rig.chip.drive_pin = emptying
    rig.send(ch0="ON")
    rig.wire.log.clear()
    rig.clock.advance(6)
    assert rig.led() == 1
    assert ("drive_pin", "xlat", True) not in rig.wire.log


def test_a_dark_tlc5947_whose_shift_register_powers_up_as_zeros_loses_its_noise(start):
    rig = start("tlc5947", **WIRED)
    rig.chip.power_off()
    rig.chip.power_on()
    rig.chip.spi_transfer(bytes(72), 1_000_000)
    assert any(rig.chip.emitted())
    rig.clock.advance(2)
    assert not any(rig.chip.emitted())


@pytest.mark.parametrize("chip", ["tlc5941", "tlc5947", "tlc5923"])
@pytest.mark.parametrize("late", [-1, 1])
def test_a_wrong_length_is_measured_through_a_slip_too(unstarted, chip, late):
    rig = unstarted(chip, chips=3, **WIRED)
    slip(rig.chip, late)
    assert "is 3 long, not 2" in str(rig.start().device.problem)


NONSENSE = {
    "zeros": lambda received: bytes(len(received)),
    "ones": lambda received: b"\xff" * len(received),
    "reversed": lambda received: received[::-1],
    "noise": lambda received, dice=random.Random(1): dice.randbytes(len(received)),  # noqa: B008
}


@pytest.mark.parametrize("garble", NONSENSE.values(), ids=NONSENSE)
def test_a_sound_chain_whose_status_makes_no_sense_keeps_its_lights_and_says_so(
    unstarted, caplog, garble
):
    rig = unstarted("tlc5941", **WIRED)
    mend = garble_status(rig, garble)
    rig.start().send(ch0=51)
    steady, rig.wire.film = rig.chip.emitted(), []
    rig.clock.advance(10)
    assert steady[0] == approx(0.2)
    assert all(frame == steady for frame in rig.wire.film)
    assert (rig.value("led_fault"), rig.value("overheated")) == (None, None)
    assert [caution.key for caution in rig.device.cautions] == ["status_unreadable"]
    (message,) = caplog.messages
    assert "status makes no sense" in message

    mend()
    rig.clock.advance(2)
    assert (rig.value("led_fault"), rig.value("overheated")) == (False, False)
    assert rig.device.cautions == ()


def test_such_a_chain_is_still_missed_when_it_is_gone_and_healed_after_a_power_cut(start):
    rig = start("tlc5941", **WIRED)
    garble_status(rig, NONSENSE["zeros"])
    rig.send(ch0="ON")
    rig.clock.advance(2)
    assert (rig.led(), rig.value("led_fault")) == (1, None)
    rig.chip.power_off()
    rig.chip.power_on()
    rig.clock.advance(2)
    assert rig.chip.emitted() == [1] + [0] * 31
    rig.chip.power_off()
    rig.clock.advance(4)
    assert "readback_lost" in [caution.key for caution in rig.device.cautions]
