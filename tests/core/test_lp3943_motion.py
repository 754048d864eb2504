"""How fades, effects and sweeps share the two generators, by what the LEDs emit on the way."""

from itertools import pairwise

import pytest
from pytest import approx

LAMP = {"lamp": {"type": "rgb", "channels": [0, 1, 2]}}
SUNRISE = {"color": {"r": 255, "g": 170, "b": 90}, "brightness": 255}


def film(rig, seconds, every=0.01):
    """Each channel's duties over time, from now on."""
    frames = [rig.chip.emitted(), *rig.film(seconds, every)]
    return [[round(level * 256) for level in channel] for channel in zip(*frames, strict=True)]


def changes(levels):
    return sum(a != b for a, b in pairwise(levels))


def perceived(duty):
    return (duty / 256) ** (1 / 2.2)


def test_a_sunrise_keeps_one_hue(start):
    rig = start("lp3943", lights=LAMP)
    rig.send(lamp=SUNRISE | {"transition": 60})
    red, green, blue = film(rig, 60.1, 0.1)[:3]
    assert red == sorted(red)
    assert len({*red}) > 240
    assert green == [round(level * (170 / 255) ** 2.2) for level in red]
    assert blue == [26 * (level == 256) for level in red]


def test_a_colour_with_one_generator_gives_up_brightness_and_keeps_its_hue(start):
    rig = start("lp3943", lights=LAMP)
    rig.send(ch8=60)
    rig.send(lamp={"color": {"r": 255, "g": 128, "b": 0}, "brightness": 255, "transition": 4})
    channels = film(rig, 4.1)
    assert {*channels[8]} == {11}
    assert channels[0] == sorted(channels[0])
    for red, green in zip(*channels[:2], strict=True):
        assert green == approx(red * (128 / 255) ** 2.2, abs=1, rel=0.12)


def test_a_fade_without_a_generator_shows_the_nearest_level_dark_included(start):
    rig = start("lp3943")
    rig.send(ch8=170, ch9=220)
    rig.send(ch0={"brightness": 255, "transition": 60})
    channels = film(rig, 60, 0.1)
    assert ({*channels[8]}, {*channels[9]}) == ({105}, {185})
    for index, duty in enumerate(channels[0][1:]):
        wanted = (index + 0.5) / 600
        nearest = min(abs(perceived(duty) - wanted) for duty in (0, 105, 185, 256))
        assert abs(perceived(duty) - wanted) <= nearest + 0.01


@pytest.mark.parametrize("others", [[90], [60, 170], [40, 90, 170], [20, 60, 150, 230]])
@pytest.mark.parametrize(
    ("origin", "target"), [(0, 120), (120, 0), (120, 255), (200, 30), (0, 255)]
)
def test_resting_lights_move_only_as_a_fade_starts_or_ends(start, others, origin, target):
    rig = start("lp3943")
    rig.send(ch0=origin, **{f"ch{pin}": level for pin, level in enumerate(others, 1)})
    before = rig.led()
    rig.send(ch0={"brightness": target, "transition": 1})
    during = film(rig, 0.99)
    assert not any(map(changes, during[1:]))
    way = [before * 256, *during[0], *film(rig, 0.1)[0]]
    assert way == sorted(way, reverse=target < origin)


def test_a_fade_out_keeps_its_own_generator_to_the_end(start):
    rig = start("lp3943")
    rig.send(ch0=120, ch1=220, ch2=240)
    rig.send(ch0={"state": "OFF", "transition": 2})
    assert len({*film(rig, 1)[0]}) > 30
    rig.send(ch3="ON")
    assert len({*film(rig, 1)[0]}) > 9


def test_a_scene_of_sixteen_levels_fades_in_and_out_near_its_way(start):
    rig = start("lp3943")
    for scene in ([60 + 12 * pin for pin in range(16)], [0] * 16):
        rig.send(
            **{
                f"ch{pin}": {"brightness": brightness, "transition": 3}
                for pin, brightness in enumerate(scene)
            }
        )
        for way in film(rig, 3.1):
            assert way == sorted(way, reverse=not scene[0])
            first, last = perceived(way[0]), perceived(way[-1])
            for index, duty in enumerate(way[:300]):
                assert perceived(duty) == approx(first + (last - first) * index / 300, abs=0.25)


