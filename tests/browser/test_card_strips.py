"""Strips on the card, each test with a new chip on the page that the chip's device links to."""

import pytest
from playwright.sync_api import expect
from pytest import approx

from tests.browser.user import lit


@pytest.fixture
def user(on_a_phone, request):
    on_a_phone.add_chip("Loft", "tlc5941", chain=2)
    yield on_a_phone
    on_a_phone.screenshot(f"end of {request.node.name}")
    on_a_phone.remove_chips("Loft")


def test_the_controls_and_the_chosen_led_stay_in_view_on_a_phone(user):
    user.press("Set up")
    footer = user.card("Loft").locator("footer")
    user.page.evaluate("scrollTo(0, 0)")
    expect(user.page.get_by_role("button", name="Channel 31,")).not_to_be_in_viewport(ratio=1)
    expect(footer).to_be_in_viewport(ratio=0.99)
    user.screenshot("32 channels")
    user.press("Previous LED")
    user.waits_for("loft", lambda leds: lit(leds) == [31])
    last = user.page.get_by_role("button", name="Channel 31,")
    user.waits_until(
        lambda: (last.bounding_box(), footer.bounding_box()),
        lambda boxes: 0 < boxes[0]["y"] + boxes[0]["height"] <= boxes[1]["y"],
    )
    expect(footer).to_be_in_viewport(ratio=0.99)


def test_a_colour_strip_is_made_with_a_slip_undone_and_a_jump(user):
    def answer(channel, button):
        user.waits_for("loft", lambda leds: lit(leds) == [channel] and min(leds[channel]) == 0)
        user.press(button)

    user.press("Set up")
    user.press("Make a strip")
    user.select("Type", "RGB")
    answer(0, "Pixel 2, Green")
    answer(1, "Pixel 1, Red")
    answer(2, "Undo")
    answer(1, "Pixel 2, Red")
    expect(user.page.get_by_role("button", name="Make the strip")).to_be_disabled()
    answer(2, "Pixel 2, Blue")
    user.light("Loft", "Channel 20").click()
    user.screenshot("colour strip")
    for channel, color in ((20, "Blue"), (21, "Green"), (22, "Red")):
        answer(channel, f"Pixel 1, {color}")
    user.type("The strip's name", "Beam\n")
    expect(user.light("Loft", "Beam").locator(".led")).to_have_count(2)
    user.press("Done")
    # Nobody has ticked the offer to mark the others unused.
    expect(user.card("Loft").locator(".light:not(.unused)")).to_have_count(27)
    for pixels, channel in ((["red", 0], 22), (["blue", 0], 20), ([0, "#00ff00"], 0)):
        user.call("ti_led.show", "light.beam", pixels=pixels, transition=0)
        user.waits_for("loft", lambda leds, channel=channel: lit(leds) == [channel])


def test_a_strip_shows_its_speed_and_opens_it(user):
    strip = user.make_strip("Loft", "Beam", "mono", [0, 1, 2])
    expect(strip).to_contain_text("Speed 100%")
    user.call("number.set_value", "number.beam_speed", value=250)
    strip.get_by_text("Speed 250%").click()
    expect(user.page.locator("ha-more-info-dialog")).to_contain_text("Speed")
    assert user.state("light.beam") == "off"


def test_a_picture_is_painted_and_comes_back_by_its_name(user):
    def shows(levels):
        user.waits_for(
            "loft", lambda leds: leds[:9] == [[approx(level, abs=0.02)] for level in levels]
        )

    pixels = user.make_strip("Loft", "Beam", "rgb", list(range(9))).locator(".led")
    user.press("Set up")
    user.press("Paint")
    user.type("The effect's name", "Flag\n")
    user.sees("The strip shows no picture.")
    pixels.nth(0).click()
    pixels.nth(1).click()
    shows([1, 0, 0, 1, 0, 0, 0, 0, 0])
    expect(user.card("Loft").get_by_role("alert")).to_be_empty()
    user.press("Blue")
    pixels.nth(2).click()
    user.press("Dark")
    pixels.nth(1).click()
    flag = [1, 0, 0, 0, 0, 0, 0, 0, 1]
    shows(flag)
    user.screenshot("painting")
    user.press("Save as an effect")
    user.sees("“Flag” is now in the list of effects.")
    user.waits_until(lambda: "Flag" in user.attributes("light.beam").get("effect_list", ()))
    expect(user.card("Loft").locator(".notice")).to_be_hidden()
    user.press("Clear")
    shows([0] * 9)
    user.call("light.turn_on", "light.beam", effect="Flag")
    shows(flag)
    expect(user.light("Loft", "Beam")).to_contain_text("Flag")
