"""Answers the integration's requests: each once, and none after its sender has given up."""

import logging
import time
from collections import OrderedDict
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from functools import partial

from ti_led_core import TiLedError, __version__
from ti_led_core.remote import FORMAT, Ask, MessageError, Reason, RemoteError, Reply, Request

from .. import bugs
from ..chips.chip import RunningChip
from ..chips.manager import Chips
from .outbox import Outbox
from .topics import Topics

_LOGGER = logging.getLogger(__name__)

# Far more than a sender has under way within one deadline.
_REMEMBERED_IDS = 4096
_LOCKED = (
    "The bridge takes no settings from Home Assistant. Add `remote_settings: true` under `bridge:` "
    "in its configuration file, and reload it."
)
_OUTDATED = (
    f"The integration is too old for this bridge, which has version {__version__}. "
    "Update TI LED Drivers in Home Assistant."
)

Result = Mapping[str, object]


def _diagnostics(chip: RunningChip) -> Result:
    state = dict(chip.device.snapshot())
    if (place := state.get("place")) and place["location"]:
        # Any client of the broker may ask.
        state["place"] = {**place, "location": "**REDACTED**"}
    overlay = list(map(str, chip.setup.stored.changes))
    return {"state": state, "overlay": overlay, **chip.diagnostics()}


class RequestHandler:
    """A reply that waits for a write to the bus is sent from the chip's worker thread."""

    def __init__(
        self, topics: Topics, chips: Chips, outbox: Outbox, on_change: Callable[[RunningChip], None]
    ) -> None:
        self._topics = topics
        self._chips = chips
        self._outbox = outbox
        self._on_change = on_change
        self._seen: OrderedDict[tuple[str, str], None] = OrderedDict()
        # The chips whose last request came from an integration that cannot read them.
        self._outdated: set[str] = set()

    def handle(self, chip: RunningChip, payload: bytes, *, on_settings_topic: bool) -> None:
        """Carry out one message and reply, unless it has no ID to reply to."""
        try:
            request = Request.from_payload(payload)
        except Exception as error:  # noqa: BLE001 - the sender is told
            if request_id := Request.id_in(payload):
                self._fail(chip, request_id, error)
            return
        if self._is_repeated(chip, request):
            return
        self._note_version(chip, request)
        try:
            if (request.ask is Ask.CHANGE) != on_settings_topic:
                raise MessageError("changes of settings, and nothing else, go to status/settings")
            outcome = self._change(chip, request) if on_settings_topic else self._do(chip, request)
            if isinstance(outcome, Future):
                outcome.add_done_callback(partial(self._written, chip, request.id))
            else:
                self._reply(chip, request.id, result=outcome)
        except Exception as error:  # noqa: BLE001 - the sender is told
            self._fail(chip, request.id, error)

    def _is_repeated(self, chip: RunningChip, request: Request) -> bool:
        if (key := (chip.id, request.id)) in self._seen:
            return True
        self._seen[key] = None
        if len(self._seen) > _REMEMBERED_IDS:
            self._seen.popitem(last=False)
        return False

    def _note_version(self, chip: RunningChip, request: Request) -> None:
        if request.version >= FORMAT:
            self._outdated.discard(chip.id)
        elif chip.id not in self._outdated:
            self._outdated.add(chip.id)
            _LOGGER.warning("%s is unavailable in Home Assistant. %s", chip.id, _OUTDATED)

    def _check_deadline(self, request: Request) -> None:
        if not (request.deadline and request.deadline.is_open(self._outbox.run, time.monotonic())):
            raise RemoteError(Reason.LATE, "The request came too late, and was not obeyed.")

    def _do(self, chip: RunningChip, request: Request) -> Future[None] | Result | None:
        # The wait for the lock, during a reload, counts against the deadline.
        with chip.lock:
            if request.ask.needs_deadline:
                self._check_deadline(request)
            match request.ask:
                case Ask.SEND:
                    topic = self._topics.chip(chip.id).request
                    return chip.send(request.commands, partial(self._outbox.publish_error, topic))
                case Ask.SPOTLIGHT:
                    return chip.leases.renew_spotlight(request.channels, blink=request.blink)
                case Ask.FRAMES:
                    chip.leases.renew_frames(partial(self._outbox.publish_frame, chip))
                case Ask.STATES:
                    self._outbox.publish_all_states(chip)
                case Ask.PLACE if request.place:
                    chip.set_place(request.place)
                case Ask.DIAGNOSTICS:
                    return _diagnostics(chip)
        return None

    def _change(self, chip: RunningChip, request: Request) -> Result:
        if request.version < FORMAT:
            raise RemoteError(Reason.UNSUPPORTED, _OUTDATED)

        def confirm() -> None:
            description = self._outbox.describe(chip)
            only_trims = all(change.is_trim for change in request.changes)
            if not (description.remote_settings or only_trims):
                raise RemoteError(Reason.LOCKED, _LOCKED)
            self._check_deadline(request)
            if request.revision != description.revision:
                message = "The chip's settings have changed in the meantime. Start again."
                raise RemoteError(Reason.CONFLICT, message)

        self._chips.change(chip, request.changes, confirm, as_is=request.as_is)
        self._on_change(chip)
        return {"revision": self._outbox.describe(chip).revision}

    def _written(self, chip: RunningChip, request_id: str, written: Future[None]) -> None:
        try:
            error = written.exception()
            self._reply(chip, request_id, error if isinstance(error, TiLedError) else None)
        except Exception as error:  # noqa: BLE001 - the sender is told
            self._fail(chip, request_id, error)

    def _fail(self, chip: RunningChip, request_id: str, error: Exception) -> None:
        if isinstance(error, MessageError):
            error = RemoteError(Reason.UNSUPPORTED, f"The bridge cannot read the request: {error}.")
        elif not isinstance(error, TiLedError):
            bugs.report(error, "answering a request")
            error = bugs.as_fault(error, chip.device.settings.connection)
        _LOGGER.debug("Refused a request for %s: %s", chip.id, error)
        self._reply(chip, request_id, error)

    def _reply(
        self,
        chip: RunningChip,
        request_id: str,
        error: TiLedError | None = None,
        result: Result | None = None,
    ) -> None:
        reply = Reply(request_id, self._outbox.run, time.monotonic(), error, result or {})
        self._outbox.publish_reply(chip, reply)
