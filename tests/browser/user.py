"""What a person does in Home Assistant's front end."""

import re
from functools import partial

from playwright.sync_api import expect
from pytest import approx

from tests.support.clock import eventually
from tests.support.picture import glows

_HASS = "document.querySelector('home-assistant').hass"
_LEVELS = """leds => leds.map(({style: {color}}) => {
    const opacity = parseFloat(color.split(',')[3] ?? 1);
    return color ? (opacity - 0.22) / 0.78 : 0;
})"""
PATIENCE_S = 30


class User:
    def __init__(self, page, screenshots, prefix=""):
        self.page, self._screenshots, self._prefix = page, screenshots, prefix
        self._selections = 0

    def screenshot(self, name):
        if self._screenshots:
            # Dialogs slide in.
            self.page.wait_for_timeout(500)
            name = (self._prefix + name).replace(" ", "-")
            self.page.screenshot(path=f"{self._screenshots}/{name}.png")
            # The manual's pictures show only the dialog, or the page's one card.
            for part in map(self.page.locator, ("dialog[open]", "ti-led-card")):
                if part.count() == 1 and (box := part.bounding_box()):
                    self.page.screenshot(path=f"{self._screenshots}/close-up/{name}.png", clip=box)
                    break

    def sees(self, text):
        expect(self.page.get_by_text(text).locator("visible=true").first).to_be_visible()

    def press(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=True).last.click()

    def choose(self, text):
        self.page.get_by_text(text).locator("visible=true").last.click()

    def pick(self, text):
        self.page.get_by_role("listitem").filter(has_text=text).last.click()

    def type(self, label, text):
        self.page.get_by_role("textbox", name=label).last.click()
        self.page.keyboard.type(text)

    def select(self, label, option):
        self.page.get_by_role("combobox", name=label).select_option(label=option)
        self._selections += 1

    def count_clicks(self):
        """Return what counts the clicks and taps from now on. A native drop-down takes two."""
        self.page.evaluate("presses = 0; addEventListener('pointerdown', () => presses++, true)")
        self._selections = 0
        return lambda: self.page.evaluate("presses") + 2 * self._selections

    def open_dashboard(self):
        self.page.goto("/")
        expect(self.page.locator("ti-led-card .light").first).to_be_visible()

    def open_integration(self):
        self.page.goto("/config/integrations/integration/ti_led")
        self.sees("Shelf")

    def card(self, title):
        """Return a card, in view."""
        heading = self.page.get_by_role("heading", name=title)
        found = self.page.locator("ti-led-card").filter(has=heading)
        found.scroll_into_view_if_needed()
        return found

    def light(self, title, name):
        return self.card(title).get_by_role("button", name=re.compile(f"^{re.escape(name)},"))

    def tile(self, name):
        return self.page.locator("hui-tile-card").filter(has_text=name)

    def state(self, entity_id):
        return self.page.evaluate(f"id => {_HASS}.states[id]?.state", entity_id)

    def attributes(self, entity_id):
        return self.page.evaluate(f"id => {_HASS}.states[id]?.attributes ?? {{}}", entity_id)

    def command(self, kind, **fields):
        """Take a short cut through the websocket, to set the scene."""
        return self.page.evaluate(f"message => {_HASS}.callWS(message)", {"type": kind, **fields})

    def api(self, method, path, body=None):
        script = f"([method, path, body]) => {_HASS}.callApi(method, path, body ?? undefined)"
        return self.page.evaluate(script, [method, path, body])

    def entity_named(self, domain, name):
        (found,) = (
            state["entity_id"]
            for state in self.api("GET", "states")
            if state["entity_id"].startswith(f"{domain}.")
            and state["attributes"].get("friendly_name", "").endswith(name)
        )
        return found

    def add_chip(self, name, chip, chain):
        """Add a simulated chip, and open its live card."""
        self.page.goto("/led-drivers")
        self.sees("Live card")
        flows = "config/config_entries/flow"
        step = self.api("POST", flows, {"handler": "ti_led"})
        for answers in ({"chip": chip, "name": name}, {"bus": "simulated"}, {"chain": chain}):
            step = self.api("POST", f"{flows}/{step['flow_id']}", answers)
        self._open_card(name, step)

    def adopt_chip(self, name):
        """Adopt a bridge's chip, and open its live card."""
        self.page.goto("/led-drivers")
        self.sees("Live card")
        self._open_card(
            name, self.api("POST", f"config/config_entries/flow/{self.offer_of(name)}", {})
        )
        self.waits_until(lambda: self.state(f"light.{name.lower()}_channel_0") in ("on", "off"))

    def _open_card(self, name, last_step):
        # As the front end follows a link, which is much quicker than another load.
        self.page.evaluate(
            "to => (history.pushState(null, '', to), dispatchEvent(new Event('location-changed')))",
            last_step["description_placeholders"]["card"],
        )
        expect(self.page.locator("ti-led-card")).to_have_count(1)
        expect(self.card(name).locator(".light").first).to_be_visible()

    def make_strip(self, chip, name, light_type, channels):
        """Return a new strip on the chip's card."""
        devices = self.command("config/device_registry/list")
        (device,) = (device for device in devices if device["name"] == chip)
        strip = {"name": name, "light_type": light_type, "channels": channels}
        self.command("ti_led/card/make_strip", device_id=device["id"], **strip)
        expect(self.light(chip, name)).to_be_visible()
        return self.light(chip, name)

    def set_tab_hidden(self, hidden):
        """Do what the browser does when another tab comes in front, which none does headless."""
        self.page.evaluate(
            """hidden => {
                const visibilityState = hidden ? "hidden" : "visible";
                for (const [key, value] of Object.entries({hidden, visibilityState}))
                    Object.defineProperty(document, key, {value, configurable: true});
                document.dispatchEvent(new Event("visibilitychange"));
            }""",
            hidden,
        )

    def offer_of(self, name):
        """Wait until a bridge's chip is under Discovered, and return that flow's ID."""

        def flows():
            return [
                flow["flow_id"]
                for flow in self.command("config_entries/flow/progress")
                if name in str(flow["context"].get("title_placeholders"))
            ]

        return self.waits_until(flows)[0]

    def _entries(self, titles):
        entries = self.command("config_entries/get", domain="ti_led")
        return [entry["entry_id"] for entry in entries if entry["title"] in titles]

    def remove_parts(self, *titles):
        for entry_id in self._entries(titles):
            for part in self.command("config_entries/subentries/list", entry_id=entry_id):
                which = {"entry_id": entry_id, "subentry_id": part["subentry_id"]}
                self.command("config_entries/subentries/delete", **which)

    def remove_chips(self, *titles):
        """Delete entries, and first their strips, which a bridge would keep."""
        self.remove_parts(*titles)
        for entry_id in self._entries(titles):
            self.api("DELETE", f"config/config_entries/entry/{entry_id}")

    def call(self, action, entity_id=None, **data):
        domain, service = action.split(".")
        data |= {"entity_id": entity_id} if entity_id else {}
        self.command("call_service", domain=domain, service=service, service_data=data)

    def record_actions(self):
        """Return what lists the actions called from now on, each with its data."""
        self.page.evaluate(
            f"""async () => {{
                window.actions = [];
                const note = ({{data}}) => actions.push([data.service, data.service_data]);
                await {_HASS}.connection.subscribeEvents(note, "call_service");
            }}"""
        )
        return lambda: self.page.evaluate("window.actions")

    def leds(self, device):
        """Return each LED's brightness to the eye, in each frame of the simulator's picture."""
        script = f"id => {_HASS}.states[id].attributes.entity_picture"
        address = self.page.evaluate(script, f"image.{device}_simulated_leds")
        return glows(self.page.request.get(address).text())

    def waits_until(self, read, check=bool):
        # Playwright calls its listeners only while one of its own calls runs.
        pause = partial(self.page.wait_for_timeout, 50)
        return eventually(read, PATIENCE_S, check=check, pause=pause)

    def waits_for_levels(self, levels):
        """Wait until the first LEDs of their own chip are steady at these levels."""
        wanted = [[approx(level, abs=0.02)] for level in levels]
        self.waits_for(self.chip.lower(), lambda leds: leds[: len(levels)] == wanted)

    def waits_for(self, device, check):
        self.waits_until(lambda: self.leds(device), check)


def lit(leds):
    return [channel for channel, frames in enumerate(leds) if any(frames)]


def record_levels(strip):
    """Return what lists each picture that the card drew from now on, as `drawn` gives it."""
    record = strip.evaluate_handle(
        f"""strip => {{
            const pictures = [], leds = [...strip.querySelectorAll(".led")];
            const note = () => pictures.push(({_LEVELS})(leds));
            new MutationObserver(note).observe(strip, {{subtree: true, attributes: true}});
            return pictures;
        }}"""
    )
    return record.json_value


def record_lighting(strip):
    """As `record_levels`, with only the numbers of the pixels that were lit."""
    record = record_levels(strip)
    return lambda: [[pixel for pixel, level in enumerate(levels) if level] for levels in record()]


def drawn(lights):
    """Return the brightness with which the card draws each LED of some lights."""
    return lights.locator(".led").evaluate_all(_LEVELS)


def middle(element):
    element.scroll_into_view_if_needed()
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
