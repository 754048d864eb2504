"""Adoption and hand-back, with a real broker and the bridge as a process."""

import asyncio
import json
import signal
from collections import Counter
from contextlib import closing
from itertools import groupby

import pytest
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import label_registry as lr
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util

from custom_components.ti_led.lib.ti_led_core import __version__
from tests.home_assistant.forms import Dialog
from tests.support.broker import Listener, acl_file
from tests.support.clock import until
from tests.support.process import freeze, thaw
from tests.support.stored import read_fixture

SHELF = {
    "chip": "tlc5941",
    "simulate": True,
    "lights": {"lamp": {"type": "rgb", "channels": [1, 2, 3]}, "ch4": {"name": "Night light"}},
    # Its ID is as those of a local chip's strips begin.
    "strips": {"strip_left": {"channels": "8-11"}},
}
CH0, LAMP, STRIP = "light.shelf_channel_0", "light.shelf_lamp", "light.shelf_strip_left"
CHIP, DESCRIPTION = "ti_led/porch/shelf", "homeassistant/ti_led/ti_led_porch/shelf/config"
ENTITIES = 33


@pytest.fixture
def guard(tmp_path):
    return acl_file(tmp_path, "readwrite #", "deny ti_led/+/+/status/owner")


@pytest.fixture
def listener(broker):
    with closing(Listener(broker.port)) as listener:
        yield listener


@pytest.fixture(autouse=True)
async def daemon(home, listener, caplog):
    """The bridge `porch`, which Home Assistant has discovered over MQTT."""
    daemon = home.start_daemon({"shelf": SHELF}, remote_settings=True)
    await home.join_broker()
    await all_with(home, "mqtt")
    await until(lambda: offers(home))
    yield daemon
    assert [record.getMessage() for record in caplog.get_records("call") if record.exc_info] == []


def offers(home):
    return home.hass.config_entries.flow.async_progress_by_handler("ti_led")


def announced(listener):
    """Return the topics on which the bridge announces its plain MQTT entities."""
    topics = (topic for topic, payload in dict(listener.latest).items() if payload)
    return [topic for topic in topics if topic.endswith("/config") and topic != DESCRIPTION]


async def all_with(home, platform, count=ENTITIES):
    """Wait until one integration has every entity, and they all work."""

    def survey():
        entities = er.async_get(home.hass).entities.values()
        platforms = Counter(entity.platform for entity in entities)
        return platforms, home.unavailable, home.hass.states.is_state(CH0, "unknown")

    await until(survey, check=lambda seen: seen == ({platform: count}, [], False))
    await home.wait(0)


async def accept_offer(home):
    (offer,) = await until(lambda: offers(home))
    assert offer["step_id"] == "adopt"
    return await home.hass.config_entries.flow.async_configure(offer["flow_id"], {})


async def adopt(home):
    result = await accept_offer(home)
    await all_with(home, "ti_led")
    return result["result"]


async def hand_back(home, entry, count=ENTITIES):
    await home.hass.config_entries.async_remove(entry.entry_id)
    await all_with(home, "mqtt", count)


async def obeys(home, brightness):
    await home.call("light.turn_on", CH0, brightness=brightness)
    await until(
        lambda: home.attributes(CH0).get("brightness"), check=lambda seen: seen == brightness
    )


def registered(home):
    """Return all that the user knows the entities and their device by."""
    fields = ("id", "name", "icon", "aliases", "area_id", "labels", "device_id", "disabled_by")
    entities = {
        entity_id: [
            *(getattr(entity, field) for field in fields),
            entity.hidden_by,
            entity.options.get("conversation"),
            (state := home.hass.states.get(entity_id)) and state.name,
        ]
        for entity_id, entity in er.async_get(home.hass).entities.items()
    }
    devices = [
        (device.id, device.name, device.name_by_user, device.area_id, device.labels)
        for entry in home.hass.config_entries.async_entries()
        for device in dr.async_entries_for_config_entry(dr.async_get(home.hass), entry.entry_id)
    ]
    return entities, devices


