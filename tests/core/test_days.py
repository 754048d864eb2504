"""Days: sequences that go by the clock."""

import random
import time
from datetime import datetime
from itertools import pairwise

import pytest
from pytest import approx

from tests.support.sun import ALMANAC, SLACK_S, moment
from ti_led_core import SettingsError, parse_settings
from ti_led_core.settings import checked_place

BERLIN = "Europe/Berlin"
TROMSO = {"location": [69.6, 19], "time_zone": "Europe/Oslo"}
STEP = 1 / 4095
INPUTS = {"pir": {"gpio": 24, "type": "motion"}, "wall": {"gpio": 25, "type": "button"}}


def day(*steps):
    return {"day": {"steps": [{"at": at, "brightness": f"{percent}%"} for at, percent in steps]}}


SHELF = day(("08:00", 0), ("10:00", 100), ("18:00", 100), ("20:00", 0))
BY_SUN = day(("sunrise", 0), ("sunrise+1h", 100), ("sunset-1h", 100), ("sunset", 0))


@pytest.fixture
def tank(unstarted):
    def make(when, effects=SHELF, chip="tlc5947", own=(), **settings):
        lights = {"ch0": {"on_start": "on", "on_effect": "day", **dict(own)}}
        settings = {"gamma": 1, "time_zone": BERLIN, "lights": lights} | settings
        rig = unstarted(chip, effects=effects, **settings)
        rig.clock.set_to(when)
        return rig.start()

    return make


def level_at(rig, when):
    """Return the light 3 s after the clock was set, by when it must be right."""
    rig.clock.set_to(when)
    rig.clock.wall_offset -= 3
    rig.clock.advance(3)
    return rig.led()


@pytest.mark.parametrize(
    ("clock", "level"),
    [("00:00", 0), ("08:00", 0), ("08:30", 0.25), ("10:00", 1), ("14:00", 1), ("19:30", 0.25)],
)
def test_the_very_first_frame_is_where_the_clock_says(unstarted, clock, level):
    lights = {"ch0": {"on_start": "on", "on_effect": "day"}}
    rig = unstarted("tlc5947", gamma=1, time_zone=BERLIN, effects=SHELF, lights=lights)
    rig.start().stop()
    rig.clock.set_to(f"2027-01-10T{clock}+01:00")
    before, rig.wire.film = rig.led(), []
    rig.start()
    assert rig.led() == approx(level, abs=STEP)
    assert {frame[0] for frame in rig.wire.film} <= {before, rig.led()}


def test_it_fades_from_step_to_step_and_round_midnight(tank):
    steps = day(("23:59:40", 20), ("00:00:20", 100), ("00:00:30", 100), ("00:00:50", 20))
    rig = tank("2027-01-10T23:59:30+01:00", steps)
    rising = [0.2 + 0.02 * (second + 0.5) for second in range(40)]
    falling = [1 - 0.04 * (second + 0.5) for second in range(20)]
    expected = [*[0.2] * 10, *rising, *[1] * 10, *falling, *[0.2] * 10]
    assert rig.watch(0, 90, 1) == approx(expected, abs=0.001)


def test_steps_go_by_their_times_and_two_at_one_time_are_a_switch(tank):
    steps = day(("20:00", 100), ("20:00", 0), ("8 am", 0), ("8:00", 100))
    rig = tank("2027-01-10T07:59:58+01:00", steps)
    assert rig.watch_lit(4, 1) == ". . # #"
    assert level_at(rig, "2027-01-10T19:59:58+01:00") == 1
    assert rig.watch_lit(4, 1) == "# # . ."


def test_colour_temperature_fades_with_it_and_brightness_scales_it(tank):
    steps = [{"at": "08:00", "color_temp": 2700}, {"at": "10:00", "color_temp": 6500}]
    lights = {"tank": {"type": "cwww", "channels": "0-1", "on_effect": "day"}}
    rig = tank("2027-01-10T08:30+01:00", {"day": {"steps": steps}}, lights=lights)
    rig.send(tank="ON")
    assert rig.leds(2) == [0.25, 0.75]
    rig.send(tank={"brightness": "40%"})
    assert (rig.leds(2), rig.report("tank")["effect"]) == ([0.1, 0.3], "day")


