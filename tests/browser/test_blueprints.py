"""The blueprints in Home Assistant's own editor."""

import pytest
import yaml
from playwright.sync_api import expect

from tests.support.daemon import ROOT

SHIPPED = sorted((ROOT / "custom_components/ti_led/blueprints/automation").glob("*.yaml"))
CONTROLS = "input, button, ha-button, ha-picker-field, [role=radio], ha-radio-option"
AUTOMATION = "config/automation/config/edited"


def described(blueprint):
    return yaml.load(blueprint.read_text(), yaml.BaseLoader)["blueprint"]  # noqa: S506


@pytest.fixture
def editor(user):
    """Someone whose page must log no error."""
    errors = []
    user.page.goto("/config/blueprint/dashboard")
    user.sees("Stairs")
    user.page.on("pageerror", lambda error: errors.append(error.message))
    user.page.on("console", lambda line: line.type == "error" and errors.append(line.text))
    yield user
    # Pictures of brands come from the internet.
    assert [error for error in errors if "Failed to load resource" not in error] == []


@pytest.fixture
def edit(editor):
    """Return what saves an automation, and opens it."""

    def open_automation(blueprint, **inputs):
        use = {"path": f"ti_led/{blueprint}.yaml", "input": inputs}
        # An earlier test may have left an automation of this ID off.
        automation = {"alias": "Edited", "initial_state": True, "use_blueprint": use}
        editor.api("POST", AUTOMATION, automation)
        editor.page.goto("/config/automation/edit/edited")
        open_sections(editor)

    yield open_automation
    editor.api("DELETE", AUTOMATION)


def open_sections(user):
    expect(user.page.locator("ha-settings-row").first).to_be_visible()
    for section in user.page.locator("ha-expansion-panel:has(> .section-header)").all():
        if not section.evaluate("panel => panel.expanded"):
            section.locator("#summary").first.click()


def field(user, name):
    heading = user.page.locator("[slot=heading]").get_by_text(name, exact=True)
    return user.page.locator("ha-settings-row").filter(has=heading).locator("ha-selector").first


def has_a_control(selector):
    expect(selector.locator(CONTROLS).locator("visible=true").first).to_be_visible()


def save(user):
    """Return the inputs as they are then stored."""
    before = user.api("GET", AUTOMATION)
    user.press("Save")
    stored = user.waits_until(lambda: user.api("GET", AUTOMATION), lambda now: now != before)
    return stored["use_blueprint"]["input"]


@pytest.mark.parametrize("blueprint", SHIPPED, ids=lambda path: path.stem)
def test_every_field_has_its_control(editor, blueprint):
    page, form = editor.page, described(blueprint)
    page.get_by_text(form["name"], exact=True).click()
    open_sections(editor)
    for key, section in form["input"].items():
        for one in section.get("input", {key: section}).values():
            has_a_control(field(editor, one["name"]))
            if "object" in one["selector"]:
                buttons = field(editor, one["name"]).get_by_role("button", name="Edit")
                expect(buttons).to_have_count(len(one["default"]))
                for button in (*buttons.all(), page.get_by_role("button", name="Add", exact=True)):
                    button.click()
                    parts = page.locator("dialog-form ha-selector")
                    expect(parts).to_have_count(len(one["selector"]["object"]["fields"]))
                    for part in parts.all():
                        has_a_control(part)
                    editor.screenshot(f"an item of {blueprint.stem}")
                    editor.press("Cancel")
                    expect(parts).to_have_count(0)


def test_a_saved_staircase_without_a_fade_can_be_given_one(editor, edit):
    sensors = {f"{end}_sensor": "input_boolean.shelf_power" for end in ("start", "end")}
    edit("stairs", strip="light.staircase", brightness=0, transition=None, **sensors)
    field(editor, "Fade of each step").get_by_role("spinbutton").fill("0.3")
    assert (
        save(editor) == {"strip": "light.staircase", "brightness": 0, "transition": 0.3} | sensors
    )


def test_a_remotes_own_event_type_can_be_added(editor, edit):
    light = "light.reading_lamp"
    edit("hold_to_dim", button="input_boolean.open_led", light=light, hold_events=["hold"])
    field(editor, "A hold begins").get_by_role("button", name="Add").click()
    editor.page.locator("ha-picker-combo-box input").fill("squeeze")
    editor.choose("squeeze")
    assert save(editor)["hold_events"] == ["hold", "squeeze"]


