"""Warnings about a pin that a bus probably has, and advice that leaves pins in use alone."""

import errno
import os
from unittest.mock import MagicMock

import periphery
import pytest

from tests.support.clock import ManualClock
from ti_led_core import Device, Fault, HardwareError, parse_settings
from ti_led_core.machine import check_wiring, system

CHAIN = {"chip": "tlc5941", "spi": "/dev/spidev0.0", "pins": {"xlat": 17, "mode": 27}}
SIGN = {"chip": "tlc5923", "spi": "/dev/spidev1.0", "pins": {"xlat": 23, "mode": 24, "blank": 25}}
SHELF = {"chip": "lp3943", "i2c_bus": 1}
PI_4, PI_5, UNKNOWN = "pinctrl-bcm2711", "pinctrl-rp1", "another-board"


def pinned(raw, **pins):
    return raw | {"pins": raw.get("pins", {}) | pins}


def beside(raw, **others):
    settings = parse_settings(raw)
    return settings.beside({"itself": settings} | {k: parse_settings(v) for k, v in others.items()})


def warned(raw, **others):
    return "".join(caution.details["pins"] for caution in beside(raw, **others).cautions)


@pytest.mark.parametrize(
    ("raw", "expected"),
    [
        (CHAIN, ""),
        (SIGN, ""),
        (pinned(CHAIN, xlat=12), "GPIO 12 (xlat) is PWM channel 0"),
        (pinned(CHAIN, sync=6), ""),
        (pinned(CHAIN, sync=13), "GPIO 13 (sync) is PWM channel 1"),
        (pinned(CHAIN, xlat=18), "GPIO 18 (xlat) is PWM, with the overlay's defaults"),
        (pinned(CHAIN, xlat=12) | {"pwm": "external"}, ""),
        (pinned(CHAIN, xlat=12) | {"simulate": True}, ""),
        (pinned(CHAIN, xlat=12) | {"gpio_chip": "mcp23017"}, ""),
        (pinned(SIGN, xlat=12), ""),
        (
            pinned(CHAIN, xlat=9, mode=7) | {"gpio_chip": "pinctrl-rp1"},
            "GPIO 9 (xlat) is MISO of SPI bus 0; GPIO 7 (mode) is chip select 1 of SPI bus 0",
        ),
        (pinned(SIGN, xlat=19), "GPIO 19 (xlat) is MISO of SPI bus 1"),
        (pinned(SIGN, xlat=18), "GPIO 18 (xlat) is chip select 0 of SPI bus 1"),
        (pinned(SIGN, xlat=17, blank=16), ""),
        (
            pinned(SIGN, xlat=17, blank=16) | {"spi": "/dev/spidev1.1"},
            "GPIO 17 (xlat) is chip select 1 of SPI bus 1",
        ),
        (
            pinned(SIGN, blank=16) | {"spi": "/dev/spidev1.2"},
            "GPIO 16 (blank) is chip select 2 of SPI bus 1",
        ),
        (pinned(SIGN, xlat=9) | {"spi": "/dev/spidev10.0"}, ""),
    ],
)
def test_a_devices_own_pins(raw, expected):
    assert warned(raw) == expected


def test_a_position_on_the_header_is_warned_of_with_its_gpio_number():
    raw = {"chip": "tlc5947", "spi": "/dev/spidev0.0", "pins": {"xlat": 29, "blank": 36}}
    (caution,) = parse_settings(raw).cautions
    assert str(caution).startswith(
        "A Raspberry Pi's header has GPIO 0 to 27, but xlat is 29 (header pin 29 is GPIO 5); "
        "blank is 36 (header pin 36 is GPIO 16)."
    )
    assert warned(pinned(raw, xlat=27, blank=30)) == "blank is 30"
    assert warned(raw | {"gpio_chip": "gpio-bank3"}) == warned(raw | {"simulate": True}) == ""


