import pytest

from ti_led_core import SettingsError, parse_settings
from ti_led_core.settings import CHIPS, table_for

LP3943 = {"chip": "lp3943", "i2c_bus": 1}
LP3936 = {"chip": "lp3936", "i2c_bus": 1}
TLC5941 = {"chip": "tlc5941", "spi": "/dev/spidev0.0", "pins": {"xlat": 17, "mode": 27}}
TLC5947 = {"chip": "tlc5947", "spi": "/dev/spidev0.0", "pins": {"xlat": 17}}
TLC5923 = {"chip": "tlc5923", "spi": "/dev/spidev1.0", "pins": {"xlat": 5, "mode": 6, "blank": 16}}


def lights(**section):
    return LP3943 | {"lights": section}


@pytest.mark.parametrize("address", [0x60, "0x60", "0X60", "60h", "60H", "96", " 96 ", 96.0])
def test_an_address_as_people_write_it(address):
    assert parse_settings(LP3943 | {"address": address}).values["address"] == 96


@pytest.mark.parametrize(
    ("raw", "key", "expected"),
    [
        (LP3943 | {"chip": "LP3943"}, "chip", "lp3943"),
        (LP3943 | {"i2c_bus": "/dev/i2c-3"}, "i2c_bus", 3),
        (LP3943 | {"on_stop": False}, "on_stop", "off"),
        (LP3943 | {"on_start": "On"}, "on_start", "on"),
        (LP3943 | {"gamma": "2.8"}, "gamma", 2.8),
        (LP3943 | {"limit": "80 %"}, "limit", 80),
        (LP3943 | {"inputs": "1, 2"}, "inputs", [1, 2]),
        (LP3943 | {"inputs": 4}, "inputs", [4]),
        (LP3943 | {"inputs": "12-14"}, "inputs", [12, 13, 14]),
        (LP3943 | {"outputs": ["LED0-LED1", "LED 5"]}, "outputs", [0, 1, 5]),
        (TLC5941 | {"pins": {"xlat": "GPIO17", "mode": 27}}, "pins.xlat", 17),
        (TLC5941 | {"pins": {"xlat": "bcm 17", "mode": 27}}, "pins.xlat", 17),
        (LP3943 | {"pins": None, "lights": None, "gamma": None}, "gamma", 2.2),
        (LP3936 | {"boost_voltage": "5.0 V"}, "boost_voltage", 5),
        (LP3936 | {"pfm": "Yes"}, "pfm", True),
        (TLC5941 | {"spi": "spidev0.1"}, "spi", "/dev/spidev0.1"),
        (TLC5941 | {"pwm": {"gsclk": 1, "blank": 0}}, "pwm.gsclk", 1),
        (TLC5941 | {"pwm": "External"}, "pwm", "external"),
        (TLC5941 | {"dot_correction": "3: 40, 4: 0"}, "dot_correction", {3: 40, 4: 0}),
        (TLC5941 | {"dot_correction": {"3": "40"}}, "dot_correction", {3: 40}),
    ],
)
def test_values_as_people_write_them(raw, key, expected):
    assert parse_settings(raw).values[key] == expected


@pytest.mark.parametrize(
    ("device", "key", "expected", "spellings"),
    [
        (LP3943, "transition", 0.5, ["500ms", "500 MS", ".5s", "0.5 sec", "00:00:00.5"]),
        (LP3943, "transition", 2, ["2", "2s", "2 seconds", "00:00:02", "0:00:02", "2000ms"]),
        (
            LP3943,
            "transition",
            90,
            ["1m30s", "1 min 30 s", "1.5min", {"minutes": 1, "seconds": 30}],
        ),
        (LP3943, "transition", 3600, ["1h", "1H", "1 hour", "60 minutes", "01:00:00"]),
        (LP3943, "transition", 36_000, ["10h"]),
        (LP3943, "transition", 86_400, ["1d", "1 day"]),
        (LP3943, "input_interval", 0.05, ["50ms"]),
        (LP3936, "ambient_interval", 120, ["2min"]),
        (TLC5941, "r_iref", 2200, ["2k2", "2K2", "2.2k", "2200 ohm", "2200R", "2.2 k ohms"]),
        (TLC5941, "r_iref", 2200, ["2.2 k\u03a9", "2.2\xa0k\u2126", "2k2\u2126", "2200\u03a9"]),
        (TLC5941, "r_iref", 680.5, ["680R5"]),
        (TLC5941, "spi_speed_hz", 10**6, ["1MHz", "1 mhz", "1000kHz", "1M", "1e6", "1000000 Hz"]),
        (TLC5941 | {"r_iref": 2000}, "max_current_ma", 400, ["0.4A", "400ma", "400 mA"]),
        (LP3936, "white_current_ma", 20, ["20ma", "0.02 A", "20000\u00b5A"]),
        (LP3936, "boost_voltage", 4.55, ["4.55v", "4550 mV"]),
        (LP3936, "lux_at_full_scale", 2000, ["2000 lux", "2klx"]),
        (LP3943, "limit", 80, ["80 percent"]),
        (TLC5941, "dot_correction", {3: 40, 4: 40}, [{"3-4": 40}, "OUT3-OUT4: 28h", "3..4: 0x28"]),
    ],
)
def test_a_unit_brings_every_spelling_of_its_kind(device, key, expected, spellings):
    read = [parse_settings(device | {key: text}).values[key] for text in spellings]
    assert read == [expected] * len(spellings)


