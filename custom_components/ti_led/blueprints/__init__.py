"""Copies our blueprints into the configuration folder, which neither Home Assistant nor HACS does.

A file there is replaced only while it is exactly as we wrote it. One that the user has edited or
copied by hand stays as it is, and one that the user has deleted stays away.
"""

from hashlib import sha256
from pathlib import Path

from homeassistant.const import SERVICE_RELOAD
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.storage import Store
from homeassistant.util.file import write_utf8_file

from ..const import DOMAIN, LOGGER

SHIPPED = Path(__file__).parent / "automation"
_AUTOMATION = "automation"
_STORE_VERSION = 1

# By file name, the hash of what we last installed. It is None where the user's own file came first.
Hashes = dict[str, str | None]


@callback
def async_setup_blueprints(hass: HomeAssistant) -> None:
    """Install the blueprints once Home Assistant has started.

    Any sooner, our folder would stop it from copying its own sample blueprints.
    """
    async_at_started(hass, _async_install)


async def _async_install(hass: HomeAssistant) -> None:
    if _AUTOMATION not in hass.config.components:
        return
    folder = Path(hass.config.path("blueprints", _AUTOMATION, DOMAIN))
    store = Store[Hashes](hass, _STORE_VERSION, f"{DOMAIN}.blueprints")
    try:
        stored = await store.async_load()
        known = stored if isinstance(stored, dict) else {}
        hashes, wrote = await hass.async_add_executor_job(_update_folder, folder, known)
        if hashes != stored:
            await store.async_save(hashes)
        if wrote:
            # Automations have already loaded the old files, or failed for want of one.
            await hass.services.async_call(_AUTOMATION, SERVICE_RELOAD, blocking=True)
    except HomeAssistantError as error:
        LOGGER.warning("Could not update the blueprints in %s: %s", folder, error)


def _update_folder(folder: Path, known: Hashes) -> tuple[Hashes, bool]:
    """Return the hashes to store, and whether any file was written."""
    hashes, wrote = dict(known), False
    for source in sorted(SHIPPED.glob("*.yaml")):
        name, target = source.name, folder / source.name
        try:
            content = source.read_bytes()
            shipped = _hash(content)
            found = _hash(target.read_bytes()) if target.exists() else None
            is_new = found is None and name not in known
            is_ours = found is not None and found == known.get(name)
            if found != shipped and (is_new or is_ours):
                folder.mkdir(parents=True, exist_ok=True)
                write_utf8_file(str(target), content, mode="wb")
                found, wrote = shipped, True
            hashes[name] = shipped if found == shipped else known.get(name)
        except (OSError, HomeAssistantError) as error:
            LOGGER.warning("Could not install the blueprint %s: %s", target, error)
    return hashes, wrote


def _hash(content: bytes) -> str:
    # A copy that came by way of Windows has other line ends, which are no edit.
    return sha256(content.replace(b"\r\n", b"\n")).hexdigest()
