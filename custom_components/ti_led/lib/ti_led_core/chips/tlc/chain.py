"""What the TLC chips share: cascaded shift registers, latched by XLAT."""

import math
from collections.abc import Collection
from contextlib import suppress
from typing import ClassVar, Self

from ...buses.protocols import Hardware
from ...buses.supply import SWITCH_S, ZEROS_EVERY_S
from ...clock import Clock
from ...entities import Reading
from ...errors import Fault, HardwareError
from ...lights.plan import AnimationGroup, Plan
from ...limits import MAX_CHAIN
from ...schema import wiring
from ...schema.kinds import Flag
from ...schema.table import Setting, Values
from ..driver import POWER_CHECK_S, Caution, Driver, Layout, numbered_outputs
from . import marker
from .families import TLC5923, Family, chains_with
from .packets import LEAD
from .pins import ControlPins

READBACK = Setting("readback", Flag(), default=False, wiring=True, example=True)
XLAT = wiring.required_pin("xlat", 17)
MODE = wiring.required_pin("mode", 27)
XERR = wiring.pin("xerr", 22)
WIRING = (wiring.SPI, wiring.CHAIN, READBACK, XLAT, *wiring.SUPPLY)

# Zeros for more chips than stated take no longer than this, or a slow bus would seem stuck.
_BLIND_S = 0.25
_POWER_CHECK_BUS_SHARE = 0.02
# A shorter silence is taken for a dip in the power, and needs no warning.
_SILENT_S = 3
_SILENT = "readback_lost"
_SILENT_TEXT = (
    "Nothing comes back from the chain at {where}. The lights are still driven, and the fault "
    "sensors are unknown. Check the wire from the last SOUT to MISO, and the chips' power."
)


