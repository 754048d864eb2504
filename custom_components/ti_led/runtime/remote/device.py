"""An adopted chip under one set of settings: states from a cache, commands as requests."""

import asyncio
import math
import time
from collections.abc import Callable, Collection, Mapping, Sequence
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from typing import Any

from homeassistant.core import HomeAssistant

from ...const import DOMAIN, LOGGER
from ...lib.ti_led_core import (
    CommandError,
    DeviceSettings,
    Entity,
    HardwareError,
    Kind,
    LightState,
    Reading,
    TiLedError,
    Update,
)
from ...lib.ti_led_core.commands import SkippedEffects, check_command, quoted
from ...lib.ti_led_core.remote import (
    FORMAT,
    LEASE_S,
    MAX_EVENT_AGE_S,
    RENEW_S,
    Ask,
    Events,
    FrameMessage,
    RemoteError,
    States,
)
from ...lib.ti_led_core.settings import Caution, Place
from ..device import Problem
from ..place import home_place
from .connection import BridgeConnection
from .errors import BridgeFault, BridgeFaultError
from .picture import is_only_a_drawing

# Between requests for the states, while a bridge that says it is online does not answer.
_RETRY_S = 10
# Without a reply for this long, the bridge's clock is known too roughly to tell a late event.
_READ_CLOCK_S = 3600
# The channels of the longest chain.
_MAX_LISTED = 24 * 256
_UPDATE = "the bridge is too old for this command, so update the bridge"


