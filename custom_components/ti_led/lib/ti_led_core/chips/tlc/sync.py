"""Times a latch by BLANK's pulses, which a jumper brings to a GPIO line.

An output turns off when the counter equals its value. A latch that lowers the value past the
counter therefore leaves it on for the rest of the cycle, which is harmless only near the end.
"""

from collections import deque
from collections.abc import Collection, Sequence
from contextlib import closing, suppress
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from ...buses.protocols import EdgeInput, Hardware, OutputPin
from ...clock import Clock
from ...errors import HardwareError
from ...schema import wiring
from ...schema.table import Values
from ..driver import Caution

SYNC = wiring.pin("sync", 6)

# Where in the cycle XLAT is raised: (earliest, aim, latest). That is its last quarter, or after two
# misses its second half, where an output can at most double.
_WINDOWS = 2 * [(0.75, 0.8, 0.92)] + 4 * [(0.5, 0.8, 0.92)]
# If XLAT rises 800 us after the call, 0.92 has become 0.11 of the next cycle, where dim values
# are. So the window moves earlier by the lag that was seen, though never before this.
_FIRST_WINDOW = (0.5, 0.53, 0.6)
# The share of the longest lag that is still allowed for at the next latch.
_LAG_MEMORY = 0.99
# Of so many reads, GSCLK differs from the one before in about half, and BLANK in next to none.
_LEVEL_READS, _MOST_CHANGES = 100, 20
# Any other pulses are not BLANK's: 4096 clocks take 137 us at 30 MHz, and 33 Hz would flicker.
_SHORTEST_CYCLE_S, _LONGEST_CYCLE_S = 1e-4, 0.03
# An older edge no longer tells the phase. The first edge is awaited for as long.
_FRESH_S = 0.1
# Each edge is an interrupt. So the line is released a second after the last falling value, and is
# then claimed for a moment every ten seconds, to see that pulses still come.
_LINGER_S = 1
_RELEASED_S = 10

_SILENT = (
    "No pulses arrive on GPIO {pin} (sync), so LEDs may flash as they dim. Check its jumper to "
    "BLANK, and that "
)
_CAUTIONS = {
    "sync_silent": (
        _SILENT + "the pwm-2chan overlay in config.txt names the pins that GSCLK and BLANK are "
        "wired to."
    ),
    "sync_silent_external": _SILENT + "your circuit pulses BLANK.",
    "sync_too_fast": (
        "GPIO {pin} (sync) carries a fast signal, probably GSCLK, and is not watched, so LEDs may "
        "flash as they dim. Move its jumper to BLANK."
    ),
    "sync_unusable": "GPIO {pin} (sync) cannot be watched, so LEDs may flash as they dim. {error}",
}


def sample_sync(hardware: Hardware) -> list[bool]:
    """Read the sync pin as a level. An interrupt for each edge of GSCLK could freeze the Pi."""
    with closing(hardware.open_input("sync")) as pin:
        return [pin.read() for _ in range(_LEVEL_READS)]


def is_gsclk(levels: Sequence[bool]) -> bool:
    """Return whether what `sample_sync` read changes too often to be BLANK."""
    return sum(before != after for before, after in pairwise(levels)) > _MOST_CHANGES


def period_of(edges: Collection[float]) -> float | None:
    """Return the seconds from edge to edge, if there are enough edges to tell."""
    # The median passes over lost edges, and over a time in which the line was released.
    gaps_s = [later - earlier for earlier, later in pairwise(edges)]
    return median_low(gaps_s) if len(edges) >= 4 else None


class _Cycle(NamedTuple):
    start: float
    period_s: float

    def phase(self, now: float) -> float:
        return (now - self.start) / self.period_s % 1


