"""Shows some channels in place of the lights, whose states stay as they are."""

import math
from collections.abc import Collection
from dataclasses import replace
from functools import cached_property

from ..errors import CommandError, quoted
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
        self.due = math.inf

    @cached_property
    def _limits(self) -> dict[int, float]:
        """The share of its full output that each light's channel may have."""
        return channel_limits(self._settings)

    def show(self, channels: Collection[int] | None, now: float, *, blink: bool = False) -> None:
        """Light these channels alike and no others. None gives the frames back to the lights."""
        for channel in channels or ():
            if channel not in self._limits:
                raise CommandError(f"{quoted(channel)} is not the channel of a light")
        self._waiting, self.due = [], math.inf
        self.renderer = None if channels is None else self._renderer(channels, now, blink=blink)

    def _renderer(self, channels: Collection[int], now: float, *, blink: bool = False) -> Renderer:
        full_steps, lights = self._settings.layout.full_steps, []
        lit = shares_together(self._settings, channels)
        share = min((self._limits[channel] * it for channel, it in lit.items()), default=0)
        for channel in lit:
            settings = replace(_BARE, channels=(channel,), maxima=(share * full_steps[channel],))
            state = LightState(on=True, effect="blink_fast" if blink else NO_EFFECT)
            lights.append(Light(settings, StoredLight(state), now))
        return Renderer(lights, len(full_steps), self._planner)

    def identify(self, now: float) -> None:
        """Light each channel in turn."""
        self._waiting, self.due = sorted(self._limits, reverse=True), now
        self._turn_s = min(max(_ROUND_S / (len(self._waiting) or 1), _TURN_S[0]), _TURN_S[1])

    @property
    def identifying(self) -> bool:
        """Whether `identify` is under way."""
        return self.due < math.inf

    def tick(self, now: float) -> None:
        """Go on to the next channel, if it is time."""
        if now < self.due - INSTANT_S:
            return
        if self._waiting:
            self.renderer, self.due = self._renderer([self._waiting.pop()], now), now + self._turn_s
        else:
            self.show(None, now)
