"""The doctor's manners, its experiments and its report."""

import re

import pytest

from tests.core.faulty_board import FaultyBoard
from tests.core.rig import slip
from tests.support.daemon import ROOT
from ti_led_core import Fault, parse_settings
from ti_led_core.buses import system
from ti_led_core.doctor import TEXTS, Examination, Question
from ti_led_core.simulation.mosfet import Mosfet
from ti_led_core.simulation.tlc5923 import Tlc5923Model

PINS = {"xlat": 17, "mode": 27}
FULL = {"pins": {**PINS, "sync": 6, "xerr": 22}, "readback": True}
WIRINGS = {
    "tlc5941": FULL,
    "tlc5947": {"pins": {"xlat": 17, "blank": 16}, "readback": True},
    "tlc5923": {"pins": {**PINS, "blank": 16}, "readback": True},
    "lp3943": {},
    "lp3936": {},
}


def test_a_loose_xlat_is_measured_before_anything_is_lit_or_asked_about():
    board = FaultyBoard("tlc5940", **FULL)
    board.chip.wires.cut("xlat")
    assert board.examine().say() == (
        "Data passes through the chain, but is never latched. Check: XLAT."
    )
    assert (board.peak, "watch" in board.asked) == (0, False)
    assert "T2 The marker comes back after 192 bits" in board.report
    assert "d3 a5 c6 e1 7b 29 f4 80" in " ".join(board.report.split())


@pytest.mark.parametrize(
    ("chip", "pins", "really", "says"),
    [
        ("tlc5940", {"xlat": 17}, "tlc5947", "576 bits, which suggests 2 x TLC5947 / 3 x TLC594"),
        ("tlc5940", PINS, "tlc5947", "576 bits, which suggests 2 x TLC5947. The settings say 2 x"),
        ("tlc5947", {"xlat": 17}, "tlc5940", "384 bits, which suggests 2 x TLC5940/TLC5941."),
    ],
)
def test_another_chip_is_named_by_its_bits(chip, pins, really, says):
    model = parse_settings({"chip": really, "simulate": True}).chip.model
    assert says in FaultyBoard(chip, model=model, chain=2, readback=True, pins=pins).examine().say()


@pytest.mark.parametrize("chain", [1, 3, 11])
@pytest.mark.parametrize(
    ("chip", "pins"),
    [("tlc5941", PINS), ("tlc5940", {"xlat": 17}), ("tlc5947", {"xlat": 17, "blank": 16})],
)
def test_a_tlc5923_that_is_taken_for_another_chip_stays_dark_without_readback(chip, pins, chain):
    board = FaultyBoard(chip, model=Tlc5923Model, chain=chain, pins=pins)
    assert f"{chain} x TLC5923" in board.examine().say()
    assert board.peak == 0


def test_an_empty_first_output_does_not_pass_for_a_first_chip_that_works():
    board = FaultyBoard("tlc5947", pins={"xlat": 17, "blank": 16})
    board.chip.iref_gain = 0
    verdict = board.examine(first_led="no_led", lend_miso="skip")
    assert verdict.key == "no_light"
    assert {"IREF", "chain"} <= {*verdict.suspects}


@pytest.mark.parametrize("chip", ["tlc5941", "tlc5940"])
def test_a_power_dip_while_a_question_is_open_does_not_raise_the_level(chip):
    board = FaultyBoard(chip, **FULL)
    answered = board.bench.answered

    def dip_first(question, answer):
        if question.key == "watch":
            board.chip.power_off()
            board.chip.power_on()
        answered(question, answer)

    board.bench.answered = dip_first
    assert (board.examine().key, board.peak) == ("sound", pytest.approx(2 / 63))


def test_a_broken_link_in_a_long_chain_is_found_in_few_moves():
    board = FaultyBoard("tlc5947", chain=16, **WIRINGS["tlc5947"])
    board.chip.wires.break_link(11)
    assert board.examine().say().startswith("Data comes out of chip 11, but not out of chip 12.")
    assert board.asked.count("probe_sout") == 4


@pytest.mark.parametrize("readback", [False, True])
def test_a_chain_on_5_volts_is_never_to_be_wired_straight_to_miso(readback):
    board = FaultyBoard("tlc5947", chain=3, readback=readback, pins={"xlat": 17, "blank": 16})
    board.chip.wires.cut("sclk")
    assert "SCLK" in board.examine(five_volts_adafruit="yes").suspects
    assert "divide_sout" in board.asked
    assert not {"lend_miso", "probe_sout"} & {*board.asked}


