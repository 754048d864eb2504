"""From "Add integration" to stairs that follow two motion sensors, counting the clicks."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_card_use import use_again
from tests.browser.user import drawn, lit, record_lighting

# The channel of each step, from the bottom. Three of the chip's sixteen have no LED.
WIRING = [7, 2, 11, 0, 14, 5, 9, 3, 15, 1, 12, 6, 10]
SPARE = [4, 8, 13]
# Without those that number the steps, and those that add the inputs.
MOST_CLICKS = 25
# The guide's sensors, which are wired to the Pi.
GPIOS = {"Bottom": 24, "Top": 25}
# Sensors that only Home Assistant knows, which need an automation.
SENSORS = {"Hall motion": "binary_sensor.hall_motion", "Landing motion": "binary_sensor.landing"}


def sense(user, name, state):
    attributes = {"device_class": "motion", "friendly_name": name}
    user.api("POST", f"states/{SENSORS[name]}", {"state": state, "attributes": attributes})


def add_local_chip(user):
    # The bridge's chips are offered first.
    user.pick("Set up another instance")
    user.choose("TLC5941: ")
    user.type("Name", "Stairwell")
    user.screenshot("chip")
    user.press("Next")
    user.choose("Simulated chip")
    user.screenshot("bus")
    user.press("Submit")
    user.sees("Chips in the chain")
    user.screenshot("wiring")
    user.press("Submit")
    return "Stairwell"


def adopt_chip(user):
    user.sees("Set up another instance")
    user.screenshot("discovered")
    user.pick("Cellar (TLC5941")
    user.sees("Adopt this chip?")
    user.screenshot("adopt")
    user.press("Adopt")
    return "Cellar"


def add_inputs(user, chip):
    """Go from the card to the chip's options, and back."""
    user.page.evaluate(
        "to => (history.pushState(null, '', to), dispatchEvent(new Event('location-changed')))",
        "/config/integrations/integration/ti_led",
    )
    row = user.page.locator("ha-config-entry-row").filter(has_text=chip)
    row.get_by_role("button", name="Configure").click()
    for button, (name, gpio) in zip(("Inputs", "Add an input"), GPIOS.items(), strict=True):
        user.pick(button)
        user.type("Name", name)
        user.type("GPIO", str(gpio))
        user.screenshot(f"input {name}")
        user.press("Submit")
    user.pick("Done")
    user.press("Finish")
    expect(user.page.locator("dialog[open]")).to_have_count(0)
    user.page.go_back()
    expect(user.light(chip, "Top")).to_be_visible()


def answer_each_blink(user, chip):
    """Look at the stairs, and say which step blinks."""
    answered = set()
    while len(answered) < 16 and not answered >= set(WIRING):
        (channel,) = user.waits_until(
            lambda: lit(user.leds(chip.lower())),
            lambda channels: len(channels) == 1 and channels[0] not in answered,
        )
        if len(answered) == 6:
            user.screenshot("blink in turn")
        answered.add(channel)
        user.press(
            f"Pixel {WIRING.index(channel) + 1}" if channel in WIRING else "Not in the strip"
        )


def tap_in_order(user, chip):
    user.press("Tap in order")
    for step, channel in enumerate(WIRING, 1):
        user.light(chip, f"Channel {channel}").click()
        user.waits_for(chip.lower(), lambda leds, n=step: lit(leds) == sorted(WIRING[:n]))
        if step == 6:
            user.screenshot("tap in order")


def walk_both_ways(user, chip, first, last):
    stairs, is_wired = user.light(chip, "Stairs"), first in GPIOS
    if is_wired:
        expect(user.page.get_by_role("switch", name="Stairs by motion")).to_be_checked()
        assert user.state("automation.stairs_by_motion") is None
    else:
        user.waits_until(lambda: user.state("automation.stairs_by_motion") == "on")
    for sensor, steps in ((first, range(13)), (last, range(12, -1, -1))):
        user.waits_until(lambda: drawn(stairs) == [0] * 13)
        pictures = record_lighting(stairs)
        if is_wired:
            user.light(chip, sensor).click()
        else:
            sense(user, sensor, "on")
        user.waits_for(chip.lower(), lambda leds: lit(leds) == sorted(WIRING))
        user.waits_until(lambda: drawn(stairs) == [1] * 13)
        # A busy browser skips frames, but each that it drew is a run of steps from that end.
        assert all(picture == sorted(steps[: len(picture)]) for picture in pictures())
        assert min(map(len, filter(None, pictures()))) < 13
        if not is_wired:
            sense(user, sensor, "off")
        stairs.click()
        expect(stairs).to_have_accessible_name(re.compile("^Stairs, Off"))


