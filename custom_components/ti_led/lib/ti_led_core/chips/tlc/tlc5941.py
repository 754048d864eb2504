"""The TLC5941: sixteen current sinks a chip, with 12-bit PWM and 6-bit dot correction."""

from collections.abc import Sequence
from dataclasses import replace
from operator import lt
from typing import Self

from ...buses.protocols import Hardware
from ...clock import Clock
from ...entities import TRIM, Entity, Kind, Reading
from ...errors import Fault, SettingsError
from ...schema import wiring
from ...schema.kinds import ChannelMap, Real, Whole
from ...schema.table import Setting, Values
from ..driver import Caution, Layout
from .chain import MODE, READBACK, WIRING, XERR, XLAT
from .dot_corrected import DotCorrectedChain
from .families import TLC5941
from .faults import LED_FAULT, OVERHEATED
from .grayscale_clock import GrayscaleClock
from .marker import is_packet
from .packets import FULL_GRAYSCALE, LEAD, lower_grayscale, pack, pack_grayscale
from .status import Status, echo_offsets, read_status
from .sync import SYNC, Sync

FULL_DOT_CORRECTION = 63
DOT_CORRECTION = Setting[dict[int, int]](
    "dot_correction", ChannelMap(Whole(0, FULL_DOT_CORRECTION)), {}
)
CLOCKED_WIRING = (
    SYNC,
    XERR,
    wiring.spi_speed(30_000_000),
    wiring.GPIO_CHIP,
    wiring.PWM,
    *wiring.PWM_CHANNELS.values(),
    wiring.PWM_CHIP,
)

# The share of the time that an output at full grayscale is on. An external clock may idle more.
_ON_AT_FULL = {"hardware": 0.978, "external": 0.5}
# Even at full an output is off for 2 % of the cycle, so the flags are read at three points of it.
_FLAG_READS, _FLAG_GAP_S = 3, 0.0014
_CYCLE_S = 0.0042
_UNREADABLE = "status_unreadable"
_UNREADABLE_TEXT = (
    "The chain at {where} answers, but its status makes no sense. The lights work, and the fault "
    "sensors stay unknown. Try a lower spi_speed_hz; on a TLC5940, tie DCPRG to VCC."
)


