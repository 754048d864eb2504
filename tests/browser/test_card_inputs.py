"""The demo's Tower, whose inputs are on its card, and its Aquarium, which runs a day."""

import re
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect
from pytest import approx

from tests.browser.user import User, middle

SPIRAL = "light.spiral"


def test_a_button_is_down_while_it_is_held(user):
    page = user.page
    page.goto("/led-drivers")
    button = user.light("Tower", "Wall button")
    glow = user.attributes(SPIRAL)["brightness"]

    def shows(status):
        expect(button).to_have_accessible_name(f"Wall button, {status}")

    def hold_by_mouse():
        page.mouse.move(*middle(button))
        page.mouse.down()
        page.mouse.move(0, 0)

    try:
        button.click()
        user.waits_until(lambda: user.state(SPIRAL) == "off")
        button.focus()
        for press, let_go in (
            (lambda: page.keyboard.down("Space"), lambda: page.keyboard.up("Space")),
            (hold_by_mouse, page.mouse.up),
            (hold_by_mouse, page.reload),
        ):
            press()
            user.waits_until(
                lambda: (
                    user.attributes("event.tower_wall_button")["event_type"] == "long_press_start"
                )
            )
            shows("Pressed")
            let_go()
            user.card("Tower")
            shows("Released")
    finally:
        user.call("light.turn_on", SPIRAL, brightness=glow)


def test_a_tap_on_a_real_chips_input_opens_it(user):
    def as_real(socket):
        server = socket.connect_to_server()
        server.on_message(
            lambda text: socket.send(text.replace('"simulated":true', '"simulated":false'))
        )

    user.page.route_web_socket("**/api/websocket", as_real)
    user.page.goto("/led-drivers")
    switch = user.card("Tower").get_by_role("switch", name="Spiral by motion")
    for state in ("off", "on"):
        switch.click()
        expect(switch).to_be_checked(checked=state == "on")
        assert user.state("switch.spiral_motion") == state
    user.light("Tower", "Bottom").click()
    expect(user.page.locator("ha-more-info-dialog")).to_contain_text("Bottom")
    assert user.state("binary_sensor.tower_bottom") == "off"


@pytest.fixture
def with_a_wrong_clock(browser, demo):
    """A fake clock stays with its context, so this must not be one that other tests use."""
    with browser.new_context(base_url=demo.url, locale="en-US", service_workers="block") as context:
        context.clock.install(time=datetime.now(UTC) - timedelta(hours=5))
        yield User(context.new_page(), screenshots=None)


def test_a_days_marker_goes_by_the_servers_clock_and_moves(with_a_wrong_clock):
    def marker():
        return card.locator(".marker").evaluate("marker => parseFloat(marker.style.left) / 100")

    user = with_a_wrong_clock
    user.page.goto("/led-drivers")
    card = user.card("Aquarium")
    curve = re.compile(r"^Today's brightness in Reef day: 4% at 12:00\sAM; .*100% at 10:00\sAM")
    expect(card.get_by_role("img", name=curve)).to_be_visible()
    start = marker()
    # The shorter way round, since midnight may have come between the two.
    miss = (start - datetime.now(UTC).timestamp() / 86_400 + 0.5) % 1 - 0.5
    assert miss == approx(0, abs=0.002)
    user.page.clock.fast_forward("10:00")
    user.waits_until(marker, lambda now: now == approx(min(1, start + 10 / 1440), abs=0.002))