@pytest.mark.parametrize(
    "channels",
    ["OUT2-OUT4", "out 2 - 4", "2 to 4", "OUT2, LED3, ch4", ["2\u20133", "Channel 4"], "02..0x4"],
)
def test_channels_as_data_sheets_name_them(channels):
    settings = parse_settings(
        lights(a={"type": "rgb", "channels": channels, "warm_kelvin": "2200k"})
    )
    assert settings.entities["a"].light.channels == (2, 3, 4)


@pytest.mark.parametrize(
    ("raw", "path", "words"),
    [
        (LP3943 | {"transition": "5 parsecs"}, "transition", "'5 parsecs' is not a number, such"),
        (LP3943 | {"transition": "01:30"}, "transition", "00:01:30"),
        (LP3943 | {"transition": "1h30"}, "transition", "1m30s"),
        (LP3943 | {"transition": "20mA"}, "transition", "not a number"),
        (LP3943 | {"transition": "2d"}, "transition", "2d is out of range"),
        (LP3943 | {"transition": "1,5s"}, "transition", "'1,5s' has a comma"),
        (LP3943 | {"transition": {"weeks": 1}}, "transition", "not a number"),
        (LP3943 | {"inputs": "12-16"}, "inputs", "0 to 15"),
        (LP3943 | {"pins": {"reset": "pin 11"}}, "pins.reset", "give its GPIO number"),
        (LP3943 | {"limit": "10h"}, "limit", "not a number"),
        (TLC5941 | {"max_current_ma": "1,500"}, "max_current_ma", "write 1500 or 1.5"),
        (TLC5941 | {"r_iref": "2.200"}, "r_iref", "did you mean 2200?"),
        (TLC5941 | {"spi_speed_hz": "1 GHz"}, "spi_speed_hz", "such as 1MHz"),
        (TLC5941 | {"dot_correction": "3-5: 1, 5: 2"}, "dot_correction.5", "twice"),
        (None, "chip", "is missing"),
        ("lp3943", "", "must be a section"),
        ({"chp": "lp3943"}, "chp", "did you mean chip?"),
        ({"chip": "lp3934"}, "chip", "did you mean lp39"),
        ({"chip": "lp3943"}, "i2c_bus", "add `i2c_bus: 1`, or `simulate: true`"),
        (LP3943 | {"address": 60}, "address", "did you mean 0x60?"),
        (LP3943 | {"address": "0xC0"}, "address", "8-bit form; use 0x60"),
        (LP3943 | {"address": "0x68"}, "address", "use 0x60 to 0x67"),
        (LP3936 | {"address": "36"}, "address", "did you mean 0x36?"),
        (LP3943 | {"adress": 96}, "adress", "did you mean address?"),
        (LP3943 | {"gamma": "2,2"}, "gamma", "with a point"),
        (LP3943 | {"gamma": float("nan")}, "gamma", "out of range"),
        (LP3943 | {"gamma": True}, "gamma", "not a number"),
        (LP3943 | {"simulate": "maybe"}, "simulate", "neither true nor false"),
        (LP3943 | {"inputs": [1], "outputs": [1]}, "outputs", "channel 1 is used twice"),
        (LP3943 | {"inverted": [16]}, "inverted", "0 to 15"),
        (LP3943 | {"pins": {"reset": 2}}, "pins.reset", "already used for i2c_bus"),
        (LP3936 | {"spi": "/dev/spidev0.0"}, "spi", "not both"),
        (LP3936 | {"white_current_ma": 26}, "white_current_ma", "0.1 to 25.5 mA"),
        (LP3936 | {"boost_voltage": 4.5}, "boost_voltage", "4.1, 4.25, 4.4"),
        (LP3936 | {"auto_bright_ambient": 5}, "auto_bright_ambient", "must be above"),
        (TLC5941 | {"pins": {"xlat": 17}}, "pins.mode", "is missing"),
        (TLC5941 | {"pins": {"xlat": 17, "mode": 17}}, "pins.mode", "already used for pins.xlat"),
        (TLC5941 | {"pins": {"xlatch": 17}}, "pins.xlatch", "did you mean xlat?"),
        (TLC5941 | {"pins": [17, 27]}, "pins", "must be a section"),
        (TLC5941 | {"xlat": 17}, "xlat", "belongs under pins"),
        (TLC5941 | {"pwm": {"gsclk": 1}}, "pwm.blank", "already used for pwm.gsclk"),
        (TLC5941 | {"spi": "/etc/passwd"}, "spi", "not an SPI device"),
        (TLC5941 | {"chain": 257}, "chain", "1 to 256"),
        (TLC5941 | {"chain": 1.5}, "chain", "not a whole number"),
        (TLC5941 | {"dot_correction": {3: 64}}, "dot_correction.3", "0 to 63"),
        (TLC5941 | {"dot_correction": {16: 1}}, "dot_correction.16", "past the last, 15"),
        (TLC5941 | {"dot_correction": {"3": 1, "03": 2}}, "dot_correction.03", "twice"),
        (TLC5941 | {"r_iref": 480}, "r_iref", "488.25 to 7812"),
        (TLC5941 | {"r_iref": 8200}, "r_iref", "488.25 to 7812"),
        (TLC5947 | {"r_iref": 1639}, "r_iref", "1640 to 24600"),
        (TLC5947 | {"r_iref": 24_601}, "r_iref", "1640 to 24600"),
        (TLC5947 | {"inverted": [3]}, "inverted", "TLC5947; it is for the LP3943, LP3944, PCA9532"),
        (LP3943 | {"pins": {"xerr": 22}}, "pins.xerr", "it is for the TLC5941, TLC5940, TLC5923"),
        (TLC5923 | {"r_iref": 599}, "r_iref", "600 to"),
        (lights(a={"channels": [1]}, b={"channels": [1]}), "lights.b.channels", "used by a"),
        (lights(a={"channels": [16]}), "lights.a.channels", "past the last"),
        (lights(a={"channels": ["x"]}), "lights.a.channels", "'x' is not a channel"),
        (lights(a={"channels": [3]}) | {"inputs": [3]}, "lights.a.channels", "input or a switch"),
        (lights(a={"type": "rgb", "channels": [1, 2]}), "lights.a.channels", "needs 3 channels"),
        (lights(a={"channels": []}), "lights.a.channels", "needs a channel"),
        (lights(a={"name": "A"}), "lights.a.channels", "is missing; the chip has no light a"),
        (lights(ch5={"channels": [1]}), "lights.ch5", "has this ID"),
        (lights(ch5={"type": "rgb"}), "lights.ch5.type", "this light is mono"),
        (lights(pin3={"channels": [1]}) | {"inputs": [3]}, "lights.pin3", "has this ID"),
        (lights(ch0={"name": "a\nb"}), "lights.ch0.name", "control character"),
        *(
            (lights(**{key: {"channels": [1]}}), f"lights.{key}", "control character")
            for key in ("a\ufdd0", "a\ufdef", "a\uffff")
        ),
        (lights(ch0={"white_balance": [1, 2]}), "lights.ch0.white_balance", "each of 1"),
        (lights(ch0={"warm_kelvin": 7000}), "lights.ch0.warm_kelvin", "below cold_kelvin"),
        *(
            (lights(**{key: {"channels": [1]}}), f"lights.{key}", "cannot have")
            for key in ("a/b", "+", "a#")
        ),
        *(
            (lights(**{key: {"channels": [1]}}), f"lights.{key}", "fixed topic")
            for key in ("set", "status")
        ),
    ],
)
def test_a_mistake_is_refused_with_its_place_and_a_hint(raw, path, words):
    with pytest.raises(SettingsError) as caught:
        parse_settings(raw)
    assert ".".join(caught.value.path) == path
    assert words in caught.value.message


