"""Records a frame whenever the device has done all that was due, and has the judges look at it."""

import math
from collections import Counter, deque
from dataclasses import dataclass

from tests.core.random_use.effects import PICTURES, SUNS
from tests.core.random_use.history import LightHistory
from tests.core.random_use.light import COLOR, GAUGE, IDENTIFY, LATE_S
from tests.core.random_use.master import Glide
from tests.core.random_use.tuning import ROUNDING
from tests.support.clock import ROUNDING_S, ManualClock

# Frames fall on a grid, so one may be this old.
_FRAME_S = 0.0101
# How long the budget's factor may take to rise after a fade.
RECOVERY_S = 2
_GENERATORS = 2


@dataclass
class Frame:
    """What the LEDs emit at `time`, in steps. It was drawn no earlier than `since`."""

    time: float
    since: float
    steps: list | None
    wiring: object
    lights: list
    # None after a gap in the recording.
    previous: "Frame | None"
    is_stopped: bool
    master: Glide
    # The budget dims it, or the lights may need more levels than an LP3943 has.
    is_limited: bool
    is_crowded: bool = False
    # When any light last had a command or another event, or may have ended a fade.
    changed_at: float = -math.inf
    # When any light last had a fade, a sunrise or an `after: restore` under way.
    faded_at: float = -math.inf

    @property
    def start(self):
        """The earliest that the previous frame was drawn."""
        return (self.previous or self).since

    @property
    def is_dimmed(self):
        return self.master.target < 1 or self.master.runs(self.since)

    def dimmed(self, least, steps, most, floor):
        """Return some steps between what the master leaves of their bounds.

        A lit LED keeps its minimum or one step, and is never brighter than without the master.
        """
        if not self.is_dimmed:
            return least, steps, most
        master = self.master
        low, high = sorted((master.at(self.since - master.late_s), master.at(self.time)))
        return least * low - ROUNDING, steps, min(most, max(most * high, floor, 1) + ROUNDING)

    @property
    def glides(self):
        """Whether the master may have moved since the previous frame."""
        return self.master.runs(self.start) or self.master != (self.previous or self).master

    @property
    def is_exact(self):
        return not (self.is_limited or self.is_crowded or self.is_dimmed)

    @property
    def changed(self):
        return self.changed_at + LATE_S >= (self.previous or self).time


class RecordingClock(ManualClock):
    """Calls `on_settled` with the time at which the device began its latest work."""

    on_settled = None

    def __init__(self):
        super().__init__()
        self._slept_s = 0

    def sleep(self, seconds):
        self._slept_s += seconds
        super().sleep(seconds)

    def settle(self):
        super().settle()
        slept_s, self._slept_s = self._slept_s, 0
        if self.on_settled:
            self.on_settled(self.now() - slept_s)

    def advance(self, seconds):
        self.settle()
        end = self.now() + seconds + ROUNDING_S
        while self.now() < end:
            self.run_until(min(end, self.next_deadline()))
            self.settle()

    def settle_unrecorded(self):
        super().settle()


