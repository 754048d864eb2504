"""What a bridge tells of a chip's buttons."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Self

from ..running.debounce import ButtonEvent, Press
from .wire import Fields, Payload, decode, encode

# An event that is held up for longer is dropped, since whoever pressed has stopped waiting.
MAX_EVENT_AGE_S = 2
_MAX_BYTES = 2**16


def event_to_data(event: ButtonEvent) -> dict[str, object]:
    """Return an event in the form that Home Assistant's MQTT event entity reads."""
    count = {"press_count": event.press_count} if event.press_count else {}
    return {"event_type": event.type, **count}


@dataclass(frozen=True)
class Events:
    """Events in their order, with the bridge's time as a reply has it."""

    run: str
    clock: float
    events: Sequence[ButtonEvent]

    def to_payload(self) -> bytes:
        events = [{"id": event.entity_id, **event_to_data(event)} for event in self.events]
        return encode({"run": self.run, "clock": self.clock, "events": events})

    @classmethod
    def from_payload(cls, payload: Payload) -> Self:
        fields, events = Fields(decode(payload, _MAX_BYTES)), []
        for item in map(Fields, fields.items("events")):
            count = item.typed("press_count", int) if item.has("press_count") else None
            # A later release may have more types.
            with suppress(ValueError):
                event_type = Press(item.token("event_type"))
                events.append(ButtonEvent(item.typed("id", str), event_type, count))
        return cls(fields.token("run"), fields.number("clock"), tuple(events))
