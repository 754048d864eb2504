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
        try:
            # Without a password, OpenSSL would wait at a prompt for an encrypted key's.
            context.load_cert_chain(cert, key, password="")
        except ssl.SSLError as error:
            # OpenSSL gives no reason for a file that it cannot parse.
            reason = error.reason or "they must be a PEM certificate and its unencrypted PEM key"
            message = f"cannot load {cert} with the key in {key or cert}: {reason}"
            raise SettingsError(message, ["cert_file"]) from None
    if server_name:
        _expect_name(context, server_name)
    return context


def _expect_name(context: ssl.SSLContext, server_name: str) -> None:
    """Check the certificate against this name. paho always passes the host that it dialled."""
    wrap = context.wrap_socket

    def wrap_socket(stream: socket.socket, **options: Any) -> ssl.SSLSocket:  # noqa: ANN401
        options["server_hostname"] = server_name
        return wrap(stream, **options)

    context.wrap_socket = wrap_socket  # type: ignore[method-assign,assignment]
