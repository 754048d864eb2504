"""Uses each name of docs/library.md as a program would: on a simulated chip, in real time."""

import ast
import json
import keyword
import re
from pathlib import Path

import pytest
from pytest import approx

from tests.support.clock import eventually
from tests.support.docs import rows, section, spans
from tests.support.picture import glows
from ti_led_core import (
    ButtonEvent,
    CommandError,
    Device,
    DeviceSettings,
    Entity,
    Fault,
    HardwareError,
    Kind,
    LightState,
    Press,
    Reading,
    SettingsError,
    SnapshotError,
    TiLedError,
    Update,
    check_snapshot,
    parse_settings,
)


def test_each_name_of_the_table_is_used_here():
    code = [
        span for row in rows(section("library.md", "The interface")) for span in spans(str(row))
    ]
    # What a positional argument is called is no part of the interface.
    code = [re.sub(r"(?<=[( ])\w+(?=[,)])", "", it) for it in code]
    named = {it for it in re.findall(r"\w+", " ".join(code)) if not keyword.iskeyword(it)}
    fields = {ast.Name: "id", ast.Attribute: "attr", ast.keyword: "arg"}
    nodes = ast.walk(ast.parse(Path(__file__).read_text()))
    assert named - {getattr(it, fields[type(it)]) for it in nodes if type(it) in fields} == set()


def simulated(chip="tlc5941", **settings):
    return parse_settings({"chip": chip, "simulate": True, "gamma": 1, **settings})


@pytest.fixture
def start():
    devices = []

    def new(settings, **arguments):
        devices.append(Device("shelf", settings, **arguments))
        devices[-1].start().result()
        return devices[-1]

    yield new
    for device in devices:
        device.stop()


def leds(device):
    return approx(device.simulator.emitted()[:3], abs=0.001)


def test_settings_list_the_entities_or_are_refused():
    settings = simulated(lights={"lamp": {"channels": [0], "name": "Reading lamp"}})
    lamp = settings.entities["lamp"]
    assert (type(settings), type(lamp), type(lamp.kind)) == (DeviceSettings, Entity, Kind)
    assert (lamp.id, lamp.name, lamp.kind) == ("lamp", "Reading lamp", Kind.LIGHT)
    with pytest.raises(SettingsError, match="gamma"):
        simulated(gamma=9)
    for error in (SettingsError, CommandError, HardwareError, SnapshotError):
        assert issubclass(error, TiLedError)


def test_commands_reach_the_leds_and_the_listener_together_or_not_at_all(start):
    updates = []
    device = start(simulated(), listener=updates.append)
    eventually(lambda: any(it.availability for it in updates))
    with pytest.raises(CommandError):
        device.send({"ch2": "ON", "attic": "ON"})
    device.send({"ch0": "ON", "ch1": 51}).result()
    assert leds(device) == [1, 0.2, 0]
    assert leds(device) == device.frame()[:3]
    assert device.simulator.flashes == 0
    eventually(lambda: glows(device.picture())[0] == [1])
    update = eventually(lambda: next((it for it in updates if it.needs_saving), None))
    assert (type(update), update.entities >= {"ch0", "ch1"}) == (Update, True)

    device.spotlight([2], blink=False).result()
    assert ([bool(it) for it in device.frame()[:3]], device.light("ch0").on) == ([0, 0, 1], True)
    device.spotlight(None).result()
    assert leds(device) == [1, 0.2, 0]


def test_a_light_tells_its_state(start):
    lights = {"lamp": {"type": "rgb", "channels": "0-2"}}
    device = start(simulated(lights=lights, strips={"row": {"channels": "3-4"}}, report_fades=True))

    def after(light_id, command):
        device.send({light_id: command}).result()
        return device.light(light_id)

    state = after("lamp", {"color": "#ff0000", "brightness": 51})
    assert (type(state), state.brightness, state.color) == (LightState, 51, (255, 0, 0))
    assert after("lamp", {"color_temp": 3000}).kelvin == 3000
    state = after("ch5", {"effect": "breathe", "period": 7})
    assert (state.effect, state.period) == ("breathe", 7)
    assert after("row", {"pixels": [255, 51]}).pixels == ((255,), (51,))
    assert after("ch6", {"brightness": 200, "transition": 600}).target_brightness == 200
    assert (device.light("ch7").off_at, bool(after("ch7", {"on_time": 60}).off_at)) == (None, True)


