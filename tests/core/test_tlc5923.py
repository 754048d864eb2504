from itertools import groupby

import pytest
from pytest import approx

feature = pytest.mark.feature
XERR = {"pins": {"xerr": 22}}


def dark_runs(film):
    """For how many of the wire's events channel 0 was dark, each time that it was."""
    return [len(list(run)) for lit, run in groupby(frame[0] for frame in film) if not lit]


@feature("7-bit dot correction", "On/off", "Serial interface")
def test_packets_have_out15_and_the_top_bit_first(start):
    rig = start("tlc5923", gamma=1)
    rig.wire.log.clear()
    rig.send(ch15=255, ch14=2, ch0=129)
    dots = int("1111111" + "0000001" + "0000000" * 13 + "1000000", 2).to_bytes(14)
    assert rig.wire.writes == [dots, bytes([0b1100_0000, 0b0000_0001])]
    assert (rig.led(15), rig.led(14), rig.led(0)) == approx((1, 1 / 127, 64 / 127))


@feature("Cascading")
def test_channel_0_is_on_the_nearest_chip_of_256(start):
    rig = start("tlc5923", chain=256, readback=True)
    rig.send(ch0="ON", ch4094="ON")
    assert [channel for channel, level in enumerate(rig.chip.emitted()) if level] == [0, 4094]


@feature("BLANK")
def test_dimming_and_blinking_do_not_blank_the_other_lights(start):
    rig = start("tlc5923")
    rig.send(ch0="ON", ch1={"effect": "blink_fast"}, ch2=1)
    rig.wire.film = []
    rig.send(ch2={"brightness": 255, "transition": 1})
    rig.clock.advance(4)
    assert {frame[0] for frame in rig.wire.film} == {1}


@feature("Maximum current")
def test_the_current_is_estimated_from_r_iref(start):
    rig = start("tlc5923", r_iref=1240)
    rig.send(ch0="ON", ch1="ON")
    assert rig.value("current") == 80


@feature("LED open detection")
@pytest.mark.parametrize(
    ("wiring", "attributes"),
    [({"readback": True}, {"channels": [1, 30]}), (XERR, {})],
    ids=["sout", "xerr"],
)
def test_an_open_led_stays_reported_until_it_is_seen_lit(start, wiring, attributes):
    rig = start("tlc5923", chain=2, **wiring)
    rig.chip.open_leds = {1, 30, 7}
    rig.send(ch1=1, ch30="ON")
    rig.clock.advance(5.1)
    rig.send(ch1="OFF", ch30="OFF")
    rig.clock.advance(20)
    fault = rig.device.reading("led_fault")
    assert (fault.value, fault.attributes) == (True, attributes)
    rig.chip.open_leds = set()
    rig.send(ch1="ON", ch30="ON")
    rig.clock.advance(5.1)
    assert rig.value("led_fault") is False


@feature("Thermal error flag", "XERR")
@pytest.mark.parametrize(("hot", "open_leds"), [(True, set()), (False, {0}), (False, set())])
def test_blank_tells_the_two_faults_apart_on_xerr(start, hot, open_leds):
    rig = start("tlc5923", **XERR)
    rig.send(ch0="ON")
    rig.chip.overheated, rig.chip.open_leds = hot, open_leds
    rig.clock.advance(5.1)
    assert (rig.value("overheated"), rig.value("led_fault")) == (hot, bool(open_leds))


@pytest.mark.parametrize("open_leds", [set(), {1}])
def test_a_check_blanks_only_for_its_latch_with_or_without_an_open_led(start, open_leds):
    rig = start("tlc5923", readback=True)
    rig.chip.open_leds = open_leds
    rig.send(ch0="ON", ch1="ON")
    rig.wire.film = []
    rig.clock.advance(6)
    assert rig.value("led_fault") is bool(open_leds)
    assert max(dark_runs(rig.wire.film)) <= 2


def test_without_xerr_there_is_no_overheated_sensor(start):
    assert "overheated" not in start("tlc5923", readback=True).device.settings.entities


def test_a_restart_blanks_a_lit_chain_with_readback_only_for_the_latch(start):
    rig = start("tlc5923", readback=True)
    rig.send(ch0="ON")
    rig.wire.film = []
    rig.restart()
    assert max(dark_runs(rig.wire.film)) <= 2
