"""The status panel of docs/panel.md, built by the forms alone."""

import re

import pytest
from playwright.sync_api import expect
from pytest import approx

from tests.browser.user import lit
from tests.support.daemon import ROOT
from tests.support.docs import rows, section

GUIDE = (ROOT / "docs/panel.md").read_text()
CHIP = "Status panel"
ALARM, DOOR, DISK, SUN = (
    "alarm_control_panel.house",
    "binary_sensor.patio",
    "sensor.server_storage",
    "sun.sun",
)
# What the reader's home has already, each with its first state.
HOME = {
    ALARM: ("disarmed", {"friendly_name": "House alarm"}),
    DOOR: ("off", {"friendly_name": "Patio contact", "device_class": "door"}),
    DISK: ("50", {"friendly_name": "Server storage", "unit_of_measurement": "%"}),
    SUN: ("above_horizon", {}),
}
YOURS = {"Your alarm": "House alarm", "Your door's sensor": "Patio contact"}
BLUEPRINTS = ("Show a state", "Gauge", "Dim at night")
# The demo has it in the Study.
ROOM_LIGHT = "light.desk_light"
# The time between two frames of the simulator's picture.
FRAME_S = 0.025
FAST_S, SLOW_S = 0.25, 2


def printed(label):
    """Return a label, which the guide must give in just these words."""
    assert f"**{label}**" in GUIDE
    return label


def set_state(user, entity_id, state):
    user.api("POST", f"states/{entity_id}", {"state": state, "attributes": HOME[entity_id][1]})


def go_to(user, path):
    user.page.evaluate(
        "to => (history.pushState(null, '', to), dispatchEvent(new Event('location-changed')))",
        path,
    )


def choose(user, label, option):
    selects = user.page.locator("ha-selector-select").locator("visible=true")
    select = selects.filter(has_text=re.compile(label)).last
    select.locator("ha-picker-field, ha-button").locator("visible=true").first.click()
    user.page.get_by_role("menuitem", name=option).or_(
        user.page.locator("ha-picker-combo-box").get_by_text(option, exact=True)
    ).first.click()


def search(user, field, name, typed=None):
    """Pick the one item with a line `name`. What is `typed` tells it from the demo's own panel."""
    field.locator("ha-picker-field, ha-button").locator("visible=true").last.click()
    box = user.page.locator("ha-picker-combo-box")
    box.locator("input").fill(typed or name)
    found = box.locator("ha-combo-box-item").filter(has=user.page.get_by_text(name, exact=True))
    expect(found).to_have_count(1)
    found.click()
    expect(box).to_have_count(0)


def finish(user):
    user.page.get_by_role("button", name=re.compile("^(Skip and f|F)inish$")).click()
    expect(user.page.locator("dialog[open]")).to_have_count(0)


def press_cog(user, item):
    row = user.page.locator("ha-config-entry-row").filter(has_text=CHIP)
    row.get_by_role("button", name="Configure").click()
    user.pick(printed(item))


def start_light(user, button, name):
    user.press(printed(button))
    user.page.locator("dialog-pick-config-entry").get_by_role("button", name=CHIP).click()
    user.type("Name", name)
    user.choose(printed("One colour"))
    user.press("Next")


def submit_as_indicator(user, name):
    choose(user, printed("Use"), printed("Indicator"))
    user.screenshot(name)
    user.press("Submit")
    finish(user)


def set_up_the_chip(user):
    """Return the address of its card."""
    user.press("Add device")
    user.pick("Set up another instance")
    user.choose("LP3943: ")
    user.page.get_by_role("textbox", name="Name").fill(CHIP)
    user.press("Next")
    user.choose(printed("Simulated chip"))
    user.press("Submit")
    search(user, user.page.locator("ha-area-picker"), "Study")
    user.screenshot("area")
    card = user.page.get_by_role("link", name="open its live card").get_attribute("href")
    finish(user)
    go_to(user, "/config/integrations/integration/ti_led")

    press_cog(user, "The whole chip")
    choose(user, printed("Use of single channels"), printed("Unused"))
    user.press("Submit")
    user.sees("0-15")
    user.screenshot("unused")
    user.press("Submit")
    finish(user)

    press_cog(user, "Inputs")
    user.type("Name", "Button")
    user.page.get_by_role("radio", name=printed("Button")).click()
    choose(user, printed("Channel"), "Channel 15")
    user.screenshot("input")
    user.press("Submit")
    user.pick("Done")
    finish(user)

    for channel, name in enumerate(("Door", "Busy")):
        start_light(user, "Group channels into a light", name)
        choose(user, printed("Channels"), f"Channel {channel} (unused)")
        if name == "Busy":
            user.choose(printed("Motion and buttons"))
            choose(user, printed("Buttons"), "Button")
        submit_as_indicator(user, name)

    start_light(user, "Make a strip", "Disk")
    user.page.get_by_role("textbox", name=printed("Channels")).fill("2-9")
    submit_as_indicator(user, "Disk")
    return card


def start_automation(user, blueprint):
    go_to(user, "/config/blueprint/dashboard")
    user.page.get_by_text(printed(blueprint), exact=True).click()


def field(user, label):
    heading = user.page.locator("[slot=heading]").get_by_text(printed(label), exact=True)
    return user.page.locator("ha-settings-row").filter(has=heading).locator("ha-selector").first


