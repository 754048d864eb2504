"""The master on an LP3943 whose lights need more than its two generators."""

import pytest
from pytest import approx


def levels(rig, count):
    return [round(256 * level) for level in rig.chip.emitted()[:count]]


@pytest.mark.parametrize("percent", [99, 70])
def test_a_dim_light_does_not_get_brighter_by_sharing(start, percent):
    rig = start("lp3943", gamma=1)
    rig.send(ch0=255, ch1=100, ch2=10)
    assert levels(rig, 3) == [256, 100, 10]
    rig.send(master=percent)
    for _, middle, dimmest in rig.film(0.6, channels=3):
        assert 0 < 256 * middle <= 100
        assert 0 < 256 * dimmest <= 10


def test_lights_with_different_minimums_share_the_higher(start):
    rig = start("lp3943", lights={"ch1": {"minimum": 10}, "ch2": {"minimum": 25}})
    rig.send(ch0=255, ch1=255, ch2=255, master=1)
    rig.clock.advance(0.6)
    assert levels(rig, 3) == [3, 64, 64]


def test_a_light_that_is_switched_on_in_a_glide_is_lit_at_once(start):
    rig = start("lp3943", gamma=1)
    rig.send(ch0=200, ch1=100, master=10)
    rig.clock.advance(0.6)
    rig.send(master=100)
    rig.send(ch2=1)
    assert min(rig.watch(2, 0.6)) > 0


def test_a_light_that_shares_reports_the_brightness_that_it_has_under_the_master(start):
    """The dimmest light keeps its one step, which says nothing of how far the master dims."""
    rig = start("lp3943", gamma=1, lights={"ch0": {"limit": 90}}, inverted=[1])
    rig.send(master=50)
    rig.clock.advance(0.6)
    rig.send(ch0=200, ch1=200, ch2=1)
    for channel in range(1, 3):
        state = rig.device.light(f"ch{channel}")
        shown = state.output_brightness or state.brightness
        assert levels(rig, 3)[channel] == approx(shown / 2, abs=1)
