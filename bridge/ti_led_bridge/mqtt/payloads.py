"""States as they are published, and commands as they arrive."""

import json
from collections.abc import Iterator

from ti_led_core import ButtonEvent, CommandError, Device, Entity, Kind
from ti_led_core.commands import quoted
from ti_led_core.remote import ChipTopics, event_to_data
from ti_led_core.setups import SetUp

MAX_PAYLOAD_BYTES = 2**20
# The level under a button for its events. Its own topic says whether it is pressed.
EVENT = "event"
# What Home Assistant reads as "unknown".
_UNKNOWN = "None"


def state_levels(entity: Entity) -> list[tuple[str, ...]]:
    """Return the topics of an entity's retained messages, as the levels under its device."""
    if entity.kind is Kind.BUTTON:
        return []
    if entity.has_attributes:
        # Attributes first, so that an automation that fires on the state finds them in place.
        return [(entity.id, "attributes"), (entity.id,)]
    return [(entity.id,)]


def retained_topics(topics: ChipTopics, setup: SetUp, *, adopted: bool) -> Iterator[str]:
    """Yield the topics that the bridge keeps on the broker for a chip."""
    yield from (topics.description, topics.status, topics.condition)
    entities = setup.settings.entities.values()
    for entity in entities:
        yield from (topics.of(*levels) for levels in state_levels(entity))
    if not adopted:
        yield from map(topics.announcement, (*entities, *setup.dormant_entities.values()))


def states(device: Device, entity: Entity) -> Iterator[tuple[tuple[str, ...], str | bytes]]:
    """Return an entity's retained messages, as the levels under its device and the payload."""
    return zip(state_levels(entity), _state_payloads(device, entity), strict=False)


def _state_payloads(device: Device, entity: Entity) -> Iterator[str | bytes]:
    if entity.light:
        yield json.dumps(device.light(entity.id).to_report(entity.light))
    elif entity.kind is Kind.IMAGE:
        yield device.picture() or b""
    else:
        reading = device.reading(entity.id)
        if entity.has_attributes:
            yield json.dumps(dict(reading.attributes))
        if isinstance(reading.value, bool):
            yield "ON" if reading.value else "OFF"
        else:
            yield _UNKNOWN if reading.value is None else str(reading.value)


def event(button_event: ButtonEvent) -> str:
    """Return what is published when a button does something."""
    return json.dumps(event_to_data(button_event))


def read_command(payload: bytes) -> object:
    """Return JSON's value, or bare text as it stands. Raise CommandError for anything else."""
    if len(payload) > MAX_PAYLOAD_BYTES:
        raise CommandError(f"the payload is over {MAX_PAYLOAD_BYTES} bytes")
    try:
        text = payload.decode("utf-8-sig").strip()
    except UnicodeDecodeError:
        raise CommandError("the payload is not UTF-8") from None
    try:
        return json.loads(text)
    except RecursionError:
        raise CommandError("the JSON is nested too deeply") from None
    except ValueError:
        if text and text[0] not in '{["':
            return text
        raise CommandError(f"{quoted(text)} is neither JSON nor a word such as ON") from None
