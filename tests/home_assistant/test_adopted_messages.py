"""What a bridge says of its chip, and what anybody else on the broker says in its name."""

import json

import pytest
from homeassistant.components import mqtt
from homeassistant.components.image import async_get_image
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.service_info.mqtt import MqttServiceInfo
from pytest import approx

from tests.home_assistant.forms import TEXTS, Dialog
from tests.home_assistant.home import leds, only_adopted
from tests.support.clock import until

pytestmark = only_adopted

CH0 = "light.shelf_channel_0"
HOSTILE_NAME = "![x](http://127.0.0.1/x) <b>*y*"
AS_TEXT = r"![x]\(http://127.0.0.1/x) \<b>\*y\*"
GARBAGE = [
    b"\xff\xfe",
    b"null",
    b"[]",
    b"{}",
    b'{"id": 1e999, "version": NaN}',
    b"[" * 100_000,
    b"\x01" * 70_000,
    b"\x01\xff",
    b'{"x": "' + b"a" * 5_000_000 + b'"}',
]
WRONG_VALUES = [None, True, -1, 1e300, "", "x" * 5000, "\ud800", [], [[]], {}, {"a": {"b": None}}]


def mutations(data):
    """Yield the data with each value in turn, at any depth, replaced by each wrong one."""
    keys = data if isinstance(data, dict) else range(len(data)) if isinstance(data, list) else ()
    for key in keys:
        for wrong in (*WRONG_VALUES, *mutations(data[key])):
            changed = data.copy()
            changed[key] = wrong
            yield changed


async def say(home, topic, *payloads):
    for payload in payloads:
        encoded = payload if isinstance(payload, bytes) else json.dumps(payload)
        await mqtt.async_publish(home.hass, topic, encoded)
    await home.ping_bridges()
    await home.hass.async_block_till_done()


async def overhear(home, topic):
    heard = []

    async def note(message):
        heard.append(message.payload)

    await mqtt.async_subscribe(home.hass, topic, note, encoding=None)
    subscribed = []
    stop = mqtt.async_on_subscribe_done(home.hass, topic, 0, lambda: subscribed.append(True))
    await until(lambda: subscribed)
    stop()
    return heard


def description_of(entry):
    return json.loads(entry.data["adopted"]["description"])


def text_of(issue):
    texts = TEXTS["issues"][issue.translation_key]
    return texts["description"].format(**issue.translation_placeholders)


async def still_works(home, entry, caplog):
    await home.wait(0)
    await home.call("light.turn_on", CH0, brightness=51)
    assert (home.attributes(CH0)["brightness"], leds(entry)[0]) == (51, approx(0.2, abs=0.002))
    assert [record.getMessage() for record in caplog.records if record.levelname == "ERROR"] == []


async def test_a_chip_that_does_not_answer_is_a_repair_with_the_doctors_command(home, pi):
    pi.enable("i2c-1")
    model = pi.plug("lp3943", 0x60).model
    await home.add("lp3943", i2c_bus=1)
    model.power_off()
    await home.wait(30)
    (issue,) = home.issues
    assert "The bridge pi0 reports: No chip answers at 0x60 on /dev/i2c-1" in text_of(issue)
    assert "\nsudo ti-led doctor --device shelf\n" in text_of(issue)
    model.power_on()
    await home.wait(10)
    assert (home.issues, home.state(CH0)) == ([], "off")


async def test_an_older_bridge_is_a_repair_that_says_what_to_run(home):
    entry = await home.add("lp3943")
    await say(
        home, entry.bridge.topics.description, description_of(entry) | {"bridge_version": "0.1"}
    )
    (issue,) = home.issues
    assert ("has version 0.1" in text_of(issue), "ti-led install" in text_of(issue)) == (True, True)
    device = dr.async_get(home.hass).async_get(entry.runtime_data.device_id)
    assert (device.sw_version, home.state(CH0)) == ("0.1", "off")


async def test_a_later_bridges_settings_are_a_repair_and_the_entry_keeps_its_own(home):
    entry = await home.add("lp3943")
    before, topics = dict(entry.data), entry.bridge.topics
    later = description_of(entry) | {"revision": "later"}
    later["settings"] |= {"sparkle": True}
    await entry.bridge.stop()
    await say(home, topics.description, later)
    await say(home, topics.bridge_status, b"online")
    await until(lambda: home.issues)
    assert home.issue_keys == ["unreadable_description"]
    assert ("sparkle" in text_of(home.issues[0]), entry.data) == (True, before)
    dialog = await Dialog.open(home, "strip", entry)
    assert "cannot be read: " in dialog.result["description_placeholders"]["detail"]


async def test_frames_flow_only_while_they_are_asked_for(home):
    entry = await home.add("tlc5941", {"gamma": 1})
    frames, device = await overhear(home, entry.bridge.topics.frame), entry.runtime_data.device
    await home.call("light.turn_on", CH0, transition=1, brightness=51)
    await home.wait(1)
    assert (frames, device.frame()) == ([], None)
    assert await until(device.frame) == approx([0.2] + [0] * 15, abs=0.01)


async def test_the_spotlight_is_renewed_until_it_is_ended(home):
    entry = await home.add("tlc5941")
    requests, device = await overhear(home, entry.bridge.topics.request), entry.runtime_data.device

    async def asked_after(seconds):
        await home.ping_bridges()
        await home.fire_timers(seconds=seconds)
        return len([request for request in requests if b"spotlight" in request])

    device.spotlight([2])
    assert (await asked_after(4), leds(entry)[2]) == (2, 1)
    device.spotlight(None)
    assert (await asked_after(4), leds(entry)[2]) == (3, 0)


