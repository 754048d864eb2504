"""`motion`, `button` and `on_effect`, from an input's wire to the LEDs."""

import pytest
from pytest import approx

from ti_led_core import SettingsError, parse_settings
from ti_led_core.settings import CHIPS, Place
from ti_led_core.setups import Stored, by_path, canonical, changed, exported, plan_move, resolve

INPUTS = {
    "bottom": {"gpio": 24, "type": "motion"},
    "top": {"gpio": 25, "type": "motion"},
    "wall": {"gpio": 26, "type": "button"},
    "dark": {"gpio": 27},
}
ENDS = {"start": "bottom", "end": "top"}
GLOW, FULL, DARK = [0.2] * 4, [1] * 4, [0] * 4
BERLIN = [52.5, 13.4]


def hall(*, strip=(), **motion):
    stairs = {"channels": "0-3", "motion": ENDS | motion, "button": "wall", **dict(strip)}
    return {"gamma": 1, "inputs": INPUTS, "strips": {"stairs": stairs}}


@pytest.fixture
def stairs(start):
    def make(*, device=(), **motion):
        rig = start("tlc5947", **hall(**motion), **dict(device))
        rig.send(stairs=51)
        rig.clock.advance(5)
        return rig

    return make


@pytest.mark.parametrize(
    ("sensor", "coming", "going"),
    [
        ("bottom", "#... ##.. ###. ####", ".### ..## ...# ...."),
        ("top", "...# ..## .### ####", "###. ##.. #... ...."),
    ],
)
def test_a_walker_is_followed_from_their_end(stairs, sensor, coming, going):
    rig = stairs(strip={"sweep": 1})
    rig.send(stairs="OFF")
    rig.clock.advance(5)
    rig.switch(sensor, True)
    assert rig.watch_lit(4) == coming
    rig.switch(sensor, False, 30)
    assert rig.watch_lit(4) == going


def test_two_walkers_light_it_from_both_ends(stairs):
    rig = stairs(strip={"sweep": 1})
    rig.send(stairs="OFF")
    rig.clock.advance(5)
    rig.switch("bottom", True)
    rig.switch("top", True)
    assert rig.watch_lit(2) == "#..# ####"


def test_the_hold_counts_from_the_end_of_the_last_motion_and_the_glow_returns(stairs):
    rig = stairs()
    rig.switch("bottom", True, 0.029)
    assert rig.leds() == GLOW
    rig.clock.advance(0.002)
    assert rig.leds() == FULL
    rig.switch("top", True, 1)
    rig.switch("bottom", False)
    assert set(rig.watch(0, 300, 1)) == {1}
    rig.switch("top", False, 29.9)
    assert rig.leds() == FULL
    rig.clock.advance(0.2)
    assert (rig.leds(), rig.report("stairs")["brightness"]) == (GLOW, 51)


def test_a_walker_never_makes_it_darker(stairs):
    rig = stairs(brightness="50%", hold=5)
    rig.pulse("top", 1)
    assert rig.leds() == [0.5] * 4
    rig.clock.advance(6)
    rig.send(stairs=204)
    rig.pulse("top", 1)
    assert rig.watch(0, 10, 0.1) == approx([0.8] * 100)


def test_a_walker_does_not_cut_a_longer_timer_short(stairs):
    rig = stairs()
    rig.send(stairs={"brightness": 255, "on_time": 600, "after": "restore"})
    rig.pulse("top", 1, 590)
    assert rig.leds() == FULL
    rig.clock.advance(10)
    assert rig.leds() == GLOW


def test_nor_after_a_restart(stairs):
    rig = stairs()
    rig.send(stairs={"brightness": 255, "on_time": 600, "after": "restore"})
    rig.restart()
    rig.pulse("top", 1, 590)
    assert rig.leds() == FULL


@pytest.mark.parametrize("stays_s", [0, 10])
def test_motion_goes_on_in_the_lights_own_colour_after_a_doorbell(start, stays_s):
    lamp = {"type": "rgb", "channels": "0-2", "motion": "top"}
    rig = start("tlc5947", gamma=1, inputs=INPUTS, lights={"lamp": lamp})
    rig.send(lamp={"color": "blue", "brightness": 51})
    rig.switch("top", True, 1)
    rig.send(lamp={"color": "red", "effect": "blink", "on_time": 3, "after": "restore"})
    rig.clock.advance(stays_s)
    rig.switch("top", False, 4)
    assert rig.leds(3) == [0, 0, 1]
    assert rig.watch(2, 28, 2) == approx([1] * 13 + [0.2])


