"""The last release in use on both fronts, and then upgraded to this checkout in either order.

Home Assistant, the bridge and the broker are each a process, so only `scripts/test --upgrade` runs
these. A mixed pair refuses changes only if its messages differ in format.
"""

import re
import sys
from collections import defaultdict
from datetime import datetime
from functools import partial

import pytest
from pytest import approx

from tests.support.broker import Broker
from tests.support.daemon import ROOT
from tests.upgrade import house as plan
from tests.upgrade.house import CHAINS, LIMIT, House, channel, part, wait
from tests.upgrade.releases import unpack_last_release, version_and_format
from ti_led_core import __version__
from ti_led_core.remote import FORMAT

pytestmark = pytest.mark.timeout(900)

# The channels of each chain that are steadily lit while no timer runs.
LIT = {0, 2, 3, 5, 6, 8, 9, 10, 13, 16, 17, 18, 24, 25, 28, 30, 31}
LIT_ELSEWHERE = {
    "shelf": {0},
    "panel": {0, 3, 4},
    "rack": {0, 15},
    "board": {0},
    "shed": {0, 1, 2, 3, 5, 6, 7, 8, 10},
}
SCENE = [
    light
    for chain in CHAINS
    for light in (
        *(part(chain, name) for name in ("door", "niche", "sign")),
        *(channel(chain, number) for number in (plan.WINKING, plan.SEQUENCE)),
    )
]


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    return unpack_last_release(tmp_path_factory.mktemp("last_release"))


@pytest.fixture
def house(old, tmp_path, socket_enabled):
    broker = Broker(tmp_path).start()
    house = House(tmp_path, broker.port)
    try:
        house.start_bridge(old)
        house.start_hass(old)
        yield house
    finally:
        house.close()
        broker.stop()
        # pytest shows it if the test failed.
        sys.stderr.write(house.logs)


def lit(house):
    """Return the steadily lit channels of each chip."""
    found = defaultdict(set)
    for (chip, number), level in house.steady_leds().items():
        if level:
            found[chip].add(number)
    return found


def output(brightness):
    return LIMIT * (brightness / 255) ** 2.2


def differences(before, now):
    return {key: (value, now.get(key)) for key, value in before.items() if now.get(key) != value}


def wait_for_same(before, read):
    wait(lambda: differences(before, read()), lambda found: not found)


def wait_for_level(house, numbers, level, chips=CHAINS):
    for chip in chips:
        wanted = dict.fromkeys(numbers, approx(level, abs=0.002))
        wait_for_same(wanted, lambda: dict(enumerate(house.leds(chip))))  # noqa: B023


def wait_for_blink(house, number, level=LIMIT, chips=CHAINS):
    for seen in (level, 0, level):
        wait_for_level(house, [number], seen, chips)


def at_rest(house):
    """Return the steady LEDs, once the three chains show the same."""
    return wait(
        house.steady_leds,
        lambda leds: all(
            leds[chain, number] == leds["porch", number]
            for chain, number in leds
            if chain in CHAINS
        ),
    )


class Before:
    """Sets the house up with the last release, and holds what it then had."""

    def __init__(self, house, version):
        self._house = house
        assert house.do("version") == version
        house.set_up()
        wait_for_same(dict.fromkeys(CHAINS, LIT) | LIT_ELSEWHERE, lambda: lit(house))
        use_automations(house)
        wait_for_same(dict.fromkeys(CHAINS, LIT), lambda: lit(house))
        self.leds_without_timers = at_rest(house)
        house.save_scene(SCENE)
        house.start_timers()
        timed = (0, plan.TIMED, plan.RESTORING)
        wait_for_level(house, timed, LIMIT)
        self.timer_ends = wait(house.timer_ends, lambda ends: len(ends) == len(timed) * len(CHAINS))
        self.leds, self.made = at_rest(house), house.do("made")
        self.check_kept()

    def check_kept(self):
        wait_for_same(self.made, lambda: self._house.do("made"))
        wait_for_same(self.leds, self._house.steady_leds)
        for (chip, number), level in plan.BLINKS.items():
            wait_for_blink(self._house, number, level, [chip])

    def check_timers(self):
        ends = wait(self._house.timer_ends, lambda ends: ends.keys() == self.timer_ends.keys())
        for key, end in ends.items():
            shift = datetime.fromisoformat(end) - datetime.fromisoformat(self.timer_ends[key])
            # A light reports whole seconds.
            assert abs(shift.total_seconds()) <= 1, key


def use_automations(house):
    """Set off those of every blueprint, and put back what they changed."""
    house.call("input_number.set_value", "input_number.tank", value=100)
    wait_for_level(house, plan.GAUGE, output(200))
    house.call("input_number.set_value", "input_number.tank", value=50)

    house.call("input_number.set_value", "input_number.scale", value=50)
    wait_for_level(house, [plan.CURVE], output(76))
    house.call("input_number.set_value", "input_number.scale", value=100)
    wait_for_level(house, [plan.CURVE], output(153))

    house.call("input_boolean.turn_on", "input_boolean.bottom")
    wait_for_level(house, plan.STAIRS, output(204))
    stairs = [part(chain, "stairs") for chain in CHAINS]
    wait(lambda: house.timer_ends().keys() >= set(stairs))
    house.call("light.turn_off", stairs)
    wait(lambda: not house.do("running", "stairs"))
    house.call("input_boolean.turn_off", "input_boolean.bottom")

    house.call("input_boolean.turn_on", "input_boolean.button")
    wait_for_level(house, [plan.DIMMED], LIMIT)
    house.call("input_boolean.turn_off", "input_boolean.button")
    wait(lambda: not house.do("running", "hold_to_dim"))
    house.call("light.turn_off", [channel(chain, plan.DIMMED) for chain in CHAINS])

    # The last release's could not blink a plain MQTT light.
    blinking = ("ceiling", "hall")
    house.call("input_boolean.turn_on", "input_boolean.doorbell")
    wait_for_blink(house, plan.BLINKING, chips=blinking)
    house.call("input_boolean.turn_off", "input_boolean.doorbell")
    house.call("light.turn_off", [channel(chain, plan.BLINKING) for chain in blinking])

    house.do("open_leds", "Ceiling", [3])
    (message,) = wait(lambda: house.do("notifications"))
    assert "open LED on channel 3" in message
    house.do("open_leds", "Ceiling", [])
    wait(lambda: house.do("states")["binary_sensor.ceiling_led_fault"]["state"] == "off")


