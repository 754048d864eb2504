"""The card in everyday use, checked by what the simulated LEDs emit."""

import json

import pytest
from playwright.sync_api import expect
from pytest import approx

from tests.browser.user import drawn, middle


def test_it_appears_on_twenty_loads_in_a_row(on_a_phone):
    for _ in range(20):
        on_a_phone.open_dashboard()
        expect(on_a_phone.page.locator("hui-error-card")).to_have_count(0)


@pytest.mark.parametrize("device", ["Sign", "Porch"])
def test_a_tap_toggles_and_a_drag_dims(user, device):
    user.open_dashboard()
    light, mouse = user.light(device, "Channel 12"), user.page.mouse

    def shows(level):
        user.waits_for(device.lower(), lambda leds: leds[12] == [approx(level, abs=0.02)])
        user.waits_until(lambda: drawn(light) == [approx(level, abs=0.02)])

    shows(0)
    light.click()
    shows(1)
    expect(light).to_have_accessible_name("Channel 12, 100%")
    x, y = middle(light)
    mouse.move(x, y)
    mouse.down()
    # 160 pixels are the whole range, and the LED follows before the button is let go.
    mouse.move(x, y + 40, steps=2)
    shows(0.75)
    mouse.move(x - 40, y + 40, steps=2)
    mouse.up()
    shows(0.5)
    light.click()
    shows(0)


def test_a_hold_opens_the_dialog_and_an_effect_is_seen_live(user):
    user.open_dashboard()
    light = user.light("Sign", "Channel 1")
    light.hover()
    user.page.mouse.down()
    dialog = user.page.locator("ha-more-info-dialog")
    expect(dialog).to_contain_text("Channel 1")
    user.page.mouse.up()
    assert user.state("light.sign_channel_1") == "on"
    dialog.get_by_text("Effect").locator("visible=true").last.click()
    user.screenshot("effects")
    user.choose("Blink fast")
    user.waits_for("sign", lambda leds: sorted(set(leds[1])) == [0, approx(0.55, abs=0.02)])
    behind_the_dialog = user.page.locator(".light[aria-label='Channel 1, Blink fast']")
    for level in (0, 0.55, 0):
        user.waits_until(lambda level=level: drawn(behind_the_dialog) == [approx(level, abs=0.02)])


def test_the_keyboard_does_it_all(user):
    user.open_dashboard()
    press = user.page.keyboard.press
    expect(user.light("Sign", "Channel 0")).to_be_visible()
    user.card("Sign").get_by_role("button", name="Set up").focus()
    for key in ("Tab", "ArrowDown", "ArrowRight", "ArrowRight", "Enter"):
        press(key)
    user.waits_for("sign", lambda leds: leds[6] == [1])
    press("-")
    user.waits_for("sign", lambda leds: leds[6] == [approx(0.9, abs=0.02)])
    press("Space")
    user.waits_for("sign", lambda leds: leds[6] == [0])
    press("PageUp")
    user.waits_for("sign", lambda leds: leds[6] == [approx(0.1, abs=0.02)])
    press("Shift+Tab")
    press("Tab")
    expect(user.light("Sign", "Channel 6")).to_be_focused()
    press("Shift+Enter")
    expect(user.page.locator("ha-more-info-dialog")).to_contain_text("Channel 6")


def test_a_finger_taps_drags_and_still_scrolls(on_a_phone):
    user = on_a_phone
    user.open_dashboard()
    screen = user.page.context.new_cdp_session(user.page)

    def swipe(right, down):
        x, y = middle(user.light("Ceiling", "Alcove"))
        points = [[{"x": x + right * share, "y": y + down * share}] for share in (0, 0.25, 0.5, 1)]
        kinds = ("touchStart", "touchMove", "touchMove", "touchMove", "touchEnd")
        for kind, touches in zip(kinds, [*points, []], strict=True):
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})

    user.light("Ceiling", "Alcove").tap()
    user.waits_for("ceiling", lambda leds: leds[7] == [1])
    expect(user.light("Ceiling", "Alcove")).to_contain_text("100%")
    swipe(-80, 0)
    user.waits_for("ceiling", lambda leds: leds[7] == [approx(0.5, abs=0.02)])
    swipe(0, -120)
    user.waits_until(lambda: user.page.evaluate("scrollY"))
    assert user.leds("ceiling")[7] == [approx(0.5, abs=0.02)]
    assert user.page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_bridges_strip_shows_its_level_from_either_end(user):
    user.open_dashboard()
    path = user.light("Porch", "Path")
    user.call("number.set_value", "number.porch_path_level", value=25)
    quarter = [1] * 4 + [0] * 12
    user.waits_until(lambda: drawn(path) == quarter)
    user.call("switch.turn_on", "switch.porch_path_reverse")
    user.waits_until(lambda: drawn(path) == quarter[::-1])
    user.waits_for("porch", lambda leds: leds[16:] == [[level] for level in quarter[::-1]])


