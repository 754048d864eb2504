"""Buttons, sensors and days on a bridge, with its broker and without."""

import json
import shutil
import time
from datetime import UTC, datetime

import pytest
from pytest import approx

import ti_led_core
from tests.bridge.topics import ROOT, STATUS, announced, catch_up, retained
from tests.support.broker import OldBroker
from tests.support.clock import ManualClock, eventually
from tests.support.process import freeze, thaw
from tests.support.stored import FIXTURES
from ti_led_core.remote import Ask, Events, Reason
from ti_led_core.settings import Place

WALL = f"{ROOT}/ceiling/wall"
EVENT = f"{WALL}/event"
CEILING = {
    "chip": "tlc5941",
    "simulate": True,
    "gamma": 1,
    "inputs": {
        "wall": {"gpio": 26, "type": "button"},
        "bottom": {"gpio": 24, "type": "motion"},
    },
    "lights": {"ch1": {"motion": "bottom"}},
    "strips": {"stairs": {"channels": "4-7", "sweep": 1, "motion": {"start": "bottom", "hold": 5}}},
    "effects": {
        "Sun": {
            "steps": [
                {"at": "sunrise", "brightness": 0},
                {"at": "sunrise+1min", "brightness": 51},
                {"at": "sunset-1min", "brightness": 51},
                {"at": "sunset", "brightness": 0},
            ]
        }
    },
}
SYDNEY = Place((-33.9, 151.2), "Australia/Sydney")
CLICK = [{"event_type": "press_start"}, {"event_type": "press_end"}]
SINGLE = [*CLICK, {"event_type": "single_press"}]


class Bench:
    """The chip `ceiling` of a bridge in this process, at noon in Sydney on a clock of its own."""

    def __init__(self, monkeypatch):
        self.clock, self.device = ManualClock(), None
        self.clock.wall_offset = datetime(2027, 1, 15, 1, tzinfo=UTC).timestamp() - self.clock.now()
        monkeypatch.setattr(ti_led_core.device, "Clock", lambda: self.clock)
        make = ti_led_core.Device.__init__

        def remember(device, name, *arguments, **options):
            make(device, name, *arguments, **options)
            if name == "ceiling":
                self.device = device

        monkeypatch.setattr(ti_led_core.Device, "__init__", remember)

    @property
    def leds(self):
        return self.device.simulator.emitted()

    def drive(self, gpio, *, high, then):
        self.clock.advance(0.05)
        self.device.simulator.gpio[gpio].drive(high=high)
        self.clock.advance(then)

    def press(self, seconds=0.1):
        self.drive(26, high=False, then=seconds)
        self.drive(26, high=True, then=0.5)


@pytest.fixture
def bench(daemon, monkeypatch):
    daemon.config["devices"]["ceiling"] = CEILING
    return Bench(monkeypatch)


def events(mqtt):
    return [json.loads(text) for topic, text in list(mqtt.heard) if topic == EVENT]


def test_a_button_is_announced_and_its_events_are_never_retained(bench, here, mqtt, listen):
    here()
    config = announced(mqtt.latest)["homeassistant/event/ti_led_porch/ceiling--wall/config"]
    assert (config["state_topic"], config["device_class"]) == (EVENT, "button")
    bench.clock.advance(0.1)
    for word in ("ON", "OFF") * 2:
        mqtt.publish(f"{WALL}/set", word)
        catch_up(mqtt)
        bench.clock.advance(0.1)
        mqtt.expect(WALL, word)
    bench.clock.advance(0.5)
    expected = [*CLICK, *CLICK, {"event_type": "multi_press", "press_count": 2}]
    eventually(lambda: events(mqtt) == expected)
    assert {event["event_type"] for event in expected} < set(config["event_types"])

    mqtt.publish(f"{WALL}/get", "")
    mqtt.publish("homeassistant/status", "online")
    catch_up(mqtt)
    kept = retained(listen)
    assert (kept[WALL], EVENT in kept, events(mqtt)) == ("OFF", False, expected)


def test_events_get_through_a_broker_without_mqtt_5(bench, daemon, here, broker, mqtt, at_end):
    old = OldBroker(broker.port, OldBroker.MQTT_3_1_1, OldBroker.REFUSED)
    at_end(old.stop)
    daemon.config["mqtt"]["port"] = old.port
    here()
    bench.press()
    eventually(lambda: events(mqtt) == SINGLE)


