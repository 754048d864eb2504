"""How resting lights share the two generators, by what their LEDs emit.

TI_LED_SEEDS sets the number of scenes that are checked against every pair of duties.
"""

import colorsys
import math
import os
import random
from itertools import combinations
from operator import itemgetter

import pytest
from pytest import approx

SEEDS = int(os.environ.get("TI_LED_SEEDS", "12"))
PERCEIVED = [(duty / 256) ** (1 / 2.2) for duty in range(257)]
LAMP = {"lamp": {"type": "rgb", "channels": [0, 1, 2]}}


def duties(rig, count=16):
    return [round(level * 256) for level in rig.chip.emitted()[:count]]


def rgb(*parts):
    return dict(zip("rgb", parts, strict=True))


def hue(levels):
    return colorsys.rgb_to_hsv(*(PERCEIVED[level] for level in levels))[0] * 360


def cost(errors):
    return round(max(errors), 9), round(math.hypot(*errors), 9)


def least_cost(errors_on):
    """Try every pair of duties."""
    return min(cost(errors_on(pair)) for pair in combinations(range(1, 256), 2))


@pytest.mark.parametrize("seed", range(SEEDS))
def test_no_pair_of_duties_serves_the_worst_light_better_or_as_well_with_less_in_all(start, seed):
    dice = random.Random(seed)
    inverted = dice.sample(range(16), dice.choice([0, 0, 5]))
    rig = start("lp3943", gamma=1, inverted=inverted)
    palette = dice.sample(range(1, dice.choice([20, 256])), dice.randint(1, 16))
    levels = [dice.choice(palette) for _ in range(dice.randint(3, 16))]
    rig.send(**{f"ch{pin}": level for pin, level in enumerate(levels)})

    wanted, given = [round(level / 255 * 256) for level in levels], duties(rig, len(levels))
    rows = [
        [
            min(
                abs(PERCEIVED[256 - duty if pin in inverted else duty] - PERCEIVED[level]),
                1 - PERCEIVED[level],
            )
            for pin, level in enumerate(wanted)
        ]
        for duty in range(256)
    ]
    best = least_cost(lambda pair: list(map(min, rows[pair[0]], rows[pair[1]])))
    assert 0 not in given
    assert (
        cost([abs(PERCEIVED[a] - PERCEIVED[b]) for a, b in zip(wanted, given, strict=True)]) == best
    )
    for pin, (asked, got) in enumerate(zip(wanted, given, strict=True)):
        expected = None if asked == got else round(got / 256 * 255)
        assert rig.device.light(f"ch{pin}").output_brightness == expected


def tint(share):
    return math.log(1 + 6 * share) / math.log(7)


def color_errors(wanted, share, strong):
    """The errors that the chip's page defines, for each level of the weak channel."""
    low, high = sorted((tint(share), tint(wanted[1] / wanted[0])))
    tints = [tint(weak / strong) for weak in range(round(256 * share) + 1)]
    dimming = abs(PERCEIVED[strong] - PERCEIVED[wanted[0]])
    return [dimming + 2 * max(low - tint, tint - high, 0) for tint in tints] + [math.inf] * 256