def test_a_sensor_that_is_already_on_lights_it_when_it_gets_dark(stairs):
    rig = stairs(only_if="dark")
    rig.switch("top", True, 10)
    assert rig.leds() == GLOW
    rig.switch("dark", True, 0.1)
    assert rig.leds() == FULL


@pytest.mark.parametrize("motion", ["top", ["top", "bottom"], {"inputs": "top"}, "wall"])
@pytest.mark.parametrize("chip", ["tlc5941", "lp3943"])
def test_any_light_can_have_motion(start, chip, motion):
    inputs = INPUTS if chip == "tlc5941" else INPUTS | {"top": {"channel": 9, "type": "motion"}}
    inputs = {key: own for key, own in inputs.items() if key != "dark"}
    rig = start(chip, inputs=inputs, lights={"ch0": {"motion": motion}})
    rig.clock.advance(1)
    assert rig.led() == 0
    rig.pulse("wall" if motion == "wall" else "top", 0.1, 29)
    assert rig.led() == 1
    rig.clock.advance(2)
    assert rig.led() == 0


def test_a_sensor_that_is_on_at_the_start_lights_the_stairs(stairs):
    rig = stairs()
    snapshot = rig.stop()
    rig.switch("top", True)
    rig.start(snapshot).clock.advance(100)
    assert rig.leds() == FULL
    rig.switch("top", False, 31)
    assert rig.leds() == GLOW


def test_a_crash_under_a_walker_does_not_leave_the_stairs_lit(stairs):
    rig = stairs()
    rig.switch("top", True, 500)
    snapshot = rig.stop()
    rig.switch("top", False)
    rig.start(snapshot).clock.advance(61)
    assert rig.leds() == GLOW


def test_after_off_only_new_motion_lights_it(stairs):
    rig = stairs()
    rig.switch("top", True, 1)
    rig.send(stairs="OFF")
    rig.reconfigure(limit=100)
    assert set(rig.watch(0, 100, 1)) == {0}
    rig.switch("top", False, 1)
    assert rig.leds() == DARK
    rig.pulse("top", 1)
    assert rig.leds() == FULL


def test_motion_keeps_its_hold_through_a_change_of_settings(stairs):
    rig = stairs()
    rig.switch("top", True, 1)
    rig.reconfigure(limit=100)
    assert set(rig.watch(0, 100, 1)) == {1}
    rig.switch("top", False, 31)
    assert rig.leds() == GLOW


def test_the_switch_suspends_motion_and_is_remembered(stairs):
    rig = stairs()
    assert (rig.value("stairs_motion"), rig.device.entity("stairs_motion").category) == (
        True,
        "config",
    )
    rig.switch("top", True, 1)
    rig.send(stairs_motion="OFF")
    rig.clock.advance(31)
    assert rig.leds() == GLOW
    rig.restart()
    rig.pulse("bottom", 1)
    assert (rig.leds(), rig.value("stairs_motion")) == (GLOW, False)
    rig.send(stairs_motion="ON")
    assert rig.leds() == FULL


def test_only_if_an_input_is_on_and_once_lit_motion_keeps_it_lit(stairs):
    rig = stairs(only_if="dark")
    rig.pulse("top", 1)
    assert rig.leds() == GLOW
    rig.switch("dark", True, 1)
    rig.pulse("top", 1)
    # The sensor now sees the stairs' own light.
    rig.switch("dark", False, 20)
    rig.pulse("bottom", 1, 29)
    assert rig.leds() == FULL
    rig.clock.advance(2)
    rig.pulse("top", 1)
    assert rig.leds() == GLOW


def test_stairs_fail_lit_if_the_light_sensor_cannot_be_read(unstarted):
    rig = unstarted("tlc5947", **hall(only_if="dark"))
    rig.chip.gpio[27].busy = True
    rig.start().pulse("top", 1)
    assert rig.leds() == FULL


