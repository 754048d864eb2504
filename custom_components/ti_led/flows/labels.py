"""What dialogs call a set-up's parts, and how they say why one is dormant."""

from collections.abc import Iterable, Mapping
from typing import Any

from homeassistant.core import HomeAssistant

from ..lib.ti_led_core.setups import TRIM, Dormant, Path
from ..runtime.names import names_by_id, with_names
from ..runtime.settings import name_of, subentry_type_of
from ..runtime.texts import as_markdown, sentence_for, text_for
from .layout import CHIP

# The text for each code of the core's that has one.
_CAUSES = {
    "not_a_light": "dormant_no_channel",
    "no_such_channel": "dormant_no_channel",
    "no_such_light": "dormant_no_light",
    "used_twice": "dormant_channel_taken",
    "name_taken": "dormant_name_taken",
    "overtaken": "dormant_overtaken",
}
_MOST_LISTED = 20


def label_of(hass: HomeAssistant, path: Path, value: Any) -> str:
    """Return what to call a part, a trim or a setting, in the server's language."""
    if not path[1:]:
        section = CHIP.section_of(path[0], advanced=False)
        place = f"sections.{section}.data" if section else "data"
        return text_for(hass, "options", f"step.chip.{place}.{path[0]}") or path[0]
    if path[0] == TRIM:
        return text_for(hass, "entity", f"number.{TRIM}.name", {"channel": path[1]}) or path[1]
    if subentry_type_of(path, value) or not value:
        return name_of(path, value or {})
    number = path[1].removeprefix("ch")
    key = "channel" if number.isdigit() else path[1]
    light = value.get("name") or text_for(hass, "entity", f"light.{key}.name", {"channel": number})
    return sentence_for(hass, "tuning_of", {"light": str(light or path[1])})


def describe_dormant(
    hass: HomeAssistant, dormant: Iterable[Dormant], values: Mapping[Path, Any]
) -> list[str]:
    """Return a line for each, with its cause."""
    names, lines = names_by_id(values), []
    for part in dormant:
        details = {
            "part": label_of(hass, part.path, part.value or values.get(part.path)),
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
