"""What every chip's driver provides."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple, Self

from ..buses.protocols import Hardware
from ..buses.supply import SWITCH_S
from ..clock import Clock
from ..entities import Entity, Reading
from ..errors import Fault, HardwareError
from ..lights.auto_brightness import AutoBrightnessRule
from ..lights.model import LightType
from ..lights.plan import AnimationGroup, Plan
from ..schema.table import Setting, Values
from ..schema.wiring import describe_connection

# A chip that lost power is then right again within half a second.
POWER_CHECK_S = 0.25


@dataclass(frozen=True, slots=True)
class Output:
    """A light that a chip has without the user defining it."""

    id: str
    name: str
    name_key: str | None
    channels: tuple[int, ...]
    type: LightType = LightType.MONO


@dataclass(frozen=True)
class Caution:
    """Settings that can harm the hardware, or trouble that leaves lights on."""

    key: str
    template: str
    details: Mapping[str, str] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.template.format(**self.details)


@dataclass(frozen=True, kw_only=True)
class Layout:
    """What a chip with certain settings offers."""

    # Each channel's steps at full output.
    full_steps: Sequence[int]
    # A light for each channel that may be one, and the lights that stand in for several of them.
    singles: Sequence[Output]
    combined: Sequence[Output] = ()
    entities: Sequence[Entity] = ()
    auto_brightness: tuple[AutoBrightnessRule, ...] = ()
    cautions: tuple[Caution, ...] = ()
    # One channel's current at full output, where the settings tell it.
    full_current_ma: float | None = None


def numbered_outputs(channels: Iterable[int]) -> list[Output]:
    """Return the lights ch0, ch1 and so on."""
    return [Output(f"ch{number}", f"Channel {number}", "channel", (number,)) for number in channels]


class PinSample(NamedTuple):
    """One reading of the input pins: whether each is high. None says that none is seen."""

    at: float
    levels: Mapping[int, bool] | None


class Driver(ABC):
    """One chip or chain. A single thread calls it.

    `plan` and `set_control` only take note. The methods from `open` on use the wires, and raise
    OSError or HardwareError; `forget` then follows, and the next `write` sets up the chip afresh.
    """

    SETTINGS: ClassVar[tuple[Setting[object], ...]]
    # The chip has no select input.
    OWN_BUS: ClassVar[bool] = False
    # Not a round number, or every check could fall in the dark half of a blink.
    CHECK_INTERVAL_S: ClassVar[float] = 1.93

    def __init__(self, values: Values, clock: Clock) -> None:
        self.values = values
        self._clock = clock
        self._where = describe_connection(values)
        # The latest state of the sensors, by entity ID.
        self.readings: dict[str, Reading] = {}
        # What `poll` and `forget` have learnt of the input pins, until the worker takes it.
        self.samples: list[PinSample] = []
        # The steps given to resting channels that cannot have what they want.
        self.substitutes: dict[int, int] = {}
        # The share of its current that dot correction leaves a channel, where one was set.
        self.trims: dict[int, float] = {}
        # What the user should know of a chip that works all the same, by the caution's key.
        self.cautions: dict[str, Caution] = {}

    @classmethod
    @abstractmethod
    def describe(cls, values: Values) -> Layout:
        """Return what the chip offers, or raise SettingsError for settings that do not agree."""

    @abstractmethod
    def plan(self, plan: Plan) -> Collection[AnimationGroup]:
        """Learn which lights move, and return the animations that the chip will time itself."""

    def inherit(self, earlier: Self) -> None:  # noqa: B027 - optional
        """Before the first plan, take over what the driver under earlier settings had decided."""

    def shown(self, steps: Sequence[int]) -> Sequence[int]:
        """Return the steps that the outputs have, given the last frame. Any thread may ask."""
        return steps

    def set_control(self, entity: Entity, value: int) -> None:  # noqa: B027 - optional
        """Take a switch's or number's new value, for the next `write`."""

    @abstractmethod
    def forget(self) -> None:
        """Stop assuming anything about what the chip holds."""

    @abstractmethod
    def diagnostics(self) -> dict[str, object]:
        """Return the registers or the last packets."""

    @abstractmethod
    def open(self, hardware: Hardware) -> None:
        """Claim the wires, and leave the LEDs as they are."""

    def reset(self) -> None:  # noqa: B027 - optional
        """Pulse the reset pin of a chip that has stopped answering, if it has one."""

    @abstractmethod
    def write(self, steps: Sequence[int]) -> bool:
        """Make the outputs show a frame. Return False if they did already, and nothing was sent."""

    def rewrite(self) -> None:
        """Answer a command that changed nothing. People repeat one when the LEDs are wrong."""
        self.check()

    def confirm(self) -> None:  # noqa: B027 - optional
        """Make sure that the last write arrived, on a bus that does not acknowledge."""

    @abstractmethod
    def check(self) -> None:
        """Make sure that the chip still holds what it was given, and update the fault sensors."""

    def check_thoroughly(self) -> None:
        """Do as `check` does, for a caller who wants the sensors right at once."""
        self.check()

    @property
    def power_check_interval_s(self) -> float:
        """How often `check_power` is of use now."""
        return math.inf

    def check_power(self) -> None:  # noqa: B027 - optional
        """Do the least of `check` that shows a power cut, without disturbing the LEDs."""

    def poll(self) -> float:
        """Read the inputs, and return the seconds until they are due again."""
        return math.inf

    def shut_down(self) -> None:  # noqa: B027 - optional
        """After a dark frame, stop whatever else keeps running."""

    def put_out(self) -> None:  # noqa: B027 - optional
        """Put the LEDs out with none of the code of `plan` and `write`, after a bug in those."""

    def power_down(self) -> bool:
        """Act on the supply pin being off. Return True to be left alone until it is on again."""
        return False

    def await_power(self) -> bool:
        """Give a supply that was just switched on a moment. Return whether to try a frame now."""
        self._clock.sleep(SWITCH_S)
        return True

    def darken_blindly(self, hardware: Hardware, *, any_length: bool = True) -> None:  # noqa: B027
        """Put the LEDs out by all means that need no answer. No wire is open yet."""

    def _no_answer(self) -> HardwareError:
        return HardwareError(Fault.NO_ANSWER, where=self._where)
