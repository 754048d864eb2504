import re
import signal
import socket
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.bridge.topics import ROOT, STATUS
from tests.support.clock import eventually
from tests.support.daemon import FROM_CHECKOUT, SOURCES, ti_led
from ti_led_bridge.cli import main
from ti_led_bridge.commands import test as command
from ti_led_core import Device, __version__
from ti_led_core.buses import system


@pytest.fixture
def config(tmp_path):
    file = tmp_path / "config.yaml"
    file.write_text(
        "devices:\n"
        "  panel: {chip: lp3936, simulate: true}\n"
        "  sign: {chip: tlc5923, simulate: true, readback: true}\n"
        "  attic: {chip: lp3943, i2c_bus: 9999}\n"
    )
    return file


def test_help_and_version():
    assert ti_led("--version").stdout == f"ti-led {__version__}\n"
    commands = [
        "bridge",
        "check",
        "doctor",
        "export",
        "install",
        "release",
        "scan",
        "test",
        "uninstall",
    ]
    assert re.findall(r"(?m)^  (\w+)  ", ti_led("--help").stdout) == commands


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ([], 2, "Missing command"),
        (["bridge", "a", "--config", "b"], 2, "not allowed with"),
        (["check", "/no/such.yaml"], 1, "cannot read /no/such.yaml"),
        (["test", "--config", "a", "--seconds", "nan"], 2, "seconds from 0 to 3600"),
        (["bridge", "--config", "/no/such.yaml"], 1, "cannot read /no/such.yaml"),
        (["install", "--set", "chain"], 2, "is not KEY=VALUE"),
        (["check", "--config", "/"], 1, "Is a directory"),
    ],
)
def test_a_failure_is_one_line(arguments, status, words):
    result = ti_led(*arguments)
    assert (result.returncode, result.stderr.count("\n")) == (status, 1)
    assert words in result.stderr


def test_the_configuration_has_a_default_place(monkeypatch, config, tmp_path, capfd):
    assert "/etc/ti-led/config.yaml" in ti_led("check", "--help").stdout
    monkeypatch.setattr(system, "ROOT", tmp_path)
    (tmp_path / "etc/ti-led").mkdir(parents=True)
    config.rename(tmp_path / "etc/ti-led/config.yaml")
    assert main(["export"]) == 0
    assert "attic: {chip: lp3943" in capfd.readouterr().out


def test_a_reload_during_the_imports_does_not_end_the_bridge(make_daemon, mqtt):
    program = (
        "import signal, sys\n"
        "def audit(event, arguments):\n"
        "    if event == 'import' and arguments[0] in ('click', 'ti_led_core'):\n"
        "        signal.raise_signal(signal.SIGHUP)\n"
        "sys.addaudithook(audit)\n"
        "import ti_led_bridge.__main__"
    )
    daemon = make_daemon(command=(FROM_CHECKOUT[0], "-c", program)).start(PYTHONPATH=SOURCES)
    mqtt.expect(STATUS, "online")
    eventually(lambda: "Reloaded" in daemon.log)
    assert daemon.stop(signal.SIGTERM) == 0


def test_check_names_the_owner_of_a_chip_with_or_without_the_broker(running, broker, mqtt):
    def check():
        result = ti_led("check", running.config_file)
        assert result.returncode == 0
        assert re.findall(r"/(\w+): .*\n  Adopted by '(.*)'", result.stdout) == [
            ("shelf", "anyone")
        ]
        return result.stdout

    mqtt.publish(f"{ROOT}/shelf/status/owner", {"owner": "anyone"}, retain=True)
    owners = running.state_file.with_name("state.json.owners")
    eventually(lambda: owners.exists() and "anyone" in owners.read_text())
    running.stop()
    stored = owners.rename(owners.with_name("away"))
    assert "Warning" not in check()
    stored.rename(owners)
    broker.stop()
    assert f"Warning: the broker at 127.0.0.1:{broker.port} cannot be reached" in check()


def test_a_quiet_check_leaves_the_broker_alone(config, capfd):
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"mqtt: {{host: 127.0.0.1, port: {server.getsockname()[1]}}}\n"
        config.write_text(address + config.read_text())
        assert (main(["check", "--quiet", str(config)]), *capfd.readouterr()) == (0, "", "")
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_test_shows_each_channel_and_reports_faults(config):
    result = ti_led("test", "--config", config, "--seconds", "0")
    assert "[3/5] channel 2: rgb red" in result.stdout
    assert "[16/16] channel 15: ch15\n  The chip reports no fault." in result.stdout
    assert "Fault: /dev/i2c-9999 does not exist" in result.stdout
    assert (result.returncode, result.stderr) == (1, "ti-led: faults were found on attic\n")


def test_test_can_take_one_device(config):
    result = ti_led("test", "--config", config, "--seconds", "0", "--device", "panel")
    assert (result.returncode, result.stdout.count("] channel")) == (0, 5)


def test_test_lights_one_led_at_a_time_within_its_limit(monkeypatch, config, capfd):
    config.write_text(
        "devices:\n"
        "  shelf:\n"
        "    {chip: lp3944, simulate: true, inverted: [0, 3], on_start: on, transition: 9,\n"
        "     minimum: 5, lights: {ch0: {limit: 50}},\n"
        "     strips: {arc: {type: rgb, channels: 2-7, order: grb, sweep: 9}}}\n"
    )
    devices, seen = [], []

    def new_device(*arguments):
        devices.append(Device(*arguments))
        return devices[0]

    def look(_seconds):
        seen.append(devices[0].simulator.emitted())

    monkeypatch.setattr(command, "Device", new_device)
    monkeypatch.setattr(command, "time", SimpleNamespace(sleep=look))
    monkeypatch.setattr("logging.disable", lambda _: None)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    assert main(["test", "--config", str(config)]) == 0
    look(0)
    levels = [0.5, *[1] * 7, 0]
    assert seen == [
        [level * (led == turn) for led in range(8)] for turn, level in enumerate(levels)
    ]
    assert "[6/8] channel 5: arc pixel 1 green" in capfd.readouterr().out


def test_scan_names_what_is_missing_and_prints_a_valid_start(monkeypatch, tmp_path, capfd):
    monkeypatch.setattr(system, "ROOT", tmp_path)
    assert main(["scan"]) == 0
    output = capfd.readouterr().out
    assert all(words in output for words in ("dtparam=i2c_arm=on", "dtparam=spi=on", "pwm-2chan"))
    (tmp_path / "start.yaml").write_text(output)
    assert ti_led("check", "--quiet", "--config", tmp_path / "start.yaml").returncode == 0


def test_a_full_disk_under_the_output_is_named(tmp_path):
    config = tmp_path / "config.yaml"
    config.write_text("devices: {shelf: {chip: lp3943, simulate: true}}")
    command = [sys.executable, "-m", "ti_led_bridge", "export", config]
    with Path("/dev/full").open("w") as full:
        variables = {"PYTHONPATH": SOURCES, "XDG_STATE_HOME": tmp_path}
        result = subprocess.run(
            command, env=variables, stdout=full, stderr=subprocess.PIPE, text=True, check=False
        )
    assert (result.returncode, result.stderr) == (1, "ti-led: [Errno 28] No space left on device\n")
