import math
import random
import tracemalloc

import pytest

from ti_led_core import CommandError

LIGHTS = {"lamp": {"type": "rgbww", "channels": [1, 2, 3, 4, 5]}}
STRIPS = {"bar": {"channels": "6-7"}, "arc": {"type": "rgbw", "channels": "16-27"}}
EVERYTHING = {"chain": 2, "readback": True, "lights": LIGHTS, "strips": STRIPS}
NO_NUMBERS = [
    *(math.nan, math.inf, -math.inf, True, [], {}),
    *("", "nan", "inf", "1_0", "0x10", "1 0", "1O", "5,5", "٥", "5%%", "--5", "9" * 5000),  # noqa: RUF001
]
OUT_OF_RANGE = [-(10**6), 10**9, 10**5000, "1e9"]


@pytest.mark.parametrize(
    ("entity", "command", "words"),
    [
        ("nothing", "ON", "no entity 'nothing'"),
        ("led_fault", "ON", "read-only"),
        ("ch0", "dim", "ON, OFF or TOGGLE"),
        ("ch0", 256, "0 to 255"),
        ("ch0", None, "must be an object"),
        ("ch0", {}, "must be an object"),
        ("ch0", [["ON"]], "has no color"),
        ("ch0", {"brightnes": 1}, "unknown key 'brightnes'"),
        ("ch0", {"effect": 5}, "effect must be a name"),
        ("ch0", {"effect": "blink 0.001s 25%"}, "period must be"),
        ("ch0", {"effect": "blink 1s 100%"}, "duty must be"),
        ("ch0", "101%", "0 to 100"),
        ("ch0", "onn", "ON, OFF or TOGGLE"),
        ("ch0", {"state": 2}, "ON, OFF or TOGGLE"),
        ("ch0", {"brightness_pct": 101}, "0 to 100"),
        ("ch0", {"brightness": 128, "brightness_pct": 20}, "contradicts"),
        ("ch0", {"brightness_percent": 50}, "did you mean '?brightness_pct"),
        ("ch0", {"brightness_pct": 50, "brightness_step": 20}, "not both"),
        ("ch0", {"brightness": 50, "brightness_move": "stop"}, "not both"),
        ("ch0", {"brightness_step": 5, "brightness_move": 5}, "not both"),
        ("ch0", {"brightness_move": "up"}, "must be a number"),
        ("ch0", {"brightness_move": 1e-300}, "too slow"),
        ("ch0", {"state": "OFF", "brightness_move": 5}, "contradicts"),
        ("ch0", {"state": "OFF", "brightness_move": -5}, "contradicts"),
        ("lamp", {"color": {"color_mode": "rgb"}}, "must have a key"),
        ("ch0", {"state": "OFF", "on_time": 5}, "contradicts"),
        ("ch0", {"brightness": 0, "on_time": 5}, "contradicts"),
        ("ch0", {"state": None, "brightness": 0}, "is off"),
        ("ch0", {"flash": "short", "on_time": 5}, "not both"),
        ("ch0", {"blink": {"count": 2}, "brightness_step": 5}, "not both"),
        ("ch0", {"sweep_from": "top"}, "start, middle or end"),
        ("ch0", {"pixels": [1]}, "only a strip"),
        ("lamp", "#ff880", "six hex digits"),
        ("lamp", "#ff8800ff", "six hex digits"),
        ("lamp", {"color": "#gg8800"}, "six hex digits"),
        ("lamp", {"color": "f80"}, "#ff8800"),
        ("lamp", {"color": "ornage"}, "did you mean orange?"),
        ("lamp", {"color": "rgb(255,136)"}, "#ff8800"),
        ("lamp", {"color": "rgb(255,136,256)"}, "#ff8800"),
        ("lamp", {"color": 0xFF8800}, "#ff8800"),
        ("lamp", "255,136", "#ff8800"),
        ("lamp", "255,136,", "b must be a number"),
        ("lamp", [255, 136, 0, 0], "#ff8800"),
        ("lamp", [255, 136, 256], "b must be a number"),
        ("lamp", {"color": {"x": 0.3}}, "x and y together"),
        ("lamp", {"color": {"h": 32, "s": 100, "r": 1}}, "nothing else"),
        ("lamp", {"color": {"x": 1, "s": 1}}, "together"),
        ("ch0", {"color": {"r": 1}}, "has no color"),
        ("ch0", {"color_temp": 3000}, "has no color_temp"),
        ("ch0", {"blink": {"period": 0.01}}, "period must be a number from 0.02"),
        ("ch0", {"blink": {"duty": 100}}, "duty"),
        ("ch0", {"blink": {"count": 0}}, "count"),
        ("ch0", {"transition": 86_401}, "0 to 86400"),
        ("lamp", {"color": {"h": 1}}, "h and s together"),
        ("lamp", {"color": {"x": 0.7, "y": 0.7}}, "are no color"),
        ("lamp", {"color": {"r": 1}, "color_temp": 3000}, "not both"),
        ("bar", {"pixels": [1, 2, 3]}, "3 items, and the strip only 2"),
        ("bar", {"pixels": "1,2"}, "must be a list"),
        ("bar", {"pixels": [1, "#ff8800"]}, "pixel 1: a mono light has no color"),
        ("arc", {"pixels": [1, 2, 256]}, "pixel 2: brightness"),
        ("arc", {"pixels": [[[1, 2, 3]]]}, "pixel 0: color must be"),
        ("arc", {"pixels": [1], "effect": "chase"}, "not both"),
        ("bar_level", 100.1, "0 to 100"),
        ("bar_speed", 9, "10 to 1000"),
        ("bar_reverse", "yes please", "ON, OFF or TOGGLE"),
        ("identify", "ON", "takes PRESS"),
        ("dot_correction0", 64, "0 to 63"),
        ("dot_correction0", "50%", "0 to 63"),
        ("dot_correction0", {"brightness": 5}, "unknown key"),
    ],
)
def test_a_bad_command_names_the_cause_and_nothing_is_applied(start, entity, command, words):
    rig = start("tlc5941", **EVERYTHING)
    with pytest.raises(CommandError, match=words) as caught:
        rig.device.send({"ch9": "ON", entity: command})
    rig.clock.settle()
    assert len(str(caught.value)) < 200
    assert not any(rig.chip.emitted())


