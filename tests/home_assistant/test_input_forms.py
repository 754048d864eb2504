"""Adding, changing and removing a local chip's inputs."""

import pytest

from custom_components.ti_led.lib.ti_led_core.settings import CHIPS
from tests.home_assistant.forms import Dialog, input_form, options_form, remove_input
from tests.home_assistant.home import chip_of, device_of, lit, only_adopted

HALL = {"hall": {"name": "Hall", "gpio": 24, "type": "motion"}}
PIN = "binary_sensor.shelf_pin_14"


async def add_input(home, entry, **fields):
    dialog = await input_form(home, entry)
    await dialog.submit(**fields)
    return dialog


async def drive(home, entry, line, *, high, seconds=0.1):
    chip_of(entry).gpio[line].drive(high=high)
    await home.wait(seconds)


async def ground(home, entry, *pins):
    chip_of(entry).grounded = set(pins)
    await home.wait(0.1)


@pytest.mark.parametrize("chip", CHIPS)
async def test_any_chip_gets_a_motion_sensor_from_a_name_and_a_gpio(home, chip):
    entry = await home.add(chip)
    dialog = await input_form(home, entry)
    own_pins = ["channel"] if chip in ("lp3943", "lp3944", "pca9532") else []
    assert dialog.in_view == ["name", "type", "gpio", *own_pins]
    assert "3.3 V" in dialog.texts["step"]["input"]["data_description"]["gpio"]
    await dialog.submit(name="Hall", gpio="GPIO24")
    assert (entry.options, dialog.step) == ({"inputs": HALL}, "inputs")
    assert "- Hall (Motion sensor, GPIO 24)" in dialog.text
    await drive(home, entry, 24, high=True)
    assert home.state("binary_sensor.shelf_hall") == "on"
    await dialog.submit(next_step_id="done")
    assert (dialog.result["type"], entry.options) == ("create_entry", {"inputs": HALL})


async def test_the_folded_settings_reach_the_wire_and_are_shown_again(home):
    entry = await home.add("tlc5941")
    typed = {"type": "binary", "inverted": True, "pull": "none", "debounce": 0.5}
    await add_input(home, entry, name="Door", gpio=0, **typed)
    await drive(home, entry, 0, high=True, seconds=1)
    await drive(home, entry, 0, high=False, seconds=0.4)
    assert home.state("binary_sensor.shelf_door") == "off"
    await home.wait(0.2)
    assert home.state("binary_sensor.shelf_door") == "on"
    dialog = await input_form(home, entry, "door")
    assert {key: dialog.shown(key) for key in (*typed, "gpio")} == typed | {"gpio": "0"}


async def test_a_renamed_and_moved_input_keeps_its_entity_and_its_light(home):
    entry = await home.add("tlc5941", {"inputs": HALL, "lights": {"ch0": {"motion": "hall"}}})
    before = home.entity_ids(entry)
    await (await input_form(home, entry, "hall")).submit(name="Landing", gpio=25)
    await drive(home, entry, 25, high=True)
    assert (home.entity_ids(entry), lit(entry)) == (before, {0: 1})
    assert home.attributes("binary_sensor.shelf_hall")["friendly_name"] == "Shelf Landing"


@pytest.mark.parametrize(
    "name", ["Night", "Ch0 motion", "ch1", "Pin3", "Hall", "Set", "a/b, #", "✓"]
)
async def test_no_name_makes_an_id_that_clashes(home, name):
    entry = await home.add("lp3943", {"inputs": HALL})
    await add_input(home, entry, name=name, gpio=25)
    (new,) = entry.options["inputs"].keys() - {"hall"}
    await (await options_form(home, entry)).submit(outputs=["3"])
    dialog = await options_form(home, entry, "pick_light")
    await dialog.finish(light="ch0", motion_inputs=[new])
    await drive(home, entry, 25, high=True)
    assert (lit(entry), entry.options["outputs"], home.issues) == ({0: 1}, [3], [])


