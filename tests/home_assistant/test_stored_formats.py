"""What a release stored in Home Assistant opens whole."""

import shutil

import pytest
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml_dict
from pytest import approx
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.ti_led import blueprints
from tests.home_assistant.home import leds, lit, local_and_adopted
from tests.support.broker import Listener
from tests.support.clock import until
from tests.support.picture import emitted
from tests.support.stored import (
    COMMON,
    FIXTURES,
    HALL,
    LIMIT,
    STORED,
    StoredBridge,
    levels,
    read_fixture,
)

CEILING = COMMON | {4: 0.4 * LIMIT * 55 / 63}
EARLIER = [
    installation
    for release in ("0.1.0", "0.2.0")
    for installation in read_fixture(f"home-assistant-{release}")["installations"]
]


def put_in_storage(hass_storage, name):
    store = read_fixture(f"0.3.0/{name}")
    hass_storage[store["key"]] = store
    return store["key"]


def add_entry(hass, kind):
    """Put a stored entry in place, with its devices and entities, as they are before a start."""
    data = read_fixture(f"0.3.0/{kind}-entry")
    keys = "domain entry_id title version minor_version source unique_id data options"
    entry = MockConfigEntry(
        **{key: data[key] for key in keys.split()}, subentries_data=data["subentries"]
    )
    entry.add_to_hass(hass)
    for entity in read_fixture(f"0.3.0/{kind}-entities"):
        device = dr.async_get(hass).async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=None
            if entity["device"] == entry.entry_id
            else entity["subentry_id"],
            identifiers={("ti_led", entity["device"])},
        )
        domain, object_id = entity["entity_id"].split(".")
        er.async_get(hass).async_get_or_create(
            domain,
            "ti_led",
            entity["unique_id"],
            suggested_object_id=object_id,
            config_entry=entry,
            config_subentry_id=entity["subentry_id"],
            device_id=device.id,
            disabled_by=None if entity["enabled"] else er.RegistryEntryDisabler.INTEGRATION,
        )
    return entry


def registered(hass):
    """Return what automations, areas and history know each entity by."""
    known = er.async_get(hass).entities.values()
    return {(entity.entity_id, entity.id, entity.device_id, entity.disabled) for entity in known}


@pytest.fixture
def ceiling(hass, hass_storage):
    put_in_storage(hass_storage, "local-state")
    return add_entry(hass, "local")


async def test_a_local_chip_comes_back_as_it_was_at_each_start(home, hass, ceiling):
    before = registered(hass)
    # The second start reads what the first has migrated.
    for _ in range(2):
        await home.reload(ceiling)
        await home.wait(3)
        assert (registered(hass) >= before, home.unavailable, home.issues) == (True, [], [])
        breathing = {7: leds(ceiling)[7]}
        assert leds(ceiling) == approx(levels(CEILING | breathing), abs=0.001)
        lamp = home.attributes("light.reading_lamp")
        assert (lamp["friendly_name"], lamp["rgb_color"]) == ("Reading lamp", (255, 0, 255))
        effects = [
            home.attributes(f"light.{name}")["effect"] for name in ("stairs", "ceiling_channel_7")
        ]
        assert effects == ["Night", "Slow breath"]
        numbers = ("stairs_level", "ceiling_dot_correction_6")
        assert [float(home.state(f"number.{name}")) for name in numbers] == [50, 21]
        await home.unload(ceiling)


async def test_a_local_chip_keeps_its_effects_and_timing(home, ceiling):
    await home.reload(ceiling)
    breath = home.clock.sample(lambda: leds(ceiling)[7], 24, 0.5)
    assert (min(breath), max(breath)) == approx((0.2 * LIMIT, LIMIT), abs=0.01)
    assert breath[:24] == approx(breath[24:], abs=0.01)
    assert breath[:12] != approx(breath[12:24], abs=0.1)

    await home.call("light.turn_on", "light.reading_lamp", effect="Alarm", brightness=255)
    red, blue = approx([LIMIT, 0, 0], abs=0.001), approx([0, 0, LIMIT * 0.5 * 0.4], abs=0.001)
    film = home.clock.sample(lambda: leds(ceiling)[:3], 5, 1)
    assert (film[:4], film[4] == red) == ([red, blue] * 2, False)

    # It sweeps at 0.2 s a pixel, and keeps its picture through off and on.
    await home.call("number.set_value", "number.stairs_level", value=100)
    await home.call("light.turn_off", "all")
    await home.wait(5)
    await home.call("light.turn_on", "light.stairs")
    assert home.clock.sample(lambda: sum(map(bool, leds(ceiling))), 1.6, 0.2) == [*range(1, 9)]
    await home.wait(5)
    assert leds(ceiling)[16:24] == approx(
        [LIMIT * level for level in [0.2] * 6 + [0.6, 0.2]], abs=0.001
    )
    # The IREF resistor gives 39.06 V / 2 kΩ an output.
    current = float(home.state("sensor.ceiling_estimated_current"))
    assert current == approx(LIMIT * 2 * 39.06 / 2, abs=1)


@pytest.fixture
def mqtt(broker, tmp_path):
    """A listener, with the stored bridge running."""
    bridge, listener = StoredBridge(tmp_path / "pi", broker.port).start(), Listener(broker.port)
    yield listener
    listener.close()
    bridge.stop()


