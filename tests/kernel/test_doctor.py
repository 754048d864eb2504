"""`ti-led doctor`, with its questions answered from what the LEDs emit."""

import json
import subprocess
from itertools import groupby

import pytest

from tests.kernel.bridge import INSTALLED
from tests.kernel.devices import only
from tests.support.daemon import environment, ti_led

CHAIN = only("tlc5941", chain=1)


@pytest.fixture
def config(tmp_path):
    path = tmp_path / "config.yaml"
    path.write_text(json.dumps({"mqtt": {"host": "127.0.0.1"}, "devices": CHAIN}))
    return path


def answer(question, chip, film):
    if "Switch the LED supply" in question:
        with chip.touched() as model:
            model.led_supply = "supply on" in question
    if "Next come the inputs" in question or "Changes: " in question:
        return "1"
    if "all the LEDs dark" in question:
        return "no" if chip.lit() else "yes"
    if "one after another" in question:
        shown = [channels for channels, _ in groupby(list(frame) for frame in film if frame)]
        return "yes" if shown == [[channel] for channel in range(16)] else "some"
    return "no" if "5 V" in question or "MOSFETs" in question else "done"


def examine(config, chip, film, on_output=lambda _output: None):
    """Return the doctor's process, once it has ended, and all that it printed."""
    output = ""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(
        [*INSTALLED, "doctor", config], env=environment(INSTALLED, {}), **pipes
    ) as doctor:
        while letter := doctor.stdout.read(1):
            output += letter
            on_output(output)
            if output.endswith(("Answer: ", "Answer [Done]: ")):
                doctor.stdin.write(answer(output.rpartition("\n\n")[2], chip, film) + "\n")
                doctor.stdin.flush()
    return doctor, output


def test_a_sensor_is_shown_as_it_changes(bench, config):
    devices = only("tlc5941", chain=1, inputs={"door": {"gpio": 24}})
    config.write_text(json.dumps({"devices": devices}))
    chip = bench.fit(devices)["tlc5941"]
    # Each level is given only once the one before it has been printed.
    levels = {"is low: off. Changes: 0\n": True, "is high: on. Changes: 1\n": False}

    def work_the_sensor(output):
        for line in [line for line in levels if output.endswith(f"door (GPIO 24) {line}")]:
            bench.sensors[24].drive(levels.pop(line))

    doctor, output = examine(config, chip, chip.film(), work_the_sensor)

    assert "N2 door (GPIO 24) is low: off. Changes: 2" in output
    assert (doctor.returncode, output.splitlines()[-1]) == (0, "tlc5941: No fault found."), output
    chip.model.violations.discard("BLANK was low with GSCLK stopped")


def test_a_sound_chain_passes_dimly_and_ends_dark(bench, config):
    chip = bench.fit(CHAIN)["tlc5941"]
    film = chip.film()

    doctor, output = examine(config, chip, film)

    assert (doctor.returncode, output.splitlines()[-1]) == (0, "tlc5941: No fault found."), output
    assert "confirmed  The status has the TLC5940's layout" in output
    assert max(level for frame in film for level in frame.values()) == pytest.approx(2 / 63)
    assert chip.lit() == {}
    # Its experiment on a stopped GSCLK does this on purpose, with the LED supply off.
    chip.model.violations.discard("BLANK was low with GSCLK stopped")


def test_a_loose_xlat_is_named_with_no_light(bench, config):
    chip = bench.fit(CHAIN)["tlc5941"]
    with chip.touched() as model:
        model.wires.cut("xlat")
    film = chip.film()

    result = ti_led("doctor", "--unattended", config, command=INSTALLED)

    assert (result.returncode, result.stderr) == (1, "")
    assert result.stdout.endswith("is never latched. Check: XLAT.\n")
    assert not any(film)
