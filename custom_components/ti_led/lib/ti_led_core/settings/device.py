"""One device's settings, checked whole."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache, cached_property
from typing import Any

from ..catalog import CHIPS, Chip
from ..chips.driver import Caution, Layout
from ..entities import CURRENT, IDENTIFY, LIMITING, MASTER, PICTURE, TRIM, Entity, Kind, Use
from ..errors import SettingsError
from ..lights.effects import Effect
from ..lights.effects.day import Day
from ..lights.place import Place
from ..schema import wiring
from ..schema.ids import FIXED_TOPICS, check_id, title_of
from ..schema.inputs import INPUTS, Input, InputType, inputs_of
from ..schema.kinds import Choice, Real
from ..schema.table import Setting, Table, Values, as_section, in_section, required
from ..schema.times import Location, TimeZone
from .effects import NAMED, NamedEffects
from .lights import LIGHTS, STRIPS, LightSpec, LightSpecs
from .pins import pin_cautions
from .references import References, has_references, motion_switch
from .strips import check_strip, strip_controls
from .tuning import (
    CHANNELS,
    INHERITED,
    LIGHT,
    LIMIT,
    MINIMUM,
    NAME,
    USE,
    Ceiling,
    ceilings_of,
    check_range,
    inherited,
    light_entity,
    limit_under,
)

# Where a value or a part is in a device's settings: ("gamma",) or ("strips", "stairs").
Path = tuple[str, ...]
# The sections that hold parts, by their IDs.
PARTS = (LIGHTS.key, STRIPS.key, NAMED.key)

_CHIP = required("chip", Choice(tuple(CHIPS)), "lp3943")
ON_STOP = Setting("on_stop", Choice(("hold", "off")), "hold")
MAX_CURRENT = Setting("max_current_ma", Real(1, 1_000_000, "mA"), None)
LOCATION = Setting("location", Location(), None)
TIME_ZONE = Setting("time_zone", TimeZone(), None)
# What every chip has among its options.
BEHAVIOUR = (USE, *INHERITED, ON_STOP)


@cache
def table_for(chip: Chip) -> Table:
    """Return all the settings that a chip takes."""
    settings = [_CHIP, NAME, wiring.SIMULATE, *chip.driver.SETTINGS]
    if any(setting.key == "r_iref" for setting in settings):
        settings.append(MAX_CURRENT)
    if all(setting.key != INPUTS.key for setting in settings):
        settings.append(INPUTS)
    return Table((*settings, *BEHAVIOUR, LOCATION, TIME_ZONE, LIGHTS, STRIPS, NAMED))


def given_for(chip: Chip, raw: object) -> dict[str, Any]:
    """As `Table.given`, but of a setting that only other chips have, say which those are."""
    try:
        return table_for(chip).given(raw)
    except SettingsError as error:
        key = ".".join(error.path)
        titles = [other.title for other in CHIPS.values() if key in table_for(other).settings]
        if not titles or chip.title in titles:
            raise
        message = f"is not a setting of the {chip.title}; it is for the {', '.join(titles)}"
        raise SettingsError(message, error.path) from None


@dataclass(frozen=True, eq=False)
class DeviceSettings:
    """What `parse_settings` makes of a device's section."""

    chip: Chip
    # The section as it was given, and its checked values.
    raw: Mapping[str, object]
    values: Values
    layout: Layout
    entities: Mapping[str, Entity]
    claims: tuple[wiring.Claim, ...]
    # By channel. They keep flags that the present light's type ignores, since another may not.
    ceilings: Mapping[int, Ceiling]
    named_effects: tuple[tuple[str, Effect], ...]
    # By ID, the lights that `use: unused` keeps out of `entities`.
    unused: Mapping[str, Entity]

    @cached_property
    def lights(self) -> dict[str, Entity]:
        """The lights by ID, the unused ones too."""
        used = {key: entity for key, entity in self.entities.items() if entity.light}
        return {**used, **self.unused}

    @cached_property
    def unused_channels(self) -> frozenset[int]:
        """The channels of the unused lights. Only a spotlight on them lights them."""
        lights = (entity.light for entity in self.unused.values() if entity.light)
        return frozenset(channel for light in lights for channel in light.channels)

    @cached_property
    def master(self) -> Entity:
        """The number that dims the whole chip. Its ID is `master`, unless a light has that."""
        return next(
            entity for entity in self.entities.values() if entity.name_key == MASTER.name_key
        )

    @cached_property
    def inputs(self) -> dict[str, Input]:
        """The inputs by ID."""
        return {key: entity.input for key, entity in self.entities.items() if entity.input}

    @property
    def days(self) -> dict[str, Day]:
        """The named effects that are days, by name."""
        return {name: effect for name, effect in self.named_effects if isinstance(effect, Day)}

    @property
    def place(self) -> Place:
        """Where the settings themselves say that the device is."""
        return Place(LOCATION.of(self.values), TIME_ZONE.of(self.values))

    @cached_property
    def trims(self) -> dict[int, Entity]:
        """The numbers that hold the dot correction, by channel."""
        return {
            entity.channel or 0: entity
            for entity in self.layout.entities
            if entity.name_key == TRIM
        }

    @property
    def simulated(self) -> bool:
        """Whether a model stands in for the chip."""
        return wiring.SIMULATE.of(self.values)

    @property
    def model(self) -> str:
        """The chip's name, as a device page shows it."""
        return f"{self.chip.title} (simulated)" if self.simulated else self.chip.title

    @property
    def connection(self) -> str:
        """Where the chip is, in words."""
        return wiring.describe_connection(self.values)

    @property
    def cautions(self) -> tuple[Caution, ...]:
        """What is allowed but can harm the hardware."""
        return (*self.layout.cautions, *pin_cautions(self.values))

    def beside(self, others: Mapping[str, "DeviceSettings"]) -> "DeviceSettings":
        """Return the same settings, knowing the machine's other devices for warnings and advice."""
        neighbours = {name: other.values for name, other in others.items()}
        return replace(self, values=wiring.with_neighbours(self.values, neighbours))

    def check_against(self, other: "DeviceSettings", other_name: str) -> None:
        """Refuse an address, pin or bus that another device uses."""
        for claim in self.claims:
            if any(claim.conflicts_with(theirs) for theirs in other.claims):
                message = f"{claim.what} is already used by {other_name}; pick another"
                if claim.what.startswith("SPI"):
                    message += " (a chain needs a bus of its own)"
                raise SettingsError(
                    message, claim.key.split("."), "in_use", what=claim.what, other=other_name
                )


