"""An adopted chip's settings go to its bridge, and its subentries mirror what the bridge has."""

import pytest
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest import approx

from custom_components.ti_led.lib.ti_led_core import SettingsError
from tests.home_assistant.forms import Dialog, options_form
from tests.home_assistant.home import device_of, leds, only_adopted, titles
from tests.home_assistant.internals import EditError, new_editor, part_id_of

pytestmark = only_adopted

CH0, LAMP = "light.shelf_channel_0", "light.lamp"
GROUPS = {"Lamp": {"type": "mono", "channels": [4, 5]}}


async def test_options_reach_the_bridge_and_disturb_no_light(home):
    options = {"gamma": 1, "r_iref": 2000, "lights": {"ch1": {"name": "Step", "limit": 80}}}
    entry = await home.add("tlc5941", options, GROUPS)
    await home.call("light.turn_on", CH0, transition=10)
    await home.wait(2)
    dialog = await options_form(home, entry)
    assert "r_iref" not in dialog.fields
    await dialog.submit(transition=3)
    dialog = await options_form(home, entry, "pick_light")
    await dialog.submit(light="ch1")
    await dialog.submit(limit=40)
    raw = device_of(entry).settings.raw
    assert (raw["transition"], raw["r_iref"], "on_stop" in raw) == (3, 2000, False)
    assert raw["lights"]["ch1"] == {"name": "Step", "limit": 40}
    await home.wait(3)
    assert (leds(entry)[0], home.state(CH0), entry.options) == (approx(0.5, abs=0.01), "on", {})


async def test_the_files_limit_is_a_ceiling(home):
    entry = await home.add("tlc5941", {"limit": 50})
    with pytest.raises(SettingsError) as refusal:
        await new_editor(home.hass, entry).async_add_part(
            "strip", "Arc", {"channels": "0-3", "limit": 90}
        )
    assert (refusal.value.code, titles(entry)) == ("above_file_limit", set())


@pytest.mark.parametrize("kind", ["options", "group", "strip"])
async def test_without_remote_settings_a_form_names_that_line(home, kind):
    entry = await home.add("tlc5941")
    await home.forbid_remote_settings(entry)
    dialog = await Dialog.open(home, kind, entry)
    if kind == "options":
        await dialog.submit(next_step_id="chip")
    assert dialog.result["reason"] == "remote_locked"
    assert "remote_settings: true" in dialog.texts["abort"]["remote_locked"]


async def test_a_change_that_is_based_on_old_settings_is_refused(home):
    entry = await home.add("tlc5941")
    editor = new_editor(home.hass, entry)
    await home.change(entry, options={"gamma": 1})
    with pytest.raises(EditError, match="changed on the bridge meanwhile"):
        await editor.async_set_options({("gamma",): 3})
    assert device_of(entry).settings.values["gamma"] == 1


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Top step", "top_step"),
        ("Lamp", "lamp_2"),
        ("ch4", "ch4_2"),
        ("Status", "status_2"),
        ("a/+#", "a"),
        ("階" * 60, ("jie_" * 10)),
    ],
)
async def test_a_new_strip_gets_a_free_id_from_its_name(home, name, expected):
    entry = await home.add("tlc5941", groups=GROUPS)
    made = await home.add_part(entry, "strip", name, channels="0-1")
    assert (part_id_of(made), titles(entry)) == (expected, {"Lamp", name})
    assert device_of(entry).entity(expected).name == name


async def test_a_strip_keeps_what_no_form_may_change(home, socket_enabled):
    ddp = {"listen": "127.0.0.1", "port": home.broker.port}
    entry = await home.add("tlc5941", strips={"Arc": {"channels": "0-3", "ddp": ddp}})
    editor = new_editor(home.hass, entry)
    await editor.async_set_part("strip", "arc", "Arc", {"channels": "0-5", "ddp": False})
    await home.wait(0)
    light = device_of(entry).entity("arc").light
    assert (len(light.channels), light.strip.stream.port) == (6, ddp["port"])


