"""Says when the next frame is worth drawing."""

import math
from collections.abc import Callable

from .fade import INSTANT_S

FRAMES_PER_SECOND = 100
# After so many frames in a row that differ, looking ahead costs more than it saves.
_FAST_FADE_FRAMES = 8


def next_frame(now: float) -> float:
    """Frames fall on a fixed grid, so a late one is dropped rather than caught up."""
    return _next_number(now) / FRAMES_PER_SECOND


def _next_number(now: float) -> int:
    return math.floor((now + 2 * INSTANT_S) * FRAMES_PER_SECOND) + 1


class FrameScheduler:
    """Lets slow fades sleep until their next step."""

    def __init__(self) -> None:
        self._changed_in_a_row = _FAST_FADE_FRAMES

    def due(
        self, now: float, until: float, differs: Callable[[float], bool], *, moved: bool
    ) -> float:
        """Return when the frame next differs. `moved` says whether the last one did."""
        first = _next_number(now)
        if moved and self._changed_in_a_row >= _FAST_FADE_FRAMES:
            return first / FRAMES_PER_SECOND
        # A fade never comes back to where it was, so strides can double and then be halved.
        same, beyond, stride = first - 1, max(first, _next_number(until - 3 * INSTANT_S)), 1
        while same + 1 < beyond:
            trial = min(same + stride, (same + beyond) // 2)
            if differs(trial / FRAMES_PER_SECOND):
                beyond = trial
            else:
                same, stride = trial, 2 * stride
        self._changed_in_a_row = self._changed_in_a_row + 1 if moved and beyond == first else 0
        return beyond / FRAMES_PER_SECOND
