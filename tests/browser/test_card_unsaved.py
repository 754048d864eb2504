"""Set-up mode in impatient hands: nothing typed or arranged is lost without a question."""

import time
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.browser.user import lit, middle

CONNECTION = "document.querySelector('home-assistant').hass.connection"

on_a_local_chip = pytest.mark.parametrize("owner", ["local phone"], indirect=True)
on_a_bridge = pytest.mark.parametrize("owner", ["adopted desktop"], indirect=True)


@pytest.fixture
def second(owner):
    """The second of two strips. The first shows a picture."""
    owner.make_strip("Loft", "First", "mono", [0, 1])
    strip = owner.make_strip("Loft", "Second", "mono", [2, 3])
    owner.call("ti_led.show", "light.first", pixels=[255, 0], transition=0)
    return strip


def footer(user):
    return user.page.locator("ti-led-card footer")


def field(user, name):
    return user.page.get_by_role("textbox", name=name, exact=True)


def go_away(user):
    user.page.evaluate(
        """() => {
            history.pushState(null, '', '/config/integrations/integration/ti_led');
            dispatchEvent(new Event('location-changed'));
        }"""
    )
    expect(user.page.locator("ti-led-card")).to_have_count(0)


def come_back(user):
    user.page.go_back()
    user.sees("Set-up mode has work that is not saved.")


def delete_strip(user, name):
    (entry,) = (
        entry for entry in user.command("config_entries/get") if entry["title"] == user.chip
    )
    chip = {"entry_id": entry["entry_id"]}
    parts = user.command("config_entries/subentries/list", **chip)
    (strip,) = (part for part in parts if part["title"] == name)
    user.command("config_entries/subentries/delete", subentry_id=strip["subentry_id"], **chip)
    expect(user.light(user.chip, name)).to_have_count(0)


def double_tap(user, button):
    """The taps carry their own times, so a slow machine does not part them."""
    x, y = middle(user.page.get_by_role("button", name=button, exact=True).last)
    browser, now = user.page.context.new_cdp_session(user.page), time.time()
    for step, points in enumerate([[{"x": x, "y": y}], []] * 2):
        touch = {"type": "touchStart" if points else "touchEnd", "touchPoints": points}
        browser.send("Input.dispatchTouchEvent", touch | {"timestamp": now + step * 0.03})


def stops_a_reload(user):
    return user.page.evaluate("!dispatchEvent(new Event('beforeunload', {cancelable: true}))")


@contextmanager
def without_home_assistant(user):
    user.page.evaluate(
        f"""() => {{
            {CONNECTION}.suspendReconnectUntil(new Promise((done) => (window.reconnect = done)));
            {CONNECTION}.suspend();
        }}"""
    )
    expect(footer(user)).to_contain_text("The connection is lost")
    yield
    user.page.evaluate("reconnect()")
    user.page.wait_for_function(f"{CONNECTION}.connected")
    expect(footer(user).filter(has_text="onnection")).to_have_count(0)


@contextmanager
def without_bridge(user):
    """The bridge's last will, as its broker would send it."""
    user.call("mqtt.publish", topic="ti_led/demo/status", payload="offline")
    try:
        expect(footer(user)).to_contain_text("The bridge demo is offline.")
        yield
    finally:
        user.call("mqtt.publish", topic="ti_led/demo/status", payload="online")
    expect(footer(user)).not_to_contain_text("offline")


@on_a_local_chip
def test_a_strip_outlasts_escape_a_slip_and_back_and_its_gap_is_named(owner):
    third = owner.light("Loft", "Channel 2")
    for button in ("Set up", "Make a strip", "Pixel 5", "Pixel 4", "Pixel 2", "Pixel 1"):
        owner.press(button)
    owner.type("The strip's name", "Beam")
    owner.page.keyboard.press("Escape")
    owner.sees("Your work in “Make a strip” is not saved.")
    owner.screenshot("question")
    owner.page.keyboard.press("Escape")
    expect(field(owner, "The strip's name")).to_be_focused()

    third.tap()
    expect(third).to_have_accessible_name("Channel 2,")
    owner.press("Undo")
    expect(third).to_have_accessible_name("Channel 2, Pixel 2")
    owner.select("Type", "RGB")
    owner.press("Cancel")
    assert stops_a_reload(owner)

    chip = owner.command("config/entity_registry/get", entity_id="light.loft_channel_0")
    owner.command(
        "config/device_registry/update", device_id=chip["device_id"], name_by_user="Loft stairs"
    )
    expect(owner.page.locator("ti-led-card h2")).to_have_text("Loft stairs")
    go_away(owner)
    owner.sees("Shelf")
    come_back(owner)
    owner.screenshot("waiting")
    owner.press("Set up")
    owner.press("Make the strip")
    owner.sees("These numbers have no LED: 3.")
    owner.press("Make it anyway")
    expect(owner.light("Loft", "Beam").locator(".led")).to_have_count(4)
    owner.press("Done")
    expect(footer(owner)).to_have_count(0)
    assert not stops_a_reload(owner)
    owner.call("ti_led.show", "light.beam", pixels=[255, 0, 255, 0], transition=0)
    owner.waits_for_levels([0, 1, 0, 1])


