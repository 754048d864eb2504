"""The pin that switches the LEDs' supply, and on some boards the chip's too."""

import math
import threading

import pytest

from ti_led_core import Fault, HardwareError
from ti_led_core.clock import Clock
from ti_led_core.simulation.hardware import SimulatedHardware

CHIPS = {
    "lp3943": ("lp3943", {}, {}),
    "lp3944": ("lp3944", {}, {"reset": 4}),
    "pca9532": ("pca9532", {}, {}),
    "lp3936 i2c": ("lp3936", {"white_current_ma": 25.5}, {}),
    "lp3936 spi": ("lp3936", {"white_current_ma": 25.5, "spi": "/dev/spidev0.1"}, {}),
    "tlc5941": ("tlc5941", {"readback": True}, {"sync": 6}),
    "tlc5940 blind": ("tlc5940", {}, {"xerr": 22}),
    "tlc5947": ("tlc5947", {"readback": True}, {"blank": 16}),
    "tlc5947 blind": ("tlc5947", {}, {"blank": 16}),
    "tlc5923": ("tlc5923", {"readback": True}, {}),
    "tlc5923 blind": ("tlc5923", {}, {}),
}
CHAINS = [key for key in CHIPS if key.startswith("tlc")]
both_boards = pytest.mark.parametrize("powers_chip", [False, True], ids=["LEDs", "LEDs and chip"])


@pytest.fixture
def powers_chip():
    return True


@pytest.fixture(params=CHIPS)
def rig(request, unstarted, powers_chip):
    chip, settings, pins = CHIPS[request.param]
    rig = unstarted(chip, pins={"supply": 23, **pins}, **settings)
    rig.chip.supply_powers_chip = powers_chip
    light = "main" if chip == "lp3936" else "ch0"
    rig.set = lambda command: rig.send(**{light: command})
    return rig.start()


def only_the_first_is_lit(rig):
    first, *others = rig.chip.emitted()
    return first == 1 and not any(others)


def switchings(rig):
    return [event[2] for event in rig.wire.log if event[:2] == ("drive_pin", "supply")]


@both_boards
def test_it_is_on_from_the_first_light_until_10_s_after_the_last_fade(rig, caplog):
    rig.wire.film = []
    for _ in range(2):
        rig.clock.advance(7)
        assert (rig.chip.led_supply, rig.device.available) == (False, True)
        rig.set("ON")
        assert only_the_first_is_lit(rig)
        rig.clock.advance(12)
        rig.set({"state": "OFF", "transition": 0.2})
        rig.clock.advance(10.1)
        assert rig.chip.led_supply
        rig.clock.advance(0.2)
    assert switchings(rig) == [False, True, False, True, False]
    assert not any(any(frame[1:]) for frame in rig.wire.film)
    assert (caplog.messages, rig.device.diagnostics()["errors"]) == ([], {})
    if "led_fault" in rig.device.settings.entities:
        assert rig.value("led_fault") is False


@both_boards
def test_a_supply_that_takes_2_s_to_rise_is_no_fault(rig, caplog):
    rig.chip.led_supply, plugged_at = False, rig.clock.now() + 2

    def rise():
        rig.chip.led_supply = rig.clock.now() >= plugged_at

    rig.wire.before_each = rise
    rig.set("ON")
    rig.clock.advance(max(0, plugged_at + 0.3 - rig.clock.now()))
    assert only_the_first_is_lit(rig)
    rig.clock.advance(5)
    assert caplog.messages == []
    if "led_fault" in rig.device.settings.entities:
        assert rig.value("led_fault") is False


def film_closely(rig):
    """Return a film that also has a frame before each event, when the chip may just have woken."""
    film = rig.wire.film = []
    rig.wire.before_each = lambda: film.append(rig.chip.emitted())
    return film


def shows_noise(film):
    return any(any(frame[1:]) for frame in film)


@pytest.mark.parametrize("rig", CHAINS, indirect=True)
@pytest.mark.parametrize("rise_s", [0.01, 0.4, 3])
def test_no_switch_on_of_a_slow_supply_shows_noise(rig, rise_s, caplog):
    rig.chip.supply_rise_s, film = rise_s, film_closely(rig)
    for _ in range(2):
        began = rig.clock.now()
        rig.set("ON")
        assert only_the_first_is_lit(rig)
        # Only SOUT tells when the chips have their power.
        assert rig.clock.now() - began <= (rise_s if rig.raw.get("readback") else 3) + 0.15
        rig.clock.advance(4)
        rig.set("OFF")
        rig.clock.advance(11)
    assert (shows_noise(film), caplog.messages) == (False, [])


