"""Adoption and hand-back, with a real broker and the bridge as a process."""

import asyncio
import json
import signal
import time
from datetime import timedelta
from itertools import groupby

import pytest
from homeassistant.components.persistent_notification import _async_get_or_create_notifications
from homeassistant.components.recorder.history import get_significant_states
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import label_registry as lr
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import MockConfigEntry, async_fire_time_changed
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from custom_components.ti_led.lib.ti_led_core import __version__
from custom_components.ti_led.runtime.factory import new_editor
from tests.home_assistant.adopted import hurry_mqtt, until
from tests.home_assistant.forms import Dialog
from tests.home_assistant.hall import join_broker
from tests.home_assistant.home import Home
from tests.support.broker import Broker, Listener, acl_file
from tests.support.daemon import ROOT, Daemon

SHELF = {
    "chip": "tlc5941",
    "simulate": True,
    "lights": {"lamp": {"type": "rgb", "channels": [1, 2, 3]}, "ch4": {"name": "Night light"}},
    # Its ID is as those of a local chip's strips begin.
    "strips": {"strip_left": {"channels": "8-11"}},
}
CH0, LAMP, STRIP = "light.shelf_channel_0", "light.shelf_lamp", "light.shelf_strip_left"
CHIP, DESCRIPTION = "ti_led/porch/shelf", "homeassistant/ti_led/ti_led_porch/shelf/config"
ENTITIES = 32


class _RealTime:
    advance = staticmethod(time.sleep)


class Porch(Home):
    """A Home Assistant that has discovered the bridge `porch` over MQTT."""

    def __init__(self, hass, folder):
        super().__init__(hass, _RealTime)
        self.registry, self.devices = er.async_get(hass), dr.async_get(hass)
        rules = ("readwrite #", "deny ti_led/+/+/status/owner")
        self.broker = Broker(folder, acl_file(folder, *rules)).start()
        self.bridge = Daemon(folder / "pi", self.broker.port, {"shelf": SHELF})
        self.bridge.config["bridge"]["remote_settings"] = True
        self.ear = Listener(self.broker.port)

    async def open(self):
        self.bridge.start()
        self.mqtt = await join_broker(self.hass, self.broker.port)
        await self.all_with("mqtt")
        await self.until(lambda: self.offers)

    async def until(self, look):
        return await until(self.hass, look)

    @property
    def offers(self):
        return self.hass.config_entries.flow.async_progress_by_handler("ti_led")

    @property
    def announced(self):
        latest = dict(self.ear.latest).items()
        return [key for key, it in latest if key.endswith("/config") and key != DESCRIPTION and it]

    async def all_with(self, platform, count=ENTITIES):
        """Wait until one integration has every entity, and they all work."""

        def done():
            known = list(self.registry.entities.values())
            states = [self.hass.states.get(it.entity_id) for it in known if not it.disabled]
            return (
                [it.platform for it in known] == [platform] * count
                and all(it and it.state != "unavailable" for it in states)
                and self.state(CH0) != "unknown"
            )

        await self.until(done)
        await self.hass.async_block_till_done()

    async def adopt(self):
        (offer,) = await self.until(lambda: self.offers)
        assert offer["step_id"] == "adopt"
        self.result = await self.hass.config_entries.flow.async_configure(offer["flow_id"], {})
        await self.all_with("ti_led")
        return self.result["result"]

    async def hand_back(self, entry, count=ENTITIES):
        await self.hass.config_entries.async_remove(entry.entry_id)
        await self.all_with("mqtt", count)

    async def obeys(self, brightness):
        await self.call("light.turn_on", CH0, brightness=brightness)
        await self.until(lambda: self.attributes(CH0).get("brightness") == brightness)

    def seen(self):
        """Return all that the user knows the entities and their device by."""
        fields = ("id", "name", "icon", "aliases", "area_id", "labels", "device_id", "disabled_by")
        entities = {
            key: [
                *(getattr(it, field) for field in fields),
                it.hidden_by,
                it.options.get("conversation"),
                (state := self.hass.states.get(key)) and state.name,
            ]
            for key, it in self.registry.entities.items()
        }
        devices = [
            (it.id, it.name, it.name_by_user, it.area_id, it.labels)
            for entry in self.hass.config_entries.async_entries()
            for it in dr.async_entries_for_config_entry(self.devices, entry.entry_id)
        ]
        return entities, devices

    async def pass_minutes(self, minutes):
        async_fire_time_changed(self.hass, dt_util.utcnow() + timedelta(minutes=minutes))
        await self.hass.async_block_till_done()


