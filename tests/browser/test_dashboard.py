import pytest
from playwright.sync_api import expect
from pytest import approx


def tile(user, section, name):
    grid = user.page.locator("hui-grid-section").filter(has_text=section)
    return grid.locator("hui-tile-card").filter(has_text=name)


@pytest.fixture(autouse=True)
def _on_the_dashboard(user):
    user.open_dashboard()


def test_it_opens_without_a_login_and_nothing_is_missing(user):
    expect(tile(user, "Panel", "Ambient light")).to_contain_text("40%")
    expect(user.page.locator("hui-picture-entity-card img")).to_have_count(5)
    expect(user.page.locator("hui-warning, hui-error-card")).to_have_count(0)
    expect(user.page.get_by_text("Unavailable")).to_have_count(0)


@pytest.mark.parametrize("device", ["Shelf", "Porch"])
def test_a_slider_dims_the_simulated_led(user, device):
    assert user.leds(device.lower())[3] == [0]
    tile(user, device, "Channel 3").get_by_role("slider").click()
    user.waits_for(device.lower(), lambda leds: leds[3] == [approx(0.5, abs=0.05)] * len(leds[3]))


def test_a_picked_effect_blinks(user):
    tile(user, "Sign", "Channel 1").click(position={"x": 100, "y": 25})
    user.choose("Effect")
    user.look("effects")
    user.choose("Blink fast")
    user.waits_for("sign", lambda leds: sorted(set(leds[1])) == [0, approx(0.55, abs=0.02)])


def test_the_doorbell_blinks_and_goes_back(user):
    tile(user, "Try it", "Doorbell").click()
    user.waits_for("ceiling", lambda leds: set(leds[0]) == {0, 1})
    user.waits_for("ceiling", lambda leds: leds[0] == [1])
