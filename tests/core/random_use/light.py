"""What a judge can ask about a light. All of it is known from outside the core."""

import math
from collections import deque
from typing import NamedTuple

from tests.core.random_use import effects
from tests.core.random_use.effects import ENDING, PICTURES, SUNS
from tests.core.random_use.state import ends_lit, reported
from tests.core.random_use.tuning import ROUNDING

INSTANT_S = 2e-6
# A frame may be 10 ms old, and a slow chip's a little more.
LATE_S = 0.03
# A fade with more than this to go outlasts a stop.
LONG_S = 10
# The state follows a fade that is longer than this, and is then at most LAG_S behind.
FOLLOWED_S, LAG_S = 60, 2

LEVEL, COLOR, EFFECT, GAUGE = "level", "color", "effect", "gauge"
# These two hide the light.
FLASH, IDENTIFY = "flash", "identify"
# A fade that goes on beneath `after: restore`, and a look that has ended and is fading out.
BENEATH, LEAVING = "beneath", "leaving"


class Fade(NamedTuple):
    """A change that takes time, or none, and ends between two moments."""

    kind: str
    start: float
    first_end: float
    last_end: float
    # The most of its whole range that it covers in a second.
    rate: float = math.inf
    # Of a LEVEL fade: the least and most brightness that it began from, if that was seen.
    origin: tuple | None = None
    sweeps: bool = False


class Timer(NamedTuple):
    end: float
    transition_s: float


class Restore(NamedTuple):
    """What `after: restore` began from. `leds` is None unless that stood still."""

    state: object
    leds: list | None
    is_exact: bool
    # An effect, or a brightness that a later command sets, shows in full.
    may_darken: bool = False


class Sample(NamedTuple):
    """A light from one moment until the next sample, in steps."""

    time: float
    # The brightest LED's total, the sum of each LED's highest channel, and the highest of all.
    total: float
    peaks: float
    strongest: float


class Light:
    def __init__(self, tuning, state):
        self.tuning, self.state = tuning, state
        self.asked = reported(state)
        # What was asked when it was last on. A light that is going out keeps that look.
        self.look = self.asked
        # On lights that mix their white, the one that a new light has.
        self.plain_kelvin = state.kelvin
        self.fades, self.timer, self.restore = [], None, None
        # A strip's controls, where its sweep starts if that is known, and its last DDP frame.
        self.gauge, self.speed, self.is_reversed = 1, 1, False
        self.sweep_from, self.streamed = "start", None
        # Each LED's steps in this frame and the last. None where there was no frame.
        self.leds = self.earlier = None
        # Whether that frame showed it undimmed, and whether its steps and state were as before.
        self.is_exact = self.is_unchanged = False
        self.restarted_at = -math.inf
        # Until then a fade may run that is too short for the state to follow.
        self.unfollowed_until = -math.inf
        # Its last command, or None for another event, and a copy of all this from just before.
        self.command, self.event_at, self.before = None, -math.inf, None
        # Since that event: the last LAG_S of its light, and what judges want to remember.
        self.samples, self.notes = deque(), {}

    @property
    def effect(self):
        return self.state.effect if self.state.on else "off"

    @property
    def effects(self):
        """Its own, and the one beneath `after: restore`."""
        names = {self.effect}
        if self.restores and self.restore.state.on:
            names.add(self.restore.state.effect)
        return names - {"off"}

    @property
    def period_s(self):
        return (self.state.period or effects.described(self.effect).period_s) / self.speed

    @property
    def restores(self):
        return bool(self.restore and self.timer)

    @property
    def streams(self):
        shown = [self.state, self.restore.state] if self.restores else [self.state]
        return any(state.effect == "stream" and ends_lit(state) for state in shown)

    @property
    def drifts(self):
        """Whether it has no effect but a picture, or a sunrise that moves little in a frame."""
        is_slow_sun = self.effect in SUNS and self.period_s > LONG_S and not self.restore
        return is_slow_sun or self.effects <= PICTURES

    @property
    def brightest(self):
        return max(map(sum, self.leds))

    def running(self, since, *kinds):
        """Return the fades, of any kind or of these, that may run after a moment."""
        since += INSTANT_S
        return [
            fade
            for fade in self.fades
            if fade.last_end > since and (not kinds or fade.kind in kinds)
        ]

    def may_end_a_fade(self, first, last):
        return any(fade.first_end <= last + INSTANT_S for fade in self.running(first))

    def is_settled(self, since):
        return self.effects <= PICTURES and not self.running(since)

    def is_layered(self, since):
        return self.restores or bool(self.running(since, BENEATH, LEAVING))

    def is_covered(self, since):
        """Whether the LEDs may show something else than the light's own state."""
        return self.restores or bool(self.running(since, FLASH, IDENTIFY, BENEATH, LEAVING))

    def _picture(self, pixel):
        """Return a pixel's entry in the picture that it shows: its parts, or its level alone."""
        entries = self.look["pixels"]
        if levels := effects.LEVELS.get(self.look["effect"]):
            entries = [(level,) for level in levels]
        entry = entries[pixel] if pixel < len(entries) else (0,)
        return entry * len(self.tuning.letters) if self.tuning.letters and not entry[1:] else entry

    def pixel_of(self, led):
        """Return an LED's pixel, counted from the strip's start."""
        pixel = led // self.tuning.pixel_size
        return self.tuning.pixel_count - 1 - pixel if self.is_reversed else pixel

    def parts(self, led):
        """Return an LED's steps at full brightness once its colour has arrived, or None."""
        tuning, effect = self.tuning, self.look["effect"]
        if effect in PICTURES and tuning.letters:
            return tuning.parts(self._picture(self.pixel_of(led)))
        if effects.has_colors(effect, tuning) or "color" not in self.look:
            return None
        if tuning.type in ("rgb", "rgbw") and self.look["color"] == self.plain_kelvin:
            return tuning.parts((255, 255, 255) if tuning.type == "rgb" else (0, 0, 0, 255))
        return tuning.parts(self.look["color"])

    def gains(self, led):
        """Return the least and most of the brightness that its effect and gauge give an LED."""
        pixel, effect = self.pixel_of(led), self.look["effect"]
        low, high = effects.described(effect).low, 1
        if effect in PICTURES:
            low = high = 1 if self.tuning.letters else self._picture(pixel)[0] / 255
        lit = min(max(round(self.gauge * self.tuning.pixel_count - pixel, 9), 0), 1)
        return low * lit, high * lit

    def level(self, now):
        """Return the least and most brightness that it shows, or None if that cannot be seen."""
        fades = self.running(now, LEVEL)
        if self.is_layered(now) or self.effect in ENDING:
            return None
        if not fades:
            level = self.asked.get("brightness") if self.asked["on"] else 0
            return None if level is None else (level, level)
        is_plain = self.look["effect"] == "off" and self.gauge == 1 and not fades[-1].sweeps
        is_alone = self.running(now - LATE_S) == fades[-1:]
        if not (self.leds and self.is_exact and is_plain and is_alone and self.parts(0)):
            return None
        peak, top, moved = max(self.leds[0]), max(self.parts(0)), fades[-1].rate * 255 * LATE_S
        low, high = (self.tuning.brightness((peak + by) / top) for by in (-ROUNDING, ROUNDING))
        return max(0, low - moved), min(max(high, 1) + moved + 0.1, 255)
