import math

import pytest

from ti_led_core import CommandError

LIGHTS = {"lamp": {"type": "rgbww", "channels": [1, 2, 3, 4, 5]}}
BAD_NUMBERS = [math.nan, math.inf, -math.inf, -1, 10**9, 10**5000, "5", None, True, [], {}]


@pytest.mark.parametrize(
    ("entity", "command", "words"),
    [
        ("nothing", "ON", "no entity 'nothing'"),
        ("led_fault", "ON", "read-only"),
        ("ch0", "dim", "ON, OFF or TOGGLE"),
        ("ch0", 256, "0 to 255"),
        ("ch0", None, "must be an object"),
        ("ch0", {}, "must be an object"),
        ("ch0", [["ON"]], "must be an object"),
        ("ch0", {"brightnes": 1}, "unknown key 'brightnes'"),
        ("ch0", {"effect": "disco" * 1000}, "unknown effect"),
        ("ch0", {"effect": "colorloop"}, "unknown effect"),
        ("ch0", {"color": {"r": 1}}, "has no color"),
        ("ch0", {"color_temp": 3000}, "has no color_temp"),
        ("ch0", {"blink": {"period": 0.01}}, "period must be a number from 0.02"),
        ("ch0", {"blink": {"duty": 100}}, "duty"),
        ("ch0", {"blink": {"count": 0}}, "count"),
        ("ch0", {"transition": 86_401}, "0 to 86400"),
        ("lamp", {"color": {"h": 1}}, "h and s together"),
        ("lamp", {"color": {"x": 0.3, "y": 0.3}}, "unknown key 'x'"),
        ("lamp", {"color": {"r": 1}, "color_temp": 3000}, "not both"),
        ("dot_correction0", 64, "0 to 63"),
    ],
)
def test_a_bad_command_names_the_cause_and_nothing_is_applied(start, entity, command, words):
    rig = start("tlc5941", readback=True, lights=LIGHTS)
    with pytest.raises(CommandError, match=words) as caught:
        rig.device.send({"ch9": "ON", entity: command})
    rig.clock.settle()
    assert len(str(caught.value)) < 200
    assert not any(rig.chip.emitted())


@pytest.mark.parametrize("number", BAD_NUMBERS, ids=range(len(BAD_NUMBERS)))
def test_no_field_takes_a_bad_number(start, number):
    rig = start("tlc5941", lights=LIGHTS)
    fields = ("brightness", "transition", "flash", "color_temp")
    inner = (("color", "r"), ("blink", "period"), ("blink", "duty"))
    for command in [{it: number} for it in fields] + [{a: {b: number}} for a, b in inner]:
        with pytest.raises(CommandError, match="must be a number"):
            rig.device.send({"lamp": {"state": "ON", **command}})
    assert not rig.device.light("lamp").on


@pytest.mark.parametrize(
    ("command", "level"),
    [
        ("on", 1),
        (" On ", 1),
        ("toggle", 1),
        (True, 1),
        (51, 0.2),
        (51.2, 0.2),
        ({"effect": "off"}, 0),
    ],
)
def test_short_forms(start, command, level):
    rig = start("tlc5941", gamma=1)
    rig.send(ch0=command)
    assert rig.led() == pytest.approx(level)
