"""What the commands make of pins that clash, and of lights that are wired the other way round."""

import logging
import signal
from itertools import groupby

from tests.support.daemon import ti_led
from ti_led_bridge.cli import main
from ti_led_core.simulation.lp3943 import Lp3943Model

CLASHING = """
devices:
  ceiling: {chip: tlc5941, spi: /dev/spidev0.0, pins: {xlat: 9, mode: 27}}
  shelf: {chip: lp3943, i2c_bus: 1, pins: {reset: 12}}
"""


def test_check_warns_of_pins_across_devices_and_still_passes(tmp_path, broker):
    (tmp_path / "config.yaml").write_text(
        f"mqtt: {{host: 127.0.0.1, port: {broker.port}}}{CLASHING}"
    )
    result = ti_led("check", "--config", tmp_path / "config.yaml")
    assert result.returncode == 0
    assert "GPIO 9 (xlat) is MISO of SPI bus 0" in result.stdout
    assert "GPIO 12 (reset) is PWM channel 0, for ceiling" in result.stdout


def test_test_lights_inverted_channels_in_turn_and_leaves_them_dark(monkeypatch, tmp_path):
    config = tmp_path / "config.yaml"
    config.write_text("devices:\n  a: {chip: lp3944, simulate: true, inverted: [0, 5]}\n")
    film, write = [], Lp3943Model.i2c_write

    def filmed(model, data):
        write(model, data)
        if data[1:]:
            model.lit_while_high = {0, 5}
            film.append([pin for pin, level in enumerate(model.emitted()) if level])

    monkeypatch.setattr(Lp3943Model, "i2c_write", filmed)
    # The command sets these for its whole process.
    monkeypatch.setattr(logging, "disable", lambda _: None)
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    assert main(["test", "--config", str(config), "--seconds", "0"]) == 0
    assert [lit for lit, _ in groupby(film)] == [[], *([pin] for pin in range(8)), []]


def test_test_names_each_colour_of_a_wide_pixel_and_points_to_the_doctor(tmp_path):
    strip = "{row: {type: rgb, channels: 0-11, pixel_size: 2}}"
    config = tmp_path / "config.yaml"
    config.write_text(f"devices:\n  a: {{chip: tlc5947, simulate: true, strips: {strip}}}\n")
    output = ti_led("test", "--config", config, "--seconds", "0").stdout
    assert "channel 4: row pixel 0 green" in output
    assert output.endswith("If any stayed dark, run `ti-led doctor`.\n")
