"""The bridge's own error."""

from ti_led_core import TiLedError


class BridgeError(TiLedError):
    """Something that the user must put right, said in one line."""
