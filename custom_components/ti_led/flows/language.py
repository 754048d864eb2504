"""Texts in the language of whoever has a dialog open, which need not be the server's.

The front end translates a step's own texts, but not those that are put together here.
"""

from homeassistant.components.frontend.storage import async_user_store
from homeassistant.components.http import KEY_HASS_USER
from homeassistant.core import HomeAssistant
from homeassistant.generated.languages import LANGUAGES
from homeassistant.helpers.http import current_request
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util.language import matches

from ..const import DOMAIN


async def _async_user_language(hass: HomeAssistant) -> str:
    """Choose as the front end does: the language in the user's profile, or else the browser's."""
    if (request := current_request.get()) is None:
        return hass.config.language
    wanted = [
        tag.partition(";")[0] for tag in request.headers.get("Accept-Language", "").split(",")
    ]
    if user := request.get(KEY_HASS_USER):
        profile = (await async_user_store(hass, user.id)).data.get("language") or {}
        wanted.insert(0, profile.get("language") or "")
    tags = (tag.strip() for tag in wanted if tag.strip() not in ("", "*"))
    return next((known for tag in tags for known in matches(tag, LANGUAGES)), hass.config.language)


async def async_user_texts(hass: HomeAssistant, category: str) -> dict[str, str]:
    """Return this integration's texts of one category, by their keys within it."""
    texts = await async_get_translations(hass, await _async_user_language(hass), category, [DOMAIN])
    prefix = f"component.{DOMAIN}.{category}."
    return {key.removeprefix(prefix): text for key, text in texts.items()}
