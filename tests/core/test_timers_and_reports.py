"""Timers that go back, states that follow a fade, and what a light keeps between off and on."""

from datetime import UTC, datetime
from itertools import pairwise

import pytest
from pytest import approx

from ti_led_core import CommandError
from ti_led_core.lights.effects.uniform import Heartbeat

STAIRS = {"gamma": 1, "strips": {"stairs": {"channels": "0-3", "sweep": 0.5, "transition": 0.5}}}
WALKER = {"brightness": 255, "on_time": 10, "after": "restore"}
GROUNDS = {
    "dark": ("OFF", [0, 0, 0, 0]),
    "glow": (51, [0.2] * 4),
    "picture": ({"pixels": [51, 0, 0, 51]}, [0.2, 0, 0, 0.2]),
}


@pytest.fixture(params=GROUNDS)
def stairs(start, request):
    rig = start("tlc5941", **STAIRS)
    command, rig.ground = GROUNDS[request.param]
    rig.send(stairs=command)
    rig.clock.advance(5)
    return rig


class TestAfterRestore:
    def test_stairs_sweep_up_from_what_they_showed_and_back_to_it(self, stairs):
        before, ground = stairs.device.light("stairs"), stairs.ground
        stairs.send(stairs=WALKER | {"sweep_from": "end"})
        frames = stairs.film(1, channels=4)
        assert [*ground[:2], 1, 1] == stairs.leds()
        assert stairs.device.light("stairs").effect == "off"
        frames += stairs.film(10, channels=4)
        assert [1, 1, *ground[2:]] == stairs.leds()
        assert stairs.device.light("stairs") == before
        frames += stairs.film(2, channels=4)
        assert ground == stairs.leds()
        for pixel, least in zip(zip(*frames, strict=True), ground, strict=True):
            assert min(pixel) >= least - 0.001
            assert max(abs(b - a) for a, b in pairwise(pixel)) < 0.03

    @pytest.mark.parametrize("later", [6, 10.7])
    def test_a_second_walker_starts_the_timer_afresh_with_the_same_way_back(self, stairs, later):
        stairs.send(stairs=WALKER)
        stairs.clock.advance(later)
        shown = stairs.chip.emitted()[:4]
        stairs.send(stairs=WALKER)
        assert shown == stairs.leds()
        stairs.clock.advance(9.9)
        assert stairs.leds() == [1] * 4
        stairs.clock.advance(3)
        assert stairs.ground == stairs.leds()

    @pytest.mark.parametrize(
        ("command", "level"),
        [("ON", 1), ({"state": "ON", "transition": 1}, 1), ("OFF", 0), ("TOGGLE", 0)],
    )
    def test_a_switch_takes_over_and_ends_the_timer(self, stairs, command, level):
        stairs.send(stairs=WALKER)
        stairs.clock.advance(3)
        stairs.send(stairs=command)
        assert stairs.leds() == [1] * 4
        assert stairs.device.light("stairs").off_at is None
        stairs.clock.advance(20)
        assert [level] * 4 == stairs.leds()

    @pytest.mark.parametrize(
        ("command", "level"),
        [
            ({"state": None, "brightness": 153}, 0.6),
            ({"state": "ON", "brightness": 153, "transition": 1}, 0.6),
            ({"state": "ON", "brightness": 153, "effect": "off"}, 0.6),
            ({"brightness_step": -51}, 0.8),
            # Under the glow, which must not keep a person from turning the light down.
            (25, 0.1),
        ],
    )
    def test_a_new_brightness_does_not(self, stairs, command, level):
        stairs.send(stairs=WALKER)
        stairs.clock.advance(3)
        stairs.send(stairs=command)
        frames = stairs.film(2, channels=4)
        stairs.restart()
        assert stairs.leds() == [level] * 4
        frames += stairs.film(10, channels=4)
        assert stairs.ground == stairs.leds()
        for pixel in zip(*frames, strict=True):
            assert max(abs(b - a) for a, b in pairwise(pixel)) < 0.03

    @pytest.mark.parametrize("chip", ["tlc5941", "lp3943"])
    @pytest.mark.parametrize("later", [False, True])
    def test_an_effect_shows_in_full_over_a_lit_led(self, start, chip, later):
        rig = start(chip)
        rig.send(ch0="ON")
        timer, blink = {"on_time": 60, "after": "restore"}, {"effect": "blink_fast"}
        for command in (timer, blink) if later else (timer | blink,):
            rig.send(ch0=command)
        assert rig.watch(0, 1, 0.125) == [1, 0] * 4
        rig.restart()
        assert rig.watch(0, 1, 0.125) == [1, 0] * 4
        rig.clock.advance(58)
        assert (rig.watch(0, 1, 0.125), rig.device.light("ch0").effect) == ([1] * 8, "off")

    def test_the_way_back_is_a_fade_even_from_an_effects_dark_moment(self, start):
        rig = start("tlc5941", gamma=1, transition=1)
        rig.send(ch0="ON")
        rig.send(ch0={"effect": "blink", "on_time": 2.75, "after": "restore"})
        rig.clock.advance(2.75)
        assert rig.watch(0, 1, 0.5) == approx([0.25, 0.75], abs=0.011)

    @pytest.mark.parametrize("look", [{"brightness": 10}, {"effect": "blink_slow"}])
    def test_off_never_shows_what_was_hidden(self, start, look):
        rig = start("tlc5941", gamma=1)
        rig.send(ch0="ON")
        rig.send(ch0=WALKER)
        rig.send(ch0=look)
        rig.clock.advance(1.5)
        before = rig.led()
        rig.send(ch0={"state": "OFF", "transition": 2})
        assert max(rig.watch(0, 3, 0.05)) <= before < 0.05

    @pytest.mark.parametrize(
        "command", [{"state": "OFF", "transition": 20}, {"brightness_step": -9}]
    )
    def test_nor_does_turning_it_down_on_the_way_back(self, start, command):
        rig = start("tlc5941", gamma=1)
        rig.send(ch0="ON")
        rig.send(ch0=WALKER | {"effect": "blink 60s 1%", "transition": 10})
        rig.clock.advance(11)
        before = rig.led()
        rig.send(ch0=command)
        assert max(rig.watch(0, 12, 0.5)) <= before == approx(0.1, abs=0.01)

    @pytest.mark.parametrize("how", [None, "restart", "reconfigure"])
    @pytest.mark.parametrize(("seconds", "levels"), [(20, [1, 0.2, 0]), (3, [1, 0, 0])])
    def test_the_timer_that_the_light_had_still_turns_it_off(self, start, how, seconds, levels):
        rig = start("tlc5941", gamma=1)
        rig.send(ch0={"brightness": 51, "on_time": seconds})
        rig.send(ch0=WALKER)
        rig.clock.advance(4)
        if how:
            getattr(rig, how)()
        assert rig.watch(0, 24, 8) == approx(levels, abs=0.001)

    def test_both_timers_can_run_out_while_it_is_stopped(self, start):
        rig = start("tlc5941")
        rig.send(ch0={"on_time": 20})
        rig.send(ch0=WALKER)
        stored = rig.stop()
        rig.clock.advance(60)
        rig.start(stored)
        assert (rig.led(), rig.device.light("ch0").on) == (0, False)

    def test_a_walker_gets_plain_light_during_a_doorbells_blink(self, start):
        rig = start("tlc5941")
        rig.send(ch0={"effect": "blink_fast", "on_time": 3, "after": "restore"})
        rig.send(ch0=WALKER)
        assert rig.watch(0, 2, 0.125) == [1] * 16

    def test_a_groups_foreign_effect_leaves_it_running(self, start):
        rig = start("tlc5941")
        rig.send(ch0=WALKER)
        rig.send(ch0={"state": "ON", "effect": "Fireworks"})
        assert rig.watch(0, 20, 10) == [1, 0]

    def test_a_dim_picture_shows_over_bright_stairs_and_fades_both_ways(self, start):
        rig = start("tlc5941", **STAIRS)
        rig.send(stairs=255)
        rig.clock.advance(3)
        rig.send(
            stairs={"pixels": [255, 0, 0, 255], "on_time": 5, "after": "restore", "brightness": 51}
        )
        frames = rig.film(4, channels=4)
        assert rig.leds() == [0.2, 0, 0, 0.2]
        frames += rig.film(4, channels=4)
        assert rig.leds() == [1] * 4
        for pixel in zip(*frames, strict=True):
            assert max(abs(b - a) for a, b in pairwise(pixel)) < 0.03

    @pytest.mark.parametrize(
        ("end", "last"), [(None, None), ("ON", [1, 0, 0, 0]), ("OFF", [0] * 4)]
    )
    def test_a_walker_lights_every_step_whatever_the_level(self, stairs, end, last):
        stairs.send(stairs_level=25)
        stairs.clock.advance(1)
        stairs.send(stairs=WALKER | {"sweep_from": "end"})
        frames = stairs.film(3, channels=4)
        assert stairs.leds() == [1] * 4
        if end:
            stairs.send(stairs=end)
        frames += stairs.film(12, channels=4)
        assert (last or [stairs.ground[0], 0, 0, 0]) == stairs.leds()
        for pixel in zip(*frames, strict=True):
            assert max(abs(b - a) for a, b in pairwise(pixel)) < 0.07

    @pytest.mark.parametrize("away", [0, 60])
    @pytest.mark.parametrize("how", ["restart", "reconfigure"])
    def test_the_way_back_outlasts_a_restart(self, stairs, how, away):
        stairs.send(stairs=WALKER)
        stairs.clock.advance(3)
        if how == "restart":
            stored = stairs.stop()
            stairs.clock.advance(away)
            stairs.start(stored)
            assert (stairs.ground if away else [1] * 4) == stairs.leds()
        else:
            stairs.reconfigure(on_stop="off")
            assert stairs.leds() == [1] * 4
        stairs.clock.advance(10)
        assert stairs.ground == stairs.leds()

    def test_stairs_that_were_lit_by_hand_are_left_alone(self, start):
        rig = start("tlc5941", **STAIRS)
        rig.send(stairs=255)
        rig.clock.advance(3)
        rig.send(stairs=WALKER | {"brightness": 26})
        assert rig.device.light("stairs").brightness == 255
        assert {it for frame in rig.film(14, 0.05, channels=4) for it in frame} == {1}

    @pytest.mark.parametrize("chip", ["tlc5941", "lp3943", "tlc5923"])
    def test_a_colour_takes_the_place_of_another_and_an_effect_comes_back(self, start, chip):
        rig = start(chip, lights={"lamp": {"type": "rgb", "channels": "0-2"}})
        rig.send(lamp={"color": "red", "effect": "blink"})
        rig.send(lamp=WALKER | {"color": "blue"})
        assert {tuple(it) for it in rig.film(9.9, 0.1, channels=3)} == {(0, 0, 1)}
        rig.clock.advance(0.2)
        assert (rig.device.light("lamp").effect, rig.led(2)) == ("blink", 0)
        assert max(rig.watch(0, 1, 0.1)) > 0.4

    @pytest.mark.parametrize(
        ("command", "cause"),
        [
            ({"after": "restore"}, "give on_time"),
            (WALKER | {"state": "TOGGLE"}, "must be ON"),
            (WALKER | {"after": "later"}, "off or restore"),
        ],
    )
    def test_what_cannot_go_back_is_refused(self, start, command, cause):
        with pytest.raises(CommandError, match=cause):
            start("tlc5941").send(ch0=command)


