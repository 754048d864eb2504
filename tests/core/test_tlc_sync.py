"""The flash that a latch in mid-cycle can cause, and the jumper that prevents it."""

import errno
import random

import pytest
from pytest import approx

from ti_led_core import Fault, HardwareError

SYNC = {"pins": {"sync": 6}}
# The models' cycles start at each multiple of these.
CYCLE_S = {"hardware": 0.004183, "external": 0.002049}
each_clock = pytest.mark.parametrize("pwm", CYCLE_S)
ALL_BREATHING = {
    f"ch{channel}": {"brightness": 255 - 5 * channel, "effect": "breathe"} for channel in range(16)
}


def go_to(rig, phase, pwm="hardware"):
    rig.clock.advance((phase * CYCLE_S[pwm] - rig.clock.now()) % CYCLE_S[pwm])


def latch_times(rig):
    """Return a list that gets the time of each rise of XLAT."""
    times, drive_pin = [], rig.chip.drive_pin

    def noted(name, *, high):
        if name == "xlat" and high:
            times.append(rig.clock.now())
        drive_pin(name, high=high)

    rig.chip.drive_pin = noted
    return times


def cautions(rig):
    return [caution.key for caution in rig.device.cautions]


# With gamma 1, brightness 51 is 819 of 4095, 102 is 1638 and 153 is 2457.
@pytest.mark.parametrize(
    ("levels", "counter", "flashes"),
    [
        pytest.param([102, 51], 1000, 1, id="past the counter"),
        pytest.param([102, 0], 1000, 1, id="to off"),
        pytest.param([102, 51], 800, 0, id="still ahead of it"),
        pytest.param([102, 51], 1700, 0, id="off already"),
        pytest.param([102, 0], -1, 0, id="during BLANK"),
        pytest.param([51, 102], 1000, 0, id="rising"),
        pytest.param([153, 51], 1000, 0, id="less than twice"),
        pytest.param([102, 51, 25], 1000, 1, id="twice in a cycle"),
        pytest.param([102, 51, 102], 1000, 0, id="taken back in time"),
        pytest.param([51, 102, 25], 1000, 0, id="raised once it was off"),
    ],
)
def test_the_model_counts_a_cycle_in_which_a_value_falls_past_the_counter(
    start, levels, counter, flashes
):
    rig = start("tlc5941", gamma=1)
    rig.send(ch0=levels[0], ch1=levels[0])
    rig.clock.advance(0.01)
    go_to(rig, (counter + 2) / 4183)
    for level in levels[1:]:
        rig.send(ch0=level, ch1=level)
    rig.clock.advance(0.01)
    assert rig.chip.flashes == flashes


@each_clock
@pytest.mark.parametrize("chip", ["tlc5941", "tlc5940"])
def test_breathing_flashes_only_without_sync(start, chip, pwm):
    plain, synced = start(chip, pwm=pwm), start(chip, pwm=pwm, **SYNC)
    for rig in (plain, synced):
        rig.send(**ALL_BREATHING)
        rig.clock.advance(4)
        rig.stop()
    assert plain.chip.flashes > 0
    assert (synced.chip.flashes, cautions(synced)) == (0, [])


@each_clock
def test_the_bus_carries_100_falling_frames_a_second(start, pwm):
    rig = start("tlc5941", pwm=pwm, chain=21, gamma=1, **SYNC)
    transfer = rig.chip.spi_transfer

    def at_1_mhz(data, hertz):
        rig.clock.sleep(8 * len(data) / 1e6)
        return transfer(data, hertz)

    rig.chip.spi_transfer = at_1_mhz
    rig.send(ch0=255)
    rig.send(ch0={"state": "OFF", "transition": 1.5})
    rig.clock.advance(0.2)
    times = latch_times(rig)
    rig.clock.advance(1)
    assert len(times) == approx(100, abs=1)


@each_clock
def test_a_frame_waits_for_the_last_quarter_if_and_only_if_a_value_falls(start, pwm):
    rig = start("tlc5941", pwm=pwm, gamma=1, **SYNC)
    dice, levels, times = random.Random(pwm), {"ch0": 0, "ch1": 0, "ch15": 0}, latch_times(rig)
    for _ in range(100):
        rig.clock.advance(dice.choice([0.001, 0.05, 3]) * dice.random())
        before, asked = levels, rig.clock.now()
        levels = {key: dice.choice([level, dice.randint(0, 255)]) for key, level in levels.items()}
        times.clear()
        rig.send(**levels)
        if any(levels[key] < before[key] for key in levels):
            assert times[0] / CYCLE_S[pwm] % 1 >= 0.75
            assert times[0] - asked < 2 * CYCLE_S[pwm] + 0.001
        elif levels != before:
            assert times == [asked]


