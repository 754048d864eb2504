"""Tells bridges that an entry has given up their chip, however long either is away."""

from functools import partial
from typing import TypedDict

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.exceptions import UnsupportedStorageVersionError
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.storage import Store

from ...const import DOMAIN, LOGGER
from ...lib.ti_led_core.remote import ChipTopics, Description, Owner
from .broker import Handler, Subscriptions, async_retain_owner

_VERSION = 1


class _HandBack(TypedDict):
    entry_id: str
    description_topic: str


class HandBacks:
    """Stores each hand-back until neither the bridge nor the broker names the deleted entry."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._store = Store[dict[str, _HandBack]](hass, _VERSION, f"{DOMAIN}.hand_backs")
        # Both by the chip's unique ID. A chip's watches are by their topics.
        self._pending: dict[str, _HandBack] = {}
        self._watches: dict[str, dict[str, Subscriptions]] = {}
        # The deleted entries whose chips have been told since Home Assistant started.
        self._released: set[str] = set()

    async def async_resume(self) -> None:
        """Take up those that an earlier run left unfinished."""
        try:
            self._pending = await self._store.async_load() or {}
        except UnsupportedStorageVersionError as error:
            LOGGER.warning("Run `ti-led release` for any chip that is missing: %s", error)
            self._store.make_read_only()
        for chip in self._pending:
            self.watch(chip)
        self._hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self._stop)

    def is_deleted(self, owner: str | None) -> bool:
        """Return whether an owner is an entry here that was deleted, or has moved on."""
        return owner in self._released or any(
            pending["entry_id"] == owner for pending in self._pending.values()
        )

    async def async_add(self, entry_id: str, topics: ChipTopics) -> None:
        """Store a hand-back, before anything else is done about it."""
        self._pending[topics.unique_id()] = _HandBack(
            entry_id=entry_id, description_topic=topics.description
        )
        await self._store.async_save(dict(self._pending))

    def watch(self, chip: str) -> None:
        """Start to tell the bridge, once MQTT has the chip's entities again."""
        self._unwatch(chip)
        self._watch(chip, self._pending[chip]["description_topic"], partial(self._described, chip))

    def _watch(self, chip: str, topic: str, handler: Handler) -> None:
        watches = self._watches.setdefault(chip, {})
        if topic not in watches:
            watches[topic] = Subscriptions(self._hass, {topic: handler})

    def _unwatch(self, chip: str) -> None:
        for watch in self._watches.pop(chip, {}).values():
            watch.close()

    def _described(self, chip: str, topic: str, payload: bytes) -> None:
        if not payload:
            return
        description = Description.from_payload(payload, topic)
        entry_id = self._pending[chip]["entry_id"]
        entries = self._hass.config_entries.async_entries(DOMAIN, include_ignore=False)
        adopted_again = any(entry.unique_id == chip for entry in entries)
        # A chip with no owner, or a deleted one, is told too, once. Its bridge may have been away
        # since the adoption, and would otherwise read the entry's retained claim when it is back.
        has_no_owner = description.owner is None or self.is_deleted(description.owner)
        unclaimed = has_no_owner and entry_id not in self._released
        if not adopted_again and (description.owner == entry_id or unclaimed):
            self._released.add(entry_id)
            self._give(description.topics.owner, None)
        elif adopted_again or has_no_owner:
            self._finish(chip)
        else:
            # If the entry took the chip from that owner while the bridge was away, its claim is
            # still retained.
            claimed = partial(self._claimed, chip, description.owner)
            self._watch(chip, description.topics.owner, claimed)

    def _claimed(self, chip: str, earlier: str | None, topic: str, payload: bytes) -> None:
        if Owner.from_payload(payload).owner == self._pending[chip]["entry_id"]:
            self._give(topic, earlier)
        else:
            self._finish(chip)

    def _give(self, topic: str, owner: str | None) -> None:
        claim = async_retain_owner(self._hass, topic, owner)
        self._hass.async_create_background_task(claim, f"{DOMAIN} hand back")

    def _finish(self, chip: str) -> None:
        self._unwatch(chip)
        del self._pending[chip]
        self._hass.async_create_task(self._store.async_save(dict(self._pending)))

    @callback
    def _stop(self, _event: Event) -> None:
        for chip in list(self._watches):
            self._unwatch(chip)


@singleton(f"{DOMAIN}_hand_backs")
async def async_get_hand_backs(hass: HomeAssistant) -> HandBacks:
    """Return the one instance. The first call resumes the unfinished hand-backs."""
    hand_backs = HandBacks(hass)
    await hand_backs.async_resume()
    return hand_backs
