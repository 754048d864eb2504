"""The steps that follow data through a TLC chain to MISO: T2, T3, and T9 in the dark."""

from typing import ClassVar

from ..buses.protocols import OutputPin
from ..schema import wiring
from ..settings import DeviceSettings
from .bench import Bench
from .findings import FaultFoundError, Record
from .procedure import Procedure, Steps
from .shifting import MAX_SLIP_BITS, Shifter

# The bits of one chip's shift register with MODE low and with MODE high.
_FAMILIES = {"TLC5947": (288, 288), "TLC5940/TLC5941": (192, 96), "TLC5923": (16, 112)}
_SLOWEST_HZ = 10_000


def _chips_in(delay: int, width: int) -> int:
    """Return how many registers of this width make up a delay, or 0 if they cannot."""
    chips, rest = divmod(delay + MAX_SLIP_BITS, width)
    return chips if rest <= 2 * MAX_SLIP_BITS else 0


class ChainData(Procedure):
    """Proves SIN, SCLK, SOUT, MODE and the chain's length."""

    FAMILY: ClassVar[str]

    def __init__(
        self, settings: DeviceSettings, bench: Bench, record: Record, *, attended: bool
    ) -> None:
        super().__init__(settings, bench, record, attended=attended)
        self.chips = wiring.CHAIN.of(self.values)
        self.widths = _FAMILIES[self.FAMILY]
        self.hertz = wiring.SPI_SPEED.of(self.values)
        self.shifter = Shifter(bench, self.values)
        self.mode: OutputPin | None = None
        self.mode_name = "VPRG" if settings.chip.title == "TLC5940" else "MODE"
        # The clocks from MOSI to MISO with MODE low, once they have been found right.
        self.delay: int | None = None
        self.five_volts = False

    def finish(self) -> None:
        super().finish()
        self.shifter.close()

    def follow_data(self) -> Steps[None]:
        """Fail unless data passes through a chain that is as the settings say."""
        shifter = self.shifter
        low = shifter.delay()
        self._note_delay("T2", "", low)
        if low is None and shifter.silent:
            raise (yield from self._trace_silence())
        if low is None:
            raise self.fault("garbled", "SCLK", "SIN", "wires")
        if low <= MAX_SLIP_BITS:
            raise self.fault("no_delay", "SOUT", "SIN")
        self._count_errors(low)
        high = None
        if self.mode:
            self.mode.write(True)
            high = shifter.delay()
            self.mode.write(False)
            self._note_delay("T3", f" with {self.mode_name} high", high)
        if failure := self._judge_delays(low, high):
            raise failure
        self.delay = low
        self.cleared |= {"SIN", "SCLK", "SOUT", "VCC", self.mode_name}
        self.cleared |= {"link", "chain", "chip", "wires"}
        self._time_sout()

    def wire_to_miso(self, question: str, chip: int) -> Steps[bool]:
        """Ask for a chip's SOUT on MISO, and return whether it is. 5 V must be divided first."""
        key = "divide_sout" if self.five_volts else question
        return (yield from self.ask(key, chip=chip)) == "done"

    def _note_delay(self, step: str, condition: str, delay: int | None) -> None:
        outcome = "does not come back" if delay is None else f"comes back after {delay} bits"
        self.record.note(step, f"The marker {outcome}{condition}", self.shifter.received)

    def _trace_silence(self) -> Steps[FaultFoundError]:
        """Have MISO moved along the data's path, until the place is found where the data ends."""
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

    def _judge_delays(self, low: int, high: int | None) -> FaultFoundError | None:
        if self.mode and high is None:
            return self.fault("garbled", self.mode_name, "SIN", "wires")
        delays = (low,) if high is None else (low, high)
        # How many chips of each family would give these delays.
        found = {
            family: _chips_in(low, widths[0])
            for family, widths in _FAMILIES.items()
            if 0 < _chips_in(low, widths[0]) == _chips_in(delays[-1], widths[len(delays) - 1])
        }
        if found.get(self.FAMILY) == self.chips:
            return None
        if low == high:
            # TLC5947s have no MODE, and so look just like chips whose MODE is stuck.
            chip = ("chip",) if found else ()
            if _chips_in(low, self.widths[0]) == self.chips:
                key = "vprg_low" if self.mode_name == "VPRG" else "mode_low"
                return self.fault(key, self.mode_name, "XLAT", *chip, mode=self.mode_name)
            if _chips_in(low, self.widths[1]) == self.chips:
                return self.fault("mode_high", self.mode_name, *chip, mode=self.mode_name)
        if not found:
            return self.fault("odd_length", "SCLK", self.mode_name, "chip", bits=low)
        if len(found) > 1 and self.FAMILY != "TLC5923":
            # Sixteen bits go into every chain's length.
            found.pop("TLC5923", None)
        suspects = ("chain",) * (self.FAMILY in found) + ("chip",) * bool({*found} - {self.FAMILY})
        return self.fault(
            "other_chain",
            *suspects,
            bits=low,
            found=" / ".join(f"{count} x {family}" for family, count in found.items()),
            stated=f"{self.chips} x {self.settings.chip.title}",
        )

    def _time_sout(self) -> None:
        delays = {}
        for divisor in (10, 2, 1):
            self.shifter.open(hertz := max(self.hertz // divisor, _SLOWEST_HZ))
            delays[hertz] = self.shifter.delay()
        self.record.note("T2", ", ".join(f"{bits} bits at {hz} Hz" for hz, bits in delays.items()))
        self.settle("sout_on_time", {*delays.values()} == {self.chips * self.widths[0]})
