"""The installed `ti-led`, as its user sees it."""

import json
import signal
import time
from functools import partial

from tests.kernel.devices import COMMANDS, SCENES
from tests.support.broker import free_port
from tests.support.clock import eventually
from tests.support.daemon import ROOT, Daemon

INSTALLED = (ROOT / ".venv/installed/bin/ti-led",)
TOPIC = "ti_led/porch"
_PATIENCE_S = 120


def wait_for(read, expected=True):
    """Wait as long as emulation needs, and poll seldom enough to leave the bridge some time."""
    pause = partial(time.sleep, 0.05)
    eventually(read, _PATIENCE_S, check=lambda seen: seen == expected, pause=pause)


def _linear(devices):
    return {name: {"gamma": 1} | device for name, device in devices.items()}


class Bridge:
    def __init__(self, folder, port, listener):
        self.folder, self._port, self._listener = folder, port, listener
        self._daemon = None

    @property
    def log(self):
        return self._daemon.log if self._daemon else ""

    def launch(self, devices, command=INSTALLED):
        """Start the daemon and wait until it takes commands. The chips need not answer."""
        self._listener.latest.clear()
        self._daemon = Daemon(self.folder, self._port, _linear(devices), command).start()
        wait_for(lambda: self.state("status") == "online" or not self._running)
        assert self._running

    def start(self, devices, command=INSTALLED):
        self.launch(devices, command)
        self.expect_status(devices, "online")

    def start_without_broker(self, devices, command=INSTALLED):
        """Start the daemon with a port at which nothing listens, and wait until it has tried it."""
        self._daemon = Daemon(self.folder, free_port(), _linear(devices), command).start()
        wait_for(lambda: f":{self._daemon.port}" in self.log or not self._running)
        assert self._running

    def reload(self, devices):
        reloads = self.log.count("Reloaded")
        self._daemon.config["devices"] = _linear(devices)
        self._daemon.write_config()
        self._daemon.process.send_signal(signal.SIGHUP)
        wait_for(lambda: self.log.count("Reloaded"), reloads + 1)

    @property
    def pid(self):
        return self._daemon.process.pid

    def stop(self):
        self._daemon.process.terminate()
        self._expect_end(0)

    def kill_in_a_transfer_to(self, chip):
        chip.in_next_transfer = self._daemon.process.kill
        self._expect_end(-signal.SIGKILL)

    def _expect_end(self, status):
        wait_for(lambda: not self._running)
        assert self._daemon.process.returncode == status
        self.expect("status", "offline")

    def kill_if_running(self):
        if self._running:
            self._daemon.stop(signal.SIGKILL)

    @property
    def _running(self):
        return bool(self._daemon) and self._daemon.process.poll() is None

    def send(self, topic, payload):
        self._listener.publish(f"{TOPIC}/{topic}/set", payload)

    def state(self, topic):
        return self._listener.latest.get(f"{TOPIC}/{topic}")

    def events(self, button):
        heard = (text for topic, text in self._listener.heard if topic == f"{TOPIC}/{button}/event")
        return [json.loads(text)["event_type"] for text in heard]

    def expect(self, topic, payload):
        wait_for(lambda: self.state(topic), payload)

    def expect_status(self, names, word):
        for name in names:
            self.expect(f"{name}/status", word)

    def complaint(self, name):
        """Wait for the log's line on why a device is unavailable."""
        start = f"{name} is unavailable."
        wait_for(lambda: start in self.log)
        return self.log.partition(start)[2].splitlines()[0]

    def show_scenes(self, chips):
        for name in chips:
            self.send(name, COMMANDS[name])
        expect_scenes(chips)


def expect_scenes(chips):
    wait_for(lambda: lit(chips), {name: SCENES[name] for name in chips})


def lit(chips):
    return {name: chip.lit() for name, chip in chips.items()}
