"""The messages between a bridge and the integration survive the trip, and nothing else does."""

import json
import random
from dataclasses import replace

import pytest

from ti_led_core import (
    ButtonEvent,
    CommandError,
    Device,
    Fault,
    HardwareError,
    Press,
    Reading,
    SettingsError,
    parse_settings,
)
from ti_led_core.remote import (
    MAX_TIMEOUT_S,
    Ask,
    BridgeClock,
    ChipTopics,
    Condition,
    Deadline,
    Description,
    Events,
    FrameMessage,
    History,
    MessageError,
    Owner,
    Reason,
    RemoteError,
    Reply,
    Request,
    States,
)
from ti_led_core.settings import Caution, Place
from ti_led_core.setups import Change, Stored, canonical

TOPICS = ChipTopics("house/leds", "homeassistant", "front porch", "ceiling")
CEILING = {
    "chip": "TLC5941",
    "spi": "/dev/spidev0.0",
    "pins": {"xlat": "17", "mode": 27, "xerr": 22},
    "gpio_chip": "/dev/gpiochip4",
    "r_iref": 2000,
    "dot_correction": {3: 40},
    "lights": {"lamp": {"type": "rgb", "channels": [0, 1, 2], "limit": "50%"}},
    "strips": {"stairs": {"channels": "4-9", "ddp": {"port": 4049}}},
}
SETTINGS = parse_settings(CEILING)
NO_ANSWER = HardwareError(Fault.NO_ANSWER, where="0x60 on /dev/i2c-1")
DELETED = Change(("lights", "lamp"), None, {"type": "rgb", "channels": [0, 1, 2], "limit": 50})
MADE = (
    Change(
        ("strips", "row"), {"channels": [10, 11], "limit": 5, "white_balance": [9], "name": "R"}
    ),
    Change(("lights", "ch15"), {"limit": 5}, {"name": "Old"}),
    Change(("effects", "night"), {"pixels": [1, 2], "name": "Night"}),
    Change(("dot_correction", "3"), 20, 40),
    Change(("limit",), 20),
)


def described(raw, *changes):
    settings = parse_settings(raw)
    return Description.of(
        TOPICS,
        "0.3.0",
        Stored(canonical(settings.chip, raw), changes),
        History("o1", 2) if changes else History(),
    )


def all_states():
    device = Device("ceiling", SETTINGS)
    device.send({"lamp": "#ff8800", "stairs": {"pixels": [9, 0, 255]}, "stairs_reverse": "ON"})
    return device, States("r1", 7, True, States.collect(device, SETTINGS.entities))


def changed(message, **fields):
    return json.dumps(json.loads(message.to_payload()) | fields)


@pytest.mark.parametrize(
    "message",
    [
        described(CEILING),
        replace(described(CEILING), owner="01JABC"),
        Owner("01JABC"),
        described(CEILING, DELETED, Change(("gamma",), 2)),
        Owner(None),
        Request("a1", Ask.SEND, {"ch0": {"brightness": 3}}, deadline=Deadline("run", 12.5)),
        Request("a1", Ask.SPOTLIGHT, channels=[], blink=True),
        Request("a1", Ask.SPOTLIGHT),
        Request("a1", Ask.CHANGE, revision="r1", changes=(DELETED,), as_is=True),
        Reply("a1", "run", 3.25, result={"revision": "r2"}),
        Condition(True),
        FrameMessage(bytes(range(256))),
    ],
    ids=lambda message: type(message).__name__,
)
def test_a_message_is_read_as_it_was_written(message):
    assert type(message).from_payload(message.to_payload()) == message


def test_a_description_gives_the_same_entities_and_no_path():
    payload = described(CEILING).to_payload()
    description = Description.from_payload(
        payload, "homeassistant/ti_led/ti_led_front-20-porch/ceiling/config"
    )
    assert description.parse().settings.entities == SETTINGS.entities
    assert description.name == "Ceiling"
    assert b"/dev" not in payload