def test_when_summer_time_begins_the_steps_keep_to_the_clock_and_to_their_order(tank):
    steps = day(("01:00", 0), ("02:30", 0), ("03:00", 100), ("08:00", 100), ("09:00", 0))
    rig = tank("2027-03-28T01:59:58+01:00", steps)
    # At 02:00 the clocks go to 03:00, so there is no 02:30.
    assert rig.watch_lit(4, 1) == ". . # #"
    times = ("03:15", "03:45", "08:30", "09:00")
    levels = [level_at(rig, f"2027-03-28T{clock}+02:00") for clock in times]
    assert levels == approx([1, 1, 0.5, 0], abs=0.001)


def test_when_summer_time_ends_the_hour_that_repeats_is_not_played_again(tank):
    steps = day(("02:00", 0), ("02:30", 100), ("04:00", 0))
    rig = tank("2027-10-31T02:59:58+02:00", steps)
    assert rig.watch(0, 4, 1) == approx([0.8] * 4, abs=0.001)
    times = ("02:15+02:00", "02:15+01:00", "03:00+01:00", "04:00+01:00")
    levels = [level_at(rig, f"2027-10-31T{clock}") for clock in times]
    assert levels == approx([0.5, 0.7, 0.4, 0], abs=0.001)


def test_without_a_zone_it_has_the_machines(tank, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "Asia/Tokyo")
        time.tzset()
        level = tank("2027-01-10T09:00+09:00", time_zone=None).led()
    time.tzset()
    assert level == approx(0.5, abs=STEP)


@pytest.mark.parametrize(("zone", "location", "sunrise", "sunset"), ALMANAC)
def test_steps_by_the_sun_follow_the_almanac(tank, zone, location, sunrise, sunset):
    rig = tank("2027-01-01T00:00Z", BY_SUN, location=location, time_zone=zone)
    rises, sets = moment(zone, sunrise), moment(zone, sunset)
    times = (rises - 600, rises + 1800, (rises + sets) / 2, sets - 900, sets + 600)
    levels = [level_at(rig, datetime.fromtimestamp(at).astimezone().isoformat()) for at in times]
    assert (levels, rig.cautions) == (approx([0, 0.5, 1, 0.25, 0], abs=SLACK_S / 3600), [])


@pytest.mark.parametrize(
    ("steps", "date", "lit"),
    [
        # In Berlin the sun sets at 21:33 in June. In December it is up from 08:15 to 15:54.
        ([("07:00", 0), ("08:00", 100), ("sunset", 100), ("21:00", 0)], "06-21", range(7, 21)),
        ([("sunrise", 0), ("08:00", 100), ("sunset", 100), ("22:00", 0)], "12-21", range(8, 22)),
        ([("12:00", 0), ("13:00", 100), ("19:00", 100), ("sunset", 0)], "12-21", range(12, 16)),
        ([("sunset", 0), ("21:00", 100), ("02:00", 100), ("03:00", 0)], "06-21", [0, 1, 2, 22, 23]),
    ],
)
def test_a_sun_that_passes_another_step_leaves_the_night_dark(tank, steps, date, lit):
    rig = tank("2027-01-01T00:00Z", day(*steps), location=[52.5, 13.4])
    zone = "+02:00" if date == "06-21" else "+01:00"
    seen = [hour for hour in range(24) if level_at(rig, f"2027-{date}T{hour:02}:25{zone}")]
    assert seen == list(lit)


def test_other_steps_go_in_that_days_order(tank):
    steps = day(("08:00", 0), ("sunset", 100), ("18:00", 50), ("23:00", 0))
    rig = tank("2027-06-21T13:00+02:00", steps, location=[52.5, 13.4])
    assert rig.led() == approx(0.25, abs=STEP)
    assert level_at(rig, "2027-06-21T21:33+02:00") == approx(1, abs=0.03)
    assert level_at(rig, "2027-12-21T15:54+01:00") == approx(1, abs=0.03)


def test_in_a_polar_night_the_steps_by_the_sun_are_skipped(tank):
    steps = day(("08:00", 0), ("sunrise", 10), ("12:00", 100), ("sunset", 10), ("16:00", 0))
    rig = tank("2027-12-21T10:00+01:00", steps, **TROMSO)
    assert (rig.led(), rig.cautions) == (approx(0.5, abs=STEP), [])
    assert level_at(rig, "2027-12-21T15:00+01:00") == approx(0.25, abs=0.001)


