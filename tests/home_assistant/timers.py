"""Puts Home Assistant's timers on the devices' clock, so that both see the same time pass."""

import time
from datetime import UTC, datetime

from homeassistant.helpers import entity, event
from homeassistant.util import dt as dt_util


class FakeTimers:
    def __init__(self, hass, clock, patches):
        self._clock, self._patches = clock, patches
        self._offset_s = hass.loop.time() - clock.now()
        patches.setattr(hass.loop, "time", lambda: clock.now() + self._offset_s)

    def hurry(self, seconds):
        """Let the pending timers run out so much earlier."""
        self._offset_s += seconds

    def set_time(self, moment):
        """Set Home Assistant's date and time, which then go on with the devices' clock."""
        offset_s = moment.timestamp() - self._clock.now()

        def timestamp():
            return self._clock.now() + offset_s

        def now(time_zone=None):
            return datetime.fromtimestamp(timestamp(), time_zone or dt_util.DEFAULT_TIME_ZONE)

        self._patches.setattr(time, "time", timestamp)
        self._patches.setattr(entity, "timer", timestamp)
        self._patches.setattr(event, "time_tracker_timestamp", timestamp)
        self._patches.setattr(event, "time_tracker_utcnow", lambda: now(UTC))
        self._patches.setattr(dt_util, "utcnow", lambda: now(UTC))
        self._patches.setattr(dt_util, "now", now)
