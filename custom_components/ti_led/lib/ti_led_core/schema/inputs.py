"""The `inputs` section: sensors and buttons, on the Pi's GPIOs or on a chip's own pins."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

from ..errors import SettingsError
from ..limits import MAX_INPUTS
from .ids import FIXED_TOPICS, check_id
from .kinds import Channel, Choice, Flag, GpioLine, ListOf, Real, Text
from .table import Setting, Table, Values, in_section

# What `motion.only_if` takes in place of an input's ID.
NIGHT = "night"
# Of the chips that can read their own pins, none has more.
MOST_PINS = 16


class InputType(StrEnum):
    """What is wired to an input."""

    BINARY = "binary"
    MOTION = "motion"
    BUTTON = "button"


INPUT = Table(
    (
        Setting("name", Text(), None),
        Setting("type", Choice(tuple(map(str, InputType))), "binary"),
        Setting("gpio", GpioLine(0, 511), None),
        Setting("channel", Channel(0, MOST_PINS - 1), None),
        Setting("inverted", Flag(), None),
        Setting("pull", Choice(("up", "down", "none")), None),
        Setting("debounce", Real(0, 3600, "s"), 0.03),
    )
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Input:
    """One input, with its defaults worked out. It has a `gpio` or a `channel`."""

    id: str
    name: str | None
    type: InputType
    gpio: int | None
    channel: int | None
    on_while_low: bool
    pull: str
    debounce_s: float
    # Whether commands may work it.
    simulated: bool


@dataclass(frozen=True)
class InputSection:
    """Inputs by ID, or a list of the chip's pins. It keeps the form in which it was given."""

    # The chip's own pins that can be inputs.
    pins: int = 0

    def __call__(self, value: object) -> Sequence[int] | dict[str, Values]:
        if not isinstance(value, Mapping):
            return self._pin_list(value)
        if len(value) > MAX_INPUTS:
            raise SettingsError(f"a device may have {MAX_INPUTS} inputs, and no more")
        section: dict[str, Values] = {}
        for key, raw in value.items():
            input_id = check_id(key, FIXED_TOPICS)
            with in_section(input_id):
                if input_id in section or input_id.lower() == NIGHT or "," in input_id:
                    message = f"an input's ID must be its own, not {NIGHT}, and without a comma"
                    raise SettingsError(f"{message}; pick another", code="id_taken")
                section[input_id] = self._one(raw, section)
        return section

    def _pin_list(self, value: object) -> Sequence[int]:
        has_sections = isinstance(value, list) and any(isinstance(row, Mapping) for row in value)
        if has_sections or (not self.pins and value not in ([], ())):
            raise SettingsError("takes IDs, each with its GPIO, as in `door: {gpio: 24}`")
        pins = ListOf(Channel(0, self.pins - 1))(value)
        if twice := [pin for index, pin in enumerate(pins) if pin in pins[:index]]:
            raise SettingsError(f"channel {twice[0]} is used twice; remove one", code="used_twice")
        return pins

    def _one(self, raw: object, others: Mapping[str, Values]) -> Values:
        if isinstance(raw, str | int):
            raise SettingsError("must be an ID with its settings, as in `door: {gpio: 24}`")
        given = INPUT.given(raw)
        if given.get("channel", -1) >= self.pins:
            channel = str(given["channel"])
            message = "this chip has no channels that can be read; give `gpio`"
            if self.pins:
                message = f"{channel} is out of range; use 0 to {self.pins - 1}"
            raise SettingsError(message, ["channel"], "no_such_channel", channel=channel)
        if ("gpio" in given) == ("channel" in given):
            either = "either `gpio` or the chip's `channel`" if self.pins else "`gpio`"
            raise SettingsError(f"needs {either}, as in {{gpio: 24}}", ["gpio"], "gpio_or_channel")
        key, word = ("gpio", "GPIO") if "gpio" in given else ("channel", "channel")
        if key == "channel" and "pull" in given:
            message = "is for a GPIO; an input on a channel needs a resistor"
            raise SettingsError(message, ["pull"], "pull_needs_gpio")
        for other_id, other in others.items():
            if other.get(key) == given[key]:
                message = f"{word} {given[key]} is already used by {other_id}; pick another"
                raise SettingsError(message, [key], "used_twice", also=f"inputs.{other_id}.{key}")
        return given


# A chip with pins of its own widens this, through `inputs_setting`.
INPUTS = Setting[Any]("inputs", InputSection(), ())


def inputs_setting(pins: int) -> Setting[Any]:
    """Return the setting of a chip that can read so many of its own pins."""
    return replace(INPUTS, kind=InputSection(pins))


def inputs_by_id(section: Sequence[int] | Mapping[str, Values]) -> dict[str, Values]:
    """Return a checked section in its long form."""
    if isinstance(section, Mapping):
        return dict(section)
    return {f"pin{pin}": {"channel": pin} for pin in section}


def inputs_of(values: Values) -> list[Input]:
    """Return the inputs of a device with these checked values."""
    inputs = []
    for input_id, given in inputs_by_id(INPUTS.of(values)).items():
        own = INPUT.complete(given)
        is_button = own["type"] == InputType.BUTTON
        if own["inverted"] is None:
            on_while_low = is_button or own["channel"] in values.get("inverted", ())
        else:
            on_while_low = is_button != own["inverted"]
        inputs.append(
            Input(
                id=input_id,
                name=own["name"],
                type=InputType(own["type"]),
                gpio=own["gpio"],
                channel=own["channel"],
                on_while_low=on_while_low,
                # Towards off, so that a loose wire is quiet.
                pull=own["pull"] or ("up" if on_while_low else "down"),
                debounce_s=own["debounce"],
                simulated=bool(values.get("simulate")),
            )
        )
    return inputs


def input_channels(values: Values) -> dict[int, Input]:
    """Return the inputs that are on the chip's own pins, by pin."""
    return {wired.channel: wired for wired in inputs_of(values) if wired.channel is not None}


def input_lines(values: Values) -> dict[int, Input]:
    """Return the inputs that are on GPIOs, by line."""
    return {wired.gpio: wired for wired in inputs_of(values) if wired.gpio is not None}
