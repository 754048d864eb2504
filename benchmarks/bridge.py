"""The bridge as a process, beside a bare paho subscriber: delay, start-up time and memory."""

import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from tests.support.broker import Broker, Listener
from tests.support.daemon import FROM_CHECKOUT, ROOT, Daemon, environment, resident_mb

from . import Figures, latency

_ROOT = "ti_led/porch"
_PROBE = (FROM_CHECKOUT[0], "-P", Path(__file__).with_name("probe.py"))
_COMMANDS = 500
_STARTS = 3
# An install has compiled its code. Compiling at each start would cost both processes 3 to 5 MB.
_BYTECODE = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(ROOT / ".venv/bytecode")}

Command = Sequence[str | Path]


@contextmanager
def _online(command: Command, mqtt: Listener) -> Iterator[tuple[subprocess.Popen[bytes], float]]:
    """Run a process, and give it with the seconds that it took to say `online`."""
    mqtt.latest.clear()
    began = time.monotonic()
    with subprocess.Popen(
        command,
        env=environment(FROM_CHECKOUT, _BYTECODE),
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    ) as process:
        try:
            mqtt.expect(f"{_ROOT}/status", "online")
            yield process, time.monotonic() - began
        finally:
            process.terminate()


def _delays(name: str, command: Command, mqtt: Listener) -> Figures:
    seconds = []
    with _online(command, mqtt) as (process, _):
        assert process.stdout  # noqa: S101 - it is a pipe
        for number in range(_COMMANDS):
            time.sleep(0.004)
            began = time.monotonic()
            mqtt.publish(f"{_ROOT}/shelf/ch0/set", str(100 + number % 2 * 100), wait=False)
            seconds.append(float(process.stdout.readline()) - began)
    return latency(name, seconds)


def _start_up(name: str, command: Command, mqtt: Listener) -> Figures:
    runs = []
    for _ in range(1 + _STARTS):
        with _online(command, mqtt) as (process, seconds):
            time.sleep(0.3)
            runs.append((seconds, resident_mb(process)))
    # The first start has filled the caches.
    seconds, megabytes = map(statistics.median, zip(*runs[1:], strict=True))
    return {f"{name}_ready_s": seconds, f"{name}_mb": megabytes}


def _measure(folder: Path, port: int, mqtt: Listener) -> Figures:
    def arguments(**device: object) -> Command:
        daemon = Daemon(folder, port, {"shelf": {**device, "simulate": True}})
        daemon.write_config()
        return ("bridge", "--config", daemon.config_file)

    bare = (*_PROBE, str(port), _ROOT)
    found = _delays("mqtt", (*_PROBE, *arguments(chip="lp3943")), mqtt)
    found |= _delays("bare_paho", bare, mqtt) | _start_up("bare_paho", bare, mqtt)
    # The longest goes last, or the next bridge would be busy clearing its topics from the broker.
    for lights in (336, 3360):
        command = (*FROM_CHECKOUT, *arguments(chip="tlc5941", chain=lights // 16))
        found |= _start_up(f"bridge_{lights}", command, mqtt)
    return found | {
        "bridge_336_memory_ratio": found["bridge_336_mb"] / found["bare_paho_mb"],
        "bridge_ready_growth": found["bridge_3360_ready_s"] / found["bridge_336_ready_s"],
        "bridge_memory_growth": found["bridge_3360_mb"] / found["bridge_336_mb"],
    }


def measure() -> Figures:
    """Measure on a Mosquitto of its own."""
    with tempfile.TemporaryDirectory() as folder:
        broker = Broker(Path(folder)).start()
        try:
            mqtt = Listener(broker.port, f"{_ROOT}/status")
            found = _measure(Path(folder), broker.port, mqtt)
            mqtt.close()
        finally:
            broker.stop()
    return found
