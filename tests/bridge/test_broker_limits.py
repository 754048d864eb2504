"""A broker that is set up tightly is named as the cause, and costs no more than it must."""

import signal

import pytest

from tests.bridge.porch import ROOT, STATUS, errors, retained
from tests.support.broker import acl_file
from tests.support.clock import eventually

QUICK_RETRY = {
    "mqtt.connection._FIRST_RETRY_S": 0.05,
    "mqtt.connection._LAST_RETRY_S": 0.05,
    "mqtt.limits._PATIENCE_S": 20,
}


@pytest.fixture(autouse=True)
def _guarded(daemon, broker):
    daemon.config["mqtt"]["port"] = broker.guarded_port


@pytest.mark.parametrize(
    ("guard", "fix"),
    [
        ("allow_anonymous true\nretain_available false", "set retain_available true"),
        ("allow_anonymous true\nmax_qos 0", "set max_qos 1 or 2"),
    ],
    ids=["retain", "qos"],
)
def test_a_feature_that_is_turned_off_is_named(start_here, caplog, fix):
    start_here(QUICK_RETRY)
    (message,) = eventually(lambda: errors(caplog))
    assert fix in message


@pytest.mark.parametrize("guard", ["allow_anonymous true\nmax_packet_size 2000"], ids=["2000"])
def test_a_message_that_is_too_large_is_named_and_held_back(start_here, caplog, mqtt):
    start_here(QUICK_RETRY)
    eventually(lambda: "at most 2000 bytes" in caplog.text)
    mqtt.expect(STATUS, "online")
    for brightness in range(1, 5):
        mqtt.publish(f"{ROOT}/shelf/ch0/set", str(brightness))
        mqtt.expect(f"{ROOT}/shelf/ch0", {"brightness": brightness})
    assert "/picture are not sent" in errors(caplog)[1]
    assert caplog.text.count("Connected") == 2


class TestWritingWithoutReading:
    @pytest.fixture
    def guard(self, tmp_path):
        return acl_file(tmp_path, "write #")

    def test_it_is_offline_until_it_hears_itself(
        self, start_here, caplog, broker, mqtt, listen, tmp_path
    ):
        start_here({"mqtt.rights.ECHO_S": 0.2, "mqtt.uplink.RIGHTS_INTERVAL_S": 0.05})
        eventually(lambda: errors(caplog))
        assert retained(listen)[STATUS] == "offline"
        assert (STATUS, "online") not in mqtt.heard
        acl_file(tmp_path, "readwrite #")
        broker.signal(signal.SIGHUP)
        mqtt.expect(STATUS, "online")
