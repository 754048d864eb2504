"""What is known of a chip, and telling the listener when that changes."""

import logging
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ..chips.driver import Caution
from ..entities import Reading
from ..errors import HardwareError
from ..guard import Guard
from ..lights.auto_brightness import UNFILTERED
from .debounce import ButtonEvent
from .pending import PendingUpdate

_LOGGER = logging.getLogger(__name__)


@dataclass(frozen=True)
class Update:
    """What a listener is told."""

    # The IDs of the entities whose state may have changed.
    entities: frozenset[str]
    # Whether `available`, `problem` or `cautions` changed.
    availability: bool
    # Whether what `snapshot` returns is worth storing again.
    needs_saving: bool
    # What the buttons have just done, in order. Each event is told once.
    events: tuple[ButtonEvent, ...] = ()


class Status:
    """Any thread may read its attributes, which are replaced and never changed in place."""

    def __init__(self, name: str, listener: Callable[[Update], None] | None) -> None:
        self._name = name
        self._listener = listener
        self._lock = threading.Lock()
        self.guard = Guard(_LOGGER, name)
        self._closed = False
        self.available = False
        self.problem: HardwareError | None = None
        self.readings: Mapping[str, Reading] = {}
        self.cautions: tuple[Caution, ...] = ()

    def report(
        self,
        problem: HardwareError | None,
        readings: Mapping[str, Reading],
        cautions: tuple[Caution, ...],
        pending: PendingUpdate,
    ) -> None:
        """Take the outcome of a write, and tell the listener what is new."""
        with self._lock:
            if readings != self.readings:
                known, self.readings = self.readings, dict(readings)
                news = (key for key, reading in self.readings.items() if reading != known.get(key))
                pending.entities.update(key for key in news if key != UNFILTERED)
            before, was_available = self.problem, self.available
            self.problem, self.available = problem, not (problem or self._closed)
            warned, self.cautions = self.cautions, cautions
        for caution in cautions:
            if caution not in warned:
                _LOGGER.warning("%s: %s", self._name, caution)
        if problem and not before:
            _LOGGER.warning("%s is unavailable. %s", self._name, problem)
        elif before and not problem:
            _LOGGER.info("%s is available again", self._name)
        availability = was_available != self.available or str(before) != str(problem)
        availability |= cautions != warned
        if pending.entities or availability or pending.needs_saving or pending.events:
            entities, events = frozenset(pending.entities), tuple(pending.events)
            self.tell(Update(entities, availability, pending.needs_saving, events))

    def close(self) -> None:
        """Stay unavailable for good. The listener is not told: its owner asked for the stop."""
        with self._lock:
            self._closed, self.available = True, False

    def warn(self, predicate: str) -> None:
        """Log a warning that begins with the device's name."""
        _LOGGER.warning("%s %s", self._name, predicate)

    def tell(self, update: Update) -> None:
        """Call the listener, whose failure must not stop the lights."""
        try:
            if self._listener:
                self._listener(update)
        except Exception:
            _LOGGER.exception("The listener of %s failed", self._name)
