import ssl
import subprocess

import pytest
import trustme

from tests.bridge.topics import ROOT, STATUS, expect_leds
from tests.support.broker import listening
from tests.support.clock import eventually
from ti_led_bridge.config import load_config
from ti_led_bridge.errors import BridgeError
from ti_led_bridge.mqtt.one_shot import BrokerError, check_broker

PASSWORD = "007-pässwörd"


def expect_refusal(daemon, mqtt, words):
    eventually(lambda: words in daemon.log)
    assert STATUS not in mqtt.latest
    assert daemon.stop() == 0
    assert words in log_in(daemon)


def log_in(daemon, **settings):
    """Return what comes of one attempt to connect."""
    daemon.config["mqtt"] |= settings
    daemon.write_config()
    try:
        check_broker(load_config(daemon.config_file))
    except BrokerError as error:
        return str(error)
    return "connected"


class TestLogin:
    @pytest.fixture
    def guard(self, tmp_path):
        users = tmp_path / "users"
        subprocess.run(["mosquitto_passwd", "-c", "-b", users, "maker", PASSWORD], check=True)
        return f"password_file {users}"

    @pytest.mark.parametrize("source", ["config", "file", "environment"])
    def test_the_password_works_and_reaches_no_log_or_topic(self, daemon, broker, mqtt, source):
        settings, variables = daemon.config["mqtt"], {}
        settings |= {"port": broker.guarded_port, "username": "maker"}
        if source == "config":
            settings["password"] = PASSWORD
        elif source == "file":
            daemon.config_file.with_name("secret").write_bytes(f"{PASSWORD}\r\n".encode())
            settings["password_file"] = "secret"
        else:
            variables["TI_LED_MQTT_USERNAME"] = settings.pop("username")
            variables["TI_LED_MQTT_PASSWORD"] = PASSWORD
        daemon.start(**variables)
        mqtt.expect(STATUS, "online")
        daemon.stop()
        assert "007-p" not in f"{daemon.log} {mqtt.heard}"

    @pytest.mark.parametrize("login", [{}, {"username": "maker", "password": "007-wrong"}])
    def test_a_refused_login_says_so(self, daemon, broker, mqtt, login):
        daemon.config["mqtt"] |= {"port": broker.guarded_port, **login}
        expect_refusal(daemon.start(), mqtt, "refused the login")
        assert "007" not in daemon.log.replace(str(broker.guarded_port), "")


class TestTls:
    @pytest.fixture
    def guard(self, tmp_path):
        authority = trustme.CA()
        authority.cert_pem.write_to_path(tmp_path / "ca.pem")
        trustme.CA().cert_pem.write_to_path(tmp_path / "other-ca.pem")
        for name, subject in (("broker", "127.0.0.1"), ("client", "porch.example.com")):
            issued = authority.issue_cert(subject)
            issued.cert_chain_pems[0].write_to_path(tmp_path / f"{name}.pem")
            issued.private_key_pem.write_to_path(tmp_path / f"{name}.key")
        return (
            f"cafile {tmp_path}/ca.pem\ncertfile {tmp_path}/broker.pem\n"
            f"keyfile {tmp_path}/broker.key\nrequire_certificate true\nallow_anonymous true"
        )

    @pytest.fixture
    def settings(self, daemon, broker):
        tls = {"ca_file": "../ca.pem", "cert_file": "../client.pem", "key_file": "../client.key"}
        daemon.config["mqtt"] |= {"port": broker.guarded_port, "tls": tls}
        return daemon.config["mqtt"]

    def test_a_private_ca_and_a_client_certificate(self, daemon, settings, mqtt):
        daemon.start()
        mqtt.expect(STATUS, "online")
        mqtt.publish(f"{ROOT}/shelf/ch0/set", "ON")
        expect_leds(mqtt, "shelf", [1])

    @pytest.mark.parametrize(
        ("change", "words"),
        [
            ({"tls": True}, "is not trusted"),
            ({"tls": {"ca_file": "../other-ca.pem"}}, "is not trusted"),
            ({"host": "localhost"}, "Hostname mismatch"),
            ({"tls": {"ca_file": "../ca.pem"}}, "client certificate"),
            ({"tls": False}, "check port (not one for websockets), tls"),
        ],
    )
    def test_what_does_not_verify_is_refused(self, daemon, settings, mqtt, change, words):
        settings |= change
        expect_refusal(daemon.start(), mqtt, words)

    def test_tls_to_a_plain_port(self, daemon, broker, settings, mqtt):
        settings["port"] = broker.port
        expect_refusal(daemon.start(), mqtt, "does not speak TLS on this port")

    @pytest.mark.parametrize(
        ("change", "words"),
        [
            ({"key_file": "gone.key"}, "key_file: cannot load .*gone.key: No such file"),
            ({"cert_file": "gone.pem"}, "cert_file: cannot load .*gone.pem: No such file"),
            ({"key_file": None}, "cert_file: .* key in .*client.pem: .* unencrypted PEM key"),
            ({"key_file": "../ca.pem"}, "cert_file: .* key in .*ca.pem: .* unencrypted PEM key"),
            ({"key_file": "../broker.key"}, "client.pem with .*broker.key: KEY_VALUES_MISMATCH"),
            ({"cert_file": "../client.key"}, "cert_file: .* must be a PEM certificate"),
            ({"ca_file": "../client.key"}, "ca_file: .* has no PEM certificate"),
        ],
    )
    def test_a_wrong_file_is_named(self, daemon, settings, change, words):
        settings["tls"] |= change
        daemon.write_config()
        with pytest.raises(BridgeError, match=words):
            load_config(daemon.config_file)


