"""One list of scenarios, against local entities and against a bridge's through real MQTT."""

import json
import time
from functools import partial

import pytest
from homeassistant.components.image import async_get_image
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.json import json_dumps
from homeassistant.setup import async_setup_component

from custom_components.ti_led.lib.ti_led_core.clock import Clock
from tests.home_assistant.foreign import add_foreign_lights
from tests.home_assistant.home import on_every_connection
from tests.support.clock import until
from tests.support.picture import glows

GROUPS = {
    "Tunable": {"type": "cwww", "channels": [1, 2]},
    "Colour": {"type": "rgbw", "channels": [3, 4, 5, 6]},
    "Full": {"type": "rgbww", "channels": [7, 8, 9, 10, 11]},
}
STRIPS = {"Bar": {"type": "rgb", "channels": "16-27", "order": "grb"}}
# Each as (chip, wiring, options, groups, strips).
DEVICES = {
    "shelf": (
        "lp3943",
        {},
        {"inputs": [14], "outputs": [15]},
        {"Lamp": {"type": "rgb", "channels": [8, 9, 10]}},
        {},
    ),
    "panel": ("lp3936", {}, {"lux_at_full_scale": 500}, {}, {}),
    "ceiling": (
        "tlc5941",
        {"readback": True, "chain": 2},
        {"r_iref": 2000, "max_current_ma": 200},
        GROUPS,
        STRIPS,
    ),
    "sign": ("tlc5923", {"pins": {"xerr": 22}}, {}, {}, {}),
}
# A light group on each side has these, and more lights of another make.
ROOM = ("ceiling_tunable", "ceiling_channel_12", "ceiling_channel_13")
SIDES = ("near", "far")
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
    ("light.turn_on", "ceiling_colour", {"hs_color": [0, 50]}),
    ("light.turn_on", "ceiling_colour", {"color_name": "pink"}),
    ("light.turn_on", "ceiling_full", {"xy_color": [0.4, 0.3]}),
    ("light.turn_on", "ceiling_colour", {"brightness": 0}),
    ("light.turn_on", "sign_channel_3", {"effect": "blink_fast", "brightness": 128}),
    ("light.turn_on", "sign_channel_3", {"effect": "off"}),
    ("light.turn_on", "sign_channel_4", {"flash": "short"}),
    ("light.toggle", "sign_channel_3", {}),
    ("light.turn_on", "shelf_lamp", {"rgb_color": [255, 170, 90], "brightness": 120}),
    ("light.turn_on", "ceiling_tunable", {"color_name": "dodgerblue"}),
    ("light.turn_on", "ceiling_bar", {"rgb_color": [255, 255, 128]}),
    ("number.set_value", "ceiling_bar_level", {"value": 37.5}),
    ("switch.turn_on", "ceiling_bar_reverse", {}),
    ("number.set_value", "ceiling_dot_correction_1", {"value": 20}),
    ("light.turn_off", "room", {}),
    ("light.turn_on", "room", {"hs_color": [220, 60], "brightness": 90}),
    ("scene.create", "room", {}),
    ("light.turn_off", "room", {}),
    ("scene.turn_on", "room", {}),
    ("light.turn_on", "room", {"effect": "colorloop", "brightness": 200}),
    ("light.turn_off", "room", {}),
]


@pytest.fixture
def daemon(home, broker):
    devices = {
        key: {
            "chip": chip,
            "simulate": True,
            **wiring,
            **options,
            "lights": {name.lower(): group for name, group in groups.items()},
            "strips": {name.lower(): strip for name, strip in strips.items()},
        }
        for key, (chip, wiring, options, groups, strips) in DEVICES.items()
    }
    return home.start_daemon({f"far_{key}": section for key, section in devices.items()})


class RealClock(Clock):
    """The bridge is a process, so the local chips must run in real time too."""

    advance = staticmethod(time.sleep)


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
            # As the front end gets them: a tuple and a list are the same there.
            row |= json.loads(json_dumps(state.attributes)) | {"friendly_name": None}
            row.pop("command_topic", None)
        seen[common_name(known.entity_id)] = row
    return seen


