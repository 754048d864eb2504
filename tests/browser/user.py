"""What a person does in Home Assistant's front end."""

from playwright.sync_api import expect

from tests.support.clock import eventually
from tests.support.picture import glows


class User:
    def __init__(self, page, screenshots):
        self.page, self._screenshots = page, screenshots

    def look(self, name):
        # Dialogs slide in.
        self.page.wait_for_timeout(500)
        self.page.screenshot(path=self._screenshots / f"{name.replace(' ', '-')}.png")

    def sees(self, text):
        expect(self.page.get_by_text(text).locator("visible=true").first).to_be_visible()

    def press(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=True).last.click()

    def choose(self, text):
        self.page.get_by_text(text).locator("visible=true").last.click()

    def open_dashboard(self):
        self.page.goto("/")
        self.sees("Shelf · LP3943")

    def open_integration(self):
        self.page.goto("/config/integrations/integration/ti_led")
        self.sees("Shelf")

    def state(self, entity_id):
        script = "id => document.querySelector('home-assistant').hass.states[id]?.state"
        return self.page.evaluate(script, entity_id)

    def leds(self, device):
        """Return each LED's brightness to the eye, in each frame of the device's picture."""
        source = self.page.locator(f"img[src*='image.{device}_simulated_leds']").first
        return glows(self.page.request.get(source.get_attribute("src")).text())

    def waits_for(self, device, check):
        eventually(lambda: check(self.leds(device)))
