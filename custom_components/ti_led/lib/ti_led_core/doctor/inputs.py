"""The last steps, which show the sensors and buttons while a person works them.

The report numbers them: N1 gives each input's first level, N2 each change, and N3 the counts.
"""

from collections.abc import Collection, Generator, Iterator
from contextlib import ExitStack, closing

from ..buses.protocols import WatchedInput
from ..running.debounce import Debouncer
from ..schema.inputs import Input, InputType
from .findings import InputState, Question
from .procedure import Interaction, Procedure
from .texts import QUESTIONS

# Long enough to walk to the far end of the stairs.
_WATCH_S = 60
_UNATTENDED_S = 2
# It ends early once every input has changed and changed back, and all have been still this long.
_STILL_S = 4
_READ_EVERY_S = 0.015
# It hands back at least this often, so that a dialog can be closed.
_SHOW_EVERY_S = 1
# A light sensor's debounce may be minutes, for which nobody would wait.
_LONGEST_DEBOUNCE_S = 0.5
# The edges that one change may bring. Most of a bounce falls between two reads of a chip's pin.
_EDGES_ON_GPIO, _EDGES_ON_CHIP = 20, 3
_STRAY_EDGES, _MOST_CHANGES = 10, 100


class _Trace:
    """What one input does during one watch."""

    def __init__(self, wired: Input, line: WatchedInput | None, *, high: bool, now: float) -> None:
        self.wired, self.line = wired, line
        self.pin = f"GPIO {wired.gpio}" if line else f"LED{wired.channel}"
        self.edges = self.changes = 0
        self._raw = high
        self._level = Debouncer(min(wired.debounce_s, _LONGEST_DEBOUNCE_S))
        self._level.note(high, now)
        self._level.settle(self._level.due)

    def follow(self, pins: int, now: float) -> Iterator[InputState]:
        """Take a GPIO's new edges, or a reading of the chip's pins, and yield each change."""
        levels = self.line.changes() if self.line else [(now, _is_high(self.wired, pins))]
        for at, high in levels:
            if self.line:
                yield from self._settle(at)
            # The kernel may give a short spike one edge, with the level after it.
            self.edges += bool(self.line) or high != self._raw
            self._raw = high
            self._level.note(high, at)
        yield from self._settle(now)

    def _settle(self, now: float) -> Iterator[InputState]:
        if self._level.settle(now) is not None:
            self.changes += 1
            yield self.state

    @property
    def is_on(self) -> bool:
        return self._level.on != self.wired.on_while_low

    @property
    def is_back(self) -> bool:
        # A motion sensor stays on for a while, and would until then seem to be inverted.
        return self.changes > 0 and self.changes % 2 == 0

    @property
    def chatters(self) -> bool:
        # One more change may be on its way.
        bounce = (self.changes + 1) * (_EDGES_ON_GPIO if self.line else _EDGES_ON_CHIP)
        return self.edges > bounce + _STRAY_EDGES or self.changes > _MOST_CHANGES

    @property
    def state(self) -> InputState:
        off_and_on = (
            ("released", "pressed") if self.wired.type is InputType.BUTTON else ("off", "on")
        )
        level = "high" if self._level.on else "low"
        name = self.wired.name or self.wired.id
        return InputState(name, self.pin, level, off_and_on[self.is_on], self.changes)


def _is_high(wired: Input, pins: int) -> bool:
    return bool(pins >> (wired.channel or 0) & 1)


class InputCheck:
    """Follows a chip's own steps, which have left its LEDs dark and its bus open."""

    def __init__(self, procedure: Procedure) -> None:
        self._procedure, self._record = procedure, procedure.record
        self._bench, self._now = procedure.bench, procedure.bench.clock.now
        self._inputs = [
            wired
            for wired in procedure.settings.inputs.values()
            if wired.gpio is not None or procedure.can_read_pins
        ]
        self._traces: list[_Trace] = []

    def run(self) -> Interaction[None]:
        """Watch the inputs, and fail for one that chatters, is dead or is the wrong way round."""
        procedure = self._procedure
        if len(self._inputs) < len(procedure.settings.inputs):
            procedure.cannot_tell("inputs")
        if not self._inputs:
            return
        if procedure.attended and (yield from procedure.ask("work_inputs")) == "start":
            yield from self._watch_and_ask()
        else:
            list(self._watch(_UNATTENDED_S))
            procedure.cannot_tell("inputs")

    def _watch_and_ask(self) -> Interaction[None]:
        changed: set[str] = set()
        answer = "again"
        while answer == "again":
            with closing(self._watch(_WATCH_S)) as watch:
                for _ in watch:
                    yield self._question("watching_inputs")
            changed |= {trace.pin for trace in self._traces if trace.changes}
            still = [trace for trace in self._traces if trace.pin not in changed]
            answer = yield self._question("inputs_worked" if still else "inputs_right", still)
        if still and answer == "yes":
            # Each kind has its own advice, and a verdict has room for one.
            off = [trace for trace in still if not trace.is_on]
            raise self._fault("input_stays_off" if off else "input_stays_on", off or still)
        if still:
            self._procedure.cannot_tell("inputs")
        elif answer == "no":
            raise self._procedure.fault("input_inverted", "inverted")

    def _watch(self, seconds: float) -> Generator[None, None, None]:
        """Yield whenever there is something to show, and fail for an input that chatters."""
        with ExitStack() as lines:
            self._traces = traces = [self._open(wired, lines) for wired in self._inputs]
            for trace in traces:
                self._record.note("N1", trace.state.say())
            began = changed_at = show_at = now = self._now()
            while now < began + seconds and not any(trace.chatters for trace in traces):
                if now > changed_at + _STILL_S and all(trace.is_back for trace in traces):
                    break
                if now >= show_at:
                    yield
                    show_at = now + _SHOW_EVERY_S
                self._bench.wait(_READ_EVERY_S)
                pins, now = self._read_pins(), self._now()
                for trace in traces:
                    for state in trace.follow(pins, now):
                        self._record.note("N2", state.say())
                        changed_at = show_at = now
        counts = (f"{trace.pin} {trace.changes} of {trace.edges}" for trace in traces)
        self._record.note("N3", f"Edges that counted as a change: {', '.join(counts)}")
        if chattering := [trace for trace in traces if trace.chatters]:
            raise self._fault("input_chatters", chattering)

    def _open(self, wired: Input, lines: ExitStack) -> _Trace:
        if wired.gpio is None:
            return _Trace(wired, None, high=_is_high(wired, self._read_pins()), now=self._now())
        line = self._procedure.hardware.watch_input(wired, lambda: None)
        lines.callback(line.close)
        # The pull resistor needs a moment to charge a long wire, and that is no change.
        self._bench.wait(_READ_EVERY_S)
        line.changes()
        return _Trace(wired, line, high=line.read(), now=self._now())

    def _read_pins(self) -> int:
        on_chip = any(wired.gpio is None for wired in self._inputs)
        return self._procedure.read_pins() if on_chip else 0

    def _question(self, key: str, about: Collection[_Trace] = ()) -> Question:
        details = {"pins": ", ".join(trace.pin for trace in about)}
        states = tuple(trace.state for trace in self._traces)
        return Question(key, QUESTIONS[key][1], details, inputs=states)

    def _fault(self, key: str, traces: Collection[_Trace]) -> Exception:
        pins = [trace.pin for trace in traces]
        return self._procedure.fault(key, *pins, pins=", ".join(pins))
