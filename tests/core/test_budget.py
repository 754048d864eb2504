"""The current budget. 1953 ohms give a TLC5941's channel 20 mA."""

import pytest
from pytest import approx

from tests.core.test_ddp import stream  # noqa: F401 - a fixture
from tests.support.bugs import Bugs
from tests.support.ddp import packet

CHIP = {"r_iref": 1953, "chain": 2}


def most_ma(frames):
    return 20.001 * max(map(sum, frames))


@pytest.mark.parametrize("effect", ["breathe", "blink", "chase", "scanner", "wave", "twinkle"])
def test_steady_lamps_stay_steady_beside_an_effect(start, effect):
    rig = start("tlc5941", **CHIP, max_current_ma=60, strips={"row": {"channels": "2-17"}})
    rig.send(ch0=255, ch1=255, row={"effect": effect})
    frames = rig.film(4, 0.02)
    assert len({frame[0] for frame in frames}) == 1
    assert most_ma(frames) <= 60.01


def test_an_effect_keeps_its_shape(start):
    limited, free = (
        start("tlc5941", **CHIP, max_current_ma=most, strips={"row": {"channels": "2-17"}})
        for most in (160, 1000)
    )
    for rig in (limited, free):
        rig.send(ch0=255, ch1=255, row={"effect": "breathe"})
    for held, whole in limited.clock.sample(lambda: (limited.led(2), free.led(2)), 2, 0.05):
        assert held == approx(whole * 160 / 360, abs=0.001)


def test_a_chase_is_budgeted_by_the_pixels_that_it_lights(start):
    rig = start("tlc5941", **CHIP, max_current_ma=160, strips={"row": {"channels": "0-23"}})
    rig.send(row={"effect": "chase"})
    assert max(map(max, rig.film(1.5))) > 0.97
    assert rig.value("limiting") is False


RAINBOW = {"chain": 22, "r_iref": 1953, "strips": {"row": {"type": "rgb", "channels": "0-335"}}}


@pytest.mark.parametrize("gauge", [100, 2])
def test_a_rainbow_fills_the_budget_at_any_brightness_beside_a_steady_lamp(start, gauge):
    rig = start("tlc5941", **RAINBOW, max_current_ma=30)
    rig.send(ch336="ON", row={"effect": "rainbow", "period": 0.5}, row_level=gauge)
    for brightness in (255, 170, 230):
        rig.send(row=brightness)
        frames = rig.film(0.5, 0.02)
        assert len({frame[336] for frame in frames}) == 1
        assert 28 < most_ma(frames) <= 30.01