def test_a_timer_shows_in_a_state_that_can_be_sent_back(start):
    rig = start("tlc5941")
    rig.send(ch0={"on_time": 60, "effect": "breathe", "period": 5, "transition": 90})
    state = rig.device.light("ch0")
    assert datetime.fromisoformat(state.off_at) == datetime.fromtimestamp(1_800_001_060, UTC)
    report = state.to_report(rig.device.entity("ch0").light)
    assert {"off_at", "period", "target_brightness"} <= report.keys()
    rig.send(ch0=report)
    rig.clock.advance(61)
    assert rig.device.light("ch0").off_at is None


class TestReportFades:
    @pytest.fixture
    def rig(self, start):
        return start("tlc5941", gamma=1)

    @pytest.mark.parametrize("seconds", [61, 300, 1200])
    def test_the_state_follows_at_most_a_hundred_times_and_saves_nothing(self, rig, seconds):
        rig.send(ch0=255)
        rig.send(ch0={"state": "OFF", "transition": seconds})
        rig.updates.clear()
        seen = rig.clock.sample(
            lambda: (rig.device.light("ch0"), rig.led()), seconds, seconds / 200
        )
        for state, emitted in seen:
            assert (state.on, state.target_brightness) == (True, 0)
            assert state.brightness / 255 == approx(emitted, abs=max(0.02, 2 / seconds))
        rig.clock.advance(0.01)
        state = rig.device.light("ch0")
        assert (state.on, state.brightness, state.target_brightness) == (False, 255, None)
        told = [it for it in rig.updates if "ch0" in it.entities]
        assert 5 <= len(told) <= min(99, seconds / 2)
        assert not any(it.needs_saving for it in told[:-1])

    def test_a_fade_of_a_minute_and_one_that_is_not_followed_report_the_end(self, rig):
        rig.reconfigure(lights={"ch1": {"report_fades": False}})
        rig.send(
            ch0={"brightness": 200, "transition": 60}, ch1={"brightness": 200, "transition": 99}
        )
        assert [rig.device.light(it).brightness for it in ("ch0", "ch1")] == [200, 200]

    @pytest.mark.parametrize(
        ("command", "level"), [("TOGGLE", 0), ({"brightness_step": 25}, 0.6), ("OFF", 0)]
    )
    def test_commands_in_a_fade_to_off_start_from_what_is_seen(self, rig, command, level):
        rig.send(ch0=255)
        rig.send(ch0={"state": "OFF", "transition": 600})
        rig.clock.advance(300)
        rig.restart()
        assert rig.device.light("ch0").brightness == approx(128, abs=2)
        rig.send(ch0=command)
        assert rig.watch(0, 60, 30) == approx([level] * 2, abs=0.01)


