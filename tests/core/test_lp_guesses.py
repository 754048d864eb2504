"""Register chips that behave otherwise than we think. The lights must not go out for it."""

import errno

import pytest
from pytest import approx

from ti_led_core import Fault

SPI = {"spi": "/dev/spidev0.1"}
FAMILY = ["lp3943", "lp3944", "pca9532"]
# Each chip's lopsided scene, and what its first five channels then emit.
DIMMER = ({"ch0": 255, "ch1": 64, "ch4": 32}, [1, 0.25, 0, 0, 0.125])
BACKLIGHT = (
    {"main": 255, "rgb": {"color": {"r": 255, "g": 85, "b": 0}}},
    approx([20 / 25.5, 0, 1, 5 / 15, 0]),
)


def bend(model, name, change):
    """Have `change(call, *arguments)` stand in for one of the model's calls."""
    call = getattr(model, name)
    setattr(model, name, lambda *arguments: change(call, *arguments))


def lights_work(rig, scene):
    """Show a scene, hold it, bring it back after a power cut, and turn it off."""
    commands, emitted = scene
    rig.start().send(**commands)
    rig.wire.film = []
    rig.clock.advance(10)
    assert rig.wire.film
    assert all(frame[:5] == emitted for frame in rig.wire.film)
    rig.chip.power_off()
    rig.chip.power_on()
    rig.clock.advance(3)
    assert rig.chip.emitted()[:5] == emitted
    rig.send(**dict.fromkeys(commands, "OFF"))
    assert not any(rig.chip.emitted())
    assert rig.device.available
    assert ("drive_pin", "reset", False) not in rig.wire.log
    return [caution.details.get("registers") for caution in rig.device.cautions]


def ignores_the_bit(write, data):
    write(bytes([data[0] & 0x0F]) + data[1:])


def refuses_the_bit(write, data):
    if data[0] & 0x10:
        raise OSError(errno.EREMOTEIO, "no acknowledge")
    write(data)


@pytest.mark.parametrize("chip", FAMILY)
@pytest.mark.parametrize("manner", [ignores_the_bit, refuses_the_bit])
@pytest.mark.parametrize("left_behind", [b"\x00\x80\x00\x80", bytes(4)])
def test_a_chip_without_auto_increment(unstarted, chip, manner, left_behind):
    rig = unstarted(chip, gamma=1, pins={"reset": 4}, check_identity=any(left_behind))
    rig.chip.registers[2:6] = left_behind
    bend(rig.chip, "i2c_write", manner)
    assert lights_work(rig, DIMMER) == []
    assert rig.device.diagnostics()["auto_increment"] is False


def test_a_chip_that_increments_only_in_reads_is_right_by_the_next_check(unstarted):
    rig = unstarted("lp3944", gamma=1)
    bend(
        rig.chip,
        "i2c_write",
        lambda write, data: ignores_the_bit(write, data) if data[1:] else write(data),
    )
    rig.start().send(**DIMMER[0])
    rig.clock.advance(2)
    assert (rig.chip.emitted()[:5], rig.device.cautions) == (DIMMER[1], ())
    rig.send(ch1=96, ch4="OFF")
    assert rig.chip.emitted()[:5] == [1, 0.375, 0, 0, 0]


@pytest.mark.parametrize("grace", range(20))
def test_a_glitch_at_start_does_not_cost_the_bursts(unstarted, grace):
    rig = unstarted("lp3943")
    rig.wire.grace, rig.wire.failures = grace, 3
    assert rig.start().device.diagnostics()["auto_increment"] is True


@pytest.mark.parametrize(
    ("chip", "scene"), [*((chip, DIMMER) for chip in FAMILY), ("lp3936", BACKLIGHT)]
)
@pytest.mark.parametrize(
    "misread",
    [lambda _: 0, lambda _: 0xFF, lambda byte: byte ^ 0xFF, lambda byte: byte << 1 & 0xFF],
)
def test_an_i2c_chip_whose_registers_do_not_read_back(unstarted, caplog, chip, scene, misread):
    rig = unstarted(chip, gamma=1, pins={"reset": 4}, check_identity=False)
    bend(rig.chip, "i2c_read", lambda read, count: bytes(map(misread, read(count))))
    assert len(lights_work(rig, scene)) == 1
    assert len(caplog.messages) == 1
    assert "answers, but does not read back" in caplog.text


def test_a_misread_that_happens_to_be_the_wanted_duty_is_mended_by_the_next_check(unstarted):
    rig = unstarted("lp3943", gamma=1, check_identity=False)
    bend(rig.chip, "i2c_read", lambda read, count: bytes(byte >> 1 for byte in read(count)))
    rig.start().send(ch0=64)
    assert all(rig.watch(0, 2))
    assert set(rig.watch(0, 10, 0.1)) == {0.25}


