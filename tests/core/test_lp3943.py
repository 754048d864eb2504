import pytest
from pytest import approx

from tests.support.bugs import Bugs
from ti_led_core import parse_settings

feature = pytest.mark.feature


@feature("Blink period and duty", "Auto increment")
def test_the_data_sheets_programming_example_is_one_burst(start):
    rig = start("lp3943")
    slow = {f"ch{pin}": {"blink": {"period": 1, "duty": 25}} for pin in range(8)}
    fast = {f"ch{pin}": {"blink": {"period": 0.2, "duty": 50}} for pin in range(8, 13)}
    rig.send(**slow, **fast)
    assert rig.wire.writes == [bytes.fromhex("12 9F 40 1F 80 AA AA FF 03")]


@feature("On and off")
def test_full_on_uses_the_selector_and_only_its_register_is_sent(start):
    rig = start("lp3943")
    rig.send(ch5="ON")
    assert rig.wire.writes == [bytes([0x17, 0b00_00_01_00])]
    assert rig.chip.emitted() == [0] * 5 + [1] + [0] * 10


@feature("Two PWM generators")
def test_dimming_runs_at_160_hz(start):
    rig = start("lp3943", gamma=1)
    rig.send(ch0=64)
    assert rig.chip.registers[2:4] == bytes([0, 64])
    assert rig.led() == 0.25


def test_a_change_to_all_sixteen_is_one_write_of_at_most_nine_bytes(start):
    rig = start("lp3943")
    rig.send(**{f"ch{pin}": 15 * pin + 10 for pin in range(16)})
    (write,) = rig.wire.writes
    assert len(write) <= 9


@pytest.mark.parametrize("command", [{"effect": "blink"}, {"effect": "blink_fast"}, 100])
def test_a_blink_in_the_chip_and_a_steady_light_cause_no_writes(start, command):
    rig = start("lp3943")
    rig.send(ch0=command)
    rig.wire.log.clear()
    rig.clock.advance(60)
    assert rig.wire.writes == []
    # One read of two transfers, four times a second.
    assert len(rig.wire.log) <= 2 * 250


def test_a_held_blink_carries_on_in_the_chip(start):
    rig = start("lp3943")
    rig.send(ch0={"effect": "blink"})
    rig.stop()
    assert sum(rig.watch(0, 2)) == 100


@feature("Inputs")
def test_inputs_are_polled_at_the_set_rate_and_can_be_inverted(start):
    rig = start("lp3943", inputs=[3, 14], inverted=[14], input_interval=0.5)
    assert (rig.value("pin3"), rig.value("pin14")) == (True, False)
    rig.clock.advance(0.04)
    rig.chip.grounded = {3, 14}
    rig.clock.advance(0.4)
    assert rig.value("pin3") is True
    # The next read, and then the debounce.
    rig.clock.advance(0.1 + 0.03)
    assert (rig.value("pin3"), rig.value("pin14")) == (False, True)
    assert "ch3" not in rig.device.settings.entities


@feature("Channels as switches")
def test_an_output_sinks_when_on_and_is_restored(start):
    rig = start("lp3943", outputs=[14, 15], inverted=[14], on_stop="off")
    assert rig.chip.emitted()[14:] == [1, 0]
    rig.send(pin14="ON", pin15="toggle")
    assert rig.chip.emitted()[14:] == [0, 1]
    snapshot = rig.stop()
    assert rig.chip.emitted()[14:] == [1, 0]
    rig.start(snapshot)
    assert (rig.chip.emitted()[14:], rig.value("pin15")) == ([0, 1], True)


def test_a_silent_chip_is_not_reset_if_that_would_turn_an_inverted_output_on(start):
    rig = start("lp3943", outputs=[14], inverted=[14], pins={"reset": 4})
    rig.wire.film = []
    rig.chip.answering = False
    rig.clock.advance(10)
    assert (rig.device.available, {frame[14] for frame in rig.wire.film}) == (False, {1})


def test_putting_the_leds_out_after_a_bug_leaves_an_inverted_output_off(start):
    with Bugs("worker") as bugs:
        rig = start("lp3943", outputs=[14], inverted=[14])
        rig.send(ch0="ON")
        bugs.arm(always_in=rig.device.settings.chip.driver.write.__code__)
        rig.device.stop(turn_off=True)
    assert bugs.raised
    assert (rig.led(0), rig.led(14)) == (0, 1)


