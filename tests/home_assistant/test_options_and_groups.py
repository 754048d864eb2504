import pytest
from homeassistant.core import callback
from homeassistant.helpers import device_registry as dr
from pytest import approx

from tests.home_assistant.forms import Dialog, options_form
from tests.home_assistant.home import chip_of, leds, local_and_adopted

LAMP = {"Lamp": {"type": "rgb", "channels": [0, 1, 2]}}


@pytest.mark.parametrize(
    ("chip", "changes"),
    [
        ("lp3943", {"inverted": ["14"], "outputs": ["15"], "led_current_ma": 5}),
        ("lp3936", {"boost_voltage": "5.00", "rgb_en": ["red"], "split_rgb": True}),
        ("tlc5941", {"dot_correction": "3: 40, 4: 55", "r_iref": 2000}),
        ("tlc5923", {"r_iref": 1240}),
    ],
)
async def test_options_take_effect_and_are_shown_again(home, chip, changes):
    entry = await home.add(chip)
    await (await options_form(home, entry)).submit(limit=50, **changes)
    await home.call("light.turn_on", "all")
    assert leds(entry)[2] == approx(0.5, abs=0.04)
    again = await options_form(home, entry)
    assert {key: again.shown(key) for key in changes} == changes


async def test_a_cleared_option_takes_its_entity_along(home):
    entry = await home.add("tlc5941", {"r_iref": 2000})
    assert "sensor.shelf_estimated_current" in home.entity_ids(entry)
    await (await options_form(home, entry)).submit(r_iref=None)
    assert "sensor.shelf_estimated_current" not in home.entity_ids(entry)


@pytest.mark.parametrize(
    ("chip", "changes", "where", "words"),
    [
        ("lp3943", {"outputs": ["1"]}, None, "Lamp cannot run without channel 1"),
        ("lp3936", {"auto_dark_ambient": 90}, "auto_bright_ambient", "set point"),
        ("tlc5941", {"dot_correction": "3: 99"}, "dot_correction", "0 to 63"),
        ("tlc5941", {"dot_correction": "99: 3"}, "dot_correction", "does not have"),
    ],
)
async def test_a_wrong_option_is_refused_and_what_was_typed_stays(
    home, chip, changes, where, words
):
    entry = await home.add(chip, groups=LAMP)
    dialog = await options_form(home, entry)
    await dialog.submit(**changes)
    assert (words in dialog.error_text, entry.options) == (True, {})
    assert where is None or where in dialog.in_view
    assert {key: dialog.shown(key) for key in changes} == changes


async def test_a_single_light_is_tuned_and_keeps_that_through_a_group(home):
    entry = await home.add("lp3936", {"on_start": "on"})
    dialog = await options_form(home, entry, "pick_light")
    assert list(dialog.options("light").values()) == ["RGB", "Main backlight", "Sub backlight"]
    await dialog.submit(light="rgb")
    await dialog.submit(balance_blue=40)
    assert leds(entry)[2:] == approx([1, 1, 0.4])
    await (await options_form(home, entry)).submit(split_rgb=True)
    await (await options_form(home, entry)).submit(split_rgb=False)
    await home.call("light.turn_on", "light.shelf_rgb")
    assert leds(entry)[2:] == approx([1, 1, 0.4])


async def tune(home, entry, light, **changes):
    dialog = await options_form(home, entry, "pick_light")
    await dialog.submit(light=light)
    await dialog.submit(**changes)
    return dialog


async def range_of_channel_0(home, entry):
    seen = []
    for brightness in (1, 255):
        await home.call("light.turn_on", "light.shelf_channel_0", brightness=brightness)
        seen.append(leds(entry)[0])
    return seen


@pytest.mark.parametrize("kind", ["group", "strip"])
@pytest.mark.parametrize(
    ("own", "clashing", "fitting", "top", "mended"),
    [
        ({"limit": 20}, {"minimum": 25}, {"minimum": 10}, 0.2, [0.1, 0.2]),
        ({"minimum": 30}, {"limit": 25}, {"limit": 50}, 0.25, [0.3, 0.5]),
    ],
)
async def test_tuning_that_came_to_clash_inside_a_group_blocks_nothing_and_is_kept(
    home, kind, own, clashing, fitting, top, mended
):
    entry = await home.add("tlc5941", {"lights": {"ch0": own}}, **{f"{kind}s": LAMP})
    await (await options_form(home, entry)).submit(**clashing)
    dialog = await Dialog.open(home, kind, entry, *entry.subentries)
    while dialog.result["type"] == "form" and not dialog.result["errors"]:
        await dialog.submit()
    assert dialog.result.get("reason") == "reconfigure_successful"

    home.hass.config_entries.async_remove_subentry(entry, *entry.subentries)
    await home.wait(0)
    assert await range_of_channel_0(home, entry) == approx([0, top], abs=0.005)
    assert (await tune(home, entry, "ch1", gamma=1)).result["type"] == "create_entry"
    dialog = await options_form(home, entry)
    await dialog.submit(gamma=2)
    assert dialog.result["type"] == "create_entry"
    assert "minimum output" in (await tune(home, entry, "ch0")).error_text

    await (await options_form(home, entry)).submit(**fitting)
    assert await range_of_channel_0(home, entry) == approx(mended, abs=0.005)
    dialog = await options_form(home, entry)
    await dialog.submit(**clashing)
    assert "minimum output" in dialog.error_text