@pytest.mark.parametrize("rig", CHAINS, indirect=True)
def test_a_lit_start_shows_no_noise_though_another_program_has_switched_the_supply_off(rig):
    rig.set("ON")
    snapshot = rig.stop()
    rig.start(snapshot).device.stop(turn_off=True)
    rig.chip.supply_rise_s, film = 2, film_closely(rig)
    rig.start(snapshot)
    assert (only_the_first_is_lit(rig), shows_noise(film)) == (True, False)


@pytest.mark.parametrize("rig", CHAINS, indirect=True)
def test_a_lit_start_after_a_power_cut_shows_no_noise(rig, unstarted):
    rig.set("ON")
    snapshot = rig.stop()
    cold = unstarted(**rig.raw)
    cold.chip.supply_powers_chip, cold.chip.supply_rise_s, film = True, 2, film_closely(cold)
    cold.start(snapshot)
    assert (only_the_first_is_lit(cold), shows_noise(film)) == (True, False)


@pytest.mark.parametrize("rig", CHAINS, indirect=True)
def test_new_settings_that_come_while_the_supply_rises_show_no_noise(rig):
    rig.chip.supply_rise_s, film = 2, film_closely(rig)
    sleep, began = rig.clock.sleep, rig.clock.now()

    def hand_over_midway(seconds):
        sleep(seconds)
        if rig.clock.now() - began > 0.5:
            rig.clock.sleep = sleep
            rig.device.hand_over()

    rig.clock.sleep = hand_over_midway
    rig.device.send({"ch0": "ON"})
    rig.clock.settle()
    rig.reconfigure()
    assert (only_the_first_is_lit(rig), shows_noise(film)) == (True, False)


@pytest.mark.parametrize(("chip", "wiring"), [("tlc5947", {}), ("tlc5941", {"pwm": "external"})])
@pytest.mark.parametrize("rise_s", [0.011, 1.2345])
def test_a_chain_that_nothing_can_blank_shows_its_noise_for_2_ms_at_most(
    start, chip, wiring, rise_s
):
    rig, noisy_at = start(chip, pins={"supply": 23}, **wiring), []
    rig.chip.supply_powers_chip, rig.chip.supply_rise_s = True, rise_s
    rig.wire.before_each = lambda: any(rig.chip.emitted()[1:]) and noisy_at.append(rig.clock.now())
    up_at = rig.clock.now() + rise_s
    rig.send(ch0="ON")
    assert only_the_first_is_lit(rig)
    assert 0 <= max(noisy_at) - up_at <= 0.002


def test_a_fast_supply_need_not_be_waited_for(start):
    rig = start("tlc5947", pins={"supply": 23, "blank": 16}, supply_rise_time=0.1)
    began = rig.clock.now()
    rig.send(ch0="ON")
    assert (rig.led(), rig.clock.now() - began <= 0.21) == (1, True)


def test_a_lit_start_puts_inverted_lights_out_before_they_get_their_supply(unstarted):
    rig = unstarted("lp3943", pins={"supply": 23}, inverted=[1], lights={"ch0": {"on_start": "on"}})
    film = film_closely(rig)
    rig.start()
    assert (only_the_first_is_lit(rig), shows_noise(film)) == (True, False)


@pytest.mark.parametrize("rig", CHAINS, indirect=True)
def test_a_dark_start_leaves_no_signal_high_or_running_into_an_unpowered_chain(rig):
    last = {event[1]: event[2] for event in rig.wire.log if event[0] in ("drive_pin", "set_pwm")}
    assert "blank" in last
    assert not any(last.values())


@pytest.mark.parametrize("chip", ["tlc5947", "tlc5923"])
def test_a_dark_start_shows_no_noise_while_the_supply_falls(unstarted, chip):
    rig = unstarted(chip, pins={"supply": 23, "blank": 16})
    rig.chip.drive_pin("supply", high=True)
    # The supply's capacitors keep it up.
    drive_pin = rig.chip.drive_pin
    rig.chip.drive_pin = lambda name, *, high: name == "supply" or drive_pin(name, high=high)
    film = film_closely(rig)
    rig.start()
    assert ("drive_pin", "blank", False) in rig.wire.log
    assert not any(map(any, film))


@pytest.mark.parametrize("rig", CHAINS, indirect=True)
def test_no_signal_is_left_high_or_running_into_an_unpowered_chain(rig):
    rig.set("ON")
    rig.set("OFF")
    rig.clock.advance(11)
    last = {event[1]: event[2] for event in rig.wire.log if event[0] in ("drive_pin", "set_pwm")}
    assert "blank" in last
    assert not any(last.values())
    rig.wire.log.clear()
    rig.clock.advance(60)
    assert rig.wire.log == []


