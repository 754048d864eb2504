"""A device's inputs while it runs: their wires, their steady levels, and their buttons' events.

A GPIO's edges wait in the kernel with their times, so a worker that is late still times a press
rightly. A chip's pins are sampled by its driver. Only the worker's thread calls this.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

from ..buses.protocols import Hardware, WatchedInput
from ..buses.system import explain
from ..chips.driver import Caution, PinSample
from ..entities import Reading
from ..errors import HardwareError
from ..lights.fade import INSTANT_S
from ..schema.inputs import Input, InputType
from ..simulation.hardware import SimulatedHardware
from .debounce import Button, ButtonEvent, Debouncer

_REOPEN_S = 5
# A chip that is silent for longer than a glitch may have lost power, which pulls its pins low as a
# press does. After the second of these times, its pins are not known.
_GLITCH_S, _LOST_AFTER_S = 0.1, 1
_CANNOT_READ = "The input {input} cannot be read. {reason} The lights work on without it."


class Inputs:
    """`tick` brings `readings` up to date, and gathers what has happened for `take`."""

    def __init__(self, inputs: Mapping[str, Input]) -> None:
        self._inputs = inputs
        self._levels = {key: Debouncer(wired.debounce_s) for key, wired in inputs.items()}
        self._buttons = {
            key: Button(key) for key, wired in inputs.items() if wired.type is InputType.BUTTON
        }
        self._on_chip = {key: wired for key, wired in inputs.items() if wired.gpio is None}
        self._lines: dict[str, WatchedInput] = {}
        self._hardware: Hardware | None = None
        self._wake: Callable[[], None] = lambda: None
        self._has_edges = False
        self._open_at = self._silent_since = math.inf
        self._is_lost = False
        self._cautions: dict[str, Caution] = {}
        self._has_settled = False
        self._went_on: list[str] = []
        self._events: list[ButtonEvent] = []
        self.readings = dict.fromkeys(inputs, Reading())

    def __bool__(self) -> bool:
        return bool(self._inputs)

    def inherit(self, earlier: "Inputs") -> None:
        """Go on with the levels and the presses of the inputs that have not changed."""
        went_on, events = earlier.take()
        self._went_on = went_on
        self._events = [event for event in events if event.entity_id in self._buttons]
        for key, wired in self._inputs.items():
            if earlier._inputs.get(key) == wired:  # noqa: SLF001
                self._levels[key], self.readings[key] = earlier._levels[key], earlier.readings[key]  # noqa: SLF001
                if key in self._buttons:
                    self._buttons[key] = earlier._buttons[key]  # noqa: SLF001

    def attach(self, hardware: Hardware, wake: Callable[[], None]) -> None:
        """Have the next `tick` claim the lines. `wake` is called on another thread at an edge."""
        self._hardware, self._wake, self._open_at = hardware, wake, -math.inf

    def close(self) -> None:
        """Give the lines back."""
        self._open_at = math.inf
        while self._lines:
            with suppress(OSError):
                self._lines.popitem()[1].close()

    def is_on(self, input_id: str) -> bool | None:
        """Return an input's steady level, or None if that is not known."""
        return self._levels[input_id].on

    def simulate(self, input_id: str, on: bool | None) -> None:
        """Work a simulated input's wire. None turns it over."""
        wired = self._inputs[input_id]
        on = not self.is_on(input_id) if on is None else on
        if isinstance(self._hardware, SimulatedHardware):
            self._hardware.simulate_input(wired, high=on != wired.on_while_low)

    def _heard(self) -> None:
        self._has_edges = True
        self._wake()

    @property
    def due(self) -> float:
        """When `tick` next has work, unless an edge comes."""
        if self._has_settled:
            return -math.inf
        # A chip's pin counts only when a sample bears it out.
        levels = (self._levels[key].due for key in self._lines)
        return min(
            self._open_at, self._lost_at, *levels, *(button.due for button in self._visible_buttons)
        )

    @property
    def _lost_at(self) -> float:
        return math.inf if self._is_lost else self._silent_since + _LOST_AFTER_S

    @property
    def _visible_buttons(self) -> Iterator[Button]:
        """The buttons that are seen. A press of another must not grow into a hold."""
        unseen = self._on_chip if self._silent_since < math.inf else ()
        return (button for key, button in self._buttons.items() if key not in unseen)

    def tick(self, now: float) -> None:
        """Take the GPIOs' edges, and let time pass."""
        if now >= self._open_at - INSTANT_S:
            self._open_lines(now)
        has_edges, self._has_edges = self._has_edges, False
        for key, line in list(self._lines.items()):
            # An edge may be there before its thread has said so.
            if has_edges or self._levels[key].due < math.inf:
                self._read_edges(key, line, now)
        if now >= self._lost_at - INSTANT_S:
            self._is_lost = True
            for key in self._on_chip:
                self._lose(key)
        for button in self._visible_buttons:
            self._events += button.tick(now)

    def _open_lines(self, now: float) -> None:
        self._open_at = math.inf
        for key, wired in self._inputs.items():
            if self._hardware and wired.gpio is not None and key not in self._lines:
                try:
                    line = self._lines[key] = self._hardware.watch_input(wired, self._heard)
                    self._levels[key].note(line.read() != wired.on_while_low, now)
                    self._cautions.pop(key, None)
                except (OSError, HardwareError) as error:
                    self._fail(key, error, now)

    def _read_edges(self, key: str, line: WatchedInput, now: float) -> None:
        try:
            edges = line.changes()
        except OSError as error:
            self._fail(key, error, now)
            return
        for at, high in edges:
            self._settle(key, at)
            self._levels[key].note(high != self._inputs[key].on_while_low, at)
        self._settle(key, now)

    def _fail(self, key: str, error: OSError | HardwareError, now: float) -> None:
        if line := self._lines.pop(key, None):
            with suppress(OSError):
                line.close()
        if isinstance(error, OSError):
            error = explain(error, f"GPIO {self._inputs[key].gpio}")
        details = {"input": key, "reason": str(error)}
        self._cautions[key] = Caution("input_unreadable", _CANNOT_READ, details)
        self._open_at = now + _REOPEN_S
        self._lose(key)

    def sample(self, sample: PinSample) -> None:
        """Take one reading of the chip's pins, or the news that they could not be read."""
        at, levels = sample
        if levels is None:
            self._silent_since = min(self._silent_since, at)
            for key in self._on_chip:
                self._levels[key].note(None, at)
            return
        had_gap = at - self._silent_since > _GLITCH_S
        self._silent_since, self._is_lost = math.inf, False
        for key, wired in self._on_chip.items():
            level, button = self._levels[key], self._buttons.get(key)
            if had_gap and button and not button.is_held:
                button.abandon()
            level.note(levels[wired.channel or 0] != wired.on_while_low, at)
            # A plain sensor is known from the first write on, as the chip's other sensors are.
            is_first = level.on is None and wired.type is InputType.BINARY
            self._settle(key, level.due if is_first else at)

    def _settle(self, key: str, now: float) -> None:
        level = self._levels[key]
        before = level.on
        if (at := level.settle(now)) is None:
            return
        self.readings[key], self._has_settled = Reading(level.on), True
        button = self._buttons.get(key)
        # A button that is found down was not pressed just now. It may be stuck, or wired wrongly.
        if button and before is None:
            return
        if level.on:
            self._went_on.append(key)
        if button:
            self._events += button.press(at) if level.on else button.release(at)

    def _lose(self, key: str) -> None:
        self._levels[key], self.readings[key] = Debouncer(self._inputs[key].debounce_s), Reading()
        if button := self._buttons.get(key):
            self._events += button.abandon()

    def take(self) -> tuple[list[str], list[ButtonEvent]]:
        """Return the inputs that went on since the last call, and the buttons' events."""
        taken = self._went_on, self._events
        self._went_on, self._events, self._has_settled = [], [], False
        return taken

    def cautions(self) -> Iterator[Caution]:
        """Yield a caution for each line that cannot be had."""
        yield from self._cautions.values()
