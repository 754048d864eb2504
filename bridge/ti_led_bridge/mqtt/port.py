"""Says why a broker's port does not take the bridge. Each text follows "The broker at HOST"."""

import socket
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from ..config.broker import Broker

SILENT = "stopped answering; check its machine and the network"
HUNG_UP = "hung up at once; check port, tls and whether it wants a client certificate"
_NO_TLS = "does not speak TLS on this port; take tls out, or give its TLS port, often 8883"
_ONLY_TLS = "expects TLS on this port; set tls, or give its plain port, often 1883"
_WEBSOCKETS = (
    "speaks websockets or HTTP on this port; give its MQTT port, often 1883, or 8883 with TLS"
)
_PATIENCE_S = 2
# OpenSSL's X509_V_ERR_HOSTNAME_MISMATCH and X509_V_ERR_IP_ADDRESS_MISMATCH.
_OTHER_NAME = (62, 64)
_NOT_TLS = ("WRONG_VERSION_NUMBER", "RECORD_LAYER_FAILURE", "UNEXPECTED_EOF_WHILE_READING")
_UPGRADE = (
    b"GET /mqtt HTTP/1.1\r\nHost: broker\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
    b"Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\nSec-WebSocket-Version: 13\r\n"
    b"Sec-WebSocket-Protocol: mqtt\r\n\r\n"
)


def explain(error: OSError, broker: Broker) -> str:
    """Say what a failure to connect means."""
    if isinstance(error, ssl.SSLCertVerificationError):
        other_name = error.verify_code in _OTHER_NAME
        advice = "set tls.server_name to the name in it" if other_name else "check tls.ca_file"
        return f"has a certificate that is not trusted ({error.verify_message}); {advice}"
    if isinstance(error, TimeoutError) and "handshake" in str(error):
        return SILENT
    # A plain listener takes the handshake for a malformed packet, and hangs up.
    if broker.tls and isinstance(error, ConnectionResetError | ssl.SSLEOFError):
        return _NO_TLS
    if isinstance(error, ssl.SSLError):
        failed = f"failed the TLS handshake ({error.reason}); check port and tls"
        return _NO_TLS if error.reason in _NOT_TLS else failed
    return f"cannot be reached ({error.strerror or error}); check host and port"


def explain_hang_up(broker: Broker) -> str:
    """Find out what a port speaks that has hung up on MQTT. No login is sent."""
    if not broker.tls and _speaks_tls(broker):
        return _ONLY_TLS
    try:
        with _dial(broker, broker.tls) as stream:
            # What the broker has said before hanging up can still be read.
            with suppress(OSError):
                stream.sendall(_UPGRADE)
            if stream.recv(5) == b"HTTP/":
                return _WEBSOCKETS
    except OSError as error:
        if "ALERT" in str(error):
            return "wants a client certificate that it trusts; check tls.cert_file and tls.key_file"
    return HUNG_UP


def _speaks_tls(broker: Broker) -> bool:
    try:
        with _dial(broker, ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)):
            return True
    except OSError as error:
        # This context trusts nobody, so being shown a certificate is the answer.
        return isinstance(error, ssl.SSLCertVerificationError) or "ALERT" in str(error)


@contextmanager
def _dial(broker: Broker, tls: ssl.SSLContext | None) -> Iterator[socket.socket]:
    with (
        socket.create_connection((broker.host, broker.port), _PATIENCE_S) as plain,
        tls.wrap_socket(plain, server_hostname=broker.host) if tls else plain as stream,
    ):
        yield stream
