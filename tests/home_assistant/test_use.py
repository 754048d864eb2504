"""Indicators, unused channels and the master, wherever the chip is."""

import asyncio
import socket
from contextlib import closing
from unittest.mock import Mock

import pytest
from homeassistant.components.homeassistant import exposed_entities
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import intent
from homeassistant.setup import async_setup_component
from pytest import approx

from tests.home_assistant.forms import Dialog
from tests.home_assistant.home import (
    chip_of,
    lit,
    local_and_adopted,
    on_every_connection,
    only_adopted,
    only_bridged,
)
from tests.home_assistant.internals import EditError, new_editor, part_id_of
from tests.home_assistant.test_adopted_messages import description_of, say
from tests.home_assistant.test_private_names import adopt
from tests.support.broker import Listener
from tests.support.clock import until
from tests.support.stored import read_fixture

CH0, CH1, MASTER = "light.shelf_channel_0", "light.shelf_channel_1", "number.shelf_master"
LINEAR = {"gamma": 1}


@pytest.fixture(autouse=True)
def _no_errors(caplog):
    yield
    records = caplog.get_records("call")
    assert [record.getMessage() for record in records if record.levelname == "ERROR"] == []


@pytest.fixture
async def study(home):
    """An area, in a Home Assistant that has Assist's intents."""
    for component in ("homeassistant", "intent", "scene", "ti_led"):
        assert await async_setup_component(home.hass, component, {})
    await home.wait(0)
    return ar.async_get(home.hass).async_create("Study").id


def known(home, entity_id):
    return er.async_get(home.hass).async_get(entity_id)


async def set_use(home, entry, use, *, restart=False):
    """Give channel 0 a use: in the options, or in a bridge's file."""
    options = LINEAR | {"lights": {"ch0": {"use": use}}}
    if home.bridged:
        entry.section |= options
        await (home.restart(entry) if restart else entry.reload())
    else:
        await home.change(entry, options=options)
        if restart:
            await home.restart(entry)
    await wait_for_use(home, CH0, use)


async def wait_for_use(home, entity_id, use):
    def seen():
        entity, state = known(home, entity_id), home.hass.states.get(entity_id)
        if not entity:
            return "unused"
        is_ready = state and state.state not in ("unknown", "unavailable")
        return is_ready and ("indicator" if entity.entity_category == "config" else "light")

    await until(seen, check=lambda found: found == use)
    await home.wait(0)


async def set_strip_use(home, entry, use):
    (subentry,) = entry.subentries.values()
    made = await new_editor(home.hass, entry).async_set_part(
        "strip", part_id_of(subentry), subentry.title, {"channels": "4-6", "use": use}
    )
    home.hass.config_entries.async_update_subentry(entry, subentry, **made)
    await wait_for_use(home, "light.stairs", use)


async def ask_assist(home, name):
    slots = {"area": {"value": "Study"}, "domain": {"value": "light"}}
    await intent.async_handle(home.hass, "test", name, slots, assistant="conversation")


@on_every_connection
async def test_an_area_leaves_an_indicator_alone_and_naming_it_works(home, study):
    entry = await home.add("lp3944", LINEAR)
    chip = known(home, CH0).device_id
    dr.async_get(home.hass).async_update_device(chip, area_id=study)
    # By this, Home Assistant has decided that Assist may switch channel 0.
    await ask_assist(home, "HassTurnOn")
    await home.wait(1)
    assert len(lit(entry)) == 8
    before, seen = known(home, CH0).id, home.record_states()
    await set_use(home, entry, "indicator")
    assert home.attributes(CH0).get("indicator", False) is home.bridged
    # MQTT has to load the entity again.
    assert {entity_id for entity_id, _ in seen if "light" in entity_id} <= {CH0}
    assert home.bridged or {state for entity_id, state in seen if entity_id == CH0} <= {"on"}
    assert (known(home, CH0).id, home.state(CH0), len(lit(entry))) == (before, "on", 8)

    async def expect(channels):
        await home.wait(1)
        assert set(lit(entry)) == set(channels)

    async def switch_everything(action, others):
        for step in (
            home.call(f"light.turn_{action}", None, area_id=study),
            home.call(f"light.turn_{action}", None, device_id=chip),
            home.call(f"homeassistant.turn_{action}", None, area_id=study),
            ask_assist(home, f"HassTurn{action.title()}"),
        ):
            await step
            await expect(others)

    await switch_everything("off", [0])
    await home.light_group("Panel", [CH0])
    await home.call("light.turn_off", "light.panel")
    await expect([])
    await switch_everything("on", range(1, 8))
    if not home.bridged:
        await home.call("ti_led.turn_on_for", None, area_id=study, duration=60)
        await expect(range(1, 8))
        await home.call("ti_led.turn_on_for", CH0, duration=1.5)
        await expect(range(8))
        await expect(range(1, 8))
    await home.call("scene.apply", None, entities={CH0: "on"})
    await expect(range(8))

    await set_use(home, entry, "light", restart=True)
    await ask_assist(home, "HassTurnOff")
    await expect([])