def test_a_pi_that_does_not_hear_itself_is_told_from_a_dead_chain():
    board = FaultyBoard("tlc5941", **FULL)
    board.chip.spi_transfer = lambda data, _hertz: bytes(len(data))
    assert board.examine().suspects == ("MOSI", "MISO")


def test_blank_at_another_period_points_to_the_audio():
    board = FaultyBoard("tlc5941", **FULL)
    edges = board.chip.sync_edges
    board.chip.sync_edges = lambda since: edges(since)[::2]
    assert "every 8.37 ms, not every 4.18 ms" in board.examine().say()


@pytest.mark.parametrize(
    ("chip", "answers", "suspect"),
    [
        ("tlc5941", {"five_volts": "yes", "divided": "no"}, "SOUT"),
        ("lp3936", {"five_volts": "yes"}, "VDD"),
        ("lp3943", {"resistors": "no"}, "resistors"),
    ],
)
def test_what_could_do_harm_ends_it_before_any_light(chip, answers, suspect):
    board = FaultyBoard(chip, **WIRINGS[chip])
    assert board.examine(**answers).suspects == (suspect,)
    assert not any(map(any, board.wire.film))


@pytest.mark.parametrize(("boost", "verdict"), [(True, "too_many_volts"), (False, "sound")])
def test_an_lp3936_on_spi_may_have_5_volts_only_without_its_converter(boost, verdict):
    board = FaultyBoard("lp3936", spi="/dev/spidev0.0", boost=boost)
    assert board.examine(five_volts="yes").key == verdict


@pytest.mark.parametrize("boost", [True, False])
def test_an_lp3936_on_spi_is_not_selected_until_its_logic_is_known_to_be_on_3_3_volts(boost):
    board = FaultyBoard("lp3936", spi="/dev/spidev0.0", boost=boost)
    assert board.examine(io_volts="no").suspects == ("VDD_IO",)
    assert board.wire.log == []


@pytest.mark.parametrize("chip", WIRINGS)
def test_no_led_passes_a_limit_that_is_below_the_stated_level(chip):
    board = FaultyBoard(chip, limit=1, **WIRINGS[chip])
    board.examine(in_order="yes", four_or_two="four")
    assert board.peak <= 0.01
    assert board.peak > 0


@pytest.mark.parametrize("chip", WIRINGS)
def test_outputs_that_were_left_empty_are_no_fault(chip):
    board = FaultyBoard(chip, **WIRINGS[chip])
    board.chip.open_leds = board.bench.empty = {1, 3, 4}
    assert board.examine().key == "sound"


def test_open_leds_are_named_chip_by_chip():
    board = FaultyBoard("tlc5923", chain=8, **WIRINGS["tlc5923"])
    board.chip.open_leds = {1, 3, 4, 5, 127}
    assert board.examine().suspects == ("#1 OUT1, OUT3-OUT5; #8 OUT15",)


def test_a_person_can_ask_to_see_it_again():
    board = FaultyBoard("tlc5947", pins={"xlat": 17, "blank": 16})
    assert board.examine(first_led=["again", "again", "yes"]).key == "sound"
    assert sum(bool(frame[2]) for frame in board.lasting) == 3 + 1


@pytest.mark.parametrize("pin", [{}, {"supply": 5}], ids=["by hand", "by a pin"])
@pytest.mark.parametrize("shared", [False, True], ids=["own supply", "powers the chip"])
@pytest.mark.parametrize("chip", WIRINGS)
def test_any_kind_of_supply_will_do_and_a_switched_one_ends_off(chip, shared, pin):
    wiring = WIRINGS[chip]
    board = FaultyBoard(chip, **{**wiring, "pins": {**wiring.get("pins", {}), **pin}})
    board.chip.supply_powers_chip = shared
    assert not board.examine().is_fault
    assert board.peak > 0
    assert board.chip.led_supply == (not pin)


def test_inverted_lights_are_dimmed_the_other_way_and_switches_are_left_alone():
    board = FaultyBoard("lp3943", inverted=[0, 5], outputs=[6], inputs=[7], pins={"reset": 4})
    assert board.examine().key == "sound"
    assert board.peak == 8 / 256
    assert not any(board.chip.emitted())
    assert not any(frame[6] or frame[7] for frame in board.wire.film)
    assert ("drive_pin", "reset", False) not in board.wire.log


def test_an_inverted_switch_is_held_off():
    board = FaultyBoard("lp3943", inverted=[6], outputs=[6])
    assert board.examine().key == "sound"
    # The model gives 1 for a switch's pin that sinks.
    assert {frame[6] for frame in board.lasting if any(frame[:6])} == {1}
    assert board.chip.emitted()[6] == 1


