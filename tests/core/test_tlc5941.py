from itertools import pairwise

import pytest
from pytest import approx

feature = pytest.mark.feature

# The tables in TI's application report SLVA267A, channel 0 first, moved to the right.
DOT_CORRECTION = [63, 63, 61, 62, 62, 63, 61, 60, 61, 63, 63, 63, 62, 61, 61, 62]
GRAYSCALE = [
    *(0xAFF, 0xF00, 0xF00, 0xC00, 0xD40, 0xE00, 0xB00, 0xF00),
    *(0xFFF, 0x000, 0x000, 0x13F, 0x238, 0xE98, 0x045, 0xBA3),
]
DOT_CORRECTION_BITS = (
    "111110 111101 111101 111110 111111 111111 111111 111101 "
    "111100 111101 111111 111110 111110 111101 111111 111111"
)
GRAYSCALE_HEX = "BA3 045 E98 238 13F 000 000 FFF F00 B00 E00 D40 C00 F00 F00 AFF"


@feature("12-bit grayscale", "6-bit dot correction", "Serial interface")
def test_the_reports_tables_as_bit_streams(start):
    lights = {
        f"ch{channel}": {"limit": value / 4095 * 100, "on_start": "on"}
        for channel, value in enumerate(GRAYSCALE)
        if value
    }
    rig = start("tlc5941", lights=lights, dot_correction=dict(enumerate(DOT_CORRECTION)))
    dots = b"\0" + int(DOT_CORRECTION_BITS.replace(" ", ""), 2).to_bytes(12)
    gray = b"\0" + bytes.fromhex(GRAYSCALE_HEX.replace(" ", ""))
    latch = [("xlat", True), ("xlat", False)]
    expected = [("mode", True), dots, *latch, ("mode", False), gray, *latch, gray, *latch]
    seen = [event[1] if event[0] == "spi_transfer" else event[1:] for event in rig.wire.log]
    first = seen.index(("mode", True))
    assert seen[first : first + len(expected)] == expected
    assert (rig.chip.grayscale, rig.chip.dot_correction) == (GRAYSCALE, DOT_CORRECTION)
    assert rig.led(2) == approx(0xF00 / 4095 * 61 / 63)


@feature("Cascading")
def test_channel_0_is_on_the_nearest_chip_of_256(start):
    rig = start("tlc5941", chain=256, readback=True)
    rig.wire.log.clear()
    rig.send(ch0="ON", ch4095=1)
    assert rig.wire.writes == [b"\0\x00\x10" + bytes(256 * 24 - 4) + b"\x0f\xff"]
    assert (rig.led(0), rig.chip.grayscale[4095]) == (1, 1)


def test_a_fade_is_100_frames_a_second_and_an_unchanged_frame_is_not_sent(start):
    rig = start("tlc5941", gamma=1)
    rig.wire.log.clear()
    rig.send(ch0={"brightness": 255, "transition": 1})
    rig.clock.advance(1)
    assert len(rig.wire.writes) == 100
    rig.send(ch0={"brightness": 255, "transition": 0.5})
    rig.wire.log.clear()
    rig.clock.advance(0.5)
    assert rig.wire.writes == []


def test_a_slow_bus_drops_frames_and_the_fade_ends_on_time(start):
    rig = start("tlc5941")
    began = rig.clock.now()
    rig.wire.log.clear()
    rig.wire.before_each = lambda: rig.clock.sleep(0.0125)
    rig.send(ch0={"brightness": 255, "transition": 1.5})
    rig.clock.advance(began + 1.5 - rig.clock.now())
    assert len(rig.wire.writes) == approx(1.5 / 0.0375, abs=2)
    assert (rig.led(), rig.clock.now() - began) == (1, approx(1.5, abs=0.08))


def test_a_dot_correction_number_is_kept_until_the_setting_changes(start):
    rig = start("tlc5941", dot_correction={3: 40})
    rig.send(ch3="ON", dot_correction3=21)
    rig.restart()
    assert rig.led(3) == approx(21 / 63)
    rig.restart(dot_correction={3: 42})
    assert (rig.led(3), rig.value("dot_correction3")) == (approx(42 / 63), 42)


@feature("GSCLK and BLANK")
def test_blank_is_held_until_the_data_is_in_and_before_the_clock_stops(start):
    rig = start("tlc5941", on_stop="off")
    rig.send(ch0="ON")
    rig.stop()
    held = ("blank", (4_183_000, 4_183_000))
    assert [event[1:] for event in rig.wire.log if event[0] == "set_pwm"] == [
        *(held, ("gsclk", (1000, 500)), ("blank", (4_183_000, 2000))),
        *(held, ("gsclk", None)),
    ]
    assert not any(rig.chip.grayscale)


