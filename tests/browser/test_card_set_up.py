import pytest
from playwright.sync_api import expect
from pytest import approx

from tests.browser.user import drawn, lit

HOSTILE = "<img src=x onerror='window.attacked=1'>"


def blinks_alone(channel):
    return lambda leds: lit(leds) == [channel] and min(leds[channel]) == 0


def as_usual(leds):
    return leds[0] == [1] and leds[14] == [0]


@pytest.fixture
def usual_names(user):
    """Take back the names that a test gives."""
    yield
    for entity in user.command("config/entity_registry/list"):
        if entity["name"] in ("Cellar steps", HOSTILE, "Gate"):
            user.command("config/entity_registry/update", entity_id=entity["entity_id"], name=None)
    for device in user.command("config/device_registry/list"):
        if device["name_by_user"] == "Cornice":
            user.command("config/device_registry/update", device_id=device["id"], name_by_user=None)


@pytest.fixture
def card(user):
    user.open_dashboard()
    found = user.card("Ceiling")
    found.get_by_role("button", name="Set up").click()
    return found


@pytest.mark.usefixtures("usual_names")
def test_an_led_blinks_and_is_named_and_a_name_stays_text(user, card):
    user.light("Ceiling", "Channel 13").click()
    user.waits_for("ceiling", blinks_alone(13))
    assert user.state("light.ceiling_channel_13") == "off"
    user.screenshot("naming")
    # With the focus on the tile, the `e` would open Home Assistant's search.
    user.page.keyboard.type("Cellar steps\n")
    user.waits_for("ceiling", blinks_alone(14))
    user.page.keyboard.type(f"{HOSTILE}\n")
    expect(user.light("Ceiling", HOSTILE)).to_contain_text(HOSTILE)
    expect(card.locator("img")).to_have_count(0)
    assert user.page.evaluate("window.attacked") is None

    user.light("Ceiling", HOSTILE).click()
    card.get_by_role("textbox", name="Name").clear()
    user.press("Save")
    expect(user.light("Ceiling", "Channel 14")).to_be_visible()
    user.light("Ceiling", "Cove").locator(".led").nth(2).click()
    user.waits_for("ceiling", blinks_alone(10))
    user.sees("The name is that of its whole light.")
    user.type("Name", "Cornice")
    user.press("Save")
    user.press("Done")
    user.waits_for("ceiling", as_usual)

    user.open_dashboard()
    expect(user.light("Ceiling", "Cornice")).to_be_visible()
    user.light("Ceiling", "Cellar steps").click()
    user.waits_for("ceiling", lambda leds: leds[13] == [1])
    user.call("light.turn_off", "light.ceiling_channel_13")


def test_all_are_lit_alike_and_one_is_trimmed(user, card):
    user.press("Trim")
    user.waits_for("ceiling", lambda leds: leds == [[1]] * 16)
    user.light("Ceiling", "Channel 15").click()
    card.get_by_role("slider", name="Trim of channel 15").fill("21")
    trimmed = [approx((21 / 63) ** (1 / 2.2), abs=0.01)]
    user.waits_for("ceiling", lambda leds: leds == [*[[1]] * 15, trimmed])
    user.screenshot("trimming")
    user.page.keyboard.press("Escape")
    user.waits_for("ceiling", as_usual)
    user.light("Ceiling", "Channel 15").click()
    user.waits_for("ceiling", lambda leds: leds[15] == trimmed)
    user.call("light.turn_off", "light.ceiling_channel_15")
    device = user.command("config/entity_registry/get", entity_id="light.ceiling_channel_15")
    user.command("ti_led/card/trim", device_id=device["device_id"], channel=15, value=63)