async def both_agree(hass, when=lambda seen: True):
    async def differences():
        nonlocal near
        near, far = await describe(hass, "ti_led"), await describe(hass, "mqtt")
        sides = {key: (near.get(key), far.get(key)) for key in near | far}
        return {key: rows for key, rows in sides.items() if rows[0] != rows[1]}

    near = None
    await until(differences, check=lambda found: not found and when(near))
    return near


def shows(name, data, before, seen):
    """Return whether a step has reached the picture of its own chip. Others change unasked."""
    chip = (ROOM[0] if name == "room" else name).split("_")[0]
    old, new = (view[f"image.{chip}_simulated_leds"]["levels"] for view in (before, seen))
    # Until it has been filmed, a blink looks like a steady light.
    filmed = data.get("effect") != "blink_fast" or any(len(levels) > 1 for levels in new)
    return new != old and filmed


async def test_bridged_entities_behave_as_local_ones(home, hass, daemon):
    home.clock = RealClock()
    foreign = await add_foreign_lights(
        hass, [f"{side}_{n}" for side in SIDES for n in range(4)], "None"
    )
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()
    for key, (chip, wiring, options, groups, strips) in DEVICES.items():
        named = [
            {f"Near {key} {name}": settings for name, settings in part.items()}
            for part in (groups, strips)
        ]
        await home.add(chip, options, named[0], f"Near {key}", named[1], **wiring)
    await home.join_broker(cooldowns=True)

    await both_agree(hass)
    for side in SIDES:
        members = [f"light.{side}_{light}" for light in ROOM] + [
            light for light in foreign if side in light
        ]
        await home.light_group(f"{side} room", members)
        number = er.async_get(hass).async_update_entity(
            f"number.{side}_ceiling_dot_correction_1", disabled_by=None
        )
        await hass.config_entries.async_reload(number.config_entry_id)

    seen = await both_agree(hass)
    for action, name, data in SCENARIOS:
        domain = action.split(".")[0]
        if action == "scene.create":
            for room in (f"{side}_{name}" for side in SIDES):
                await home.call(action, None, scene_id=room, snapshot_entities=[f"light.{room}"])
            continue
        await home.call(action, [f"{domain}.near_{name}", f"{domain}.far_{name}"], **data)
        seen = await both_agree(hass, partial(shows, name, data, seen))


async def test_a_colours_name_lights_the_white_led_over_plain_mqtt(home, hass, daemon):
    await home.join_broker()
    lamp, picture = "light.far_ceiling_colour", "image.far_ceiling_simulated_leds"
    await home.wait_for_state(lamp, "off")
    await home.call("light.turn_on", lamp, color_name="white", brightness=255)

    async def shown():
        return (await describe(hass, "mqtt")).get(common_name(picture), {}).get("levels")

    levels = await until(shown, check=lambda levels: levels and any(map(any, levels)))
    # As on a local chip: the white LED is warm, so green and blue make up the rest.
    red, green, blue, white = map(max, levels[3:7])
    assert 0 == red < green < blue < white == 1


@on_every_connection
async def test_faults_show_alike(home, staircase):
    fault = "binary_sensor.hall_led_fault"
    await home.call("light.turn_on", ["light.hall_channel_8", "light.hall_channel_9"])
    await home.wait(0)
    staircase.chip.open_leds, staircase.chip.overheated = {9}, True
    await home.wait(6, step=2)
    assert (home.state(fault), home.attributes(fault)["channels"]) == ("on", [9])
    assert home.attributes("binary_sensor.hall_overheated")["chips"] == [0]

    staircase.chip.open_leds, staircase.chip.overheated = set(), False
    staircase.chip.power_off()
    await home.wait(6, step=2)
    # A dead chain cannot be told from a lost MISO, so it is driven on.
    assert (home.state(fault), home.state("light.hall_channel_8")) == ("unknown", "on")
    staircase.chip.power_on()
    # Under an external clock it takes 27 looks to trust that an LED is whole.
    await home.wait(60, step=10)
    assert (home.state(fault), home.state("light.hall_channel_8")) == ("off", "on")
    assert staircase.leds[7:11] == [0, 1, 1, 0]
