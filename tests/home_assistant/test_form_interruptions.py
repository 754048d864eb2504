"""A form that is open while its bridge goes away, or while another dialog changes the same chip."""

import asyncio
from functools import partial

import pytest
from homeassistant.components import mqtt
from pytest import approx

from tests.home_assistant.forms import Dialog, input_form, light_form, options_form
from tests.home_assistant.home import device_of, leds, local_and_adopted, only_adopted, titles
from tests.support.clock import until

PAIR = {"Pair": {"type": "mono", "channels": [0, 1]}}
KINDS = ("chip", "pick_light", "use", "group", "strip", "effect")
form_of_channel_2 = partial(light_form, light="ch2")


async def open_form(home, entry, kind):
    if kind in ("group", "strip", "effect"):
        return await Dialog.open(home, kind, entry)
    return await options_form(home, entry, kind)


async def last_step(home, entry, kind):
    """Return a dialog at its last step, and what to type there."""
    dialog = await open_form(home, entry, kind)
    earlier, typed = {
        "chip": ([], {"limit": 40}),
        "pick_light": ([{"light": "ch2"}], {"limit": 30}),
        "use": ([], {"lights": ["ch3"], "use": "unused"}),
        "group": ([{"name": "Lamp", "type": "mono"}], {"channels": ["4"], "limit": 20}),
        "strip": ([{"name": "Arc"}], {"channels": "5-6", "limit": 10}),
        "effect": ([{"name": "Slow"}, {}], {"period": "12"}),
    }[kind]
    for answers in earlier:
        await dialog.submit(**answers)
    return dialog, typed


async def group_form(home, entry):
    dialog = await Dialog.open(home, "group", entry, *entry.subentries)
    await dialog.submit()
    return dialog


async def submit_without_reply(entry, dialog, typed, *, is_taken=True):
    publish = mqtt.async_publish

    async def lose_the_reply(hass, topic, payload):
        is_change = topic == entry.bridge.topics.settings
        if is_taken or not is_change:
            await publish(hass, topic, payload)
        if is_change:
            raise TimeoutError

    with pytest.MonkeyPatch.context() as patches:
        patches.setattr(mqtt, "async_publish", lose_the_reply)
        await dialog.submit(**typed)
    assert "may or may not have been saved" in dialog.error_text


@only_adopted
async def test_every_form_says_that_the_bridge_is_offline_and_outlasts_the_outage(home):
    entry = await home.add("tlc5941")
    dialogs = [await last_step(home, entry, kind) for kind in KINDS]
    await entry.bridge.stop()
    await home.wait(0)
    for kind in KINDS:
        assert (await open_form(home, entry, kind)).text.startswith("The bridge pi0 is offline.")
    for dialog, typed in dialogs:
        await dialog.submit(**typed)
        assert dialog.error == ("base", "The bridge pi0 is offline")
        assert {key: dialog.shown(key) for key in typed} == typed

    await entry.bridge.start()
    await home.wait(0)
    for dialog, _ in dialogs:
        await dialog.submit()
        assert dialog.result["type"] == "create_entry", dialog.error_text
    await home.call("light.turn_on", "all")
    assert leds(entry)[:7] == approx([0.4, 0.4, 0.3, 0, 0.2, 0.1, 0.1], abs=0.001)
    assert titles(entry) == {"Lamp", "Arc", "Slow"}


@only_adopted
async def test_a_form_outlasts_a_bridge_that_is_locked_meanwhile(home):
    entry = await home.add("tlc5941")
    dialog = await options_form(home, entry)
    await home.forbid_remote_settings(entry)
    await dialog.submit(limit=40)
    assert ("remote_settings: true" in dialog.error_text, dialog.shown("limit")) == (True, 40)


