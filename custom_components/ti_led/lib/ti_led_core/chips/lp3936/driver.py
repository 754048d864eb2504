"""The LP3936: two white groups, an RGB block, a boost converter and an ADC, on I2C or SPI."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Self

from ...buses.protocols import Hardware
from ...clock import Clock
from ...entities import Reading
from ...lights.model import LightType
from ...lights.plan import AnimationGroup, Plan
from ...schema import wiring
from ...schema.kinds import Choice, Flag, ListOf, NumberChoice, Real
from ...schema.table import Setting, Values
from ..driver import POWER_CHECK_S, Caution, Layout, Output
from ..register_chip import CHECK_IDENTITY, RESET, RegisterChip
from . import ambient
from .registers import (
    ADDRESSES,
    BOOST_VOLTS,
    CANARIES,
    DEFAULTS,
    WRITABLE_BITS,
    Control,
    Enables,
    I2cRegisters,
    MicroWire,
    Register,
    SpiRegisters,
    boost_code,
)
from .rgb import ALWAYS_ON, BLUE, CYCLES_S, FULL_DUTY, GREEN, RED, RGB_CHANNELS, RgbTimers, Timing

MAIN, SUB = 0, 1
_COLOR_REGISTERS = {
    RED: (Register.RED_ON, Register.RED_OFF, Register.RED_SLOPE_DUTY),
    GREEN: (Register.GREEN_ON, Register.GREEN_OFF, Register.GREEN_SLOPE_DUTY),
    BLUE: (Register.BLUE_ON, Register.BLUE_OFF, Register.BLUE_SLOPE_DUTY),
}
_SWITCHES = {RED: Control.RED_SWITCH, GREEN: Control.GREEN_SWITCH, BLUE: Control.BLUE_SWITCH}
_EXTERNAL_PWM_BITS = {"red": 0x10, "green": 0x08, "blue": 0x04, "main": 0x02, "sub": 0x01}
_WHITE_STEP_MA = 0.1
_START_UP_S = 0.03
# The data sheet gives only typical times, 120 ms and 294 ms, on an oscillator that is 6 % loose.
ADC_START_UP_S = 0.2
ADC_AVERAGING_S = 0.4

WHITE_CURRENT_MA = Setting[float]("white_current_ma", Real(0.1, 25.5, "mA"), 20)
SPLIT_RGB = Setting("split_rgb", Flag(), default=False)
BOOST = Setting("boost", Flag(), default=True, advanced=True)
BOOST_VOLTAGE = Setting("boost_voltage", NumberChoice(BOOST_VOLTS, "V"), 4.55, advanced=True)
PFM = Setting("pfm", Flag(), default=False, advanced=True)
RGB_EN = Setting[Sequence[str]](
    "rgb_en", ListOf(Choice(tuple(_EXTERNAL_PWM_BITS))), (), advanced=True
)
FLASH_MODE = Setting("flash_mode", Flag(), default=False, advanced=True)

_SINGLES = tuple(
    Output(key, name, key, (channel,))
    for key, name, channel in (
        ("main", "Main backlight", MAIN),
        ("sub", "Sub backlight", SUB),
        ("red", "Red", RED),
        ("green", "Green", GREEN),
        ("blue", "Blue", BLUE),
    )
)
_RGB = Output("rgb", "RGB", "rgb", RGB_CHANNELS, LightType.RGB)
_FLASH_CAUTION = Caution(
    "flash_mode",
    "Flash mode triples the RGB LEDs' mean current. Check their rating, and keep the boost "
    "converter's whole load under 250 mA.",
)


class Lp3936(RegisterChip):
    """Writes the registers that differ, one a transfer."""

    SETTINGS = (
        wiring.I2C_BUS,
        wiring.address(ADDRESSES),
        wiring.SPI,
        # Near 1 MHz a Pi 4 can raise chip select before the last clock has fallen.
        replace(wiring.spi_speed(8_000_000), default=400_000),
        RESET,
        *wiring.SUPPLY,
        wiring.GPIO_CHIP,
        CHECK_IDENTITY,
        WHITE_CURRENT_MA,
        SPLIT_RGB,
        BOOST,
        BOOST_VOLTAGE,
        PFM,
        RGB_EN,
        FLASH_MODE,
        *ambient.SETTINGS,
    )

    @classmethod
    def describe(cls, values: Values) -> Layout:
        white = round(WHITE_CURRENT_MA.of(values) / _WHITE_STEP_MA)
        color = ALWAYS_ON if FLASH_MODE.of(values) else FULL_DUTY
        return Layout(
            full_steps=[white, white, color, color, color],
            singles=_SINGLES,
            combined=() if SPLIT_RGB.of(values) else (_RGB,),
            entities=ambient.entities(values),
            auto_brightness=ambient.auto_brightness(values),
            cautions=(_FLASH_CAUTION,) if FLASH_MODE.of(values) else (),
        )

    def __init__(self, values: Values, clock: Clock) -> None:
        self._on_spi = bool(wiring.SPI.of(values))
        kind = SpiRegisters if self._on_spi else I2cRegisters
        defaults = DEFAULTS if CHECK_IDENTITY.of(values) and not self._on_spi else None
        where = wiring.describe_connection(values)
        super().__init__(values, clock, kind(WRITABLE_BITS, where, defaults))
        self._lit = False
        self._ambient = ambient.Ambient(values)
        self._may_reset = True
        self._adc_valid_at = math.inf
        self._moving: set[int] = set()
        self._rgb = RgbTimers()

    def plan(self, plan: Plan) -> Collection[AnimationGroup]:
        self._moving = plan.moving
        return self._rgb.plan(plan)

    def _switches_directly(self, steps: Sequence[int]) -> bool:
        """Return whether the PWM, which the colours share, can be off: each is full or dark."""
        at_rest = self._moving.isdisjoint(RGB_CHANNELS)
        return at_rest and {*steps[RED:]} - {0} == {ALWAYS_ON}

    def shown(self, steps: Sequence[int]) -> Sequence[int]:
        if self._switches_directly(steps):
            return steps
        return [*steps[:RED], *(min(duty, FULL_DUTY) for duty in steps[RED:])]

    def inherit(self, earlier: Self) -> None:
        self._rgb.host_breaths = earlier._rgb.host_breaths

    def open(self, hardware: Hardware) -> None:
        super().open(hardware)
        bus = MicroWire(hardware.open_spi()) if self._on_spi else hardware.open_i2c()
        self._registers.bus = bus

    def reset(self) -> None:
        if self._may_reset:
            super().reset()
        # On SPI a chip that seems silent may still obey, and would blink at each reset.
        self._may_reset = not self._on_spi

    def _wanted(self, steps: Sequence[int]) -> dict[int, int]:
        """Return the registers in the order to write them: what starts something comes last."""
        values = self.values
        # A light in the dark part of an effect is still in use.
        used = [bool(step) or channel in self._moving for channel, step in enumerate(steps)]
        wanted: dict[int, int] = {
            Register.BOOST: boost_code(BOOST_VOLTAGE.of(values)),
            Register.EXTERNAL_PWM: sum(_EXTERNAL_PWM_BITS[name] for name in {*RGB_EN.of(values)}),
            Register.MAIN_CURRENT: steps[MAIN],
            Register.SUB_CURRENT: steps[SUB],
        }
        for channel, (on, off, slope_duty) in _COLOR_REGISTERS.items():
            timing = self._rgb.timings.get(channel, Timing())
            duty = min(steps[channel], FULL_DUTY)
            wanted |= {on: 0, slope_duty: timing.slope << 4 | duty, off: timing.off}
        mode: int = Control.RGB_PWM | (Control.RGB_START | Control.SWITCHES) * any(used[RED:])
        if self._switches_directly(steps):
            mode = Control.RGB_START | sum(bit for color, bit in _SWITCHES.items() if steps[color])
        wanted[Register.CONTROL] = (
            mode | CYCLES_S.index(self._rgb.cycle_s) << 4 | Control.PFM_MODE * PFM.of(values)
        )
        # The data sheet promises no reads in standby, and on SPI only a read shows a chip.
        awake = any(used) or ambient.AMBIENT.of(values) or self._on_spi
        wanted[Register.ENABLES] = (
            Enables.NSTBY * awake
            | Enables.BOOST * BOOST.of(values)
            | Enables.FLASH * FLASH_MODE.of(values)
            | Enables.AMBIENT_AVERAGING
            * (ambient.AMBIENT.of(values) and ambient.AMBIENT_AVERAGING.of(values))
            | Enables.AMBIENT_ADC * ambient.AMBIENT.of(values)
            # Both: the data sheet does not say which current is whose, and 0 mA is dark anyway.
            | Enables.WHITE_GROUPS * (used[MAIN] or used[SUB])
        )
        return wanted

    def write(self, steps: Sequence[int]) -> bool:
        self._lit = any(steps) or bool(self._moving)
        registers, wanted = self._registers, self._wanted(steps)
        if sent := not registers.held:
            registers.load()
        enables = registers.held[Register.ENABLES]
        if sent:
            registers.set_up(wanted)
            self._await_adc()
        else:
            if wanted[Register.ENABLES] != enables:
                # After an unseen reset this write would start the ADC, which needs 0.6 s.
                registers.verify([Register.ENABLES])
            if self._rgb.needs_restart:
                self._clear(Register.CONTROL, Control.RGB_START)
            sent = registers.write(wanted)
        self._rgb.needs_restart = False
        if wanted[Register.ENABLES] & ~enables & Enables.NSTBY:
            self._clock.sleep(_START_UP_S)
        return sent

    def _await_adc(self) -> None:
        averaging_s = ADC_AVERAGING_S * ambient.AMBIENT_AVERAGING.of(self.values)
        self._adc_valid_at = self._clock.now() + ADC_START_UP_S + averaging_s

    def _clear(self, register: Register, bits: int) -> None:
        self._registers.write({register: self._registers.held[register] & ~int(bits)})

    def confirm(self) -> None:
        if self._on_spi:
            self.check_power()

    @property
    def power_check_interval_s(self) -> float:
        return POWER_CHECK_S if self._lit else math.inf

    def check_power(self) -> None:
        self._registers.verify(CANARIES)

    def check(self) -> None:
        # A suspect register is written again, which may be what starts the ADC.
        rewrites_enables = Register.ENABLES in self._registers.suspects
        super().check()
        if rewrites_enables:
            self._await_adc()
        self._may_reset = True

    def poll(self) -> float:
        if not ambient.AMBIENT.of(self.values):
            return math.inf
        now, registers = self._clock.now(), self._registers
        if now < self._adc_valid_at:
            return self._adc_valid_at - now
        if Register.ENABLES in registers.suspects:
            # The ADC's code could be anything, and the automatic backlight would follow it.
            self.readings = dict.fromkeys(self.readings, Reading())
        else:
            code = registers.bus.read(Register.AMBIENT, 1)[0]
            enables = registers.bus.read(Register.ENABLES, 1)[0]
            # A chip that was reset reads 0, which is not darkness.
            if enables & ~int(Enables.OVERFLOW) != registers.held[Register.ENABLES]:
                raise self._no_answer()
            self.confirm()
            overflow = bool(enables & Enables.OVERFLOW)
            self.readings |= self._ambient.readings(code, now, overflow=overflow)
        return ambient.AMBIENT_INTERVAL.of(self.values)

    def shut_down(self) -> None:
        self._clear(Register.ENABLES, Enables.NSTBY)

    def put_out(self) -> None:
        for register in (Register.CONTROL, Register.ENABLES):
            self._registers.bus.write(register, bytes(1))