async def test_a_gap_in_the_states_fetches_them_all(home):
    entry = await home.add("lp3943")
    forged = {"ch0": {"state": "ON", "brightness": 9, "color_mode": "brightness", "effect": "off"}}
    message = {"revision": description_of(entry)["revision"], "sequence": 999, "states": forged}
    await say(home, entry.bridge.topics.states, message)
    await home.wait(0)
    assert home.state(CH0) == "off"


async def test_garbage_on_any_topic_harms_nothing(home, caplog):
    entry = await home.add("tlc5941", {"gamma": 1}, {"Lamp": {"channels": [4]}})
    before, topics = (dict(entry.data), home.entity_ids(entry)), entry.bridge.topics
    for topic in (topics.description, topics.condition, topics.states, topics.reply, topics.frame):
        await say(home, topic, *GARBAGE)
    await still_works(home, entry, caplog)
    assert (entry.data, home.entity_ids(entry), home.issues) == (*before, [])
    assert caplog.text.count("Ignoring a message") == 5
    assert entry.runtime_data.device.frame() is None


async def test_any_wrong_value_in_a_message_harms_nothing(home, caplog):
    entry = await home.add("tlc5941", {"gamma": 1}, {"Lamp": {"type": "rgb", "channels": "4-6"}})
    topics, revision = entry.bridge.topics, description_of(entry)["revision"]
    error = {"type": "hardware", "key": "no_answer", "message": "m", "details": {"where": "w"}}
    caution = {"key": "ddp_port", "message": "m", "details": {"strip": "s"}}
    lamp = {"state": "ON", "brightness": 9, "effect": "off", "color": {"r": 1, "g": 2, "b": 3}}
    states = {"lamp": lamp, "dot_correction0": {"value": 1, "attributes": {"a": 1}}}
    for topic, valid in (
        (topics.condition, {"available": False, "problem": error, "cautions": [caution]}),
        (topics.reply, {"id": "a", "run": "b", "clock": 1, "error": error, "result": {}}),
        (topics.states, {"revision": revision, "sequence": 1, "complete": True, "states": states}),
    ):
        await say(home, topic, *mutations(valid))
    await say(home, topics.condition, {"available": True, "cautions": []})
    await still_works(home, entry, caplog)
    assert home.issues == []


async def test_any_wrong_setting_in_a_description_is_healed_by_the_next(home, caplog):
    entry = await home.add("lp3944", {"gamma": 1}, {"Lamp": {"channels": [4]}})
    valid, topic, before = (
        description_of(entry),
        entry.bridge.topics.description,
        home.entity_ids(entry),
    )
    for settings in (*mutations(valid["settings"]), valid["settings"] | {"chip": "LP3944"}):
        await say(home, topic, valid | {"settings": settings})
    await say(home, topic, valid)
    await still_works(home, entry, caplog)
    assert (description_of(entry), home.entity_ids(entry), home.issues) == (valid, before, [])


async def test_a_description_that_cannot_be_read_is_not_offered(home, caplog):
    entry = await home.add("lp3943", {"gamma": 1}, {"Lamp": {"channels": [4]}})
    valid, flows = description_of(entry), home.hass.config_entries.flow
    valid["topics"]["device_id"], valid["owner"] = "other", None
    topic = entry.bridge.topics.description.replace("shelf", "other")

    async def is_offered(payload):
        message = MqttServiceInfo(topic, payload, 0, True, topic, 0)
        result = await flows.async_init("ti_led", context={"source": "mqtt"}, data=message)
        return result["type"] == "form"

    assert not any([await is_offered(payload) for payload in (*GARBAGE, b"")])
    for wrong in (
        {"version": 3},
        {"settings": {"chip": "LP3943", "simulate": True}},
        {"topics": {}},
    ):
        assert not await is_offered(json.dumps(valid | wrong))
    for mutated in mutations(valid):
        await is_offered(json.dumps(mutated))
    assert (await is_offered(json.dumps(valid)), len(flows.async_progress())) == (True, 1)
    await still_works(home, entry, caplog)


async def test_names_and_reasons_from_a_bridge_stay_text(home):
    entry = await home.add("lp3943")
    topics = entry.bridge.topics
    caution = {"key": "of_a_later_release", "message": HOSTILE_NAME + " {name}", "details": {}}
    problem = {"type": "bridge", "key": "other", "message": HOSTILE_NAME}
    await say(
        home, topics.condition, {"available": False, "problem": problem, "cautions": [caution]}
    )
    assert [AS_TEXT in text_of(issue) for issue in home.issues] == [True, True]

    other = description_of(entry) | {"owner": None}
    other["topics"]["device_id"], other["settings"]["name"] = "other", HOSTILE_NAME
    topic = topics.description.replace("shelf", "other")
    message = MqttServiceInfo(topic, json.dumps(other), 0, True, topic, 0)
    form = await home.hass.config_entries.flow.async_init(
        "ti_led", context={"source": "mqtt"}, data=message
    )
    assert form["description_placeholders"]["device"] == AS_TEXT


@pytest.mark.parametrize(
    "inside",
    [
        "<script>alert(1)</script>",
        '<g onload="alert(1)"/>',
        '<animate attributeName="onclick" values="alert(1)"/>',
        '<g xmlns="http://www.w3.org/1999/xhtml"/>',
    ],
)
async def test_a_picture_with_anything_but_shapes_is_not_served(home, inside):
    entry = await home.add("lp3944")
    svg = f'<svg xmlns="http://www.w3.org/2000/svg">{inside}</svg>'
    await say(home, entry.bridge.topics.of("picture"), svg.encode())
    with pytest.raises(HomeAssistantError):
        await async_get_image(home.hass, "image.shelf_simulated_leds")
