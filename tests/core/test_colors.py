"""One colour on every type of light, and whites made from colours."""

import random

import pytest
from pytest import approx

from ti_led_core.lights import curve

LIGHTS = {
    "rgb": {"type": "rgb", "channels": "0-2"},
    "rgbw": {"type": "rgbw", "channels": "3-6"},
    "rgbww": {"type": "rgbww", "channels": "7-11"},
}


def linear(code):
    return [(part / 255) ** 2.2 for part in bytes.fromhex(code)]


# Linear red, green and blue of a black body, from Mitchell Charity's table (10 degrees, D65).
# The product uses a fit to that table, which is good to about 0.04 for each of the two whites.
BLACK_BODY = {
    kelvin: linear(code)
    for kelvin, code in {2000: "ff8912", 2700: "ffa957", 4000: "ffd1a3", 6500: "fff9fd"}.items()
}
BLUISH_10000_K = linear("ccdbff")
FIT = 0.08


def seen(rig, light, white_kelvin=4000):
    """Return the red, green and blue that a light's LEDs add up to."""
    leds = [rig.led(channel) for channel in rig.device.entity(light).light.channels]
    whites = {"rgb": (), "rgbw": (white_kelvin,), "rgbww": (6500, 2700)}[light]
    return [
        leds[at] + sum(led * BLACK_BODY[k][at] for led, k in zip(leds[3:], whites, strict=True))
        for at in range(3)
    ]


@pytest.mark.parametrize(
    "pink",
    [
        {"h": 0, "s": 50},
        "#ff8080",
        "rgb(255,128,128)",
        [255, 128, 128],
        {"r": 255, "g": 128, "b": 128},
    ],
)
def test_one_pink(start, pink):
    rig = start("tlc5941", lights=LIGHTS)
    rig.send(**{key: {"color": pink} for key in LIGHTS})
    for light in LIGHTS:
        assert seen(rig, light) == approx([1, 0.22, 0.22], abs=0.02)
    assert rig.led(6) > 0.3
    assert rig.led(10) == approx(0.22, abs=0.01)


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("orange", "ffa500"),
        ("Rebecca Purple", "663399"),
        ("light_slate-grey", "778899"),
        ("lightslategray", "778899"),
        # These two differ from CSS, and the rest are not in it.
        ("green", "00ff00"),
        ("purple", "a020f0"),
        ("amber", "ffbf00"),
        ("homeassistant", "18bcf2"),
        ("navy blue", "000080"),
    ],
)
def test_a_name_gives_its_colour(start, name, code):
    rig = start("tlc5941", lights=LIGHTS)
    rig.send(rgb={"color": name, "brightness": 255})
    assert seen(rig, "rgb") == approx(linear(code), abs=0.001)


@pytest.mark.parametrize(
    "parts", [[255, 128, 128, 0], "255,128,128,0", {"r": 255, "g": 128, "b": 128, "w": 0}]
)
def test_parts_that_name_the_white_stay_as_they_are_given(start, parts):
    rig = start("tlc5941", lights=LIGHTS)
    rig.send(rgbw={"color": parts})
    assert rig.device.light("rgbw").color == (255, 128, 128, 0)


@pytest.mark.parametrize("light", ["rgbw", "rgbww"])
@pytest.mark.parametrize(
    ("command", "mode", "color"),
    [
        ({"hs_color": [350, 25]}, "hs", {"h": 350, "s": 25}),
        ({"hs_color": [0, 5]}, "hs", {"h": 0, "s": 5}),
        ({"xy_color": [0.4, 0.35]}, "xy", {"x": 0.4, "y": 0.35}),
        ({"color": "pink"}, "rgb", {"r": 255, "g": 192, "b": 203}),
    ],
)
def test_a_hue_beside_whites_is_reported_as_it_was_asked_for(start, light, command, mode, color):
    rig = start("tlc5941", lights=LIGHTS)
    rig.send(**{light: command})
    emitted = rig.chip.emitted()
    rig.restart()
    report = rig.report(light)
    assert (report["color_mode"], report["color"]) == (mode, color)
    rig.send(**{light: "blue"})
    rig.send(**{light: report})
    assert rig.chip.emitted() == emitted


def test_a_hue_looks_the_same_after_the_white_led_is_described_anew(start):
    rig = start("tlc5941", lights=LIGHTS)
    rig.send(rgbw="#ff8080")
    rig.reconfigure(white_kelvin=6500)
    assert seen(rig, "rgbw", 6500) == approx([1, 0.22, 0.22], abs=0.02)


@pytest.mark.parametrize(("light", "leds"), [("rgb", [1, 1, 1]), ("rgbw", [0, 0, 0, 1])])
def test_a_new_light_is_plain_white_and_has_a_temperature(start, light, leds):
    rig = start("tlc5941", lights=LIGHTS)
    rig.send(**{light: "ON"})
    settings = rig.device.entity(light).light
    assert [rig.led(channel) for channel in settings.channels] == leds
    assert settings.kelvin_range[0] < rig.report(light)["color_temp"] <= settings.kelvin_range[1]


@pytest.mark.parametrize("light", LIGHTS)
@pytest.mark.parametrize("seconds", [14, 600])
def test_a_fade_between_whites_reports_kelvins_throughout(start, light, seconds):
    rig = start("tlc5941", lights=LIGHTS)
    rig.send(**{light: {"color_temp": 2750}})
    rig.send(**{light: {"color_temp": 3125, "transition": seconds}})
    reports = rig.clock.sample(lambda: rig.report(light), seconds, seconds / 10)
    assert {report["color_mode"] for report in reports} == {"color_temp"}
    on_the_way = [2750 + 37.5 * (tenth + 0.5) for tenth in range(10)]
    kelvins = [report["color_temp"] for report in reports]
    assert kelvins == approx(on_the_way if seconds > 60 else [3125] * 10, abs=25)
    assert [report["brightness"] for report in reports] == approx([255] * 10, abs=8)


