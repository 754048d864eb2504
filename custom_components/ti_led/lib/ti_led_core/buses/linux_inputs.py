"""GPIO lines whose edges the kernel notes, and a thread that sleeps until there is one."""

import fcntl
import os
import select
import struct
import threading
from collections.abc import Callable

import periphery

# A gpio_v2_line_event starts with its time and its kind. The kernel keeps the latest 16.
_EVENT, _RISING, _KEPT = struct.Struct("QI36x"), 1, 16
_GPIO_V2_LINE_SET_CONFIG = 0xC110B40D
# The flags of a gpio_v2_line_config.
_CONFIG = struct.Struct("Q264x")
_INPUT = 1 << 2
_EDGES = {"rising": 1 << 4, "both": 1 << 4 | 1 << 5}
_BIASES = {"pull_up": 1 << 8, "pull_down": 1 << 9, "disable": 1 << 10}


class EdgeLine:
    """Reads all events in one call. One at a time, a busy process could never catch up."""

    def __init__(self, pin: periphery.CdevGPIO) -> None:
        self._pin = pin
        os.set_blocking(pin.fd, False)
        # python-periphery asks for stamps from the wall clock, which NTP can step.
        config = _CONFIG.pack(_INPUT | _EDGES[pin.edge] | _BIASES[pin.bias])
        fcntl.ioctl(pin.fd, _GPIO_V2_LINE_SET_CONFIG, config)
        self.changes()

    def read(self) -> bool:
        return bool(self._pin.read())

    def changes(self) -> list[tuple[float, bool]]:
        try:
            data = os.read(self._pin.fd, _KEPT * _EVENT.size)
        except BlockingIOError:
            return []
        starts = range(0, len(data) - _EVENT.size + 1, _EVENT.size)
        events = (_EVENT.unpack_from(data, start) for start in starts)
        return [(nanoseconds / 1e9, kind == _RISING) for nanoseconds, kind in events]

    def edges(self) -> list[float]:
        return [moment for moment, _ in self.changes()]

    def close(self) -> None:
        self._pin.close()


class WatchedLine(EdgeLine):
    """Its thread only calls `on_edge`. The edges wait in the kernel for whoever that wakes."""

    def __init__(self, pin: periphery.CdevGPIO, on_edge: Callable[[], None]) -> None:
        super().__init__(pin)
        self._closing = os.eventfd(0)
        self._poller = select.epoll()
        self._poller.register(pin.fd, select.EPOLLIN | select.EPOLLET)
        self._poller.register(self._closing, select.EPOLLIN)
        name = f"ti_led GPIO {pin.line}"
        self._thread = threading.Thread(target=self._watch, args=[on_edge], name=name, daemon=True)
        self._thread.start()

    def _watch(self, on_edge: Callable[[], None]) -> None:
        while self._closing not in dict(self._poller.poll()):
            on_edge()

    def close(self) -> None:
        os.eventfd_write(self._closing, 1)
        self._thread.join()
        self._poller.close()
        os.close(self._closing)
        super().close()