@pytest.fixture
def newcomer(visit, screen, request):
    user = visit(screen, f"staircase {request.node.callspec.id} ")
    user.page.goto("/config/integrations/dashboard")
    user.sees("Add integration")
    user.offer_of("Cellar")
    user.screenshot("integrations")
    for name in SENSORS:
        sense(user, name, "off")
    yield user
    user.screenshot("end")
    for automation in user.api("GET", "states"):
        if automation["attributes"].get("friendly_name") == "Stairs by motion":
            user.api("DELETE", f"config/automation/config/{automation['attributes']['id']}")
    use_again(user, "Cellar", SPARE)
    user.remove_chips("Stairwell", "Cellar")


@pytest.mark.parametrize(
    ("screen", "add_chip", "order_steps", "sensors", "needed"),
    [
        pytest.param("phone", add_local_chip, answer_each_blink, GPIOS, 25, id="local phone"),
        pytest.param("desktop", add_local_chip, tap_in_order, SENSORS, 23, id="local desktop"),
        pytest.param("desktop", adopt_chip, answer_each_blink, GPIOS, 20, id="adopted desktop"),
    ],
)
def test_scrambled_stairs_follow_two_sensors(newcomer, add_chip, order_steps, sensors, needed):
    user, page = newcomer, newcomer.page
    clicks = user.count_clicks()
    user.press("Add integration")
    page.locator("dialog-add-integration input").click()
    page.keyboard.type("TI LED")
    user.screenshot("search")
    page.locator("ha-integration-list-item").filter(has_text="TI LED Drivers").click()
    chip = add_chip(user)
    user.sees("open its live card")
    user.screenshot("added")
    user.press("open its live card", "link")

    expect(user.card(chip).locator(".light")).to_have_count(16)
    user.screenshot("live card")
    is_wired, before = sensors is GPIOS, clicks()
    # The demo's bridge has them in its file.
    if is_wired and add_chip is add_local_chip:
        add_inputs(user, chip)
    for_inputs = clicks() - before
    first, last = sensors
    user.press("Set up")
    user.press("Make a strip")
    order_steps(user, chip)
    offer = page.get_by_role("checkbox", name="Mark the other unnamed channels unused")
    expect(offer).not_to_be_checked()
    user.sees("Removes these lights: 4, 8, 13")
    offer.check()
    user.type("The strip's name", "Stairs")
    user.screenshot("strip named")
    user.press("Make the strip")
    user.select("Sensor at the first step", first)
    user.waits_for(chip.lower(), lambda leds: not lit(leds))
    user.select("Sensor at the last step", last)
    user.screenshot("sensors")
    user.press("Save" if is_wired else "Make the automation")
    user.sees("Saved." if is_wired else "The automation is saved.")
    user.screenshot("saved")
    user.press("Done")
    assert clicks() - len(WIRING) - for_inputs == needed <= MOST_CLICKS
    expect(user.card(chip).locator(".light")).to_have_count(1)
    assert {user.state(f"light.{chip.lower()}_channel_{n}") for n in SPARE} == {None}

    walk_both_ways(user, chip, first, last)

    # The card draws pixels in the strip's order, whatever it is. Only the LEDs can show a mix-up.
    light = user.entity_named("light", "Stairs")
    user.call("ti_led.show", light, pixels=[18 * (step + 1) for step in range(13)], transition=0)
    user.waits_for(
        chip.lower(),
        lambda leds: sorted(lit(leds), key=leds.__getitem__) == WIRING,
    )