@pytest.mark.parametrize(
    ("fields", "where", "words"),
    [
        ({"gpio": 24}, "gpio", "GPIO 24 is already used by the input Hall"),
        ({"channel": "14"}, "channel", "Channel 14 is already used by the input Pin 14"),
        ({"channel": "15"}, "channel", 'Channel 15 is already used for "Channels as switches"'),
        ({}, "gpio", "either a GPIO or a channel"),
        ({"gpio": 5, "channel": "3"}, "gpio", "either a GPIO or a channel"),
        ({"gpio": "pin 18"}, "gpio", "takes a GPIO number"),
        ({"gpio": 5, "name": " "}, "name", "Give a name"),
        ({"channel": "3", "pull": "up"}, "advanced", "Pull resistor is only for a GPIO"),
        ({"gpio": 5, "debounce": "soon"}, "advanced", "Debounce takes a time"),
    ],
)
async def test_a_wrong_input_is_refused_and_what_was_typed_stays(home, fields, where, words):
    options = {"inputs": HALL | {"pin14": {"channel": 14}}, "outputs": [15]}
    entry = await home.add("lp3943", options)
    dialog = await add_input(home, entry, **{"name": "New"} | fields)
    await dialog.submit()
    assert (dialog.error[0], entry.options) == (where, options)
    assert words in dialog.error_text
    assert {key: dialog.shown(key) for key in fields} == fields


async def test_an_earlier_input_and_an_output_are_refused_a_later_input_s_pin(home):
    entry = await home.add("lp3943", {"inputs": HALL | {"door": {"channel": 9}}})
    dialog = await input_form(home, entry, "hall")
    await dialog.submit(gpio=None, channel="9")
    assert dialog.error == ("channel", "Channel 9 is already used by the input Door")
    dialog = await options_form(home, entry)
    await dialog.submit(outputs=["9"])
    assert dialog.error == ("pins", "Channel 9 is already used by the input Door")


async def test_taking_a_light_s_pin_is_questioned_once(home):
    entry = await home.add("lp3943")
    dialog = await add_input(home, entry, name="Door", type="binary", channel="14")
    assert ("will have no light: 14" in dialog.error_text, entry.options) == (True, {})
    await dialog.submit()
    await ground(home, entry)
    assert home.state("binary_sensor.shelf_door") == "on"
    assert "light.shelf_channel_14" not in home.entity_ids(entry)


async def test_a_stored_pin_list_keeps_its_entities_and_their_sense(home):
    entry = await home.add("lp3943", {"inputs": [13, 14], "inverted": [14]})
    before = home.entity_ids(entry)
    dialog = await input_form(home, entry, "pin14")
    shown = [dialog.shown(key) for key in ("name", "type", "channel", "inverted")]
    assert shown == ["Pin 14", "binary", "14", True]
    await dialog.submit()
    assert entry.options["inputs"] == {"pin13": {"channel": 13}, "pin14": {"channel": 14}}
    await ground(home, entry, 13, 14)
    assert (home.state("binary_sensor.shelf_pin_13"), home.state(PIN)) == ("off", "on")

    await (await input_form(home, entry, "pin14")).submit(name="Door", inverted=False)
    await ground(home, entry, 14)
    assert (home.entity_ids(entry), home.state(PIN)) == (before, "off")


async def test_an_inverted_pin_that_becomes_a_button_is_still_pressed_while_low(home):
    entry = await home.add("lp3943", {"inputs": [14], "inverted": [14]})
    await (await input_form(home, entry, "pin14")).submit(type="button")
    await (await options_form(home, entry, "pick_light")).finish(light="ch0", button=["pin14"])
    for _ in range(2):
        await (await input_form(home, entry, "pin14")).submit()
    await ground(home, entry)
    await ground(home, entry, 14)
    assert home.attributes("event.shelf_pin_14")["event_type"] == "press_start"
    await ground(home, entry)
    await home.wait(1)
    assert lit(entry) == {0: 1}


@pytest.mark.parametrize(
    "options",
    [{"inputs": {"pin14": {"channel": 14, "inverted": True}}}, {"inputs": [14], "inverted": [14]}],
)
async def test_a_contact_to_ground_works_as_any_type_and_the_box_says_how(home, options):
    entry = await home.add("lp3943", options)
    for input_type, box in (("button", False), ("binary", True), ("motion", True)):
        await (await input_form(home, entry, "pin14")).submit(type=input_type)
        assert (await input_form(home, entry, "pin14")).shown("inverted") is box
        await ground(home, entry)
        await ground(home, entry, 14)
        assert device_of(entry).reading("pin14").value is True


