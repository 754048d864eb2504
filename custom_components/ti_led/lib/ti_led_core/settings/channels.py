"""Which light has which channels."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from ..chips.driver import Layout
from ..errors import SettingsError, quoted
from ..schema.kinds import ANY_CHANNEL, inclusive_range, range_ends


class ChannelOwners:
    """Hands out a device's channels, each to one light."""

    def __init__(self, layout: Layout) -> None:
        self._by_name = {single.id: single.channels[0] for single in layout.singles}
        self._usable = set(self._by_name.values())
        self._last = max(self._usable, default=-1)
        self.by_channel: dict[int, str] = {}

    def check_free(self, wanted: Sequence[object]) -> tuple[int, ...]:
        """Return the channels that numbers, names and ranges stand for, if all can be had."""
        channels: dict[int, None] = {}
        for item in wanted:
            first, last = (self._check_exists(end) for end in self._ends(item))
            for channel in inclusive_range(first, last):
                self._check_one(channel)
                if channel in channels:
                    message = f"channel {channel} is given twice; pick another"
                    raise SettingsError(message, ["channels"], "used_twice", channel=str(channel))
                channels[channel] = None
        return tuple(channels)

    def existing(self, wanted: Sequence[object]) -> Iterator[int]:
        """Yield those of the channels that lights can have, whoever has them."""
        for item in wanted:
            with suppress(SettingsError):
                first, last = sorted(self._ends(item))
                span = range(first, min(last, self._last) + 1)
                yield from (channel for channel in span if channel in self._usable)

    def _ends(self, item: object) -> list[int]:
        try:
            return [
                ANY_CHANNEL(self._by_name.get(str(end).strip().lower(), end))
                for end in range_ends(item)
            ]
        except SettingsError:
            message = f"{quoted(item)} is not a channel, or a range such as 0-13"
            raise SettingsError(message, ["channels"]) from None

    def _check_exists(self, channel: int) -> int:
        if channel > self._last:
            last = "none" if self._last < 0 else self._last
            message = f"channel {channel} is past the last channel for lights, {last}"
            raise SettingsError(message, ["channels"], "not_a_light", channel=str(channel))
        return channel

    def _check_one(self, channel: int) -> None:
        if channel not in self._usable:
            message = f"channel {channel} is an input or a switch"
            raise SettingsError(message, ["channels"], "not_a_light", channel=str(channel))
        if owner := self.by_channel.get(channel):
            raise taken(channel, owner)


def taken(channel: int, owner: str) -> SettingsError:
    """Return the error for a channel that another light has."""
    message = f"channel {channel} is already used by {owner}; pick another"
    return SettingsError(message, ["channels"], "used_twice", channel=str(channel), other=owner)
