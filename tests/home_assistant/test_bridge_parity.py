"""One list of scenarios, against local entities and against a bridge's through real MQTT."""

import asyncio
import time

import pytest
from homeassistant.components.image import async_get_image
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.home_assistant.home import Home
from tests.support.broker import Broker
from tests.support.clock import PATIENCE_S
from tests.support.daemon import Daemon
from tests.support.picture import glows

GROUPS = {
    "Tunable": {"type": "cwww", "channels": [1, 2]},
    "Colour": {"type": "rgbw", "channels": [3, 4, 5, 6]},
    "Full": {"type": "rgbww", "channels": [7, 8, 9, 10, 11]},
}
# Each as (chip, wiring, options, groups).
DEVICES = {
    "shelf": ("lp3943", {}, {"inputs": [14], "outputs": [15]}, {}),
    "panel": ("lp3936", {}, {"lux_at_full_scale": 500}, {}),
    "ceiling": ("tlc5941", {"readback": True}, {"r_iref": 2000}, GROUPS),
    "sign": ("tlc5923", {"pins": {"xerr": 22}}, {}, {}),
}
SCENARIOS = [
    ("light.turn_on", "shelf_channel_0", {"brightness": 250}),
    ("light.turn_on", "shelf_channel_1", {"brightness": 60}),
    ("light.turn_on", "shelf_channel_2", {"brightness": 140}),
    ("light.turn_off", "shelf_channel_1", {"transition": 0.2}),
    ("light.turn_on", "shelf_channel_1", {}),
    ("switch.turn_on", "shelf_pin_15", {}),
    ("light.turn_on", "panel_rgb", {"hs_color": [30, 100], "brightness": 200}),
    ("light.turn_on", "panel_rgb", {"color_temp_kelvin": 3000}),
    ("light.turn_on", "panel_main_backlight", {"brightness_step": 40}),
    ("switch.turn_on", "panel_automatic_sub_backlight", {}),
    ("light.turn_on", "ceiling_tunable", {"color_temp_kelvin": 3000, "transition": 0.2}),
    ("light.turn_on", "ceiling_colour", {"rgbw_color": [10, 200, 30, 90], "brightness": 180}),
    ("light.turn_on", "ceiling_full", {"rgbww_color": [10, 200, 30, 90, 250]}),
    ("light.turn_on", "ceiling_full", {"color_temp_kelvin": 5000, "brightness": 99}),
    ("light.turn_on", "ceiling_colour", {"brightness": 0}),
    ("light.turn_on", "sign_channel_3", {"effect": "blink_fast", "brightness": 128}),
    ("light.turn_on", "sign_channel_3", {"effect": "off"}),
    ("light.turn_on", "sign_channel_4", {"flash": "short"}),
    ("light.toggle", "sign_channel_3", {}),
]


@pytest.fixture
def expected_lingering_timers():
    # The MQTT integration's own.
    return True


@pytest.fixture
def broker(socket_enabled, tmp_path):
    running = Broker(tmp_path).start()
    devices = {
        key: {
            "chip": chip,
            "simulate": True,
            **wiring,
            **options,
            "lights": {name.lower(): it for name, it in groups.items()},
        }
        for key, (chip, wiring, options, groups) in DEVICES.items()
    }
    daemon = Daemon(
        tmp_path, running.port, {f"far_{key}": it for key, it in devices.items()}
    ).start()
    yield running
    daemon.stop()
    running.stop()


def common_name(entity_id):
    return entity_id.replace(".far_", ".").replace(".near_", ".")


async def describe(hass, platform):
    """Return all that a user can see of one side's entities."""
    seen = {}
    for known in list(er.async_get(hass).entities.values()):
        if known.platform != platform:
            continue
        row = {
            "category": known.entity_category,
            "disabled": known.disabled,
            "class": known.original_device_class,
        }
        row["capabilities"] = known.capabilities
        state = hass.states.get(known.entity_id)
        if state and known.domain == "image":
            picture = state.state not in ("unknown", "unavailable") and await async_get_image(
                hass, known.entity_id
            )
            row["levels"] = picture and [set(frames) for frames in glows(picture.content)]
        elif state:
            row["state"] = state.state
            row |= {key: it for key, it in state.attributes.items() if key != "friendly_name"}
        seen[common_name(known.entity_id)] = row
    return seen


async def both_agree(hass, differing_from=None):
    give_up = time.monotonic() + PATIENCE_S
    while True:
        near, far = await describe(hass, "ti_led"), await describe(hass, "mqtt")
        pictures = {key: it for key, it in near.items() if key.startswith("image")}
        if (near == far and pictures != differing_from) or time.monotonic() > give_up:
            assert near == far
            assert pictures != differing_from
            return pictures
        await asyncio.sleep(0.05)


async def test_bridged_entities_behave_as_local_ones(hass, broker, mock_hass_config):
    class RealTime:
        advance = staticmethod(time.sleep)

    home = Home(hass, RealTime)
    for key, (chip, wiring, options, groups) in DEVICES.items():
        named = {f"Near {key} {name}": it for name, it in groups.items()}
        await home.add(chip, options, named, f"Near {key}", **wiring)
    mqtt = MockConfigEntry(
        domain="mqtt",
        data={"broker": "127.0.0.1", "port": broker.port, "protocol": "5"},
        version=2,
    )
    mqtt.add_to_hass(hass)
    assert await hass.config_entries.async_setup(mqtt.entry_id)

    pictures = await both_agree(hass)
    for action, name, data in SCENARIOS:
        domain = action.split(".")[0]
        await home.call(action, [f"{domain}.near_{name}", f"{domain}.far_{name}"], **data)
        pictures = await both_agree(hass, differing_from=pictures)
    for entry in hass.config_entries.async_entries():
        await hass.config_entries.async_unload(entry.entry_id)
