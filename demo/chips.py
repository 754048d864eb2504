"""The dashboard's devices, and how a visitor first finds them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

Fields = Mapping[str, object]


@dataclass(frozen=True, kw_only=True)
class Chip:
    """The answers to a chip's forms, and what is done once it is there."""

    name: str
    chip: str
    chain: int | None = None
    inputs: Sequence[Fields] = ()
    # Each as its name, its type, and the answers to the form after that.
    groups: Sequence[tuple[str, str, Fields]] = ()
    strips: Sequence[Fields] = ()
    # Each as its name, its kind, and the answers to the forms after that.
    effects: Sequence[tuple[str, str, Sequence[Fields]]] = ()
    # The effect with which a strip comes on, also at a start. Both are given by name.
    on_effects: Mapping[str, str] = field(default_factory=dict)
    # Each time that the form of the whole chip is submitted. A warning makes that twice.
    options: Sequence[Fields] = ()
    # The names of the devices to put in each area.
    areas: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # By entity ID.
    names: Mapping[str, str] = field(default_factory=dict)
    lit: Mapping[str, Fields] = field(default_factory=dict)
    # The inputs of an automation, by its blueprint.
    blueprints: Mapping[str, Fields] = field(default_factory=dict)


def _palette(*colors: str) -> list[Fields]:
    return [{"color": list(bytes.fromhex(color))} for color in colors]


_CHRISTMAS = _palette("ff0000", "00ff00", "ffffff")
_AURORA = _palette("00ff66", "00aaff", "8800ff", "003322")
_ALARM = [{**color, "hold": "0.3 s"} for color in _palette("ff0000", "0000ff")]
# It keeps a moonlight, so that there is something to see at any hour.
_REEF_DAY = [
    {"time": "07:00:00", "brightness": 4, "color_temp": 2700},
    {"time": "10:00:00", "brightness": 100, "color_temp": 6500},
    {"sun": "sunset", "offset": -60, "brightness": 100, "color_temp": 5000},
    {"sun": "sunset", "offset": 60, "brightness": 4, "color_temp": 2700},
]
_WINDOW = [
    {"brightness": 100, "hold": "5 s", "hold_max": "30 s"},
    {"brightness": 0, "hold": "5 s", "hold_max": "30 s"},
]
_TELEVISION = [
    {"random_color": True, "brightness": 90, "hold": "0.3 s", "hold_max": "3 s"},
    {
        "random_color": True,
        "brightness": 45,
        "transition": "0.4 s",
        "hold": "0.2 s",
        "hold_max": "2 s",
    },
]
_FAULTY_TUBE = [
    {"brightness": 100, "hold": "1 s", "hold_max": "6 s"},
    {"brightness": 0, "hold": "0.05 s", "hold_max": "0.2 s"},
    {"brightness": 70, "hold": "0.05 s", "hold_max": "0.3 s"},
    {"brightness": 10, "hold": "0.1 s", "hold_max": "1 s"},
]
_ROOMS = ("Garret", "Bedroom", "Nursery", "Studio", "Kitchen", "Parlour", "Bakery", "Pub")
_WINDOWS = {f"light.street_channel_{channel}": room for channel, room in enumerate(_ROOMS)}

