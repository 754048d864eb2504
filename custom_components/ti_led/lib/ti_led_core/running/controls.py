"""A device's switches and numbers, and the automatic backlights that some of them turn on."""

import math
from collections.abc import Container, Mapping
from dataclasses import replace

from ..commands import TOGGLE
from ..entities import MASTER, MOTION_SWITCH, TRIM, Entity, Kind, Reading, StripControl
from ..lights.auto_brightness import FADE_S, AutoBrightness, AutoBrightnessRule
from ..lights.effects import NO_EFFECT
from ..lights.model import LightCommand
from ..lights.strip import Strip
from ..settings import DeviceSettings
from .lights import Lights
from .master import Master
from .pending import PendingUpdate
from .snapshot import Snapshot

# A scene's commands come in any order, and over MQTT one by one, within this time.
_SCENE_S = 1


def is_the_chips(control: Entity) -> bool:
    """Return whether the driver hears of a switch or a number."""
    return not control.part_of and control.name_key != MASTER.name_key


def _stored_key(control: Entity) -> str:
    """Return the ID, but for the master, which keeps its value when a light takes its ID."""
    return MASTER.id if control.name_key == MASTER.name_key else control.id


class Controls:
    """Holds their values, and passes each to its strip, its backlight, the master or the chip."""

    def __init__(
        self,
        settings: DeviceSettings,
        saved: Snapshot,
        lights: Lights,
        master: Master,
        pending: PendingUpdate,
        now: float,
    ) -> None:
        self._lights = lights
        self._master = master
        self._pending = pending
        self._rules = settings.layout.auto_brightness
        self._rule_of = {rule.light: rule for rule in self._rules}
        self._entities = {
            key: entity
            for key, entity in settings.entities.items()
            if entity.kind in (Kind.SWITCH, Kind.NUMBER)
        }
        self.values: dict[str, float] = {}
        # The values of the controls that these settings lack, for the day that they are back.
        self.kept_states = dict(saved.controls)
        self._unsent: dict[str, Entity] = {}
        for key, entity in self._entities.items():
            value, default = self.kept_states.pop(_stored_key(entity), (entity.default,) * 2)
            fits = default == entity.default and entity.minimum <= value <= (entity.maximum or 1)
            self.values[key] = value if fits else entity.default
            self._pass_on(entity, now, gently=False)
        # The values that commands have set since `take_trims`.
        self._commanded = {key: self.values[key] for key in self.stored() if key in self.values}
        self.auto_brightness = {
            rule.switch: AutoBrightness(rule) for rule in self._rules if self.values[rule.switch]
        }
        # The lights that are off only until their automatic backlight has a brightness again.
        self.darkened = {
            light_id
            for light_id in saved.darkened
            if light_id not in lights.by_id or lights.by_id[light_id].settings.on_start == "restore"
        }
        # When each automatic backlight was last switched, and its light's last command.
        self._switched_at: dict[str, float] = {}
        self._recent: dict[str, tuple[LightCommand, float]] = {}

    def inherit(self, earlier: "Controls") -> None:
        """Keep a glide, and what the automatic backlights have learnt if their rules stay."""
        self._master.inherit(earlier._master)  # noqa: SLF001 - of this class
        self.darkened = earlier.darkened.copy()
        for switch, auto in earlier.auto_brightness.items():
            if switch in self.auto_brightness and auto.rule in self._rules:
                self.auto_brightness[switch] = auto

    def apply(self, key: str, command: str | float, now: float) -> None:
        """Obey a switch's word or a number's value."""
        if isinstance(command, str):
            command = int(not self.values[key] if command == TOGGLE else command == "ON")
        self._set(key, command, now)
        for rule in self._rules:
            if rule.switch == key:
                self._switch_backlight(rule, now, on=bool(command))

    def _set(self, key: str, value: float, now: float) -> None:
        self.values[key] = self._commanded[key] = value
        self._pending.entities.add(key)
        self._pass_on(self._entities[key], now, gently=True)

    def _switch_backlight(self, rule: AutoBrightnessRule, now: float, *, on: bool) -> None:
        """Start or end an automatic backlight. A light's command of the same scene still counts."""
        self._switched_at[rule.switch] = now
        last, last_at = self._recent.get(rule.light, (LightCommand(), now))
        scene = last if now - last_at < _SCENE_S else LightCommand()
        if on and rule.switch not in self.auto_brightness:
            self.auto_brightness[rule.switch] = AutoBrightness(rule)
            if not self._lights.by_id[rule.light].layer.state.on and scene.on is not False:
                self._lights.apply(rule.light, LightCommand(on=True, transition_s=FADE_S), now)
        elif not on and rule.switch in self.auto_brightness:
            del self.auto_brightness[rule.switch]
            self.darkened.discard(rule.light)
            if scene.brightness:
                command = LightCommand(brightness=scene.brightness, transition_s=scene.transition_s)
                self._lights.apply(rule.light, command, now)

    def _pass_on(self, entity: Entity, now: float, *, gently: bool) -> None:
        if entity.name_key == MOTION_SWITCH:
            # `Motion` looks at the value itself.
            return
        strip, value = self._lights.by_id.get(entity.part_of or ""), self.values[entity.id]
        if entity.name_key == MASTER.name_key:
            self._master.set(value / 100, now if gently else None)
            self._lights.renderer.replan()
            return
        if not isinstance(strip, Strip):
            self._unsent[entity.id] = entity
            return
        match entity.name_key:
            case StripControl.LEVEL:
                strip.set_gauge(value / 100, now if gently else None)
            case StripControl.SPEED:
                strip.set_speed(value / 100, now if gently else None)
            case StripControl.REVERSE:
                strip.set_reversed(bool(value))
        self._lights.mark_changed(entity.part_of or "", now)

    @property
    def commanded(self) -> list[str]:
        """The controls that commands have set since `take_trims`. Any thread may ask."""
        return list(self._commanded)

    def take_trims(self) -> dict[int, int]:
        """Return the dot correction that commands have set since the last call, by channel.

        It needs no lock: a command that comes meanwhile is in this answer or in the next.
        """
        trims = {}
        for key in self.commanded:
            value, entity = self._commanded.pop(key, None), self._entities[key]
            if value is not None and entity.name_key == TRIM:
                trims[entity.channel or 0] = round(value)
        return trims

    def retrim(self, settings: DeviceSettings, newer: Container[str], now: float) -> None:
        """Take the dot correction of other settings, unless a command has set a newer one."""
        for entity in settings.trims.values():
            if entity.default != self._entities[entity.id].default:
                self._entities[entity.id] = entity
                self._pending.needs_saving = True
                if entity.id not in self._commanded and entity.id not in newer:
                    self.values[entity.id] = entity.default
                    self._pending.entities.add(entity.id)
                    self._pass_on(entity, now, gently=True)

    def take_unsent(self) -> list[tuple[Entity, int]]:
        """Return the controls that the driver has yet to hear of."""
        unsent, self._unsent = self._unsent, {}
        return [(entity, round(self.values[key])) for key, entity in unsent.items()]

    @property
    def chip_switches(self) -> list[Entity]:
        """The switches that the driver hears of."""
        return [
            entity
            for entity in self._entities.values()
            if entity.kind is Kind.SWITCH and is_the_chips(entity)
        ]

    def admit(self, light_id: str, command: LightCommand, now: float) -> LightCommand:
        """Return a light's command, changed if need be so that its automatic backlight goes on.

        As on a phone, setting the brightness by hand ends the automatic one. A scene does not.
        """
        rule = self._rule_of.get(light_id)
        if not rule or command.flash_s or command.blink_count or command.restores:
            return command
        self._recent[light_id] = command, now
        if command.on is not None or command.toggle:
            self.darkened.discard(light_id)
        auto = self.auto_brightness.get(rule.switch)
        if not (auto and command.sets_brightness):
            return command
        if self._is_from_a_scene(rule, command, now):
            return replace(command, brightness=auto.latest or command.brightness)
        self._set(rule.switch, 0, now)
        del self.auto_brightness[rule.switch]
        return command

    def _is_from_a_scene(self, rule: AutoBrightnessRule, command: LightCommand, now: float) -> bool:
        if not command.brightness:
            return False
        # Home Assistant sends nothing to a switch that is already as the scene has it. But a saved
        # state names its effect, which a slider does not.
        effect = self._lights.by_id[rule.light].layer.state.effect
        is_saved = command.effect in (NO_EFFECT, effect) and rule.can_give(command.brightness)
        return is_saved or now - self._switched_at.get(rule.switch, -math.inf) < _SCENE_S

    def follow(self, readings: Mapping[str, Reading], now: float) -> None:
        """Move the automatic backlights after their sensor."""
        for auto in self.auto_brightness.values():
            light = self._lights.by_id[auto.rule.light]
            reading = readings.get(auto.rule.sensor)
            fading_out = light.fades and not light.layer.state.on
            if (
                light.flash
                or light.second_layer
                or fading_out
                or not reading
                or reading.value is None
            ):
                continue
            brightness = auto.brightness(reading.value, now)
            if brightness is not None:
                self._fade_backlight(auto.rule.light, brightness, now)

    def _fade_backlight(self, light_id: str, brightness: int, now: float) -> None:
        """Give it a brightness. At 0 it goes off, and comes back unless someone has switched it."""
        state = self._lights.by_id[light_id].layer.state
        if not brightness and state.on:
            self.darkened.add(light_id)
            command = LightCommand(on=False, transition_s=FADE_S)
        elif brightness and light_id in self.darkened:
            self.darkened.remove(light_id)
            command = LightCommand(on=True, brightness=brightness, transition_s=FADE_S)
        elif brightness and brightness != state.brightness:
            command = LightCommand(brightness=brightness, transition_s=FADE_S)
        else:
            return
        self._pending.needs_saving |= command.on is not None
        self._lights.apply(light_id, command, now)

    def stored(self) -> dict[str, tuple[float, float]]:
        """Return the values that are not their defaults, each with its default."""
        pairs = {
            _stored_key(entity): (self.values[key], entity.default)
            for key, entity in self._entities.items()
        }
        return self.kept_states | {key: pair for key, pair in pairs.items() if pair[0] != pair[1]}
