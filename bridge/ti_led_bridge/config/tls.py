"""The TLS context for the broker."""

import socket
import ssl
from pathlib import Path
from typing import Any

from ti_led_core import SettingsError


def tls_context(
    ca: Path | None, cert: Path | None, key: Path | None, server_name: str | None
) -> ssl.SSLContext:
    """Return a context that checks the broker's chain and name, or raise SettingsError."""
    if key and not cert:
        raise SettingsError("is missing; a key needs its certificate", ["cert_file"])
    # OpenSSL does not say which of its files it could not open.
    for setting, file in (("ca_file", ca), ("cert_file", cert), ("key_file", key)):
        try:
            if file:
                file.open("rb").close()
        except OSError as error:
            raise SettingsError(f"cannot load {file}: {error.strerror}", [setting]) from None
    try:
        context = ssl.create_default_context(cafile=ca)
    except OSError:
        raise SettingsError(f"cannot load {ca}: it has no PEM certificate", ["ca_file"]) from None
    if ca:
        # From Python 3.13 on, this flag refuses a CA without the key usage extension, which is
        # what the command in Mosquitto's manual makes.
        context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    if cert:
        _load_client_certificate(context, cert, key)
    if server_name:
        _expect_name(context, server_name)
    return context


def _load_client_certificate(context: ssl.SSLContext, cert: Path, key: Path | None) -> None:
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(cert)
    except OSError:
        message = f"cannot load {cert}: it has no PEM certificate"
        raise SettingsError(message, ["cert_file"]) from None
    try:
        # Without a password, OpenSSL would wait at a prompt for an encrypted key's.
        context.load_cert_chain(cert, key, password="")
    except ssl.SSLError as error:
        if error.reason in ("KEY_VALUES_MISMATCH", "NO_CERTIFICATE_ASSIGNED"):
            message = f"cannot load {key or cert}: it is not the key of {cert}"
        elif error.reason and error.reason.endswith(("TOO_SMALL", "TOO_WEAK")):
            message = f"cannot load {cert}: its key or signature is too weak; make a new one"
        elif key:
            message = f"cannot load {key}: it has no unencrypted PEM key"
        else:
            message = f"is missing, and {cert} has no unencrypted key in it"
        raise SettingsError(message, ["key_file"]) from None


def _expect_name(context: ssl.SSLContext, server_name: str) -> None:
    """Check the certificate against this name. paho always passes the host that it dialled."""
    wrap = context.wrap_socket

    def wrap_socket(stream: socket.socket, **options: Any) -> ssl.SSLSocket:  # noqa: ANN401
        options["server_hostname"] = server_name
        return wrap(stream, **options)

    context.wrap_socket = wrap_socket  # type: ignore[method-assign,assignment]
