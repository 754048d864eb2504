"""A chain that cannot be reached is still put out, by whatever wires are left."""

import errno

import pytest

from ti_led_core import Fault, HardwareError
from ti_led_core.simulation.hardware import SimulatedHardware

CHAINS = {
    "tlc5941": ("tlc5941", {}),
    "tlc5941 external": ("tlc5941", {"pwm": "external"}),
    "tlc5923": ("tlc5923", {}),
    "tlc5947": ("tlc5947", {"pins": {"blank": 16}}),
    "tlc5947 no blank": ("tlc5947", {}),
}
WITH_BLANK = ["tlc5941", "tlc5923", "tlc5947"]


@pytest.fixture(params=CHAINS)
def rig(request, start):
    chip, wiring = CHAINS[request.param]
    started = start(chip, chain=2, readback=True, **wiring)
    started.send(ch0="ON", ch31="ON")
    return started


def refuse(monkeypatch, method, fault, only=None):
    opener = getattr(SimulatedHardware, method)

    def refusing(hardware, *names, **level):
        if only is None or names == (only,):
            raise HardwareError(fault, where="it", overlay="one")
        return opener(hardware, *names, **level)

    monkeypatch.setattr(SimulatedHardware, method, refusing)


@pytest.mark.parametrize("stated", [1, 3])
@pytest.mark.parametrize("turn_off", [False, True])
def test_a_chain_of_another_length_goes_dark_only_at_a_dark_ending(rig, stated, turn_off):
    rig.restart(chain=stated)
    # Two TLC5947s are as long as three TLC5941s.
    ambiguous = (rig.raw["chip"], stated) == ("tlc5947", 3)
    assert rig.device.problem.fault is (Fault.WRONG_CHIP if ambiguous else Fault.CHAIN_LENGTH)
    assert rig.led() == 1
    rig.device.stop(turn_off=turn_off)
    assert any(rig.chip.emitted()) != turn_off


def test_a_chain_with_a_budget_that_loses_its_miso_wire_is_dark_until_that_is_back(rig):
    rig.restart(r_iref=1953, max_current_ma=1000)
    transfer = rig.chip.spi_transfer
    rig.chip.spi_transfer = lambda data, hertz: bytes(len(transfer(data, hertz)))
    rig.clock.advance(8)
    assert (rig.device.problem.fault, any(rig.chip.emitted())) == (Fault.NO_ANSWER, False)
    rig.chip.spi_transfer = transfer
    rig.clock.advance(3)
    assert (rig.led(0), rig.led(31)) == (1, 1)


def test_a_chain_without_a_budget_is_driven_on_and_a_warning_names_miso(rig, caplog):
    rig.chip.wires.cut("sout")
    rig.clock.advance(6)
    rig.reconfigure(gamma=1)
    rig.send(ch0="OFF", ch1="ON")
    rig.clock.advance(6)
    assert (rig.led(0), rig.led(1), rig.led(31), rig.device.available) == (0, 1, 1, True)
    assert [caution.key for caution in rig.device.cautions] == ["readback_lost"]
    assert "MISO" in caplog.text
    has_sensor = "led_fault" in rig.device.settings.entities
    assert not has_sensor or rig.value("led_fault") is None
    # It is now refreshed as a chain without read-back is.
    rig.chip.power_dip(0)
    rig.clock.advance(10)
    assert [channel for channel, level in enumerate(rig.chip.emitted()) if level] == [1, 31]

    rig.chip.wires.mend()
    rig.clock.advance(0.3)
    assert (rig.device.cautions, rig.led(1)) == ((), 1)
    assert not has_sensor or rig.value("led_fault") is False


@pytest.mark.parametrize("begin", ["restart", "reconfigure"])
def test_a_chain_that_has_never_answered_on_its_bus_is_left_dark(rig, begin):
    rig.chip.wires.cut("sout")
    getattr(rig, begin)(spi="/dev/spidev1.0")
    assert (rig.device.problem.fault, any(rig.chip.emitted())) == (Fault.NO_ANSWER, False)


def test_no_packet_holds_a_slow_bus_for_a_second(rig):
    rig.restart(chain=1, spi_speed_hz=10_000)
    transfer, seconds = rig.chip.spi_transfer, []

    def timed(data, hertz):
        seconds.append(8 * len(data) / 10_000)
        return transfer(data, hertz)

    rig.chip.spi_transfer = timed
    rig.device.stop(turn_off=True)
    assert not any(rig.chip.emitted())
    assert max(seconds) < 1


@pytest.mark.parametrize("rig", WITH_BLANK, indirect=True)
def test_blank_is_raised_though_the_bus_is_stuck(rig):
    def time_out(*_):
        raise OSError(errno.ETIMEDOUT, "timed out")

    rig.chip.spi_transfer = time_out
    rig.device.stop(turn_off=True)
    assert not any(rig.chip.emitted())


@pytest.mark.parametrize(
    ("rig", "opener", "fault"),
    [
        *((chain, "open_spi", Fault.SPI_MISSING) for chain in WITH_BLANK),
        ("tlc5941", "open_pwm", Fault.PWM_MISSING),
    ],
    indirect=["rig"],
)
def test_blank_or_zeros_alone_put_it_out_when_the_other_is_missing(rig, monkeypatch, opener, fault):
    refuse(monkeypatch, opener, fault)
    rig.restart()
    assert rig.led() == 1
    rig.device.stop(turn_off=True)
    assert not any(rig.chip.emitted())


def test_a_chain_that_another_process_holds_is_left_lit(rig, monkeypatch):
    refuse(monkeypatch, "open_output", Fault.LINE_BUSY, only="xlat")
    rig.restart()
    rig.device.stop(turn_off=True)
    assert rig.led() == 1


def test_a_silent_chain_that_was_given_up_on_is_back_at_the_first_try(start):
    rig = start("tlc5941", readback=True)
    rig.send(ch0="ON")
    rig.chip.answering = False
    rig.clock.advance(1)
    rig.wire.failures = 1000
    rig.device.check_health()
    while rig.device.available:
        rig.clock.advance(0.1)
    rig.wire.failures, rig.chip.answering = 0, True
    rig.clock.advance(2.1)
    assert (rig.device.available, rig.led()) == (True, 1)
