"""The Name tab's Use, and the master on the card's header."""

import pytest
from playwright.sync_api import expect
from pytest import approx

from tests.browser.user import drawn, lit


def use_again(user, chip, channels):
    """A bridge would keep its unused channels for the next test."""
    for device in user.command("config/device_registry/list"):
        if device["name"] == chip and device["identifiers"][0][0] == "ti_led":
            lights = [f"ch{channel}" for channel in channels]
            user.command("ti_led/card/set_use", device_id=device["id"], lights=lights, use="light")


@pytest.fixture
def card(owner):
    yield owner.card(owner.chip)
    use_again(owner, owner.chip, {*range(16)} - {5, 6})


def test_a_run_of_channels_is_marked_and_one_is_used_again_by_its_name(owner, card):
    user, chip, keys = owner, owner.chip, owner.page.keyboard
    device, unused = chip.lower(), card.locator(".unused")
    user.make_strip(chip, "Beam", "mono", [5, 6])
    user.press("Set up")
    user.light(chip, "Channel 3").click()
    user.press("Up to…")
    user.light(chip, "Channel 12").click()
    run = [3, 4, *range(7, 13)]
    user.sees("Channels 3\N{EN DASH}4, 7\N{EN DASH}12 are lit.")
    user.waits_for(device, lambda leds: lit(leds) == run)
    user.screenshot("a run")
    user.press("Unused")
    expect(unused).to_have_text([f"Channel {channel}Unused" for channel in run])
    assert user.state(f"light.{device}_channel_3") is None

    # By keyboard: past Save and Next LED, and the three uses, to Up to….
    user.light(chip, "Channel 0").press("Enter")
    for key in (*["Tab"] * 6, "Enter", "ArrowRight", "ArrowRight", "Enter", "Tab", "Enter"):
        keys.press(key)
    expect(card.locator(".light").filter(has_text="Indicator")).to_have_count(3)
    expect(card.get_by_role("button", name="Indicator", exact=True, pressed=True)).to_be_focused()

    user.light(chip, "Channel 8").click()
    user.waits_for(device, lambda leds: lit(leds) == [8] and min(leds[8]) == 0)
    user.sees("Give it a name to use it again.")
    user.screenshot("unused")
    keys.type("Gate\n")
    expect(user.light(chip, "Gate")).to_have_accessible_name("Gate, Channel 8")
    user.light(chip, "Gate").click()
    card.get_by_role("textbox", name="Name").clear()
    user.press("Save")
    user.press("Trim")
    user.waits_for(device, lambda leds: lit(leds) == [0, 1, 2, 5, 6, 8, 13, 14, 15])

    user.press("Name")
    user.light(chip, "Beam").click()
    user.press("Unused")
    expect(user.light(chip, "Beam")).to_have_accessible_name("Beam, Unused")
    expect(card.locator(".top .tabs button:visible")).to_have_text(["Name", "Trim", "Make a strip"])
    user.screenshot("unused strip")
    user.press("Done")
    expect(card.locator(".light")).to_have_count(7)
    expect(card.locator("header")).to_contain_text("of 7 on")
    for state, channels in (("true", [1]), ("false", [])):
        user.light(chip, "Channel 1").click()
        expect(user.light(chip, "Channel 1")).to_have_attribute("aria-pressed", state)
        user.waits_for(device, lambda leds, channels=channels: lit(leds) == channels)


@pytest.mark.parametrize(("chip", "name"), [("Ceiling", "Mirror"), ("Porch", "Channel 6")])
def test_the_master_dims_a_chip_and_follows_its_entity(user, chip, name):
    device = chip.lower()
    master, light = f"number.{device}_master", f"light.{device}_channel_6"
    user.page.goto("/led-drivers")
    header = user.card(chip).locator("header")
    slider, tile = header.get_by_role("slider", name="Master"), user.light(chip, name)
    expect(slider).to_have_value("100")
    before = user.state(light)
    try:
        user.call("light.turn_on", light, brightness=255, transition=0)
        slider.fill("11")
        slider.press("ArrowLeft")
        tenth = [approx(0.1 ** (1 / 2.2), abs=0.02)]
        user.waits_for(device, lambda leds: leds[6] == tenth)
        user.waits_until(lambda: drawn(tile) == tenth)
        expect(slider).to_have_attribute("aria-valuetext", "10%")
        expect(tile).to_have_accessible_name(f"{name}, 100%")
        user.screenshot(f"master of {chip}")
        user.api("POST", f"states/{master}", {"state": "unavailable"})
        expect(slider).to_be_disabled()
    finally:
        user.call("number.set_value", master, value=100)
        user.call(f"light.turn_{before}", light, transition=0)
    expect(slider).to_have_value("100")
    expect(slider).to_be_enabled()
    expect(header).to_contain_text("100%")
