"""The TLC5947's steps. It has no status, so only a person can tell whether it latches."""

from collections.abc import Collection

from ..chips.tlc.packets import FULL_GRAYSCALE, pack_grayscale
from .chain import ChainProcedure

DIM_GRAYSCALE = 64


def faint_packet(channels: Collection[int]) -> bytes:
    """Return a packet that can be recognised, and whose light of 1/4095 cannot be seen."""
    return pack_grayscale([int(channel % 5 == 0) for channel in channels])


class Tlc5947Procedure(ChainProcedure):
    """Lights an LED at a grayscale of 64."""

    FAMILY = "TLC5947"
    OUTPUTS = 24
    LACKS = frozenset({"GSCLK", "DCPRG"})
    INFERENCES = ("register_kept", "sout_on_time")

    _kept = False

    def load(self, channels: Collection[int], *, supply_off: bool = False) -> None:  # noqa: ARG002
        steps = [0] * len(self.channels)
        for channel, limit in self.limits_together(channels).items():
            steps[channel] = min(DIM_GRAYSCALE, int(limit * FULL_GRAYSCALE))
        # In the dark, as a lit LED can disturb the data on a board that lacks capacitors.
        self.set_blank(high=True)
        self.send(pack_grayscale(steps))
        self.set_xlat()

    def check_latch(self) -> None:
        packet = faint_packet(self.channels)
        self.send(packet)
        self.set_xlat()
        # The first bits are lost where SOUT is sampled late.
        kept = self.shifter.held(len(packet))[1:] == packet[1:]
        self.record.note("T4", f"The packet outlives a latch: {kept}", self.shifter.received)
        self._kept = kept
        self.load(())

    def lights_worked(self) -> None:
        # A loose XLAT would have kept the packet too.
        if self.reads_back:
            self.settle("register_kept", self._kept)
