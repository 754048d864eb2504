"""The one place where time passes and chance comes from, so that a test can stand in for it."""

import ctypes
import platform
import random
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

# systemd-timesyncd's mark that it has set the clock since the boot.
_SYNCHRONIZED = Path("/run/systemd/timesync/synchronized")
_BATTERY_CLOCK = Path("/sys/class/rtc/rtc0/since_epoch")
# A clock chip without a battery starts long before this, which is New Year 2026.
_EARLIEST = 1_767_225_600
# What adjtimex returns while no NTP client vouches for the clock.
_TIME_ERROR = 5
_LIBC = ctypes.CDLL(None)


class Clock:
    """The system's clocks."""

    def now(self) -> float:
        """Return seconds since some fixed moment."""
        return time.monotonic()

    def wall(self) -> float:
        """Return the time of day in seconds since 1970, which can jump."""
        return time.time()

    def is_set(self) -> bool:
        """Return whether `wall` comes from a battery's clock, or was set since the boot."""
        # A PC has a battery, and a container or a virtual machine on one has its host's time.
        if sys.platform != "linux" or platform.machine() == "x86_64":
            return self.wall() > _EARLIEST
        with suppress(OSError, ValueError):
            if _SYNCHRONIZED.exists():
                return True
            kept = int(_BATTERY_CLOCK.read_text())
            if kept > _EARLIEST and abs(kept - self.wall()) < 60:
                return True
        # An all-zero `struct timex` only reads. The standard library has no call for it.
        return 0 <= int(_LIBC.adjtimex(ctypes.create_string_buffer(512))) < _TIME_ERROR

    def seed(self) -> int:
        """Return a number for the random effects that differs at each start."""
        return random.getrandbits(64)

    def sleep(self, seconds: float) -> None:
        """Let a short delay pass."""
        time.sleep(seconds)

    def event(self) -> threading.Event:
        """Return an event that can cut a `wait` short."""
        return threading.Event()

    def wait(self, event: threading.Event, until: float) -> None:
        """Sleep until the event is set or the time has come."""
        event.wait(min(until - self.now(), threading.TIMEOUT_MAX))