class TestCertificatesMadeAsInMosquittosManual:
    """The CA has no key usage, and the broker's certificate has only a common name."""

    @pytest.fixture
    def guard(self, tmp_path):
        new = "req -new -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256"
        for arguments in (
            f"{new} -x509 -extensions v3_ca -subj /CN=CA -keyout ca.key -out ca.pem",
            f"{new} -x509 -extensions v3_ca -subj /CN=CA -keyout other.key -out other.pem",
            f"{new} -subj /CN=broker.example -keyout broker.key -out broker.csr",
            "x509 -req -in broker.csr -CA ca.pem -CAkey ca.key -CAcreateserial -out broker.pem",
        ):
            command = ["openssl", *arguments.split()]
            subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
        return (
            f"certfile {tmp_path}/broker.pem\nkeyfile {tmp_path}/broker.key\nallow_anonymous true"
        )

    @pytest.fixture
    def connect(self, daemon, broker, monkeypatch):
        usual = ssl.create_default_context

        def as_from_python_3_13(**arguments):
            context = usual(**arguments)
            context.verify_flags |= ssl.VERIFY_X509_STRICT | ssl.VERIFY_X509_PARTIAL_CHAIN
            return context

        monkeypatch.setattr(ssl, "create_default_context", as_from_python_3_13)
        return lambda **tls: log_in(daemon, port=broker.guarded_port, tls=tls)

    def test_it_connects_under_the_certificates_name(self, connect):
        assert connect(ca_file="../ca.pem", server_name="broker.example") == "connected"

    def test_the_chain_and_the_name_are_still_checked(self, connect):
        assert "tls.server_name" in connect(ca_file="../ca.pem")
        assert "Hostname mismatch" in connect(ca_file="../ca.pem", server_name="other.example")
        assert "check tls.ca_file" in connect(ca_file="../other.pem", server_name="broker.example")
        assert "check tls.ca_file" in connect(server_name="broker.example")


class TestWebsockets:
    @pytest.fixture(params=["plain", "tls"])
    def tls(self, request):
        return request.param == "tls" and {"ca_file": "../ca.pem"}

    @pytest.fixture
    def guard(self, tmp_path, tls):
        authority = trustme.CA()
        authority.cert_pem.write_to_path(tmp_path / "ca.pem")
        both = tmp_path / "broker.pem"
        authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(both)
        certificate = f"certfile {both}\nkeyfile {both}" if tls else ""
        # With IPv6 allowed, a websockets listener may ignore its address.
        return f"protocol websockets\nsocket_domain ipv4\nallow_anonymous true\n{certificate}"

    def test_the_port_is_named_as_a_cause(self, daemon, broker, mqtt, tls):
        eventually(lambda: listening(broker.guarded_port))
        daemon.config["mqtt"] |= {"port": broker.guarded_port, "tls": tls}
        expect_refusal(daemon.start(), mqtt, "not one for websockets")
