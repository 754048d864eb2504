"""Keys of `pixels` such as "0-4"."""

import pytest

from ti_led_core import CommandError

ROW = {"strips": {"row": {"channels": "0-7"}}}


@pytest.mark.parametrize(
    ("pixels", "lit"),
    [
        ({"0-4": 255}, "#####..."),
        ({"6-4": 255, 0: 9}, "#...###."),
        ({"3": 0, "0-7": 255}, "###.####"),
        ({"0 - 7": 255, "2-3": 0}, "##..####"),
    ],
)
def test_a_range_lights_its_pixels_and_a_narrower_key_wins(start, pixels, lit):
    effects = {"still": {"pixels": pixels}, "step": {"steps": [{"pixels": pixels, "hold": 1}]}}
    rig = start("tlc5941", **ROW, effects=effects)
    for command in ({"pixels": pixels}, {"effect": "still"}, {"effect": "step"}):
        rig.send(row=command)
        assert rig.lit(8) == lit
        rig.send(row="OFF")


def test_a_command_leaves_the_other_pixels_as_they_are(start):
    rig = start("tlc5941", **ROW)
    rig.send(row="ON")
    rig.send(row={"pixels": {"1-2": 0}})
    assert rig.lit(8) == "#..#####"


@pytest.mark.parametrize("key", ["0-8", "-1", "a-b", "1-"])
def test_a_range_beyond_the_strip_is_refused(start, key):
    with pytest.raises(CommandError, match="a pixel's number must be"):
        start("tlc5941", **ROW).send(row={"pixels": {key: 255}})