def test_two_fades_on_one_generator_stay_between_what_they_ask(start):
    rig = start("lp3943", gamma=1)
    rig.send(ch8=5, ch0=100, ch1=100)
    rig.send(ch0={"brightness": 255, "transition": 10}, ch1={"brightness": 255, "transition": 12})
    quick, slow = film(rig, 7, 0.1)[:2]
    for index in range(30, 70):
        high, low = (100 + 155 * (index - 0.5) / 10 / seconds for seconds in (10, 12))
        assert low - 1 <= quick[index] == slow[index] <= high + 1


def test_a_candle_with_no_level_in_its_range_holds_steady_and_says_so(start):
    rig = start("lp3943")
    rig.send(ch8=20, ch9=50, ch0={"brightness": 255, "effect": "candle"})
    assert {*film(rig, 8)[0]} == {256}
    assert rig.device.light("ch0").output_brightness == 255

    rig.send(ch9="OFF")
    flame = film(rig, 8)[0]
    assert len({*flame}) > 100
    assert min(flame) >= 256 * 0.5**2.2
    assert rig.device.light("ch0").output_brightness is None


def test_a_candle_without_a_generator_does_not_strobe_as_it_fades_in(start):
    rig = start("lp3943")
    rig.send(ch8=20, ch9=50)
    rig.send(ch0={"brightness": 255, "effect": "candle", "transition": 5})
    way = film(rig, 6)[0]
    assert (way, way[-1]) == (sorted(way), 256)
    # It borrows its neighbours' duties, and halfway is still nearer to those than to full.
    assert {*way[:250]} == {0, 1, 7}


def test_a_heartbeat_without_a_generator_stays_in_its_range(start):
    rig = start("lp3943")
    rig.send(ch8=190, ch9=225, ch0={"brightness": 255, "effect": "heartbeat"})
    assert {*film(rig, 2)[0]} == {134, 194, 256}


def test_bright_lights_make_room_for_a_dim_candle(start):
    rig = start("lp3943")
    rig.send(ch8=200, ch9=230, ch0={"brightness": 80, "effect": "candle"})
    flame = {*film(rig, 8)[0]}
    assert flame <= {*range(4, 21)}
    assert len(flame) > 10


def test_a_flash_moves_nobody_and_leaves_what_is_reported(start):
    rig = start("lp3943")
    rig.send(ch0=100, ch1=120, ch2=30, ch3=40)
    before = [rig.device.light(f"ch{pin}") for pin in range(4)]
    levels = rig.chip.emitted()
    rig.send(ch0={"flash": 1})
    assert [rig.device.light(f"ch{pin}") for pin in range(4)] == before
    channels = film(rig, 1.1)
    assert {*channels[0]} == {0, 256, levels[0] * 256}
    assert [{*channel} for channel in channels[1:]] == [{level * 256} for level in levels[1:]]


def test_a_hand_over_in_a_shared_fade_changes_nothing(start):
    rigs = start("lp3943"), start("lp3943")
    for rig in rigs:
        rig.send(ch0=120, ch1=220, ch2=240)
        rig.send(ch0={"state": "OFF", "transition": 2})
    rigs[0].clock.advance(0.5)
    rigs[0].reconfigure(name="Shelf")
    pairs = rigs[0].clock.sample(lambda: [rig.chip.emitted() for rig in rigs], 1.6)
    assert all(one == other for one, other in pairs)


def test_a_wave_moves_between_fixed_levels_within_its_range(start):
    rig = start("lp3943", strips={"row": {"channels": "0-15"}})
    rig.send(row={"effect": "wave"})
    pixels = film(rig, 4)
    (levels,) = {frozenset(pixel) for pixel in pixels}
    assert (len(levels), max(levels)) == (3, 256)
    assert perceived(min(levels)) >= 0.2
    assert max(map(changes, pixels)) <= 5