def test_only_an_adopted_chip_sends_events_to_the_integration(bench, here, mqtt, ceiling):
    here()
    bench.press()
    eventually(lambda: events(mqtt) == SINGLE)
    assert ceiling.topics.events not in mqtt.latest
    ceiling.own("entry")
    bench.press(1)
    eventually(lambda: len(events(mqtt)) == 7)
    messages = ceiling.all_on(ceiling.topics.events, Events)
    types = [event.type for message in messages for event in message.events]
    assert types == ["press_start", "long_press_start", "long_press_end", "press_end"]


def test_stairs_light_with_the_broker_stopped_and_nothing_is_replayed(bench, here, broker, listen):
    here()
    bench.device.send({"stairs": {"state": "ON", "brightness": 51, "transition": 0}})
    bench.clock.advance(5)
    broker.stop()
    bench.drive(24, high=True, then=1.5)
    assert (bench.leds[4], bench.leds[7]) == approx((1, 0.2), abs=0.001)
    bench.drive(24, high=False, then=4)
    assert bench.leds[4:8] == [1] * 4
    bench.clock.advance(10)
    assert bench.leds[4:8] == approx([0.2] * 4, abs=0.001)
    bench.press(1)

    broker.start()
    mqtt = listen()
    mqtt.expect(STATUS, "online")
    bench.press()
    eventually(lambda: events(mqtt)[-1:] == SINGLE[-1:])
    assert events(mqtt) == SINGLE


def test_a_press_on_a_connection_that_hangs_is_not_sent_when_it_recovers(
    bench, here, broker, mqtt, caplog
):
    here({"mqtt.connection.MAX_EVENT_AGE_S": 1})
    freeze(broker.process)
    bench.press(1)
    time.sleep(1.1)
    thaw(broker.process)
    catch_up(mqtt)
    bench.press()
    eventually(lambda: events(mqtt)[-1:] == SINGLE[-1:])
    assert events(mqtt) == SINGLE
    assert caplog.text.count("Connected to the broker") == 1


def test_a_place_is_taken_without_remote_settings_and_saved(bench, daemon, here, ceiling):
    bridge = here()
    ceiling.send(ch0={"state": "ON", "effect": "Sun"})
    assert [caution.key for caution in ceiling.condition.cautions] == ["no_location"]
    ceiling.ask(Ask.PLACE, place=Place((-33.86785, 151.20732), "Australia/Sydney"))
    bench.clock.advance(2)
    assert bench.leds[0] == approx(0.2, abs=0.001)
    eventually(lambda: not ceiling.condition.cautions)
    bridge.save()
    stored = json.loads((FIXTURES / "state-file-v4-place.json").read_text())["devices"]
    assert daemon.saved()["ceiling"]["place"] == stored["ceiling"]["place"]


def test_diagnostics_do_not_give_the_location_away(bench, here, ceiling):
    here()
    ceiling.ask(Ask.PLACE, place=SYDNEY)
    bench.clock.settle()
    place = ceiling.ask(Ask.DIAGNOSTICS)["state"]["place"]
    assert place == {"location": "**REDACTED**", "time_zone": SYDNEY.time_zone}


def test_a_stored_place_and_motion_switch_open_with_no_broker(bench, daemon, start_here, broker):
    shutil.copy(FIXTURES / "state-file-v4-place.json", daemon.state_file)
    broker.stop()
    start_here({})
    bench.drive(24, high=True, then=0.1)
    assert (bench.device.place, bench.leds[:2]) == (SYDNEY, approx([0.2, 0], abs=0.001))


@pytest.mark.parametrize("location", [(91.5, 0), (1,), ("north", "west"), (1, 2, 3)])
def test_a_wrong_location_is_refused_and_the_last_one_stays(bench, here, ceiling, location):
    here()
    ceiling.ask(Ask.PLACE, place=SYDNEY)
    with pytest.raises(ti_led_core.TiLedError, match="location is missing or wrong") as refusal:
        ceiling.ask(Ask.PLACE, place=Place(location))
    bench.clock.settle()
    assert (refusal.value.reason, bench.device.place) == (Reason.UNSUPPORTED, SYDNEY)


def test_a_zone_that_the_machine_lacks_is_logged_once_and_the_location_counts(
    bench, here, ceiling, caplog
):
    here()
    for _ in range(2):
        ceiling.ask(Ask.PLACE, place=Place(SYDNEY.location, "Australia/Atlantis"))
    bench.clock.settle()
    assert bench.device.place == Place(SYDNEY.location)
    assert caplog.text.count("'Australia/Atlantis', which this machine lacks") == 1
