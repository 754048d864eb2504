"""The built-in effects. Each is a class and a row here, and has its name in texts/lights.yaml."""

import re

from ...limits import MIN_BLINK_PERIOD_S
from .base import Effect, Steady
from .moving import Candle, Chase, Rainbow, Scanner, Twinkle, Wave
from .pictures import Picture, Stream
from .uniform import Blink, Breathe, ColorLoop, Heartbeat, Sunrise, Sunset

__all__ = ["Blink", "Breathe", "Effect"]

NO_EFFECT, PIXELS, STREAM = "off", "pixels", "stream"
STEADY = Steady()
_HUES = ((255, 0, 0), (255, 255, 0), (0, 255, 0), (0, 255, 255), (0, 0, 255), (255, 0, 255))
EFFECTS: dict[str, Effect] = {
    NO_EFFECT: STEADY,
    "blink": Blink(1),
    "blink_fast": Blink(0.25),
    "blink_slow": Blink(2),
    # The LP3936's longest cycle, so that it can breathe by itself.
    "breathe": Breathe(2),
    "heartbeat": Heartbeat(1),
    "candle": Candle(8),
    "colorloop": ColorLoop(8, colors=_HUES),
    "sunrise": Sunrise(1200),
    "sunset": Sunset(1200),
    "chase": Chase(1.5),
    "scanner": Scanner(3),
    "wave": Wave(4),
    "twinkle": Twinkle(9),
    "rainbow": Rainbow(8, colors=_HUES),
    PIXELS: Picture(),
    # The period only says how long a stream is taken to stay as bright as it was.
    STREAM: Stream(10),
}

FLASH = Blink(0.5)
FLASH_SECONDS = {"short": 2, "long": 10}

# A scene holds only an effect's name, so a blink with a timing of its own carries that in its name.
BLINK_NAME = re.compile(r"blink (\d+(?:\.\d+)?)s (\d+(?:\.\d+)?)%")


def name_of_blink(period_s: float, duty: float) -> str:
    """Return the name of the blink that has this timing."""
    built_in = (name for name, effect in EFFECTS.items() if effect == Blink(period_s, duty))
    return next(built_in, f"blink {period_s:g}s {duty:g}%")


def plain_blink(name: str) -> Blink | None:
    """Return the blink that a name stands for, if it is built in or carries its timing."""
    if timing := BLINK_NAME.fullmatch(name):
        return Blink(max(float(timing[1]), MIN_BLINK_PERIOD_S), float(timing[2]))
    return blink if isinstance(blink := EFFECTS.get(name), Blink) else None
