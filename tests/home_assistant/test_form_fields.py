"""Which fields a form has, what they start with, and how they read what is typed."""

from dataclasses import replace

import pytest
from pytest import approx

from custom_components.ti_led.flows import layout
from custom_components.ti_led.flows.form import Form
from custom_components.ti_led.lib.ti_led_core.settings import LIGHT, STRIP
from tests.home_assistant.forms import Dialog, options_form
from tests.home_assistant.home import chip_of, leds, local_and_adopted, only_adopted
from tests.support.ddp import free_udp_port

CH0 = "light.shelf_channel_0"
BY_TYPE = {
    "mono": set(),
    "cwww": {"cold_kelvin", "warm_kelvin", "constant_brightness"},
    "rgb": set(),
    "rgbw": {"white_kelvin", "interlock"},
    "rgbww": {"cold_kelvin", "warm_kelvin", "constant_brightness", "interlock"},
}
FOR_SOME = set().union(*BY_TYPE.values())


@pytest.mark.parametrize("kind", ["group", "strip"])
async def test_a_light_s_form_has_only_what_applies_to_its_type(home, kind):
    inputs = {"hall": {"gpio": 24}, "wall": {"gpio": 25, "type": "button"}}
    entry, seen = await home.add("tlc5941", {"inputs": inputs}), set()
    for light_type, own in BY_TYPE.items():
        dialog = await Dialog.open(home, kind, entry)
        await dialog.submit(name="Lamp", type=light_type)
        assert dialog.fields.keys() & FOR_SOME == own
        assert any("balance" in name for name in dialog.fields) == (light_type != "mono")
        seen |= dialog.fields.keys()
    if kind == "strip":
        await dialog.submit(ddp=True)
        seen |= dialog.fields.keys()
    declared = {
        setting.replace(".", "_") for setting in (STRIP if kind == "strip" else LIGHT).settings
    }
    assert declared - seen == {"name", "type", "white_balance"}


async def test_the_chip_s_form_has_only_what_some_light_would_inherit(home):
    entry = await home.add("tlc5941")
    assert not (await options_form(home, entry)).fields.keys() & FOR_SOME
    await home.change(entry, options={"constant_brightness": True})
    assert (await options_form(home, entry)).shown("constant_brightness") is True


@pytest.mark.parametrize("form_layout", [layout.CHIP, layout.LIGHT, layout.GROUP, layout.STRIP])
def test_a_setting_that_no_layout_lists_is_folded_away(form_layout):
    schema = Form([replace(LIGHT.settings["gamma"], key="novelty")], form_layout).schema({})
    ((name, section),) = schema.schema.items()
    assert (name, list(section.schema.schema)) == ("advanced", ["novelty"])


@local_and_adopted
async def test_stairs_need_only_a_name_their_channels_and_a_sweep(home):
    entry = await home.add("tlc5941")
    dialog = await Dialog.open(home, "strip", entry)
    await dialog.submit(name="Stairs")
    assert dialog.in_view == ["channels", "sweep", "use"]
    assert not [name for name in dialog.fields if name.startswith("ddp_") or name == "order"]
    await dialog.submit(channels="3-0", sweep=0.15)
    await home.call("light.turn_on", "light.stairs", effect="off")
    await home.wait(0.3)
    assert (leds(entry)[3], leds(entry)[0]) == (1, 0)
    await home.wait(1)
    assert leds(entry)[:5] == [1, 1, 1, 1, 0]


async def test_the_suggested_channels_make_whole_pixels(home):
    dialog = await Dialog.open(home, "strip", await home.add("tlc5941"))
    await dialog.submit(name="Sign", type="rgb")
    assert dialog.shown("channels") == "0-14"


async def test_a_strip_that_loses_its_colours_loses_their_settings(home):
    arc = {"type": "rgb", "channels": "0-2", "order": "grb", "white_balance": [50, 50, 50]}
    entry = await home.add("tlc5941", strips={"Arc": arc})
    await (await Dialog.open(home, "strip", entry, *entry.subentries)).finish(type="mono")
    await home.call("light.turn_on", "light.arc")
    assert leds(entry)[:3] == [1, 1, 1]


@local_and_adopted
async def test_the_options_show_and_set_the_trim_that_the_chip_has(home):
    entry = await home.add("tlc5941", {"dot_correction": {"5": 50}})
    for channel, value in ((3, 43), (5, 20)):
        await home.set_trim(entry, channel, value)
    dialog = await options_form(home, entry)
    assert dialog.shown("dot_correction") == "3: 43, 5: 20"
    await dialog.submit(gamma=2)
    assert chip_of(entry).dot_correction[3:6] == [43, 63, 20]

    await home.set_trim(entry, 5, 9)
    await (await options_form(home, entry)).submit(dot_correction="4-5: 20")
    assert chip_of(entry).dot_correction[3:6] == [63, 20, 20]
    await home.restart(entry)
    assert (await options_form(home, entry)).shown("dot_correction") == "4: 20, 5: 20"


