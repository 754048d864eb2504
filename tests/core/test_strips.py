"""Strips: their settings, sweeps, gauge, pixels and effects."""

from itertools import pairwise

import pytest
from pytest import approx

from ti_led_core import SettingsError, parse_settings

STEP = 1 / 4095
ROW_EFFECTS = ["candle", "chase", "scanner", "wave", "twinkle"]


@pytest.fixture
def row(start):
    def make(channels="0-3", chip="tlc5941", chain=1, **strip):
        return start(chip, gamma=1, chain=chain, strips={"row": {"channels": channels, **strip}})

    return make


def largest_jump(film):
    return max(abs(new - old) for pair in pairwise(film) for old, new in zip(*pair, strict=True))


def test_a_strip_is_one_light_with_three_controls_and_its_channels_have_no_lights(row):
    entities = row("0-13").device.settings.entities
    assert [(key, it.kind) for key, it in entities.items()][:6] == [
        ("row", "light"),
        ("row_level", "number"),
        ("row_speed", "number"),
        ("row_reverse", "switch"),
        ("ch14", "light"),
        ("ch15", "light"),
    ]


@pytest.mark.parametrize("section", ["lights", "strips"])
@pytest.mark.parametrize(
    ("given", "channels"),
    [
        ("0-3", (0, 1, 2, 3)),
        ("3-0", (3, 2, 1, 0)),
        ("0-1, 8 - 9", (0, 1, 8, 9)),
        ([5, "ch7-ch6"], (5, 7, 6)),
    ],
)
def test_channels_take_ranges(section, given, channels):
    raw = {"chip": "tlc5941", "simulate": True, section: {"it": {"channels": given}}}
    assert parse_settings(raw).entities["it"].light.channels == channels


@pytest.mark.parametrize(
    ("settings", "path", "words"),
    [
        ({"a": {}}, "a.channels", "is missing; give it a value, such as 0-13"),
        ({"a": {"channels": "0-16"}}, "a.channels", "16 is past the last channel for lights, 15"),
        ({"a": {"channels": "0-99999999"}}, "a.channels", "is not a channel, or a range"),
        ({"a": {"channels": "0-3, 3"}}, "a.channels", "3 is given twice"),
        ({"a": {"channels": "14-15"}}, "a.channels", "15 is already used by b_level"),
        (
            {"a": {"channels": "0-3", "type": "rgb"}},
            "a.channels",
            "a multiple of 3 channels, not 4",
        ),
        (
            {"a": {"channels": "0-2", "order": "grb"}},
            "a.order",
            "does not fit type mono; remove it",
        ),
        ({"a": {"channels": "0-3", "type": "rgbw", "order": "grb"}}, "a.order", "letters rgbw"),
        ({"b": {"channels": "0-3"}}, "b", "it needs the ID b_level"),
        ({"a": {"channels": 0}, "a_speed": {"channels": 1}}, "a_speed", "needs the ID a_speed"),
        ({"ch9": {"channels": 0}}, "ch9", "a single light of this device has this ID"),
        ({"a": {"channels": 0, "ddp": {"allow": "pc"}}}, "a.ddp.allow", "not an IP address"),
        (
            {"a": {"channels": 0, "ddp": True}, "c": {"channels": 1, "ddp": True}},
            "c.ddp.port",
            "by a",
        ),
        ({"a": {"channels": 0, "minimum": 50, "limit": 40}}, "a.minimum", "below the limit, 40 %"),
    ],
)
def test_a_mistake_is_refused_with_its_place_and_a_hint(settings, path, words):
    lights = {"b_level": {"channels": [15]}}
    with pytest.raises(SettingsError, match=words) as caught:
        parse_settings({"chip": "tlc5941", "simulate": True, "lights": lights, "strips": settings})
    assert ".".join(caught.value.path) == f"strips.{path}"


def test_order_and_white_balance_apply_to_each_pixel(row):
    rig = row("0-5", type="rgb", order="grb", white_balance=[50, 100, 100])
    rig.send(row={"color": [255, 0, 51]})
    assert rig.chip.emitted()[:6] == approx([0, 0.5, 0.2] * 2, abs=STEP)


@pytest.mark.parametrize("chip", ["tlc5941", "tlc5923"])
@pytest.mark.parametrize(
    ("command", "on", "off"),
    [
        ({"state": "ON"}, "#... ##.. ###. ####", ".### ..## ...# ...."),
        ({"state": "ON", "sweep_from": "end"}, "...# ..## .### ####", "###. ##.. #... ...."),
    ],
)
def test_a_sweep_goes_off_in_the_direction_that_it_came_on(row, chip, command, on, off):
    rig = row(chip=chip, sweep=1)
    rig.send(row=command)
    assert rig.watch_lit(4) == on
    rig.send(row={"state": "ON", "sweep_from": "start"})
    rig.restart()
    rig.send(row="OFF")
    assert rig.watch_lit(4) == off


