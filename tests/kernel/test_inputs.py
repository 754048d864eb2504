"""Sensors and buttons reach the lights as the kernel's edge events, with no broker running."""

import re
import time
from contextlib import closing
from itertools import groupby
from pathlib import Path

import periphery
import pytest

from tests.kernel.bridge import wait_for
from tests.kernel.devices import only
from tests.kernel.pi import GPIO_CHIP

BOTTOM, TOP, WALL = 24, 5, 26
STEPS, LAMP = range(6), 10
INPUTS = {
    "bottom": {"gpio": BOTTOM, "type": "motion"},
    "top": {"gpio": TOP, "type": "motion"},
    "wall": {"gpio": WALL, "type": "button"},
}
GLOW = pytest.approx(dict.fromkeys(STEPS, 819 / 4095))
FULL = dict.fromkeys(STEPS, 1)


def hall(**inputs):
    motion = {"start": "bottom", "end": "top", "hold": 4}
    return only(
        "tlc5947",
        chain=1,
        inputs=INPUTS | inputs,
        strips={"stairs": {"channels": "0-5", "sweep": 0.5, "motion": motion}},
        lights={f"ch{LAMP}": {"button": "wall"}},
    )


def order_of_rising(film):
    """Return the steps by the frame in which each first rose above the glow."""
    first = {
        step: next(index for index, frame in enumerate(film) if frame[step] > 0.21)
        for step in STEPS
    }
    assert len(set(first.values())) > 2
    return [sorted(steps) for _, steps in groupby(sorted(STEPS, key=first.get), first.get)]


def switchings(film):
    return [on for on, _ in groupby(LAMP in frame for frame in film)]


def test_a_walker_lights_the_stairs_from_their_end_and_they_return_to_their_glow(bench, bridge):
    chip = bench.fit(hall())["tlc5947"]
    bridge.start(hall())
    bridge.send("tlc5947/stairs", 51)
    wait_for(chip.lit, GLOW)
    bridge.stop()
    bridge.start_without_broker(hall())

    for line, upwards in ((BOTTOM, True), (TOP, False)):
        film = chip.film()
        bench.sensors[line].drive(True)
        wait_for(chip.lit, FULL)
        bench.sensors[line].drive(False)
        wait_for(chip.lit, GLOW)

        order = order_of_rising(film)
        assert order == sorted(order, reverse=not upwards)
        assert min(frame[step] for frame in film for step in STEPS) == pytest.approx(819 / 4095)


def test_the_kernel_is_asked_for_pulls_that_keep_a_loose_wire_quiet(bench, bridge):
    devices = hall(
        top={"gpio": TOP, "type": "motion", "inverted": True}, dusk={"gpio": 6, "pull": "none"}
    )
    chip = bench.fit(devices)["tlc5947"]
    film = chip.film()

    bridge.start_without_broker(devices)

    pulls = {line: bench.sensors[line].pull for line in (BOTTOM, TOP, WALL, 6)}
    assert pulls == {BOTTOM: "down", TOP: "up", WALL: "up", 6: "none"}
    assert not any(film)
    bench.sensors[TOP].drive(False)
    wait_for(chip.lit, FULL)


def test_a_sensor_that_is_on_at_the_start_lights_the_stairs_and_a_held_button_does_nothing(
    bench, bridge
):
    chip = bench.fit(hall())["tlc5947"]
    bench.sensors[BOTTOM].drive(True)
    bench.sensors[WALL].drive(False)
    film = chip.film()

    bridge.start_without_broker(hall())

    wait_for(chip.lit, FULL)
    bench.sensors[WALL].drive(None)
    bench.sensors[BOTTOM].drive(False)
    wait_for(chip.lit, {})
    assert switchings(film) == [False]


def test_a_button_that_bounces_is_pressed_once_and_a_spike_or_a_reload_is_no_press(bench, bridge):
    # An emulated edge can take as long as a real press. So every press here is a hold.
    devices = hall(wall=INPUTS["wall"] | {"debounce": 1})
    chip = bench.fit(devices)["tlc5947"]
    bridge.start(devices)
    wall, hold = bench.sensors[WALL], ["press_start", "long_press_start"]

    wall.drive(False, None)
    time.sleep(2)
    assert (bridge.events("tlc5947/wall"), chip.lit()) == ([], {})

    wall.drive(False, None, False, None, False)
    wait_for(chip.lit, {LAMP: 1})
    devices["tlc5947"]["transition"] = 0.1
    bridge.reload(devices)
    wait_for(lambda: wall.is_watched)
    assert bridge.events("tlc5947/wall") == hold

    wall.drive(None, False, None, False, None)
    wait_for(lambda: bridge.events("tlc5947/wall"), [*hold, "long_press_end", "press_end"])


def test_a_reload_gives_no_false_event_and_frees_and_retakes_the_lines(bench, bridge):
    chip = bench.fit(hall())["tlc5947"]
    bench.sensors[WALL].drive(False)
    bridge.start_without_broker(hall())
    film = chip.film()

    bridge.reload(hall(top={"gpio": 6, "type": "motion", "inverted": True}))
    bench.sensors[WALL].drive(None)

    periphery.CdevGPIO(GPIO_CHIP, TOP, "in").close()
    time.sleep(2)
    assert not any(film)
    for line, on in ((6, False), (BOTTOM, True)):
        bench.sensors[line].drive(on)
        wait_for(chip.lit, FULL)
        bench.sensors[line].drive(not on)
        wait_for(chip.lit, {})
    assert switchings(film) == [False]
    assert "cannot be read" not in bridge.log


def test_a_line_that_another_program_holds_is_named_and_is_used_once_it_is_free(bench, bridge):
    chip = bench.fit(hall())["tlc5947"]
    with closing(periphery.CdevGPIO(GPIO_CHIP, TOP, "in")):
        bridge.start_without_broker(hall())
        wait_for(lambda: "The input top cannot be read. GPIO 5 (top) is in use" in bridge.log)
        bench.sensors[BOTTOM].drive(True)
        wait_for(chip.lit, FULL)
        bench.sensors[BOTTOM].drive(False)
        wait_for(chip.lit, {})
        bench.sensors[TOP].drive(True)

    wait_for(chip.lit, FULL)


def wakeups(pid):
    """Return how often each thread that waits for edges has run."""
    return {
        task.name: sum(map(int, re.findall(r"ctxt_switches:\s+(\d+)", status.read_text())))
        for task in Path(f"/proc/{pid}/task").iterdir()
        for status in [task / "status"]
        if "ep_poll" in (wchan := (task / "wchan").read_text()) or "epoll" in wchan
    }


def test_the_threads_of_the_gpios_wake_only_at_an_edge(bench, bridge):
    chip = bench.fit(hall())["tlc5947"]
    bridge.start_without_broker(hall())
    wait_for(lambda: len(wakeups(bridge.pid)), len(INPUTS))
    before = wakeups(bridge.pid)

    time.sleep(10)
    bench.sensors[BOTTOM].drive(True)
    wait_for(chip.lit, FULL)

    after = wakeups(bridge.pid)
    assert sorted(after[thread] > count for thread, count in before.items()) == [False, False, True]
