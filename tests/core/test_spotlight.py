"""Identify, the spotlight of the card's set-up mode, and the frame that the card is shown."""

import pytest
from pytest import approx

from ti_led_core import CommandError, Kind

CHIPS = ["lp3943", "tlc5941", "tlc5923"]


@pytest.mark.parametrize("chip", CHIPS)
def test_identify_lights_each_channel_in_turn_within_its_limit_and_goes_back(start, chip):
    rig = start(chip, lights={"lamp": {"type": "rgb", "channels": "2-0", "limit": 50}})
    rig.send(ch5=100)
    before, state = rig.chip.emitted(), rig.device.light("ch5")
    rig.send(identify="PRESS")
    for channel, frame in enumerate(rig.film(8, 0.5)):
        limit = 0.5 if channel < 3 else 1
        assert frame == approx([limit * (it == channel) for it in range(16)], abs=0.005)
    assert (rig.chip.emitted(), rig.device.light("ch5")) == (before, state)


def test_identify_leaves_output_pins_alone(start):
    rig = start("lp3943", outputs=[0, 1])
    rig.send(pin1="ON", identify="PRESS")
    assert {tuple(frame) for frame in rig.film(8, 0.25, channels=2)} == {(0, 1)}


@pytest.mark.parametrize("ending", ["command", "stop"])
def test_a_command_or_a_stop_ends_identify(start, ending):
    rig = start("tlc5941")
    rig.send(ch9="ON", identify="PRESS")
    if ending == "stop":
        rig.stop()
    else:
        rig.send(ch9="ON")
    assert rig.chip.emitted() == [it == 9 for it in range(16)]


def test_the_new_entities_give_way_to_lights_that_have_their_ids(start):
    lights = {"identify": {"channels": [0]}, "limiting": {"channels": [1]}}
    rig = start("tlc5941", r_iref=2000, max_current_ma=500, lights=lights)
    rig.send(identify="ON", limiting="ON")
    assert rig.chip.emitted()[:3] == [1, 1, 0]
    assert {rig.device.entity(key).kind for key in lights} == {Kind.LIGHT}


def test_a_spotlight_shows_channels_alike_while_commands_go_on_under_it(start):
    rig = start("tlc5941", lights={"ch1": {"limit": 40}})
    rig.device.spotlight([0, 1])
    rig.send(ch2="ON", dot_correction0=21)
    assert rig.chip.emitted()[:3] == approx([0.4 / 3, 0.4, 0], abs=0.001)
    assert rig.device.frame() == approx(rig.chip.emitted())
    rig.device.spotlight([3], blink=True)
    assert rig.watch(3, 0.5, 0.125) == [1, 0, 1, 0]
    rig.device.spotlight(None)
    rig.clock.settle()
    assert rig.chip.emitted()[:4] == [0, 0, 1, 0]


def test_a_spotlight_takes_only_the_channels_of_lights(start):
    with pytest.raises(CommandError, match="14 is not the channel of a light"):
        start("lp3943", inputs=[14]).device.spotlight([14])


def test_the_frame_is_what_an_lp3943_gives_after_sharing(start):
    rig = start("lp3943")
    rig.send(ch0=60, ch1=140, ch2=150, ch3=200)
    assert rig.device.frame() == rig.chip.emitted()


@pytest.mark.parametrize(("chip", "light", "channel"), [("lp3943", "ch0", 0), ("lp3936", "rgb", 2)])
def test_the_frame_shows_a_blink_that_runs_in_the_chip(start, chip, light, channel):
    rig = start(chip)
    rig.send(**{light: {"effect": "blink"}})
    rig.wire.log.clear()
    assert sorted(rig.clock.sample(lambda: rig.device.frame()[channel], 2, 0.5)) == [0, 0, 1, 1]
    assert rig.wire.writes == []


@pytest.mark.parametrize(("first", "lit"), [(0, [1, 1, 1, 0]), (7, [0, 0, 0, 1])])
def test_the_spotlight_lights_the_colours_or_the_whites_under_interlock(start, first, lit):
    rig = start("tlc5941", interlock=True, strips={"row": {"type": "rgbw", "channels": "0-7"}})
    rig.device.spotlight([first, *range(9)])
    rig.clock.settle()
    assert rig.chip.emitted()[:10] == [*lit, *lit, 1, 0]


def test_the_spotlight_keeps_two_whites_to_one_and_the_rest_alike(start):
    lights = {"desk": {"type": "cwww", "channels": "0-1", "constant_brightness": True}}
    rig = start("tlc5941", lights=lights)
    rig.device.spotlight([0, 1, 2])
    rig.clock.settle()
    assert rig.chip.emitted()[:4] == approx([0.5, 0.5, 0.5, 0], abs=0.001)
    assert sum(rig.chip.grayscale[:2]) <= 4095
