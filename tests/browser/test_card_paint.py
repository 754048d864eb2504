"""Painting, and the scenes that are made of its pictures."""

import pytest
from playwright.sync_api import expect

from tests.browser.user import drawn

BEAM = "light.beam"


@pytest.fixture
def pixels(owner):
    strip = owner.make_strip(owner.chip, "Beam", "mono", [0, 1, 2, 3])
    owner.press("Set up")
    owner.press("Paint")
    return strip.locator(".led")


def has_effect(user, name):
    user.waits_until(lambda: user.attributes(BEAM).get("effect"), lambda effect: effect == name)


def pictures(user):
    return [name for name in user.attributes(BEAM)["effect_list"] if name[0].isupper()]


def make_scene(user):
    user.call("scene.create", scene_id="painted", snapshot_entities=[BEAM])


def test_a_scene_brings_back_the_saved_picture_and_not_a_later_one(owner, pixels):
    pixels.nth(0).click()
    owner.type("The effect's name", "Dot\n")
    owner.sees("“Dot” is now in the list of effects.")
    make_scene(owner)
    pixels.nth(2).click()
    owner.waits_for_levels([1, 0, 1, 0])
    owner.screenshot("painting")
    owner.call("scene.turn_on", "scene.painted")
    owner.waits_for_levels([1, 0, 0, 0])


@pytest.mark.parametrize("leave", ["Done", "Name", "hide", "navigate"])
def test_a_picture_that_is_left_gets_a_name(owner, pixels, leave):
    pixels.nth(1).click()
    owner.waits_for_levels([0, 1, 0, 0])
    if leave == "hide":
        owner.set_tab_hidden(True)
    elif leave == "navigate":
        owner.open_integration()
    else:
        owner.press(leave)
    has_effect(owner, "Picture 1")
    make_scene(owner)
    owner.call("ti_led.show", BEAM, pixels=[255, 0, 0, 255])
    if leave == "Name":
        owner.press("Done")
    owner.waits_for_levels([1, 0, 0, 1])
    owner.call("scene.turn_on", "scene.painted")
    owner.waits_for_levels([0, 1, 0, 0])


def test_each_picture_keeps_its_name_and_a_typed_one_counts(owner, pixels):
    for number in (1, 2):
        pixels.nth(number).click()
        owner.set_tab_hidden(True)
        has_effect(owner, f"Picture {number}")
        owner.set_tab_hidden(False)
    owner.type("The effect's name", "Pair\n")
    has_effect(owner, "Pair")
    pixels.nth(3).click()
    owner.type("The effect's name", "Three")
    owner.press("Done")
    has_effect(owner, "Three")
    assert sorted(pictures(owner)) == ["Pair", "Picture 1", "Picture 2", "Three"]
    shown = {"Picture 1": [0, 1, 0, 0], "Pair": [0, 1, 1, 0], "Three": [0, 1, 1, 1]}
    for name, levels in (shown | {"Picture 2": shown["Pair"]}).items():
        owner.call("light.turn_on", BEAM, effect=name)
        owner.waits_for_levels(levels)


def test_a_cleared_strip_is_left_off_and_nothing_is_stored(owner, pixels):
    pixels.nth(1).click()
    owner.waits_for_levels([0, 1, 0, 0])
    owner.press("Clear")
    owner.sees("Clear the picture?")
    owner.press("Clear")
    owner.press("Done")
    owner.waits_until(lambda: owner.state(BEAM) == "off")
    owner.call("light.turn_on", BEAM)
    owner.waits_for_levels([1] * 4)
    assert pictures(owner) == []


def test_the_tapped_pixel_of_a_reversed_strip_is_painted(owner, pixels):
    owner.call("switch.turn_on", "switch.beam_reverse")
    pixels.nth(0).click()
    owner.waits_for_levels([1, 0, 0, 0])
    owner.waits_until(lambda: drawn(owner.light(owner.chip, "Beam")) == [1, 0, 0, 0])
    owner.press("Done")
    has_effect(owner, "Picture 1")
    owner.waits_for_levels([1, 0, 0, 0])

    # The other tabs count from the strip's start too.
    owner.press("Set up")
    pixels.nth(0).click()
    owner.sees("Pixel 4 of Beam blinks (channels: 0).")
    owner.press("Stairs")
    expect(pixels.nth(3)).to_contain_class("chosen")
    owner.call("switch.turn_off", "switch.beam_reverse")


def test_previous_next_and_a_tap_beside_the_pixels_only_move(owner, pixels):
    strip = owner.light(owner.chip, "Beam")
    strip.get_by_text("Beam").click()
    for button in ("Next LED", "Next LED", "Next LED", "Previous LED"):
        owner.press(button)
    strip.press("Enter")
    expect(pixels.nth(2)).to_contain_class("chosen")
    owner.press("Paint this pixel")
    owner.waits_for_levels([0, 0, 1, 0])