async def test_everything_stays_through_adoption_a_restart_hand_back_and_adoption(
    recorder_mock, home, listener, entity_registry, device_registry
):
    hass, began = home.hass, dt_util.utcnow()
    stairs, hall = (ar.async_get(hass).async_create(name).id for name in ("Stairs", "Hall"))
    labels = {lr.async_get(hass).async_create("Night").label_id}
    lamp = entity_registry.async_update_entity(
        LAMP, name="Reading", icon="mdi:book", aliases=["Leselampe"], area_id=hall, labels=labels
    )
    entity_registry.async_update_entity_options(LAMP, "conversation", {"should_expose": False})
    entity_registry.async_update_entity(STRIP, new_entity_id="light.steps")
    entity_registry.async_update_entity(
        "light.shelf_channel_5", disabled_by=er.RegistryEntryDisabler.USER
    )
    device_registry.async_update_device(
        lamp.device_id, area_id=stairs, name_by_user="Bookshelf", labels=labels
    )
    await all_with(home, "mqtt")
    await obeys(home, 10)
    before = registered(home)
    assert len(announced(listener)) == ENTITIES
    assert listener.latest.get(f"{CHIP}/status/owner") is None

    result = await accept_offer(home)
    await all_with(home, "ti_led")
    entry = result["result"]
    assert result["description_placeholders"] == {"card": f"/led-drivers/{entry.entry_id}"}
    assert (registered(home), home.attributes(CH0)["brightness"]) == (before, 10)
    assert device_registry.async_get(lamp.device_id).sw_version == __version__
    assert {subentry.title for subentry in entry.subentries.values()} == {"Lamp", "Strip left"}
    await until(lambda: not announced(listener))
    await obeys(home, 20)

    await home.unload(entry)
    await home.reload(entry)
    await all_with(home, "ti_led")
    assert registered(home) == before

    await hand_back(home, entry)
    assert registered(home) == before
    await obeys(home, 30)
    await adopt(home)
    assert (registered(home), offers(home), home.issues) == (before, [], [])

    history = await home.history(began, CH0)
    # It came on under MQTT, and each move passes through unavailable.
    states = [state for state, _ in groupby(row.state for row in history[CH0])]
    assert (states.count("on") >= 5, states[-1]) == (True, "on")


async def test_the_dialog_ends_well_if_the_bridge_answers_before_set_up_is_over(
    home, listener, monkeypatch
):
    entries = home.hass.config_entries
    add = entries.async_add

    async def add_slowly(entry):
        await add(entry)
        # The bridge describes the chip again, with its owner, and that is a new discovery.
        await until(lambda: json.loads(listener.latest[DESCRIPTION]).get("owner"))
        await all_with(home, "ti_led")
        await obeys(home, 40)

    monkeypatch.setattr(entries, "async_add", add_slowly)
    result = await accept_offer(home)
    await all_with(home, "ti_led")
    assert (result["type"], offers(home)) == ("create_entry", [])


async def test_a_strip_made_after_adoption_has_a_device_and_takes_its_area_back(
    home, entity_registry, device_registry
):
    entry = await adopt(home)
    await home.add_part(entry, "strip", "Arc", channels="12-15")
    await until(lambda: home.hass.states.get("light.arc"))
    await all_with(home, "ti_led")
    own = entity_registry.async_get("light.arc").device_id
    assert own != entity_registry.async_get(STRIP).device_id
    attic = ar.async_get(home.hass).async_create("Attic").id
    device_registry.async_update_device(own, area_id=attic)

    await hand_back(home, entry)
    assert entity_registry.async_get("light.arc").area_id == attic
    assert len(registered(home)[1]) == 1
    await home.call("light.turn_on", "light.arc")
    await home.wait_for_state("light.arc", "on")