def test_the_supply_is_to_be_off_before_an_inverted_switch_loses_its_chip():
    board = FaultyBoard("lp3943", inverted=[6], outputs=[6])
    board.examine()
    assert board.asked[1:4] == ["unplug_inverted", "plug_in", "supply_on"]


@pytest.mark.parametrize("shared", [False, True], ids=["own supply", "powers the chip"])
def test_a_silent_chips_inverted_lights_get_no_supply_while_a_question_is_open(shared):
    board = FaultyBoard("lp3943", inverted=[0], pins={"supply": 5})
    board.chip.supply_powers_chip = shared
    board.chip.wires.stick("reset", high=False)
    assert board.examine().key == "held_in_reset"
    assert not any(map(any, board.lit_at_questions))
    assert shared or not any(map(any, board.lasting))


@pytest.mark.parametrize("shared", [False, True], ids=["own supply", "powers the chip"])
def test_unattended_it_gives_a_silent_chips_inverted_lights_no_supply(shared):
    board = FaultyBoard("lp3943", inverted=[0], pins={"supply": 5})
    board.chip.supply_powers_chip, board.chip.answering = shared, shared
    assert board.examine(attended=False).key == "sound_so_far"
    assert "It could not tell whether the chip is there" in board.report
    assert ("drive_pin", "supply", True) not in board.wire.log


def test_inverted_lights_whose_supply_powers_the_chip_are_put_out_as_soon_as_it_wakes():
    board = FaultyBoard("lp3943", inverted=[0], pins={"supply": 5})
    board.chip.supply_powers_chip, board.chip.supply_rise_s = True, 0.501
    assert board.examine().key == "sound"
    assert not any(map(any, board.lit_at_questions))
    assert sum(frame[0] == 1 for frame in board.lasting) == 1


@pytest.mark.parametrize("attended", [False, True])
@pytest.mark.parametrize("rise_s", [0.011, 2.501])
def test_a_tlc5947_with_blank_grounded_shows_its_noise_for_2_ms_at_most(attended, rise_s):
    board = FaultyBoard("tlc5947", pins={"xlat": 17, "supply": 5})
    board.chip.supply_powers_chip, board.chip.supply_rise_s = True, rise_s
    clock, noisy_s = board.bench.clock, []
    sleep = clock.sleep

    def timed(seconds):
        sleep(seconds)
        if max(board.chip.emitted()) > 64 / 4095:
            noisy_s.append(seconds)

    clock.sleep = timed
    assert not board.examine(attended=attended).is_fault
    assert 0 < sum(noisy_s) <= 0.002


def staircase(**pins):
    board = FaultyBoard("tlc5947", pins={"xlat": 17, "blank": 16, **pins}, readback=True)
    board.chip.supply_powers_chip = True
    board.chip.mosfet = Mosfet(supply_v=24, gate_ohms=1000, series_ohms=1000, sink_ma=14.9)
    return board


@pytest.mark.parametrize("pin", [{}, {"supply": 5}], ids=["by hand", "by a pin"])
@pytest.mark.parametrize("mosfets", [False, True])
def test_a_dark_chain_has_its_test_wire_fitted_and_removed_with_the_supply_off(pin, mosfets):
    board, supply_at = staircase(**pin), {}
    board.chip.mosfet = board.chip.mosfet if mosfets else None
    board.chip.wires.stick("blank", high=True)
    answered = board.bench.answered

    def note_supply(question, answer):
        supply_at[question.key] = board.chip.led_supply
        answered(question, answer)

    board.bench.answered = note_supply
    verdict = board.examine()
    fitting = "ground_output" if mosfets else "ground_cathode"
    assert [supply_at[key] for key in (fitting, "led_alone", "unground")] == [False, True, False]
    assert ("BLANK" in verdict.suspects, "supply" in verdict.suspects) == (True, False)


@pytest.mark.parametrize("mosfets", [False, True])
@pytest.mark.parametrize("fitted", ["done", "skip"])
def test_a_supply_pin_that_works_the_other_way_round_leaves_no_test_wire_live(mosfets, fitted):
    board = FaultyBoard("tlc5947", pins={"xlat": 17, "blank": 16, "supply": 5})
    board.chip.mosfet = staircase().chip.mosfet if mosfets else None
    fit, answered, live = board.chip.fit, board.bench.answered, {}
    board.chip.fit = lambda values: fit({**values, "supply_inverted": True})

    def note_supply(question, answer):
        live[question.key] = board.chip.led_supply
        answered(question, answer)

    board.bench.answered = note_supply
    fitting = "ground_output" if mosfets else "ground_cathode"
    verdict = board.examine(lend_miso="skip", **{fitting: fitted})
    moves = [fitting, "unground"] if fitted == "done" else [fitting]
    assert [live[key] for key in moves] == [False] * len(moves)
    # A hand may still be on the wire when its question is answered.
    assert {board.asked[board.asked.index(key) + 1] for key in moves} == {"plug_supply"}
    assert (live["unplug_supply"], live["plug_supply"]) == (True, False)
    assert ("switched_supply" if fitted == "done" else "supply") in verdict.suspects