@pytest.mark.parametrize(
    ("kind", "is_taken"), [("group", True), ("effect", True), ("strip", False)]
)
@only_adopted
async def test_a_part_that_the_bridge_did_not_confirm_is_made_once(home, kind, is_taken):
    entry = await home.add("tlc5941")
    dialog, typed = await last_step(home, entry, kind)
    await submit_without_reply(entry, dialog, typed, is_taken=is_taken)
    await until(lambda: len(entry.subentries) == is_taken)
    await dialog.submit()
    assert dialog.result.get("reason") == ("saved_earlier" if is_taken else None)
    assert len(entry.subentries) == 1


@pytest.mark.parametrize(
    ("form", "channel"), [(options_form, 0), (group_form, 0), (form_of_channel_2, 2)]
)
@only_adopted
async def test_a_change_that_the_bridge_did_not_confirm_can_be_taken_back(home, form, channel):
    entry = await home.add("tlc5941", groups=PAIR)
    await home.call("light.turn_on", "all")
    dialog, before = await form(home, entry), entry.data
    await submit_without_reply(entry, dialog, {"limit": 40})
    await until(lambda: entry.data is not before)
    await dialog.submit(limit=100)
    assert "has changed since" in dialog.error_text
    assert leds(entry)[channel] == approx(0.4, abs=0.001)
    await dialog.submit()
    assert (dialog.result["type"] == "form", leds(entry)[channel]) == (False, 1)


@local_and_adopted
async def test_of_two_dialogs_for_the_chip_the_later_asks_about_the_same_setting(home):
    entry = await home.add("tlc5941")
    first, second = await options_form(home, entry), await options_form(home, entry)
    await home.call("light.turn_on", "all")
    await first.submit(limit=40)
    await second.submit(limit=70)
    assert "has changed since" in second.error_text
    assert leds(entry)[0] == approx(0.4, abs=0.001)
    await second.submit()
    assert leds(entry)[0] == approx(0.7, abs=0.001)


@pytest.mark.parametrize(("form", "channel"), [(group_form, 0), (form_of_channel_2, 2)])
@local_and_adopted
async def test_of_two_dialogs_the_later_asks_before_it_undoes_the_earlier(home, form, channel):
    entry = await home.add("tlc5941", groups=PAIR)
    first, second = await form(home, entry), await form(home, entry)
    await home.call("light.turn_on", "all")
    await first.submit(limit=40)
    await second.submit(gamma=1)
    assert "has changed since" in second.error_text
    assert leds(entry)[channel] == approx(0.4, abs=0.001)
    await second.submit()
    assert leds(entry)[channel] == 1


async def test_of_two_dialogs_for_an_input_the_later_asks(home):
    entry = await home.add("tlc5941", {"inputs": {"hall": {"gpio": 24}}})
    first, second = [await input_form(home, entry, "hall") for _ in range(2)]
    await first.submit(gpio=25)
    await second.submit(name="Porch")
    assert "has changed since" in second.error_text
    assert entry.options["inputs"] == {"hall": {"gpio": 25}}


@local_and_adopted
async def test_two_dialogs_that_change_different_settings_keep_both(home):
    entry = await home.add("tlc5941")
    first, second = await options_form(home, entry), await options_form(home, entry)
    await first.submit(limit=40)
    await second.submit(gamma=1)
    await home.call("light.turn_on", "all", brightness=51)
    assert leds(entry)[0] == approx(0.08, abs=0.001)


@local_and_adopted
async def test_a_form_does_not_bring_back_what_was_deleted_meanwhile(home):
    entry = await home.add("tlc5941", groups=PAIR)
    group, options = await group_form(home, entry), await options_form(home, entry)
    home.hass.config_entries.async_remove_subentry(entry, *entry.subentries)
    await home.wait(0)
    await group.submit(limit=40)
    assert (group.result["reason"], titles(entry)) == ("deleted_meanwhile", set())
    await home.hass.config_entries.async_remove(entry.entry_id)
    await options.submit(limit=40)
    assert options.result["reason"] == "deleted_meanwhile"


@local_and_adopted
async def test_a_dialog_that_is_closed_at_its_last_step_has_saved_nothing(home):
    entry = await home.add("tlc5941")
    before = device_of(entry)
    for kind in KINDS:
        dialog, _ = await last_step(home, entry, kind)
        dialog.flows.async_abort(dialog.result["flow_id"])
    await home.wait(0)
    assert (device_of(entry), titles(entry), entry.options) == (before, set(), {})