def test_both_devices_are_warned_of_a_pin_on_the_others_bus():
    shelf = pinned(SHELF, reset=13)
    assert warned(shelf, ceiling=CHAIN) == "GPIO 13 (reset) is PWM channel 1, for ceiling"
    assert warned(CHAIN, shelf=shelf) == "GPIO 13 (reset of shelf) is PWM channel 1"
    assert warned(SIGN, shelf=shelf, ceiling=CHAIN) == ""
    assert warned(shelf, ceiling=CHAIN | {"simulate": True}) == ""


def test_the_manuals_two_chains_and_a_reset_pin_get_no_warning():
    assert warned(CHAIN, sign=SIGN, shelf=pinned(SHELF, reset=4)) == ""
    assert warned(SIGN, ceiling=CHAIN, shelf=pinned(SHELF, reset=4)) == ""


@pytest.fixture
def label():
    return PI_4


@pytest.fixture
def pi(monkeypatch, tmp_path, label):
    """A Pi with a pin header and no bus. It gives the lines that other programs hold."""
    held = {}
    (tmp_path / "dev").mkdir()
    (tmp_path / "dev/gpiochip0").touch()

    def ioctl(_, request, data):
        if request == 0x8044B401:
            return b"gpiochip0".ljust(32, b"\0") + label.encode().ljust(36, b"\0")
        line = int.from_bytes(data[64:68], "little")
        return bytes(32) + held.get(line, "").encode().ljust(224, b"\0")

    monkeypatch.setattr(system, "ROOT", tmp_path)
    monkeypatch.setattr(system.fcntl, "ioctl", ioctl)
    return held


def advice(raw, **others):
    with pytest.raises(HardwareError) as caught:
        check_wiring(beside(raw, **others).values)
    return str(caught.value)


@pytest.mark.parametrize(
    ("raw", "others", "expected"),
    [
        (CHAIN, {"sign": SIGN}, "Add dtparam=spi=on to"),
        (SIGN, {"ceiling": CHAIN}, "Add dtoverlay=spi1-1cs to"),
        (pinned(CHAIN, xlat=7), {}, "Add dtoverlay=spi0-1cs to"),
        (pinned(CHAIN, xlat=8), {}, "Add dtoverlay=spi0-1cs,cs0_pin=26 to"),
        (CHAIN | {"spi": "/dev/spidev1.1"}, {}, "Add dtoverlay=spi1-2cs,cs1_pin=26 to"),
        (
            {"chip": "lp3936", "spi": "/dev/spidev1.2"},
            {"ceiling": pinned(CHAIN, xerr=16), "shelf": pinned(SHELF, reset=26)},
            "Add dtoverlay=spi1-3cs,cs1_pin=25,cs2_pin=24 to",
        ),
        (pinned(CHAIN, xlat=9), {}, "would take GPIO 9 from the xlat pin."),
        (SIGN, {"shelf": pinned(SHELF, reset=19)}, "take GPIO 19 from the reset pin of shelf."),
        (pinned(SHELF, reset=4) | {"i2c_bus": 3}, {}, "would take GPIO 4 from the reset pin."),
        (SHELF | {"i2c_bus": 5}, {"ceiling": CHAIN}, "would take GPIO 12 from PWM channel 0."),
    ],
)
def test_no_advice_takes_a_pin_of_the_settings(pi, raw, others, expected):
    said = advice(raw, **others)
    assert expected in said
    assert ("dt" in said) == expected.startswith("Add")


SYNCED = {"ceiling": pinned(CHAIN, sync=6)}
SPI_3, I2C_3 = SIGN | {"spi": "/dev/spidev3.0"}, SHELF | {"i2c_bus": 3}