class Builder:
    """Checks a device's own settings at once, takes its parts one by one, and makes its entities.

    A part that is refused changes nothing, so the caller may go on without it.
    """

    def __init__(self, raw: object) -> None:
        self._raw = as_section(raw)
        self._chip, self.values, self._claims = _check_own(self._raw)
        self.layout = layout = self._chip.driver.describe(self.values)
        if MAX_CURRENT.of(self.values) and not layout.full_current_ma:
            raise SettingsError(
                "needs r_iref, which sets the current; add that", [MAX_CURRENT.key], "needs_r_iref"
            )
        self._non_lights = list(layout.entities)
        if layout.full_current_ma:
            self._non_lights.append(CURRENT)
        if wiring.SIMULATE.of(self.values):
            self._non_lights.append(PICTURE)
        self._inputs = {wired.id: wired for wired in inputs_of(self.values)}
        own_ids = {entity.id for entity in (*self._non_lights, IDENTIFY, LIMITING)}
        own_ids |= {output.id for output in (*layout.singles, *layout.combined)}
        for input_id in sorted(self._inputs.keys() & own_ids):
            message = "another entity of this device has this ID; pick another"
            raise SettingsError(message, [INPUTS.key, input_id], "id_taken")
        self._non_lights += map(_input_entity, self._inputs.values())
        self._effects = NamedEffects()
        self._with_references: list[LightSpec] = []
        self._unused: dict[str, Entity] = {}
        self.lights = LightSpecs(layout, [entity.id for entity in self._non_lights])
        # `finish` fills in these three. A file is refused for them, but stored changes still run.
        # Of the chip's own lights that are left out because a group or a strip has their ID.
        self.id_clashes: list[SettingsError] = []
        # By ID, the lights that run without their minimum, because it is not below their limit.
        self.high_minimums: dict[str, SettingsError] = {}
        # By a light's path and a key, the settings that name a missing input or effect.
        self.disabled: dict[Path, SettingsError] = {}

    def add_part(self, path: Path, raw: object) -> None:
        """Add an effect, a strip, a group or one light's tuning, or raise SettingsError."""
        section, part_id = path
        with in_section(*path):
            if section == NAMED.key:
                self._effects.add(part_id, raw)
            elif section == STRIPS.key:
                self.lights.add_strip(part_id, check_strip(raw))
            elif CHANNELS.of(values := LIGHT.check(raw)) is None:
                self.lights.tune(part_id, values)
            else:
                self.lights.add_group(part_id, values)

    def finish(
        self,
        ceilings: Mapping[int, Ceiling] = {},
        reserved: Collection[int] = (),
        reserved_ids: Collection[str] = (),
    ) -> DeviceSettings:
        """Return the settings, in which each free channel is a light unless it is `reserved`.

        No light takes a channel past the `ceilings`, whatever its own settings say.
        """
        lights, final_ceilings = self._make_lights(
            self.lights.with_tuned_limits(ceilings), reserved
        )
        # These give way to a light that has their ID.
        taken = {*lights, *self._unused, *reserved_ids}
        optional = [IDENTIFY, LIMITING] if MAX_CURRENT.of(self.values) else [IDENTIFY]
        others = [*self._non_lights, *(entity for entity in optional if entity.id not in taken)]
        master_id = MASTER.id
        while master_id in taken or master_id in self._inputs:
            master_id += "_dimmer"
        others.append(replace(MASTER, id=master_id))
        # A light that has joined a group has no automatic backlight of its own.
        lost = {rule.switch for rule in self.layout.auto_brightness if rule.light not in lights}
        rules = tuple(rule for rule in self.layout.auto_brightness if rule.switch not in lost)
        entities = lights | {entity.id: entity for entity in others if entity.id not in lost}
        for rule in rules:
            # Or an area's switches would turn an indicator on.
            category = lights[rule.light].category
            entities[rule.switch] = replace(entities[rule.switch], category=category)
        layout = replace(self.layout, auto_brightness=rules)
        for light in self._with_references:
            self._add_references(light, entities)
        effects = tuple(self._effects.found.values())
        return DeviceSettings(
            self._chip,
            self._raw,
            self.values,
            layout,
            entities,
            self._claims,
            final_ceilings,
            effects,
            self._unused,
        )

    def _add_references(self, spec: LightSpec, entities: dict[str, Entity]) -> None:
        """Join a light to the inputs and the effect that it names, and add its motion switch."""

        def disable(key: str, error: SettingsError) -> None:
            self.disabled.setdefault((*spec.path, key), error.under(*spec.path))

        entity = entities[spec.output.id]
        if not (plain := entity.light):
            return
        light = References(spec.values, self._inputs, disable).added_to(
            plain, self._effects.names_by_id
        )
        if light.motion and (switch := motion_switch(entity)).id in entities:
            message = f"its switch needs the ID {switch.id}, which another entity has; rename one"
            disable("motion", SettingsError(message, ["motion"], "id_taken"))
            light = replace(light, motion=None)
        elif light.motion:
            entities[switch.id] = switch
        entities[entity.id] = replace(entity, light=light)

    def _make_lights(
        self, given: Mapping[int, Ceiling], reserved: Collection[int]
    ) -> tuple[dict[str, Entity], dict[int, Ceiling]]:
        """Return the lights and the strips' controls, and the ceiling of each channel."""
        entities: dict[str, Entity] = {}
        by_channel: dict[int, Ceiling] = {}
        used: set[int] = set()
        effects = tuple(self._effects.found.values())
        for light in (*self.lights.grouped.values(), *self.lights.own()):
            output = light.output
            if not used.isdisjoint(output.channels):
                continue
            is_reserved = any(channel in reserved for channel in output.channels)
            if (output.id in entities or output.id in self._unused) and not is_reserved:
                message = "a single light of this device has this ID; pick another"
                self.id_clashes.append(SettingsError(message, self.lights.grouped[output.id].path))
                continue
            use = USE.default if CHANNELS.of(light.values) else USE.of(self.values)
            tuning = {USE.key: use} | inherited(light.values, self.values)
            ceilings = ceilings_of(output, tuning, given)
            # A reserved channel has no light, but its wires can still be tested.
            by_channel.update(zip(output.channels, ceilings, strict=True))
            if is_reserved:
                continue
            used.update(output.channels)
            tuning[LIMIT.key] = limit_under(tuning, ceilings)
            try:
                check_range(tuning)
            except SettingsError as error:
                self.high_minimums[output.id] = error.under(*light.path)
                tuning[MINIMUM.key] = 0
            entity = light_entity(output, tuning, ceilings, self.layout, light.strip, effects)
            if USE.of(tuning) == Use.UNUSED:
                self._unused[entity.id] = entity
                continue
            entities[entity.id] = entity
            if has_references(light.values):
                self._with_references.append(light)
            if light.strip:
                for part in strip_controls(entity.id, entity.name):
                    entities[part.id] = replace(part, category=entity.category or part.category)
        return entities, by_channel


