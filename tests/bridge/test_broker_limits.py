"""A broker that is set up tightly is named as the cause, and costs no more than it must."""

import pytest

from tests.bridge.topics import ROOT, STATUS, errors
from tests.support.clock import eventually
from tests.support.process import freeze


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
    start_here({})
    (message,) = eventually(lambda: errors(caplog))
    assert fix in message


@pytest.mark.parametrize("guard", ["allow_anonymous true\nmax_packet_size 2000"], ids=["2000"])
def test_a_message_that_is_too_large_is_named_and_held_back(start_here, caplog, mqtt):
    start_here({})
    eventually(lambda: "at most 2000 bytes" in caplog.text)
    mqtt.expect(STATUS, "online")
    for brightness in range(1, 5):
        mqtt.publish(f"{ROOT}/shelf/ch0/set", str(brightness))
        mqtt.expect(f"{ROOT}/shelf/ch0", {"brightness": brightness})
    assert "/picture are not sent" in errors(caplog)[0]
    assert caplog.text.count("Connected") == 1


@pytest.mark.parametrize("guard", ["allow_anonymous true\nmax_packet_size 2000"], ids=["2000"])
def test_the_limit_is_learnt_after_a_broker_died_during_the_login(
    start_here, caplog, broker, listen
):
    freeze(broker.process)
    start_here({"mqtt.connection.KEEPALIVE_S": 1, "mqtt.connection._LAST_RETRY_S": 1})
    eventually(lambda: errors(caplog))
    broker.process.kill()
    broker.stop()
    broker.start()
    eventually(lambda: "at most 2000 bytes" in caplog.text)
    listen().expect(STATUS, "online")