def test_the_release_of_the_button_that_turned_a_light_off_leaves_it_going_off(start):
    rig = start("tlc5941", transition=1)
    rig.send(ch0={"state": "ON", "transition": 0})
    rig.send(ch0="OFF")
    rig.clock.advance(0.15)
    rig.send(ch0={"brightness_move": 0})
    rig.clock.advance(0.9)
    assert (rig.led(), rig.device.light("ch0").on) == (0, False)


def test_on_brightness_is_for_coming_on_without_one(start):
    rig, seen = start("tlc5941", gamma=1, on_brightness="40%"), []
    for command in (255, "ON", "OFF", "ON", "OFF", 51, "OFF", "TOGGLE"):
        rig.send(ch0=command)
        seen.append(rig.led())
    assert seen == approx([1, 1, 0, 0.4, 0, 0.2, 0, 0.4], abs=0.001)


@pytest.mark.parametrize(
    ("command", "kept"),
    [
        ({"effect": "chase"}, "chase"),
        ({"pixels": [9]}, "pixels"),
        ({"effect": "blink"}, "off"),
        ({"effect": "sunrise"}, "off"),
    ],
)
def test_keep_effect_outlasts_off_and_a_restart(start, command, kept):
    rig = start("tlc5941", keep_effect=True, strips={"row": {"channels": "0-3"}})
    rig.send(row=command)
    rig.send(row="OFF")
    rig.restart()
    assert not any(map(any, rig.film(1, 0.1)))
    rig.send(row="ON")
    assert rig.device.light("row").effect == kept
    assert (rig.chip.emitted()[:4] == [1] * 4) == (kept == "off")