def test_only_the_cards_in_view_are_watched(on_a_phone):
    user, watching = on_a_phone, {}

    def note(text):
        message = json.loads(text)
        if message["type"] == "ti_led/card/watch":
            watching[message["id"]] = message["device_id"]
        elif message["type"] == "unsubscribe_events":
            watching.pop(message["subscription"], None)

    user.page.on("websocket", lambda socket: socket.on("framesent", note))
    user.open_dashboard()
    names = {device["id"]: device["name"] for device in user.command("config/device_registry/list")}

    def watched():
        return {names[device_id] for device_id in watching.values()} & {"Hall", "Porch"}

    user.waits_until(watched, lambda titles: titles == {"Hall"})
    expect(user.light("Porch", "Lantern")).to_be_visible()
    # Scrolled to each time, since the cards above it grow as they fill and can push it out of view.
    user.waits_until(lambda: user.card("Porch") and watched(), lambda titles: titles == {"Porch"})


def test_it_is_added_from_the_picker_and_given_another_device(user):
    user.open_dashboard()
    user.command("lovelace/dashboards/create", url_path="my-own", title="Mine")
    user.command("lovelace/config/save", url_path="my-own", config={"views": [{"cards": []}]})
    user.page.goto("/my-own/0?edit=1")
    user.press("Add card")
    user.press("By card", "tab")
    picker = user.page.locator("hui-card-picker")
    picker.get_by_role("textbox").or_(picker.get_by_role("searchbox")).fill("TI LED")
    expect(picker.locator("ti-led-card .light").first).to_be_visible()
    user.screenshot("picker")
    user.page.mouse.click(*middle(picker.locator("ti-led-card")))
    user.page.locator("ha-device-picker").click()
    user.choose("Porch")
    expect(user.light("Porch", "Lantern")).to_be_visible()
    user.screenshot("editor")
    user.press("Save")
    expect(user.page.locator("hui-view ti-led-card")).to_contain_text("Lantern")


def test_it_says_that_the_connection_is_lost_and_recovers_from_a_restart(user):
    user.open_dashboard()
    door = user.light("Ceiling", "Door")
    user.page.evaluate(
        "void document.querySelector('home-assistant').hass.callService('homeassistant', 'restart')"
    )
    expect(user.card("Ceiling")).to_contain_text("The connection is lost")
    user.screenshot("connection lost")
    expect(user.card("Ceiling").locator(".notice")).to_be_hidden(timeout=100_000)
    expect(door).to_have_accessible_name("Door, 100%")
    for level in (0, 1):
        door.click()
        user.waits_until(lambda level=level: drawn(door) == [level])
    expect(user.light("Porch", "Lantern").locator(".led")).to_have_count(3)
    user.waits_until(lambda: user.command("get_config")["state"] == "RUNNING")


@pytest.mark.parametrize("mode", ["hs", "xy", "rgb"])
def test_a_light_with_white_has_its_colour_in_any_colour_mode(user, mode):
    user.open_dashboard()
    cove, usual = user.light("Ceiling", "Cove"), user.api("GET", "states/light.cove")
    attributes = {"brightness": 255, "color_mode": mode, "rgb_color": [255, 0, 0]}
    try:
        user.api("POST", "states/light.cove", {"state": "on", "attributes": attributes})
        expect(cove).to_have_css("--tint", "rgb(255 56 48 / 1.00)")
    finally:
        user.api("POST", "states/light.cove", usual)
