"""The connection to the broker. paho runs it, and connects again whenever it is lost."""

import logging
import socket
import sys
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from paho.mqtt.client import Client, MQTTMessage, MQTTv5, MQTTv311
from paho.mqtt.enums import CallbackAPIVersion, MQTTErrorCode, MQTTProtocolVersion
from paho.mqtt.properties import Properties
from paho.mqtt.reasoncodes import ReasonCode

from ti_led_core.remote import MAX_EVENT_AGE_S

from .. import bugs
from ..config.broker import Broker
from . import reasons
from .topics import OFFLINE, Topics

_LOGGER = logging.getLogger(__name__)

KEEPALIVE_S = 30
_FIRST_RETRY_S, _LAST_RETRY_S = 1, 5
_ANSWER_S = 60
_GOODBYE_S = 2
# So many connections in a row, each shorter than this, are no coincidence.
_DROPS, _BRIEF_S = 3, 10
# The most that a PUBLISH packet has besides its topic and payload.
_HEADER_BYTES = 10


class NoAnswerError(Exception):
    """The connection ended, or the broker did not answer in time."""


class _Client(Client):
    """An exception on paho's thread would end it, and with it all reconnecting."""

    on_crash: Callable[[], None]

    def loop_forever(self, *arguments: Any, **options: Any) -> MQTTErrorCode:  # noqa: ANN401
        with bugs.surviving("talking to the broker"):
            return super().loop_forever(*arguments, **options)
        self.on_crash()
        return MQTTErrorCode.MQTT_ERR_UNKNOWN