@pytest.mark.parametrize(
    ("label", "raw", "others", "expected"),
    [
        (PI_4, I2C_3, SYNCED, "Add dtoverlay=i2c3 to"),
        (PI_5, I2C_3, SYNCED, "would take GPIO 6 from the sync pin of ceiling"),
        (UNKNOWN, I2C_3, SYNCED, "would take GPIO 6 from the sync pin of ceiling"),
        (PI_5, pinned(I2C_3, reset=4), {}, "Add dtoverlay=i2c3 to"),
        (PI_5, pinned(SHELF, reset=4) | {"i2c_bus": 2}, {}, "would take GPIO 4 from the reset"),
        (PI_4, SPI_3, SYNCED, "Add dtoverlay=spi3-1cs to"),
        (PI_5, SPI_3, SYNCED, "would take GPIO 6 from the sync pin of ceiling"),
        (PI_4, SPI_3, {"shelf": SHELF}, "would take GPIO 2 from SDA of I2C bus 1"),
        (PI_5, SPI_3, {"shelf": SHELF}, "Add dtoverlay=spi3-1cs to"),
        (PI_5, pinned(SPI_3, xlat=4), {}, "Add dtoverlay=spi3-1cs,cs0_pin=26 to"),
        (UNKNOWN, pinned(SPI_3, xlat=4), {}, "Add dtoverlay=spi3-1cs,cs0_pin=26 to"),
        (PI_5, CHAIN | {"spi": "/dev/spidev5.0"}, {}, "would take GPIO 13 from PWM channel 1"),
        (PI_4, pinned(CHAIN, xlat=9) | {"gpio_chip": "gpiochip0"}, {}, "GPIO 9 from the xlat pin"),
    ],
)
def test_advice_suits_the_model_or_else_all_models(pi, raw, others, expected):
    assert expected in advice(raw, **others)


@pytest.mark.parametrize(
    ("label", "line", "expected"),
    [
        (PI_4, 4, "GPIO 4 (reset) is SDA of I2C bus 3"),
        (PI_4, 6, ""),
        (PI_5, 4, ""),
        (PI_5, 6, "GPIO 6 (reset) is SDA of I2C bus 3"),
        (UNKNOWN, 4, "GPIO 4 (reset) is SDA of I2C bus 3 (before the Pi 5)"),
        (UNKNOWN, 6, "GPIO 6 (reset) is SDA of I2C bus 3 (on a Pi 5)"),
    ],
)
def test_a_warning_suits_the_model_or_else_names_it(pi, line, expected):
    assert warned(pinned(I2C_3, reset=line)) == expected


def test_a_bus_on_the_lines_of_the_pwm_or_of_another_bus_is_warned_of(pi):
    assert warned(CHAIN | {"spi": "/dev/spidev5.0"}) == (
        "GPIO 12 is both PWM channel 0 and chip select 0 of SPI bus 5; "
        "GPIO 13 is both PWM channel 1 and MISO of SPI bus 5"
    )
    on_pwm, on_spi = SHELF | {"i2c_bus": 5}, SHELF | {"i2c_bus": 4}
    assert "GPIO 12 is both SDA of I2C bus 5 and PWM channel 0, for top" in warned(
        on_pwm, top=CHAIN
    )
    assert "GPIO 12 is both PWM channel 0 and SDA of I2C bus 5, for low" in warned(
        CHAIN, low=on_pwm
    )
    assert "GPIO 9 is both SCL of I2C bus 4 and MISO of SPI bus 0" in warned(on_spi, top=CHAIN)
    assert warned(SHELF, other=SHELF | {"address": 0x61}) == ""


@pytest.mark.parametrize(
    ("named", "warns"),
    [
        ({"gpio_chip": "gpiochip0"}, True),
        ({"gpio_chip": "/dev/gpiochip0"}, True),
        ({"gpio_chip": "gpiochip1"}, False),
        ({"pwm_chip": "pwmchip0"}, True),
        ({"pwm_chip": "fe20c000.pwm"}, True),
        ({"pwm_chip": "pwmchip2"}, False),
    ],
)
def test_the_pis_own_controllers_are_known_by_any_name(pi, tmp_path, named, warns):
    for number, device in ((0, "fe20c000.pwm"), (2, "1-0040")):
        chip = tmp_path / f"sys/class/pwm/pwmchip{number}"
        chip.mkdir(parents=True)
        (chip / "device").symlink_to(tmp_path / device)
    assert warned(pinned(CHAIN, xlat=13) | named) == "GPIO 13 (xlat) is PWM channel 1" * warns


def test_a_running_device_logs_the_warning_and_the_same_advice(pi, caplog):
    device = Device("sign", beside(SIGN, shelf=pinned(SHELF, reset=18)), _clock=ManualClock())
    device.start().exception(10)
    device.stop()
    warning, problem = caplog.messages
    assert "GPIO 18 (reset of shelf) is chip select 0 of SPI bus 1" in warning
    assert "Add dtoverlay=spi1-1cs,cs0_pin=26 to" in problem


