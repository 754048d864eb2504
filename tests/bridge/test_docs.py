import re
import shlex
import subprocess

import pytest
import yaml

from tests.bridge.topics import ROOT, STATUS, expect_leds, frames
from tests.support.clock import eventually
from tests.support.daemon import FROM_CHECKOUT, environment
from tests.support.daemon import ROOT as PROJECT
from tests.support.docs import PAGES, examples, rows, section, spans
from tests.support.scratch_root import ScratchRoot
from ti_led_bridge.config import BRIDGE
from ti_led_bridge.config.broker import MQTT

PAGE = [PROJECT / "docs/bridge.md"]


def test_each_of_the_bridges_own_settings_has_one_row():
    for part, table in (("mqtt", MQTT), ("bridge", BRIDGE)):
        lines = re.findall(rf"^\| `{part}\.(.*)", PAGE[0].read_text(), re.MULTILINE)
        for key in table.settings:
            name = key.rpartition(".")[2]
            assert sum(f"`{name}`" in f"`{line}" for line in lines) == 1, key


def test_the_manuals_commands_work_on_its_configuration(daemon, broker, mqtt, tmp_path):
    daemon.config = yaml.safe_load(examples("yaml", PAGE)[0])
    daemon.config["mqtt"]["port"] = broker.port
    daemon.start(STATE_DIRECTORY=str(tmp_path))
    mqtt.expect(STATUS, "online")
    (commands,) = [code for code in examples("sh", PAGE) if code.startswith("mosquitto_pub")]
    for line in commands.splitlines():
        subprocess.run([*shlex.split(line), "-p", str(broker.port)], check=True)

    def levels():
        """Return each LED's shares of the 40 % that the master is set to."""
        return [{round(level / 0.4, 1) for level in led} for led in frames(mqtt, "ceiling")]

    eventually(lambda: levels()[:7] == [{1}, {0}, {1}, {1}, {0.2}, {0, 1}, {1}])
    assert len(levels()[7]) > 5
    assert f"{ROOT}/error" not in mqtt.latest


def test_each_topic_works(daemon, here, mqtt):
    chip, devices = f"{ROOT}/ceiling", daemon.config["devices"]
    wall = {"gpio": 26, "type": "button", "debounce": 0}
    devices["ceiling"] = devices["ceiling"] | {"inputs": {"wall": wall}}
    here()
    mqtt.expect(f"{chip}/wall", "OFF")
    mqtt.publish(f"{chip}/wall/set", "ON")
    mqtt.expect(f"{chip}/wall/event", {"event_type": "long_press_start"})
    mqtt.expect(f"{chip}/status", "online")
    mqtt.expect(f"{chip}/status/condition", {"problem": None, "cautions": []})
    mqtt.expect(f"{chip}/led_fault/attributes", {"channels": []})

    mqtt.publish(f"{chip}/ch3/set", "ON")
    mqtt.publish(f"{chip}/ch4/set/brightness", "51")
    mqtt.publish(f"{chip}/set", {"ch5": 102, "ch6": "ON"})
    mqtt.publish(f"{chip}/set", {"ch3": "OFF", "attic": "ON"})
    assert "attic" in mqtt.json(f"{ROOT}/error")["error"]
    expect_leds(mqtt, "ceiling", [0, 0, 0, 1, 0.2, 0.4, 1])

    mqtt.expect(f"{chip}/ch4", {"state": "ON", "brightness": 51})
    del mqtt.latest[f"{chip}/ch4"]
    mqtt.publish(f"{chip}/ch4/get", "")
    mqtt.expect(f"{chip}/ch4", {"state": "ON", "brightness": 51})
    mqtt.publish(f"{chip}/status/get", "")
    assert mqtt.json(f"{chip}/status/diagnostics")

    heard = [topic for topic, _ in list(mqtt.heard)]
    for topic in [span for row in rows(section("bridge.md", "Topics")) for span in spans(row[0])]:
        pattern = re.sub(r"<\w+>", r"(?!status|set|get)\\w+", topic)
        assert any(re.fullmatch(f"{ROOT}/{pattern}", name) for name in heard), (
            f"{topic} is not tried"
        )


def steady(*levels):
    return lambda leds: leds == [[pytest.approx(level, abs=0.012)] for level in levels]


def blinks(leds):
    return set(leds[0]) == {0, 1}


