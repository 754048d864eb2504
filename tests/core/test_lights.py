"""How a light behaves, on every chip that the rule applies to."""

from itertools import groupby, pairwise

import pytest
from pytest import approx

# A light on each chip, its channel, and its share of the chip's output at full brightness.
LIGHTS = {
    "lp3943": ("lp3943", "ch0", 0, 1),
    "lp3936 white": ("lp3936", "main", 0, 20 / 25.5),
    "lp3936 colour": ("lp3936", "rgb", 2, 1),
    "tlc5941": ("tlc5941", "ch0", 0, 1),
    "tlc5923": ("tlc5923", "ch0", 0, 1),
}
every_light = pytest.mark.parametrize(
    ("chip", "light", "channel", "full"), LIGHTS.values(), ids=LIGHTS
)
STEP = 1 / 4095


def lamp(start, light_type="rgb", count=3, **tuning):
    lights = {"lamp": {"type": light_type, "channels": list(range(count)), **tuning}}
    return start("tlc5941", lights=lights)


def rgb(red, green, blue):
    return {"r": red, "g": green, "b": blue}


def pulses(levels):
    return sum(not before and bool(after) for before, after in pairwise([0, *levels]))


@every_light
def test_on_is_never_dark_more_is_never_less_and_full_is_full(start, chip, light, channel, full):
    rig = start(chip)
    levels = []
    for brightness in range(1, 256):
        rig.send(**{light: brightness})
        levels.append(rig.led(channel))
    assert levels[0] > 0
    assert levels == sorted(levels)
    assert levels[-1] == approx(full)
    rig.send(**{light: 0})
    assert (rig.led(channel), rig.device.light(light).on) == (0, False)


@pytest.mark.parametrize("gamma", [1, 2.2, 2.8, 4])
def test_each_of_the_255_levels_differs_on_the_tlc5941(start, gamma):
    rig = start("tlc5941", chain=16, gamma=gamma)
    rig.send(**{f"ch{level}": level for level in range(256)})
    assert len(set(rig.chip.emitted())) == 256


def test_gamma_is_the_devices_unless_the_light_has_its_own(start):
    rig = start("tlc5941", lights={"ch1": {"gamma": 1}})
    rig.send(ch0=128, ch1=128)
    assert rig.chip.emitted()[:2] == approx([(128 / 255) ** 2.2, 128 / 255], abs=STEP)


def test_turning_on_returns_to_the_last_brightness_and_colour(start):
    rig = lamp(start, gamma=1)
    rig.send(lamp={"brightness": 51, "color": rgb(255, 0, 255)})
    rig.send(lamp={"state": "OFF", "transition": 1})
    rig.clock.advance(1)
    rig.restart()
    assert rig.chip.emitted()[:3] == [0, 0, 0]
    rig.send(lamp="on")
    assert rig.chip.emitted()[:3] == approx([0.2, 0, 0.2], abs=STEP)


def test_brightness_multiplies_colour_once(start):
    rig = lamp(start)
    rig.send(lamp={"brightness": 128, "color": rgb(255, 128, 0)})
    half = (128 / 255) ** 2.2
    assert rig.chip.emitted()[:3] == approx([half, half * half, 0], abs=STEP)


def test_the_dimmest_colour_is_lit_and_black_is_off(start):
    rig = lamp(start)
    rig.send(lamp={"brightness": 1, "color": rgb(0, 1, 0)})
    assert rig.chip.grayscale[:3] == [0, 1, 0]
    rig.send(lamp={"color": rgb(0, 0, 0)})
    assert (rig.device.light("lamp").on, rig.chip.grayscale[:3]) == (False, [0, 0, 0])


def test_limit_and_white_balance_scale_the_output(start):
    rig = lamp(start, limit=50, white_balance=[100, 80, 40])
    rig.send(lamp="ON")
    assert rig.chip.emitted()[:3] == approx([0.5, 0.4, 0.2], abs=STEP)