@pytest.mark.parametrize("label", [PI_5])
@pytest.mark.parametrize("gpio_visible", [True, False])
@pytest.mark.parametrize("raw", [CHAIN | {"pwm": "external"}, SIGN, {"chip": "lp3936"}])
def test_a_pi_5s_boot_eeprom_is_neither_listed_nor_opened(
    pi, monkeypatch, tmp_path, raw, gpio_visible
):
    opened = []
    monkeypatch.setattr(periphery, "SPI", lambda *given: opened.append(given))
    monkeypatch.setattr(periphery, "CdevGPIO", MagicMock())
    (tmp_path / "dev/spidev10.0").touch()
    if not gpio_visible:
        (tmp_path / "dev/gpiochip0").unlink()
    raw = raw | {"spi": "/dev/spidev10.0"}
    assert system.spi_devices() == []
    assert "Add dtparam=spi=on to" in advice(raw)
    device = Device("sign", parse_settings(raw), _clock=ManualClock())
    assert device.start().exception(10).fault is Fault.BOOT_EEPROM
    device.stop(turn_off=True)
    assert opened == []


@pytest.mark.parametrize("label", [PI_4, UNKNOWN])
def test_another_board_keeps_its_spi_bus_10(pi, tmp_path):
    (tmp_path / "dev/spidev10.0").touch()
    assert system.spi_devices() == ["/dev/spidev10.0"]
    check_wiring(parse_settings({"chip": "lp3936", "spi": "/dev/spidev10.0"}).values)


def test_the_pwm_overlay_is_advised_only_while_its_pins_are_free(pi, tmp_path):
    (tmp_path / "dev/spidev0.0").touch()
    assert "Add dtoverlay=pwm-2chan,pin=12" in advice(CHAIN)
    assert advice(pinned(CHAIN, xlat=13)) == (
        "Hardware PWM is not enabled, and enabling it would take GPIO 13 from the xlat pin. "
        "Move that wire to a free pin first."
    )
    pi[12] = "gpio-fan"
    assert "would take GPIO 12 from gpio-fan" in advice(CHAIN)


def test_a_chip_select_moves_for_another_program_but_not_for_its_own_bus(pi):
    pi[18] = "spi1 CS0"
    assert "Add dtoverlay=spi1-2cs to" in advice(SIGN | {"spi": "/dev/spidev1.1"})
    pi[8] = "spi0 CS0"
    assert "would take GPIO 8 from spi0 CS0" in advice(SHELF | {"i2c_bus": 4})
    pi |= {18: "ir-receiver", 26: "button"}
    assert "Add dtoverlay=spi1-1cs,cs0_pin=5 to" in advice(SIGN)


@pytest.mark.parametrize(
    ("number", "fault"),
    [
        (errno.EACCES, Fault.FORBIDDEN),
        (errno.EPERM, Fault.SANDBOXED),
        (errno.EROFS, Fault.SANDBOXED),
    ],
)
@pytest.mark.parametrize("node", ["spidev1.0", "gpiochip0"])
def test_only_a_files_mode_is_blamed_on_the_groups(pi, monkeypatch, tmp_path, node, number, fault):
    (tmp_path / "dev/spidev1.0").touch()

    def refusing(call):
        def refuse(path, *arguments, **keywords):
            if path.name == node:
                raise OSError(number, os.strerror(number))
            return call(path, *arguments, **keywords)

        return refuse

    with monkeypatch.context() as patch, pytest.raises(HardwareError) as caught:  # noqa: PT012
        patch.setattr(type(tmp_path), "open", refusing(type(tmp_path).open))
        patch.setattr(os, "open", refusing(os.open))
        check_wiring(parse_settings(SIGN).values)
    assert (caught.value.fault, caught.value.details["where"]) == (fault, f"/dev/{node}")
    assert ("Add the user" in str(caught.value)) == (fault is Fault.FORBIDDEN)
