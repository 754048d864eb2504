"""A real Mosquitto on a free loopback port, and a client that remembers what it hears."""

import getpass
import json
import select
import shutil
import socket
import socketserver
import subprocess
import threading
from pathlib import Path

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

from tests.support.clock import eventually
from tests.support.process import thaw


def free_port():
    """Return a port that the kernel will give to nobody else for a minute.

    A closed connection holds it in TIME_WAIT. A server can still take it, by SO_REUSEADDR.
    """
    with socket.create_server(("127.0.0.1", 0)) as server:
        with socket.create_connection(server.getsockname()):
            server.accept()[0].close()
        return server.getsockname()[1]


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def acl_file(folder, *rules):
    """Return the settings for a port whose clients have only these rules, such as `read a/#`."""
    (folder / "acl").write_text("".join(f"topic {rule}\n" for rule in rules))
    return f"allow_anonymous true\nacl_file {folder / 'acl'}"


def dynamic_security(folder, subscribe, publish):
    """Return the settings for a port whose clients may use only these filters."""
    rules = [
        {"acltype": kind, "topic": topic, "allow": True}
        for kind, topics in (("subscribePattern", subscribe), ("publishClientSend", publish))
        for topic in topics
    ]
    config = {
        "defaultACLAccess": {"publishClientReceive": True, "unsubscribe": True},
        "clients": [],
        "roles": [{"rolename": "bridge", "acls": rules}],
        "groups": [{"groupname": "bridges", "roles": [{"rolename": "bridge"}]}],
        "anonymousGroup": "bridges",
    }
    file = folder / "dynamic-security.json"
    file.write_text(json.dumps(config))
    # The plugin lies in a `lib` near the program, however that was installed.
    program = Path(shutil.which("mosquitto"))
    places = ("lib*", "lib/*", "usr/lib/*")
    plugin, *_ = (
        found
        for base in (program.parents[1], program.resolve().parents[1])
        for place in places
        for found in base.glob(f"{place}/mosquitto_dynamic_security.so")
    )
    return f"allow_anonymous true\nplugin {plugin}\nplugin_opt_config_file {file}"


def access_rules(folder, rights):
    """Return the settings for a list of ACL rules, or for the arguments of `dynamic_security`."""
    if isinstance(rights, dict):
        return dynamic_security(folder, **rights)
    return acl_file(folder, *rights)


class Broker:
    """`port` is open to anyone. `guarded_port` has the settings that were given.

    The limits are Mosquitto's own, so a reader that falls 1,000 messages behind loses some.
    """

    def __init__(self, folder, guarded=""):
        self.port, self.guarded_port = free_port(), free_port()
        self._config = folder / "mosquitto.conf"
        self._config.write_text(
            f"per_listener_settings true\nuser {getpass.getuser()}\nlog_dest none\n"
            "set_tcp_nodelay true\n"
            f"listener {self.port} 127.0.0.1\nallow_anonymous true\n"
            f"listener {self.guarded_port} 127.0.0.1\n{guarded}\n"
        )
        self.process = None

    def start(self):
        # Not on PATH is an error and never a skip: scripts/test puts it there.
        self.process = subprocess.Popen(["mosquitto", "-c", self._config])
        eventually(lambda: listening(self.port))
        return self

    def stop(self):
        def ended():
            # Each time, since Mosquitto can lose a signal that comes just after it began to listen.
            self.process.terminate()
            thaw(self.process)
            return self.process.poll() is not None

        eventually(ended)


class OldBroker(socketserver.ThreadingTCPServer):
    """Stands before a broker. A login in any other version gets `answer`, and is hung up on."""

    daemon_threads = True
    # How a login names its version.
    MQTT_3_1, MQTT_3_1_1 = b"MQIsdp\x03", b"MQTT\x04"
    REFUSED, ACCEPTED = bytes([0x20, 2, 0, 1]), bytes([0x20, 2, 0, 0])

    def __init__(self, broker_port, version, answer):
        super().__init__(("127.0.0.1", 0), None)
        self.port, self._broker_port = self.server_address[1], broker_port
        self.version, self._answer = version, answer
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def finish_request(self, client, _address):
        if self.version not in client.recv(4096, socket.MSG_PEEK):
            client.recv(4096)
            client.sendall(self._answer)
            return
        with socket.create_connection(("127.0.0.1", self._broker_port)) as broker:
            other = {client: broker, broker: client}
            while data := (ready := select.select(other, [], [])[0][0]).recv(65536):
                other[ready].sendall(data)

    def stop(self):
        self.shutdown()
        self.server_close()


class Listener:
    """Subscribed to everything, or to one filter."""

    def __init__(self, port, topic_filter="#"):
        self.latest, self.heard, self.latest_bytes = {}, [], {}
        self._ready = False
        self._client = Client(CallbackAPIVersion.VERSION2)
        self._client.on_message = self._note
        self._client.connect("127.0.0.1", port)
        self._client.subscribe([(topic_filter, 0), (f"ready/{id(self)}", 0)])
        # It comes back after all that was retained.
        self._client.publish(f"ready/{id(self)}")
        self._client.loop_start()
        eventually(lambda: self._ready)

    def _note(self, _client, _data, message):
        if message.topic.startswith("ready/"):
            self._ready |= message.topic == f"ready/{id(self)}"
            return
        text = message.payload.decode(errors="replace")
        self.latest_bytes[message.topic] = message.payload
        self.heard.append((message.topic, text))
        self.latest[message.topic] = text

    def publish(self, topic, payload, *, retain=False, wait=True):
        payload = json.dumps(payload) if isinstance(payload, dict) else payload
        message = self._client.publish(topic, payload, qos=int(wait), retain=retain)
        if wait:
            message.wait_for_publish(20)

    def json(self, topic):
        return json.loads(eventually(lambda: self.latest.get(topic)))

    def expect(self, topic, expected):
        """Wait for a payload, or for JSON with at least these fields."""
        if isinstance(expected, dict):
            return eventually(lambda: expected.items() <= self.json(topic).items())
        return eventually(lambda: self.latest.get(topic) == expected)

    def close(self):
        # A client keeps two sockets for as long as it exists, and paho fails from the 1,024th on.
        client, self._client = self._client, None
        if client:
            client.disconnect()
            client.loop_stop()
