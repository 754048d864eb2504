import pytest

from ti_led_core import SettingsError, parse_settings

feature = pytest.mark.feature


@feature("Eight channels")
def test_a_scene_is_one_burst_that_ends_at_the_second_selector(start):
    rig = start("lp3944", gamma=1)
    assert [entity.id for entity in rig.device.settings.entities.values() if entity.light] == [
        f"ch{pin}" for pin in range(8)
    ]
    rig.send(ch0={"blink": {"period": 1, "duty": 25}}, ch5="ON", ch7=32)
    assert rig.wire.writes == [bytes([0x12, 159, 64, 0, 32, 0b00_00_00_10, 0b11_00_01_00])]
    assert rig.chip.emitted()[1:] == [0, 0, 0, 0, 1, 0, 0.125]


def test_inputs_and_outputs(start):
    rig = start("lp3944", inputs=[0, 7], outputs=[6])
    rig.chip.grounded = {7}
    rig.send(pin6="ON")
    rig.clock.advance(0.1)
    assert (rig.value("pin0"), rig.value("pin7"), rig.led(6)) == (True, False, 1)


def test_what_the_idle_registers_hold_does_not_matter(start):
    rig = start("lp3944")
    rig.chip.registers[8:] = b"\xa5\xff"
    rig.send(ch7="ON")
    rig.clock.advance(10)
    assert (rig.device.diagnostics()["errors"], rig.chip.registers[8:]) == ({}, b"\xa5\xff")


@pytest.mark.parametrize(
    "setting",
    [{"inputs": [8]}, {"outputs": [8]}, {"inverted": [8]}, {"lights": {"a": {"channels": 8}}}],
)
def test_there_is_no_ninth_pin(setting):
    with pytest.raises(SettingsError, match="7"):
        parse_settings({"chip": "lp3944", "simulate": True, **setting})


@feature("Current limits")
@pytest.mark.parametrize(
    ("current_ma", "loads"),
    [(25, []), (26, ["each channel: 26 mA > 25 mA; LED0-LED7: 208 mA > 200 mA"])],
)
def test_all_eight_may_sink_25_ma(current_ma, loads):
    settings = parse_settings({"chip": "lp3944", "simulate": True, "led_current_ma": current_ma})
    assert [caution.details["loads"] for caution in settings.cautions] == loads
