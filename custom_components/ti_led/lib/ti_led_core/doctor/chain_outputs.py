"""Drives a TLC chain's outputs, and measures them by their open-LED flags: T7, T8 and T9."""

from abc import abstractmethod
from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import groupby
from typing import ClassVar

from ..buses.protocols import InputPin, OutputPin
from ..chips.tlc.packets import LEAD
from ..errors import HardwareError
from ..settings import DeviceSettings
from .bench import Bench
from .chain_data import ChainData
from .findings import Record
from .procedure import name_pins
from .shifting import LONGEST_BYTES

# In a longer chain, the same output of every chip takes its turn together.
_MOST_TURNS = 96


class ChainOutputs(ChainData):
    """A subclass knows its chip's packets."""

    OUTPUTS: ClassVar[int] = 16
    # The pins that this chip lacks.
    LACKS: ClassVar[frozenset[str]] = frozenset()

    def __init__(
        self, settings: DeviceSettings, bench: Bench, record: Record, *, attended: bool
    ) -> None:
        super().__init__(settings, bench, record, attended=attended)
        self.reads_back = bool(self.values.get("readback"))
        self.channels = range(self.chips * self.OUTPUTS)
        # Whether the outputs switch MOSFETs, which a small current leaves off or half on.
        self.has_mosfets = False
        self.xerr: InputPin | None = None
        self._xlat: OutputPin | None = None
        self._blank: OutputPin | None = None
        self.cleared |= self.LACKS | ({"link"} if self.chips == 1 else set())
        self.cleared |= set() if "mode" in self.lines else {self.mode_name}
        # What T7 found: that outputs turn on, and that XERR says so. None until it has run.
        self._outputs_switch: bool | None = None
        self._xerr_works: bool | None = None
        self._flags_misplaced = False

    @property
    def drives_blank(self) -> bool:
        """Whether BLANK is the host's to raise."""
        return "blank" in self.lines

    @property
    def can_flag(self) -> bool:
        """Whether the chain's open-LED flags can be read while the LED supply is off."""
        return False

    @property
    def can_flag_lit(self) -> bool:
        """Whether they can also be read with the supply on, at a level that is safe."""
        return self.can_flag

    @abstractmethod
    def load(self, channels: Collection[int], *, supply_off: bool = False) -> None:
        """Latch a dim level for these channels, and zero for the others."""

    @abstractmethod
    def check_latch(self) -> None:
        """Do T4 and T5, as far as read-back can tell."""

    def flagged(self) -> set[int]:
        """Return the channels that the chain says are on and have no LED."""
        return set()

    def check_clocks(self) -> None:
        """Do T6, on a chip that needs clocks."""

    def probe_inferences(self, channel: int) -> None:
        """With the supply off, try the chip's doubtful ways on one output."""

    def show_without_current(self, channel: int) -> bool:  # noqa: ARG002 - for subclasses
        """Turn an output on at a dot correction of zero, and return whether the chip has that."""
        return False

    def set_blank(self, *, high: bool) -> None:
        """Turn all outputs off, or let them follow what is latched."""
        if self._blank:
            self._blank.write(high)
        elif self.drives_blank:
            self._blank = self.hardware.open_output("blank", high=high)

    def send(self, packet: bytes) -> bytes:
        """Shift a packet in. Until the length is proved, zeros go first for any further chips."""
        further = bytes(max(self.chips, 8) * LONGEST_BYTES if self.delay is None else 0)
        return self.shifter.transfer(LEAD + further + packet)

    def set_xlat(self, *levels: bool) -> None:
        """Drive XLAT to each level in turn. By default, pulse it."""
        for high in levels or (True, False):
            if self._xlat:
                self._xlat.write(high)

    def show(self, channels: Collection[int], *, supply_off: bool = False) -> None:
        """Light these channels dimly, and no others."""
        self.load(channels, supply_off=supply_off)
        self.set_blank(high=False)

    def _darken(self) -> None:
        # Without XLAT's line the chain may be another process's.
        if self._xlat:
            with suppress(OSError, HardwareError):
                self.set_blank(high=True)
            self.load(())

    def while_supply_rises(self) -> bool:
        if not self.drives_blank:
            # A chip that the supply powers shows noise from the moment that it wakes up.
            self.load(())
        return True

    def _cut_supply(self) -> None:
        super()._cut_supply()
        if "supply" in self.lines and self._xlat:
            # A high pin would feed a chip that has lost its power with the LEDs.
            self.drop_blank()

    def drop_blank(self) -> None:
        """Leave BLANK low, while the LEDs have no supply."""
        self.set_blank(high=False)

    def name_outputs(self, channels: Collection[int]) -> str:
        """Name channels as the data sheet does. In a chain, #1 is the chip that MOSI goes to."""
        chips = groupby(sorted(channels), lambda channel: channel // self.OUTPUTS)
        return "; ".join(
            f"#{chip + 1} " * (self.chips > 1)
            + name_pins("OUT", (channel % self.OUTPUTS for channel in its))
            for chip, its in chips
        )

    def _open(self) -> None:
        self.shifter.open(self.hertz)
        self._xlat = self.hardware.open_output("xlat", high=False)
        if "mode" in self.lines:
            self.mode = self.hardware.open_output("mode", high=False)
        if "xerr" in self.lines:
            self.xerr = self.hardware.open_input("xerr")
        if "supply" not in self.lines:
            self.set_blank(high=True)
        self.record.note("T0", "The bus and the lines are there, and free")

    def _turns(self) -> Sequence[Sequence[int]]:
        if len(self.limits) <= _MOST_TURNS:
            return [[channel] for channel in self.limits]
        turns = [
            [channel for channel in self.limits if channel % self.OUTPUTS == n]
            for n in range(self.OUTPUTS)
        ]
        # What `interlock` leaves out of a turn gets one of its own.
        lit = [self.limits_together(turn) for turn in turns]
        left = [
            [channel for channel in turn if channel not in on]
            for turn, on in zip(turns, lit, strict=True)
        ]
        return [list(turn) for turn in (*lit, *left) if turn]

    def xerr_falls(self) -> bool:
        """Return whether XERR is low at any of a few looks."""
        for _ in range(3):
            self.bench.clock.sleep(0.0013)
            if self.xerr and not self.xerr.read():
                return True
        return False

    def _check_outputs_unlit(self) -> None:
        """Do T7. Without a supply every output that is on flags as open, so no light is needed."""
        self.show((), supply_off=True)
        xerr_in_dark = self.xerr_falls()
        right: list[int] = []
        strays = xerr_fell = False
        for turn in self._turns():
            self.show(turn, supply_off=True)
            xerr_fell |= self.xerr_falls()
            flagged = self.flagged()
            right += [channel for channel in turn if channel in flagged]
            strays |= bool(flagged - {*turn})
        if self.xerr:
            self.record.note("T7", f"XERR is low with all off: {xerr_in_dark}, one on: {xerr_fell}")
        if self.reads_back:
            summary = f"Without a supply, {len(right)} of {len(self.limits)} outputs flag"
            self.record.note("T7", summary, self.shifter.received)
        self._outputs_switch = bool(right or strays or (xerr_fell and not xerr_in_dark))
        if not self._outputs_switch:
            self._xerr_works = None if self.reads_back else xerr_fell
            return
        self.settle("flags_without_supply", True)
        self.cleared |= {"GSCLK", "BLANK", "SCLK", "XLAT", "VCC"}
        self._xerr_works = xerr_fell
        if xerr_fell:
            self.settle("xerr_in_dark", not xerr_in_dark)
        if right or strays:
            self._flags_misplaced = strays
            self.settle("flag_order", not strays)
        if right and not strays:
            self.probe_inferences(right[0])

    def _sweep(self, turn_s: float) -> set[int]:
        """Light each channel in turn, and return those that flag as open."""
        flagged, errors = set(), 0
        senses = self.reads_back and self.can_flag_lit
        senses &= not (self._flags_misplaced or self.has_mosfets)
        for number, turn in enumerate(self._turns()):
            self.show(turn)
            self.bench.wait(turn_s)
            if senses:
                flagged |= self.flagged() & {*turn}
            if self.delay and number % self.OUTPUTS == 0:
                errors = self.shifter.errors(self.delay)
            if errors:
                break
        self._darken()
        if self.delay:
            self.record.note("T9", f"{errors} bits change in 1,000 markers, with an LED lit")
        if errors:
            raise self.fault("noisy_when_lit", "capacitors", "GND")
        if senses:
            self.record.note("T8", f"Open outputs: {self.name_outputs(flagged) or 'none'}")
        if senses and len(flagged) < len(self.limits):
            # Without a supply, every output that worked would have flagged.
            self.cleared.add("supply")
        return flagged