class Chain(Driver):
    """One or more chips, with each SOUT wired to the next SIN."""

    OWN_BUS = True
    FAMILY: ClassVar[Family]
    FULL_STEPS: ClassVar[int]
    # An output's full current is this, divided by R_IREF.
    IREF_VOLTS: ClassVar[float]
    R_IREF: ClassVar[Setting[float | None]]

    @classmethod
    def describe(cls, values: Values) -> Layout:
        count, ohms = wiring.CHAIN.of(values) * cls.FAMILY.outputs, cls.R_IREF.of(values)
        return Layout(
            full_steps=[cls.FULL_STEPS] * count,
            singles=numbered_outputs(range(count)),
            full_current_ma=ohms and cls.IREF_VOLTS / ohms * 1000,
        )

    def __init__(self, values: Values, clock: Clock) -> None:
        super().__init__(values, clock)
        self._chips = wiring.CHAIN.of(values)
        self._channels = range(self._chips * self.FAMILY.outputs)
        # Of all the shift registers, in bytes, with MODE low.
        self._size = self._chips * self.FAMILY.size
        self._readback = READBACK.of(values)
        self._moving: set[int] = set()
        # What the chips have latched, by the packet's name; nothing while that is not known.
        self._latched: dict[str, bytes] = {}
        self._has_answered = False
        self._silent_since: float | None = None

    def inherit(self, earlier: Self) -> None:
        same_chain = all(
            setting.of(earlier.values) == setting.of(self.values)
            for setting in (wiring.SPI, wiring.CHAIN)
        )
        self._has_answered = same_chain and earlier._has_answered

    def plan(self, plan: Plan) -> Collection[AnimationGroup]:
        self._moving = plan.moving
        return ()

    def forget(self) -> None:
        self._latched = {}

    def diagnostics(self) -> dict[str, object]:
        return {"packets": {name: packet.hex() for name, packet in self._latched.copy().items()}}

    def open(self, hardware: Hardware) -> None:
        self._spi = hardware.open_spi()
        self._pins = ControlPins(hardware, self.values)
        # It is programmed afresh anyway, so its first answer need not cost a retry.
        self._end_silence()

    def rewrite(self) -> None:
        # The first frame of a fade changes nothing either, and more are about to follow.
        if self._moving:
            self.confirm()
        else:
            self.check()

    @property
    def power_check_interval_s(self) -> float:
        if not (self._readback or self._refreshes_often):
            return math.inf
        bits = 8 * (self._size + marker.OVERHEAD_BYTES)
        return max(POWER_CHECK_S, bits / wiring.SPI_SPEED.of(self.values) / _POWER_CHECK_BUS_SHARE)

    @property
    def _refreshes_often(self) -> bool:
        """Whether `check_power` clears the noise of a power cut without read-back."""
        return False

    def power_down(self) -> bool:
        if "blank" in wiring.lines(self.values):
            # The supply takes a moment to fall, and the chips may hold noise.
            self._idle()
            self._pins.set_blank(high=True)
            self._latch_zeros()
            # If the chips have lost their power too, a high signal would feed them through its pin.
            self._pins.set_blank(high=False)
        self._end_silence()
        return True

    def await_power(self) -> bool:
        """Keep the outputs off, since the chips may wake up at any moment, holding noise."""
        if "blank" in wiring.lines(self.values) or wiring.uses_pwm(self.values):
            self._clock.sleep(SWITCH_S)
        else:
            until = self._clock.now() + SWITCH_S
            while self._clock.now() < until:
                self._clock.sleep(ZEROS_EVERY_S)
                self._latch_zeros()
        return self._readback and bool(marker.measure(self._spi, bytes(self._size)))

    def darken_blindly(self, hardware: Hardware, *, any_length: bool = True) -> None:
        self._hardware = hardware
        # First, because it fails if another process has the chain, whose LEDs are not ours.
        self._pins = ControlPins(hardware, self.values)
        with suppress(OSError, HardwareError):
            self.shut_down()
        # For a chain whose BLANK is not ours to raise. Its length may not be as stated.
        self._spi = hardware.open_spi()
        self._pins.open_mode()
        self._latch_zeros(any_length=any_length)

    def _latch_zeros(self, *, any_length: bool = False) -> None:
        zeros = self._zeros_for_any_length() if any_length else bytes(self._size)
        # A TLC5941 may act on a latch only at the next clock.
        for _ in range(2):
            self._spi.transfer(LEAD + zeros)
            self._pins.pulse_xlat()

    def _zeros_for_any_length(self) -> bytes:
        in_time = int(_BLIND_S * wiring.SPI_SPEED.of(self.values) / 8 / self.FAMILY.size)
        return bytes(min(max(self._chips, in_time), MAX_CHAIN) * self.FAMILY.size)

    def shut_down(self) -> None:
        self._pins.set_blank(high=True)

    def _begin(self) -> bytes | None:
        """Get to an idle state, see that the chain is as stated, and return what it held."""
        self._idle()
        return self._shift_through() if self._readback else None

    def _idle(self) -> None:
        self._pins.xlat.write(False)

    @property
    def _silent(self) -> bool:
        """Whether the marker has stopped coming back, and the chain is driven all the same."""
        return self._silent_since is not None

    def _shift_through(self, refill: bytes = b"") -> bytes | None:
        """Return what the shift registers held, once a marker has proved the chain's length.

        A lost MISO cannot be told from a dead chain, and must not put the lights out. So a chain
        that has answered before gives None, unless unseen noise could break its current budget.
        """
        held = marker.measure(self._spi, refill or bytes(self._size))
        if len(held) == self._size:
            self._has_answered = True
            if not self._silent:
                return held
            self._end_silence()
            # It may have been without power, and the retry programs it afresh.
            raise self._no_answer()
        if held or not self._silent:
            found = len(marker.measure(self._spi, 2 * self._zeros_for_any_length()))
            if found not in (0, self._size):
                raise self._wrong_length(found)
            if found or not self._has_answered or self.values.get("max_current_ma"):
                raise self._no_answer()
        self._note_silence()
        return None

    def _note_silence(self) -> None:
        now = self._clock.now()
        if self._silent_since is None:
            self._silent_since = now
        elif now - self._silent_since >= _SILENT_S and _SILENT not in self.cautions:
            self.cautions[_SILENT] = Caution(_SILENT, _SILENT_TEXT, {"where": self._where})
            self.readings = dict.fromkeys(self.readings, Reading())

    def _end_silence(self) -> None:
        self._silent_since = None
        self.cautions.pop(_SILENT, None)

    def _wrong_length(self, size: int) -> HardwareError:
        where, bits = self._where, 8 * size
        chips, rest = divmod(size, self.FAMILY.size)
        if rest or not self._is_own_kind(size):
            stated = str(8 * self._size)
            fits = self._name_chains(bits)
            return HardwareError(
                Fault.WRONG_CHIP, where=where, bits=str(bits), stated=stated, fits=fits
            )
        return HardwareError(
            Fault.CHAIN_LENGTH, where=where, found=str(chips), stated=str(self._chips)
        )

    def _name_chains(self, bits: int) -> str:
        """Name the chains that are so many bits long, such as "2 x TLC5947"."""
        chains = chains_with(bits)
        if len(chains) > 1 and chains[TLC5923] != self._chips:
            del chains[TLC5923]
        return ", or ".join(
            f"{chips} x {' or '.join(kind.names)}" for kind, chips in chains.items()
        )

    def _is_own_kind(self, size: int) -> bool:
        """Return whether a chain of so many bytes is probably made of the chip that is named."""
        return self._chips not in chains_with(8 * size).values()

    def _wire_fault(self, fault: Fault, pin: Setting[int]) -> HardwareError:
        return HardwareError(fault, where=self._where, pin=str(pin.of(self.values)))
