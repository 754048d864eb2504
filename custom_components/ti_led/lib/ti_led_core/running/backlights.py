"""The automatic backlights: lights whose brightness follows a sensor while their switch is on."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

from ..entities import Reading
from ..lights.auto_brightness import FADE_S, AutoBrightness, AutoBrightnessRule
from ..lights.effects import NO_EFFECT
from ..lights.model import LightCommand
from .lights import Lights
from .pending import PendingUpdate

# A scene's commands come in any order, and over MQTT one by one, within this time.
_SCENE_S = 1


class Backlights:
    """Sends the backlights their commands. `Controls` holds their switches."""

    def __init__(
        self,
        rules: Mapping[AutoBrightnessRule, bool],
        darkened: Collection[str],
        lights: Lights,
        pending: PendingUpdate,
        switch_off: Callable[[str, float], None],
    ) -> None:
        """`rules` says whether each one's switch is on."""
        self._lights, self._pending, self._switch_off = lights, pending, switch_off
        self._rules = {rule.light: rule for rule in rules}
        self._by_switch = {rule.switch: rule for rule in rules}
        self._running = {rule.light: AutoBrightness(rule) for rule, on in rules.items() if on}
        # The lights that are off only until their automatic backlight has a brightness again.
        self.darkened = {
            light_id
            for light_id in darkened
            if light_id not in lights.by_id or lights.by_id[light_id].settings.on_start == "restore"
        }
        # When each was last switched, and its light's last command.
        self._switched_at: dict[str, float] = {}
        self._recent: dict[str, tuple[LightCommand, float]] = {}

    def inherit(self, earlier: "Backlights") -> None:
        """Keep what they have learnt, where their rules are the same."""
        self.darkened = earlier.darkened.copy()
        for light_id, auto in earlier._running.items():  # noqa: SLF001 - of this class
            if light_id in self._running and auto.rule == self._rules[light_id]:
                self._running[light_id] = auto

    def switch(self, switch_id: str, now: float, *, on: bool) -> None:
        """Start or end a switch's backlight. What the same scene sent the light still counts."""
        if not (rule := self._by_switch.get(switch_id)):
            return
        light_id = rule.light
        self._switched_at[light_id] = now
        last, last_at = self._recent.get(light_id, (LightCommand(), now))
        scene = last if now - last_at < _SCENE_S else LightCommand()
        if on and light_id not in self._running:
            self._running[light_id] = AutoBrightness(rule)
            if not self._lights.by_id[light_id].layer.state.on and scene.on is not False:
                self._lights.apply(light_id, LightCommand(on=True, transition_s=FADE_S), now)
        elif not on and light_id in self._running:
            self._end(light_id)
            if scene.brightness:
                command = LightCommand(
                    on=scene.on, brightness=scene.brightness, transition_s=scene.transition_s
                )
                self._lights.apply(light_id, command, now)

    def _end(self, light_id: str) -> None:
        del self._running[light_id]
        self.darkened.discard(light_id)

    def admit(self, light_id: str, command: LightCommand, now: float) -> LightCommand:
        """Return a light's command, changed if need be so that its automatic backlight goes on.

        As on a phone, setting the brightness by hand ends the automatic one. A scene does not.
        """
        rule = self._rules.get(light_id)
        if not rule or command.flash_s or command.blink_count or command.restores:
            return command
        self._recent[light_id] = command, now
        if command.on or command.toggle:
            self.darkened.discard(light_id)
        auto = self._running.get(light_id)
        if not (auto and command.sets_brightness):
            return command
        if not self._is_from_a_scene(rule, command, now):
            self._switch_off(rule.switch, now)
            self._end(light_id)
            return command
        if auto.latest == 0 and command.on:
            self.darkened.add(light_id)
            return LightCommand(on=False, transition_s=command.transition_s)
        return replace(command, brightness=auto.latest or command.brightness)

    def _is_from_a_scene(self, rule: AutoBrightnessRule, command: LightCommand, now: float) -> bool:
        if not command.brightness:
            return False
        # Home Assistant sends nothing to a switch that is already as the scene has it. But a saved
        # state names its effect, which a slider does not.
        effect = self._lights.by_id[rule.light].layer.state.effect
        is_saved = command.effect in (NO_EFFECT, effect) and rule.can_give(command.brightness)
        return is_saved or now - self._switched_at.get(rule.light, -math.inf) < _SCENE_S

    def follow(self, readings: Mapping[str, Reading], now: float) -> None:
        """Move them after their sensor."""
        for light_id, auto in self._running.items():
            light, reading = self._lights.by_id[light_id], readings.get(auto.rule.sensor)
            is_busy = (
                light.flash or light.second_layer or (light.fades and not light.layer.state.on)
            )
            if is_busy or not reading or reading.value is None:
                continue
            brightness = auto.brightness(reading.value, now)
            if brightness:
                self._fade(light_id, brightness, now)
            # To turn it off would end a timer or an effect, so it waits until those have ended.
            elif auto.latest == 0 and light.layer.is_steady and not light.timer:
                self._darken(light_id, now)

    def _fade(self, light_id: str, brightness: int, now: float) -> None:
        if light_id in self.darkened:
            self.darkened.remove(light_id)
            self._switch_light(light_id, LightCommand(on=True, brightness=brightness), now)
        elif brightness != self._lights.by_id[light_id].layer.state.brightness:
            command = LightCommand(brightness=brightness, transition_s=FADE_S)
            self._lights.apply(light_id, command, now)

    def _darken(self, light_id: str, now: float) -> None:
        if self._lights.by_id[light_id].layer.state.on:
            self.darkened.add(light_id)
            self._switch_light(light_id, LightCommand(on=False), now)

    def _switch_light(self, light_id: str, command: LightCommand, now: float) -> None:
        self._pending.needs_saving = True
        self._lights.apply(light_id, replace(command, transition_s=FADE_S), now)
