import subprocess

import pytest
import trustme

from tests.bridge.porch import ROOT, STATUS, expect_leds
from tests.support.clock import eventually

PASSWORD = "007-pässwörd"


def expect_refusal(daemon, mqtt, words):
    eventually(lambda: words in daemon.log)
    assert STATUS not in mqtt.latest
    assert daemon.stop() == 0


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
            ({"tls": False}, "check port, tls"),
        ],
    )
    def test_what_does_not_verify_is_refused(self, daemon, settings, mqtt, change, words):
        settings |= change
        expect_refusal(daemon.start(), mqtt, words)
