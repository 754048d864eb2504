"""The sensor `current` says what flows, in few states. With this resistor an output has 20 mA."""

import pytest
from pytest import approx

WIRING = {"r_iref": 1953, "gamma": 1}


def readings(rig, seconds, every):
    """Return pairs of the sensor's value and the current that the model's LEDs draw."""
    return rig.clock.sample(
        lambda: (rig.value("current"), 20 * sum(rig.chip.emitted())), seconds, every
    )


def states(rig):
    return sum("current" in update.entities for update in rig.updates)


@pytest.mark.parametrize(
    ("command", "budget", "end_ma"),
    [
        ({"brightness": 255, "transition": 7200}, None, 20),
        ({"brightness": 255, "transition": 7200}, 15, 15),
        ({"state": "OFF", "transition": 7200}, None, 0),
        ({"effect": "sunset", "period": 7200}, None, 0),
    ],
    ids=str,
)
@pytest.mark.slow
def test_it_follows_two_slow_hours_in_few_states_and_saves_nothing(start, command, budget, end_ma):
    rig = start("tlc5941", **WIRING, max_current_ma=budget)
    rig.send(ch0=128)
    rig.send(ch0=command)
    rig.updates.clear()
    for reported, flowing in readings(rig, 7190, 10):
        assert reported == approx(flowing, abs=0.5)
    assert not any(update.needs_saving for update in rig.updates)
    rig.clock.advance(11)
    assert states(rig) <= 121
    assert rig.value("current") == end_ma


def test_it_follows_a_slow_sequence(start):
    steps = [{"brightness": level, "hold": 600} for level in (51, 255)]
    rig = start("tlc5941", **WIRING, effects={"tide": {"steps": steps}})
    rig.send(ch0={"effect": "tide"})
    assert readings(rig, 1800, 600) == [approx((ma, ma), abs=0.05) for ma in (4, 20, 4)]


def test_it_shows_another_light_at_once_during_a_long_fade_and_after_a_restart(start):
    rig = start("tlc5941", **WIRING)
    rig.send(ch0={"brightness": 255, "transition": 1000})
    rig.clock.advance(250)
    rig.send(ch1="ON")
    assert rig.value("current") == 25
    rig.restart()
    assert rig.value("current") == 25


def test_a_blink_counts_with_its_mean_beside_a_long_fade(start):
    rig = start("tlc5941", **WIRING)
    rig.send(ch0={"brightness": 255, "transition": 1200}, ch1={"blink": {"duty": 25}})
    rig.clock.advance(601)
    assert rig.value("current") == approx(10 + 5, abs=0.6)


def test_it_adds_at_most_one_wake_up_a_minute(start):
    naps = []
    for wiring in ({"gamma": 1}, WIRING):
        rig = start("tlc5941", **wiring)
        rig.send(ch0={"brightness": 3, "transition": 1800})
        before = rig.clock.naps
        rig.clock.advance(1800)
        naps.append(rig.clock.naps - before)
        rig.stop()
    assert naps[1] - naps[0] <= 30