def test_the_longest_chain_is_described_in_a_few_hundred_bytes():
    assert len(described({"chip": "tlc5941", "simulate": True, "chain": 256}).to_payload()) < 400


def test_the_revision_follows_the_values_and_not_their_spelling():
    assert described(CEILING | {"r_iref": "2000"}).revision == described(CEILING).revision
    assert described(CEILING | {"gamma": 2}).revision != described(CEILING).revision


@pytest.mark.parametrize(
    "topics",
    [
        {"device_id": "shelf"},
        {"discovery_prefix": "other"},
        {"base_topic": "#"},
        {"base_topic": "$SYS"},
        {"base_topic": "a\x00"},
        {"base_topic": "a\uffff"},
        {"base_topic": "a" * 201},
    ],
)
def test_a_description_cannot_speak_for_another_chip_or_name_a_bad_topic(topics):
    forged = replace(described(CEILING), topics=replace(TOPICS, **topics))
    with pytest.raises(MessageError):
        Description.from_payload(forged.to_payload(), TOPICS.description)


def test_what_a_later_bridge_writes_is_read_or_refused_by_name():
    description = described(CEILING)
    assert Description.from_payload(changed(description, extra=1)) == description
    with pytest.raises(MessageError, match="format 3"):
        Description.from_payload(changed(description, version=3))
    with pytest.raises(MessageError, match="sparkle"):
        replace(description, settings={**description.settings, "sparkle": 1}).parse()


@pytest.mark.parametrize("effects", [{"a": "text"}, {"a": [1]}, {"a": None}, [1]])
def test_a_description_whose_effects_are_not_sections_is_refused(effects):
    description = described(CEILING)
    with pytest.raises(MessageError):
        replace(description, settings={**description.settings, "effects": effects}).parse()


def test_states_come_back_as_the_device_has_them():
    device, states = all_states()
    read = States.from_payload(states.to_payload()).read(SETTINGS)
    assert read.keys() == SETTINGS.entities.keys() - {"identify"}
    assert (read["lamp"], read["stairs"]) == (device.light("lamp"), device.light("stairs"))
    assert (read["stairs_reverse"], read["dot_correction3"]) == (Reading(True), Reading(40))


@pytest.mark.parametrize(
    "error",
    [
        NO_ANSWER,
        CommandError("ch0: brightness must be a number"),
        SettingsError("is taken", ["lights", "a", "channels"], "used_twice", other="b"),
        RemoteError(Reason.CONFLICT, "The settings have changed."),
    ],
)
def test_an_error_arrives_as_the_same_error(error):
    arrived = Reply.from_payload(Reply("a", "run", 1, error).to_payload()).error
    assert (type(arrived), str(arrived), vars(arrived)) == (type(error), str(error), vars(error))


@pytest.mark.parametrize(
    "error", [{"key": "melted"}, {"details": {}}, {"details": {"fault": "x"}}, {"type": "novel"}]
)
def test_an_error_that_is_unknown_here_keeps_the_bridges_words(error):
    known = json.loads(Condition(False, NO_ANSWER).to_payload())["problem"]
    problem = Condition.from_payload(changed(Condition(False), problem=known | error)).problem
    assert (problem.reason, str(problem)) == (Reason.OTHER, str(NO_ANSWER))


def test_a_cautions_text_stays_text():
    caution = Caution("ddp_port", "{strip} cannot listen.", {"strip": "{0.__class__}\n"})
    (arrived,) = Condition.from_payload(Condition(True, None, [caution]).to_payload()).cautions
    assert (arrived.key, str(arrived)) == ("ddp_port", "{0.__class__}  cannot listen.")


@pytest.mark.parametrize(
    "kind", [Description, Owner, Request, Reply, States, Condition, Events, FrameMessage]
)
@pytest.mark.parametrize(
    "payload",
    [b"", b"\xff\xfe\xfd", b"[]", b"{}", b"[" * 100_000, b"1" * 5000, b"\x01" * 2**23],
    ids=["empty", "binary", "list", "bare", "deep", "digits", "huge"],
)
def test_rubbish_is_refused(kind, payload):
    with pytest.raises(MessageError):
        kind.from_payload(payload)


