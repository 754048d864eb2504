"""Frames and the spotlight, which last only while somebody keeps asking for them."""

import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, field

from ti_led_core import CommandError, Device
from ti_led_core.remote import LEASE_S, FrameMessage

from .. import bugs

_FRAME_S = 0.05
# Above so many channels frames come more slowly, since each costs Home Assistant more.
_LONG_CHAIN, _LONG_FRAME_S = 128, 0.07


@dataclass
class _Frames:
    publish: Callable[[FrameMessage], None]
    until: float
    last: FrameMessage | None = None


@dataclass
class _Spotlight:
    channels: Sequence[int]
    blink: bool
    until: float = field(compare=False)


class Leases:
    """One chip's leases. A thread runs only while one does, so an unwatched chip costs nothing.

    Every call but `close` is made with the chip's lock held.
    """

    def __init__(self, device: Callable[[], Device], lock: threading.RLock) -> None:
        self._device = device
        self._lock = lock
        self._frames: _Frames | None = None
        self._spotlight: _Spotlight | None = None
        self._thread: threading.Thread | None = None
        self._closed = threading.Event()

    def renew_frames(self, publish: Callable[[FrameMessage], None]) -> None:
        """Send frames for a while, starting with the present one."""
        self._frames = _Frames(publish, time.monotonic() + LEASE_S)
        self._run()

    def renew_spotlight(
        self, channels: Sequence[int] | None, *, blink: bool
    ) -> Future[None] | None:
        """Light only these channels for a while, or with None end that."""
        device, until = self._device(), time.monotonic() + LEASE_S
        new = None if channels is None else _Spotlight(channels, blink, until)
        # Showing the same again would restart its blink.
        unchanged = new and new == self._spotlight and device.available
        written = None if unchanged else device.spotlight(channels, blink=blink)
        self._spotlight = new
        self._run()
        return written

    def note_identify(self) -> None:
        """Learn that Identify has taken the spotlight's place, until that is renewed."""
        self._spotlight = None

    def note_new_device(self) -> None:
        """Keep the spotlight through a change of settings."""
        if spotlight := self._spotlight:
            # The chain may now be shorter.
            with suppress(CommandError):
                self._device().spotlight(spotlight.channels, blink=spotlight.blink)

    def close(self) -> None:
        """End the thread for good."""
        with self._lock:
            self._closed.set()
            thread = self._thread
        if thread:
            thread.join()

    def _run(self) -> None:
        if not (self._thread or self._closed.is_set()):
            name = f"{self._device().name} leases"
            thread = threading.Thread(target=self._work, name=name, daemon=True)
            thread.start()
            self._thread = thread

    def _work(self) -> None:
        while True:
            with self._lock:
                with bugs.surviving("ending a spotlight"):
                    self._expire(time.monotonic())
                if not (self._frames or self._spotlight):
                    self._thread = None
                    return
                with bugs.surviving("sending a frame"):
                    self._send_frame()
                channels = len(self._device().settings.layout.full_steps)
            if self._closed.wait(_LONG_FRAME_S if channels > _LONG_CHAIN else _FRAME_S):
                return

    def _expire(self, now: float) -> None:
        if self._frames and now >= self._frames.until:
            self._frames = None
        if self._spotlight and now >= self._spotlight.until:
            self._device().spotlight(None)
            self._spotlight = None

    def _send_frame(self) -> None:
        if not (frames := self._frames):
            return
        device = self._device()
        frame = FrameMessage.of(device.frame()) if device.available else None
        if frame and frame != frames.last:
            frames.publish(frame)
        frames.last = frame
