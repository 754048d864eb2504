"""The TLC5923: sixteen current sinks a chip, each on or off, with 7-bit dot correction."""

from collections.abc import Sequence
from dataclasses import replace

from ...clock import Clock
from ...entities import Reading
from ...errors import Fault
from ...schema import wiring
from ...schema.kinds import Real
from ...schema.table import Setting, Values
from ..driver import Layout
from .chain import MODE, READBACK, WIRING, XERR, XLAT
from .dot_corrected import DotCorrectedChain
from .families import TLC5923
from .faults import LED_FAULT, OVERHEATED
from .packets import flagged, pack
from .pins import ControlPins

# Left in each chip's shift register, where only a power cut changes it. It starts with zeros,
# because the first bits are lost where SOUT is sampled late.
_CANARY = b"\x01\xa5"
# An output's voltage is sampled 1 us after it turns on.
_LOD_SETTLE_S = 2e-6


def latch_on_off(pins: ControlPins, clock: Clock, *, lit: bool, read_tef: bool = False) -> bool:
    """Latch with BLANK high, and capture LOD with it low if `lit`. Return TEF, if asked for."""
    pins.set_blank(high=True)
    pins.xlat.write(True)
    overheated = read_tef and pins.xerr_is_low()
    pins.set_blank(high=not lit)
    clock.sleep(_LOD_SETTLE_S)
    pins.xlat.write(False)
    return overheated


class Tlc5923(DotCorrectedChain):
    """Dims with dot correction, which unlike on/off can be latched without blanking."""

    FULL_STEPS = 127
    FAMILY = TLC5923
    IREF_VOLTS = 1.24 * 40
    R_IREF = Setting("r_iref", Real(600, 100_000, "Ω"), None)
    # Each check blanks the outputs for some microseconds, so they are fewer.
    CHECK_INTERVAL_S = 4.87
    SETTINGS = (
        *WIRING,
        MODE,
        wiring.required_pin("blank", 16),
        XERR,
        wiring.spi_speed(30_000_000),
        wiring.GPIO_CHIP,
        R_IREF,
    )

    @classmethod
    def describe(cls, values: Values) -> Layout:
        has_xerr = XERR.of(values) is not None
        sensors = [LED_FAULT] if has_xerr or READBACK.of(values) else []
        # SOUT carries no thermal flag.
        if has_xerr:
            sensors.append(OVERHEATED)
        return replace(super().describe(values), entities=sensors)

    def _latch_on_off(self, packet: bytes, *, read_tef: bool = False) -> bool:
        self._spi.transfer(packet)
        # While all is dark, BLANK stays high and hides the noise that a power cut leaves.
        overheated = latch_on_off(self._pins, self._clock, lit=any(packet), read_tef=read_tef)
        self._latched["on_off"] = packet
        return overheated

    def write(self, steps: Sequence[int]) -> bool:
        self._steps, latched = steps, self._latched
        dots = pack(steps, self.FAMILY.dot_bits)
        # A moving light stays switched on through its dark moments, or each would blank the rest.
        on = [bool(steps[channel]) or channel in self._moving for channel in self._channels]
        on_off = pack(on, 1)
        if (dots, on_off) == (latched.get("dot_correction"), latched.get("on_off")):
            return False
        may_hold_noise = False
        if latched:
            # The frame is about to push the canary out.
            self.confirm()
        else:
            may_hold_noise = self._begin() != _CANARY * self._chips
        # That noise must be gone from both registers before BLANK falls.
        if dots != latched.get("dot_correction") or not any(latched.get("on_off", b"")):
            self._latch_dot_correction(dots)
            latched["dot_correction"] = dots
        # The test blanks for two transfers, which would flicker at the restart of a lit chain.
        if self._readback and may_hold_noise:
            self._test_xlat()
        if on_off != latched.get("on_off"):
            self._latch_on_off(on_off)
        if self._readback:
            self._spi.transfer(_CANARY * self._chips)
        return True

    def _test_xlat(self) -> None:
        """Raise BLANK, and see that a latch replaces the register's bits with the flags."""
        canary = _CANARY * self._chips
        self._spi.transfer(canary)
        self._pins.set_blank(high=True)
        self._pins.pulse_xlat()
        if self._shift_through() == canary:
            raise self._wire_fault(Fault.XLAT_LOOSE, XLAT)

    def power_down(self) -> bool:
        # BLANK is about to fall.
        self._idle()
        self._latch_dot_correction(pack([0] * len(self._channels), self.FAMILY.dot_bits))
        return super().power_down()

    def confirm(self) -> None:
        if self._readback:
            self.check_power()

    def check_power(self) -> None:
        canary = _CANARY * self._chips
        if self._shift_through(canary) not in (None, canary):
            raise self._no_answer()

    def check(self) -> None:
        # Nothing that the chip holds can be read back, so all of it is sent again.
        self._latch_dot_correction(self._latched["dot_correction"])
        error = self._pins.xerr_is_low()
        overheated = self._latch_on_off(self._latched["on_off"], read_tef=error)
        if self._pins.xerr:
            self.readings[OVERHEATED.id] = Reading(overheated)
        if self._readback:
            self._read_flags()
        elif self._pins.xerr and not overheated:
            lit = [channel for channel in self._channels if self._steps[channel]]
            # Read again, because before the refresh a chip that had lost power held noise.
            still = error and self._pins.xerr_is_low()
            self._open_leds.saw_xerr(lit if still else (), self._chance_on)
            self.readings[LED_FAULT.id] = self._open_leds.reading(named=False)

    def _read_flags(self) -> None:
        on_off, canary = self._latched["on_off"], _CANARY * self._chips
        if (flags := self._shift_through(canary)) is None:
            return
        if any(flags) and flags == on_off:
            # Either every lit LED is open, or these are not flags but the packet itself.
            self._test_xlat()
            self._latch_on_off(on_off)
            self._spi.transfer(canary)
        self._open_leds.saw(flagged(flags), self._chance_on)
        self.readings[LED_FAULT.id] = self._open_leds.reading(named=True)

    def _chance_on(self, channel: int) -> float:
        return float(self._steps[channel] > 0)
