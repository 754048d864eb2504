"""The doctor leaves unused channels alone, whether or not anything is wired to them."""

import pytest

from tests.core.faulty_board import BOARDS, FaultyBoard

# One of each procedure, with and without what reads a chain back.
NAMES = [
    *(
        f"{chip} x3{how}"
        for chip in ("tlc5941", "tlc5947", "tlc5923")
        for how in ("", ", read back")
    ),
    "lp3943",
]


def board_with(name, used):
    chip, settings = BOARDS[name]
    lights = {f"ch{channel}": {"use": "light"} for channel in used}
    return FaultyBoard(chip, **settings, use="unused", lights=lights)


def glowed(board):
    return {channel for frame in board.lasting for channel, level in enumerate(frame) if level}


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("used", [(), (1,), (2, 9)], ids=str)
@pytest.mark.parametrize("attended", [True, False])
def test_channels_without_leds_are_no_fault_and_no_question(name, used, attended):
    board = board_with(name, used)
    board.chip.open_leds |= board.settings.unused_channels
    assert not board.examine(attended=attended).is_fault
    assert "unused" not in board.asked


@pytest.mark.parametrize("name", NAMES)
def test_only_the_used_channels_glow_and_an_open_one_is_still_found(name):
    board = board_with(name, (2, 9))
    assert (board.examine().is_fault, glowed(board)) == (False, {2, 9})
    board = board_with(name, (2, 9))
    board.chip.open_leds.add(2)
    assert board.examine().is_fault


def test_an_lp3936_with_one_backlight_is_not_asked_about_its_colours():
    board = FaultyBoard("lp3936", use="unused", lights={"sub": {"use": "light"}})
    assert (board.examine().is_fault, glowed(board)) == (False, {1})
    assert "resistors" not in board.asked
