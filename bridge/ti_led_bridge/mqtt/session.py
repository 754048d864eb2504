"""One connection to the broker, from its first byte to its last."""

import socket
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from paho.mqtt.client import Client, MQTTMessage, MQTTMessageInfo, topic_matches_sub
from paho.mqtt.enums import CallbackAPIVersion, MQTTErrorCode, MQTTProtocolVersion
from paho.mqtt.reasoncodes import ReasonCode

from .. import bugs
from ..config.broker import Broker
from .limits import ask_limits
from .port import HUNG_UP, SILENT, explain, explain_hang_up
from .topics import OFFLINE, Topics

KEEPALIVE_S = 30
# A subscription may wait behind megabytes of announcements. The keepalive notices a dead broker.
_BACKLOG_S = 300
_GOODBYE_S = 2
_BURST, _BURST_S = 128, 0.1
_LOGIN_REFUSED = ("Bad user name or password", "Not authorized")
LOST = "was lost"

Handler = Callable[[MQTTMessage], None]


class EndedError(Exception):
    """The session is over. The message says what the broker did."""


class _Client(Client):
    """Tells when its network thread ends, for whatever reason."""

    on_end: Callable[[], None] | None = None
    outcome = MQTTErrorCode.MQTT_ERR_UNKNOWN

    def loop_forever(self, *arguments: Any, **options: Any) -> MQTTErrorCode:  # noqa: ANN401
        try:
            self.outcome = super().loop_forever(*arguments, **options)
        except Exception as error:  # noqa: BLE001 - the next session starts afresh
            bugs.report(error, "talking to the broker")
        if on_end := self.on_end:
            on_end()
        return self.outcome


