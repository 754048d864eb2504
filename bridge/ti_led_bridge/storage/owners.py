"""Which chips the integration has adopted. It is stored, since a broker may forget."""

import json
import logging
from pathlib import Path
from typing import Any

from ti_led_core.remote import MessageError, Owner

from .files import VersionedFile, sibling
from .saver import Saver

_LOGGER = logging.getLogger(__name__)

_VERSION = 1


def owners_file(state_file: Path) -> Path:
    """Return where the owners are stored."""
    return sibling(state_file, "owners")


def read_owners(state_file: Path, bridge_id: str) -> dict[str, str]:
    """Return the stored owners by device ID. A file that cannot be read has none."""
    return _open(state_file, bridge_id).contents or {}


def _open(state_file: Path, bridge_id: str) -> VersionedFile[dict[str, str]]:
    def parse(data: Any) -> dict[str, str]:  # noqa: ANN401 - any JSON
        # With another ID this is a copied SD card, whose chips nobody has adopted.
        owners = data["owners"] if data["bridge"] == bridge_id else {}
        try:
            for owner in owners.values():
                Owner.from_payload(json.dumps({"owner": owner}))
        except MessageError as error:
            raise ValueError(error) from None
        return {device_id: owner for device_id, owner in owners.items() if owner}

    return VersionedFile(owners_file(state_file), _VERSION, parse)


class OwnerStore:
    """The config entry of each adopted chip. A chip that leaves the file keeps its owner."""

    def __init__(self, state_file: Path, bridge_id: str) -> None:
        self._bridge_id = bridge_id
        self._file = _open(state_file, bridge_id)
        self._by_device = self._saved = self._file.contents or {}
        self.saver = Saver(self._file.path, self._save, 0)
        if self._file.unread:
            message = "%s is not used, because %s. The owners are taken from the broker."
            _LOGGER.warning(message, self._file.path, self._file.unread)

    def of(self, device_id: str) -> str | None:
        """Return a chip's owner, or None while MQTT discovery has it."""
        return self._by_device.get(device_id)

    def set(self, device_id: str, owner: str | None) -> None:
        """Give a chip an owner, or none."""
        owners = self._by_device | {device_id: owner}
        self._by_device = {key: entry for key, entry in owners.items() if entry}
        # At once: after a power cut, the bridge must not announce what it has just cleared.
        self.saver.save()

    def _save(self) -> None:
        owners = self._by_device
        if owners is not self._saved:
            self._file.write(bridge=self._bridge_id, owners=owners)
            self._saved = owners