@pytest.mark.parametrize(
    ("time", "leds"),
    # On 21 June the sun rises in Berlin at 04:43, and sets at 21:33.
    [("04:40", FULL), ("04:46", GLOW), ("21:30", GLOW), ("21:36", FULL), ("00:00", FULL)],
)
def test_night_is_from_sunset_to_sunrise(stairs, time, leds):
    rig = stairs(only_if="night", device={"location": BERLIN})
    rig.clock.set_to(f"2027-06-21T{time}+02:00")
    rig.clock.advance(2)
    rig.pulse("top", 1)
    assert (rig.leds(), rig.cautions) == (leds, [])


def test_it_is_night_until_the_location_is_known(stairs):
    rig = stairs(only_if="night")
    rig.clock.set_to("2027-06-21T12:00+02:00")
    rig.pulse("top", 2)
    assert (rig.leds(), rig.cautions) == (FULL, ["no_location"])
    rig.device.set_place(Place(tuple(BERLIN)))
    rig.clock.advance(31)
    rig.restart()
    rig.pulse("top", 1)
    assert (rig.leds(), rig.cautions) == (GLOW, [])


@pytest.mark.parametrize("by_a_step", [True, False])
def test_it_is_night_until_the_clock_is_set(unstarted, by_a_step):
    rig = unstarted("tlc5947", **hall(only_if="night"), location=BERLIN)
    rig.clock.set_to("2027-06-21T12:00+02:00")
    rig.clock.has_been_set = False
    rig.start().pulse("top", 1)
    assert (rig.leds(), rig.cautions) == (FULL, ["clock_not_set"])
    if by_a_step:
        rig.clock.wall_offset += 600
    else:
        rig.clock.has_been_set = True
    rig.clock.advance(31)
    rig.pulse("top", 1)
    assert (rig.leds(), rig.cautions) == (DARK, [])


def test_a_press_toggles_at_its_release_and_is_saved(stairs):
    rig = stairs()
    rig.updates.clear()
    rig.switch("wall", True, 0.2)
    assert rig.leds() == GLOW
    rig.switch("wall", False, 0.031)
    assert rig.leds() == DARK
    assert any(update.needs_saving for update in rig.updates)
    rig.pulse("wall", 0.06, 0.06)
    assert rig.leds() == GLOW


def test_a_hold_dims_up_and_down_in_turn_and_never_turns_off(stairs):
    rig, levels = stairs(), []
    for seconds in (2, 1, 1, 1, 10, 1, 10, 1):
        rig.pulse("wall", 0.4 + seconds, 1)
        levels.append(rig.led())
    # The whole range takes 4 s.
    assert levels == approx([0.7, 0.45, 0.7, 0.45, 1, 0.75, 1, 0.75], abs=0.01)
    rig.pulse("wall", 1, 1)
    rig.pulse("wall", 10, 1)
    assert rig.led() == approx(1 / 255, abs=0.001)


def test_the_turns_begin_afresh_once_something_else_has_set_the_light(stairs):
    rig = stairs()
    rig.pulse("wall", 1.4, 1)
    rig.send(stairs=51)
    rig.pulse("wall", 1.4, 1)
    assert rig.leds() == [0.45] * 4


def test_a_hold_brings_a_dark_light_up_from_nothing(stairs):
    rig = stairs()
    rig.send(stairs=255)
    rig.send(stairs="OFF")
    rig.switch("wall", True)
    rise = rig.watch(0, 1.4, 0.02)
    rig.switch("wall", False, 1)
    assert (rise == sorted(rise), rig.led()) == (True, approx(0.25, abs=0.01))


def test_a_hold_dims_from_where_a_fade_out_has_come(stairs):
    rig = stairs()
    rig.send(stairs=255)
    rig.send(stairs={"state": "OFF", "transition": 4.3})
    rig.pulse("wall", 1.4, 5)
    assert rig.leds() == [0.65] * 4


def test_a_hold_brings_up_a_light_that_would_come_on_with_a_sunrise(stairs):
    rig = stairs(strip={"on_effect": "sunrise"})
    rig.send(stairs="OFF")
    rig.pulse("wall", 1.4, 1)
    assert rig.leds() == [0.25] * 4