def test_one_pixel_of_a_strip_blinks_and_identify_lights_each_in_turn(user):
    user.open_dashboard()
    user.card("Hall").get_by_role("button", name="Set up").click()
    arch = user.light("Hall", "Arch")
    arch.locator(".led").nth(3).click()
    user.waits_for("hall", lambda leds: lit(leds) == [9, 10, 11])
    user.sees("Pixel 4 of Arch blinks (channels: 9, 10, 11).")
    name = user.card("Hall").get_by_role("textbox", name="Name")
    expect(name).to_be_hidden()
    user.screenshot("a pixel")
    user.press("Rename the strip")
    expect(name).to_have_value("Arch")
    user.press("Light each LED in turn")
    user.waits_until(
        lambda: [n for n, level in enumerate(drawn(arch)) if level],
        lambda channels: len(channels) == 1 and channels[0] > 3,
    )


def test_closing_the_tab_puts_the_lights_back(user, visit):
    other = visit()
    other.open_dashboard()
    other.card("Ceiling").get_by_role("button", name="Set up").click()
    other.press("Next LED")
    user.open_integration()
    user.waits_for("ceiling", blinks_alone(0))
    other.page.close()
    user.waits_for("ceiling", as_usual)


@pytest.mark.usefixtures("usual_names")
def test_a_bridges_led_flashes_and_is_named(user):
    user.open_dashboard()
    card = user.card("Porch")
    card.get_by_role("button", name="Set up").click()
    user.light("Porch", "Channel 4").click()
    user.waits_for("porch", lambda leds: set(leds[4]) == {0, 1})
    card.get_by_role("textbox", name="Name").fill("Gate")
    user.press("Save")
    expect(user.light("Porch", "Gate")).to_have_attribute("aria-pressed", "false")
    user.press("Done")


def test_a_bridges_strip_says_that_all_of_it_flashes_and_has_no_other_task(user):
    user.open_dashboard()
    user.call("number.set_value", "number.porch_path_level", value=100)
    card = user.card("Porch")
    card.get_by_role("button", name="Set up").click()
    user.light("Porch", "Path").locator(".led").nth(3).click()
    user.sees("All of Path flashes.")
    user.waits_for("porch", lambda leds: all(set(frames) == {0, 1} for frames in leds[16:]))
    expect(card.locator(".tabs button:visible")).to_have_count(0)
    user.screenshot("a bridge's pixel")
    user.press("Done")
    user.waits_for("porch", lambda leds: leds[16:] == [[1]] * 16)


def test_a_bridges_flash_ends_with_the_next_choice_and_the_states_stay(user):
    def flashing():
        return {channel for channel, frames in enumerate(user.leds("porch")) if len(frames) > 1}

    on, off = ({"entity_id": f"light.porch_channel_{channel}"} for channel in (5, 6))
    user.open_dashboard()
    user.call("light.turn_on", **on, brightness=255, transition=0)
    user.call("light.turn_off", **off, transition=0)
    user.card("Porch").get_by_role("button", name="Set up").click()
    before, actions = flashing(), user.record_actions()
    # Left alone, a flash ends after 10 s, and the card then sends nothing to end it.
    user.page.evaluate("() => { const held = performance.now(); performance.now = () => held; }")
    for channel in (5, 6):
        user.light("Porch", f"Channel {channel}").click()
        user.waits_until(flashing, lambda channels, wanted={*before, channel}: channels == wanted)
    user.press("Done")
    flash = {"flash": "long"}
    sent = [["turn_on", on | flash], ["turn_on", on], ["turn_on", off | flash], ["turn_off", off]]
    user.waits_until(actions, lambda seen: [call for call in seen if "porch" in str(call)] == sent)
    user.waits_for("porch", lambda leds: leds[5:7] == [[1], [0]])
    assert [user.state(**target) for target in (on, off)] == ["on", "off"]


def test_identify_on_a_bridge_lights_one_led_at_a_time(user):
    user.open_dashboard()
    user.call("number.set_value", "number.porch_path_level", value=100)
    user.card("Porch").get_by_role("button", name="Set up").click()
    user.light("Porch", "Channel 7").click()
    user.waits_for("porch", lambda leds: set(leds[7]) == {0, 1})
    user.press("Light each LED in turn")
    user.waits_for("porch", lambda leds: len(lit(leds)) == 1 and lit(leds)[0] > 7)
    user.call("light.turn_on", "light.porch_path")
    user.waits_for("porch", lambda leds: all(map(any, leds[16:])))
