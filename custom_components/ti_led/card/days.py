"""Today's curve of each of a chip's days, for the card to draw."""

import asyncio
import time
from datetime import datetime, timedelta
from typing import TypedDict
from zoneinfo import ZoneInfo

from homeassistant.core import HomeAssistant
from homeassistant.util.color import color_temperature_to_rgb

from ..lib.ti_led_core.settings import Day, Place
from ..runtime.device import UsableDevice

_HOUR_S = 3600
_FULL = 255

# The seconds since midnight, the share of the light's brightness, and red, green and blue.
# Without a colour, the light has its own.
Point = tuple[float, float, list[int] | None]


class Today(TypedDict):
    """From midnight to midnight in the chip's time zone. www/types.js has the same shape."""

    # In seconds since 1970.
    start: float
    end: float
    # What the clock shows at each full hour after `start`, in seconds. Summer time shifts it.
    clock: list[int]
    # By the effect's name. The first and the last point may lie outside today.
    curves: dict[str, list[Point]]


class DayCurves:
    """Works `today` out again only for another date, place or device, and off the event loop."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self.today: Today | None = None
        self._device: UsableDevice | None = None
        self._days: dict[str, Day] = {}
        self._place: Place | None = None
        self._job: asyncio.Future[Today] | None = None

    def refresh(self, device: UsableDevice) -> None:
        """Have `today` brought up to date soon."""
        if self._job:
            return
        if device is not self._device:
            self._device, self._place, self._days = device, None, device.settings.days
        if not self._days:
            self.today = None
            return
        place, today, now = device.place, self.today, time.time()
        if place != self._place or not (today and today["start"] <= now < today["end"]):
            self._place = place
            self._job = self._hass.async_add_executor_job(_today, self._days, place, now)
            self._job.add_done_callback(self._take)

    def _take(self, job: asyncio.Future[Today]) -> None:
        if not job.cancelled():
            # After an exception the job stays, so that it is logged only once.
            self.today, self._job = job.result(), None


def _today(days: dict[str, Day], place: Place, now: float) -> Today:
    zone = ZoneInfo(place.time_zone) if place.time_zone else None
    midnight = datetime.fromtimestamp(now, zone).replace(
        hour=0, minute=0, second=0, microsecond=0, fold=0
    )
    start, end = midnight.timestamp(), (midnight + timedelta(days=1)).timestamp()
    hours = (datetime.fromtimestamp(at, zone) for at in range(int(start), int(end), _HOUR_S))
    return Today(
        start=start,
        end=end,
        clock=[hour.hour * _HOUR_S + hour.minute * 60 for hour in hours],
        curves={name: _curve(day, place, start, end) for name, day in days.items()},
    )


def _curve(day: Day, place: Place, start: float, end: float) -> list[Point]:
    points: list[Point] = []
    for moment, index in day.points(place, start, end):
        step = day.steps[index]
        gain, rgb = step.gain, step.color
        if step.kelvin:
            rgb = tuple(map(round, color_temperature_to_rgb(step.kelvin)))
        elif step.pixels:
            # A picture is drawn as its brightest pixel.
            pixel = max(step.pixels, key=max)
            gain *= max(pixel) / _FULL
            rgb = pixel[:3] if len(pixel) > 1 and any(pixel[:3]) else None
        points.append((round(moment - start), round(gain, 4), list(rgb) if rgb else None))
    return points