@pytest.mark.parametrize("wiring", [{}, SPI])
def test_unused_bits_that_read_as_ones(unstarted, wiring):
    rig = unstarted("lp3936", gamma=1, pins={"reset": 4}, **wiring)
    unused = dict.fromkeys(range(1, 7), 0x80) | {0x2B: 0xE0}
    bend(rig.chip, "_load", lambda load, address: load(address) | unused.get(address, 0))
    assert (lights_work(rig, BACKLIGHT), rig.value("ambient")) == ([], 40)


@pytest.mark.parametrize("wiring", [{}, SPI])
def test_a_start_bit_that_reads_as_zero_costs_only_a_warning(unstarted, wiring):
    rig = unstarted("lp3936", gamma=1, pins={"reset": 4}, **wiring)
    bend(rig.chip, "_load", lambda load, address: load(address) & (0xFF if address else 0xBF))
    assert (lights_work(rig, BACKLIGHT), rig.value("ambient")) == (["CONTROL"], 40)


def shifted(bits):
    def transfer(call, data, hertz):
        return (int.from_bytes(call(data, hertz)) << 8 >> 8 - bits & 0xFFFF).to_bytes(2)

    return transfer


@pytest.mark.parametrize("bits", [-1, 1, 8])
def test_spi_answers_that_come_early_or_late_leave_the_sensor_unknown(unstarted, bits):
    rig = unstarted("lp3936", gamma=1, pins={"reset": 4}, **SPI)
    bend(rig.chip, "spi_transfer", shifted(bits))
    (doubted,) = lights_work(rig, BACKLIGHT)
    assert ("ENABLES" in doubted, rig.value("ambient")) == (True, None)
    rig.chip.power_off()
    rig.clock.advance(5)
    assert rig.device.problem.fault is Fault.NO_ANSWER


@pytest.mark.parametrize("level", [b"\x00\x00", b"\xff\xff"])
def test_a_chip_that_obeys_but_seems_silent_is_lit_and_reset_only_once(unstarted, level):
    rig = unstarted("lp3936", on_start="on", pins={"reset": 4}, **SPI)
    bend(rig.chip, "spi_transfer", lambda call, *arguments: call(*arguments) and level)
    rig.start().clock.advance(5)
    assert set(rig.watch(0, 10, 0.01)) == {200 / 255}
    assert rig.wire.log.count(("drive_pin", "reset", False)) == 1
    assert rig.device.problem.fault is Fault.NO_ANSWER


def test_a_chip_that_is_silent_in_standby(unstarted):
    rig = unstarted("lp3936", gamma=1, ambient=False, pins={"reset": 4}, **SPI)

    def transfer(call, *arguments):
        answer = call(*arguments)
        return answer if rig.chip.registers[0x0B] & 0x40 else bytes(2)

    bend(rig.chip, "spi_transfer", transfer)
    assert lights_work(rig, BACKLIGHT) == []


def test_a_chip_that_drops_what_is_written_in_standby(unstarted):
    rig = unstarted("lp3936", gamma=1, pins={"reset": 4})

    def store(call, address, value):
        if address == 0x0B or rig.chip.registers[0x0B] & 0x40:
            call(address, value)

    bend(rig.chip, "_store", store)
    assert lights_work(rig, BACKLIGHT) == []


def test_a_blink_on_a_chip_that_counts_in_sixteenths_stays_lit_at_worst(unstarted):
    rig = unstarted("lp3936")
    bend(
        rig.chip,
        "_store",
        lambda store, at, value: store(at, value & 0x78 if 1 <= at <= 6 else value),
    )
    rig.start().send(rgb={"blink": {"period": 2, "duty": 4}})
    assert set(rig.watch(2, 6, 0.1)) == {1}


def test_the_warning_ends_when_the_chip_reads_back_again(start):
    rig, garbled = start("lp3936"), [0xFF]
    bend(rig.chip, "i2c_read", lambda read, count: bytes([read(count)[0] ^ garbled[0]]))
    rig.clock.advance(4)
    assert (len(rig.device.cautions), rig.value("ambient")) == (1, None)
    garbled[0] = 0
    rig.clock.advance(4)
    assert (rig.device.cautions, rig.value("ambient")) == ((), 40)


@pytest.mark.parametrize(("light", "lit"), [("main", [0, 1]), ("sub", [1, 0])])
def test_white_groups_the_other_way_round_only_swap_their_names(unstarted, light, lit):
    rig = unstarted("lp3936", white_current_ma=25.5)
    other = {0x0A: 0x2A, 0x2A: 0x0A}
    bend(rig.chip, "_store", lambda store, at, value: store(other.get(at, at), value))
    bend(rig.chip, "_load", lambda load, at: load(other.get(at, at)))
    rig.start().send(**{light: "ON"})
    assert rig.chip.emitted()[:2] == lit


@pytest.mark.parametrize("factor", [0.25, 4])
def test_slopes_of_another_length_still_breathe(unstarted, factor):
    rig = unstarted("lp3936")
    bend(
        rig.chip, "_sloped", lambda call, on, off, slope, duty: call(on, off, slope * factor, duty)
    )
    rig.start().send(rgb={"effect": "breathe"})
    levels = rig.watch(2, 4)
    assert min(levels) < 0.02
    assert max(levels) > 0.25
