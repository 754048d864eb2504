"""The TLC5923's steps."""

from collections.abc import Collection

from ..chips.tlc.packets import flagged, pack
from ..chips.tlc.tlc5923 import LOD_SETTLE_S, Tlc5923
from .chain import ChainProcedure

_DIM_DOTS = 2


class Tlc5923Procedure(ChainProcedure):
    """Lights an LED at a dot correction of 2."""

    FAMILY = "TLC5923"
    LACKS = frozenset({"GSCLK", "DCPRG"})
    INFERENCES = (
        "flag_order",
        "flags_at_xlat",
        "flags_without_supply",
        "xerr_in_dark",
        "sout_on_time",
    )

    _on_off = b""

    @property
    def can_flag(self) -> bool:
        return self.reads_back or self.xerr is not None

    def _latch(self, dots: dict[int, int]) -> None:
        """Latch both registers with BLANK high. The channels that are named are switched on."""
        self.set_blank(high=True)
        if self.mode:
            self.mode.write(True)
            self.send(pack([dots.get(channel, 0) for channel in self.channels], 7))
            self.set_xlat()
            self.mode.write(False)
        self._on_off = pack([channel in dots for channel in self.channels], 1)
        self.send(self._on_off)
        self.set_xlat()

    def load(self, channels: Collection[int], *, supply_off: bool = False) -> None:  # noqa: ARG002
        full, limits = Tlc5923.FULL_STEPS, self.limits_together(channels).items()
        self._latch({channel: min(_DIM_DOTS, int(limit * full)) for channel, limit in limits})

    def show_without_current(self, channel: int) -> bool:
        self._latch({channel: 0})
        self.set_blank(high=False)
        return True

    def check_latch(self) -> None:
        self._latch(dict.fromkeys(self.channels, 0))
        held = self.shifter.held(len(self._on_off))
        ones = len(flagged(held))
        self.record.note("T4", f"{ones} of {len(self.channels)} ones outlive a latch", held)
        self.load(())
        if ones > len(self.channels) / 2:
            raise self.fault("not_latched", "XLAT")
        self.cleared.add("XLAT")

    def flagged(self) -> set[int]:
        if not self.reads_back:
            return set()
        # On/off is latched with BLANK high, and the flags are captured with it low.
        self.send(self._on_off)
        self.set_blank(high=True)
        self.set_xlat(True)
        self.set_blank(high=False)
        self.bench.clock.sleep(LOD_SETTLE_S)
        self.set_xlat(False)
        return {*flagged(self.shifter.held(len(self._on_off)))}

    def probe_inferences(self, channel: int) -> None:  # noqa: ARG002 - T7 has shown it
        self.settle("flags_at_xlat", True)
