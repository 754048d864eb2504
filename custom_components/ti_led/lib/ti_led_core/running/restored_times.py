"""Puts right what was restored under a clock that had not been set yet."""

from collections.abc import Iterable

from ..lights.layer import Layer
from ..lights.light import Light
from ..lights.stored import Timer


class RestoredTimes:
    """The timers, fades and effects that began before the device did."""

    def __init__(self, lights: Iterable[Light], started: float, outage_s: float) -> None:
        self._started = started
        # As the clock has it. It is negative while that is behind, and then counts as none.
        self._outage_s = outage_s
        # Fades and effects are known by their start times, which a timer lacks.
        self._timers = {timer for light in lights for timer in (light.timer, light.base_timer)}

    def correct(self, lights: Iterable[Light], step_s: float, now: float) -> None:
        """Take a step of the clock, which says that the outage was so much longer."""
        seconds = max(0, self._outage_s + step_s) - max(0, self._outage_s)
        self._outage_s += step_s
        earlier = {
            timer: Timer(timer.off_at - seconds, timer.transition_s)
            for timer in self._timers
            if timer
        }
        for light in lights:
            light.timer, light.base_timer = (
                timer and earlier.get(timer, timer) for timer in (light.timer, light.base_timer)
            )
            for layer in light.layers:
                self._correct_layer(layer, seconds)
            light.expire(now)
        self._timers = {*earlier.values()}

    def _correct_layer(self, layer: Layer, seconds: float) -> None:
        for what, fade in layer.fades.items():
            if fade.start < self._started:
                layer.fades[what] = fade._replace(
                    start=fade.start - seconds, end=fade.end - seconds
                )
        if layer.effect.keeps_place and layer.effect_start < self._started:
            layer.effect_start -= seconds