@pytest.mark.parametrize(
    ("light_type", "command", "expected"),
    [
        ("mono", {"brightness": 51}, [0.2, 0.2, 0.2]),
        ("cwww", {"color_temp": 5000}, [1, 0]),
        ("cwww", {"color_temp": 2000}, [0, 1]),
        ("cwww", {"color_temp": 250}, [1, 1 / 3]),  # In mireds, a quarter of the way to warm.
        ("rgb", {"color": {"h": 180, "s": 100}}, [0, 1, 1]),
        ("rgbw", {"state": "ON"}, [0, 0, 0, 1]),
        ("rgbw", {"color": rgb(255, 0, 0) | {"w": 51}}, [1, 0, 0, 0.2]),
        ("rgbww", {"color": rgb(0, 255, 0) | {"c": 51, "w": 102}}, [0, 1, 0, 0.2, 0.4]),
        ("rgbww", {"color_temp": 2500, "brightness": 51}, [0, 0, 0, 0, 0.2]),
    ],
)
def test_each_type_mixes_its_channels(start, light_type, command, expected):
    rig = lamp(start, light_type, len(expected), gamma=1, cold_kelvin=5000, warm_kelvin=2500)
    rig.send(lamp=command)
    assert rig.chip.emitted()[: len(expected)] == approx(expected, abs=STEP)


def test_a_group_can_span_the_chips_of_a_chain(start):
    rig = start("tlc5923", chain=2, lights={"lamp": {"type": "rgb", "channels": [15, 16, 31]}})
    rig.send(lamp={"color": rgb(255, 0, 255)})
    assert [channel for channel, level in enumerate(rig.chip.emitted()) if level] == [15, 31]


@every_light
def test_a_fade_only_rises_and_ends_on_its_target_on_time(start, chip, light, channel, full):
    rig = start(chip)
    rig.send(**{light: {"brightness": 255, "transition": 1.005}})
    levels = rig.watch(channel, 1)
    assert levels == sorted(levels)
    assert levels[50] == approx(full * 0.5**2.2, abs=0.07)
    assert all(levels[3:])
    rig.clock.advance(0.005)
    assert rig.led(channel) == approx(full)


def test_a_fade_does_not_arrive_early(start):
    rig = start("tlc5941", gamma=1)
    rig.send(ch0={"brightness": 255, "transition": 10})
    rig.clock.advance(9.9)
    assert rig.led() == approx(0.99, abs=0.002)


def test_a_command_during_a_fade_starts_from_the_present_output(start):
    rig = start("tlc5941", gamma=1)
    rig.send(ch0={"brightness": 255, "transition": 2})
    rig.clock.advance(1)
    rig.send(ch0={"state": "OFF", "transition": 1})
    assert rig.led() == approx(0.5, abs=0.01)
    rig.clock.advance(0.5)
    assert rig.led() == approx(0.25, abs=0.01)


def test_a_fade_is_reported_once(start):
    rig = start("tlc5941", r_iref=2000)
    rig.updates.clear()
    rig.send(ch0={"brightness": 255, "transition": 3})
    rig.clock.advance(5)
    assert [update.entities for update in rig.updates] == [{"ch0"}, {"current"}]


@every_light
@pytest.mark.parametrize(
    ("effect", "period_s"), [("blink", 1), ("blink_fast", 0.25), ("blink_slow", 2)]
)
def test_blinks_have_their_period_and_are_lit_half_the_time(
    start, chip, light, channel, full, effect, period_s
):
    rig = start(chip)
    rig.send(**{light: {"effect": effect}})
    levels = [level > full / 2 for level in rig.watch(channel, 4 * period_s, period_s / 40)]
    edges = [index for index, pair in enumerate(pairwise(levels)) if pair[0] != pair[1]]
    assert len(edges) >= 7
    assert {after - before for before, after in pairwise(edges)} == {20}


@pytest.mark.parametrize("effect", ["blink", "breathe", "heartbeat", "candle", "colorloop"])
def test_an_effect_scales_with_brightness_survives_and_ends(start, effect):
    rig = lamp(start, gamma=1)
    rig.send(lamp={"effect": effect, "color": rgb(255, 0, 0)})
    bright = rig.watch(0, 8, 0.05)
    rig.send(lamp=51)
    assert rig.watch(0, 8, 0.05) == approx([level / 5 for level in bright], abs=0.01)
    assert max(bright) - min(bright) > 0.3
    rig.restart()
    # A candle starts at another point each time.
    order = sorted if effect == "candle" else list
    assert order(rig.watch(0, 8, 0.05)) == approx(order(level / 5 for level in bright), abs=0.03)
    rig.send(lamp={"effect": "off"})
    assert rig.watch(0, 1, 0.1) == approx([0.2] * 10, abs=STEP)


