from itertools import groupby

import pytest
from pytest import approx

from tests.home_assistant.card import Card, device_id_of
from tests.home_assistant.home import leds, lit, local_and_adopted, only_adopted

FIRST = "light.shelf_channel_0"
USUAL = [1] + [0] * 15


@pytest.fixture
async def entry(home):
    added = await home.add("tlc5941")
    await home.call("light.turn_on", FIRST)
    return added


@pytest.fixture
async def card(hass, hass_ws_client, entry):
    return Card(hass, await hass_ws_client(hass), device_id_of(hass, FIRST))


@local_and_adopted
async def test_an_led_blinks_alone_until_the_mode_is_left(home, entry, card):
    answer = await card.ask("spotlight", channels=[3], blink=True)
    await home.wait(0)
    assert set(home.clock.sample(lambda: tuple(lit(entry)), 2, 0.1)) == {(), (3,)}
    assert (home.state(FIRST), home.state("light.shelf_channel_3")) == ("on", "off")
    await card.end(answer["id"])
    await home.wait(0)
    assert leds(entry) == USUAL


@local_and_adopted
async def test_closing_the_tab_puts_the_lights_back(home, entry, card, hass_ws_client):
    other = Card(home.hass, await hass_ws_client(home.hass), card.device_id)
    await other.watch()
    await card.ask("spotlight", channels=[3], blink=False)
    await other.until(lambda card: card.leds and card.leds[3])
    await card.client.close()
    await other.until(lambda card: card.leds == USUAL)
    await home.wait(0)
    assert leds(entry) == USUAL


@local_and_adopted
async def test_the_last_of_two_cards_has_its_way_until_it_leaves(home, entry, card):
    asked = [
        (await card.ask("spotlight", channels=[channel], blink=False))["id"]
        for channel in (3, 4, 5)
    ]
    for leaving, expected in ((asked[0], [5]), (asked[2], [4]), (asked[1], [0])):
        await card.end(leaving)
        await home.wait(0)
        assert list(lit(entry)) == expected


@local_and_adopted
async def test_it_lasts_through_a_reload_and_skips_channels_that_are_not_there(home, entry, card):
    answer = await card.ask("spotlight", channels=[-1, 3, 16], blink=False)
    await home.reload(entry)
    assert list(lit(entry)) == [3]
    await card.end(answer["id"])
    await home.reload(entry)
    assert leds(entry) == USUAL


@local_and_adopted
async def test_leaving_during_a_reload_puts_the_lights_back(home, entry, card, monkeypatch):
    answer = await card.ask("spotlight", channels=[3], blink=False)
    await home.wait(0)
    add_entities = home.hass.config_entries.async_forward_entry_setups

    async def leave_first(*arguments):
        await card.end(answer["id"])
        await add_entities(*arguments)

    monkeypatch.setattr(home.hass.config_entries, "async_forward_entry_setups", leave_first)
    await home.reload(entry)
    assert leds(entry) == USUAL


@local_and_adopted
async def test_a_trim_dims_one_of_all_alike_and_is_kept(home, entry, card):
    answer = await card.ask("spotlight", channels=list(range(16)), blink=False)
    assert (await card.ask("trim", channel=0, value=21))["success"]
    first, *others = leds(entry)
    assert others == [others[0]] * 15
    assert first / others[0] == approx(21 / 63)
    await card.end(answer["id"])
    await home.unload(entry)
    await home.reload(entry)
    assert leds(entry)[:2] == approx([21 / 63, 0])
    told = (await card.ask("trims"))["result"]
    assert (told["maximum"], told["values"]["0"], told["values"]["15"]) == (63, 21, 63)


@pytest.mark.parametrize(
    ("channel", "value", "words"), [(0, 64, "63"), (0, -1, "63"), (16, 1, "no dot correction")]
)
async def test_a_bad_trim_changes_nothing(entry, card, channel, value, words):
    assert words in (await card.ask("trim", channel=channel, value=value))["error"]["message"]
    assert leds(entry) == USUAL


async def test_a_chip_without_dot_correction_has_no_trims(home, card):
    await home.add("lp3943", title="Other")
    card.device_id = device_id_of(home.hass, "light.other_channel_0")
    assert (await card.ask("trims"))["result"] == {"values": {}, "maximum": 0}


