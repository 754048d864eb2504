"""Our TLC5947 packets beside those of Adafruit's driver, which has met real chips.

It is here because this environment has that driver.
"""

import random

import adafruit_tlc5947
import pytest

from tests.support.wire import Wire
from ti_led_core import Device, parse_settings


class Recorder:
    """The SPI bus and the latch pin that Adafruit's driver wants."""

    def __init__(self):
        self.events = []

    def write(self, data, start, end):
        self.events.append(bytes(data[start:end]))

    value = property(fset=lambda self, high: self.events.append(high))

    def try_lock(self):
        return True

    def unlock(self):
        pass

    def switch_to_output(self, value):
        pass


@pytest.mark.parametrize("chain", [1, 2, 3])
def test_the_same_values_give_the_same_bytes_and_the_same_latch(chain):
    values = random.Random(chain).sample(range(1, 4096), 24 * chain)
    wires = Recorder()
    theirs = adafruit_tlc5947.TLC5947(wires, wires, auto_write=False, num_drivers=chain)
    for channel, value in enumerate(values):
        theirs[channel] = value
    theirs.write()

    lights = {f"ch{channel}": {"limit": value / 4095 * 100} for channel, value in enumerate(values)}
    raw = {"chip": "tlc5947", "simulate": True, "chain": chain, "lights": lights}
    ours = Device("peer", parse_settings(raw))
    try:
        ours.start().result(20)
        wire = Wire(ours.simulator)
        ours.send(dict.fromkeys(lights, "ON")).result(20)
    finally:
        ours.stop()

    seen = [event[1] if event[0] == "spi_transfer" else event[2] for event in wire.log]
    # Theirs first lowers XLAT, which is low already.
    assert [False, *seen[-3:]] == wires.events
    assert ours.simulator.grayscale == values