@local_and_adopted
async def test_grouping_and_ungrouping_leave_no_orphan_and_keep_the_other_ids(home):
    entry = await home.add("tlc5941", chain=2)
    before = home.entity_ids(entry)
    await home.call("light.turn_on", "light.shelf_channel_5")
    dialog = await Dialog.open(home, "group", entry)
    await dialog.submit(name="Reading lamp")
    await dialog.submit(red="15", green="15", blue="17")
    assert "Two colours have channel 15" in dialog.error_text
    await dialog.submit(green="16", balance_blue=20)
    members = {f"light.shelf_channel_{channel}" for channel in (15, 16, 17)}
    assert home.entity_ids(entry) == before - members | {"light.reading_lamp"}
    await home.call("light.turn_on", "light.reading_lamp")
    assert (leds(entry)[5], leds(entry)[15:18]) == (1, approx([1, 1, 0.2]))

    home.hass.config_entries.async_remove_subentry(entry, *entry.subentries)
    await home.wait(0)
    assert home.entity_ids(entry) == before
    assert home.hass.states.get("light.reading_lamp") is None
    assert len(dr.async_entries_for_config_entry(dr.async_get(home.hass), entry.entry_id)) == 1
    assert chip_of(entry).violations == set()


@local_and_adopted
async def test_a_group_can_be_changed_and_keeps_its_id(home):
    entry = await home.add("lp3943", groups=LAMP | {"Other": {"type": "mono", "channels": [3]}})
    dialog = await Dialog.open(home, "group", entry, next(iter(entry.subentries)))
    await dialog.submit(name=" ")
    assert dialog.error[0] == "name"
    await dialog.submit(name="Strip", type="mono")
    assert (dialog.shown("channels"), "3" in dialog.options("channels")) == (["0", "1", "2"], False)
    await dialog.submit(channels=[])
    assert dialog.error == ("base", "Pick at least one channel")
    await dialog.submit(channels=["2", "4"])
    await home.call("light.turn_on", "light.lamp")
    assert leds(entry)[:5] == [0, 0, 1, 0, 1]


async def test_there_may_be_nothing_left_to_group_or_tune(home):
    entry = await home.add("lp3936")
    dialog = await Dialog.open(home, "group", entry)
    await dialog.submit(name="All", type="rgbww")
    await dialog.submit(warm_kelvin=7000)
    assert "fewer kelvins" in dialog.error_text
    await dialog.submit(warm_kelvin=3000)
    dialog = await Dialog.open(home, "group", entry)
    assert dialog.result["reason"] == "too_few_channels"
    assert (await options_form(home, entry, "pick_light")).result["reason"] == "no_single_lights"


async def test_a_change_made_while_an_entry_loads_is_not_lost(home):
    entries = home.hass.config_entries

    @callback
    def change_options(_event):
        entries.async_update_entry(*entries.async_entries("ti_led"), options={"limit": 20})

    # The chip is registered after its settings are read, and before it starts.
    home.hass.bus.async_listen_once(dr.EVENT_DEVICE_REGISTRY_UPDATED, change_options)
    assert leds(await home.add("tlc5941", {"on_start": "on"})) == approx([0.2] * 16)


@local_and_adopted
async def test_the_everyday_settings_reach_the_leds(home):
    entry = await home.add("tlc5941", groups={"Desk": {"type": "cwww", "channels": [0, 1]}})
    dialog = await options_form(home, entry)
    assert dialog.in_view == ["use", "transition", "limit", "on_start", "on_stop"]
    await dialog.submit(gamma=1, transition=2, constant_brightness=True)
    dialog = await options_form(home, entry, "pick_light")
    await dialog.submit(light="ch2")
    await dialog.submit(minimum=10, limit=5)
    assert (dialog.error[0], "minimum output" in dialog.error_text) == ("advanced", True)
    await dialog.submit(limit=None, transition=0)
    await home.call("light.turn_on", "light.shelf_channel_2", brightness=1)
    await home.call("light.turn_on", "light.desk", color_temp_kelvin=4000)
    await home.wait(1)
    assert (sum(leds(entry)[:2]), leds(entry)[2]) == approx((0.5, 0.1), abs=0.01)

    dialog = await Dialog.open(home, "group", entry, *entry.subentries)
    await dialog.submit()
    await dialog.submit(constant_brightness="off")
    await home.wait(1)
    assert max(leds(entry)[:2]) == 1


async def test_the_current_budget(home):
    entry = await home.add("tlc5941")
    dialog = await options_form(home, entry)
    await dialog.submit(max_current_ma=160)
    assert ("IREF resistor" in dialog.error_text, "r_iref" in dialog.in_view) == (True, True)
    # 39.06 V over this gives 20 mA an output, so twice the budget in all.
    await dialog.submit(r_iref=1953)
    await home.call("light.turn_on", "all")
    await home.wait(3)
    assert leds(entry) == approx([0.5] * 16, abs=0.001)
    assert home.state("binary_sensor.shelf_limiting_current") == "on"
    assert home.attributes("light.shelf_channel_0")["brightness"] == 255


@pytest.mark.parametrize(
    ("language", "chip", "channel", "name"),
    [
        ("de", "lp3943", "3", "Kanal 3"),
        ("fr", "lp3936", "2", "Rouge"),
        ("nl", "lp3943", "3", "Channel 3"),
    ],
)
async def test_a_groups_form_names_channels_in_the_servers_language(
    home, language, chip, channel, name
):
    home.hass.config.language = language
    dialog = await Dialog.open(home, "group", await home.add(chip))
    await dialog.submit(name="Lamp", type="mono")
    assert dialog.options("channels")[channel] == name
