"""What is on the board of every model: the chip's power, the LEDs and their supply."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from .mosfet import Mosfet


class Board(ABC):
    """The attributes without an underscore may be set at will."""

    # True is a board such as Adafruit's TLC5947, which makes the chip's VCC from the LEDs' supply.
    supply_powers_chip = False
    # A TLC's current, against what was meant: 0 with IREF open, over 1 with too small a resistor.
    iref_gain = 1.0
    # What is between each output of a TLC with PWM and its LEDs.
    mosfet: Mosfet | None = None
    # How long after the supply pin the supply comes up.
    supply_rise_s = 0.0

    def __init__(self, now: Callable[[], float]) -> None:
        self._now = now
        self._vcc = True
        self._dip_ends_at: float | None = None
        self._rise_ends_at: float | None = None
        self._supply_plugged_in = self._supply_switched_on = True
        self.overheated = False
        # Missing, broken or reversed.
        self.open_leds: set[int] = set()
        # Wired from the supply to ground and not to their outputs, so that they are always lit.
        self.leds_to_ground: set[int] = set()

    @abstractmethod
    def _power_on_reset(self) -> None:
        """Put the chip as it is when power arrives."""

    @abstractmethod
    def _outputs(self) -> list[float]:
        """Return what each output would pass through a sound LED."""

    def emitted(self) -> list[float]:
        """Return each channel's light now, as a share of the chip's full output.

        PWM that is too fast for the eye is averaged, and a blink is not.
        """
        powered, levels = self.powered, self._outputs()
        if not self.led_supply:
            return [0.0] * len(levels)
        if not powered or self.iref_gain != 1:
            levels = [level * self.iref_gain * powered for level in levels]
        for channel in self.open_leds:
            levels[channel] = 0.0
        for channel in self.leds_to_ground:
            levels[channel] = 1.0
        return levels

    @property
    def led_supply(self) -> bool:
        """Whether the LEDs have power. Setting it plugs the supply in, ahead of any supply pin."""
        rising = self._rise_ends_at is not None and self._now() < self._rise_ends_at
        return self._supply_plugged_in and self._supply_switched_on and not rising

    @led_supply.setter
    def led_supply(self, on: bool) -> None:
        self._set_power(self._vcc, on, self._supply_switched_on)

    def _switch_supply(self, *, on: bool) -> None:
        if on and self.supply_rise_s and not self._supply_switched_on:
            self._rise_ends_at = self._now() + self.supply_rise_s
        self._set_power(self._vcc, self._supply_plugged_in, on)

    def power_off(self) -> None:
        """Cut the chip's supply."""
        self._dip_ends_at = None
        self._set_power(False, self._supply_plugged_in, self._supply_switched_on)

    def power_on(self) -> None:
        """Bring the chip's supply back. It has forgotten everything."""
        self._dip_ends_at = None
        self._set_power(True, self._supply_plugged_in, self._supply_switched_on)

    def power_dip(self, seconds: float = 0.3) -> None:
        """Cut the chip's supply, and have it come back by itself."""
        self.power_off()
        self._dip_ends_at = self._now() + seconds

    def _set_power(self, vcc: bool, plugged_in: bool, switched_on: bool) -> None:
        before = self.powered
        self._vcc, self._supply_plugged_in, self._supply_switched_on = vcc, plugged_in, switched_on
        if self.powered and not before:
            self._power_on_reset()

    @property
    def powered(self) -> bool:
        """Whether the chip has its supply."""
        if self._dip_ends_at is not None and self._now() >= self._dip_ends_at:
            self.power_on()
        if self._rise_ends_at is not None and self._now() >= self._rise_ends_at:
            self._rise_ends_at = None
            if self.supply_powers_chip:
                self._power_on_reset()
        return self._vcc and (not self.supply_powers_chip or self.led_supply)