class Session:
    """Any thread may publish. The calls that wait raise EndedError once the connection is gone."""

    def __init__(
        self, broker: Broker, topics: Topics, on_message: Handler, *, visitor: bool = False
    ) -> None:
        self._broker = broker
        # A visitor has another client ID and no last will, so a running bridge is left alone.
        self._visitor = visitor
        self.allows: Callable[[str, str | bytes], bool] = lambda _topic, _payload: True
        self._topics = topics
        self._on_message = on_message
        self._watches: dict[str, Handler] = {}
        self._refusals: dict[int, list[bool]] = {}
        self._changed = threading.Condition()
        self._end: str | None = None
        # Held while publishing, so that nothing can follow the goodbye.
        self._speaking = threading.Lock()
        self.connected = False
        # The thread that greets the broker, with thousands of messages for a long chain.
        self._opener: threading.Thread | None = None
        self._awaited: MQTTMessageInfo | None = None
        self._client = self._new_client(MQTTProtocolVersion.MQTTv311)

    def _new_client(self, protocol: MQTTProtocolVersion) -> _Client:
        broker, topics = self._broker, self._topics
        name = f"{topics.node}-visitor" if self._visitor else topics.node
        client = _Client(
            CallbackAPIVersion.VERSION2, name, protocol=protocol, reconnect_on_failure=False
        )
        if not self._visitor:
            client.will_set(topics.of("status"), OFFLINE, qos=1, retain=True)
        broker.log_in(client)
        client.on_connect = self._connected
        client.on_subscribe = self._subscribed
        client.on_message = self._received
        client.on_disconnect = self._disconnected
        client.on_end = self._ended
        return client

    def open(self) -> None:
        """Connect and log in."""
        self._opener = threading.current_thread()
        try:
            self._negotiate()
        except EndedError as error:
            if str(error) == HUNG_UP:
                obstacle = ask_limits(self._broker, self._topics.node).obstacle
                raise EndedError(obstacle or explain_hang_up(self._broker)) from None
            raise

    def _negotiate(self) -> None:
        """Connect, with MQTT 3.1 if the broker is too old for 3.1.1."""
        try:
            self._connect()
        except EndedError:
            if self._client.outcome != MQTTErrorCode.MQTT_ERR_PROTOCOL:
                raise
            self.close()
            self._client, self._end = self._new_client(MQTTProtocolVersion.MQTTv31), None
            self._connect()

    def _connect(self) -> None:
        try:
            self._client.connect(self._broker.host, self._broker.port, KEEPALIVE_S)
        except OSError as error:
            raise EndedError(explain(error, self._broker)) from None
        if isinstance(stream := self._client.socket(), socket.socket):
            # Otherwise a small message can wait 40 ms behind the one before it.
            stream.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._client.loop_start()
        self._expect(KEEPALIVE_S, lambda: self.connected)

    def leave(self, last_words: Mapping[str, str]) -> None:
        """Publish these, retained, and disconnect so that the broker drops the last will."""
        with self._speaking:
            if not self.connected:
                return
            self.connected = False
            sent = [self._client.publish(*it, qos=1, retain=True) for it in last_words.items()]
        # Without the broker's receipt, just going away makes it send the last will.
        with suppress(RuntimeError):
            for message in sent[-1:]:
                message.wait_for_publish(_GOODBYE_S)
            if all(message.is_published() for message in sent):
                self._client.disconnect()
                with self._changed:
                    self._changed.wait_for(lambda: self._end, _GOODBYE_S)

    def close(self) -> None:
        """Drop the connection, if it is still there."""
        client = self._client
        self._finish(LOST)
        # These make a cycle, which would keep the sockets open until a garbage collection.
        client.on_connect = client.on_subscribe = client.on_message = None
        client.on_disconnect = client.on_end = None
        if isinstance(stream := client.socket(), socket.socket):
            with suppress(OSError):
                # Not TLS's own shutdown, after which paho's thread could still write in clear.
                socket.socket.shutdown(stream, socket.SHUT_RDWR)

    def publish(self, topic: str, payload: str | bytes, *, retain: bool = True) -> None:
        """Publish at most once: all that is retained is sent again in the next session."""
        with self._speaking:
            if not (self.connected and self.allows(topic, payload)):
                return
            message = self._client.publish(topic, payload, retain=retain)
        if threading.current_thread() is self._opener:
            self._pace(message)

    def _pace(self, message: MQTTMessageInfo) -> None:
        """Let the network thread catch up now and then, since a queued message takes 2 kB.

        It may itself be waiting for a lock that the caller holds. So the wait is short, and is not
        tried again until the queue has moved.
        """
        with suppress(RuntimeError, ValueError):
            if message.mid % _BURST == 0 and (not self._awaited or self._awaited.is_published()):
                self._awaited = message
                message.wait_for_publish(_BURST_S)

    def subscribe(self, filters: Sequence[str], qos: int = 0) -> list[str]:
        """Subscribe, and return the filters that the broker refuses."""
        _, ticket = self._client.subscribe([(it, qos) for it in filters])
        self._expect(_BACKLOG_S, lambda: ticket in self._refusals)
        refusals = self._refusals.pop(ticket or 0)
        return [it for it, refused in zip(filters, refusals, strict=False) if refused]

    @contextmanager
    def watching(self, filters: Iterable[str], handler: Handler) -> Iterator[list[str]]:
        """Subscribe for a while, with a handler of its own. Gives the filters that are refused."""
        before, added = self._watches, dict.fromkeys(filters, handler)
        self._watches = before | added
        try:
            yield self.subscribe(list(added))
        finally:
            self._client.unsubscribe(list(added))
            self._watches = before

    def wait(self, seconds: float, until: Callable[[], object] = lambda: False) -> bool:
        """Let time pass, and return whether `until` became true before."""
        with self._changed:
            self._changed.wait_for(lambda: self._end or until(), seconds)
            if self._end:
                raise EndedError(self._end)
            return bool(until())

    def wake(self) -> None:
        """Have `wait` look at its condition again."""
        with self._changed:
            self._changed.notify_all()

    def _expect(self, seconds: float, answered: Callable[[], object]) -> None:
        if not self.wait(seconds, answered):
            raise EndedError(SILENT)

    def _finish(self, why: str) -> None:
        with self._changed:
            self.connected, self._end = False, self._end or why
            self._changed.notify_all()

    def _connected(
        self, _client: Client, _data: object, _flags: object, reason: ReasonCode, _more: object
    ) -> None:
        if str(reason) in _LOGIN_REFUSED:
            self._finish("refused the login; check the username and password")
        elif reason.is_failure:
            self._finish(f"refused to connect: {reason}")
        else:
            with self._changed:
                self.connected = True
                self._changed.notify_all()

    def _subscribed(
        self, _client: Client, _data: object, ticket: int, reasons: list[ReasonCode], _more: object
    ) -> None:
        with self._changed:
            self._refusals[ticket] = [reason.is_failure for reason in reasons]
            self._changed.notify_all()

    def _disconnected(self, *details: object) -> None:
        if any(isinstance(it, ReasonCode) and it == "Keep alive timeout" for it in details):
            self._finish(SILENT)

    def _ended(self) -> None:
        self._finish(LOST if self.connected else HUNG_UP)

    def _received(self, _client: Client, _data: object, message: MQTTMessage) -> None:
        try:
            topic = message.topic
            watchers = [it for key, it in self._watches.items() if topic_matches_sub(key, topic)]
            if not watchers:
                self._on_message(message)
                return
            with self._changed:
                for watcher in watchers:
                    watcher(message)
                self._changed.notify_all()
        except Exception as error:  # noqa: BLE001 - the next message may do better
            bugs.report(error, "reading a message")