def with_transistors(unstarted, inverted, chip="lp3943", **settings):
    rig = unstarted(chip, inverted=inverted, gamma=1, **settings)
    rig.chip.lit_while_high = {*inverted}
    return rig


@feature("Driving a transistor")
@pytest.mark.parametrize("chip", ["lp3943", "lp3944", "pca9532"])
def test_an_inverted_light_sinks_while_it_is_dark(unstarted, chip):
    rig = with_transistors(unstarted, [0, 1, 2], chip)
    assert rig.chip.emitted()[:4] == [1, 1, 1, 0]
    rig.start()
    assert not any(rig.chip.emitted())
    rig.send(ch1="ON", ch2=64, ch3=64)
    assert rig.chip.emitted()[:4] == [0, 1, 0.25, 0.25]
    assert rig.device.frame()[:4] == [0, 1, 0.25, 0.25]
    assert rig.chip.registers[2:7] == bytes([0, 192, 0, 64, 0b11_10_00_01])


def test_a_simulated_chip_has_its_transistors_where_the_settings_say(start):
    rig = start("lp3943", inverted=[0, 1, 2], outputs=[2])
    rig.send(ch1="ON")
    assert (rig.chip.registers[6], rig.chip.emitted()[:3]) == (0b00_01_00_01, [0, 1, 1])


def test_an_inverted_light_fades_and_blinks_the_right_way_round(unstarted):
    rig = with_transistors(unstarted, [0]).start()
    rig.send(ch0={"brightness": 255, "transition": 1})
    levels = rig.watch(0, 1.1)
    assert (levels == sorted(levels), levels[50], levels[-1]) == (True, approx(0.5, abs=0.02), 1)
    rig.send(ch0={"blink": {"period": 1, "duty": 25}})
    rig.wire.log.clear()
    assert (sum(rig.watch(0, 2)), rig.wire.writes) == (approx(50, abs=1), [])


@pytest.mark.parametrize("command", ["ON", 64, {"effect": "blink"}, {"effect": "breathe"}])
@pytest.mark.parametrize("path", ["off", "on_stop", "removal"])
def test_every_path_to_dark_holds_an_inverted_pin_low(unstarted, command, path):
    rig = with_transistors(unstarted, [0, 9], on_stop="off" if path == "on_stop" else "hold")
    rig.start().send(ch0=command, ch1=command)
    if path == "off":
        rig.send(ch0="OFF", ch1="OFF")
    else:
        rig.device.stop(turn_off=path == "removal")
    assert not any(map(any, rig.clock.sample(rig.chip.emitted, 2, 0.1)))


def test_identify_and_a_strip_leave_inverted_pins_dark(unstarted):
    rig = with_transistors(unstarted, [0, 1, 2, 3], strips={"bar": {"channels": "0-3"}}).start()
    rig.send(identify="PRESS")
    assert rig.chip.emitted()[:4] == [1, 0, 0, 0]
    rig.clock.advance(60)
    assert not any(rig.chip.emitted())
    rig.send(bar="ON", bar_level=50)
    assert rig.chip.emitted()[:4] == [1, 1, 0, 0]


def test_a_light_that_is_found_to_be_inverted_is_put_right_at_once(start):
    rig = start("lp3943", gamma=1)
    rig.send(ch1=64)
    rig.chip.lit_while_high = {0, 1}
    assert rig.chip.emitted()[:2] == [1, 0.75]
    rig.reconfigure(inverted=[0, 1])
    assert rig.chip.emitted()[:2] == [0, 0.25]


def test_a_restart_or_a_silent_bus_never_lights_an_inverted_light(unstarted):
    rig = with_transistors(unstarted, [0], pins={"reset": 4}).start()
    rig.wire.film = []
    rig.restart()
    rig.chip.answering = False
    rig.clock.advance(10)
    rig.chip.answering = True
    rig.clock.advance(3)
    assert (rig.device.available, {frame[0] for frame in rig.wire.film}) == (True, {0})


def test_a_transistors_gate_does_not_count_as_an_led():
    raw = {"chip": "lp3943", "simulate": True, "led_current_ma": 13}
    assert parse_settings(raw).cautions
    assert not parse_settings(raw | {"inverted": [0, 8]}).cautions


