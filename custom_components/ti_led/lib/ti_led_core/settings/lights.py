"""The `lights` and `strips` sections: which channels make up each light."""

from collections.abc import Collection, Mapping

from ..chips.driver import Layout, Output
from ..entities import Entity
from ..errors import SettingsError
from ..lights.model import LightType, StripSettings
from ..limits import MAX_ID_LENGTH
from ..schema.kinds import Text
from ..schema.table import Setting, Values, subsection
from .channels import Owners
from .strips import strip_controls, strip_of
from .tuning import (
    CHANNELS,
    LIGHT,
    LIMIT,
    MINIMUM,
    NAME,
    TYPE,
    Ceiling,
    ceilings_of,
    check_fit,
    check_range,
    inherited,
    light_entity,
    limit_under,
)

LIGHTS = subsection("lights")
STRIPS = subsection("strips")
_UNTUNED = LIGHT.check({})
FIXED_TOPICS = ("status", "set", "get")


def check_id(value: object, reserved: tuple[str, ...]) -> str:
    """Return an ID that can be one level of an MQTT topic."""
    try:
        text = Text(MAX_ID_LENGTH)(value)
    except SettingsError as error:
        raise SettingsError(f"this ID {error.message}", [str(value)]) from None
    if any(sign in text for sign in "/+#"):
        raise SettingsError("an ID cannot have /, + or # in it; put those in `name`", [text])
    if text in reserved:
        raise SettingsError(f"{text} is a fixed topic; pick another ID", [text])
    return text


def title_of(identifier: str) -> str:
    """Make a name out of an ID."""
    words = identifier.replace("_", " ").strip() or identifier
    return words[0].upper() + words[1:]


class LightEntities:
    """Works out a device's lights: groups, strips, and one for each output that they leave.

    A part that is refused changes nothing, so the rest can go on without it.
    """

    def __init__(
        self,
        device: Values,
        layout: Layout,
        taken: Collection[str],
        ceilings: Mapping[int, Ceiling],
    ) -> None:
        self._device = device
        self._layout = layout
        self._taken = taken
        self._outputs = {it.id: it for it in (*layout.combined, *layout.singles)}
        self._tuned: dict[str, Values] = {}
        self.owners = Owners(layout)
        self.found: dict[str, Entity] = {}
        # What holds each channel down, beyond the settings of the light that has it.
        self._ceilings = dict(ceilings)
        # The ceilings that each channel is left with.
        self.ceilings: dict[int, Ceiling] = {}
        # By a light's ID. One whose minimum is not below its limit runs without a minimum.
        self.high_minimums: dict[str, SettingsError] = {}

    def tune(self, light_id: str, values: Values) -> None:
        """Tune a light that the chip has by itself. Do so before any group is added."""
        self._check_id_is_free(light_id)
        if not (output := self._outputs.get(light_id)):
            message = "is missing; only a light that the device has by itself can do without"
            raise SettingsError(message, [CHANNELS.key], "no_such_light")
        check_fit(output, len(output.channels), values)
        self._tuned[light_id] = values
        if limit := values[LIMIT.key]:
            # It guards the LED, whichever light that belongs to.
            for channel in output.channels:
                self._ceilings[channel] = self._ceilings.get(channel, Ceiling()).under(limit / 100)

    def add_group(self, light_id: str, values: Values) -> None:
        """Make a light of some channels."""
        self._check_id_is_free(light_id)
        output = self._output(light_id, values)
        check_fit(output, len(output.channels), values)
        self._add(LIGHTS, output, values)

    def add_strip(self, strip_id: str, values: Values) -> None:
        """Make a strip of some channels."""
        output, strip = strip_of(self._output(strip_id, values), values)
        check_fit(output, len(output.type.roles) or 1, values)
        controls = strip_controls(strip_id, NAME.of(values) or output.name)
        for entity_id in (strip_id, *(it.id for it in controls)):
            if self._is_taken(entity_id):
                message = f"it needs the ID {entity_id}, which another entity has; rename one"
                raise SettingsError(message, code="id_taken")
        port = _port(strip)
        for other in self.found.values():
            if port and other.light and port == _port(other.light.strip):
                message = f"port {port[1]} is already used by {other.id}; pick another"
                raise SettingsError(
                    f"{message}, or give each its own offset", ["ddp", "port"], "used_twice"
                )
        self._add(STRIPS, output, values, strip)
        self.found |= {entity.id: entity for entity in controls}

    def add_singles(self, dark: Collection[int]) -> list[str]:
        """Make a light of each output that is left. Return those whose IDs are taken."""
        owners, clashing = self.owners.by_channel, []
        for output in self._outputs.values():
            values = self._tuned.get(output.id, _UNTUNED)
            if any(channel in owners for channel in output.channels):
                continue
            if any(channel in dark for channel in output.channels):
                ceilings = ceilings_of(output, inherited(values, self._device), self._ceilings)
                # It has no light, but its wires can still be tested.
                self.ceilings.update(zip(output.channels, ceilings, strict=True))
            elif output.id in self.found:
                clashing.append(output.id)
            else:
                self._add(LIGHTS, output, values)
        return clashing

    def _is_taken(self, entity_id: str) -> bool:
        return entity_id in self._taken or entity_id in self.found or entity_id in self._tuned

    def _check_id_is_free(self, light_id: str) -> None:
        if self._is_taken(light_id):
            message = "another entity of this device has this ID; pick another"
            raise SettingsError(message, code="id_taken")

    def _output(self, light_id: str, values: Values) -> Output:
        channels = self.owners.free(CHANNELS.of(values) or ())
        light_type = LightType(TYPE.of(values) or LightType.MONO)
        return Output(light_id, title_of(light_id), None, channels, light_type)

    def _add(
        self,
        section: Setting[object],
        output: Output,
        values: Values,
        strip: StripSettings | None = None,
    ) -> None:
        tuning = inherited(values, self._device)
        ceilings = ceilings_of(output, tuning, self._ceilings)
        tuning[LIMIT.key] = limit_under(tuning, ceilings)
        try:
            check_range(tuning)
        except SettingsError as error:
            self.high_minimums[output.id] = error.under(section.key, output.id)
            tuning[MINIMUM.key] = 0
        self.found[output.id] = light_entity(output, tuning, ceilings, self._layout, strip)
        self.ceilings.update(zip(output.channels, ceilings, strict=True))
        self.owners.by_channel.update(dict.fromkeys(output.channels, output.id))


def _port(strip: StripSettings | None) -> tuple[str, int, int] | None:
    stream = strip.stream if strip else None
    return (stream.listen, stream.port, stream.offset) if stream else None
