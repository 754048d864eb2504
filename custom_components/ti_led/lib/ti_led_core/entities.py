"""What a device offers, described so that any front can present it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from .lights.model import LightSettings
from .schema.inputs import Input


class Kind(StrEnum):
    """The kinds of entity, named as Home Assistant's platforms are."""

    LIGHT = "light"
    SENSOR = "sensor"
    BINARY_SENSOR = "binary_sensor"
    SWITCH = "switch"
    NUMBER = "number"
    IMAGE = "image"
    BUTTON = "button"
    EVENT = "event"


# The name key of the numbers that hold a channel's dot correction, and the key of its setting.
TRIM = "dot_correction"
# The name key of the switch that suspends a light's `motion`.
MOTION_SWITCH = "motion"


class StripControl(StrEnum):
    """The name keys of a strip's numbers and switch."""

    LEVEL = "strip_level"
    SPEED = "strip_speed"
    REVERSE = "strip_reverse"


class Use(StrEnum):
    """What a light is for."""

    LIGHT = "light"
    # A configuration entity, which areas and voice assistants leave alone.
    INDICATOR = "indicator"
    # Dark, and no entity.
    UNUSED = "unused"


@dataclass(frozen=True, slots=True, kw_only=True)
class Entity:
    """One light, sensor or control of a device."""

    id: str
    kind: Kind
    name: str
    # What translates the name; None when the user chose it.
    name_key: str | None = None
    channel: int | None = None
    device_class: str | None = None
    category: Literal["config", "diagnostic"] | None = None
    rarely_used: bool = False
    has_attributes: bool = False
    unit: str | None = None
    decimals: int | None = None
    # A number's range is `minimum` to `maximum`.
    maximum: int = 0
    default: int = 0
    light: LightSettings | None = None
    minimum: int = 0
    step: float = 1
    # The ID of the light or strip that a number or switch belongs to.
    part_of: str | None = None
    input: Input | None = None


@dataclass(frozen=True, slots=True)
class Reading:
    """The state of any entity but a light. A value of None is not known.

    A button's is whether it is pressed.
    """

    value: float | bool | None = None
    attributes: Mapping[str, object] = field(default_factory=dict)


PICTURE = Entity(id="picture", kind=Kind.IMAGE, name="Simulated LEDs", name_key="picture")
CURRENT = Entity(
    id="current",
    kind=Kind.SENSOR,
    name="Estimated current",
    name_key="current",
    device_class="current",
    unit="mA",
    decimals=1,
)
LIMITING = Entity(
    id="limiting",
    kind=Kind.BINARY_SENSOR,
    name="Limiting current",
    name_key="limiting",
    category="diagnostic",
)
# Not a control, or a scene made of the chip's device would undo the night's dimming.
MASTER = Entity(
    id="master",
    kind=Kind.NUMBER,
    name="Master",
    name_key="master",
    category="config",
    unit="%",
    minimum=1,
    maximum=100,
    default=100,
)
IDENTIFY = Entity(
    id="identify",
    kind=Kind.BUTTON,
    name="Identify",
    name_key="identify",
    device_class="identify",
    category="diagnostic",
)