class Tlc5941(DotCorrectedChain):
    """Sends a whole grayscale packet for each frame, and reads the status that it pushes out."""

    FULL_STEPS = FULL_GRAYSCALE
    FAMILY = TLC5941
    IREF_VOLTS = 39.06
    # 80 mA to 5 mA.
    R_IREF = Setting("r_iref", Real(488.25, 7812, "Ω"), None)
    SETTINGS = (*WIRING, MODE, *CLOCKED_WIRING, R_IREF, DOT_CORRECTION)

    @classmethod
    def describe(cls, values: Values) -> Layout:
        layout = super().describe(values)
        channels = range(len(layout.full_steps))
        for channel in DOT_CORRECTION.of(values):
            if channel not in channels:
                message = f"channel {channel} is past the last, {channels[-1]}"
                raise SettingsError(message, ["dot_correction", channel], "no_such_channel")
        reports_faults = READBACK.of(values) or XERR.of(values) is not None
        numbers = (
            Entity(
                id=f"dot_correction{channel}",
                kind=Kind.NUMBER,
                name=f"Dot correction {channel}",
                name_key=TRIM,
                channel=channel,
                category="config",
                rarely_used=True,
                maximum=FULL_DOT_CORRECTION,
                default=DOT_CORRECTION.of(values).get(channel, FULL_DOT_CORRECTION),
            )
            for channel in channels
        )
        sensors = [LED_FAULT, OVERHEATED] if reports_faults else []
        return replace(layout, entities=[*sensors, *numbers])

    def __init__(self, values: Values, clock: Clock) -> None:
        super().__init__(values, clock)
        self._dot_correction = [FULL_DOT_CORRECTION] * len(self._channels)
        self._dot_packet: bytes | None = None
        self._sync = None if SYNC.of(values) is None else Sync(values, clock, self.cautions)
        # What the last grayscale packet pushed out, and where in that the status was found.
        self._received = b""
        self._status_offset: int | None = None
        # What the driver under earlier settings left in the chain.
        self._inherited: dict[str, bytes] = {}

    def inherit(self, earlier: Self) -> None:
        super().inherit(earlier)
        if (earlier._where, earlier._chips) == (self._where, self._chips):
            self._inherited = dict(earlier._latched)

    def set_control(self, entity: Entity, value: int) -> None:
        if entity.channel is not None:
            self._dot_correction[entity.channel] = value
            self.trims[entity.channel] = value / FULL_DOT_CORRECTION
            self._dot_packet = None

    def diagnostics(self) -> dict[str, object]:
        overruns = {"sync_overruns": self._sync.overruns} if self._sync else {}
        return super().diagnostics() | overruns

    def open(self, hardware: Hardware) -> None:
        self._hardware = hardware
        self._pwm = GrayscaleClock(hardware, self._clock) if wiring.uses_pwm(self.values) else None
        super().open(hardware)
        if self._sync:
            self._sync.open(hardware)

    def write(self, steps: Sequence[int]) -> bool:
        falls = bool(self._sync) and any(map(lt, steps, self._steps))
        self._steps = list(steps) if self._sync else steps
        grayscale = pack_grayscale(steps)
        dots = self._dot_packet or pack(self._dot_correction, self.FAMILY.dot_bits)
        self._dot_packet = dots
        if not self._latched:
            self._begin()
            held, self._inherited = self._inherited, {}
            if held.get("dot_correction", dots) != dots:
                self._lower_before_trimming(held["grayscale"], grayscale)
            self._latched["grayscale"] = grayscale
            # The old values are unknown, so any may fall. An external clock counts as running.
            self._latch_all(dots, may_fall=not self._pwm or self._pwm.running())
            # While BLANK is still high, in case the chips did not take it.
            self.confirm()
            if self._pwm:
                self._pwm.start()
            return True
        if trimmed := dots != self._latched["dot_correction"]:
            self._lower_before_trimming(self._latched["grayscale"], grayscale)
            self._latch_all(dots)
        if changed := grayscale != self._latched["grayscale"]:
            self._latch_grayscale(grayscale, may_fall=falls)
        return trimmed or changed

    def _lower_before_trimming(self, shown: bytes, wanted: bytes) -> None:
        """Dim what is to fall, since the old frame under the new trims could pass the budget."""
        if (lower := lower_grayscale(shown, wanted)) != shown:
            self._latch_grayscale(lower, may_fall=True)

    def _latch_grayscale(self, packet: bytes, *, may_fall: bool = False) -> None:
        self._received = self._spi.transfer(LEAD + packet)
        if self._sync and may_fall:
            self._sync.pulse(self._pins.xlat)
        else:
            self._pins.pulse_xlat()
        self._latched["grayscale"] = packet

    def _latch_all(self, dots: bytes, *, may_fall: bool = False) -> None:
        self._latch_dot_correction(LEAD + dots)
        self._latched["dot_correction"] = dots
        # The first latch after dot correction needs one more clock, which the second supplies.
        self._latch_grayscale(self._latched["grayscale"], may_fall=may_fall)
        self._latch_grayscale(self._latched["grayscale"])

    def confirm(self) -> None:
        if _UNREADABLE in self.cautions:
            self._shift_through()
        elif self._readback:
            self._proven_status()

    @property
    def _refreshes_often(self) -> bool:
        # BLANK goes on pulsing in the dark, so only a latch clears what a power cut has left.
        return not (self._moving or any(self._steps))

    def check_power(self) -> None:
        self._latch_grayscale(self._latched["grayscale"])
        self.confirm()

    def check(self) -> None:
        if self._readback:
            # The chips may take the flags as XLAT falls: latch, then read with the next packet.
            for _ in range(2):
                self._latch_grayscale(self._latched["grayscale"])
            status = self._proven_status()
            if not self._silent:
                self._report(status)
                return
        self._latch_all(self._latched["dot_correction"])
        if self._pins.xerr and not self._readback:
            self._read_xerr(error=self._pins.xerr_is_low())

    def check_thoroughly(self) -> None:
        if not (self._readback or self._pins.xerr):
            self.check()
            return
        # An output that was off stays off until the next cycle.
        self._clock.sleep(_CYCLE_S)
        for _ in range(_FLAG_READS):
            self.check()
            self._clock.sleep(_FLAG_GAP_S)

    def poll(self) -> float:
        return self._sync.poll() if self._sync else super().poll()

    def _proven_status(self) -> Status | None:
        """Return the status from the last packet, or None if there is none that makes sense."""
        if not self._silent and (status := self._status()):
            return status
        # If a marker still comes through, the chain may only have lost power, and is set up again.
        if self._shift_through() is None:
            return None
        self._latch_all(self._latched["dot_correction"])
        self._status_offset = None
        if not (status := self._status()):
            self._test_xlat()
        return status

    def _test_xlat(self) -> None:
        """See that a latch replaces the packet in the shift registers with a status."""

        def comes_back(packet: bytes) -> bool:
            self._latch_grayscale(packet)
            return is_packet(self._shift_through() or b"", packet)

        frame = self._latched["grayscale"]
        # A dark frame could pass for a status of zeros, so channel 0 then gets 1 of 4095.
        if comes_back(frame) and (any(frame[1:]) or comes_back(frame[:-1] + b"\x01")):
            raise self._wire_fault(Fault.XLAT_LOOSE, XLAT)
        self._latch_grayscale(frame)

    def _status(self) -> Status | None:
        if self._status_offset is None:
            self._status_offset = self._find_status()
        if self._status_offset is None:
            return None
        return read_status(self._received, self._status_offset, self._latched["dot_correction"])

    def _find_status(self) -> int | None:
        dots = self._latched["dot_correction"]
        fitting = echo_offsets(self._received, dots)
        if len(fitting) > 1:
            # An echo of all ones fits several offsets if the reserved bits beside it are ones too.
            # One channel's dot correction is moved by a step for a moment, to tell them apart.
            uneven = dots[:5] + bytes([dots[5] ^ 1]) + dots[6:]
            self._latch_all(uneven)
            fitting = [offset for offset in fitting if read_status(self._received, offset, uneven)]
            self._latch_all(dots)
        return fitting[0] if fitting else None

    def _chance_on(self, channel: int) -> float:
        share = self._steps[channel] / FULL_GRAYSCALE if self._dot_correction[channel] else 0
        return share * _ON_AT_FULL[wiring.PWM.of(self.values)]

    def _report(self, status: Status | None) -> None:
        if not status:
            where = {"where": self._where}
            self.cautions[_UNREADABLE] = Caution(_UNREADABLE, _UNREADABLE_TEXT, where)
            self.readings[LED_FAULT.id] = self.readings[OVERHEATED.id] = Reading()
            return
        self.cautions.pop(_UNREADABLE, None)
        self._open_leds.saw(status.open_channels, self._chance_on)
        self.readings[LED_FAULT.id] = self._open_leds.reading(named=True)
        self.readings[OVERHEATED.id] = Reading(bool(status.hot_chips), {"chips": status.hot_chips})

    def _read_xerr(self, *, error: bool) -> None:
        """Read XERR. It shows heat alone only during BLANK's pulse, which is too short to catch."""
        lit = [
            channel for channel in self._channels if self._steps[channel] or channel in self._moving
        ]
        overheated: bool | None = error
        if lit:
            self._open_leds.saw_xerr(lit if error else (), self._chance_on)
            overheated = None if self._open_leds.any_among(lit) else False
        elif error:
            self._open_leds.clear()
        self.readings[LED_FAULT.id] = self._open_leds.reading(named=False, ambiguous=True)
        self.readings[OVERHEATED.id] = Reading(overheated)

    def shut_down(self) -> None:
        if wiring.uses_pwm(self.values):
            # Opened anew, since this may follow an `open` that failed.
            GrayscaleClock(self._hardware, self._clock).stop()

    def power_down(self) -> bool:
        if self._pwm:
            # Opened anew, since `shut_down` gives GSCLK's channel back.
            GrayscaleClock(self._hardware, self._clock).release()
        return super().power_down()
