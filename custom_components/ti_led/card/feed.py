"""Sends one open card what has changed, as fast as its browser takes it."""

import asyncio
import math
import time
from base64 import b64encode
from collections.abc import Sequence

from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..runtime.device import UsableDevice
from .days import DayCurves
from .source import Contents, Problem, Source

_FRAME_S = 0.05
# A long chain's frames come a little slower, which keeps a card under 1 % of a core.
_LONG_CHAIN = 128
_LONG_FRAME_S = 0.095
# Between samples of a device that has no frames.
_IDLE_S = 0.25
# Between checks of the user's rights, the date and a bridge's wiring, of which no event tells.
_REFRESH_S = 2
# The card confirms every 10th message. With 20 unconfirmed, the feed pauses until it does.
_BATCH = 10
_SCREEN_GAMMA = 2.2
_NO_ACCESS = Problem(translation_key="card_no_access")


class Feed:
    """A subscription. It samples the device, so nothing is queued and the device never waits."""

    def __init__(
        self, hass: HomeAssistant, connection: ActiveConnection, number: int, source: Source
    ) -> None:
        self._loop = hass.loop
        self._connection = connection
        self._number = number
        self._source = source
        self._device: UsableDevice | None = None
        self._contents: Contents | None = None
        self._readable = False
        self._may_simulate = False
        self._days = DayCurves(hass)
        self._refresh_due = 0.0
        self._shown: dict[str, object] = {}
        self._unconfirmed = 0
        self._outdated = True
        self._stop_listening = hass.bus.async_listen(
            er.EVENT_ENTITY_REGISTRY_UPDATED, self._registry_changed
        )
        self._timer: asyncio.Handle | None = self._loop.call_soon(self._tick)

    def __call__(self) -> None:
        """Stop. This is how a connection ends its subscriptions."""
        self._stop_listening()
        if self._timer:
            self._timer.cancel()

    def confirm(self) -> None:
        """Learn that the card has drawn a batch."""
        self._unconfirmed = max(self._unconfirmed - _BATCH, 0)
        self._timer = self._timer or self._loop.call_later(self._gap_s, self._tick)

    @property
    def _gap_s(self) -> float:
        if not self._device:
            return _IDLE_S
        channels = len(self._device.settings.layout.full_steps)
        return _LONG_FRAME_S if channels > _LONG_CHAIN else _FRAME_S

    def _tick(self) -> None:
        now = self._sample()
        shown, self._shown = self._shown, now
        if changes := {
            key: value for key, value in now.items() if key not in shown or value != shown[key]
        }:
            self._send(changes)
        paused = self._unconfirmed >= 2 * _BATCH
        self._timer = None if paused else self._loop.call_later(self._gap_s, self._tick)

    @callback
    def _registry_changed(self, _event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        self._outdated = True
        # Soon, but not at once: a long chain that is loading sends thousands of these events.
        self._refresh_due = min(self._refresh_due, self._loop.time() + _IDLE_S)

    def _refresh(self, device: UsableDevice | None) -> None:
        self._refresh_due = self._loop.time() + _REFRESH_S
        self._readable = self._source.readable_by(self._connection.user)
        if self._outdated or device is not self._device or not device:
            # During a change or a reload there are none, and the card goes on showing the old ones.
            contents = self._source.contents()
            self._contents, self._outdated = contents or self._contents, False
            if device and not contents:
                self._outdated, self._refresh_due = True, 0
        self._device = device
        inputs = self._contents["inputs"] if self._contents else ()
        is_simulated = any(wired["simulated"] for wired in inputs)
        self._may_simulate = is_simulated and self._source.controllable_by(self._connection.user)
        if device:
            self._days.refresh(device)

    def _sample(self) -> dict[str, object]:
        device = self._source.device
        if device is not self._device or self._loop.time() >= self._refresh_due:
            self._refresh(device)
        if not self._readable:
            return {"contents": None, "problem": _NO_ACCESS, "frame": None, "today": None}
        # Asking for a frame is also what keeps a bridge sending them.
        levels = device.frame() if device and device.available else None
        frame = None if levels is None else _encode(levels)
        return {
            "contents": self._contents,
            "problem": self._source.problem,
            "frame": frame,
            "may_simulate": self._may_simulate,
            "today": self._days.today,
        }

    def _send(self, changes: dict[str, object]) -> None:
        if changes.get("today"):
            # The browser's own clock may be wrong.
            changes["now"] = time.time()
        self._unconfirmed += 1
        if self._unconfirmed % _BATCH == 0:
            changes["confirm"] = self._number
        self._connection.send_event(self._number, changes)


def _encode(frame: Sequence[float]) -> str:
    """Return a byte for each channel, in steps that are even to the eye."""
    exponent, whole = 1 / _SCREEN_GAMMA, math.trunc
    return b64encode(bytes([whole(255 * level**exponent + 0.5) for level in frame])).decode()
