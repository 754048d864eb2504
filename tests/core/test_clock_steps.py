"""Timers and fades when the time of day is set."""

import pytest
from pytest import approx

CUT = "2027-01-10T12:00:00+00:00"


def after_a_power_cut(start, boots_at, **commands):
    """Return a device that lost power at CUT, and has started with its clock behind."""
    rig = start("tlc5947", gamma=1)
    rig.clock.set_to(CUT)
    rig.send(**commands)
    rig.clock.advance(0.1)
    snapshot = rig.stop()
    rig.clock.set_to(boots_at)
    rig.clock.has_been_set = False
    return rig.start(snapshot)


def set_to(rig, clock):
    rig.updates.clear()
    rig.clock.set_to(f"2027-01-10T{clock}Z")
    rig.clock.advance(3)


@pytest.mark.parametrize(
    "boots_at", ["1970-01-01T00:00:30Z", "2027-01-10T11:17Z", "2027-01-10T12:05Z"]
)
@pytest.mark.parametrize("reconfigured", [False, True])
def test_what_was_restored_is_right_within_3_s_of_the_clock_being_set(
    start, boots_at, reconfigured
):
    rig = after_a_power_cut(
        start,
        boots_at,
        ch0={"on_time": 3600},
        ch1={"on_time": 600},
        ch2={"brightness": 255, "transition": 3600},
        ch3={"effect": "sunrise", "period": 3600},
    )
    rig.clock.advance(20)
    if reconfigured:
        rig.reconfigure(limit=100)
    assert rig.lit(2) == "##"
    set_to(rig, "12:30")
    assert rig.leds() == [1, 0, 0.5, 0.5]
    assert rig.report("ch0")["off_at"] == "2027-01-10T13:00:00+00:00"
    assert rig.report("ch2")["brightness"] == approx(128, abs=4)
    assert any("ch0" in update.entities and update.needs_saving for update in rig.updates)


def test_a_restored_timer_ends_when_it_was_to(start):
    rig = after_a_power_cut(start, "1970-01-01T00:00:30Z", ch0={"on_time": 3600})
    set_to(rig, "12:59:55")
    assert rig.watch_lit(4, 1) == "# # . ."


def test_a_clock_that_was_ahead_gives_the_time_back(start):
    rig = after_a_power_cut(start, "2027-01-10T12:45Z", ch0={"brightness": 255, "transition": 3600})
    assert rig.leds(1) == [0.75]
    set_to(rig, "12:15")
    assert rig.leds(1) == [0.25]


def test_a_restored_timer_beneath_a_walkers_is_put_right_too(start):
    rig = after_a_power_cut(start, CUT, ch0={"brightness": 51, "on_time": 600})
    rig.send(ch0={"brightness": 255, "on_time": 10, "after": "restore"})
    set_to(rig, "12:30")
    assert rig.led() == 1
    rig.clock.advance(8)
    assert rig.led() == 0


@pytest.mark.parametrize("clock", ["11:00:00", "13:00:00"])
def test_what_began_since_the_start_keeps_its_length_and_tells_its_new_end(start, clock):
    rig = after_a_power_cut(start, CUT, ch0={"on_time": 600})
    rig.send(ch0={"on_time": 30}, ch1={"brightness": 255, "transition": 30})
    set_to(rig, clock)
    assert rig.leds(2) == [1, 0.1]
    assert rig.report("ch0")["off_at"] == f"2027-01-10T{clock[:6]}30+00:00"
    assert any("ch0" in update.entities and update.needs_saving for update in rig.updates)


def test_a_timer_that_was_restored_under_a_right_clock_ignores_a_later_step(start):
    rig = start("tlc5947")
    rig.send(ch0={"on_time": 600})
    rig.restart()
    rig.clock.wall_offset += 3600
    rig.clock.advance(598)
    assert rig.watch_lit(4, 1) == "# # . ."