def test_a_day_all_by_the_sun_is_dark_in_a_polar_night_and_lit_under_the_midnight_sun(tank):
    rig = tank("2027-12-21T12:00+01:00", BY_SUN, **TROMSO)
    assert (rig.led(), level_at(rig, "2027-06-21T00:30+02:00")) == (0, 1)


def test_without_a_location_the_steps_by_the_sun_are_skipped_with_a_caution(tank):
    steps = day(("04:00", 0), ("sunrise", 100), ("12:00", 100), ("20:00", 0))
    rig = tank("2027-06-21T08:00+02:00", steps)
    assert (rig.led(), rig.cautions) == (approx(0.5, abs=STEP), ["no_location"])
    rig.device.set_place(checked_place([52.5163, 13.3777], "Asia/Tokyo"))
    rig.clock.advance(3)
    assert (rig.led(), rig.cautions) == (1, [])
    assert rig.stop()["place"] == {"location": [52.5, 13.4], "time_zone": "Asia/Tokyo"}
    rig.restart()
    # The settings' own zone wins.
    assert (rig.led(), rig.device.place) == (1, ((52.5, 13.4), BERLIN))


def test_after_a_start_in_1970_it_is_right_within_3_s_of_the_clock_being_set(unstarted):
    lights = {"ch0": {"on_start": "on", "on_effect": "day"}}
    rig = unstarted("tlc5947", gamma=1, time_zone=BERLIN, effects=SHELF, lights=lights)
    rig.clock.set_to("1970-01-01T00:00:20Z")
    rig.clock.has_been_set = False
    assert (rig.start().led(), rig.cautions) == (0, ["clock_not_set"])
    rig.clock.set_to("2027-01-10T12:00+01:00")
    rise = rig.watch(0, 3)
    assert (rise[-1], rig.cautions) == (1, [])
    # It glides there.
    assert all(0 <= after - before < 0.02 for before, after in pairwise(rise))


@pytest.mark.parametrize("chip", ["tlc5947", "tlc5923", "lp3943"])
def test_steps_of_the_clock_both_ways_are_followed(tank, chip):
    # With the supply off at night, nothing else would wake the device.
    rig = tank("2027-01-10T03:00+01:00", chip=chip, pins={"supply": 23}, supply_rise_time=0)
    rig.clock.advance(20)
    assert not rig.chip.led_supply
    times = ("10T09:00", "10T08:30", "09T19:00", "20T12:00", "10T03:00")
    levels = [level_at(rig, f"2027-01-{clock}+01:00") for clock in times]
    assert levels == approx([0.5, 0.25, 0.5, 1, 0], abs=0.005)


@pytest.mark.parametrize("on_start", ["on", "restore"])
def test_it_is_right_after_a_power_cut(tank, on_start):
    rig = tank("2027-01-10T08:30+01:00", own={"on_start": on_start})
    rig.send(ch0="ON")
    snapshot = rig.stop()
    rig.chip.power_off()
    rig.clock.advance(3600)
    rig.chip.power_on()
    assert rig.start(snapshot).led() == approx(0.75, abs=STEP)


def test_it_sleeps_between_the_chips_steps_saves_nothing_and_keeps_its_state(tank):
    steps = day(("08:00", 0), ("08:10", 100), ("08:20", 100), ("20:00", 100))
    lights = {f"ch{pin}": {"on_start": "on", "on_effect": "day"} for pin in range(16)}
    rig = tank("2027-01-10T12:00+01:00", steps, "tlc5923", lights=lights)
    rig.clock.advance(1)
    at_rest, _ = -rig.clock.naps, rig.clock.advance(900)
    at_rest += rig.clock.naps
    level_at(rig, "2027-01-10T07:59+01:00")
    rig.updates.clear()
    naps, levels = rig.clock.naps, set(rig.watch(15, 900, 1))
    # The TLC5923 has 127 steps.
    assert len(levels) == 128
    assert rig.clock.naps - naps - at_rest <= 1.5 * 127
    assert rig.updates == []


