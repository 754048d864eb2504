"""What commands such as `check` do on the broker. The bridge may be connected meanwhile."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from paho.mqtt.client import Client, MQTTMessage
from paho.mqtt.enums import CallbackAPIVersion
from paho.mqtt.reasoncodes import ReasonCode

from ti_led_core import __version__
from ti_led_core.remote import Description, MessageError, Owner

from ..config import Config
from ..errors import BridgeError
from ..storage.overlay import Overlay
from ..storage.owners import owners_file
from ..storage.topic_list import TopicList
from . import discovery, payloads, reasons
from .stale_topics import grace_s
from .topics import Topics

_ANSWER_S = 30
_ECHO_S = 5
# In the message that has all of an adopted chip's states.
_BYTES_PER_LIGHT = 110


class BrokerError(BridgeError):
    """The broker was away or said no. The same settings may work once it is put right."""


class _Session:
    """A connection that the calling thread runs. Each call raises BrokerError if it fails."""

    def __init__(self, config: Config) -> None:
        self._broker = config.broker
        # What the broker had retained on the subscribed topics.
        self.retained: dict[str, bytes] = {}
        self._awaited: set[str] = set()
        self._answers: list[ReasonCode] = []
        # With the bridge's own client ID, the broker would drop the bridge.
        client_id = f"{Topics.of_config(config).node}-{os.getpid()}"
        client = self.client = Client(CallbackAPIVersion.VERSION2, client_id)
        config.broker.log_in(client)
        client.on_connect = lambda _client, _data, _flags, reason, _: self._answers.append(reason)
        client.on_subscribe = lambda _client, _data, _mid, codes, _: self._answers.extend(codes)
        client.on_message = self._on_message

    def error(self, reason: str) -> BrokerError:
        return BrokerError(f"the broker at {self._broker.address} {reason}")

    def connect(self) -> None:
        try:
            self.client.connect(self._broker.host, self._broker.port)
        except OSError as error:
            raise self.error(reasons.unreachable(error, self._broker)) from None
        (reason,) = self._await_answers(reasons.HUNG_UP)
        if reason.is_failure:
            raise self.error(reasons.refused(reason))

    def subscribe(self, filters: list[str]) -> list[str]:
        """Subscribe, and return the filters that the broker refuses."""
        self.client.subscribe([(topic, 0) for topic in filters])
        codes = self._await_answers("hung up on a subscription; check its access rules")
        return [topic for topic, code in zip(filters, codes, strict=False) if code.is_failure]

    def round_trip(
        self,
        topics: list[str],
        payload: bytes,
        if_hung_up: str,
        *,
        qos: int = 0,
        retain: bool = False,
    ) -> list[str]:
        """Publish to subscribed topics, and return those on which the message does not come back.

        A broker silently drops what an access rule forbids, and hangs up on what is past a limit.
        """
        self._awaited = set(topics)
        for topic in topics:
            self.client.publish(topic, payload, qos, retain)
        self.wait(_ECHO_S, lambda: not self._awaited, if_hung_up)
        return [topic for topic in topics if topic in self._awaited]

    def wait(self, seconds: float, until: Callable[[], object], if_hung_up: str) -> None:
        deadline = time.monotonic() + seconds
        while not until() and (left_s := deadline - time.monotonic()) > 0:
            if self.client.loop(left_s) and not until():
                raise self.error(if_hung_up)

    def _await_answers(self, if_hung_up: str) -> list[ReasonCode]:
        self.wait(_ANSWER_S, lambda: self._answers, if_hung_up)
        answers, self._answers = self._answers, []
        if not answers:
            raise self.error(reasons.SILENT)
        return answers

    def _on_message(self, _client: Client, _data: object, message: MQTTMessage) -> None:
        if message.retain:
            self.retained[message.topic] = bytes(message.payload)
        else:
            self._awaited.discard(message.topic)


@contextmanager
def _connect_once(config: Config) -> Iterator[_Session]:
    """Log in for a moment, or raise BrokerError."""
    session = _Session(config)
    try:
        session.connect()
        yield session
    finally:
        session.client.disconnect()


def check_broker(config: Config) -> dict[str, str]:
    """Prove that the bridge can work with its broker, or raise BrokerError. Nothing is retained.

    Return the owners that the broker has, by device ID.
    """
    topics, size = Topics.of_config(config), max(_message_sizes(config))
    too_large = (
        f"does not pass on a message of {size} bytes, which the bridge needs; "
        "in Mosquitto, raise max_packet_size or message_size_limit"
    )
    with _connect_once(config) as session:
        checks = [topics.check, topics.discovery_check]
        filters = [*topics.from_the_integration, *topics.commands(config.devices), *topics.births]
        denied = session.subscribe([*filters, *checks])
        denied += session.round_trip(checks, b"", "hung up on a message; check its access rules")
        if denied:
            raise session.error(reasons.denied(topics.rights_for(denied), config.broker))
        for reason, payload, qos, retain in (
            (reasons.NO_QOS_1, b"", 1, False),
            (reasons.NO_RETAIN, b"", 0, True),
            (too_large, b" " * size, 0, False),
        ):
            if session.round_trip([topics.check], payload, reason, qos=qos, retain=retain):
                raise session.error(reason)
    owners = {}
    for device_id in config.devices:
        with suppress(KeyError, MessageError):
            if owner := Owner.from_payload(session.retained[topics.chip(device_id).owner]).owner:
                owners[device_id] = owner
    return owners


def _message_sizes(config: Config) -> Iterator[int]:
    """Yield the sizes of the bridge's large messages."""
    topics, overlay = Topics.of_config(config), Overlay(config.state_file)
    for device_id in config.devices:
        chip, setup = topics.chip(device_id), overlay.resolve(config.devices, device_id)
        history, entities = overlay.history(device_id), setup.settings.entities.values()
        yield len(Description.of(chip, __version__, setup.stored, history).to_payload())
        yield _BYTES_PER_LIGHT * sum(1 for entity in entities if entity.light)
        for entity in entities:
            yield len(discovery.announcement(chip, setup.settings, entity).encode())


