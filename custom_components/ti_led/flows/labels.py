"""What dialogs call a set-up's parts, and how they say why one is dormant."""

from collections.abc import Iterable, Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN, SUBENTRY_EFFECT
from ..lib.ti_led_core.settings import inputs_by_id, title_of
from ..lib.ti_led_core.setups import INPUTS, TRIM, Dormant, Path, SetUp
from ..runtime.names import names_by_id, with_names
from ..runtime.private_api import deleted_name
from ..runtime.registry import unique_id
from ..runtime.settings import light_id, name_of, subentry_type_of
from ..runtime.texts import as_markdown
from .language import sentence_for, text_for
from .layout import field_name

# The text for each code of the core's that has one.
_CAUSES = {
    "not_a_light": "dormant_no_channel",
    "no_such_channel": "dormant_no_channel",
    "no_such_light": "dormant_no_light",
    "used_twice": "dormant_channel_taken",
    "name_taken": "dormant_name_taken",
    "overtaken": "dormant_overtaken",
}
# The same for a light that runs without an input or an effect that it names.
_REFERENCE_CAUSES = {
    "no_such_input": "reference_no_input",
    "wrong_input_type": "reference_wrong_type",
    "no_such_effect": "reference_no_effect",
}
_MOST_LISTED = 20


def setting_label(hass: HomeAssistant, key: str) -> str:
    """Return a setting's label, in the user's language."""
    return text_for(hass, "selector", f"setting.options.{field_name(key)}") or key


def marked_unused(hass: HomeAssistant, name: str) -> str:
    """Return how a list shows a light or a channel that is unused."""
    return sentence_for(hass, "option_unused", {"name": name})


def user_name(hass: HomeAssistant, entry: ConfigEntry, light: str) -> str | None:
    """Return the name that the user gave a light's entity, even one that is gone, or its device."""
    registry, key = er.async_get(hass), ("light", DOMAIN, unique_id(entry, light))
    known = registry.async_get(registry.async_get_entity_id(*key) or "")
    own = dr.async_get(hass).async_get_device_by_identifier((DOMAIN, light), entry.entry_id)
    return (known.name if known else deleted_name(hass, *key)) or (own and own.name_by_user) or None


def with_user_name(hass: HomeAssistant, entry: ConfigEntry, path: Path, value: Any) -> Any:
    """Return a stored value to take a name from. A light may have been renamed since."""
    is_light = path[0] in ("lights", "strips") and len(path) == 2 and value
    name = user_name(hass, entry, path[1]) if is_light else None
    return {**value, "name": name} if name else value


def with_user_names(
    hass: HomeAssistant, entry: ConfigEntry, values: Mapping[Path, Any]
) -> dict[Path, Any]:
    """Return a set-up's values to take names from."""
    return {path: with_user_name(hass, entry, path, value) for path, value in values.items()}


def channel_name(hass: HomeAssistant, channel: int, key: str = "light.channel") -> str:
    """Return what to call a channel, or the entity with this key that it has."""
    number = str(channel)
    return text_for(hass, "entity", f"{key}.name", {"channel": number}) or number


def pin_of(hass: HomeAssistant, given: Mapping[str, Any]) -> str:
    """Return what to call the GPIO or the channel that an input is on."""
    return f"GPIO {given['gpio']}" if "gpio" in given else channel_name(hass, given["channel"])


def input_names(hass: HomeAssistant, values: Mapping[Path, Any]) -> dict[str, str]:
    """Return the name of each input that is stored, by its ID."""
    names = {}
    for input_id, given in inputs_by_id(values.get(INPUTS) or ()).items():
        is_numbered = input_id == f"pin{given.get('channel')}"
        usual = title_of(input_id)
        if is_numbered:
            usual = channel_name(hass, given["channel"], "binary_sensor.pin")
        names[input_id] = given.get("name", usual)
    return names


