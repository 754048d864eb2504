"""The bridge's presence on one broker: greeting it, listening, and keeping its topics true."""

import logging
import threading
from collections.abc import Iterable

from paho.mqtt.client import MQTTMessage

from ti_led_core import Update
from ti_led_core.remote import MessageError, Owner

from .. import bugs
from ..chips import Chips
from ..chips.chip import Chip
from ..config import Config
from ..storage.owners import Owners
from .claim import Claim
from .connection import Connection
from .inbox import Inbox
from .leftovers import Leftovers
from .limits import PacketLimit
from .outbox import Outbox
from .requests import Requests
from .rights import Rights
from .session import Session
from .topics import OFFLINE, ONLINE, Topics

_LOGGER = logging.getLogger(__name__)

# Clearing leftovers waits this long, in which a live bridge with the same ID would reconnect.
_RIVAL_S = 3
RIGHTS_INTERVAL_S = 60


class Uplink:
    """Passes what arrives to the chips, and their states to the broker."""

    def __init__(self, config: Config, chips: Chips) -> None:
        topics = self._topics = Topics.of_config(config)
        self._chips = chips
        self._owners = Owners(config.state_file, config.bridge_id)
        self._connection = Connection(config.broker, topics, self._serve, self._receive)
        self._outbox = Outbox(topics, self._owners, self._connection)
        self._outbox.remote_settings = config.remote_settings
        self._inbox = Inbox(topics, chips, self._outbox)
        self._requests = Requests(topics, chips, self._outbox, self._republish)
        self._claim = Claim(topics)
        self._rights = Rights(topics, config.broker.username)
        self._packet_limit = PacketLimit(config.broker, topics.node)
        # Held over announcing and clearing. An announcement that slipped out after the clearing
        # for an adoption would give Home Assistant a second set of entities for good.
        self._announcing = threading.RLock()
        self._leftovers = Leftovers(
            topics, self._current_topics, config.state_file, self._announcing
        )
        self._session: Session | None = None
        # What the broker's thread has to catch up on.
        self._untidy = threading.Event()
        self._outdated = threading.Event()

    def start(self) -> None:
        """Look for the broker, in the background."""
        self._owners.saver.start()
        self._connection.start()

    def stop(self) -> None:
        """Say `offline`, and disconnect."""
        topics = self._topics
        statuses = [*(topics.of(it, "status") for it in self._chips.by_id), topics.of("status")]
        self._connection.stop({topics.claim: "", **dict.fromkeys(statuses, OFFLINE)})
        self._owners.saver.close()

    def reloaded(self, config: Config) -> None:
        """Tell the broker of chips that may have come, gone or changed."""
        self._outbox.remote_settings = config.remote_settings
        self._wake(self._outdated)

    def heard(self, chip: Chip, update: Update) -> None:
        """Publish what a chip's worker has changed."""
        try:
            if self._session:
                self._outbox.publish_states(chip, update.entities, status=update.availability)
        except Exception as error:  # noqa: BLE001 - all is then published afresh
            self._recover(error, "publishing a state")

    def trimmed(self, chip: Chip) -> None:
        """Publish the trims that a chip has stored, so that its owner has a copy."""
        with self._announcing:
            if self._session and self._chips.by_id.get(chip.id) is chip:
                self._outbox.publish_description(chip)

    def _recover(self, error: Exception, doing: str) -> None:
        bugs.report(error, doing)
        self._wake(self._outdated)

    def _wake(self, reason: threading.Event) -> None:
        reason.set()
        if session := self._session:
            session.wake()

    def _current_topics(self) -> set[str]:
        return self._outbox.retained_topics(self._chips.by_id.values())

    def _serve(self, session: Session) -> None:
        """Greet the broker, and look after the session. Return only to give up the broker."""
        self._session = None
        self._packet_limit.review()
        session.allows = self._packet_limit.allows
        self._outdated.clear()
        with session.watching([self._topics.claim], self._claim.read):
            refused = self._subscribe(session)
        if self._claim.lost:
            _LOGGER.error(
                "Another bridge already has the ID %s, so this one leaves the broker to it. Give "
                "this one a bridge.id of its own, and restart it. Its lights stay as they are.",
                self._topics.bridge_id,
            )
            session.leave({})
            return
        note = self._claim.renew()
        self._rights.check_hearing(session, note, next(iter(self._chips.by_id)))
        self._leftovers.begin(session)
        self._session = session
        self._announce_all()
        self._check_rights(session, note, refused)
        if not self._claim.undisputed:
            session.wait(_RIVAL_S, self._outdated.is_set)
        searched = False
        while True:
            if self._outdated.is_set():
                self._outdated.clear()
                refused = self._subscribe(session)
                self._announce_all()
            elif not searched:
                self._leftovers.search()
                searched = True
            else:
                patience_s = min(RIGHTS_INTERVAL_S, self._leftovers.due_in_s)
                session.wait(patience_s, lambda: self._untidy.is_set() or self._outdated.is_set())
                self._untidy.clear()
                if self._outdated.is_set():
                    continue
                self._leftovers.clear_states()
            refused = refused and self._subscribe(session)
            self._check_rights(session, note, refused)

    def _subscribe(self, session: Session) -> list[str]:
        """Return the filters that are refused. By then the retained owners have been read."""
        topics = self._topics
        # At QoS 0 a broker keeps no request to deliver again.
        refused = session.subscribe(topics.from_the_integration)
        # What is retained for a subscription comes before the answer to the next one.
        commands = [*topics.commands(self._chips.by_id), *topics.births]
        return [*session.subscribe(commands, qos=1), *refused]

    def _check_rights(self, session: Session, note: str, refused: list[str]) -> None:
        """Probe the broker. An echo also shows that it has all that was sent before."""
        before = (self._rights.lacking, self._rights.deaf)
        chip = next(iter(self._chips.by_id.values()))

        def describe() -> None:
            with self._announcing:
                if self._chips.by_id.get(chip.id) is chip:
                    description = self._outbox.describe(chip)
                    session.publish(description.topics.description, description.to_payload())

        cleared = self._leftovers.cleared()
        self._rights.check(session, note, chip.id, describe, refused)
        self._leftovers.save(surely_cleared=set() if self._rights.lacking else cleared)
        if (before[0] and not self._rights.lacking) or before[1] != self._rights.deaf:
            self._leftovers.begin(session)
            self._announce_all()

    def _announce(self, chips: Iterable[Chip]) -> None:
        with self._announcing:
            self._leftovers.clear_announcements()
            for chip in chips:
                self._outbox.announce(chip)

    def _announce_all(self) -> None:
        with self._announcing:
            self._announce(self._chips.by_id.values())
            word = OFFLINE if self._rights.deaf else ONLINE
            self._connection.publish(self._topics.of("status"), word)

    def _republish(self, chip: Chip) -> None:
        """Announce a chip's new owner or settings. Without a session, the next greeting does."""
        if self._session:
            try:
                self._announce([chip])
            except Exception:
                self._wake(self._outdated)
                raise
            self._wake(self._untidy)

    def _receive(self, message: MQTTMessage) -> None:
        try:
            if not self._claim.lost:
                self._dispatch(message.topic, bytes(message.payload), retained=message.retain)
        except Exception as error:  # noqa: BLE001 - all is then published afresh
            self._recover(error, "handling a message")

    def _dispatch(self, topic: str, payload: bytes, *, retained: bool) -> None:
        if topic in self._topics.births:
            if payload == ONLINE.encode() and not retained and self._session:
                self._announce_all()
            return
        match self._topics.levels(topic):
            case [device_id, "status", "owner"]:
                self._take_owner(device_id, payload)
            case _ if retained or not self._topics.is_for_commands(topic):
                # What is retained is old, and only replayed by the broker.
                pass
            case [device_id, "status", "request" | "settings" as kind]:
                if chip := self._chips.by_id.get(device_id):
                    self._requests.obey(chip, payload, on_settings_topic=kind == "settings")
            case _:
                self._rights.note_command()
                self._inbox.obey(topic, payload)

    def _take_owner(self, device_id: str, payload: bytes) -> None:
        if not (payload and (chip := self._chips.by_id.get(device_id))):
            return
        try:
            owner = Owner.from_payload(payload).owner
        except MessageError as error:
            _LOGGER.debug("Ignored an owner for %s: %s", device_id, error)
            return
        with self._announcing:
            if owner != self._owners.of(device_id):
                news = "is adopted by the integration" if owner else "is back with MQTT discovery"
                _LOGGER.info("%s %s", device_id, news)
                if owner:
                    self._leftovers.suspect(self._current_topics())
                self._owners.set(device_id, owner)
                self._republish(chip)
