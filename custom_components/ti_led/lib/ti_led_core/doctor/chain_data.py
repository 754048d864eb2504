"""The steps that follow data through a TLC chain to MISO: T2, T3, and T9 in the dark."""

from typing import ClassVar

from ..chips.tlc.families import MAX_SLIP_BITS, TLC5923, Family, chains_with, chips_in
from ..chips.tlc.pins import ControlPins
from ..schema import wiring
from .findings import FaultFoundError
from .procedure import Interaction, Procedure
from .shifting import Shifter

_SLOWEST_HZ = 10_000


class ChainData(Procedure):
    """Proves SIN, SCLK, SOUT, MODE and the chain's length."""

    FAMILY: ClassVar[Family]
    pins: ControlPins

    def __post_init__(self) -> None:
        super().__post_init__()
        self.chips = wiring.CHAIN.of(self.values)
        self.hertz = wiring.SPI_SPEED.of(self.values)
        self.shifter = Shifter(self.bench, self.values)
        self.mode_name = "VPRG" if self.settings.chip.title == "TLC5940" else "MODE"
        # The clocks from MOSI to MISO with MODE low, once they have been found right.
        self.delay: int | None = None
        self.five_volts = False

    def finish(self) -> None:
        super().finish()
        self.shifter.close()

    def check_data_path(self) -> Interaction[None]:
        """Check that data passes through a chain of the stated length and kind (T2, T3)."""
        shifter = self.shifter
        low = shifter.delay()
        self._note_delay("T2", "", low)
        if low is None and shifter.silent:
            raise (yield from self._locate_break())
        if low is None:
            raise self.fault("garbled", "SCLK", "SIN", "wires")
        if low <= MAX_SLIP_BITS:
            raise self.fault("no_delay", "SOUT", "SIN")
        self._count_errors(low)
        high = None
        if self.pins.mode:
            with self.pins.mode_high():
                high = shifter.delay()
            self._note_delay("T3", f" with {self.mode_name} high", high)
        if failure := self._fault_in_delays(low, high):
            raise failure
        self.delay = low
        self.ruled_out |= {"SIN", "SCLK", "SOUT", "VCC", self.mode_name}
        self.ruled_out |= {"link", "chain", "chip", "wires"}
        self._time_sout()

    def wire_to_miso(self, question: str, chip: int) -> Interaction[bool]:
        """Ask for a chip's SOUT on MISO, and return whether it is. 5 V must be divided first."""
        key = "divide_sout" if self.five_volts else question
        return (yield from self.ask(key, chip=chip)) == "done"

    def _note_delay(self, step: str, condition: str, delay: int | None) -> None:
        outcome = "does not come back" if delay is None else f"comes back after {delay} bits"
        self.record.note(step, f"The marker {outcome}{condition}", self.shifter.received)

    def _locate_break(self) -> Interaction[FaultFoundError]:
        """Ask for MISO to be moved from chip to chip, to find where the data stops."""
        anywhere = self.fault("silent", "SOUT", "SIN", "SCLK", "VCC", "link")
        if not self.attended or (yield from self.ask("loop_back")) != "done":
            return anywhere
        looped = self.shifter.delay()
        self._note_delay("T2", " over the loop", looped)
        if looped is None:
            return self.fault("no_loop", "MOSI", "MISO")
        # The data gets through `good` chips, and not through `bad`.
        good, bad = 0, self.chips + 1
        while bad - good > 1:
            chip = (good + bad) // 2
            if not (yield from self.wire_to_miso("probe_sout", chip)):
                return anywhere
            delay = self.shifter.delay()
            self._note_delay("T2", f" from chip {chip}", delay)
            good, bad = (good, chip) if delay is None else (chip, bad)
        if good == self.chips:
            return self.fault("sout_wire", "SOUT")
        if good:
            return self.fault("link_broken", "link", "SCLK", "VCC", before=good, chip=bad)
        return self.fault("first_chip_silent", "SIN", "SCLK", "VCC")

    def _count_errors(self, delay: int) -> None:
        # Before any latch, as one changed bit could light an LED in full.
        errors = self.shifter.errors(delay)
        self.record.note("T9", f"{errors} bits change in 1,000 markers, in the dark")
        if not errors:
            return
        slower = max(self.hertz // 10, _SLOWEST_HZ)
        self.shifter.open(slower)
        slow_delay = self.shifter.delay()
        errors = errors if slow_delay is None else self.shifter.errors(slow_delay)
        self.record.note("T9", f"{errors} bits change at {slower} Hz")
        if errors:
            # Where BLANK is not the host's, LEDs may have been lit all along.
            raise self.fault("noisy", "wires", "GND", "capacitors")
        raise self.fault("too_fast", "speed", "wires", hertz=self.hertz, slower=slower)

    def _fault_in_delays(self, low: int, high: int | None) -> FaultFoundError | None:
        if self.pins.mode and high is None:
            return self.fault("garbled", self.mode_name, "SIN", "wires")
        found = chains_with(low, high)
        if found.get(self.FAMILY) == self.chips:
            return None
        if low == high:
            # TLC5947s have no MODE, and so look just like chips whose MODE is stuck.
            chip = ("chip",) if found else ()
            if chips_in(low, self.FAMILY.bits) == self.chips:
                key = "vprg_low" if self.mode_name == "VPRG" else "mode_low"
                return self.fault(key, self.mode_name, "XLAT", *chip, mode=self.mode_name)
            if chips_in(low, self.FAMILY.mode_high_bits) == self.chips:
                return self.fault("mode_high", self.mode_name, *chip, mode=self.mode_name)
        if not found:
            return self.fault("odd_length", "SCLK", self.mode_name, "chip", bits=low)
        if len(found) > 1 and self.FAMILY is not TLC5923:
            found.pop(TLC5923, None)
        suspects = ["chain"] if self.FAMILY in found else []
        if found.keys() - {self.FAMILY}:
            suspects.append("chip")
        chains = (f"{chips} x {'/'.join(family.names)}" for family, chips in found.items())
        return self.fault(
            "other_chain",
            *suspects,
            bits=low,
            found=" / ".join(chains),
            stated=f"{self.chips} x {self.settings.chip.title}",
        )

    def _time_sout(self) -> None:
        """Measure the delay at three speeds, to see whether SOUT is sampled on time."""
        delays = {}
        for divisor in (10, 2, 1):
            self.shifter.open(hertz := max(self.hertz // divisor, _SLOWEST_HZ))
            delays[hertz] = self.shifter.delay()
        summary = ", ".join(f"{bits} bits at {hertz} Hz" for hertz, bits in delays.items())
        self.record.note("T2", summary)
        self.note_inference("sout_on_time", {*delays.values()} == {self.chips * self.FAMILY.bits})
