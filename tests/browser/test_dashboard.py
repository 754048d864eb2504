"""What the demo offers a visitor."""

from contextlib import suppress

import psutil
import pytest
from playwright.sync_api import Error, expect
from pytest import approx

from tests.browser.user import drawn, lit, record_levels, record_lighting

REEF = "light.reef"


@pytest.fixture(autouse=True)
def _on_the_dashboard(user):
    user.open_dashboard()


def test_it_opens_without_a_login_and_nothing_is_missing(user):
    chips = "Hall Ceiling Shelf Status Street Tower Aquarium Panel Sign Porch"
    for title in chips.split():
        expect(user.card(title).locator(".light").first).to_be_visible()
    expect(user.page.locator("hui-picture-entity-card img")).to_have_count(1)
    expect(user.page.locator("hui-warning, hui-error-card, .notice:visible")).to_have_count(0)
    expect(user.page.get_by_text("Unavailable")).to_have_count(0)
    assert user.command("repairs/list_issues")["issues"] == []


def test_its_servers_listen_on_loopback_only(demo, user):
    # Home Assistant makes its resolver for its first download, whatever comes of that.
    with suppress(Error):
        user.command("blueprint/import", url=f"{demo.url}/manifest.json")
    servers = psutil.Process(demo.pid).children(recursive=True)
    sockets = [socket for server in servers for socket in server.net_connections()]
    assert {socket.laddr.ip for socket in sockets if not socket.raddr} == {"127.0.0.1"}


def test_the_doorbell_blinks_and_goes_back(user):
    user.tile("Doorbell").click()
    user.waits_for("ceiling", lambda leds: set(leds[0]) == {0, 1})
    user.waits_for("ceiling", lambda leds: leds[0] == [1])


def test_the_named_effects_are_offered_and_run(user):
    for light, names in (
        ("light.arch", {"Christmas", "Aurora", "Night steps"}),
        ("light.reading_lamp", {"Slow breath", "Alarm"}),
        ("light.porch_path", {"Harbour light", "Runway"}),
    ):
        assert names <= set(user.attributes(light)["effect_list"])
    arch = user.light("Hall", "Arch")
    user.call("light.turn_on", "light.arch", effect="Night steps")
    expect(arch).to_contain_text("Night steps")
    user.waits_until(lambda: [n for n, level in enumerate(drawn(arch)) if level] == [0, 11])
    user.call("light.turn_on", "light.arch", effect="rainbow")


def test_a_scene_can_be_saved(user):
    scene = {"name": "Evening", "entities": {"light.shelf_channel_2": "on"}}
    user.api("POST", "config/scene/config/evening", scene)
    user.waits_until(lambda: user.state("scene.evening"))
    user.api("DELETE", "config/scene/config/evening")


def test_a_power_cut_is_shown_and_the_chip_heals(user):
    records = user.light("Shelf", "Records")
    user.tile("Chip's power").click()
    expect(user.card("Shelf")).to_contain_text("No chip answers")
    user.waits_until(lambda: drawn(records) == [0])
    user.screenshot("power cut")
    user.tile("Chip's power").click()
    user.waits_for("shelf", lambda leds: leds[2] == [1])
    user.waits_until(lambda: drawn(records) == [1])
    expect(user.card("Shelf").locator(".notice")).to_be_hidden()


def test_an_open_led_is_marked_until_it_is_mended(user):
    marked = user.card("Ceiling").locator(".light").filter(has=user.page.locator(".led.open"))
    user.tile("Unplug LED 5").click()
    expect(marked).to_have_accessible_name("Door, Open LED")
    user.screenshot("open LED")
    user.tile("Unplug LED 5").click()
    expect(marked).to_have_count(0)


def test_the_gauge_and_the_backlight_follow_the_daylight(user):
    gauge, daylight = (
        user.light("Hall", "Daylight gauge"),
        user.tile("Daylight").get_by_role("slider"),
    )

    def pixels_lit(leds):
        return sum(any(blue) for blue in leds[86::3])

    # The demo starts at 40 %, of twelve pixels.
    user.waits_for("hall", lambda leds: pixels_lit(leds) == 5)
    user.tile("Auto backlight").click()
    daylight.press("Home")
    user.waits_for("hall", lambda leds: pixels_lit(leds) == 0)
    user.waits_for("panel", lambda leds: 0 < leds[0][0] < 0.2)
    daylight.press("End")
    user.waits_until(lambda: drawn(gauge) == [1] * 12)
    user.waits_for("panel", lambda leds: leds[0][0] > 0.8)


