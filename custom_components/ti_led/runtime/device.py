"""What the entities, the actions, the repairs and the card need of a chip, wherever it is."""

from collections.abc import Collection, Mapping, Sequence
from concurrent.futures import Future
from enum import StrEnum
from typing import Protocol

from ..lib.ti_led_core import MASTER, DeviceSettings, Entity, Kind, LightState, Reading
from ..lib.ti_led_core.settings import Caution, Place
from ..lib.ti_led_core.setups import TRIM


class Problem(Protocol):
    """Why a chip cannot be reached: the core's HardwareError, or a failure to reach a bridge."""

    @property
    def fault(self) -> StrEnum:
        """The key of its text."""

    @property
    def details(self) -> Mapping[str, str]:
        """The placeholders of its text."""


class UsableDevice(Protocol):
    """The core's `Device` without its life cycle. No call blocks, so a cache can answer them."""

    @property
    def settings(self) -> DeviceSettings:
        """The checked settings, with the entities. Other settings make another device."""

    @property
    def available(self) -> bool:
        """Whether the chip can be reached."""

    @property
    def problem(self) -> Problem | None:
        """Why the chip cannot be reached."""

    @property
    def cautions(self) -> tuple[Caution, ...]:
        """What the user should put right, although the lights work."""

    @property
    def place(self) -> Place:
        """Where the chip is: by its bridge's file, or else where Home Assistant is."""

    def entity(self, entity_id: str) -> Entity:
        """Return an entity's description, or raise CommandError."""

    def light(self, light_id: str) -> LightState:
        """Return a light's state."""

    def reading(self, entity_id: str) -> Reading:
        """Return the state of a sensor, switch or number."""

    def picture(self) -> bytes | None:
        """Return an SVG picture of a simulated chip's LEDs."""

    def frame(self) -> Sequence[float] | None:
        """Return each channel's light as a share of its full output, or None if that is not known.

        A bridge sends frames only while this is being called, so the first calls get None.
        """

    def check(self, commands: Mapping[str, object]) -> object:
        """Raise CommandError unless each entity could obey its command."""

    def send(self, commands: Mapping[str, object]) -> Future[None]:
        """Apply commands by entity ID in one write. The future ends when the chip has them."""

    def spotlight(self, channels: Collection[int] | None, *, blink: bool = False) -> Future[None]:
        """Light only these channels, until None is given."""


def is_control(entity: Entity) -> bool:
    """Return whether an entity is the master, a trim, a motion switch or a strip's control."""
    return bool(entity.part_of) or entity.name_key in (TRIM, MASTER.name_key)


def commands_for(controls: Mapping[str, float], settings: DeviceSettings) -> dict[str, object]:
    """Return the commands that give a device's controls these values, where it has them."""
    entities = (settings.entities[key] for key in controls if key in settings.entities)
    return {
        entity.id: ("ON" if controls[entity.id] else "OFF")
        if entity.kind is Kind.SWITCH
        else controls[entity.id]
        for entity in entities
        if is_control(entity)
    }