@pytest.mark.parametrize("gauge", [1, 13, 30, 50, 85])
@pytest.mark.parametrize("pixels", [1, 5, 28, 112])
def test_a_lamp_stays_steady_beside_an_uneven_rainbow_of_any_length(start, pixels, gauge):
    row = {"type": "rgb", "channels": f"1-{3 * pixels}", "white_balance": [100, 40, 70]}
    flag = {"effect": "rainbow", "colors": ["red", "white", "blue"], "period": 0.5}
    settings = {"strips": {"row": row}, "effects": {"flag": flag}, "max_current_ma": 15}
    rig = start("tlc5941", chain=pixels // 5 + 1, r_iref=1953, **settings)
    rig.send(ch0="ON", row={"effect": "flag"}, row_level=gauge)
    frames = rig.film(0.5)
    assert len({frame[0] for frame in frames}) == 1
    # The margin of 3 %, and each channel's rounding down, leave some of the budget unused.
    assert 13.5 < most_ma(frames) <= 15.01


@pytest.mark.parametrize(
    "commands",
    [
        {"row": {"brightness": 99}},
        {"row": {"effect": "rainbow", "period": 3}},
        {"row_level": 37},
        {"row_speed": 50},
        {"row_reverse": "ON"},
    ],
)
def test_a_command_to_a_rainbow_is_little_more_work_under_a_budget(start, commands):
    def calls(**budget):
        with Bugs("worker") as bugs:
            rig = start("tlc5941", **RAINBOW, **budget)
        rig.send(row={"effect": "rainbow"})
        bugs.calls = CountedCalls()
        bugs.arm()
        rig.send(**commands)
        bugs.disarm()
        return bugs.calls.count

    assert 0 < calls(max_current_ma=336) <= 3 * calls()


class CountedCalls:
    count = 0

    def __setitem__(self, *_):
        self.count += 1


def test_each_step_of_a_sweep_rises_to_where_it_will_rest_and_no_further(start):
    stairs = {"stairs": {"channels": "0-13", "sweep": 0.15}}
    rig = start("tlc5941", **CHIP, max_current_ma=100, transition=0.3, strips=stairs)
    rig.send(stairs="ON")
    frames = rig.film(3)
    assert frames[-1][:14] == approx([100 / 280] * 14, abs=0.001)
    rig.send(stairs="OFF")
    frames += rig.film(3)
    assert max(map(max, frames)) == approx(100 / 280, abs=0.001)
    assert not any(frames[-1])


def test_a_lamp_glides_back_up_after_a_sweep_has_gone_out(start):
    stairs = {"stairs": {"channels": "1-9", "sweep": 0.1}}
    rig = start("tlc5941", **CHIP, max_current_ma=100, strips=stairs)
    rig.send(stairs="ON", ch0="ON")
    rig.clock.advance(1)
    rig.send(stairs="OFF")
    lamp = rig.watch(0, 2)
    assert (lamp[:70], lamp[-1]) == (approx([0.5] * 70, abs=0.001), 1)
    assert all(0 <= b - a < 0.05 for a, b in zip(lamp, lamp[1:], strict=False))  # noqa: RUF007


def test_minimum_holds_while_a_strip_takes_the_budget(start):
    rig = start(
        "tlc5941",
        **CHIP,
        max_current_ma=160,
        lights={"ch0": {"minimum": 10}},
        strips={"row": {"channels": "2-17"}},
    )
    rig.send(ch0=1, row="ON")
    assert rig.led(0) == approx(0.1, abs=0.001)
    assert most_ma([rig.chip.emitted()]) == approx(160, abs=0.1)


def test_minimums_give_way_when_they_alone_would_pass_the_budget(start):
    rig = start("tlc5941", **CHIP, max_current_ma=20, minimum=50)
    rig.send(**{f"ch{channel}": 1 for channel in range(4)})
    assert rig.chip.emitted()[:4] == approx([0.25] * 4, abs=0.001)


def test_the_sensor_gives_the_true_current_and_a_budget_too_small_is_named(start):
    # 620 ohms give 80 mA, so each of the 127 steps is 0.63 mA.
    rig = start("tlc5923", chain=4, r_iref=620, max_current_ma=40)
    rig.send(**{f"ch{channel}": "ON" for channel in range(32)})
    assert rig.value("current") == approx(32 * 80 / 127, abs=0.1)
    assert "budget_too_small" not in [caution.key for caution in rig.device.cautions]
    rig.send(**{f"ch{channel}": "ON" for channel in range(64)})
    assert sum(share > 0 for share in rig.chip.emitted()) == 63
    assert rig.value("current") == approx(63 * 80 / 127, abs=0.1)
    assert "budget_too_small" in [caution.key for caution in rig.device.cautions]


def test_the_listener_is_told_when_a_caution_comes_and_when_it_goes(start):
    rig = start("tlc5923", chain=4, r_iref=620, max_current_ma=40)
    for command, warned in (("ON", True), ("OFF", False)):
        rig.updates.clear()
        rig.send(**{f"ch{channel}": command for channel in range(64)})
        assert ("budget_too_small" in [caution.key for caution in rig.device.cautions]) is warned
        assert [update.availability for update in rig.updates].count(True) == 1


def test_under_a_stream_the_factor_falls_at_once_and_recovers_slowly(stream):  # noqa: F811
    arc = stream(device={"r_iref": 1953, "max_current_ma": 60})
    rig, size = arc.rig, len(arc.rig.device.entity("arc").light.channels)
    arc.send(packet([0] * size))
    rig.clock.advance(60)
    arc.send(packet([255] * size))
    rig.send(ch15="ON")
    arc.expect([255 * 3 / (size + 1)] * size)
    held, lamp = rig.led(15), []
    for _ in range(15):
        arc.send(packet([0] * size))
        lamp += rig.watch(15, 1, 0.1)
    assert lamp[:25] == [held] * 25
    assert (lamp == sorted(lamp), lamp[40] < 0.9, lamp[-1]) == (True, True, 1)


def test_minimum_holds_under_a_stream(stream):  # noqa: F811
    arc = stream(minimum=10)
    arc.send(packet([1, 0, 0, 255, 51, 0]))
    arc.expect([25.5, 0, 0, 255, 51, 0])


def test_a_stop_keeps_a_streams_last_frame(stream):  # noqa: F811
    arc = stream()
    arc.send(packet([16, 0, 0] * 2))
    arc.expect([16, 0, 0] * 2)
    arc.rig.stop()
    assert arc.rig.chip.emitted()[:6] == approx([16 / 255, 0, 0] * 2, abs=0.001)


@pytest.mark.parametrize("budget", [100, 1000])
@pytest.mark.parametrize("effect", ["twinkle", "breathe", "chase", "candle"])
def test_a_stopped_effect_rests_at_its_mean(start, effect, budget):
    rig = start("tlc5941", **CHIP, max_current_ma=budget, strips={"row": {"channels": "0-23"}})
    rig.send(row={"effect": effect, "period": 2})
    frames = rig.film(4, 0.02)
    rig.stop()
    assert sum(rig.chip.emitted()) == approx(sum(map(sum, frames)) / len(frames), rel=0.06)


def test_a_stopped_effect_keeps_its_minimum(start):
    rig = start("tlc5941", minimum=10)
    rig.send(ch0={"effect": "blink_slow", "brightness": 1})
    rig.stop()
    assert rig.led() == approx(0.1, abs=0.001)


def test_a_step_down_in_a_rising_fade_does_not_flare(start):
    rig = start("tlc5941", **CHIP, max_current_ma=50, strips={"row": {"channels": "0-8"}})
    rig.send(row={"brightness": 255, "transition": 40})
    rig.clock.advance(20)
    before = rig.led()
    rig.send(row={"brightness_step": -25, "transition": 0})
    assert max(rig.watch(0, 2, 0.1)) < before


@pytest.mark.parametrize("by_setting", [False, True])
@pytest.mark.parametrize(("before", "after"), [(6, 63), (63, 6)])
def test_new_trims_never_meet_the_frame_of_the_old_ones(start, before, after, by_setting):
    rig = start("tlc5941", r_iref=1953, max_current_ma=30, dot_correction={"0-15": before})
    rig.send(**{f"ch{channel}": "ON" for channel in range(16)})
    rig.wire.film = []
    if by_setting:
        rig.reconfigure(dot_correction={"0-15": after})
    else:
        rig.send(**{f"dot_correction{channel}": after for channel in range(16)})
    # 31.5 times 1.24 V over 1953 ohms is 20 mA a channel.
    assert max(20 * sum(frame) for frame in rig.wire.film) <= 30.01
    assert (20 * sum(rig.chip.emitted()), rig.chip.dot_correction[0]) == (
        approx(30, rel=0.02),
        after,
    )


def test_channels_that_an_effect_lights_later_count_too(start):
    strip = {"row": {"type": "rgb", "channels": "0-29"}}
    rig = start("tlc5941", **CHIP, max_current_ma=5, strips=strip)
    rig.send(row={"effect": "sunset", "period": 12, "transition": 0.3})
    assert 20 * max(map(sum, rig.film(2, 0.01))) <= 5.0001