class TestStrips:
    def test_wide_pixels_sweep_from_the_middle(self, start):
        row = {"channels": "0-9", "pixel_size": 2, "sweep": 1}
        rig = start("tlc5941", strips={"row": row})
        rig.send(row={"state": "ON", "sweep_from": "middle"})
        lit = ["".join(f"{it:.0f}" for it in frame) for frame in rig.film(3, 1, channels=10)]
        assert lit == ["0000110000", "0011111100", "1111111111"]
        rig.restart()
        rig.send(row="OFF")
        assert rig.film(1, 1, channels=10) == [[1, 1, 1, 1, 0, 0, 1, 1, 1, 1]]

    def test_a_wide_colour_pixel_shows_one_colour(self, start):
        rig = start("tlc5941", strips={"row": {"type": "rgb", "channels": "0-11", "pixel_size": 2}})
        rig.send(row={"pixels": ["red", "blue"]}, row_reverse="ON")
        assert rig.chip.emitted()[:12] == [0, 0, 1] * 2 + [1, 0, 0] * 2

    @pytest.mark.parametrize(
        ("before", "pixels", "shown"),
        [
            ({"pixels": [51, 51, 51, 51]}, {"2": 255}, [0.2, 0.2, 1, 0.2]),
            ({"pixels": [51, 51, 51, 51]}, [None, 255, None], [0.2, 1, 0.2, 0]),
            ("ON", {"2": 0}, [1, 1, 0, 1]),
            ("OFF", {"2": 255}, [0, 0, 1, 0]),
            ({"effect": "night"}, {"1": 255}, [0.4, 1, 0, 0.4]),
        ],
    )
    def test_a_partial_picture_keeps_what_is_shown(self, start, before, pixels, shown):
        night = {"night": {"pixels": [102, 0, 0, 102]}}
        rig = start("tlc5941", gamma=1, strips={"row": {"channels": "0-3"}}, effects=night)
        rig.send(row=before)
        rig.send(row={"pixels": pixels})
        assert shown == rig.leds()