class RemoteDevice:
    """A UsableDevice for the event loop. Only `picture` may be called from another thread."""

    def __init__(
        self,
        hass: HomeAssistant,
        connection: BridgeConnection,
        settings: DeviceSettings,
        revision: str,
        entry_id: str,
    ) -> None:
        self._hass = hass
        self._connection = connection
        self.settings = settings
        self.revision = revision
        self._entry_id = entry_id
        # It is set once the device is in use.
        self.listener: Callable[[Update], None] = lambda _: None
        self._states: dict[str, LightState | Reading] = {}
        # The number of the last message of states, or None while the cache may be stale.
        self._sequence: int | None = None
        self._times_filled = 0
        self._fetching: asyncio.Task[None] | None = None
        self._frame: Sequence[float] | None = None
        self._frames_asked_at = -math.inf
        self._spotlight_renewal: asyncio.TimerHandle | None = None
        self._clock_renewal: asyncio.TimerHandle | None = None
        self._closed = False
        self._skipped = SkippedEffects(
            partial(LOGGER.warning, "%s: %s", connection.topics.device_id)
        )
        self.cautions: tuple[Caution, ...] = ()
        self.problem = self._find_problem()

    @property
    def available(self) -> bool:
        return self.problem is None

    @property
    def place(self) -> Place:
        return self.settings.place.over(home_place(self._hass))

    def send_place(self) -> None:
        """Tell our own chip where Home Assistant is. A bridge that refuses has no use for it."""
        if self._connection.description.owner == self._entry_id:
            self._ask(Ask.PLACE, place=home_place(self._hass))

    def entity(self, entity_id: str) -> Entity:
        if (entity := self.settings.entities.get(entity_id)) is None:
            raise CommandError(
                f"{self._connection.topics.device_id} has no entity {quoted(entity_id)}"
            )
        return entity

    def light(self, light_id: str) -> LightState:
        state = self._states.get(light_id)
        return state if isinstance(state, LightState) else LightState()

    def reading(self, entity_id: str) -> Reading:
        state = self._states.get(entity_id)
        if not isinstance(state, Reading):
            return Reading()
        # The core's attributes are numbers. A text could be an `entity_picture` from anywhere.
        numbers = {key: value for key, value in state.attributes.items() if _is_numeric(value)}
        return Reading(state.value, numbers)

    def picture(self) -> bytes | None:
        picture = self._connection.picture
        return picture if picture and is_only_a_drawing(picture) else None

    def frame(self) -> Sequence[float] | None:
        now = self._hass.loop.time()
        if now - self._frames_asked_at > LEASE_S:
            self._frame = None
        if now - self._frames_asked_at >= RENEW_S and self.available:
            self._frames_asked_at = now
            self._ask(Ask.FRAMES)
        return self._frame

    def check(self, commands: Mapping[str, object]) -> None:
        for entity_id, command in commands.items():
            entity = self.entity(entity_id)
            try:
                self._skipped.note({entity_id: check_command(entity, command)})
            except CommandError as error:
                raise CommandError(f"{entity_id}: {error}") from None

    def send(self, commands: Mapping[str, object]) -> Future[None]:
        return self._ask(Ask.SEND, commands=commands)

    def spotlight(self, channels: Collection[int] | None, *, blink: bool = False) -> Future[None]:
        if self._spotlight_renewal:
            self._spotlight_renewal.cancel()
        if channels is not None and not self._closed:
            channels = list(channels)
            self._spotlight_renewal = self._hass.loop.call_later(
                RENEW_S, lambda: self.spotlight(channels, blink=blink)
            )
        return self._ask(Ask.SPOTLIGHT, channels=channels, blink=blink)

    def _ask(self, ask: Ask, **fields: Any) -> Future[None]:
        done = Future[None]()

        async def request() -> None:
            try:
                await self._connection.requests.async_ask(ask, **fields)
            except RemoteError as error:
                done.set_exception(self._reported(error))
            except CommandError as error:
                # This release's own check has passed it.
                is_older = self._connection.description.version < FORMAT
                done.set_exception(CommandError(f"{error}; {_UPDATE}") if is_older else error)
            except Exception as error:  # noqa: BLE001 - whoever waits gets it
                done.set_exception(error)
                if isinstance(error, BridgeFaultError) and error.fault is BridgeFault.NO_REPLY:
                    self._fetch_soon()
            else:
                done.set_result(None)
            finally:
                if not done.done():
                    done.set_exception(
                        BridgeFaultError(BridgeFault.CLOSED, self._connection.topics)
                    )

        self._hass.async_create_background_task(request(), f"{DOMAIN} {ask}")
        return done

    def _reported(self, error: TiLedError) -> BridgeFaultError:
        return BridgeFaultError(BridgeFault.REPORTED, self._connection.topics, detail=str(error))

    async def async_start(self) -> None:
        """Fill the cache if the bridge is there, so that a reload does not end unavailable."""
        if self._can_fetch:
            await self._async_fetch()
        self.refresh()
        if any(entity.kind is Kind.EVENT for entity in self.settings.entities.values()):
            self._read_clock_later()

    def _read_clock_later(self) -> None:
        def read() -> None:
            self._fetch_soon()
            self._read_clock_later()

        if not self._closed:
            self._clock_renewal = self._hass.loop.call_later(_READ_CLOCK_S, read)

    def take_over(self, old: "RemoteDevice") -> None:
        """Close the device of the previous settings, and keep an open card's picture."""
        old.close()
        self._skipped = old._skipped  # noqa: SLF001
        if old.settings.layout.full_steps == self.settings.layout.full_steps:
            self._frame, self._frames_asked_at = old._frame, old._frames_asked_at  # noqa: SLF001

    def close(self) -> None:
        """Stop asking. The bridge's leases run out by themselves."""
        self._closed = True
        for pending in (self._fetching, self._spotlight_renewal, self._clock_renewal):
            if pending:
                pending.cancel()

    def take_states(self, states: States) -> None:
        """Cache states, and ask for all of them if some were missed."""
        if states.revision != self.revision:
            # A device for that revision will take over, unless its settings cannot be read.
            if self._connection.unreadable:
                self.invalidate()
            return
        read = states.read(self.settings)
        changed = frozenset(key for key, state in read.items() if state != self._states.get(key))
        self._states |= read
        if states.complete:
            self._times_filled += 1
        if states.complete or self._sequence == states.sequence - 1:
            self._sequence = states.sequence
        else:
            self._fetch_soon()
        self.refresh(changed)

    def take_events(self, events: Events) -> None:
        """Pass on the buttons' events, unless they were held up on their way."""
        if self._connection.requests.clock.age_of(events, time.monotonic()) <= MAX_EVENT_AGE_S:
            self.listener(Update(frozenset(), False, False, tuple(events.events)))
        else:
            # Should the estimate of the bridge's clock be at fault, the reply puts it right.
            self._fetch_soon()

    def take_frame(self, frame: FrameMessage) -> None:
        """Keep a frame, if it is one of this chip."""
        if len(frame.data) == len(self.settings.layout.full_steps):
            self._frame = frame.levels

    def invalidate(self) -> None:
        """Be unavailable until the bridge has sent all its states again."""
        self._sequence = None
        self.refresh()

    def refresh(self, changed: frozenset[str] = frozenset()) -> None:
        """Work out whether the chip can be used, and tell the listener what is new."""
        if self._closed:
            return
        if not self._can_fetch:
            self._sequence, self._frames_asked_at = None, -math.inf
            if self._fetching:
                self._fetching.cancel()
                self._fetching = None
        elif self._sequence is None:
            self._fetch_soon()
        before = (_comparable(self.problem), self.cautions)
        self.problem = self._find_problem()
        if condition := self._connection.condition:
            # A bridge lacks the location only for the moment until it has been sent ours.
            ignored_key = "no_location" if self.place.location else None
            self.cautions = tuple(
                caution for caution in condition.cautions if caution.key != ignored_key
            )
        availability = before != (_comparable(self.problem), self.cautions)
        if changed or availability:
            self.listener(Update(changed, availability, needs_saving=False))

    @property
    def _can_fetch(self) -> bool:
        return self._connection.condition is not None and not self._connection.why_unreachable()

    def _fetch_soon(self) -> None:
        async def fetch_until_answered() -> None:
            while not await self._async_fetch():
                self.invalidate()
                await asyncio.sleep(_RETRY_S)

        if not self._closed and self._can_fetch and (not self._fetching or self._fetching.done()):
            self._fetching = self._hass.async_create_background_task(
                fetch_until_answered(), f"{DOMAIN} states", eager_start=False
            )

    async def _async_fetch(self) -> bool:
        """Return whether all the states came. On a busy event loop their reply can time out."""
        before = self._times_filled
        with suppress(BridgeFaultError, TiLedError):
            await self._connection.requests.async_ask(Ask.STATES)
        return self._times_filled > before

    def _find_problem(self) -> HardwareError | BridgeFaultError | None:
        connection, owner = self._connection, self._connection.description.owner
        unreachable, condition = connection.why_unreachable(), connection.condition
        if unreachable and connection.payload != b"":
            return unreachable
        if owner not in (None, self._entry_id):
            return BridgeFaultError(BridgeFault.TAKEN_OVER, connection.topics)
        # A bridge sends changes of state only for a chip that it knows to have an owner.
        if self._sequence is None or not owner or not condition:
            return self._why_silent()
        if isinstance(problem := condition.problem, HardwareError):
            return problem
        if problem:
            return self._reported(problem)
        return None if condition.available else self._why_silent()

    def _why_silent(self) -> BridgeFaultError:
        connection = self._connection
        if unreadable := connection.why_unreadable():
            return unreadable
        fault = BridgeFault.NO_REPLY if connection.payload else BridgeFault.NOT_DESCRIBED
        return BridgeFaultError(fault, connection.topics)


def _is_numeric(value: object) -> bool:
    items = value if isinstance(value, list) else [value]
    return len(items) <= _MAX_LISTED and all(isinstance(item, int | float) for item in items)


def _comparable(problem: Problem | None) -> object:
    return problem and (problem.fault, problem.details)
