"""A simulated board, with a stand-in for the person who watches its LEDs and moves its wires.

The stand-in sees only what a person would: the light that the model emits, and a meter.
"""

from collections.abc import Callable, Iterable

from ..buses.protocols import Hardware
from ..buses.system import explain
from ..clock import Clock
from ..errors import Fault
from ..schema import wiring
from ..schema.inputs import Input
from ..schema.table import Values
from ..settings import DeviceSettings
from ..settings.ceilings import channel_limits
from ..simulation.hardware import SimulatedHardware
from ..simulation.lp3943 import Lp3943Model
from ..simulation.model import Model
from ..simulation.shift_chain import ShiftChain
from .bench import Bench
from .findings import Question

# Light above this share of the full output is no dim glow.
_BRIGHT = 0.1
# How long the stand-in takes to reach the inputs, and then works them.
_WORKS_S = 1
_TAKE_SUPPLY = ("supply_off", "supply_off_again", "unplug_supply", "unplug_inverted")
_FAULTS: dict[str, Callable[[Model], object]] = {
    "sound": lambda _: None,
    "loose_xlat": lambda model: model.wires.cut("xlat"),
    "loose_sclk": lambda model: model.wires.cut("sclk"),
    "broken_link": lambda model: model.wires.break_link(1),
    "no_iref": lambda model: setattr(model, "iref_gain", 0),
    "swapped_i2c": lambda model: model.wires.swap("sda", "scl"),
    "floating_a0": lambda model: setattr(model, "floating_address_pins", 1),
    "no_power": lambda model: model.power_off(),
    "no_supply": lambda model: setattr(model, "led_supply", False),
    "open_led": lambda model: model.open_leds.add(3),
}


class _InstantClock(Clock):
    """Nobody has to wait for LEDs that only the stand-in can see."""

    _now = 0.0

    def now(self) -> float:
        return self._now

    def sleep(self, seconds: float) -> None:
        self._now += seconds


def _yes_if(true: object) -> str:
    return "yes" if true else "no"


