"""Experiments on what TI's documents leave open about the TLC5941 and the TLC5940.

The LED supply is off and dot correction is 2, so an output's open-LED flag tells whether it is on.
"""

from ..chips.tlc.packets import FULL_GRAYSCALE
from ..chips.tlc.tlc5941 import FULL_DOT_CORRECTION
from .chain_outputs import DIM_DOTS
from .tlc5941 import Tlc5941Procedure

_TRIALS = 12
# Not a simple share of the PWM cycle, so that the trials fall all over it.
_STEP_S = 0.00131
# A trial that takes longer may have run into the next cycle, and does not count.
_IN_TIME_S = 0.002
# A cycle of 100 ms, in which there is time to stop GSCLK and look.
_SLOW_GSCLK, _SLOW_BLANK = (25_000, 12_500), (100_000_000, 2000)


class Tlc5941Experiments(Tlc5941Procedure):
    """The TLC5941's steps, with these experiments after T7."""

    def test_inferences(self, channel: int) -> None:
        if self.limits[channel] < DIM_DOTS / FULL_DOT_CORRECTION:
            return
        self._channel, self._clock = channel, self.bench.clock
        self.show([channel], supply_off=True)
        self._try_lost_bit()
        if not self.drives_blank:
            return
        self._try_flags_at_xlat()
        self._try_falling_value()
        # Its trial counts on an output that is off staying off until the next cycle.
        if self.record.inferences["falling_value"]:
            self._try_extra_clock()
        # Last, since it leaves the clocks slow until they are stopped.
        self._try_on_without_gsclk()

    def _latch_value(self, grayscale: int) -> None:
        self.latch(self.packet({self._channel: grayscale}))

    def _hold_value(self, grayscale: int) -> None:
        self._latch_value(grayscale)
        self.latch()
        self._clock.sleep(self.cycle_s + _STEP_S)

    def _conclude(self, inference: str, outcomes: list[bool], needed: float) -> None:
        """Confirm an inference if over the needed share of enough trials bear it out."""
        self.record.note("T7", f"{inference}: {sum(outcomes)} of {len(outcomes)} trials")
        if len(outcomes) >= _TRIALS // 2:
            self.note_inference(inference, sum(outcomes) > needed * len(outcomes))

    def _try_flags_at_xlat(self) -> None:
        """Raise BLANK between a latch and the read. Only flags from the latch show the output."""
        blank, outcomes = self.hardware.open_pwm("blank"), []
        period_ns, high_ns = blank.running() or _SLOW_BLANK
        for _ in range(_TRIALS // 2):
            self._hold_value(FULL_GRAYSCALE)
            self.latch()
            blank.run(period_ns, period_ns)
            self._clock.sleep(self.cycle_s)
            self.latch()
            outcomes.append(bool((status := self.status()) and status.open_channels))
            blank.run(period_ns, high_ns)
        self._conclude("flags_at_xlat", outcomes, 0.5)

    def _try_lost_bit(self) -> None:
        """After a latch, shift in a packet with no lead byte, and see if its first bit is there."""
        size = self.chips * self.FAMILY.size
        if self.delay != 8 * size:
            return
        lost = False
        for first in (b"\x80", b"\x00"):
            self.latch()
            self.shifter.transfer(packet := first + bytes(size - 1))
            lost |= self.shifter.held(size) != packet
        self.record.note("T7", f"lost_bit: {lost}")
        self.note_inference("lost_bit", lost)

    def _try_extra_clock(self) -> None:
        """Latch once after dot correction. If that waits for a clock, the output is still off."""
        outcomes = []
        for _ in range(_TRIALS):
            self._hold_value(0)
            self.latch_dots([DIM_DOTS] * len(self.channels))
            self._latch_value(FULL_GRAYSCALE)
            self._clock.sleep(self.cycle_s)
            began, off = self._clock.now(), not self.read_flags_once()
            if self._clock.now() - began < _IN_TIME_S:
                outcomes.append(off)
        self._conclude("extra_clock", outcomes, 0.3)

    def _try_falling_value(self) -> None:
        """Go from 3000 to 100. In seven trials of ten the counter is between the two."""
        outcomes = []
        for _ in range(_TRIALS):
            self._hold_value(3000)
            self._latch_value(100)
            began = self._clock.now()
            self._clock.sleep(0.0005)
            on = bool(self.read_flags_once())
            if self._clock.now() - began < _IN_TIME_S:
                outcomes.append(on)
        self._conclude("falling_value", outcomes, 0.2)

    def _try_on_without_gsclk(self) -> None:
        """Slow both clocks down, stop GSCLK, and look before BLANK's next pulse."""
        gsclk, blank = map(self.hardware.open_pwm, ("gsclk", "blank"))
        self._hold_value(FULL_GRAYSCALE)
        blank.run(*_SLOW_BLANK)
        outcomes = []
        for _ in range(_TRIALS // 2):
            gsclk.run(*_SLOW_GSCLK)
            self._clock.sleep(0.113)
            gsclk.run(_SLOW_GSCLK[0], 0)
            outcomes.append(bool(self.read_flags_once()))
        gsclk.run(*_SLOW_GSCLK)
        self._conclude("on_without_gsclk", outcomes, 0.3)
