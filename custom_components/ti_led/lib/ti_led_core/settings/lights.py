"""The `lights` and `strips` sections: which channels make up each light."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from ..chips.driver import Layout, Output
from ..errors import SettingsError
from ..lights.model import LightType, StripSettings
from ..schema.ids import title_of
from ..schema.table import Values, subsection
from .channels import ChannelOwners
from .strips import strip_controls, strip_of
from .tuning import CHANNELS, LIGHT, LIMIT, TYPE, Ceiling, check_fit

LIGHTS = subsection("lights")
STRIPS = subsection("strips")
_UNTUNED = LIGHT.check({})


class LightSpec(NamedTuple):
    """A light's channels and its own checked values, from which its entity is made."""

    output: Output
    values: Values
    strip: StripSettings | None = None

    @property
    def path(self) -> tuple[str, str]:
        """Where it is in a device's settings."""
        return (STRIPS if self.strip else LIGHTS).key, self.output.id


class LightSpecs:
    """Shares out a device's channels and IDs among its groups, its strips and its own lights.

    One that is refused changes nothing, so the rest can go on without it.
    """

    def __init__(self, layout: Layout, taken_ids: Collection[str]) -> None:
        self._outputs = {output.id: output for output in (*layout.combined, *layout.singles)}
        self._taken_ids = set(taken_ids)
        # The settings of the chip's own lights, by ID.
        self._tuned: dict[str, Values] = {}
        self.owners = ChannelOwners(layout)
        # The groups and strips, by ID.
        self.grouped: dict[str, LightSpec] = {}

    def tune(self, light_id: str, values: Values) -> None:
        """Give settings to one of the chip's own lights, even if a group has its channel."""
        self._check_id_is_free(light_id)
        if not (output := self._outputs.get(light_id)):
            message = f"is missing; the chip has no light {light_id}, so give it channels"
            raise SettingsError(message, [CHANNELS.key], "no_such_light")
        check_fit(output, len(output.channels), values)
        self._tuned[light_id] = values
        self._taken_ids.add(light_id)

    def add_group(self, light_id: str, values: Values) -> None:
        """Make a light of some channels."""
        self._check_id_is_free(light_id)
        output = self._output(light_id, values)
        check_fit(output, len(output.channels), values)
        self._add(LightSpec(output, values), [light_id])

    def add_strip(self, strip_id: str, values: Values) -> None:
        """Make a strip of some channels."""
        output, strip = strip_of(self._output(strip_id, values), values)
        check_fit(output, len(output.type.roles) or 1, values)
        entity_ids = [strip_id, *(control.id for control in strip_controls(strip_id, ""))]
        for entity_id in entity_ids:
            if entity_id in self._taken_ids:
                message = f"it needs the ID {entity_id}, which another entity has; rename one"
                raise SettingsError(message, code="id_taken")
        port = _port(strip)
        for other_id, other in self.grouped.items():
            if port and port == _port(other.strip):
                message = f"port {port[1]} is already used by {other_id}; pick another"
                raise SettingsError(
                    f"{message}, or give each its own offset", ["ddp", "port"], "used_twice"
                )
        self._add(LightSpec(output, values, strip), entity_ids)

    def own(self) -> Iterator[LightSpec]:
        """Yield the lights that the chip has by itself. One of several channels comes first."""
        for light_id, output in self._outputs.items():
            yield LightSpec(output, self._tuned.get(light_id, _UNTUNED))

    def with_tuned_limits(self, ceilings: Mapping[int, Ceiling]) -> dict[int, Ceiling]:
        """Add the limits of the chip's own lights, which guard their LEDs in a group as well."""
        lowered = dict(ceilings)
        for light_id, values in self._tuned.items():
            if limit := values[LIMIT.key]:
                for channel in self._outputs[light_id].channels:
                    lowered[channel] = lowered.get(channel, Ceiling()).under(limit / 100)
        return lowered

    def _check_id_is_free(self, light_id: str) -> None:
        if light_id in self._taken_ids:
            message = "another entity of this device has this ID; pick another"
            raise SettingsError(message, code="id_taken")

    def _output(self, light_id: str, values: Values) -> Output:
        channels = self.owners.check_free(CHANNELS.of(values) or ())
        light_type = LightType(TYPE.of(values) or LightType.MONO)
        return Output(light_id, title_of(light_id), None, channels, light_type)

    def _add(self, light: LightSpec, entity_ids: Collection[str]) -> None:
        self.grouped[light.output.id] = light
        self.owners.by_channel.update(dict.fromkeys(light.output.channels, light.output.id))
        self._taken_ids.update(entity_ids)


def _port(strip: StripSettings | None) -> tuple[str, int, int] | None:
    stream = strip.stream if strip else None
    return (stream.listen, stream.port, stream.offset) if stream else None
