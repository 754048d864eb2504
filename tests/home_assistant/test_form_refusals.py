"""What a form says of a wrong value, in the user's language and with the user's names."""

import json
import re

import pytest
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest import approx

from tests.home_assistant.forms import Dialog, input_form, options_form
from tests.home_assistant.home import leds, local_and_adopted
from tests.home_assistant.test_effect_forms import ARC, RED, add, shelf
from tests.support.daemon import ROOT
from tests.support.ddp import free_udp_port

GERMAN = json.loads((ROOT / "custom_components/ti_led/translations/de.json").read_text())
PAIR = {"Pair": {"type": "mono", "channels": [0, 1]}}


def rename_device(home, name, new_name):
    devices = dr.async_get(home.hass)
    (device,) = (
        device
        for entry in home.hass.config_entries.async_entries("ti_led")
        for device in dr.async_entries_for_config_entry(devices, entry.entry_id)
        if device.name == name
    )
    devices.async_update_device(device.id, name_by_user=new_name)


@local_and_adopted
async def test_a_decimal_comma_is_taken_unless_it_may_mark_thousands(home):
    entry = await home.add("tlc5941", {"gamma": 1})
    dialog = await options_form(home, entry)
    await dialog.submit(transition="1,500")
    assert dialog.error_text == "1,500 can be read in two ways. Please write 1500 or 1.5."
    assert list(dialog.result["errors"].values()) == ["see_above", "two_readings"]
    await dialog.submit(transition="1,5")
    await home.call("light.turn_on", "light.shelf_channel_0")
    await home.wait(0.75)
    assert leds(entry)[0] == approx(0.5, abs=0.01)

    await add(home, entry, "Slow", "steps", steps=[{"transition": "0,5", "hold": "1,5 min"}])
    dialog = await Dialog.open(home, "effect", entry, *entry.subentries)
    await dialog.submit()
    assert dialog.shown("steps") == [{"transition": 0.5, "hold": 90}]


@pytest.mark.parametrize("chip", ["lp3936", "tlc5941"])
async def test_every_number_that_is_out_of_range_is_told_its_range_in_german(home, pi, chip):
    pi.enable("i2c-1", "spidev0.0")
    entry = await home.add(chip, {"inputs": {"hall": {"gpio": 24}}})
    wiring, strip = await Dialog.open(home, "config"), await Dialog.open(home, "strip", entry)
    await wiring.submit(chip=chip)
    await wiring.submit(bus="/dev/spidev0.0")
    await strip.submit(name="Arc", type="rgbww")
    forms = [
        (wiring, GERMAN["config"]),
        (await options_form(home, entry), GERMAN["options"]),
        (await input_form(home, entry, "hall"), GERMAN["options"]),
        (strip, GERMAN["config_subentries"]["strip"]),
    ]
    for dialog, texts in forms:
        before = {name: dialog.shown(name) for name in dialog.numbers}
        assert before
        for name in before:
            await dialog.submit(**before | {name: -1})
            key = dialog.result["errors"][dialog.error[0]]
            said = texts["error"][key].format(**dialog.result["description_placeholders"])
            assert key == f"invalid_{name}"
            assert re.match(r"„.+“ braucht eine .* von [\d.]+ bis \d", said)
            assert (name in dialog.in_view, dialog.shown(name)) == (True, -1)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ({"channels": "1-3"}, "Channel 1 is already used by Desk."),
        ({"channels": "2-10", "pixel_size": 2}, "do not make whole pixels of this size"),
    ],
)
async def test_a_strips_refusals_have_texts_of_their_own(home, typed, words):
    entry = await home.add("tlc5941", groups=PAIR)
    rename_device(home, "Pair", "Desk")
    dialog = await Dialog.open(home, "strip", entry)
    await dialog.finish(name="Arc", type="rgb", **typed)
    assert words in dialog.error_text
    assert {key: dialog.shown(key) for key in typed} == typed


async def test_live_input_names_a_port_that_is_taken(home, socket_enabled):
    ddp = {"listen": "127.0.0.1", "port": free_udp_port()}
    entry = await home.add("tlc5941", strips={"Arc": {"channels": "0-3", "ddp": ddp}})
    dialog = await Dialog.open(home, "strip", entry)
    await dialog.finish(name="Bow", ddp=True, ddp_listen="127.0.0.1", ddp_port=ddp["port"])
    assert dialog.error == ("ddp_port", "Another strip has this port and this first byte")


async def test_a_chain_of_tlc5947s_is_told_its_fastest_clock(home, pi):
    pi.enable("spidev0.0", "gpiochip4")
    dialog = await Dialog.open(home, "config")
    await dialog.finish(chip="tlc5947", bus="/dev/spidev0.0", chain=2, spi_speed_hz="20MHz")
    assert "at most 15 MHz" in dialog.error_text