def test_no_field_takes_a_bad_number(start):
    rig = start("tlc5941", lights=LIGHTS)
    fields = ["brightness", "transition", "flash", "on_time"]
    fields += [f"brightness_{it}" for it in ("pct", "step", "move")]
    inner = (("color", "r"), ("blink", "period"), ("blink", "duty"))
    commands = [{"color_temp": number} for number in NO_NUMBERS]
    for number in (*NO_NUMBERS, *OUT_OF_RANGE):
        commands += [{it: number} for it in fields] + [{a: {b: number}} for a, b in inner]
    commands += [{it: -1} for it in fields[:-2]] + [{a: {b: -1}} for a, b in inner]
    for command in commands:
        with pytest.raises(CommandError, match="must be a number"):
            rig.device.send({"lamp": {"state": "ON", **command}})
    assert not rig.device.light("lamp").on


@pytest.mark.parametrize(
    ("commands", "level"),
    [
        (["on", " On ", "toggle", True, "true", "Yes", "100%"], 1),
        ([{"state": it} for it in (1, "1", "TRUE", True)], 1),
        ([51, 51.2, "51", " 51.0 ", "+5.1e1", "20%", "20 %"], 0.2),
        ([{"brightness": "51"}, {"brightness": "20%"}, {"brightness": 51, "transition": "0"}], 0.2),
        ([{"brightness_pct": 20}, {"brightness_pct": "20"}, {"brightness_pct": "20%"}], 0.2),
        ([{"brightness": 51, "brightness_pct": 20.4}], 0.2),
        ([1, "1", "0.1%"], 1 / 255),
        ([{"effect": "off"}, {"effect": "None"}, {"state": None, "brightness": 9}], 0),
        ([{"effect": it} for it in ("colorloop", "rainbow", "stream", "pixels")], 1),
        ([{"state": "ON", "sweep_from": "end"}], 1),
    ],
)
def test_the_ways_to_write_a_level(start, commands, level):
    rig = start("tlc5941", gamma=1)
    rig.send(**{f"ch{number}": it for number, it in enumerate(commands)})
    rig.clock.advance(0.7)
    assert rig.chip.emitted()[: len(commands)] == pytest.approx([level] * len(commands), abs=2e-4)


def test_the_ways_to_write_off(start):
    rig = start("tlc5941", on_start="on")
    commands = [
        0,
        "0",
        "0%",
        "no",
        "false",
        False,
        {"state": 0},
        {"state": "0"},
        {"brightness_pct": 0},
    ]
    rig.send(**{f"ch{number}": it for number, it in enumerate(commands)})
    assert rig.chip.emitted()[:10] == [0] * 9 + [1]


@pytest.mark.parametrize(
    "color",
    [
        *("#ff8800", " #FF8800 ", "255,136,0", "255, 136, 0", [255, 136, 0], ["255", 136, 0, 0, 0]),
        *(
            "#F80",
            "rgb(255,136,0)",
            "RGB(255 136 0)",
            "ff8800",
            "rgb(100%, 53.3%, 0%)",
            "(255, 136, 0)",
        ),
        *({"r": "255", "g": 136}, {"h": 32, "s": 100}, {"h": "32", "s": 100}),
        # What Home Assistant makes of the same colour.
        {"x": 0.601, "y": 0.384},
    ],
    ids=str,
)
def test_the_ways_to_write_a_colour(start, color):
    rig = start("tlc5941", gamma=1, lights=LIGHTS)
    for command in [{"color": color}, *[color] * (not isinstance(color, dict))]:
        rig.send(lamp={"color": {"b": 255, "w": 255}})
        rig.send(lamp=command)
        assert rig.chip.emitted()[1:6] == pytest.approx([1, 136 / 255, 0, 0, 0], abs=0.01)


