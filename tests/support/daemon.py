"""`ti-led` as a process, on the Python that has no Home Assistant."""

import json
import os
import signal
import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[2]
FROM_CHECKOUT = (ROOT / ".venv/bridge/bin/python", "-m", "ti_led_bridge")
SOURCES = f"{ROOT}/bridge:{ROOT}/custom_components/ti_led/lib"


def environment(command, extra):
    clean = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    return clean | ({"PYTHONPATH": SOURCES} if command == FROM_CHECKOUT else {}) | extra


def ti_led(*arguments, command=FROM_CHECKOUT, **env):
    """Run a command to its end."""
    return subprocess.run(
        [*command, *arguments],
        env=environment(command, env),
        capture_output=True,
        text=True,
        check=False,
    )


class Daemon:
    """The bridge `porch`, with its files in a folder."""

    def __init__(self, folder, port, devices, command=FROM_CHECKOUT):
        folder.mkdir(exist_ok=True)
        self.config = {
            "mqtt": {"host": "127.0.0.1", "port": port},
            "bridge": {"id": "porch", "state_file": "state.json"},
            "devices": devices,
        }
        self.config_file, self.state_file = folder / "config.yaml", folder / "state.json"
        self._log, self._command = folder / "log", command
        self.port, self.process = port, None

    @property
    def log(self):
        return self._log.read_text()

    def write_config(self):
        self.config_file.write_text(json.dumps(self.config, ensure_ascii=False))

    def start(self, **env):
        self.write_config()
        with self._log.open("a") as log:
            self.process = subprocess.Popen(
                [*self._command, "bridge", "--config", self.config_file],
                env=environment(self._command, env),
                cwd="/",
                stdout=log,
                stderr=log,
            )
        return self

    def stop(self, how=signal.SIGTERM):
        self.process.send_signal(how)
        return self.process.wait(30)

    def saved(self):
        """Return the state file's devices."""
        return json.loads(self.state_file.read_text())["devices"]


def resident_mb(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split("VmRSS:")[1].split()[0]) / 1024
