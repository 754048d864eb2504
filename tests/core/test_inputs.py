"""Inputs on GPIOs and on a chip's pins: settings, debounce, and buttons' events."""

import errno
import random

import pytest

from ti_led_core import CommandError, Device, Kind, SettingsError, parse_settings

WIRES = {"gpio": ("tlc5947", {"gpio": 24}), "chip": ("lp3943", {"channel": 14})}
TAP = "press_start press_end"
HOLD = "press_start long_press_start long_press_end press_end"


@pytest.fixture(params=WIRES)
def wire(request, unstarted):
    """Return what makes a device with the input `a`, on each kind of wire."""
    chip, where = WIRES[request.param]

    def make(kind, *, on=False, **own):
        rig = unstarted(chip, inputs={"a": {**where, "type": kind, **own}})
        rig.device = Device("idle", parse_settings(rig.raw))
        rig.switch("a", on)
        rig.start().clock.advance(0.1)
        return rig

    return make


def seen_values(rig):
    """Return a list that gets each value of `a` that the listener is told of from now on."""
    seen = []

    class Updates(list):
        def append(self, update):
            super().append(update)
            if "a" in update.entities:
                seen.append(rig.value("a"))

    rig.updates = Updates()
    rig.reconfigure()
    return seen


def bounce(rig, on, dice):
    for _ in range(dice.randint(1, 5)):
        rig.switch("a", on, dice.uniform(0.0001, 0.001))
        rig.switch("a", not on, dice.uniform(0.0001, 0.001))
    rig.switch("a", on)


@pytest.mark.parametrize("kind", ["binary", "motion", "button"])
def test_none_of_a_hundred_spikes_counts(wire, kind):
    rig, dice = wire(kind), random.Random(1)
    seen = seen_values(rig)
    for _ in range(100):
        rig.pulse("a", 0.002, dice.uniform(0.02, 0.2))
    assert (seen, rig.events) == ([], "")
    rig.switch("a", True, 0.05)
    assert seen == [True]


def test_each_of_a_hundred_presses_of_50_ms_counts_once_through_its_bounce(wire):
    rig, dice = wire("button"), random.Random(2)
    for _ in range(100):
        bounce(rig, True, dice)
        rig.clock.advance(0.05)
        bounce(rig, False, dice)
        rig.clock.advance(dice.uniform(0.4, 0.5))
    assert rig.events == " ".join([f"{TAP} single_press"] * 100)


@pytest.mark.parametrize("count", [2, 3])
def test_quick_presses_are_counted(wire, count):
    rig = wire("button")
    for _ in range(count):
        rig.pulse("a", 0.06, 0.06)
    rig.clock.advance(1)
    assert rig.events == " ".join([*[TAP] * count, f"multi_press*{count}"])


def test_a_hold_is_told_while_it_lasts_and_is_no_press(wire):
    rig = wire("button")
    rig.switch("a", True, 0.35)
    assert (rig.events, rig.value("a")) == ("press_start", True)
    rig.clock.advance(0.15)
    assert rig.events == "press_start long_press_start"
    # A contact that opens for a moment is still held.
    rig.switch("a", False, 0.005)
    rig.switch("a", True, 2)
    rig.switch("a", False, 1)
    assert (rig.events, rig.value("a")) == (HOLD, False)


def test_a_press_that_a_hold_follows_at_once_is_no_single_press(wire):
    rig = wire("button")
    rig.pulse("a", 0.1, 0.1)
    rig.pulse("a", 1, 1)
    assert rig.events == f"{TAP} {HOLD}"


def test_a_longer_debounce_waits_longer(wire):
    rig = wire("binary", debounce="2s")
    rig.clock.advance(2)
    rig.pulse("a", 1.9, 0.1)
    assert rig.value("a") is False
    rig.switch("a", True, 2.05)
    assert rig.value("a") is True


@pytest.mark.parametrize("on", [False, True])
@pytest.mark.parametrize("again", ["restart", "reconfigure"])
def test_a_button_that_is_up_or_down_at_a_start_does_nothing(wire, on, again):
    rig = wire("button", on=on)
    rig.clock.advance(1)
    getattr(rig, again)()
    rig.clock.advance(1)
    rig.switch("a", False, 1)
    assert rig.events == ""
    rig.pulse("a", 0.1, 1)
    assert rig.events == f"{TAP} single_press"


def test_a_hold_goes_on_through_a_change_of_settings(wire):
    rig = wire("button")
    rig.switch("a", True, 0.2)
    rig.reconfigure(gamma=1)
    assert rig.value("a") is True
    rig.clock.advance(1)
    rig.switch("a", False, 1)
    assert rig.events == HOLD


def test_a_press_while_the_device_is_stopped_is_not_replayed(wire):
    rig = wire("button")
    snapshot = rig.stop()
    rig.pulse("a", 0.1, 0.1)
    rig.start(snapshot).clock.advance(1)
    assert rig.events == ""