async def expect_leds(mqtt, wanted):
    def shown():
        picture = mqtt.latest.get("ti_led/porch/hall/picture")
        return picture and [frames[0] for frames in emitted(picture)]

    await until(shown, check=lambda seen: seen == approx(levels(wanted), abs=0.012))


async def test_an_adopted_chip_comes_back_as_it_was_at_each_start(mqtt, home, hass):
    entry = add_entry(hass, "adopted")
    before = registered(hass)
    await home.join_broker()
    for _ in range(2):
        await home.reload(entry)
        await until(lambda: home.unavailable, check=lambda entity_ids: not entity_ids)
        await expect_leds(mqtt, HALL)
        assert (registered(hass) >= before, home.issues) == (True, [])
        names = [
            home.attributes(f"light.{name}")["friendly_name"] for name in ("hall_lamp", "top_step")
        ]
        assert names == ["Hall Reading lamp", "Top step"]
        assert home.attributes("light.hall_stairs")["effect"] == "Night"
        assert float(home.state("number.hall_stairs_level")) == 50

    await home.call("light.turn_on", "light.hall_channel_9", brightness=51)
    await expect_leds(mqtt, HALL | {9: 0.2 * LIMIT})
    assert hass.config_entries.flow.async_progress_by_handler("ti_led") == []


async def test_a_hand_back_is_finished(mqtt, home, hass, hass_storage):
    put_in_storage(hass_storage, "hand-backs")
    await home.join_broker()
    await home.wait_for_state("light.hall_top_step", "on")
    assert er.async_get(hass).async_get("light.hall_top_step").platform == "mqtt"
    await home.call("light.turn_off", "light.hall_top_step")
    await expect_leds(mqtt, HALL | dict.fromkeys(range(24, 28), 0))


def files(folder):
    return {file.name: file.read_text() for file in folder.iterdir()}


async def test_installed_blueprints_are_updated_unless_edited_or_deleted(
    hass, hass_storage, tmp_path, monkeypatch
):
    put_in_storage(hass_storage, "blueprint-hashes")
    hass.config.config_dir = str(tmp_path)
    (tmp_path / "configuration.yaml").write_text("")
    folder = shutil.copytree(STORED / "blueprints", tmp_path / "blueprints/automation/ti_led")
    (folder / "gauge.yaml").unlink()
    edited = files(folder)["stairs.yaml"] + "# Mine\n"
    (folder / "stairs.yaml").write_text(edited)
    # So that each differs from the stored one, whether or not it has changed since.
    later = shutil.copytree(blueprints.SHIPPED, tmp_path / "later")
    for file in later.iterdir():
        file.write_text(file.read_text() + "# Later\n")
    monkeypatch.setattr(blueprints, "SHIPPED", later)

    for domain in ("automation", "ti_led"):
        assert await async_setup_component(hass, domain, {})
    await hass.async_block_till_done()
    expected = files(later) | {"stairs.yaml": edited}
    del expected["gauge.yaml"]
    assert files(folder) == expected


@pytest.mark.parametrize("installed", EARLIER, ids=lambda installed: installed["entry"]["title"])
async def test_an_entry_of_an_earlier_release_keeps_its_ids(home, hass, installed):
    await home.open_entry(**installed["entry"])
    found = {entity.entity_id: entity.unique_id for entity in er.async_get(hass).entities.values()}
    assert {key: found.get(key) for key in installed["entities"]} == installed["entities"]
    assert home.unavailable == []


@local_and_adopted
async def test_stored_inputs_motion_buttons_days_and_random_steps_work(home, connection, tmp_path):
    stored = read_fixture("config-entry-v1.2-inputs")
    if connection == "local":
        entry = await home.open_entry(**stored)
    else:
        entry = await home.add("lp3943", {"gamma": 1, "inputs": stored["options"]["inputs"]})
        await entry.bridge.stop()
        folder = tmp_path / entry.bridge.topics.bridge_id
        shutil.copy(FIXTURES / "overlay-v2-inputs.json", folder / "state.json.overlay")
        await entry.bridge.start()
        await home.wait_for_state("light.stairs", "off")
    await home.press(entry, "path")
    await home.press(entry, "wall", then=2)
    assert lit(entry) == approx({0: 1, 4: 1, 5: 1})
    assert home.attributes("light.shelf_channel_0")["effect"] == "Day"
    await home.wait(10)
    await home.call("light.turn_on", "light.shelf_channel_1", effect="Window")
    seen = set()
    for _ in range(10):
        seen.add(frozenset(lit(entry)))
        await home.wait(4)
    assert seen == {frozenset({0}), frozenset({0, 1})}


def inputs_of(blueprint):
    """Return whether each input is required, by its name. Sections are only for the form."""
    sections = load_yaml_dict(blueprint)["blueprint"]["input"]
    return {
        name: "default" not in field
        for key, section in sections.items()
        for name, field in section.get("input", {key: section}).items()
    }


def test_the_blueprints_take_the_inputs_that_saved_automations_hold():
    for released in (STORED / "blueprints").iterdir():
        then, now = inputs_of(released), inputs_of(blueprints.SHIPPED / released.name)
        assert then.keys() <= now.keys(), released.name
        assert [key for key, required in now.items() if required and not then.get(key)] == []
