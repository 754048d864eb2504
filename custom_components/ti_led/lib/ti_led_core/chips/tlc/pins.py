"""The GPIO lines of a TLC chain: XLAT, MODE, BLANK and XERR."""

from collections.abc import Iterator
from contextlib import contextmanager

from ...buses.protocols import Hardware, InputPin, OutputPin
from ...schema import wiring
from ...schema.table import Values


class ControlPins:
    """Claims XLAT at once, which fails if another process has the chain, and the rest later."""

    def __init__(self, hardware: Hardware, values: Values) -> None:
        self._hardware = hardware
        self._wired = wiring.lines(values)
        self.xlat = hardware.open_output("xlat", high=False)
        self.mode: OutputPin | None = None
        self.xerr: InputPin | None = None
        self._blank: OutputPin | None = None

    def open_mode(self) -> None:
        """Claim MODE, low, if it is wired."""
        if "mode" in self._wired:
            self.mode = self._hardware.open_output("mode", high=False)

    def open_xerr(self) -> None:
        """Claim XERR, if it is wired."""
        if "xerr" in self._wired:
            self.xerr = self._hardware.open_input("xerr")

    def xerr_is_low(self) -> bool:
        """Return whether XERR is wired and reports an error."""
        return self.xerr is not None and not self.xerr.read()

    def pulse_xlat(self) -> None:
        """Latch what the shift registers hold."""
        self.xlat.write(True)
        self.xlat.write(False)

    def set_mode(self, *, high: bool) -> None:
        """Drive MODE, if it is wired."""
        if self.mode:
            self.mode.write(high)

    @contextmanager
    def mode_high(self) -> Iterator[None]:
        """Select the dot correction register for a while."""
        self.set_mode(high=True)
        yield
        self.set_mode(high=False)

    def set_blank(self, *, high: bool) -> None:
        """Drive BLANK, on a chip where it is a plain pin and is wired."""
        # Claiming a line sets its level, so it cannot be done in advance: high would blink LEDs
        # that are lit from before a restart, and low would show the noise in a chip just powered.
        if self._blank:
            self._blank.write(high)
        elif "blank" in self._wired:
            self._blank = self._hardware.open_output("blank", high=high)
