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
    if "all the LEDs dark" in question:
        return "no" if chip.lit() else "yes"
    if "one after another" in question:
        shown = [channels for channels, _ in groupby(list(frame) for frame in film if frame)]
        return "yes" if shown == [[channel] for channel in range(16)] else "some"
    return "no" if "5 V" in question or "MOSFETs" in question else "done"


def test_a_sound_chain_passes_dimly_and_ends_dark(bench, config):
    chip = bench.fit(CHAIN)["tlc5941"]
    film, output = chip.film(), ""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(
        [*INSTALLED, "doctor", config], env=environment(INSTALLED, {}), **pipes
    ) as doctor:
        while letter := doctor.stdout.read(1):
            output += letter
            if output.endswith(("Answer: ", "Answer [Done]: ")):
                doctor.stdin.write(answer(output.rpartition("\n\n")[2], chip, film) + "\n")
                doctor.stdin.flush()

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
