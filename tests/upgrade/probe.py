"""Lets the test see the simulated LEDs of another process, and move its chips' clock.

The simulator's own picture would not do: it is filmed once, and misses a blink on a busy machine.
"""

import json
import threading
import time

LEDS_FILE = "leds.json"
SKIP_FILE = "skip"
SKIP_S = 7200


def attach(device_class, clock_class, folder):
    """Take the core's Device and Clock, of either release."""
    _report_leds(device_class, folder)
    _skip_when_told(clock_class, folder)


def _report_leds(device_class, folder):
    """Keep what each chip emits in LEDS_FILE."""
    devices, make = {}, device_class.__init__

    def make_and_note(device, name, *arguments, **options):
        make(device, name, *arguments, **options)
        devices[name.lower()] = device

    def report():
        while True:
            leds = {name: device.simulator.emitted() for name, device in devices.copy().items()}
            (draft := folder / "leds.new").write_text(json.dumps(leds))
            draft.replace(folder / LEDS_FILE)
            time.sleep(0.05)

    device_class.__init__ = make_and_note
    threading.Thread(target=report, daemon=True).start()


def _skip_when_told(clock_class, folder):
    """Put the clock SKIP_S ahead as soon as there is a SKIP_FILE."""
    wait = clock_class.wait

    def skipped():
        return SKIP_S if (folder / SKIP_FILE).exists() else 0

    clock_class.now = lambda _: time.monotonic() + skipped()
    clock_class.wall = lambda _: time.time() + skipped()
    # Or a worker would sleep through the skip.
    clock_class.wait = lambda clock, event, until: wait(clock, event, min(until, clock.now() + 0.5))
