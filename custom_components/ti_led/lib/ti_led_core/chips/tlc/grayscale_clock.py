"""GSCLK and BLANK, made by two of the host's PWM channels."""

from ...buses.protocols import Hardware
from ...clock import Clock

# As (period, high time) in nanoseconds. A Pi 5 adds 20 ns to each period, and this one of BLANK
# holds 4096 clocks and is a whole number of them, both with that and without. It makes 239 Hz.
_GSCLK = (1000, 500)
_BLANK = (4_183_000, 2000)


class GrayscaleClock:
    """Keeps the LEDs dark until `start`, unless they are lit already."""

    def __init__(self, hardware: Hardware, clock: Clock) -> None:
        self._clock = clock
        self._blank = hardware.open_pwm("blank")
        self._gsclk = hardware.open_pwm("gsclk")
        # If both still run from before a restart, the LEDs are lit and must stay so.
        if not self.running():
            self._hold_blank()

    def running(self) -> bool:
        """Return whether the LEDs show what is latched."""
        return self._gsclk.running() == _GSCLK and self._blank.running() == _BLANK

    def _hold_blank(self) -> None:
        # At its present period, since BLANK would drop between a longer one and its high time.
        period_ns, _ = self._blank.running() or _BLANK
        self._blank.run(period_ns, period_ns)

    def start(self) -> None:
        """Let the LEDs show what is latched."""
        self._gsclk.run(*_GSCLK)
        self._blank.run(*_BLANK)

    def stop(self) -> None:
        """Leave the LEDs dark, whatever is latched."""
        # In this order, because outputs stay fully on if the clock stops while BLANK is low.
        self._hold_blank()
        self._clock.sleep(2 * _BLANK[0] / 1e9)
        self._gsclk.stop()

    def release(self) -> None:
        """Stop both signals, which leaves them low. Only for LEDs that have no supply."""
        self.stop()
        self._blank.stop()
