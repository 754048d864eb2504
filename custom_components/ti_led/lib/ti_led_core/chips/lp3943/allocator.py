"""Allocates the two PWM generators. A pin is off, fully on, or follows one of them.

Whenever a light gets a command, or a fade ends:

1. Each pixel makes a `Request` for the levels at which it will rest.
2. `best_duties` picks two duties for them all, and each pixel is allotted its closest levels on
   those. Lights at 64, 70 and 200 of 256 need three duties, so the generators get 67 and 200:
   the first two lights share one. An inverted pin needs 256 less its level, so at 64 it shares
   with a plain one at 192.
3. A duty that a steady pixel shows is fixed. `allocate` gives the other generators to groups of
   fading or breathing pixels, which move them in each frame. A group with none steps between the
   fixed duties.
4. A generator that is still free times a blink, which the host would time otherwise.
"""

from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import NamedTuple

from ...lights.effects import Blink
from ...lights.plan import AnimationGroup, Pixel, Plan
from .blinks import Drive, chip_blink
from .groups import Group, allocate
from .moving import MovingPixel, Sample
from .request import FULL_ON, GENERATORS, Levels, Request
from .search import best_duties


class _Entry(NamedTuple):
    pixel: Pixel
    request: Request
    # What counts in the choice of duties. A light at 70 that fades to off still reserves 70, so
    # that the lights with which it shares do not shift until it is dark.
    reserved: Request
    # Where its fade began.
    origin: Sample | None


def _has_smooth_effect(pixel: Pixel) -> bool:
    effect = pixel.animation and pixel.animation.effect
    return effect is not None and not (isinstance(effect, Blink) and effect.is_plain)


def _levels_of(pixel: Pixel, frame: Sequence[int]) -> Levels:
    return tuple(frame[channel] for channel in pixel.channels)


