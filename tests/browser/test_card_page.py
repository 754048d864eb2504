"""The page that shows a chip's card without a dashboard."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.user import drawn
from tests.support.daemon import ROOT

TEXTS = {
    file.stem: json.loads(file.read_text())["config_panel"]
    for file in (ROOT / "custom_components/ti_led/translations").glob("*.json")
}


def titles(user):
    return user.page.locator("ti-led-card h2")


def test_a_chips_device_leads_to_its_card_and_back(user):
    user.page.goto("/led-drivers")
    user.sees("Live card")
    devices = user.command("config/device_registry/list")
    (chip,) = (device for device in devices if device["name"] == "Shelf")
    user.page.goto(f"/config/devices/device/{chip['id']}")
    user.page.get_by_text("Visit", exact=True).click()
    expect(titles(user)).to_have_text(["Shelf"])
    expect(user.light("Shelf", "Records")).to_be_visible()
    user.press("Back")
    user.sees("Device info")


def test_without_an_entry_it_shows_each_chip_once(user):
    user.page.goto("/led-drivers")
    chips = "Aquarium Ceiling Cellar Hall Panel Porch Shelf Sign Status Street Tower"
    expect(titles(user)).to_have_text(chips.split())


@pytest.mark.parametrize("language", [*sorted(TEXTS.keys() - {"en"}), "fi"])
def test_it_is_in_the_users_language_or_else_in_english(on_a_phone, language):
    user, texts = on_a_phone, TEXTS.get(language, TEXTS["en"])
    # Choosing it in the profile would change it for the other tests too.
    user.page.add_init_script(
        f"Object.defineProperty(navigator, 'languages', {{value: ['{language}']}})"
    )
    user.page.goto("/led-drivers")
    expect(user.page.locator("html")).to_have_attribute("lang", language)
    user.sees(texts["page"]["title"])
    card = user.card("Ceiling")
    card.get_by_role("button", name=texts["header"]["set_up"], exact=True).click()
    user.press(texts["strip"]["tab"])
    user.sees(texts["strip"]["blink_hint"].format(channel=5))
    user.screenshot(f"make a strip in {language}")
    assert card.locator("footer").evaluate("box => box.scrollWidth <= box.clientWidth")

    card.get_by_role("button", name=texts["set_up"]["done"], exact=True).click()
    card = user.card("Hall")
    card.get_by_role("button", name=texts["header"]["set_up"], exact=True).click()
    for tab, button in (("paint", "apply"), ("stairs", "update")):
        user.press(texts[tab]["tab"])
        user.light("Hall", "Staircase").get_by_text("Staircase").click()
        user.sees(texts[tab][button])
        user.screenshot(f"{tab} in {language}")
        assert card.locator("footer").evaluate("box => box.scrollWidth <= box.clientWidth")


def test_an_open_card_goes_live_at_adoption_and_lasts_through_hand_back(user):
    user.page.goto("/led-drivers")
    light = user.light("Cellar", "Channel 3")
    expect(light).to_have_accessible_name("Channel 3, Off")
    flow = user.offer_of("Cellar")
    try:
        user.api("POST", f"config/config_entries/flow/{flow}", {})
        user.waits_until(lambda: user.state("light.cellar_channel_3") == "off")
        user.call("light.turn_on", "light.cellar_channel_3", effect="blink")
        # A card that draws states would show it lit all the time.
        for level in (1, 0, 1):
            user.waits_until(lambda level=level: drawn(light) == [level])
        user.call("light.turn_on", "light.cellar_channel_3", effect="off")
    finally:
        user.remove_chips("Cellar")
    user.offer_of("Cellar")
    expect(user.card("Cellar").locator(".notice")).to_be_hidden()
    expect(light).to_have_accessible_name("Channel 3, 100%")
    light.click()
    user.waits_until(lambda: drawn(light) == [0])