class Recorder:
    def __init__(self, rig, wiring, judges):
        self._rig, self._wiring, self._judges = rig, wiring, judges
        tunings = wiring.tunings().items()
        self.lights = {key: LightHistory(tuning, rig.device.light(key)) for key, tuning in tunings}
        # While the chip is faulty only the states are judged.
        self.is_faulty = self.is_stopped = False
        self.master = Glide()
        self.frame, self.log = None, deque(maxlen=40)
        # How often each judge had something to say.
        self.verdicts = Counter()
        self._changed_at = self._faded_at = self._began = -math.inf

    def note(self, what):
        """Note what is about to be done to the device."""
        self._changed_at = self._rig.clock.now()
        self.log.append(f"{self._changed_at:.3f} {what}")

    def gap(self):
        """Note that the next frame does not go on from the last."""
        self.frame = None
        for light in self.lights.values():
            light.leds = None

    def check(self, is_right, complaint):
        assert is_right, "\n".join([*self.log, f"{self._rig.clock.now():.3f} {complaint}"])

    def record(self, began):
        if not (frame := self._next_frame(began)):
            return
        now, last = frame.time, self.frame or frame
        for key, light in self.lights.items():
            # A device that has stopped reports nothing.
            state = light.state if self.is_stopped else self._rig.device.light(key)
            light.saw(now, frame.steps, state)
            if light.event_at == now or light.may_end_a_fade(last.time - LATE_S, now):
                self._changed_at = now
            if light.running(now) or light.restores or light.effects & SUNS:
                self._faded_at = now
        frame.changed_at, frame.faded_at = self._changed_at, self._faded_at
        frame.is_crowded = self._wiring.has_two_generators and _is_crowded(frame)
        for light in frame.lights:
            light.is_exact = frame.is_exact and not light.running(frame.since, IDENTIFY)
        self._judge(frame)
        # Or all frames would stay in memory.
        self.frame, last.previous = frame, None

    def _next_frame(self, began):
        """Return None if nothing has happened since the last."""
        now, last, lights = self._rig.clock.now(), self.frame, list(self.lights.values())
        steps = None if self.is_faulty else self._wiring.steps(self._rig.chip.emitted())
        is_same = last and (last.time, last.steps, last.changed_at) == (
            now,
            steps,
            self._changed_at,
        )
        if is_same and all(light.samples or not steps for light in lights):
            return None
        since = began
        if last and last.time > now - _FRAME_S:
            # A frame that the chip kept the device waiting for stays until the next one.
            since = min(began, self._began + _FRAME_S)
        self._began = began
        return Frame(
            time=now,
            # The last frame is drawn at the stop, and not on the grid.
            since=began if self.is_stopped else since - _FRAME_S,
            steps=steps,
            wiring=self._wiring,
            lights=lights,
            previous=last if last and last.steps else None,
            is_stopped=self.is_stopped,
            master=self.master,
            is_limited=bool(
                self._wiring.budget and (self.is_stopped or self._rig.value("limiting"))
            ),
        )

    def _judge(self, frame):
        lights = {
            key: light for key, light in self.lights.items() if not _is_as_last_judged(light, frame)
        }
        if frame.is_stopped and self._wiring.turns_off_at_stop:
            lights = {}
        for judge in self._judges:
            if not (frame.steps or judge.needs_no_frame):
                continue
            if judge.is_for_the_chip:
                if (verdict := judge(frame)) is not None:
                    self._take(judge, verdict, frame.steps)
                continue
            for key, light in lights.items():
                if (verdict := judge(light, frame)) is not None:
                    self._take(judge, verdict, key, light.leds)

    def _take(self, judge, verdict, *subject):
        self.verdicts[judge.__name__] += 1
        if verdict:
            self.check(False, f"{judge.__name__}: {subject} {verdict}")


def _is_as_last_judged(light, frame):
    """Most lights stand still in most frames, and need judging only once."""
    previous = frame.previous
    if not previous or frame.is_stopped or frame.glides or not light.is_unchanged or light.timer:
        return False
    is_alike = (frame.is_limited, frame.is_crowded) == (previous.is_limited, previous.is_crowded)
    since = previous.since - LATE_S
    return (
        is_alike
        and light.event_at < since
        and light.is_settled(since)
        and not light.notes.get("unshown")
    )


def _is_crowded(frame):
    """Whether the lights may need more than two dim levels."""
    duties, moving = set(), 0
    for light in frame.lights:
        tuning, fades = light.tuning, light.running(frame.since)
        if (fades or frame.glides) and (not frame.previous or frame.previous.is_crowded):
            # A fade that has fallen behind or run ahead does not turn back to be exact.
            return True
        if not (fades or light.asked["on"]):
            continue
        for led, channels in enumerate(tuning.leds):
            parts, (_, gain) = light.parts(led), light.gains(led)
            inverted = [channel in tuning.inverted for channel in channels]
            if (
                light.is_covered(frame.since)
                or light.running(frame.since, COLOR, GAUGE)
                or not parts
            ):
                moving += len(channels)
            elif fades or not light.effects <= PICTURES:
                moving += len({pin for pin in zip(parts, inverted, strict=True) if pin[0]})
            elif len({*parts} - {0}) > _GENERATORS:
                return True
            elif gain and any(parts):
                peak = tuning.intensity(light.asked["brightness"] * gain) * max(parts)
                for part, is_inverted in zip(parts, inverted, strict=True):
                    steps = round(max(1, round(peak)) * part / max(parts))
                    duty = 256 - steps if is_inverted else steps
                    # Channels that are alike in all this are dimmed alike.
                    dimmed = (steps, round(peak), tuning.floor, is_inverted)
                    duties.add(dimmed if frame.is_dimmed and steps else duty)
    return len(duties - {0, 256}) + moving > _GENERATORS
