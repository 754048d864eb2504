"""What a chip is shown of the lights, so that it can share out its means or take work over."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .effects import Effect


@dataclass(slots=True, eq=False)
class AnimationGroup:
    """Lights that move in step. A chip takes over all of them or none, so they stay in step."""

    effect: Effect | None
    start: float
    # Whether they fade or sweep, and whether the effect is a flash that ends by itself.
    fading: bool
    flashing: bool
    # Each channel's steps at the top of the effect and the end of the fade.
    peaks: dict[int, int] = field(default_factory=dict)

    @property
    def passing(self) -> bool:
        """Whether it ends by itself."""
        return self.fading or self.flashing


class Pixel(NamedTuple):
    """What the eye takes as one: a light, or a pixel of a strip."""

    channels: Sequence[int]
    # The wanted colour: each channel's unrounded steps at full brightness.
    weights: Sequence[float]
    # The steps at the top and at the bottom of its effect, once its fades have ended.
    resting: Sequence[int]
    trough: Sequence[int]
    animation: AnimationGroup | None
    # Whether its hue changes from frame to frame.
    recoloring: bool
    # Whether it is the last, part lit pixel of a gauge.
    part_lit: bool = False
    # Its `minimum`, as a share of `weights`.
    floor: float = 0
    # The most that each channel may have, after `limit` and `white_balance`.
    maxima: Sequence[float] = ()
    # Under a master, the pixel as it would be without.
    undimmed: "Pixel | None" = None

    @property
    def fading(self) -> bool:
        """Whether a fade or a sweep is under way."""
        return self.animation is not None and self.animation.fading

    @property
    def is_in_use(self) -> bool:
        """Whether it is lit or moves."""
        return self.animation is not None or any(self.resting)


@dataclass(slots=True)
class Plan:
    """It is kept up to date light by light, so a driver may hold on to its weights."""

    # Each channel's steps: steady, at the end of its fade, or at the top of its effect.
    resting: list[int]
    # The channels of all the animations.
    moving: set[int] = field(default_factory=set)
    animations: Collection[AnimationGroup] = ()
    # It goes through every light, so it is for chips with few channels.
    pixels: Callable[[], Iterable[Pixel]] = tuple


class Demand(NamedTuple):
    """What the lights are going to ask for, as the current budget needs to know it."""

    # Each channel's steps where the fades end, in each effect's brightest frame. Streams are dark.
    peak: Sequence[float]
    # The most that each channel has now or will have.
    top: Sequence[int]
    streamed: Sequence[int]
    sweeps: bool
    fades: bool
    effects: bool


# A chip answers with what it will run itself.
Planner = Callable[[Plan], Collection[AnimationGroup]]
