"""The other chips on this machine, which compete for its pins and buses."""

from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import NamedTuple

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ...const import ADOPTED, DOMAIN
from ...lib.ti_led_core import DeviceSettings, SettingsError
from ...lib.ti_led_core.setups import SetUp, Stored, resolve
from ..names import device_name
from ..settings import stored_of

# The caution that a change to a neighbour can bring or end.
PIN_IN_USE = "pin_in_use"


class Neighbour(NamedTuple):
    """Another chip's entry, and what the user calls it."""

    name: str
    entry: ConfigEntry


@callback
def async_neighbours(hass: HomeAssistant, entry_id: str | None) -> list[Neighbour]:
    """Return all real chips on this machine but one."""
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    local = (
        entry for entry in entries if ADOPTED not in entry.data and not entry.data.get("simulate")
    )
    return [
        Neighbour(device_name(hass, entry), entry) for entry in local if entry.entry_id != entry_id
    ]


def wiring_of(neighbours: Collection[Neighbour]) -> Iterator[tuple[str, DeviceSettings]]:
    """Yield each one's wiring, with its inputs, under a name that no other has. This blocks."""
    uses = Counter(name for name, _ in neighbours)
    for name, entry in neighbours:
        # One that cannot be read, or has a later release's chip, drives nothing.
        with suppress(SettingsError, KeyError):
            own = tuple(change for change in stored_of(entry).changes if not change.path[1:])
            settings = resolve(Stored(entry.data, own)).settings
            yield name if uses[name] == 1 else f"{name} ({settings.connection})", settings


def resolve_beside(stored: Stored, neighbours: Collection[Neighbour]) -> SetUp:
    """Return a set-up whose warnings and advice allow for the neighbours."""
    setup = resolve(stored)
    return setup if setup.settings.simulated else setup.beside(dict(wiring_of(neighbours)))


@callback
def async_recheck_warned(hass: HomeAssistant, changed: ConfigEntry) -> None:
    """Update the neighbours that warn of a pin, since the changed entry may have been the cause."""
    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        warned = any(caution.key == PIN_IN_USE for caution in entry.runtime_data.device.cautions)
        if warned and entry is not changed and ADOPTED not in entry.data:
            entry.runtime_data.async_update_soon()