@pytest.mark.parametrize("chip", CHIPS)
def test_any_setting_of_another_chip_is_refused_with_that_chips_name(chip):
    own = table_for(CHIPS[chip]).settings
    for other in CHIPS.values():
        for key in table_for(other).settings.keys() - own.keys():
            with pytest.raises(SettingsError, match=f"^{key}: .*; it is for .*{other.title}"):
                parse_settings({"chip": chip, "simulate": True, key: 1})


@pytest.mark.parametrize("section", ["lights", "strips"])
def test_a_channel_in_a_group_or_a_strip_may_have_a_name_and_keeps_its_limit(start, section):
    parts = {"lights": {"ch3": {"name": "Third step", "limit": 20}}, "strips": {}}
    parts[section]["stairs"] = {"channels": "2-4"}
    rig = start("tlc5947", **parts)
    rig.send(stairs=255)
    assert [rig.led(channel) for channel in (2, 3, 4)] == pytest.approx([1, 0.2, 1], abs=0.001)
    assert "ch3" not in rig.device.settings.entities


@pytest.mark.parametrize(("letter", "length"), [("a", 123), ("\u044f", 61), ("\U0001f4a1", 30)])
def test_the_names_of_all_effects_have_8000_bytes(letter, length):
    def with_names_of(length):
        names = (f"{number:02}{letter * length}" for number in range(64))
        effects = {f"e{name[:2]}": {"effect": "breathe", "name": name} for name in names}
        return parse_settings(TLC5947 | {"effects": effects})

    assert f"63{letter * length}" in with_names_of(length).entities["ch0"].light.effects
    with pytest.raises(SettingsError, match=r"effects\.e63\.name: .* 8000 bytes in all"):
        with_names_of(length + 1)


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        (LP3943, LP3943, "0x60 on /dev/i2c-1"),
        (TLC5941, {"chip": "lp3936", "spi": "/dev/spidev0.1"}, "a bus of its own"),
        (TLC5941, TLC5923 | {"pins": {"xlat": 17, "mode": 6, "blank": 16}}, "GPIO 17"),
        (
            TLC5941,
            TLC5941 | {"spi": "/dev/spidev1.0", "pins": {"xlat": 5, "mode": 6}},
            "PWM channel 0",
        ),
    ],
)
def test_two_devices_cannot_share_an_address_pin_or_chains_bus(first, second, words):
    with pytest.raises(SettingsError, match=words):
        parse_settings(second).check_against(parse_settings(first), "first")


