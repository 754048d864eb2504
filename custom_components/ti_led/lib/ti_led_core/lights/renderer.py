"""All of a device's lights, drawn into one frame of channel steps."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from .batches import Batch, BatchKey, RandomBatch, batch_key
from .effects import Blink, Effect
from .effects.pictures import Stream
from .effects.random_sequence import RandomSequence
from .fade import INSTANT_S, LONG_S, SWEEP
from .frame_scheduler import FrameScheduler, next_frame
from .light import Light
from .plan import AnimationGroup, Demand, Pixel, Plan, Planner
from .schedule import Schedule
from .strip import Strip
from .sweep import slowest_s

# The frames from which the mean of an effect is taken.
_SAMPLES = 50

_Key = tuple[Effect | None, float, bool, bool]


@dataclass(slots=True, eq=False)
class _Group(AnimationGroup):
    batches: dict[BatchKey, Batch] = field(default_factory=dict)
    # When its effect next changes.
    due: float = -math.inf

    def draw(self, steps: list[int], now: float) -> None:
        for batch in self.batches.values():
            batch.draw(steps, now)

    def advance(self, steps: list[int], now: float) -> None:
        """Draw the effect, and note when it next changes."""
        self.draw(steps, now)
        if isinstance(self.effect, RandomSequence):
            self.due = max(min(batch.due for batch in self.batches.values()), next_frame(now))
        elif effect := self.effect:
            due = self.start + effect.next_change_s(now - self.start)
            # A blink's edge is kept to the microsecond, and all else keeps to the frames.
            self.due = due if isinstance(effect, Blink) else max(due, next_frame(now))


def _animation_key(light: Light, *, fading: bool) -> _Key | None:
    if flash := light.flash:
        return flash.effect, flash.effect_start, False, True
    if effect := light.moving_effect:
        # Two layers may have an effect each, so they are drawn in every frame, as a fade is.
        return effect, light.layer.effect_start, fading or bool(light.second_layer), False
    return (None, 0, True, False) if fading else None


def _sweeps_briefly(light: Light) -> bool:
    """Return whether it has a sweep that people would not take for one slow fade."""
    sweeps = (layer.fades.get(SWEEP) for layer in light.layers)
    return any(sweep and slowest_s(sweep) <= LONG_S for sweep in sweeps)


class Renderer:
    """Keeps `steps` up to date. A command costs work for its own light alone."""

    def __init__(self, lights: Iterable[Light], channel_count: int, planner: Planner) -> None:
        self._lights = list(lights)
        self._planner = planner
        self.steps = [0] * channel_count
        self._animations: dict[_Key, _Group] = {}
        self.plan = Plan([0] * channel_count, set(), self._animations.values(), self._pixels)
        # Counts the times that a light started or stopped doing something.
        self.plans = 0
        # When `render` next has something to draw.
        self.due = -math.inf
        # A dictionary as an ordered set, so that a run can be repeated exactly.
        self._touched = dict.fromkeys(self._lights)
        self._streamed: dict[Light, None] = {}
        self._replan = True
        self._places: dict[Light, tuple[_Key, BatchKey]] = {}
        self._known_pixels: dict[Light, list[Pixel]] = {}
        self._brightest: dict[Light, Mapping[int, float]] = {}
        self._ends = Schedule[Light]()
        self._in_chip: Collection[AnimationGroup] = ()
        # The groups that the chip does not time: those with only an effect, and those that fade.
        self._effects: list[_Group] = []
        self._fading: list[_Group] = []
        self._frame_due = math.inf
        self._scheduler = FrameScheduler()

    def touch(self, light: Light) -> None:
        """Note that a light got a command."""
        self._touched[light] = None
        self.replan()

    def redraw(self, light: Light) -> None:
        """Note that a light has a new frame of its stream."""
        self._streamed[light], self.due = None, -math.inf

    def replan(self) -> None:
        """Have the next `render` offer the chip its work afresh."""
        self._replan, self.due = True, -math.inf

    def render(self, now: float) -> bool:
        """Draw the frame for `now` if one is due, and return whether it was."""
        if now < self.due - INSTANT_S:
            return False
        if (ended := self._ends.take(now)) or self._replan:
            self._touched.update(dict.fromkeys(ended))
            self._plan(now)
        while self._streamed:
            light, _ = self._streamed.popitem()
            light.draw(self.steps, now)
        if now >= self._frame_due - INSTANT_S:
            self._draw_frame(now)
        self.due = min(self._ends.due, self._frame_due)
        for animation in self._effects:
            if now >= animation.due - INSTANT_S:
                animation.advance(self.steps, now)
            self.due = min(self.due, animation.due)
        return True

    def _draw_frame(self, now: float) -> None:
        if any(animation.effect for animation in self._fading):
            self._draw_fading(self.steps, now)
            self._frame_due = next_frame(now)
            return
        before = self.steps.copy()
        self._draw_fading(self.steps, now)

        def differs(moment: float) -> bool:
            self._draw_fading(before, moment)
            return before != self.steps

        self._frame_due = self._scheduler.due(
            now, self._ends.due, differs, moved=before != self.steps
        )

    def _draw_fading(self, steps: list[int], now: float) -> None:
        for animation in self._fading:
            animation.draw(steps, now)

    def come_to_rest(self, now: float) -> None:
        """Draw a frame that can stay: short fades at their end, and host effects at their mean."""
        for light in (*self._places, *self._touched):
            light.flash = None
            light.expire(now + LONG_S)
            self._touched[light] = None
        self._plan(now)
        steadied = []
        for animation in self._effects:
            # One that only changes colour keeps the colour that it has, since the mean is grey.
            if not animation.effect or animation.effect.trough == 1:
                continue
            columns = zip(*self._cycle(animation, now), strict=True)
            means = dict(
                zip(animation.peaks, (sum(column) / _SAMPLES for column in columns), strict=True)
            )
            for light, (key, _) in self._places.items():
                if self._animations[key] is animation:
                    light.paint_mean(self.steps, means, animation.peaks)
                    if isinstance(animation.effect, Blink):
                        steadied.append(light)
        # A chip with few levels has planned only a blink's top and dark, so it must plan the mean.
        for light in steadied:
            self._leave(light)
            self._known_pixels.pop(light, None)
            for channel in light.settings.channels:
                self.plan.resting[channel] = self.steps[channel]
        if steadied:
            self._planner(self.plan)

    def _cycle(self, animation: _Group, now: float) -> list[list[int]]:
        """Return the steps of an animation's channels at even moments of its effect's period."""
        steps, frames = self.steps.copy(), []
        period_s = animation.effect.period_s if animation.effect else 0
        # A random sequence cannot go back.
        is_cyclic = period_s and not isinstance(animation.effect, RandomSequence)
        start = now - (now - animation.start) % period_s if is_cyclic else now
        for sample in range(_SAMPLES):
            animation.draw(steps, start + (sample + 0.5) / _SAMPLES * period_s)
            frames.append([steps[channel] for channel in animation.peaks])
        return frames

    def demand(self) -> Demand:
        """Return the demand of the present plan."""
        peak: list[float] = list(self.plan.resting)
        streamed: list[int] = []
        for light, (key, _) in self._places.items():
            if isinstance(light, Strip) and light.shows_frame and isinstance(key[0], Stream):
                streamed += light.settings.channels
            for channel, step in self._peak_of(light, key[0]).items():
                peak[channel] = step
        for channel in streamed:
            peak[channel] = 0
        animations = self._animations.values()
        return Demand(
            peak,
            list(map(max, self.plan.resting, self.steps)),
            streamed,
            sweeps=any(map(_sweeps_briefly, self._places)),
            fades=any(animation.fading for animation in animations),
            effects=any(animation.effect for animation in animations),
        )

    def _peak_of(self, light: Light, effect: Effect | None) -> Mapping[int, float]:
        """Return the steps to budget a moving light for, where they are not its resting ones."""
        if isinstance(effect, Stream):
            return {channel: self.steps[channel] for channel in light.settings.channels}
        if effect:
            if light not in self._brightest:
                self._brightest[light] = light.brightest()
            return self._brightest[light]
        if _sweeps_briefly(light):
            return {}
        # A plain fade is budgeted for what it shows now. Were it budgeted for its end, to stop a
        # rising fade halfway would lift the dimming, and the light would jump up.
        return {
            channel: min(self.plan.resting[channel], self.steps[channel])
            for channel in light.settings.channels
        }

    def chip_timed(self, now: float) -> dict[int, int]:
        """Return about what the channels show that the chip times itself."""
        steps = self.steps.copy() if self._in_chip else []
        for animation in self._animations.values():
            if animation in self._in_chip:
                animation.draw(steps, now)
        return {
            channel: steps[channel] for animation in self._in_chip for channel in animation.peaks
        }

    def _plan(self, now: float) -> None:
        self.plans += 1
        for light in self._touched:
            self._known_pixels.pop(light, None)
            self._brightest.pop(light, None)
            self._leave(light)
            end, fading = light.expire(now), light.fading
            self._ends.set(light, min(end, light.turning_point) if fading else end)
            self._join(light, now, fading=fading)
        self._touched, self._replan = {}, False

        was_in_chip, self._in_chip = self._in_chip, self._planner(self.plan)
        self._effects, self._fading = [], []
        for animation in self._animations.values():
            if animation in self._in_chip:
                for channel, peak in animation.peaks.items():
                    self.steps[channel] = peak
                continue
            if animation in was_in_chip:
                animation.draw(self.steps, now)
            (self._fading if animation.fading else self._effects).append(animation)
        self._frame_due = min(self._frame_due, next_frame(now)) if self._fading else math.inf

    def _leave(self, light: Light) -> None:
        if not (place := self._places.pop(light, None)):
            return
        animation = self._animations[place[0]]
        batch = animation.batches[place[1]]
        batch.remove(light)
        for channel in light.settings.channels:
            del animation.peaks[channel]
            self.plan.moving.remove(channel)
        if not batch.rows:
            del animation.batches[place[1]]
        if not animation.batches:
            del self._animations[place[0]]

    def _join(self, light: Light, now: float, *, fading: bool) -> None:
        resting, channels = self.plan.resting, light.settings.channels
        light.paint(resting, light.resting_values())
        if not (key := _animation_key(light, fading=fading)):
            for channel in channels:
                self.steps[channel] = resting[channel]
            return
        if not (animation := self._animations.get(key)):
            animation = self._animations[key] = _Group(*key)
        if (batch := animation.batches.get(kind := batch_key(light))) is None:
            batch = animation.batches[kind] = kind[0](light, now, light.moving_effect)
        batch.add(light)
        if isinstance(batch, RandomBatch):
            animation.due = -math.inf
        self._places[light] = key, kind
        for channel in channels:
            animation.peaks[channel] = resting[channel]
            self.plan.moving.add(channel)
        light.draw(self.steps, now)

    def _pixels(self) -> Iterator[Pixel]:
        for light in self._lights:
            if light not in self._known_pixels:
                self._known_pixels[light] = list(self._pixels_of(light))
            yield from self._known_pixels[light]

    def _pixels_of(self, light: Light) -> Iterator[Pixel]:
        place = self._places.get(light)
        animation = self._animations[place[0]] if place else None
        maxima = light.settings.maxima_by_channel
        top, troughs = light.resting_values(), dict[int, int]()
        trough = animation.effect.trough if animation and animation.effect else 1
        light.paint(troughs, top._replace(level=top.level * trough))
        for channels, weights in zip(light.leds, light.weights(top.mix), strict=True):
            yield Pixel(
                channels,
                weights,
                [self.plan.resting[channel] for channel in channels],
                [troughs[channel] for channel in channels],
                animation,
                light.recoloring,
                channels[0] in light.part_lit,
                light.settings.floor,
                [maxima[channel] for channel in channels],
            )