@pytest.fixture
async def porch(hass, tmp_path, socket_enabled, mock_hass_config, monkeypatch, caplog):
    hurry_mqtt(monkeypatch)
    place = Porch(hass, tmp_path)
    await place.open()
    yield place
    for entry in reversed(hass.config_entries.async_entries()):
        await hass.config_entries.async_unload(entry.entry_id)
    await hass.async_block_till_done()
    place.ear.close()
    place.bridge.stop(signal.SIGKILL)
    place.broker.stop()
    assert [it.getMessage() for it in caplog.get_records("call") if it.exc_info] == []


async def test_everything_stays_through_adoption_a_restart_hand_back_and_adoption(
    recorder_mock, porch
):
    hass, began = porch.hass, dt_util.utcnow()
    stairs, hall = (ar.async_get(hass).async_create(it).id for it in ("Stairs", "Hall"))
    labels = {lr.async_get(hass).async_create("Night").label_id}
    lamp = porch.registry.async_update_entity(
        LAMP, name="Reading", icon="mdi:book", aliases=["Leselampe"], area_id=hall, labels=labels
    )
    porch.registry.async_update_entity_options(LAMP, "conversation", {"should_expose": False})
    porch.registry.async_update_entity(STRIP, new_entity_id="light.steps")
    porch.registry.async_update_entity(
        "light.shelf_channel_5", disabled_by=er.RegistryEntryDisabler.USER
    )
    porch.devices.async_update_device(
        lamp.device_id, area_id=stairs, name_by_user="Bookshelf", labels=labels
    )
    await porch.all_with("mqtt")
    await porch.obeys(10)
    before = porch.seen()
    assert (len(porch.announced), porch.ear.latest.get(f"{CHIP}/status/owner")) == (ENTITIES, None)

    entry = await porch.adopt()
    assert porch.result["description_placeholders"] == {"card": f"/led-drivers/{entry.entry_id}"}
    assert (porch.seen(), porch.attributes(CH0)["brightness"]) == (before, 10)
    assert porch.devices.async_get(lamp.device_id).sw_version == __version__
    assert {it.title for it in entry.subentries.values()} == {"Lamp", "Strip left"}
    await porch.until(lambda: not porch.announced)
    await porch.obeys(20)

    await porch.unload(entry)
    await porch.reload(entry)
    await porch.all_with("ti_led")
    assert porch.seen() == before

    await porch.hand_back(entry)
    assert porch.seen() == before
    await porch.obeys(30)
    await porch.adopt()
    assert (porch.seen(), porch.offers, porch.issues) == (before, [], [])

    await async_wait_recording_done(hass)
    history = await recorder_mock.async_add_executor_job(
        lambda: get_significant_states(hass, began, None, [CH0], significant_changes_only=False)
    )
    # It came on under MQTT, and each move passes through unavailable.
    states = [state for state, _ in groupby(it.state for it in history[CH0])]
    assert (states.count("on") >= 5, states[-1]) == (True, "on")


async def test_the_dialog_ends_well_if_the_bridge_answers_before_set_up_is_over(porch, monkeypatch):
    entries = porch.hass.config_entries
    add = entries.async_add

    async def add_slowly(entry):
        await add(entry)
        # The bridge describes the chip again, with its owner, and that is a new discovery.
        await porch.until(lambda: json.loads(porch.ear.latest[DESCRIPTION]).get("owner"))
        await porch.all_with("ti_led")
        await porch.obeys(40)

    monkeypatch.setattr(entries, "async_add", add_slowly)
    await porch.adopt()
    assert (porch.result["type"], porch.offers) == ("create_entry", [])


async def test_a_strip_made_after_adoption_has_a_device_and_takes_its_area_back(porch):
    entry = await porch.adopt()
    await new_editor(porch.hass, entry).async_add_part("strip", "Arc", {"channels": "12-15"})
    await porch.until(lambda: porch.hass.states.get("light.arc"))
    await porch.all_with("ti_led")
    own = porch.registry.async_get("light.arc").device_id
    assert own != porch.registry.async_get(STRIP).device_id
    attic = ar.async_get(porch.hass).async_create("Attic").id
    porch.devices.async_update_device(own, area_id=attic)

    await porch.hand_back(entry)
    assert porch.registry.async_get("light.arc").area_id == attic
    assert len(porch.seen()[1]) == 1
    await porch.call("light.turn_on", "light.arc")
    await porch.until(lambda: porch.state("light.arc") == "on")


