"""The LP3936's ambient sensor in noise, and its automatic backlight in scenes."""

import random
from collections import Counter

import pytest
from pytest import approx

SENSORS = ("ambient", "ambient_voltage", "ambient_lux", "ambient_overflow")
# A scene sends a light's effect with its brightness. A scene that was written by hand need not.
SAVED = {"state": "ON", "brightness": 200, "effect": "off"}
WRITTEN = {"state": "ON", "brightness": 200}


def shine(rig, percent):
    """AIN has 1.23 V at 0 %, and 2.46 V at 100 %."""
    rig.chip.ambient_volts = 1.23 * (1 + percent / 100)


@pytest.fixture
def rig(start):
    """It is dark, so the automatic brightness is 10 %."""
    rig = start("lp3936", gamma=1, white_current_ma=25.5, lux_at_full_scale=1000)
    shine(rig, 5)
    rig.clock.advance(5)
    return rig


def send(rig, commands, gap_s):
    """Without a gap they are one write, as for a local chip. Over MQTT each comes by itself."""
    for batch in [dict(commands)] if gap_s is None else [dict([pair]) for pair in commands]:
        rig.send(**batch)
        rig.clock.advance(gap_s or 0)


@pytest.mark.parametrize("percent", [0, 10, 45, 100])
@pytest.mark.slow
def test_noise_of_1_percent_gives_at_most_12_states_an_hour(rig, percent):
    dice = random.Random(1)
    rig.send(main_auto="ON")
    rig.clock.sample(lambda: shine(rig, percent + dice.uniform(-1, 1)), 20, 1)
    rig.updates.clear()
    rig.clock.sample(lambda: shine(rig, percent + dice.uniform(-1, 1)), 3600, 1)
    states = Counter(key for update in rig.updates for key in update.entities)
    assert states.keys() <= {*SENSORS, "main", "picture"}
    assert max(states.values()) <= 12
    assert rig.value("ambient") == approx(percent, abs=1.2)
    shine(rig, abs(percent - 5))
    rig.clock.advance(1)
    assert rig.value("ambient") == approx(abs(percent - 5), abs=0.2)


def test_a_small_change_shows_at_once_and_the_next_within_five_minutes(rig):
    for percent, seconds in ((6, 1), (7, 300)):
        shine(rig, percent)
        rig.clock.advance(seconds)
        assert rig.value("ambient") == approx(percent, abs=0.2)


def test_the_backlight_follows_changes_that_are_too_small_to_report(start):
    rig = start("lp3936", gamma=1, auto_dark_ambient=2, auto_bright_ambient=4)
    rig.send(main_auto="ON")
    for percent, brightness in ((1.6, 26), (4.4, 255), (1.6, 26), (4.4, 255)):
        shine(rig, percent)
        rig.clock.advance(15)
        assert rig.device.light("main").brightness == brightness


@pytest.mark.parametrize("gap_s", [None, 0.2])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("before", [{}, {"main": 90}, {"main_auto": "ON"}], ids=str)
@pytest.mark.parametrize(
    ("switch", "light", "in_the_dark", "by_day"),
    [
        ("ON", SAVED, 26, 255),
        ("ON", WRITTEN, 26, 255),
        ("ON", "OFF", 0, 0),
        ("OFF", SAVED, 200, 200),
        ("OFF", WRITTEN, 200, 200),
    ],
    ids=str,
)
def test_a_scene_ends_alike_in_either_order(
    rig, gap_s, order, before, switch, light, in_the_dark, by_day
):
    rig.send(**before)
    rig.clock.advance(5)
    send(rig, [("main_auto", switch), ("main", light)][::order], gap_s)
    rig.clock.advance(5)
    assert (rig.value("main_auto"), rig.led()) == (switch == "ON", approx(in_the_dark / 255))
    rig.restart()
    shine(rig, 90)
    rig.clock.advance(15)
    assert (rig.value("main_auto"), rig.led()) == (switch == "ON", approx(by_day / 255))


def test_a_saved_state_without_the_switch_does_not_disturb_the_backlight(rig):
    """Home Assistant leaves out a switch that is already as the scene has it."""
    rig.send(main_auto="ON")
    rig.restart()
    rig.clock.advance(5)
    rig.send(main=SAVED)
    assert rig.watch(0, 5, 0.1) == approx([26 / 255] * 50)
    rig.send(main_auto="OFF")
    assert rig.watch(0, 5, 0.1) == approx([26 / 255] * 50)


