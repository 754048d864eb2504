"""What an open card is told. tests/browser has what it makes of that."""

import time

import pytest
from homeassistant.components import mqtt
from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL, DATA_PANELS, UrlManager
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from pytest import approx
from pytest_homeassistant_custom_component.common import MockConfigEntry, async_capture_events

from tests.home_assistant.card import Card, device_id_of
from tests.home_assistant.home import chip_of, leds, local_and_adopted, only_adopted
from tests.home_assistant.internals import part_id_of
from tests.support.clock import until

FIRST = "light.shelf_channel_0"
LAMP = {"Lamp": {"type": "rgb", "channels": [7, 5, 6]}}
# Half a step of a byte, where the steps are widest.
A_STEP = 0.005


@pytest.fixture
def open_card(hass, hass_ws_client):
    async def connect(entity_id=FIRST):
        return Card(hass, await hass_ws_client(hass), device_id_of(hass, entity_id))

    return connect


@pytest.fixture
def watching(open_card):
    async def watch(entity_id=FIRST):
        card = await open_card(entity_id)
        await card.watch()
        return card

    return watch


async def test_a_user_with_only_bridges_is_served_the_card(hass, hass_client_no_auth):
    # The front end's own files are not installed here.
    hass.config.components.add("frontend")
    modules = hass.data[DATA_EXTRA_MODULE_URL] = UrlManager(lambda *_: None, [])
    assert await async_setup_component(hass, "http", {})
    assert await async_setup_component(hass, "ti_led", {"ti_led": None})
    await hass.async_block_till_done()
    (url,) = modules.urls
    assert hass.data[DATA_PANELS]["led-drivers"].config["_panel_custom"]["module_url"] == url
    client = await hass_client_no_auth()
    assert "customCards" in await (await client.get(url)).text()
    assert (await client.get(url.replace("register", "card"))).content_type == "text/javascript"
    assert (await client.get(url.replace("register.js", "feed.py"))).status == 404


@local_and_adopted
async def test_the_contents_have_each_light_with_its_channels(home, watching):
    entry = await home.add("tlc5941", groups=LAMP, readback=True)
    card = await watching()
    assert card.lights["light.lamp"] == {
        "id": part_id_of(*entry.subentries.values()),
        "entity_id": "light.lamp",
        "name": "Lamp",
        "use": "light",
        "numbered": False,
        "free": False,
        "type": "rgb",
        "pixels": [[7, 5, 6]],
        "strip": None,
    }
    singles = [
        light["pixels"] for light in card.lights.values() if light["numbered"] and light["free"]
    ]
    assert singles == [[[number]] for number in range(16) if number not in (5, 6, 7)]
    assert card.latest("contents")["extras"]["led_fault"] == "binary_sensor.shelf_led_fault"


@local_and_adopted
async def test_a_strip_has_its_pixels_in_order_and_its_controls(home, watching):
    arc = {"type": "rgb", "channels": "5-0", "order": "grb"}
    await home.add("tlc5941", strips={"Arc": arc})
    light = (await watching("light.arc")).lights["light.arc"]
    assert light["pixels"] == [[4, 5, 3], [1, 2, 0]]
    assert light["strip"] == {
        "level": "number.arc_level",
        "speed": "number.arc_speed",
        "reverse": "switch.arc_reverse",
    }


async def test_a_wide_pixel_is_one_spot_since_a_picture_counts_it_as_one(home, watching):
    await home.add("tlc5941", strips={"Sign": {"type": "rgb", "channels": "0-11", "pixel_size": 2}})
    light = (await watching("light.sign")).lights["light.sign"]
    assert light["pixels"] == [[0, 1, 2, 3, 4, 5], [6, 7, 8, 9, 10, 11]]


@local_and_adopted
async def test_a_groups_own_device_shows_only_the_group(home, watching):
    await home.add("tlc5941", groups=LAMP)
    assert list((await watching("light.lamp")).lights) == ["light.lamp"]


