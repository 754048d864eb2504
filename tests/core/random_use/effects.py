"""The effects that are used, and what the manual says of each."""

import math
from typing import NamedTuple

# The setting `effects` of every wiring.
NAMED = {
    "pulse": {"effect": "breathe", "period": 0.5, "low": "20%"},
    "beacon": {"effect": "blink", "period": 0.4, "duty": 25},
    "festive": {"effect": "chase", "period": 0.5, "colors": ["red", "lime", "blue"]},
    "night": {"pixels": [60, 0, 200]},
    "bands": {"pixels": {"1": 255, "0-2": 90}},
    "swell": {
        "steps": [
            {"brightness": 255, "transition": 0.1, "hold": 0.1},
            {"brightness": 40, "transition": 0.2, "hold": 0.1},
        ]
    },
    "police": {"steps": [{"color": "red", "hold": 0.2}, {"color": "blue", "transition": 0.2}]},
    "knock": {
        "steps": [{"brightness": 255, "hold": 0.1}, {"brightness": 0, "hold": 0.1}],
        "repeat": 2,
    },
    "windows": {
        "steps": [{"brightness": 204, "hold": [0.1, 0.3]}, {"brightness": 102, "hold": "0.1-0.3"}]
    },
    "embers": {
        "steps": [
            {"brightness": 255, "transition": 0.1, "hold": [0, 0.2]},
            {"brightness": 102, "transition": 0.2, "hold": [0, 0.2]},
        ]
    },
    "disco": {"steps": [{"color": "random", "hold": [0.1, 0.3]}]},
    "aurora": {"steps": [{"color": "random", "transition": 0.1, "hold": 0.1}]},
    "lightning": {
        "steps": [{"brightness": 255, "hold": [0, 0.1]}, {"brightness": 0, "hold": [0.1, 0.2]}],
        "repeat": 2,
    },
    "fanfare": {"steps": [{"color": "random", "transition": 0.1, "hold": [0, 0.2]}], "repeat": 2},
}
# The levels of the named pictures.
LEVELS = {"night": [60, 0, 200], "bands": [90, 255, 90]}


class Effect(NamedTuple):
    period_s: float = math.inf
    # The bottom of its range, as a share of the brightness.
    low: float = 0
    # A generous bound on how often it crosses its range in a cycle. Edges make it infinite.
    swings: float = math.inf
    has_colors: bool = False
    needs_strip: bool = False


EFFECTS = {
    "off": Effect(low=1, swings=0),
    "blink": Effect(1),
    "blink_fast": Effect(0.25),
    "blink_slow": Effect(2),
    "breathe": Effect(2, swings=4),
    "heartbeat": Effect(1, low=0.15, swings=14),
    "candle": Effect(8, low=0.5, swings=64),
    "colorloop": Effect(8, low=1, swings=8, has_colors=True),
    "sunrise": Effect(1200, has_colors=True),
    "sunset": Effect(1200, has_colors=True),
    "chase": Effect(1.5, swings=18, needs_strip=True),
    "scanner": Effect(3, swings=42, needs_strip=True),
    "wave": Effect(4, low=0.2, swings=8, needs_strip=True),
    "twinkle": Effect(9, low=0.15, swings=126, needs_strip=True),
    "rainbow": Effect(8, low=1, swings=8, has_colors=True, needs_strip=True),
    "pixels": Effect(swings=0, needs_strip=True),
    "stream": Effect(1, has_colors=True, needs_strip=True),
    "pulse": Effect(0.5, low=0.2, swings=4),
    "beacon": Effect(0.4),
    "festive": Effect(0.5, has_colors=True, needs_strip=True),
    "night": Effect(swings=0, needs_strip=True),
    "bands": Effect(swings=0, needs_strip=True),
    "swell": Effect(0.5),
    "police": Effect(0.4, has_colors=True),
    "knock": Effect(0.2),
    "windows": Effect(0.4, low=0.4),
    "embers": Effect(0.5, low=0.4, swings=6),
    "disco": Effect(0.2, low=1, has_colors=True),
    "aurora": Effect(0.2, low=1, swings=3, has_colors=True),
    "lightning": Effect(0.2),
    "fanfare": Effect(0.2, low=1, has_colors=True),
}
PICTURES = {"pixels", *LEVELS}
SUNS = {"sunrise", "sunset"}
SEQUENCES = {name for name, effect in NAMED.items() if "steps" in effect}
# Those that end by themselves.
ENDING = {*SUNS, "knock", "lightning", "fanfare"}
RANDOM = {"windows", "embers", "disco", "aurora", "lightning", "fanfare"}


def described(name):
    """A blink may have its timing in its name, as in `blink 0.4s 25%`."""
    name, *timing = name.split()
    return Effect(float(timing[0].removesuffix("s"))) if timing else EFFECTS[name]


def is_blink(name):
    return name.startswith("blink") or name == "beacon"


def has_colors(name, tuning):
    """Whether it shows other colours than the light's own."""
    return bool(tuning.letters) if name in PICTURES else described(name).has_colors