def test_each_pixel_fades_with_the_transition(row):
    rig = row(sweep=0.5, transition=2)
    rig.send(row=204)
    rig.clock.advance(1)
    assert rig.chip.emitted()[:4] == approx([0.4, 0.2, 0, 0], abs=2 * STEP)


def test_sweeps_from_both_ends_meet(row):
    rig = row("0-5", sweep=1)
    rig.send(row="ON")
    rig.clock.advance(1)
    rig.send(row={"state": "ON", "sweep_from": "end"})
    assert rig.watch_lit(3, 6) == "##...# ###.## ######"


@pytest.mark.parametrize("first", ["ON", "OFF"])
@pytest.mark.parametrize(
    "second",
    [
        {"state": "ON", "sweep_from": "start"},
        {"state": "ON", "sweep_from": "end"},
        {"state": "OFF"},
        {"brightness": 100},
        {"effect": "wave"},
    ],
    ids=str,
)
def test_a_command_in_mid_sweep_makes_no_pixel_jump(row, first, second):
    rig = row("0-7", sweep=0.1, transition=0.5)
    rig.send(row="ON")
    rig.clock.advance(1.5 * (first == "OFF"))
    rig.send(row=first)
    film = rig.film(0.45)
    rig.send(row=second)
    film += rig.film(1.3)
    assert largest_jump(film) < 0.05
    assert all(film[-1][:8]) == any(film[-1]) == rig.device.light("row").on


def test_a_dimming_strip_that_is_turned_on_again_in_its_sweep_out_does_not_flare(row):
    rig = row(sweep=0.02, transition=2)
    rig.send(row={"brightness": 255, "transition": 0})
    rig.clock.advance(1)
    rig.send(row={"brightness": 51, "transition": 60})
    rig.send(row="OFF")
    rig.clock.advance(1.5)
    brightest = max(rig.chip.emitted())
    assert brightest > 0.2
    rig.send(row="ON")
    film = rig.film(3, 0.1, channels=4)
    assert max(map(max, film)) <= brightest + STEP
    assert film[-1] == approx([0.2] * 4, abs=STEP)


def test_a_long_sweep_survives_a_restart(row):
    rig = row(sweep=10, transition=40)
    rig.send(row="ON")
    rig.clock.advance(20)
    rig.restart()
    assert rig.chip.emitted()[:4] == approx([0.5, 0.25, 0, 0], abs=2 * STEP)


def test_a_sweeping_strip_can_be_dimmed_up_from_dark_and_stopped(row):
    rig = row(sweep=0.1)
    rig.send(row={"brightness_move": 51})
    rig.clock.advance(2)
    rig.send(row={"brightness_move": "stop"})
    rig.clock.advance(1)
    assert rig.chip.emitted()[:4] == approx([0.4] * 4, abs=0.003)
    assert rig.device.light("row").brightness == 102


@pytest.mark.parametrize(
    ("level", "expected"),
    [(0, [0, 0, 0, 0]), (25, [1, 0, 0, 0]), (62.5, [1, 1, 0.5, 0]), (100, [1, 1, 1, 1])],
)
def test_the_level_makes_a_gauge_from_either_end_and_is_remembered(row, level, expected):
    rig = row()
    rig.send(row="ON", row_level=level)
    assert rig.chip.emitted()[:4] == approx(expected, abs=STEP)
    rig.send(row_reverse="ON")
    rig.restart()
    assert rig.chip.emitted()[:4] == approx(expected[::-1], abs=STEP)
    assert (rig.value("row_level"), rig.value("row_reverse")) == (level, True)


def test_the_gauge_glides_with_the_strips_transition(row):
    rig = row(transition=2)
    rig.send(row={"state": "ON", "transition": 0})
    rig.send(row_level=0)
    rig.clock.advance(0.75)
    assert rig.chip.emitted()[:4] == approx([1, 1, 0.5, 0], abs=2 * STEP)


def test_a_gauge_that_is_set_in_the_dark_has_its_level_at_once(row):
    rig = row(transition=1)
    rig.send(row_level=25)
    rig.send(row="ON")
    assert [max(it) for it in zip(*rig.film(1.1, channels=4), strict=True)] == [1, 0, 0, 0]


@pytest.mark.parametrize("light_type", ["mono", "rgb"])
def test_no_pixels_leave_all_dark(row, light_type):
    rig = row("0-5", type=light_type)
    rig.send(row={"pixels": []})
    assert not any(rig.chip.emitted())


