"""From a wire's raw levels to steady ones, and from a button's steady levels to its events."""

import math
from enum import StrEnum
from typing import NamedTuple

from ..lights.fade import INSTANT_S

# A press that lasts this long is a hold. Presses with shorter gaps than this are counted together.
HOLD_S, GAP_S = 0.4, 0.3


class Debouncer:
    """A level counts once it has lasted, so spikes and bounce never do."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        # The steady level, or None while that is not known.
        self.on: bool | None = None
        self._raw: bool | None = None
        # When the raw level will count, if it stays.
        self.due = math.inf

    def note(self, on: bool | None, at: float) -> None:
        """Take the raw level from a moment on. None says that the wire was not seen."""
        if on != self._raw:
            self._raw = on
            self.due = math.inf if on in (None, self.on) else at + self._seconds

    def settle(self, now: float) -> float | None:
        """If the raw level has lasted until now, make it the steady one, and return since when."""
        if now < self.due - INSTANT_S:
            return None
        self.on, at, self.due = self._raw, self.due, math.inf
        return at


class Press(StrEnum):
    """Home Assistant's standard names for what a button does."""

    START = "press_start"
    END = "press_end"
    LONG_START = "long_press_start"
    LONG_END = "long_press_end"
    SINGLE = "single_press"
    MULTI = "multi_press"


class ButtonEvent(NamedTuple):
    """Something that a button did."""

    entity_id: str
    type: Press
    # Of a MULTI, how many presses it had.
    press_count: int | None = None


class Button:
    """Times one button's presses."""

    def __init__(self, entity_id: str) -> None:
        self._id = entity_id
        self._down = self.is_held = False
        self._count = 0
        # When a press becomes a hold, or a run of presses is over.
        self.due = math.inf

    def press(self, at: float) -> list[ButtonEvent]:
        """Return the events of its going down."""
        events = self.tick(at)
        self._down, self.due = True, at + HOLD_S
        return [*events, ButtonEvent(self._id, Press.START)]

    def release(self, at: float) -> list[ButtonEvent]:
        """Return the events of its coming up. One that was found down at the start has none."""
        if not self._down:
            return []
        events = self.tick(at)
        if self.is_held:
            events.append(ButtonEvent(self._id, Press.LONG_END))
        else:
            self._count, self.due = self._count + 1, at + GAP_S
        self._down = self.is_held = False
        return [*events, ButtonEvent(self._id, Press.END)]

    def tick(self, now: float) -> list[ButtonEvent]:
        """Return the events that waiting has brought."""
        if now < self.due - INSTANT_S:
            return []
        count, self._count, self.is_held, self.due = self._count, 0, self._down, math.inf
        if self.is_held:
            # The presses that led up to it are neither a single one nor a run.
            return [ButtonEvent(self._id, Press.LONG_START)]
        if count == 1:
            return [ButtonEvent(self._id, Press.SINGLE)]
        return [ButtonEvent(self._id, Press.MULTI, count)]

    def abandon(self) -> list[ButtonEvent]:
        """Forget a press whose end cannot be seen. A hold is ended, or its dimming would not be."""
        events = self.release(-math.inf) if self.is_held else []
        self._down, self._count, self.due = False, 0, math.inf
        return events
