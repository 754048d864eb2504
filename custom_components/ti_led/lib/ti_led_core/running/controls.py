"""A device's switches and numbers, and the automatic backlights that some of them turn on."""

from collections.abc import Mapping

from ..commands import TOGGLE
from ..entities import TRIM, Entity, Kind, Reading, StripControl
from ..lights.auto_brightness import FADE_S, AutoBrightness
from ..lights.model import LightCommand
from ..lights.strip import Strip
from ..settings import DeviceSettings
from .changes import Changes
from .lights import Lights


class Controls:
    """Holds their values, and passes each to its strip, its automatic backlight or the chip."""

    def __init__(
        self,
        settings: DeviceSettings,
        stored: Mapping[str, tuple[float, float]],
        lights: Lights,
        changes: Changes,
        now: float,
    ) -> None:
        self._lights = lights
        self._changes = changes
        self._rules = settings.layout.auto_brightness
        self._entities = {
            key: it
            for key, it in settings.entities.items()
            if it.kind in (Kind.SWITCH, Kind.NUMBER)
        }
        self.values: dict[str, float] = {}
        # The values of the controls that these settings lack, for the day that they are back.
        self.set_aside = {key: it for key, it in stored.items() if key not in self._entities}
        self._unsent: dict[str, Entity] = {}
        for key, entity in self._entities.items():
            value, default = stored.get(key, (entity.default, entity.default))
            fits = default == entity.default and entity.minimum <= value <= (entity.maximum or 1)
            self.values[key] = value if fits else entity.default
            self._pass_on(entity, now, gently=False)
        # The IDs of those that commands have set since `take_trims`.
        self._commanded = self.stored().keys() & self._entities.keys()
        self.auto_brightness = {
            it.switch: AutoBrightness(it) for it in self._rules if self.values[it.switch]
        }

    def inherit(self, earlier: "Controls") -> None:
        """Keep what the automatic backlights have learnt, where their rules are the same."""
        for switch, auto in earlier.auto_brightness.items():
            if switch in self.auto_brightness and auto.rule in self._rules:
                self.auto_brightness[switch] = auto

    def apply(self, key: str, command: str | float, now: float) -> None:
        """Obey a switch's word or a number's value."""
        before = self.values[key]
        if isinstance(command, str):
            command = int(not before if command == TOGGLE else command == "ON")
        self.values[key] = command
        self._commanded.add(key)
        self._changes.entities.add(key)
        self._pass_on(self._entities[key], now, gently=True)
        for rule in self._rules:
            if rule.switch == key and not command:
                self.auto_brightness.pop(key, None)
            elif rule.switch == key and not before:
                self.auto_brightness[key] = AutoBrightness(rule)
                if not self._lights.by_id[rule.light].layer.state.on:
                    self._lights.apply(rule.light, LightCommand(on=True, transition_s=FADE_S), now)

    def _pass_on(self, entity: Entity, now: float, *, gently: bool) -> None:
        strip, value = self._lights.by_id.get(entity.part_of or ""), self.values[entity.id]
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
        self._lights.touch(entity.part_of or "", now)

    def take_trims(self) -> dict[int, int]:
        """Return the dot correction that commands have set since the last call, by channel."""
        commanded, self._commanded = map(self._entities.__getitem__, self._commanded), set()
        return {
            it.channel or 0: round(self.values[it.id]) for it in commanded if it.name_key == TRIM
        }

    def retrim(self, settings: DeviceSettings, now: float) -> None:
        """Take the dot correction of other settings. A command that came meanwhile stays."""
        for entity in settings.trims.values():
            if entity.default != self._entities[entity.id].default:
                self._entities[entity.id] = entity
                self._changes.needs_saving = True
                if entity.id not in self._commanded:
                    self.values[entity.id] = entity.default
                    self._changes.entities.add(entity.id)
                    self._pass_on(entity, now, gently=True)

    def take_unsent(self) -> list[tuple[Entity, int]]:
        """Return the controls that the driver has yet to hear of."""
        unsent, self._unsent = self._unsent, {}
        return [(entity, round(self.values[key])) for key, entity in unsent.items()]

    @property
    def chip_switches(self) -> list[Entity]:
        """The switches that the driver hears of."""
        return [it for it in self._entities.values() if it.kind is Kind.SWITCH and not it.part_of]

    def notice(self, light_id: str, command: LightCommand, now: float) -> None:
        """As on a phone, setting the brightness by hand ends the automatic one."""
        if not self.auto_brightness or command.flash_s or command.blink_count:
            return
        if command.sets_brightness and not command.restores:
            for switch in [
                key for key, it in self.auto_brightness.items() if it.rule.light == light_id
            ]:
                self.apply(switch, 0, now)

    def follow(self, readings: Mapping[str, Reading], now: float) -> None:
        """Move the automatic backlights after their sensor."""
        for auto in self.auto_brightness.values():
            light = self._lights.by_id[auto.rule.light]
            reading = readings.get(auto.rule.sensor)
            fading_out = light.fades and not light.layer.state.on
            if light.flash or light.other or fading_out or not reading or reading.value is None:
                continue
            brightness = auto.brightness(reading.value, now)
            if brightness and brightness != light.layer.state.brightness:
                command = LightCommand(brightness=brightness, transition_s=FADE_S)
                self._lights.apply(auto.rule.light, command, now)

    def stored(self) -> dict[str, tuple[float, float]]:
        """Return the values that are not their defaults, each with its default."""
        pairs = {key: (it, self._entities[key].default) for key, it in self.values.items()}
        return self.set_aside | {key: pair for key, pair in pairs.items() if pair[0] != pair[1]}
