"""The steps of the TLC5941 and the TLC5940."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from statistics import median_low

from ..chips.tlc.grayscale_clock import GrayscaleClock
from ..chips.tlc.packets import FULL_GRAYSCALE, bit_string, pack, pack_grayscale
from ..chips.tlc.status import OFFSETS, Status, read_status
from ..chips.tlc.tlc5941 import FULL_DOT_CORRECTION
from ..schema import wiring
from ..settings import DeviceSettings
from .bench import Bench
from .chain import ChainProcedure
from .findings import Record
from .tlc5941_inferences import probe_inferences
from .tlc5947 import DIM_GRAYSCALE, faint_packet

_DIM_DOTS = 2
# A new value shows from the next PWM cycle. An external clock may make only 33 a second.
_CYCLE_S = {"hardware": 0.005, "external": 0.03}
# An output at full is off for 2 % of the cycle, and under an external clock for up to half.
_LOOKS = {"hardware": 3, "external": 12}
_SYNC_READS = 100


class Tlc5941Procedure(ChainProcedure):
    """Lights an LED at a dot correction of 2 once that is echoed, and else at a grayscale of 64."""

    FAMILY = "TLC5940/TLC5941"
    INFERENCES = (
        *("status_layout", "flag_order", "flags_at_xlat", "flags_without_supply", "lost_bit"),
        *("extra_clock", "falling_value", "sync_pulses", "xerr_in_dark", "on_without_gsclk"),
        "sout_on_time",
    )

    def __init__(
        self, settings: DeviceSettings, bench: Bench, record: Record, *, attended: bool
    ) -> None:
        super().__init__(settings, bench, record, attended=attended)
        self.cleared |= {"DCPRG"} if self.mode_name == "MODE" else set()
        self.cycle_s = _CYCLE_S[wiring.PWM.of(self.values)]
        self._pwm: GrayscaleClock | None = None
        self._blanked = False
        self._dots = b""
        self._packet = pack_grayscale([0] * len(self.channels))
        # Where in a transfer the status is, once the dot correction's echo has shown it.
        self._offset: int | None = None

    @property
    def drives_blank(self) -> bool:
        return wiring.uses_pwm(self.values)

    @property
    def can_flag(self) -> bool:
        # Without dot correction, an output that is on long enough to flag would be at full.
        unreadable = "status" in self.record.untold
        return bool(self.mode and (self.xerr or (self.reads_back and not unreadable)))

    @property
    def can_flag_lit(self) -> bool:
        return self._offset is not None

    def set_blank(self, *, high: bool) -> None:
        if not self.drives_blank or (self._blanked if high else self._pwm):
            return
        # Opened anew each time, since stopping gives GSCLK's channel back.
        pwm = self._pwm or GrayscaleClock(self.hardware, self.bench.clock)
        self._pwm, self._blanked = None if high else pwm, high
        (pwm.stop if high else pwm.start)()

    def drop_blank(self) -> None:
        if self.drives_blank:
            self.hardware.open_pwm("blank").stop()

    def _darken(self) -> None:
        super()._darken()
        # A question may follow. If the power dips meanwhile, the dot correction of 2 is lost, and
        # a grayscale of 4095 would light each LED in full. So it is latched anew.
        self._dots = b""

    def latch_dots(self, dots: Sequence[int]) -> None:
        """Latch dot correction."""
        if self.mode:
            self._dots = pack(dots, 6)
            self.mode.write(True)
            self.send(self._dots)
            self.set_xlat()
            self.mode.write(False)

    def latch(self, packet: bytes | None = None) -> None:
        """Latch a grayscale packet, by default the last one again."""
        self._packet = packet or self._packet
        self.shifter.received = self.send(self._packet)
        self.set_xlat()

    def packet(self, steps: dict[int, int]) -> bytes:
        """Return the grayscale packet in which only these channels are on."""
        return pack_grayscale([steps.get(channel, 0) for channel in self.channels])

    def _load(self, steps: dict[int, int], dots: int) -> None:
        even = [dots] * len(self.channels)
        if steps and self.mode and self._dots != pack(even, 6):
            # In the dark, or the old grayscale would show at the new current. With MODE loose,
            # this packet would even be taken for grayscale, and light LEDs in full.
            self._darken()
            self.latch_dots(even)
        # The first latch after dot correction needs one more clock, which the second supplies.
        self.latch(self.packet(steps))
        self.latch()

    def load(self, channels: Collection[int], *, supply_off: bool = False) -> None:
        by_current = supply_off or (self.can_flag_lit and not self.has_mosfets)
        dots, most = (
            (_DIM_DOTS, FULL_GRAYSCALE) if by_current else (FULL_DOT_CORRECTION, DIM_GRAYSCALE)
        )
        allowed = {
            channel: limit * FULL_GRAYSCALE * FULL_DOT_CORRECTION / dots
            for channel, limit in self.limits_together(channels).items()
        }
        self._load({channel: min(most, int(steps)) for channel, steps in allowed.items()}, dots)

    def show(self, channels: Collection[int], *, supply_off: bool = False) -> None:
        super().show(channels, supply_off=supply_off)
        self.bench.clock.sleep(self.cycle_s)

    def show_without_current(self, channel: int) -> bool:
        if self.mode:
            self._load({channel: min(DIM_GRAYSCALE, int(self.limits[channel] * FULL_GRAYSCALE))}, 0)
            self.set_blank(high=False)
        return self.mode is not None

    def status(self) -> Status | None:
        """Return the status that the last packet pushed out."""
        if self._offset is None:
            return None
        return read_status(self.shifter.received, self._offset, self._dots)

    def look(self) -> set[int]:
        """Latch and then read, which is right wherever the chip captures its flags."""
        self.latch()
        self.latch()
        return {*status.open_channels} if (status := self.status()) else set()

    def flagged(self) -> set[int]:
        flagged = set()
        for _ in range(_LOOKS[wiring.PWM.of(self.values)] if self.can_flag_lit else 0):
            flagged |= self.look()
            self.bench.clock.sleep(self.cycle_s / 3.7)
        return flagged

    def check_latch(self) -> None:
        self.load(())
        self.latch_dots([(2, 1, 0, 2, 2, 1, 1)[channel % 7] for channel in self.channels])
        faint = faint_packet(self.channels)
        self.latch(faint)
        self.latch()
        self.latch(self.packet({}))
        received = self.shifter.received
        unchanged = bit_string(faint).strip("0") in bit_string(received)
        self.record.note("T4", f"The packet outlives a latch: {unchanged}", received)
        if unchanged:
            raise self.fault("not_latched", "XLAT")
        self.cleared.add("XLAT")
        if self.mode:
            self._find_echo(received)

    def _find_echo(self, received: bytes) -> None:
        self._offset = next(
            (offset for offset in OFFSETS if read_status(received, offset, self._dots)), None
        )
        where = "nowhere" if self._offset is None else f"{self._offset} bits before the end"
        self.record.note("T5", f"The status with the dot correction's echo ends {where}")
        full = b"\xff" * len(self._dots)
        if self._offset is None and any(read_status(received, offset, full) for offset in OFFSETS):
            raise self.fault("eeprom_dots", "DCPRG")
        self.settle("status_layout", self._offset is not None)
        if not (status := self.status()):
            self.cannot_tell("status")
        elif status.hot_chips:
            raise self.fault("overheated", "heat")
        else:
            self.cleared.add("heat")

    def check_clocks(self) -> None:
        if "sync" not in self.lines:
            return
        self.show(())
        # As a level first, since GSCLK's million edges a second could freeze a small Pi.
        pin = self.hardware.open_input("sync")
        highs = sum(pin.read() for _ in range(_SYNC_READS))
        pin.close()
        self.record.note("T6", f"Sync is high in {highs} of {_SYNC_READS} reads")
        if highs > 0.9 * _SYNC_READS:
            raise self.fault("sync_high", "sync", "BLANK")
        if highs > 0.2 * _SYNC_READS:
            raise self.fault("sync_on_gsclk", "sync", "GSCLK", "BLANK")
        self._time_blank()
        self.settle("sync_pulses", True)
        self.cleared.add("BLANK")

    def _time_blank(self) -> None:
        line = self.hardware.open_edges("sync")
        self.bench.clock.sleep(0.2)
        edges = line.edges()
        line.close()
        if len(edges) < 4:
            self.record.note("T6", f"{len(edges)} pulses arrive in 0.2 s")
            raise self.fault("sync_low", "BLANK", "sync")
        found_ms = 1000 * median_low([later - earlier for earlier, later in pairwise(edges)])
        self.record.note("T6", f"BLANK pulses every {found_ms:.3f} ms")
        if self.drives_blank and (pulses := self.hardware.open_pwm("blank").running()):
            stated_ms = pulses[0] / 1e6
            if abs(found_ms / stated_ms - 1) > 0.1:
                times = {"found": f"{found_ms:.2f}", "stated": f"{stated_ms:.2f}"}
                raise self.fault("wrong_period", "audio", "BLANK", **times)

    def probe_inferences(self, channel: int) -> None:
        if self.limits[channel] >= _DIM_DOTS / FULL_DOT_CORRECTION:
            self.show([channel], supply_off=True)
            probe_inferences(self, channel)
