"""Gathers the commands of one service call or scene, so that they reach the chip in one write."""

import asyncio

from homeassistant.exceptions import HomeAssistantError

from ..const import LOGGER
from ..lib.ti_led_core import CommandError, Fault, HardwareError
from .device import UsableDevice

# A call reaches its entities over several turns of the loop, more so through a light group.
_QUIET_TURNS = 3


class Batcher:
    """Sends what has gathered once the event loop stops adding to it."""

    def __init__(self, loop: asyncio.AbstractEventLoop, device: UsableDevice) -> None:
        self._loop = loop
        self._device = device
        self._commands: dict[str, object] = {}
        self._waiters: list[asyncio.Future[None]] = []
        self._turns_left = 0

    def add(self, entity_id: str, command: object) -> asyncio.Future[None]:
        """Queue a command, or raise CommandError. The future is as `Device.send` returns it."""
        self._device.check({entity_id: command})
        if entity_id in self._commands:
            self.flush()
        if not self._turns_left:
            self._loop.call_soon(self._turn)
        self._turns_left = _QUIET_TURNS
        self._commands[entity_id] = command
        self._waiters.append(self._loop.create_future())
        return self._waiters[-1]

    def _turn(self) -> None:
        self._turns_left -= 1
        if self._turns_left:
            self._loop.call_soon(self._turn)
        else:
            self.flush()

    def flush(self) -> None:
        """Send what has gathered now."""
        if not self._waiters:
            return
        commands, waiters = self._commands, self._waiters
        self._commands, self._waiters = {}, []
        try:
            written = self._device.send(commands)
        except Exception as error:  # noqa: BLE001 - or else every call would wait for ever
            self._release(waiters, error)
        else:
            written.add_done_callback(
                lambda _: self._loop.call_soon_threadsafe(
                    self._release, waiters, written.exception()
                )
            )

    def _release(self, waiters: list[asyncio.Future[None]], error: BaseException | None) -> None:
        if error and not isinstance(error, CommandError | HardwareError | HomeAssistantError):
            where = self._device.settings.connection
            LOGGER.error("Internal error at %s", where, exc_info=error)
            error = HardwareError(Fault.INTERNAL, where=where, error=type(error).__name__)
        for waiter in waiters:
            if waiter.cancelled():
                continue
            if error:
                waiter.set_exception(error)
            else:
                waiter.set_result(None)
