import shlex
import subprocess

import yaml

from tests.bridge.porch import ROOT, STATUS, frames
from tests.support.clock import eventually
from tests.support.daemon import ROOT as PROJECT
from tests.support.docs import examples

PAGE = [PROJECT / "docs/bridge.md"]


def test_the_manuals_commands_work_on_its_configuration(daemon, broker, mqtt, tmp_path):
    daemon.config = yaml.safe_load(examples("yaml", PAGE)[0])
    daemon.config["mqtt"]["port"] = broker.port
    daemon.start(STATE_DIRECTORY=str(tmp_path))
    mqtt.expect(STATUS, "online")
    (commands,) = [it for it in examples("sh", PAGE) if it.startswith("mosquitto_pub")]
    for line in commands.splitlines():
        subprocess.run([*shlex.split(line), "-p", str(broker.port)], check=True)

    def levels():
        return [{round(level, 1) for level in led} for led in frames(mqtt, "ceiling")]

    eventually(lambda: levels()[:7] == [{1}, {0}, {1}, {1}, {0.2}, {0, 1}, {1}])
    assert len(levels()[7]) > 5
    assert f"{ROOT}/error" not in mqtt.latest
