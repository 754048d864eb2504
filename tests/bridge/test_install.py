"""`ti-led install`, `uninstall` and `check`, in a scratch root and with a real broker."""

import errno
import fcntl
import io
import json
import os
import re
import signal
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest
import trustme
import yaml

from tests.bridge.topics import ROOT, STATUS, retained
from tests.support.broker import free_port
from tests.support.clock import eventually
from tests.support.daemon import SOURCES
from tests.support.scratch_root import SERVICE_GROUP, ScratchRoot, reset_signals
from ti_led_bridge.cli import main
from ti_led_core import __version__
from ti_led_core.simulation.lp3943 import Lp3943Model

PASSWORD = "007 pässwörd #1"
CONFIG, UNIT = "/etc/ti-led/config.yaml", "/etc/systemd/system/ti-led.service"
SECRET, PROGRAM = "/etc/ti-led/password.txt", "/opt/ti-led/bin/ti-led"
SIMULATED = ("--chip", "lp3943", "--simulate", "--device", "shelf", "--id", "porch")
DEVICES = "devices: {shelf: {chip: lp3943, simulate: true}}\n"


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def guard(tmp_path):
    users = tmp_path / "users"
    subprocess.run(["mosquitto_passwd", "-c", "-b", users, "maker", PASSWORD], check=True)
    return f"password_file {users}"


@pytest.fixture
def root(tmp_path, monkeypatch):
    scratch = ScratchRoot(tmp_path / "root", groups=("i2c", "gpio"))
    with scratch.entered(monkeypatch):
        yield scratch
    scratch.systemctl("stop")


@pytest.fixture
def ti_led(root, monkeypatch, capfd):
    """Run a command. `typed` are the lines that a person enters at a terminal."""

    def run(*arguments, typed=None, piped=""):
        stdin = io.StringIO(piped) if typed is None else Terminal("\n".join([*typed, ""]))
        monkeypatch.setattr(sys, "stdin", stdin)
        monkeypatch.setattr("getpass.getpass", input)
        capfd.readouterr()
        reset_signals()
        status = main([str(word) for word in arguments])
        assert stdin.read() == ""
        return SimpleNamespace(status=status, text="".join(capfd.readouterr()))

    return run


@pytest.fixture
def flags(broker):
    return ("--host", "127.0.0.1", "--port", broker.port)


def configuration(port, mqtt="", bridge=""):
    address = f"host: 127.0.0.1, port: {port}"
    return f"bridge: {{id: porch, {bridge}}}\nmqtt: {{{address}, {mqtt}}}\n{DEVICES}"


def settings(root):
    return yaml.safe_load((root / CONFIG).read_text())


def mode(file):
    return file.stat().st_mode & 0o777


def test_flags_answer_everything_and_uninstall_leaves_the_users_own(
    ti_led, root, broker, mqtt, listen
):
    login = ("--port", broker.guarded_port, "--username", "maker", "--password-file", "-")
    before = os.umask(0o077)
    try:
        result = ti_led(
            *("install", "--host", "127.0.0.1", *login, *SIMULATED, "--remote-settings"),
            piped=f"{PASSWORD}\n",
        )
    finally:
        os.umask(before)
    assert result.status == 0
    assert "Bridge porch is starting with shelf" in result.text
    assert "Warning" not in result.text
    mqtt.expect(STATUS, "online")
    assert settings(root)["bridge"] == {"id": "porch", "remote_settings": True}
    assert settings(root)["devices"]["shelf"] == {"chip": "lp3943", "simulate": True}
    assert "\nSupplementaryGroups=i2c gpio\n" in (root / UNIT).read_text()
    assert (root / "/run/enabled").exists()
    assert (root / "/usr/local/bin/ti-led").samefile(root / PROGRAM)

    assert "007 p" not in result.text + (root / CONFIG).read_text() + (root / UNIT).read_text()
    assert (mode(root / SECRET), (root / SECRET).stat().st_gid) == (0o640, SERVICE_GROUP)
    assert [mode(root / path) for path in (CONFIG, "/etc/ti-led", "/opt")] == [0o644, 0o755, 0o755]
    assert ti_led("check").text.endswith("passes on the messages.\n\nThe configuration is valid.\n")

    good = (root / CONFIG).read_text()
    root.write(CONFIG, f"{good}    nonsense: 1\n")
    assert "nonsense: is not a setting" in root.systemctl("reload").stderr
    root.write(CONFIG, f"{good}  sign: {{chip: tlc5923, simulate: true}}\n")
    assert root.systemctl("reload").returncode == 0
    mqtt.expect(f"{ROOT}/sign/status", "online")

    mqtt.publish(f"{ROOT}/shelf/ch0/set", "ON")
    mqtt.expect(f"{ROOT}/shelf/ch0", {"state": "ON"})
    assert ti_led("uninstall").status == 0
    assert retained(listen) == {}
    gone = (UNIT, "/opt/ti-led", "/usr/local/bin/ti-led", "/run/pid", "/run/enabled")
    assert [path for path in gone if os.path.lexists(root / path)] == []
    assert all((root / path).exists() for path in (CONFIG, SECRET, "/var/lib/ti-led/state.json"))

    assert ti_led("uninstall", "--purge").status == 0
    assert not (root / "/etc/ti-led").exists()
    assert not (root / "/var/lib/ti-led").exists()
    assert (root / "/etc/passwd").read_text() == ""