def test_a_heartbeat_is_a_strong_and_a_weaker_beat_each_second(start):
    rig = start("tlc5941")
    rig.send(ch0={"effect": "heartbeat"})
    seen = [level for level, _ in groupby(rig.watch(0, 2, 0.02))]
    beats = [it for a, it, b in zip(seen, seen[1:], seen[2:], strict=False) if a < it > b]
    strong, weak = beats[:2]
    assert beats == approx([strong, weak] * 2, abs=0.05)
    assert 0 < min(seen) < weak / 2 < weak < strong / 1.5


def test_turning_off_ends_the_effect(start):
    rig = start("tlc5941")
    rig.send(ch0={"effect": "blink"})
    rig.send(ch0="OFF")
    assert not any(rig.watch(0, 2))
    rig.send(ch0="ON")
    assert set(rig.watch(0, 2)) == {1}


def test_a_colour_ends_the_colorloop(start):
    rig = lamp(start)
    rig.send(lamp={"effect": "colorloop"})
    rig.clock.advance(8 / 3)
    assert rig.chip.emitted()[:3] == approx([0, 1, 0], abs=0.02)
    rig.send(lamp={"color": rgb(0, 0, 255)})
    rig.clock.advance(1)
    assert rig.chip.emitted()[:3] == [0, 0, 1]


@pytest.mark.parametrize(
    ("chip", "first", "second", "channels"),
    [
        ("tlc5941", "ch0", "ch1", (0, 1)),
        ("lp3943", "ch0", "ch1", (0, 1)),
        ("lp3936", "rgb", "main", (2, 0)),
    ],
)
def test_lights_started_together_stay_in_step(start, chip, first, second, channels):
    rig = start(chip)
    rig.clock.advance(0.3)
    rig.send(**{first: {"effect": "blink"}})
    rig.clock.advance(0.05)
    rig.send(**{second: {"effect": "blink", "brightness": 100}})
    frames = rig.clock.sample(rig.chip.emitted, 5)
    assert {tuple(bool(frame[it]) for it in channels) for frame in frames} == {
        (True, True),
        (False, False),
    }


@every_light
@pytest.mark.parametrize(
    "before", ["OFF", 100, {"effect": "breathe"}], ids=["off", "dim", "effect"]
)
def test_after_a_flash_the_light_is_as_it_was(start, chip, light, channel, full, before):
    rig = start(chip)
    rig.send(**{light: before})
    state, shown = rig.device.light(light), rig.watch(channel, 2)
    rig.send(**{light: {"state": "ON", "flash": "short"}})
    during = rig.watch(channel, 2)
    assert (pulses(during), max(during)) == (4, approx(full))
    assert rig.device.light(light) == state
    assert rig.watch(channel, 2) == approx(shown, abs=0.001)


@every_light
def test_a_counted_blink_has_its_duty_and_then_goes_back(start, chip, light, channel, full):
    rig = start(chip)
    rig.send(**{light: {"blink": {"period": 0.2, "duty": 25, "count": 3}}})
    levels = rig.watch(channel, 2)
    assert (pulses(levels), sum(map(bool, levels))) == (3, 15)
    assert not rig.device.light(light).on


def test_a_command_ends_a_counted_blink(start):
    rig = start("tlc5941")
    rig.send(ch0={"blink": {"count": 1000}})
    rig.send(ch0="OFF")
    assert not any(rig.watch(0, 2))


@pytest.mark.parametrize(
    "command",
    [
        {"blink": {"period": 0.4, "duty": 25}},
        {"effect": "Blink 0.40s 25%"},
        {"effect": "blink 2s 25%", "period": 0.4},
    ],
)
def test_a_blink_has_its_timing_in_its_name_which_any_light_takes(start, command):
    rig = start("tlc5941")
    rig.send(ch0=command)
    rig.restart()
    assert rig.device.light("ch0").effect == "blink 0.4s 25%"
    rig.send(ch0={"blink": {"period": 3}})
    rig.send(ch0={"effect": "blink 0.4s 25%"}, ch1={"effect": "blink 0.4s 25%"})
    assert rig.film(0.8, 0.1, channels=2) == [[1, 1], [0, 0], [0, 0], [0, 0]] * 2


