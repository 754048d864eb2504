"""Decides which of several cards in set-up mode gets a chip's spotlight."""

from collections.abc import Sequence
from dataclasses import dataclass

from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..runtime.hub import new_device_signal
from .entry import EntrySource


@dataclass(frozen=True, eq=False)
class SpotlightRequest:
    """The channels that one card wants lit."""

    source: EntrySource
    channels: Sequence[int]
    blink: bool


class SpotlightRequests:
    """A chip shows the newest request for it. When that ends, the one before it is shown again."""

    def __init__(self) -> None:
        self._requests: list[SpotlightRequest] = []

    def add(self, request: SpotlightRequest) -> CALLBACK_TYPE:
        """Light the channels, through changes and reloads too, and return what ends the request."""
        source = request.source
        self._requests.append(request)
        self._show(source)

        @callback
        def update() -> None:
            self._show(source)
            # A bridge keeps its spotlight through a reload. So a request
            # that ends during one has to wait for the new device, and tell that.
            if request not in self._requests and source.device:
                # Not at once, since the entry may be going through its listeners.
                source.hass.loop.call_soon(stop_watching)

        def end() -> None:
            self._requests.remove(request)
            update()

        watches = [
            source.entry.async_on_state_change(update),
            async_dispatcher_connect(source.hass, new_device_signal(source.entry), update),
        ]

        def stop_watching() -> None:
            while watches:
                watches.pop()()

        return end

    def _show(self, source: EntrySource) -> None:
        if not (device := source.device):
            return
        requests = [request for request in self._requests if request.source.entry is source.entry]
        if not requests:
            device.spotlight(None)
            return
        # A change can have shortened the chain.
        present = source.channels()
        channels = [
            channel for channel in dict.fromkeys(requests[-1].channels) if channel in present
        ]
        device.spotlight(channels, blink=requests[-1].blink)
