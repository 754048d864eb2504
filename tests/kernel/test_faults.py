"""Open LEDs, and chips that go away."""

import json

from tests.kernel.bridge import expect_scenes, wait_for
from tests.kernel.devices import COMMANDS, DEVICES, only

CHAINS = ("tlc5941", "tlc5923")


def open_the_leds(chips, channels):
    for chip in chips.values():
        with chip.touched() as model:
            model.open_leds = channels


def expect_led_fault(bridge, word):
    for name in CHAINS:
        bridge.expect(f"{name}/led_fault", word)


def test_an_open_led_is_named_through_sout(bench, bridge):
    devices = only(*CHAINS)
    for name, settings in devices.items():
        settings["pins"] = {
            pin: line for pin, line in DEVICES[name]["pins"].items() if pin != "xerr"
        }
    chips = bench.fit(devices)
    bridge.start(devices)
    for name in CHAINS:
        bridge.send(name, {"ch2": 255, "ch5": 255, "ch29": 255})
    expect_led_fault(bridge, "OFF")

    open_the_leds(chips, {2, 29})

    expect_led_fault(bridge, "ON")
    for name in CHAINS:
        bridge.expect(f"{name}/led_fault/attributes", json.dumps({"channels": [2, 29]}))


def test_an_open_led_shows_through_xerr_until_it_is_mended(bench, bridge):
    devices = only(*CHAINS, readback=False)
    chips = bench.fit(devices)
    bridge.start(devices)
    for name in CHAINS:
        bridge.send(f"{name}/ch29", "ON")
    expect_led_fault(bridge, "OFF")

    open_the_leds(chips, {29})
    expect_led_fault(bridge, "ON")

    open_the_leds(chips, set())
    expect_led_fault(bridge, "OFF")


def test_chips_that_lose_power_are_missed_and_come_back_as_they_were(bench, bridge):
    chips = bench.fit(DEVICES)
    bridge.start(DEVICES)
    bridge.show_scenes(chips)

    for chip in chips.values():
        with chip.touched() as model:
            model.power_off()
    # A dead chain cannot be told from a lost MISO, so it is driven on.
    others = [name for name in chips if name not in CHAINS]
    bridge.expect_status(others, "offline")
    wait_for(lambda: all(f"{name}: Nothing comes back" in bridge.log for name in CHAINS))
    for chip in chips.values():
        with chip.touched() as model:
            model.power_on()

    bridge.expect_status(chips, "online")
    expect_scenes(chips)
    for name in others:
        assert bridge.log.count(f"{name} is unavailable. No chip answers") == 1


def test_a_chip_absent_at_the_start_spares_its_bus_and_gets_its_commands_later(bench, bridge):
    present = bench.fit(only("lp3936_i2c"))
    bridge.launch(only("lp3943", "lp3936_i2c"))
    assert "No chip answers at 0x62 on /dev/i2c-1" in bridge.complaint("lp3943")
    assert bridge.state("lp3943/status") == "offline"

    bridge.send("lp3943", COMMANDS["lp3943"])
    wait_for(lambda: "No chip answers at 0x62" in (bridge.state("error") or ""))
    bridge.show_scenes(present)

    expect_scenes(bench.fit(only("lp3943")))
    bridge.expect("lp3943/status", "online")