@pytest.mark.parametrize("noise", [False, True], ids=["dark latches", "noise"])
def test_a_cut_xlat_behind_mosfets_is_not_blamed_on_the_supply(noise):
    board = staircase()
    if not noise:
        board.chip.spi_transfer(bytes(36), 1_000_000)
        board.chip.drive_pin("xlat", high=True)
    board.chip.wires.cut("xlat")
    verdict = board.examine(ground_output="skip" if noise else "done")
    assert ("XLAT" in verdict.suspects, "supply" in verdict.suspects) == (True, False)


def test_a_step_that_stays_dark_with_its_output_grounded_points_to_its_mosfet():
    board = staircase()
    board.chip.open_leds = {*range(24)}
    assert board.examine().say().endswith("the LEDs, the MOSFET and its fuse.")


@pytest.mark.parametrize("chip", ["tlc5940", "tlc5941"])
def test_tape_behind_mosfets_is_lit_by_short_pulses_at_the_full_current(chip):
    board = FaultyBoard(chip, **FULL)
    board.chip.mosfet = Mosfet(supply_v=12, gate_ohms=1000, series_ohms=0, sink_ma=9.1)
    assert board.examine().key == "sound"
    assert board.peak == pytest.approx(64 / 4095, rel=0.05)


def test_a_tlc5923_is_never_lit_behind_mosfets():
    board = FaultyBoard("tlc5923", **WIRINGS["tlc5923"])
    assert "half on and hot" in board.examine(mosfets="yes").say()
    assert not any(map(any, board.wire.film))


def test_a_pin_is_fully_on_for_one_read_only():
    board = FaultyBoard("lp3943")
    board.examine()
    at_full = [
        event for event, lit in zip(board.wire.log, board.wire.film[1:], strict=True) if lit[3] == 1
    ]
    assert [event[0] for event in at_full] == ["i2c_write", *["i2c_write", "i2c_read"] * 2]


def test_a_chip_that_still_answers_when_ours_is_unplugged_is_not_even_given_a_register():
    board = FaultyBoard("lp3943")
    board.chip.power_off = lambda: None
    assert board.examine().suspects == ("foreign",)
    assert {event[0] for event in board.wire.log} == {"i2c_read"}


def test_an_lp3936_is_reset_by_hand_and_never_unplugged():
    board = FaultyBoard("lp3936")
    board.chip.registers[0x0D] = 0xFF
    assert board.examine().key == "sound"
    assert ("ground_reset" in board.asked, "unplug" in board.asked) == (True, False)


def test_unattended_it_leaves_a_chip_alone_that_it_cannot_reset():
    board = FaultyBoard("lp3943")
    board.chip.registers[6] = 1
    assert not board.examine(attended=False).is_fault
    assert "It could not tell whether this is the right kind of chip" in board.report
    assert board.wire.writes == []


@pytest.mark.parametrize(
    ("chip", "reading", "value", "words"),
    [
        ("tlc5941", "takes_flags_at_xlat", False, "captured as XLAT falls"),
        ("tlc5941", "loads_status_at_xlat", True, "first bit can be lost"),
        ("tlc5941", "needs_extra_clock", False, "one more clock"),
        ("tlc5941", "compares_for_equality", False, "falls past the counter"),
        ("tlc5941", "stays_on_without_gsclk", False, "if GSCLK stops"),
        ("tlc5947", "latch_empties_register", True, "keeps its frame"),
        ("lp3936", "white_registers_swapped", True, "four LEDs"),
        ("lp3936", "slowness", 2, "ADC is valid"),
    ],
)
def test_the_report_tells_the_two_readings_of_a_sheet_apart(chip, reading, value, words):
    usual, other = FaultyBoard(chip, **WIRINGS[chip]), FaultyBoard(chip, **WIRINGS[chip])
    setattr(other.chip, reading, value)
    assert (usual.examine().key, other.examine().key) == ("sound", "sound")
    assert (usual.outcome(words), other.outcome(words)) == ("confirmed", "REFUTED")
    assert other.report.count("REFUTED") == 1


