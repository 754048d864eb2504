"""The configuration's `mqtt` section: where the broker is, and how to log in."""

import os
import re
import ssl
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from paho.mqtt.client import Client

from ti_led_core import SettingsError
from ti_led_core.settings import Setting, Table, Values, in_section, kinds

from ..errors import BridgeError
from .files import PATH, beside, read_password
from .tls import tls_context

HOST_VARIABLE = "TI_LED_MQTT_HOST"
USERNAME_VARIABLE = "TI_LED_MQTT_USERNAME"
PASSWORD_VARIABLE = "TI_LED_MQTT_PASSWORD"  # noqa: S105 - the name, not the secret


def _secret(value: object) -> str:
    if not isinstance(value, str) or len(value) > 4096:
        raise SettingsError("must be text; put it in quotes")
    return value


def _topic(value: object) -> str:
    topic = kinds.Text()(value).strip("/")
    if not topic or topic.startswith("$") or any(sign in topic for sign in "+#"):
        raise SettingsError("must be a topic without + or #, and not start with $")
    return topic


def _host(value: object) -> str:
    host = kinds.Text()(value)
    try:
        plain = not re.search(r"[/@\s]", host) and host.count(":") != 1 and host.encode("idna")
    except UnicodeError:
        plain = False
    if not plain:
        raise SettingsError(
            "must be just a name or an address; port and tls have keys of their own"
        )
    return host


MQTT = Table(
    (
        Setting("host", _host, None),
        Setting("port", kinds.Whole(1, 65535), None),
        Setting("username", _secret, None),
        Setting("password", _secret, None),
        Setting("password_file", PATH, None),
        Setting("tls", kinds.Flag(), None),
        Setting("tls.ca_file", PATH, None),
        Setting("tls.cert_file", PATH, None),
        Setting("tls.key_file", PATH, None),
        Setting("tls.server_name", _host, None),
        Setting("base_topic", _topic, "ti_led"),
        Setting("discovery_prefix", _topic, "homeassistant"),
    )
)


@dataclass(frozen=True, kw_only=True)
class Broker:
    """How to reach the broker."""

    host: str
    port: int
    username: str | None
    password: str | None = field(repr=False)
    tls: ssl.SSLContext | None = field(compare=False)
    # What `tls` was made of, so that a reload notices a renewed certificate.
    tls_sources: tuple[object, ...] = ()

    @property
    def address(self) -> str:
        """The host and the port, for messages."""
        return f"{self.host}:{self.port}"

    def log_in(self, client: Client) -> None:
        """Give a client the login and the TLS settings."""
        if self.username:
            client.username_pw_set(self.username, self.password)
        if self.tls:
            client.tls_set_context(self.tls)


def read_broker(mqtt: Values, folder: Path, *, login: bool) -> Broker:
    """Return the broker of a checked section, with what its files and the variables add."""
    username = mqtt["username"] or os.environ.get(USERNAME_VARIABLE)
    password = _password(mqtt, folder) if login else None
    if password and not username:
        raise SettingsError("is missing; a password needs one", ["username"])
    files = [beside(folder, mqtt[f"tls.{kind}_file"]) for kind in ("ca", "cert", "key")]
    server_name = mqtt["tls.server_name"]
    tls = None
    if mqtt["tls"] or server_name or any(files):
        ca, cert, key = files if login else (None, None, None)
        with in_section("tls"):
            tls = tls_context(ca, cert, key, server_name)
    return Broker(
        host=mqtt["host"] or _host_from_environment(),
        port=mqtt["port"] or (8883 if tls else 1883),
        username=username,
        password=password,
        tls=tls,
        tls_sources=(server_name, *map(_file_version, files)) if tls else (),
    )


def _password(mqtt: Values, folder: Path) -> str | None:
    password: str | None = mqtt["password"]
    if file := beside(folder, mqtt["password_file"]):
        if password is not None:
            raise SettingsError("give password or password_file, not both", ["password_file"])
        try:
            password = read_password(file)
        except BridgeError as error:
            raise SettingsError(str(error), ["password_file"]) from None
    return password or os.environ.get(PASSWORD_VARIABLE)


def _file_version(path: Path | None) -> object:
    with suppress(OSError):
        return path and (path, path.stat().st_mtime_ns)
    return None


def _host_from_environment() -> str:
    try:
        return _host(os.environ.get(HOST_VARIABLE) or "localhost")
    except SettingsError as error:
        raise BridgeError(f"{HOST_VARIABLE}: {error.message}") from None
