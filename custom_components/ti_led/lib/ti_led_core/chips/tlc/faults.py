"""Turns a chain's momentary fault flags into sensors that hold still."""

from collections.abc import Callable, Collection

from ...entities import Entity, Kind, Reading

LED_FAULT, OVERHEATED = (
    Entity(
        id=key,
        kind=Kind.BINARY_SENSOR,
        name=name,
        name_key=key,
        device_class="problem",
        category="diagnostic",
        has_attributes=True,
    )
    for key, name in (("led_fault", "LED fault"), ("overheated", "Overheated"))
)

# A suspect is cleared once the chance that its LED is open and went unflagged is below this.
_NEGLIGIBLE = 1e-8


class OpenLeds:
    """An open LED shows only while its output is on, so a flag proves more than its absence."""

    def __init__(self) -> None:
        # By channel: the chance that an open LED would have gone unflagged since its last flag.
        self._suspects: dict[int, float] = {}

    def __bool__(self) -> bool:
        return bool(self._suspects)

    def saw(self, flagged: Collection[int], chance_on: Callable[[int], float]) -> None:
        """Take one look at the flags, given each output's chance of being on at that instant."""
        for channel in self._suspects:
            self._suspects[channel] *= 1 - chance_on(channel)
        suspects = (self._suspects | dict.fromkeys(flagged, 1.0)).items()
        self._suspects = {channel: chance for channel, chance in suspects if chance > _NEGLIGIBLE}

    def saw_xerr(self, lit: Collection[int], chance_on: Callable[[int], float]) -> None:
        """Take one look at XERR, given the channels that were lit if it was low.

        Known suspects that were lit explain it, and so clear those that were not.
        """
        if lit:
            known = [channel for channel in lit if channel in self._suspects]
            self._suspects = dict.fromkeys(known or lit, 1.0)
        else:
            self.saw((), chance_on)

    def any_among(self, channels: Collection[int]) -> bool:
        """Return whether one of the channels is a suspect."""
        return not self._suspects.keys().isdisjoint(channels)

    def clear(self) -> None:
        """Drop all suspicion."""
        self._suspects = {}

    def reading(self, *, named: bool, ambiguous: bool = False) -> Reading:
        """Return the `led_fault` sensor's state."""
        if named:
            return Reading(bool(self), {"channels": sorted(self._suspects)})
        return Reading(bool(self), {"may_be_overheating": bool(self)} if ambiguous else {})
