"""Short visits to the broker by a command. The bridge itself may be connected meanwhile."""

import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress

from paho.mqtt.client import MQTTMessage

from ti_led_core.remote import Owner

from ..config import Config
from ..errors import BridgeError
from ..storage.owners import owners_file
from . import payloads
from .leftovers import Leftovers
from .rights import ECHO_S
from .session import EndedError, Session
from .topics import Topics


class BrokerError(BridgeError):
    """The broker was away or said no. The same settings may work once it is put right."""


@contextmanager
def connect_once(config: Config) -> Iterator[Session]:
    """Log in for a moment, or raise BrokerError."""
    session = Session(config.broker, Topics.of_config(config), lambda _: None, visitor=True)
    try:
        session.open()
        yield session
        session.leave({})
    except EndedError as error:
        raise BrokerError(f"the broker at {config.broker.address} {error}") from None
    finally:
        session.close()


def _retain_surely(session: Session, topics: Topics, messages: Mapping[str, bytes]) -> None:
    """Publish, and wait for the echoes, since a broker silently drops what an ACL forbids."""
    unheard = set(messages)

    def hear(message: MQTTMessage) -> None:
        if not message.retain:
            unheard.discard(message.topic)

    with session.watching(messages, hear):
        for topic, payload in messages.items():
            session.publish(topic, payload)
        if not session.wait(ECHO_S, lambda: not unheard):
            rights = f"let the bridge's user read and write {topics.of('#')}"
            raise EndedError(f"does not pass on the message to {min(unheard)}; {rights}")


def release(config: Config) -> None:
    """Retain a null owner for every chip, or raise BridgeError."""
    topics, nobody = Topics.of_config(config), Owner(None).to_payload()
    with connect_once(config) as session:
        _retain_surely(session, topics, {topics.chip(it).owner: nobody for it in config.devices})
    # In case the broker forgets before a stopped bridge starts again.
    with suppress(OSError):
        owners_file(config.state_file).unlink()


def clear_retained(config: Config) -> None:
    """Clear all that a stopped bridge keeps on the broker, or raise BridgeError."""
    topics = Topics.of_config(config)
    leftovers = Leftovers(topics, set, config.state_file, threading.RLock())
    for device_id, settings in config.devices.items():
        chip, entities = topics.chip(device_id), settings.entities.values()
        leftovers.suspect({chip.owner, *payloads.retained_topics(chip, entities)})
    with connect_once(config) as session:
        leftovers.begin(session)
        leftovers.clear_announcements()
        leftovers.search(topics.of("+", "status", "owner"))
        session.wait(leftovers.due_in_s + 0.01)
        leftovers.clear_states()
        _retain_surely(session, topics, {topics.of("status"): b"", topics.claim: b""})