@feature("Reset input")
def test_the_reset_pin_is_pulsed_only_for_a_chip_that_stopped_answering(start):
    rig = start("lp3943", pins={"reset": 4})
    rig.send(ch0="ON")
    rig.restart()
    assert ("drive_pin", "reset", False) not in rig.wire.log
    rig.chip.answering = False
    rig.clock.advance(5)
    rig.chip.answering = True
    rig.clock.advance(3)
    assert ("drive_pin", "reset", False) in rig.wire.log
    assert rig.led() == 1


def test_a_chip_that_is_back_by_itself_is_not_reset(start):
    rig = start("lp3943", pins={"reset": 4})
    rig.send(ch0="ON")
    rig.chip.answering = False
    while rig.device.available:
        rig.clock.advance(0.1)
    rig.chip.answering = True
    rig.wire.film = []
    rig.clock.advance(3)
    assert (rig.device.available, {frame[0] for frame in rig.wire.film}) == (True, {1})


@feature("Power-on reset")
def test_a_chip_that_lost_power_is_programmed_again(start):
    rig = start("lp3943", gamma=1)
    rig.send(ch0=64)
    rig.chip.power_off()
    rig.chip.power_on()
    assert rig.chip.registers[2:] == bytes.fromhex("00 80 00 80 00 00 00 00")
    rig.clock.advance(2)
    assert rig.led() == 0.25


@feature("Eight addresses")
@pytest.mark.parametrize("address", [0x60, 0x67])
def test_the_first_and_last_address(start, address):
    rig = start("lp3943", address=address)
    rig.send(ch0="ON")
    assert rig.led() == 1
    real = parse_settings({"chip": "lp3943", "i2c_bus": 1, "address": address})
    assert real.connection == f"{address:#x} on /dev/i2c-1"


@feature("Current limits")
@pytest.mark.parametrize(
    ("current_ma", "inputs", "expected"),
    [
        (12.5, [], None),
        (13, [], "LED0-LED15: 208 mA > 200 mA; LED0-LED7: 104 mA > 100 mA; LED8-LED15: 104"),
        (20, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], "(LED8-LED15: 120 mA > 100 mA)"),
        (26, list(range(1, 16)), "(each channel: 26 mA > 25 mA)"),
    ],
)
def test_too_much_current_is_warned_of(start, caplog, current_ma, inputs, expected):
    start("lp3943", led_current_ma=current_ma, inputs=inputs)
    assert [expected in message for message in caplog.messages] == ([True] if expected else [])


def test_two_dim_settings_are_exact_however_many_lights_use_them(start):
    rig = start("lp3943", gamma=1)
    rig.send(ch0=32, ch1=32, ch2=64, ch3=255, ch4={"brightness": 64, "effect": "blink_slow"})
    assert rig.chip.emitted()[:5] == [0.125, 0.125, 0.25, 1, 0.25]
    assert {rig.device.light(f"ch{pin}").output_brightness for pin in range(5)} == {None}


def test_steady_lights_come_first_and_the_blink_returns_to_the_chip(start):
    rig = start("lp3943", gamma=1)
    rig.send(ch0={"effect": "blink"}, ch1=32)
    rig.send(ch2=64)
    rig.wire.log.clear()
    frames = rig.clock.sample(lambda: tuple(rig.chip.emitted()[:3]), 2)
    assert set(frames) == {(1, 0.125, 0.25), (0, 0.125, 0.25)}
    assert len(rig.wire.writes) == 4
    rig.send(ch2="OFF")
    rig.wire.log.clear()
    assert (sum(rig.watch(0, 2)), rig.wire.writes) == (100, [])


def test_a_third_blink_is_timed_by_the_host(start):
    rig = start("lp3943")
    rig.send(ch0={"effect": "blink"}, ch1={"effect": "blink_fast"})
    rig.send(ch2={"blink": {"period": 0.5}})
    assert rig.chip.registers[2:6] == bytes([159, 128, 39, 128])
    assert rig.watch(2, 1, 0.25) == [1, 0, 1, 0]


def test_an_inexact_light_says_so_until_a_generator_frees_up(start):
    rig = start("lp3943")
    rig.send(ch0=60, ch1=140, ch2=250)
    assert (rig.device.light("ch2").brightness, rig.device.light("ch2").output_brightness) == (
        250,
        255,
    )
    assert rig.device.light("ch1").output_brightness is None
    rig.updates.clear()
    rig.send(ch0="OFF")
    assert rig.device.light("ch2").output_brightness is None
    assert rig.led(2) == approx((250 / 255) ** 2.2, abs=1 / 512)
    assert rig.updates[0].entities == {"ch0", "ch2"}
