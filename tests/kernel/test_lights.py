"""Commands reach the LEDs, and readings come back, through each kernel interface."""

import pytest

from tests.kernel.bridge import wait_for
from tests.kernel.devices import COMMANDS, DEVICES, SCENES, only


@pytest.mark.parametrize("name", DEVICES)
def test_a_chip_shows_what_is_asked_and_fades_to_dark(bench, bridge, name):
    chip = bench.fit(only(name))[name]
    bridge.start(only(name))

    bridge.send(name, COMMANDS[name])
    wait_for(chip.lit, SCENES[name])

    bridge.send(name, {light: {"state": "OFF", "transition": 0.5} for light in COMMANDS[name]})
    wait_for(chip.lit, {})


def test_inputs_are_read_over_i2c_and_spi(bench, bridge):
    devices = only("lp3943", inputs=[3, 14]) | only("lp3936_i2c", "lp3936_spi")
    chips = bench.fit(devices)
    bridge.start(devices)
    bridge.expect("lp3943/pin14", "ON")

    chips["lp3943"].model.grounded = {14}
    # The ADC spans 1.23 V to 2.46 V.
    chips["lp3936_i2c"].model.ambient_volts = 1.23 * 1.2
    chips["lp3936_spi"].model.ambient_volts = 1.23 * 1.8

    bridge.expect("lp3943/pin14", "OFF")
    assert bridge.state("lp3943/pin3") == "ON"
    bridge.expect("lp3936_i2c/ambient", "20.0")
    bridge.expect("lp3936_spi/ambient", "80.0")


def test_a_packet_too_long_for_one_spi_message_is_written_and_read_back(bench, bridge):
    # At 24 bytes a chip, the shortest chain that is over spidev's 4096.
    chain = 171
    last = 16 * chain - 1
    # One light for the rest, because announcing thousands is slow under emulation.
    rest = {"rest": {"channels": list(range(2, last))}}
    devices = only("tlc5941", chain=chain, lights=rest)
    chip = bench.fit(devices)["tlc5941"]
    bridge.start(devices)

    bridge.send("tlc5941", {"ch0": 255, "ch1": 51, f"ch{last}": 85})
    wait_for(chip.lit, pytest.approx({0: 1, 1: 819 / 4095, last: 1365 / 4095}))
    assert max(bench.spi_message_sizes) == 4096

    # The two ends of the chain, whose flags come back in different messages.
    bridge.send("tlc5941", {f"ch{last}": 255})
    with chip.touched() as model:
        model.open_leds = {0, last}
    bridge.expect("tlc5941/led_fault/attributes", f'{{"channels": [0, {last}]}}')
