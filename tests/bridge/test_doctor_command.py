"""`ti-led doctor`, as a person types it."""

import fcntl
import subprocess

import pytest

from tests.support.daemon import FROM_CHECKOUT, environment

DEVICES = """
bridge: {state_file: state.json}
devices:
  absent: {chip: lp3943, i2c_bus: 250}
  stairs: {chip: tlc5940, simulate: true, chain: 2, readback: true}
  shelf: {chip: lp3943, simulate: true}
"""


@pytest.fixture
def doctor(tmp_path):
    (tmp_path / "config.yaml").write_text(DEVICES)

    def run(*arguments, typed=""):
        return subprocess.run(
            [*FROM_CHECKOUT, "doctor", "--config", tmp_path / "config.yaml", *arguments],
            env=environment(FROM_CHECKOUT, {}),
            input=typed,
            capture_output=True,
            text=True,
            check=False,
        )

    return run


def test_a_simulated_chip_passes_on_enter_alone(doctor):
    result = doctor("--device", "stairs", typed="\n" * 20)
    assert (result.returncode, result.stdout.splitlines()[-1]) == (0, "stairs: No fault found.")
    assert "confirmed  The status has the TLC5940's layout" in result.stdout


def test_a_chosen_fault_is_the_last_line_and_the_status_is_1(doctor):
    result = doctor("--device", "stairs", typed="what\n99\nxlat\n" + "\n" * 20)
    assert result.stdout.count("Type a number from 1 to") == 2
    assert result.returncode == 1
    assert result.stdout.endswith("is never latched. Check: XLAT.\n")


def test_unattended_it_asks_nothing_lists_its_doubts_and_ends_on_the_fault(doctor):
    result = doctor("--unattended")
    assert (result.returncode, "Answer" in result.stdout) == (1, False)
    assert "It could not tell whether the LEDs light." in result.stdout
    assert [line.split(". ")[0] for line in result.stdout.splitlines()[-3:]] == [
        "stairs: No fault found in what could be checked.",
        "shelf: No fault found in what could be checked.",
        "absent: /dev/i2c-250 does not exist",
    ]


def test_without_answers_it_names_the_flag(doctor):
    result = doctor("--device", "shelf")
    assert (result.returncode, "use --unattended" in result.stderr) == (1, True)


def test_a_running_bridge_must_be_stopped_but_not_for_a_simulated_chip(doctor, tmp_path):
    with (tmp_path / "state.json.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        held = doctor("--unattended")
        assert doctor("--unattended", "--device", "shelf").returncode == 0
    assert (held.returncode, held.stdout) == (1, "")
    assert "sudo systemctl stop ti-led" in held.stderr


def test_inputs_are_printed_as_they_change_and_unattended_only_read(doctor, tmp_path):
    hall = "  hall: {chip: tlc5947, simulate: true, inputs: {wall: {gpio: 26, type: button}}}\n"
    (tmp_path / "config.yaml").write_text(DEVICES + hall)
    result = doctor("--device", "hall", typed="\n" * 20)
    live = result.stdout.partition("Each input changed.")[0]
    assert "N2 wall (GPIO 26) is low: pressed. Changes: 1\n" in live
    assert (result.returncode, result.stdout.splitlines()[-1]) == (0, "hall: No fault found.")
    assert (
        "N1 wall (GPIO 26) is high: released" in doctor("--device", "hall", "--unattended").stdout
    )
