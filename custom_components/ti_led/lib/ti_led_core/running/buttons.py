"""`button`: a press toggles the lights that name it, and a hold dims them."""

from collections.abc import Callable, Mapping

from ..lights.curve import FULL
from ..lights.effects import NO_EFFECT
from ..lights.layer import Layer
from ..lights.light import Light
from ..lights.model import LightCommand
from .debounce import ButtonEvent, Press
from .lights import Lights
from .motion import Motion

# In brightness a second: from dimmest to brightest in 4 s.
_DIM_RATE = (FULL - 1) / 4

# It takes commands by light ID, and the time.
Apply = Callable[[Mapping[str, LightCommand], float], None]


class ButtonActions:
    """One button's lights, which it keeps in step."""

    def __init__(
        self,
        light_ids: list[str],
        lights: Lights,
        motions: Mapping[str, Motion],
        apply: Apply,
    ) -> None:
        self._ids = light_ids
        self._lights, self._motions, self._apply = lights, motions, apply
        self._holding = False
        # Which way the last hold went, and the brightness at which it ended.
        self._went_up, self._left_at = False, 0

    def inherit(self, earlier: "ButtonActions") -> None:
        """Go on after a change of settings, which may come in the middle of a hold."""
        self._holding = earlier._holding  # noqa: SLF001
        self._went_up, self._left_at = earlier._went_up, earlier._left_at  # noqa: SLF001

    def act(self, event: ButtonEvent, now: float) -> None:
        """Obey one of the button's events."""
        if event.type is Press.START:
            self._holding = False
        elif event.type is Press.LONG_START:
            self._holding = True
            self._dim(now)
        elif event.type is Press.LONG_END:
            self._tell_all(LightCommand(brightness_move=0), now)
            self._left_at = self._level(now)
        elif event.type is Press.END and not self._holding:
            # At the release, and not with SINGLE, which would keep the user waiting.
            self._left_at = 0
            self._tell_all(LightCommand(on=not self._is_on or self._is_lit_by_motion(now)), now)

    def _tell_all(self, command: LightCommand, now: float) -> None:
        self._apply(dict.fromkeys(self._ids, command), now)

    @property
    def _is_on(self) -> bool:
        return any(self._lights.reports.is_on(light_id) for light_id in self._ids)

    def _is_lit_by_motion(self, now: float) -> bool:
        """Return whether a light would be darker without motion. If not, a press means off."""
        for light_id in self._ids:
            light, motion = self._lights.by_id[light_id], self._motions.get(light_id)
            if motion and motion.holds_light and (base := light.base_layer):
                is_as_bright = round(_brightness(base, now)) >= light.layer.level
                if not is_as_bright:
                    return True
        return False

    def _level(self, now: float) -> int:
        return round(max(_brightness(self._lights.by_id[key].layer, now) for key in self._ids))

    def _dim(self, now: float) -> None:
        level = self._level(now)
        # Once something else has set the light, nobody remembers whose turn it was.
        takes_turns = level == self._left_at and 1 < level < FULL
        self._went_up = not self._went_up if takes_turns else level < FULL / 2
        rate = _DIM_RATE if self._went_up else -_DIM_RATE
        for light_id in self._ids:
            light = self._lights.by_id[light_id]
            if light.base_layer:
                self._apply({light_id: LightCommand(on=True)}, now)
            if self._went_up or light.layer.shown_level(now):
                command = LightCommand(on=True, effect=_dimmed_effect(light), brightness_move=rate)
                self._apply({light_id: command}, now)


def _brightness(layer: Layer, now: float) -> float:
    """Return how bright a layer looks. An effect that repeats counts at its top."""
    if layer.effect.DAILY or layer.effect.ONCE:
        return layer.shown_level(now) * max(layer.gains_at(now))
    return layer.shown_brightness(now)


def _dimmed_effect(light: Light) -> str | None:
    """Return the effect to ask for with a hold. One that could hide the dimming gives way to it."""
    if light.layer.effect.DAILY:
        return NO_EFFECT
    if light.layer.state.on or not (name := light.settings.on_effect):
        return None
    effect = light.settings.effect(name)
    return NO_EFFECT if effect.DAILY or effect.ONCE else name
