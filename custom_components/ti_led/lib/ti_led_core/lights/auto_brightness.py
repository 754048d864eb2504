"""Automatic backlight: a brightness that follows a sensor."""

import math
from collections import deque
from dataclasses import dataclass

from .curve import FULL

# Each adjustment is a fade this long, and the next waits for it.
FADE_S = 2.0
_SMOOTHING_S = 1.0
# In percent of the sensor's range: smaller changes are noise, or the light's own glow.
_DEAD_BAND = 2.0
# Noise of 5 % either way spans this much, with the converter's rounding.
_MOST_NOISE = 10.8
# The noise is judged by so many of the latest readings.
_READINGS = 100
# The key of a driver's latest reading. It is no entity's, since those leave out small changes.
UNFILTERED = "unfiltered ambient"


@dataclass(frozen=True, slots=True, kw_only=True)
class AutoBrightnessRule:
    """Which light follows which sensor, and two set points of (reading, brightness) in percent."""

    switch: str
    light: str
    sensor: str
    dark: tuple[float, float]
    bright: tuple[float, float]
    # From one reading to the next.
    interval_s: float

    def can_give(self, brightness: int) -> bool:
        """Return whether a brightness lies between those of the set points."""
        lowest, highest = sorted(_brightness(percent) for _, percent in (self.dark, self.bright))
        return lowest <= brightness <= highest


def _brightness(percent: float) -> int:
    return max(1, round(percent / 100 * FULL)) if percent else 0


class _Noise:
    """Tells noise from a change of the light: noise keeps turning back."""

    def __init__(self, interval_s: float) -> None:
        # A reading that stays for longer than this is the light's.
        self._brief_s = max(5, 3.5 * interval_s)
        self._reading = self._change = self._changed_at = math.nan
        self._memory_s = _READINGS * interval_s
        # When the reading turned back, and how much of its last change it took back then.
        self._reversals = deque[tuple[float, float]](maxlen=_READINGS)

    def note(self, reading: float, now: float) -> None:
        if reading == self._reading:
            return
        change = reading - self._reading
        size = min(abs(change), abs(self._change))
        turns_back = change * self._change < 0 and now - self._changed_at <= self._brief_s
        if turns_back and size <= _MOST_NOISE:
            self._reversals.append((now, size))
        self._reading, self._change, self._changed_at = reading, change, now

    def span(self, now: float) -> float:
        """Return how far apart two readings may be although the light is the same."""
        sizes = (size for at, size in self._reversals if now - at <= self._memory_s)
        # The second largest, since a passing shadow turns back once too. Few reversals are as
        # large as the noise's whole span, hence the factor.
        return min(_MOST_NOISE, 2.5 * sorted([0, 0, *sizes])[-2])


class AutoBrightness:
    """Smooths the readings, and says when the brightness should move."""

    def __init__(self, rule: AutoBrightnessRule) -> None:
        self.rule = rule
        self._smoothed = 0.0
        self._read_at = -math.inf
        self._noise = _Noise(rule.interval_s)
        # The smoothed reading that it last acted on.
        self._acted_on = math.nan
        self._busy_until = -math.inf
        # The last brightness that it gave.
        self.latest: int | None = None

    def brightness(self, reading: float, now: float) -> int | None:
        """Take a reading, and return the brightness to fade to, if it is time to. 0 is off."""
        weight = 1 - math.exp((self._read_at - now) / _SMOOTHING_S)
        self._smoothed += (reading - self._smoothed) * weight
        self._read_at = now
        self._noise.note(reading, now)

        (dark, dark_percent), (bright, bright_percent) = self.rule.dark, self.rule.bright
        level = min(max(self._smoothed, dark), bright)
        if self.latest is not None:
            moved = abs(level - min(max(self._acted_on, dark), bright))
            least = 0 if level in (dark, bright) else min(_DEAD_BAND, (bright - dark) / 4)
            if now < self._busy_until or not moved or moved < least:
                return None
            if abs(self._smoothed - self._acted_on) < self._noise.span(now):
                return None
        self._acted_on, self._busy_until = self._smoothed, now + FADE_S
        percent = dark_percent + (bright_percent - dark_percent) * (level - dark) / (bright - dark)
        self.latest = _brightness(percent)
        return self.latest
