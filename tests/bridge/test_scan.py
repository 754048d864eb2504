import re
import socket

import pytest
import yaml

from ti_led_bridge.cli import main
from ti_led_bridge.commands import scan as scan_command
from ti_led_bridge.config import load_config
from ti_led_core.machine import system
from ti_led_core.settings import CHIPS

SERIAL = "sys/firmware/devicetree/base/serial-number"


@pytest.fixture
def scan(monkeypatch, tmp_path, capfd):
    """Scan a machine that has only the given files."""

    def run(files=(), host="raspberrypi"):
        root = tmp_path / str(len([*tmp_path.iterdir()]))
        root.mkdir()
        for name, text in dict(files).items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(text)
        monkeypatch.setattr(system, "ROOT", root)
        monkeypatch.setattr(socket, "gethostname", lambda: host)
        assert main(["scan"]) == 0
        return capfd.readouterr().out

    return run


def loaded(folder, text):
    (folder / "config.yaml").write_text(text)
    return load_config(folder / "config.yaml")


def test_the_id_tells_machines_of_one_name_apart_and_stays_the_same(scan):
    def bridge_id(serial=None, machine=None):
        files = {
            name: text for name, text in ((SERIAL, serial), ("etc/machine-id", machine)) if text
        }
        return yaml.safe_load(scan(files))["bridge"]["id"]

    first = bridge_id("10000000c0ffee01\0", "aaaa\n")
    assert re.fullmatch(r"raspberrypi_[0-9a-f]{6}", first)
    # A fresh install on the same board, and a copy of the card in another.
    assert bridge_id("10000000c0ffee01\0", "bbbb\n") == first
    assert bridge_id("10000000c0ffee02\0", "aaaa\n") != first
    no_serial = "0000000000000000\0"
    assert bridge_id(no_serial, "aaaa\n") == bridge_id(None, "aaaa\n") != bridge_id(no_serial, "bb")
    assert bridge_id() != bridge_id()


@pytest.mark.parametrize("host", ["Pi #2/Küche", "123", "", "x" * 200])
def test_any_host_name_gives_a_valid_id(scan, tmp_path, host):
    assert re.fullmatch(r"[a-z0-9_]+_[0-9a-f]{6}", loaded(tmp_path, scan(host=host)).bridge_id)


@pytest.mark.parametrize("chip", [key for key, chip in CHIPS.items() if chip.driver.OWN_BUS])
def test_each_chain_has_a_line_that_only_needs_its_hash_removed(scan, tmp_path, chip):
    settings = loaded(tmp_path, scan().replace(f"# {chip}:", f"{chip}:")).devices[chip]
    assert (settings.chip, settings.cautions) == (CHIPS[chip], ())


def test_an_address_that_answers_names_all_the_chips_that_it_can_be(scan, monkeypatch, tmp_path):
    monkeypatch.setattr(scan_command, "probe_i2c", lambda *_: {0x36: None, 0x62: None})
    output = scan({"dev/i2c-1": ""})
    assert "    chip: lp3936\n" in output
    assert "    chip: lp3943  # or lp3944 or pca9532\n" in output
    assert list(loaded(tmp_path, output).devices) == ["lp3936_1_36", "lp3943_1_62"]


def test_a_pi_5_with_no_bus_enabled_gets_advice_and_none_of_its_own_buses(
    scan, monkeypatch, tmp_path
):
    answers = {0x8044B401: b"gpiochip0".ljust(32, b"\0") + b"pinctrl-rp1".ljust(36, b"\0")}
    monkeypatch.setattr(system.fcntl, "ioctl", lambda _, ask, data: answers.get(ask, data))
    monkeypatch.setattr(scan_command, "probe_i2c", lambda *_: {0x36: None})
    output = scan(dict.fromkeys(["dev/gpiochip0", "dev/spidev10.0", "dev/i2c-13"], ""))
    assert "spidev10" not in output
    assert "/dev/spidev0.0 does not exist. Add dtparam=spi=on" in output
    assert "/dev/i2c-13 (probably HDMI, not the pin header): 0x36 answers" in output
    assert list(loaded(tmp_path, output).devices) == ["trial"]