async def test_a_new_entity_id_and_name_reach_an_open_card(home, watching):
    await home.add("lp3943")
    card = await watching()
    er.async_get(home.hass).async_update_entity(FIRST, new_entity_id="light.books", name="Books")
    await card.until(lambda card: "light.books" in card.lights)
    assert not card.lights["light.books"]["numbered"]


async def test_hidden_and_disabled_lights_are_left_out(home, watching):
    await home.add("lp3943")
    card, registry = await watching(), er.async_get(home.hass)
    hidden, disabled = "light.shelf_channel_1", "light.shelf_channel_2"
    before = set(card.lights)
    registry.async_update_entity(hidden, hidden_by=er.RegistryEntryHider.USER)
    registry.async_update_entity(disabled, disabled_by=er.RegistryEntryDisabler.USER)
    await card.until(lambda card: card.lights.keys() == before - {hidden, disabled})
    registry.async_update_entity(hidden, hidden_by=None)
    await card.until(lambda card: card.lights.keys() == before - {disabled})


@pytest.mark.parametrize("chip", ["lp3943", "tlc5941", "tlc5923"])
async def test_frames_show_what_the_leds_emit_and_write_no_states(home, watching, chip):
    entry = await home.add(chip)
    card = await watching()
    # On an LP3943 the chip blinks by itself, and the others must share.
    await home.call("light.turn_on", FIRST, effect="blink")
    for channel, brightness in ((1, 90), (2, 170)):
        await home.call("light.turn_on", f"light.shelf_channel_{channel}", brightness=brightness)
    await home.call("light.turn_on", "light.shelf_channel_3", transition=4)
    await home.wait(0.1)
    changes = async_capture_events(home.hass, EVENT_STATE_CHANGED)
    seen = []
    for _ in range(12):
        await home.wait(0.25)
        seen.append((await card.refresh()).leds)
        assert seen[-1] == approx(leds(entry), abs=A_STEP)
    assert {frame[0] for frame in seen} == {0, 1}
    assert seen[0][3] < seen[-1][3]
    assert [change for change in changes if change.data["entity_id"].startswith("light.")] == []


@only_adopted
async def test_a_bridge_sends_frames_only_for_an_open_card(home, open_card):
    entry, frames = await home.add("tlc5941", {"gamma": 1}), []

    async def note(message):
        frames.append(message)

    await mqtt.async_subscribe(home.hass, entry.bridge.topics.frame, note, encoding=None)
    await home.call("light.turn_on", FIRST, transition=100)
    await home.wait(20)
    assert frames == []

    card = await open_card()
    await card.watch()
    for level in (0.2, 0.3, 0.4):
        await card.until(lambda card, level=level: card.leds[:1] == [approx(level, abs=2 * A_STEP)])
        await home.wait(10)
    assert frames


@only_adopted
async def test_a_bridge_that_is_away_is_shown_until_it_is_back(home, watching):
    entry = await home.add("tlc5941")
    await home.call("light.turn_on", FIRST)
    card = await watching()
    await card.until(lambda card: card.leds[:1] == [1])
    await entry.bridge.stop()
    await card.until(lambda card: (card.problem, card.leds) == ("bridge_away", []))
    await entry.bridge.start()
    await card.until(lambda card: (card.problem, card.leds[:1]) == (None, [1]))


async def test_steady_lights_send_nothing(home, watching):
    await home.add("tlc5941")
    card = await watching()
    for _ in range(5):
        await home.wait(1)
        await card.refresh()
    assert len(card.news) == 1


async def test_frames_are_made_at_most_20_a_second_and_only_for_an_open_card(
    home, open_card, monkeypatch
):
    device = (await home.add("tlc5941")).runtime_data.device
    moments, frame = [], device.frame
    monkeypatch.setattr(device, "frame", lambda: moments.append(time.monotonic()) or frame())
    card = await open_card()
    subscription = (await card.ask("watch"))["id"]
    await until(lambda: len(moments), check=lambda count: count >= 5)
    assert moments[4] - moments[0] >= 0.195
    await card.end(subscription)
    moments.clear()
    await card.refresh()
    assert moments == []


