"""Shows some channels in place of the lights, whose states stay as they are."""

import math
from collections.abc import Collection
from dataclasses import replace
from functools import cached_property

from ..lights.effects import NO_EFFECT
from ..lights.fade import INSTANT_S
from ..lights.light import Light
from ..lights.model import LightSettings, LightType
from ..lights.plan import Planner
from ..lights.renderer import Renderer
from ..lights.state import LightState
from ..lights.stored import StoredLight
from ..settings import DeviceSettings
from ..settings.ceilings import channel_limits, shares_together

# `identify` takes about this long over a long chain, within these bounds for each channel.
_ROUND_S = 30
_TURN_S = (0.05, 0.5)
_BARE = LightSettings(
    type=LightType.MONO,
    channels=(),
    maxima=(),
    gamma=1,
    on_start="on",
    cold_kelvin=0,
    warm_kelvin=0,
)


class Spotlight:
    """While `renderer` is set, it draws the frames."""

    def __init__(self, settings: DeviceSettings, planner: Planner) -> None:
        self._settings = settings
        self._planner = planner
        self.renderer: Renderer | None = None
        # The channels that `identify` has yet to light, the next one last.
        self._waiting: list[int] = []
        self._turn_s = 0.0
        # The channels, and whether they blink. Their renderer is slow to make, so `tick` does that.
        self._wanted: tuple[Collection[int], bool] | None = None
        self.due = math.inf

    @cached_property
    def _limits(self) -> dict[int, float]:
        """The share of its full output that each light's channel may have."""
        return channel_limits(self._settings)

    def show(self, channels: Collection[int] | None, *, blink: bool = False) -> None:
        """Light these channels alike and no others. None gives the frames back to the lights."""
        self._waiting, self.due, self.renderer = [], math.inf, None
        self._wanted = None if channels is None else (channels, blink)

    def _renderer(self, channels: Collection[int], now: float, *, blink: bool = False) -> Renderer:
        full_steps, lights = self._settings.layout.full_steps, []
        lit = shares_together(self._settings, channels)
        share = min((self._limits[channel] * part for channel, part in lit.items()), default=0)
        for channel in lit:
            settings = replace(_BARE, channels=(channel,), maxima=(share * full_steps[channel],))
            state = LightState(on=True, effect="blink_fast" if blink else NO_EFFECT)
            lights.append(Light(settings, StoredLight(state), now))
        return Renderer(lights, len(full_steps), self._planner)

    def identify(self, now: float) -> None:
        """Light each channel in turn, but for the unused ones."""
        channels = self._limits.keys() - self._settings.unused_channels
        self._waiting, self.due = sorted(channels, reverse=True), now
        self._turn_s = min(max(_ROUND_S / (len(self._waiting) or 1), _TURN_S[0]), _TURN_S[1])

    @property
    def identifying(self) -> bool:
        """Whether `identify` is under way."""
        return self.due < math.inf

    def tick(self, now: float) -> None:
        """Begin to show what is wanted, or go on to the next channel if it is time."""
        if self._wanted:
            (channels, blink), self._wanted = self._wanted, None
            self.renderer = self._renderer(channels, now, blink=blink)
        if now < self.due - INSTANT_S:
            return
        if self._waiting:
            self.renderer, self.due = self._renderer([self._waiting.pop()], now), now + self._turn_s
        else:
            self.show(None)
