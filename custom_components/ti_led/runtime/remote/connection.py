"""One chip's connection to its bridge, through the broker. It lasts through reloads."""

import asyncio
from collections.abc import AsyncIterator, Mapping, Sequence
from contextlib import asynccontextmanager, suppress
from dataclasses import replace

from homeassistant.core import HomeAssistant

from ...lib.ti_led_core import HardwareError, SettingsError, TiLedError
from ...lib.ti_led_core.remote import (
    TIMEOUT_S,
    Ask,
    Condition,
    Description,
    Events,
    FrameMessage,
    MessageError,
    Reason,
    RemoteError,
    States,
)
from ...lib.ti_led_core.setups import Change
from ..editor import EditError
from ..texts import as_markdown
from .broker import Subscriptions, is_connected
from .errors import BridgeFault, BridgeFaultError
from .requests import RequestSender, check_editable


class Listener:
    """Hears from a connection, and ignores what a subclass does not take."""

    def connection_changed(self) -> None:
        """Look at the connection's attributes again."""

    def described(self) -> None:
        """Take the connection's description, which is new or the first of this connection."""

    def states_arrived(self, states: States) -> None:
        """Take some entities' states, or all."""

    def events_arrived(self, events: Events) -> None:
        """Take what the buttons did."""

    def frame_arrived(self, frame: FrameMessage) -> None:
        """Take what the LEDs show."""

    def picture_arrived(self) -> None:
        """Take the connection's new picture."""


