"""Why the broker cannot be used. Each text follows "The broker at HOST"."""

import ssl

from paho.mqtt.reasoncodes import ReasonCode

from ..config.broker import Broker

SILENT = "stopped answering; check its machine and the network"
HUNG_UP = (
    "hung up at once; check port (not one for websockets), tls, and whether it wants a client "
    "certificate"
)
KEEPS_DROPPING = (
    "keeps dropping the connection. If another bridge or program uses the client ID {client_id}, "
    "give this one a bridge.id of its own. Otherwise run `sudo ti-led check`, which tries the "
    "broker's access rules and packet size, and look in the broker's log"
)
NO_RETAIN = "does not allow retained messages; in Mosquitto, set retain_available true"
NO_QOS_1 = "does not allow QoS 1; in Mosquitto, set max_qos 1 or 2"
_WRONG_LOGIN = "refused the login; check the username and password"
# By paho's names for the reason codes.
_REFUSALS = {
    "Bad user name or password": _WRONG_LOGIN,
    "Not authorized": _WRONG_LOGIN,
    "Retain not supported": NO_RETAIN,
    "QoS not supported": NO_QOS_1,
}


def unreachable(error: BaseException | None, broker: Broker) -> str:
    """Explain an error of the socket or of TLS."""
    if isinstance(error, ssl.SSLCertVerificationError):
        return (
            f"has a certificate that is not trusted ({error.verify_message}); "
            "check tls.ca_file and tls.server_name"
        )
    detail = getattr(error, "strerror", None) or error
    # A plain listener takes the handshake for a malformed packet, and hangs up.
    if broker.tls and isinstance(error, ConnectionResetError | ssl.SSLError):
        return f"does not speak TLS on this port, or refused it ({detail}); check port and tls"
    return f"cannot be reached ({detail}); check host and port"


def refused(reason: ReasonCode) -> str:
    """Explain the broker's answer to a login."""
    return _REFUSALS.get(str(reason), f"refused to connect: {reason}")


def denied(rights: list[str], broker: Broker) -> str:
    """Name the access rules that are missing, each given as in `read a/b`."""
    user = f"the user {broker.username}" if broker.username else "anonymous clients"
    return f"has access rules that are too tight; let {user} {', and '.join(rights)}"
