"""Asks a bridge, and waits for its reply. Nothing is queued, so nothing is obeyed later."""

import asyncio
import random
import time
from collections.abc import Callable, Mapping
from typing import Any

from homeassistant.components import mqtt
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError

from ...lib.ti_led_core.remote import (
    FORMAT,
    TIMEOUT_S,
    Ask,
    BridgeClock,
    ChipTopics,
    Description,
    Reason,
    RemoteError,
    Reply,
    Request,
)
from ..editor import EditError
from ..texts import as_markdown
from .errors import BridgeFault, BridgeFaultError

# The bridge parses, saves and applies a change before it answers.
_CHANGE_TIMEOUT_S = 15


def check_editable(
    description: Description, unreachable: BridgeFaultError | None, *, only_trims: bool = False
) -> None:
    """Raise EditError if a bridge is known to take no change now."""
    bridge = as_markdown(description.topics.bridge_id)
    if not (description.remote_settings or only_trims):
        raise EditError("remote_locked", bridge=bridge)
    if description.version < FORMAT:
        raise EditError("remote_outdated", bridge=bridge)
    if unreachable:
        raise EditError("remote_away", detail=as_markdown(str(unreachable))) from unreachable


class RequestSender:
    """Sends one chip's requests, and matches the replies to them."""

    def __init__(
        self,
        hass: HomeAssistant,
        topics: ChipTopics,
        why_unreachable: Callable[[], BridgeFaultError | None],
    ) -> None:
        """Take a function that says why the bridge cannot be asked now."""
        self._hass = hass
        self._topics = topics
        self._why_unreachable = why_unreachable
        self.clock = BridgeClock()
        # An ID is no secret, and `secrets` would add a system call to every command's delay.
        self._ids = random.Random()
        self._pending: dict[str, asyncio.Future[Reply | BridgeFaultError]] = {}

    async def async_ask(self, ask: Ask, **fields: Any) -> Mapping[str, Any]:
        """Return the reply's result. Raise the bridge's error, or BridgeFaultError."""
        seconds = _CHANGE_TIMEOUT_S if ask is Ask.CHANGE else TIMEOUT_S
        timeout_at = self._hass.loop.time() + seconds
        try:
            async with asyncio.timeout_at(timeout_at):
                reply = await self._async_try(ask, fields, timeout_at)
                # The deadline was wrong for the bridge's clock, which this reply has just shown.
                if isinstance(reply.error, RemoteError) and reply.error.reason is Reason.LATE:
                    reply = await self._async_try(ask, fields, timeout_at)
        except TimeoutError:
            raise BridgeFaultError(BridgeFault.NO_REPLY, self._topics) from None
        if reply.error:
            raise reply.error
        return reply.result

    async def _async_try(self, ask: Ask, fields: Mapping[str, Any], timeout_at: float) -> Reply:
        if unreachable := self._why_unreachable():
            raise unreachable
        deadline = self.clock.deadline(time.monotonic(), timeout_at - self._hass.loop.time())
        request = Request(f"{self._ids.getrandbits(64):016x}", ask, deadline=deadline, **fields)
        topic = self._topics.settings if ask is Ask.CHANGE else self._topics.request
        answered: asyncio.Future[Reply | BridgeFaultError] = self._hass.loop.create_future()
        self._pending[request.id] = answered
        try:
            # At QoS 0, because the client would send any other again when the broker is back.
            await mqtt.async_publish(self._hass, topic, request.to_payload())
            outcome = await answered
        except HomeAssistantError as error:
            raise BridgeFaultError(BridgeFault.BROKER_AWAY, self._topics) from error
        finally:
            del self._pending[request.id]
        if isinstance(outcome, BridgeFaultError):
            raise outcome
        return outcome

    def receive(self, _topic: str, payload: bytes) -> None:
        """Take a reply. It may be another client's."""
        reply = Reply.from_payload(payload)
        if (answered := self._pending.get(reply.id)) and not answered.done():
            self.clock.learn(reply, time.monotonic())
            answered.set_result(reply)

    def fail_all(self, error: BridgeFaultError) -> None:
        """End the wait for replies that can no longer come."""
        for answered in self._pending.values():
            if not answered.done():
                answered.set_result(error)