@pytest.mark.parametrize(("seconds", "level"), [(0.1, 1), (1.4, 0.75)])
def test_a_button_takes_over_from_motion_and_keeps_it_on(stairs, seconds, level):
    rig = stairs()
    rig.switch("bottom", True, 1)
    rig.pulse("wall", seconds, 1)
    rig.switch("bottom", False, 100)
    assert rig.leds() == [level] * 4
    rig.pulse("top", 1, 100)
    assert rig.leds() == [level] * 4


def test_a_press_turns_off_a_light_that_motion_adds_nothing_to(stairs):
    rig = stairs()
    rig.send(stairs=255)
    rig.switch("bottom", True, 1)
    rig.pulse("wall", 0.1, 1)
    assert rig.leds() == DARK


def test_lights_on_one_button_stay_in_step_and_a_light_may_have_two(start):
    inputs = INPUTS | {"door": {"gpio": 5, "type": "button"}}
    lights = {"ch0": {"button": "wall, door"}, "ch1": {"button": "wall"}}
    rig, seen = start("tlc5947", inputs=inputs, lights=lights), []
    rig.clock.advance(1)
    for button in ("door", "wall", "wall", "door"):
        rig.pulse(button, 0.1, 1)
        seen.append(rig.lit(2))
    assert seen == ["#.", "..", "##", ".#"]


def test_a_hold_on_a_chips_pin_lasts_while_it_switches_the_supply_on(start):
    inputs, lights = {"wall": {"channel": 9, "type": "button"}}, {"ch0": {"button": "wall"}}
    rig = start("lp3943", gamma=1, inputs=inputs, lights=lights, pins={"supply": 23})
    rig.clock.advance(1)
    rig.pulse("wall", 2.4, 1)
    assert rig.led() == approx(0.5, abs=0.03)


GLIMMER = {"effects": {"glimmer": {"name": "Low blink", "effect": "blink", "period": 4}}}


@pytest.mark.parametrize("name", ["glimmer", "Low blink", "low BLINK"])
@pytest.mark.parametrize(
    ("command", "effect"),
    [
        ("ON", "Low blink"),
        ("TOGGLE", "Low blink"),
        ({"state": "ON", "transition": 1}, "Low blink"),
        ({"brightness": 100}, "off"),
        ({"color": "red"}, "off"),
        ({"effect": "breathe"}, "breathe"),
        ({"state": "ON", "effect": "off"}, "off"),
        ({"on_time": 60}, "off"),
    ],
)
def test_on_effect_comes_with_a_plain_on(start, name, command, effect):
    lamp = {"type": "rgb", "channels": "0-2", "on_effect": name}
    rig = start("tlc5947", lights={"lamp": lamp}, **GLIMMER)
    rig.send(lamp=command)
    assert rig.report("lamp")["effect"] == effect
    assert (rig.watch_lit(4, 1) == "# # . .") == (effect == "Low blink")
    rig.send(lamp="ON")
    assert rig.report("lamp")["effect"] == effect


@pytest.mark.parametrize("how", ["start", "press", "hold"])
def test_on_effect_comes_with_the_start_and_with_a_button(start, how):
    own = {"on_effect": "glimmer", "button": "wall", "on_start": "on" if how == "start" else "off"}
    rig = start("tlc5947", inputs=INPUTS, lights={"ch0": own}, **GLIMMER)
    rig.clock.advance(1)
    if how == "start":
        rig.send(ch0={"effect": "off"})
        rig.restart()
    else:
        rig.pulse("wall", 0.1 if how == "press" else 1, 0.1)
    assert rig.report("ch0")["effect"] == "Low blink"
    assert set(rig.watch_lit(4, 1).split()) == {"#", "."}


DEVICE = {"chip": "tlc5947", "simulate": True, "inputs": INPUTS}


