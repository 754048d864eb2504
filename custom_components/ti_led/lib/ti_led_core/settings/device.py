"""One device's settings, checked whole."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache, cached_property

from ..catalog import CHIPS, Chip
from ..chips.driver import Caution, Layout
from ..entities import CURRENT, IDENTIFY, LIMITING, PICTURE, TRIM, Entity
from ..errors import SettingsError
from ..schema import wiring
from ..schema.kinds import Choice, Real
from ..schema.table import Setting, Table, Values, as_section, in_section, required
from .effects import NAMED, NamedEffects
from .lights import FIXED_TOPICS, LIGHTS, STRIPS, LightEntities, check_id
from .pins import pin_cautions
from .strips import check_strip
from .tuning import CHANNELS, INHERITED, LIGHT, NAME, NAMED_EFFECTS, Ceiling, check_range

# Where a value or a part is in a device's settings: ("gamma",) or ("strips", "stairs").
Path = tuple[str, ...]
# The sections that hold parts, by their IDs.
PARTS = (LIGHTS.key, STRIPS.key, NAMED.key)

_CHIP = required("chip", Choice(tuple(CHIPS)), "lp3943")
ON_STOP = Setting("on_stop", Choice(("hold", "off")), "hold")
MAX_CURRENT = Setting("max_current_ma", Real(1, 1_000_000, "mA"), None)
# What every chip has among its options.
BEHAVIOUR = (*INHERITED, ON_STOP)


@cache
def table_for(chip: Chip) -> Table:
    """Return all the settings that a chip takes."""
    return Table(
        (
            _CHIP,
            NAME,
            wiring.SIMULATE,
            *chip.driver.SETTINGS,
            *[MAX_CURRENT] * any(it.key == "r_iref" for it in chip.driver.SETTINGS),
            *BEHAVIOUR,
            LIGHTS,
            STRIPS,
            NAMED,
        )
    )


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
    # By channel. Unlike a light's settings, they have the flags that its type has no use for.
    ceilings: Mapping[int, Ceiling]

    @cached_property
    def trims(self) -> dict[int, Entity]:
        """The numbers that hold the dot correction, by channel."""
        return {it.channel or 0: it for it in self.layout.entities if it.name_key == TRIM}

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
        neighbours = {name: it.values for name, it in others.items()}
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
    """Checks a device's own settings at once, and then takes its parts one at a time.

    With `skip`, a part that does not fit is reported to that and left out. Otherwise it raises.
    """

    def __init__(
        self,
        raw: object,
        ceilings: Mapping[int, Ceiling] = {},
        skip: Callable[[Path, SettingsError], None] | None = None,
    ) -> None:
        self._raw, self._skip = as_section(raw), skip
        self._chip, self.values, self._claims = _wired(self._raw)
        self.layout = layout = self._chip.driver.describe(self.values)
        if MAX_CURRENT.of(self.values) and not layout.full_current_ma:
            raise SettingsError(
                "needs r_iref, which sets the current; add that", [MAX_CURRENT.key], "needs_r_iref"
            )
        self._others = list(layout.entities)
        if layout.full_current_ma:
            self._others.append(CURRENT)
        if wiring.SIMULATE.of(self.values):
            self._others.append(PICTURE)
        self._for_lights = dict(self.values)
        taken = {entity.id for entity in self._others}
        self.lights = LightEntities(self._for_lights, layout, taken, ceilings)

    def add_parts(self, parts: Mapping[Path, object]) -> None:
        """Add effects, tuning, groups and strips. Of two that clash, the earlier one stays."""
        effects, lights = NamedEffects(), self.lights
        with_channels: list[tuple[Path, Callable[[str, Values], None], Values]] = []
        for path, raw in parts.items():
            with self._adding(path):
                if path[0] == NAMED.key:
                    effects.add(path[1], raw)
                elif path[0] == STRIPS.key:
                    with_channels.append((path, lights.add_strip, check_strip(raw)))
                elif CHANNELS.of(values := LIGHT.check(raw)) is None:
                    lights.tune(path[1], values)
                else:
                    with_channels.append((path, lights.add_group, values))
        self._for_lights[NAMED_EFFECTS] = tuple(effects.found.values())
        for path, add, checked in with_channels:
            with self._adding(path):
                add(path[1], checked)

    @contextmanager
    def _adding(self, path: Path) -> Iterator[None]:
        try:
            with in_section(*path):
                yield
        except SettingsError as error:
            if not self._skip:
                raise
            self._skip(path, error)

    def finish(self, dark: Collection[int] = ()) -> DeviceSettings:
        """Return the settings, in which each free channel is a light unless it is to be `dark`."""
        lights, layout = self.lights.found, self.layout
        for light_id in self.lights.add_singles(dark):
            if not self._skip:
                light = lights[light_id].light
                section = STRIPS if light and light.strip else LIGHTS
                message = "a single light of this device has this ID; pick another"
                raise SettingsError(message, [section.key, light_id])
        # These give way to a light that has their ID.
        late = [IDENTIFY, LIMITING] if MAX_CURRENT.of(self.values) else [IDENTIFY]
        others = [*self._others, *(entity for entity in late if entity.id not in lights)]
        # A light that has joined a group has no automatic backlight of its own.
        lost = {rule.switch for rule in layout.auto_brightness if rule.light not in lights}
        rules = tuple(rule for rule in layout.auto_brightness if rule.switch not in lost)
        entities = {it.id: it for it in (*lights.values(), *others) if it.id not in lost}
        layout = replace(layout, auto_brightness=rules)
        return DeviceSettings(
            self._chip, self._raw, self.values, layout, entities, self._claims, self.lights.ceilings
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
    builder.add_parts(parts_of(builder.values))
    settings = builder.finish()
    for error in builder.lights.high_minimums.values():
        raise error
    return settings


def _wired(section: Mapping[object, object]) -> tuple[Chip, Values, tuple[wiring.Claim, ...]]:
    """Return a device's chip, its checked values, and the pins and buses that it takes up."""
    chip = _chip_of(section)
    table = table_for(chip)
    given = table.given(section)
    simulated = wiring.SIMULATE.of(given)
    buses = [bus for bus in wiring.BUSES if bus.key in table.settings]
    chosen = [bus for bus in buses if bus.key in given]
    if len(chosen) > 1:
        raise SettingsError("give i2c_bus or spi, not both", ["spi"])
    if simulated:
        needed = (it for it in table.settings.values() if it.required or it.key == "pins.mode")
        given = {it.key: it.example for it in (*needed, *(chosen or buses[:1]))} | given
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