async def test_a_button_that_was_added_as_a_motion_sensor_works_once_its_type_is_mended(home):
    entry = await home.add("lp3943", {"inputs": {"pin14": {"channel": 14, "type": "motion"}}})
    await (await input_form(home, entry, "pin14")).submit(type="button")
    await ground(home, entry)
    assert device_of(entry).reading("pin14").value is False
    await ground(home, entry, 14)
    assert device_of(entry).reading("pin14").value is True


async def test_a_box_that_is_changed_with_the_type_counts_as_it_stands(home):
    entry = await home.add("lp3943", {"inputs": [14], "inverted": [14]})
    await (await input_form(home, entry, "pin14")).submit(type="button")
    await (await input_form(home, entry, "pin14")).submit(type="binary", inverted=True)
    await ground(home, entry, 14)
    assert home.state(PIN) == "on"


async def test_a_debounce_that_looks_like_milliseconds_is_questioned_once(home):
    entry = await home.add("tlc5941")
    dialog = await add_input(home, entry, name="Wall", type="button", gpio=5, debounce="50")
    assert ("write 50ms" in dialog.error_text, entry.options) == (True, {})
    await dialog.submit()
    await (await input_form(home, entry, "wall")).submit(gpio=6)
    await add_input(home, entry, name="Dusk", gpio=7, debounce="10s")
    stored = [(given["gpio"], given["debounce"]) for given in entry.options["inputs"].values()]
    assert stored == [(6, 50), (7, 10)]


async def test_an_input_whose_pin_is_gone_is_kept_and_the_others_work_on(home):
    inputs = HALL | {"door": {"name": "Front door", "channel": 14}}
    entry = await home.add("lp3943", {"inputs": inputs, "lights": {"ch0": {"motion": "hall"}}})
    await home.rewire(entry, chip="lp3944")
    await drive(home, entry, 24, high=True)
    assert (lit(entry), home.state("binary_sensor.shelf_front_door")) == ({0: 1}, "unavailable")
    repair = await Dialog.repair(home, "dormant")
    assert "- The input Front door cannot run without channel 14" in repair.text
    await add_input(home, entry, name="Attic", gpio=5)
    assert entry.options["inputs"].keys() == {"hall", "door", "attic"}
    await home.rewire(entry, chip="lp3943")
    await ground(home, entry)
    assert (home.state("binary_sensor.shelf_front_door"), home.issues) == ("on", [])


async def test_the_repair_deletes_only_the_pin_of_a_list_that_is_gone(home):
    entry = await home.add("lp3943", {"inputs": [3, 14]})
    await home.rewire(entry, chip="lp3944")
    await (await Dialog.repair(home, "dormant")).submit(next_step_id="delete")
    await ground(home, entry)
    assert (entry.options, home.issues) == ({"inputs": {"pin3": {"channel": 3}}}, [])
    assert (home.state("binary_sensor.shelf_pin_3"), home.hass.states.get(PIN)) == ("on", None)


async def test_an_output_that_takes_an_input_s_id_is_questioned_and_spares_the_others(home):
    entry = await home.add("lp3943", {"inputs": HALL | {"pin14": {"name": "Door", "gpio": 5}}})
    dialog = await options_form(home, entry)
    await dialog.submit(outputs=["14"])
    assert "The input Door cannot be used" in dialog.error_text
    await dialog.submit()
    await drive(home, entry, 24, high=True)
    assert (home.state("binary_sensor.shelf_hall"), home.issue_keys) == ("on", ["dormant"])


async def test_a_removed_input_s_pin_is_a_light_of_the_sense_that_it_had(home):
    entry = await home.add("lp3943", {"inputs": [14], "inverted": [3, 14]})
    await (await add_input(home, entry, name="Door", type="binary", channel="3")).submit()
    await ground(home, entry)
    assert home.state("binary_sensor.shelf_door") == "on"
    await remove_input(home, entry, "door")
    dialog = await remove_input(home, entry, "pin14")
    assert (dialog.result["type"], entry.options) == ("create_entry", {"inverted": [3]})
    assert 14 not in lit(entry)
    assert PIN not in home.entity_ids(entry)


async def test_removing_an_input_that_a_light_names_is_questioned_and_can_be_undone(home):
    inputs = {"hall": HALL["hall"] | {"name": "HALL!"}}
    stairs = {"Stairs": {"channels": "0-1", "motion": {"start": "hall"}}}
    entry = await home.add("tlc5941", {"inputs": inputs}, strips=stairs)
    dialog = await remove_input(home, entry, "hall")
    assert "Stairs has to do without the input HALL! (Sensor at the first" in dialog.error_text
    assert entry.options == {"inputs": inputs}
    await dialog.submit()
    assert (entry.options, home.state("light.stairs")) == ({}, "off")
    await add_input(home, entry, name="Hall", gpio=5)
    await drive(home, entry, 5, high=True)
    assert lit(entry) == {0: 1, 1: 1}