async def test_a_hand_back_names_the_automations_that_use_a_strips_device(home, entity_registry):
    entry = await adopt(home)
    await home.add_part(entry, "strip", "Arc", channels="12-15")
    await until(lambda: home.hass.states.get("light.arc"))
    await all_with(home, "ti_led")

    def automation(alias, light):
        target = {"device_id": entity_registry.async_get(light).device_id}
        return {
            "alias": alias,
            "triggers": [],
            "actions": {"action": "light.turn_on", "target": target},
        }

    automations = [automation("Welcome", "light.arc"), automation("Whole chip", CH0)]
    assert await async_setup_component(home.hass, "automation", {"automation": automations})
    await home.hass.config_entries.async_remove(entry.entry_id)
    (message,) = home.notifications
    assert message.endswith("instead.\n\n- Welcome: Arc")


@pytest.mark.parametrize("disabled", [None, ConfigEntryDisabler.USER])
async def test_a_chip_that_has_left_the_file_is_gone_when_deleted(home, daemon, disabled):
    entry = await adopt(home)
    daemon.config["devices"] = {"sign": {"chip": "lp3944", "simulate": True}}
    daemon.write_config()
    daemon.process.send_signal(signal.SIGHUP)
    await until(lambda: home.issues and home.hass.states.get("light.sign_channel_0"))
    assert (
        "delete the device"
        in (dialog := await Dialog.repair(home)).texts["abort"][dialog.result["reason"]]
    )
    await home.hass.config_entries.async_set_disabled_by(entry.entry_id, disabled)
    await home.hass.config_entries.async_remove(entry.entry_id)
    await home.wait(0)
    entities, devices = registered(home)
    assert [entity_id for entity_id in entities if "shelf" in entity_id] == []
    assert [device[1] for device in devices] == ["Sign"]


async def test_over_plain_mqtt_a_dormant_strip_stays_and_comes_back(home, daemon):
    entry = await adopt(home)
    await home.add_part(entry, "strip", "Arc", type="rgb", channels="13-15")
    await until(lambda: home.hass.states.get("light.arc"))
    await all_with(home, "ti_led", ENTITIES + 1)
    await home.call("light.turn_on", "light.arc", rgb_color=[255, 0, 0])
    await hand_back(home, entry, ENTITIES + 1)

    async def edit(lights, *states):
        daemon.config["devices"]["shelf"] = SHELF | {"lights": SHELF["lights"] | lights}
        daemon.write_config()
        daemon.process.send_signal(signal.SIGHUP)
        await until(lambda: (home.state("light.arc"), home.state("number.arc_level")) == states)

    await edit({"spot": {"channels": [15]}}, "unavailable", "unavailable")
    await edit({}, "on", "100")
    await until(lambda: home.attributes("light.arc").get("rgb_color") == (255, 0, 0))


async def test_the_first_step_lists_a_bridge_under_any_prefix(home, daemon, listener):
    daemon.stop()
    daemon.config["mqtt"]["discovery_prefix"] = "attic/discovery"
    daemon.config["bridge"] |= {"id": "attic", "state_file": "attic.json"}
    daemon.config["devices"] = {"sign": {"chip": "lp3944", "simulate": True}}
    daemon.start()
    topic = "attic/discovery/ti_led/ti_led_attic/sign/config"
    await until(lambda: listener.latest.get(topic))
    dialog = await Dialog.open(home, "config")
    assert list(dialog.options("chip").values())[:3] == [
        "Sign (LP3944 @ attic)",
        "Shelf (TLC5941 @ porch)",
        "lp3943",
    ]
    await dialog.submit(chip=topic, name="Open")
    assert "**Sign** (LP3944) is on the bridge attic" in dialog.text
    await home.hass.config_entries.flow.async_configure(dialog.result["flow_id"], {})
    await home.wait_for_state("light.open_channel_0", "off")
    assert topic not in (await Dialog.open(home, "config")).options("chip")