@local_and_adopted
async def test_saving_each_form_as_it_opens_changes_nothing(home):
    tuning = {"on_brightness": 128, "transition": 0.25, "limit": 33.3, "keep_effect": True}
    motion = {"motion": {"inputs": "hall", "brightness": 100}}
    entry = await home.add(
        "tlc5941",
        {**tuning, "lights": {"ch2": tuning | motion}, "inputs": {"hall": {"gpio": 24}}},
        {"Lamp": {"type": "rgb", "channels": "3-5", "white_balance": [90, 80, 70], **tuning}},
        strips={"Arc": {"channels": "15-8", "sweep": 0.15, "pixel_size": 2, **tuning}},
        effects={
            "Slow": {"effect": "breathe", "low": 10, "period": "1m30s"},
            "Steps": {"steps": [{"brightness": 100, "color": "orange", "hold": 1}], "repeat": 2},
            "Day": {"steps": [{"at": "sunset-1h", "brightness": 7}, {"at": "24:00"}]},
        },
    )
    before = device_of(entry).settings
    dialogs = [await options_form(home, entry), await form_of_channel_2(home, entry)]
    for key, subentry in entry.subentries.items():
        dialogs.append(await Dialog.open(home, subentry.subentry_type, entry, key))
    for dialog in dialogs:
        await dialog.finish()
        assert dialog.result["type"] != "form", dialog.error_text
    after = device_of(entry).settings
    assert (after.entities, after.named_effects) == (before.entities, before.named_effects)


@only_adopted
async def test_a_form_says_when_it_is_the_broker_that_is_away(home):
    entry = await home.add("tlc5941")
    dialog = await options_form(home, entry)
    await entry.bridge.stop()
    await asyncio.to_thread(home.broker.stop)
    await until(lambda: not mqtt.is_connected(home.hass))
    await dialog.submit(limit=40)
    assert dialog.error == ("base", "Home Assistant is not connected to the MQTT broker")
    assert dialog.shown("limit") == 40
    assert "not connected to the MQTT broker" in (await options_form(home, entry)).text


@local_and_adopted
async def test_a_repair_deletes_after_another_change_but_nothing_that_fits_again(home):
    entry = await home.add("tlc5941", chain=2)
    await home.add_part(entry, "group", "Far", channels=[3, 20])
    await home.rewire(entry, chain=1)
    dialog = await Dialog.repair(home)
    await home.rewire(entry, chain=2)
    await dialog.submit(next_step_id="delete")
    assert (dialog.text, titles(entry)) == ("Everything runs again.", {"Far"})

    await home.rewire(entry, chain=1)
    dialog = await Dialog.repair(home)
    await (await options_form(home, entry)).submit(limit=40)
    await dialog.submit(next_step_id="delete")
    assert (dialog.text, titles(entry)) == ("Those that still did not fit are deleted.", set())


async def test_a_dormant_group_opens_with_the_channels_that_are_left(home):
    entry = await home.add("tlc5941", groups={"Far": {"type": "mono", "channels": [3, 20]}})
    dialog = await group_form(home, entry)
    assert dialog.shown("channels") == ["3"]
    await dialog.submit()
    await home.call("light.turn_on", "light.far")
    assert (leds(entry)[3], home.issues) == (1, [])


@only_adopted
async def test_a_move_asks_again_if_what_it_listed_has_changed(home):
    entry = await home.add("tlc5941", chain=2, local=True)
    bridge = await home.start_bridge("cellar", {"chip": "tlc5941", "simulate": True})
    dialog = await Dialog.open(home, "config", entry)
    await dialog.submit(bus=bridge.topics.description)
    await home.add_part(entry, "group", "Far", channels=[3, 20])
    await dialog.submit()
    assert "Far cannot run without channel 20" in dialog.text
    assert entry.data["simulate"]