def save(user, blueprint):
    user.screenshot(blueprint)
    user.press("Save")
    user.sees("Traces")


def make_the_automations(user):
    start_automation(user, "Show a state")
    search(user, field(user, "Light"), "Door", "light.study_door")
    dialog = user.page.locator("dialog-form")
    for entity, state, effect in rows(section("panel.md", "Make three automations")):
        user.press(printed("Add"))
        search(user, dialog.locator("ha-selector-entity"), YOURS[entity])
        dialog.get_by_role("textbox", name="State").fill(state)
        if effect != "None":
            search(user, dialog.locator("ha-selector-select"), effect)
        user.screenshot(f"row {state}")
        dialog.get_by_role("button", name="Add", exact=True).click()
        expect(dialog.get_by_role("dialog")).to_have_count(0)
    save(user, "Show a state")

    start_automation(user, "Gauge")
    search(user, field(user, "Sensor"), "Server storage")
    search(user, field(user, "Strip"), "Disk", "light.study_disk")
    save(user, "Gauge")

    start_automation(user, "Dim at night")
    search(user, field(user, "Masters"), f"Study ▸ {CHIP}", f"{CHIP} {printed('Master')}")
    save(user, "Dim at night")


def describe(frames):
    """Return an LED's share of its full output, or that and the period if it blinks."""
    peak = max(frames) ** 2.2
    flashes = sum(not frames[index - 1] and bool(glow) for index, glow in enumerate(frames))
    return (peak, len(frames) * FRAME_S / flashes) if flashes else peak


def shows(user, door=0, blink_s=None, busy=0, bar=4, master=1):
    """Wait until all sixteen LEDs emit this."""
    levels = [door, busy, *[1] * bar, *[0] * (14 - bar)]
    wanted = [approx(level * master, rel=0.1) for level in levels]
    if blink_s:
        wanted[0] = approx((master, blink_s), rel=0.1)
    user.waits_until(
        lambda: list(map(describe, user.leds("study_status_panel"))), lambda leds: leds == wanted
    )


def lights_of_the_panel(user):
    """Return the area of each of its lights, by entity ID."""
    (entry,) = (entry for entry in user.command("config_entries/get") if entry["title"] == CHIP)
    areas = {
        device["id"]: device["area_id"] for device in user.command("config/device_registry/list")
    }
    return {
        entity["entity_id"]: entity["area_id"] or areas[entity["device_id"]]
        for entity in user.command("config/entity_registry/list")
        if entity["config_entry_id"] == entry["entry_id"]
        and entity["entity_id"].startswith("light.")
    }


def switch_the_study(user, lights, state):
    """Turn all of the area's lights on or off, and check that only the room's light follows."""

    def states():
        # With their times, which would show even a change that an automation has put right.
        return [user.api("GET", f"states/{light}") for light in lights]

    before = states()
    user.call(f"light.turn_{state}", area_id="study")
    user.waits_for("ceiling", lambda leds: bool(lit(leds[3:5])) == (state == "on"))
    assert states() == before


@pytest.fixture
def reader(visit):
    user = visit(prefix="panel ")
    user.open_integration()
    user.offer_of("Porch")
    for entity_id, (state, _) in HOME.items():
        set_state(user, entity_id, state)
    yield user
    user.screenshot("end")
    for state in user.api("GET", "states"):
        if state["attributes"].get("friendly_name") in BLUEPRINTS:
            user.api("DELETE", f"config/automation/config/{state['attributes']['id']}")
    user.remove_chips(CHIP)
    for entity_id in HOME:
        user.api("DELETE", f"states/{entity_id}")
    user.call("light.turn_on", ROOM_LIGHT)


def test_the_guides_panel_works_and_its_area_leaves_it_alone(reader):
    user = reader
    card = set_up_the_chip(user)
    make_the_automations(user)
    go_to(user, card)
    lights = lights_of_the_panel(user)
    assert list(lights.values()) == ["study"] * 3
    shows(user)

    for state in ("off", "on"):
        switch_the_study(user, lights, state)
        shows(user)

    set_state(user, DOOR, "on")
    shows(user, door=1)
    set_state(user, ALARM, "triggered")
    shows(user, blink_s=FAST_S)
    set_state(user, DOOR, "off")
    # The bar's change comes after the door's, so by then that has been dealt with.
    set_state(user, DISK, "75")
    shows(user, blink_s=FAST_S, bar=6)
    user.light(CHIP, "Button").click()
    shows(user, blink_s=FAST_S, busy=1, bar=6)

    for state in ("off", "on"):
        switch_the_study(user, lights, state)
        shows(user, blink_s=FAST_S, busy=1, bar=6)

    set_state(user, SUN, "below_horizon")
    shows(user, blink_s=FAST_S, busy=1, bar=6, master=0.1)
    user.screenshot("night")
    set_state(user, ALARM, "disarmed")
    shows(user, busy=1, bar=6, master=0.1)
    user.light(CHIP, "Button").click()
    set_state(user, DOOR, "unavailable")
    shows(user, blink_s=SLOW_S, bar=6, master=0.1)
    set_state(user, DOOR, "on")
    set_state(user, SUN, "above_horizon")
    shows(user, door=1, bar=6)