async def test_a_chip_that_another_entry_owns_is_taken_only_after_a_question(home, listener):
    before, flows = registered(home), home.hass.config_entries.flow
    listener.publish(f"{CHIP}/status/owner", {"owner": "01ELSEWHERE"}, retain=True)
    await until(lambda: [offer["step_id"] for offer in offers(home)] == ["take_over"])
    await until(lambda: not home.hass.states.async_all())
    await flows.async_configure(offers(home)[0]["flow_id"], {})
    assert listener.json(DESCRIPTION)["owner"] == "01ELSEWHERE"
    entry = await adopt(home)
    assert listener.json(DESCRIPTION)["owner"] == entry.entry_id
    assert registered(home)[0].keys() == before[0].keys()

    # The other takes it back. This one does not fight, and its deletion leaves the other alone.
    listener.publish(f"{CHIP}/status/owner", {"owner": "01ELSEWHERE"}, retain=True)
    await until(lambda: home.issue_keys, check=lambda keys: keys == ["taken_over"])
    assert home.state(CH0) == "unavailable"
    await home.hass.config_entries.async_remove(entry.entry_id)
    await until(lambda: [offer["step_id"] for offer in offers(home)] == ["take_over"])
    await Dialog.open(home, "config")
    assert listener.json(f"{CHIP}/status/owner") == {"owner": "01ELSEWHERE"}


async def test_an_entry_claims_a_chip_again_that_was_released_under_it(home, listener):
    entry = await adopt(home)
    before = registered(home)
    await until(lambda: not announced(listener))
    listener.heard.clear()
    listener.publish(f"{CHIP}/status/owner", "null", retain=True)
    await until(lambda: [topic for topic, _ in listener.heard].count(DESCRIPTION) >= 2)
    await all_with(home, "ti_led")
    await obeys(home, 5)
    assert (listener.json(DESCRIPTION)["owner"], registered(home)) == (entry.entry_id, before)


async def test_a_twin_that_comes_late_is_removed(home, listener):
    topic = "homeassistant/number/ti_led_porch/shelf--dot_correction3/config"
    announcement = listener.latest[next(key for key in announced(listener) if "/number/" in key)]
    await adopt(home)
    before, created = registered(home), []
    home.hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, created.append)
    listener.publish(topic, announcement)
    await until(lambda: created)
    await all_with(home, "ti_led")
    assert registered(home) == before


async def test_a_disabled_entry_keeps_its_chip_and_can_hand_it_back(home, listener):
    before, entry = registered(home), await adopt(home)
    await home.call("ti_led.turn_on_for", CH0, duration=1)
    await home.hass.config_entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)

    # The timer is the bridge's.
    def states():
        return [
            json.loads(payload)["state"]
            for key, payload in listener.heard[:]
            if key == f"{CHIP}/ch0"
        ]

    await until(lambda: "ON" in states() and states()[-1] == "OFF")
    assert announced(listener) == []
    await hand_back(home, entry)
    assert registered(home) == before


async def test_a_bridges_other_chip_stays_with_mqtt(home, daemon, entity_registry):
    await adopt(home)
    daemon.stop()
    daemon.config["devices"]["sign"] = {"chip": "lp3944", "simulate": True}
    sign = "light.sign_channel_0"
    for _ in range(2):
        daemon.start()
        await home.wait_for_state(sign, "off")
        await home.wait_for_state(CH0, "off")
        daemon.stop()
        await until(lambda: {home.state(entity_id) for entity_id in (sign, CH0)} == {"unavailable"})
    assert entity_registry.async_get(sign).platform == "mqtt"


async def test_it_outlives_a_reload_of_the_mqtt_integration(home):
    entry = await adopt(home)
    for brightness in (1, 2):
        await home.reload(home.mqtt_entry)
        await all_with(home, "ti_led")
        await obeys(home, brightness)
        await home.unload(entry)
        await home.reload(entry)
    await hand_back(home, entry)
    await obeys(home, 3)


@pytest.mark.parametrize("frozen", ["bridge", "broker"])
async def test_a_call_into_silence_fails_within_5_s_and_is_never_obeyed(
    home, daemon, broker, listener, frozen
):
    await adopt(home)
    await obeys(home, 10)
    process = (broker if frozen == "broker" else daemon).process
    freeze(process)
    try:
        async with asyncio.timeout(5):
            with pytest.raises(HomeAssistantError, match="The bridge porch did not answer"):
                await home.call("light.turn_on", LAMP)
    finally:
        thaw(process)
    await obeys(home, 20)
    assert (home.state(LAMP), listener.json(f"{CHIP}/lamp")["state"]) == ("off", "OFF")


