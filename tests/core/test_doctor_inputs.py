"""The doctor's last steps, which show the sensors and buttons."""

import random

import pytest

from tests.core.faulty_board import FaultyBoard
from ti_led_core import Fault
from ti_led_core.doctor import Examination

ON_GPIOS = {"bottom": {"gpio": 24, "type": "motion"}, "wall": {"gpio": 26, "type": "button"}}
ON_PINS = {"bottom": {"channel": 14, "type": "motion"}, "wall": {"channel": 15, "type": "button"}}


def chain(**inputs):
    return FaultyBoard("tlc5947", pins={"xlat": 17, "blank": 16}, inputs=ON_GPIOS | inputs)


def steps(board, number):
    return [line[5:] for line in board.report.splitlines() if line.startswith(f"  {number} ")]


def at_each_read(board, act):
    wait = board.bench.wait

    def act_and_wait(seconds):
        act()
        wait(seconds)

    board.bench.wait = act_and_wait


@pytest.mark.parametrize(
    ("inputs", "bottom", "wall"), [(ON_GPIOS, "GPIO 24", "GPIO 26"), (ON_PINS, "LED14", "LED15")]
)
def test_each_change_is_shown_with_its_level_and_its_meaning(inputs, bottom, wall):
    board = FaultyBoard("lp3943", inputs=inputs)
    assert board.examine().key == "sound"
    assert steps(board, "N1") + steps(board, "N2") == [
        f"bottom ({bottom}) is low: off. Changes: 0",
        f"wall ({wall}) is high: released. Changes: 0",
        f"bottom ({bottom}) is high: on. Changes: 1",
        f"wall ({wall}) is low: pressed. Changes: 1",
        f"bottom ({bottom}) is low: off. Changes: 2",
        f"wall ({wall}) is high: released. Changes: 2",
    ]
    assert board.asked.count("watching_inputs") < 10
    assert not any(map(any, board.lit_at_questions))


@pytest.mark.parametrize(
    "wiring",
    [
        {"inputs": [14, 15], "inverted": [15]},
        {"inputs": {"door": {"channel": 14}, "wall": ON_PINS["wall"]}, "inverted": [15]},
        {"inputs": {"door": {"channel": 14, "inverted": True}, "wall": ON_PINS["wall"]}},
    ],
)
def test_an_input_pin_is_never_sunk_nor_taken_for_an_led(wiring):
    board, selectors = FaultyBoard("lp3943", **wiring), set()
    board.chip.grounded.add(14)
    write = board.chip.i2c_write

    def write_and_look(data):
        write(data)
        if data[0] == 0x09 and data[1:]:
            selectors.add(data[1] >> 4)

    board.chip.i2c_write = write_and_look
    assert board.examine().key == "sound"
    assert selectors == {0}
    assert "Low while let go: none" in board.report
    assert "Does each LED on LED0-LED13 have a resistor" in board.report


def test_an_input_that_never_changes_is_a_fault_only_if_it_was_worked():
    board = chain()
    board.bench.loose_inputs.add("bottom")
    assert board.examine().say().startswith("The input on GPIO 24 stays off.")
    assert board.verdict.suspects == ("GPIO 24",)

    assert board.examine(inputs_worked="no").key == "sound_so_far"
    assert "could not tell whether every input follows" in board.report

    board.chip.gpio[24].drive(high=True)
    assert board.examine().say().startswith("The input on GPIO 24 stays on.")


def test_a_wire_that_is_mended_passes_when_it_is_watched_again():
    board = chain()
    board.bench.loose_inputs.add("bottom")
    at_each_read(board, lambda: "inputs_worked" in board.asked and board.bench.loose_inputs.clear())
    assert board.examine(inputs_worked=["again", "again"]).key == "sound"


def test_one_that_reads_the_wrong_way_round_points_to_its_setting():
    assert chain().examine(inputs_right="no").say().endswith("Check: the inverted setting.")


@pytest.mark.parametrize("attended", [True, False])
@pytest.mark.parametrize("debounce", [0.03, 0])
def test_a_gpio_that_hums_is_named(attended, debounce):
    board = chain(dusk={"gpio": 5, "pull": "none", "debounce": debounce})
    line = board.chip.gpio[5]
    at_each_read(board, lambda: line.drive(high=not line.read()))
    verdict = board.examine(attended=attended)
    assert (verdict.key, verdict.suspects) == ("input_chatters", ("GPIO 5",))


def test_a_chips_pin_that_floats_is_named():
    board, noise = FaultyBoard("lp3943", inputs=ON_PINS), random.Random(1)
    grounded = board.chip.grounded
    at_each_read(board, lambda: noise.choice([grounded.add, grounded.discard])(15))
    assert (board.examine().key, board.verdict.suspects) == ("input_chatters", ("LED15",))


def test_a_buttons_bounce_is_no_chatter():
    board, seen = chain(), [True]
    line = board.chip.gpio[26]
    line.drive(high=True)

    def bounce():
        if line.read() != seen[0]:
            seen[0] = line.read()
            for high in [not seen[0], seen[0]] * 7:
                line.drive(high=high)

    at_each_read(board, bounce)
    assert board.examine().key == "sound"
    assert steps(board, "N3") == ["Edges that counted as a change: GPIO 24 2 of 2, GPIO 26 2 of 30"]


def test_a_sensor_that_stays_on_for_a_while_is_waited_for_and_shown_by_its_name():
    board = FaultyBoard(
        "tlc5947", pins={"xlat": 17, "blank": 16}, inputs={"a": {"name": "Hall", "gpio": 24}}
    )
    board.bench.loose_inputs.add("a")
    began = []

    def walk():
        if "watching_inputs" in board.asked:
            began.append(board.bench.clock.now())
            board.chip.gpio[24].drive(high=1 < began[-1] - began[0] < 11)

    at_each_read(board, walk)
    assert board.examine().key == "sound"
    assert steps(board, "N2") == [
        "Hall (GPIO 24) is high: on. Changes: 1",
        "Hall (GPIO 24) is low: off. Changes: 2",
    ]
    assert began[-1] - began[0] < 16


def test_a_long_debounce_is_not_waited_for():
    assert chain(dusk={"gpio": 5, "debounce": 600}).examine().key == "sound"


def test_unattended_it_gives_the_levels_and_ends_by_itself():
    board = chain()
    board.chip.gpio[24].drive(high=True)
    assert (board.examine(attended=False).key, board.asked) == ("sound_so_far", [])
    assert steps(board, "N1")[0] == "bottom (GPIO 24) is high: on. Changes: 0"
    assert board.bench.clock.now() < 5


def test_the_pins_of_a_chip_that_is_not_known_to_be_ours_are_not_read():
    board = FaultyBoard("lp3943", inputs=ON_PINS | {"top": {"gpio": 5}})
    board.chip.i2c_write(bytes([0x02, 0x33]))
    assert board.examine(attended=False).key == "sound_so_far"
    assert steps(board, "N1") == ["top (GPIO 5) is low: off. Changes: 0"]


def test_a_line_that_another_program_holds_is_named():
    board = chain()
    board.chip.gpio[26].busy = True
    assert board.examine().error.fault is Fault.LINE_BUSY
    assert "GPIO 26 (wall) is in use" in board.verdict.say()


def test_closing_in_the_middle_of_the_watch_gives_the_lines_back():
    board = chain()
    examination = Examination(board.settings, _bench=board.bench)
    step = examination.advance()
    while step.answers:
        step = examination.advance(step.suggestion)
    line = board.chip.gpio[24]
    line.drive(high=True)
    assert line.changes()

    examination.close()

    line.drive(high=False)
    assert line.changes() == []
