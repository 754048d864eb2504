"""`button`: a press toggles the lights that name it, and a hold dims them."""

from collections.abc import Callable, Mapping

from ..lights.curve import FULL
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
            self._tell_all(LightCommand(on=not self._is_on or self._is_lit_by_motion), now)

    def _tell_all(self, command: LightCommand, now: float) -> None:
        self._apply(dict.fromkeys(self._ids, command), now)

    @property
    def _is_on(self) -> bool:
        return any(self._lights.reports.is_on(light_id) for light_id in self._ids)

    @property
    def _is_lit_by_motion(self) -> bool:
        """Whether a light would be darker without motion. If not, a press means off."""
        for light_id in self._ids:
            light, motion = self._lights.by_id[light_id], self._motions.get(light_id)
            if motion and motion.holds_light and (base := light.base_layer):
                is_as_bright = base.is_steady and base.level >= light.layer.level
                if not is_as_bright:
                    return True
        return False

    def _dim(self, now: float) -> None:
        layers = [self._lights.by_id[light_id].layer for light_id in self._ids]
        level = round(max(layer.shown_brightness(now) for layer in layers))
        if self._went_up is None or not 1 < level < FULL:
            self._went_up = level < FULL / 2
        else:
            self._went_up = not self._went_up
        for light_id in self._ids:
            light = self._lights.by_id[light_id]
            if light.base_layer:
                self._apply({light_id: LightCommand(on=True)}, now)
            command = LightCommand(brightness_move=-_DIM_RATE)
            if self._went_up:
                effect = None if light.layer.state.on else light.settings.on_effect
                command = LightCommand(on=True, effect=effect, brightness_move=_DIM_RATE)
            self._apply({light_id: command}, now)
