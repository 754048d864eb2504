"""The connection to the broker, which comes back by itself and says once why it is down."""

import logging
import socket
import ssl
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress

from paho.mqtt.client import Client, MQTTMessage
from paho.mqtt.enums import CallbackAPIVersion
from paho.mqtt.reasoncodes import ReasonCode

from .config import Broker
from .topics import OFFLINE, Topics

_LOGGER = logging.getLogger(__name__)

_KEEPALIVE_S = 30
_RECONNECT_S = (1, 5)
_GOODBYE_S = 2
_LOGIN_REFUSED = ("Bad user name or password", "Not authorized")


class Connection:
    """Calls back on paho's thread. While it is down, what is published is dropped."""

    def __init__(
        self,
        broker: Broker,
        topics: Topics,
        on_connect: Callable[[], None],
        on_message: Callable[[MQTTMessage], None],
    ) -> None:
        self._broker = broker
        self._status_topic = topics.of("status")
        self._on_connect = on_connect
        self._on_message = on_message
        self._trouble: str | None = None
        self._refused = False
        self.connected = False
        client = self._client = Client(CallbackAPIVersion.VERSION2, client_id=topics.node)
        client.will_set(self._status_topic, OFFLINE, qos=1, retain=True)
        client.reconnect_delay_set(*_RECONNECT_S)
        if broker.username:
            client.username_pw_set(broker.username, broker.password)
        if broker.tls:
            client.tls_set_context(broker.tls)
        client.on_connect = self._connected
        client.on_connect_fail = self._failed
        client.on_disconnect = self._disconnected
        client.on_message = self._received

    def start(self) -> None:
        """Connect in the background."""
        self._client.connect_async(self._broker.host, self._broker.port, _KEEPALIVE_S)
        self._client.loop_start()

    def stop(self) -> None:
        """Say `offline`, and disconnect."""
        was_connected, self.connected = self.connected, False
        self._client.on_connect = self._client.on_disconnect = self._client.on_message = None
        if was_connected:
            goodbye = self._client.publish(self._status_topic, OFFLINE, qos=1, retain=True)
            with suppress(RuntimeError):
                goodbye.wait_for_publish(_GOODBYE_S)
                # Without the goodbye, just going away makes the broker send the last will.
                if goodbye.is_published():
                    self._client.disconnect()
                    self._client.loop_stop()

    def publish(self, topic: str, payload: str | bytes, *, retain: bool = True) -> None:
        """Publish at most once: all that is retained is sent again on the next connect."""
        if self.connected:
            self._client.publish(topic, payload, retain=retain)

    def subscribe(self, filters: Iterable[str], qos: int) -> None:
        """Subscribe, until the connection ends."""
        self._client.subscribe([(it, qos) for it in filters])

    def unsubscribe(self, topic_filter: str) -> None:
        """End a subscription."""
        self._client.unsubscribe(topic_filter)

    def _say(self, trouble: str) -> None:
        if trouble != self._trouble:
            where = f"{self._broker.host}:{self._broker.port}"
            _LOGGER.error("The broker at %s %s. Trying again until it works.", where, trouble)
        self._trouble = trouble

    def _connected(
        self, client: Client, _data: object, _flags: object, reason: ReasonCode, _properties: object
    ) -> None:
        self._refused = reason.is_failure
        if self._refused:
            login = "refused the login; check the username and password"
            self._say(login if str(reason) in _LOGIN_REFUSED else f"refused to connect: {reason}")
            return
        if isinstance(stream := client.socket(), socket.socket):
            # Otherwise a small message can wait 40 ms behind the one before it.
            stream.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        _LOGGER.info("Connected to the broker at %s:%s", self._broker.host, self._broker.port)
        self._trouble, self.connected = None, True
        self._on_connect()

    def _failed(self, _client: Client, _data: object) -> None:
        # paho calls this while it handles the error, but does not pass it.
        error = sys.exception()
        if isinstance(error, ssl.SSLCertVerificationError):
            self._say(f"is not trusted ({error.verify_message}); check tls.ca_file and host")
        elif isinstance(error, ssl.SSLError):
            self._say(f"failed the TLS handshake ({error.reason}); check port and tls")
        else:
            self._say(f"cannot be reached ({getattr(error, 'strerror', None) or error})")

    def _disconnected(self, *_: object) -> None:
        if self.connected:
            self._say("was lost")
        elif not self._refused:
            self._say("hung up at once; check port, tls and whether it wants a client certificate")
        self.connected = False

    def _received(self, _client: Client, _data: object, message: MQTTMessage) -> None:
        try:
            self._on_message(message)
        except Exception:
            # paho's thread would end, and the bridge would go deaf.
            _LOGGER.exception("A message could not be handled")
