"""Picks the local or the remote classes for an entry's chip."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import ADOPTED
from .editor import Editor
from .hub import Hub
from .local.hub import LocalHub
from .remote.editor import RemoteEditor
from .remote.hub import RemoteHub


def new_hub(hass: HomeAssistant, entry: ConfigEntry) -> Hub:
    """Return a hub that is not running yet."""
    return (RemoteHub if ADOPTED in entry.data else LocalHub)(hass, entry)


def new_editor(hass: HomeAssistant, entry: ConfigEntry) -> Editor:
    """Return an editor. A flow keeps one from its first step to its last."""
    return (RemoteEditor if ADOPTED in entry.data else Editor)(hass, entry)