class Connection:
    """Any thread may publish. Only one at a time may ask, and not paho's, which gets the answer."""

    def __init__(self, broker: Broker, topics: Topics) -> None:
        self._broker = broker
        self._topics = topics
        # Both are called on paho's thread.
        self.on_connect: Callable[[], None] = lambda: None
        self.on_message: Callable[[MQTTMessage], None] = lambda _message: None
        # While it is False, what is published is dropped.
        self.connected = False
        self._connected_at = 0.0
        self._logging_in = self._stopped = False
        # Held while publishing, so that nothing can follow the bridge's `offline`.
        self._publishing = threading.Lock()
        # The broker's reason codes, by message ID.
        self._answers: dict[int | None, list[ReasonCode]] = {}
        self._answered = threading.Condition()
        # Events wait until the broker answers an UNSUBSCRIBE, which shows that it is still there.
        # By that packet's message ID: when it was sent, and the events' topics and payloads.
        self._unsent_events: dict[int | None, tuple[float, Sequence[tuple[str, str | bytes]]]] = {}
        self._max_packet_size: int | None = None
        self._largest_logged = 0
        self._drops = 0
        self._lasting: threading.Timer | None = None
        self._last_logged: str | None = None
        # MQTT 5, since its broker tells its limits, and why it refuses something.
        self._client = self._new_client(MQTTv5)

    def _new_client(self, protocol: MQTTProtocolVersion) -> Client:
        client = _Client(CallbackAPIVersion.VERSION2, self._topics.node, protocol=protocol)
        self._broker.log_in(client)
        client.will_set(self._topics.status, OFFLINE, qos=1, retain=True)
        client.reconnect_delay_set(_FIRST_RETRY_S, _LAST_RETRY_S)
        client.on_crash = self._switch_version
        client.on_socket_open = self._on_socket_open
        client.on_connect_fail = self._on_connect_fail
        client.on_connect = self._on_connect
        client.on_disconnect = self._on_disconnect
        client.on_subscribe = lambda _client, _data, mid, codes, _: self._on_answer(mid, codes)
        client.on_unsubscribe = lambda _client, _data, mid, _codes, _: self._send_events(mid)
        client.on_message = self._on_message
        return client

    def start(self) -> None:
        """Connect in the background."""
        self._client.connect_async(self._broker.host, self._broker.port, KEEPALIVE_S)
        self._client.loop_start()

    def stop(self, statuses: Sequence[str]) -> None:
        """Retain `offline` on these topics and on the bridge's status, and disconnect."""
        with self._publishing:
            was_connected, self._stopped = self.connected, True
        self._set_disconnected()
        if was_connected:
            for topic in statuses:
                self._client.publish(topic, OFFLINE, retain=True)
            last = self._client.publish(self._topics.status, OFFLINE, qos=1, retain=True)
            with suppress(RuntimeError):
                last.wait_for_publish(_GOODBYE_S)
        self._client.disconnect()

    def publish(self, topic: str, payload: str | bytes, *, retain: bool = True) -> None:
        """Publish at most once: all that is retained is sent again on the next connection."""
        data = payload.encode() if isinstance(payload, str) else payload
        with self._publishing:
            if self.connected and not self._stopped and self._fits(topic, data):
                self._client.publish(topic, data, retain=retain)

    def publish_promptly(self, messages: Sequence[tuple[str, str | bytes]]) -> None:
        """Publish topics and payloads now or never, in order and not retained.

        A connection can be dead for a minute before that is noticed, and TCP delivers all that it
        was given if the network returns. So they are sent only once the broker has answered
        something. That is an UNSUBSCRIBE, which needs no rights and which paho never repeats.
        """
        with self._publishing:
            if self.connected and not self._stopped:
                _, mid = self._client.unsubscribe(self._topics.check)
                self._unsent_events[mid] = time.monotonic(), messages

    def _send_events(self, mid: int) -> None:
        with self._publishing:
            since, messages = self._unsent_events.pop(mid, (0, ()))
        if time.monotonic() - since <= MAX_EVENT_AGE_S:
            for topic, payload in messages:
                self.publish(topic, payload, retain=False)

    def _fits(self, topic: str, payload: bytes) -> bool:
        """Hold back a message that would cost the connection, so that the others get through."""
        size = _HEADER_BYTES + len(topic.encode()) + len(payload)
        if not self._max_packet_size or size <= self._max_packet_size:
            return True
        if size > 2 * self._largest_logged:
            self._largest_logged = size
            _LOGGER.error(
                "The broker takes packets of at most %d bytes, so the %d for %s are not sent, nor "
                "is any other such message. Raise its max_packet_size.",
                self._max_packet_size,
                size,
                topic,
            )
        return False

    def subscribe(self, filters: Sequence[str], qos: int) -> list[str]:
        """Subscribe, and return the filters that the broker refuses. Raise NoAnswerError."""
        codes = self._ask(lambda: self._client.subscribe([(topic, qos) for topic in filters])[1])
        return [topic for topic, code in zip(filters, codes, strict=False) if code.is_failure]

    def may_publish(self, topic: str) -> bool:
        """Send an empty message, and return whether the broker takes it. Raise NoAnswerError.

        By then the broker also has all that was published before.
        """
        client = self._client
        # Only meanwhile, since this callback makes paho slower with every message.
        client.on_publish = lambda _client, _data, mid, code, _: self._on_answer(mid, [code])
        try:
            return not self._ask(lambda: client.publish(topic, qos=1).mid)[0].is_failure
        finally:
            client.on_publish = None

    def _ask(self, send: Callable[[], int | None]) -> list[ReasonCode]:
        if not self.connected:
            raise NoAnswerError
        self._answers.clear()
        mid = send()
        with self._answered:
            self._answered.wait_for(lambda: mid in self._answers or not self.connected, _ANSWER_S)
        if mid not in self._answers:
            raise NoAnswerError
        return self._answers[mid]

    def _set_disconnected(self) -> None:
        if self._lasting:
            self._lasting.cancel()
        with self._answered:
            self.connected = False
            self._answered.notify_all()

    def _on_answer(self, mid: int, codes: list[ReasonCode]) -> None:
        with self._answered:
            self._answers[mid] = codes
            self._answered.notify_all()

    def _on_message(self, _client: Client, _data: object, message: MQTTMessage) -> None:
        if not self._stopped:
            with bugs.surviving("handling a message"):
                self.on_message(message)

    def _on_socket_open(self, _client: Client, _data: object, stream: Any) -> None:  # noqa: ANN401
        # Otherwise a small message can wait 40 ms behind the one before it.
        stream.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._logging_in = True

    def _on_connect_fail(self, _client: Client, _data: object) -> None:
        # paho calls this while it handles the error, but does not pass that.
        self._log_trouble(reasons.unreachable(sys.exception(), self._broker))
        if self._client.protocol != MQTTv5:
            self._switch_version()

    def _on_connect(
        self,
        client: Client,
        _data: object,
        _flags: object,
        reason: ReasonCode,
        limits: Properties | None,
    ) -> None:
        self._logging_in = False
        if self._stopped:
            client.disconnect()
        elif reason == "Unsupported protocol version" and client.protocol == MQTTv5:
            self._switch_version(at_once=True)
        elif reason.is_failure:
            self._log_trouble(reasons.refused(reason))
        else:
            self._unsent_events.clear()
            self._max_packet_size = getattr(limits, "MaximumPacketSize", None)
            self.connected, self._connected_at = True, time.monotonic()
            if self._drops < _DROPS:
                self._log_connected()
            else:
                # Only once it has lasted, or two bridges with one ID would fill their logs.
                self._lasting = threading.Timer(_BRIEF_S, self._log_connected)
                self._lasting.start()
            self.on_connect()

    def _on_disconnect(
        self, _client: Client, _data: object, _flags: object, reason: ReasonCode, _more: object
    ) -> None:
        was_connected, was_logging_in, self._logging_in = self.connected, self._logging_in, False
        has_5 = self._client.protocol == MQTTv5
        self._set_disconnected()
        if was_connected:
            self._drops = self._drops + 1 if time.monotonic() < self._connected_at + _BRIEF_S else 0
        if reason == "Keep alive timeout":
            self._log_trouble(reasons.SILENT)
        elif was_logging_in and not has_5:
            self._log_trouble(reasons.HUNG_UP)
        elif was_connected and self._drops >= _DROPS:
            self._log_trouble(reasons.KEEPS_DROPPING.format(client_id=self._topics.node))
        elif was_connected:
            self._log_trouble("was lost")
        if was_logging_in or (was_connected and (self._drops >= _DROPS or not has_5)):
            self._switch_version(at_once=was_logging_in and has_5)

    def _switch_version(self, *, at_once: bool = False) -> None:
        """Go on with a new client: MQTT 3.1.1 if 5 has failed, and else 5 again.

        A broker without MQTT 5 may refuse it, hang up, or answer in a form that paho cannot read.
        paho also drops the connection at some properties, which only MQTT 5 has.
        """
        old, self._logging_in = self._client, False
        self._set_disconnected()
        old.on_disconnect = None
        old.disconnect()
        old.loop_stop()
        time.sleep(0 if at_once else _LAST_RETRY_S)
        if not self._stopped:
            self._client = self._new_client(MQTTv311 if old.protocol == MQTTv5 else MQTTv5)
            self.start()

    def _log_connected(self) -> None:
        _LOGGER.info("Connected to the broker at %s", self._broker.address)
        self._last_logged = None

    def _log_trouble(self, trouble: str) -> None:
        if trouble != self._last_logged and not self._stopped:
            message = "The broker at %s %s. Trying again until it works."
            _LOGGER.error(message, self._broker.address, trouble)
        self._last_logged = trouble
