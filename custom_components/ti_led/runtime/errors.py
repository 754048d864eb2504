"""Makes the errors that Home Assistant shows in the user's language."""

from collections.abc import Mapping
from typing import TypeVar

from homeassistant.exceptions import HomeAssistantError

from ..const import DOMAIN

_E = TypeVar("_E", bound=HomeAssistantError)


def translated(kind: type[_E], key: str, details: Mapping[str, str] = {}) -> _E:
    """Return an error whose text is `exceptions.<key>`, with these placeholders."""
    return kind(
        translation_domain=DOMAIN, translation_key=key, translation_placeholders=dict(details)
    )
