"""Keeps the broker up to date with which chips there are, and who owns them."""

import logging
import math
import threading
import time
from collections.abc import Iterable

from .. import bugs
from ..chips.chip import RunningChip
from ..chips.manager import Chips
from ..config import Config
from ..storage.owners import OwnerStore
from ..storage.topic_list import TopicList
from . import discovery, payloads, reasons
from .connection import Connection, NoAnswerError
from .outbox import Outbox
from .stale_topics import StaleTopics
from .topics import OFFLINE, ONLINE, Topics

_LOGGER = logging.getLogger(__name__)

_RETRY_S = 1
_RETRY_DENIED_S = 60
# Owners that come this soon after another share one write, which spares an SD card.
_GATHER_OWNERS_S = 0.5


class Announcer:
    """It works on a thread of its own, so that no command waits for thousands of announcements."""

    def __init__(
        self,
        config: Config,
        chips: Chips,
        owners: OwnerStore,
        connection: Connection,
        outbox: Outbox,
    ) -> None:
        self._topics = Topics.of_config(config)
        self._broker = config.broker
        self._chips = chips
        self._owners = owners
        self._connection = connection
        self._outbox = outbox
        self._listed = TopicList(config.state_file, config.bridge_id)
        self._stale = StaleTopics(self._topics, self._listed, connection)
        # Held over announcing and clearing. An announcement that slipped out after the clearing
        # for an adoption would give Home Assistant a second set of entities for good.
        self._lock = threading.Lock()
        # The latest owner that the broker has sent for each chip, until it is applied.
        self._new_owners: dict[str, str | None] = {}
        # Nothing is announced on a new connection before the broker's owners have been read.
        self._owners_read = False
        self._denied: list[str] = []
        self._retry_denied_at = math.inf
        # The announcements whose entities are to be unloaded once more.
        self._to_repeat: set[str] = set()
        self._outdated = False
        self._wake = threading.Event()
        self._stopping = threading.Event()

    def start(self) -> None:
        """Start the thread."""
        self._listed.saver.start()
        threading.Thread(target=self._work, name="announcer", daemon=True).start()

    def stop(self) -> None:
        """End the thread. It writes no file after this."""
        with self._lock:
            self._stopping.set()
        self._wake.set()
        self._listed.saver.close()

    def on_connect(self) -> None:
        """Start afresh, since the broker may have forgotten everything."""
        self._owners_read = False
        self.refresh()

    def on_birth(self) -> None:
        """Repeat what Home Assistant may have missed while it was away."""
        self._to_repeat.update(self._listed.unconfirmed)
        self.refresh()

    def refresh(self) -> None:
        """Subscribe and publish everything again, soon."""
        self._outdated = True
        self._wake.set()

    def set_owner(self, device_id: str, owner: str | None) -> None:
        """Give a chip an owner, or none, soon."""
        self._new_owners[device_id] = owner
        self._wake.set()

    def announce(self, chip: RunningChip) -> None:
        """Publish a chip's new settings now."""
        try:
            with self._lock:
                if self._owners_read:
                    self._announce([chip])
        except Exception:
            self.refresh()
            raise
        self._wake.set()

    def describe(self, chip: RunningChip) -> None:
        """Publish the trims that a chip has stored, so that its owner has a copy."""
        with self._lock:
            if self._may_announce(chip):
                self._outbox.publish_description(chip)

    def _may_announce(self, chip: RunningChip) -> bool:
        """Return False once a reconnection or a reload has overtaken the caller."""
        return self._owners_read and self._chips.by_id.get(chip.id) is chip

    def _work(self) -> None:
        while not self._stopping.is_set():
            due = min(self._retry_denied_at, self._stale.due)
            waits_for_time = self._connection.connected and due < math.inf
            self._wake.wait(due - time.monotonic() if waits_for_time else None)
            self._wake.clear()
            try:
                if self._connection.connected:
                    self._do_what_is_due()
            except NoAnswerError:
                self.refresh()
            except Exception as error:  # noqa: BLE001 - all is then published afresh
                bugs.report(error, "announcing")
                self.refresh()
                self._stopping.wait(_RETRY_S)

    def _do_what_is_due(self) -> None:
        if self._outdated or time.monotonic() >= self._retry_denied_at:
            self._outdated = False
            self._announce_all()
        with self._lock:
            changed = self._owners_read and self._apply_owners()
            if changed:
                self._announce(changed)
        if changed:
            self._stopping.wait(_GATHER_OWNERS_S)
        if time.monotonic() >= self._stale.due:
            self._clear_states()

    def _announce_all(self) -> None:
        topics, connection = self._topics, self._connection
        # A chip that a reload adds from here on waits for the next round, which reads its owner.
        device_ids = set(self._chips.by_id)
        commands = topics.commands(device_ids)
        # At QoS 0 a broker keeps no request to deliver again.
        denied = connection.subscribe(topics.from_the_integration, qos=0)
        # The retained owners come before the answer to this next subscription.
        denied += connection.subscribe([*commands, *topics.births], qos=1)
        self._note_denied(denied + self._denied_writes())
        with self._lock:
            self._apply_owners()
            self._owners_read = True
            self._stale.start_over()
            self._announce(chip for chip in self._chips.by_id.values() if chip.id in device_ids)
            if self._owners_read:
                status = OFFLINE if set(commands) <= set(denied) else ONLINE
                connection.publish(topics.status, status)

    def _denied_writes(self) -> list[str]:
        checks = (self._topics.check, self._topics.discovery_check)
        return [topic for topic in checks if not self._connection.may_publish(topic)]

    def _note_denied(self, denied: list[str]) -> None:
        if denied and denied != self._denied:
            reason = reasons.denied(self._topics.rights_for(denied), self._broker)
            _LOGGER.error("The broker at %s %s.", self._broker.address, reason)
        elif self._denied and not denied:
            _LOGGER.info("The broker now gives the bridge the rights that it needs")
        self._denied = denied
        # A broker's rules can be mended without dropping its clients.
        self._retry_denied_at = time.monotonic() + _RETRY_DENIED_S if denied else math.inf

    def _apply_owners(self) -> list[RunningChip]:
        """Store the new owners, and return the chips that they change."""
        changed = []
        for device_id in list(self._new_owners):
            owner, chip = self._new_owners.pop(device_id), self._chips.by_id.get(device_id)
            if chip and owner != self._owners.of(device_id) and not self._stopping.is_set():
                news = "is adopted by the integration" if owner else "is back with MQTT discovery"
                _LOGGER.info("%s %s", device_id, news)
                # After a lost state folder, the list lacks the announcements that must now go.
                self._listed.add(self._current_topics())
                self._owners.set(device_id, owner)
                changed.append(chip)
        return changed

    def _announce(self, chips: Iterable[RunningChip]) -> None:
        if not self._stopping.is_set():
            self._stale.clear_announcements(self._current_topics())
            for chip in filter(self._may_announce, chips):
                if self._connection.connected and not self._owners.of(chip.id):
                    self._unload_changed_uses(chip)
                self._outbox.announce(chip)

    def _unload_changed_uses(self, chip: RunningChip) -> None:
        """Home Assistant reads an entity's category only as it loads it, and not from an update.

        Nothing says whether it heard us, so each change is repeated once, after its next birth.
        """
        topics, changed, repeated = self._topics.chip(chip.id), set(), set()
        for entity in discovery.entities_with_use(chip.setup):
            topic = topics.announcement(entity)
            if bool(entity.category) != (topic in self._listed.indicators):
                changed.add(topic)
            elif topic in self._to_repeat:
                repeated.add(topic)
            else:
                continue
            self._to_repeat.discard(topic)
            self._connection.publish(topic, discovery.UNLOAD, retain=False)
        if changed or repeated:
            self._listed.note_unloaded(changed, repeated)

    def _clear_states(self) -> None:
        with self._lock:
            cleared = self._stale.clear_states(self._current_topics())
        if denied := self._denied_writes():
            self._note_denied(self._denied or denied)
        with self._lock:
            if self._owners_read and not (self._denied or self._stopping.is_set()):
                self._stale.confirm(cleared)

    def _current_topics(self) -> set[str]:
        current = {self._topics.status}
        for chip in self._chips.by_id.values():
            topics, adopted = self._topics.chip(chip.id), bool(self._owners.of(chip.id))
            current.update(payloads.retained_topics(topics, chip.setup, adopted=adopted))
        return current
