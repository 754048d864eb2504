"""Drives a TLC chain's outputs, and measures them by their open-LED flags: T7, T8 and T9."""

from abc import abstractmethod
from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import groupby
from typing import ClassVar

from ..chips.tlc.marker import is_packet
from ..chips.tlc.packets import LEAD, pack, pack_grayscale
from ..chips.tlc.pins import ControlPins
from ..errors import HardwareError
from .chain_data import ChainData
from .procedure import name_pins
from .shifting import LONGEST_BYTES

# The levels at which LEDs are lit.
DIM_GRAYSCALE, DIM_DOTS = 64, 2
# In a longer chain, the same output of every chip takes its turn together.
_MOST_TURNS = 96


def faint_packet(channels: Collection[int]) -> bytes:
    """Return a grayscale packet that can be recognised, and whose 1/4095 cannot be seen."""
    return pack_grayscale([int(channel % 5 == 0) for channel in channels])


class ChainOutputs(ChainData):
    """A subclass knows its chip's packets."""

    ABSENT_PINS: ClassVar[frozenset[str]] = frozenset()

    def __post_init__(self) -> None:
        super().__post_init__()
        self.reads_back = bool(self.values.get("readback"))
        self.outputs = self.FAMILY.outputs
        self.channels = range(self.chips * self.outputs)
        # Whether the outputs switch MOSFETs, which a small current leaves off or half on.
        self.has_mosfets = False
        # The packet of the dot correction, while it is known to be latched.
        self.dots = b""
        # Until XLAT's line is claimed, the chain may be another process's.
        self._claimed = False
        self.ruled_out |= self.ABSENT_PINS
        if self.chips == 1:
            self.ruled_out.add("link")
        if "mode" not in self.lines:
            self.ruled_out.add(self.mode_name)
        # What T7 found: that outputs turn on, and that XERR says so. None until it has run.
        self._outputs_switch: bool | None = None
        self._xerr_works: bool | None = None
        self._flags_misplaced = False

    @property
    def drives_blank(self) -> bool:
        """Whether BLANK is the host's to raise."""
        return "blank" in self.lines

    @property
    def can_read_flags(self) -> bool:
        """Whether the chain's open-LED flags can be read while the LED supply is off."""
        return False

    @property
    def can_read_flags_lit(self) -> bool:
        """Whether they can also be read with the supply on, at a level that is safe."""
        return self.can_read_flags

    @abstractmethod
    def load(self, channels: Collection[int], *, supply_off: bool = False) -> None:
        """Latch a dim level for these channels, and zero for the others."""

    @abstractmethod
    def check_latch(self) -> None:
        """Check by read-back that XLAT latches (T4), and that the status makes sense (T5)."""

    def read_flags(self) -> set[int]:
        """Return the channels that the chain says are on and have no LED."""
        return set()

    def check_clocks(self) -> None:
        """Check that BLANK pulses, on a chip that needs clocks (T6)."""

    def test_inferences(self, channel: int) -> None:
        """With the supply off, test on one output what the data sheet leaves open."""

    def show_without_current(self, channel: int) -> bool:  # noqa: ARG002 - for subclasses
        """Turn an output on at a dot correction of zero, and return whether the chip has that."""
        return False

    def set_blank(self, *, high: bool) -> None:
        """Turn all outputs off, or let them follow what is latched."""
        self.pins.set_blank(high=high)

    def send(self, packet: bytes) -> bytes:
        """Shift a packet in. Until the length is proved, zeros go first for any further chips."""
        further = bytes(max(self.chips, 8) * LONGEST_BYTES if self.delay is None else 0)
        return self.shifter.transfer(LEAD + further + packet)

    def latch_dots(self, dots: Sequence[int]) -> None:
        """Latch dot correction, if MODE is wired."""
        if self.pins.mode:
            self.dots = pack(dots, self.FAMILY.dot_bits)
            with self.pins.mode_high():
                self.send(self.dots)
                self.pins.pulse_xlat()

    def outlives_latch(self, packet: bytes) -> bool:
        """Latch a packet, and return whether the shift registers still hold it."""
        self.send(packet)
        self.pins.pulse_xlat()
        held = self.shifter.held(len(packet))
        kept = is_packet(held, packet)
        self.record.note("T4", f"The packet outlives a latch: {kept}", held)
        return kept

    def check_xlat(self, packet: bytes) -> None:
        """Check that a latch replaces a packet, on a chip that loads its status in its place."""
        if self.outlives_latch(packet):
            raise self.fault("not_latched", "XLAT")
        self.ruled_out.add("XLAT")

    def show(self, channels: Collection[int], *, supply_off: bool = False) -> None:
        """Light these channels dimly, and no others."""
        self.load(channels, supply_off=supply_off)
        self.set_blank(high=False)

    def _darken(self) -> None:
        if self._claimed:
            with suppress(OSError, HardwareError):
                self.set_blank(high=True)
            self.load(())

    def while_supply_rises(self) -> bool:
        if not self.drives_blank:
            # A chip that the supply powers shows noise as soon as it has power.
            self.load(())
        return True

    def _cut_supply(self) -> None:
        super()._cut_supply()
        if "supply" in self.lines and self._claimed:
            # A high pin would feed a chip that has lost its power with the LEDs.
            self.drop_blank()

    def drop_blank(self) -> None:
        """Leave BLANK low, while the LEDs have no supply."""
        self.set_blank(high=False)

    def name_outputs(self, channels: Collection[int]) -> str:
        """Name channels as the data sheet does. In a chain, #1 is the chip that MOSI goes to."""
        names = []
        for chip, own in groupby(sorted(channels), lambda channel: channel // self.outputs):
            pins = name_pins("OUT", (channel % self.outputs for channel in own))
            names.append(f"#{chip + 1} {pins}" if self.chips > 1 else pins)
        return "; ".join(names)

    def _open(self) -> None:
        self.shifter.open(self.hertz)
        self.pins = ControlPins(self.hardware, self.values)
        self._claimed = True
        self.pins.open_mode()
        self.pins.open_xerr()
        if "supply" not in self.lines:
            self.set_blank(high=True)
        self.record.note("T0", "The bus and the lines are there, and free")

    def _turns(self) -> Sequence[Sequence[int]]:
        """Return the channels of the lights, in the groups that are lit one after another."""
        if len(self.limits) <= _MOST_TURNS:
            return [[channel] for channel in self.limits]
        turns, left_out = [], []
        for output in range(self.outputs):
            wanted = [channel for channel in self.limits if channel % self.outputs == output]
            turns.append(lit := list(self.limits_together(wanted)))
            # What `interlock` leaves out of a turn gets one of its own.
            left_out.append([channel for channel in wanted if channel not in lit])
        return [turn for turn in turns + left_out if turn]

    def xerr_falls(self) -> bool:
        """Return whether XERR is low at any of three reads."""
        for _ in range(3):
            self.bench.clock.sleep(0.0013)
            if self.pins.xerr_is_low():
                return True
        return False

    def _check_outputs_unlit(self) -> None:
        """Check that each output turns on (T7). With no supply it then flags as open, unlit."""
        self.show((), supply_off=True)
        xerr_in_dark = self.xerr_falls()
        working: list[int] = []
        other_flags = xerr_fell = False
        for turn in self._turns():
            self.show(turn, supply_off=True)
            xerr_fell |= self.xerr_falls()
            flagged = self.read_flags()
            working += [channel for channel in turn if channel in flagged]
            other_flags |= bool(flagged - {*turn})
        if self.pins.xerr:
            self.record.note("T7", f"XERR is low with all off: {xerr_in_dark}, one on: {xerr_fell}")
        if self.reads_back:
            summary = f"Without a supply, {len(working)} of {len(self.limits)} channels flag"
            self.record.note("T7", summary, self.shifter.received)
        self._outputs_switch = bool(working or other_flags or (xerr_fell and not xerr_in_dark))
        if not self._outputs_switch:
            self._xerr_works = None if self.reads_back else xerr_fell
            return
        self.note_inference("flags_without_supply", True)
        self.ruled_out |= {"GSCLK", "BLANK", "SCLK", "XLAT", "VCC"}
        self._xerr_works = xerr_fell
        if xerr_fell:
            self.note_inference("xerr_in_dark", not xerr_in_dark)
        if working or other_flags:
            self._flags_misplaced = other_flags
            self.note_inference("flag_order", not other_flags)
        if working and not other_flags:
            self.test_inferences(working[0])

    def _sweep(self, turn_s: float) -> set[int]:
        """Light each channel in turn, and return those that flag as open."""
        flagged, errors = set(), 0
        reads_flags = self.reads_back and self.can_read_flags_lit
        reads_flags &= not (self._flags_misplaced or self.has_mosfets)
        for number, turn in enumerate(self._turns()):
            self.show(turn)
            self.bench.wait(turn_s)
            if reads_flags:
                flagged |= self.read_flags() & {*turn}
            if self.delay and number % self.outputs == 0:
                errors = self.shifter.errors(self.delay)
            if errors:
                break
        self._darken()
        if self.delay:
            self.record.note("T9", f"{errors} bits change in 1,000 markers, with an LED lit")
        if errors:
            raise self.fault("noisy_when_lit", "capacitors", "GND")
        if reads_flags:
            self.record.note("T8", f"Open outputs: {self.name_outputs(flagged) or 'none'}")
        if reads_flags and len(flagged) < len(self.limits):
            # Without a supply, every output that worked would have flagged.
            self.ruled_out.add("supply")
        return flagged