def test_a_colorloop_keeps_its_brightness_with_one_generator(start):
    rig = start("lp3943", lights=LAMP)
    rig.send(ch8=30, lamp={"brightness": 128, "effect": "colorloop"})
    colors = {*zip(*film(rig, 8)[:3], strict=True)}
    assert {max(color) for color in colors} == {56}
    assert len(colors) >= 6


@pytest.mark.parametrize("inverted", [[], [0]])
def test_an_inverted_light_fades_and_breathes_as_a_plain_one_does(start, inverted):
    plain, rig = start("lp3943"), start("lp3943", inverted=[*inverted, 1])
    for command in ({"brightness": 200, "transition": 1}, {"effect": "breathe"}):
        for each in (plain, rig):
            each.send(ch0=command, ch1=70)
        pairs = rig.clock.sample(lambda: (plain.chip.emitted(), rig.chip.emitted()), 2)
        assert all(one == other for one, other in pairs)


@pytest.mark.parametrize("neighbour", [0, 40])
@pytest.mark.parametrize("brightness", [128, 255])
def test_a_sweep_runs_in_order_and_no_pixel_turns_back(start, brightness, neighbour):
    stairs = {"channels": "0-13", "sweep": 0.15, "transition": 0.5}
    rig = start("lp3943", strips={"stairs": stairs})
    rig.send(ch15=neighbour)
    top = round(256 * (brightness / 255) ** 2.2)
    for on in (True, False):
        rig.send(stairs={"brightness": brightness * on})
        *pixels, _, beside = film(rig, 2.6)
        assert not changes(beside)
        for frame in zip(*pixels, strict=True):
            assert list(frame) == sorted(frame, reverse=on)
        for index, way in enumerate(pixels):
            assert (way, way[-1]) == (sorted(way, reverse=not on), top * on)
            halfway = sum((perceived(level) < perceived(top) / 2) == on for level in way) / 100
            assert halfway == approx(0.15 * index + 0.25, abs=0.1)


def test_a_dimmed_blink_rests_at_its_average_after_a_stop(start):
    rig = start("lp3943", gamma=1)
    rig.send(ch0={"brightness": 128, "effect": "blink"}, ch1=200, ch2="ON")
    rig.clock.advance(0.1)
    rig.device.stop()
    assert rig.chip.emitted()[:3] == approx([0.25, 200 / 255, 1], abs=1 / 256)


@pytest.mark.parametrize("effect", ["heartbeat", "breathe"])
@pytest.mark.parametrize("minimum", [0, 40])
def test_effects_in_step_that_share_a_generator_move_as_one_alone_does(start, effect, minimum):
    rig = start("lp3943", gamma=1, lights={key: {"minimum": minimum} for key in ("ch0", "ch1")})
    on = {"state": "ON", "effect": effect}
    rig.send(ch8=10, ch0=on | {"brightness": 130}, ch1=on | {"brightness": 70})
    shared = rig.device.light("ch0").output_brightness
    brighter, dimmer = film(rig, 4)[:2]
    rig.send(ch0="OFF", ch1="OFF")
    rig.send(ch0=on | {"brightness": shared})
    assert 70 < shared < 130
    alone = approx(film(rig, 4)[0], abs=2)
    assert (brighter, dimmer) == (alone, alone)


@pytest.mark.parametrize("way", ["restart", "unused"])
def test_a_dim_light_in_a_long_fade_comes_back_lit_though_no_generator_is_free(start, way):
    rig = start("lp3943", gamma=1)
    rig.send(ch0=1, ch5=26, ch6=147)
    rig.send(ch0={"brightness": 30, "transition": 700})
    rig.clock.advance(0.3)
    before = rig.led()
    if way == "unused":
        rig.reconfigure(lights={"ch0": {"use": "unused"}})
        rig.reconfigure(lights={})
    else:
        rig.restart()
    assert set(rig.watch(0, 60, 1)) == {before}
    assert before == approx(28 / 256, abs=0.01)