class BridgeConnection:
    """Subscribes to a chip's topics, and holds the last message of each in its attributes."""

    def __init__(self, hass: HomeAssistant, stored: Description, listener: Listener) -> None:
        self._hass = hass
        self._listener = listener
        self.topics = topics = stored.topics
        # The stored one stands in until a readable one arrives.
        self.description = stored
        # What is on the description's topic: None if nothing has come, and empty if it was cleared.
        self.payload: bytes | None = None
        self.unreadable: MessageError | None = None
        self.condition: Condition | None = None
        self.picture: bytes | None = None
        self._online = False
        self._closed = False
        self.requests = RequestSender(hass, topics, self.why_unreachable)
        self._subscriptions = Subscriptions(
            hass,
            {
                # The retained topics are last. They set off requests, whose replies must be heard.
                topics.reply: self.requests.receive,
                topics.states: lambda _, payload: listener.states_arrived(
                    States.from_payload(payload)
                ),
                topics.events: lambda _, payload: listener.events_arrived(
                    Events.from_payload(payload)
                ),
                topics.frame: lambda _, payload: listener.frame_arrived(
                    FrameMessage.from_payload(payload)
                ),
                topics.description: self._read_description,
                topics.condition: self._read_condition,
                topics.bridge_status: self._read_status,
                topics.of("picture"): self._read_picture,
            },
            self._reset,
            binary=(topics.frame, topics.of("picture")),
        )

    def close(self) -> None:
        """Stop listening, and fail whatever is asked from now on."""
        self._subscriptions.close()
        self._closed = True
        self.requests.fail_all(BridgeFaultError(BridgeFault.CLOSED, self.topics))

    def why_unreachable(self) -> BridgeFaultError | None:
        """Return why the bridge cannot be asked."""
        if self._closed:
            return BridgeFaultError(BridgeFault.CLOSED, self.topics)
        if not is_connected(self._hass):
            return BridgeFaultError(BridgeFault.BROKER_AWAY, self.topics)
        return None if self._online else BridgeFaultError(BridgeFault.BRIDGE_AWAY, self.topics)

    def why_unreadable(self) -> BridgeFaultError | None:
        """Return why the bridge's last description could not be used."""
        if not self.unreadable:
            return None
        return BridgeFaultError(BridgeFault.UNREADABLE, self.topics, detail=str(self.unreadable))

    def check_editable(self, *, only_trims: bool = False) -> None:
        """Raise EditError if the bridge is known to take no change now."""
        obstacle = self.why_unreachable() or self.why_unreadable()
        check_editable(self.description, obstacle, only_trims=only_trims)

    @property
    def has_vanished(self) -> bool:
        """Whether the bridge has withdrawn the chip, or is there without it."""
        return self.payload == b"" or (self.payload is None and not self.why_unreachable())

    async def async_change(
        self, base: Description, changes: Sequence[Change], *, as_is: bool = False
    ) -> None:
        """Have the bridge take all of some changes or none. Raise SettingsError or EditError."""
        if not changes:
            return
        self.check_editable(only_trims=all(change.is_trim for change in changes))
        try:
            await self.requests.async_ask(
                Ask.CHANGE, revision=base.revision, changes=changes, as_is=as_is
            )
        except SettingsError:
            raise
        except (BridgeFaultError, TiLedError) as error:
            reason = error.reason if isinstance(error, RemoteError) else None
            if reason is Reason.CONFLICT:
                raise EditError("remote_conflict") from error
            if reason is Reason.LOCKED:
                bridge = as_markdown(self.topics.bridge_id)
                raise EditError("remote_locked", bridge=bridge) from error
            # Without a reply, there is no telling whether the bridge has taken them.
            key = "remote_away" if reason else "remote_failed"
            raise EditError(key, detail=as_markdown(str(error))) from error

    async def async_send(self, commands: Mapping[str, object]) -> None:
        """Send the commands that belong to a change, or raise EditError."""
        try:
            # A chip that does not answer gets them when it is back.
            with suppress(HardwareError):
                if commands:
                    await self.requests.async_ask(Ask.SEND, commands=commands)
        except (BridgeFaultError, TiLedError) as error:
            raise EditError("remote_failed", detail=as_markdown(str(error))) from error

    def reject(self, error: MessageError, stored: Description) -> None:
        """Go back to the stored description, since the last one's settings cannot be read."""
        self.unreadable, self.description = error, replace(stored, owner=self.description.owner)
        self._changed()

    def _changed(self) -> None:
        if unreachable := self.why_unreachable():
            self.requests.fail_all(unreachable)
        self._listener.connection_changed()

    def _reset(self) -> None:
        """Forget what was heard. After a reconnect, the broker sends what it still retains."""
        self._online, self.condition, self.payload = False, None, None
        self._changed()

    def _read_status(self, _topic: str, payload: bytes) -> None:
        self._online = payload == b"online"
        self._changed()

    def _read_condition(self, _topic: str, payload: bytes) -> None:
        self.condition = Condition.from_payload(payload) if payload else None
        self._changed()

    def _read_picture(self, _topic: str, payload: bytes) -> None:
        self.picture = payload
        self._listener.picture_arrived()

    def _read_description(self, topic: str, payload: bytes) -> None:
        if payload == self.payload:
            return
        self.payload, self.unreadable = payload, None
        try:
            if payload:
                self.description = Description.from_payload(payload, topic)
                self._listener.described()
        except MessageError as error:
            self.unreadable = error
            raise
        finally:
            self._changed()


class _Waiter(Listener):
    """Only waits for the bridge."""

    def __init__(self) -> None:
        self.heard = asyncio.Event()

    def connection_changed(self) -> None:
        self.heard.set()


@asynccontextmanager
async def async_connect(hass: HomeAssistant, chip: Description) -> AsyncIterator[BridgeConnection]:
    """Yield a connection for a chip that has no hub, once its bridge is heard or time is up."""
    waiter = _Waiter()
    connection = BridgeConnection(hass, chip, waiter)
    try:
        with suppress(TimeoutError):
            async with asyncio.timeout(TIMEOUT_S):
                while is_connected(hass) and (
                    connection.why_unreachable() or not connection.payload
                ):
                    waiter.heard.clear()
                    await waiter.heard.wait()
        yield connection
    finally:
        connection.close()
