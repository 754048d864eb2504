"""A light whose pixels can differ. It adds a gauge, a direction, and the frames of a stream."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from .curve import Canvas
from .effects import Effect
from .effects.pictures import Stream
from .fade import GAUGE, INSTANT_S, MIX, SHORTEST_S, Fade
from .layer import Layer
from .light import Light
from .mix import by_color, by_pixel, streamed_mix
from .model import LightSettings
from .row import Row
from .stored import StoredLight
from .values import LightValues, Mix, widened


class Strip(Light):
    """Its layer does the sweep and the effects, as for a light of one pixel."""

    def __init__(self, settings: LightSettings, stored: StoredLight, now: float) -> None:
        super().__init__(settings, stored, now)
        # The share of the row that is lit.
        self._gauge = 1.0
        self._resume_gauge(stored.fades)
        # The stream's latest frame, and its value for full light.
        self.frame: tuple[Sequence[int], int] = (), 0
        self.set_reversed(False)
        shaped = settings.constant_brightness or settings.interlock or settings.floor
        one_led = settings.leds == settings.pixels
        self._draws_frames_directly = self._row.even and one_led and not shaped

    def _resume_gauge(self, fades: Mapping[str, Fade]) -> None:
        fade = fades.get(GAUGE)
        self._gauge_fade = fade if fade and len(fade.origin) == 1 and fade.origin[0] <= 1 else None

    def set_speed(self, speed: float, now: float | None) -> None:
        """Scale the effects' pace."""
        for layer in self.layers:
            layer.set_pace(layer.state.period, speed, now)

    def set_reversed(self, reverse: bool) -> None:
        """Say which end of the row is its start."""
        self._row = Row(self.settings, reverse=reverse)
        self.leds = self._row.leds

    def set_gauge(self, share: float, now: float | None) -> None:
        """Light a share of the row, with the default transition from `now` on, or at once."""
        if now is not None:
            origin, seconds = self._gauge_at(now), self.settings.transition_s
            glides = origin != share and seconds >= SHORTEST_S and self.layer.shown_level(now)
            self._gauge_fade = Fade((origin,), now, now + seconds) if glides else None
        self._gauge = share

    def narrow_to_gauge(self, now: float) -> None:
        end = max(self.layer.settled_at, now + self.settings.transition_s)
        if self._gauge < 1 and end > now:
            self._gauge_fade = Fade((1,), now, end)

    def _gauge_at(self, now: float) -> float:
        return self._gauge_fade.toward(self._gauge, now) if self._gauge_fade else self._gauge

    def _reach(self, now: float) -> tuple[float, int]:
        """Return how far the gauge's last pixel is lit, and how many come before it."""
        # Rounded, or 30 % of 10 pixels would be 3.0000000000000004, and the fourth would glimmer.
        part, whole = math.modf(round(self._gauge_at(now) * self.layer.pixel_count, 9))
        return part, int(whole)

    def _masked(self, values: LightValues, now: float) -> LightValues:
        if self._gauge_at(now) >= 1:
            return values
        (part, whole), count = self._reach(now), self.layer.pixel_count
        return values.dimmed(([1.0] * whole + [part] + [0.0] * count)[:count])

    @property
    def part_lit(self) -> Sequence[int]:
        (part, whole), size = self._reach(math.inf), len(self.leds) // self.layer.pixel_count
        return (
            [channel for led in self.leds[whole * size : (whole + 1) * size] for channel in led]
            if part and not self.base_layer
            else ()
        )

    @property
    def fades(self) -> Mapping[str, Fade]:
        fades = self.layer.fades
        return fades | {GAUGE: self._gauge_fade} if self._gauge_fade else fades

    def expire(self, now: float) -> float:
        fade = self._gauge_fade
        is_dark = not (self.layer.state.on or self.layer.fades or self.second_layer)
        if fade and now < fade.end - INSTANT_S and not is_dark:
            return min(super().expire(now), fade.end)
        self._gauge_fade = None
        return super().expire(now)

    @property
    def moving_effect(self) -> Effect | None:
        return super().moving_effect if self._gauge or self.fading or self.second_layer else None

    @property
    def _stream(self) -> tuple[Layer, Stream] | None:
        for layer in self.layers:
            if isinstance(effect := layer.effect, Stream):
                return layer, effect
        return None

    @property
    def streaming(self) -> bool:
        """Whether its effect is the stream."""
        return self._stream is not None

    @property
    def shows_frame(self) -> bool:
        """Whether it shows a frame of its stream."""
        return (stream := self._stream) is not None and stream[1].latest is not None

    def show_stream(self, values: Sequence[int], full: int) -> None:
        """Take a frame of linear values, pixel by pixel."""
        if stream := self._stream:
            self.frame = values, full
            stream[1].latest = partial(streamed_mix, self.settings, values, full)

    def end_stream(self, now: float) -> bool:
        """Fade to what it shows without frames, and return whether that is a change."""
        if not (stream := self._stream) or not self.shows_frame:
            return False
        if self.settings.stream and self.settings.stream.idle == "hold":
            return False
        layer, effect = stream
        layer.fade(MIX, layer.mix_at(now), None, now, now + self.settings.transition_s)
        effect.latest = None
        return True

    def inherit(self, earlier: Light, now: float) -> None:
        super().inherit(earlier, now)
        self._resume_gauge(earlier.fades)
        old, new = earlier.settings, self.settings
        same_row = (old.type, old.pixels) == (new.type, new.pixels)
        if isinstance(earlier, Strip) and earlier.shows_frame and same_row:
            self.show_stream(*earlier.frame)

    def values(self, now: float) -> LightValues:
        values, settings = super().values(now), self.settings
        # A mono strip has a mix only from a stream, and on its way to or from one.
        linear = self.shows_frame or (not settings.type.roles and min(values.mix) < 1)
        if not (settings.floor and linear and values.level) or self.flash:
            return values
        # A frame is linear and bypasses the curve, which is what holds other light to `minimum`.
        count, size, floor = self.layer.pixel_count, settings.color_count, settings.floor
        mixes = by_pixel(widened(values.mix, size * count), size)
        lit = (
            settings.curve.intensity(values.level * gain) for gain in widened(values.gains, count)
        )
        raised = (
            [share * max(1, floor / most) for share in mix]
            if (most := max(mix) * intensity)
            else mix
            for mix, intensity in zip(mixes, lit, strict=True)
        )
        return values._replace(mix=by_color(raised))

    def weights(self, mix: Mix) -> Iterator[Sequence[float]]:
        return zip(*self._row.weights(mix), strict=True)

    def paint(self, canvas: Canvas, values: LightValues) -> None:
        self._row.paint(canvas, values)

    def draw(self, canvas: Canvas, now: float) -> None:
        if (
            self._draws_frames_directly
            and self._gauge == 1
            and self.shows_frame
            and not (self.fades or self.flash or self.second_layer)
        ):
            # A stream that nothing dims or mixes goes straight from its bytes to steps.
            self._row.paint_linear(canvas, *self.frame, self.layer.level)
        else:
            super().draw(canvas, now)
