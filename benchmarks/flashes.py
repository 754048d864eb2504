"""Flashes on a TLC5941 in real time, with and without the sync jumper, and the frame rate."""

import argparse
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ti_led_core import Device, parse_settings
from ti_led_core.simulation.hardware import SimulatedHardware
from ti_led_core.simulation.model import Model

from . import Figures

_SPI_SECONDS_A_BYTE = 8 / 1e6


class _Wires:
    """Puts a model behind calls that let go of the interpreter, as the kernel's do."""

    def __init__(self, chip: Model) -> None:
        self.packets = 0
        for name in ("spi_transfer", "drive_pin", "sync_edges"):
            setattr(chip, name, self._blocking(name, getattr(chip, name)))

    def _blocking(self, name: str, call: Any) -> Any:  # noqa: ANN401 - any of the model's methods
        def blocking(first: Any, *rest: object, **named: object) -> object:  # noqa: ANN401
            answer = call(first, *rest, **named)
            is_packet = name == "spi_transfer"
            self.packets += is_packet
            time.sleep(len(first) * _SPI_SECONDS_A_BYTE if is_packet else 0)
            return answer

        return blocking


@contextmanager
def _running(*, sync: bool, pwm: str, chain: int = 1) -> Iterator[tuple[Device, Model, _Wires]]:
    pins = {"xlat": 17, "mode": 27} | ({"sync": 6} if sync else {})
    wiring = {"spi": "/dev/spidev0.0", "chain": chain, "pins": pins, "pwm": pwm}
    settings = parse_settings({"chip": "tlc5941", "readback": True, **wiring})
    chip = settings.chip.model(time.monotonic, chain)
    wires = _Wires(chip)
    device = Device("bench", settings, _hardware=SimulatedHardware(chip, settings.values))
    device.start().result()
    try:
        yield device, chip, wires
    finally:
        device.stop()


def _pass(seconds: float, *, busy: bool) -> None:
    end = time.monotonic() + seconds
    if not busy:
        time.sleep(seconds)
    while time.monotonic() < end:
        pass


def _breathe(seconds: float, *, sync: bool, busy: bool, pwm: str) -> Figures:
    with _running(sync=sync, pwm=pwm) as (device, chip, wires):
        # Each to a level of its own, or they would all flash in the same cycles.
        device.send(
            {
                f"ch{channel}": {"brightness": 255 - 8 * channel, "effect": "breathe"}
                for channel in range(16)
            }
        )
        flashes, packets = chip.flashes, wires.packets
        _pass(seconds, busy=busy)
        name = f"{'sync' if sync else 'no_sync'}_{'busy' if busy else 'idle'}"
        return {
            f"flashes_a_minute_{name}": (chip.flashes - flashes) * 60 / seconds,
            f"frames_a_second_{name}": (wires.packets - packets) / seconds,
        }


def _falling_frames_a_second(pwm: str) -> float:
    with _running(sync=True, pwm=pwm, chain=21) as (device, _, wires):
        lights = [f"ch{channel}" for channel in range(336)]
        device.send(dict.fromkeys(lights, "ON")).result()
        device.send({light_id: {"brightness": 20, "transition": 2} for light_id in lights}).result()
        before = wires.packets
        time.sleep(1.5)
        return (wires.packets - before) / 1.5


def measure(seconds: float = 4, pwm: str = "hardware") -> Figures:
    """Let 16 lights breathe for so long in each of four ways. The rest takes 2 s more."""
    figures: Figures = {}
    for busy in (False, True):
        for sync in (False, True):
            figures |= _breathe(seconds, sync=sync, busy=busy, pwm=pwm)
    return figures | {"frames_a_second_sync_336_falling": _falling_frames_a_second(pwm)}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.flashes", description=__doc__)
    parser.add_argument("seconds", type=float, nargs="?", default=60, help="for each of four runs")
    parser.add_argument("--pwm", choices=("hardware", "external"), default="hardware")
    for key, value in measure(**vars(parser.parse_args())).items():
        print(f"{key:34}{value:>10.3f}")