def release(config: Config) -> None:
    """Retain a null owner for every chip, or raise BrokerError."""
    topics = Topics.of_config(config)
    owner_topics = [topics.chip(device_id).owner for device_id in config.devices]
    with _connect_once(config) as session:
        _retain(session, config, owner_topics, Owner(None).to_payload())
    # In case the broker forgets before a stopped bridge starts again.
    with suppress(OSError):
        owners_file(config.state_file).unlink()


def clear_retained(config: Config) -> None:
    """Clear all that a stopped bridge keeps on the broker, or raise BrokerError."""
    topics, overlay = Topics.of_config(config), Overlay(config.state_file)
    retained = set(TopicList(config.state_file, config.bridge_id).topics)
    # The list may have been lost.
    for device_id in config.devices:
        chip, setup = topics.chip(device_id), overlay.resolve(config.devices, device_id)
        retained.update(payloads.retained_topics(chip, setup, adopted=False))
    announcements = set(filter(topics.is_announcement, retained))
    with _connect_once(config) as session:
        session.subscribe([topics.chip("+").owner])
        for topic in announcements:
            session.client.publish(topic, retain=True)
        session.wait(grace_s(len(announcements)), lambda: False, reasons.NO_RETAIN)
        for topic in (retained - announcements) | session.retained.keys():
            session.client.publish(topic, retain=True)
        _retain(session, config, [topics.status], b"")


def _retain(session: _Session, config: Config, topics: list[str], payload: bytes) -> None:
    session.subscribe(topics)
    if denied := session.round_trip(topics, payload, reasons.NO_RETAIN, retain=True):
        rights = Topics.of_config(config).rights_for(denied)
        raise session.error(reasons.denied(rights, config.broker))