def test_what_can_be_shared_is_not_refused():
    on_spi = [{"chip": "lp3936", "spi": f"/dev/spidev2.{select}"} for select in (0, 1)]
    raws = [
        LP3943,
        LP3943 | {"address": 0x61},
        LP3936,
        TLC5941,
        TLC5923,
        *on_spi,
        LP3943 | {"simulate": True},
    ]
    devices = list(map(parse_settings, raws))
    for index, device in enumerate(devices):
        for other in devices[:index]:
            assert device.check_against(other, "other") is None


def test_channels_that_no_light_claims_stay_single_lights():
    settings = parse_settings(
        LP3936 | {"lights": {"strip": {"type": "cwww", "channels": ["main", "red"]}}}
    )
    assert [key for key, entity in settings.entities.items() if entity.light] == [
        "strip",
        "sub",
        "green",
        "blue",
    ]
    assert ("main_auto" in settings.entities, "sub_auto" in settings.entities) == (False, True)


@pytest.mark.parametrize(
    ("settings", "path", "words"),
    [
        ({"max_current_ma": 500}, "max_current_ma", "needs r_iref"),
        ({"minimum": 50, "limit": 50}, "minimum", "below the limit"),
        (
            {"minimum": 50, "lights": {"ch1": {"limit": 20}}},
            "lights.ch1.minimum",
            "below the limit",
        ),
        ({"transition": -1}, "transition", "0 to 86400 s"),
        ({"strips": ["stairs"]}, "strips", "takes IDs or keys, not a list"),
    ],
)
def test_everyday_controls_that_cannot_work_are_refused(settings, path, words):
    with pytest.raises(SettingsError, match=words) as caught:
        parse_settings(TLC5941 | settings)
    assert ".".join(caught.value.path) == path
