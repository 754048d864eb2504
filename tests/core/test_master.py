"""The number `master`, which scales all that a chip emits."""

from itertools import pairwise

import pytest
from pytest import approx

from ti_led_core import CommandError

LAMP = {"lights": {"lamp": {"type": "rgb", "channels": "0-2"}}}


def dim(rig, percent):
    rig.send(master=percent)
    rig.clock.advance(0.6)


@pytest.mark.parametrize(
    ("chip", "steps"), [("tlc5941", 4095), ("tlc5947", 4095), ("tlc5923", 127), ("lp3943", 256)]
)
def test_it_is_linear_in_light_and_leaves_states_and_dark_leds_alone(start, chip, steps):
    rig = start(chip)
    rig.send(ch0=255, ch1=186)
    states, full = [rig.report(f"ch{channel}") for channel in range(3)], rig.chip.emitted()[:3]
    dim(rig, 40)
    assert rig.chip.emitted()[:3] == approx([0.4 * level for level in full], abs=0.6 / steps)
    assert [rig.report(f"ch{channel}") for channel in range(3)] == states
    dim(rig, 100)
    assert rig.chip.emitted()[:3] == full


@pytest.mark.parametrize("chip", ["tlc5941", "tlc5923", "lp3943"])
@pytest.mark.parametrize(("before", "after"), [(100, 10), (10, 100), (60, 20)])
def test_it_glides_in_half_a_second(start, chip, before, after):
    rig = start(chip)
    rig.send(ch0=255, ch1=255)
    dim(rig, before)
    rig.send(master=after)
    line = [before + (after - before) * min(1, (frame + 0.5) / 50) for frame in range(60)]
    assert [100 * level for level in rig.watch(0, 0.6)] == approx(line, abs=2.5)


def test_a_glide_turns_round_and_goes_on_through_a_change_of_settings(start):
    rig = start("tlc5941")
    rig.send(ch0=255)
    rig.send(master=1)
    levels = rig.watch(0, 0.3)
    rig.send(master=100)
    levels += rig.watch(0, 0.1)
    rig.reconfigure(name="Other")
    levels += rig.watch(0, 0.5)
    assert max(abs(after - before) for before, after in pairwise(levels)) < 0.03
    assert (min(levels), levels[-1]) == approx((0.41, 1), abs=0.02)


@pytest.mark.parametrize("chip", ["tlc5941", "tlc5923", "lp3943"])
def test_a_lit_led_stays_lit_and_at_its_minimum(start, chip):
    rig = start(chip, gamma=1, lights={"ch1": {"minimum": 10}, "ch2": {"minimum": 10}})
    rig.send(ch0=1, ch1=255)
    dim(rig, 1)
    assert (rig.lit(3), rig.led(1)) == ("##.", approx(0.1, abs=0.005))
    dim(rig, 30)
    assert rig.led(1) == approx(0.3, abs=0.005)


def test_a_colour_keeps_its_hue_at_its_minimum(start):
    lights = {"lamp": {"type": "rgb", "channels": "0-2", "minimum": 20}}
    rig = start("tlc5941", gamma=1, lights=lights)
    rig.send(lamp=[255, 51, 0])
    dim(rig, 5)
    assert rig.chip.emitted()[:3] == approx([0.2, 0.04, 0], abs=0.001)


def test_a_dim_orange_on_few_steps_turns_red_and_not_yellow(start):
    rig = start("lp3936", gamma=1)
    rig.send(rgb=[255, 51, 0])
    dim(rig, 5)
    assert rig.lit(5) == "..#.."


def test_it_scales_what_the_limit_and_the_budget_leave(start):
    """1953 ohms give a channel 20 mA, so four at half want 40 mA, and get 20."""
    rig = start("tlc5941", r_iref=1953, max_current_ma=20, limit=50)
    rig.send(**{f"ch{channel}": 255 for channel in range(4)})
    assert (rig.leds(), rig.value("current")) == ([0.25] * 4, approx(20, abs=0.1))
    dim(rig, 50)
    assert (rig.leds(), rig.value("current")) == ([0.125] * 4, approx(10, abs=0.1))
    rig.send(master=100)
    assert max(map(sum, rig.film(1))) <= 1.001


