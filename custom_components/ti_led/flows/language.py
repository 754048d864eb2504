"""Texts in the language of whoever has a dialog open, which need not be the server's.

The front end translates a step's own texts, but not those that are put together here. Each step
comes as an HTTP request, which says whose dialog it is.
"""

import re
from collections.abc import Mapping

from homeassistant.components.http import KEY_HASS_USER
from homeassistant.core import HomeAssistant
from homeassistant.generated.languages import LANGUAGES
from homeassistant.helpers.http import current_request
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.language import matches

from ..const import DOMAIN
from ..runtime import texts as server_texts
from ..runtime.private_api import async_profile_language

# By a user's ID and their browser's Accept-Language.
_LANGUAGES: HassKey[dict[tuple[str, str] | None, str]] = HassKey(f"{DOMAIN}_user_languages")


def _browser() -> tuple[str, str] | None:
    request = current_request.get()
    if request is None or not (user := request.get(KEY_HASS_USER)):
        return None
    return user.id, request.headers.get("Accept-Language", "")


async def async_load_language(hass: HomeAssistant) -> None:
    """At a flow's start, choose as the front end does: the profile's language or the browser's."""
    if not (browser := _browser()):
        return
    user_id, accepted = browser
    chosen = await async_profile_language(hass, user_id)
    tags = re.findall(r"(?:^|,)\s*([A-Za-z-]+)", f"{chosen},{accepted}")
    language = next((known for tag in tags for known in matches(tag, LANGUAGES)), None)
    language = language or hass.config.language
    # This loads every category.
    await async_get_translations(hass, language, "common", [DOMAIN])
    hass.data.setdefault(_LANGUAGES, {})[browser] = language


def text_for(
    hass: HomeAssistant, category: str, key: str, details: Mapping[str, str] = {}
) -> str | None:
    """Return a text in the user's language, with the placeholders filled that `details` has."""
    language = hass.data.get(_LANGUAGES, {}).get(_browser())
    return server_texts.text_for(hass, category, key, details, language)


def sentence_for(hass: HomeAssistant, key: str, details: Mapping[str, str]) -> str:
    """Return the text of an exception in the user's language."""
    return text_for(hass, "exceptions", f"{key}.message", details) or key