def test_the_day_curves_list_says_when_and_the_sun_can_be_unchosen(editor, edit):
    points = [
        {"time": "08:00:00", "brightness": 40},
        {"sun": "sunset", "offset": -30, "brightness": 80},
        {"sun": "sunrise", "time": "12:00:00", "brightness": 40},
    ]
    edit(
        "day_curve",
        lights=["light.ceiling_channel_15"],
        points=points,
        scale="input_number.daylight",
    )
    items = field(editor, "Set points").get_by_role("listitem")
    lines = field(editor, "Set points").locator("[slot=headline]")
    expect(lines).to_have_text(
        ["08:00:00 · 40%", "sunset · -30 min · 80%", "sunrise · 12:00:00 · 40%"]
    )
    editor.screenshot("day curve by the sun")
    dialog = editor.page.locator("dialog-form")
    for index in (2, 0):
        items.nth(index).get_by_role("button", name="Edit").click()
        if index:
            dialog.locator("ha-select").first.locator(".clear").click()
        else:
            dialog.locator("ha-select").first.click()
            editor.press("Sunrise", "menuitem")
            dialog.locator("ha-selector-time").get_by_role("button", name="clear").click()
        editor.screenshot(f"set point {index}")
        dialog.get_by_role("button", name="Save").click()
        expect(dialog.get_by_role("dialog")).to_have_count(0)
    expect(lines).to_have_text(["sunrise · 40%", "sunset · -30 min · 80%", "12:00:00 · 40%"])
    field(editor, "Scale (optional)").locator(".clear").click()
    assert not save(editor).get("scale")
    # The demo has no sun, which leaves one point, now with no scale.
    editor.waits_until(
        lambda: editor.attributes("light.ceiling_channel_15").get("brightness") == 102
    )
    editor.call("automation.turn_off", "automation.edited")
    editor.call("light.turn_on", "light.ceiling_channel_15", brightness=255)
    editor.call("light.turn_off", "light.ceiling_channel_15")
    editor.call("persistent_notification.dismiss", notification_id="automation.edited")


def pick(user, picker, name):
    picker.locator("ha-picker-field, ha-button").last.click()
    user.page.locator("ha-picker-combo-box input").fill(name)
    user.screenshot(f"picking {name}")
    user.page.locator("ha-picker-combo-box").get_by_text(name, exact=True).first.click()
    expect(user.page.locator("ha-picker-combo-box")).to_have_count(0)


def test_a_row_is_filled_in_and_shown(editor, edit):
    light, dialog = "light.ceiling_channel_15", editor.page.locator("dialog-form")
    toggle = "input_boolean.shelf_power"
    edit("show_a_state", light=light)
    for state, effect in (("unavailable", "Blink fast"), (editor.state(toggle).title(), None)):
        field(editor, "Rows").get_by_role("button", name="Add", exact=True).click()
        name = editor.attributes(toggle)["friendly_name"]
        pick(editor, dialog.locator("ha-selector-entity"), name)
        dialog.locator("ha-selector-text input").fill(state)
        if effect:
            dialog.locator("input[type=color]").fill("#ff0000")
            pick(editor, dialog.locator("ha-selector-select"), effect)
        else:
            dialog.get_by_role("spinbutton").fill("40")
        editor.screenshot(f"a row for {state}")
        dialog.get_by_role("button", name="Add", exact=True).click()
        expect(dialog.get_by_role("dialog")).to_have_count(0)
    editor.screenshot("show a state")
    alarm = {
        "state": "unavailable",
        "brightness": 100,
        "color": [255, 0, 0],
        "effect": "blink_fast",
    }
    assert save(editor)["rows"] == [
        {"entity": toggle, **alarm},
        {"entity": toggle, "state": state, "brightness": 40},
    ]
    editor.waits_until(lambda: editor.attributes(light).get("brightness") == 102)
    editor.call("automation.turn_off", "automation.edited")
    editor.call("light.turn_on", light, brightness=255)
    editor.call("light.turn_off", light)


def test_a_master_is_offered_and_dimmed(editor, edit):
    edit("dim_at_night", masters=[], night_level=30, day_level=30, night="times")
    pick(editor, field(editor, "Masters"), "Master")
    editor.screenshot("dim at night")
    (master,) = save(editor)["masters"]
    editor.waits_until(lambda: float(editor.state(master)) == 30)
    editor.call("number.set_value", master, value=100)
