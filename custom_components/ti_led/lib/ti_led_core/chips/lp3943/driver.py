"""The LP3943: sixteen open-drain outputs and two PWM generators, on I2C."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import ClassVar, Self

from ...buses.protocols import Hardware
from ...clock import Clock
from ...entities import Entity, Kind
from ...errors import SettingsError
from ...lights.plan import AnimationGroup, Plan
from ...schema import wiring
from ...schema.inputs import input_channels, inputs_setting
from ...schema.kinds import Channel, ListOf, Real
from ...schema.table import Setting, Values
from ..driver import POWER_CHECK_S, Caution, Layout, PinSample, numbered_outputs
from ..register_chip import CHECK_IDENTITY, RESET, RegisterChip
from .allocator import PwmAllocator
from .blinks import Drive
from .registers import ADDRESSES, BurstRegisters, Register, Selector, encode, read_levels
from .request import FULL_ON

# Each chip narrows these to its own pins, through `settings_for`.
OUTPUTS, INVERTED = _PIN_LISTS = tuple(
    Setting[Sequence[int]](key, ListOf(Channel(0, 0)), ()) for key in ("outputs", "inverted")
)
# With the usual debounce, three reads in a row must agree, and a press of 50 ms always has three.
INPUT_INTERVAL = Setting("input_interval", Real(0.01, 3600, "s"), 0.015)
LED_CURRENT_MA = Setting("led_current_ma", Real(0.1, 1000, "mA"), None)
_PIN_LIMIT_MA = 25


def settings_for(pins: int) -> tuple[Setting[object], ...]:
    """Return the settings of a chip with so many pins."""
    return (
        wiring.I2C_BUS,
        wiring.address(ADDRESSES),
        RESET,
        *wiring.SUPPLY,
        wiring.GPIO_CHIP,
        CHECK_IDENTITY,
        inputs_setting(pins),
        *(replace(setting, kind=ListOf(Channel(0, pins - 1))) for setting in _PIN_LISTS),
        INPUT_INTERVAL,
        LED_CURRENT_MA,
    )


def sinking_while_off(values: Values) -> frozenset[int]:
    """Return the pins of the inverted lights and outputs, which are on whenever they are let go."""
    return frozenset(INVERTED.of(values)) - {*input_channels(values)}


def _inverted_lights(values: Values) -> frozenset[int]:
    return sinking_while_off(values) - {*OUTPUTS.of(values)}


class Lp3943(RegisterChip):
    """Sends the registers that differ in one burst."""

    PINS: ClassVar[int] = 16
    OSCILLATOR_HZ: ClassVar[int] = 160
    # What each set of pins may sink together.
    CURRENT_LIMITS_MA: ClassVar[Sequence[tuple[range, int]]] = (
        (range(16), 200),
        (range(8), 100),
        (range(8, 16), 100),
    )
    SETTINGS = settings_for(PINS)

    @classmethod
    def describe(cls, values: Values) -> Layout:
        inputs, entities = input_channels(values), dict[int, Entity]()
        for pin in OUTPUTS.of(values):
            if pin in entities or pin in inputs:
                other = f", also by the input {inputs[pin].id}" if pin in inputs else ""
                also = f"inputs.{inputs[pin].id}.channel" if pin in inputs else OUTPUTS.key
                message = f"channel {pin} is used twice{other}; remove one"
                raise SettingsError(message, [OUTPUTS.key], "used_twice", also=also)
            entities[pin] = Entity(
                id=f"pin{pin}", kind=Kind.SWITCH, name=f"Pin {pin}", name_key="pin", channel=pin
            )
        return Layout(
            full_steps=[FULL_ON] * cls.PINS,
            singles=numbered_outputs(sorted({*range(cls.PINS)} - {*entities, *inputs})),
            entities=list(entities.values()),
            cautions=tuple(cls._current_cautions(values)),
        )

    @classmethod
    def _current_cautions(cls, values: Values) -> Iterator[Caution]:
        current_ma = LED_CURRENT_MA.of(values) or 0
        sinking = {*range(cls.PINS)} - {*input_channels(values)} - _inverted_lights(values)
        loads = [("each channel", current_ma if sinking else 0, _PIN_LIMIT_MA)]
        for pins, limit_ma in cls.CURRENT_LIMITS_MA:
            name = f"LED{pins[0]}-LED{pins[-1]}"
            loads.append((name, current_ma * len(sinking.intersection(pins)), limit_ma))
        if over := [f"{name}: {ma:g} mA > {limit} mA" for name, ma, limit in loads if ma > limit]:
            yield Caution(
                "over_current",
                "With every LED on, the wiring passes more than the chip may ({loads}). "
                "Use larger resistors or fewer LEDs.",
                {"loads": "; ".join(over)},
            )

    def __init__(self, values: Values, clock: Clock) -> None:
        where = wiring.describe_connection(values)
        registers = BurstRegisters(self.PINS, where, check_identity=CHECK_IDENTITY.of(values))
        super().__init__(values, clock, registers)
        self._allocator = PwmAllocator(self.PINS, self.OSCILLATOR_HZ, _inverted_lights(values))
        self._switched: dict[int, Drive] = {}
        self._encoded: dict[int, int] = {}
        self._inputs = input_channels(values)
        self._levels: dict[int, bool] = {}
        self._unsteady_until = -math.inf

    def plan(self, plan: Plan) -> Collection[AnimationGroup]:
        in_chip = self._allocator.plan(plan)
        self.substitutes = self._allocator.substitutes
        return in_chip

    def inherit(self, earlier: Self) -> None:
        if earlier._allocator.inverted == self._allocator.inverted:
            self._allocator = earlier._allocator

    def shown(self, steps: Sequence[int]) -> Sequence[int]:  # noqa: ARG002 - the allocator has them
        return self._allocator.shown

    def set_control(self, entity: Entity, value: int) -> None:
        if (pin := entity.channel) is not None:
            sinks = bool(value) != (pin in INVERTED.of(self.values))
            self._switched[pin] = Drive(0, FULL_ON if sinks else 0)

    def open(self, hardware: Hardware) -> None:
        super().open(hardware)
        self._registers.bus = hardware.open_i2c()

    def reset(self) -> None:
        # A reset would turn these on, and a silent chip could not turn them off again.
        if not sinking_while_off(self.values):
            super().reset()

    def write(self, steps: Sequence[int]) -> bool:
        registers = self._registers
        drives = [
            self._switched.get(pin, drive)
            for pin, drive in enumerate(self._allocator.drives(steps))
        ]
        if fresh := not registers.held:
            registers.load()
        # After a fault the generators keep their places, which a misread could otherwise swap.
        self._encoded = encode(drives, self._encoded or registers.held)
        if fresh:
            registers.set_up(self._encoded)
        return fresh or registers.write(self._encoded)

    @property
    def power_check_interval_s(self) -> float:
        # A chip that lets all its pins go looks the same after a reset.
        sinks = any(value for register, value in self._encoded.items() if register >= Register.LS0)
        return POWER_CHECK_S if sinks else math.inf

    def check_power(self) -> None:
        self._registers.verify(self._encoded)

    def put_out(self) -> None:
        # Packed here once more, since the bug may be in the packing that `write` uses.
        selectors = sum(Selector.ON << 2 * pin for pin in sinking_while_off(self.values))
        for offset, value in enumerate(selectors.to_bytes(self.PINS // 4, "little")):
            self._registers.bus.write(Register.LS0 + offset, bytes([value]))

    def forget(self) -> None:
        super().forget()
        if self._inputs:
            self._levels = {}
            self.samples.append(PinSample(self._clock.now(), None))

    def poll(self) -> float:
        if not self._inputs:
            return math.inf
        bits, now = read_levels(self._registers.bus, self._inputs), self._clock.now()
        levels = {pin: bool(bits >> pin & 1) for pin in self._inputs}
        self.samples.append(PinSample(now, levels))
        for pin, wired in self._inputs.items():
            if levels[pin] != self._levels.get(pin):
                self._unsteady_until = max(self._unsteady_until, now + wired.debounce_s)
        self._levels, interval_s = levels, INPUT_INTERVAL.of(self.values)
        # A change is borne out quickly, however seldom the pins are read at rest.
        return min(interval_s, INPUT_INTERVAL.default) if now < self._unsteady_until else interval_s
