"""A layer: one state, and the fades that lead to it. It gives the light's values at any moment."""

import math
from collections.abc import Mapping, Sequence

from . import sweep
from .curve import FULL
from .effect_choice import effect_for
from .effects import STEADY, Effect
from .effects.moving import POINTS, lead
from .effects.pictures import Picture
from .fade import GAIN, INSTANT_S, LEVEL, MIX, SWEEP, Fade
from .mix import by_color, by_pixel, mix_of, total
from .model import LightSettings
from .state import LightState
from .values import LightValues, blend
from .whites import through_dark

UNBOUNDED = (0.0, math.inf)


class Layer:
    """The level, the gains, the mix and a strip's sweep each have a fade of their own.

    So a colour that arrives in the middle of a sunrise leaves the brightness on its way.
    `transitions.py` starts the fades, `relative.py` halts them, and this class follows them.
    """

    def __init__(
        self, settings: LightSettings, state: LightState, now: float, speed: float = 1
    ) -> None:
        self.settings = settings
        self.state = state
        self.pixel_count = settings.pixel_count
        self.sweep_s = settings.strip.sweep_s if settings.strip else 0
        self.speed = speed
        # Where the fades lead.
        self.level: float = state.brightness if state.on else 0
        self.mix = mix_of(settings, state)
        self.start_effect(self.effect_of(state), now)
        self.fades: dict[str, Fade] = {}
        self.sweep_from = "start"
        # Whether the last change of level was a step.
        self.stepping = False
        # The state that comes back when a sequence has had its repeats.
        self.return_to: LightState | None = None
        # Over another layer, the brightness at which it hides that one's colour. Otherwise 0.
        self.opaque_at = 0
        # Whether it then hides that one's light too. Otherwise the brighter of the two shows.
        self.hides = False

    def effect_of(self, state: LightState) -> Effect:
        """Return the effect that a state shows."""
        return effect_for(self.settings, state, self.speed) if state.on else STEADY

    def start_effect(self, effect: Effect, start: float, *, anywhere: bool = False) -> None:
        """Run an effect from a moment on. `anywhere` starts it at a random point."""
        dice = self.settings.dice
        self.effect = effect.started(dice)
        self.effect_start = (
            0 if effect.DAILY else start - dice.head_start * effect.period_s * anywhere
        )

    def continue_effect(self, earlier: "Layer") -> None:
        """Go on from the point that another layer's effect has come to."""
        self.effect = self.effect.continuing(earlier.effect)
        self.effect_start = earlier.effect_start

    @property
    def effect_end(self) -> float:
        """When the effect ends by itself."""
        return self.effect_start + self.effect.duration_s

    def fade(
        self,
        what: str,
        origin: Sequence[float] | None,
        target: Sequence[float] | None,
        now: float,
        end: float,
    ) -> None:
        """Start a fade, unless there is no time or no way to go. A target of None is an effect."""
        if origin and end > now and (target is None or tuple(origin) != tuple(target)):
            self.fades[what] = Fade(origin, now, end)
        else:
            self.fades.pop(what, None)

    def expire(self, now: float) -> float:
        """Drop the fades that have ended, and return when the next one does."""
        if not self.fades:
            return math.inf
        self.fades = {key: fade for key, fade in self.fades.items() if now < fade.end - INSTANT_S}
        return min((fade.end for fade in self.fades.values()), default=math.inf)

    def set_pace(self, period: float | None, speed: float, now: float | None) -> None:
        """Change the effect's period or speed. Given `now`, it goes on from the same point."""
        self.state, self.speed = self.state._replace(period=period), speed
        if (effect := self.effect_of(self.state)) != self.effect:
            if now is not None:
                stretch = effect.period_s / self.effect.period_s
                self.effect_start = now - (now - self.effect_start) * stretch
            self.effect = effect.continuing(self.effect)

    def resume(self, fades: Mapping[str, Fade], now: float) -> None:
        """Go on with those fades from before a restart that still fit the light's settings."""
        self.fades = {key: fade for key, fade in fades.items() if self._fits(key, fade.origin)}
        swept = self.fades.get(SWEEP)
        if swept and not (self.sweep_s and sweep.length(swept.origin) == self.pixel_count):
            # The row has changed, so all pixels fade on together from where the brightest was.
            self.fade(LEVEL, (self.shown_level(now),), (self.level,), now, self.settled_at)
            del self.fades[SWEEP]

    def _fits(self, what: str, origin: Sequence[float]) -> bool:
        if what == SWEEP:
            return bool(self.settings.strip) and sweep.length(origin) > 0
        # How many numbers one pixel has in the fade, and the highest that each can be.
        size, most = {LEVEL: (1, FULL), GAIN: (1, 1), MIX: (len(self.mix), 1)}.get(what, (0, 0))
        sizes = (size, size * (1 if what == LEVEL else self.pixel_count))
        is_lit = what != MIX or self.settings.strip or any(origin)
        return bool(size and len(origin) in sizes and max(origin) <= most and is_lit)

    @property
    def settled_at(self) -> float:
        """When the brightness of every pixel has arrived."""
        ends = (fade.end for what, fade in self.fades.items() if what in (LEVEL, SWEEP))
        return max(ends, default=-math.inf)

    @property
    def total_bounds(self) -> tuple[float, float]:
        """The least and the most light, in a fade whose level and mix pull in opposite ways.

        From dim white to bright red, the product of the two would be brighter halfway than at
        either end.
        """
        level, mix = self.fades.get(LEVEL), self.fades.get(MIX)
        together = level and mix and level[1:] == mix[1:] and len(mix.origin) == len(self.mix)
        if not (level and mix and together and self.state.on) or self.effect.has_colors:
            return UNBOUNDED
        first, last = total(self.settings, mix.origin), total(self.settings, self.mix)
        if self.settings.interlock or (self.level - level.origin[0]) * (last - first) >= 0:
            return UNBOUNDED
        intensity = self.settings.curve.intensity
        ends = intensity(level.origin[0]) * first, intensity(self.level) * last
        return min(ends), max(ends)

    def level_at(self, now: float) -> float:
        """Return the level, before the effect and the sweep dim it."""
        if not (fade := self.fades.get(LEVEL)):
            return self.level
        if SWEEP in self.fades and not self.state.on:
            # The sweep alone takes the pixels out.
            return fade.origin[0]
        level = fade.toward(self.level, now)
        if MIX not in self.fades or (bounds := self.total_bounds) is UNBOUNDED:
            return level
        curve, light = self.settings.curve, total(self.settings, self.mix_at(now))
        free = curve.intensity(level) * light
        kept = min(max(free, bounds[0]), bounds[1])
        return level if kept == free or not light else curve.brightness(kept / light)

    def shown_brightness(self, now: float) -> float:
        """Return `shown_level`, less what the end of a sunrise or an effect still takes off it."""
        return self.shown_level(now) * (max(self.gains_at(now)) if self.is_steady else 1)

    def resting_brightness(self, now: float) -> float:
        """Return the brightness of a layer that is steady or has a day, and 0 for any other."""
        if self.effect.DAILY:
            return self.shown_level(now) * max(self.gains_at(now))
        return self.shown_level(now) if self.is_steady and self.state.on else 0

    def shown_level(self, now: float) -> float:
        """Return the level of the pixel that the sweep has lit most, without the effect."""
        return self.level_at(now) * (max(self.opacities(now)) if SWEEP in self.fades else 1)

    def opacities(self, now: float) -> list[float]:
        """Return how far the sweep has lit each pixel, from 0 to 1."""
        if swept := self.fades.get(SWEEP):
            return sweep.opacities(swept, self.state.on, now)
        return [float(self.state.on)] * self.pixel_count

    @property
    def sweep_delays(self) -> list[float]:
        """The seconds until a sweep reaches each pixel."""
        last = self.pixel_count - 1
        first = {"start": 0, "end": last, "middle": last / 2}[self.sweep_from]
        return [int(abs(pixel - first)) * self.sweep_s for pixel in range(self.pixel_count)]

    def gains_at(self, now: float) -> Sequence[float]:
        """Return the effect's gains, without the sweep."""
        effect, elapsed_s = self.effect, now - self.effect_start
        if effect.STAGGERED:
            elapsed_s += lead(self.settings.channels[0]) / POINTS * effect.period_s
        gains = effect.gains(elapsed_s, self.pixel_count)
        return self._on_the_way(GAIN, gains, now)

    def mix_at(self, now: float) -> Sequence[float]:
        """Return the colour."""
        mix = self.effect.mix(now - self.effect_start, self.pixel_count, self.mix)
        mix = self._on_the_way(MIX, mix, now)
        if self.settings.interlock:
            return by_color(map(through_dark, by_pixel(mix, len(self.mix))))
        return mix

    def _on_the_way(self, what: str, target: Sequence[float], now: float) -> Sequence[float]:
        if not (fade := self.fades.get(what)):
            return target
        if not self.state.on:
            # A light that is going out keeps its colour and gains. Only its level falls.
            return fade.origin
        if self._crossfades(what, fade):
            return blend(fade.origin, target, self._crossfade_progress(what, now))
        return blend(fade.origin, target, fade.progress(now))

    def _crossfades(self, what: str, fade: Fade) -> bool:
        """Return whether the gains or the mix fade along with the level, between still looks.

        One of the two is a picture, or the moment at which an effect was ended.
        """
        to_picture = type(self.effect) is Picture and self.effect.has_colors == (what == MIX)
        from_picture = len(fade.origin) > (len(self.mix) if what == MIX else 1)
        if not (to_picture or from_picture or (what == GAIN and self.is_steady)):
            return False
        level = self.fades.get(LEVEL)
        return level is not None and level.start == fade.start and level.end == fade.end

    def _crossfade_progress(self, what: str, now: float) -> float:
        """Return the share of the light that the new picture gives, while the old one fades out.

        At an even pace, a dark pixel of a picture at 100 % would pass 16 % on its way to 2 %.
        """
        fade = self.fades[LEVEL]
        progress, first, last = fade.progress(now), fade.origin[0], self.level
        present = first + (last - first) * progress
        if what == MIX:
            # A gain scales the level, but a mix scales the intensity.
            intensity = self.settings.curve.smooth_intensity
            first, present, last = intensity(first), intensity(present), intensity(last)
        if first == last or not present:
            return progress
        share = (present - first) / (last - first) * last / present
        return 0 if share < 0 else min(share, 1)

    def end_crossfade(self, now: float) -> None:
        """Restart the fades that follow the level's, or they would jump when that is replaced."""
        for what, value_at in ((GAIN, self.gains_at), (MIX, self.mix_at)):
            fade = self.fades.get(what)
            if fade and self.state.on and self._crossfades(what, fade):
                self.fades[what] = Fade(value_at(now), now, fade.end)

    def coverage(self, now: float) -> list[float]:
        """Return how far each pixel has come on, from 0 to 1, whatever the effect makes of it."""
        share = min(1, self.level_at(now) / self.opaque_at)
        if SWEEP in self.fades:
            return [share * opacity for opacity in self.opacities(now)]
        return [share] * self.pixel_count

    def swept(self, values: LightValues, now: float) -> LightValues:
        """Return values as far as the sweep shows them."""
        return values.dimmed(self.opacities(now)) if SWEEP in self.fades else values

    def values(self, now: float) -> LightValues:
        """Return what the layer shows at a moment."""
        return self.swept(
            LightValues(self.level_at(now), self.gains_at(now), self.mix_at(now)), now
        )

    def resting_values(self) -> LightValues:
        """Return the values at the end of the fades and the top of the effect."""
        return LightValues(self.level, *self.effect.top(self.mix))

    @property
    def is_steady(self) -> bool:
        """Whether it has no effect."""
        return self.effect is STEADY