def test_a_person_is_asked_until_it_works(ti_led, root, broker):
    typed = [
        *("127.0.0.1", "", str(broker.guarded_port), "maker", "wrong"),
        *("y", "", "", "", "", PASSWORD),
        # A chip that does not exist, then two pins on one line.
        *("tlc5942", "TLC5941", "", "", "17", "17", "", "", ""),
        *("tlc5941", "", "0", "2", "", "23", "", "22", "y"),
        # No sensors, and no settings from Home Assistant.
        *("", ""),
    ]
    root.only_pretend_to_start()
    result = ti_led("install", typed=typed)
    assert result.status == 0
    for words in ("refused the login", "GPIO 17 is already used", "It works."):
        assert words in result.text
    assert (root / SECRET).read_text() == f"{PASSWORD}\n"
    assert settings(root)["bridge"]["remote_settings"] is False
    wiring = {"spi": "/dev/spidev0.0", "chain": 2, "pins": {"xlat": 17, "mode": 23, "xerr": 22}}
    assert settings(root)["devices"]["tlc5941"].items() >= (wiring | {"readback": True}).items()


def test_only_a_chip_that_somebody_has_named_is_used(ti_led, root, flags, monkeypatch):
    def read_byte(address):
        if address not in (0x61, 0x63):
            raise OSError(errno.EREMOTEIO, "no answer")

    root.write("/dev/i2c-1", "")
    bus = SimpleNamespace(read_byte=read_byte, close=lambda: None)
    monkeypatch.setattr("ti_led_core.buses.linux._open_smbus", lambda _: bus)
    assert "0x61 on I2C bus 1. If it is the LP3943, add --chip" in ti_led("install", *flags).text

    root.only_pretend_to_start()
    assert ti_led("install", *flags, typed=["", "", "none", "lp3944", "", "yes"]).status == 0
    (device,) = settings(root)["devices"].values()
    assert device.items() >= {"chip": "lp3944", "i2c_bus": 1, "address": "0x63"}.items()


@pytest.mark.parametrize(
    ("more", "typed", "words"),
    [
        ((), None, "no chip was found; add --chip"),
        ((*SIMULATED, "--set", "gama=2"), None, "devices.shelf.gama: is not a setting"),
        ((*SIMULATED, "--id", "a/b"), None, "bridge.id"),
        ((*SIMULATED, "--port", "x"), None, "mqtt.port"),
        ((*SIMULATED, "--port", "closed"), None, "cannot be reached"),
        ((*SIMULATED, "--tls"), None, "does not speak TLS"),
        ((*SIMULATED, "--ca-file", "/no/ca.pem"), None, "cannot read /no/ca.pem"),
        (("/home/pi/config.yaml",), None, "hidden from it"),
        (("/srv/my lights.yaml",), None, "pick a plainer path"),
        (SIMULATED, ["no", "none"], "no answer was given"),
    ],
)
def test_a_failure_leaves_the_machine_as_it_was(ti_led, root, flags, more, typed, words):
    before = root.files()
    more = [root / word if word.endswith(".yaml") else word for word in more]
    more = [free_port() if word == "closed" else word for word in more]
    result = ti_led("install", *flags, *more, typed=typed)
    assert result.status == 1
    assert words in result.text
    assert root.files() == before


