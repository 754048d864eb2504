"""Memory grows with the lights, and not with their settings."""

import tracemalloc

import pytest
from pytest import approx

COUNT = 64
STEPS = [{"color": [255, part, 0], "hold": 1} for part in range(0, 256, 32)]
EFFECTS = {"steps": {"steps": STEPS}, "flag": {"effect": "rainbow", "colors": ["red", "blue"]}}
TUNINGS = {
    "gamma": lambda number: {"gamma": 1.5 + number / 100},
    "limit": lambda number: {"limit": 30 + number},
    "minimum": lambda number: {"minimum": 1 + number / 10},
    "white_balance": lambda number: {"white_balance": [30 + number] * 3},
}


@pytest.mark.parametrize("tuning", TUNINGS)
@pytest.mark.parametrize(
    ("section", "light_type", "effects"),
    [
        ("lights", "mono", ["breathe", "candle"]),
        ("lights", "rgb", ["colorloop", "steps"]),
        ("strips", "rgb", ["rainbow", "flag", "steps"]),
    ],
)
def test_a_tuning_of_its_own_costs_a_light_little(start, section, light_type, effects, tuning):
    size = 6 if section == "strips" else 3
    lights = {
        f"lamp{number}": {
            "type": light_type,
            "channels": f"{number * size}-{(number + 1) * size - 1}",
            **TUNINGS[tuning](number),
        }
        for number in range(COUNT)
    }
    rig = start("tlc5941", chain=COUNT * size // 16, effects=EFFECTS, **{section: lights})
    tracemalloc.start()
    for command in ({"brightness": 200}, *({"effect": effect} for effect in effects)):
        rig.send(**dict.fromkeys(lights, command | {"transition": 0.01}))
        rig.clock.advance(0.02)
    _, most = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    # A table for each light would add 16 kB to a mono light's 7, and 65 kB to any other.
    assert most / COUNT < 20_000


def test_a_long_sequence_costs_a_light_with_its_own_gamma_little(start):
    steps = [{"color": [255, part, 0], "hold": 1} for part in range(256)]
    lights = {
        f"lamp{number}": {"type": "rgb", "channels": f"{3 * number}-{3 * number + 2}"}
        | TUNINGS["gamma"](number)
        for number in range(COUNT)
    }
    rig = start("tlc5941", chain=COUNT * 3 // 16, effects={"long": {"steps": steps}}, lights=lights)
    tracemalloc.start()
    rig.send(**{key: {"effect": "long"} for key in lights})
    _, most = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    # Every step for each light would be 75 kB.
    assert most / COUNT < 15_000
    rig.clock.advance(128.5)
    assert [rig.led(1), rig.led(151)] == approx([(128 / 255) ** 1.5, (128 / 255) ** 2], abs=0.001)


@pytest.mark.parametrize("command", [{"transition": 1}, {"effect": "breathe"}])
@pytest.mark.parametrize("light_type", ["mono", "rgb"])
def test_one_light_emits_the_same_as_one_of_many(start, light_type, command):
    lights = {
        f"lamp{number}": {"type": light_type, "channels": f"{3 * number}-{3 * number + 2}"}
        for number in range(32)
    }
    alone, many = (start("tlc5941", chain=6, minimum=2, limit=70, lights=lights) for _ in range(2))
    alone.send(lamp0={"brightness": 200, **command})
    many.send(**dict.fromkeys(lights, {"brightness": 200, **command}))  # noqa: RUF024
    frames = alone.clock.sample(lambda: (alone.led(), many.led()), 1, 0.05)
    assert [one for one, _ in frames] == [other for _, other in frames]
    assert len(set(frames)) > 15


def test_a_short_rainbow_has_the_colours_of_a_long_one(start):
    strips = {
        "short": {"type": "rgb", "channels": "0-23"},
        "long": {"type": "rgb", "channels": "24-119"},
    }
    rig = start("tlc5941", chain=8, strips=strips)
    rig.send(short={"effect": "rainbow"}, long={"effect": "rainbow"})
    for frame in rig.film(1, 0.25):
        every_fourth = [share for at in range(24, 120, 12) for share in frame[at : at + 3]]
        assert frame[:24] == approx(every_fourth)
