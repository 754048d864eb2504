"""One visit to the broker proves what the bridge needs, or names what is in the way."""

import re
import shutil

import pytest

from tests.bridge.topics import ANNOUNCEMENTS, BOTH, OWN, STATUS, retained
from tests.support.broker import access_rules
from tests.support.daemon import ROOT as PROJECT
from ti_led_bridge.config import load_config
from ti_led_bridge.mqtt.one_shot import BrokerError, check_broker
from ti_led_bridge.storage.owners import read_owners


@pytest.fixture
def check(daemon, broker, monkeypatch):
    monkeypatch.setattr("ti_led_bridge.mqtt.one_shot._ECHO_S", 1)
    daemon.config["mqtt"]["port"] = broker.guarded_port

    def run():
        daemon.write_config()
        return check_broker(load_config(daemon.config_file))

    return run


def test_it_names_the_owners_and_disturbs_nothing(daemon, here, mqtt, listen, ceiling):
    here()
    ceiling.own("entry")
    mqtt.publish("ti_led/porch/shelf/status/owner", "[", retain=True)
    before = retained(listen)
    assert check_broker(load_config(daemon.config_file)) == {"ceiling": "entry"}
    assert retained(listen) == before
    assert (STATUS, "offline") not in mqtt.heard


def test_the_stored_owners_can_be_read_without_the_broker(daemon):
    assert read_owners(daemon.state_file, "porch") == {}
    shutil.copy(PROJECT / "tests/fixtures/owners-v1.json", f"{daemon.state_file}.owners")
    assert list(read_owners(daemon.state_file, "porch")) == ["ceiling"]


class TestRights:
    @pytest.fixture
    def guard(self, rights, tmp_path):
        return access_rules(tmp_path, rights)

    @pytest.mark.parametrize(
        ("rights", "named"),
        [
            (["write #"], [OWN, ANNOUNCEMENTS]),
            (["read #"], [OWN, ANNOUNCEMENTS]),
            (["readwrite ti_led/#"], [ANNOUNCEMENTS]),
            ({"subscribe": ["homeassistant/#"], "publish": BOTH}, [OWN]),
            ({"subscribe": BOTH, "publish": ["ti_led/#"]}, [ANNOUNCEMENTS]),
            (
                {"subscribe": ["ti_led/#", "homeassistant/+/+/+/config"], "publish": BOTH},
                ["read homeassistant/status"],
            ),
        ],
    )
    def test_what_is_missing_is_named(self, check, named):
        with pytest.raises(BrokerError) as error:
            check()
        assert str(error.value).endswith(f"let anonymous clients {', and '.join(named)}")

    @pytest.mark.parametrize(
        "rights",
        [
            [
                "readwrite ti_led/porch/#",
                "readwrite homeassistant/+/ti_led_porch/+/config",
                "read homeassistant/status",
            ]
        ],
    )
    def test_the_rights_that_it_names_are_enough(self, check):
        assert check() == {}


@pytest.mark.parametrize(
    ("guard", "fix"),
    [
        ("allow_anonymous true\nretain_available false", "set retain_available true"),
        ("allow_anonymous true\nmax_qos 0", "set max_qos 1 or 2"),
        ("allow_anonymous true\nmax_packet_size 20000", "36960 bytes"),
        ("allow_anonymous true\nmessage_size_limit 20000", "36960 bytes"),
    ],
    ids=["retain", "qos", "packet", "message"],
)
def test_a_limit_is_named(daemon, check, fix):
    daemon.config["devices"] = {"wall": {"chip": "tlc5941", "simulate": True, "chain": 21}}
    with pytest.raises(BrokerError, match=re.escape(fix)):
        check()