@pytest.mark.parametrize("light", LIGHTS)
def test_a_fade_between_whites_that_is_stopped_keeps_its_kelvins(start, light):
    rig = start("tlc5941", lights=LIGHTS)
    rig.send(**{light: {"color_temp": 2750}})
    rig.send(**{light: {"color_temp": 3125, "transition": 14}})
    rig.clock.advance(7)
    emitted = rig.chip.emitted()
    rig.send(**{light: {"brightness_move": "stop"}})
    assert rig.chip.emitted() == approx(emitted, abs=0.01)
    assert rig.report(light)["color_temp"] == approx(2937, abs=25)


@pytest.mark.parametrize("key", ["hs_color", "xy_color", "rgb_color"])
def test_a_long_fade_of_a_hue_beside_white_keeps_its_mode(start, key):
    rig = start("tlc5941", lights=LIGHTS)
    red, blue = {
        "hs_color": ([0, 50], [240, 50]),
        "xy_color": ([0.5, 0.3], [0.22, 0.2]),
        "rgb_color": ([255, 128, 128], [128, 128, 255]),
    }[key]
    rig.send(rgbw={key: red})
    rig.send(rgbw={key: blue, "transition": 600})
    rig.clock.advance(300)
    report, halfway = rig.report("rgbw"), seen(rig, "rgbw")
    assert report["color_mode"] == key.removesuffix("_color")
    # Another light that is given this state looks the same.
    rig.send(rgb={"color": report["color"], "brightness": report["brightness"]})
    hues = [[part / max(rgb) for part in rgb] for rgb in (seen(rig, "rgb"), halfway)]
    assert hues[0] == approx(hues[1], abs=0.04)


@pytest.mark.parametrize("white_kelvin", [2700, 4000, 6500])
@pytest.mark.parametrize("kelvin", BLACK_BODY)
def test_colour_lights_make_and_keep_a_temperature(start, kelvin, white_kelvin):
    rig = start("tlc5941", lights=LIGHTS, white_kelvin=white_kelvin)
    rig.send(rgb={"color_temp": kelvin}, rgbw={"color_temp": kelvin})
    rig.restart()
    for light in ("rgb", "rgbw"):
        assert rig.device.light(light).kelvin == kelvin
        assert seen(rig, light, white_kelvin) == approx(BLACK_BODY[kelvin], abs=FIT)
    # The white LED does all that it can, so one of the colours is dark.
    assert min(rig.chip.emitted()[3:6]) == 0
    assert (rig.chip.emitted()[3:7] == [0, 0, 0, 1]) == (kelvin == white_kelvin)


def test_a_bluish_white_led_is_warmed_by_the_colours(start):
    rig = start("tlc5941", lights=LIGHTS, white_kelvin=10_000)
    rig.send(rgbw={"color": "white"})
    *colors, white = rig.chip.emitted()[3:7]
    assert (colors, white) == (approx([1 - part for part in BLUISH_10000_K], abs=0.02), 1)


@pytest.mark.parametrize("light", ["rgbw", "rgbww"])
@pytest.mark.parametrize("section", ["lights", "strips"])
def test_interlock_never_lights_colour_and_white_together(start, section, light):
    rig = start("tlc5941", interlock=True, **{section: {light: LIGHTS[light]}})
    channels, frames = rig.device.entity(light).light.channels, []
    for command in (
        {"color": "red"},
        {"color_temp": 4000},
        {"color": "pink"},
        {"color": [9, 9, 9, 200, 0][: len(channels)]},
    ):
        rig.send(**{light: command | {"transition": 0.5}})
        frames += [[frame[channel] for channel in channels] for frame in rig.film(0.6)]
    assert {(any(frame[:3]), any(frame[3:])) for frame in frames} - {(False, False)} == {
        (True, False),
        (False, True),
    }


def test_a_fade_out_of_a_black_picture_can_be_halted(start):
    rig = start("tlc5941", strips={"row": LIGHTS["rgb"]})
    rig.send(row={"pixels": [0]})
    rig.send(row={"color": [10, 0, 0], "transition": 3600})
    rig.clock.advance(1)
    rig.send(row={"brightness_move": 0})
    halted = rig.chip.emitted()
    rig.clock.advance(60)
    assert rig.chip.emitted() == halted
    assert max(halted) < 0.001


@pytest.mark.parametrize("size", [1, 2, 3, 4, 5])
def test_every_fast_way_to_paint_rounds_as_a_single_light_does(size):
    dice = random.Random(size)
    intensities = [0.0, 1e-9, 0.5, 1.0, *(dice.random() ** 6 for _ in range(96))]
    colors = [
        [dice.choice([0.0, 3.0, 4095.0, dice.uniform(0, 4095)]) for _ in range(size)]
        for _ in intensities
    ]
    channels = [range(first, 100 * size, size) for first in range(size)]

    def one_by_one(colors):
        lights = zip(intensities, colors, strict=True)
        return [step for light in lights for step in curve.steps_for(*light)]

    frame = [None] * 100 * size
    curve.paint(frame, channels, list(zip(*colors, strict=True)), intensities)
    assert frame == one_by_one(colors)


@pytest.mark.parametrize("maximum", [15.0, 2866.5])
def test_the_table_of_steps_rounds_as_a_single_light_does(maximum):
    usual = curve.curve_for(2.2, 0)
    steps = [curve.steps_for(intensity, [maximum])[0] for intensity in usual.table]
    assert list(curve.steps_table(usual, maximum)) == steps