# A light, the commands that it gets, some of its state after them, and a check of its three LEDs.
COMMANDS = [
    ("mono", [{"state": "TOGGLE"}], {"state": "ON"}, steady(1, 1, 1)),
    (
        "mono",
        [{"state": None, "brightness": 51}],
        {"state": "OFF", "brightness": 51},
        steady(0, 0, 0),
    ),
    ("mono", [{"brightness_pct": 40}], {"brightness": 102}, steady(0.4, 0.4, 0.4)),
    ("mono", ["ON", {"brightness_step": "-20%"}], {"brightness": 204}, steady(0.8, 0.8, 0.8)),
    ("mono", ["51", {"brightness_move": 1000}], {"brightness": 255}, steady(1, 1, 1)),
    ("rgb", [{"color": {"h": 240, "s": 100}}], {"color_mode": "rgb"}, steady(0, 0, 1)),
    ("rgb", [{"rgb_color": [255, 51, 0]}], {"color_mode": "rgb"}, steady(1, 0.2, 0)),
    ("rgb", [{"color_temp": 400}], {"color_temp": 2500}, lambda leds: leds[0] > leds[1] > leds[2]),
    ("mono", [{"effect": "blink", "period": 0.2}], {"effect": "blink 0.2s 50%"}, blinks),
    ("mono", [{"blink": {"period": 0.2}}], {"effect": "blink 0.2s 50%"}, blinks),
    ("mono", [{"state": "ON", "transition": 86400}], {"state": "ON"}, steady(0, 0, 0)),
    ("mono", [{"flash": "long"}], {}, blinks),
    (
        "mono",
        ["ON", {"on_time": 0.1, "brightness": 51}],
        {"state": "OFF", "brightness": 51},
        steady(0, 0, 0),
    ),
    (
        "mono",
        ["51", {"on_time": 0.1, "brightness": 255, "after": "restore"}],
        {"brightness": 51},
        steady(0.2, 0.2, 0.2),
    ),
    ("sweep", [{"state": "ON", "sweep_from": "end"}], {"state": "ON"}, steady(0, 0, 1)),
    ("strip", [{"pixels": [255, 0, "20%"]}], {"effect": "pixels"}, steady(1, 0, 0.2)),
]


def test_each_key_of_a_command_works(daemon, here, mqtt):
    named = {key for row in rows(section("bridge.md", "Commands")) for key in spans(row[0])}
    commands = [command for _, sent, *_ in COMMANDS for command in sent]
    tried = {key for command in commands if isinstance(command, dict) for key in command}
    assert named - tried == set()

    # A chip for each, so that they all run at once.
    parts = {
        "mono": {"lights": {"it": {"channels": "0-2"}}},
        "rgb": {"lights": {"it": {"channels": "0-2", "type": "rgb"}}},
        "strip": {"strips": {"it": {"channels": "0-2"}}},
        "sweep": {"strips": {"it": {"channels": "0-2", "sweep": 60}}},
    }
    daemon.config["devices"] = {
        f"chip{number}": {"chip": "tlc5941", "simulate": True, "gamma": 1, **parts[kind]}
        for number, (kind, *_) in enumerate(COMMANDS)
    }
    here()
    for number, (_, sent, *_) in enumerate(COMMANDS):
        for command in sent:
            mqtt.publish(f"{ROOT}/chip{number}/it/set", command)
    for number, (*_, state, check) in enumerate(COMMANDS):
        mqtt.expect(f"{ROOT}/chip{number}/it", state)
        eventually(lambda check=check, chip=f"chip{number}": check(frames(mqtt, chip)[:3]))
    assert f"{ROOT}/error" not in mqtt.latest


def command_lines():
    """Return each `ti-led` line of the manual. A lone flag goes with the command before it."""
    found = set()
    for page in PAGES:
        command = None
        for code in re.findall(r"(?ms)^```sh\n.*?^```$|(?<!`)`[^`\n]+`", page.read_text()):
            for line in re.split(r"\n|&&", code.strip("`")):
                if shown := re.fullmatch(r"\s*(?:sudo )?ti-led (.+?)\s*", line):
                    found.add(shown[1])
                    command = shown[1].split()[0]
                elif command and line.startswith("--"):
                    found.add(f"{command} {line}")
    assert found
    return sorted(found)


# What shows that a command has done its work.
SAYS = {
    "check": "The configuration is valid.",
    "doctor": "panel: No fault found",
    "export": "chip: lp3936",
    "install": "The bridge is running",
    "install --help": "--unattended",
    "release": "Handed back to MQTT discovery: panel",
    "scan": "devices:",
    "test": "[5/5]",
    "test --channel 1": "[1/1]",
    "uninstall": "Cleared the bridge's retained topics.",
    "uninstall --keep-topics": "Removed the service.",
    "uninstall --purge": "Removed /etc/ti-led.",
}


@pytest.mark.parametrize("line", command_lines())
def test_each_command_line_runs(line, broker, mqtt, tmp_path, at_end):
    root = ScratchRoot(tmp_path / "root")
    at_end(root.systemctl, "stop")
    root.add_service()
    config = root.write(
        "/etc/ti-led/config.yaml",
        f"mqtt: {{host: 127.0.0.1, port: {broker.port}}}\nbridge: {{id: porch}}\n"
        "devices: {panel: {chip: lp3936, simulate: true}}\n",
    )
    typed = shlex.split(line.partition(" > ")[0])
    words = [{"FILE": config, "ID": "panel"}.get(word, word) for word in typed]
    process = subprocess.Popen(
        [*root.command(FROM_CHECKOUT[0]), *words],
        env=environment(FROM_CHECKOUT, {"HOME": str(tmp_path), "XDG_STATE_HOME": ""}),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    at_end(process.kill)
    if words[0] == "bridge":
        mqtt.expect(STATUS, "online")
        mqtt.publish(f"{ROOT}/panel/rgb/set", "ON")
        mqtt.expect(f"{ROOT}/panel/rgb", {"state": "ON"})
        process.terminate()
    # The doctor takes Enter for what a simulated chip shows.
    output, _ = process.communicate("\n" * 20)
    assert process.returncode == 0, output
    if words[0] == "bridge":
        assert list((tmp_path / ".local/state/ti-led").glob("*.json"))
    else:
        assert (SAYS.get(line) or SAYS[words[0]]) in output