class TestTls:
    @pytest.fixture
    def guard(self, tmp_path):
        authority = trustme.CA()
        authority.cert_pem.write_to_path(tmp_path / "ca.crt")
        for name in ("broker", "client"):
            issued = authority.issue_cert(f"{name}.example")
            issued.cert_chain_pems[0].write_to_path(tmp_path / f"{name}.crt")
            issued.private_key_pem.write_to_path(tmp_path / f"{name}.key")
        return (
            f"cafile {tmp_path}/ca.crt\ncertfile {tmp_path}/broker.crt\n"
            f"keyfile {tmp_path}/broker.key\nrequire_certificate true\nallow_anonymous true"
        )

    def test_the_files_are_copied_to_where_the_service_can_read_them(
        self, ti_led, root, broker, mqtt, tmp_path
    ):
        ti_led(
            *("install", *SIMULATED, "--host", "127.0.0.1", "--port", broker.guarded_port),
            *("--ca-file", tmp_path / "ca.crt", "--server-name", "broker.example"),
            *("--cert-file", tmp_path / "client.crt", "--key-file", tmp_path / "client.key"),
        )
        mqtt.expect(STATUS, "online")
        names = ("ca.pem", "client.pem", "client.key")
        assert [mode(root / f"/etc/ti-led/{name}") for name in names] == [0o644, 0o644, 0o640]


def test_an_update_keeps_the_configuration_and_replaces_the_unit(ti_led, root, broker, mqtt):
    root.add_service()
    text = f"# Mine\nbridge: {{id: porch}}\nmqtt: {{port: {broker.port}}}\n{DEVICES}"
    root.write("/srv/leds.yaml", text)
    old = (root / UNIT).read_text().replace(CONFIG, "/srv/leds.yaml")
    root.write(UNIT, old.replace("RestartSec=5", "RestartSec=9"))
    root.write(f"{UNIT}.d/host.conf", "Environment=TI_LED_MQTT_HOST=127.0.0.1\n")

    assert ti_led("install", "--host", "localhost", typed=[]).status == 0
    mqtt.expect(STATUS, "online")
    assert (root / "/srv/leds.yaml").read_text() == text
    assert not (root / CONFIG).exists()
    assert (root / UNIT).read_text() == old.replace("i2c spi gpio", "i2c gpio")
    assert (root / "/etc/passwd").read_text().count("ti-led:") == 1

    process, program = (root / "/run/pid").read_text(), (root / PROGRAM).resolve()
    assert ti_led("install").status == 0
    assert (root / "/run/pid").read_text() != process
    assert ((root / PROGRAM).exists(), program.parents[1].exists()) == (True, False)

    broker.stop()
    result = ti_led("install")
    assert result.status == 0
    assert f"Warning: the broker at 127.0.0.1:{broker.port} cannot be reached" in result.text
    result = ti_led("uninstall")
    assert result.status == 1
    assert re.search(f"127.0.0.1:{broker.port}.*Nothing was removed", result.text)
    eventually(lambda: "cannot be reached" in (root / "/run/log").read_text())
    assert ti_led("uninstall", "--keep-topics", "--purge").status == 0
    assert not (root / UNIT).exists()
    assert (root / "/srv/leds.yaml").exists()


@pytest.mark.parametrize("line", ["Environment=TI_LED_MQTT_PASSWORD=a", "EnvironmentFile=/etc/a"])
def test_an_update_does_not_erase_a_login_in_the_unit(ti_led, root, broker, line):
    root.add_service()
    root.write(CONFIG, configuration(broker.port, "username: maker"))
    unit = (root / UNIT).read_text().replace("[Service]", f"[Service]\n{line}")
    root.write(UNIT, unit)
    result = ti_led("install")
    assert (result.status, (root / UNIT).read_text()) == (1, unit)
    assert "first move its Environment lines" in result.text


