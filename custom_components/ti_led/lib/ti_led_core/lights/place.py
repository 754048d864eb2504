"""Where a device is, and so when the times of a day fall. Moments are seconds since 1970."""

import math
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta, timezone
from typing import NamedTuple
from zoneinfo import ZoneInfo

from astral import Observer, sun

from ..schema.times import MIDNIGHT, SUNRISE, At, Location, TimeZone

# The sun's centre is so many degrees high as its rim sets, with the air's refraction.
_HORIZON = -0.833
# An offset of 12 hours from a late sunset reaches into the next day but one.
_DATES = range(-2, 3)


class Place(NamedTuple):
    """Without a location it has no sun, and without a zone it has the machine's."""

    location: tuple[float, float] | None = None
    time_zone: str | None = None

    def over(self, other: "Place") -> "Place":
        """Return the same, with another's values for those that it lacks."""
        return Place(self.location or other.location, self.time_zone or other.time_zone)

    def has_daylight(self, moment: float) -> bool:
        """Return whether the sun is known to be up."""
        if not self.location:
            return False
        when = datetime.fromtimestamp(moment, UTC)
        return bool(sun.elevation(Observer(*self.location), when, False) > _HORIZON)

    def moments(self, times: Sequence[At], around: float) -> list[dict[int, float]]:
        """Return when some times fall on each date around a moment, by their indexes.

        A time by the sun is left out on a date without that sunrise or sunset.
        """
        zone = ZoneInfo(self.time_zone) if self.time_zone else None
        today = datetime.fromtimestamp(around, zone).date()
        midnights = (datetime.combine(today + timedelta(days), time(), zone) for days in _DATES)
        return [_by_the_clock(times, start) | self._by_the_sun(times, start) for start in midnights]

    def _by_the_sun(self, times: Sequence[At], midnight: datetime) -> dict[int, float]:
        noon = (midnight + timedelta(hours=12)).timestamp()
        anchors = {at.anchor for at in times} - {MIDNIGHT}
        events = {anchor: self._sun_event(anchor, noon) for anchor in anchors}
        return {
            index: event + at.seconds
            for index, at in enumerate(times)
            if (event := events.get(at.anchor)) is not None
        }

    def _sun_event(self, anchor: str, noon: float) -> float | None:
        if not self.location:
            return None
        # astral 2 takes the date as the sun's own, and astral 3 as the zone's. Here they agree.
        solar = timezone(timedelta(hours=self.location[1] / 15))
        day: date = datetime.fromtimestamp(noon, solar).date()
        event = sun.sunrise if anchor == SUNRISE else sun.sunset
        try:
            return float(event(Observer(*self.location), day, solar).timestamp())
        except ValueError:
            return None


def checked_place(location: object, time_zone: object) -> Place:
    """Return a place to a tenth of a degree, or raise SettingsError. This reads the zone's file."""
    return Place(
        None if location is None else Location()(location),
        None if time_zone is None else TimeZone()(time_zone),
    )


def _by_the_clock(times: Sequence[At], midnight: datetime) -> dict[int, float]:
    """Return one date's fixed times in order. One that occurs twice counts the first time."""
    fixed = sorted((at.seconds, index) for index, at in enumerate(times) if at.anchor == MIDNIGHT)
    found, latest = {}, math.inf
    for seconds, index in reversed(fixed):
        moment = (midnight + timedelta(seconds=seconds)).timestamp()
        # A time that summer time skips counts as an hour later, but must not pass the next step.
        found[index] = latest = min(moment, latest)
    return dict(reversed(found.items()))
