"""What the steps for every chip share.

A step is a generator, which yields each question and is sent its answer. So no thread waits for
a person, and closing the generator ends the examination wherever it is.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Generator, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import ClassVar, TypeVar

from ..buses.supply import ZEROS_EVERY_S, Supply
from ..errors import HardwareError
from ..schema import wiring
from ..settings import DeviceSettings
from ..settings.ceilings import channel_limits, shares_together
from ..settings.device import MAX_CURRENT
from .bench import Bench
from .findings import FaultFoundError, Question, Record, Verdict
from .texts import QUESTIONS

_T = TypeVar("_T")
# Yields questions, is sent their answers, and returns a result.
Interaction = Generator[Question, str, _T]

# How long one LED is shown, and about how long all of them take in turn.
SHOW_S = 1
_ROUND_S = 8
_TURN_S = (0.08, 0.5)
_SUPPLY_DRAINS_S = 0.5


@dataclass(eq=False)
class Procedure(ABC):
    """One chip's examination."""

    # The keys of the inferences that it can test.
    INFERENCES: ClassVar[tuple[str, ...]]

    settings: DeviceSettings
    bench: Bench
    record: Record
    attended: bool

    def __post_init__(self) -> None:
        self.values = self.settings.values
        self.hardware = self.bench.hardware(self.values)
        self.lines = wiring.lines(self.values)
        # Of the channels that are examined. An unused one is neither lit nor asked about.
        self.limits = {
            channel: limit
            for channel, limit in channel_limits(self.settings).items()
            if channel not in self.settings.unused_channels
        }
        # What has been shown to work, or is not there, and so is no suspect.
        self.ruled_out: set[str] = set()
        self.supply = Supply(self.values, self.hardware, self.bench.clock)
        self.record.inferences = dict.fromkeys(self.INFERENCES)

    @abstractmethod
    def run(self) -> Interaction[None]:
        """Go through the steps, and raise FaultFoundError at the first that fails."""

    @abstractmethod
    def _darken(self) -> None:
        """Put the LEDs out by whatever wires are open."""

    @property
    def can_read_pins(self) -> bool:
        """Whether the chip has pins to read, and has shown itself to be of our kind."""
        return False

    def read_pins(self) -> int:
        """Return the levels of the chip's pins, a bit for each."""
        raise NotImplementedError

    def finish(self) -> None:
        """Leave the LEDs dark, and release the wires."""
        for step in (self._darken, self._cut_supply):
            with suppress(OSError, HardwareError):
                step()
        self.hardware.close()

    def limits_together(self, channels: Collection[int]) -> dict[int, float]:
        """Return the share of its full output that each channel may have while these are lit."""
        lit, most_ma = shares_together(self.settings, channels), MAX_CURRENT.of(self.values)
        full_ma = len(lit) * (self.settings.layout.full_current_ma or 0)
        budget = most_ma / full_ma if most_ma and full_ma else 1
        return {
            channel: min(self.limits[channel] * share, budget) for channel, share in lit.items()
        }

    def _cut_supply(self) -> None:
        if self.supply.wired:
            self.supply.switch(on=False)

    def switch_supply(self, *, on: bool) -> None:
        """Drive the supply pin, if there is one, and wait until the supply has followed it."""
        if not self.supply.wired or self.supply.on == on:
            return
        self.supply.switch(on=on)
        clock = self.bench.clock
        if not on:
            clock.sleep(_SUPPLY_DRAINS_S)
        while clock.now() < self.supply.steady_at and self.while_supply_rises():
            clock.sleep(ZEROS_EVERY_S)

    def while_supply_rises(self) -> bool:
        """Keep a chip that may be powering up dark, and return whether to go on waiting."""
        return True

    def supply_powers_chip(self) -> Interaction[bool]:
        """Ask whether the supply that the supply pin switches also powers the chip."""
        return (yield from self.ask("shared_supply", line=self.lines["supply"])) == "yes"

    def ask(self, key: str, **details: object) -> Interaction[str]:
        """Return a person's answer."""
        return (yield Question(key, QUESTIONS[key][1], _texts(details)))

    def show_and_ask(
        self, show: Callable[[], object], key: str, **details: object
    ) -> Interaction[str]:
        """Show something as often as the person wishes, and return what they saw."""
        answer = "again"
        while answer == "again":
            show()
            answer = yield from self.ask(key, **details)
        return answer

    def fault(self, key: str, *suspects: str, **details: object) -> FaultFoundError:
        """Return a failure, with those of its possible causes that are not ruled out."""
        left = tuple(suspect for suspect in suspects if suspect not in self.ruled_out)
        return FaultFoundError(Verdict(key, left or suspects[:1], _texts(details)))

    def cannot_tell(self, *keys: str) -> None:
        """Note what could not be checked."""
        self.record.untold += [key for key in keys if key not in self.record.untold]

    def note_inference(self, inference: str, holds: object) -> None:
        """Note that this board has confirmed or refuted one of the manual's inferences."""
        self.record.inferences[inference] = bool(holds)

    @staticmethod
    def turn_s(turns: Collection[object]) -> float:
        """Return how long each of so many LEDs is lit, as they glow one after another."""
        return min(max(_ROUND_S / (len(turns) or 1), _TURN_S[0]), _TURN_S[1])


def _texts(details: dict[str, object]) -> dict[str, str]:
    return {key: str(value) for key, value in details.items()}


def runs_of(numbers: Iterable[int]) -> Sequence[range]:
    """Return numbers as the fewest ranges."""
    runs: list[range] = []
    for number in sorted(numbers):
        start = runs.pop().start if runs and runs[-1].stop == number else number
        runs.append(range(start, number + 1))
    return runs


def name_pins(prefix: str, numbers: Iterable[int]) -> str:
    """Name numbered pins, as in "OUT1, OUT4-OUT15"."""
    ends = (dict.fromkeys((run[0], run[-1])) for run in runs_of(numbers))
    return ", ".join("-".join(f"{prefix}{number}" for number in pair) for pair in ends)
