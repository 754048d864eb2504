"""Starts the bridge with a clock that counts as set, as workbench.py does for the local chips."""

import sys
from importlib import import_module

if __name__ == "__main__":
    # Only the bridge's own environment has these.
    import_module("ti_led_core.clock").Clock.is_set = lambda _clock: True
    sys.exit(import_module("ti_led_bridge.cli").main())
