"""A pin-level TLC5941 chain."""

from collections.abc import Callable, Container

from ..schema import wiring
from ..schema.table import Values
from .flashes import Flashes, Position
from .model import Pulses, Signal
from .shift_chain import ShiftChain, fields

_GRAYSCALE, _DOT_CORRECTION = 0, 1
# Of one chip's status.
_RESERVED = 0x7F << 168 | (1 << 72) - 1


def _clocks_a_cycle(gsclk: Pulses, blank: Pulses) -> int:
    # The counter stops at 4095, and only a BLANK pulse starts it again.
    return min((blank[0] - blank[1]) // gsclk[0], 4095)


class Tlc5941Model(ShiftChain):
    """BLANK has a pull-up, and GSCLK is still until the host or a circuit runs it."""

    WIDTHS = (192, 96)

    # What TI's documents leave open. The first grayscale latch after dot correction may wait for a
    # clock. The fault flags are taken as XLAT falls, or else at the next clock. The status enters
    # the shift register at that clock, which then shifts nothing, or else at once.
    needs_extra_clock = True
    takes_flags_at_xlat = True
    loads_status_at_xlat = False
    reserved_bits_high = False
    # An output turns off when the counter equals its value, or else whenever it is past it.
    compares_for_equality = True
    # When GSCLK stops, an output that is on stays on until BLANK rises, or else it goes off.
    stays_on_without_gsclk = True

    def __init__(self, now: Callable[[], float], chips: int = 1) -> None:
        self._flashes = Flashes()
        super().__init__(now, chips)

    def _power_on_reset(self) -> None:
        super()._power_on_reset()
        self._after_dot_correction = False
        self._awaiting_clock: int | None = None
        self._status_due = False
        self._flags: int | None = None
        self._grayscale = fields(self._latches[_GRAYSCALE], 16 * self._chips, 12)
        # Where the counter was at the last latch that changed anything, and the values before it.
        self._last_change: tuple[Position, list[int]] | None = None
        # When GSCLK stopped, in nanoseconds, and the outputs that were on then.
        self._stopped_ns = 0
        self._left_on: Container[int] = ()

    def fit(self, values: Values) -> None:
        super().fit(values)
        if wiring.PWM.key in values and not wiring.uses_pwm(values):
            self.run_external_clock()

    def run_external_clock(self) -> None:
        """Drive GSCLK and BLANK from a circuit that the host has no say in."""
        for name, pulses in (("gsclk", (500, 250)), ("blank", (2_049_000, 500))):
            self._pwm[name] = self._driven[name] = pulses
            reaching = self._reaching(name)
            self._pins[name] = name == "blank" if reaching is None else reaching

    @property
    def jumpered(self) -> bool:
        """Whether the jumper from BLANK to the sync pin is on."""
        return self.wires.intact("sync")

    @jumpered.setter
    def jumpered(self, on: bool) -> None:
        self.wires.move("sync", "blank" if on else None)

    @property
    def grayscale(self) -> list[int]:
        """Each channel's latched grayscale value."""
        return self._grayscale.copy()

    @property
    def dot_correction(self) -> list[int]:
        """Each channel's dot correction."""
        return fields(self._dots_in_force, 16 * self._chips, 6)

    @property
    def _dots_in_force(self) -> int:
        return self._latches[_DOT_CORRECTION]

    @property
    def flashes(self) -> int:
        return self._flashes.count

    def _position(self, gsclk: Signal | None = None) -> Position | None:
        """Return where the counter is, if it runs. BLANK rises at each multiple of its period."""
        gsclk, blank = gsclk or self._pins.get("gsclk"), self._pins.get("blank")
        if not (isinstance(gsclk, tuple) and isinstance(blank, tuple)):
            return None
        cycle, elapsed_ns = divmod(round(self._now() * 1e9), blank[0])
        return Position(cycle, (elapsed_ns - blank[1]) / gsclk[0], _clocks_a_cycle(gsclk, blank))

    def _pin_changed(self, pin: str, before: Signal) -> None:
        super()._pin_changed(pin, before)
        if pin not in ("gsclk", "blank"):
            return
        clocked = isinstance(self._pins.get("gsclk"), tuple)
        self._rule(self._blanked or clocked, "BLANK was low with GSCLK stopped")
        if clocked or self._blanked:
            self._left_on = ()
        elif pin == "gsclk" and self.stays_on_without_gsclk and (at := self._position(before)):
            self._stopped_ns = round(self._now() * 1e9)
            self._left_on = {out for out in range(16 * self._chips) if self._counts_on(out, at)}

    def _edge(self, name: str, *, rising: bool) -> None:
        if name != "xlat":
            return
        if rising:
            self._take_packet()
        elif self._status_due:
            self._flags = self._fault_flags() if self.takes_flags_at_xlat else None
            if self.loads_status_at_xlat:
                self._load_status()

    def _take_packet(self) -> None:
        self._status_due = self._mode == _GRAYSCALE
        if self._mode == _DOT_CORRECTION:
            self._latch(_DOT_CORRECTION, self._shift[_DOT_CORRECTION])
            self._after_dot_correction = self.needs_extra_clock
        elif self._after_dot_correction:
            self._awaiting_clock, self._after_dot_correction = self._shift[_GRAYSCALE], False
        else:
            self._latch_grayscale(self._shift[_GRAYSCALE])

    def _latch_grayscale(self, register: int) -> None:
        position, changed = self._position(), register != self._latches[_GRAYSCALE]
        self._latch(_GRAYSCALE, register)
        if changed:
            old, self._grayscale = self._grayscale, fields(register, 16 * self._chips, 12)
            if position:
                self._last_change = position, old
                if self.compares_for_equality:
                    self._flashes.latch(old, self._grayscale, position)

    def _clock_in(self, value: int, bits: int) -> int:
        if self._awaiting_clock is not None:
            self._latch_grayscale(self._awaiting_clock)
            self._awaiting_clock = None
        if not (self._status_due and self._mode == _GRAYSCALE):
            return super()._clock_in(value, bits)
        # The first clock loads the status instead of shifting, so its bit is lost.
        stale = self._sout
        self._load_status()
        bits -= 1
        return stale << bits | super()._clock_in(value & (1 << bits) - 1, bits)

    def _load_status(self) -> None:
        dots = self._dots_in_force.to_bytes(12 * self._chips)
        reserved = _RESERVED * self.reserved_bits_high
        status = b"".join(
            (int.from_bytes(dots[start : start + 12]) << 72 | reserved).to_bytes(24)
            for start in range(0, len(dots), 12)
        )
        flags = self._fault_flags() if self._flags is None else self._flags
        self._shift[_GRAYSCALE] = int.from_bytes(status) | flags
        self._status_due, self._flags = False, None

    def _fault_flags(self) -> int:
        """Return LOD and TEF, each at its place in the status."""
        flags = sum(1 << 192 * (out // 16) + 176 + out % 16 for out in self._open_and_on())
        if self.overheated:
            flags |= sum(1 << 192 * chip + 175 for chip in range(self._chips))
        return flags

    def _counts_on(self, channel: int, now: Position) -> bool:
        value = self._grayscale[channel]
        if self.compares_for_equality and self._last_change:
            then, old = self._last_change
            if then.cycle == now.cycle and then.counter >= 0 and now.end > 0:
                # An output that was off stays off. One whose new value had been passed stays on.
                passed = value <= then.counter and now.counter < now.end
                return then.counter < old[channel] and (passed or now.counter < value)
        return 0 <= now.counter < value and now.end > 0

    def _stuck_on(self) -> Container[int]:
        """Return the outputs that GSCLK has left on. BLANK's next pulse turns them off."""
        blank = self._pins.get("blank")
        if isinstance(blank, tuple):
            same_cycle = round(self._now() * 1e9) // blank[0] == self._stopped_ns // blank[0]
            return self._left_on if same_cycle else ()
        return self._left_on

    def _open_and_on(self) -> list[int]:
        unloaded = {*self._unloaded}
        if mosfet := self.mosfet:
            trims = enumerate(self.dot_correction)
            unloaded |= {channel for channel, dots in trims if mosfet.seems_open(dots / 63)}
        if not unloaded:
            return []
        position, stuck_on, dots = self._position(), self._stuck_on(), self._dots_in_force
        return [
            channel
            for channel in unloaded
            if (self._counts_on(channel, position) if position else channel in stuck_on)
            and dots >> 6 * channel & 63
        ]

    def _error(self) -> bool:
        return self.overheated or bool(self._open_and_on())

    def _outputs(self) -> list[float]:
        gsclk, blank = self._pins.get("gsclk"), self._pins.get("blank")
        if isinstance(gsclk, tuple) and isinstance(blank, tuple):
            clocks = _clocks_a_cycle(gsclk, blank)
            pairs = zip(self._grayscale, self.dot_correction, strict=True)
            if mosfet := self.mosfet:
                clock_s, cycle_s = gsclk[0] / 1e9, blank[0] / 1e9
                return [
                    mosfet.duty(min(gray, clocks) * clock_s, cycle_s, dots / 63)
                    for gray, dots in pairs
                ]
            return [min(gray, clocks) / 4095 * dots / 63 for gray, dots in pairs]
        # Outputs turn on at a clock after BLANK has fallen, so without both signals none does.
        if not (stuck_on := self._stuck_on()):
            return [0.0] * (16 * self._chips)
        trims = enumerate(self.dot_correction)
        return [dots / 63 if channel in stuck_on else 0.0 for channel, dots in trims]