def _input_entity(wired: Input) -> Entity:
    is_button, is_plain = wired.type is InputType.BUTTON, wired.type is InputType.BINARY
    is_numbered = not wired.name and wired.id == f"pin{wired.channel}"
    return Entity(
        id=wired.id,
        kind=Kind.EVENT if is_button else Kind.BINARY_SENSOR,
        name=wired.name or (f"Pin {wired.channel}" if is_numbered else title_of(wired.id)),
        name_key="pin" if is_numbered else None,
        channel=wired.channel,
        device_class=None if is_plain else wired.type.value,
        input=wired,
    )


def parts_of(section: Mapping[str, object]) -> dict[Path, object]:
    """Return a device's lights, strips and effects by their paths, or raise SettingsError."""
    parts: dict[Path, object] = {}
    for name in PARTS:
        with in_section(name):
            for key, raw in as_section(section.get(name)).items():
                path = name, check_id(key, () if name == NAMED.key else FIXED_TOPICS)
                if path in parts:
                    raise SettingsError("is given twice; pick another ID", path[1:])
                parts[path] = raw
    return parts


def parse_settings(raw: object) -> DeviceSettings:
    """Check one device's settings, or raise SettingsError."""
    builder = Builder(raw)
    check_range(builder.values)
    for path, part in parts_of(builder.values).items():
        builder.add_part(path, part)
    settings = builder.finish()
    if errors := [*builder.id_clashes, *builder.high_minimums.values(), *builder.disabled.values()]:
        raise errors[0]
    return settings


