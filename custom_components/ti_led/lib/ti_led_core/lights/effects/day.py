"""A day: a sequence whose steps have times, so that its position comes from the clock alone."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from ...schema.times import MIDNIGHT, At
from ..fade import INSTANT_S, Fade
from ..place import Place
from ..values import Mix
from .pictures import StepSequence, Still, recent_still

# Without steps near the present, as in a polar night, the sun is looked at this often.
_RECHECK_S = 3600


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
    def fade_end(self) -> float:
        return self.segment.span.end

    def _still(self, index: int) -> Still:
        return recent_still(self.still_of, index)

    def _between_steps(self, elapsed_s: float) -> tuple[int, int, float]:
        # A day's start time is 0, so the elapsed time is the steady clock's.
        return self.segment.origin, self.segment.target, self.segment.span.progress(elapsed_s)

    def top(self, own: Mix) -> tuple[Sequence[float], Mix]:
        # As of any fade, its end. So a dark night is dark to the supply pin and the budget.
        gains, mix = self._still(self.segment.target)
        return gains, mix or own

    def move_to(self, place: Place, now: float, wall_offset: float) -> None:
        """Put its segment where the time of day is."""
        wall, segment = now + wall_offset, self.segment
        moments = place.moments(self.times, wall)
        after = bisect_right(moments, wall + 2 * INSTANT_S, key=lambda pair: pair[0])
        if 0 < after < len(moments):
            (start, segment.origin), (end, segment.target) = moments[after - 1 : after + 1]
        else:
            # All its steps go by a sun that neither rises nor sets, or whose place is not known.
            pick = max if place.has_daylight(wall) else min
            steps = self.steps
            segment.origin = segment.target = pick(range(len(steps)), key=lambda at: steps[at].gain)
            start, end = wall, min([wall + _RECHECK_S, *(moment for moment, _ in moments[after:])])
        segment.span = Fade((), start - wall_offset, end - wall_offset)
