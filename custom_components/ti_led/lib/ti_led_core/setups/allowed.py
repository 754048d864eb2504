"""What may be changed over the broker, where anybody who can publish may be the sender.

The lists name what is allowed, so a new setting is refused until it is added here. Add none that
reaches a pin, a bus, a path or a port, or that raises the chip's full current or a voltage.
"""

from typing import Any

from ..entities import TRIM
from ..errors import SettingsError
from ..lights.model import LightType
from ..settings.device import MAX_CURRENT, PARTS, Path
from .sections import TABLES, Section, channel_list

# Of a light, and of a device as the default for its lights.
_TUNING = frozenset(
    (
        "name",
        "use",
        "gamma",
        "limit",
        "minimum",
        "transition",
        "on_start",
        "constant_brightness",
        "report_fades",
        "white_kelvin",
        "interlock",
        "on_brightness",
        "keep_effect",
    )
)
_AMBIENT_TUNING = (
    "ambient_averaging",
    "ambient_interval",
    "lux_at_zero",
    "lux_at_full_scale",
    "auto_dark_ambient",
    "auto_dark_brightness",
    "auto_bright_ambient",
    "auto_bright_brightness",
)
# These name the device's inputs and effects, and reach no pin themselves.
_REFERENCES = (
    "on_effect",
    "button",
    *(f"motion.{key}" for key in ("inputs", "hold", "brightness", "only_if")),
)
_OF_A_LIGHT = _TUNING | {
    "type",
    "channels",
    "white_balance",
    "cold_kelvin",
    "warm_kelvin",
    *_REFERENCES,
}
_ALLOWED = {
    "": _TUNING | {*PARTS, TRIM, "on_stop", MAX_CURRENT.key, *_AMBIENT_TUNING},
    "lights": _OF_A_LIGHT,
    "strips": _OF_A_LIGHT | {"order", "sweep", "pixel_size", "motion.start", "motion.end"},
}


def may_change(section: str, key: str) -> bool:
    """Return whether a key of `lights`, of `strips` or, with "", of the device is allowed."""
    return key in _ALLOWED[section]


def check_allowed(path: Path, value: Any, file: Section) -> None:
    """Raise SettingsError unless a value may stand in for the one that a bridge's file has."""
    if not may_change("", path[0]):
        raise _only_in_the_file(*path[0].split("."))
    if path[0] not in TABLES:
        return
    old, new = file.get(path[0], {}).get(path[1], {}), value or {}
    for key in old | new:
        if old.get(key) != new.get(key) and not may_change(path[0], key):
            raise _only_in_the_file(*path, *key.split("."))
    if (flag := _guard_of(old, file)) and not _keeps_the_leds(old, new):
        message = f"the bridge's configuration file sets {flag}, so these channels stay together"
        raise SettingsError(message, [*path, "channels"], "not_remote")


def _only_in_the_file(*path: str) -> SettingsError:
    message = "can be set or removed only in the bridge's configuration file"
    return SettingsError(message, path, "not_remote")


def _guard_of(light: Section, device: Section) -> str | None:
    """Return the flag that ties a light's channels. As single lights they could all be lit."""
    light_type = LightType(light.get("type", LightType.MONO))
    applies = {"interlock": light_type.roles[3:], "constant_brightness": light_type.has_two_whites}
    return next((key for key in applies if applies[key] and light.get(key, device.get(key))), None)


def _keeps_the_leds(old: Section, new: Section) -> bool:
    before, after = (channel_list(light.get("channels")) for light in (old, new))
    same_colors = all(old.get(key) == new.get(key) for key in ("type", "order"))
    return same_colors and after[: len(before)] == before
