"""Which form shows each setting, and where. One that is not listed here is folded away.

The generator of the texts runs this file without Home Assistant, so it imports nothing of ours.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase

IN_VIEW = ""
ADVANCED = "advanced"
AUTOMATIC = "automatic"


def field_name(key: str) -> str:
    """Return the name of a setting's field. In a translation's key, a dot would start a section."""
    return key.replace(".", "_")


def _matches(key: str, patterns: tuple[str, ...]) -> bool:
    return any(fnmatchcase(key, pattern) for pattern in patterns)


@dataclass(frozen=True)
class FormLayout:
    """One form's share of the settings."""

    # "wiring" or "behaviour" of a device, or "light", "strip", "input" or "effect".
    table: str
    # The keys in each section, in order. Here and below, `*` stands for anything.
    sections: Mapping[str, tuple[str, ...]]
    # What the table has, but another form or step asks for.
    elsewhere: tuple[str, ...] = ()
    only: tuple[str, ...] = ("*",)

    def has(self, key: str) -> bool:
        """Return whether a setting belongs in this form."""
        return _matches(key, self.only) and not _matches(key, self.elsewhere)

    def section_of(self, key: str, *, advanced: bool) -> str:
        """Return a setting's section."""
        for name, keys in self.sections.items():
            if _matches(key, keys):
                return name
        # A wire that is overlooked leaves the LEDs dark.
        return IN_VIEW if self.table == "wiring" and not advanced else ADVANCED


_EVERYDAY = ("transition", "limit", "on_start", "on_effect")
_MOTION_AND_BUTTONS = (
    *(f"motion.{key}" for key in ("start", "end", "inputs", "hold", "brightness", "only_if")),
    "button",
)
# These say how brightness becomes light. The defaults suit most LEDs.
_CURVE = ("gamma", "minimum", "constant_brightness")
_HABITS = ("on_brightness", "report_fades", "keep_effect")
_WHITES = ("cold_kelvin", "warm_kelvin", "white_kelvin", "interlock", "white_balance", "balance_*")
_IDENTITY = ("name", "type", "channels")

WIRING = FormLayout("wiring", {}, ("i2c_bus", "spi"))
CHIP = FormLayout(
    "behaviour",
    # A newcomer can leave all the sections closed.
    {
        IN_VIEW: ("use", *_EVERYDAY, "on_stop", "white_current_ma", "split_rgb", "ambient"),
        "dimming": _CURVE,
        "habits": _HABITS,
        "pins": ("outputs", "inverted"),
        "current": ("r_iref", "max_current_ma", "led_current_ma", "dot_correction"),
        ADVANCED: ("ambient_averaging", "ambient_interval", "input_interval"),
    },
    ("chip", "name", "simulate", "lights", "strips", "effects", "inputs", "location", "time_zone"),
)
INPUT = FormLayout("input", {IN_VIEW: ("name", "type", "gpio", "channel")})
LIGHT = FormLayout(
    "light",
    {
        IN_VIEW: ("use", *_EVERYDAY),
        AUTOMATIC: _MOTION_AND_BUTTONS,
        ADVANCED: (*_HABITS, *_CURVE, *_WHITES),
    },
    _IDENTITY,
)
USE = FormLayout("light", {IN_VIEW: ("*",)}, only=("use",))
GROUP = FormLayout(
    "light",
    {
        IN_VIEW: ("use",),
        AUTOMATIC: _MOTION_AND_BUTTONS,
        ADVANCED: (*_EVERYDAY, *_HABITS, *_CURVE, *_WHITES),
    },
    _IDENTITY,
)
STRIP = FormLayout(
    "strip",
    {
        IN_VIEW: ("channels", "order", "sweep", "use"),
        AUTOMATIC: _MOTION_AND_BUTTONS,
        ADVANCED: ("pixel_size", *_EVERYDAY, *_HABITS, *_CURVE, *_WHITES, "ddp"),
    },
    ("name", "type", "ddp.*"),
)
LIVE = FormLayout("strip", {IN_VIEW: ("ddp.port", "ddp.*")}, only=("ddp.*",))
BUILT_IN = FormLayout("effect", {IN_VIEW: ("*",)}, only=("effect",))
PARAMETERS = FormLayout(
    "effect", {IN_VIEW: ("*",)}, ("name", "effect", "pixels", "steps", "repeat")
)
PICTURE = FormLayout("effect", {IN_VIEW: ("*",)}, only=("pixels",))
SEQUENCE = FormLayout("effect", {IN_VIEW: ("*",)}, only=("steps", "repeat"))
DAY = FormLayout("effect", {IN_VIEW: ("*",)}, only=("steps",))