def test_a_value_that_falls_together_with_a_trim_is_timed_too(start):
    rig = start("tlc5941", gamma=1, **SYNC)
    rig.send(ch0=102)
    go_to(rig, 0.25)
    rig.send(ch0=51, dot_correction0=21)
    assert (rig.chip.flashes, rig.led()) == (0, approx(0.2 / 3))


def after_a_bus_error(rig):
    rig.wire.failures = 1
    rig.send(ch0=5)


FORGETTING = {
    "restart": lambda rig: rig.restart(on_start="off"),
    "new settings": lambda rig: rig.reconfigure(limit=10),
    "bus error": after_a_bus_error,
}


@each_clock
@pytest.mark.parametrize("needs_extra_clock", [False, True])
@pytest.mark.parametrize("forget", FORGETTING.values(), ids=FORGETTING)
def test_the_first_frame_over_unknown_values_is_timed_too(start, pwm, forget, needs_extra_clock):
    for phase in (0.1, 0.2, 0.3):
        rig = start("tlc5941", pwm=pwm, gamma=1, **SYNC)
        rig.chip.needs_extra_clock = needs_extra_clock
        rig.send(ch0=100)
        rig.clock.advance(3)
        go_to(rig, phase, pwm)
        forget(rig)
        rig.clock.advance(3)
        assert rig.led() < 0.05
        assert (rig.chip.flashes, cautions(rig)) == (0, [])
        rig.stop()


def test_a_start_whose_clock_is_still_waits_for_no_pulse(unstarted, caplog):
    rig = unstarted("tlc5941", on_start="on", **SYNC)
    asked = rig.clock.now()
    assert (rig.start().led(), rig.clock.now()) == (1, asked)
    rig.clock.advance(30)
    assert caplog.messages == []


@each_clock
@pytest.mark.parametrize("late_s", [0.0003, 0.001, 0.0051])
def test_a_thread_that_always_wakes_late_still_latches_in_time(start, monkeypatch, pwm, late_s):
    rig = start("tlc5941", pwm=pwm, **SYNC)
    rig.send(ch0=255)
    sleep, times = rig.clock.sleep, latch_times(rig)
    monkeypatch.setattr(rig.clock, "sleep", lambda seconds: sleep(seconds + late_s))
    rig.send(ch0={"state": "OFF", "transition": 0.5})
    rig.clock.advance(0.6)
    assert len(times) > 30
    assert min(time / CYCLE_S[pwm] % 1 for time in times) >= 0.75


def test_a_thread_that_wakes_at_random_seldom_latches_in_the_first_half(start, monkeypatch):
    rig = start("tlc5941", gamma=1, **SYNC)
    rig.send(ch0=255)
    sleep, times, dice = rig.clock.sleep, latch_times(rig), random.Random(1)
    monkeypatch.setattr(rig.clock, "sleep", lambda seconds: sleep(seconds + dice.random() / 50))
    for level in range(254, 54, -1):
        rig.send(ch0=level)
    # Without sync, half of them would be.
    assert sum(time / CYCLE_S["hardware"] % 1 < 0.5 for time in times) <= 0.05 * len(times)


def test_a_thread_that_never_wakes_in_time_latches_anyway(start, monkeypatch):
    rig = start("tlc5941", **SYNC)
    rig.send(ch0=255)
    rig.clock.advance(0.05)
    go_to(rig, 0.1)
    sleep, asked = rig.clock.sleep, rig.clock.now()
    monkeypatch.setattr(rig.clock, "sleep", lambda _: sleep(CYCLE_S["hardware"]))
    rig.send(ch0="OFF")
    assert rig.led() == 0
    assert rig.clock.now() - asked < 7 * CYCLE_S["hardware"]


@pytest.mark.parametrize(
    ("pwm", "key", "words"),
    [
        ("hardware", "sync_silent", "pwm-2chan overlay"),
        ("external", "sync_silent_external", "your circuit"),
    ],
)
def test_without_pulses_the_lights_work_and_one_message_names_the_cause(
    unstarted, caplog, pwm, key, words
):
    rig = unstarted("tlc5941", pwm=pwm, gamma=1, **SYNC)
    rig.chip.jumpered = False
    rig.start().send(ch0=255)
    rig.send(ch0=51)
    assert rig.led() == approx(0.2)
    rig.clock.advance(30)
    assert (cautions(rig), rig.device.available) == ([key], True)
    (message,) = caplog.messages
    assert all(part in message for part in ("GPIO 6", "jumper", words))
    asked = rig.clock.now()
    rig.send(ch0="OFF")
    assert (rig.led(), rig.clock.now()) == (0, asked)

    rig.chip.jumpered = True
    rig.clock.advance(12)
    assert cautions(rig) == []
    rig.send(ch0=102)
    go_to(rig, 0.25, pwm)
    flashes = rig.chip.flashes
    rig.send(ch0=25)
    assert rig.chip.flashes == flashes