@pytest.mark.parametrize("seconds", [0.05, 0.3, 5])
@pytest.mark.parametrize("kind", ["button", "motion"])
def test_a_power_dip_of_the_chip_is_no_press_and_no_motion(start, kind, seconds):
    own = {"channel": 14, "type": kind, "inverted": kind == "motion"}
    rig = start("lp3943", inputs={"a": own})
    rig.clock.advance(0.1)
    seen = seen_values(rig)
    # The pull-up's supply falls first, and rises last.
    rig.chip.grounded = {14}
    rig.clock.advance(0.02)
    rig.chip.power_dip(seconds)
    rig.clock.advance(seconds + 0.01)
    rig.chip.grounded = set()
    rig.clock.advance(4)
    assert (True in seen, rig.events, rig.value("a")) == (False, "", False)


def test_a_press_that_a_power_cut_interrupts_becomes_no_hold_and_no_press(start):
    rig = start("lp3943", inputs={"a": {"channel": 14, "type": "button"}})
    rig.clock.advance(0.1)
    rig.switch("a", True, 0.1)
    rig.chip.power_dip(0.6)
    rig.switch("a", False, 5)
    assert rig.events == "press_start"


def test_a_hold_ends_when_its_chip_is_gone(start):
    rig = start("lp3943", inputs={"a": {"channel": 14, "type": "button"}})
    rig.clock.advance(0.1)
    rig.switch("a", True, 1)
    rig.chip.power_off()
    rig.clock.advance(3)
    assert (rig.events, rig.value("a")) == (HOLD, None)


def test_a_failed_transfer_loses_no_press(start):
    rig = start("lp3943", inputs={"a": {"channel": 14, "type": "button"}})
    rig.clock.advance(0.1)
    rig.switch("a", True, 0.1)
    rig.wire.failures = 2
    rig.clock.advance(0.05)
    rig.switch("a", False, 1)
    assert rig.events == f"{TAP} single_press"


def test_presses_are_timed_by_their_edges_while_the_bus_holds_up_the_worker(start):
    rig = start("tlc5947", inputs={"a": {"gpio": 24, "type": "button"}})
    rig.clock.advance(0.1)
    freed = rig.clock.event()
    rig.wire.before_each = lambda: rig.clock.wait(freed, float("inf"))
    rig.device.send({"ch0": "ON"})
    for seconds in (0.1, 0.1, 0.002):
        rig.pulse("a", seconds, 0.1)
    rig.clock.advance(1)
    freed.set()
    rig.clock.advance(0.1)
    assert rig.events == f"{TAP} {TAP} multi_press*2"


def test_a_gpio_is_read_while_the_chip_is_away(start):
    rig = start("tlc5941", readback=True, inputs={"a": {"gpio": 24, "type": "button"}})
    rig.chip.power_off()
    rig.clock.advance(5)
    rig.pulse("a", 0.1, 1)
    assert rig.events == f"{TAP} single_press"


def test_gpio_inputs_add_no_wake_ups_at_rest(start):
    def naps(**settings):
        rig = start("tlc5947", **settings)
        rig.clock.advance(1)
        before = rig.clock.naps
        rig.clock.advance(60)
        rig.device.stop()
        return rig.clock.naps - before

    assert naps(inputs={"a": {"gpio": 24}, "b": {"gpio": 25, "type": "button"}}) == naps()


def test_a_line_that_another_program_holds_leaves_the_lights_working(unstarted):
    rig = unstarted("tlc5947", inputs={"a": {"gpio": 24}, "b": {"gpio": 25}})
    rig.chip.gpio[24].busy = True
    rig.start().send(ch0="ON")
    rig.switch("b", True, 0.1)
    assert (rig.led(), rig.value("a"), rig.value("b")) == (1, None, True)
    assert "GPIO 24 (a) is in use" in str(rig.device.cautions[0])
    rig.chip.gpio[24].busy = False
    rig.clock.advance(6)
    assert (rig.cautions, rig.value("a")) == ([], False)


@pytest.mark.parametrize(
    ("own", "at_rest", "level_of_on"),
    [
        ({}, False, True),
        ({"type": "motion"}, False, True),
        ({"type": "button"}, False, False),
        ({"inverted": True}, False, False),
        ({"type": "button", "inverted": True}, False, True),
        ({"pull": "up"}, True, True),
        ({"pull": "none"}, False, True),
    ],
)
def test_a_line_is_pulled_towards_off_unless_told_otherwise(start, own, at_rest, level_of_on):
    rig = start("tlc5947", inputs={"a": {"gpio": 24, **own}})
    rig.clock.advance(0.1)
    assert rig.value("a") is at_rest
    for high in (True, False):
        rig.chip.gpio[24].drive(high=high)
        rig.clock.advance(0.1)
        assert rig.value("a") is (high == level_of_on)


def test_the_list_of_inverted_pins_does_not_turn_a_button_round(start):
    rig = start("lp3943", inverted=[14], inputs={"pin14": {"channel": 14, "type": "button"}})
    rig.clock.advance(0.1)
    rig.chip.grounded = {14}
    rig.clock.advance(0.1)
    assert rig.events == "press_start"


