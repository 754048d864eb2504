"""Publishes the chips' descriptions, announcements and states."""

import json
import secrets
import threading
import time
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from ti_led_core import ButtonEvent, __version__
from ti_led_core.remote import Condition, Description, Events, FrameMessage, Reply, States
from ti_led_core.setups import SetUp

from ..chips.chip import RunningChip
from ..storage.owners import OwnerStore
from . import discovery, payloads
from .connection import Connection
from .topics import OFFLINE, ONLINE, Topics

ECHOED_TOPIC_LENGTH = 400


class Outbox:
    """All that the bridge says about its chips. Any thread may call it."""

    def __init__(self, topics: Topics, owners: OwnerStore, connection: Connection) -> None:
        self._topics = topics
        self._owners = owners
        self._connection = connection
        # What the descriptions say of `bridge.remote_settings`.
        self.remote_settings = False
        # Names this run of the monotonic clock, on which deadlines and events are timed.
        self.run = secrets.token_hex(8)
        # Held from reading a state to publishing it, so that an older one never lands last.
        self._publishing = threading.Lock()
        self._sequences: Counter[str] = Counter()
        self._described: dict[str, tuple[SetUp, Description]] = {}

    def describe(self, chip: RunningChip) -> Description:
        """Return a chip's description as it is now."""
        setup, known = chip.setup, self._described.get(chip.id)
        if not known or known[0] is not setup:
            new = Description.of(
                self._topics.chip(chip.id), __version__, setup.stored, chip.history
            )
            known = self._described[chip.id] = (setup, new)
        owner = self._owners.of(chip.id)
        return replace(known[1], remote_settings=self.remote_settings, owner=owner)

    def announce(self, chip: RunningChip) -> None:
        """Publish all there is to say of a chip. Once it is adopted, MQTT discovery gets none."""
        description, settings = self.describe(chip), chip.device.settings
        topics, entities = description.topics, settings.entities
        if not description.owner:
            for entity in entities.values():
                payload = discovery.announcement(topics, settings, entity)
                self._connection.publish(topics.announcement(entity), payload)
            for entity in chip.setup.dormant_entities.values():
                payload = discovery.announcement(topics, settings, entity, dormant=True)
                self._connection.publish(topics.announcement(entity), payload)
        self._connection.publish(topics.description, description.to_payload())
        self.publish_states(chip, entities, status=True, complete=True)

    def publish_description(self, chip: RunningChip) -> None:
        """Publish a description that has the same entities as the last."""
        description = self.describe(chip)
        self._connection.publish(description.topics.description, description.to_payload())

    def publish_states(
        self,
        chip: RunningChip,
        entity_ids: Collection[str],
        *,
        status: bool = False,
        complete: bool = False,
    ) -> None:
        """Publish some entities' states, and if so asked whether the chip can be reached."""
        if not self._connection.connected:
            return
        with self._publishing:
            device, topics = chip.device, self._topics.chip(chip.id)
            # The settings may have changed since these IDs were taken.
            known = [key for key in entity_ids if key in device.settings.entities]
            if self._owners.of(chip.id):
                self._publish_together(chip, known, complete=complete)
            for entity in map(device.entity, known):
                for levels, payload in payloads.states(device, entity):
                    self._connection.publish(topics.of(*levels), payload)
            if status:
                condition = Condition(device.available, device.problem, device.cautions)
                self._connection.publish(topics.condition, condition.to_payload())
                self._connection.publish(topics.status, ONLINE if condition.available else OFFLINE)

    def publish_all_states(self, chip: RunningChip) -> None:
        """Publish every state in one message, for the integration."""
        with self._publishing:
            self._publish_together(chip, chip.device.settings.entities, complete=True)

    def _publish_together(
        self, chip: RunningChip, entity_ids: Iterable[str], *, complete: bool
    ) -> None:
        if (states := States.collect(chip.device, entity_ids)) or complete:
            description = self.describe(chip)
            self._sequences[chip.id] += 1
            message = States(description.revision, self._sequences[chip.id], complete, states)
            self._connection.publish(description.topics.states, message.to_payload(), retain=False)

    def publish_events(self, chip: RunningChip, events: Sequence[ButtonEvent]) -> None:
        """Tell what a chip's buttons have just done."""
        # Home Assistant would keep the last event, and show it as new when the chip is back.
        if not events or not chip.device.available:
            return
        topics = self._topics.chip(chip.id)
        messages: list[tuple[str, str | bytes]] = [
            (topics.of(event.entity_id, payloads.EVENT), payloads.event(event)) for event in events
        ]
        if self._owners.of(chip.id):
            together = Events(self.run, time.monotonic(), events)
            messages.insert(0, (topics.events, together.to_payload()))
        self._connection.publish_promptly(messages)

    def publish_reply(self, chip: RunningChip, reply: Reply) -> None:
        """Answer a request."""
        self._connection.publish(self._topics.chip(chip.id).reply, reply.to_payload(), retain=False)

    def publish_frame(self, chip: RunningChip, frame: FrameMessage) -> None:
        """Show an open card what the LEDs emit."""
        self._connection.publish(self._topics.chip(chip.id).frame, frame.to_payload(), retain=False)

    def publish_diagnostics(self, chip: RunningChip) -> None:
        """Answer a message to `status/get`."""
        topic = self._topics.of(chip.id, "status", "diagnostics")
        self._connection.publish(topic, json.dumps(chip.diagnostics()), retain=False)

    def publish_error(self, topic: str, error: object) -> None:
        """Tell of a command on a topic that failed, whole or in part."""
        report = {"topic": topic[:ECHOED_TOPIC_LENGTH], "error": str(error)}
        self._connection.publish(self._topics.of("error"), json.dumps(report), retain=False)
