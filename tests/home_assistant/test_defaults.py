"""A setting has one default, in files and forms alike, and what was stored stays as stored."""

import pytest
from pytest import approx

from tests.home_assistant.forms import Dialog, options_form
from tests.home_assistant.home import leds, local_and_adopted, on_every_connection
from tests.support.ddp import free_udp_port

CH0, ARC = "light.shelf_channel_0", "light.arc"


async def follows_a_long_fade(home):
    await home.call("light.turn_off", CH0)
    await home.call("light.turn_on", CH0, brightness=255, transition=1000)
    await home.wait(100)
    return home.attributes(CH0)["brightness"] < 255


@on_every_connection
async def test_a_long_fade_is_followed_with_nothing_set(home, staircase):
    await staircase.command("ch8", brightness=255, transition=1000)
    await home.wait(200, step=100)
    assert home.attributes("light.hall_channel_8")["brightness"] == approx(51, abs=4)


@local_and_adopted
async def test_report_fades_can_be_turned_off_and_on_and_outlasts_a_restart(home):
    entry = await home.add("tlc5941")
    for wanted in (False, True):
        dialog = await options_form(home, entry)
        assert dialog.shown("report_fades") is not wanted
        await dialog.submit(report_fades=wanted)
        await home.restart(entry)
        assert await follows_a_long_fade(home) is wanted


@local_and_adopted
@pytest.mark.parametrize(
    "stored", [{"report_fades": False}, {"lights": {"ch0": {"report_fades": False}}}], ids=str
)
async def test_a_stored_report_fades_outlasts_other_changes(home, stored):
    entry = await home.add("tlc5941", stored)
    await (await options_form(home, entry)).submit(gamma=1)
    dialog = await options_form(home, entry, "pick_light")
    await dialog.finish(light="ch0", limit=50)
    assert not await follows_a_long_fade(home)


@local_and_adopted
async def test_a_strip_from_the_forms_lights_at_once_and_forgets_a_snapshots_effect(home):
    entry = await home.add("tlc5941")
    await (await Dialog.open(home, "strip", entry)).finish(name="Arc")
    await home.call("light.turn_on", ARC)
    assert leds(entry) == [1] * 16
    await home.call("light.turn_on", ARC, effect="chase")
    await home.call("light.turn_off", ARC)
    await home.call("light.turn_on", ARC)
    await home.wait(0.3)
    assert leds(entry) == [1] * 16


@local_and_adopted
@pytest.mark.parametrize(("idle", "level"), [({}, 0), ({"ddp.idle": "light"}, 1)], ids=str)
async def test_live_input_without_packets_is_as_stored_after_an_edit(
    home, socket_enabled, idle, level
):
    live = {"ddp": True, "ddp.listen": "127.0.0.1", "ddp.port": free_udp_port(), **idle}
    entry = await home.add("tlc5941", strips={"Arc": {"channels": "0-3", **live}})
    await (await Dialog.open(home, "strip", entry, *entry.subentries)).finish(channels="0-4")
    await home.call("light.turn_on", ARC, effect="stream")
    assert leds(entry)[:6] == [level] * 5 + [0]
