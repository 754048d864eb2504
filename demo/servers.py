"""The demo's processes."""

import getpass
import os
import re
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from . import HOST, PROJECT, DemoError

_LAUNCHER = PROJECT / "demo/launcher.py"
_START_S = 900
_STOP_S = 30
_RESTART_STATUS = 100


def check_free(port: int) -> int:
    """Return a port that nothing listens on: the one given, or any for 0."""
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((HOST, port))
        except (OSError, OverflowError) as error:
            raise DemoError(
                f"port {port} cannot be used ({error}); pick another with --port"
            ) from None
        return int(probe.getsockname()[1])


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    with suppress(subprocess.TimeoutExpired):
        process.wait(_STOP_S)
    process.kill()


def _start(
    command: Sequence[str | Path], log: Path, stack: ExitStack, python_path: str = ""
) -> subprocess.Popen[bytes]:
    with log.open("w") as output:
        # In a session of its own, it gets one signal from here and none from the terminal.
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            cwd=log.parent,
            env=os.environ | {"PYTHONPATH": python_path},
            start_new_session=True,
        )
    stack.callback(_stop, process)
    return process


def start_bridge(config: Path, stack: ExitStack) -> int:
    """Start a broker and a bridge, and return the broker's port."""
    port = check_free(0)
    (config / "mosquitto.conf").write_text(
        f"user {getpass.getuser()}\nlistener {port} {HOST}\nallow_anonymous true\n"
    )
    _start(["mosquitto", "-c", "mosquitto.conf"], config / "mosquitto.log", stack)
    settings = config / "bridge.yaml"
    settings.write_text(re.sub(r"port: \d+", f"port: {port}", settings.read_text()))
    python = PROJECT / ".venv/bridge/bin/python"
    _start(
        [python, "-m", "ti_led_bridge", "bridge", "--config", settings],
        config / "bridge.log",
        stack,
        f"{PROJECT}/bridge:{PROJECT}/custom_components/ti_led/lib",
    )
    return port


class HomeAssistant:
    """Home Assistant's process, which starts when this is made."""

    def __init__(self, config: Path, port: int, stack: ExitStack) -> None:
        self._config, self._port, self._stack = config, port, stack
        self.log = config / "home-assistant.log"
        self._console = config / "console.log"
        self._launch()

    def _launch(self) -> None:
        # If its port were taken, it would fall back to another one, on every interface.
        check_free(self._port)
        command = [sys.executable, "-P", str(_LAUNCHER), "--config", str(self._config)]
        self._process = _start(command, self._console, self._stack)

    def _failure(self, what: str) -> DemoError:
        lines = self._console.read_text().splitlines()
        # The cause, such as a package that is not to be had, can be far from the end.
        causes = [line for line in lines[:-20] if "Setup failed for '" in line]
        last_lines = "\n".join([*causes, *lines[-20:]])
        return DemoError(f"Home Assistant {what}. Its last words:\n{last_lines}")

    def wait_until(self, ready: Callable[[], bool]) -> None:
        """Ask until the answer is yes. A request that fails is a no."""
        give_up = time.monotonic() + _START_S
        while self._process.poll() is None and time.monotonic() < give_up:
            if "Activating recovery mode" in self._console.read_text():
                break
            with suppress(OSError):
                if ready():
                    return
            time.sleep(0.2)
        raise self._failure("did not start")

    def serve(self) -> None:
        """Return when it stops. A restart from its own menu is not a stop."""
        while (status := self._process.wait()) == _RESTART_STATUS:
            self._launch()
        if status:
            raise self._failure("stopped")