async def test_another_type_that_a_light_cannot_use_is_questioned(home):
    inputs = {"wall": {"gpio": 5, "type": "button"}}
    entry = await home.add("tlc5941", {"inputs": inputs, "lights": {"ch2": {"button": "wall"}}})
    dialog = await input_form(home, entry, "wall")
    await dialog.submit(type="motion")
    assert "Channel 2 cannot use the input Wall" in dialog.error_text


@only_adopted
async def test_an_adopted_chip_s_inputs_are_in_its_bridge_s_file(home):
    dialog = await options_form(home, await home.add("tlc5941", {"inputs": HALL}), "inputs")
    assert "bridge's configuration file" in dialog.texts["abort"][dialog.result["reason"]]


@pytest.fixture
async def wired(home, pi):
    """A TLC5947 with an input on GPIO 24, and an LP3943 whose reset pin is GPIO 5."""
    pi.enable("spidev0.0", "i2c-1", "gpiochip4")
    pi.plug("tlc5947", "spidev0.0", xlat=17, blank=16)
    pi.plug("lp3943", 0x60, reset=5)
    # The fake Pi has no edges to give. A chip runs without the inputs that it cannot open.
    pi.held_lines = {6, 9, 24, 40}
    pins = {"xlat": 17, "blank": 16}
    stairs = await home.add(
        "tlc5947", {"inputs": HALL}, title="Stairs", spi="/dev/spidev0.0", pins=pins
    )
    return stairs, await home.add("lp3943", i2c_bus=1, pins={"reset": 5})


@pytest.mark.parametrize(
    ("which", "gpio", "words"),
    [
        (0, 17, 'GPIO 17 is already used for "XLAT pin"'),
        (0, 10, 'GPIO 10 is already used for "Connection"'),
        (0, 5, "GPIO 5 is already used by Shelf"),
        (0, 2, "GPIO 2 is already used by Shelf"),
        (1, 24, "GPIO 24 is already used by Stairs"),
    ],
)
async def test_an_input_is_refused_a_gpio_that_is_wired(home, wired, which, gpio, words):
    dialog = await add_input(home, wired[which], name="New", gpio=gpio)
    await dialog.submit()
    assert dialog.error == ("gpio", words)


@pytest.mark.parametrize(("gpio", "words"), [(40, "GPIO 0 to 27"), (9, "probably in use twice")])
async def test_a_doubtful_gpio_is_questioned_once(home, wired, gpio, words):
    dialog = await add_input(home, wired[0], name="New", gpio=gpio)
    assert words in dialog.error_text
    await dialog.submit()
    assert wired[0].options["inputs"]["new"]["gpio"] == gpio
    assert (await add_input(home, wired[0], name="Next", gpio=6)).step == "inputs"


async def test_wiring_is_refused_an_input_s_gpio(home, pi, wired):
    dialog = await Dialog.open(home, "config", wired[0])
    await dialog.finish(pins_blank=24)
    assert dialog.error == ("pins_blank", "GPIO 24 is already used by the input Hall")
    dialog = await Dialog.open(home, "config", wired[1])
    await dialog.finish(pins_reset=24)
    assert dialog.error == ("pins_reset", "GPIO 24 is already used by Stairs")
    pi.plug("lp3943", 0x61)
    dialog = await Dialog.open(home, "config")
    await dialog.finish(chip="lp3943", bus="/dev/i2c-1", pins_reset=24)
    assert dialog.error == ("pins_reset", "GPIO 24 is already used by Stairs")


async def test_a_simulated_chip_does_not_bring_a_taken_gpio_to_real_wires(home, pi, wired):
    pi.plug("lp3943", 0x61)
    entry = await home.add("lp3943", title="Trial")
    await add_input(home, entry, name="Door", gpio=17)
    dialog = await Dialog.open(home, "config", entry)
    await dialog.finish(bus="/dev/i2c-1")
    assert dialog.error == ("base", "The input Door is on GPIO 17, which Stairs already uses")