class PwmAllocator:
    """`plan` does the four steps above, and `drives` turns each frame into what the pins do."""

    def __init__(self, pins: int, oscillator_hz: float, inverted: frozenset[int]) -> None:
        self._oscillator_hz = oscillator_hz
        self.inverted = inverted
        # Each channel's light in the last frame, and the steps that were asked of the pixels then.
        self.shown = [0] * pins
        self._asked: dict[int, int] = {}
        # The levels, by channel, of the pixels that do not get what they ask for.
        self.substitutes: dict[int, int] = {}
        # The channels of all pixels, and the entries of those that are lit or move.
        self._channels: list[int] = []
        self._entries: dict[tuple[int, ...], _Entry] = {}
        self._steady: list[tuple[Pixel, Levels]] = []
        self._groups: list[Group] = []
        self._fixed: set[int] = set()
        self._blinking: dict[int, Drive] = {}
        self._replanned = True

    def plan(self, plan: Plan) -> list[AnimationGroup]:
        """Allocate the generators afresh, and return the blinks that get one."""
        pixels = list(plan.pixels())
        self._channels = [channel for pixel in pixels for channel in pixel.channels]
        entries = self._enter([pixel for pixel in pixels if pixel.is_in_use])
        duties = best_duties(entry.reserved for entry in entries if not entry.reserved.may_be_dark)
        if len(duties) < GENERATORS:
            # A gauge's last pixel gets only what is left, or the whole bar would shift with it.
            optional = (entry.reserved for entry in entries if entry.reserved.may_be_dark)
            duties = best_duties(optional, duties)
        self._steady = []
        steady_duties: set[int] = set()
        groups: dict[Hashable, Group] = {}
        for pixel, request, reserved, origin in entries:
            levels = request.closest(duties)
            if pixel.fading or (_has_smooth_effect(pixel) and any(pixel.resting)):
                effect = pixel.animation and pixel.animation.effect
                # All plain fades are one group, and so is each effect at each level.
                key = (effect, max(levels)) if effect else None
                group = groups.setdefault(key, Group(bool(effect)))
                group.members.append(MovingPixel(pixel, request, levels, origin))
                group.end_duties |= reserved.duties(reserved.closest(duties))
            else:
                self._steady.append((pixel, levels))
                steady_duties |= request.duties(levels)
        self._groups = list(groups.values())
        self._fixed = allocate(self._groups, steady_duties)
        for group in self._groups:
            shown: set[int] = set()
            for member in group.members:
                shown |= member.request.duties(_levels_of(member.pixel, self.shown))
            group.start(shown, self._fixed)
        self._note_substitutes()
        self._replanned = True
        allocated = len(self._fixed) + sum(group.generators for group in self._groups)
        return self._place_blinks(plan.animations, GENERATORS - allocated)

    def _enter(self, pixels: Sequence[Pixel]) -> list[_Entry]:
        """Return an entry for each pixel. Those that move a generator come first, to keep it."""
        requests = self._requests(pixels)
        # A pixel that fades to off or to full keeps its old duty reserved, so that the others stay
        # put. Not if another fade ends dim: that one would jump once the duty came free.
        ends_dim = any(pixel.fading and request.duties() for pixel, request in requests)
        entries = {}
        for pixel, request in requests:
            old, animation = self._entries.get(key := tuple(pixel.channels)), pixel.animation
            keeps = animation and (animation.flashing or (pixel.fading and not ends_dim))
            reserved = old.reserved if old and keeps and not request.duties() else request
            origin = None
            if animation and pixel.fading and not animation.effect:
                origin = (old and old.request == request and old.origin) or self._last(pixel)
            entries[key] = _Entry(pixel, request, reserved, origin)
        self._entries = entries
        with_generators = [group for group in self._groups if group.generators]
        served = [member.pixel.channels for group in with_generators for member in group.members]
        return sorted(entries.values(), key=lambda entry: entry.pixel.channels not in served)

    def _requests(self, pixels: Sequence[Pixel]) -> list[tuple[Pixel, Request]]:
        """Return each pixel's request, limited to what it would show without the master.

        Lights at 256, 100 and 10 fit. At 99 % they need three duties, and without that limit the
        dimmest would share the middle one's, and so get brighter.
        """
        requests = list(map(self._request, pixels))
        if any(pixel.undimmed and pixel.undimmed.resting != pixel.resting for pixel in pixels):
            undimmed = [self._request(pixel.undimmed or pixel) for pixel in pixels]
            duties = best_duties(request for request in undimmed if not request.may_be_dark)
            highest_floor = max(request.floor for request in requests if any(request.levels))
            for index, request in enumerate(requests):
                # Lights with different minimums may have to share the highest.
                most = max(*request.weights, highest_floor if request.floor else 0)
                peak = max(undimmed[index].closest(duties))
                requests[index] = request.limited_to(min(most, peak))
        return list(zip(pixels, requests, strict=True))

    def _request(self, pixel: Pixel) -> Request:
        if (old := self._entries.get(tuple(pixel.channels))) and old.pixel is pixel:
            # Its light has had no command since the last plan.
            return old.request
        inverted = tuple(channel in self.inverted for channel in pixel.channels)
        floor = pixel.floor * max(pixel.weights)
        blank = Request(
            (), (), tuple(pixel.maxima), inverted, may_be_dark=pixel.part_lit, floor=floor
        )
        return blank.for_steps(pixel.resting, pixel.weights, dims=_has_smooth_effect(pixel))

    def _last(self, pixel: Pixel) -> Sample | None:
        if not self._asked.keys() >= set(pixel.channels):
            return None
        asked = tuple(self._asked[channel] for channel in pixel.channels)
        return Sample(asked, _levels_of(pixel, self.shown))

    def _note_substitutes(self) -> None:
        given = [(pixel, levels, False) for pixel, levels in self._steady]
        for group in self._groups:
            given += [(member.pixel, member.end, member.frozen) for member in group.members]
        before, self.substitutes = self.substitutes, {}
        for pixel, levels, frozen in given:
            if pixel.animation and pixel.animation.flashing:
                # A flash leaves the light's state alone.
                self.substitutes |= {pin: before[pin] for pin in pixel.channels if pin in before}
            elif (frozen or levels != tuple(pixel.resting)) and not pixel.part_lit:
                self.substitutes.update(zip(pixel.channels, levels, strict=True))

    def _place_blinks(
        self, animations: Collection[AnimationGroup], free: int
    ) -> list[AnimationGroup]:
        candidates = [
            (drive, animation)
            for animation in animations
            if (drive := chip_blink(animation, self._oscillator_hz, self.inverted))
        ]
        running = set(self._blinking.values())
        # Those already in the chip stay there, since a move shifts a blink's phase.
        drives = list(dict.fromkeys(drive for drive, _ in candidates))
        drives.sort(key=lambda drive: drive not in running)
        placed = [(drive, animation) for drive, animation in candidates if drive in drives[:free]]
        self._blinking = {
            pin: drive for drive, blink in placed for pin, peak in blink.peaks.items() if peak
        }
        return [animation for _, animation in placed]

    def drives(self, steps: Sequence[int]) -> list[Drive]:
        """Return what each pin does in a frame."""
        shown = [0] * len(steps)
        for pixel, levels in self._levels(steps):
            for channel, level in zip(pixel.channels, levels, strict=True):
                shown[channel] = level
        self._asked = {channel: steps[channel] for channel in self._channels}
        self.shown, self._replanned = shown, False
        return [
            self._blinking.get(pin) or Drive(0, FULL_ON - level if pin in self.inverted else level)
            for pin, level in enumerate(shown)
        ]

    def _levels(self, steps: Sequence[int]) -> Iterable[tuple[Pixel, Levels]]:
        for pixel, levels in self._steady:
            # One that the host blinks is steady too, but for its dark frames.
            if not pixel.animation or any(_levels_of(pixel, steps)):
                yield pixel, levels
        for group in self._groups:
            pixels = [member.pixel for member in group.members]
            asked = [_levels_of(pixel, steps) for pixel in pixels]
            before = [self._last(pixel) for pixel in pixels]
            if not self._replanned and asked == [sample and sample.asked for sample in before]:
                yield from ((pixel, _levels_of(pixel, self.shown)) for pixel in pixels)
            else:
                constraints = list(map(MovingPixel.constraint, group.members, asked, before))
                yield from zip(pixels, group.step(constraints, self._fixed), strict=True)
