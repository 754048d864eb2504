"""The steps of the TLC5941 and the TLC5940."""

from collections.abc import Collection
from contextlib import closing

from ..chips.tlc.families import TLC5941
from ..chips.tlc.grayscale_clock import GrayscaleClock
from ..chips.tlc.packets import FULL_GRAYSCALE, pack, pack_grayscale
from ..chips.tlc.status import Status, echo_offsets, read_status
from ..chips.tlc.sync import is_gsclk, period_of, sample_sync
from ..chips.tlc.tlc5941 import FULL_DOT_CORRECTION
from ..schema import wiring
from .chain import ChainProcedure
from .chain_outputs import DIM_DOTS, DIM_GRAYSCALE, faint_packet

# A new value shows from the next PWM cycle. An external clock may make only 33 a second.
_CYCLE_S = {"hardware": 0.005, "external": 0.03}
# An output at full is off for 2 % of the cycle, and under an external clock for up to half.
_FLAG_READS = {"hardware": 3, "external": 12}


class Tlc5941Procedure(ChainProcedure):
    """Lights an LED at a dot correction of 2 once that is echoed, and else at a grayscale of 64."""

    FAMILY = TLC5941
    INFERENCES = (
        *("status_layout", "flag_order", "flags_at_xlat", "flags_without_supply", "lost_bit"),
        *("extra_clock", "falling_value", "sync_pulses", "xerr_in_dark", "on_without_gsclk"),
        "sout_on_time",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.mode_name == "MODE":
            # Only the TLC5940 has it.
            self.ruled_out.add("DCPRG")
        self.cycle_s = _CYCLE_S[wiring.PWM.of(self.values)]
        self._pwm: GrayscaleClock | None = None
        self._blanked = False
        self._packet = pack_grayscale([0] * len(self.channels))
        # Where in a transfer the status is, once the dot correction's echo has shown it.
        self._offset: int | None = None

    @property
    def drives_blank(self) -> bool:
        return wiring.uses_pwm(self.values)

    @property
    def can_read_flags(self) -> bool:
        # It takes dot correction, or an output that is on long enough to flag would be too bright.
        unreadable = "status" in self.record.untold
        return bool(self.pins.mode and (self.pins.xerr or (self.reads_back and not unreadable)))

    @property
    def can_read_flags_lit(self) -> bool:
        return self._offset is not None

    def set_blank(self, *, high: bool) -> None:
        if not self.drives_blank:
            return
        if high and not self._blanked:
            pwm = self._pwm or GrayscaleClock(self.hardware, self.bench.clock)
            self._pwm, self._blanked = None, True
            pwm.stop()
        elif not high and not self._pwm:
            # Opened anew each time, since stopping gives GSCLK's channel back.
            self._pwm, self._blanked = GrayscaleClock(self.hardware, self.bench.clock), False
            self._pwm.start()

    def drop_blank(self) -> None:
        if self.drives_blank:
            self.hardware.open_pwm("blank").stop()

    def _darken(self) -> None:
        super()._darken()
        # A question may follow. If the power dips meanwhile, the dot correction of 2 is lost, and
        # a grayscale of 4095 would light each LED in full. So it is latched anew.
        self.dots = b""

    def latch(self, packet: bytes | None = None) -> None:
        """Latch a grayscale packet, by default the last one again."""
        self._packet = packet or self._packet
        self.shifter.received = self.send(self._packet)
        self.pins.pulse_xlat()

    def packet(self, steps: dict[int, int]) -> bytes:
        """Return the grayscale packet in which only these channels are on."""
        return pack_grayscale([steps.get(channel, 0) for channel in self.channels])

    def _load(self, steps: dict[int, int], dots: int) -> None:
        even = [dots] * len(self.channels)
        if steps and self.pins.mode and self.dots != pack(even, TLC5941.dot_bits):
            # In the dark, or the old grayscale would show at the new current. With MODE loose,
            # this packet would even be taken for grayscale, and light LEDs in full.
            self._darken()
            self.latch_dots(even)
        # The first latch after dot correction needs one more clock, which the second supplies.
        self.latch(self.packet(steps))
        self.latch()

    def load(self, channels: Collection[int], *, supply_off: bool = False) -> None:
        by_current = supply_off or (self.can_read_flags_lit and not self.has_mosfets)
        dots, most = (
            (DIM_DOTS, FULL_GRAYSCALE) if by_current else (FULL_DOT_CORRECTION, DIM_GRAYSCALE)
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
        if self.pins.mode:
            self._load({channel: min(DIM_GRAYSCALE, int(self.limits[channel] * FULL_GRAYSCALE))}, 0)
            self.set_blank(high=False)
        return self.pins.mode is not None

    def status(self) -> Status | None:
        """Return the status that the last packet pushed out."""
        if self._offset is None:
            return None
        return read_status(self.shifter.received, self._offset, self.dots)

    def read_flags_once(self) -> set[int]:
        """Return the open outputs. It latches twice, since a latch may be what captures them."""
        self.latch()
        self.latch()
        return {*status.open_channels} if (status := self.status()) else set()

    def read_flags(self) -> set[int]:
        flagged = set()
        for _ in range(_FLAG_READS[wiring.PWM.of(self.values)] if self.can_read_flags_lit else 0):
            flagged |= self.read_flags_once()
            # Not a simple share of the cycle, so that the reads fall all over it.
            self.bench.clock.sleep(self.cycle_s / 3.7)
        return flagged

    def check_latch(self) -> None:
        self.load(())
        # Dim, and uneven so that its echo fits only one offset.
        self.latch_dots([(2, 1, 0, 2, 2, 1, 1)[channel % 7] for channel in self.channels])
        # The first latch after dot correction may wait for a clock, so the second is tested.
        self.latch()
        self.check_xlat(faint_packet(self.channels))
        self.load(())
        if self.pins.mode:
            self._check_status(self.shifter.received)

    def _check_status(self, received: bytes) -> None:
        """Check that the status echoes the dot correction, and shows no overheating (T5)."""
        self._offset = min(echo_offsets(received, self.dots), default=None)
        where = "nowhere" if self._offset is None else f"{self._offset} bits before the end"
        self.record.note("T5", f"The status with the dot correction's echo ends {where}", received)
        if self._offset is None and echo_offsets(received, b"\xff" * len(self.dots)):
            raise self.fault("eeprom_dots", "DCPRG")
        self.note_inference("status_layout", self._offset is not None)
        if not (status := self.status()):
            self.cannot_tell("status")
        elif status.hot_chips:
            raise self.fault("overheated", "heat")
        else:
            self.ruled_out.add("heat")

    def check_clocks(self) -> None:
        if "sync" not in self.lines:
            return
        self.show(())
        levels = sample_sync(self.hardware)
        self.record.note("T6", f"Sync is high in {sum(levels)} of {len(levels)} reads")
        if sum(levels) > 0.9 * len(levels):
            raise self.fault("sync_high", "sync", "BLANK")
        if is_gsclk(levels):
            raise self.fault("sync_on_gsclk", "sync", "GSCLK", "BLANK")
        self._time_blank()
        self.note_inference("sync_pulses", True)
        self.ruled_out.add("BLANK")

    def _time_blank(self) -> None:
        with closing(self.hardware.open_edges("sync")) as line:
            self.bench.clock.sleep(0.2)
            edges = line.edges()
        if (period_s := period_of(edges)) is None:
            self.record.note("T6", f"{len(edges)} pulses arrive in 0.2 s")
            raise self.fault("sync_low", "BLANK", "sync")
        found_ms = 1000 * period_s
        self.record.note("T6", f"BLANK pulses every {found_ms:.3f} ms")
        if self.drives_blank and (pulses := self.hardware.open_pwm("blank").running()):
            stated_ms = pulses[0] / 1e6
            if abs(found_ms / stated_ms - 1) > 0.1:
                times = {"found": f"{found_ms:.2f}", "stated": f"{stated_ms:.2f}"}
                raise self.fault("wrong_period", "audio", "BLANK", **times)
