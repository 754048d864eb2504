"""The TLC5947: 24 current sinks a chip, with 12-bit PWM from an oscillator of its own."""

import math
from collections.abc import Sequence

from ...clock import Clock
from ...errors import SettingsError
from ...schema import wiring
from ...schema.kinds import Real
from ...schema.table import Setting, Values
from ..driver import Layout
from .chain import WIRING, Chain
from .families import TLC5947
from .marker import is_packet
from .packets import FULL_GRAYSCALE, pack_grayscale

BLANK = wiring.pin("blank", 16)
REFRESH = Setting[float]("refresh", Real(0, 86_400, "s"), 10, advanced=True)
_MAX_CHAINED_HZ = 15_000_000
# If XLAT's pulse took longer than this, another thread wants the interpreter. It would stretch
# a pulse of BLANK to several periods, which is worse than the gap that the pulse ends.
_PROMPT_S = 0.0005


class Tlc5947(Chain):
    """A latch darkens the outputs until the next period, so a lit frame is seldom latched again."""

    FAMILY = TLC5947
    FULL_STEPS = FULL_GRAYSCALE
    IREF_VOLTS = 49.2
    # 30 mA to 2 mA.
    R_IREF = Setting("r_iref", Real(1640, 24_600, "Ω"), None)
    SETTINGS = (*WIRING, BLANK, wiring.spi_speed(30_000_000), wiring.GPIO_CHIP, R_IREF, REFRESH)

    @classmethod
    def describe(cls, values: Values) -> Layout:
        if wiring.CHAIN.of(values) > 1 and wiring.SPI_SPEED.of(values) > _MAX_CHAINED_HZ:
            message = "must be at most 15 MHz for a chain; only a single TLC5947 takes 30"
            raise SettingsError(message, [wiring.SPI_SPEED.key])
        return super().describe(values)

    def __init__(self, values: Values, clock: Clock) -> None:
        super().__init__(values, clock)
        self._has_blank = BLANK.of(values) is not None
        self._latched_at = 0.0
        self._steps: Sequence[int] = ()

    def write(self, steps: Sequence[int]) -> bool:
        self._steps, grayscale = steps, pack_grayscale(steps)
        if not self._latched:
            self._begin()
        if sent := grayscale != self._latched.get("grayscale"):
            self._latch(grayscale)
        return sent

    def rewrite(self) -> None:
        if not self._moving:
            self._latch(self._latched["grayscale"])
        self.confirm()

    def _latch(self, grayscale: bytes, *, restart: bool = True) -> None:
        self._spi.transfer(grayscale)
        began = self._latched_at = self._clock.now()
        self._pins.pulse_xlat()
        if self._has_blank and not any(grayscale):
            # While all is dark, BLANK hides the noise that a power cut leaves.
            self._pins.set_blank(high=True)
        elif self._has_blank:
            # BLANK's fall starts the next period at once.
            if restart and self._latched and self._clock.now() - began < _PROMPT_S:
                self._pins.set_blank(high=True)
            self._pins.set_blank(high=False)
        self._latched["grayscale"] = grayscale

    def confirm(self) -> None:
        # The shift registers keep the frame for as long as the chips have power.
        grayscale = self._latched["grayscale"]
        held = self._shift_through(grayscale) if self._readback else None
        if held and not is_packet(held, grayscale):
            self._latch(grayscale)
            # Should a latch empty them after all, this keeps it from being repeated for ever.
            self._spi.transfer(grayscale)

    @property
    def _refreshes_often(self) -> bool:
        if any(self._latched.get("grayscale", b"")):
            return REFRESH.of(self.values) > 0
        return not self._has_blank

    def check_power(self) -> None:
        if any(self._latched["grayscale"]):
            self.confirm()
            if self._silent or not self._readback:
                self._refresh()
        else:
            # In the dark a latch cannot be seen, and it clears what a power cut has left. SOUT
            # would not tell of that cut if the shift registers power up as zeros.
            self._latch(self._latched["grayscale"])

    def _refresh(self) -> None:
        """Latch a lit frame again now and then, while SOUT cannot tell of a power cut."""
        # A latch cuts a pulse short only if it falls within one. So a dim frame is latched more
        # often, and is disturbed no more than a full one.
        duty = max(self._steps) / FULL_GRAYSCALE
        due = self._latched_at + (REFRESH.of(self.values) * duty or math.inf)
        if due < self._clock.now() + self.power_check_interval_s:
            # A new period would give a dim LED one pulse too many.
            self._latch(self._latched["grayscale"], restart=duty > 0.5)

    def check(self) -> None:
        if not any(self._latched["grayscale"]):
            self.confirm()
        self.check_power()
