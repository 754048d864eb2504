"""`ti-led check` and `export`, with inputs, motion, buttons and days."""

import pytest
import yaml

from tests.support.broker import free_port
from ti_led_bridge.cli import main
from ti_led_bridge.config import load_config
from ti_led_bridge.storage.overlay import Overlay
from ti_led_core.setups import changed

HALL = """\
devices:
  hall:
    chip: tlc5947
    location: [52.5, 13.4]
    inputs:
      bottom: {gpio: 24, type: motion}
      top: {gpio: 25, type: motion}
      wall: {gpio: 26, type: button}
    strips:
      stairs:
        channels: 0-12
        sweep: 0.15
        motion: {start: bottom, end: top, hold: 30, only_if: night}
        button: wall
    lights:
      tank: {type: cwww, channels: 14-15, gamma: 1, on_start: on, on_effect: reef_day}
      ch20:
        name: Cupboard
        motion: top
    effects:
      reef_day:
        steps:
          - {at: 08:00, brightness: 0}
          - {at: 18:30, brightness: 100%, color_temp: 6000}
          - {at: sunset-1h, brightness: 100%}
          - {at: sunset+1h, brightness: 0, color_temp: 3000}
    spi: /dev/spidev0.0
    pins: {xlat: 17}
  shelf:
    chip: lp3943
    i2c_bus: 1
    time_zone: Europe/Berlin
    inputs:
      door: {channel: 15, inverted: true}
      dusk:
        pull: none
        gpio: 5
    lights:
      ch0: {motion: {inputs: door, only_if: dusk, brightness: 40%}}
"""


@pytest.fixture
def ti_led(tmp_path, capfd):
    rest = f"mqtt: {{host: 127.0.0.1, port: {free_port()}}}\nbridge: {{state_file: state.json}}\n"

    def run(command, devices=HALL, *, whole=False):
        run.file.write_text(devices if whole else devices + rest)
        main([command, str(run.file)])
        return "".join(capfd.readouterr())

    run.file = tmp_path / "config.yaml"
    return run


def lines(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_check_says_how_it_has_understood_them(ti_led):
    text = ti_led("check")
    assert {
        "bottom motion sensor on GPIO 24, pulled down, on while high: Bottom",
        "wall button on GPIO 26, pulled up, pressed while low: Wall",
        "door input on channel 15, on while low: Door",
        "dusk input on GPIO 5, not pulled, on while high: Dusk",
        "motion: bottom (start), top (end); 100% for 30 s, at night",
        "motion: door; 40% for 30 s, while dusk is on",
        "button: wall",
        "comes on with the effect reef_day",
        "reef_day is a day, with steps at 08:00, 18:30, sunset-60min, sunset+60min.",
        "The sun is that of latitude 52.5, longitude 13.4.",
        "The configuration is valid.",
    } <= {*lines(text)}
    assert "no location" not in text


def test_check_says_what_a_missing_location_costs(ti_led):
    text = ti_led("check", HALL.replace("    location: [52.5, 13.4]\n", ""))
    assert text.count("has no location") == 1
    assert "reef_day skips its steps by the sun, and it is always night for stairs." in text


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ("motion: top", "motion: tpo", "has no input 'tpo'; did you mean top"),
        ("motion: top", "motion.inputs: tpo", "has no input 'tpo'"),
        ("button: wall", "button: top", "top has type motion"),
        ("gpio: 5", "gpio: 25", "GPIO 25 is already used by hall"),
        ("top: {gpio: 25", "top: {gpio: 17", "GPIO 17 is already used for pins.xlat"),
        ("top: {gpio: 25", "t.p: {gpio: 17", "GPIO 17 is already used for pins.xlat"),
        ("at: 08:00", "at: 8", "reef_day.steps.1.at: '8' is not a time"),
        ("at: 18:30", "at: 18:61", "reef_day.steps.2.at"),
        ("at: sunset+1h, ", "hold: 0, ", "reef_day.steps.4.at: is missing"),
        ("Europe/Berlin", "Berlin", "is not a time zone"),
    ],
)
def test_an_error_has_the_line_of_the_mistake(ti_led, right, wrong, words):
    line = HALL[: HALL.index(right)].count("\n") + 1
    text = ti_led("check", HALL.replace(right, wrong))
    assert f"config.yaml, line {line}: " in text
    assert words in text