def _check_own(section: Mapping[object, object]) -> tuple[Chip, Values, tuple[wiring.Claim, ...]]:
    """Return a device's chip, its checked values, and the pins and buses that it takes up."""
    chip = _chip_of(section)
    table, given = table_for(chip), given_for(chip, section)
    simulated = wiring.SIMULATE.of(given)
    buses = [bus for bus in wiring.BUSES if bus.key in table.settings]
    chosen = [bus for bus in buses if bus.key in given]
    if len(chosen) > 1:
        raise SettingsError("give i2c_bus or spi, not both", ["spi"])
    if simulated:
        needed = [row for row in table.settings.values() if row.required or row.key == "pins.mode"]
        given = {row.key: row.example for row in (*needed, *(chosen or buses[:1]))} | given
    elif not chosen:
        hint = " or ".join(f"`{bus.key}: {bus.example}`" for bus in buses)
        raise SettingsError(f"is missing; add {hint}, or `simulate: true`", [buses[0].key])
    values = table.complete(given)

    claims = () if simulated else tuple(wiring.claims(values, needs_own_bus=chip.driver.OWN_BUS))
    wiring.check_distinct(claims)
    return chip, values, claims


def _chip_of(section: Mapping[object, object]) -> Chip:
    # The closest key goes in, so that a misspelt `chip` is reported as that.
    keys = {str(key).lower(): key for key in section}
    closest = [keys[word] for word in get_close_matches("chip", keys, n=1, cutoff=0.7)]
    return CHIPS[_CHIP.of(Table([_CHIP]).check({key: section[key] for key in closest}))]