@pytest.mark.parametrize("chip", ["lp3943", "lp3936"])
def test_a_chip_with_few_levels_follows_it_too(tank, chip):
    lights = {"main" if chip == "lp3936" else "ch0": {"on_start": "on", "on_effect": "day"}}
    steps = day(("08:00:00", 0), ("08:00:20", 100), ("08:00:40", 50), ("08:01", 0))
    rig = tank("2027-01-10T08:00+01:00", steps, chip, lights=lights)
    # The LP3936's whites stop at 20 of 25.5 mA.
    full = 20 / 25.5 if chip == "lp3936" else 1
    expected = [min(at / 20, 1 - (at - 20) / 40) * full for at in range(1, 60, 2)]
    assert rig.watch(0, 60, 2) == approx(expected, abs=0.01)


def test_a_strip_has_it_whatever_its_speed_and_under_a_budget(tank):
    strips = {"bar": {"channels": "0-3", "on_start": "on", "on_effect": "day"}}
    # Each channel passes 20 mA, so the budget is half of the four.
    rig = tank("2027-01-10T08:30+01:00", lights={}, strips=strips, r_iref=2460, max_current_ma=40)
    rig.send(bar_speed=500, bar={"period": 10})
    assert rig.leds() == [0.25] * 4
    level_at(rig, "2027-01-10T09:30+01:00")
    assert rig.leds() == [0.5] * 4


def test_whatever_was_done_to_the_light_off_and_on_bring_back_the_day(tank, caplog):
    steps = day(*((f"08:{minute:02}", 100 * (minute % 2)) for minute in range(60)))
    own = {"motion": {"inputs": "pir", "hold": 2}, "button": "wall"}
    rig = tank("2027-01-10T08:00+01:00", steps, own=own, inputs=INPUTS)
    dice, began = random.Random(3), rig.clock.wall()
    commands = [
        *("ON", "OFF", "TOGGLE", 40, {"flash": 1}, {"effect": "day", "transition": 2}),
        *(
            {"brightness_step": -50},
            {"brightness_move": "stop"},
            {"effect": "sunrise", "period": 2},
        ),
        {"on_time": 1, "after": "restore", "effect": "blink"},
        {"on_time": 1, "after": "restore", "effect": "day"},
    ]
    moves = [
        lambda: rig.send(ch0=dice.choice(commands)),
        lambda: rig.send(ch0=rig.report("ch0")),
        lambda: rig.pulse(dice.choice(list(INPUTS)), dice.choice([0.1, 0.6])),
        lambda: rig.clock.set_to(f"2027-01-10T08:{dice.randrange(40):02}:17+01:00"),
        rig.restart,
        rig.reconfigure,
    ]
    for _ in range(25):
        for move in dice.choices(moves, [8, 2, 4, 1, 1, 1], k=6):
            move()
            rig.clock.advance(dice.choice([0, 0.05, 0.5]))
        rig.clock.advance(0.1)
        rig.send(ch0={"state": "OFF", "transition": 0})
        rig.send(ch0="ON")
        rig.clock.advance(2.1)
        assert rig.led() == approx(1 - abs((rig.clock.wall() - began) / 60 % 2 - 1), abs=0.002)
    assert caplog.records == []


@pytest.mark.parametrize(("clock", "level"), [("03:00", 0.25), ("09:30", 0.5), ("12:00", 0.75)])
def test_a_hold_takes_over_from_what_shows_and_two_presses_bring_the_day_back(tank, clock, level):
    rig = tank(f"2027-01-10T{clock}+01:00", own={"button": "wall"}, inputs=INPUTS)
    rig.clock.advance(0.1)
    rig.pulse("wall", 1.4, 1)
    assert (rig.leds(1), rig.report("ch0")["effect"]) == ([level], "off")
    rig.pulse("wall", 0.1, 1)
    rig.pulse("wall", 0.1, 1)
    assert level_at(rig, "2027-01-11T12:00+01:00") == 1


def test_dim_motion_at_noon_neither_darkens_the_day_nor_scales_the_next(tank):
    own = {"button": "wall", "motion": {"inputs": "pir", "brightness": "10%"}}
    rig = tank("2027-01-10T12:00+01:00", own=own, inputs=INPUTS)
    rig.switch("pir", True, 1)
    assert (rig.led(), rig.report("ch0")["brightness"]) == (1, 255)
    rig.pulse("wall", 0.1, 1)
    assert rig.led() == 0
    rig.pulse("wall", 0.1, 1)
    assert (rig.led(), rig.report("ch0")["effect"]) == (1, "day")


