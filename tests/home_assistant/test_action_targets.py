"""Which lights an action reaches, and what it says of those that cannot obey."""

import pytest
from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError, Unauthorized
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest import approx

from tests.home_assistant.foreign import add_foreign_lights
from tests.home_assistant.home import chip_of, leds, local_and_adopted

CH0, CH1, CH2, ARC = *(f"light.shelf_channel_{channel}" for channel in range(3)), "light.arc"


@pytest.fixture
async def entry(home):
    """Room has a foreign bulb, channel 0 and Corner, which has channel 1 and a strip."""
    bulb = await add_foreign_lights(home.hass, ["bulb"], "Solid")
    added = await home.add("tlc5941", {"gamma": 1}, strips={"Arc": {"channels": "14-15"}})
    await home.light_group("Corner", [CH1, ARC])
    await home.light_group("Room", [*bulb, CH0, "light.corner"])
    return added


def area_with(home, *entity_ids):
    area = ar.async_get(home.hass).async_create("Hall")
    for entity_id in entity_ids:
        known = er.async_get(home.hass).async_get(entity_id)
        if known.original_name:
            er.async_get(home.hass).async_update_entity(entity_id, area_id=area.id)
        else:
            dr.async_get(home.hass).async_update_device(known.device_id, area_id=area.id)
    return area.id


def members(entry):
    now = leds(entry)
    assert not any(now[2:14])
    return [*now[:2], *now[14:]]


@local_and_adopted
async def test_every_action_reaches_the_members_of_nested_groups(home, entry):
    await home.call("ti_led.blink", "light.room", count=1, period=1)
    assert members(entry) == [1] * 4
    await home.wait(2)
    await home.call("ti_led.turn_on_for", "light.room", duration=60, brightness_pct=80)
    assert members(entry) == approx([0.8] * 4)
    await home.call("ti_led.adjust", "light.room", brightness=153)
    assert members(entry) == approx([0.6] * 4)
    await home.call("ti_led.dim", "light.room", direction="down", seconds=5)
    await home.wait(1)
    await home.call("ti_led.dim", "light.room", direction="stop")
    assert members(entry) == approx([0.4] * 4, abs=0.01)
    await home.call("ti_led.show", "light.room", pixels=[255, 0])
    assert members(entry) == approx([0.4, 0.4, 0.4, 0], abs=0.01)
    assert home.state("light.bulb") == "off"


async def test_a_light_that_is_reached_three_ways_steps_once(home, entry):
    await home.call("light.turn_on", CH1, brightness=51)
    await home.call("ti_led.adjust", [CH1, "light.corner", "light.room"], brightness_step=51)
    assert leds(entry)[1] == approx(0.4)


async def test_groups_that_contain_each_other_are_no_trap(home, entry):
    home.hass.states.async_set("light.one", "on", {"entity_id": ["light.two", CH0]})
    home.hass.states.async_set("light.two", "on", {"group_entities": ["light.one", CH1]})
    await home.call("ti_led.turn_on_for", "light.one", duration=5)
    assert members(entry) == [1, 1, 0, 0]


@local_and_adopted
async def test_an_area_s_unsuited_lights_are_skipped(home, entry):
    area_id = area_with(home, CH0, ARC)
    await home.call("ti_led.show", None, area_id=area_id, pixels=[255, 51])
    assert members(entry) == approx([0, 0, 1, 0.2])
    await home.call("ti_led.adjust", None, area_id=area_id, color_name="red")
    assert members(entry) == approx([0, 0, 1, 0.2])


async def test_a_group_in_an_area_is_opened_too(home, entry):
    await home.call("ti_led.turn_on_for", None, area_id=area_with(home, "light.corner"), duration=5)
    assert members(entry) == [0, 1, 1, 1]


async def test_all_means_each_light_that_is_suited(home, entry):
    await home.call("ti_led.show", "all", pixels=[255])
    assert members(entry) == [0, 0, 1, 0]


async def test_a_wrong_value_is_an_error_in_an_area_too(home, entry):
    with pytest.raises(ServiceValidationError, match="brightness"):
        await home.call("ti_led.blink", None, area_id=area_with(home, CH0), brightness=999)


@pytest.mark.parametrize(
    ("action", "target", "fields", "words"),
    [
        ("show", CH0, {"pixels": [255]}, f"{CH0} has no pixels"),
        ("show", ARC, {"pixels": [1, 2, 3]}, "light.arc refused the command: pixels has 3"),
        ("show", "light.lamps", {"pixels": [255]}, "has no pixels"),
        ("adjust", CH0, {"rgb_color": [255, 0, 0]}, f"{CH0} has only one colour"),
        ("adjust", CH0, {"effect": "colorloop"}, "no effect called colorloop"),
        ("adjust", CH0, {"effect": "Fireworks"}, "no effect called Fireworks"),
        ("blink", "light.bulb", {}, "light.bulb is neither a light of TI LED Drivers"),
    ],
)
async def test_a_named_light_that_cannot_obey_says_why(home, entry, action, target, fields, words):
    await home.light_group("Lamps", [CH0, CH1])
    with pytest.raises(ServiceValidationError, match=words):
        await home.call(f"ti_led.{action}", target, **fields)
    assert not any(leds(entry))


async def test_adjust_skips_an_effect_that_the_light_lacks_and_does_the_rest(home, entry):
    await home.call("light.turn_on", CH0, brightness=9)
    await home.call("ti_led.adjust", CH0, effect="colorloop", brightness=255)
    assert leds(entry)[0] == 1


async def test_the_other_named_lights_obey_all_the_same(home, entry):
    with pytest.raises(ServiceValidationError, match="no pixels"):
        await home.call("ti_led.show", [CH0, ARC], pixels=[255, 255])
    assert members(entry) == [0, 0, 1, 1]


@local_and_adopted
async def test_a_named_light_whose_chip_is_gone_gives_the_reason(home):
    gone, here = await home.add("lp3943"), await home.add("lp3944", title="Desk")
    await home.light_group("Room", [CH0, "light.desk_channel_0"])
    chip_of(gone).power_off()
    await home.wait(30)
    with pytest.raises(HomeAssistantError, match="No chip answers"):
        await home.call("ti_led.blink", CH0)
    await home.call("ti_led.turn_on_for", "light.room", duration=5)
    assert leds(here)[0] == 1


async def test_a_named_light_whose_entry_is_not_loaded_is_an_error(home, entry):
    await home.unload(entry)
    with pytest.raises(HomeAssistantError, match=f"{CH0} is unavailable"):
        await home.call("ti_led.blink", CH0)


async def test_a_group_gives_no_rights_and_the_members_get_the_context(
    home, entry, hass_read_only_user
):
    call = {"entity_id": "light.room", "duration": 5}
    services = home.hass.services
    with pytest.raises(Unauthorized):
        await services.async_call(
            "ti_led", "turn_on_for", call, True, Context(user_id=hass_read_only_user.id)
        )
    assert not any(leds(entry))
    await services.async_call("ti_led", "turn_on_for", call, True, context := Context())
    await home.wait(0)
    assert home.hass.states.get(CH1).context is context
