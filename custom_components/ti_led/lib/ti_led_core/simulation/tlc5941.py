"""A pin-level TLC5941 chain."""

from collections.abc import Callable

from .shift_chain import ShiftChain, fields

_GRAYSCALE, _DOT_CORRECTION = 0, 1


class Tlc5941Model(ShiftChain):
    """BLANK has a pull-up, and GSCLK is still until the host or a circuit runs it."""

    WIDTHS = (192, 96)

    def __init__(self, now: Callable[[], float], chips: int = 1) -> None:
        self._signals: dict[str, tuple[int, int] | None] = {"gsclk": None, "blank": None}
        super().__init__(now, chips)

    def _power_on_reset(self) -> None:
        super()._power_on_reset()
        self._after_dot_correction = False
        self._awaiting_clock: int | None = None
        self._status_due = False
        self._echo: int | None = None

    def run_external_clock(self) -> None:
        """Drive GSCLK and BLANK from a circuit that the host has no say in."""
        self._signals = {"gsclk": (500, 250), "blank": (2_049_000, 500)}

    @property
    def grayscale(self) -> list[int]:
        """Each channel's latched grayscale value."""
        return fields(self._latches[_GRAYSCALE], 16 * self._chips, 12)

    @property
    def dot_correction(self) -> list[int]:
        """Each channel's latched dot correction."""
        return fields(self._latches[_DOT_CORRECTION], 16 * self._chips, 6)

    def _edge(self, name: str, *, rising: bool) -> None:
        if name != "xlat" or not rising:
            return
        if self._mode == _DOT_CORRECTION:
            self._latch(_DOT_CORRECTION, self._shift[_DOT_CORRECTION])
            self._after_dot_correction, self._echo = True, None
        elif self._after_dot_correction:
            self._awaiting_clock, self._after_dot_correction = self._shift[_GRAYSCALE], False
        else:
            self._latch(_GRAYSCALE, self._shift[_GRAYSCALE])
        self._status_due = self._mode == _GRAYSCALE

    def _clock_in(self, value: int, bits: int) -> int:
        if self._awaiting_clock is not None:
            self._latch(_GRAYSCALE, self._awaiting_clock)
            self._awaiting_clock = None
        if not (self._status_due and self._mode == _GRAYSCALE):
            return super()._clock_in(value, bits)
        # The first clock loads the status instead of shifting, so its bit is lost.
        stale = self._shift[_GRAYSCALE] >> 192 * self._chips - 1
        self._shift[_GRAYSCALE], self._status_due = self._status(), False
        bits -= 1
        return stale << bits | super()._clock_in(value & (1 << bits) - 1, bits)

    def _status(self) -> int:
        if self._echo is None:
            chips = fields(self._latches[_DOT_CORRECTION], self._chips, 96)
            self._echo = sum(dots << 192 * chip + 72 for chip, dots in enumerate(chips))
        flags = [192 * (channel // 16) + 176 + channel % 16 for channel in self._open_and_on()]
        if self.overheated:
            flags += [192 * chip + 175 for chip in range(self._chips)]
        return self._echo | sum(1 << bit for bit in flags)

    def _open_and_on(self) -> list[int]:
        gsclk, blank = self._signals["gsclk"], self._signals["blank"]
        if not (gsclk and blank):
            return []
        count = (self._now() * 1e9 % blank[0] - blank[1]) / gsclk[0]
        grayscale, dots = self._latches
        return [
            channel
            for channel in self.open_leds
            if 0 <= count < grayscale >> 12 * channel & 4095 and dots >> 6 * channel & 63
        ]

    def read_xerr(self) -> bool:
        return not (self._listening and (self.overheated or self._open_and_on()))

    @property
    def _blanked(self) -> bool:
        blank = self._signals["blank"]
        return blank is None or blank[1] >= blank[0]

    def set_pwm(self, name: str, signal: tuple[int, int] | None) -> None:
        was_blanked = self._blanked
        self._signals[name] = signal
        if was_blanked and not self._blanked and self._listening:
            self._unblanked()
        self._rule(self._blanked or self._signals["gsclk"], "BLANK was low with GSCLK stopped")

    def _outputs(self) -> list[float]:
        gsclk, blank = self._signals["gsclk"], self._signals["blank"]
        if self._blanked or not blank:
            return [0.0] * (16 * self._chips)
        pairs = zip(self.grayscale, self.dot_correction, strict=True)
        if not gsclk:
            return [bool(gray) * dots / 63 for gray, dots in pairs]
        # The counter stops at 4095, and only a BLANK pulse starts it again.
        clocks = (blank[0] - blank[1]) // gsclk[0] if blank[1] else 0
        return [min(gray, clocks) / 4095 * dots / 63 for gray, dots in pairs]
