"""The Stairs tab: its one automation or the chip's own sensors, the settings, and its trial."""

import pytest
import yaml
from playwright.sync_api import expect
from pytest import approx

from tests.browser.user import drawn, record_levels

FLIGHT, STEPS = "light.flight", 8
FIRST, LAST = "Sensor at the first step", "Sensor at the last step"
UP, DOWN = "input_boolean.motion_below", "input_boolean.motion_above"
SENSORS = {name: f"binary_sensor.{name.lower()}" for name in ("Foot", "Head", "Door")}
BLUEPRINT = "ti_led/stairs.yaml"

only_local = pytest.mark.parametrize("owner", ["local desktop"], indirect=True)


def sense(user, name, state):
    attributes = {"device_class": "motion", "friendly_name": name}
    user.api("POST", f"states/{SENSORS[name]}", {"state": state, "attributes": attributes})


@pytest.fixture
def automations(demo):
    """Return what lists the automations that the demo did not come with."""

    def stored():
        return yaml.safe_load((demo.config / "automations.yaml").read_text())

    usual = stored()
    return lambda: [automation for automation in stored() if automation not in usual]


@pytest.fixture
def flight(owner, automations):
    for name in SENSORS:
        sense(owner, name, "off")
    yield owner.make_strip(owner.chip, "Flight", "mono", list(range(STEPS)))
    for automation in automations():
        owner.api("DELETE", f"config/automation/config/{automation['id']}")


def open_tab(user):
    user.press("Set up")
    user.press("Stairs")


def save(user, first, last, button="Make the automation"):
    user.select(FIRST, first)
    user.select(LAST, last)
    user.press(button)


def check_sweep(pictures, under):
    """A busy browser skips frames, but in each the full steps are a run at one end."""
    runs = [[level > 0.98 for level in levels] for levels in pictures]
    rising = runs[: runs.index([True] * STEPS)]
    assert all(run == sorted(run, reverse=True) for run in rising)
    assert any(map(any, rising))
    rest = {level for levels in pictures for level in levels if level <= 0.98}
    assert all(level == approx(under, abs=0.02) for level in rest)


def test_the_tab_shows_the_present_automation_and_changes_it(owner, flight, automations):
    open_tab(owner)
    save(owner, "Foot", "Head")
    owner.sees("The automation is saved.")
    (made,) = automations()
    made["alias"], made["use_blueprint"]["input"]["hold"] = "My stairs", 77
    owner.api("POST", f"config/automation/config/{made['id']}", made)
    owner.waits_until(lambda: "My stairs" in str(owner.api("GET", "states")))

    owner.page.reload()
    open_tab(owner)
    owner.sees("Flight has the automation “My stairs”.")
    expect(owner.page.get_by_role("combobox", name=FIRST)).to_have_value(SENSORS["Foot"])
    expect(owner.page.get_by_role("combobox", name=LAST)).to_have_value(SENSORS["Head"])
    owner.screenshot("stairs again")
    save(owner, "Door", "Head", "Update the automation")
    owner.sees("The automation is saved.")
    made["use_blueprint"]["input"]["start_sensor"] = SENSORS["Door"]
    assert automations() == [made]

    record = record_levels(flight)

    def walk():
        sense(owner, "Door", "off")
        sense(owner, "Door", "on")
        return owner.state(FLIGHT) == "on"

    owner.waits_until(walk)
    owner.waits_for_levels([1] * STEPS)
    owner.waits_until(lambda: drawn(flight) == [1] * STEPS)
    check_sweep(record(), under=0)
    owner.press("Open the automation", "link")
    owner.sees("My stairs")


def add_inputs(user, **gpios):
    flows = "config/config_entries/options/flow"
    entries = user.command("config_entries/get", domain="ti_led")
    (entry,) = (entry for entry in entries if entry["title"] == user.chip)
    flow = f"{flows}/{user.api('POST', flows, {'handler': entry['entry_id']})['flow_id']}"
    for index, (name, gpio) in enumerate(gpios.items()):
        user.api("POST", flow, {"next_step_id": "add_input" if index else "inputs"})
        user.api("POST", flow, {"name": name, "type": "motion", "gpio": gpio, "advanced": {}})
        expect(user.light(user.chip, name)).to_be_visible()
    user.api("DELETE", flow)


