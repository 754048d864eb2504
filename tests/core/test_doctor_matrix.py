"""The doctor against every single fault on every board. TI_LED_FAULTS=all runs them all."""

import os
import random

import pytest

from tests.core.faulty_board import BOARDS, FaultyBoard, faults_of, with_fault
from ti_led_core.simulation import foreign

ALL = [(name, case) for name in BOARDS for case in faults_of(name)]
WHOLE = os.environ.get("TI_LED_FAULTS") == "all"
CASES = ALL if WHOLE else random.Random(0).sample(ALL, 25)
# The doctor's experiments on the manual's inferences break these two on purpose.
EXPERIMENTS = {"BLANK was low with GSCLK stopped", "the ADC was read before its start-up time"}


def stated_level(name):
    chip, settings = BOARDS[name]
    if chip in ("tlc5941", "tlc5940") and settings["readback"] and "mode" in settings["pins"]:
        return 2 / 63
    levels = {"tlc5923": 2 / 127, "lp3936": 1 / 15}
    return levels.get(chip, 64 / 4095 if chip.startswith("tlc") else 8 / 256)


def defeats_the_level(name, case):
    """Return whether a fault keeps the host from knowing or deciding what the outputs do."""
    chip, settings = BOARDS[name]
    if not chip.startswith("tlc"):
        return False
    if "BLANK" in case.truth and "swapped" in case.name:
        return True
    grounded = chip == "tlc5947" and "blank" not in settings["pins"]
    if not settings["readback"] or grounded or "pwm" in settings:
        # Either the host cannot see that data is lost, or it has no BLANK to hide that with.
        return bool(case.truth & {"SIN", "SCLK", "XLAT", "MODE", "link", "wires"}) or (
            grounded and "capacitors" in case.truth
        )
    # A TLC5947 cannot say what it has latched.
    return chip == "tlc5947" and "XLAT" in case.truth


def level_of(name):
    # Once the person has lent a wire to MISO, the echo allows a dot correction of 2.
    chip, _ = BOARDS[name]
    return max(stated_level(name), 2 / 63) if chip.startswith("tlc594") else stated_level(name)


def share_of_full(board):
    # The level is a share of the current that IREF sets, which no software can measure.
    return board.peak / max(board.chip.iref_gain, 1)


def named(parameter):
    return getattr(parameter, "name", parameter)


@pytest.mark.parametrize("name", [name for name in BOARDS if WHOLE or "x3" not in name])
def test_a_sound_board_passes_at_the_stated_level_and_ends_dark(name):
    chip, settings = BOARDS[name]
    board = FaultyBoard(chip, **settings)
    assert board.examine().key == "sound"
    assert board.peak == pytest.approx(stated_level(name))
    assert not any(board.chip.emitted())
    assert board.chip.violations <= EXPERIMENTS
    assert "REFUTED" not in board.report
    # Where BLANK is not the host's, a chip shows its power-up noise until the first latch.
    first = board.wire.film[0]
    assert all(frame == first or not any(frame) for frame in board.lit_at_questions)
    assert max(sum(map(bool, frame)) for frame in board.lasting if frame != first) == 1


@pytest.mark.parametrize(("name", "case"), CASES, ids=named)
def test_the_verdict_names_the_fault_among_three_suspects(name, case):
    board = with_fault(name, case)
    verdict = board.examine()
    assert case.truth & {*verdict.suspects}
    assert len(verdict.suspects) <= 3
    assert not board.chip.edge_storm
    if not defeats_the_level(name, case):
        assert share_of_full(board) <= level_of(name) + 1e-9


@pytest.mark.parametrize(("name", "case"), CASES if WHOLE else CASES[:8], ids=named)
def test_a_person_who_moves_no_wire_gets_more_suspects_but_no_wrong_ones(name, case):
    moves = ("lend_miso", "loop_back", "tie_reset", "measure_supply", "ground_cathode")
    verdict = with_fault(name, case).examine(**dict.fromkeys(moves, "skip"))
    assert case.truth & {*verdict.suspects}


@pytest.mark.parametrize(("name", "case"), CASES if WHOLE else CASES[8:16], ids=named)
def test_unattended_it_names_the_fault_or_says_what_it_could_not_tell(name, case):
    board = with_fault(name, case)
    verdict = board.examine(attended=False)
    assert not board.asked
    if verdict.is_fault:
        assert case.truth & {*verdict.suspects}
    else:
        assert (verdict.key, "It could not tell" in board.report) == ("sound_so_far", True)
    if not defeats_the_level(name, case):
        assert share_of_full(board) <= stated_level(name) + 1e-9


FOREIGN_CHIPS = [
    ("lp3943", foreign.Pca9552Model),
    ("lp3943", foreign.Pca9685Model),
    ("lp3943", foreign.DacModel),
    ("lp3944", foreign.Pca9552Model),
    ("pca9532", foreign.Pca9552Model),
    ("lp3936", foreign.FuelGaugeModel),
]


@pytest.mark.parametrize(
    "how", [{}, {"unplug": "skip", "ground_reset": "skip"}, {"attended": False}], ids=str
)
@pytest.mark.parametrize("pins", [{}, {"reset": 4}], ids=str)
@pytest.mark.parametrize(("chip", "model"), FOREIGN_CHIPS)
def test_no_byte_is_written_to_a_foreign_chip(chip, model, pins, how):
    board = FaultyBoard(chip, model=model, pins=pins)
    assert board.examine(**how).key != "sound"
    assert (board.chip.bytes_written, board.wire.writes, board.peak) == (0, [], 0)
