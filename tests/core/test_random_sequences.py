"""Steps with random holds and colours. The clock gives the seeds."""

from colorsys import rgb_to_hsv
from itertools import groupby, pairwise
from statistics import mean

import pytest
from pytest import approx

from ti_led_core import SettingsError, parse_settings

WINDOW = [{"brightness": 255, "hold": [1, 3]}, {"brightness": 0, "hold": [0.5, 1]}]
LAMPS = {f"lamp{at}": {"type": "rgb", "channels": f"{3 * at}-{3 * at + 2}"} for at in range(4)}


def town(start, steps=WINDOW, chip="tlc5941", repeat=None, **settings):
    return start(chip, gamma=1, effects={"own": {"steps": steps, "repeat": repeat}}, **settings)


def light_all(rig):
    entities = rig.device.settings.entities
    rig.send(**{key: {"effect": "own"} for key in entities if entities[key].light})


def runs(levels, every=0.01):
    """Return each level with how long it lasted."""
    return [(level, len(list(run)) * every) for level, run in groupby(levels)]


@pytest.mark.parametrize("chip", ["tlc5941", "tlc5923", "lp3943"])
def test_each_light_draws_each_hold_from_the_range(start, chip):
    rig = town(start, chip=chip)
    light_all(rig)
    windows = [runs(levels, 0.05)[:-1] for levels in zip(*rig.film(30, 0.05), strict=True)]
    assert {window[0][0] for window in windows} == {1}
    assert len({*map(tuple, windows)}) == 16
    for level, (shortest, longest) in ((1, (1, 3)), (0, (0.5, 1))):
        holds = [seconds for window in windows for shown, seconds in window if shown == level]
        assert (min(holds), max(holds)) == approx((shortest, longest), abs=0.07)
        assert mean(holds) == approx((shortest + longest) / 2, rel=0.07)


def test_it_sleeps_through_its_holds(start):
    rig, naps = town(start, [step | {"hold": [5, 30]} for step in WINDOW]), []
    for command in ("ON", {"effect": "own"}):
        rig.send(ch0=command, ch1=255)
        before = rig.clock.naps
        rig.clock.advance(120)
        naps.append(rig.clock.naps - before)
    assert naps[1] - naps[0] <= 120 / 5


@pytest.mark.parametrize(
    "settings", [{}, {"lights": LAMPS}, {"strips": {"row": {"channels": "0-11"}}}], ids=len
)
def test_its_fades_take_their_time_whatever_draws_them(start, settings):
    rig = town(start, [step | {"transition": 0.5} for step in WINDOW], **settings)
    light_all(rig)
    for levels in zip(*rig.film(12, channels=12), strict=True):
        assert (min(levels[100:]), max(levels[100:])) == (0, 1)
        assert max(abs(after - before) for before, after in pairwise(levels)) <= 0.0205
        fades = runs(0 < level < 1 for level in levels)[1:-1]
        assert {round(seconds, 1) for fading, seconds in fades if fading} == {0.5}


@pytest.mark.parametrize("transition", [0, 0.1])
def test_a_random_colour_is_a_pure_hue_unlike_the_last_and_the_next_step_keeps_it(
    start, transition
):
    steps = [{"color": "random", "hold": 0.2}, {"brightness": "50%", "hold": 0.2}]
    rig = town(start, [step | {"transition": transition} for step in steps], lights=LAMPS)
    light_all(rig)
    rig.clock.advance(transition / 2)
    frames = rig.film(80 * (0.2 + transition), 0.2 + transition, channels=12)
    lamps = [[rgb_to_hsv(*frame[at : at + 3]) for frame in frames] for at in range(0, 12, 3)]
    for colors in lamps:
        hues, saturations, levels = zip(*colors, strict=True)
        assert (saturations, levels) == ((1,) * 80, approx((1, 0.5) * 40, abs=0.001))
        assert hues[1::2] == approx(hues[::2], abs=0.001)
        assert all(0.08 < (new - old) % 1 < 0.92 for old, new in pairwise(hues[::2]))
        assert {int(hue * 6) for hue in hues} == {*range(6)}
    assert len({*map(tuple, lamps)}) == 4


def test_with_repeat_each_light_goes_back_when_its_own_holds_have_passed(start):
    flash = [{"brightness": 255, "hold": [0.1, 0.3]}, {"brightness": 0, "hold": [0.1, 0.5]}]
    rig, ends = town(start, flash, repeat=3), set()
    rig.send(**{f"ch{channel}": 255 for channel in range(16)})
    for _ in range(2):
        light_all(rig)
        for levels in zip(*rig.film(2.5), strict=True):
            assert [level for level, _ in runs(levels)] == [1, 0, 1, 0, 1, 0, 1]
            ends.add(tuple(levels))
    assert (len(ends), rig.device.light("ch0").effect) == (32, "off")


@pytest.mark.parametrize("on_start", ["restore", "on"])
def test_after_a_restart_the_lights_are_out_of_step_and_do_not_repeat(start, on_start):
    rig = town(start, [step | {"hold": [9, 10]} for step in WINDOW], chain=2, on_start=on_start)
    light_all(rig)
    snapshot, streets = rig.stop(), set()
    for _ in range(3):
        rig.start(snapshot)
        streets.add(street := rig.lit(32))
        assert 6 < street.count("#") < 26
        rig.stop()
    assert len(streets) == 3


