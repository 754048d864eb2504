"""The configuration file."""

import os
import re
import socket
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from ipaddress import ip_address
from pathlib import Path

from ti_led_core import DeviceSettings, SettingsError, parse_settings
from ti_led_core.settings import (
    Setting,
    Table,
    as_section,
    check_id,
    in_section,
    kinds,
    subsection,
)

from .broker import MQTT, Broker, read_broker
from .files import PATH, beside
from .yaml_file import YamlFile

MAX_DEVICES = 64
_FIXED_TOPICS = ("status", "error")


_FILE = Table(subsection(key) for key in ("mqtt", "bridge", "devices"))
BRIDGE = Table(
    (
        Setting("id", kinds.Text(), None),
        Setting("state_file", PATH, None),
        Setting("remote_settings", kinds.Flag(), default=False),
    )
)


@dataclass(frozen=True, kw_only=True)
class Config:
    """A checked configuration."""

    broker: Broker
    base_topic: str
    discovery_prefix: str
    bridge_id: str
    state_file: Path
    # Whether Home Assistant may change the chips' settings.
    remote_settings: bool
    devices: Mapping[str, DeviceSettings]
    # The password's and the certificates' files, by setting.
    files: Mapping[str, Path]
    has_inline_password: bool
    # What is allowed, but probably not meant.
    warnings: Sequence[str]
    # `mqtt` and `bridge`, as they are written.
    sections: Mapping[str, Mapping[str, object]] = field(repr=False)


def load_config(path: Path, *, login: bool = True) -> Config:
    """Read and check a configuration, or raise BridgeError. No hardware is touched.

    Without `login`, the password and the certificates are neither read nor checked.
    """
    file, folder = YamlFile(path), path.absolute().parent
    try:
        sections = _FILE.check(_without_anchor_holders(file.data))
        with in_section("mqtt"):
            mqtt = MQTT.check(sections["mqtt"])
            broker = read_broker(mqtt, folder, login=login)
        with in_section("bridge"):
            bridge = BRIDGE.check(sections["bridge"])
        with in_section("devices"):
            devices = _devices(sections["devices"])
        return Config(
            broker=broker,
            base_topic=mqtt["base_topic"],
            discovery_prefix=mqtt["discovery_prefix"],
            bridge_id=_bridge_id(bridge["id"]),
            state_file=beside(folder, bridge["state_file"]) or _state_folder() / "state.json",
            remote_settings=bridge["remote_settings"],
            devices=devices,
            files={
                key: named
                for key in mqtt
                if key.endswith("_file") and (named := beside(folder, mqtt[key]))
            },
            has_inline_password=bool(mqtt["password"]),
            warnings=file.warnings(sections),
            sections={key: as_section(sections[key]) for key in ("mqtt", "bridge")},
        )
    except SettingsError as error:
        raise file.locate(error) from None


def _without_anchor_holders(data: object) -> dict[str, object]:
    """Leave out `.name:` and `x-name:`, as GitLab and Docker Compose do."""
    entries = as_section(data).items()
    return {key: value for key, value in entries if not key.startswith((".", "x-"))}


def _state_folder() -> Path:
    if systemd := os.environ.get("STATE_DIRECTORY"):
        return Path(systemd.split(":")[0])
    return Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state") / "ti-led"


def _bridge_id(given: str | None) -> str:
    if given is None:
        plain = unicodedata.normalize("NFKD", socket.gethostname()).encode("ascii", "ignore")
        return re.sub(r"[^a-z0-9]+", "_", plain.decode().lower()).strip("_") or "bridge"
    try:
        return check_id(given, ())
    except SettingsError as error:
        raise SettingsError(error.message, ["bridge", "id"]) from None


def _devices(raw: object) -> dict[str, DeviceSettings]:
    if isinstance(raw, list):
        raise SettingsError(
            "takes IDs, not a list; in place of each dash, write a line such as `shelf:` with that "
            "device's settings under it"
        )
    section = as_section(raw)
    if not 0 < len(section) <= MAX_DEVICES:
        raise SettingsError(f"needs 1 to {MAX_DEVICES} devices; `ti-led scan` prints an example")
    devices: dict[str, DeviceSettings] = {}
    for key, item in section.items():
        device_id = check_id(key, _FIXED_TOPICS)
        with in_section(key):
            if device_id in devices:
                raise SettingsError("is given twice; pick another ID")
            settings = parse_settings(item)
            for other_id, other in devices.items():
                settings.check_against(other, other_id)
        devices[device_id] = settings
    _check_ports(devices)
    return {key: settings.beside(devices) for key, settings in devices.items()}


def _check_ports(devices: Mapping[str, DeviceSettings]) -> None:
    """Refuse two sockets in one place. Only one device's strips, on one address, share a socket."""
    listeners: dict[tuple[str, int, str], str] = {}
    for device_id, settings in devices.items():
        for strip_id, entity in settings.lights.items():
            if not (entity.light and (stream := entity.light.stream)):
                continue
            if (place := (device_id, stream.port, stream.listen)) in listeners:
                continue
            for (_, port, address), other in listeners.items():
                everywhere = any(ip_address(ip).is_unspecified for ip in (address, stream.listen))
                if port == stream.port and (everywhere or address == stream.listen):
                    message = f"port {port} is already used by {other}; pick another"
                    raise SettingsError(message, [device_id, "strips", strip_id, "ddp", "port"])
            listeners[place] = f"{device_id}.{strip_id}"
