"""Joins the strips that take DDP to their receivers."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ..chips.driver import Caution
from ..ddp import Display, Receiver
from ..lights.fade import INSTANT_S
from ..lights.frame_scheduler import next_frame
from ..lights.schedule import Schedule
from ..lights.strip import Strip
from .lights import Lights

_PORT_TAKEN = (
    "A strip cannot listen for DDP on port {port}: {reason}. Free the port, or pick another. "
    "The light works on without it."
)


class Streams:
    """The latest frame wins, so a flood takes no memory and draws no more than a fade does."""

    def __init__(self, lights: Lights, now: float) -> None:
        self._renderer = lights.renderer
        self._strips: dict[str, Strip] = {}
        self._timeouts_s: dict[str, float] = {}
        # The receivers' threads put frames in, and the worker takes them out.
        self._latest: dict[str, tuple[Sequence[int], int]] = {}
        self._pending = self.is_open = False
        self._wake: Callable[[], None] = lambda: None
        self._silences = Schedule[str]()
        self._busy_until = -math.inf
        displays: dict[tuple[str, int], list[Display]] = {}
        for key, strip in lights.by_id.items():
            if isinstance(strip, Strip) and (stream := strip.settings.stream):
                self._strips[key], self._timeouts_s[key] = strip, stream.timeout_s
                self._silences.set(key, now + stream.timeout_s)
                display = Display(
                    name=key,
                    pixel_count=strip.settings.pixel_count,
                    parts=strip.settings.color_count,
                    offset=stream.offset,
                    allow=stream.allow,
                    is_streaming=partial(self._is_streaming, key),
                    on_frame=partial(self._heard, key),
                )
                displays.setdefault((stream.listen, stream.port), []).append(display)
        self._receivers = [Receiver(*address, on_port) for address, on_port in displays.items()]

    def open(self, wake: Callable[[], None]) -> None:
        """Open the ports. `wake` is called on another thread when there is a frame to show."""
        self._wake, self.is_open = wake, True
        for receiver in self._receivers:
            receiver.start()

    def close(self) -> None:
        """Free the ports."""
        for receiver in self._receivers:
            receiver.close()

    def _is_streaming(self, key: str) -> bool:
        return self._strips[key].streaming

    def _heard(self, key: str, values: Sequence[int], full: int) -> None:
        self._latest[key] = values, full
        if not self._pending:
            self._pending = True
            self._wake()

    def tick(self, now: float) -> None:
        """Give the strips their latest frames, and end the streams that fell silent."""
        if self._pending and now >= self._busy_until - INSTANT_S:
            self._busy_until = next_frame(now)
            self._pending = False
            while self._latest:
                key, frame = self._latest.popitem()
                if not self._strips[key].shows_frame:
                    # The current budget must learn that the frames now decide.
                    self._renderer.touch(self._strips[key])
                self._strips[key].show_stream(*frame)
                self._renderer.redraw(self._strips[key])
                self._silences.set(key, now + self._timeouts_s[key])
        for key in self._silences.take(now):
            if self._strips[key].end_stream(now):
                self._renderer.touch(self._strips[key])

    @property
    def due(self) -> float:
        """When `tick` next has work, unless a frame comes."""
        return min(self._silences.due, self._busy_until if self._pending else math.inf)

    def cautions(self) -> Iterator[Caution]:
        """Yield a caution for each port that cannot be had."""
        for receiver in self._receivers:
            if reason := receiver.problem:
                strips = ", ".join(display.name for display in receiver.displays)
                details = {"strip": strips, "port": str(receiver.port), "reason": reason}
                yield Caution("ddp_port", _PORT_TAKEN, details)

    def diagnostics(self) -> dict[str, dict[str, int]]:
        """Return each strip's packets, by what became of them."""
        return {
            display.name: dict(display.counts)
            for receiver in self._receivers
            for display in receiver.displays
        }