@feature("GSCLK and BLANK")
@pytest.mark.parametrize("extra_ns", [0, 20], ids=["pi 4", "pi 5"])
def test_a_cycle_holds_all_4096_clocks_and_a_whole_number_of_them(unstarted, extra_ns):
    rig = unstarted("tlc5941")
    set_pwm, periods = rig.chip.set_pwm, {}

    def lengthened(name, signal):
        periods[name] = signal[0] + extra_ns
        set_pwm(name, (periods[name], signal[1] + extra_ns * (signal[0] == signal[1])))

    rig.chip.set_pwm = lengthened
    rig.start().send(ch0="ON")
    assert rig.led() == 1
    assert periods["blank"] % periods["gsclk"] == 0


@feature("GSCLK and BLANK")
def test_an_external_clock_needs_no_pwm(start):
    rig = start("tlc5941", pwm="external")
    rig.send(ch0="ON")
    assert rig.chip.emitted() == [1] + [0] * 15
    assert not [event for event in rig.wire.log if event[0] == "set_pwm"]


@feature("Maximum current")
def test_the_current_is_estimated_from_r_iref(start):
    rig = start("tlc5941", r_iref=1953, gamma=1, dot_correction={1: 21})
    rig.send(ch0="ON", ch1="ON", ch2=51, ch3={"effect": "blink"})
    assert rig.value("current") == approx(20 + 20 / 3 + 4 + 10, abs=0.05)


@feature("LED open detection")
def test_read_back_names_the_open_channels(start):
    rig = start("tlc5941", chain=3, readback=True)
    rig.chip.open_leds = {0, 17, 47, 5}
    rig.send(ch0="ON", ch17="ON", ch47="ON")
    rig.clock.advance(4)
    fault = rig.device.reading("led_fault")
    assert (fault.value, fault.attributes) == (True, {"channels": [0, 17, 47]})
    rig.chip.open_leds = set()
    rig.clock.advance(10)
    assert rig.value("led_fault") is False


@pytest.mark.parametrize(
    "wiring", [{"readback": True}, {"pins": {"xerr": 22}}], ids=["sout", "xerr"]
)
@pytest.mark.parametrize("then", ["OFF", 30, 150, {"effect": "blink"}, {"effect": "breathe"}])
def test_an_open_led_that_is_off_or_dim_does_not_make_the_sensors_flap(start, wiring, then):
    rig = start("tlc5941", **wiring)
    rig.chip.open_leds = {3}
    rig.send(ch3="ON", ch4="ON")
    rig.clock.advance(4)
    rig.send(ch3=then)
    seen = rig.clock.sample(lambda: (rig.value("led_fault"), rig.value("overheated")), 40, 1)
    assert {fault for fault, _ in seen} == {True}
    # Once the suspect is dark, a quiet XERR rules out overheating.
    assert sum(a != b for a, b in pairwise(seen)) <= (then == "OFF")


@feature("Thermal error flag")
def test_read_back_tells_overheating_apart(start):
    rig = start("tlc5941", chain=2, readback=True)
    rig.send(ch0="ON")
    rig.chip.overheated = True
    rig.clock.advance(2)
    assert (rig.value("overheated"), rig.value("led_fault")) == (True, False)


@feature("XERR")
def test_xerr_alone_says_that_it_cannot_tell_until_all_is_dark(start):
    rig = start("tlc5941", pins={"xerr": 22})
    rig.send(ch0="ON")
    rig.chip.overheated = True
    rig.clock.advance(2)
    assert rig.value("overheated") is None
    assert rig.device.reading("led_fault").attributes == {"may_be_overheating": True}
    rig.send(ch0="OFF")
    rig.clock.advance(2)
    assert (rig.value("overheated"), rig.value("led_fault")) == (True, False)


@feature("Status read-back")
def test_the_refresh_and_the_health_check_are_invisible(start):
    for readback in (False, True):
        rig = start("tlc5941", readback=readback)
        rig.send(ch0=100)
        steady, rig.wire.film = rig.chip.emitted(), []
        rig.clock.advance(10)
        assert rig.wire.film
        assert all(frame == steady for frame in rig.wire.film)


@feature("Latching in step with BLANK")
def test_a_fade_down_flashes_unless_sync_is_wired(start):
    flashes = {}
    for name, pins in {"plain": {}, "sync": {"sync": 6}}.items():
        rig = start("tlc5941", pins=pins)
        for level in range(255, 235, -1):
            rig.send(ch0=level)
            rig.send(ch0={"state": "OFF", "transition": 0.3})
            rig.clock.advance(0.31)
        rig.stop()
        flashes[name] = rig.chip.flashes
    # The counter is under half and between two frames' values in about half of the fades.
    assert flashes == {"plain": approx(10, abs=6), "sync": 0}


def test_a_miso_that_floats_high_is_not_taken_for_a_chain_with_every_fault(start):
    rig = start("tlc5941", readback=True)
    transfer = rig.chip.spi_transfer
    rig.chip.spi_transfer = lambda *args: b"\xff" * len(transfer(*args))
    rig.clock.advance(5)
    assert ([caution.key for caution in rig.device.cautions], rig.value("led_fault")) == (
        ["readback_lost"],
        None,
    )