@pytest.mark.parametrize(
    ("own", "key", "words"),
    [
        ({"motion": "tpo"}, "motion.inputs", "no input 'tpo'; did you mean top?"),
        ({"motion": {"start": "top"}}, "motion.start", "is not a setting here"),
        ({"motion": {"hold": 5}}, "motion", "needs a sensor"),
        ({"motion": {"inputs": "top", "hold": 0}}, "motion.hold", "out of range"),
        ({"motion": {"inputs": "top", "brightness": 0}}, "motion.brightness", "above 0"),
        ({"motion": {"inputs": "top", "only_if": "nihgt"}}, "motion.only_if", "mean night?"),
        ({"motion": {"inputs": "top", "only_if": "wall"}}, "motion.only_if", "has type button"),
        ({"motion": {"inputs": "top", "only_if": "top"}}, "motion.only_if", "its own sensors"),
        ({"button": "top"}, "button", "top has type motion; this needs button"),
        ({"on_effect": "breath"}, "on_effect", "did you mean breathe?"),
        ({"on_effect": "red"}, "on_effect", "cannot show 'red'"),
    ],
)
def test_a_mistake_in_a_file_is_named(own, key, words):
    effects = {"red": {"effect": "blink", "colors": ["red"]}}
    with pytest.raises(SettingsError) as refusal:
        parse_settings(DEVICE | {"lights": {"ch0": own}, "effects": effects})
    assert str(refusal.value).startswith(f"lights.ch0.{key}: ")
    assert words in refusal.value.message


def test_one_sensor_cannot_be_at_both_ends():
    with pytest.raises(
        SettingsError, match=r"motion\.end: bottom is already the sensor at the start"
    ):
        parse_settings(DEVICE | hall(end="bottom"))


def test_an_input_with_the_id_of_the_motion_switch_is_named():
    inputs, lights = {"ch0_motion": {"gpio": 5}}, {"ch0": {"motion": "ch0_motion"}}
    with pytest.raises(SettingsError, match="its switch needs the ID ch0_motion"):
        parse_settings(DEVICE | {"inputs": inputs, "lights": lights})


def stored(raw, changes=()):
    return Stored(canonical(CHIPS["tlc5947"], raw), changes, on_bridge=True)


@pytest.fixture
def after_loss():
    """A strip from Home Assistant, after the file has lost all that it names but one sensor."""
    strip = hall(only_if="dark", strip={"on_effect": "glimmer"})["strips"]
    made = changed(resolve(stored(DEVICE | GLIMMER)), by_path({"strips": strip}))
    return resolve(stored(DEVICE | {"inputs": {"top": INPUTS["top"]}}, made.stored.changes))


def test_a_missing_input_or_effect_disables_only_the_setting_that_names_it(after_loss, start):
    keys = {"motion.start", "motion.only_if", "button", "on_effect"}
    assert (after_loss.dormant, {path[2] for path in after_loss.disabled}) == ({}, keys)
    assert "strips.stairs.button: the device has no input 'wall'" in after_loss.warning_since(None)
    rig = start(**exported(after_loss))
    assert rig.device.entity("stairs") == after_loss.settings.entities["stairs"]
    rig.pulse("top", 1)
    assert rig.leds() == FULL
    assert resolve(stored(DEVICE | GLIMMER, after_loss.stored.changes)).disabled == {}


def test_a_form_is_refused_only_for_what_it_newly_names_that_is_missing(after_loss):
    path = "strips", "stairs"
    strip = after_loss.stored.values[path]
    assert changed(after_loss, {path: strip | {"sweep": 1}}).stored.values[path]["button"] == [
        "wall"
    ]
    with pytest.raises(SettingsError, match="no input 'door'"):
        changed(after_loss, {path: strip | {"button": "door"}})


def test_an_export_drops_the_missing_input_of_a_light_that_a_dormant_group_hides():
    lights = {"ch0": {"button": "wall", "limit": 50}, "pair": {"channels": [0, 30]}}
    made = changed(resolve(stored(DEVICE | {"chain": 2})), by_path({"lights": lights}))
    setup = resolve(stored(DEVICE | {"inputs": None}, made.stored.changes))
    assert parse_settings(exported(setup)).entities["ch0"].light.buttons == ()


def test_on_effect_follows_an_effect_that_a_move_renames():
    source = resolve(stored(DEVICE | GLIMMER | {"lights": {"ch0": {"on_effect": "glimmer"}}}))
    move = plan_move(source, stored(DEVICE), {("effects", "glimmer"): "low_blink"})
    assert move.result.settings.entities["ch0"].light.on_effect == "Low blink"
