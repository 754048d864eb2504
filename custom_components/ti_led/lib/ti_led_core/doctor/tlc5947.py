"""The TLC5947's steps. It has no status, so only a person can tell whether it latches."""

from collections.abc import Collection

from ..chips.tlc.families import TLC5947
from ..chips.tlc.packets import FULL_GRAYSCALE, pack_grayscale
from .chain import ChainProcedure
from .chain_outputs import DIM_GRAYSCALE, faint_packet


class Tlc5947Procedure(ChainProcedure):
    """Lights an LED at a grayscale of 64."""

    FAMILY = TLC5947
    ABSENT_PINS = frozenset({"GSCLK", "DCPRG"})
    INFERENCES = ("register_kept", "sout_on_time")

    _kept = False

    def load(self, channels: Collection[int], *, supply_off: bool = False) -> None:  # noqa: ARG002
        steps = [0] * len(self.channels)
        for channel, limit in self.limits_together(channels).items():
            steps[channel] = min(DIM_GRAYSCALE, int(limit * FULL_GRAYSCALE))
        # In the dark, as a lit LED can disturb the data on a board that lacks capacitors.
        self.set_blank(high=True)
        self.send(pack_grayscale(steps))
        self.pins.pulse_xlat()

    def check_latch(self) -> None:
        self._kept = self.outlives_latch(faint_packet(self.channels))
        self.load(())

    def after_light_check(self) -> None:
        # A loose XLAT would have kept the packet too.
        if self.reads_back:
            self.note_inference("register_kept", self._kept)
