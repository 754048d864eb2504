"""Describes the core's entities to Home Assistant's MQTT discovery."""

import json
from collections.abc import Iterator
from typing import Any

from ti_led_core import DeviceSettings, Entity, Kind, LightState, Press, StripControl, __version__
from ti_led_core.commands import FLASH_SECONDS
from ti_led_core.remote import ChipTopics
from ti_led_core.settings import LightSettings, title_of
from ti_led_core.setups import SetUp

from .payloads import EVENT

_ORIGIN = {"name": "ti-led", "sw_version": __version__}
# Has Home Assistant unload an entity, and keep its ID, name and area for the next announcement.
UNLOAD = json.dumps({"migrate_discovery": True})


def _attributes_template(topic: str, *, is_indicator: bool) -> str:
    """Return what picks a light's attributes. Its topic lets a blueprint send it any command."""
    extras = f"value_json.items() | selectattr(0, 'in', {list(LightState.EXTRAS)})"
    # A blueprint that expands an area cannot see an entity's category.
    mark = ", indicator=true" if is_indicator else ""
    return f"{{{{ dict({extras}, command_topic={f'{topic}/set'!r}{mark}) | to_json }}}}"


def _light(light: LightSettings, topic: str, *, is_indicator: bool) -> dict[str, Any]:
    return {
        "brightness": True,
        "supported_color_modes": light.type.color_modes,
        "color_temp_kelvin": True,
        "min_kelvin": light.kelvin_range[0],
        "max_kelvin": light.kelvin_range[1],
        "effect": True,
        "effect_list": light.effects,
        "flash_time_short": FLASH_SECONDS["short"],
        "flash_time_long": FLASH_SECONDS["long"],
        "json_attributes_topic": topic,
        "json_attributes_template": _attributes_template(topic, is_indicator=is_indicator),
    }


def _for_the_card(light: LightSettings) -> dict[str, Any]:
    """Say which LEDs a light has, where its ID does not. Home Assistant itself ignores this."""
    return {"type": light.type, "pixels": light.leds, "strip": bool(light.strip)}


def _by_kind(entity: Entity, topic: str) -> dict[str, Any]:
    if entity.kind is Kind.IMAGE:
        return {"image_topic": topic, "content_type": "image/svg+xml"}
    if entity.kind is Kind.BUTTON:
        return {"command_topic": f"{topic}/set"}
    if entity.kind is Kind.EVENT:
        return {"state_topic": f"{topic}/{EVENT}", "event_types": list(Press)}
    return _with_state(entity, topic)


def _with_state(entity: Entity, topic: str) -> dict[str, Any]:
    config: dict[str, Any] = {"state_topic": topic}
    if entity.kind in (Kind.LIGHT, Kind.SWITCH, Kind.NUMBER):
        config["command_topic"] = f"{topic}/set"
    if entity.kind is Kind.LIGHT:
        config["schema"] = "json"
    if entity.light:
        config |= _light(entity.light, topic, is_indicator=bool(entity.category))
        if entity.id != f"ch{entity.channel}" or entity.light.channels[1:] or entity.light.strip:
            config["ti_led"] = _for_the_card(entity.light)
    if entity.kind is Kind.NUMBER:
        config |= {"min": entity.minimum, "max": entity.maximum, "step": entity.step}
    if entity.kind is Kind.SENSOR:
        config |= {"state_class": "measurement", "suggested_display_precision": entity.decimals}
    if entity.has_attributes:
        config["json_attributes_topic"] = f"{topic}/attributes"
    return config


def entities_with_use(setup: SetUp) -> Iterator[Entity]:
    """Yield the entities that have a category only while their light is an indicator."""
    switches = {rule.switch for rule in setup.settings.layout.auto_brightness}
    for entity in (*setup.settings.entities.values(), *setup.dormant_entities.values()):
        is_level = entity.name_key == StripControl.LEVEL
        if entity.kind is Kind.LIGHT or is_level or entity.id in switches:
            yield entity


def announcement(
    topics: ChipTopics, settings: DeviceSettings, entity: Entity, *, dormant: bool = False
) -> str:
    """Return an entity's discovery payload."""
    statuses = [topics.bridge_status]
    # Simulated LEDs can be looked at even when their chip does not answer.
    if entity.kind is not Kind.IMAGE:
        # Nothing is published on `status/dormant`, which keeps such an entity unavailable.
        statuses.append(topics.of("status", "dormant") if dormant else topics.status)
    config = {
        "name": entity.name,
        "unique_id": topics.unique_id(entity.id),
        "device": {
            "identifiers": [topics.unique_id()],
            "name": settings.values["name"] or title_of(topics.device_id),
            "manufacturer": settings.chip.manufacturer,
            "model": settings.model,
            "sw_version": __version__,
        },
        "origin": _ORIGIN,
        "availability": [{"topic": topic} for topic in statuses],
        "availability_mode": "all",
        "device_class": entity.device_class,
        "entity_category": entity.category,
        "enabled_by_default": False if entity.rarely_used else None,
        "unit_of_measurement": entity.unit,
        **_by_kind(entity, topics.of(entity.id)),
    }
    config = {key: value for key, value in config.items() if value is not None}
    # Escaped, a name's characters would take up to three times the bytes.
    return json.dumps(config, separators=(",", ":"), ensure_ascii=False)