async def test_a_hand_back_names_the_automations_that_use_a_strips_device(porch):
    entry = await porch.adopt()
    await new_editor(porch.hass, entry).async_add_part("strip", "Arc", {"channels": "12-15"})
    await porch.until(lambda: porch.hass.states.get("light.arc"))
    await porch.all_with("ti_led")

    def automation(alias, light):
        target = {"device_id": porch.registry.async_get(light).device_id}
        return {
            "alias": alias,
            "triggers": [],
            "actions": {"action": "light.turn_on", "target": target},
        }

    automations = [automation("Welcome", "light.arc"), automation("Whole chip", CH0)]
    assert await async_setup_component(porch.hass, "automation", {"automation": automations})
    await porch.hass.config_entries.async_remove(entry.entry_id)
    (told,) = _async_get_or_create_notifications(porch.hass).values()
    assert told["message"].endswith("instead.\n\n- Welcome: Arc")


@pytest.mark.parametrize("disabled", [None, ConfigEntryDisabler.USER])
async def test_a_chip_that_has_left_the_file_is_gone_when_deleted(porch, disabled):
    entry = await porch.adopt()
    porch.bridge.config["devices"] = {"sign": {"chip": "lp3944", "simulate": True}}
    porch.bridge.write_config()
    porch.bridge.process.send_signal(signal.SIGHUP)
    await porch.until(lambda: porch.issues and porch.hass.states.get("light.sign_channel_0"))
    assert (
        "delete the device"
        in (dialog := await Dialog.repair(porch)).texts["abort"][dialog.result["reason"]]
    )
    await porch.hass.config_entries.async_set_disabled_by(entry.entry_id, disabled)
    await porch.hass.config_entries.async_remove(entry.entry_id)
    await porch.wait(0)
    entities, devices = porch.seen()
    assert ([it for it in entities if "shelf" in it], [it[1] for it in devices]) == ([], ["Sign"])


async def test_over_plain_mqtt_a_dormant_strip_stays_and_comes_back(porch):
    entry = await porch.adopt()
    await new_editor(porch.hass, entry).async_add_part(
        "strip", "Arc", {"type": "rgb", "channels": "13-15"}
    )
    await porch.until(lambda: porch.hass.states.get("light.arc"))
    await porch.all_with("ti_led", ENTITIES + 1)
    await porch.call("light.turn_on", "light.arc", rgb_color=[255, 0, 0])
    await porch.hand_back(entry, ENTITIES + 1)

    async def edit(lights, *states):
        porch.bridge.config["devices"]["shelf"] = SHELF | {"lights": SHELF["lights"] | lights}
        porch.bridge.write_config()
        porch.bridge.process.send_signal(signal.SIGHUP)
        await porch.until(
            lambda: (porch.state("light.arc"), porch.state("number.arc_level")) == states
        )

    await edit({"spot": {"channels": [15]}}, "unavailable", "unavailable")
    await edit({}, "on", "100")
    await porch.until(lambda: porch.attributes("light.arc").get("rgb_color") == (255, 0, 0))


async def test_the_first_step_lists_a_bridge_under_any_prefix(porch):
    porch.bridge.stop()
    porch.bridge.config["mqtt"]["discovery_prefix"] = "attic/discovery"
    porch.bridge.config["bridge"] |= {"id": "attic", "state_file": "attic.json"}
    porch.bridge.config["devices"] = {"sign": {"chip": "lp3944", "simulate": True}}
    porch.bridge.start()
    topic = "attic/discovery/ti_led/ti_led_attic/sign/config"
    await porch.until(lambda: porch.ear.latest.get(topic))
    dialog = await Dialog.open(porch, "config")
    assert list(dialog.options("chip").values())[:3] == [
        "Sign (LP3944 @ attic)",
        "Shelf (TLC5941 @ porch)",
        "lp3943",
    ]
    await dialog.submit(chip=topic, name="Open")
    assert "**Sign** (LP3944) is on the bridge attic" in dialog.text
    await porch.hass.config_entries.flow.async_configure(dialog.result["flow_id"], {})
    await porch.until(lambda: porch.state("light.open_channel_0") == "off")
    assert topic not in (await Dialog.open(porch, "config")).options("chip")