@pytest.mark.parametrize("ending", ["deleted", "disabled", "stopped"])
async def test_a_call_cut_off_by_the_devices_end_blames_neither_broker_nor_bridge(
    home, daemon, listener, ending
):
    entry, hass = await adopt(home), home.hass
    hub = entry.runtime_data
    reason = "The device was stopped in Home Assistant before the bridge porch answered"
    freeze(daemon.process)
    call = asyncio.create_task(home.call("light.turn_on", LAMP))
    await until(lambda: "lamp" in listener.latest.get(f"{CHIP}/status/request", ""))
    if ending == "deleted":
        await hass.config_entries.async_remove(entry.entry_id)
    elif ending == "disabled":
        await hass.config_entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)
    else:
        hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    with pytest.raises(HomeAssistantError, match=reason):
        await call
    with pytest.raises(HomeAssistantError, match=reason):
        await hub.async_send("lamp", "ON")


@pytest.mark.parametrize(
    ("killed", "reason"),
    [("bridge", "The bridge porch is offline"), ("broker", "not connected to the MQTT broker")],
)
async def test_an_absence_fails_calls_at_once_and_is_a_repair_if_it_lasts(
    home, daemon, broker, killed, reason
):
    entry = await adopt(home)
    victim = daemon if killed == "bridge" else broker
    victim.stop()
    await home.wait_for_state(CH0, "unavailable")
    with pytest.raises(HomeAssistantError, match=reason):
        await entry.runtime_data.async_send("lamp", "ON")
    await home.reload(entry)
    assert (entry.state, home.issues) == (ConfigEntryState.LOADED, [])
    await home.fire_timers(minutes=2)
    assert home.issue_keys == [f"{killed}_away"]
    victim.start()
    await all_with(home, "ti_led")
    await obeys(home, 20)
    assert (home.state(LAMP), home.issues) == ("off", [])


async def test_a_chip_that_leaves_the_bridges_file_is_a_repair(home, daemon):
    entry = await adopt(home)
    before = registered(home)[0].items()
    daemon.stop()
    daemon.config["devices"] = {"other": {"chip": "lp3944", "simulate": True}}
    daemon.start()
    await until(lambda: home.issue_keys, check=lambda keys: keys == ["not_described"])
    assert (home.state(CH0), len(home.entity_ids(entry))) == ("unavailable", len(before))


async def test_a_claim_that_the_broker_keeps_from_the_bridge_is_a_repair_and_can_be_undone(
    home, daemon, broker, listener
):
    before = registered(home)
    daemon.stop()
    await home.wait_for_state(CH0, "unavailable")
    daemon.config["mqtt"]["port"] = broker.guarded_port
    daemon.start()
    await all_with(home, "mqtt")
    result = await accept_offer(home)
    await until(lambda: listener.latest.get(f"{CHIP}/status/owner"))
    await home.fire_timers(minutes=2)
    assert home.issue_keys == ["no_reply"]
    await hand_back(home, result["result"])
    await obeys(home, 9)
    assert registered(home) == before


async def test_the_adopted_entry_of_version_1_opens(home, entity_registry):
    await home.open_entry(**read_fixture("config-entry-adopted-v1"))
    await all_with(home, "ti_led")
    await obeys(home, 7)
    assert entity_registry.async_get(STRIP).config_subentry_id == "01JSTRIP000000000000000000"


async def test_a_hand_back_of_version_1_is_finished_after_a_restart(
    hass, hass_storage, home, listener
):
    stored = read_fixture("hand-backs-v1")
    owner = stored["data"]["ti_led_porch--shelf"]["entry_id"]
    listener.publish(f"{CHIP}/status/owner", {"owner": owner}, retain=True)
    await until(lambda: not hass.states.async_all())
    # As at a start, with nothing of ours in memory.
    hass_storage[stored["key"]] = stored
    del hass.data["ti_led_hand_backs"]
    await home.reload(home.mqtt_entry)
    await all_with(home, "mqtt")
    await until(lambda: hass_storage[stored["key"]]["data"] == {})
