from pytest import approx
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from tests.home_assistant.home import chip_of, leds, local_and_adopted
from tests.support.picture import glows
from tests.support.wire import Wire

pytestmark = local_and_adopted


async def test_pins_as_inputs_and_outputs(home):
    entry = await home.add("lp3943", {"inputs": [14], "outputs": [15], "inverted": [14]})
    chip_of(entry).grounded = {14}
    await home.call("switch.turn_on", "switch.shelf_pin_15")
    await home.wait(0.1)
    assert (home.state("binary_sensor.shelf_pin_14"), leds(entry)[15]) == ("on", 1)
    await home.call("switch.turn_off", "switch.shelf_pin_15")
    assert (home.state("switch.shelf_pin_15"), leds(entry)[15]) == ("off", 0)


async def test_the_ambient_sensor_and_the_automatic_backlight(home):
    entry = await home.add("lp3936", {"lux_at_full_scale": 500})
    assert home.state("sensor.shelf_ambient_light") == "unknown"
    assert home.hass.states.get("sensor.shelf_ambient_voltage") is None
    chip_of(entry).ambient_volts = 2.46
    await home.call("switch.turn_on", "switch.shelf_automatic_main_backlight")
    await home.wait(5)
    assert float(home.state("sensor.shelf_ambient_light")) == 100
    assert float(home.state("sensor.shelf_ambient_illuminance")) == 500
    assert leds(entry)[0] == approx(20 / 25.5)


async def test_dot_correction_is_a_number_that_is_disabled_by_default(home):
    entry = await home.add("tlc5941", {"on_start": "on"})
    number = "number.shelf_dot_correction_2"
    assert home.hass.states.get(number) is None
    await home.enable(entry, number)
    await home.call("number.set_value", number, value=21)
    await home.reload(entry)
    assert (home.state(number), leds(entry)[2]) == ("21", approx(1 / 3))


async def test_the_fault_sensors(home):
    entry = await home.add("tlc5941", {"on_start": "on"}, readback=True)
    chip_of(entry).open_leds, chip_of(entry).overheated = {4, 9}, True
    await home.wait(4)
    assert home.attributes("binary_sensor.shelf_led_fault")["channels"] == [4, 9]
    assert home.state("binary_sensor.shelf_overheated") == "on"


async def test_the_picture_is_served_and_follows_the_leds(home, hass_client):
    await home.add("tlc5923")
    await home.call("light.turn_on", "light.shelf_channel_2")
    await home.wait(0.2)
    response = await (await hass_client()).get("/api/image_proxy/image.shelf_simulated_leds")
    assert response.content_type == "image/svg+xml"
    assert glows(await response.read())[:4] == [[0], [0], [1], [0]]


async def test_diagnostics_have_the_registers_or_packets_and_the_errors(home, hass_client):
    registers, chain = await home.add("lp3943"), await home.add("tlc5941", title="Chain")
    Wire(chip_of(registers)).failures = 2
    await home.call("light.turn_on", ["light.shelf_channel_0", "light.chain_channel_0"])
    first, second = [
        await get_diagnostics_for_config_entry(home.hass, hass_client, entry)
        for entry in (registers, chain)
    ]
    assert (first["registers"]["LS0"], first["errors"]) == ("0x01", {"no_answer": 2})
    assert second["packets"]["grayscale"] == "000" * 15 + "fff"
    assert list(second["state"]["lights"]) == ["ch0"]