def test_a_jumper_that_falls_off_in_a_fade_does_not_stall_it(start):
    rig = start("tlc5941", gamma=1, **SYNC)
    rig.send(ch0=255)
    rig.send(ch0={"state": "OFF", "transition": 3})
    rig.clock.advance(0.5)
    rig.chip.jumpered = False
    times = latch_times(rig)
    rig.clock.advance(1)
    assert len(times) == approx(100, abs=1)
    rig.clock.advance(2)
    assert (rig.led(), cautions(rig)) == (0, ["sync_silent"])


@each_clock
def test_a_jumper_to_gsclk_is_named_and_its_edges_are_never_asked_for(unstarted, pwm):
    rig = unstarted("tlc5941", pwm=pwm, gamma=1, **SYNC)
    rig.chip.wires.move("sync", "gsclk")
    rig.start().send(ch0=255)
    rig.send(ch0=51)
    rig.clock.advance(30)
    assert (rig.led(), cautions(rig)) == (approx(0.2), ["sync_too_fast"])
    rig.restart()
    assert not rig.chip.edge_storm
    rig.chip.wires.mend()
    rig.clock.advance(12)
    assert cautions(rig) == []


def test_a_jumper_that_is_put_back_on_gsclk_has_no_edges_asked_for_either(start):
    rig = start("tlc5941", **SYNC)
    rig.clock.advance(5)
    rig.chip.wires.move("sync", "gsclk")
    rig.clock.advance(10)
    assert (rig.chip.edge_storm, cautions(rig)) == (False, ["sync_too_fast"])


@each_clock
def test_the_window_moves_earlier_for_an_xlat_that_rises_800_us_late(start, pwm):
    rig = start("tlc5941", pwm=pwm, gamma=1, **SYNC)
    times = latch_times(rig)
    drive_pin = rig.chip.drive_pin

    def late(name, *, high):
        rig.clock.sleep(0.0008 * (name == "xlat" and high))
        drive_pin(name, high=high)

    rig.send(ch0=255)
    go_to(rig, 0.9, pwm)
    rig.chip.drive_pin = late
    rig.send(ch0={"state": "OFF", "transition": 1})
    rig.clock.advance(0.99)
    phases = [time / CYCLE_S[pwm] % 1 for time in times[1:]]
    assert len(phases) > 90
    # Only the first can overrun, as nothing has shown the lag before it.
    assert sum(phase < 0.5 for phase in phases) == rig.device.diagnostics()["sync_overruns"] <= 1


def test_a_latch_that_lands_in_the_next_cycle_is_counted(start):
    rig = start("tlc5941", **SYNC)
    rig.send(ch0=255)
    rig.clock.advance(0.05)
    rig.wire.before_each = lambda: rig.clock.sleep(0.0015)
    rig.send(ch0=100)
    assert rig.device.diagnostics()["sync_overruns"] == 1


@pytest.mark.parametrize("gap_s", [1e-6, 0.06], ids=["GSCLK", "noise"])
def test_pulses_that_cannot_be_blanks_are_not_waited_for(unstarted, gap_s):
    rig = unstarted("tlc5941", **SYNC)
    rig.chip.sync_edges = lambda _: [rig.clock.now() - count * gap_s for count in range(15, -1, -1)]
    rig.start().clock.advance(2)
    assert cautions(rig) == ["sync_silent"]


@pytest.mark.parametrize(
    "error",
    [HardwareError(Fault.LINE_BUSY, where="GPIO 6"), OSError(errno.EIO, "no interrupt")],
    ids=["busy", "broken"],
)
def test_a_sync_line_that_cannot_be_had_leaves_the_lights_working(unstarted, monkeypatch, error):
    def refuse(_):
        raise error

    rig = unstarted("tlc5941", gamma=1, **SYNC)
    monkeypatch.setattr(rig.chip, "sync_edges", refuse)
    rig.start().send(ch0=255)
    rig.send(ch0=51)
    assert (rig.led(), cautions(rig)) == (approx(0.2), ["sync_unusable"])
    assert str(error) in str(rig.device.cautions[0])
    monkeypatch.undo()
    rig.clock.advance(12)
    assert cautions(rig) == []


def test_steady_lights_leave_the_sync_line_alone_nearly_all_the_time(start):
    rig = start("tlc5941", **SYNC)
    rig.send(ch0=255)
    rig.send(ch0=100)
    rig.clock.advance(15)
    looks, sync_edges = [], rig.chip.sync_edges
    rig.chip.sync_edges = lambda since: looks.append(since) or sync_edges(since)
    rig.clock.advance(60)
    # Every 10 s the line is claimed, read at once, and read again.
    assert len(looks) == approx(3 * 6, abs=3)
