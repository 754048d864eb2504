"""Lets `python -m ti_led_bridge` stand in for `ti-led`."""

import sys

from .cli import main

sys.exit(main())