@pytest.mark.parametrize(("button", "first"), [("Walk up", 0), ("Walk down", 11)])
def test_the_staircase_lights_from_the_walkers_end_and_goes_off(user, button, first):
    staircase = user.light("Hall", "Staircase")
    pictures = record_lighting(staircase)
    user.tile(button).click()
    user.waits_for("hall", lambda leds: all(max(frames) == 1 for frames in leds[72:84]))
    steps = next(filter(None, pictures()))
    assert (first in steps, 11 - first in steps) == (True, False)
    user.waits_until(lambda: drawn(staircase) == [0] * 12)


@pytest.mark.parametrize(("sensor", "first"), [("Bottom", 0), ("Top", 15)])
def test_the_towers_stairs_light_by_themselves_and_return_to_their_glow(user, sensor, first):
    spiral = user.light("Tower", "Spiral")
    glow = user.waits_until(lambda: drawn(spiral), lambda levels: 0 < min(levels) == max(levels))
    assert glow[0] < 0.3
    pictures = record_levels(spiral)
    user.light("Tower", sensor).click()
    user.waits_until(lambda: [1] * 16 in pictures())
    steps = next(levels for levels in pictures() if 1 in levels)
    assert (steps[first], steps[15 - first]) == (1, glow[0])
    user.screenshot(f"tower from the {sensor}")
    user.waits_until(lambda: drawn(spiral) == glow)


def test_the_towers_button_dims_while_it_is_held_and_toggles(user):
    spiral, button = user.light("Tower", "Spiral"), user.light("Tower", "Wall button")
    glow = user.attributes("light.spiral")["brightness"]
    button.hover()
    user.page.mouse.down()
    user.waits_until(lambda: min(drawn(spiral)) > 0.5)
    user.page.mouse.up()
    expect(button).to_contain_text("Released")
    button.click()
    user.waits_until(lambda: drawn(spiral) == [0] * 16)
    user.call("light.turn_on", "light.spiral", brightness=glow)
    user.waits_until(lambda: min(drawn(spiral)) > 0)


def test_the_tank_runs_its_day_and_comes_on_with_it(user):
    def is_lit(leds):
        return all(any(cold + warm) for cold, warm in zip(leds[::2], leds[1::2], strict=True))

    assert user.attributes(REEF)["effect"] == "Reef day"
    user.waits_for("aquarium", is_lit)
    user.call("light.turn_on", REEF, effect="off")
    user.light("Aquarium", "Reef").click()
    user.waits_for("aquarium", lambda leds: not lit(leds))
    user.light("Aquarium", "Reef").click()
    user.waits_for("aquarium", is_lit)
    user.waits_until(lambda: user.attributes(REEF)["effect"] == "Reef day")


def test_the_tiles_work_the_status_panel(user):
    def door_shows(text):
        expect(user.light("Status", "Door")).to_contain_text(text)

    door_shows("100%")
    for tile, text in (("Alarm", "Blink fast"), ("Lose its sensor", "Blink slow")):
        user.tile(tile).click()
        door_shows(text)
        user.tile(tile).click()
        door_shows("100%")
    user.light("Status", "Button").click()
    user.waits_for("status", lambda leds: lit(leds) == list(range(8)))
    user.light("Status", "Button").click()
    user.call("input_number.set_value", "input_number.disk_use", value=25)
    user.waits_for("status", lambda leds: lit(leds) == [0, 2, 3])
    user.call("input_number.set_value", "input_number.disk_use", value=70)
    for glow in (0.1 ** (1 / 2.2), 1):
        user.tile("Night").click()
        user.waits_for("status", lambda leds, glow=glow: leds[0] == [approx(glow, abs=0.02)])
    for state in ("off", "on"):
        user.tile("All lights in the Study").click()
        user.waits_until(lambda state=state: user.state("light.desk_light") == state)
        assert (user.state("light.door"), user.state("light.busy")) == ("on", "off")


def test_the_street_is_running_and_keeps_its_effects(user):
    television = user.light("Street", "Television")
    expect(user.card("Street").locator(".light").filter(has_text="Window")).to_have_count(8)
    expect(user.light("Street", "Neon sign")).to_contain_text("Faulty tube")
    television.click()
    expect(television).to_contain_text("Off")
    television.click()
    pictures = record_levels(television)
    user.waits_until(lambda: len(set(map(tuple, pictures()))) > 3)
    expect(television).to_contain_text("Evening film")