def test_the_short_form_is_the_long_one():
    short, long = (
        parse_settings({"chip": "lp3943", "simulate": True, "inputs": inputs}).entities
        for inputs in ([14], {"pin14": {"channel": "LED14"}})
    )
    assert short == long
    assert (short["pin14"].kind, short["pin14"].name) == (Kind.BINARY_SENSOR, "Pin 14")


def test_removing_an_input_leaves_the_lights_on(unstarted):
    wired = {"simulate": False, "spi": "/dev/spidev0.0", "pins": {"xlat": 17}}
    rig = unstarted("tlc5947", **wired, inputs={"a": {"gpio": 24}}).start()
    rig.send(ch0="ON")
    rig.wire.film = []
    rig.reconfigure(inputs=None)
    assert {frame[0] for frame in rig.wire.film} == {1}


def test_only_a_simulated_input_can_be_worked():
    raw = {"chip": "lp3943", "inputs": {"a": {"gpio": 24}}}
    with pytest.raises(CommandError, match="read-only"):
        Device("real", parse_settings(raw | {"i2c_bus": 1})).simulate_input("a", True)
    with pytest.raises(CommandError, match="ch0 is not an input"):
        Device("model", parse_settings(raw | {"simulate": True})).simulate_input("ch0", True)


def test_simulate_input_works_the_wire(wire):
    rig = wire("motion")
    rig.device.simulate_input("a", True)
    rig.clock.advance(0.02)
    assert rig.value("a") is False
    rig.clock.advance(0.04)
    assert rig.value("a") is True


TLC = {"chip": "tlc5947", "spi": "/dev/spidev0.0", "pins": {"xlat": 17}}
LP = {"chip": "lp3943", "i2c_bus": 1}


@pytest.mark.parametrize(
    ("device", "inputs", "path", "words"),
    [
        (TLC, {"a": {"gpio": 17}}, "inputs.a.gpio", "GPIO 17 is already used for pins.xlat"),
        (TLC, {"a": {"gpio": 10}}, "inputs.a.gpio", "GPIO 10 is already used for spi"),
        (LP, {"a": {"gpio": "GPIO2"}}, "inputs.a.gpio", "already used for i2c_bus"),
        (TLC, {"a": {"gpio": 5}, "b": {"gpio": 5}}, "inputs.b.gpio", "GPIO 5 is already used by a"),
        (LP, {"a": {"channel": 5}, "b": {"channel": 5}}, "inputs.b.channel", "used by a"),
        (LP | {"outputs": [5]}, {"a": {"channel": 5}}, "outputs", "also by the input a"),
        (LP, [5, 5], "inputs", "5 is used twice"),
        (LP | {"chip": "lp3944"}, {"a": {"channel": 8}}, "inputs.a.channel", "0 to 7"),
        (LP, {"a": {"channel": 5, "gpio": 5}}, "inputs.a.gpio", "either"),
        (LP, {"a": {"channel": 5, "pull": "up"}}, "inputs.a.pull", "needs a resistor"),
        (TLC, {"a": None}, "inputs.a.gpio", "needs `gpio`"),
        (TLC, {"a": {"channel": 5}}, "inputs.a.channel", "give `gpio`"),
        (TLC, [24], "inputs", "door: {gpio: 24}"),
        (TLC, {"a": {"gpio": 5, "type": "moton"}}, "inputs.a.type", "did you mean motion?"),
        (TLC, {"a": {"gpio": "pin 18"}}, "inputs.a.gpio", "place on the header"),
        (TLC, {"ch3": {"gpio": 5}}, "inputs.ch3", "has this ID"),
        (TLC, {"night": {"gpio": 5}}, "inputs.night", "not night"),
        (TLC, {"set": {"gpio": 5}}, "inputs.set", "fixed topic"),
        (TLC, {f"a{line}": {"gpio": line} for line in range(65)}, "inputs", "64 inputs"),
    ],
)
def test_a_mistake_is_named(device, inputs, path, words):
    with pytest.raises(SettingsError) as refusal:
        parse_settings(device | {"inputs": inputs})
    assert (".".join(refusal.value.path), words in refusal.value.message) == (path, True)


def test_a_line_of_another_device_is_refused_by_its_name():
    shelf = parse_settings(LP | {"inputs": {"door": {"gpio": 17}}})
    with pytest.raises(SettingsError, match=r"inputs.door.gpio: GPIO 17 is already used by hall"):
        shelf.check_against(parse_settings(TLC), "hall")


def test_a_gpio_that_fails_while_it_is_watched_is_named_and_opened_again(start, monkeypatch):
    rig = start("tlc5947", inputs={"a": {"gpio": 24}})

    def fail():
        raise OSError(errno.ENODEV, "No such device")

    with monkeypatch.context() as patches:
        patches.setattr(rig.chip.gpio[24], "changes", fail)
        rig.switch("a", True, 0.1)
        assert (rig.cautions, rig.value("a")) == (["input_unreadable"], None)
        rig.send(ch0="ON")
        assert rig.led() == 1
    rig.clock.advance(10)
    assert (rig.cautions, rig.value("a")) == ([], True)
    rig.switch("a", False, 0.1)
    assert rig.value("a") is False
