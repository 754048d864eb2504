"""Each private name of Home Assistant's is taken away. That costs one feature and one warning."""

import sys

import pytest
from homeassistant.components.mqtt.models import MqttData
from homeassistant.config_entries import ConfigEntries, ConfigEntry
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.trigger import EntityTriggerBase
from homeassistant.setup import async_setup_component
from pytest import approx
from pytest_homeassistant_custom_component.common import MockConfigEntry, async_mock_service

from tests.home_assistant.card import Card, device_id_of
from tests.home_assistant.home import chip_of, leds, local_and_adopted, only_bridged
from tests.support.clock import until

CH0, CH1, LAMP = "light.shelf_channel_0", "light.shelf_channel_1", "light.shelf_lamp"
GROUPS = {"Lamp": {"type": "rgb", "channels": [7, 5, 6]}}
REGISTRIES = (ConfigEntries, er.EntityRegistry, dr.DeviceRegistry)


@pytest.fixture
def hide(monkeypatch):
    """Takes an attribute away from the integration. Home Assistant's own code still needs it."""

    def hide(name, *classes):
        def get(instance, wanted):
            if wanted == name and "custom_components" in sys._getframe(1).f_code.co_filename:  # noqa: SLF001
                raise AttributeError(name)
            return object.__getattribute__(instance, wanted)

        for cls in classes:
            monkeypatch.setattr(cls, "__getattribute__", get)

    return hide


@pytest.fixture
def losses(caplog):
    """Returns what the log says has been lost. Nothing may raise."""
    yield lambda: [
        text.split("is updated, ")[1] for text in caplog.messages if "is updated, " in text
    ]
    assert [record.getMessage() for record in caplog.get_records("call") if record.exc_info] == []


async def adopt(home):
    flows = home.hass.config_entries.flow
    (offer,) = await until(lambda: flows.async_progress_by_handler("ti_led"))
    entry = (await flows.async_configure(offer["flow_id"], {}))["result"]
    await until(lambda: home.entity_ids(entry) and not home.unavailable)
    return entry


async def show_card(home, hass_ws_client):
    assert await async_setup_component(home.hass, "ti_led", {"ti_led": None})
    card = Card(home.hass, await hass_ws_client(home.hass), device_id_of(home.hass, CH0))
    await card.watch()
    await card.until(lambda card: len(card.lights) == 14)
    return card


async def tell_of_led_faults(home):
    calls = async_mock_service(home.hass, "test", "tell")
    automation = {
        "triggers": {
            "trigger": "ti_led.led_fault",
            "target": {"device_id": device_id_of(home.hass, CH0)},
        },
        "actions": {"action": "test.tell", "data": {"channels": "{{ trigger.channels }}"}},
    }
    assert await async_setup_component(home.hass, "automation", {"automation": automation})
    return calls


@only_bridged
async def test_this_release_of_home_assistant_has_them_all(home, hass_ws_client, losses, tmp_path):
    home.hass.config.config_dir = str(tmp_path)
    await home.add("tlc5941", groups=GROUPS, readback=True)
    assert (await show_card(home, hass_ws_client)).lights[LAMP]["pixels"] == [[7, 5, 6]]
    await home.reload(await adopt(home))
    await tell_of_led_faults(home)
    assert losses() == []


@local_and_adopted
async def test_without_the_setup_lock_changes_and_reloads_keep_the_states(home, hide, losses):
    hide("setup_lock", ConfigEntry)
    entry = await home.add("tlc5941", {"gamma": 1})
    await home.call("light.turn_on", CH0, brightness=51)
    await home.add_part(entry, "group", "Lamp", **GROUPS["Lamp"])
    await home.reload(entry)
    await home.call("light.turn_on", CH1)
    assert leds(entry)[:3] == approx([0.2, 1, 0], abs=0.001)
    assert (len(entry.subentries), home.unavailable) == (1, [])
    assert losses() == ["reloading a chip stops it and starts it again"]


