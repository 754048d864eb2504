"""What a device knows of the time of day and of the sun."""

from collections.abc import Iterator
from copy import copy

from ..chips.driver import Caution
from ..clock import Clock
from ..lights.place import Place

# NTP corrects less than this by slewing, which moves both clocks alike.
_STEP_S = 0.3
_NO_LOCATION = Caution(
    "no_location",
    "The location is not known, so steps by the sun are skipped, and it counts as night. Give the "
    "device a location, or adopt it in Home Assistant.",
)
_CLOCK_NOT_SET = Caution(
    "clock_not_set",
    "The clock has no battery, and has not been set since the boot. Until it is, a day may be at "
    "the wrong time, and it counts as night. Connect the network, or fit a clock battery.",
)


class Calendar:
    """It keeps the time of day as an offset from the steady clock, which only a step changes."""

    def __init__(self, clock: Clock, own: Place, given: Place) -> None:
        self._clock, self._own = clock, own
        # What a front has told it. The device's own settings win.
        self.given = given
        self.offset = clock.wall() - clock.now()
        self.is_set = clock.is_set()
        # Whether a caution waits for the clock to be set.
        self._has_caution = False

    def for_settings(self, own: Place, given: Place | None) -> "Calendar":
        """Return what a device with other settings goes on with."""
        calendar = copy(self)
        calendar._own, calendar.given = own, given or self.given  # noqa: SLF001 - of this class
        return calendar

    @property
    def place(self) -> Place:
        """Where the device is."""
        return self._own.over(self.given)

    def has_daylight(self, now: float) -> bool:
        """Return whether the sun is known to be up."""
        return self.is_set and self.place.has_daylight(now + self.offset)

    def has_changed(self) -> bool:
        """Return whether `refresh` would learn something. Any thread may ask."""
        return bool(self._step()) or (
            self._has_caution and not self.is_set and self._clock.is_set()
        )

    def _step(self) -> float:
        before, wall, after = self._clock.now(), self._clock.wall(), self._clock.now()
        # The thread may have been held up between the readings.
        is_step = not wall - after - _STEP_S <= self.offset <= wall - before + _STEP_S
        return wall - after - self.offset if is_step else 0

    def refresh(self) -> float:
        """Read the clock anew, and return the seconds by which it was put forward."""
        step = self._step()
        self.offset += step
        self.is_set = self.is_set or bool(step) or self._clock.is_set()
        return step

    def cautions(self, *, needs_sun: bool) -> Iterator[Caution]:
        """Yield what is missing for something that goes by the time of day."""
        self._has_caution = True
        if needs_sun and not self.place.location:
            yield _NO_LOCATION
        if not self.is_set:
            yield _CLOCK_NOT_SET
