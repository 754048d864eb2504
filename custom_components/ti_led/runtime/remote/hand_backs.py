"""Tells bridges that an entry has given up their chip, however long either is away."""

from functools import partial
from typing import TypedDict

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.exceptions import UnsupportedStorageVersionError
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.storage import Store

from ...const import DOMAIN, LOGGER
from ...lib.ti_led_core.remote import ChipTopics, Description
from .broker import Subscriptions, async_retain_owner

_VERSION = 1


class _HandBack(TypedDict):
    entry_id: str
    description_topic: str


class HandBacks:
    """Stores each hand-back until the chip's description no longer names the deleted entry."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._store = Store[dict[str, _HandBack]](hass, _VERSION, f"{DOMAIN}.hand_backs")
        # Both by the chip's unique ID.
        self._pending: dict[str, _HandBack] = {}
        self._watches: dict[str, Subscriptions] = {}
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
        if earlier := self._watches.get(chip):
            earlier.close()
        topic = self._pending[chip]["description_topic"]
        self._watches[chip] = Subscriptions(self._hass, {topic: partial(self._described, chip)})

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
            self._hass.async_create_background_task(
                async_retain_owner(self._hass, description.topics.owner, None),
                f"{DOMAIN} hand back",
            )
        elif adopted_again or description.owner != entry_id:
            self._watches.pop(chip).close()
            del self._pending[chip]
            self._hass.async_create_task(self._store.async_save(dict(self._pending)))

    @callback
    def _stop(self, _event: Event) -> None:
        for watch in self._watches.values():
            watch.close()


@singleton(f"{DOMAIN}_hand_backs")
async def async_get_hand_backs(hass: HomeAssistant) -> HandBacks:
    """Return the one instance. The first call resumes the unfinished hand-backs."""
    hand_backs = HandBacks(hass)
    await hand_backs.async_resume()
    return hand_backs