def test_a_users_file_is_not_replaced_by_the_password(ti_led, root, broker):
    mine = root.write("/srv/app/password.txt", "mine")
    login = ("--port", broker.guarded_port, "--username", "maker", "--password-file", "-")
    command = ("install", root / "/srv/app/leds.yaml", "--host", "127.0.0.1", *login, *SIMULATED)
    result = ti_led(*command, piped=f"{PASSWORD}\n")
    assert (result.status, f"{mine} is in the way" in result.text) == (1, True)
    assert [file.read_text() for file in mine.parent.iterdir()] == ["mine"]


def test_uninstall_leaves_a_bridge_that_was_started_by_hand(ti_led, root, broker):
    root.add_service()
    root.write(CONFIG, configuration(broker.port))
    with root.write("/var/lib/ti-led/state.json.lock", "").open() as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        before = root.files()
        result = ti_led("uninstall", "--purge")
    assert (result.status, root.files()) == (1, before)
    assert "the bridge is running" in result.text


def test_an_uninstall_that_is_interrupted_starts_the_service_again(
    ti_led, root, flags, mqtt, monkeypatch
):
    def interrupt(_config):
        mqtt.expect(STATUS, "offline")
        signal.raise_signal(signal.SIGINT)

    assert ti_led("install", *flags, *SIMULATED).status == 0
    mqtt.expect(STATUS, "online")
    monkeypatch.setattr("ti_led_bridge.commands.uninstall.clear_retained", interrupt)
    assert ti_led("uninstall").status == 130
    mqtt.expect(STATUS, "online")


def test_a_missing_program_is_not_taken_for_a_lack_of_rights(ti_led, root):
    root.add_service()
    (root / "/usr/bin/setpriv").unlink()
    result = ti_led("check", "--quiet", root.write(CONFIG, DEVICES))
    assert (result.status, "chgrp" in result.text) == (1, False)
    assert re.search("setpriv .* it is not installed", result.text)


def test_a_service_that_does_not_start_is_an_error_with_its_cause(ti_led, root, flags):
    with root.write("/var/lib/ti-led/state.json.lock", "").open() as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        result = ti_led("install", *flags, *SIMULATED)
    assert result.status == 1
    assert "the service did not start: another bridge is using" in result.text


@pytest.mark.parametrize(
    ("origin", "requirement"),
    [
        ({"url": "file:///a%20b/ti_led.whl", "archive_info": {}}, "file:///a%20b/ti_led.whl"),
        (
            {
                "url": "https://example.com/leds",
                "vcs_info": {"vcs": "git", "requested_revision": "main", "commit_id": "0a1b"},
            },
            "git+https://example.com/leds@0a1b",
        ),
    ],
)
def test_pip_installs_from_where_this_copy_came(ti_led, root, flags, origin, requirement):
    root.came_from(origin)
    root.only_pretend_to_start()
    assert ti_led("install", *flags, *SIMULATED).status == 0
    assert (root / "/run/pip.log").read_text().endswith(f" {requirement}\n")


def test_a_copy_of_unknown_origin_never_asks_a_package_index(ti_led, root, flags):
    (root / "/run/site/ti_led-0.dist-info/direct_url.json").unlink()
    before = root.files()
    result = ti_led("install", *flags, *SIMULATED)
    assert (result.status, root.files()) == (1, before)
    assert "run `sudo scripts/install` in a clone" in result.text


def test_an_older_version_replaces_a_later_one_only_on_request(ti_led, root, flags):
    def pretend_installed(version):
        site = (root / PROGRAM).resolve().parents[1] / SITE
        (site / f"ti_led-{version}.dist-info").mkdir(parents=True)

    root.only_pretend_to_start()
    assert ti_led("install", *flags, *SIMULATED).status == 0
    pretend_installed(__version__)
    assert ti_led("install").status == 0

    # As text, 0.100.0 would come before 0.4.0.
    later = f"{__version__.partition('.')[0]}.100.0"
    pretend_installed(later)
    before = root.files()
    result = ti_led("install")
    assert (result.status, root.files()) == (1, before)
    assert f"has version {later}, whose files {__version__} may not read" in result.text
    assert ti_led("install", "--allow-downgrade").status == 0
    assert root.files() != before