class SimulatedBench(Bench):
    """`model` may be replaced or given faults before the first step."""

    def __init__(self, settings: DeviceSettings) -> None:
        self.clock = _InstantClock()
        self._settings = settings
        self.model = settings.chip.model(self.clock.now, wiring.CHAIN.of(settings.values))
        # The channels that were left without an LED on purpose.
        self.empty: set[int] = set()
        # The lit channels at each wait since the last answer.
        self._seen: list[dict[int, float]] = []
        self._took_supply = self._took_power = self._grounded_output = False
        # The IDs of the inputs whose wires are loose.
        self.loose_inputs: set[str] = set()
        # What the stand-in is yet to do: when, to which input, and whether that goes high.
        self._input_moves: list[tuple[float, Input, bool]] = []

    def describe(self) -> str:
        return "simulated"

    def hardware(self, values: Values) -> Hardware:
        self._hardware = SimulatedHardware(self.model, values)
        return self._hardware

    def probe(self, bus: int, addresses: Iterable[int]) -> dict[int, Fault | None]:
        found: dict[int, Fault | None] = dict.fromkeys(addresses)
        for address in found:
            try:
                self.model.i2c_read(1, address)
            except OSError as error:
                found[address] = explain(error, str(bus)).fault
        return found

    def _lit(self) -> dict[int, float]:
        # The model also counts a switched output that sinks, which has no LED to see.
        switches = self._settings.values.get("outputs", ())
        return {
            pin: level
            for pin, level in enumerate(self.model.emitted())
            if level and pin not in switches
        }

    def wait(self, seconds: float) -> None:
        super().wait(seconds)
        if lit := self._lit():
            self._seen.append(lit)
        while self._input_moves and self._input_moves[0][0] <= self.clock.now():
            _, wired, high = self._input_moves.pop(0)
            self._hardware.simulate_input(wired, high=high)

    def _work_inputs(self) -> None:
        """Plan to turn the inputs on, and off again."""
        self._input_moves = [
            (self.clock.now() + turn * _WORKS_S, wired, on != wired.on_while_low)
            for turn, on in ((1, True), (2, False))
            for key, wired in self._settings.inputs.items()
            if key not in self.loose_inputs
        ]

    def first_question(self) -> Question | None:
        values = self._settings.values
        if isinstance(self.model, ShiftChain):
            faults = ["loose_xlat", "loose_sclk", "no_iref"]
            if wiring.CHAIN.of(values) > 1:
                faults.append("broken_link")
        else:
            faults = [] if wiring.SPI.of(values) else ["swapped_i2c"]
            if isinstance(self.model, Lp3943Model):
                faults.append("floating_a0")
        if self._settings.inputs:
            faults.append("loose_input")
        return Question("try_fault", ("sound", *faults, "no_power", "no_supply", "open_led"))

    def suggest(self, question: Question) -> str | None:
        model, glowed = self.model, {channel for lit in self._seen for channel in lit}
        match question.key:
            case "first_led" | "last_led" | "in_order":
                return self._describe_glow(question, glowed)
            case "four_or_two":
                return "four" if 0 in glowed else "two" if glowed else "dark"
            case "supply_off" if model.supply_powers_chip:
                return "shared"
        facts = {
            "five_volts": False,
            "five_volts_adafruit": False,
            "shared_supply": model.supply_powers_chip,
            "all_dark": not self._lit(),
            "flashed": glowed,
            "glowed_at_zero": glowed,
            "unused": model.open_leds | model.leds_to_ground <= self.empty,
            "mosfets": model.mosfet,
            "led_alone": (
                model.led_supply
                and 0 not in model.open_leds
                and (self._grounded_output or not model.mosfet)
            ),
            "measure_supply": model.powered,
        }
        return _yes_if(facts[question.key]) if question.key in facts else question.answers[0]

    def _describe_glow(self, question: Question, glowed: set[int]) -> str:
        if question.key == "in_order":
            skipped = self.empty | self._settings.unused_channels
            expected, otherwise = channel_limits(self._settings).keys() - skipped, "some"
        else:
            channel = int(question.details["channel"])
            if question.key == "last_led":
                # A person counts from the chain's real end.
                channel += len(self.model.emitted()) - len(self._settings.layout.full_steps)
            expected, otherwise = {channel} - self.empty, "other"
        if not glowed:
            return "dark" if expected else "no_led"
        if glowed != expected:
            return otherwise
        return "glaring" if max(max(lit.values()) for lit in self._seen) > _BRIGHT else "yes"

    def answered(self, question: Question, answer: str) -> None:
        self._seen = []
        if answer == "loose_input":
            self.loose_inputs.add(next(iter(self._settings.inputs)))
        elif answer == "start" or (question.inputs and answer == "again"):
            self._work_inputs()
        elif question.key == "try_fault":
            _FAULTS[answer](self.model)
        elif answer == "done":
            self._move_wires(question)
            self._switch_power(question)

    def _move_wires(self, question: Question) -> None:
        wires = self.model.wires
        match question.key:
            case "ground_output" | "unground":
                self._grounded_output = question.key == "ground_output"
            case "loop_back":
                wires.loop_back()
            case "lend_miso":
                wires.replace("sout")
            case "probe_sout" | "divide_sout":
                wires.loop_back(looped=False)
                wires.replace("sout")
                wires.read_sout_of(int(question.details["chip"]) - 1)
            case "tie_reset" | "ground_reset":
                wires.replace("reset")
                wires.stick("reset", high=question.key == "tie_reset")
            case "plug_in" if wires.stuck.get("reset") is False:
                wires.replace("reset")

    def _switch_power(self, question: Question) -> None:
        # What was dead before stays dead when it is plugged in again.
        model = self.model
        if question.key in _TAKE_SUPPLY and model.led_supply:
            self._took_supply, model.led_supply = True, False
        if question.key in ("supply_on", "plug_supply") and self._took_supply:
            model.led_supply = True
        if question.key in ("unplug", "unplug_inverted"):
            self._took_power = model.powered
            model.power_off()
        if question.key == "plug_in" and self._took_power:
            model.power_on()