def test_off_puts_out_a_layer_that_is_still_going_back(start):
    rig = start("tlc5941")
    rig.send(ch0={"on_time": 1, "after": "restore", "transition": 12})
    rig.clock.advance(2)
    assert rig.led() > 0
    rig.send(ch0={"state": "OFF", "transition": 0})
    assert rig.led() == 0


def test_a_step_down_during_a_slow_step_up_counts_from_what_is_seen(start):
    rig = start("tlc5941", gamma=1)
    rig.send(ch0=10)
    rig.send(ch0={"brightness_step": 200, "transition": 40})
    rig.clock.advance(10)
    rig.send(ch0={"brightness_step": -25})
    assert rig.led() == approx(35 / 255, abs=0.002)


@pytest.mark.parametrize(("command", "level"), [("TOGGLE", 0), ({"brightness_step": -25}, 0.4)])
def test_a_slow_way_back_is_reported_and_takes_toggles_and_steps(start, command, level):
    rig = start("tlc5941", gamma=1)
    rig.send(ch0={"on_time": 100, "after": "restore", "transition": 80})
    rig.clock.advance(140)
    state = rig.device.light("ch0")
    assert (state.on, state.brightness) == (True, approx(128, abs=10))
    rig.send(ch0=command)
    assert rig.watch(0, 20, 10) == approx([level] * 2, abs=0.01)


def test_one_white_over_two_is_never_darker_than_they_were(start):
    rig = start("tlc5941", lights={"desk": {"type": "cwww", "channels": "0-1"}})
    rig.send(desk=128)
    before = sum(rig.chip.emitted())
    rig.send(desk=WALKER | {"brightness": 128, "color_temp": 2700, "transition": 1})
    frames = rig.film(12, 0.1, channels=2)
    assert [sum(it) for it in frames] == approx([before] * 120, abs=0.002)
    assert frames[50][0] == 0


def test_the_end_of_a_slow_way_back_is_saved(start):
    """Left in the store, the fade would run again on a Pi that starts with its clock behind."""
    rig = start("tlc5941")
    rig.send(ch0={"on_time": 1, "after": "restore", "transition": 0})
    rig.send(ch0={"on_time": 1, "after": "restore", "transition": 12})
    rig.clock.advance(1.1)
    assert "other" in rig.device.snapshot()["lights"]["ch0"]
    rig.updates.clear()
    rig.clock.advance(12)
    assert any(it.needs_saving for it in rig.updates)
    assert "other" not in rig.device.snapshot()["lights"]["ch0"]


@pytest.mark.parametrize("cover", [{"state": "ON"}, WALKER])
def test_an_effect_that_keeps_failing_is_ended_even_beneath_a_timer(start, monkeypatch, cover):
    rig = start("tlc5941", gamma=1)
    rig.send(ch0={"effect": "heartbeat", "brightness": 51})
    rig.send(ch0=cover)
    monkeypatch.setattr(Heartbeat, "gains", None)
    rig.clock.advance(3)
    assert (rig.device.available, rig.led()) == (True, 1 if cover is WALKER else 0.2)
    rig.clock.advance(8)
    assert (rig.device.light("ch0").effect, rig.led()) == ("off", 0.2)


def test_a_step_up_does_not_go_to_the_dim_sunrise_that_is_fading_out(start):
    rig = start("tlc5941", gamma=1)
    rig.send(ch0={"effect": "sunrise", "period": 600})
    rig.send(ch0={"brightness": 255, "transition": 100, "on_time": 5, "after": "restore"})
    rig.clock.advance(0.1)
    rig.send(ch0={"state": "ON", "transition": 100})
    rig.clock.advance(10)
    rig.send(ch0={"brightness_step": 25})
    rig.clock.advance(120)
    assert rig.led() == approx(0.1 + 25 / 255, abs=0.01)
