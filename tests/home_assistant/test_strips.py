import socket

import pytest
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest import approx

from tests.home_assistant.forms import Dialog
from tests.home_assistant.home import leds, local_and_adopted
from tests.support.clock import until

ARC = "light.arc"
PARTS = {ARC, "number.arc_level", "number.arc_speed", "switch.arc_reverse"}
LAMP = {"Lamp": {"type": "mono", "channels": [4]}}


def devices(home, entry):
    found = dr.async_entries_for_config_entry(dr.async_get(home.hass), entry.entry_id)
    return {device.name for device in found}


def unique_ids(home, entry):
    return {
        entity_id: er.async_get(home.hass).async_get(entity_id).unique_id
        for entity_id in home.entity_ids(entry)
    }


async def in_real_time(home, condition):
    """Wait for the network, which does not follow the devices' clock."""

    async def holds():
        await home.wait(0.01)
        return condition()

    await until(holds)
    await home.wait(0)


@local_and_adopted
async def test_the_form_makes_a_long_strip_and_deleting_it_leaves_no_orphan(home):
    entry = await home.add("tlc5941", groups=LAMP, chain=28)
    before = unique_ids(home, entry)
    dialog = await Dialog.open(home, "strip", entry)
    await dialog.submit(name="Arc", type="rgb")
    assert dialog.in_view == ["channels", "order", "sweep", "use"]
    assert dialog.shown("channels") == "0-3, 5-447"
    await dialog.submit(channels="112-447", order="grb", sweep=0)
    taken = {f"light.shelf_channel_{channel}" for channel in range(112, 448)}
    assert home.entity_ids(entry) == before.keys() - taken | PARTS
    assert devices(home, entry) == {"Shelf", "Lamp", "Arc"}
    await home.call("light.turn_on", ARC, rgb_color=[255, 0, 0])
    assert leds(entry) == [0] * 112 + [0, 1, 0] * 112

    home.hass.config_entries.async_remove_subentry(entry, list(entry.subentries)[1])
    await home.wait(0)
    assert (unique_ids(home, entry), devices(home, entry)) == (before, {"Shelf", "Lamp"})
    assert not any(map(home.hass.states.get, PARTS))
    assert not any(leds(entry))


@local_and_adopted
async def test_the_form_changes_a_strip_which_keeps_its_ids_and_shows_its_settings_again(home):
    entry = await home.add("tlc5941", strips={"Arc": {"channels": "0-3"}})
    (subentry_id,) = entry.subentries
    before = {entity_id: unique_ids(home, entry)[entity_id] for entity_id in PARTS}
    changes = {
        "channels": "7-4, 10, 11",
        "sweep": 0.2,
        "constant_brightness": "on",
        "balance_warm": 50,
    }
    dialog = await Dialog.open(home, "strip", entry, subentry_id)
    await dialog.finish(name="Bow", type="cwww", **changes)
    await home.call("light.turn_on", ARC, color_temp_kelvin=2700)
    await home.wait(1)
    assert leds(entry)[:12] == approx([0, 0, 0, 0, 0.5, 0, 0.5, 0, 0, 0, 0, 0.5], abs=0.001)
    assert before.items() <= unique_ids(home, entry).items()
    assert home.attributes("number.arc_level")["friendly_name"] == "Bow Level"
    assert "stream" not in home.attributes(ARC)["effect_list"]
    again = await Dialog.open(home, "strip", entry, subentry_id)
    assert (again.shown("name"), again.shown("type")) == ("Bow", "cwww")
    await again.submit()
    assert {key: again.shown(key) for key in changes} == changes


@pytest.mark.parametrize(
    ("changes", "where", "words"),
    [
        ({"channels": "8-16"}, "channels", "Channel 16 cannot be in a light"),
        ({"channels": "0-5"}, "channels", "Channel 4 is already used by Lamp"),
        ({"channels": "11-12"}, "channels", "Channel 12 is already used by Other"),
        ({"channels": "0, 0"}, "channels", "Channel 0 is given twice"),
        ({"channels": "0-2, 2-3"}, "channels", "Channel 2 is given twice"),
        ({"channels": "first"}, "channels", "numbers or ranges"),
        ({"channels": ""}, "channels", "one or more whole pixels"),
        ({"channels": "0-3", "type": "rgb"}, "channels", "A pixel of this type has 3"),
        (
            {"channels": "0-2", "type": "rgb", "order": "grbw"},
            "order",
            "one letter for each colour",
        ),
        ({"name": ""}, "name", "characters"),
        ({"ddp": True, "ddp_allow": "ledfx"}, "ddp_allow", "takes an IP address"),
        ({"ddp": True, "ddp_listen": "10.0.0.0/8"}, "ddp_listen", "takes an IP address"),
        ({"transition": "soon"}, "transition", "Fade time takes a time"),
        ({"minimum": 60, "limit": 50}, "minimum", "below that light's Output limit"),
    ],
)
async def test_a_wrong_strip_is_refused_and_what_was_typed_stays(home, changes, where, words):
    entry = await home.add("tlc5941", groups=LAMP, strips={"Other": {"channels": "12-15"}})
    dialog = await Dialog.open(home, "strip", entry)
    await dialog.finish(**{"name": "Arc", **changes})
    assert words in dialog.error_text
    assert (where in dialog.in_view, len(entry.subentries)) == (True, 2)
    typed = {key: value for key, value in changes.items() if key not in ("type", "ddp")}
    assert {key: dialog.shown(key) for key in typed} == typed