async def test_what_the_user_chose_for_a_voice_assistant_holds(home, study):
    entry = await home.add("lp3944", LINEAR)

    def is_exposed():
        return exposed_entities.async_should_expose(home.hass, "conversation", CH0)

    await set_use(home, entry, "indicator")
    assert not is_exposed()
    await set_use(home, entry, "light")
    assert is_exposed()
    await set_use(home, entry, "unused")
    await set_use(home, entry, "indicator")
    assert known(home, CH0).options == read_fixture("entity-options-v1")
    exposed_entities.async_expose_entity(home.hass, "conversation", CH0, should_expose=True)
    await home.restart(entry)
    assert is_exposed()

    await set_use(home, entry, "light")
    exposed_entities.async_expose_entity(home.hass, "conversation", CH0, should_expose=False)
    await set_use(home, entry, "indicator")
    await set_use(home, entry, "light")
    assert not is_exposed()


@pytest.mark.usefixtures("study")
async def test_a_level_that_comes_back_as_an_indicators_is_hidden_but_not_the_speed(home):
    entry = await home.add("tlc5941")
    await home.add_part(entry, "strip", "Stairs", channels="4-6")
    numbers = "number.stairs_level", "number.stairs_speed"
    for number in numbers:
        exposed_entities.async_expose_entity(home.hass, "conversation", number, should_expose=True)
    await set_strip_use(home, entry, "unused")
    for use, expected in (("indicator", [False, True]), ("light", [True, True])):
        await set_strip_use(home, entry, use)
        assert [
            exposed_entities.async_should_expose(home.hass, "conversation", number)
            for number in numbers
        ] == expected


@only_bridged
@pytest.mark.usefixtures("study")
async def test_a_use_that_changes_while_home_assistant_is_off_the_broker_arrives(home):
    bridge = await home.add("lp3944", LINEAR)
    client = home.hass.data["mqtt"].client
    paho = client._mqttc  # noqa: SLF001 - the bridge must keep its own connection
    with pytest.MonkeyPatch.context() as patch, closing(Listener(home.broker.port)) as listener:
        patch.setattr(paho, "reconnect", Mock(side_effect=OSError))
        paho.socket().shutdown(socket.SHUT_RDWR)
        await until(lambda: not client.connected)
        bridge.section |= {"lights": {"ch0": {"use": "indicator"}}}
        # It ends only when Home Assistant hears the bridge again.
        reloading = asyncio.create_task(bridge.reload())
        await until(lambda: any("indicator=true" in payload for _, payload in listener.heard))
    await reloading
    await wait_for_use(home, CH0, "indicator")


@on_every_connection
async def test_an_unused_channel_is_dark_and_comes_back_as_it_was(home, study):
    entry = await home.add("tlc5941", LINEAR)
    await home.call("light.turn_on", [CH0, CH1], brightness=51)
    door = "light.door"
    er.async_get(home.hass).async_update_entity(CH0, new_entity_id=door, name="Door", area_id=study)
    await home.wait_for_state(door, "on")
    seen = home.record_states()
    await set_use(home, entry, "unused")
    await wait_for_use(home, door, "unused")
    assert (home.hass.states.get(door), set(lit(entry))) == (None, {1})
    assert [change for change in seen if change[0] != door and change[1] == "unavailable"] == []

    await home.restart(entry)
    assert (known(home, door), set(lit(entry))) == (None, {1})
    if home.bridged:
        entry.section |= {"lights": {}}
        await entry.reload()
    else:
        await home.change(entry, options=LINEAR)
    await wait_for_use(home, door, "light")
    await home.wait(1)
    assert (known(home, door).name, known(home, door).area_id) == ("Door", study)
    assert (home.state(door), lit(entry)) == ("on", approx({0: 0.2, 1: 0.2}, abs=0.001))


@local_and_adopted
async def test_an_unused_strip_keeps_its_device_its_controls_and_its_channels(home, study):
    entry = await home.add("tlc5941", LINEAR)
    subentry = await home.add_part(entry, "strip", "Stairs", channels="4-6")
    device_id = known(home, "light.stairs").device_id
    dr.async_get(home.hass).async_update_device(device_id, area_id=study)
    await home.call("switch.turn_on", "switch.stairs_reverse")
    await home.call("ti_led.show", "light.stairs", pixels={"0-1": 51, 2: 255})
    await home.wait(1)
    before, shown = home.entity_ids(entry), lit(entry)
    assert sorted(shown.values()) == approx([0.2, 0.2, 1], abs=0.001)

    await set_strip_use(home, entry, "unused")
    await home.restart(entry)
    assert {key for key in before if "stairs" not in key} == home.entity_ids(entry)
    assert (lit(entry), home.issues, list(entry.subentries)) == ({}, [], [subentry.subentry_id])

    await set_strip_use(home, entry, "indicator")
    await home.wait(1)
    assert (home.entity_ids(entry), lit(entry)) == (before, shown)
    assert known(home, "number.stairs_level").entity_category == "config"
    assert known(home, "light.stairs").device_id == device_id
    assert dr.async_get(home.hass).async_get(device_id).area_id == study
    assert home.state("switch.stairs_reverse") == "on"

    await set_strip_use(home, entry, "unused")
    home.hass.config_entries.async_remove_subentry(entry, subentry.subentry_id)
    await home.wait_for_state("light.shelf_channel_5", "off")
    assert dr.async_get(home.hass).async_get(device_id) is None