async def test_numbers_are_read_as_people_write_them(home):
    entry = await home.add("tlc5941")
    dialog = await options_form(home, entry)
    await dialog.submit(transition="1m30s", r_iref="2.200", max_current_ma="0.4A")
    assert "write 2200 or 2.2" in dialog.error_text
    await dialog.submit(r_iref="2k2")
    again = await options_form(home, entry)
    shown = [again.shown(key) for key in ("transition", "r_iref", "max_current_ma")]
    assert shown == [90, 2200, 400]


async def test_pins_are_read_as_people_write_them(home, pi):
    pi.enable("spidev0.0", "gpiochip4")
    pi.plug("tlc5947", "spidev0.0", xlat=17, blank=16)
    dialog = await Dialog.open(home, "config")
    await dialog.submit(chip="tlc5947")
    await dialog.submit(bus="/dev/spidev0.0")
    await dialog.submit(pins_xlat="GPIO17", pins_blank="BCM 16", spi_speed_hz="2MHz")
    assert dialog.entry, dialog.error_text
    stored = dialog.entry.data
    assert (stored["pins"], stored["spi_speed_hz"]) == ({"xlat": 17, "blank": 16}, 2_000_000)


async def test_a_header_position_is_questioned_once_and_a_tlc5940_needs_no_mode_pin(home, pi):
    pi.enable("spidev0.0", "gpiochip4")
    pi.plug("tlc5940", "spidev0.0", xlat=29)
    dialog = await Dialog.open(home, "config")
    await dialog.submit(chip="tlc5940")
    await dialog.submit(bus="/dev/spidev0.0")
    assert dialog.shown("pins_mode") == 27
    await dialog.submit(pins_xlat=29, pins_mode=None, pwm="external")
    assert "header has GPIO 0 to 27" in dialog.error_text
    await dialog.submit()
    assert dialog.entry, dialog.error_text
    assert dialog.entry.data["pins"] == {"xlat": 29}


@local_and_adopted
async def test_each_form_changes_what_the_leds_emit(home):
    entry = await home.add("tlc5941", groups={"Pair": {"type": "mono", "channels": ["1-2"]}})
    await (await options_form(home, entry)).submit(limit=80)
    dialog = await options_form(home, entry, "pick_light")
    await dialog.finish(light="ch0", limit=40)
    dialog = await Dialog.open(home, "group", entry, *entry.subentries)
    await dialog.submit()
    assert dialog.shown("channels") == ["1", "2"]
    await dialog.submit(channels=["2", "3"], limit=20)
    dialog = await Dialog.open(home, "group", entry)
    await dialog.finish(name="Lamp", red="4", green="5", blue="6", balance_blue=50)
    await home.call("light.turn_on", "all")
    assert leds(entry)[:7] == approx([0.4, 0.8, 0.2, 0.2, 0.8, 0.8, 0.4], abs=0.001)


@only_adopted
async def test_a_bridge_s_forms_leave_out_what_only_its_file_can_change(home):
    live = {"channels": "0-3", "ddp": {"listen": "127.0.0.1", "port": free_udp_port()}}
    entry = await home.add("tlc5941", {"r_iref": 2000, "limit": 50}, strips={"Arc": live})
    dialog = await options_form(home, entry)
    assert "r_iref" not in dialog.fields
    await dialog.submit(limit=60)
    assert "The bridge's file limits channel" in dialog.error_text
    dialog = await Dialog.open(home, "strip", entry, *entry.subentries)
    await dialog.submit()
    assert "ddp" not in dialog.fields
    await dialog.submit(sweep=1)
    assert dialog.result["reason"] == "reconfigure_successful"
    assert "stream" in home.attributes("light.arc")["effect_list"]


@only_adopted
async def test_a_locked_bridge_s_forms_name_the_line_to_add(home):
    entry = await home.add("tlc5941")
    await home.forbid_remote_settings(entry)
    dialogs = [await Dialog.open(home, kind, entry) for kind in ("group", "strip")]
    for dialog in (*dialogs, await options_form(home, entry)):
        assert "remote_settings: true" in dialog.texts["abort"][dialog.result["reason"]]


async def test_the_brightness_when_turned_on_is_a_percentage(home):
    entry = await home.add("tlc5941", {"gamma": 1})
    await (await options_form(home, entry)).submit(on_brightness=40)
    await (await options_form(home, entry)).submit(limit=50)
    await home.call("light.turn_on", CH0)
    assert leds(entry)[0] == approx(0.2, abs=0.001)