@only_local
def test_own_sensors_and_an_automation_take_each_others_place(owner, flight, automations):
    page, switch = owner.page, owner.page.get_by_role("switch", name="Flight by motion")
    hold = page.get_by_role("textbox", name="Stay on for")
    open_tab(owner)
    owner.sees("Configure > Inputs")
    add_inputs(owner, Bottom=24, Top=25, Dusk=5)
    owner.press("Stairs")
    hold.fill("77,5")
    owner.select("Only if", "While Top is on")
    owner.select(LAST, "Top")
    offered = page.get_by_role("combobox", name="Only if").get_by_role("option")
    expect(offered).to_have_text(["Always", "At night", "While Bottom is on", "While Dusk is on"])
    owner.select("Only if", "While Dusk is on")
    save(owner, "Bottom", "Top", "Save")
    owner.sees("Saved.")
    expect(switch).to_be_checked()
    page.reload()
    open_tab(owner)
    expect(hold).to_have_value("77.5")
    expect(page.get_by_role("combobox", name="Only if")).to_have_value("dusk")
    expect(page.get_by_role("combobox", name=LAST)).to_have_value("binary_sensor.loft_top")

    for answer, button in (("Turn it off", "Make"), ("Delete it", "Update")):
        save(owner, "Bottom", "Head", f"{button} the automation")
        owner.sees("The automation is saved.")
        expect(switch).to_have_count(0)
        (made,) = automations()
        assert made["use_blueprint"]["input"]["hold"] == 77.5
        owner.waits_until(lambda: owner.state("automation.flight_by_motion") == "on")

        save(owner, "Bottom", "Top", "Save")
        owner.sees("“Flight by motion” also lights Flight")
        owner.screenshot("question")
        owner.press("Cancel")
        assert (owner.state("automation.flight_by_motion"), switch.count()) == ("on", 0)
        # The answers appear under the pointer.
        page.get_by_role("button", name="Save").dblclick(delay=200)
        owner.press(answer)
        owner.sees("Saved.")
        expect(switch).to_be_checked()
        left = ("off", [made]) if answer == "Turn it off" else (None, [])
        owner.waits_until(
            lambda: (owner.state("automation.flight_by_motion"), automations()), left.__eq__
        )


def test_the_same_sensor_twice_is_refused(owner, flight, automations):
    open_tab(owner)
    save(owner, "Foot", "Foot")
    owner.sees("Choose two different sensors")
    owner.screenshot("same sensor")
    assert automations() == []
    save(owner, "Foot", "Head")
    owner.sees("The automation is saved.")
    before = automations()
    save(owner, "Head", "Head", "Update the automation")
    owner.sees("Choose two different sensors")
    assert automations() == before


@only_local
@pytest.mark.parametrize("light", [FLIGHT, "light.all_flights"])
def test_an_automation_that_was_made_meanwhile_is_changed(owner, flight, automations, light):
    group = {"state": "off", "attributes": {"entity_id": [FLIGHT]}}
    owner.api("POST", "states/light.all_flights", group)
    open_tab(owner)
    owner.sees("can light up step by step")
    inputs = {"strip": light, "start_sensor": UP, "end_sensor": DOWN}
    other = {"alias": "Meanwhile", "use_blueprint": {"path": BLUEPRINT, "input": inputs}}
    owner.api("POST", "config/automation/config/meanwhile", other)
    owner.waits_until(lambda: owner.state("automation.meanwhile") == "on")
    save(owner, "Foot", "Head")
    owner.sees("The automation is saved.")
    owner.api("DELETE", "states/light.all_flights")
    inputs |= {"start_sensor": SENSORS["Foot"], "end_sensor": SENSORS["Head"]}
    assert automations() == [{"id": "meanwhile", **other}]


@pytest.fixture
def configuration(owner, demo):
    file = demo.config / "configuration.yaml"
    usual = file.read_text()
    yield file
    file.write_text(usual)
    owner.call("automation.reload")


@only_local
def test_an_automation_in_the_users_own_yaml_is_named_and_not_doubled(owner, flight, configuration):
    inputs = {"strip": FLIGHT, "start_sensor": UP, "end_sensor": DOWN}
    own = {"alias": "By hand", "use_blueprint": {"path": BLUEPRINT, "input": inputs}}
    configuration.write_text(configuration.read_text() + yaml.dump({"automation own": [own]}))
    owner.call("automation.reload")
    open_tab(owner)
    owner.sees("The automation “By hand” is in a YAML file of your own.")
    expect(owner.page.get_by_role("combobox", name=FIRST)).to_be_hidden()
    owner.press("Open the automation", "link")
    expect(owner.page.locator("ha-automation-editor")).to_contain_text("By hand")


@only_local
def test_it_says_so_if_automations_are_not_included(owner, flight, automations, configuration):
    line = "automation: !include automations.yaml"
    configuration.write_text(configuration.read_text().replace(line, ""))
    open_tab(owner)
    save(owner, "Foot", "Head")
    owner.sees(f"needs the line “{line}”")
    assert automations() == []


@pytest.mark.parametrize("has_automation", [False, True], ids=["no sweep yet", "its own sweep"])
def test_a_trial_sweeps_over_a_glow_and_leaves_it(owner, flight, has_automation):
    open_tab(owner)
    if has_automation:
        save(owner, "Foot", "Head")
        owner.sees("The automation is saved.")
    # A fifth of the way from a minimum of 0.4 % is 3.3 % of the light, and else 2.9 %.
    glow = (0.033 if has_automation else 0.029) ** (1 / 2.2)
    owner.call("light.turn_on", FLIGHT, brightness=51)
    owner.waits_until(lambda: drawn(flight) == [approx(glow, abs=0.02)] * STEPS)
    record = record_levels(flight)
    owner.press("Try the sweep")
    owner.waits_for_levels([1] * STEPS)
    expect(owner.page.get_by_role("button", name="Try the sweep")).to_be_enabled()
    owner.waits_until(lambda: "off_at" not in owner.attributes(FLIGHT))
    owner.waits_for_levels([glow] * STEPS)
    check_sweep(record(), under=glow)
    attributes = owner.attributes(FLIGHT)
    assert (attributes["brightness"], attributes["effect"]) == (51, "off")