@pytest.mark.parametrize("chip", ["tlc5941", "tlc5947", "tlc5923"])
@pytest.mark.parametrize("late", [-1, 1])
def test_a_sout_that_is_sampled_off_the_clock_is_reported_and_no_fault(chip, late):
    board = FaultyBoard(chip, **WIRINGS[chip])
    slip(board.chip, late)
    assert (board.examine().key, board.outcome("sampled on time")) == ("sound", "REFUTED")


def test_a_status_of_another_layout_is_reported_and_the_leds_get_a_low_grayscale():
    board = FaultyBoard("tlc5941", pins=PINS, readback=True)
    transfer = board.chip.spi_transfer
    board.chip.spi_transfer = lambda data, hz: transfer(data, hz)[:: -1 if len(data) == 25 else 1]
    assert (board.examine().key, board.outcome("layout")) == ("sound_so_far", "REFUTED")
    assert board.peak == 64 / 4095


@pytest.mark.parametrize("chip", WIRINGS)
def test_an_interruption_while_an_led_is_lit_ends_dark(chip):
    board = FaultyBoard(chip, **WIRINGS[chip])

    def interrupt(_seconds):
        board.bench.clock.sleep(0.05)
        if any(board.chip.emitted()):
            raise KeyboardInterrupt

    board.bench.wait = interrupt
    with pytest.raises(KeyboardInterrupt):
        board.examine()
    assert not any(board.chip.emitted())


def test_a_missing_bus_is_the_verdict_with_its_remedy(monkeypatch, tmp_path):
    monkeypatch.setattr(system, "ROOT", tmp_path)
    verdict = Examination(parse_settings({"chip": "lp3943", "i2c_bus": 1})).advance()
    assert (verdict.is_fault, verdict.error.fault) == (True, Fault.I2C_MISSING)
    assert "dtparam=i2c_arm=on" in verdict.say()


@pytest.mark.parametrize("chip", ["tlc5940", "tlc5947", "lp3944", "lp3936"])
def test_each_fault_that_a_simulated_chip_offers_is_found(chip):
    settings = parse_settings(
        {"chip": chip, "simulate": True, **({"chain": 2} if "tlc" in chip else {})}
    )
    for fault in Examination(settings).advance().answers:
        examination = Examination(settings)
        examination.advance()
        step = examination.advance(fault)
        while isinstance(step, Question):
            step = examination.advance(step.suggestion)
        assert step.is_fault == (fault != "sound")


def test_an_answer_that_was_not_offered_is_refused_and_the_question_stays():
    examination = Examination(parse_settings({"chip": "lp3943", "simulate": True}))
    examination.advance()
    with pytest.raises(ValueError, match="not one of"):
        examination.advance("loose_xlat")
    assert examination.advance("sound").key == "unplug"


def test_every_verdict_has_a_text_and_every_text_a_use():
    files = (ROOT / "custom_components/ti_led/lib/ti_led_core/doctor").glob("*.py")
    source = "".join(file.read_text() for file in files if file.name != "texts.py")
    raised = set(re.findall(r'fault\(\s*"(\w+)"', source))
    assert "not_latched" in raised
    assert {f"verdict_{key}" for key in raised} <= TEXTS.keys()
    keys = [
        key.partition("_")[2] for key in TEXTS if key.startswith(("verdict_", "ask_", "untold_"))
    ]
    assert [key for key in keys if f'"{key}"' not in source] == []


@pytest.mark.parametrize("chip", ["tlc5941", "tlc5947", "tlc5923"])
def test_the_doctor_keeps_to_interlock_on_a_long_chain(chip):
    # It lights the same output of each chip at once, which is here one LED's red and white.
    white = 24 if chip == "tlc5947" else 16
    lamp = {"type": "rgbw", "channels": [0, 1, 2, white], "interlock": True}
    board = FaultyBoard(chip, chain=8, lights={"lamp": lamp}, **WIRINGS[chip])
    assert not board.examine().is_fault
    lit = {(bool(frame[0]), bool(frame[white])) for frame in board.wire.film}
    assert lit == {(False, False), (True, False), (False, True)}


def test_the_doctor_keeps_to_the_current_budget():
    # 31.5 times 1.24 V over 1953 ohms is 20 mA a channel.
    board = FaultyBoard("tlc5941", chain=8, r_iref=1953, max_current_ma=2, **FULL)
    assert not board.examine().is_fault
    assert 1.9 < max(20 * sum(frame) for frame in board.wire.film) <= 2