@pytest.mark.parametrize(("own", "usual"), [({}, 1), ({"on_brightness": "60%"}, 0.6)])
def test_its_scale_outlasts_a_restart_but_a_brightness_by_hand_does_not(tank, own, usual):
    rig = tank("2027-01-10T12:00+01:00", own=own)
    assert rig.leds(1) == [usual]
    rig.send(ch0="40%")
    rig.restart()
    assert rig.leds(1) == [0.4]
    rig.send(ch0={"effect": "off", "brightness": "20%"})
    rig.restart()
    assert rig.leds(1) == [usual]


@pytest.mark.parametrize("again", ["reconfigure", "restart"])
@pytest.mark.parametrize("on_start", ["restore", "on"])
@pytest.mark.parametrize(
    ("effects", "level"),
    [
        ({"day": SHELF["day"] | {"name": "Summer"}}, 0.25),
        ({}, 0),
        # A light without colours cannot show it.
        ({"day": {"steps": [{"at": "08:00", "color": "red"}]}}, 0),
    ],
)
def test_a_light_follows_its_day_to_a_new_name_and_is_off_without_it(
    tank, again, on_start, effects, level
):
    rig = tank("2027-01-10T08:30+01:00", own={"on_effect": None, "on_start": on_start})
    rig.send(ch0={"effect": "day"})
    getattr(rig, again)(effects=effects)
    assert rig.leds(1) == [level]
    rig.restart()
    assert rig.leds(1) == [level]
    # Undoing the edit brings it back.
    getattr(rig, again)(effects=SHELF)
    assert (rig.leds(1), rig.report("ch0")["effect"]) == ([0.25], "day")


def test_motion_shows_over_a_day_which_goes_on_beneath(tank):
    own = {"motion": {"inputs": "pir", "hold": 10, "brightness": "50%"}}
    steps = day(("08:00:00", 0), ("08:00:40", 100), ("09:00", 100))
    rig = tank("2027-01-10T08:00+01:00", steps, own=own, inputs={"pir": {"gpio": 24}})
    rig.pulse("pir", 1)
    expected = [0.5 if at < 11 else at / 40 for at in range(2, 40, 2)]
    assert rig.watch(0, 38, 2) == approx(expected, abs=0.005)


@pytest.mark.parametrize(
    ("step", "key", "words"),
    [
        ({"at": "25:00"}, "at", "'25:00' is not a time"),
        ({"at": "8"}, "at", "is not a time"),
        ({"at": "13 pm"}, "at", "is not a time"),
        ({"at": 1110}, "at", "in quotes"),
        ({"at": "dusk"}, "at", "sunset-1h"),
        ({"at": "sunset-30"}, "at", "such as 45min"),
        ({"at": "sunset+1:30"}, "at", "1h30m"),
        ({"at": "sunrise+13h"}, "at", "up to 12h"),
        ({"brightness": 5}, "at", "every step has a time"),
        ({"at": "09:00", "hold": 5}, "hold", "does not go with `at`"),
        ({"at": "09:00", "brightness": "120%"}, "brightness", "not a brightness"),
    ],
)
def test_a_mistake_names_the_effect_and_the_step(step, key, words):
    effects = {"reef": {"steps": [{"at": "08:00"}, step]}}
    with pytest.raises(SettingsError) as refusal:
        parse_settings({"chip": "tlc5947", "simulate": True, "effects": effects})
    assert str(refusal.value).startswith(f"effects.reef.steps.2.{key}: ")
    assert words in refusal.value.message


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"effects": {"a": SHELF["day"] | {"repeat": 2}}}, "effects.a.repeat: does not go with"),
        ({"location": [52.5]}, "location: must be a latitude and a longitude"),
        ({"location": [113.4, 52.5]}, "location: 113.4 is out of range"),
        ({"time_zone": "Berlin"}, "time_zone: 'Berlin' is not a time zone"),
        ({"time_zone": "../../etc"}, "is not a time zone"),
    ],
)
def test_a_mistake_in_the_place_is_named(settings, words):
    with pytest.raises(SettingsError, match=words):
        parse_settings({"chip": "tlc5947", "simulate": True, **settings})