async def test_a_chip_that_another_entry_owns_is_taken_only_after_a_question(porch):
    before, flows = porch.seen(), porch.hass.config_entries.flow
    porch.ear.publish(f"{CHIP}/status/owner", {"owner": "01ELSEWHERE"}, retain=True)
    await porch.until(lambda: [it["step_id"] for it in porch.offers] == ["take_over"])
    await porch.until(lambda: not porch.hass.states.async_all())
    await flows.async_configure(porch.offers[0]["flow_id"], {})
    assert porch.ear.json(DESCRIPTION)["owner"] == "01ELSEWHERE"
    entry = await porch.adopt()
    assert porch.ear.json(DESCRIPTION)["owner"] == entry.entry_id
    assert porch.seen()[0].keys() == before[0].keys()

    # The other takes it back. This one does not fight, and its deletion leaves the other alone.
    porch.ear.publish(f"{CHIP}/status/owner", {"owner": "01ELSEWHERE"}, retain=True)
    await porch.until(lambda: [it.translation_key for it in porch.issues] == ["taken_over"])
    assert porch.state(CH0) == "unavailable"
    await porch.hass.config_entries.async_remove(entry.entry_id)
    await porch.until(lambda: [it["step_id"] for it in porch.offers] == ["take_over"])
    await Dialog.open(porch, "config")
    assert porch.ear.json(f"{CHIP}/status/owner") == {"owner": "01ELSEWHERE"}


async def test_an_entry_claims_a_chip_again_that_was_released_under_it(porch):
    entry = await porch.adopt()
    before = porch.seen()
    await porch.until(lambda: not porch.announced)
    porch.ear.heard.clear()
    porch.ear.publish(f"{CHIP}/status/owner", "null", retain=True)
    await porch.until(lambda: len([it for it in porch.ear.heard if it[0] == DESCRIPTION]) >= 2)
    await porch.all_with("ti_led")
    await porch.obeys(5)
    assert (porch.ear.json(DESCRIPTION)["owner"], porch.seen()) == (entry.entry_id, before)


async def test_a_twin_that_comes_late_is_removed(porch):
    topic = "homeassistant/number/ti_led_porch/shelf--dot_correction3/config"
    announcement = porch.ear.latest[next(it for it in porch.announced if "/number/" in it)]
    await porch.adopt()
    before, created = porch.seen(), []
    porch.hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, created.append)
    porch.ear.publish(topic, announcement)
    await porch.until(lambda: created)
    await porch.all_with("ti_led")
    assert porch.seen() == before


async def test_a_disabled_entry_keeps_its_chip_and_can_hand_it_back(porch):
    before, entry = porch.seen(), await porch.adopt()
    await porch.call("ti_led.turn_on_for", CH0, duration=1)
    await porch.hass.config_entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)

    # The timer is the bridge's.
    def states():
        return [json.loads(it)["state"] for key, it in porch.ear.heard[:] if key == f"{CHIP}/ch0"]

    await porch.until(lambda: "ON" in states() and states()[-1] == "OFF")
    assert porch.announced == []
    await porch.hand_back(entry)
    assert porch.seen() == before


async def test_a_bridges_other_chip_stays_with_mqtt(porch):
    await porch.adopt()
    porch.bridge.stop()
    porch.bridge.config["devices"]["sign"] = {"chip": "lp3944", "simulate": True}
    sign = "light.sign_channel_0"
    for _ in range(2):
        porch.bridge.start()
        await porch.until(lambda: (it := porch.hass.states.get(sign)) and it.state == "off")
        await porch.until(lambda: porch.state(CH0) == "off")
        porch.bridge.stop()
        await porch.until(lambda: {porch.state(it) for it in (sign, CH0)} == {"unavailable"})
    assert porch.registry.async_get(sign).platform == "mqtt"


async def test_it_outlives_a_reload_of_the_mqtt_integration(porch):
    entry = await porch.adopt()
    for brightness in (1, 2):
        await porch.reload(porch.mqtt)
        await porch.all_with("ti_led")
        await porch.obeys(brightness)
        await porch.unload(entry)
        await porch.reload(entry)
    await porch.hand_back(entry)
    await porch.obeys(3)


