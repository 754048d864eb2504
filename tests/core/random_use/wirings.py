"""The devices under test: every chip, with every kind of light and setting among them."""

from dataclasses import fields
from operator import mul

from tests.core.random_use.effects import NAMED
from tests.core.random_use.tuning import Tuning

# The steps of a channel at the chip's full output, from the data sheets.
_STEPS = {"lp3943": 256, "lp3944": 256, "pca9532": 256, "tlc5923": 127}
_LP3936_LIGHTS = {"main": [0], "sub": [1], "red": [2], "green": [3], "blue": [4], "rgb": [2, 3, 4]}
_TUNING = {field.name for field in fields(Tuning)}


class Wiring:
    def __init__(self, chip, *, twice=False, **settings):
        # The second time, the lights' states are also sent back to them.
        self.is_played_twice = twice
        self.settings = {"chip": chip, "effects": NAMED, **settings}
        self.has_two_generators = _STEPS.get(chip) == 256
        self.turns_off_at_stop = settings.get("on_stop") == "off"
        # Such a chip does not tell of a power dip, so its levels are resent every 10 s.
        self.is_refreshed = chip == "tlc5947" and not settings.get("readback")
        self._scales = [255, 255, 15, 15, 15] if chip == "lp3936" else [_STEPS.get(chip, 4095)] * 24
        # In steps. A TLC5941's output passes 39.06 V / r_iref.
        most_ma = settings.get("max_current_ma")
        self.budget = most_ma and most_ma / (39_060 / settings["r_iref"]) * 4095

    def steps(self, emitted):
        return [steps and round(steps, 6) for steps in map(mul, emitted, self._scales)]

    def tunings(self):
        found = {}
        for section in ("lights", "strips"):
            for key, own in self.settings.get(section, {}).items():
                channels = own.get("channels") or _LP3936_LIGHTS.get(key) or [int(key[2:])]
                given = self.settings | own | {"channels": channels}
                # The LP3936's whites stop at 20 of 25.5 mA.
                full = self._scales[channels[0]]
                given |= {"full": 200 if full == 255 else full, "is_strip": section == "strips"}
                found[key] = Tuning(**{name: given[name] for name in given.keys() & _TUNING})
        return found


def group(kind, *channels, **tuning):
    return {"type": kind, "channels": list(channels), **tuning}


PLAIN = {
    "lamp": group("rgb", 0, 1, 2),
    "desk": group("cwww", 3, 4),
    "pair": group("mono", 5, 9),
    "ch6": {},
}
TUNED = {
    "lamp": group("rgbw", 0, 1, 2, 3, white_balance=[100, 70, 85, 90], transition=0.2),
    "desk": group("cwww", 4, 5, constant_brightness=True, gamma=2.8),
    "ch6": {"minimum": 10, "limit": 60},
    "ch7": {"transition": 0.4},
}
FIVE = {"lamp": group("rgbww", 0, 1, 2, 3, 4, minimum=2), "ch5": {"limit": 40}, "ch6": {}}
LAMPS = {"lamp": PLAIN["lamp"], "ch5": {"minimum": 10}, "ch6": {"on_brightness": 120}}
MONO = {f"ch{channel}": {} for channel in range(5)}
ONE = {"ch0": {}}
WHITES = {"main": {}, "sub": {}}
LP3936_RGB = {"lights": WHITES | {"rgb": {"type": "rgb"}}, "ambient": False}

STAIRS = {"stairs": group("mono", *range(8, 13), sweep=0.05, transition=0.1)}
ARC = {"arc": group("rgb", *range(7, 16), sweep=0.1)}
GAUGE = {"bar": group("cwww", *range(8, 14), transition=0.2)}
LIVE_STAIRS = {"stairs": STAIRS["stairs"] | {"minimum": 2, "ddp": {"timeout": 0.5, "idle": "dark"}}}
LIVE_ARC = {"arc": ARC["arc"] | {"ddp": {"timeout": 0.5, "idle": "light"}}}

XERR = {"pins": {"xerr": 22}}
BUDGET = {"r_iref": 1953, "max_current_ma": 50}
KEEP = {"keep_effect": True}
# The state shows the target of even a long fade.
TARGETS = {"report_fades": False}

WIRINGS = {
    "lp3943": Wiring("lp3943", lights=PLAIN, inputs=[14], pins={"reset": 4}, **TARGETS),
    "lp3943 mono": Wiring("lp3943", lights=MONO, gamma=1),
    "lp3943 white": Wiring("lp3943", lights={"desk": PLAIN["desk"]}),
    "lp3943 stairs": Wiring("lp3943", lights=ONE, strips=STAIRS, **TARGETS),
    "lp3943 crowded": Wiring("lp3943", lights=LAMPS, strips=STAIRS, **KEEP, twice=True),
    "lp3944 inverted": Wiring("lp3944", lights=TUNED, inverted=[4, 5, 6], on_stop="off", **TARGETS),
    "pca9532": Wiring("pca9532", lights=FIVE, inverted=[1, 6], **TARGETS),
    "pca9532 arc": Wiring("pca9532", lights=ONE, strips=ARC),
    "lp3936": Wiring("lp3936", **LP3936_RGB, **KEEP, twice=True),
    "lp3936 split": Wiring(
        "lp3936", lights=WHITES | {"red": {}, "blue": {}}, split_rgb=True, gamma=1, **TARGETS
    ),
    "lp3936 spi": Wiring("lp3936", **LP3936_RGB, spi="/dev/spidev0.1", **TARGETS),
    "tlc5923": Wiring("tlc5923", lights=PLAIN, readback=True, on_stop="off"),
    "tlc5923 blind": Wiring("tlc5923", lights=TUNED, strips=GAUGE, **XERR),
    "tlc5923 interlock": Wiring(
        "tlc5923",
        lights={"lamp": group("rgbw", 0, 1, 2, 3, interlock=True), "ch4": {}},
        strips={"sign": group("mono", *range(8, 14), pixel_size=2, transition=0.2)},
        twice=True,
        **TARGETS,
    ),
    "tlc5940 sync": Wiring("tlc5940", lights=TUNED, readback=True, pins={"sync": 6}, **TARGETS),
    "tlc5941": Wiring("tlc5941", lights=PLAIN, readback=True),
    "tlc5941 blind": Wiring("tlc5941", lights=PLAIN, gamma=1, on_stop="off", **XERR, **TARGETS),
    "tlc5941 tuned": Wiring("tlc5941", lights=TUNED, **KEEP, twice=True),
    "tlc5941 live": Wiring("tlc5941", lights=ONE, strips=LIVE_ARC, **KEEP, twice=True),
    "tlc5941 budget": Wiring("tlc5941", lights=ONE, strips=ARC, readback=True, **BUDGET, **TARGETS),
    "tlc5941 live budget": Wiring(
        "tlc5941", lights=LAMPS, strips=LIVE_ARC, **BUDGET, **KEEP, twice=True
    ),
    "tlc5947": Wiring(
        "tlc5947", lights=FIVE, strips=STAIRS, readback=True, pins={"blank": 16}, **TARGETS
    ),
    "tlc5947 live": Wiring(
        "tlc5947", lights={"lamp": FIVE["lamp"]}, strips=LIVE_STAIRS, **KEEP, twice=True
    ),
}