async def test_effects_come_change_and_go_on_the_bridge(home):
    entry = await home.add("tlc5941", groups=GROUPS)
    entry.bridge.parts["effects"] = {"lamp": {"effect": "breathe", "period": 12}}
    await home.change(entry, options={})
    assert [subentry.title for subentry in entry.subentries.values()] == ["Lamp", "Lamp"]
    listed = home.attributes(CH0)["effect_list"]
    made = await home.add_part(entry, "effect", "Blink!", effect="blink")
    await new_editor(home.hass, entry).async_set_part(
        "effect", "lamp", "Lamp", {"effect": "candle"}
    )
    await home.wait(0)
    assert set(home.attributes(CH0)["effect_list"]) == {*listed, "Blink!"}
    assert new_editor(home.hass, entry).stored.values["effects", "lamp"] == {"effect": "candle"}
    await home.call("light.turn_on", CH0, effect="Blink!")
    assert home.clock.sample(lambda: leds(entry)[0], 2, 0.5) == [1, 0, 1, 0]
    home.hass.config_entries.async_remove_subentry(entry, made.subentry_id)
    await home.wait(0)
    assert [home.attributes(CH0)[key] for key in ("effect_list", "effect")] == [listed, "off"]


async def test_subentries_follow_the_bridges_file(home):
    entry = await home.add("tlc5941", groups=GROUPS)
    entry.bridge.parts = {"strips": {"arc": {"channels": "3-6"}}}
    entry.bridge.wiring["name"] = "Attic"
    await home.change(entry, options={})
    assert (titles(entry), entry.title, home.hass.states.get(LAMP)) == ({"Arc"}, "Attic", None)
    await home.call("light.turn_on", "light.arc")
    assert leds(entry)[2:8] == [0, 1, 1, 1, 1, 0]


async def test_deleting_and_renaming_subentries_reaches_the_bridge(home):
    groups = {name: {"channels": [number]} for number, name in enumerate(("One", "Two", "Three"))}
    entry = await home.add("tlc5941", groups=groups)
    one, two, three = entry.subentries.values()
    entries = home.hass.config_entries
    entries.async_remove_subentry(entry, one.subentry_id)
    await home.ping_bridges()
    entries.async_remove_subentry(entry, two.subentry_id)
    entries.async_update_subentry(entry, three, title="Last")
    await home.wait(0)
    names = [entity.name for entity in device_of(entry).settings.entities.values() if entity.light]
    assert (names[:3], titles(entry)) == (["Last", "Channel 0", "Channel 1"], {"Last"})
    assert (home.state(CH0), home.notifications) == ("off", [])


@pytest.mark.parametrize(
    ("obstacle", "words"), [("locked", "remote_settings: true"), ("away", "pi0 is offline")]
)
async def test_a_deletion_that_the_bridge_does_not_take_is_undone(home, obstacle, words):
    entry = await home.add("tlc5941", groups=GROUPS)
    registry = er.async_get(home.hass)
    before = registry.async_update_entity(LAMP, name="Reading", new_entity_id="light.reading")
    devices = dr.async_get(home.hass)
    devices.async_update_device(entry.runtime_data.device_id, area_id="hall")
    await (home.forbid_remote_settings(entry) if obstacle == "locked" else entry.bridge.stop())
    await home.wait(0)
    home.hass.config_entries.async_remove_subentry(entry, before.config_subentry_id)
    await home.wait(0)
    after = registry.async_get("light.reading")
    kept = ("id", "name", "device_id", "config_subentry_id")
    assert [getattr(after, field) for field in kept] == [getattr(before, field) for field in kept]
    assert devices.async_get(after.device_id).area_id is None
    (message,) = home.notifications
    assert ("Your change to Lamp was undone" in message, words in message) == (True, True)
