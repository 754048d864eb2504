"""Sorts the messages that arrive, and passes the commands among them to their chips."""

import logging
from collections.abc import Mapping
from concurrent.futures import Future
from functools import partial

from paho.mqtt.client import MQTTMessage

from ti_led_core import CommandError
from ti_led_core.commands import quoted
from ti_led_core.remote import MessageError, Owner

from .. import bugs
from ..chips.chip import RunningChip
from ..chips.manager import Chips
from . import payloads
from .announcer import Announcer
from .backlog import Backlog
from .outbox import ECHOED_TOPIC_LENGTH, Outbox
from .requests import RequestHandler
from .topics import ONLINE, Topics

_LOGGER = logging.getLogger(__name__)

_FORMS = "<device>/set, <device>/<entity>/set or <device>/<entity>/set/<key>"


class Inbox:
    """paho's thread calls it with each message."""

    def __init__(self, topics: Topics, chips: Chips, outbox: Outbox, announcer: Announcer) -> None:
        self._topics = topics
        self._chips = chips
        self._outbox = outbox
        self._announcer = announcer
        self._requests = RequestHandler(topics, chips, outbox, announcer.announce)
        self._backlog = Backlog()
        # The write that each topic's latest command waits for.
        self._awaited: dict[str, Future[None]] = {}

    def receive(self, message: MQTTMessage) -> None:
        """Pass one message to whatever handles its topic."""
        topic, payload = message.topic, bytes(message.payload)
        match self._topics.levels(topic):
            case [device_id, "status", "owner"]:
                self._read_owner(device_id, payload)
            case _ if message.retain:
                # It is old, and only replayed by the broker.
                pass
            case _ if topic in self._topics.births:
                if payload == ONLINE.encode():
                    self._announcer.on_birth()
            case [device_id, "status", "request" | "settings" as kind]:
                if chip := self._chips.by_id.get(device_id):
                    is_change = kind == "settings"
                    job = partial(self._requests.handle, chip, payload, on_settings_topic=is_change)
                    self._backlog.run(device_id, job, slow=is_change)
            case [device_id, *_]:
                self._backlog.run(device_id, partial(self._command, topic, payload))

    def close(self) -> None:
        """Finish with the messages that have arrived."""
        self._backlog.close()

    def _command(self, topic: str, payload: bytes) -> None:
        """Carry out a message to a `set` or `get` topic, or say on `error` why not."""
        try:
            match self._topics.levels(topic):
                case [device_id, "set"]:
                    self._send(topic, self._chip(device_id), _by_entity(payload))
                case [device_id, entity_id, "set"]:
                    command = payloads.read_command(payload)
                    self._send(topic, self._chip(device_id), {entity_id: command})
                case [device_id, entity_id, "set", key]:
                    command = {key: payloads.read_command(payload)}
                    self._send(topic, self._chip(device_id), {entity_id: command})
                case [device_id, "status", "get"]:
                    self._outbox.publish_diagnostics(self._chip(device_id))
                case [device_id, entity_id, "get"]:
                    chip = self._chip(device_id)
                    # A `set` that came just before may still be queued.
                    chip.device.flush()
                    self._outbox.publish_states(chip, [chip.device.entity(entity_id).id])
                case _:
                    raise CommandError(f"this is not a topic for commands; use {_FORMS}")
        except CommandError as error:
            self._refuse(topic, error)
        except Exception as error:  # noqa: BLE001 - the sender is told
            bugs.report(error, "obeying a command")
            self._refuse(topic, bugs.as_fault(error, topic[:ECHOED_TOPIC_LENGTH]))

    def _chip(self, device_id: str) -> RunningChip:
        if not (chip := self._chips.by_id.get(device_id)):
            raise CommandError(f"there is no device {quoted(device_id)}")
        return chip

    def _send(self, topic: str, chip: RunningChip, commands: Mapping[str, object]) -> None:
        written = chip.send(commands, partial(self._refuse, topic))
        # One report a topic and write, or a flood at a slow bus would pile up callbacks.
        if self._awaited.get(topic) is not written:
            self._awaited[topic] = written
            written.add_done_callback(partial(self._report_failure, topic))

    def _report_failure(self, topic: str, written: Future[None]) -> None:
        with bugs.surviving("reporting a failed write"):
            if error := written.exception():
                self._refuse(topic, f"{error} The command takes effect when the chip is back.")

    def _refuse(self, topic: str, error: object) -> None:
        _LOGGER.debug("Refused a command on %r: %s", topic, error)
        self._outbox.publish_error(topic, error)

    def _read_owner(self, device_id: str, payload: bytes) -> None:
        if payload and device_id in self._chips.by_id:
            try:
                self._announcer.set_owner(device_id, Owner.from_payload(payload).owner)
            except MessageError as error:
                _LOGGER.debug("Ignored an owner for %s: %s", device_id, error)


def _by_entity(payload: bytes) -> Mapping[str, object]:
    commands = payloads.read_command(payload)
    if not isinstance(commands, Mapping) or not commands:
        raise CommandError('give JSON with a command for each entity, as in {"ch0": "ON"}')
    return commands