def test_an_update_that_is_cut_short_leaves_the_old_version(ti_led, root, flags, mqtt):
    def state():
        files = {file for file in root.files() if file.parts[0] in ("opt", "etc", "usr")}
        return files, (root / PROGRAM).resolve(), (root / "/run/pid").read_text()

    assert ti_led("install", *flags, *SIMULATED).status == 0
    mqtt.expect(STATUS, "online")
    before, cause = state(), "[Errno 28] No space left on device"
    root.write("/run/pip", f"echo '{cause}' >&2; exit 1")
    result = ti_led("install")
    assert (result.status, state()) == (1, before)
    assert cause in result.text
    assert "cannot install from file:///home/pi/ti-led" in result.text

    for name in ("INT", "TERM", "HUP"):
        root.write("/run/pip", f"kill -{name} $PPID; exec sleep 60")
        result = ti_led("install")
        assert (result.status, state()) == (130, before)
        assert "the service was left as it was" in result.text

    broken = root.write("/run/broken", "#!/bin/sh\necho ImportError >&2; exit 1", 0o755)
    root.write("/run/pip", f'exec cp {broken} "${{0%/*}}/ti-led"')
    result = ti_led("install")
    assert (result.status, "ImportError" in result.text, state()) == (1, True, before)

    # After a power cut, nothing is tidied up until the next update.
    root.write("/run/pip", "kill -KILL $PPID; exit")
    command = [*root.command(sys.executable), "install"]
    killed = subprocess.run(command, env=os.environ | {"PYTHONPATH": SOURCES}, check=False)
    assert killed.returncode == -signal.SIGKILL
    root.systemctl("stop")
    mqtt.expect(STATUS, "offline")
    root.systemctl("start")
    mqtt.expect(STATUS, "online")
    (root / "/run/pip").unlink()
    assert ti_led("install").status == 0
    assert len(state()[0]) == len(before[0])


SITE = "lib/python3.11/site-packages"
# What the installer of 0.3.0 put into /opt/ti-led.
OLD_VENV = [
    *("pyvenv.cfg", "lib64", "bin/python", "bin/python3", "bin/python3.11", "bin/Activate.ps1"),
    *("bin/activate", "bin/activate.csh", "bin/activate.fish"),
]
OLD_PACKAGES = [
    f"{SITE}/{name}/file"
    for name in (
        *("ti_led_bridge", "ti_led_core", "paho", "periphery", "smbus2", "yaml"),
        *("ti_led-0.3.0.dist-info", "paho_mqtt-2.1.0.dist-info", "PyYAML-6.0.2.dist-info"),
        *("python_periphery-2.4.1.dist-info", "smbus2-0.6.0.dist-info"),
    )
]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ([], ["pyvenv.cfg", "bin/python", f"{SITE}/yaml/file"]),
        ([*OLD_VENV, *OLD_PACKAGES], ["bin/backup", "lib/notes"]),
        (OLD_PACKAGES, [*OLD_VENV, f"{SITE}/requests/file"]),
    ],
    ids=["a first install", "over 0.3.0", "over 0.3.0 with the user's packages"],
)
def test_the_users_files_in_opt_are_not_touched(ti_led, root, flags, ours, theirs):
    def found():
        files = (file for file in (root / "/opt/ti-led").rglob("*") if file.is_file())
        return {str(file.relative_to(root / "/opt/ti-led")): mode(file) for file in files}

    theirs = dict.fromkeys([*theirs, "password.txt", "private/notes"], 0o600)
    for name in (*ours, *theirs):
        root.write(f"/opt/ti-led/{name}", name, 0o600)
    root.only_pretend_to_start()
    assert ti_led("install", *flags, *SIMULATED).status == 0
    assert found().items() >= theirs.items()
    assert found().keys() & set(ours) == set()
    result = ti_led("uninstall", "--purge")
    assert (result.status, found()) == (0, theirs)
    assert result.text.endswith(f"Kept {root / '/opt/ti-led'}.\n")


@pytest.mark.parametrize(
    "entry",
    ["Tim Ledger:/home/ti-led:/bin/bash", ":/var/lib/ti-led:/usr/sbin/nologin"],
    ids=["a person", "made by hand or by 0.3.0"],
)
def test_a_login_that_was_there_before_outlasts_a_purge(ti_led, root, flags, entry):
    users = f"ti-led:x:1001:{SERVICE_GROUP}:{entry}\n"
    root.write("/etc/passwd", users)
    root.only_pretend_to_start()
    assert ti_led("install", *flags, *SIMULATED).status == 0
    assert "Kept the user ti-led" in ti_led("uninstall", "--purge").text
    assert (root / "/etc/passwd").read_text() == users


