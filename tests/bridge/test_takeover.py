"""`ti-led test` and `ti-led doctor` drive the chips themselves, and so never beside a bridge."""

import fcntl
import os
import signal
from types import SimpleNamespace

import pytest

from tests.support.scratch_root import ScratchRoot
from ti_led_bridge.cli import main
from ti_led_bridge.install import host
from ti_led_core import Device

CONFIG = "bridge: {state_file: state.json}\ndevices: {shelf: {chip: lp3943, %s}}\n"


@pytest.fixture
def root(tmp_path, monkeypatch):
    # `test` sets this for its whole process.
    monkeypatch.setattr("logging.disable", lambda _: None)
    with ScratchRoot(tmp_path / "root").entered(monkeypatch) as scratch:
        yield scratch


@pytest.mark.parametrize("command", ["test", "doctor"])
@pytest.mark.parametrize("bridge", ["in the foreground", "as the service"])
def test_a_running_bridge_keeps_its_i2c_chip(root, capfd, monkeypatch, command, bridge):
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    config = root.write("/etc/ti-led/config.yaml", CONFIG % "i2c_bus: 9999")
    # Beside the service, this is a lock that an earlier run in the foreground has left.
    with root.write("/etc/ti-led/state.json.lock", "").open() as lock:
        if bridge == "in the foreground":
            fcntl.flock(lock, fcntl.LOCK_EX)
        else:
            root.add_service()
            root.only_pretend_to_start()
        assert main([command, str(config)]) == 1
    output, errors = capfd.readouterr()
    assert output == ""
    assert "the bridge is running, and holds the chip" in errors
    assert ("Run this with sudo" in errors) == (bridge == "as the service")


@pytest.fixture
def service(root):
    """The service runs, and this is root. Returns what systemctl was told to change."""
    root.add_service()
    calls = root.write("/run/calls", "")
    script = f"""#!/bin/sh
        case $* in
          show*ActiveState*) [ "$(tail -n 1 {calls})" = stop ] && echo inactive || echo active ;;
          stop* | start*) echo "$1" >>{calls} ;;
        esac
    """
    root.write("/usr/bin/systemctl", script, 0o755)
    return lambda: calls.read_text().split()


@pytest.mark.parametrize("command", [["test"], ["doctor", "--unattended"]])
def test_root_pauses_the_service_and_starts_it_again_after_a_fault(root, service, capfd, command):
    config = root.write("/etc/ti-led/config.yaml", CONFIG % "i2c_bus: 9999")
    assert main([*command, str(config)]) == 1
    assert "i2c-9999 does not exist" in capfd.readouterr().out
    assert service() == ["stop", "start"]


def test_a_closed_terminal_starts_the_service_again(root, service, monkeypatch):
    def hang_up(*_):
        assert service() == ["stop"]
        signal.raise_signal(signal.SIGHUP)

    monkeypatch.setattr("ti_led_bridge.commands.test.Device", hang_up)
    config = root.write("/etc/ti-led/config.yaml", CONFIG % "i2c_bus: 9999")
    assert (main(["test", str(config)]), service()) == (130, ["stop", "start"])


def test_a_second_ctrl_c_does_not_keep_the_service_from_starting(root, service, monkeypatch):
    run = host.run

    def impatiently(*command, **options):
        if "start" in command:
            signal.raise_signal(signal.SIGINT)
        return run(*command, **options)

    monkeypatch.setattr(host, "run", impatiently)
    main(["test", str(root.write("/etc/ti-led/config.yaml", CONFIG % "i2c_bus: 9999"))])
    assert service() == ["stop", "start"]


@pytest.mark.parametrize(
    ("file", "wiring", "flags", "status"),
    [
        ("/etc/ti-led/config.yaml", "simulate: true", [], 0),
        ("/etc/ti-led/config.yaml", "i2c_bus: 9999", ["--device", "typo"], 1),
        ("/srv/other.yaml", "i2c_bus: 9999", [], 1),
    ],
)
def test_the_service_is_not_paused_in_vain(root, service, file, wiring, flags, status):
    config = root.write(file, CONFIG % wiring)
    assert (main(["test", "--seconds", "0", *flags, str(config)]), service()) == (status, [])


@pytest.mark.parametrize("command", [["test", "--seconds", "0"], ["doctor", "--unattended"]])
def test_a_password_with_no_user_name_is_no_obstacle(root, command):
    root.write("/srv/password.txt", "secret")
    text = "mqtt: {password_file: password.txt}\n" + CONFIG % "simulate: true"
    assert main([*command, str(root.write("/srv/config.yaml", text))]) == 0


def test_a_service_that_was_stopped_stays_stopped(root, service):
    root.systemctl("stop")
    config = root.write("/etc/ti-led/config.yaml", CONFIG % "i2c_bus: 9999")
    assert (main(["test", str(config)]), service()) == (1, ["stop"])


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_a_kill_or_a_closed_terminal_leaves_the_leds_dark(root, monkeypatch, number):
    devices = []

    def new_device(*arguments):
        devices.append(Device(*arguments))
        return devices[0]

    def interrupt(_seconds):
        assert devices[0].simulator.emitted()[0] == 1
        signal.raise_signal(number)

    signal.signal(number, lambda *_: pytest.fail("this would have ended the process at once"))
    monkeypatch.setattr("ti_led_bridge.commands.test.Device", new_device)
    monkeypatch.setattr("ti_led_bridge.commands.test.time", SimpleNamespace(sleep=interrupt))
    assert main(["test", str(root.write("/srv/config.yaml", CONFIG % "simulate: true"))]) == 130
    assert not any(devices[0].simulator.emitted())
