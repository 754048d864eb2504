"""A light: the layer that takes its commands, and those that show something for a while."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from operator import mul
from typing import NamedTuple

from .brightest import brightest_moment
from .composite import composite
from .curve import Canvas, step_for, steps_for
from .effects import Effect
from .effects.day import Day
from .effects.pictures import StepSequence
from .fade import INSTANT_S, MIX, Fade
from .layer import Layer
from .model import LightSettings
from .state import LightState, fitted
from .stored import StoredLight, Timer
from .values import UNDIMMED, LightValues, Mix


class Resumption(NamedTuple):
    """A movement that a light fades back into, and when it meets it."""

    movement: StoredLight
    at: float


def _stored(layer: Layer, fades: Mapping[str, Fade]) -> StoredLight:
    return StoredLight(
        layer.state,
        fades,
        layer.sweep_from,
        layer.effect_start if layer.effect.keeps_place else None,
        layer.return_to,
        layer.opaque_at,
        layer.hides,
        day=layer.effect.id if isinstance(layer.effect, Day) else None,
    )


def _with_its_day(settings: LightSettings, stored: StoredLight) -> LightState:
    """Return a stored state with its day's present name, or off if that day is gone.

    Without the day, its brightness would be full light round the clock.
    """
    state = stored.state
    if not stored.day or settings.has(state.effect):
        return state
    days = {effect.id: name for name, effect in settings.named_effects if isinstance(effect, Day)}
    name = days.get(stored.day, settings.on_effect)
    return state._replace(effect=name) if name and settings.has(name) else state._replace(on=False)


class Light:
    """Paints its values of any moment as the steps of its channels. `control.py` commands it."""

    def __init__(self, settings: LightSettings, stored: StoredLight, now: float) -> None:
        self.settings = settings
        self.leds = settings.leds
        # The layer whose state is the light's.
        self.layer = self.restored(stored, now)
        self.timer: Timer | None = stored.timer
        # Under `after: restore`, the layer beneath, to which the timer returns, and its own timer.
        self.base_layer: Layer | None = None
        self.base_timer: Timer | None = None
        # Afterwards, whichever of the two layers is no longer wanted, until it has faded out.
        self.leaving_layer: Layer | None = None
        if stored.other and stored.goes_back:
            self.base_layer, self.base_timer = self.restored(stored.other, now), stored.other.timer
        elif stored.other:
            self.leaving_layer = self.restored(stored.other, now)
        # A flash or a counted blink. It hides the others, whose fades go on unseen.
        self.flash: Layer | None = None
        self.flash_end = math.inf
        self.resumption: Resumption | None = None

    def restored(self, stored: StoredLight, now: float) -> Layer:
        """Return a layer that goes on from what was stored."""
        start = now if stored.effect_start is None else stored.effect_start
        state = fitted(self.settings, _with_its_day(self.settings, stored))
        layer = Layer(self.settings, state, start)
        effect = layer.effect
        if stored.effect_start is None and effect.RANDOM and effect.duration_s == math.inf:
            # From their first step, a street's windows would all be in step after a restart.
            layer.start_effect(effect, now, anywhere=True)
        layer.resume(stored.fades, now)
        layer.sweep_from, layer.opaque_at = stored.sweep_from, stored.opaque_at
        layer.hides = stored.hides and bool(stored.opaque_at)
        if stored.return_to and layer.effect_end < math.inf:
            layer.return_to = fitted(self.settings, stored.return_to)
        return layer

    def stored(self, fades_past: float) -> StoredLight:
        """Return what to remember, with the fades that last past a moment."""
        stored = _stored(self.layer, self.fades)
        if second := self.second_layer:
            stored.other = _stored(second, second.fades)
        if self.resumption and self.base_layer:
            stored.other = replace(self.resumption.movement)
        elif self.resumption:
            stored = replace(self.resumption.movement)
        stored.timer, stored.goes_back = self.timer, bool(self.base_layer)
        if stored.other:
            stored.other.timer = self.base_timer
        return stored.with_fades_past(fades_past)

    def inherit(self, earlier: "Light", now: float) -> None:
        """Take over what `stored` leaves out: short fades, the effect's phase and a flash."""
        # One that was fading back into a movement was stored as being in it.
        olds = () if earlier.resumption else earlier.layers
        for layer, old in zip(self.layers, olds, strict=False):
            layer.resume(old.fades, now)
            if old.effect.rhythm == layer.effect.rhythm:
                layer.continue_effect(old)
        before, settings = earlier.settings, self.settings
        if (before.type, before.color_count) == (settings.type, settings.color_count):
            self.flash, self.flash_end = earlier.flash, earlier.flash_end

    @property
    def second_layer(self) -> Layer | None:
        """The base layer or the leaving one. It never has both."""
        return self.base_layer or self.leaving_layer

    @property
    def layers(self) -> tuple[Layer, ...]:
        """Its layers but for a flash."""
        return (self.layer, second) if (second := self.second_layer) else (self.layer,)

    def expire(self, now: float) -> float:
        """Drop the fades and layers that have ended, and return when the next one does."""
        if self.flash and now >= self.flash_end - INSTANT_S:
            self.flash = None
        soonest = self.layer.expire(now)
        if self.flash:
            soonest = min(soonest, self.flash_end)
        if second := self.second_layer:
            soonest = min(soonest, second.expire(now))
            if self.leaving_layer and not second.fades:
                self.leaving_layer, self.layer.opaque_at, self.layer.hides = None, 0, False
        return soonest

    @property
    def due(self) -> float:
        """When its timer runs out, an effect ends by itself, or it resumes a movement."""
        due, second = self.layer.effect_end, self.second_layer
        due = min(due, second.effect_end) if second else due
        due = min(due, self.resumption.at) if self.resumption else due
        return min(due, self.timer.off_at) if self.timer else due

    @property
    def fades(self) -> Mapping[str, Fade]:
        """The fades of the layer whose state is the light's."""
        return self.layer.fades

    @property
    def fading(self) -> bool:
        """Whether either layer has a fade, a sunrise, a sunset or a day's fade under way."""
        if (second := self.second_layer) and (second.fades or second.effect.fading):
            return True
        return bool(self.fades) or self.layer.effect.fading

    @property
    def has_times(self) -> bool:
        """Whether it has a timer, a fade or an effect whose place is stored."""
        is_moving = any(layer.fades or layer.effect.keeps_place for layer in self.layers)
        return bool(self.timer) or is_moving

    @property
    def turning_point(self) -> float:
        """When a light that is `fading` may next change its course, other than by `expire`."""
        return min(self.due, *(layer.effect.next_step_at for layer in self.layers))

    @property
    def moving_effect(self) -> Effect | None:
        """The effect that repeats, and so needs the clock."""
        for layer in self.layers:
            if layer.effect.MOVES and not layer.effect.ONCE:
                return layer.effect
        return None

    @property
    def part_lit(self) -> Sequence[int]:
        """The channels of a gauge's last pixel, if that is part lit."""
        return ()

    @property
    def recoloring(self) -> bool:
        """Whether the hue changes from frame to frame."""
        if self.flash:
            return False
        if self.second_layer and self.settings.type.roles and (self.fading or self.moving_effect):
            return True
        effect = self.layer.effect
        varies = effect.has_colors and (
            effect.fading or (effect.MOVES and len(effect.palette) != 1)
        )
        return self.layer.state.on and (varies or MIX in self.fades)

    def values(self, now: float) -> LightValues:
        """Return what the light shows at a moment."""
        if self.flash:
            return self.flash.values(now)
        values = self.layer.values(now)
        if second := self.second_layer:
            return self._combined(second, values, second.values(now), now)
        return self._masked(values, now)

    def resting_values(self) -> LightValues:
        """Return the values at the end of the fades and the top of the effect."""
        if self.flash:
            return self.flash.resting_values()
        values = self.layer.resting_values()
        if self.base_layer:
            return self._combined(
                self.base_layer, values, self.base_layer.resting_values(), math.inf
            )
        return self._masked(values, math.inf)

    def brightest(self) -> Mapping[int, float]:
        """Return the steps of its effect's brightest frame, where that is less than its top.

        A chase lights a quarter of a strip, and a colour loop two of three LEDs.
        """
        layer, effect = self.layer, self.moving_effect
        if not effect or effect.RANDOM or self.flash or self.second_layer:
            return {}
        if not (effect.NEEDS_STRIP or effect.has_colors or isinstance(effect, StepSequence)):
            return {}
        gauge = self._masked(LightValues(layer.level, UNDIMMED, layer.mix), math.inf).gains
        maxima = tuple(map(tuple, self.weights((1,) * len(layer.mix))))
        elapsed_s, count = brightest_moment(layer, gauge, maxima), layer.pixel_count
        values = LightValues(
            layer.level, effect.gains(elapsed_s, count), effect.mix(elapsed_s, count, layer.mix)
        )
        frame: dict[int, int] = {}
        self.paint(frame, self._masked(values, math.inf))
        # A sequence's moments are exact. The others are samples, which can miss the peak by 3 %.
        margin = 1 if isinstance(effect, StepSequence) else 1.03
        return {channel: step * margin for channel, step in frame.items()}

    def _combined(
        self, other: Layer, values: LightValues, others: LightValues, now: float
    ) -> LightValues:
        """Return both layers' values as one. The layer with an `opaque_at` is the upper.

        A timer's layer lights every pixel, so a gauge leaves it alone.
        """
        upper, above, below = (
            (other, others, values) if other.opaque_at else (self.layer, values, others)
        )
        if upper.hides:
            below = below.dimmed([1 - share for share in upper.coverage(now)])
        if self.base_layer or upper is other:
            return composite(self.settings, self._masked(below, now), above, upper.opaque_at or 1)
        return self._masked(composite(self.settings, below, above, upper.opaque_at or 1), now)

    def narrow_to_gauge(self, _now: float, /) -> None:
        """Fade a strip down to its gauge, which did not apply while a timer's layer was on top."""

    def _masked(self, values: LightValues, _now: float, /) -> LightValues:
        """Return what a strip's gauge leaves of the values."""
        return values

    def weights(self, mix: Mix) -> Iterator[Sequence[float]]:
        """Yield each LED's unrounded steps at full brightness."""
        yield list(map(mul, mix, self.settings.maxima))

    def paint(self, canvas: Canvas, values: LightValues) -> None:
        """Give the light's channels their steps."""
        settings = self.settings
        intensity = settings.curve.intensity(values.level * values.gains[0])
        if len(settings.channels) == 1:
            # Most lights are one channel, and a scene paints hundreds.
            canvas[settings.channels[0]] = step_for(intensity, values.mix[0] * settings.maxima[0])
            return
        steps = steps_for(intensity, list(map(mul, values.mix, settings.maxima)))
        for index, channel in enumerate(settings.channels):
            canvas[channel] = steps[index]

    def paint_mean(
        self, canvas: Canvas, means: Mapping[int, float], peaks: Mapping[int, int]
    ) -> None:
        """Give the light's channels their unrounded steps, with no lit LED under `minimum`."""
        maxima = self.settings.maxima_by_channel
        for led in self.leds:
            share = max(means[channel] / maxima[channel] for channel in led)
            raised = share and max(1, self.settings.floor / share)
            steps = steps_for(raised, [means[channel] for channel in led])
            for channel, step in zip(led, steps, strict=True):
                # Raised to its `minimum`, a pale colour would pass the effect's top.
                canvas[channel] = min(step, peaks[channel])

    def draw(self, canvas: Canvas, now: float) -> None:
        """Paint the values of a moment."""
        self.paint(canvas, self.values(now))
