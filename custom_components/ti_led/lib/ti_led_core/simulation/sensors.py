"""The host's GPIO lines that sensors and buttons are wired to."""

from collections import deque
from collections.abc import Callable

# As Linux does, a line keeps only its latest edges.
_EDGES_KEPT = 16


class SensorLine:
    """One line. It rests where its pull resistor holds it, until `drive` is called."""

    def __init__(self, now: Callable[[], float]) -> None:
        self._now = now
        self._driven: bool | None = None
        self._pulled_high = False
        self._edges: deque[tuple[float, bool]] = deque(maxlen=_EDGES_KEPT)
        self._on_edge: Callable[[], None] | None = None
        # True is another program that holds the line.
        self.busy = False

    def drive(self, *, high: bool) -> None:
        """Take the level that the sensor gives."""
        before, self._driven = self.read(), high
        if high != before and (on_edge := self._on_edge):
            self._edges.append((self._now(), high))
            on_edge()

    def claim(self, *, pulled_high: bool, on_edge: Callable[[], None]) -> None:
        """Start noting edges."""
        self._edges.clear()
        self._pulled_high, self._on_edge = pulled_high, on_edge

    def read(self) -> bool:
        """Return whether it is high."""
        return self._pulled_high if self._driven is None else self._driven

    def changes(self) -> list[tuple[float, bool]]:
        """Return the edges since the last call."""
        return [self._edges.popleft() for _ in range(len(self._edges))]

    def close(self) -> None:
        """Stop noting edges."""
        self._on_edge = None