@local_and_adopted
async def test_a_strip_is_made_of_channels_in_their_order_and_sweeps_as_stairs(home, entry, card):
    await card.watch()
    assert (await card.ask("check_editable"))["success"]
    spotlight = await card.ask("spotlight", channels=[9, 2, 14], blink=False)
    made = await card.ask("make_strip", name=" Steps ", light_type="mono", channels=[9, 2, 14])
    await card.end(spotlight["id"])
    await home.wait(0)
    await card.until(lambda card: "light.steps" in card.lights)
    assert card.lights["light.steps"]["id"] == made["result"]
    assert home.attributes("light.steps")["friendly_name"] == "Steps"
    await home.wait(0)
    await home.call("light.turn_on", "light.steps", effect="breathe")
    await home.call("light.turn_off", "light.steps")
    await home.call("light.turn_on", "light.steps")
    assert home.clock.sample(lambda: leds(entry)[2::12], 1, 0.05) == [[1, 1]] * 20
    await home.call("light.turn_off", "light.steps")
    assert (await card.ask("tune_stairs", light=made["result"]))["success"]
    await home.wait(0)
    await home.call("light.turn_on", "light.steps", transition=0)
    seen = home.clock.sample(lambda: list(lit(entry)), 1, 0.05)
    sweep = [channels for channels, _ in groupby(seen) if channels != [0]]
    assert sweep == [[0, 9], [0, 2, 9], [0, 2, 9, 14]]


@pytest.mark.parametrize(
    ("strip", "words"),
    [
        ({"channels": [1, 1]}, "channel 1"),
        ({"channels": [16]}, "16"),
        ({"channels": []}, "channel"),
        ({"light_type": "rgb"}, "multiple of 3"),
        ({"light_type": "neon"}, "neon"),
        ({"name": "  "}, "name"),
    ],
)
async def test_a_bad_strip_is_refused_with_the_cause(entry, card, strip, words):
    good = {"name": "Steps", "light_type": "mono", "channels": [1, 2]}
    assert words in (await card.ask("make_strip", **good | strip))["error"]["message"]
    assert not entry.subentries


@local_and_adopted
@pytest.mark.parametrize(
    ("light_type", "brush", "lit_channels"),
    [
        ("mono", 255, [5]),
        ("cwww", 255, [6, 7]),
        ("rgb", "#0000ff", [9]),
        # A screen's white is colder than the white LED, so green and blue tint it.
        ("rgbw", "#fff", [9, 10, 11]),
    ],
)
async def test_a_painted_picture_comes_back_by_its_name(
    home, entry, card, light_type, brush, lit_channels
):
    made = await card.ask("make_strip", name="Row", light_type=light_type, channels=[*range(4, 16)])
    await home.wait(0)

    async def save(name):
        answer = await card.ask("save_picture", light=made["result"], name=name)
        await home.wait(0)
        return answer.get("error")

    assert (await save("Dot"))["translation_key"] == "card_no_picture"
    await home.call("ti_led.show", "light.row", pixels={"1": brush}, transition=0)
    await home.wait(5)
    painted = leds(entry)
    assert list(lit(entry)) == [0, *lit_channels]
    assert "built-in" in (await save("Breathe"))["message"]
    assert await save("Dot") is None
    assert (leds(entry), home.attributes("light.row")["effect"]) == (painted, "Dot")
    await home.call("ti_led.show", "light.row", pixels=[255], transition=0)
    await home.call("light.turn_on", "light.row", effect="Dot", transition=0)
    await home.wait(5)
    assert leds(entry) == painted


@only_adopted
async def test_a_locked_bridge_is_named_before_any_step_is_tapped(home, entry, card):
    await home.forbid_remote_settings(entry)
    strip = {"name": "Steps", "light_type": "mono", "channels": [1, 2]}
    for command, fields in (
        ("check_editable", {}),
        ("make_strip", strip),
        ("check_room", {"stem": "Picture"}),
    ):
        answer = await card.ask(command, **fields)
        assert answer["error"]["translation_key"] == "remote_locked"
        assert "remote_settings: true" in answer["error"]["message"]
    # Finding and trimming LEDs changes no setting.
    assert (await card.ask("trim", channel=0, value=21))["success"]
    assert leds(entry)[0] == approx(21 / 63)


async def test_only_an_administrator_sets_up(
    home, entry, hass_ws_client, hass_read_only_access_token
):
    client = await hass_ws_client(home.hass, hass_read_only_access_token)
    card = Card(home.hass, client, device_id_of(home.hass, FIRST))
    await card.watch()
    for command, fields in (
        ("spotlight", {"channels": [3], "blink": False}),
        ("trim", {"channel": 0, "value": 1}),
        ("trims", {}),
        ("check_editable", {}),
        ("make_strip", {"name": "Row", "light_type": "mono", "channels": [1, 2]}),
        ("save_picture", {"name": "Night", "light": "ch0"}),
        ("check_room", {"stem": "Picture"}),
        ("paint", {"light": "ch0", "pixel": 0, "brush": 255}),
        ("painting", {"light": "ch0", "stem": "Picture"}),
        ("try_sweep", {"light": "ch0"}),
        ("tune_stairs", {"light": "ch0"}),
    ):
        assert (await card.ask(command, **fields))["error"]["code"] == "unauthorized"
    await home.wait(0)
    assert leds(entry) == USUAL
