"""The TLC5923's steps."""

from collections.abc import Collection

from ..chips.tlc.families import TLC5923
from ..chips.tlc.packets import flagged, pack
from ..chips.tlc.tlc5923 import Tlc5923, latch_on_off
from .chain import ChainProcedure
from .chain_outputs import DIM_DOTS


class Tlc5923Procedure(ChainProcedure):
    """Lights an LED at a dot correction of 2."""

    FAMILY = TLC5923
    ABSENT_PINS = frozenset({"GSCLK", "DCPRG"})
    INFERENCES = (
        "flag_order",
        "flags_at_xlat",
        "flags_without_supply",
        "xerr_in_dark",
        "sout_on_time",
    )

    _on_off = b""

    @property
    def can_read_flags(self) -> bool:
        return self.reads_back or self.pins.xerr is not None

    def _latch(self, dots: dict[int, int]) -> None:
        """Latch both registers with BLANK high. The channels that are named are switched on."""
        self.set_blank(high=True)
        self.latch_dots([dots.get(channel, 0) for channel in self.channels])
        self._on_off = pack([channel in dots for channel in self.channels], 1)
        self.send(self._on_off)
        self.pins.pulse_xlat()

    def load(self, channels: Collection[int], *, supply_off: bool = False) -> None:  # noqa: ARG002
        full, limits = Tlc5923.FULL_STEPS, self.limits_together(channels).items()
        self._latch({channel: min(DIM_DOTS, int(limit * full)) for channel, limit in limits})

    def show_without_current(self, channel: int) -> bool:
        self._latch({channel: 0})
        self.set_blank(high=False)
        return True

    def check_latch(self) -> None:
        # All ones, which light nothing at a dot correction of 0.
        self._latch(dict.fromkeys(self.channels, 0))
        self.check_xlat(self._on_off)
        self.load(())

    def read_flags(self) -> set[int]:
        if not self.reads_back:
            return set()
        self.send(self._on_off)
        latch_on_off(self.pins, self.bench.clock, lit=True)
        return {*flagged(self.shifter.held(len(self._on_off)))}

    def test_inferences(self, channel: int) -> None:  # noqa: ARG002 - T7 has shown it
        self.note_inference("flags_at_xlat", True)