async def test_a_stalled_browser_is_sent_no_more_and_then_gets_the_present(home, watching):
    entry = await home.add("tlc5941", {"gamma": 1})
    stalled, lively = await watching(), await watching()
    stalled.confirming = False
    await home.call("light.turn_on", FIRST, transition=5)
    for step in range(1, 41):
        await home.wait(0.1)
        # The feeds also tick in real time, so the number of frames depends on the machine.
        level = approx(step / 50, abs=0.01)
        await lively.until(lambda card, level=level: card.leds[0] == level)
    assert leds(entry)[0] == approx(0.8, abs=0.01)
    assert len((await stalled.refresh()).news) == 20
    assert len(lively.news) > 40
    stalled.confirming = True
    await stalled.until(lambda card: len(card.news) > 20)
    assert (len(stalled.news), stalled.leds[0]) == (21, approx(0.8, abs=0.01))


async def test_an_absent_chip_is_shown_until_it_is_back(home, watching):
    entry = await home.add("lp3943")
    await home.call("light.turn_on", FIRST)
    card = await watching()
    chip_of(entry).power_off()
    await home.wait(5)
    await card.refresh()
    assert "No chip answers" in card.latest("problem")["message"]
    assert card.problem == "no_answer"
    assert card.latest("frame") is None
    chip_of(entry).power_on()
    await home.wait(5)
    await card.refresh()
    assert (card.latest("problem"), card.leds[0]) == (None, 1)


async def test_a_card_follows_its_entry_from_a_reload_to_its_end(home, watching):
    entry = await home.add("tlc5941")
    entries = home.hass.config_entries
    card = await watching()
    await home.unload(entry)
    assert ((await card.refresh()).problem, len(card.lights)) == ("card_reloading", 16)
    entries.async_update_entry(entry, data={**entry.data, "chain": 2})
    await home.reload(entry)
    await home.call("light.turn_on", "light.shelf_channel_31")
    await card.refresh()
    assert (card.latest("problem"), len(card.lights), card.leds[31]) == (None, 32, 1)
    await entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)
    assert (await card.refresh()).problem == "card_disabled"
    await entries.async_remove(entry.entry_id)
    assert (await card.refresh()).problem == "card_deleted"


async def test_another_integrations_device_is_refused(home, open_card):
    await home.add("lp3943")
    other = MockConfigEntry(domain="mqtt")
    other.add_to_hass(home.hass)
    foreign = dr.async_get(home.hass).async_get_or_create(
        config_entry_id=other.entry_id, identifiers={("mqtt", "zigbee2mqtt_0x01")}
    )
    card = await open_card()
    for card.device_id in (foreign.id, "nothing"):
        assert (await card.ask("watch"))["error"]["code"] == "not_found"
        assert (await card.ask("trims"))["error"]["code"] == "not_found"


async def test_reading_needs_access_to_all_the_lights(home, open_card, hass_admin_user):
    await home.add("lp3936")
    lights = home.hass.states.async_entity_ids("light")
    card = await open_card(lights[0])
    hass_admin_user.groups = []

    def allow(entity_ids):
        rights = {entity_id: {"read": True} for entity_id in entity_ids}
        hass_admin_user.mock_policy({"entities": {"entity_ids": rights}})

    allow(lights[1:])
    assert (await card.ask("watch"))["error"]["code"] == "unauthorized"
    assert (await card.refresh()).news == []
    allow(lights)
    await card.watch()
    assert card.lights.keys() == set(lights)
    allow(lights[1:])
    await card.until(lambda card: card.latest("problem"))
    assert (card.latest("contents"), card.latest("frame")) == (None, None)