@pytest.mark.parametrize("frozen", ["bridge", "broker"])
async def test_a_call_into_silence_fails_within_5_s_and_is_never_obeyed(porch, frozen):
    await porch.adopt()
    await porch.obeys(10)
    send_signal = porch.broker.signal if frozen == "broker" else porch.bridge.process.send_signal
    send_signal(signal.SIGSTOP)
    try:
        async with asyncio.timeout(5):
            with pytest.raises(HomeAssistantError, match="The bridge porch did not answer"):
                await porch.call("light.turn_on", LAMP)
    finally:
        send_signal(signal.SIGCONT)
    await porch.obeys(20)
    assert (porch.state(LAMP), porch.ear.json(f"{CHIP}/lamp")["state"]) == ("off", "OFF")


@pytest.mark.parametrize("ending", ["deleted", "disabled", "stopped"])
async def test_a_call_cut_off_by_the_devices_end_blames_neither_broker_nor_bridge(porch, ending):
    entry, hass = await porch.adopt(), porch.hass
    hub = entry.runtime_data
    reason = "The device was stopped in Home Assistant before the bridge porch answered"
    porch.bridge.process.send_signal(signal.SIGSTOP)
    call = asyncio.create_task(porch.call("light.turn_on", LAMP))
    await porch.until(lambda: "lamp" in porch.ear.latest.get(f"{CHIP}/status/request", ""))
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
async def test_an_absence_fails_calls_at_once_and_is_a_repair_if_it_lasts(porch, killed, reason):
    entry = await porch.adopt()
    victim = getattr(porch, killed)
    victim.stop()
    await porch.until(lambda: porch.state(CH0) == "unavailable")
    with pytest.raises(HomeAssistantError, match=reason):
        await entry.runtime_data.async_send("lamp", "ON")
    await porch.reload(entry)
    assert (entry.state, porch.issues) == (ConfigEntryState.LOADED, [])
    await porch.pass_minutes(2)
    assert [it.translation_key for it in porch.issues] == [f"{killed}_away"]
    victim.start()
    await porch.all_with("ti_led")
    await porch.obeys(20)
    assert (porch.state(LAMP), porch.issues) == ("off", [])


async def test_a_chip_that_leaves_the_bridges_file_is_a_repair(porch):
    entry = await porch.adopt()
    before = porch.seen()[0].items()
    porch.bridge.stop()
    porch.bridge.config["devices"] = {"other": {"chip": "lp3944", "simulate": True}}
    porch.bridge.start()
    await porch.until(lambda: [it.translation_key for it in porch.issues] == ["not_described"])
    assert (porch.state(CH0), len(porch.entity_ids(entry))) == ("unavailable", len(before))


async def test_a_claim_that_the_broker_keeps_from_the_bridge_is_a_repair_and_can_be_undone(porch):
    before = porch.seen()
    porch.bridge.stop()
    await porch.until(lambda: porch.state(CH0) == "unavailable")
    porch.bridge.config["mqtt"]["port"] = porch.broker.guarded_port
    porch.bridge.start()
    await porch.all_with("mqtt")
    result = await porch.hass.config_entries.flow.async_configure(porch.offers[0]["flow_id"], {})
    await porch.until(lambda: porch.ear.latest.get(f"{CHIP}/status/owner"))
    await porch.pass_minutes(2)
    assert [it.translation_key for it in porch.issues] == ["no_reply"]
    await porch.hand_back(result["result"])
    await porch.obeys(9)
    assert porch.seen() == before


def fixture(name):
    return json.loads((ROOT / f"tests/fixtures/{name}.json").read_text())


async def test_the_adopted_entry_of_version_1_opens(porch):
    entry = MockConfigEntry(**fixture("config-entry-adopted-v1"))
    entry.add_to_hass(porch.hass)
    await porch.hass.config_entries.async_setup(entry.entry_id)
    await porch.all_with("ti_led")
    await porch.obeys(7)
    assert porch.registry.async_get(STRIP).config_subentry_id == "01JSTRIP000000000000000000"


async def test_a_hand_back_of_version_1_is_finished_after_a_restart(hass, hass_storage, porch):
    stored = fixture("hand-backs-v1")
    owner = stored["data"]["ti_led_porch--shelf"]["entry_id"]
    porch.ear.publish(f"{CHIP}/status/owner", {"owner": owner}, retain=True)
    await porch.until(lambda: not hass.states.async_all())
    # As at a start, with nothing of ours in memory.
    hass_storage[stored["key"]] = stored
    del hass.data["ti_led_hand_backs"]
    await porch.reload(porch.mqtt)
    await porch.all_with("mqtt")
    await porch.until(lambda: hass_storage[stored["key"]]["data"] == {})