def named_in_either(before: SetUp, after: SetUp) -> dict[Path, Any]:
    """Return the values to take names from. What is being removed has one only in the earlier."""
    old, new = (inputs_by_id(setup.stored.values.get(INPUTS, ())) for setup in (before, after))
    return {**before.stored.values, **after.stored.values, INPUTS: old | new}


def is_deleted_effect(missing: str) -> bool:
    """Return whether all that is left of an effect is an ID that no user has seen."""
    return missing.startswith(light_id(SUBENTRY_EFFECT, ""))


def label_of(hass: HomeAssistant, path: Path, value: Any) -> str:
    """Return what to call a part, a trim, an input or a setting, in the user's language."""
    if not path[1:]:
        return setting_label(hass, path[0])
    if path[:-1] == INPUTS:
        name = input_names(hass, {INPUTS: {path[1]: value}})[path[1]]
        return sentence_for(hass, "input_named", {"name": name})
    if path[0] == TRIM:
        return text_for(hass, "entity", f"number.{TRIM}.name", {"channel": path[1]}) or path[1]
    if subentry_type_of(path, value) or not value:
        return name_of(path, value or {})
    return sentence_for(hass, "tuning_of", {"light": light_name(hass, path, value)})


def light_name(hass: HomeAssistant, path: Path, value: Mapping[str, Any]) -> str:
    """Return the name that its settings give a light, or else its usual one."""
    if subentry_type_of(path, value):
        return name_of(path, value)
    number = path[1].removeprefix("ch")
    key = "channel" if number.isdigit() else path[1]
    light = value.get("name") or text_for(hass, "entity", f"light.{key}.name", {"channel": number})
    return str(light or path[1])


def _describe_reference(hass: HomeAssistant, setting: Dormant, values: Mapping[Path, Any]) -> str:
    path, missing = setting.path[:2], setting.cause.details.get("name", "")
    key = _REFERENCE_CAUSES.get(setting.cause.code, "dormant_otherwise")
    if key != "reference_no_effect":
        missing = input_names(hass, values).get(missing, missing)
    elif is_deleted_effect(missing := names_by_id(values).get(missing, missing)):
        key = "reference_deleted_effect"
    light, label = (
        light_name(hass, path, values.get(path, {})),
        setting_label(hass, setting.path[2]),
    )
    details = {"light": light, "label": label, "name": missing}
    return sentence_for(
        hass, key, details | {"part": f"{light}: {label}", "detail": setting.reason}
    )


def describe_dormant(
    hass: HomeAssistant, entry: ConfigEntry, dormant: Iterable[Dormant], values: Mapping[Path, Any]
) -> list[str]:
    """Return a line for each, with its cause. It also takes a set-up's `disabled` settings."""
    values = with_user_names(hass, entry, values)
    names, lines = names_by_id(values), []
    for part in dormant:
        if part.path[2:]:
            lines.append(_describe_reference(hass, part, values))
            continue
        value = with_user_name(hass, entry, part.path, part.value) or values.get(part.path)
        details = {
            "part": label_of(hass, part.path, value),
            **part.cause.details,
            "detail": with_names(values, part.reason),
        }
        key = _CAUSES.get(part.cause.code, "dormant_otherwise")
        if key == "dormant_channel_taken" and "other" in details:
            details["other"] = names.get(details["other"], details["other"])
        elif key == "dormant_channel_taken":
            # A port is used twice, or a part lists a channel twice.
            key = "dormant_otherwise"
        elif part.value is None:
            key = "dormant_deletion"
        lines.append(sentence_for(hass, key, details))
    return lines


def shortened(hass: HomeAssistant, lines: list[str]) -> list[str]:
    """Return as many lines as a dialog can show. A long chain can have thousands."""
    if (more := len(lines) - _MOST_LISTED) <= 0:
        return lines
    return [*lines[:_MOST_LISTED], sentence_for(hass, "and_more", {"count": str(more)})]


def as_list(hass: HomeAssistant, lines: list[str]) -> str:
    """Return lines as a list in Markdown."""
    return "\n".join(f"- {as_markdown(line)}" for line in shortened(hass, lines))
