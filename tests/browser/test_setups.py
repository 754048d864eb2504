"""A chain that is shortened, a bridge that loses its state, and a move to a bridge."""

import re
import subprocess

import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.user import lit
from tests.support.clock import eventually


@pytest.fixture
def attic(user):
    yield user
    user.remove_chips("Attic", "Cellar")


@pytest.fixture(scope="session")
def empty_the_state_folder(demo):
    """Return what stops the demo's bridge, deletes all that it has stored, and starts it again."""
    restarted = []

    def empty():
        children = psutil.Process(demo.pid).children(recursive=True)
        (bridge,) = (child for child in children if "ti_led_bridge" in str(child.cmdline()))
        command, environment = bridge.cmdline(), bridge.environ()
        bridge.terminate()
        eventually(lambda: bridge.status() == psutil.STATUS_ZOMBIE)
        for file in demo.config.glob("bridge-state.json*"):
            file.unlink()
        restarted.append(subprocess.Popen(command, env=environment, stderr=subprocess.DEVNULL))

    yield empty
    for process in restarted:
        process.terminate()
        process.wait()


def make_a_strip(user, chip, channels):
    user.press("Set up")
    user.press("Make a strip")
    user.press("Tap in order")
    for channel in channels:
        user.light(chip, f"Channel {channel}").click()
    user.type("The strip's name", "Ladder")
    user.press("Make the strip")
    user.waits_until(lambda: user.state("light.ladder") == "off")
    user.press("Done")


def reconfigure(user, chip):
    user.open_integration()
    row = user.page.locator("ha-config-entry-row").filter(has_text=chip)
    row.get_by_role("button", name="Menu").first.click()
    user.press("Reconfigure", "menuitem")


def set_chain(user, length):
    reconfigure(user, "Attic")
    user.sees("Connect the TLC5941")
    user.press("Submit")
    user.page.get_by_role("spinbutton", name="Chips in the chain").fill(str(length))
    user.press("Submit")


def open_repair(user, title):
    user.page.goto("/config/repairs")
    user.pick(title)


def test_a_strip_comes_back_with_its_chain(attic):
    user = attic
    user.add_chip("Attic", "tlc5941", 2)
    make_a_strip(user, "Attic", [3, 1, 20, 7])
    user.call("light.turn_on", "light.ladder")
    set_chain(user, 1)
    user.sees("Ladder cannot run without channel 20")
    user.screenshot("shorter chain")
    user.press("Submit")
    user.waits_until(lambda: user.state("light.ladder") == "unavailable")
    user.waits_for("attic", lambda leds: (len(leds), lit(leds)) == (16, []))

    open_repair(user, "Attic is running without some of its set-up")
    user.sees("Ladder cannot run without channel 20")
    user.screenshot("dormant repair")
    user.pick("Keep them")
    user.sees("They are kept")

    set_chain(user, 2)
    user.waits_until(lambda: user.state("light.ladder") == "on")
    user.waits_for("attic", lambda leds: lit(leds) == [1, 3, 7, 20])
    assert not [
        issue
        for issue in user.command("repairs/list_issues")["issues"]
        if issue["domain"] == "ti_led"
    ]


def test_a_bridge_with_an_empty_state_folder_is_restored(attic, empty_the_state_folder):
    user = attic
    user.open_integration()
    made = user.api("POST", f"config/config_entries/flow/{user.offer_of('Cellar')}", {})
    user.page.goto(made["description_placeholders"]["card"])
    make_a_strip(user, "Cellar", [3, 1, 7])

    empty_the_state_folder()
    user.waits_until(lambda: user.state("light.cellar_channel_3") == "off")
    assert user.state("light.ladder") == "unavailable"
    open_repair(user, "The bridge has lost the set-up of Cellar")
    user.sees("Home Assistant has kept a copy")
    user.screenshot("lost set-up")
    user.pick(re.compile(r"^\s*Restore\s*$"))
    user.sees("The set-up is restored")
    user.waits_until(lambda: user.state("light.ladder") == "off")
    user.call("light.turn_on", "light.ladder")
    user.waits_for("cellar", lambda leds: lit(leds) == [1, 3, 7])
    user.call("light.turn_off", "light.ladder")


def test_a_simulated_chip_moves_to_a_bridge_with_its_names_and_its_automation(attic, demo):
    user = attic
    user.add_chip("Attic", "tlc5941", 1)
    user.command("config/entity_registry/update", entity_id="light.attic_channel_0", name="Hatch")
    make_a_strip(user, "Attic", [3, 1, 7])
    lights = {"entity_id": ["light.ladder", "light.attic_channel_0"]}
    automation = {
        "alias": "Climbing",
        "triggers": [{"trigger": "event", "event_type": "climbing"}],
        "actions": [{"action": "light.turn_on", "target": lights}],
    }
    user.api("POST", "config/automation/config/climbing", automation)
    user.waits_until(lambda: user.state("automation.climbing") == "on")
    user.call("light.turn_on", "light.ladder")

    user.offer_of("Cellar")
    reconfigure(user, "Attic")
    user.page.locator("dialog-data-entry-flow").get_by_text("Cellar (TLC5941 @ demo)").click()
    user.screenshot("move target")
    user.press("Submit")
    user.sees("Move the set-up?")
    user.screenshot("move")
    user.press("Move")
    user.sees("The set-up has moved")
    user.screenshot("moved")
    user.waits_until(lambda: user.state("light.ladder") == "off")
    user.waits_until(lambda: user.state("light.cellar_channel_0") is None)

    user.api("POST", "events/climbing", {})
    user.waits_for("attic", lambda leds: lit(leds) == [0, 1, 3, 7])
    assert '"Ladder"' in (demo.config / "bridge-state.json.overlay").read_text()
    user.page.goto("/led-drivers")
    expect(user.light("Attic", "Hatch")).to_be_visible()
    user.screenshot("moved card")
    user.call("light.turn_off", lights["entity_id"])
    user.api("DELETE", "config/automation/config/climbing")

    # And back, which leaves the bridge's chip as the other tests expect it.
    (entry,) = (entry for entry in user.command("config_entries/get") if entry["title"] == "Attic")
    which = {"entry_id": entry["entry_id"]}
    (strip,) = user.command("config_entries/subentries/list", **which)
    user.command("config_entries/subentries/delete", subentry_id=strip["subentry_id"], **which)
    user.waits_until(lambda: user.state("light.attic_channel_3") == "off")
    reconfigure(user, "Attic")
    user.sees("Move to another TLC5941")
    user.screenshot("leave bridge")
    user.press("Submit")
    user.sees("Chips in the chain")
    user.press("Next")
    user.press("Move")
    user.waits_until(lambda: user.state("light.cellar_channel_0") == "off")
