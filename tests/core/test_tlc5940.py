import pytest
from pytest import approx

from ti_led_core import SettingsError, parse_settings

feature = pytest.mark.feature


@feature("All that the TLC5941 has")
def test_it_is_driven_and_read_as_a_tlc5941_is(start):
    seen = []
    for chip in ("tlc5941", "tlc5940"):
        rig = start(chip, chain=2, readback=True, gamma=1, dot_correction={3: 21})
        rig.chip.open_leds = {30}
        rig.send(ch3=51, ch30="ON")
        seen.append((rig.wire.writes, list(rig.device.settings.entities)))
        rig.clock.advance(4)
        assert rig.led(3) == approx(0.2 / 3)
        assert rig.device.reading("led_fault").attributes == {"channels": [30]}
    assert seen[0] == seen[1]


@feature("Maximum current")
@pytest.mark.parametrize(
    ("ohms", "current_ma", "cautions"),
    [(651, 60, []), (640, 61, ["supply_for_current"]), (325.5, 120, ["supply_for_current"])],
)
def test_it_sinks_up_to_120_ma_and_warns_above_60(start, ohms, current_ma, cautions):
    rig = start("tlc5940", r_iref=ohms)
    rig.send(ch0="ON")
    assert rig.value("current") == approx(current_ma, abs=0.05)
    assert [caution.key for caution in rig.device.cautions] == cautions


def test_more_than_120_ma_is_refused():
    with pytest.raises(SettingsError, match="r_iref"):
        parse_settings({"chip": "tlc5940", "simulate": True, "r_iref": 325})


@feature("Dot correction in EEPROM")
def test_with_dcprg_low_the_lights_work_and_a_trim_that_fails_names_the_pin(unstarted):
    rig = unstarted("tlc5940", readback=True)
    rig.chip.dcprg_high = False
    rig.start().send(ch0="ON")
    assert (rig.led(), rig.value("led_fault"), rig.device.cautions) == (1, False, ())
    rig.send(dot_correction0=21)
    rig.clock.advance(2)
    assert (rig.led(), rig.device.available) == (1, True)
    assert "tie DCPRG to VCC" in str(rig.device.cautions[0])