@pytest.mark.parametrize(("period", "name"), [(0.25, "blink_fast"), (0.5, "blink 0.5s 50%")])
def test_a_period_renames_a_built_in_blink(start, period, name):
    rig = start("tlc5941")
    rig.send(ch0={"effect": "blink"})
    rig.send(ch0={"period": period})
    assert (rig.device.light("ch0").effect, rig.device.light("ch0").period) == (name, None)
    assert rig.watch(0, 2 * period, period / 2) == [1, 0, 1, 0]


@every_light
def test_a_cold_start_shows_no_flash(unstarted, chip, light, channel, full):
    rig = unstarted(chip)
    rig.wire.film = []
    rig.start()
    assert rig.wire.film
    assert not any(map(any, rig.wire.film))


@every_light
def test_after_a_power_cut_the_first_light_is_the_restored_one(
    start, unstarted, chip, light, channel, full
):
    before = start(chip)
    before.send(**{light: 150})
    snapshot = before.stop()
    rig = unstarted(chip)
    rig.wire.film = []
    rig.start(snapshot)
    assert rig.chip.emitted() == before.chip.emitted()
    assert all(frame == rig.chip.emitted() or not any(frame) for frame in rig.wire.film)


@every_light
def test_a_restart_shows_no_flicker(start, chip, light, channel, full):
    rig = start(chip)
    rig.send(**{light: 150})
    steady, rig.wire.film = rig.chip.emitted(), []
    rig.restart()
    differs = [frame != steady for frame in rig.wire.film]
    # The TLC5923 must be blanked from BLANK's edge to XLAT's, a few microseconds.
    longest = 2 if chip == "tlc5923" else 0
    assert differs
    assert "1" * (longest + 1) not in "".join(str(int(it)) for it in differs)


@pytest.mark.parametrize(
    ("on_start", "expected"), [("restore", [0.2, 0]), ("off", [0, 0]), ("on", [0.2, 1])]
)
def test_on_start(start, on_start, expected):
    rig = start("tlc5941", gamma=1)
    rig.send(ch0=51)
    rig.restart(on_start=on_start, lights={"ch2": {"on_start": "on"}})
    assert rig.chip.emitted()[:3] == approx([*expected, 1])


@every_light
@pytest.mark.parametrize("on_stop", ["hold", "off"])
def test_on_stop(start, chip, light, channel, full, on_stop):
    rig = start(chip, on_stop=on_stop)
    rig.send(**{light: {"brightness": 255, "transition": 10}})
    rig.clock.advance(1)
    snapshot = rig.stop()
    assert rig.led(channel) == approx(full if on_stop == "hold" else 0)
    rig.start(snapshot)
    assert rig.led(channel) == approx(full)


def test_a_held_light_rests_at_the_mean_of_its_blink(start):
    rig = start("tlc5941")
    rig.send(ch0={"effect": "blink"})
    rig.clock.advance(0.7)
    rig.stop()
    assert rig.led() == approx(0.5, abs=0.001)


def test_a_light_whose_type_changed_keeps_its_brightness(start):
    rig = lamp(start, gamma=1)
    rig.send(lamp={"brightness": 51, "effect": "colorloop"})
    rig.restart(lights={"lamp": {"channels": [0, 1], "gamma": 1}})
    assert rig.chip.emitted()[:3] == approx([0.2, 0.2, 0])


def test_a_colour_loop_is_held_at_the_colour_that_it_had_reached(start):
    rig = start("tlc5941", lights={"lamp": {"type": "rgb", "channels": [0, 1, 2]}})
    rig.send(lamp={"effect": "colorloop"})
    rig.clock.advance(4)
    rig.stop()
    assert rig.chip.emitted()[:3] == approx([0, 1, 1], abs=0.01)


def test_a_stop_leaves_a_blink_at_its_minimum_no_brighter_than_it_was(start):
    rig = start("tlc5947", lights={"lamp": {"type": "rgbww", "channels": "0-4", "minimum": 2}})
    rig.send(lamp={"color": "#ff8080", "brightness": 1, "effect": "blink"})
    lit = rig.chip.emitted()
    rig.stop()
    assert rig.chip.emitted() == lit
