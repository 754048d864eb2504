import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import device_registry as dr

from tests.home_assistant.forms import Dialog
from tests.home_assistant.home import leds


async def begin(home, chip, bus=None, **more):
    dialog = await Dialog.open(home, "config")
    await dialog.submit(chip=chip, **more)
    if bus:
        await dialog.submit(bus=bus)
    return dialog


@pytest.mark.parametrize(
    ("chip", "lights"),
    [
        ("lp3943", 16),
        ("lp3944", 8),
        ("pca9532", 16),
        ("lp3936", 3),
        ("tlc5940", 32),
        ("tlc5941", 32),
        ("tlc5947", 48),
        ("tlc5923", 32),
    ],
)
async def test_a_simulated_chip_needs_no_bus(home, chip, lights):
    dialog = await begin(home, chip)
    assert (dialog.step, dialog.options("bus")) == ("no_bus", {"simulated": "simulated"})
    assert ("dtparam=spi=on" if chip[0] == "t" else "dtparam=i2c_arm=on") in dialog.text
    await dialog.submit()
    if chip[0] == "t":
        await dialog.submit(chain=2)
        assert chip == "tlc5947" or home.state(f"binary_sensor.{chip}_led_fault") == "off"
    await home.call("light.turn_on", "all")
    assert (dialog.entry.title, len(home.hass.states.async_all("light"))) == (chip.upper(), lights)
    assert all(leds(dialog.entry))
    device = dr.async_get(home.hass).async_get(dialog.entry.runtime_data.device_id)
    assert device.manufacturer == ("NXP" if chip == "pca9532" else "Texas Instruments")


async def test_a_new_device_has_the_defaults_and_a_link_to_its_card(home):
    dialog = await begin(home, "lp3943", name="Shelf")
    await dialog.submit()
    link = dialog.texts["create_entry"]["default"].format(
        **dialog.result["description_placeholders"]
    )
    assert f"(/led-drivers/{dialog.entry.entry_id})" in link
    assert dialog.entry.options == {}
    await home.call("light.turn_on", "light.shelf_channel_0", transition=100)
    await home.wait(50)
    assert home.attributes("light.shelf_channel_0")["brightness"] == pytest.approx(128, abs=8)


async def test_addresses_are_in_hex_and_marked_by_reading_only(home, pi):
    pi.enable("i2c-1", "i2c-20", "spidev0.0")
    wires = [pi.plug("lp3943", address) for address in (0x61, 0x63)]
    dialog = await begin(home, "lp3943", name="Shelf")
    assert list(dialog.options("bus")) == ["/dev/i2c-1", "/dev/i2c-20", "simulated"]
    await dialog.submit()
    assert list(dialog.options("address").values())[:4] == ["0x60", "0x61 ✓", "0x62", "0x63 ✓"]
    assert {event[0] for wire in wires for event in wire.log} == {"i2c_read"}
    await dialog.submit()
    await home.call("light.turn_on", "light.shelf_channel_0")
    assert wires[0].model.emitted()[0] == 1

    second = await begin(home, "lp3943", "/dev/i2c-1")
    assert second.shown("address") == "0x63"
    await second.submit(address="0x61")
    assert second.error == ("address", "0x61 on /dev/i2c-1 is already used by Shelf")


async def test_a_silent_address_is_added_only_when_asked_twice(home, pi):
    pi.enable("i2c-1")
    dialog = await begin(home, "lp3943", "/dev/i2c-1")
    await dialog.submit(address="0x64")
    assert dialog.error == ("base", "No chip answers at 0x64 on /dev/i2c-1")
    await dialog.submit()
    assert dialog.entry.data["address"] == 0x64


async def test_a_forbidden_bus_names_the_fix(home, pi):
    pi.enable("i2c-1")
    pi.forbidden = {"i2c-1"}
    dialog = await begin(home, "lp3936", "/dev/i2c-1")
    assert dialog.error == ("base", "No permission to use /dev/i2c-1")


async def test_the_lp3936_on_spi(home, pi):
    pi.enable("i2c-1", "spidev0.1")
    wire = pi.plug("lp3936", "spidev0.1")
    dialog = await begin(home, "lp3936", "/dev/spidev0.1")
    await dialog.submit()
    await home.call("light.turn_on", "light.lp3936_rgb")
    assert (wire.model.emitted()[2:], dialog.entry.data["spi_speed_hz"]) == ([1, 1, 1], 400_000)


async def test_a_chains_pins_bus_and_pwm_are_checked(home, pi):
    pi.enable("spidev0.0", "spidev0.1", "spidev1.0", "gpiochip4")
    wire = pi.plug("tlc5941", "spidev0.0", xlat=17, mode=27)
    wire.model.run_external_clock()
    dialog = await begin(home, "tlc5941", "/dev/spidev0.0", name="Ceiling")
    await dialog.submit(pins_mode=17)
    assert dialog.error == ("pins_mode", "A pin or channel is used twice")
    await dialog.submit(pins_mode=27)
    assert "dtoverlay=pwm-2chan" in dialog.error_text
    await dialog.submit(pwm="external")
    await home.call("light.turn_on", "light.ceiling_channel_1")
    assert wire.model.emitted()[:3] == [0, 1, 0]

    same_bus = await begin(home, "tlc5923", "/dev/spidev0.1")
    await same_bus.submit(pins_xlat=5, pins_mode=6)
    assert same_bus.error == ("base", "SPI bus 0 is already used by Ceiling")
    same_pin = await begin(home, "tlc5923", "/dev/spidev1.0")
    await same_pin.submit(pins_xlat=5)
    assert same_pin.error == ("pins_mode", "GPIO 27 is already used by Ceiling")


