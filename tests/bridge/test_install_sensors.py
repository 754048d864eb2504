"""`ti-led install` asks for motion sensors, and an update brings the unit that they need."""

import re

import pytest

from tests.bridge.test_install import (  # noqa: F401 - fixtures
    CONFIG,
    PROGRAM,
    SIMULATED,
    UNIT,
    configuration,
    flags,
    root,
    settings,
    ti_led,
)
from ti_led_bridge.config import load_config

# ruff: noqa: F811 - the fixtures are imported
TLC5941 = ("tlc5941", "", "", "", "", "", "", "")
TWO = {"bottom": {"gpio": 24, "type": "motion"}, "top": {"gpio": 25, "type": "motion"}}


@pytest.fixture
def install(ti_led, root, flags):
    root.only_pretend_to_start()

    def run(*typed, more=()):
        result = ti_led("install", *flags, "--no-remote-settings", *more, typed=["", "", *typed])
        assert result.status == 0, result.text
        (result.device,) = settings(root)["devices"].values()
        return result

    return run


def motion_of(root):
    (device,) = load_config(root / CONFIG).devices.values()
    return {
        key: (list(entity.light.channels), dict(entity.light.motion.sensors))
        for key, entity in device.entities.items()
        if entity.light and entity.light.motion
    }


@pytest.mark.parametrize("gpios", ["24 25", "24, 25", "GPIO 24 and gpio25"])
def test_two_answers_make_a_staircase(install, root, gpios):
    result = install(*TLC5941, gpios, "2-4")
    assert "3.3 V at most" in result.text
    assert result.device["inputs"] == TWO
    assert motion_of(root) == {"stairs": ([2, 3, 4], {"bottom": "start", "top": "end"})}


@pytest.mark.parametrize(
    ("gpios", "channels", "motion"),
    [
        ("24", "3", {"ch3": ([3], {"motion": None})}),
        ("24", "3, 1", {"stairs": ([3, 1], {"motion": "start"})}),
        ("24 25 5", "0-1", {"stairs": ([0, 1], {f"motion_{n}": None for n in (1, 2, 3)})}),
    ],
)
def test_other_numbers_of_sensors_and_channels(install, root, gpios, channels, motion):
    install(*TLC5941, gpios, channels)
    assert motion_of(root) == motion


def test_enter_alone_adds_nothing(install, root):
    assert "inputs" not in install(*TLC5941, "").device
    assert "motion" not in (root / CONFIG).read_text()


@pytest.mark.parametrize("chip", [TLC5941, ("lp3943", "", ""), ("lp3936", "", "")])
def test_without_channels_there_is_an_example_that_works_once_it_is_uncommented(
    install, root, chip
):
    install(*chip, "24 25", "")
    assert motion_of(root) == {}
    root.write(CONFIG, re.sub(r"(?m)^( +)# ", r"\1", (root / CONFIG).read_text()))
    assert motion_of(root) == {"stairs": ([0, 1], {"bottom": "start", "top": "end"})}


def test_a_pin_that_is_taken_is_refused_by_name_and_asked_for_again(install):
    result = install(*TLC5941, "17", "10", "13", "24 24", "37", "x", "24 25", "0-99", "a", "0-3")
    for words in (
        "GPIO 17 is already used for pins.xlat",
        "GPIO 10 is already used for spi",
        "GPIO 13 (input motion) is PWM channel 1",
        "GPIO 24 is already used by bottom",
        "header pin 37 is GPIO 26",
    ):
        assert words in result.text
    assert result.text.count("Error: ") == 8
    assert (result.device["inputs"], result.device["strips"]["stairs"]["channels"]) == (TWO, "0-3")


@pytest.mark.parametrize(
    "more", [SIMULATED, ("--chip", "lp3943", "--set", "inputs=15", "--set", "address=0x60")]
)
def test_nothing_is_asked_of_a_simulated_chip_or_one_that_has_its_inputs(install, more):
    assert "motion" not in install(*[""] * ("--set" in more), more=more).text


def test_an_unattended_install_has_no_sensors(ti_led, root, flags):
    root.only_pretend_to_start()
    assert "motion" not in ti_led("install", *flags, "--unattended", "--chip", "tlc5947").text
    assert "motion" not in (root / CONFIG).read_text()


def test_an_update_has_its_unit_in_force_before_its_program_can_start(ti_led, root, broker):
    root.add_service()
    root.write(CONFIG, configuration(broker.port))
    root.write(UNIT, (root / UNIT).read_text().replace("adjtimex", ""))
    # A power cut or a crash at any later moment would start whatever the link points to.
    note = f"grep -c adjtimex {root / UNIT}; [ -L {root / PROGRAM} ] && echo new || echo old"
    script = f'[ "$1" != daemon-reload ] || {{ {note}; }} >>{root / "/run/reloads"}; echo active'
    root.only_pretend_to_start()
    root.write("/usr/bin/systemctl", f"#!/bin/sh\n{script}\n", 0o755)

    assert ti_led("install").status == 0

    assert (root / "/run/reloads").read_text().split() == ["1", "old"]
    assert (root / PROGRAM).is_symlink()
