"""A device's state on disk.

It has a store of its own, because the chip's first write needs all of it at once, before any
entity exists, and because a light that is off reports no brightness.
"""

from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.storage import Store

from ..const import DOMAIN
from ..lib.ti_led_core import SnapshotError

_VERSION = 4
_SAVE_DELAY_S = 5

Snapshot = dict[str, Any]


class StateStore(Store[Snapshot]):
    """Holds what `Device.snapshot` returns."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        # A snapshot waits for the frame that is being drawn, so it is taken in the executor.
        super().__init__(hass, _VERSION, f"{DOMAIN}.{entry_id}", serialize_in_event_loop=False)
        self._save_pending = False

    async def _async_migrate_func(self, _major: int, _minor: int, old_data: Snapshot) -> Snapshot:
        # The core reads every earlier version as it is.
        return old_data

    async def async_save(self, data: Snapshot) -> None:
        self._save_pending = False
        await super().async_save(data)

    @callback
    def async_save_soon(self, take_snapshot: Callable[[], Snapshot]) -> None:
        """Save within a few seconds, however often asked. Another thread takes the snapshot."""

        def take() -> Snapshot:
            self._save_pending = False
            return take_snapshot()

        # Asking again would put the save off, and steady use would put it off for ever.
        if not self._save_pending:
            self._save_pending = True
            self.async_delay_save(take, _SAVE_DELAY_S)

    async def async_read(self) -> Snapshot | None:
        """Return what is stored, or raise SnapshotError."""
        try:
            return await self.async_load()
        except Exception as error:
            # A later release's version, say. Whatever it is, it must not keep the lights off.
            raise SnapshotError(f"it cannot be read ({error!r})") from error

    async def async_set_aside(self) -> str:
        """Give a file that cannot be restored a name of its own, and return that."""

        def rename() -> str:
            path = Path(self.path)
            names = (path.with_name(f"{path.name}.damaged-{number}") for number in count(1))
            aside = next(name for name in names if not name.exists())
            with suppress(OSError):
                path.rename(aside)
            return aside.name

        return await self.hass.async_add_executor_job(rename)