CHIPS = (
    Chip(
        name="Ceiling",
        chip="tlc5941",
        chain=1,
        groups=(
            ("Reading lamp", "rgb", {"red": "0", "green": "1", "blue": "2"}),
            ("Desk light", "cwww", {"cold": "3", "warm": "4"}),
            ("Cove", "rgbw", {"red": "8", "green": "9", "blue": "10", "white": "11"}),
        ),
        effects=(
            ("Slow breath", "effect", ({"effect": "breathe"}, {"period": "12 s", "low": 20})),
            ("Alarm", "steps", ({"steps": _ALARM, "repeat": 10},)),
        ),
        names={
            "light.ceiling_channel_5": "Door",
            "light.ceiling_channel_6": "Mirror",
            "light.ceiling_channel_7": "Alcove",
        },
        lit={
            "light.reading_lamp": {"rgb_color": [255, 40, 200]},
            "light.desk_light": {"color_temp_kelvin": 3200},
            "light.cove": {"rgbw_color": [0, 170, 255, 0], "brightness": 220},
            "light.ceiling_channel_5": {"brightness": 255},
            "light.ceiling_channel_6": {"brightness": 110},
        },
    ),
    Chip(
        name="Shelf",
        chip="lp3943",
        names={
            "light.shelf_channel_0": "Books",
            "light.shelf_channel_1": "Beacon",
            "light.shelf_channel_2": "Records",
            "light.shelf_channel_4": "Plants",
            "light.shelf_channel_5": "Models",
        },
        lit={
            "light.shelf_channel_0": {"brightness": 180},
            "light.shelf_channel_1": {"effect": "blink"},
            "light.shelf_channel_2": {"brightness": 255},
            "light.shelf_channel_5": {"brightness": 180},
        },
    ),
    Chip(
        name="Panel",
        chip="lp3936",
        lit={
            "light.panel_main_backlight": {"brightness": 200},
            "light.panel_rgb": {"rgb_color": [0, 255, 160]},
        },
    ),
    Chip(
        name="Sign",
        chip="tlc5923",
        chain=1,
        lit={
            "light.sign_channel_0": {"effect": "breathe"},
            "light.sign_channel_1": {"brightness": 140},
        },
    ),
    Chip(
        name="Hall",
        chip="tlc5947",
        chain=5,
        strips=(
            {"name": "Arch", "type": "rgb", "channels": "0-71", "sweep": 0.03},
            {"name": "Staircase", "type": "mono", "channels": "72-83", "sweep": 0.15},
            {"name": "Daylight gauge", "type": "rgb", "channels": "84-119", "sweep": 0},
        ),
        effects=(
            ("Christmas", "effect", ({"effect": "chase"}, {"colors": _CHRISTMAS})),
            ("Aurora", "effect", ({"effect": "rainbow"}, {"period": "20 s", "colors": _AURORA})),
            ("Night steps", "pixels", ({"pixels": [{"pixels": "0, 11", "brightness": 30}]},)),
        ),
        lit={
            "light.arch": {"effect": "rainbow"},
            "light.daylight_gauge": {"rgb_color": [0, 200, 255]},
        },
        blueprints={
            "stairs": {
                "strip": "light.staircase",
                "start_sensor": "input_boolean.motion_below",
                "end_sensor": "input_boolean.motion_above",
                "hold": 3,
            },
            "gauge": {
                "sensor": "sensor.panel_ambient_light",
                "level": "number.daylight_gauge_level",
            },
        },
    ),
    Chip(
        name="Tower",
        chip="tlc5941",
        chain=1,
        inputs=(
            {"name": "Bottom", "type": "motion", "gpio": 24},
            {"name": "Top", "type": "motion", "gpio": 25},
            {"name": "Wall button", "type": "button", "gpio": 26},
        ),
        strips=(
            {
                "name": "Spiral",
                "type": "mono",
                "channels": "0-15",
                "sweep": 0.15,
                "automatic": {
                    "motion_start": "bottom",
                    "motion_end": "top",
                    "motion_hold": 3,
                    "button": ["wall_button"],
                },
            },
        ),
        lit={"light.spiral": {"brightness": 40}},
    ),
    Chip(
        name="Aquarium",
        chip="tlc5941",
        chain=1,
        strips=({"name": "Reef", "type": "cwww", "channels": "0-15", "advanced": {"gamma": 1}},),
        effects=(("Reef day", "day", ({"steps": _REEF_DAY},)),),
        on_effects={"Reef": "Reef day"},
        lit={"light.reef": {}},
    ),
    Chip(
        name="Status",
        chip="lp3943",
        inputs=({"name": "Button", "type": "button", "channel": "15"},),
        groups=(
            ("Door", "mono", {"channels": ["0"], "use": "indicator"}),
            (
                "Busy",
                "mono",
                {"channels": ["1"], "use": "indicator", "automatic": {"button": ["button"]}},
            ),
        ),
        strips=({"name": "Disk", "type": "mono", "channels": "2-9", "use": "indicator"},),
        options=({"use": "unused"},) * 2,
        areas={"Study": ("Status", "Door", "Busy", "Disk", "Desk light")},
        blueprints={
            "show_a_state": {
                "light": "light.door",
                "rows": [
                    {"entity": "input_boolean.alarm", "state": "on", "effect": "blink_fast"},
                    {"entity": "binary_sensor.front_door", "state": "open"},
                    {
                        "entity": "binary_sensor.front_door",
                        "state": "unavailable",
                        "effect": "blink_slow",
                    },
                ],
            },
            "gauge": {"sensor": "input_number.disk_use", "level": "light.disk"},
            "dim_at_night": {
                "masters": ["number.status_master"],
                "night": "entity",
                "night_entity": "input_boolean.night",
            },
        },
    ),
    Chip(
        name="Street",
        chip="tlc5941",
        chain=1,
        groups=(("Television", "rgb", {"red": "8", "green": "9", "blue": "10"}),),
        strips=({"name": "Street lamps", "type": "mono", "channels": "12-15", "sweep": 0.4},),
        effects=(
            ("Window", "steps", ({"steps": _WINDOW},)),
            ("Evening film", "steps", ({"steps": _TELEVISION},)),
            ("Faulty tube", "steps", ({"steps": _FAULTY_TUBE},)),
        ),
        options=({"habits": {"keep_effect": True}},),
        names={**_WINDOWS, "light.street_channel_11": "Neon sign"},
        lit={
            **{window: {"effect": "Window"} for window in _WINDOWS},
            "light.television": {"effect": "Evening film"},
            "light.street_channel_11": {"effect": "Faulty tube"},
            "light.street_lamps": {"brightness": 200},
        },
    ),
)