def test_uninstall_turns_the_lights_off_and_names_a_chip_that_it_cannot_reach(
    ti_led, root, monkeypatch
):
    chip = Lp3943Model(time.monotonic)

    def write(address, register, data):
        if address != 0x60:
            raise OSError(errno.EREMOTEIO, "no answer")
        chip.i2c_write(bytes([register, *data]))

    def read(address, register, count):
        write(address, register, [])
        return chip.i2c_read(count)

    bus = SimpleNamespace(
        write_i2c_block_data=write,
        write_byte_data=lambda address, register, value: write(address, register, [value]),
        read_i2c_block_data=read,
        read_byte_data=lambda address, register: read(address, register, 1)[0],
        close=lambda: None,
    )
    monkeypatch.setattr("ti_led_core.buses.linux._open_smbus", lambda _: bus)
    # LS0, with its four LEDs on.
    write(0x60, 0x06, [0x55])
    assert list(chip.emitted()[:4]) == [1] * 4
    root.add_service()
    root.write(
        CONFIG,
        "devices:\n"
        "  attic: {chip: lp3943, i2c_bus: 1, address: 0x61}\n"
        "  shelf: {chip: lp3943, i2c_bus: 1, on_start: on}\n",
    )
    result = ti_led("uninstall", "--keep-topics")
    assert (result.status, any(chip.emitted())) == (0, False), result.text
    assert "attic may stay lit: No chip answers at 0x61" in result.text


def test_a_broken_configuration_does_not_keep_the_service_installed(ti_led, root):
    root.add_service()
    root.write(CONFIG, "devices: [")
    result = ti_led("uninstall", "--keep-topics")
    assert (result.status, (root / UNIT).exists()) == (0, False)
    assert "the lights may stay lit" in result.text


def test_an_update_sees_a_user_name_that_only_the_unit_has(ti_led, root, broker, mqtt):
    root.add_service()
    root.write(CONFIG, configuration(broker.guarded_port, f"password: '{PASSWORD}'"), 0o640)
    os.chown(root / CONFIG, -1, SERVICE_GROUP)
    root.write(f"{UNIT}.d/login.conf", "Environment=TI_LED_MQTT_USERNAME=maker\n")
    for _state in ("stopped", "running"):
        result = ti_led("install")
        assert (result.status, "Warning" in result.text) == (0, False)
        mqtt.expect(STATUS, "online")
        del os.environ["TI_LED_MQTT_USERNAME"]


@pytest.mark.parametrize("command", ["release", "uninstall"])
@pytest.mark.parametrize(
    "line", [f'Environment="TI_LED_MQTT_PASSWORD={PASSWORD}"', "EnvironmentFile=/etc/login"]
)
def test_a_stopped_service_still_lends_its_login(ti_led, root, broker, command, line):
    root.add_service()
    root.write(CONFIG, configuration(broker.guarded_port))
    root.write(f"{UNIT}.d/login.conf", f"Environment=TI_LED_MQTT_USERNAME=maker\n{line}\n")
    root.write("/etc/login", f"TI_LED_MQTT_PASSWORD='{PASSWORD}'\n")
    result = ti_led(command)
    assert result.status == 0, result.text


@pytest.mark.parametrize(
    ("shown", "value"),
    [(r"a \$b \\d \\\$ \"e\" \` é", r'a $b \d \$ "e" ` é'), ("it's", "it's")],
)
def test_variables_are_read_as_systemctl_shows_them(ti_led, root, shown, value):
    root.add_service()
    root.write(CONFIG, DEVICES)
    root.write(f"{UNIT}.d/login.conf", f'Environment=A=1 "TI_LED_MQTT_USERNAME={shown}"\n')
    assert ti_led("export").status == 0
    assert os.environ["TI_LED_MQTT_USERNAME"] == value