@pytest.mark.parametrize(
    ("temperature", "cold_and_warm"),
    [
        *((it, [1, 0]) for it in (171924415946, -46521, 10**5000, 0, 1e-320, "153", 40_001)),
        *((it, [0, 1]) for it in (1000, "2000", 500, 999.9)),
    ],
    ids=range(11),
)
def test_any_finite_temperature_is_clamped(start, temperature, cold_and_warm):
    rig = start("tlc5941", lights=LIGHTS)
    rig.send(lamp={"color_temp": temperature})
    assert rig.chip.emitted()[4:6] == cold_and_warm


@pytest.mark.parametrize(
    ("kelvin", "spellings"),
    [
        (2700, ["2700K", "2700 k", "2700 kelvin", "2.7k", "2.700", "2,700", "2.700 K", 2.7]),
        (4000, [4000, "4000", 250, "250", "250 mireds", "4.000", 4.0, "4k"]),
        # With its unit it is not in mireds, so it is as warm as the light goes.
        (2000, ["500K"]),
    ],
)
def test_the_ways_to_write_a_temperature(start, kelvin, spellings):
    rig = start("tlc5941", lights={"lamp": LIGHTS["lamp"] | {"warm_kelvin": 2000}})
    for spelling in spellings:
        rig.send(lamp={"color_temp": 6000})
        rig.send(lamp={"color_temp": spelling})
        assert rig.device.light("lamp").kelvin == kelvin, spelling


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("red", [255, 0, 0]),
        ("Green", [0, 255, 0]),
        ("Deep Sky-Blue", [0, 191, 255]),
        ("light_grey", [211, 211, 211]),
        ("112233", [17, 34, 51]),
        ("black", [0, 0, 0]),
    ],
)
def test_a_colour_by_name_or_in_bare_hex(start, name, parts):
    rig = start("tlc5941", gamma=1, lights={"lamp": {"type": "rgb", "channels": "0-2"}})
    rig.send(lamp="ON")
    rig.send(lamp={"color": name})
    assert rig.chip.emitted()[:3] == pytest.approx([it / 255 for it in parts], abs=1e-3)


@pytest.mark.parametrize(
    ("command", "parts"),
    [
        ("red", [1, 0, 0]),
        ({"color_name": "blue"}, [0, 0, 1]),
        ({"rgb_color": [255, 51, 0], "color_temp_kelvin": None, "transition": None}, [1, 0.2, 0]),
        ({"hs_color": [120, 100]}, [0, 1, 0]),
        ({"xy_color": [0.701, 0.299]}, [1, 0, 0]),
        # A brightness, although it has six hex digits.
        ("000051", [0.2] * 3),
    ],
    ids=str,
)
def test_bare_colours_and_home_assistants_keys(start, command, parts):
    rig = start("tlc5941", gamma=1, lights={"lamp": {"type": "rgb", "channels": "0-2"}})
    rig.send(lamp=command)
    assert rig.chip.emitted()[:3] == pytest.approx(parts, abs=0.01)


@pytest.mark.parametrize(("given", "kelvin"), [(3000, 3000), ("3000K", 3000), (200, 2700)])
def test_color_temp_kelvin_is_never_in_mireds(start, given, kelvin):
    rig = start("tlc5941", lights=LIGHTS)
    rig.send(lamp={"color_temp_kelvin": given})
    assert rig.device.light("lamp").kelvin == kelvin


@pytest.mark.parametrize("two_seconds", ["2s", "2000ms", "00:00:02", {"seconds": 2}], ids=str)
def test_every_duration_in_a_command_takes_every_spelling(start, two_seconds):
    rig = start("tlc5941", gamma=1)
    for first, it in ((0, 2), (4, two_seconds)):
        commands = [{"state": "ON", "transition": it}, {"on_time": it}, {"flash": it}]
        commands.append({"blink": {"period": it, "duty": None}})
        rig.send(**{f"ch{number}": command for number, command in enumerate(commands, first)})
    film = rig.film(3, 0.3)
    assert [frame[4:8] for frame in film] == [frame[:4] for frame in film]
    assert film[-1][:4] == [1, 0, 0, 1]


@pytest.mark.parametrize("key", ["state", "brightness", "transition"])
def test_commands_that_are_padded_to_a_megabyte_are_not_kept(start, key):
    device = start("tlc5941").device
    tracemalloc.start()
    for extra in range(100):
        device.check({"ch0": {key: "1" + " " * (2**20 - extra)}})
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert held < 500_000