def test_it_is_remembered_and_the_first_frame_has_it(start):
    rig = start("tlc5941")
    rig.send(ch0=255)
    rig.send(master=25)
    rig.clock.advance(0.1)
    snapshot = rig.stop()
    assert rig.led() == approx(0.25, abs=0.001)
    rig.start(snapshot)
    assert (rig.value("master"), rig.watch(0, 1)) == (25, approx([0.25] * 100, abs=0.001))


def test_the_spotlight_and_identify_ignore_it(start):
    rig = start("tlc5941", limit=50)
    rig.send(ch1=255)
    dim(rig, 10)
    rig.device.spotlight([0])
    rig.clock.settle()
    assert rig.leds(2) == [0.5, 0]
    rig.send(identify="PRESS")
    assert rig.leds(2) == [0.5, 0]
    rig.clock.advance(10)
    assert rig.leds(2) == [0, 0.05]


def test_a_light_with_its_id_keeps_that_and_the_chip_stays_dimmed(start):
    rig = start("tlc5941")
    dim(rig, 40)
    rig.reconfigure(lights={"master": {"channels": "0"}})
    rig.send(master="ON")
    assert (rig.leds(1), rig.value("master_dimmer")) == ([0.4], 40)
    rig.send(master_dimmer=20)
    rig.restart()
    assert (rig.leds(1), rig.value("master_dimmer")) == ([0.2], 20)


@pytest.mark.parametrize("value", [0, 101, "OFF"])
def test_it_cannot_put_the_lights_out(start, value):
    with pytest.raises(CommandError, match="master"):
        start("tlc5941").send(master=value)


def test_at_rest_it_wakes_the_worker_no_more_often(start):
    rig, naps = start("tlc5941"), []
    rig.send(ch0=255)
    for percent in (100, 40):
        dim(rig, percent)
        before = rig.clock.naps
        rig.clock.advance(60)
        naps.append(rig.clock.naps - before)
    assert naps[1] <= naps[0] + 1


@pytest.mark.parametrize("effect", ["blink", "breathe"])
def test_the_lp3936_goes_on_timing_an_effect(start, effect):
    rig = start("lp3936")
    rig.send(rgb={"effect": effect})
    dim(rig, 60)
    rig.wire.log.clear()
    levels = rig.watch(2, 2)
    assert (min(levels), max(levels)) == approx((0, 9 / 15), abs=0.04)
    assert rig.wire.writes == []
    assert max(rig.clock.sample(lambda: rig.device.frame()[2], 2, 0.05)) == approx(0.6, abs=0.04)


def test_an_lp3943s_blink_is_dimmed_by_the_host_and_goes_back_into_the_chip(start):
    """A generator switches only between dark and full."""
    rig = start("lp3943")
    rig.send(ch0={"effect": "blink"})
    dim(rig, 25)
    assert {*rig.watch(0, 2)} == {0, 0.25}
    dim(rig, 100)
    rig.wire.log.clear()
    assert ({*rig.watch(0, 2)}, rig.wire.writes) == ({0, 1}, [])


def test_a_crowded_lp3943_keeps_its_order_and_reports_what_it_gives(start):
    """Full light needed no generator. At 50 % it does, so two dim levels must share the other."""
    rig = start("lp3943", gamma=1)
    rig.send(ch0=255, ch1=100, ch2=80, ch3={"effect": "blink"})
    assert "output_brightness" not in rig.report("ch1")
    dim(rig, 50)
    full, middle, low = rig.chip.emitted()[:3]
    assert (full, middle, low) == (0.5, low, approx(0.5 * 90 / 255, abs=0.005))
    assert "output_brightness" not in rig.report("ch0")
    assert rig.report("ch1")["brightness"] == 100
    assert rig.report("ch1")["output_brightness"] == approx(90, abs=2)
    assert {*rig.watch(3, 2)} == {0, 0.5}


def test_a_minimum_on_a_crowded_lp3943_counts_for_more_than_a_hue(start):
    lights = LAMP["lights"] | {"ch5": {"minimum": 10}}
    rig = start("lp3943", lights=lights)
    rig.send(lamp="#ff8080", ch5=105, ch6=100)
    dim(rig, 5)
    assert (rig.led(5), rig.lit(7)[0], rig.lit(7)[6]) == (approx(0.1, abs=0.003), "#", "#")
