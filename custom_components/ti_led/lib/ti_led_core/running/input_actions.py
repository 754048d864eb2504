"""Passes what a device's inputs do to the lights that name them."""

from collections import defaultdict

from ..chips.driver import Caution
from .buttons import Apply, ButtonActions
from .calendar import Calendar
from .controls import Controls
from .debounce import ButtonEvent
from .inputs import Inputs
from .lights import Lights
from .motion import Motion


class InputActions:
    """A `Motion` for each light that has one, and the `ButtonActions` of each button."""

    def __init__(
        self,
        inputs: Inputs,
        lights: Lights,
        controls: Controls,
        calendar: Calendar,
        apply: Apply,
    ) -> None:
        self._inputs = inputs
        self._motions: dict[str, Motion] = {}
        lights_of: dict[str, list[str]] = defaultdict(list)
        for key, light in lights.by_id.items():
            if motion := light.settings.motion:
                self._motions[key] = Motion(key, motion, lights, inputs, calendar, controls.values)
            for input_id in dict.fromkeys(light.settings.buttons):
                lights_of[input_id].append(key)
        self._buttons = {
            input_id: ButtonActions(light_ids, lights, self._motions, apply)
            for input_id, light_ids in lights_of.items()
        }

    def inherit(self, earlier: "InputActions") -> None:
        """Go on after a change of settings."""
        for key in self._motions.keys() & earlier._motions.keys():  # noqa: SLF001
            self._motions[key].inherit(earlier._motions[key])  # noqa: SLF001
        for key in self._buttons.keys() & earlier._buttons.keys():  # noqa: SLF001
            self._buttons[key].inherit(earlier._buttons[key])  # noqa: SLF001

    def tick(self, now: float) -> list[ButtonEvent]:
        """Act on the inputs, and return the buttons' events."""
        self._inputs.tick(now)
        went_on, events = self._inputs.take()
        for motion in self._motions.values():
            motion.tick(went_on, now)
        for event in events:
            if button := self._buttons.get(event.entity_id):
                button.act(event, now)
        return events

    def cautions(self) -> list[Caution]:
        """Return the inputs that cannot be read, and why night is not known. Each comes once."""
        of_night = (caution for motion in self._motions.values() for caution in motion.cautions())
        return [*self._inputs.cautions(), *{caution.key: caution for caution in of_night}.values()]
