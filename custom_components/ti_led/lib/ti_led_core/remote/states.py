"""What a bridge tells of a running chip: its entities' states, its troubles and its frames."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from ..chips.driver import Caution
from ..device import Device
from ..entities import Entity, Kind, Reading
from ..errors import TiLedError
from ..lights.state import LightState
from ..settings import DeviceSettings
from .failures import error_from_data, error_to_data
from .wire import Fields, MessageError, Payload, decode, encode

_STATELESS = (Kind.BUTTON, Kind.IMAGE)
# Each strip can have one, and a hostile message must not fill the list of repairs.
_MAX_CAUTIONS = 64
_FRAME_FORMAT = b"\x01"
_MAX_FRAME_BYTES = 2**16
_SCREEN_GAMMA = 2.2


@dataclass(frozen=True)
class States:
    """The states that one write changed, or with `complete` all of them, in one message."""

    # Of the settings that define these entities.
    revision: str
    # Rises by 1 with each message, so that a reader notices a lost one.
    sequence: int
    complete: bool
    states: Mapping[str, Any]

    @staticmethod
    def collect(device: Device, entity_ids: Iterable[str]) -> dict[str, Any]:
        """Return what `states` holds for some of a device's entities."""
        states: dict[str, Any] = {}
        for entity in map(device.entity, entity_ids):
            if entity.light:
                states[entity.id] = device.light(entity.id).to_report(entity.light)
            elif entity.kind not in _STATELESS:
                reading = device.reading(entity.id)
                attributes = {"attributes": dict(reading.attributes)} if reading.attributes else {}
                states[entity.id] = {"value": reading.value, **attributes}
        return states

    def read(self, settings: DeviceSettings) -> dict[str, LightState | Reading]:
        """Return the state of each entity that the message and these settings both have."""
        entities, states = settings.entities, self.states
        return {key: _read(entities[key], states[key]) for key in states if key in entities}

    def to_payload(self) -> bytes:
        return encode(vars(self))

    @classmethod
    def from_payload(cls, payload: Payload) -> Self:
        fields = Fields(decode(payload))
        return cls(
            fields.token("revision"),
            fields.typed("sequence", int),
            fields.flag("complete"),
            fields.typed("states", dict),
        )


def _read(entity: Entity, data: Any) -> LightState | Reading:
    fields = Fields(data)
    if entity.light:
        try:
            return LightState.from_report(data, entity.light)
        except (TiLedError, ValueError) as error:
            raise MessageError(f"the state of {entity.id} cannot be read: {error}") from None
    value: float | bool | None = None
    if fields.has("value"):
        is_flag = entity.kind in (Kind.BINARY_SENSOR, Kind.SWITCH, Kind.EVENT)
        value = fields.flag("value") if is_flag else fields.number("value")
    return Reading(value, fields.data("attributes"))


@dataclass(frozen=True)
class Condition:
    """Whether a chip can be reached, why not, and what else its user should put right."""

    available: bool
    problem: TiLedError | None = None
    cautions: Sequence[Caution] = ()

    def to_payload(self) -> bytes:
        return encode(
            {
                "available": self.available,
                "problem": self.problem and error_to_data(self.problem),
                "cautions": [
                    {"key": caution.key, "details": dict(caution.details), "message": str(caution)}
                    for caution in self.cautions
                ],
            }
        )

    @classmethod
    def from_payload(cls, payload: Payload) -> Self:
        fields = Fields(decode(payload))
        return cls(
            fields.typed("available", bool),
            error_from_data(fields.section("problem")) if fields.has("problem") else None,
            tuple(map(_caution, fields.typed("cautions", list)[:_MAX_CAUTIONS])),
        )


def _caution(data: object) -> Caution:
    fields = Fields(data)
    # The message is already filled in, so its braces are text.
    template = fields.sentence("message").replace("{", "{{").replace("}", "}}")
    return Caution(fields.token("key"), template, fields.details("details"))


@dataclass(frozen=True)
class FrameMessage:
    """What the LEDs show: a byte for each channel, in steps that are even to the eye."""

    data: bytes

    @classmethod
    def of(cls, levels: Iterable[float]) -> Self:
        """Make a frame of each channel's share of its full output."""
        exponent = 1 / _SCREEN_GAMMA
        return cls(bytes([round(255 * level**exponent) for level in levels]))

    @property
    def levels(self) -> list[float]:
        """Each channel's share of its full output."""
        return [(byte / 255) ** _SCREEN_GAMMA for byte in self.data]

    def to_payload(self) -> bytes:
        return _FRAME_FORMAT + self.data

    @classmethod
    def from_payload(cls, payload: Payload) -> Self:
        if isinstance(payload, str) or len(payload) > _MAX_FRAME_BYTES:
            raise MessageError("the message is not a frame")
        if not payload.startswith(_FRAME_FORMAT):
            raise MessageError("the frame has an unknown format")
        return cls(bytes(payload[1:]))
