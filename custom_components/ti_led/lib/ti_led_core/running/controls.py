"""A device's switches and numbers."""

from collections.abc import Container

from ..commands import TOGGLE
from ..entities import MASTER, MOTION_SWITCH, TRIM, Entity, Kind, StripControl
from ..lights.strip import Strip
from ..settings import DeviceSettings
from .backlights import Backlights
from .lights import Lights
from .master import Master
from .pending import PendingUpdate
from .snapshot import Snapshot


def is_driver_control(control: Entity) -> bool:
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
        self.backlights = Backlights(
            {rule: bool(self.values[rule.switch]) for rule in settings.layout.auto_brightness},
            saved.darkened,
            lights,
            pending,
            lambda switch, moment: self._set(switch, 0, moment),
        )

    def inherit(self, earlier: "Controls") -> None:
        """Keep a glide, and what the automatic backlights have learnt."""
        self._master.inherit(earlier._master)  # noqa: SLF001 - of this class
        self.backlights.inherit(earlier.backlights)

    def apply(self, key: str, command: str | float, now: float) -> None:
        """Obey a switch's word or a number's value."""
        if isinstance(command, str):
            command = int(not self.values[key] if command == TOGGLE else command == "ON")
        self._set(key, command, now)
        self.backlights.switch(key, now, on=bool(command))

    def _set(self, key: str, value: float, now: float) -> None:
        self.values[key] = self._commanded[key] = value
        self._pending.entities.add(key)
        self._pass_on(self._entities[key], now, gently=True)

    def _pass_on(self, entity: Entity, now: float, *, gently: bool) -> None:
        if entity.name_key == MOTION_SWITCH:
            # `Motion` looks at the value itself.
            return
        strip, value = self._lights.by_id.get(entity.part_of or ""), self.values[entity.id]
        if entity.name_key == MASTER.name_key:
            if self._master.set(value / 100, now if gently else None):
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
            if entity.kind is Kind.SWITCH and is_driver_control(entity)
        ]

    def stored(self) -> dict[str, tuple[float, float]]:
        """Return the values that are not their defaults, each with its default."""
        pairs = {
            _stored_key(entity): (self.values[key], entity.default)
            for key, entity in self._entities.items()
        }
        return self.kept_states | {key: pair for key, pair in pairs.items() if pair[0] != pair[1]}