def try_to_change(house, advice):
    """Every way to change the adopted chain is refused, with the side that must be updated."""
    strip = {"name": "New", "light_type": "mono", "channels": [14, 15]}
    effect = {"name": "New", "type": "effect"}, {"effect": "blink"}, {"period": "3 s"}
    assert advice in house.do("options", "Hall", {"next_step_id": "chip"}, {"limit": 30})
    assert advice in house.do("add_part", "Hall", "effect", *effect)
    assert advice in house.do("card", channel("hall", 3), "make_strip", strip)
    for edit in (
        ("rename_part", "Hall", "Wink", "Nod"),
        ("delete_part", "Hall", "Hall niche"),
        ("delete_part", "Hall", "Hall gauge"),
    ):
        house.do(*edit)
        (message,) = wait(lambda: house.do("notifications"))
        assert ("was undone" in message, advice in message) == (True, True)


def change_and_change_back(house):
    for limit in (0.3, LIMIT):
        forms = {"next_step_id": "chip"}, {"limit": round(limit * 100)}
        # House.change would wait for the running automations to end.
        wait(partial(house.do, "options", "Hall", *forms), lambda complaint: complaint is None)
        wait_for_blink(house, plan.WINKING, limit, ["hall"])
    assert house.do("notifications") == []


def wait_for_no_repairs(house):
    house.wait_until_available()
    wait(lambda: house.do("repairs"), lambda texts: not texts)


def wait_for_repairs(house, *words):
    """Wait until each adopted chip has a repair with these words, and there is no other."""
    wait(
        lambda: house.do("repairs"),
        lambda texts: (
            len(texts) == len(plan.ADOPTED)
            and all(word in text for text in texts for word in words)
        ),
    )


def check_upgraded(house, before):
    assert house.do("version") == __version__
    wait_for_no_repairs(house)
    before.check_kept()
    before.check_timers()
    # Now each side reads what it has migrated, and Home Assistant has the new blueprints.
    house.wait_for_new_blueprints()
    house.restart_bridge(ROOT)
    house.restart_hass(ROOT)
    house.wait_until_available()
    before.check_kept()
    before.check_timers()

    use_automations(house)
    house.call("light.turn_on", SCENE, brightness=255, effect="blink")
    wait_for_blink(house, plan.RENAMED)
    wait_for_blink(house, plan.SIGN[1])
    house.call("scene.turn_on", "scene.evening")
    before.check_kept()

    house.skip_ahead()
    wait_for_same(before.leds_without_timers, house.steady_leds)
    house.must("options", "Hall", {"next_step_id": "chip"}, {"limit": 20})
    wait_for_blink(house, plan.WINKING, 0.2, ["hall"])
    assert (house.do("repairs"), house.do("notifications")) == ([], [])
    assert "Dormant" not in house.check()
    assert re.findall(r"(?m)^(?:ERROR|Traceback|WARNING.*Template).*", house.logs) == []


def test_the_integration_first(house, old):
    old_version, old_format = version_and_format(old)
    before = Before(house, old_version)

    def check_repairs():
        if old_version == __version__:
            wait_for_no_repairs(house)
        else:
            house.wait_until_available()
            versions = f"has version {old_version}, and this integration has {__version__}"
            wait_for_repairs(house, "is out of date", versions)

    house.restart_hass(ROOT)
    check_repairs()
    before.check_kept()
    if old_format == FORMAT:
        change_and_change_back(house)
    else:
        try_to_change(house, "The bridge pi is too old")
    house.wait_for_new_blueprints()
    house.restart_bridge(old)
    house.restart_hass(ROOT)
    check_repairs()
    use_automations(house)
    before.check_kept()
    before.check_timers()

    house.restart_bridge(ROOT)
    check_upgraded(house, before)


def test_the_bridge_first(house, old):
    old_version, old_format = version_and_format(old)
    before = Before(house, old_version)
    advice = "Update TI LED Drivers in Home Assistant"

    def check_repairs():
        if old_format == FORMAT:
            wait_for_no_repairs(house)
        else:
            wait_for_repairs(house, "update TI LED Drivers in Home Assistant")

    house.restart_bridge(ROOT)
    check_repairs()
    assert f"Keep the integration in Home Assistant at version {__version__}" in house.check()
    before.check_kept()
    if old_format == FORMAT:
        change_and_change_back(house)
        use_automations(house)
        assert advice not in house.bridge.log
    else:
        wait(lambda: house.bridge.log.count(advice) == len(plan.ADOPTED))
        try_to_change(house, advice)
        assert house.do("call", "ti_led.blink", {"entity_id": channel("hall", 3)})
    house.restart_hass(old)
    house.restart_bridge(ROOT)
    check_repairs()
    before.check_kept()

    house.restart_hass(ROOT)
    check_upgraded(house, before)