@pytest.mark.parametrize("seed", range(SEEDS // 3))
def test_no_pair_of_duties_serves_colours_better(start, seed):
    dice = random.Random(seed)
    lights = {
        f"lamp{lamp}": {"type": "rgb", "channels": [3 * lamp, 3 * lamp + 1, 3 * lamp + 2]}
        for lamp in range(2)
    }
    rig = start("lp3943", gamma=1, lights=lights)
    wishes = []
    for key, weak in zip([*lights, "ch6"], [*dice.sample(range(10, 250), 2), 0], strict=True):
        brightness = dice.choice([255, dice.randint(3, 60), dice.randint(60, 254)])
        rig.send(
            **{key: {"brightness": brightness} | ({"color": rgb(255, weak, 0)} if weak else {})}
        )
        peak = round(brightness / 255 * 256)
        wishes.append(((peak, round(peak * weak / 255)), weak / 255))

    # Each light's error for a level of its strong channel and one of its weak channel.
    tables = [[None, *(color_errors(*wish, strong) for strong in range(1, 257))] for wish in wishes]

    def errors_on(pair):
        weak = itemgetter(0, *pair, 256)
        return [
            min(weak(table[pair[0]]) + weak(table[pair[1]]) + weak(table[256])) for table in tables
        ]

    given = duties(rig)
    errors = [table[given[3 * at]][given[3 * at + 1]] for at, table in enumerate(tables)]
    assert cost(errors) == least_cost(errors_on)


def test_fifteen_lights_do_not_outvote_a_night_light(start):
    rig = start("lp3943")
    rig.send(ch0=3, **{f"ch{pin}": 110 if pin < 8 else 190 for pin in range(1, 16)})
    assert duties(rig, 1) == [1]
    assert rig.device.light("ch0").output_brightness is None


def test_a_colour_with_three_levels_has_the_same_stand_in_at_every_dim_brightness(start):
    rig = start("lp3943", lights=LAMP)
    for brightness in range(1, 255):
        rig.send(lamp={"color": rgb(255, 170, 90), "brightness": brightness})
        red = max(1, round(256 * max((brightness / 255) ** 2.2, brightness / 255 / 16)))
        assert duties(rig, 3) == [red, round(red * (170 / 255) ** 2.2), 0]
    state = rig.device.light("lamp")
    assert (state.color, state.output_brightness) == ((255, 170, 90), 254)
    assert state.output_color == approx((255, 170, 0), abs=1)


@pytest.mark.parametrize("beneath", ["OFF", {"color": rgb(0, 0, 255), "brightness": 20}])
def test_a_colour_that_shows_for_a_while_reports_its_stand_in_too(start, beneath):
    rig = start("lp3943", lights=LAMP)
    rig.send(lamp=beneath)
    rig.send(lamp={"color": rgb(255, 170, 90), "brightness": 254, "on_time": 9, "after": "restore"})
    assert duties(rig, 3) == [254, 104, 0]
    assert rig.device.light("lamp").output_color == approx((255, 170, 0), abs=1)


def test_at_full_brightness_three_levels_can_be_had(start):
    rig = start("lp3943", lights=LAMP)
    rig.send(lamp={"color": rgb(255, 170, 90), "brightness": 200})
    rig.send(lamp=255)
    state = rig.device.light("lamp")
    assert (duties(rig, 3), state.output_brightness, state.output_color) == (
        [256, 105, 26],
        None,
        None,
    )


@pytest.mark.parametrize(
    ("color", "closest"),
    [
        ((255, 120, 30), (255, 120, 0)),
        ((255, 245, 100), (255, 255, 102)),
        ((100, 110, 255), (105, 105, 255)),
    ],
)
def test_a_faint_channel_goes_off_and_close_ones_merge(start, color, closest):
    rig = start("lp3943", lights=LAMP)
    rig.send(lamp={"color": rgb(*color), "brightness": 240})
    assert rig.device.light("lamp").output_color == approx(closest, abs=1)
    given = duties(rig, 3)
    assert [255 * (level / max(given)) ** (1 / 2.2) for level in given] == approx(closest, abs=1)


@pytest.mark.parametrize("inverted", [[], [0, 1, 2], [8]])
@pytest.mark.parametrize("other", [3, 60, 200, 240])
def test_orange_stays_orange_beside_another_light(start, other, inverted):
    rig = start("lp3943", lights=LAMP, inverted=inverted)
    rig.send(lamp={"color": rgb(255, 128, 0), "brightness": 128})
    assert duties(rig, 3) == [56, 12, 0]
    rig.send(ch8=other)
    assert hue(duties(rig, 3)) == approx(30, abs=2)
    brightness = rig.device.light("lamp").output_brightness or 128
    assert 255 * PERCEIVED[duties(rig)[0]] == approx(brightness, abs=0.51)


def test_a_colour_that_gives_up_only_brightness_reports_no_other_colour(start):
    rig = start("lp3943", gamma=1, lights=LAMP)
    rig.send(lamp={"color": rgb(255, 255, 0), "brightness": 70}, ch8=60, ch9=200)
    red, green, blue = duties(rig, 3)
    assert (green, blue) == (red, 0)
    assert 60 < red < 70
    state = rig.device.light("lamp")
    assert (state.output_brightness, state.output_color) == (round(red / 256 * 255), None)


def test_a_white_reports_its_cold_and_warm_parts(start):
    whites = {key: {"type": "cwww", "channels": [at, at + 1]} for key, at in (("a", 0), ("b", 2))}
    rig = start("lp3943", gamma=1, lights=whites)
    rig.send(a={"color_temp": 3000, "brightness": 100}, b={"color_temp": 3100, "brightness": 100})
    cold, warm, *other = duties(rig, 4)
    assert [cold, warm] == other
    assert rig.device.light("a").output_color == (round(255 * cold / warm), 255)


def test_no_light_is_rounded_past_its_limit_or_under_its_minimum(start):
    rig = start("lp3943", gamma=1, lights={"ch0": {"limit": 90}, "ch1": {"minimum": 20}})
    rig.send(ch0=255, ch1=1, ch2=40, ch3=140)
    given = duties(rig, 4)
    assert given[0] <= round(0.9 * 256)
    assert given[1] >= round(0.2 * 256)


def test_a_stand_in_keeps_white_balance(start):
    rig = start("lp3943", lights={"lamp": LAMP["lamp"] | {"white_balance": [95, 70, 80]}})
    rig.send(lamp={"color": rgb(255, 255, 255), "brightness": 255})
    red, green, blue = duties(rig, 3)
    assert green == blue == round(0.7 * 256)
    assert red / green == approx(95 / 75, abs=0.01)


def test_an_inverted_light_shares_a_generator_with_its_complement(start):
    rig = start("lp3943", gamma=1, inverted=[1, 3])
    rig.send(ch0=64, ch1=191, ch2=20, ch3=235)
    assert duties(rig, 4) == [64, 192, 20, 236]


@pytest.mark.parametrize("level", [3, 17, 50, 61.5, 99])
def test_a_gauges_last_pixel_takes_a_spare_generator_and_never_moves_the_bar(start, level):
    rig = start("lp3943", gamma=1, strips={"bar": {"channels": "0-9"}})
    rig.send(bar=100, bar_level=level)
    whole, part = divmod(level / 10, 1)
    full = [100] * int(whole)
    assert duties(rig, 10) == [*full, round(100 * part), *[0] * 10][:10]

    rig.send(ch15=30)
    *bar, last = duties(rig, int(whole) + 1)
    nearest = min(
        (0, 30, 100), key=lambda level: abs(PERCEIVED[level] - PERCEIVED[round(100 * part)])
    )
    assert (bar, last, duties(rig)[15]) == (full, nearest if whole else round(100 * part), 30)
    assert rig.device.light("bar").output_brightness is None


def test_a_gauge_in_colour_keeps_its_hue_and_brightness_at_every_level(start):
    rig = start("lp3943", strips={"bar": {"type": "rgb", "channels": "0-14"}})
    rig.send(bar={"color": rgb(255, 128, 0), "brightness": 128})
    lit = []
    for level in range(20, 101):
        rig.send(bar_level=level)
        given = duties(rig, 15)
        lit.append(sum(map(bool, given[::3])))
        assert given == [56, 12, 0] * lit[-1] + [0, 0, 0] * (5 - lit[-1])
        assert lit[-1] == approx(level / 20, abs=0.51)
