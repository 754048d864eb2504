"""A day: a sequence whose steps have times, so that its position comes from the clock alone."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, pairwise
from typing import ClassVar

from ...schema.times import MIDNIGHT, SUNRISE, SUNSET, At
from ..fade import INSTANT_S, Fade
from ..place import Place
from ..values import Mix
from .pictures import StepSequence, Still, recent_still

# Without steps near the present, as in a polar night, the sun is looked at this often.
_RECHECK_S = 3600
# Sunrise and sunset come at about these times, give or take so many seconds.
_USUAL_S, _SUN_SWING_S = {MIDNIGHT: 0, SUNRISE: 6 * 3600, SUNSET: 18 * 3600}, 6 * 3600

# A moment in seconds since 1970, and the index of the step that shows then.
Point = tuple[float, int]


@dataclass(eq=False)
class Segment:
    """The part of a day from one step to the next. A device's lights share one for each day."""

    origin: int = 0
    target: int = 0
    # On the steady clock.
    span: Fade = field(default_factory=lambda: Fade((), -math.inf, math.inf))


@dataclass(frozen=True)
class Day(StepSequence):
    """It is drawn as a series of fades. `running/days.py` gives it a segment, and moves that on."""

    times: tuple[At, ...] = ()
    # By this a light finds it again under a new name.
    id: str = ""
    segment: Segment = Segment()  # noqa: RUF009 - only a device's own is ever moved
    MOVES = False
    DAILY: ClassVar[bool] = True

    def __hash__(self) -> int:
        return hash((self.times, self.stills_hash))

    @property
    def follows_sun(self) -> bool:
        """Whether it needs a location."""
        return any(at.anchor != MIDNIGHT for at in self.times)

    @property
    def keeps_place(self) -> bool:
        return False

    @property
    def lead_in_s(self) -> float:
        return 0

    @property
    def fading(self) -> bool:
        origin, target = self._still(self.segment.origin), self._still(self.segment.target)
        return origin != target and any((*origin.gains, *target.gains))

    @property
    def next_step_at(self) -> float:
        return self.segment.span.end

    def _still(self, index: int) -> Still:
        return recent_still(self.still_of, index)

    def _between_steps(self, elapsed_s: float) -> tuple[int, int, float]:
        # A day's start time is 0, so the elapsed time is the steady clock's.
        return self.segment.origin, self.segment.target, self.segment.span.progress(elapsed_s)

    def top(self, own: Mix) -> tuple[Sequence[float], Mix]:
        # The step ahead, and not the day's peak, so that the supply pin can be off at night.
        gains, mix = self._still(self.segment.target)
        return gains, mix or own

    def move_to(self, place: Place, now: float, wall_offset: float) -> None:
        """Put its segment where the time of day is."""
        wall, segment = now + wall_offset, self.segment
        moments = self._points_around(place, wall)
        (start, segment.origin), (end, segment.target) = self._around(wall, moments, place)
        segment.span = Fade((), start - wall_offset, end - wall_offset)

    def points(self, place: Place, start: float, end: float) -> list[Point]:
        """Return the points that it fades through on one date, with one at or beyond each end."""
        moments = self._points_around(place, start)
        points = list(self._around(start, moments, place))
        while points[-1][0] < end:
            origin, target = self._around(points[-1][0], moments, place)
            points += [target] if origin == points[-1] else [origin, target]
        return points

    def _points_around(self, place: Place, wall: float) -> list[Point]:
        """Return its steps in the days around a moment, in the order of their times."""
        dates, delays = place.moments(self.times, wall), self._dates_after_first
        if not delays:
            points = [(moment, index) for date in dates for index, moment in date.items()]
            return sorted(points, key=lambda point: point[0])
        points = []
        for first in range(len(dates) - delays[-1]):
            day = [dates[first + delay].get(index) for index, delay in enumerate(delays)]
            # A sunset that passes the last step would otherwise light the whole night.
            start = -math.inf if day[0] is None else day[0]
            end = math.inf if day[-1] is None else max(start, day[-1])
            points += [
                (min(max(moment, start), end), index)
                for index, moment in enumerate(day)
                if moment is not None
            ]
        return sorted(points, key=lambda point: point[0])

    @cached_property
    def _dates_after_first(self) -> list[int] | None:
        """For a day that is written in order, from dark to dark: 1 for each step after midnight."""
        gains = [step.gain for step in self.steps]
        if not (self.follows_sun and gains[0] == gains[-1] == min(gains)):
            return None
        usual = [_USUAL_S[at.anchor] + at.seconds for at in self.times]
        wraps = (later < earlier - _SUN_SWING_S for earlier, later in pairwise(usual))
        delays = list(accumulate(wraps, initial=0))
        seconds = [time + delay * self.period_s for time, delay in zip(usual, delays, strict=True)]
        fixed = [
            time for time, at in zip(seconds, self.times, strict=True) if at.anchor == MIDNIGHT
        ]
        is_in_order = fixed == sorted(fixed) and 0 < seconds[-1] - seconds[0] < self.period_s
        return delays if is_in_order else None

    def _around(self, wall: float, moments: list[Point], place: Place) -> tuple[Point, Point]:
        """Return the points between which it is at a moment."""
        after = bisect_right(moments, wall + 2 * INSTANT_S, key=lambda pair: pair[0])
        if 0 < after < len(moments):
            return moments[after - 1], moments[after]
        # All its steps go by a sun that neither rises nor sets, or whose place is not known.
        # By full hours, so that it does not depend on when the device was started.
        hour = (wall + 2 * INSTANT_S) // _RECHECK_S * _RECHECK_S
        pick = max if place.has_daylight(hour) else min
        index = pick(range(len(self.steps)), key=lambda at: self.steps[at].gain)
        end = min([hour + _RECHECK_S, *(moment for moment, _ in moments[after:])])
        return (wall, index), (end, index)