@local_and_adopted
async def test_an_unused_strip_that_no_longer_fits_is_dormant_and_has_no_entities(home):
    entry = await home.add("tlc5941", chain=2)
    await home.add_part(entry, "strip", "Arc", channels="14-17", use="unused")
    before = home.entity_ids(entry)
    await home.rewire(entry, chain=1)
    assert (home.issue_keys, home.unavailable, len(entry.subentries)) == (["dormant"], [], 1)
    await home.rewire(entry, chain=2)
    assert (home.entity_ids(entry), home.issues) == (before, [])


@only_bridged
async def test_unused_lights_keep_their_ids_through_adoption_and_hand_back(home, study):
    bridge = await home.add("tlc5941", LINEAR)
    registry = er.async_get(home.hass)
    registry.async_update_entity(CH0, name="Door", area_id=study)
    await set_use(home, bridge, "unused")
    entry = await adopt(home)
    await home.add_part(entry, "strip", "Stairs", channels="4-6")
    await home.wait_for_state("light.stairs", "off")
    stairs = known(home, "light.stairs")
    dr.async_get(home.hass).async_update_device(stairs.device_id, area_id=study)
    await set_strip_use(home, entry, "unused")
    await home.hass.config_entries.async_remove(entry.entry_id)
    await until(lambda: home.unavailable, check=lambda unavailable: not unavailable)
    assert (known(home, CH0), known(home, "light.stairs")) == (None, None)

    await set_use(home, bridge, "light")
    assert (known(home, CH0).name, known(home, CH0).area_id) == ("Door", study)
    entry = await adopt(home)
    await set_strip_use(home, entry, "light")
    assert (known(home, "light.stairs").id, known(home, "light.stairs").area_id) == (
        stairs.id,
        study,
    )


@only_adopted
async def test_a_move_takes_the_master_and_an_unused_strip_along(home):
    entry = await home.add("tlc5941", LINEAR | {"use": "indicator"}, local=True)
    await home.add_part(entry, "strip", "Stairs", channels="4-6")
    stairs = er.async_get(home.hass).async_update_entity("light.stairs", name="Steps")
    await set_strip_use(home, entry, "unused")
    await home.call("number.set_value", MASTER, value=40)
    bridge = await home.start_bridge("cellar", {"chip": "tlc5941", "simulate": True})
    dialog = await Dialog.open(home, "config", entry)
    await dialog.submit(bus=bridge.topics.description)
    await dialog.submit()
    await wait_for_use(home, CH0, "indicator")
    await set_strip_use(home, entry, "light")
    assert (known(home, "light.stairs").id, known(home, "light.stairs").name) == (
        stairs.id,
        "Steps",
    )
    await home.call("light.turn_on", CH0)
    await home.wait(1)
    assert lit(bridge) == approx({0: 0.4}, abs=0.001)


@on_every_connection
@pytest.mark.usefixtures("study")
async def test_the_master_dims_the_chip_in_a_scene_and_through_a_restart(home):
    entry = await home.add("tlc5941", LINEAR)
    assert (float(home.state(MASTER)), known(home, MASTER).entity_category) == (100, "config")
    night = {MASTER: "40", CH0: "on", CH1: {"state": "on", "brightness": 51}}
    await home.call("scene.apply", None, entities=night)
    for _ in range(2):
        await home.wait(1)
        assert lit(entry) == approx({0: 0.4, 1: 0.08}, abs=0.001)
        assert (float(home.state(MASTER)), home.attributes(CH1)["brightness"]) == (40, 51)
        await home.restart(entry)


@only_adopted
async def test_a_bridge_of_format_1_has_no_master_and_is_named_as_too_old(home):
    entry = await home.add("tlc5941")
    present, topic = description_of(entry), entry.bridge.topics.description
    await say(home, topic, present | {"version": 1})
    await until(lambda: MASTER not in home.entity_ids(entry))
    assert home.unavailable == []
    with pytest.raises(EditError) as refusal:
        await new_editor(home.hass, entry).async_set_options({("use",): "indicator"})
    assert refusal.value.reason == "remote_outdated"
    await say(home, topic, present)
    await home.wait_for_state(MASTER, "100")


async def test_a_stored_use_master_and_darkened_backlight_open(home, hass_storage):
    stored = read_fixture("restored-state-v4-master")
    hass_storage[stored["key"]] = stored
    entry = await home.open_entry(**read_fixture("config-entry-v1.2-use"))
    main = "light.shelf_main_backlight"
    assert (home.state(MASTER), home.state(main)) == ("40", "off")
    lights = (known(home, key) for key in home.hass.states.async_entity_ids("light"))
    assert {light.entity_id: light.entity_category for light in lights} == {
        main: "config",
        "light.shelf_sub_backlight": None,
    }
    chip_of(entry).ambient_volts = 2.46
    await home.wait(30)
    assert lit(entry) == approx({0: 0.4, 1: 0.4})