def test_a_light_tells_what_a_chip_with_two_levels_gives_instead(start):
    device = start(simulated("lp3943", lights={"lamp": {"type": "rgb", "channels": "3-5"}}))
    device.send({"ch0": 20, "ch1": 120, "ch2": 250, "lamp": [180, 120, 20]}).result()
    emitted = [it * 255 for it in device.simulator.emitted()]
    assert device.light("ch2").output_brightness == emitted[2] == 255
    # Two generators cannot give the lamp's three levels.
    given = device.light("lamp").output_color
    assert [it / max(given) for it in given] == approx(
        [it / max(emitted[3:6]) for it in emitted[3:6]], abs=0.01
    )


def test_faults_become_readings_and_cautions(start):
    device = start(simulated(readback=True))
    device.send({"ch5": "ON"}).result()
    device.simulator.open_leds, device.simulator.overheated = {5}, {0}

    def checked(sensor):
        device.check_health().result()
        return device.reading(sensor)

    eventually(lambda: checked("led_fault").value and checked("overheated").value)
    reading = device.reading("led_fault")
    assert (type(reading), list(reading.attributes["channels"])) == (Reading, [5])

    device = start(simulated("lp3936", flash_mode=True))
    (caution,) = device.cautions
    assert ("flash" in caution.key, str(caution).endswith(".")) == (True, True)
    device.simulator.ambient_volts = 2.46
    eventually(lambda: device.reading("ambient").value == 100)


def test_a_chip_that_goes_away_is_a_problem_until_it_is_back(start):
    device = start(simulated("lp3943"))
    device.simulator.answering = False
    with pytest.raises(HardwareError) as raised:
        device.send({"ch0": "ON"}).result()
    assert (device.available, raised.value.fault) == (False, Fault.NO_ANSWER)
    assert device.problem.fault is Fault.NO_ANSWER
    device.simulator.answering = True
    eventually(lambda: device.available and leds(device) == [1, 0, 0])

    device.simulator.power_off()
    assert leds(device) == [0, 0, 0]
    device.simulator.power_on()
    device.check_health().result()
    eventually(lambda: leds(device) == [1, 0, 0])


def test_a_later_device_goes_on_from_a_snapshot_or_a_predecessor(start):
    first = start(simulated(on_stop="off"))
    first.send({"ch1": 51}).result()
    data = json.loads(json.dumps(first.snapshot()))
    check_snapshot(data)
    with pytest.raises(SnapshotError):
        check_snapshot({"lights": 3})

    first.hand_over()
    assert leds(first) == [0, 0.2, 0]
    second = start(simulated(on_start="on", on_stop="off"), predecessor=first)
    assert leds(second) == [0, 0.2, 0]
    second.stop()
    assert leds(second) == [0, 0, 0]

    third = start(simulated(), snapshot=data)
    assert leds(third) == [0, 0.2, 0]
    third.stop(turn_off=True)
    assert leds(third) == [0, 0, 0]


def test_a_button_works_its_light_and_reaches_the_listener(start):
    events = []
    settings = simulated(
        inputs={"wall": {"gpio": 24, "type": "button"}}, lights={"ch0": {"button": "wall"}}
    )
    device = start(settings, listener=lambda update: events.extend(update.events))
    eventually(lambda: device.reading("wall").value is False)
    device.simulate_input("wall", True).result()
    eventually(lambda: leds(device) == [1, 0, 0])
    assert all(isinstance(event, ButtonEvent) for event in events)
    told = [(event.entity_id, event.type, event.press_count) for event in events]
    assert told == [("wall", Press.START, None), ("wall", Press.LONG_START, None)]
