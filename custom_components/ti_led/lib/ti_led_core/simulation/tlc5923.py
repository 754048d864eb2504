"""A pin-level TLC5923 chain."""

from .shift_chain import ShiftChain, fields

_ON_OFF, _DOT_CORRECTION = 0, 1


class Tlc5923Model(ShiftChain):
    """BLANK has a pull-up."""

    WIDTHS = (16, 112)

    def _power_on_reset(self) -> None:
        super()._power_on_reset()
        self._lit_at = self._now()

    @property
    def on_off(self) -> list[int]:
        """Each channel's latched on/off bit."""
        return fields(self._latches[_ON_OFF], 16 * self._chips, 1)

    @property
    def dot_correction(self) -> list[int]:
        """Each channel's latched dot correction."""
        return fields(self._latches[_DOT_CORRECTION], 16 * self._chips, 7)

    def _edge(self, name: str, *, rising: bool) -> None:
        if name == "blank" and not rising:
            self._lit_at = self._now()
        elif name == "xlat" and rising:
            allowed = self._mode == _DOT_CORRECTION or self._blanked
            self._rule(allowed, "on/off was latched while BLANK was low")
            if allowed:
                self._latch(self._mode, self._shift[self._mode])
        elif name == "xlat" and self._mode == _ON_OFF:
            self._shift[_ON_OFF] = sum(1 << channel for channel in self._open_and_on())

    def _open_and_on(self) -> list[int]:
        if self._blanked or self._now() - self._lit_at < 1e-6:
            return []
        on_off, dots = self._latches
        return [out for out in self._unloaded if on_off >> out & 1 and dots >> 7 * out & 127]

    def _error(self) -> bool:
        return self.overheated or bool(self._open_and_on())

    def _outputs(self) -> list[float]:
        pairs = zip(self.on_off, self.dot_correction, strict=True)
        return [0.0 if self._blanked else on * dots / 127 for on, dots in pairs]
