"""`ti-led bridge --config FILE` of either release, with the test's probe."""

import runpy
import sys
from pathlib import Path

from tests.upgrade import probe
from ti_led_core import Device
from ti_led_core.clock import Clock

if __name__ == "__main__":
    probe.attach(Device, Clock, Path(sys.argv[-1]).parent)
    runpy.run_module("ti_led_bridge", run_name="__main__")