async def test_a_tlc5947_wired_as_its_page_shows_lights_with_the_suggested_pins(home, pi):
    pi.enable("spidev0.0", "gpiochip4")
    wire = pi.plug("tlc5947", "spidev0.0", xlat=17, blank=16)
    dialog = await begin(home, "tlc5947", "/dev/spidev0.0")
    await dialog.submit()
    await home.call("light.turn_on", "light.tlc5947_channel_0")
    assert wire.model.emitted()[0] == 1


async def test_a_blank_pin_that_was_left_empty_stays_empty(home, pi):
    pi.enable("spidev0.0", "gpiochip4")
    pi.plug("tlc5947", "spidev0.0", xlat=17)
    dialog = await begin(home, "tlc5947", "/dev/spidev0.0")
    await dialog.submit(pins_blank=None)
    again = await Dialog.open(home, "config", dialog.entry)
    await again.submit()
    assert (again.shown("pins_xlat"), again.shown("pins_blank")) == (17, None)


async def test_reconfiguring_keeps_the_entities_and_starts_another_chip_off(home, pi):
    pi.enable("i2c-1")
    first, second = pi.plug("lp3943", 0x60), pi.plug("lp3943", 0x62)
    entry = await home.add("lp3943", {"on_stop": "off"})
    await home.call("light.turn_on", "light.shelf_channel_3")
    lights = home.entity_ids(entry) - {"image.shelf_simulated_leds"}
    for address, at_first, lit in (("0x60", 0, [1, 0]), ("0x60", 1, [1, 0]), ("0x62", 0, [0, 1])):
        dialog = await Dialog.open(home, "config", entry)
        await dialog.submit(bus="/dev/i2c-1")
        await dialog.submit(address=address)
        assert dialog.result["reason"] == "reconfigure_successful"
        assert first.model.emitted()[3] + second.model.emitted()[3] == at_first
        await home.call("light.turn_on", "light.shelf_channel_3")
        assert [first.model.emitted()[3], second.model.emitted()[3]] == lit
    assert (home.entity_ids(entry), pi.open_files) == (lights, 1)


async def test_reconfiguring_revives_an_entry_that_failed(home):
    entry = await home.add("tlc5941", groups={"Far": {"type": "mono", "channels": [20]}}, chain=0)
    assert entry.state is ConfigEntryState.SETUP_ERROR
    dialog = await Dialog.open(home, "config", entry)
    await dialog.submit()
    await dialog.submit(chain=2)
    assert home.state("light.far") == "off"


async def test_a_pin_that_a_bus_probably_has_is_questioned_once_and_stays_an_issue(home, pi):
    pi.enable("spidev0.0", "gpiochip4")
    wire = pi.plug("tlc5941", "spidev0.0", xlat=8, mode=27)
    wire.model.run_external_clock()
    dialog = await begin(home, "tlc5941", "/dev/spidev0.0")
    assert ("pins_sync" in dialog.in_view, dialog.shown("pins_sync")) == (True, None)
    for line in (9, 8):
        await dialog.submit(pins_xlat=line, pwm="external")
        assert f"GPIO {line} (xlat)" in dialog.error_text
    await dialog.submit()
    await home.call("light.turn_on", "light.tlc5941_channel_0")
    assert wire.model.emitted()[0] == 1
    assert home.issue_keys == ["pin_in_use"]


async def test_a_warning_about_a_neighbours_pin_goes_with_the_neighbour(home, pi):
    pi.enable("i2c-1", "gpiochip4")
    pi.plug("lp3943", 0x60, reset=9)
    shelf = await home.add("lp3943", i2c_bus=1, pins={"reset": 9})
    dialog = await begin(home, "tlc5923")
    assert "would take GPIO 9 from the reset pin of Shelf" in dialog.error_text

    pi.enable("spidev0.0")
    pi.plug("tlc5923", "spidev0.0", xlat=5, mode=6, blank=16)
    dialog = await begin(home, "tlc5923", "/dev/spidev0.0")
    await dialog.submit(pins_xlat=5, pins_mode=6, pins_blank=16)
    assert "GPIO 9 (reset of Shelf)" in dialog.error_text
    await dialog.submit()
    assert home.issue_keys == ["pin_in_use"]
    await home.hass.config_entries.async_remove(shelf.entry_id)
    await home.wait(0)
    assert home.issues == []


async def test_the_advised_overlay_spares_a_neighbours_pin(home, pi):
    pi.enable("i2c-1", "gpiochip4")
    pi.plug("lp3943", 0x60, reset=7)
    await home.add("lp3943", i2c_bus=1, pins={"reset": 7})
    dialog = await begin(home, "tlc5923")
    assert ("`dtoverlay=spi0-1cs`" in dialog.text, dialog.error) == (True, None)


@pytest.mark.parametrize("chip", ["lp3943", "tlc5941"])
async def test_the_buses_that_a_pi_5_has_for_itself_are_never_suggested(home, pi, chip):
    pi.enable("gpiochip4", "i2c-13", "spidev10.0")
    dialog = await Dialog.open(home, "config")
    await dialog.submit(chip=chip)
    assert (dialog.step, dialog.shown("bus")) == ("no_bus", "simulated")
    assert "/dev/spidev10.0" not in dialog.options("bus")
