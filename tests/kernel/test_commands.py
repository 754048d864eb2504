"""`ti-led scan` and `ti-led test`."""

import json
from itertools import groupby

import yaml

from tests.kernel.bridge import INSTALLED, lit
from tests.kernel.devices import DEVICES, only
from tests.support.broker import free_port
from tests.support.daemon import ti_led


def run_test_command(folder, devices):
    config = folder / "config.yaml"
    config.write_text(json.dumps({"mqtt": {"host": "127.0.0.1"}, "devices": devices}))
    return ti_led("test", "--config", config, "--seconds", "0", command=INSTALLED)


def test_scan_only_reads_and_check_accepts_its_configuration(bench, tmp_path):
    bench.fit(DEVICES)

    scan = ti_led("scan", command=INSTALLED)

    assert (scan.returncode, scan.stderr) == (0, "")
    assert bench.seen == {"i2c_read"}
    for line in (
        "/dev/i2c-1: 0x36 answers, 0x62 answers",
        "/dev/spidev0.0: ready",
        "gpiochip1 (pinctrl-bcm2711, the pin header): ready",
        "pwmchip0 (fe20c000.pwm, the pin header): ready",
    ):
        assert line in scan.stdout
    assert list(yaml.safe_load(scan.stdout)["devices"].values()) == [
        {"chip": "lp3936", "i2c_bus": 1, "address": 0x36},
        {"chip": "lp3943", "i2c_bus": 1, "address": 0x62},
    ]

    starter = tmp_path / "config.yaml"
    starter.write_text(scan.stdout.replace("localhost", f"127.0.0.1\n  port: {free_port()}"))
    check = ti_led("check", "--config", starter, command=INSTALLED)

    assert (check.returncode, check.stderr) == (0, "")
    assert "LP3943 at 0x62 on /dev/i2c-1" in check.stdout


def test_the_test_command_lights_each_channel_alone_and_in_order(bench, tmp_path):
    chips = bench.fit(DEVICES)
    films = {name: chip.film() for name, chip in chips.items()}

    result = run_test_command(tmp_path, DEVICES)

    assert (result.returncode, result.stderr) == (0, ""), result.stdout
    counts = {"lp3943": 16, "lp3936_i2c": 5, "lp3936_spi": 5, "tlc5941": 32, "tlc5923": 32}
    for name, count in counts.items():
        shown = [channels for channels, _ in groupby(list(frame) for frame in films[name] if frame)]
        assert shown == [[channel] for channel in range(count)], name
    assert lit(chips) == {name: {} for name in chips}


def test_the_test_command_reports_an_open_led_and_an_absent_chip(bench, tmp_path):
    bench.fit(only("tlc5923", chain=1))["tlc5923"].model.open_leds = {9}

    result = run_test_command(tmp_path, only("tlc5923", chain=1) | only("lp3943"))

    assert result.returncode == 1
    assert "channel 9: ch9\n  Fault: LED fault (channels 9)" in result.stdout
    assert "Fault: No chip answers at 0x62 on /dev/i2c-1" in result.stdout
    assert "faults were found on tlc5923, lp3943" in result.stderr
