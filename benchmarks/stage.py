"""A real device on a bus that drops its packets, and a clock that need not wait."""

import os
import statistics
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import UTC, datetime
from itertools import pairwise
from typing import Any

import adafruit_tlc5947

from ti_led_core import Device, parse_settings
from ti_led_core.clock import Clock

CHANNELS = 336
# The midnight, by UTC, at which an `EagerClock` starts.
MIDNIGHT = datetime(2027, 3, 1, tzinfo=UTC)
_WIRING = {"spi": "/dev/spidev0.0", "pins": {"xlat": 17, "mode": 27}, "pwm": "external"}


class Void:
    """Every bus and pin that either driver wants. It notes when a packet comes, and drops it."""

    def __init__(self, seconds_a_byte: float = 0) -> None:
        self.packets: list[float] = []
        self._seconds_a_byte = seconds_a_byte

    def transfer(self, data: bytes) -> bytes:
        self.packets.append(time.perf_counter())
        if self._seconds_a_byte:
            time.sleep(len(data) * self._seconds_a_byte)
        return data

    def _nothing(self, *_: object, **__: object) -> "Void":
        return self

    open_spi = open_output = write = close = _nothing
    switch_to_output = try_lock = configure = unlock = _nothing


class EagerClock(Clock):
    """Jumps to whatever the worker waits for, as far as `until`, so frames follow back to back."""

    def __init__(self) -> None:
        self.time = self.until = 0.0
        self.naps = 0
        self.resting = threading.Event()

    def now(self) -> float:
        return self.time

    def wall(self) -> float:
        return MIDNIGHT.timestamp() + self.time

    def is_set(self) -> bool:
        return True

    def wait(self, event: threading.Event, until: float) -> None:
        if not threading.current_thread().name.endswith("worker"):
            event.wait()
        elif until <= self.until:
            self.time = max(self.time, until)
            self.naps += 1
        elif not event.is_set():
            self.resting.set()
            event.wait()


def start_chain(channels: int, bus: Void, clock: Clock, settings: Mapping[str, Any] = {}) -> Device:
    """Start a chain of TLC5941s."""
    checked = parse_settings({"chip": "tlc5941", "chain": channels // 16, **_WIRING, **settings})
    device = Device("bench", checked, _hardware=bus, _clock=clock)  # type: ignore[arg-type]
    device.start().result()
    return device


class Stage:
    """A chain whose time passes only while it plays."""

    def __init__(
        self, channels: int, settings: Mapping[str, Any] = {}, bus: Void | None = None
    ) -> None:
        self.bus, self.clock = bus or Void(), EagerClock()
        self.device = start_chain(channels, self.bus, self.clock, settings)
        self.clock.resting.wait()

    def play(self, commands: Mapping[str, object], seconds: float = 0) -> float:
        """Send commands and let time pass. Return how long they took to reach the bus."""
        self.clock.resting.clear()
        self.bus.packets.clear()
        self.clock.until = self.clock.time + seconds
        sent = time.perf_counter()
        self.device.send(commands)
        self.clock.resting.wait()
        return self.bus.packets[0] - sent if self.bus.packets else 0


def level(channel: int, turn: int) -> int:
    """Return a brightness that differs from light to light, and from turn to turn."""
    return 1 + (channel * 7 + turn * 128) % 255


def typical_gap(moments: list[float]) -> float:
    """Return the median time from one moment to the next."""
    return statistics.median(later - earlier for earlier, later in pairwise(moments))


def adafruit_frame_s() -> float:
    """Time the peer, as it computes and sends a frame of a fade."""
    void: Any = Void()
    driver = adafruit_tlc5947.TLC5947(void, void, auto_write=False, num_drivers=CHANNELS // 24)
    fades = [
        (channel, level(channel, 0) / 255, (level(channel, 1) - level(channel, 0)) / 255)
        for channel in range(CHANNELS)
    ]
    moments = []
    for frame in range(50):
        progress = frame / 50
        for channel, origin, span in fades:
            driver[channel] = int((origin + span * progress) ** 2.2 * 4095)
        driver.write()
        moments.append(time.perf_counter())
    return typical_gap(moments)


@contextmanager
def one_core() -> Iterator[None]:
    """Keep the threads that start meanwhile on one core, so that all meet the same machine."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)
