import pytest
from playwright.sync_api import expect
from pytest import approx

from tests.browser.user import lit


def row(user, title):
    return user.page.locator("ha-config-entry-row").filter(has_text=title)


@pytest.fixture(autouse=True)
def _on_the_integrations_page(user):
    user.open_integration()


@pytest.mark.parametrize(
    ("chip", "light"),
    [
        ("LP3943", "channel_15"),
        ("LP3936", "rgb"),
        ("TLC5941", "channel_31"),
        ("TLC5923", "channel_31"),
    ],
)
def test_add_a_chip_see_its_options_and_delete_it(user, chip, light):
    user.offer_of("Porch")
    user.press("Add device")
    user.pick("Set up another instance")
    user.choose(f"{chip}: ")
    user.page.get_by_role("textbox", name="Name").fill("Attic")
    user.screenshot(f"{chip} chip")
    user.press("Next")
    user.choose("Simulated chip")
    user.screenshot(f"{chip} bus")
    user.press("Submit")
    if chip.startswith("TLC"):
        user.page.get_by_role("spinbutton", name="Chips in the chain").fill("2")
        user.screenshot(f"{chip} wiring")
        user.press("Submit")
    user.press("Skip and finish")
    user.waits_until(lambda: user.state(f"light.attic_{light}") == "off")

    user.open_integration()
    row(user, "Attic").get_by_role("button", name="Configure").click()
    user.choose("The whole chip")
    user.sees("Attic settings")
    user.screenshot(f"{chip} options")
    user.press("Close")

    row(user, "Attic").get_by_role("button", name="Menu").first.click()
    user.press("Delete", "menuitem")
    user.press("Delete")
    expect(row(user, "Attic")).to_have_count(0)
    user.waits_until(lambda: user.state(f"light.attic_{light}") is None)


def test_group_an_rgb_light(user):
    user.press("Group channels into a light")
    user.page.locator("dialog-pick-config-entry").get_by_role("button", name="Sign").click()
    user.page.get_by_role("textbox", name="Name").fill("Logo")
    user.screenshot("group type")
    user.press("Next")
    for colour, channel in (("Red", 10), ("Green", 11), ("Blue", 12)):
        user.page.locator("ha-selector-select").filter(has_text=colour).first.click()
        user.choose(f"Channel {channel}")
    user.screenshot("group channels")
    user.press("Submit")
    user.waits_until(lambda: user.state("light.logo") == "off")
    assert user.state("light.sign_channel_11") is None
    assert user.state("light.sign_channel_9") == "off"


def test_an_option_changes_what_the_leds_emit(user):
    user.call("light.turn_on", "light.panel_main_backlight", brightness=200)
    row(user, "Panel").get_by_role("button", name="Configure").click()
    user.choose("The whole chip")
    user.page.get_by_role("textbox", name="White LED current").fill("5.1")
    user.press("Submit")
    user.press("Finish")
    expected = 200 / 255 * (5.1 / 25.5) ** (1 / 2.2)
    user.waits_for("panel", lambda leds: leds[0] == [approx(expected, abs=0.01)])


def test_one_form_makes_a_strip_that_the_card_shows(user):
    user.press("Make a strip")
    user.page.locator("dialog-pick-config-entry").get_by_role("button", name="Shelf").click()
    user.page.get_by_role("textbox", name="Name").fill("Ledge")
    user.press("Next")
    user.page.get_by_role("textbox", name="Channels").fill("15-8")
    user.screenshot("strip")
    user.press("Submit")
    user.waits_until(lambda: user.state("light.ledge") == "off")
    user.open_dashboard()
    expect(user.light("Shelf", "Ledge").locator(".led")).to_have_count(8)
    user.light("Shelf", "Ledge").click()
    user.waits_for("shelf", lambda leds: all(set(frames) == {1} for frames in leds[8:]))


def start_part(user, button, chip, name):
    user.open_integration()
    user.press(button)
    user.page.locator("dialog-pick-config-entry").get_by_role("button", name=chip).click()
    user.page.get_by_role("textbox", name="Name").fill(name)


def pick_option(user, label, option):
    user.page.locator("ha-selector-select").get_by_role("button", name=label).click()
    user.press(option, "menuitem")


def test_forms_alone_make_stairs_with_two_sensors_and_a_day(user):
    user.add_chip("Annex", "tlc5941", chain=1)
    user.open_integration()
    row(user, "Annex").get_by_role("button", name="Configure").click()
    for item, name, gpio in (("Inputs", "Bottom", "24"), ("Add an input", "Top", "25")):
        user.choose(item)
        user.page.get_by_role("textbox", name="Name").fill(name)
        user.page.get_by_role("textbox", name="GPIO").fill(gpio)
        user.screenshot(f"input {name}")
        user.press("Submit")
        user.sees(f"{name} (Motion sensor, GPIO {gpio})")

    start_part(user, "Make a strip", "Annex", "Ramp")
    user.press("Next")
    user.page.get_by_role("textbox", name="Channels").fill("0-3")
    user.choose("Motion and buttons")
    pick_option(user, "Sensor at the first pixel", "Bottom")
    pick_option(user, "Sensor at the last pixel", "Top")
    user.screenshot("strip motion")
    user.press("Submit")
    user.waits_until(lambda: user.state("switch.ramp_motion") == "on")
    devices = user.command("config/device_registry/list")
    (annex,) = (device["id"] for device in devices if device["name"] == "Annex")
    user.command("ti_led/card/simulate_input", device_id=annex, input="top")
    user.waits_for("annex", lambda leds: lit(leds) == [0, 1, 2, 3])

    start_part(user, "Add an effect", "Annex", "Herbs")
    user.choose("A day that follows")
    user.press("Next")
    user.sees("10:00:00")
    user.press("Add")
    pick_option(user, "Or by the sun", "Sunset")
    user.page.get_by_role("spinbutton", name="Offset from the sun").fill("-60")
    user.page.get_by_role("spinbutton", name="Brightness").fill("50")
    user.press("Add")
    user.sees("Sunset · -60 min")
    user.screenshot("day")
    user.press("Submit")
    user.waits_until(lambda: "Herbs" in user.attributes("light.annex_channel_8")["effect_list"])
    user.remove_chips("Annex")