@pytest.mark.parametrize(
    ("file", "file_mode", "folder_mode", "status", "words"),
    [
        (SECRET, 0o600, 0o755, 1, "user ti-led: .*cannot read .*password.txt.* `sudo chgrp ti-led"),
        ("/srv/keys/secret", 0o644, 0o700, 1, r"cannot read .*secret: .* a folder, .* g\+rX"),
        ("/home/pi/secret", 0o644, 0o755, 1, "home folders and /tmp are hidden from it"),
        (SECRET, 0o644, 0o755, 0, "Warning: every user can read the password in .*password.txt"),
    ],
)
def test_check_judges_files_as_the_service_meets_them(
    ti_led, root, broker, file, file_mode, folder_mode, status, words
):
    root.add_service()
    secret = root.write(file, PASSWORD, file_mode)
    secret.parent.chmod(folder_mode)
    text = configuration(broker.guarded_port, f"username: maker, password_file: {secret}")
    result = ti_led("check", root.write(CONFIG, text))
    assert result.status == status
    assert re.search(words, result.text)
    # Another file is not the service's business.
    result = ti_led("check", root.write("/srv/other.yaml", text))
    assert (result.status, "Warning" in result.text) == (0, False)


@pytest.mark.parametrize(
    ("folder", "status", "words"),
    [
        ("/home/pi", 1, "the service cannot see .*/home/pi/state.json"),
        ("/run/user/1000", 1, "the service cannot see .*/1000/state.json"),
        ("/srv/other", 0, "Warning: the service may not write to .*/srv/other"),
        ("/srv/state", 0, None),
        ("/var/lib/ti-led/porch", 0, None),
    ],
)
def test_check_says_where_the_service_cannot_keep_its_state(
    ti_led, root, broker, folder, status, words
):
    root.add_service()
    root.write(f"{UNIT}.d/state.conf", "ReadWritePaths=-/srv/state\n")
    root.write(CONFIG, configuration(broker.port, bridge=f"state_file: {root / folder}/state.json"))
    result = ti_led("check")
    assert result.status == status
    assert re.search(words, result.text) if words else "Warning" not in result.text


def test_check_without_sudo_does_without_the_login(root, broker):
    root.add_service()
    root.write(SECRET, PASSWORD, 0o640)
    login = "username: maker, password_file: password.txt"
    config = root.write(CONFIG, configuration(broker.guarded_port, login))

    def check():
        command, user = [root / PROGRAM, "check"], {"SCRATCH_USER": "1000"}
        return subprocess.run(command, env=user, capture_output=True, text=True, check=False)

    result = check()
    assert result.returncode == 0
    assert re.search(r"the broker was not tried: .*password.txt.* sudo", result.stdout)
    config.chmod(0o640)
    result = check()
    assert (result.returncode, "run this with sudo" in result.stderr) == (1, True)


def test_check_shows_the_changes_in_the_services_state_folder(ti_led, root, broker):
    change = {"path": ["lights", "ch0", "name"], "value": "Spices", "file": None}
    overlay = {"version": 1, "devices": {"shelf": [change]}}
    root.write("/var/lib/ti-led/state.json.overlay", json.dumps(overlay))
    root.add_service()
    text = ti_led("check", root.write(CONFIG, configuration(broker.port))).text
    assert "light on 0: Spices" in text
    assert 'Changed from Home Assistant: shelf.lights.ch0: {"name": "Spices"}' in text


def test_without_root_it_goes_on_through_sudo(ti_led, root, monkeypatch, capfd):
    def execv(_program, arguments):
        raise SystemExit(arguments)

    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    monkeypatch.setattr(os, "execv", execv)
    monkeypatch.setattr(sys, "argv", ["ti-led", "install", "--id", "porch"])
    assert "as root, run `ti-led install --id porch`" in ti_led("install").text
    sudo = root.write("/usr/bin/sudo", "", 0o755)
    monkeypatch.setenv("TI_LED_MQTT_PASSWORD", PASSWORD)
    with pytest.raises(SystemExit) as started:
        ti_led("install")
    command = started.value.code
    assert (command[0], command[-3:]) == (str(sudo), ["install", "--id", "porch"])
    assert sys.executable in command
    said = capfd.readouterr().err
    assert "sudo drops TI_LED_MQTT_PASSWORD" in said
    assert PASSWORD not in said + " ".join(command)


def test_no_flag_takes_a_password(ti_led):
    result = ti_led("install", "--password", "-")
    assert result.status == 2
    assert re.search(r"No such option\W+--password\b", result.text)
