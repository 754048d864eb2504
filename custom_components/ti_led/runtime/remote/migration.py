"""Moves a chip's entities and device between the MQTT integration and an entry of ours.

They move within the registries, so their IDs, names, areas and history stay. Each move can be
repeated, and takes up one that was cut short.
"""

from collections.abc import Iterable

from homeassistant.components import persistent_notification
from homeassistant.components.automation import automations_with_device
from homeassistant.components.script import scripts_with_device
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import async_get_platforms

from ...const import DOMAIN
from ...lib.ti_led_core import Entity
from ...lib.ti_led_core.remote import ChipTopics
from ..private_api import async_save_now, restorable_entities
from ..registry import in_turns, removed_entities, unique_id
from ..texts import as_markdown, sentence_for

MQTT = "mqtt"


def mqtt_entry(hass: HomeAssistant) -> ConfigEntry | None:
    """Return the MQTT integration's one entry."""
    return next(iter(hass.config_entries.async_entries(MQTT, include_ignore=False)), None)


async def async_take(
    hass: HomeAssistant, entry: ConfigEntry, topics: ChipTopics, entities: Iterable[Entity]
) -> None:
    """Move whatever MQTT has of a chip, and the entry lacks, to the entry."""
    registry, moved = er.async_get(hass), False
    async for entity in in_turns(entities):
        ours = (entity.kind.value, DOMAIN, unique_id(entry, entity.id))
        theirs = (entity.kind.value, MQTT, topics.unique_id(entity.id))
        if registry.async_get_entity_id(*ours):
            continue
        # It is unused, or went with an entry that owned the chip. The registry still knows its ID.
        if theirs in (deleted := restorable_entities(hass)) and ours not in deleted:
            registry.async_get_or_create(*theirs, config_entry=mqtt_entry(hass))
        await _async_unload(hass, registry.async_get_entity_id(*theirs))
        if entity_id := registry.async_get_entity_id(*theirs):
            registry.async_update_entity_platform(
                entity_id, DOMAIN, new_config_entry_id=entry.entry_id, new_unique_id=ours[2]
            )
            moved = True
    # Last, because a device that moves deletes the entities that it leaves behind.
    if not _our_device(hass, entry) and (device := _mqtt_device(hass, topics)):
        dr.async_get(hass).async_update_device(
            device.id,
            new_config_entry_id=entry.entry_id,
            new_identifiers={(DOMAIN, entry.entry_id)},
        )
        moved = True
    if moved:
        await async_save_now(hass, hass.config_entries, registry, dr.async_get(hass))


def is_announced_for(known: er.RegistryEntry, topics: ChipTopics) -> bool:
    """Return whether MQTT discovery made an entity for this chip."""
    return known.platform == MQTT and known.unique_id.startswith(topics.unique_id(""))


async def async_remove_duplicates(
    hass: HomeAssistant, entry: ConfigEntry, topics: ChipTopics
) -> bool:
    """Remove what MQTT discovered of a chip while the entry had it. Return if there was any."""
    if not (holder := mqtt_entry(hass)) or not _our_device(hass, entry):
        return False
    registry = er.async_get(hass)
    known = er.async_entries_for_config_entry(registry, holder.entry_id)
    duplicates = [registered for registered in known if is_announced_for(registered, topics)]
    async for duplicate in in_turns(duplicates):
        # A loaded one would clear its announcement as it goes.
        await _async_unload(hass, duplicate.entity_id)
        registry.async_remove(duplicate.entity_id)
    if device := _mqtt_device(hass, topics):
        dr.async_get(hass).async_remove_device(device.id)
    return bool(duplicates)


