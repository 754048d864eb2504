"""The LP3936's steps, on I2C and on SPI."""

from functools import partial

from ..buses.protocols import I2c
from ..chips.lp3936 import registers
from ..chips.lp3936.driver import ADC_AVERAGING_S, ADC_START_UP_S, BOOST, BOOST_VOLTAGE, MAIN, SUB
from ..chips.lp3936.registers import Control, Enables, MicroWire, Register, boost_code
from ..chips.lp3936.rgb import BLUE, GREEN, RED
from ..schema import wiring
from .procedure import SHOW_S, Interaction
from .register_chip import RegisterProcedure

# Each channel's register, and its dim value: 1 mA for white, and 1/15 for a colour.
_DIM = {
    MAIN: (Register.MAIN_CURRENT, 10),
    SUB: (Register.SUB_CURRENT, 10),
    RED: (Register.RED_SLOPE_DUTY, 1),
    GREEN: (Register.GREEN_SLOPE_DUTY, 1),
    BLUE: (Register.BLUE_SLOPE_DUTY, 1),
}
_COLOR_PINS = {RED: "ROUT", GREEN: "GOUT", BLUE: "BOUT"}
_TIMERS = range(Register.RED_ON, Register.BLUE_OFF + 1)
# The registers whose defaults are read, and written back at the end.
_CHECKED = (
    Register.ENABLES,
    Register.CONTROL,
    Register.RED_ON,
    Register.BOOST,
    Register.EXTERNAL_PWM,
)
_ADC_READS, _ADC_GAP_S = 20, 0.05


class Lp3936Procedure(RegisterProcedure):
    """It is left in standby, with its defaults."""

    INFERENCES = ("read_back", "spi_read", "four_leds", "adc_time")
    ADDRESSES = registers.ADDRESSES
    DEFAULTS = {register: registers.DEFAULTS[register] for register in _CHECKED}  # noqa: RUF012
    SPARE_REGISTER = Register.RED_ON
    POWER, DATA, HIGH = "VDD", "CS", "VDD_IO"
    reset_name = "NRST"

    @property
    def _on_spi(self) -> bool:
        return bool(wiring.SPI.of(self.values))

    def open_bus(self) -> I2c:
        return MicroWire(self.hardware.open_spi()) if self._on_spi else super().open_bus()

    def run(self) -> Interaction[None]:
        takes_five_volts = self._on_spi and not BOOST.of(self.values)
        if not self.attended:
            self.cannot_tell("voltage")
        elif not takes_five_volts and (yield from self.ask("five_volts", pin="VDD1")) == "yes":
            raise self.fault("too_many_volts", "VDD")
        elif self._on_spi and (yield from self.ask("io_volts")) == "no":
            raise self.fault("io_too_high", "VDD_IO")
        yield from super().run()

    def answers(self) -> bool:
        if not self._on_spi:
            return super().answers()
        # Three times, or one changed bit would pass for an answer.
        return all(len({*registers.canary_frames(self.bus)}) > 1 for _ in range(3))

    def silence_by_hand(self) -> Interaction[str]:
        # It is never unplugged, as VDD must not fall below VDD_IO.
        return (yield from self.ask("ground_reset"))

    def rule_out_reset(self) -> Interaction[None]:
        level = "VDD_IO" if self._on_spi else "GND"
        if self.attended and (yield from self.ask("check_mw_sel", level=level)) == "no":
            raise self.fault("mw_sel", "MW_SEL", level=level)
        yield from super().rule_out_reset()

    def find_chip(self) -> Interaction[None]:
        if not self._on_spi:
            yield from super().find_chip()
            return
        frames = b"".join(registers.canary_frames(self.bus))
        self.record.note("I1", "The frames of registers 00 and 2B", frames)
        if self.answers():
            return
        yield from self.rule_out_reset()
        if self.attended:
            powered = yield from self.ask("measure_supply")
            if powered == "no":
                raise self.fault("no_power", "VDD")
            if powered == "yes":
                self.ruled_out.add("VDD")
        if self.attended and MAIN in self.limits:
            # Chip select leads to this chip alone, so it may be written to though it is silent.
            self.may_write = True
            yield from self.ask("watch")
            if (yield from self._ask_which_group()) != "dark":
                raise self.fault("reads_lost", "DO")
            self.ruled_out.add("DO")
        suspects = ("DI", "SCL", "CS", "DO", "VDD", "NRST")
        raise self.fault("no_answer", *suspects, where=self.settings.connection)

    def _darken(self) -> None:
        if self.may_write:
            self.write({**self.DEFAULTS, **{register: 0 for register, _ in _DIM.values()}})

    def _wake(self, parts: Enables) -> None:
        volts = boost_code(BOOST_VOLTAGE.of(self.values))
        enables = Enables.NSTBY | Enables.BOOST * BOOST.of(self.values) | parts
        self.write({Register.BOOST: volts, Register.EXTERNAL_PWM: 0, Register.ENABLES: enables})

    def _glow(self, channels: list[int], seconds: float) -> None:
        """Light each of the channels in turn."""
        self._darken()
        control = Control.RGB_PWM | Control.RGB_START | Control.SWITCHES
        self.write({**dict.fromkeys(_TIMERS, 0), Register.CONTROL: control})
        self._wake(Enables.WHITE_GROUPS)
        for channel in channels:
            register, dim = _DIM[channel]
            allowed = int(self.limits[channel] * self.settings.layout.full_steps[channel])
            self.write({register: min(dim, allowed)})
            self.bench.wait(seconds)
            self.write({register: 0})
        self._darken()

    def _ask_which_group(self) -> Interaction[str]:
        return (yield from self.show_and_ask(partial(self._glow, [MAIN], SHOW_S), "four_or_two"))

    def _time_adc(self) -> None:
        self._wake(Enables.AMBIENT_ADC | Enables.AMBIENT_AVERAGING)
        codes = bytearray()
        for _ in range(_ADC_READS):
            self.bench.clock.sleep(_ADC_GAP_S)
            codes.append(self.read(Register.AMBIENT))
        self._darken()
        self.record.note("I4", "The ADC, every 50 ms", bytes(codes))
        # A sensor in the dark reads 0 from the start, which tells nothing.
        if codes[-1] > 8:
            first_valid = codes[round((ADC_START_UP_S + ADC_AVERAGING_S) / _ADC_GAP_S) - 1]
            self.note_inference("adc_time", abs(first_valid - codes[-1]) <= 4)

    def check_outputs(self) -> Interaction[None]:
        if self._on_spi:
            self.note_inference("spi_read", True)
        if self.values["ambient"]:
            self._time_adc()
        if not (self.attended and self.limits):
            self.cannot_tell("light")
            return
        outputs = ", ".join(pin for channel, pin in _COLOR_PINS.items() if channel in self.limits)
        if outputs and (yield from self.ask("resistors", outputs=outputs)) == "no":
            raise self.fault("no_resistors", "resistors")
        yield from self.ask("watch")
        if MAIN in self.limits and (group := (yield from self._ask_which_group())) != "dark":
            self.note_inference("four_leds", group == "four")
        sweep = partial(self._glow, list(self.limits), self.turn_s(self.limits))
        seen = yield from self.show_and_ask(sweep, "in_order")
        if seen == "dark":
            power = ("supply", "boost") if BOOST.of(self.values) else ("supply",)
            raise self.fault("no_light", *power, "leds")
        if seen == "some":
            raise self.fault("some_dark", "leds")
        if seen == "glaring":
            raise self.fault("glaring", "resistors", "RT")
