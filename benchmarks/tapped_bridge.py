"""The bridge, printing the moment of each write that changes a simulated TLC5941's grayscale.

It also prints the moment of each rising edge on an input's line.
"""

import time
from typing import Any

from ti_led_bridge.cli import main
from ti_led_core.simulation.sensors import SensorLine
from ti_led_core.simulation.tlc5941 import Tlc5941Model

_transfer: Any = Tlc5941Model.spi_transfer
_drive = SensorLine.drive
_last: dict[Tlc5941Model, bytes] = {}


def _tapped(self: Tlc5941Model, data: bytes, *rest: object) -> object:
    # The shorter packets are the dot correction, which is sent again from time to time.
    last = _last.get(self, b"")
    if len(data) >= len(last) and bytes(data) != last:
        _last[self] = bytes(data)
        print(time.monotonic(), flush=True)
    return _transfer(self, data, *rest)


def _tapped_drive(self: SensorLine, *, high: bool) -> None:
    # No later than the edge's own stamp, from which its debounce counts.
    moment = time.monotonic()
    _drive(self, high=high)
    if high:
        print(moment, flush=True)


if __name__ == "__main__":
    SensorLine.drive = _tapped_drive  # type: ignore[method-assign]
    Tlc5941Model.spi_transfer = _tapped  # type: ignore[method-assign,assignment]
    main()
