"""Looks up this integration's texts, and puts a user's or a bridge's words into them."""

import re
from collections.abc import Mapping

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_cached_translations

from ..const import DOMAIN

# Titles show the same placeholders as plain text, so only what Markdown would act on is escaped.
_MARKUP = re.compile(r"[\\`*<~]|(?<=\])[(:]|&(?=#?\w+;)|(?<![^\W_])_")
_PLACEHOLDER = re.compile(r"{(\w+)}")


def as_markdown(text: str) -> str:
    """Return Markdown that shows this text, and no link, picture or HTML."""
    return _MARKUP.sub(lambda found: f"\\{found[0]}", text)


def escaped(details: Mapping[str, str]) -> dict[str, str]:
    """Return placeholders with each value as Markdown."""
    return {key: as_markdown(text) for key, text in details.items()}


def text_for(
    hass: HomeAssistant,
    category: str,
    key: str,
    details: Mapping[str, str] = {},
    language: str | None = None,
) -> str | None:
    """Return a text with its `details` filled in. The default language is the server's."""
    for candidate in (language or hass.config.language, "en"):
        texts = async_get_cached_translations(hass, candidate, category, DOMAIN)
        if text := texts.get(f"component.{DOMAIN}.{category}.{key}"):
            return _PLACEHOLDER.sub(lambda found: details.get(found[1], found[0]), text)
    return None


def sentence_for(hass: HomeAssistant, key: str, details: Mapping[str, str]) -> str:
    """Return the text of an exception in the server's language, as for a notification."""
    return text_for(hass, "exceptions", f"{key}.message", details) or key


def has_issue_text(hass: HomeAssistant, key: str, details: Mapping[str, str]) -> bool:
    """Return whether a repair has a text, and these details fill it."""
    text = text_for(hass, "issues", f"{key}.description")
    return text is not None and set(_PLACEHOLDER.findall(text)) <= {"name", *details}