class Sync:
    """Whatever goes wrong with the line becomes a caution, and frames then go out untimed."""

    def __init__(self, values: Values, clock: Clock, cautions: dict[str, Caution]) -> None:
        self._values = values
        self._clock = clock
        self._cautions = cautions
        self._trouble: str | None = None
        self._edges: deque[float] = deque(maxlen=16)
        self._listening_since = 0.0
        self._needed = False
        self._missed = False
        # How much too long the last sleep was. Beside a busy Python thread it is always 5 ms.
        self._oversleep_s = 0.0
        # How long XLAT takes to rise, as a share of the cycle.
        self._lag = 0.0
        # The latches that may have come outside the second half of their cycle.
        self.overruns = 0

    def open(self, hardware: Hardware) -> None:
        """Take the wires. The line is claimed only while it is listened to."""
        self._hardware = hardware
        self._line: EdgeInput | None = None

    def pulse(self, xlat: OutputPin) -> None:
        """Latch late in a cycle, if that can be had, and else at once."""
        self._needed = True
        cycle = self._await_cycle()
        began = self._await_window(cycle) if cycle else 0
        xlat.write(True)
        lag_s = self._clock.now() - began
        xlat.write(False)
        if cycle:
            lag = lag_s / cycle.period_s
            self.overruns += not _FIRST_WINDOW[0] <= cycle.phase(began) + lag < 1
            # A lag of over half a cycle was a wait for another thread, and no window allows for it.
            self._lag = max(lag if lag < 1 - _FIRST_WINDOW[0] else 0, self._lag * _LAG_MEMORY)

    def _await_window(self, cycle: _Cycle) -> float:
        """Return the time, once it is right or the tries are used up."""
        now = self._clock.now()
        for window in _WINDOWS:
            earliest, aim, latest = map(max, (share - self._lag for share in window), _FIRST_WINDOW)
            if earliest <= (phase := cycle.phase(now)) <= latest:
                break
            delay_s = ((aim - phase) * cycle.period_s - self._oversleep_s) % cycle.period_s
            self._clock.sleep(delay_s)
            before, now = now, self._clock.now()
            self._oversleep_s = now - before - delay_s
        return now

    def poll(self) -> float:
        """See whether pulses come, and return the seconds until that is due again."""
        was_released, cycle = not self._line, self._listen()
        if not self._line:
            return _RELEASED_S
        if was_released:
            return _FRESH_S
        # One miss may be a stalled machine.
        missed_before, self._missed = self._missed, not cycle
        if cycle:
            self._withdraw_caution()
        elif missed_before:
            self._warn("sync_silent" if wiring.uses_pwm(self._values) else "sync_silent_external")
        needed, self._needed = self._needed, False
        if not self._trouble and (needed or self._missed):
            return _LINGER_S
        self._release_line()
        return _RELEASED_S

    def _await_cycle(self) -> _Cycle | None:
        while not self._trouble:
            cycle = self._listen()
            if cycle or self._clock.now() - self._listening_since > _FRESH_S:
                return cycle
            self._clock.sleep(0.001)
        return None

    def _listen(self) -> _Cycle | None:
        """Take the edges that have come, and return the cycle if they tell it."""
        now = self._clock.now()
        try:
            if not self._line:
                if is_gsclk(sample_sync(self._hardware)):
                    self._warn("sync_too_fast")
                    return None
                self._line = self._hardware.open_edges("sync")
                self._listening_since = self._clock.now()
            self._edges += self._line.edges()
        except (OSError, HardwareError) as error:
            self._warn("sync_unusable", error=str(error))
            self._release_line()
            return None
        period_s = period_of(self._edges)
        if period_s is None or now - self._edges[-1] > _FRESH_S:
            return None
        plausible = _SHORTEST_CYCLE_S < period_s < _LONGEST_CYCLE_S
        return _Cycle(self._edges[-1], period_s) if plausible else None

    def _release_line(self) -> None:
        line, self._line = self._line, None
        if line:
            with suppress(OSError):
                line.close()

    def _warn(self, key: str, **details: str) -> None:
        self._withdraw_caution()
        details["pin"] = str(SYNC.of(self._values))
        self._trouble, self._cautions[key] = key, Caution(key, _CAUTIONS[key], details)

    def _withdraw_caution(self) -> None:
        if self._trouble:
            del self._cautions[self._trouble]
            self._trouble = None