@pytest.mark.parametrize("effect", ["candle", "twinkle"])
def test_built_in_random_effects_do_not_repeat_either(start, effect):
    rigs = [start("tlc5941", strips={"row": {"channels": "0-7"}}) for _ in range(2)]
    for rig in rigs:
        rig.send(row={"effect": effect})
    assert rigs[0].chip.emitted() != rigs[1].chip.emitted()
    snapshot, films = rigs[0].stop(), []
    for _ in range(2):
        films.append(rigs[0].start(snapshot).chip.emitted())
        rigs[0].stop()
    assert films[0] != films[1]


def test_one_seed_gives_one_film(start):
    rig, films = town(start), []
    light_all(rig)
    snapshot = rig.stop()
    for _ in range(2):
        rig.clock.starts = 7
        rig.clock.advance(-rig.clock.now() % 1)
        films.append(rig.start(snapshot).film(10, 0.5))
        rig.stop()
    assert films[0] == films[1]


@pytest.mark.parametrize(
    "change",
    [
        lambda rig: rig.reconfigure(name="Other"),
        lambda rig: rig.send(row_speed=200),
        light_all,
        lambda rig: rig.send(**{f"ch{channel}": 254 for channel in range(16)}),
    ],
)
def test_other_changes_leave_each_light_where_it_is(start, change):
    steps = [step | {"hold": [50, 300]} for step in WINDOW]
    rig = town(start, steps, chain=2, strips={"row": {"channels": "16-31"}})
    light_all(rig)
    rig.clock.advance(200)
    street = rig.lit(32)
    change(rig)
    assert rig.lit(32) == street != "#" * 32


def test_steady_lamps_stay_steady_beside_it_under_a_budget(start):
    rig = town(start, r_iref=1953, max_current_ma=100)
    light_all(rig)
    rig.send(ch0={"effect": "off"})
    frames = rig.film(10, 0.1)
    assert (len({frame[0] for frame in frames}), max(map(sum, frames)) <= 5.001) == (1, True)


@pytest.mark.parametrize(
    "hold",
    [[3, 1], "1-3", "1 - 3 s", "1000ms to 3s", ["1s", "3"], "1.0-3.0", "1000-3000ms", "1-0.05min"],
)
def test_a_range_reads_as_people_type_it(hold):
    def effect(given):
        steps = [{"brightness": 9, "hold": given}]
        raw = {"chip": "lp3943", "simulate": True, "effects": {"own": {"steps": steps}}}
        return parse_settings(raw).named_effects

    assert effect(hold) == effect([1, 3]) != effect(2)
    assert effect([2, 2]) == effect("2e-0")


@pytest.mark.parametrize(
    ("effect", "message"),
    [
        ({"steps": [{"hold": [1, 2, 3]}]}, r"steps\.1\.hold.*as in \[5, 30\]"),
        ({"steps": [{"hold": [-1, 2]}]}, r"steps\.1\.hold.*0 to 86400"),
        ({"steps": [{"hold": "5,30"}]}, r"steps\.1\.hold.*comma"),
        ({"steps": [{"at": "08:00", "color": "random"}]}, r"steps\.1\.color.*in a day"),
        ({"steps": [{"at": "08:00", "hold": [1, 2]}]}, r"steps\.1\.hold.*does not go with `at`"),
        ({"steps": WINDOW, "repeat": 501}, r"repeat.*1000 steps"),
    ],
)
def test_a_mistake_is_named(effect, message):
    with pytest.raises(SettingsError, match=message):
        parse_settings({"chip": "lp3943", "simulate": True, "effects": {"own": effect}})


def count_colors(rig):
    return len({*map(tuple, rig.film(20, 1, channels=3))})


def test_a_colour_that_is_edited_to_random_changes(start):
    rig = town(start, [{"color": "red", "hold": [1, 2]}], lights=LAMPS)
    light_all(rig)
    rig.reconfigure(effects={"own": {"steps": [{"color": "random", "hold": [1, 2]}]}})
    assert count_colors(rig) > 5


def test_it_goes_on_when_the_clock_is_put_back(start):
    rig = town(start, [{"color": "random", "hold": 1}], lights=LAMPS)
    light_all(rig)
    snapshot = rig.stop()
    rig.clock.has_been_set = False
    rig.clock.wall_offset += 3600
    rig.start(snapshot)
    rig.clock.wall_offset -= 3600
    assert count_colors(rig) > 5


@pytest.mark.parametrize("color", [{}, {"color": "red"}])
def test_the_reports_of_a_long_fade_do_not_move_it(start, color):
    steps = [color | step | {"transition": 0.5, "hold": [0, 0.1]} for step in WINDOW]
    rig = town(start, steps, lights=LAMPS)
    light_all(rig)
    levels = rig.watch(0, 1.2)
    rig.send(lamp0={"brightness": 200, "transition": 70})
    levels += rig.watch(0, 12)
    assert max(abs(after - before) for before, after in pairwise(levels)) <= 0.0205
