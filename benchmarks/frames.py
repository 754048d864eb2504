"""The cost of one frame of a fade, beside Adafruit's TLC5947 driver, and the frame rate."""

import os
import statistics
import threading
import time
from itertools import pairwise
from typing import Any

import adafruit_tlc5947

from ti_led_core import Device, parse_settings
from ti_led_core.clock import Clock

from . import Figures

_LIGHTS = 336
_FRAMES = 100
_ROUNDS = 15


class _Void:
    """Every bus and pin that either driver wants. It notes when a packet comes, and drops it."""

    def __init__(self, seconds_a_byte: float = 0) -> None:
        self.packets: list[float] = []
        self._seconds_a_byte = seconds_a_byte

    def transfer(self, data: bytes) -> bytes:
        self.packets.append(time.perf_counter())
        if self._seconds_a_byte:
            time.sleep(len(data) * self._seconds_a_byte)
        return data

    def _nothing(self, *_: object, **__: object) -> "_Void":
        return self

    open_spi = open_output = write = close = _nothing
    switch_to_output = try_lock = configure = unlock = _nothing


class _EagerClock(Clock):
    """Jumps to the next frame rather than wait for it, so that frames follow back to back."""

    def __init__(self) -> None:
        self._now = 0.0
        self.resting = threading.Event()

    def now(self) -> float:
        return self._now

    def wait(self, event: threading.Event, until: float) -> None:
        if until - self._now < 0.011:
            self._now = until
            return
        if threading.current_thread().name.endswith("worker"):
            self.resting.set()
        event.wait()


def _level(channel: int, turn: int) -> int:
    return 1 + (channel * 7 + turn * 128) % 255


class _Fader:
    def __init__(self, lights: int, bus: _Void, clock: Clock) -> None:
        self._lights, self._bus, self._turn = lights, bus, 0
        wiring = {"spi": "/dev/spidev0.0", "pins": {"xlat": 17, "mode": 27}, "pwm": "external"}
        settings = parse_settings({"chip": "tlc5941", "chain": lights // 16, **wiring})
        self.device = Device("bench", settings, _hardware=bus, _clock=clock)  # type: ignore[arg-type]
        self.device.start().result()

    def fade(self) -> None:
        """Start every light on a fade of a second, each between levels of its own."""
        self._turn += 1
        self._bus.packets.clear()
        self.device.send(
            {
                f"ch{channel}": {"brightness": _level(channel, self._turn), "transition": 1}
                for channel in range(self._lights)
            }
        ).result()


def _typical_gap(moments: list[float]) -> float:
    return statistics.median(later - earlier for earlier, later in pairwise(moments))


def _our_frame_s(lights: int) -> float:
    bus, clock = _Void(), _EagerClock()
    fader = _Fader(lights, bus, clock)
    for _ in range(2):
        clock.resting.wait()
        clock.resting.clear()
        fader.fade()
    clock.resting.wait()
    fader.device.stop()
    return _typical_gap(bus.packets)


def _adafruit_frame_s() -> float:
    void: Any = _Void()
    driver = adafruit_tlc5947.TLC5947(void, void, auto_write=False, num_drivers=_LIGHTS // 24)
    fades = [
        (it, _level(it, 0) / 255, (_level(it, 1) - _level(it, 0)) / 255) for it in range(_LIGHTS)
    ]
    moments = []
    for frame in range(_FRAMES):
        progress = frame / _FRAMES
        for channel, origin, span in fades:
            driver[channel] = int((origin + span * progress) ** 2.2 * 4095)
        driver.write()
        moments.append(time.perf_counter())
    return _typical_gap(moments)


def _frames_a_second(lights: int) -> float:
    bus = _Void(seconds_a_byte=8 / 1e6)
    fader = _Fader(lights, bus, Clock())
    fader.fade()
    time.sleep(1.1)
    fader.device.stop()
    # The first and the last frame come with the fade's start and end, between the regular ones.
    regular = bus.packets[1:-1]
    return (len(regular) - 1) / (regular[-1] - regular[0])


def measure() -> Figures:
    """Take turns on one core, so that all three meet the same machine."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    rounds = [
        (_our_frame_s(_LIGHTS), _adafruit_frame_s(), _our_frame_s(10 * _LIGHTS))
        for _ in range(_ROUNDS)
    ]
    os.sched_setaffinity(0, cores)
    ours, theirs, tenfold = map(min, zip(*rounds, strict=True))
    return {
        "fade_frame_us": ours * 1e6,
        "adafruit_frame_us": theirs * 1e6,
        "fade_frame_vs_adafruit": ours / theirs,
        "fade_frame_3360_us": tenfold * 1e6,
        "fade_frame_growth": tenfold / ours,
        "frames_a_second_336_at_1_mhz": _frames_a_second(_LIGHTS),
        "frames_a_second_3360_at_1_mhz": _frames_a_second(10 * _LIGHTS),
    }
