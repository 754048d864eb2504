"""The steps for a chip with registers, up to its outputs.

The report numbers the steps:

- I0 opens the bus and the lines, and I1 sees which addresses answer.
- I2 silences our chip, to show that no other answers for it. I3 reads the defaults.
- I4 writes a spare register and reads it back.
- I5 reads the pins while they are let go, I6 sinks each to find shorts, and I7 lights each LED.
"""

from abc import abstractmethod
from collections import Counter
from collections.abc import Collection, Mapping
from typing import ClassVar

from ..buses.protocols import I2c, OutputPin
from ..chips.register_chip import RESET_PULSE_S
from ..errors import Fault, HardwareError
from ..schema import wiring
from .procedure import Interaction, Procedure

# Only a bus that is held low seems to have a chip here.
_RESERVED_ADDRESS = 0x02
_PROBES = 8
_READS = 25
_PATTERNS = (0x55, 0x2A, 0x7F, 0x01, 0x40, 0x33) * 4


class RegisterProcedure(Procedure):
    """Writes nothing until the chip has shown itself to be of our kind."""

    ADDRESSES: ClassVar[range]
    # What the registers hold after a reset.
    DEFAULTS: Mapping[int, int]
    # A register that lights nothing while the others have their defaults.
    SPARE_REGISTER: ClassVar[int]
    # The pins' names in the data sheet, and where the reset pin is tied.
    POWER: ClassVar[str]
    DATA: ClassVar[str]
    HIGH: ClassVar[str] = "3.3 V"
    reset_name: str

    bus: I2c
    _reset: OutputPin | None = None
    may_write = False
    # Whether a reset, or a chip without power, would turn inverted outputs on, or change a switch.
    on_by_reset = switched_by_reset = False

    @abstractmethod
    def check_outputs(self) -> Interaction[None]:
        """Check the pins for shorts, and that each LED lights (I5 to I7)."""

    @property
    def _address(self) -> str:
        return f"0x{wiring.ADDRESS.of(self.values):02X}"

    def open_bus(self) -> I2c:
        """Open the chip's bus."""
        return self.hardware.open_i2c()

    def run(self) -> Interaction[None]:
        if "reset" in self.lines:
            self._reset = self.hardware.open_output("reset", high=True)
        self.bus = self.open_bus()
        self.record.note("I0", "The bus and the lines are there, and free")
        # The supply may power the chip too. Otherwise it stays off until the LEDs are dark.
        self.switch_supply(on=False)
        woke_up = False
        if self.supply.wired and not self.answers():
            # Trying the supply turns a silent chip's inverted outputs fully on.
            if self.on_by_reset and not self.attended:
                self.cannot_tell("presence", "light")
                return
            if not self.on_by_reset or (yield from self.supply_powers_chip()):
                self.switch_supply(on=True)
                woke_up = self.on_by_reset
        yield from self.find_chip()
        # A chip that comes up with the supply is ours, and its outputs must not wait for a person.
        just_reset = woke_up or (yield from self._check_address_is_ours())
        try:
            if not self._has_defaults(just_reset=just_reset):
                self.cannot_tell("identity", "light")
                return
            self.may_write = True
            self._darken()
            self._write_and_read()
            self.switch_supply(on=True)
            yield from self.check_outputs()
        except OSError as error:
            self.record.note("I4", f"A transfer failed: {error.strerror}")
            raise self.fault("noisy", "wires", self.DATA, "SCL") from None

    def while_supply_rises(self) -> bool:
        return self.may_write or not (self.on_by_reset and self.answers())

    def _probe(self, addresses: Collection[int]) -> list[int]:
        """Return those of the addresses that answer a bare read."""
        found = self.bench.probe(self.values[wiring.I2C_BUS.key], addresses)
        if found.get(wiring.ADDRESS.of(self.values)) is Fault.ADDRESS_BUSY:
            raise HardwareError(Fault.ADDRESS_BUSY, where=self.settings.connection)
        if (
            Fault.BUS_STUCK in found.values()
            or found.get(_RESERVED_ADDRESS, Fault.NO_ANSWER) is None
        ):
            self.record.note("I1", "The bus times out, or every address answers")
            raise self.fault("bus_low", self.DATA, "SCL")
        return [address for address, fault in found.items() if not fault]

    def answers(self) -> bool:
        """Return whether the chip is there."""
        return bool(self._probe([wiring.ADDRESS.of(self.values)]))

    def find_chip(self) -> Interaction[None]:
        """Check that a chip answers steadily at the stated address (I1)."""
        own = wiring.ADDRESS.of(self.values)
        self._probe([_RESERVED_ADDRESS])
        counts = Counter(address for _ in range(_PROBES) for address in self._probe(self.ADDRESSES))
        answers = ", ".join(
            f"0x{address:02X} {count} times" for address, count in sorted(counts.items())
        )
        self.record.note("I1", f"Of {_PROBES} bare reads, these answer: {answers or 'none'}")
        if counts[own] == _PROBES:
            return
        pins = ["A0-A2"] if len(self.ADDRESSES) > 1 else []
        if counts[own]:
            raise self.fault("unsteady_address", *pins, "wires", self.POWER)
        neighbours = {
            device.get("address")
            for device in wiring.NEIGHBOURS.of(self.values).values()
            if wiring.I2C_BUS.of(device) == wiring.I2C_BUS.of(self.values)
        }
        if others := [
            f"0x{address:02X}" for address in sorted(counts) if address not in neighbours
        ]:
            found = ", ".join(others)
            raise self.fault("other_address", *pins, "address", address=self._address, found=found)
        yield from self.rule_out_reset()
        suspects = (self.POWER, self.DATA, "SCL", self.reset_name)
        raise self.fault("no_answer", *suspects, where=self.settings.connection)

    def rule_out_reset(self) -> Interaction[None]:
        """Fail if a silent chip answers once its reset pin is tied high."""
        if not self.attended:
            return
        was_on = bool(self.supply.on)
        self.switch_supply(on=False)
        answer = yield from self.ask("tie_reset", reset=self.reset_name, high=self.HIGH)
        self.switch_supply(on=was_on)
        if answer == "done":
            if self.answers():
                raise self.fault("held_in_reset", self.reset_name, reset=self.reset_name)
            self.ruled_out.add(self.reset_name)

    def _answers_in_reset(self, reset: OutputPin) -> bool:
        reset.write(False)
        try:
            self.bench.clock.sleep(RESET_PULSE_S)
            answers = self.answers()
        finally:
            reset.write(True)
        self.bench.clock.sleep(RESET_PULSE_S)
        self.record.note("I2", f"It answers while {self.reset_name} is low: {answers}")
        return answers

    def silence_by_hand(self) -> Interaction[str]:
        """Ask for the chip to be unplugged or held in reset, so that it cannot answer."""
        key = "unplug_inverted" if self.on_by_reset else "unplug"
        return (yield from self.ask(key, power=self.POWER, data=self.DATA))

    def _check_address_is_ours(self) -> Interaction[bool]:
        """Check that no other chip has the address (I2). Return whether ours was just reset."""
        reset = None if self.on_by_reset or self.switched_by_reset else self._reset
        if reset and not self._answers_in_reset(reset):
            return True
        name, where = self.reset_name, self.settings.connection
        if not self.attended or (yield from self.silence_by_hand()) != "done":
            if reset:
                raise self.fault("reset_ignored", name, "foreign", where=where, reset=name)
            return False
        foreign = self.answers()
        self.record.note("I2", f"It answers while yours cannot: {foreign}")
        yield from self.ask("plug_in")
        if foreign:
            raise self.fault("stranger", "foreign", where=where)
        if reset:
            raise self.fault("reset_ignored", name, "chip", where=where, reset=name)
        if not self.answers():
            raise self.fault("no_answer", self.POWER, self.DATA, name, where=where)
        return True

    def read(self, register: int) -> int:
        """Return one register."""
        return self.bus.read(register, 1)[0]

    def write(self, registers: Mapping[int, int]) -> None:
        """Write registers, one a transfer."""
        for register, value in registers.items():
            self.bus.write(register, bytes([value]))

    def _has_defaults(self, *, just_reset: bool) -> bool:
        """Read the defaults (I3). Other values are a fault only if the chip was just reset."""
        held, unsteady = {}, 0
        for register in self.DEFAULTS:
            reads = Counter(self.read(register) for _ in range(_READS))
            held[register], count = reads.most_common(1)[0]
            unsteady += _READS - count
        names = " ".join(f"{register:02X}" for register in held)
        summary = f"Registers {names}, with {unsteady} differing reads"
        self.record.note("I3", summary, bytes(held.values()))
        if held != self.DEFAULTS:
            self.check_for_foreign_chip(bytes(held.values()))
            if just_reset:
                details = {"where": self.settings.connection, "chip": self.settings.chip.title}
                suspects = ("chip", "wires") if unsteady else ("chip",)
                raise self.fault("not_defaults", *suspects, **details)
        elif unsteady:
            raise self.fault("noisy", "wires", self.DATA, "SCL")
        return held == self.DEFAULTS

    def check_for_foreign_chip(self, held: bytes) -> None:
        """Fail if the registers are those of a known chip that is not ours."""

    def _write_and_read(self) -> None:
        """Check that a spare register reads back what it is given (I4)."""
        register, read = self.SPARE_REGISTER, bytearray()
        for value in _PATTERNS:
            self.write({register: value})
            read.append(self.read(register))
        self.write({register: self.DEFAULTS[register]})
        wrong = sum(sent != back for sent, back in zip(_PATTERNS, read, strict=True))
        self.record.note("I4", f"{wrong} of {len(read)} values read back wrong", bytes(read))
        if wrong in (0, len(read)):
            self.note_inference("read_back", not wrong)
        if wrong:
            raise self.fault("not_read_back", "wires", self.DATA, "SCL")
