"""The file that keeps the changes made from Home Assistant. The YAML is never written."""

import json
import logging
import secrets
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ti_led_core import DeviceSettings, SettingsError
from ti_led_core.remote import MIGRATED, History
from ti_led_core.setups import Change, SetUp, Stored, by_path, canonical, resolve, without_ceilings

from ..config import Config
from ..errors import BridgeError
from .files import VersionedFile, sibling

_LOGGER = logging.getLogger(__name__)

_VERSION = 2
# Of one device. With the file's own 2 MiB, a description stays within what the integration reads.
_MAX_BYTES = 2**20
# Version 1 stored each of a light's values by itself.
_V1_PATH_LENGTHS = {"lights": 3, "strips": 3, "effects": 2}


class _Record(NamedTuple):
    history: History = History()
    changes: tuple[Change, ...] = ()


def _parse(data: Any) -> dict[str, _Record | list[Any]]:  # noqa: ANN401 - any JSON
    return {key: _parse_device(item) for key, item in data["devices"].items()}


def _parse_device(item: Any) -> _Record | list[Any]:  # noqa: ANN401 - any JSON
    """Return a device's record. One of version 1 stays a list until its file is at hand."""
    if isinstance(item, list):
        for change in item:
            if len(change["path"]) != _V1_PATH_LENGTHS.get(change["path"][0], 1):
                raise ValueError(change["path"])
        list(_whole_parts(item, {}))
        return item
    history = History(str(item["origin"]), int(item["serial"]))
    return _Record(history, tuple(map(Change.from_data, item["changes"])))


def _whole_parts(items: Sequence[Any], file: Mapping[tuple[str, ...], Any]) -> Iterator[Change]:
    """Yield version 1's changes, with each light's values joined to those that its file has."""
    lights: dict[tuple[str, ...], list[Any]] = defaultdict(list)
    for item in items:
        if item["path"][2:]:
            lights[tuple(item["path"][:2])].append(item)
        else:
            yield Change.from_data(item)
    for path, own in lights.items():
        value, in_file = ({item["path"][2]: item[key] for item in own} for key in ("value", "file"))
        # One that was made or deleted has all its values here, whatever the file has gained since.
        is_whole = "channels" in value and None in (value["channels"], in_file["channels"])
        rest = {} if is_whole else file.get(path, {})
        value, in_file = (
            {key: setting for key, setting in part.items() if setting is not None}
            for part in (without_ceilings(rest) | value, rest | in_file)
        )
        yield Change.from_data(
            {"path": list(path), "value": value or None, "file": in_file or None}
        )


def beside_others(setup: SetUp, devices: Mapping[str, DeviceSettings], device_id: str) -> SetUp:
    """Return a device's set-up with its warnings about pins that the file's other devices use."""
    return setup.beside({key: other for key, other in devices.items() if key != device_id})


class Overlay:
    """Each device's changes. A device that leaves the configuration keeps its own."""

    def __init__(self, state_file: Path) -> None:
        self._file = VersionedFile(sibling(state_file, "overlay"), _VERSION, _parse)
        self._devices = self._file.contents or {}
        self._unsaved = False
        self.path = self._file.path

    @property
    def trouble(self) -> str | None:
        """Why no changes were read from a file that may be there."""
        file = self._file
        return file.unread and f"The changes in {file.path} are left out, because {file.unread}."

    @property
    def is_forbidden(self) -> bool:
        """Whether the file may have changes that this user cannot see."""
        return self._file.is_forbidden

    def resolve(self, devices: Mapping[str, DeviceSettings], device_id: str) -> SetUp:
        """Return what one of a file's devices runs with."""
        file = devices[device_id]
        section = canonical(file.chip, file.raw)
        if isinstance(record := self._devices.get(device_id, _Record()), list):
            record = _Record(History(MIGRATED), tuple(_whole_parts(record, by_path(section))))
            self._devices[device_id], self._unsaved = record, True
        setup = resolve(Stored(section, record.changes, on_bridge=True), file)
        return beside_others(setup, devices, device_id)

    def history(self, device_id: str) -> History:
        """Return how far the changes of a device that has been resolved have come."""
        record = self._devices.get(device_id)
        return record.history if isinstance(record, _Record) else History()

    def save(self, device_id: str, changes: tuple[Change, ...]) -> None:
        """Store a device's changes, or raise SettingsError or OSError and store nothing."""
        if len(json.dumps([change.to_data() for change in changes])) > _MAX_BYTES:
            raise SettingsError("the changes are too large; move some into the bridge's file")
        self._write(self._with(device_id, changes))

    def keep(self, device_id: str, changes: tuple[Change, ...]) -> None:
        """Take changes that are in force already, and so cannot be refused. `flush` stores them."""
        self._devices, self._unsaved = self._with(device_id, changes), True

    def flush(self) -> None:
        """Store what is not stored yet, or raise OSError."""
        if self._unsaved:
            self._write(self._devices)

    def _with(self, device_id: str, changes: tuple[Change, ...]) -> dict[str, _Record | list[Any]]:
        origin, serial = self.history(device_id)
        history = History(origin or secrets.token_hex(8), serial + 1)
        return self._devices | {device_id: _Record(history, changes)}

    def _write(self, devices: dict[str, _Record | list[Any]]) -> None:
        self._file.write(devices={key: _to_data(record) for key, record in devices.items()})
        self._devices, self._unsaved = devices, False


def _to_data(record: _Record | list[Any]) -> object:
    if isinstance(record, list):
        return record
    return {**record.history._asdict(), "changes": [change.to_data() for change in record.changes]}


def read_setups(config: Config) -> dict[str, SetUp]:
    """Return what each device runs with, for a command that would be wrong without the changes."""
    overlay = Overlay(config.state_file)
    if overlay.is_forbidden:
        raise BridgeError(f"{overlay.trouble} They may hold limits, so run this with sudo.")
    if overlay.trouble:
        _LOGGER.warning("%s", overlay.trouble)
    return {key: overlay.resolve(config.devices, key) for key in config.devices}
