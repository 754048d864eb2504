"""The test's end of hass_process.py."""

import json
import os
import subprocess
import sys

from tests.support.daemon import ROOT


class HassProcess:
    """`module` is hass_process.py, or one that adds actions to it."""

    def __init__(self, folder, port, module="tests.home_assistant.hass_process"):
        folder.mkdir()
        (folder / "configuration.yaml").touch()
        python = os.environ.get("TI_LED_HOME_ASSISTANT_PYTHON", sys.executable)
        self._command = [python, "-P", "-m", module, folder, str(port)]
        self.folder, self.log = folder, folder / "log"

    def start(self, release=ROOT):
        """Start with the integration of this checkout, or of another."""
        environment = os.environ | {"PYTHONPATH": f"{release}:{ROOT}"}
        with self.log.open("a") as log:
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": log}
            self._process = subprocess.Popen(self._command, env=environment, text=True, **pipes)
        return self

    def stop(self):
        """Shut down in order, as for a restart."""
        self._process.communicate()

    def kill(self):
        self._process.kill()
        self._process.communicate()

    def write(self, line=""):
        print(line, file=self._process.stdin, flush=True)

    def do(self, action, *arguments, stop_at=None):
        self.write(json.dumps([action, arguments, stop_at]))
        answer = self._process.stdout.readline()
        assert answer, self.log.read_text()
        return json.loads(answer)