async def test_without_the_setup_lock_a_real_chip_is_released_in_time(home, pi, hide, losses):
    hide("setup_lock", ConfigEntry)
    pi.enable("spidev0.0", "gpiochip4")
    model = pi.plug("tlc5941", "spidev0.0", xlat=17, mode=27).model
    model.run_external_clock()
    wiring = {"spi": "/dev/spidev0.0", "pins": {"xlat": 17, "mode": 27}, "pwm": "external"}
    entry = await home.add("tlc5941", **wiring)
    await home.call("light.turn_on", CH0)
    open_files = pi.open_files
    await home.reload(entry)
    assert (model.emitted()[0], home.state(CH0), pi.open_files) == (1, "on", open_files)
    await home.hass.config_entries.async_remove(entry.entry_id)
    await home.wait(0)
    assert (any(model.emitted()), pi.open_files, len(losses())) == (False, 0, 1)


@only_bridged
@pytest.mark.parametrize(
    ("name", "loss"),
    [
        ("_store", "takes 10 s to reach the disk"),
        ("_data_to_save", "takes 10 s to reach the disk"),
        ("deleted_entities", "may get new entity IDs"),
    ],
)
async def test_without_a_name_of_the_registries_a_chip_is_adopted_and_handed_back(
    home, hide, losses, entity_registry, name, loss
):
    bridge = await home.add("tlc5941", groups=GROUPS)
    before = set(entity_registry.entities)
    hide(name, *REGISTRIES)
    entry = await adopt(home)
    await home.call("light.turn_on", CH0)
    assert (leds(bridge)[0], home.entity_ids(entry)) == (1, before)

    await home.hass.config_entries.async_remove(entry.entry_id)
    await until(lambda: home.unavailable, check=lambda unavailable: not unavailable)
    assert home.entity_ids(home.mqtt_entry) == before
    (logged,) = losses()
    assert logged.endswith(loss)


@only_bridged
async def test_without_mqtts_debug_info_the_card_has_every_light(
    home, hide, losses, hass_ws_client
):
    await home.add("tlc5941", groups=GROUPS)
    hide("debug_info_entities", MqttData)
    card = await show_card(home, hass_ws_client)
    assert (card.lights[CH1]["pixels"], card.lights[LAMP]["pixels"]) == ([[1]], [[None]])
    (logged,) = losses()
    assert logged.endswith("as one LED")


async def test_before_mqtt_has_started_the_card_has_a_bridges_group(
    hass, losses, hass_ws_client, device_registry, entity_registry
):
    (mqtt := MockConfigEntry(domain="mqtt")).add_to_hass(hass)
    device = device_registry.async_get_or_create(
        config_entry_id=mqtt.entry_id, identifiers={("mqtt", "ti_led_pi--shelf")}
    )
    lamp = entity_registry.async_get_or_create(
        "light", "mqtt", "ti_led_pi--shelf--lamp", config_entry=mqtt, device_id=device.id
    )
    assert await async_setup_component(hass, "ti_led", {"ti_led": None})
    card = Card(hass, await hass_ws_client(hass), device.id)
    await card.watch()
    assert (card.lights[lamp.entity_id]["pixels"], losses()) == ([[None]], [])


async def test_without_the_excluded_states_a_trigger_fires(home, monkeypatch, losses, tmp_path):
    home.hass.config.config_dir = str(tmp_path)
    monkeypatch.delattr(EntityTriggerBase, "_excluded_from_states")
    entry = await home.add("tlc5941", {"on_start": "on"}, readback=True)
    calls = await tell_of_led_faults(home)
    chip_of(entry).open_leds = {2}
    await home.wait(6)
    assert [call.data["channels"] for call in calls] == [[2]]
    assert losses() == ["triggers miss a fault that began while its chip was unavailable"]


async def test_without_the_users_store_a_form_has_the_browsers_language(
    home, monkeypatch, losses, hass_client
):
    entry = await home.add("tlc5941")
    assert await async_setup_component(home.hass, "config", {})
    monkeypatch.delattr("homeassistant.components.frontend.storage.async_user_store")
    client, flows = await hass_client(), "/api/config/config_entries/options/flow"

    async def post(path, **body):
        return await (await client.post(path, json=body, headers={"Accept-Language": "de"})).json()

    flow = f"{flows}/{(await post(flows, handler=entry.entry_id))['flow_id']}"
    assert "Kanal 0" in str(await post(flow, next_step_id="pick_light"))
    assert losses() == ["parts of a form are in the browser's language, and not the profile's"]
