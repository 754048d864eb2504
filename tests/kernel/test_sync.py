"""BLANK's pulses reach the driver as the kernel's edge events."""

import statistics
from contextlib import closing
from pathlib import Path

import periphery

from tests.kernel.bridge import wait_for
from tests.kernel.devices import only
from tests.kernel.pi import GPIO_CHIP

PINS = {"xlat": 17, "mode": 27, "sync": 6}


def fade_down(bridge, chip):
    bridge.send("tlc5941/ch0", "ON")
    wait_for(chip.lit, {0: 1})
    chip.latches.clear()
    bridge.send("tlc5941/ch0", {"state": "OFF", "transition": 6})
    wait_for(chip.lit, {})


def interrupts():
    """Return how many edges the kernel has handled on the header's lines."""
    rows = [
        line.split()
        for line in Path("/proc/interrupts").read_text().splitlines()
        if "dummy" in line
    ]
    return sum(int(count) for row in rows for count in row[1 : row.index("dummy")])


def watched():
    """Return whether the sync line has an interrupt handler."""
    return "ti-led" in Path("/proc/interrupts").read_text()


def test_falling_frames_follow_an_external_clock(bench, bridge):
    devices = only("tlc5941", chain=1, pins=PINS, pwm="external", readback=False)
    chip = bench.fit(devices)["tlc5941"]
    bridge.start(devices)
    # As slow as may be, since an emulated call can outlast a quarter of a common cycle.
    with chip.touched() as model:
        model.set_pwm("gsclk", (6000, 3000))
        model.set_pwm("blank", (24_600_000, 2000))
    chip.carry_blank_to_sync()

    fade_down(bridge, chip)

    # An emulated XLAT is slow, so the driver aims as early as it may: just past the middle.
    on_target = [0.5 <= time * 1e9 / 24_600_000 % 1 < 0.92 for time in chip.latches]
    # Chance gives 0.42. The health checks do not wait, and the emulator stalls now and then.
    assert statistics.mean(on_target) > 0.6


def test_the_pis_pwm_is_watched_only_while_lights_fall(bench, bridge):
    devices = only("tlc5941", chain=1, pins=PINS)
    chip = bench.fit(devices)["tlc5941"]
    bridge.start(devices)

    before = interrupts()
    fade_down(bridge, chip)

    # A glance of 0.1 s would take some 24 of the fade's 1,400 pulses.
    assert interrupts() - before > 200
    wait_for(watched, False)
    assert "(sync)" not in bridge.log


def test_a_missing_jumper_and_a_busy_line_are_named_and_the_lights_work(bench, bridge):
    devices = only("tlc5941", pins=PINS)
    chips = bench.fit(devices)
    chips["tlc5941"].model.jumpered = False

    with closing(periphery.CdevGPIO(GPIO_CHIP, 6, "in")):
        bridge.start(devices)
        wait_for(lambda: "GPIO 6 (sync) is in use" in bridge.log)
        bridge.send("tlc5941/ch1", "ON")
        wait_for(chips["tlc5941"].lit, {1: 1})

    wait_for(lambda: "No pulses arrive on GPIO 6 (sync)" in bridge.log)
    bridge.send("tlc5941/ch1", "OFF")
    bridge.show_scenes(chips)
