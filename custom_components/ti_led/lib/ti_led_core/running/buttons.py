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
        # Which way the last hold went, since the last press.
        self._went_up: bool | None = None

    def inherit(self, earlier: "ButtonActions") -> None:
        """Go on after a change of settings, which may come in the middle of a hold."""
        self._holding, self._went_up = earlier._holding, earlier._went_up  # noqa: SLF001

    def act(self, event: ButtonEvent, now: float) -> None:
        """Obey one of the button's events."""
        if event.type is Press.START:
            self._holding = False
        elif event.type is Press.LONG_START:
            self._holding = True
            self._dim(now)
        elif event.type is Press.LONG_END:
            self._tell_all(LightCommand(brightness_move=0), now)
        elif event.type is Press.END and not self._holding:
            # At the release, and not with SINGLE, which would keep the user waiting.
            self._went_up = None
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

    def _dim(self, now: float) -> None:
        lights = {light_id: self._lights.by_id[light_id] for light_id in self._ids}
        level = round(max(_brightness(light.layer, now) for light in lights.values()))
        if self._went_up is None or not 1 < level < FULL:
            self._went_up = level < FULL / 2
        else:
            self._went_up = not self._went_up
        rate = _DIM_RATE if self._went_up else -_DIM_RATE
        for light_id, light in lights.items():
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