def test_a_restart_and_new_settings_leave_it_on_and_a_dark_stop_turns_it_off(rig):
    rig.set("ON")
    rig.restart()
    rig.set({"effect": "blink_slow"})
    for _ in range(4):
        rig.clock.advance(0.7)
        rig.reconfigure()
    assert all(switchings(rig)[1:])
    rig.device.stop(turn_off=True)
    assert not rig.chip.led_supply


@pytest.mark.parametrize("rig", CHAINS, indirect=True)
@pytest.mark.parametrize("why", ["on_stop", "on_start"])
def test_a_start_that_powers_the_chain_up_shows_none_of_its_noise(rig, why):
    if why == "on_stop":
        rig.reconfigure(on_stop="off")
        rig.set("ON")
    else:
        rig.set("ON")
        rig.set("OFF")
        rig.raw["lights"] = {"ch0": {"on_start": "on"}}
    snapshot = rig.stop()
    assert not rig.chip.led_supply
    rig.wire.film = []
    rig.start(snapshot)
    assert only_the_first_is_lit(rig)
    assert not any(any(frame[1:]) for frame in rig.wire.film)


@pytest.mark.parametrize("rig", ["tlc5947", "tlc5947 blind"], indirect=True)
def test_a_restart_does_not_blank_a_chain_that_has_stayed_lit(rig):
    rig.set("ON")
    snapshot = rig.stop()
    rig.wire.film = []
    rig.start(snapshot)
    assert {frame[0] for frame in rig.wire.film} == {1}


def test_a_stop_within_the_delay_turns_it_off_at_once(rig):
    rig.set("ON")
    rig.set("OFF")
    rig.stop()
    assert not rig.chip.led_supply


@pytest.mark.parametrize("rig", CHAINS, indirect=True)
def test_a_dark_stop_leaves_no_signal_high_or_running_into_an_unpowered_chain(rig):
    rig.set("ON")
    rig.device.stop(turn_off=True)
    last = {event[1]: event[2] for event in rig.wire.log if event[0] in ("drive_pin", "set_pwm")}
    assert "blank" in last
    assert not any(last.values())


def test_a_relay_board_with_no_delay(start):
    rig = start("tlc5941", pins={"supply": 5}, supply_inverted=True, supply_off_delay=0)
    rig.send(ch0="ON")
    assert rig.led() == 1
    rig.send(ch0="OFF")
    assert switchings(rig) == [True, False, True]


def test_a_light_within_the_delay_starts_it_afresh(start):
    rig = start("tlc5947", pins={"supply": 23}, supply_off_delay="1min")
    for _ in range(2):
        rig.send(ch0="ON")
        rig.send(ch0="OFF")
        rig.clock.advance(59)
    assert switchings(rig) == [False, True]


def test_a_spotlight_turns_it_on(start):
    rig = start("tlc5941", pins={"supply": 23})
    rig.device.spotlight([3]).result(10)
    assert rig.led(3) > 0


def test_inputs_are_read_while_it_is_off_and_unknown_if_it_powers_the_chip(start):
    rig = start("lp3943", pins={"supply": 23}, inputs=[15])
    rig.chip.grounded = {15}
    rig.clock.advance(0.2)
    assert rig.value("pin15") is False
    rig.chip.supply_powers_chip = True
    rig.clock.advance(1.2)
    assert (rig.value("pin15"), rig.device.available) == (None, True)


def test_a_chip_that_stays_silent_is_reported_only_while_it_is_on(unstarted, monkeypatch):
    rig, kept = unstarted("lp3943", pins={"supply": 23}), []
    monkeypatch.setattr(SimulatedHardware, "close", lambda _, keep=(): kept.append(list(keep)))
    rig.chip.power_off()
    rig.start()
    with pytest.raises(HardwareError, match="No chip answers"):
        rig.send(ch0="ON")
    rig.device.send({"ch0": "OFF"})
    rig.clock.advance(13)
    assert (rig.device.available, switchings(rig)) == (True, [False, True, False])
    assert {*map(tuple, kept)} == {("supply",)}


def test_a_line_that_cannot_be_had_is_reported_even_in_the_dark(unstarted, monkeypatch):
    def refuse(*_, **__):
        raise HardwareError(Fault.LINE_BUSY, where="GPIO 23 (supply)")

    monkeypatch.setattr(SimulatedHardware, "open_output", refuse)
    assert unstarted("lp3943", pins={"supply": 23}).start().device.problem.fault is Fault.LINE_BUSY


def test_the_real_clock_can_wait_for_ever():
    """A chain whose supply is off has nothing due."""
    clock = Clock()
    event = clock.event()
    threading.Timer(0.01, event.set).start()
    clock.wait(event, math.inf)
    assert event.is_set()
