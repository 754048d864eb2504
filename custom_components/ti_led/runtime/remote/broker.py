"""Subscriptions through the MQTT integration, which may be absent, reloading or disconnected."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress

from homeassistant.components import mqtt
from homeassistant.components.mqtt import ReceiveMessage
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError

from ...const import DOMAIN, LOGGER
from ...lib.ti_led_core.remote import MessageError, Owner

# It gets the topic and the payload, and may raise MessageError.
Handler = Callable[[str, bytes], None]


def is_connected(hass: HomeAssistant) -> bool:
    """Return whether the MQTT integration is set up and has its broker."""
    try:
        return mqtt.is_connected(hass)
    except KeyError:
        return False


async def async_retain_owner(hass: HomeAssistant, topic: str, owner: str | None) -> None:
    """Tell a bridge who owns its chip. No failure is raised: its description shows the result."""
    with suppress(HomeAssistantError):
        await mqtt.async_publish(hass, topic, Owner(owner).to_payload(), qos=1, retain=True)


class Subscriptions:
    """Subscribes as soon as there is a broker. The MQTT integration resubscribes from then on."""

    def __init__(
        self,
        hass: HomeAssistant,
        handlers: Mapping[str, Handler],
        on_connection: Callable[[], None] = lambda: None,
        binary: Collection[str] = (),
    ) -> None:
        """All but the `binary` topics are subscribed to as text.

        The MQTT integration gives all of a topic's subscribers the payload as one of them asked
        for it. With bytes from the bridge's status, its other chips would stay unavailable.
        """
        self._binary = binary
        self._hass = hass
        self._waiting = dict(handlers)
        self._on_connection = on_connection
        self._closed = False
        self._warned_topics: set[str] = set()
        self._cancels: list[CALLBACK_TYPE] = [
            mqtt.async_subscribe_connection_status(hass, self._connection_changed)
        ]
        self._subscribe_if_connected()

    @callback
    def close(self) -> None:
        """Unsubscribe from all topics."""
        # After a reload of the MQTT integration, unsubscribing does nothing.
        self._closed = True
        while self._cancels:
            with suppress(HomeAssistantError):
                self._cancels.pop()()

    @callback
    def _connection_changed(self, _connected: bool) -> None:
        self._subscribe_if_connected()
        self._on_connection()

    def _subscribe_if_connected(self) -> None:
        if self._waiting and is_connected(self._hass):
            self._hass.async_create_task(self._async_subscribe(), f"{DOMAIN} subscribe")

    async def _async_subscribe(self) -> None:
        # It fails while the MQTT integration is being disabled. The next connection tries again.
        with suppress(HomeAssistantError):
            for topic, handler in list(self._waiting.items()):
                receive = self._guarded(handler)
                encoding = None if topic in self._binary else "utf-8"
                self._cancels.append(
                    await mqtt.async_subscribe(self._hass, topic, receive, encoding=encoding)
                )
                del self._waiting[topic]

    def _guarded(self, handler: Handler) -> Callable[[ReceiveMessage], None]:
        @callback
        def receive(message: ReceiveMessage) -> None:
            if self._closed:
                return
            payload = message.payload
            payload = payload.encode() if isinstance(payload, str) else bytes(payload)
            try:
                handler(message.topic, payload)
            except MessageError as error:
                # Once a topic, or a flood would fill the log.
                if message.subscribed_topic not in self._warned_topics:
                    self._warned_topics.add(message.subscribed_topic)
                    LOGGER.warning("Ignoring a message on %r: %s", message.topic, error)

        return receive