@pytest.mark.parametrize(
    ("old", "pixel", "new", "expected"),
    [
        ("rgb", [51, 0, 0], "rgbw", [0.2]),
        ("rgbw", [0, 51, 0, 255], "rgb", [0, 0.2]),
        ("rgb", [0, 51, 102], "mono", [0.4]),
        ("mono", 51, "rgb", [0.2] * 3),
    ],
)
def test_pixels_outlast_a_change_of_type(row, old, pixel, new, expected):
    rig = row("0-11", type=old)
    rig.send(row={"pixels": [pixel]})
    rig.reconfigure(strips={"row": {"channels": "0-11", "type": new}})
    assert rig.chip.emitted() == approx(expected + [0] * (16 - len(expected)), abs=STEP)


def test_pixels_show_as_an_effect_scale_and_survive_a_restart(row):
    rig = row()
    rig.send(row={"pixels": [255, 0, 102]})
    assert rig.chip.emitted()[:4] == approx([1, 0, 0.4, 0], abs=STEP)
    rig.send(row=51)
    rig.restart()
    assert rig.chip.emitted()[:4] == approx([0.2, 0, 0.08, 0], abs=STEP)
    assert rig.device.light("row").effect == "pixels"
    naps = rig.clock.naps
    rig.clock.advance(1)
    assert rig.clock.naps - naps <= 1


def test_coloured_pixels_fade_into_each_other_and_a_colour_ends_them(row):
    rig = row("0-8", type="rgb")
    rig.send(row={"pixels": ["#ff0000", "#0000ff"]})
    assert rig.chip.emitted()[:9] == [1, 0, 0, 0, 0, 1, 0, 0, 0]
    rig.send(row={"pixels": ["#00ff00", 0, 255], "transition": 2})
    rig.clock.advance(1)
    assert rig.chip.emitted()[:9] == approx([0.5, 0.5, 0, 0, 0, 0.5, 0.5, 0.5, 0.5], abs=STEP)
    rig.send(row="#00ff00")
    assert (rig.chip.emitted()[:9], rig.device.light("row").effect) == ([0, 1, 0] * 3, "off")


@pytest.mark.parametrize("count", [1, 2, 8, 48])
@pytest.mark.parametrize("effect", ROW_EFFECTS)
def test_an_effect_reaches_every_pixel_and_treats_neighbours_differently(row, effect, count):
    rig = row(f"0-{count - 1}", chain=3)
    rig.send(row={"effect": effect}, row_speed=400)
    pixels = list(zip(*rig.film(3, 0.02, channels=count), strict=True))
    assert all(max(levels) > 0.7 for levels in pixels)
    assert all(one != other for one, other in pairwise(pixels))
    least = {"candle": 0.5, "wave": 0.2, "twinkle": 0.15}.get(effect, 0)
    assert min(map(min, pixels)) >= least - STEP


@pytest.mark.parametrize("effect", ["chase", "wave", "scanner"])
@pytest.mark.parametrize(("reverse", "way"), [("OFF", 1), ("ON", -1)])
def test_an_effect_travels_from_the_start(row, effect, reverse, way):
    rig = row("0-11")
    rig.send(row={"effect": effect}, row_reverse=reverse)
    rig.clock.advance(0.3)
    tops = [frame.index(max(frame)) for frame in rig.film(1, channels=12)]
    assert {(after - before) % 12 for before, after in pairwise(tops)} == {0, way % 12}


def test_a_rainbow_lays_all_hues_along_the_row(row):
    rig = row("0-11", type="rgbw")
    rig.send(row={"effect": "rainbow"})
    assert rig.chip.emitted()[:12] == approx([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0], abs=0.003)


@pytest.mark.parametrize("effect", ["breathe", "wave"])
def test_the_speed_scales_an_effect_without_a_jump(row, effect):
    rig, twin = row(), row()
    for each in (rig, twin):
        each.send(row={"effect": effect})
    rig.clock.advance(0.7)
    rig.send(row_speed=200)
    assert rig.chip.emitted() == approx(twin.chip.emitted(), abs=0.003)
    rig.clock.advance(0.2)
    ahead = rig.chip.emitted()
    rig.clock.advance(0.2)
    assert ahead == approx(twin.chip.emitted(), abs=0.003)


@pytest.mark.parametrize("effect", ["chase", "rainbow", "colorloop"])
def test_with_a_transition_an_effect_fades_in_and_out(row, effect):
    rig = row("0-14", type="rgb", transition=2)
    rig.send(row={"color": "#0000ff", "transition": 0})
    for command in ({"effect": effect}, {"effect": "off"}, {"effect": effect}, "OFF"):
        before = rig.chip.emitted()
        rig.send(row=command)
        assert largest_jump([before, *rig.film(0.05)]) < 0.02
        rig.clock.advance(2.2)
    assert not any(rig.chip.emitted())


def test_a_strip_can_span_the_lp3936s_unlike_channels(start):
    rig = start("lp3936", gamma=1, strips={"row": {"channels": "0-4"}})
    rig.send(row="ON", row_level=52)
    rig.clock.advance(0.1)
    assert rig.chip.emitted() == approx([20 / 25.5, 20 / 25.5, 0.6, 0, 0])