async def async_give_back(
    hass: HomeAssistant, entry: ConfigEntry, topics: ChipTopics, receiver: ConfigEntry
) -> None:
    """Move an unloaded entry's entities and device to the MQTT integration."""
    registry, devices, chip = er.async_get(hass), dr.async_get(hass), _our_device(hass, entry)
    _notify_of_lost_devices(hass, entry, chip)
    async for known in in_turns(er.async_entries_for_config_entry(registry, entry.entry_id)):
        theirs = topics.unique_id(known.unique_id.removeprefix(f"{entry.entry_id}_"))
        if duplicate := registry.async_get_entity_id(known.domain, MQTT, theirs):
            await _async_unload(hass, duplicate)
            registry.async_remove(duplicate)
        own = devices.async_get(known.device_id) if known.device_id else None
        if chip and own and own.id != chip.id:
            _inherit_from_device(hass, known, own)
            registry.async_update_entity(known.entity_id, device_id=chip.id)
        # An entity cannot change its entry while it has a subentry.
        registry.async_update_entity(known.entity_id, config_subentry_id=None)
        registry.async_update_entity_platform(
            known.entity_id, MQTT, new_config_entry_id=receiver.entry_id, new_unique_id=theirs
        )
    await _async_give_back_removed(hass, entry, topics, receiver)
    if chip and not _mqtt_device(hass, topics):
        devices.async_update_device(
            chip.id,
            new_config_entry_id=receiver.entry_id,
            new_identifiers={(MQTT, topics.unique_id())},
            sw_version=None,
            configuration_url=None,
        )
    await async_save_now(hass, registry, devices, hass.config_entries)


async def _async_give_back_removed(
    hass: HomeAssistant, entry: ConfigEntry, topics: ChipTopics, receiver: ConfigEntry
) -> None:
    """Have an unused light find its ID, name and area when MQTT discovers it again."""
    registry, devices, prefix = er.async_get(hass), dr.async_get(hass), unique_id(entry, "")
    async for domain, ours in in_turns(removed_entities(hass, prefix)):
        key = ours.removeprefix(prefix)
        if registry.async_get_entity_id(domain, MQTT, theirs := topics.unique_id(key)):
            continue
        # The registry can change an entity only while it is registered.
        known = registry.async_get_or_create(domain, DOMAIN, ours, config_entry=receiver)
        if own := devices.async_get_device_by_identifier((DOMAIN, key), entry.entry_id):
            _inherit_from_device(hass, known, own)
        registry.async_update_entity_platform(
            known.entity_id, MQTT, new_config_entry_id=receiver.entry_id, new_unique_id=theirs
        )
        registry.async_remove(known.entity_id)


def _notify_of_lost_devices(
    hass: HomeAssistant, entry: ConfigEntry, chip: dr.DeviceEntry | None
) -> None:
    """Name the automations and scripts that use the device of a group or a strip."""
    lines = []
    for device in dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id):
        if device == chip:
            continue
        for user in (
            *automations_with_device(hass, device.id),
            *scripts_with_device(hass, device.id),
        ):
            state = hass.states.get(user)
            line = f"{state.name if state else user}: {device.name_by_user or device.name}"
            lines.append(f"- {as_markdown(line)}")
    if lines:
        persistent_notification.async_create(
            hass,
            sentence_for(hass, "devices_lost", {"users": "\n".join(lines)}),
            entry.title,
            f"{DOMAIN}_{entry.entry_id}_devices",
        )


def _inherit_from_device(
    hass: HomeAssistant, known: er.RegistryEntry, own: dr.AnyDeviceEntry
) -> None:
    """MQTT has no device for a group or a strip, so its entities take over its name and area."""
    is_the_light = not known.original_name
    er.async_get(hass).async_update_entity(
        known.entity_id,
        original_name=known.original_name or own.name,
        name=known.name or (own.name_by_user if is_the_light else None),
        area_id=known.area_id or own.area_id,
        labels=known.labels | own.labels,
    )


def _our_device(hass: HomeAssistant, entry: ConfigEntry) -> dr.DeviceEntry | None:
    identifier = (DOMAIN, entry.entry_id)
    return dr.async_get(hass).async_get_device_by_identifier(identifier, entry.entry_id)


def _mqtt_device(hass: HomeAssistant, topics: ChipTopics) -> dr.DeviceEntry | None:
    if not (holder := mqtt_entry(hass)):
        return None
    identifier = (MQTT, topics.unique_id())
    return dr.async_get(hass).async_get_device_by_identifier(identifier, holder.entry_id)


async def _async_unload(hass: HomeAssistant, entity_id: str | None) -> None:
    """Have MQTT let go of an entity, and keep it registered.

    Its `migrate_discovery` payload ends in the same call. But that needs the broker, and unloads
    the entity in every Home Assistant that listens.
    """
    for platform in async_get_platforms(hass, MQTT):
        if entity := platform.entities.get(entity_id or ""):
            await entity.async_remove(force_remove=True)
