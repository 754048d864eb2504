"""The dashboard card: its modules in www/, and the websocket commands that they use."""

import hashlib
from pathlib import Path

from homeassistant.components.frontend import add_extra_js_url
from homeassistant.components.http import StaticPathConfig
from homeassistant.components.panel_custom import async_register_panel
from homeassistant.core import HomeAssistant
from homeassistant.setup import async_when_setup

from ..const import DOMAIN, PANEL_PATH
from . import inputs, set_up, watch

_MODULES = Path(__file__).with_name("www")


async def async_setup_card(hass: HomeAssistant) -> None:
    """Offer the card to every dashboard. The lights do not need a front end, so none is started."""
    watch.async_register_commands(hass)
    inputs.async_register_commands(hass)
    set_up.async_register_commands(hass)
    async_when_setup(hass, "frontend", _async_serve)


async def _async_serve(hass: HomeAssistant, _component: str) -> None:
    # Browsers keep the files for a month. A hash in the folder's name also covers their imports.
    folder = f"/{DOMAIN}/{await hass.async_add_executor_job(_fingerprint)}"
    await hass.http.async_register_static_paths([StaticPathConfig(folder, str(_MODULES))])
    module = f"{folder}/register.js"
    add_extra_js_url(hass, module)
    # With no title it stays out of the sidebar. Each chip's device links to it.
    await async_register_panel(hass, PANEL_PATH, "ti-led-panel", module_url=module)


def _fingerprint() -> str:
    content = b"".join(path.read_bytes() for path in sorted(_MODULES.rglob("*.js")))
    return hashlib.sha256(content).hexdigest()[:12]