def running(file):
    devices = load_config(file).devices.values()
    return [(device.inputs, device.place, dict(device.entities)) for device in devices]


def test_an_export_runs_the_same_and_its_times_are_text_for_any_reader(ti_led):
    text = ti_led("export")
    before = running(ti_led.file)
    assert ("'08:00'" in text, "'18:30'" in text, "motion." in text) == (True, True, False)

    rewritten = yaml.safe_dump(yaml.safe_load(text), sort_keys=False)
    for exported in (text, rewritten):
        assert ti_led("check", exported, whole=True).endswith("The configuration is valid.\n")
        assert running(ti_led.file) == before


def test_check_has_no_doubt_about_the_numbers_of_an_export(ti_led):
    file = HALL.replace("pull: none", "debounce: 10s").replace("40%", "0.5%")
    text = ti_led("export", file)
    before = running(ti_led.file)
    assert "is read as" not in ti_led("check", text, whole=True)
    assert running(ti_led.file) == before


def test_a_stored_setting_whose_input_has_gone_is_named_and_left_out_of_an_export(ti_led):
    ti_led("check")
    config = load_config(ti_led.file)
    overlay, references = Overlay(config.state_file), {"button": "wall", "motion": "top"}
    setup = overlay.resolve(config.devices, "hall")
    setup = changed(setup, {("lights", "ch21"): references}, config.devices["hall"])
    overlay.save("hall", setup.stored.changes)
    without = "".join(line for line in HALL.splitlines(keepends=True) if "wall" not in line)

    dormant = "hall.lights.ch21.button: the device has no input 'wall'"
    assert f"Dormant: {dormant}" in lines(ti_led("check", without))
    text = ti_led("export", without)
    assert "#   " in text.partition("# Dormant, and so left out:")[2]
    assert yaml.safe_load(text)["devices"]["hall"]["lights"]["ch21"] == {
        "motion": {"inputs": ["top"]}
    }
    assert ti_led("check", text, whole=True).count("The configuration is valid.") == 1


@pytest.mark.parametrize(
    "location", ["33.87° S, 70.66° W", "[33.87s, 70.66W]", "[\u221233.87, \u221270.66]"]
)
def test_a_location_may_be_pasted_from_a_map(ti_led, location):
    text = ti_led("check", HALL.replace("[52.5, 13.4]", location))
    assert "latitude -33.9, longitude -70.7." in text


@pytest.mark.parametrize("location", ["13.4° E, 52.5° N", "[-33.9 S, 18.4 E]"])
def test_a_location_that_could_mean_two_places_is_refused(ti_led, location):
    assert "line 4: devices.hall.location" in ti_led(
        "check", HALL.replace("[52.5, 13.4]", location)
    )


@pytest.mark.parametrize(("debounce", "warns"), [("50", True), ("50ms", False), ("50s", False)])
def test_a_debounce_that_looks_like_milliseconds_gets_a_warning(ti_led, debounce, warns):
    text = ti_led("check", HALL.replace("type: button", f"type: button, debounce: {debounce}"))
    assert ("wall.debounce: is read as 50 seconds; write 50ms" in text) is warns


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ("{door: 24}", "as in `door: {gpio: 24}`"),
        ("{gpio: 24, type: motion}", "as in `door: {gpio: 24}`"),
        ("[{gpio: 24}]", "as in `door: {gpio: 24}`"),
        # `only_if` would take it for the night.
        ("{Night: {gpio: 24}}", "not night"),
    ],
)
def test_inputs_in_another_shape_are_shown_the_right_one(ti_led, inputs, words):
    assert words in ti_led(
        "check", f"devices: {{a: {{chip: lp3943, i2c_bus: 1, inputs: {inputs}}}}}\n"
    )