async def test_a_tlc5940_without_a_mode_pin_is_not_asked_for_dot_correction(home, pi):
    pi.enable("spidev0.0", "gpiochip4")
    pi.plug("tlc5940", "spidev0.0", xlat=17)
    entry = await home.add("tlc5940", spi="/dev/spidev0.0", pins={"xlat": 17}, pwm="external")
    assert "dot_correction" not in (await options_form(home, entry)).fields


async def test_a_type_with_too_many_colours_keeps_the_name(home):
    dialog = await Dialog.open(home, "group", await home.add("lp3936", groups=PAIR))
    await dialog.submit(name="Lamp", type="rgbw")
    assert dialog.error == ("type", "Too few channels are free for this type")
    await dialog.finish(type="rgb")
    assert home.state("light.lamp") == "off"


@pytest.mark.parametrize(
    ("kind", "rows", "words"),
    [
        ("steps", [{"brightness": 150}], "Step 1: Brightness takes a number from 0 to 100 %."),
        ("steps", [{"pixels": [{"pixels": "0", "brightness": 150}]}], "Step 1: Brightness takes"),
        ("day", [{"sun": "sunset", "offset": 800}], "from -720 to 720 min."),
        ("pixels", [{"pixels": "0", "color": RED, "brightness": 150}], "from 0 to 100 %."),
    ],
)
async def test_a_number_in_a_row_is_told_its_range(home, kind, rows, words):
    field = "pixels" if kind == "pixels" else "steps"
    dialog = await add(home, await shelf(home), "New", kind, **{field: rows})
    assert (words in dialog.error_text, dialog.shown(field)) == (True, rows)


@pytest.mark.parametrize(
    ("kind", "field", "row"),
    [
        ("steps", "steps", {"hold": 1}),
        ("day", "steps", {"time": "08:00:00"}),
        ("pixels", "pixels", {"pixels": "0"}),
    ],
)
async def test_a_rows_colour_can_be_cleared(home, kind, field, row):
    entry, row = await shelf(home), row | {"brightness": 40}
    await add(home, entry, "Plain", kind, **{field: [row | {"color": RED}]})
    *_, effect = entry.subentries
    dialog = await Dialog.open(home, "effect", entry, effect)
    await dialog.finish(**{field: [row | {"color": RED, "no_color": ["Clear the colour"]}]})
    await home.call("light.turn_on", ARC, effect="Plain", rgb_color=[0, 0, 255])
    await home.wait(2)
    assert leds(entry)[2] == approx(0.4, abs=0.001)


@local_and_adopted
async def test_the_group_form_calls_channels_by_the_users_names(home):
    entry = await home.add("tlc5941", {"lights": {"ch2": {"name": "Landing"}}})
    er.async_get(home.hass).async_update_entity("light.shelf_channel_1", name="Top step")
    dialog = await Dialog.open(home, "group", entry)
    await dialog.submit(name="Lamp")
    names = ["Channel 0", "Top step (Channel 1)", "Landing (Channel 2)"]
    assert list(dialog.options("red").values())[:3] == names
    await dialog.submit()
    dialog = await Dialog.open(home, "group", entry, *entry.subentries)
    await dialog.submit()
    assert list(dialog.options("red").values())[:3] == names


@local_and_adopted
async def test_a_repair_follows_the_names_of_renamed_devices(home):
    entry = await home.add("tlc5941", chain=2)
    await home.add_part(entry, "strip", "Arc", channels="14-17")
    await home.rewire(entry, chain=1)
    rename_device(home, "Shelf", "Hall")
    rename_device(home, "Arc", "Stairs")
    await home.wait(0)
    assert home.issues[0].translation_placeholders["name"] == "Hall"
    assert (await options_form(home, entry)).text.startswith("Hall settings")
    assert "- Stairs cannot run without channel" in (await Dialog.repair(home)).text


async def test_chips_of_one_name_both_count_and_a_renamed_one_has_its_new_name(home, pi):
    pi.enable("i2c-1", "spidev0.0", "gpiochip4")
    for address, line in ((0x60, 9), (0x61, 7), (0x62, 8)):
        pi.plug("lp3943", address, reset=line)
        title = "Attic" if line == 8 else "LP3943"
        await home.add("lp3943", title=title, i2c_bus=1, address=address, pins={"reset": line})
    rename_device(home, "Attic", "Loft")
    dialog = await Dialog.open(home, "config")
    await dialog.finish(chip="tlc5947", bus="/dev/spidev0.0")
    for words in (
        "GPIO 9 (reset of LP3943 (0x60",
        "GPIO 7 (reset of LP3943 (0x61",
        "GPIO 8 (reset of Loft)",
    ):
        assert words in dialog.error_text
