"""What the forms do with `use`, and with the ID of the master."""

import pytest
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import entity_registry as er

from tests.home_assistant.forms import Dialog, input_form, options_form
from tests.home_assistant.home import device_of, lit, local_and_adopted, only_adopted

THIRD = "light.shelf_channel_3"


def uses(home, entry):
    """Return the use that each light's entity shows. An unused light has none."""
    registry = er.async_get(home.hass)
    return {
        entity_id: "indicator" if registry.async_get(entity_id).entity_category else "light"
        for entity_id in home.entity_ids(entry)
        if entity_id.startswith("light.") and home.hass.states.get(entity_id)
    }


async def tuning_form(home, entry, light):
    dialog = await options_form(home, entry, "pick_light")
    await dialog.submit(light=light)
    return dialog


async def part_form(home, entry, kind):
    """Open the second step of the chip's only group or strip."""
    (subentry_id,) = (key for key, part in entry.subentries.items() if part.subentry_type == kind)
    dialog = await Dialog.open(home, kind, entry, subentry_id)
    await dialog.submit()
    return dialog


@local_and_adopted
async def test_a_chips_use_is_the_default_of_its_single_channels_only(home):
    options = {"lights": {"ch3": {"use": "light"}}}
    entry = await home.add("tlc5941", options, {"Lamp": {"channels": [0, 1]}})
    await (await options_form(home, entry)).submit(use="indicator")
    singles = {f"light.shelf_channel_{channel}": "indicator" for channel in range(2, 16)}
    assert uses(home, entry) == singles | {THIRD: "light", "light.lamp": "light"}

    dialog = await options_form(home, entry)
    await dialog.submit(use="unused")
    assert dialog.error == ("base", "These channels will have no light: 2, 4-15")
    await dialog.submit()
    await (await options_form(home, entry)).submit(gamma=1)
    await (await part_form(home, entry, "group")).submit()
    assert uses(home, entry) == {THIRD: "light", "light.lamp": "light"}

    await (await tuning_form(home, entry, "ch3")).submit(use=None)
    assert uses(home, entry) == {"light.lamp": "light"}


@local_and_adopted
async def test_an_unused_channel_can_be_tuned_and_comes_back_as_it_was(home):
    entry = await home.add("tlc5941")
    registry, area = er.async_get(home.hass), ar.async_get(home.hass).async_create("Study")
    registry.async_update_entity(THIRD, new_entity_id="light.door", name="Door", area_id=area.id)
    await home.wait(0)
    await (await tuning_form(home, entry, "ch3")).submit(use="unused")
    assert "light.door" not in uses(home, entry)

    dialog = await options_form(home, entry, "pick_light")
    assert dialog.options("light")["ch3"] == "Door (unused)"
    await dialog.submit(light="ch3")
    await dialog.submit(limit=50, on_effect="breathe")
    assert "light.door" not in uses(home, entry)

    await (await tuning_form(home, entry, "ch3")).submit(use="indicator")
    door = registry.async_get("light.door")
    assert (door.name, door.area_id, door.entity_category) == ("Door", area.id, "config")
    await home.call("light.turn_on", "light.door", effect="off")
    assert lit(entry) == {3: pytest.approx(0.5, abs=0.001)}


@local_and_adopted
async def test_several_lights_get_one_use_and_keep_their_tuning(home):
    entry = await home.add("tlc5941", {"lights": {"ch3": {"limit": 50}}})
    before = uses(home, entry)
    dialog = await options_form(home, entry, "use")
    await dialog.submit(use="unused")
    assert (dialog.error, dialog.shown("use")) == (("base", "Tick at least one light"), "unused")
    await dialog.submit(lights=["ch3", "ch4"])
    assert before.keys() - uses(home, entry).keys() == {THIRD, "light.shelf_channel_4"}

    dialog = await options_form(home, entry, "use")
    assert dialog.options("lights")["ch4"] == "Channel 4 (unused)"
    await dialog.submit(lights=["ch3", "ch4"])
    assert uses(home, entry) == before
    await home.call("light.turn_on", THIRD)
    assert lit(entry) == {3: pytest.approx(0.5, abs=0.001)}


@local_and_adopted
@pytest.mark.parametrize(("kind", "channels"), [("group", ["2", "3"]), ("strip", "2-3")])
async def test_a_part_takes_unused_channels_and_has_a_use_of_its_own(home, kind, channels):
    entry = await home.add("tlc5941", {"use": "unused", "lights": {"ch0": {"use": "light"}}})
    dialog = await Dialog.open(home, kind, entry)
    await dialog.submit(name="Bar", type="mono")
    if kind == "group":
        assert list(dialog.options("channels").values())[:2] == ["Channel 0", "Channel 1 (unused)"]
    else:
        assert dialog.result["description_placeholders"]["free"] == "0-15 (unused so far: 1-15)"
    assert ("use" in dialog.in_view, dialog.shown("use")) == (True, "light")
    await dialog.submit(channels=channels, use="indicator")
    assert uses(home, entry)["light.bar"] == "indicator"

    await (await part_form(home, entry, kind)).submit(use="unused")
    await (await part_form(home, entry, kind)).submit(on_effect="breathe")
    assert "light.bar" not in uses(home, entry)
    await (await part_form(home, entry, kind)).submit(use="light")
    assert uses(home, entry)["light.bar"] == "light"
    await home.call("light.turn_on", "light.bar", effect="off")
    assert lit(entry) == {2: 1, 3: 1}


@only_adopted
async def test_an_unused_group_of_a_file_shows_the_channels_of_its_range(home):
    entry = await home.add("tlc5941", groups={"Bar": {"channels": "2-4", "use": "unused"}})
    assert (await part_form(home, entry, "group")).shown("channels") == ["2", "3", "4"]


async def test_an_input_takes_an_unused_pin_without_a_warning_and_spares_the_master(home):
    entry = await home.add("lp3943", {"use": "unused"})
    dialog = await input_form(home, entry)
    await dialog.submit(name="Master", channel="3")
    assert dialog.step == "inputs"
    assert device_of(entry).settings.master.id == "master"
    assert (home.state("number.shelf_master"), home.unavailable) == ("100", [])


@local_and_adopted
@pytest.mark.parametrize(("kind", "channels"), [("group", ["2"]), ("strip", "2-3")])
async def test_a_light_called_master_leaves_the_number_its_entity(home, kind, channels):
    entry = await home.add("tlc5941")
    dialog = await Dialog.open(home, kind, entry)
    await dialog.finish(name="Master", type="mono", channels=channels)
    assert device_of(entry).settings.master.id == "master"
    await home.call("light.turn_on", "light.master", effect="off")
    await home.call("number.set_value", "number.shelf_master", value=40)
    await home.wait(1)
    assert lit(entry)[2] == pytest.approx(0.4, abs=0.001)


@local_and_adopted
async def test_the_automatic_backlight_may_be_off_at_either_end(home):
    entry = await home.add("lp3936")
    for dark, bright in ((0, 100), (100, 0)):
        levels = {"auto_dark_brightness": dark, "auto_bright_brightness": bright}
        await (await options_form(home, entry)).submit(**levels)
        dialog = await options_form(home, entry)
        assert {key: dialog.shown(key) for key in levels} == levels
        assert levels.items() <= device_of(entry).settings.values.items()