@on_a_local_chip
def test_a_typed_name_is_saved_however_it_is_left_and_only_escape_asks(owner):
    keys = owner.page.keyboard
    double_tap(owner, "Set up")
    owner.light("Loft", "Channel 15").click()
    keys.type("Last\nand more")
    owner.sees("That was the last LED.")
    expect(field(owner, "Name")).to_be_focused()
    expect(owner.light("Loft", "Last")).to_be_visible()

    for channel, button in enumerate(("Next LED", "Trim", "Indicator", "Done")):
        owner.press("Name")
        owner.light("Loft", f"Channel {channel}").click()
        keys.type(f"Before {button}")
        owner.press(button)
        expect(owner.light("Loft", f"Before {button}")).to_be_visible()
    expect(footer(owner)).to_have_count(0)

    # On a low screen the footer covers tiles, and a second tap would switch one.
    owner.page.set_viewport_size({"width": 360, "height": 400})
    owner.press("Set up")
    owner.light("Loft", "Channel 4").click()
    keys.type("Never mind")
    keys.press("Escape")
    actions = owner.record_actions()
    owner.page.mouse.dblclick(
        *middle(owner.page.get_by_role("button", name="Discard it")), delay=50
    )
    expect(footer(owner)).to_have_count(0)
    assert owner.attributes("light.loft_channel_4")["friendly_name"] == "Loft Channel 4"
    assert [action for action in actions() if action[0] == "toggle"] == []


@on_a_local_chip
def test_work_waits_for_home_assistant_and_no_led_is_said_to_blink(owner):
    owner.make_strip("Loft", "Flight", "mono", [0, 1, 2])
    for button in ("Set up", "Stairs"):
        owner.press(button)
    sensor = owner.page.get_by_role("combobox", name="Sensor at the first step")
    sensor.select_option("input_boolean.motion_below")
    owner.press("Name")
    owner.light("Loft", "Channel 5").click()
    with without_home_assistant(owner):
        expect(owner.page.get_by_text("Channel 5 blinks.")).to_be_hidden()
        owner.page.keyboard.type("Gate\n")
        owner.sees("Nothing was changed.")
        expect(owner.light("Loft", "Channel 5")).to_have_accessible_name("Channel 5, Not saved")
        owner.screenshot("no connection")
        owner.press("Done")
        owner.sees("Your work in “Name” and “Stairs” is not saved.")
        owner.press("Cancel")
        owner.press("Stairs")
    expect(sensor).to_be_visible()
    expect(sensor).to_have_value("input_boolean.motion_below")
    owner.press("Done")
    owner.sees("Your work in “Stairs” is not saved.")
    expect(owner.light("Loft", "Gate")).to_be_visible()
    owner.press("Discard it")


@on_a_local_chip
def test_a_pictures_name_stays_with_its_strip(owner, second):
    for button in ("Set up", "Paint"):
        owner.press(button)
    second.locator(".led").nth(1).click()
    owner.waits_for_levels([1, 0, 0, 1])
    owner.type("The effect's name", "Dot")
    with without_home_assistant(owner):
        owner.press("Save as an effect")
        owner.sees("Nothing was changed.")
        go_away(owner)
    come_back(owner)
    owner.press("Set up")
    owner.press("Save as an effect")
    owner.sees("“Dot” is now in the list of effects.")
    owner.call("light.turn_on", "light.first", effect="Dot")
    owner.waits_for_levels([0, 1, 0, 1])


@on_a_local_chip
def test_the_work_for_a_strip_that_has_gone_goes_to_no_other(owner, second):
    for button in ("Set up", "Stairs"):
        owner.press(button)
    second.click()
    sensor = owner.page.get_by_role("combobox", name="Sensor at the first step")
    sensor.select_option("input_boolean.motion_below")
    owner.press("Paint")
    owner.type("The effect's name", "Dot")
    delete_strip(owner, "Second")
    owner.press("Save as an effect")
    owner.sees("This strip is no longer there.")

    go_away(owner)
    come_back(owner)
    for button in ("Set up", "Save as an effect"):
        owner.press(button)
    owner.sees("This strip is no longer there.")
    owner.press("Stairs")
    expect(sensor).to_be_visible()
    expect(sensor).to_have_value("")
    for button in ("Done", "Discard it"):
        owner.press(button)
    assert "Dot" not in owner.attributes("light.first")["effect_list"]


@on_a_bridge
def test_a_tab_that_is_opened_without_the_bridge_says_so_and_recovers(owner):
    for button in ("Set up", "Trim", "Next LED"):
        owner.press(button)
    slider = owner.page.get_by_role("slider", name="Trim of channel 0")
    with without_bridge(owner):
        slider.fill("9")
        expect(slider).to_have_value("63")
        for button in ("Make a strip", "Pixel 1"):
            owner.press(button)
        expect(footer(owner).get_by_role("alert")).to_be_empty()
        owner.press("Make the strip")
        owner.sees("Nothing was changed.")
        owner.screenshot("no bridge")
    expect(footer(owner).get_by_role("alert")).to_be_empty()
    owner.sees("Channel 1 blinks.")
    owner.waits_for("cellar", lambda leds: lit(leds) == [1])
    owner.press("Make the strip")
    expect(owner.light("Cellar", "Strip")).to_be_visible()

    # Home Assistant takes the automation, though the bridge cannot take the strip's sweep.
    for step, sensor in (("first", "below"), ("last", "above")):
        choice = owner.page.get_by_role("combobox", name=f"Sensor at the {step} step")
        choice.select_option(f"input_boolean.motion_{sensor}")
    with without_bridge(owner):
        owner.press("Make the automation")
        owner.sees("The automation is saved, but")
    made = owner.waits_until(lambda: owner.attributes("automation.strip_by_motion"))
    owner.api("DELETE", f"config/automation/config/{made['id']}")