DEEP = json.loads("[" * 200 + "]" * 200)
HOSTILE = [None, True, -1, 10**400, float("nan"), float("inf"), "", "\ud800", "x" * 9999, DEEP]
HOSTILE += [[], {}, [[]], {"": {}}, {"message": "m"}, [1.5, "a", None]]


def mutated(data, chance):
    if isinstance(data, dict | list) and data and chance.random() < 0.85:
        key = chance.choice(list(data) if isinstance(data, dict) else range(len(data)))
        copy = data.copy()
        copy[key] = mutated(data[key], chance)
        return copy
    return chance.choice(HOSTILE)


@pytest.mark.parametrize(
    "message",
    [
        described(CEILING),
        described(CEILING, DELETED, *MADE),
        Request("a", Ask.SEND, {"ch0": 1}, [1], True, "r", [DELETED], True, Deadline("run", 1)),
        Request("a", Ask.PLACE, place=Place((52.5, 13.4), "Europe/Berlin")),
        Events("run", 1, [ButtonEvent("wall", Press.MULTI, 2)]),
        Reply("a", "run", 1, SettingsError("no", ["a"], "code", b="c"), {"errors": {"a": 1}}),
        Condition(False, NO_ANSWER, [Caution("key", "{a}", {"a": "b"})]),
        "states",
    ],
    ids=lambda message: type(message).__name__,
)
def test_any_value_in_any_place_is_refused_or_can_be_used(message):
    if message == "states":
        every = all_states()[1]
        some = ("lamp", "stairs", "stairs_reverse", "led_fault", "current")
        message = replace(every, states={key: every.states[key] for key in some})
    chance, data, refused = random.Random(1), json.loads(message.to_payload()), 0
    for _ in range(400):
        try:
            read = type(message).from_payload(json.dumps(mutated(data, chance)))
            if isinstance(read, Description):
                assert all(map(str, read.parse().dormant_entities.values()))
            elif isinstance(read, States):
                read.read(SETTINGS)
            elif not isinstance(read, Request):
                assert type(message).from_payload(read.to_payload())
        except MessageError:
            refused += 1
    assert 100 < refused < 400


def test_a_frame_is_within_half_a_step_of_what_the_eye_sees():
    levels = [0, 0.001, 0.2, 1]
    seen = FrameMessage.from_payload(FrameMessage.of(levels).to_payload()).levels
    assert [level ** (1 / 2.2) for level in seen] == pytest.approx(
        [level ** (1 / 2.2) for level in levels], abs=0.5 / 255
    )


@pytest.mark.parametrize("idle_s", [0, 60, 86_400])
@pytest.mark.parametrize("drift", [-2e-4, 0, 2e-4])
@pytest.mark.parametrize("delay_s", [0, 3])
def test_a_deadline_has_passed_by_the_time_its_sender_gives_up(idle_s, drift, delay_s):
    def bridge_time(now):
        return 5000 + now * (1 + drift)

    clock = BridgeClock()
    clock.learn(Reply("a", "run", bridge_time(0)), delay_s)
    sent = delay_s + idle_s
    deadline = clock.deadline(sent, 4)
    assert not deadline.is_open("run", bridge_time(sent + 4.001))
    assert deadline.is_open("run", bridge_time(sent)) or idle_s > 60


def test_a_deadline_is_of_one_run_and_of_the_near_future():
    assert BridgeClock().deadline(0, 4) is None
    assert not Deadline("earlier", 4).is_open("run", 0)
    assert not Deadline("run", MAX_TIMEOUT_S + 1).is_open("run", 0)


def test_a_description_of_version_1_is_a_file_without_changes():
    settings = {"chip": "tlc5941", "simulate": True, "dot_correction": {}, "limit": 50}
    old = Description.from_payload(changed(described(CEILING), version=1, settings=settings))
    assert old.parse().settings.entities == parse_settings(settings).entities