@pytest.mark.parametrize(
    "command",
    [WRITTEN, {"brightness_step": 174}, WRITTEN | {"effect": "breathe"}, SAVED | {"brightness": 5}],
    ids=str,
)
def test_any_other_brightness_takes_over(rig, command):
    rig.send(main_auto="ON")
    rig.clock.advance(3)
    rig.send(main=command)
    rig.clock.advance(5)
    wanted = command.get("brightness", 200)
    assert (rig.value("main_auto"), rig.device.light("main").brightness) == (False, wanted)


@pytest.mark.parametrize(
    ("percent", "settings"),
    [
        (10, {}),
        (45, {}),
        (78, {}),
        (45, {"ambient_interval": 0.1}),
        (45, {"ambient_interval": 20}),
        (12, {"auto_bright_ambient": 15}),
        (10, {"auto_dark_brightness": 0}),
    ],
    ids=str,
)
@pytest.mark.slow
def test_it_does_not_hunt_in_noise_of_5_percent_and_still_follows_the_light(
    start, percent, settings
):
    rig, dice = start("lp3936", white_current_ma=25.5, **settings), random.Random(2)
    interval_s = settings.get("ambient_interval", 1)

    def levels(around, readings):
        def read():
            shine(rig, around + dice.uniform(-5, 5))
            return rig.led()

        return rig.clock.sample(read, readings * interval_s, interval_s)

    rig.send(main_auto="ON")
    levels(percent, 100)
    assert len({*levels(percent, 600)}) == 1
    assert levels(95, 100)[-1] == 1


@pytest.mark.parametrize(
    ("setting", "dark_at", "lit_at", "level"),
    [("auto_dark_brightness", 5, 90, 1), ("auto_bright_brightness", 90, 5, 26 / 255)],
)
@pytest.mark.parametrize(
    ("meanwhile", "comes_back"),
    [
        (lambda _: None, True),
        (lambda rig: rig.restart(), True),
        (lambda rig: rig.send(main={"state": "ON", "brightness": 20, "effect": "off"}), True),
        (lambda rig: rig.reconfigure(auto_dark_ambient=11), True),
        (lambda rig: rig.restart(on_start="on"), True),
        (lambda rig: rig.restart(on_start="off"), False),
        (lambda rig: rig.send(main="OFF"), True),
        (lambda rig: rig.send(main="ON"), True),
        (lambda rig: rig.send(main_auto="OFF"), False),
    ],
)
def test_at_a_level_of_0_it_goes_off_and_comes_back_while_its_switch_is_on(
    start, setting, dark_at, lit_at, level, meanwhile, comes_back
):
    rig = start("lp3936", gamma=1, white_current_ma=25.5, **{setting: 0})
    rig.send(main_auto="ON")
    shine(rig, dark_at)
    rig.clock.advance(15)
    assert (rig.led(), rig.device.light("main").on, rig.value("main_auto")) == (0, False, True)
    meanwhile(rig)
    rig.clock.advance(5)
    assert rig.led() == 0
    shine(rig, lit_at)
    rig.clock.advance(15)
    assert (rig.led(), rig.device.light("main").on) == (approx(level * comes_back), comes_back)


@pytest.mark.parametrize(("command", "on"), [({"on_time": 60}, False), ({"effect": "blink"}, True)])
def test_a_level_of_0_ends_no_timer_and_no_effect(start, command, on):
    rig = start("lp3936", auto_dark_brightness=0)
    shine(rig, 90)
    rig.send(main_auto="ON", main=command)
    for percent, seconds in ((90, 5), (5, 120), (90, 15)):
        shine(rig, percent)
        rig.clock.advance(seconds)
    state = rig.device.light("main")
    assert (state.on, state.effect) == (on, command.get("effect", "off"))


def test_noise_that_has_passed_is_forgotten(start):
    rig = start("lp3936", gamma=1, auto_dark_ambient=2, auto_bright_ambient=8)
    rig.send(main_auto="ON")
    for percent in (9, 1) * 3:
        shine(rig, percent)
        rig.clock.advance(3)
    for percent, seconds, brightness in ((1, 120, 26), (9, 15, 255), (1, 15, 26)):
        shine(rig, percent)
        rig.clock.advance(seconds)
        assert rig.device.light("main").brightness == brightness
