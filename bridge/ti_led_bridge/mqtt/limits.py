"""What a broker does not allow. To MQTT 3.1.1 it just hangs up, but it tells an MQTT 5 client."""

import logging
import time
from contextlib import suppress
from dataclasses import dataclass

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion, MQTTErrorCode, MQTTProtocolVersion
from paho.mqtt.properties import Properties
from paho.mqtt.reasoncodes import ReasonCode

from ..config.broker import Broker

_LOGGER = logging.getLogger(__name__)

_PATIENCE_S = 2
# A PUBLISH packet's type, its length and its topic's length take at most so many bytes.
_HEADER_BYTES = 7


@dataclass(frozen=True)
class Limits:
    """The defaults are those of a broker that names none, or does not speak MQTT 5."""

    retain_available: bool = True
    max_qos: int = 2
    max_packet_size: int | None = None

    @property
    def obstacle(self) -> str | None:
        """Why the broker refuses the bridge's last will. It follows "The broker at HOST"."""
        needs = []
        if not self.retain_available:
            needs.append(("retained messages", "retain_available true"))
        if self.max_qos < 1:
            needs.append(("QoS 1", "max_qos 1 or 2"))
        if not needs:
            return None
        features, settings = zip(*needs, strict=True)
        return (
            f"does not allow {' or '.join(features)}, which the bridge needs; "
            f"in Mosquitto, set {' and '.join(settings)}"
        )


def ask_limits(broker: Broker, node: str) -> Limits:
    """Connect for a moment, without a last will and under another client ID."""
    answers: list[Limits] = []

    def connected(
        _client: Client, _data: object, _flags: object, _reason: ReasonCode, told: Properties | None
    ) -> None:
        answers.append(
            Limits(
                bool(getattr(told, "RetainAvailable", True)),
                getattr(told, "MaximumQoS", 2),
                getattr(told, "MaximumPacketSize", None),
            )
        )

    client = Client(
        CallbackAPIVersion.VERSION2,
        f"{node}-limits",
        protocol=MQTTProtocolVersion.MQTTv5,
        reconnect_on_failure=False,
    )
    broker.log_in(client)
    client.on_connect, client.connect_timeout = connected, _PATIENCE_S
    # An old broker's answer may be anything, and paho raises what it likes for it.
    with suppress(Exception):
        client.connect(broker.host, broker.port, keepalive=_PATIENCE_S)
        deadline = time.monotonic() + _PATIENCE_S
        while not answers and (left_s := deadline - time.monotonic()) > 0:
            if client.loop(left_s) != MQTTErrorCode.MQTT_ERR_SUCCESS:
                break
        client.disconnect()
    return answers[0] if answers else Limits()


class PacketLimit:
    """Holds back a message that would cost the connection, so that all the others get through."""

    def __init__(self, broker: Broker, node: str) -> None:
        self._broker = broker
        self._node = node
        self._sessions = 0
        self._size: int | None = None
        self._largest_named = 0

    def review(self) -> None:
        """Ask for the limit at each reconnection, since a large packet may have been the cause."""
        self._sessions += 1
        if self._sessions > 1:
            self._size = ask_limits(self._broker, self._node).max_packet_size

    def allows(self, topic: str, payload: str | bytes) -> bool:
        """Return whether a message fits. Log the first that does not, and any twice its size."""
        if not self._size:
            return True
        size = _HEADER_BYTES + len(topic.encode())
        size += len(payload.encode() if isinstance(payload, str) else payload)
        if size > self._size and size > 2 * self._largest_named:
            self._largest_named = size
            _LOGGER.error(
                "The broker takes packets of at most %d bytes, so the %d for %s are not sent, nor "
                "is any other such message. Raise its max_packet_size.",
                self._size,
                size,
                topic,
            )
        return size <= self._size
