"""Asks which motion sensors are wired to the Pi, and what they light."""

import re
from dataclasses import replace
from typing import Any

import click

from ti_led_core import DeviceSettings, SettingsError
from ti_led_core.settings import INPUT, STRIP

from ..errors import BridgeError
from .draft import Draft
from .questions import Questions

_NONE = "none"
_VOLTAGE = (
    "Motion sensors on the Pi's GPIOs work the lights even while the network is down.\n"
    "A GPIO takes 3.3 V at most. A sensor whose output gives 5 V or more can destroy the Pi."
)
# By how many sensors there are. More are numbered.
_IDS = {1: ["motion"], 2: ["bottom", "top"]}
_SWEEP_S = 0.15

_Section = dict[str, Any]


def choose_sensors(draft: Draft, questions: Questions) -> None:
    """Add `inputs` and `motion` to the draft's real chips, unless a flag has set their inputs."""
    if not questions.attended:
        return
    devices = draft.check().devices
    wanted = [
        key
        for key, settings in devices.items()
        if not settings.simulated and "inputs" not in draft.devices[key]
    ]
    if wanted:
        click.echo(_VOLTAGE)
    for device_id in wanted:
        _Sensors(draft, device_id, devices[device_id]).ask(questions)


class _Sensors:
    """One device's two questions. An answer that does not fit leaves the draft as it was."""

    def __init__(self, draft: Draft, device_id: str, settings: DeviceSettings) -> None:
        self._draft, self._id, self._settings = draft, device_id, settings
        self._inputs: list[str] = []

    def ask(self, questions: Questions) -> None:
        question = (
            f"The GPIO numbers of {self._id}'s motion sensors, on stairs the bottom one first"
        )
        if questions.ask(question, _NONE, self._take_gpios) == _NONE:
            return
        question = "The channels that they light, on stairs from the bottom up, as in 0-12"
        if questions.ask(question, _NONE, self._take_channels) == _NONE:
            self._draft.examples[self._id] = self._motion("0-1")
            click.echo("They light nothing yet. The configuration will have an example.")

    def _take_gpios(self, answer: str) -> str:
        if answer.lower() in (_NONE, "no", "n"):
            return _NONE
        words = re.split(r"[\s,]+(?:and\s+)?", re.sub(r"(?i)(gpio|bcm)\s+", r"\1", answer))
        lines = [INPUT.settings["gpio"].kind(word) for word in words]
        ids = _IDS.get(len(lines)) or [f"motion_{number + 1}" for number in range(len(lines))]
        inputs = {
            key: {"gpio": line, "type": "motion"} for key, line in zip(ids, lines, strict=True)
        }
        self._add({"inputs": inputs})
        self._inputs = ids
        return answer

    def _take_channels(self, answer: str) -> str:
        if answer.lower() in (_NONE, "no", "n"):
            return _NONE
        self._add(self._motion(answer))
        return answer

    def _motion(self, channels: str) -> _Section:
        """Return the light or the strip that the sensors light."""
        chosen = STRIP.check({"channels": channels})["channels"]
        for light in self._settings.layout.singles:
            if list(map(str, chosen)) in ([light.id], [str(light.channels[0])]):
                return {"lights": {light.id: {"motion": self._inputs}}}
        motion: _Section = {"inputs": self._inputs}
        if len(self._inputs) <= 2:
            motion = dict(zip(("start", "end"), self._inputs, strict=False))
        return {"strips": {"stairs": {"channels": channels, "sweep": _SWEEP_S, "motion": motion}}}

    def _add(self, settings: _Section) -> None:
        """Add to the device's section, or raise SettingsError."""
        draft = self._draft
        devices = draft.devices | {self._id: draft.devices[self._id] | settings}
        try:
            cautions = replace(draft, devices=devices).check().devices[self._id].cautions
        except BridgeError as error:
            raise SettingsError(str(error).partition(": ")[2]) from None
        # A file gets only a warning for a line that a bus probably has, or the header lacks.
        if new := [caution for caution in cautions if caution not in self._settings.cautions]:
            raise SettingsError(str(new[0]))
        draft.devices = devices