async def test_live_input_keeps_its_details_while_it_is_off(home):
    arc = {"channels": "0-3", "ddp": False, "ddp.allow": ["127.0.0.1", "10.0.0.0/8"]}
    entry = await home.add("tlc5941", strips={"Arc": arc})
    await (await Dialog.open(home, "strip", entry, *entry.subentries)).finish(sweep=1)
    assert "stream" not in home.attributes(ARC)["effect_list"]
    dialog = await Dialog.open(home, "strip", entry, *entry.subentries)
    await dialog.submit()
    await dialog.submit(ddp=True)
    assert dialog.shown("ddp_allow") == "127.0.0.1, 10.0.0.0/8"


@local_and_adopted
async def test_a_strips_channels_are_not_offered_again(home):
    entry = await home.add("lp3944", strips={"Arc": {"channels": "7-2"}})
    dialog = await Dialog.open(home, "group", entry)
    await dialog.submit(name="Pair", type="cwww")
    assert list(dialog.options("cold")) == ["0", "1"]
    await dialog.submit()
    assert (await Dialog.open(home, "strip", entry)).result["reason"] == "too_few_channels"


@local_and_adopted
async def test_the_level_and_reverse_make_a_gauge(home):
    entry = await home.add("tlc5941", {"gamma": 1}, strips={"Arc": {"channels": "0-3"}})
    await home.call("light.turn_on", ARC)
    await home.call("number.set_value", "number.arc_level", value=37.5)
    assert leds(entry)[:4] == approx([1, 0.5, 0, 0], abs=0.001)
    await home.call("switch.turn_on", "switch.arc_reverse")
    await home.restart(entry)
    assert leds(entry)[:4] == approx([0, 0, 0.5, 1], abs=0.001)
    assert home.state("number.arc_level") == "37.5"


@local_and_adopted
async def test_show_gives_each_pixel_its_colour_through_a_restart(home):
    arc = {"type": "rgb", "channels": "0-8"}
    entry = await home.add("tlc5941", {"gamma": 1}, strips={"Arc": arc})
    await home.call("ti_led.show", ARC, pixels=["#ff0000", [0, 255, 255]], brightness=51)
    for _ in range(2):
        assert leds(entry)[:9] == approx([0.2, 0, 0, 0, 0.2, 0.2, 0, 0, 0])
        assert home.attributes(ARC)["effect"] == "pixels"
        await home.restart(entry)


async def test_a_taken_port_is_an_issue_and_a_stream_writes_no_states(home, socket_enabled):
    entry = await home.add("tlc5941")
    with socket.socket(type=socket.SOCK_DGRAM) as rival:
        rival.bind(("127.0.0.1", 0))
        address = rival.getsockname()
        dialog = await Dialog.open(home, "strip", entry)
        live = {"ddp": True, "ddp_listen": address[0], "ddp_port": address[1]}
        live["ddp_idle"] = "light"
        await dialog.finish(name="Arc", channels="0-1", sweep=0, **live)
        await home.call("light.turn_on", ARC, effect="stream")
        await home.wait(0)
        (issue,) = home.issues
        assert (issue.translation_key, leds(entry)[:2]) == ("ddp_port", [1, 1])
        assert issue.translation_placeholders["strip"] == "Arc"
    await in_real_time(home, lambda: not entry.runtime_data.device.cautions)
    assert home.issues == []

    before = home.hass.states.get(ARC).last_reported
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        # Two RGB pixels, pushed.
        sender.sendto(bytes([0x41, 1, 0x0B, 1, 0, 0, 0, 0, 0, 6, 0, 0, 0, 0, 51, 0]), address)
    await in_real_time(home, lambda: leds(entry)[:2] == approx([0, 0.2]))
    assert home.hass.states.get(ARC).last_reported == before
