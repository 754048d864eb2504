"""The steps of the LP3943 and its sisters."""

from collections.abc import Mapping

from ..chips.lp3943.driver import sinking_while_off
from ..chips.lp3943.registers import (
    ADDRESSES,
    AUTO_INCREMENT,
    PINS_PER_SELECTOR,
    Register,
    Selector,
    defaults,
    read_levels,
    selector_registers,
)
from ..chips.lp3943.request import FULL_ON
from .procedure import Interaction, name_pins
from .register_chip import RegisterProcedure

_DIM_DUTY = 8
_PCA9552_DEFAULTS = bytes.fromhex("ff80ff8055")


class Lp3943Procedure(RegisterProcedure):
    """Lights an LED at 8/256. Inputs are let go, and switched outputs are off."""

    INFERENCES = ("read_back", "auto_increment")
    ADDRESSES = ADDRESSES
    SPARE_REGISTER = Register.PWM1
    POWER, DATA = "VDD", "SDA"

    def __post_init__(self) -> None:
        super().__post_init__()
        self._pins = len(self.settings.layout.full_steps)
        self.DEFAULTS = defaults(self._pins)
        self.reset_name = "RESET" if self.settings.chip.title == "PCA9532" else "RST"
        self._inverted = self.limits.keys() & self.values["inverted"]
        self.on_by_reset = bool(sinking_while_off(self.values))
        self.switched_by_reset = bool(self.values["outputs"])

    def _selectors(self, chosen: Mapping[int, Selector]) -> dict[int, int]:
        """Return the LS registers in which every other light and output is off."""
        off = dict.fromkeys(sinking_while_off(self.values), Selector.ON)
        return selector_registers(self._pins, {**off, **chosen})

    def _select(self, chosen: Mapping[int, Selector]) -> None:
        self.write(self._selectors(chosen))

    def _darken(self) -> None:
        if self.may_write:
            self._select({})
            self.write({Register.PWM0: self.DEFAULTS[Register.PWM0]})

    def check_for_foreign_chip(self, held: bytes) -> None:
        if held.startswith(_PCA9552_DEFAULTS):
            raise self.fault("pca9552", "chip", where=self.settings.connection)

    @property
    def can_read_pins(self) -> bool:
        return self.may_write

    def read_pins(self) -> int:
        return read_levels(self.bus, range(self._pins))

    def check_outputs(self) -> Interaction[None]:
        burst = self.bus.read(AUTO_INCREMENT | Register.PSC0, 4)
        self.record.note("I4", "A burst from PSC0", burst)
        self.note_inference("auto_increment", burst == bytes(self.DEFAULTS.values())[:4])
        if self.attended and self.on_by_reset:
            yield from self.ask("supply_on")
        plain = [pin for pin in self.limits if pin not in self._inverted]
        levels = self.read_pins()
        # Only a hint, as a blue LED on a low supply leaves its pin low too.
        low = [pin for pin in plain if not levels >> pin & 1]
        self.record.note("I5", f"Low while let go: {name_pins('LED', low) or 'none'}")
        if not (self.attended and self.limits):
            self.cannot_tell("light")
            return
        if plain and (yield from self.ask("resistors", outputs=name_pins("LED", plain))) == "no":
            raise self.fault("no_resistors", "resistors")
        self._look_for_shorts([pin for pin in plain if pin not in low])
        yield from self.ask("watch")
        seen = yield from self.show_and_ask(self._sweep, "in_order")
        if seen == "dark":
            raise self.fault("no_light", "supply", "leds")
        if seen == "glaring":
            raise self.fault("glaring", "resistors", "leds")
        if seen == "some" and low:
            outputs = name_pins("LED", low)
            # An LP3944 has only the first eight.
            suspects = (outputs, "chip") if {*range(8, 16)} <= {*low} else (outputs,)
            raise self.fault("open_leds", *suspects, outputs=outputs)
        if seen == "some":
            raise self.fault("some_dark", "leds")

    def _look_for_shorts(self, high: list[int]) -> None:
        """Check that each of the pins that are high goes low alone when it sinks (I6)."""
        clock = self.bench.clock
        for pin in high:
            register = Register.LS0 + pin // PINS_PER_SELECTOR
            began = clock.now()
            self.write({register: self._selectors({pin: Selector.ON})[register]})
            try:
                levels = self.read_pins()
            finally:
                self.write({register: self._selectors({})[register]})
            # The pin was fully on, so a pause keeps its mean at the dim level.
            clock.sleep(min((clock.now() - began) * FULL_ON / _DIM_DUTY, 0.1))
            fallen = [other for other in high if not levels >> other & 1]
            if fallen != [pin]:
                self.record.note("I6", f"While LED{pin} sinks, the inputs read", levels.to_bytes(2))
                outputs = name_pins("LED", fallen if pin in fallen else [pin])
                raise self.fault(
                    "bridged" if pin in fallen else "shorted", outputs, outputs=outputs
                )
        self.record.note("I6", f"Each of {len(high)} channels falls alone")

    def _sweep(self) -> None:
        """Light each LED in turn (I7)."""
        for pin, limit in self.limits.items():
            duty = min(_DIM_DUTY, int(limit * FULL_ON))
            if duty:
                self.write({Register.PWM0: FULL_ON - duty if pin in self._inverted else duty})
                self._select({pin: Selector.DIM0})
                self.bench.wait(self.turn_s(self.limits))
                self._select({})
        self._darken()