def test_an_effect_that_a_light_lacks_is_named_once_and_the_rest_is_obeyed(start, caplog):
    rig = start("tlc5941")
    for light in ("ch0", "ch0", "ch1"):
        rig.send(**{light: {"effect": "blnk_fast", "brightness": 255}})
        rig.reconfigure()
    assert rig.film(1, 0.1, channels=2) == [[1, 1]] * 10
    assert caplog.messages == [
        "rig: ch0 has no effect 'blnk_fast', so that was skipped; did you mean blink_fast?"
    ]


def test_the_period_of_an_effect_that_a_light_lacks_is_skipped_with_it(start):
    rig = start("tlc5941")
    rig.send(ch0={"effect": "blink"})
    rig.send(ch0={"effect": "sunrse", "period": 1200})
    assert rig.watch(0, 2, 0.5) == [1, 0, 1, 0]


def test_an_effect_that_a_light_lacks_leaves_its_own_running_and_none_ends_it(start):
    rig = start("tlc5941")
    rig.send(ch0={"effect": "blink"})
    rig.send(ch0={"effect": "colorloop"})
    assert set(rig.watch(0, 1, 0.1)) == {0, 1}
    rig.send(ch0={"effect": "none"})
    assert set(rig.watch(0, 1, 0.1)) == {1}


def test_switches_and_numbers_are_read_as_widely(start):
    rig = start("lp3943", outputs=[0])
    for on, off in ((1, 0), ("1", "0"), ("true", "False"), ({"state": "ON"}, {"state": 0})):
        rig.send(pin0=on)
        assert rig.led() == 1
        rig.send(pin0=off)
        assert rig.led() == 0
    rig = start("tlc5941")
    rig.send(ch0="ON", dot_correction0="21")
    assert rig.led() == pytest.approx(1 / 3)


def test_pixels_are_brightnesses_or_colours_and_a_level_has_fractions(start):
    rig = start("tlc5941", gamma=1, **EVERYTHING)
    rig.send(arc={"pixels": ["#ff3300", "20%"]}, bar="ON", bar_level="62.5 %")
    assert rig.chip.emitted()[16:28] == pytest.approx([1, 0.2, 0, 0, 0, 0, 0, 0.2, 0, 0, 0, 0])
    assert rig.chip.emitted()[6:8] == pytest.approx([1, 0.25], abs=1e-3)


KEYS = """state brightness brightness_pct brightness_step brightness_move color
    color_temp effect transition flash blink on_time sweep_from pixels output_color""".split()  # noqa: SIM905
INNER_KEYS = "r g b c w h s x y period duty count".split()  # noqa: SIM905
SCALARS = [
    *NO_NUMBERS,
    *OUT_OF_RANGE,
    *(0, 1, -1, 0.3, 0.001, 5e-324, 1e308, 50, 100, 255, 3000, False, b"ON", "\ud800", "\0"),
    *("ON", "off", "toggle", "PRESS", "stop", "none", "long", "end", "50%", "-5%", "%", "#", ","),
    *("#ff8800", "#000000", "1,2,3", "1,2,3,4,5,6", "candle", "pixels", "chase", "blink 0.4s 25%"),
    *([], [0], [9, "50%"], ["#ff8800", [1, 2, 3, 4]]),
]


def anything(chance, keys=KEYS, depth=3):
    kind = chance.random() if depth else 1
    if kind < (0.8 if keys is KEYS else 0.15):
        names = chance.sample([*keys, 10**5000, None], chance.choice((1, 1, 2, 2, 3)))
        return {name: anything(chance, INNER_KEYS, depth - 1) for name in names}
    if kind < 0.25:
        return [anything(chance, INNER_KEYS, depth - 1) for _ in range(chance.randrange(6))]
    return chance.choice(SCALARS)


def test_no_command_raises_anything_but_a_short_command_error(start, caplog):
    rig = start("tlc5941", **EVERYTHING)
    chance, taken, messages = random.Random(11), 0, []
    others = [key for key, it in rig.device.settings.entities.items() if not it.light]
    for _ in range(10_000):
        entity = chance.choice(["lamp", "arc", "bar", "ch0", chance.choice(others)])
        try:
            rig.device.send({entity: anything(chance)})
        except CommandError as error:
            messages.append(str(error))
        else:
            taken += 1
            if taken % 10 == 0:
                rig.clock.advance(0.02)
    assert taken > 500
    assert max(map(len, messages)) < 250
    assert all(it.isprintable() for it in messages)
    rig.send(ch9="ON")
    assert rig.device.available
    assert [it for it in caplog.messages if "has no effect" not in it or len(it) > 250] == []
    assert all(it.isprintable() for it in caplog.messages)
