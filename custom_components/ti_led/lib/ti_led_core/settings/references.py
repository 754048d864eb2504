"""The settings of a light that name something else of its device: `motion`, `button`, `on_effect`.

One that names what is missing is left out, and the rest of the light runs.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..entities import MOTION_SWITCH, Entity, Kind
from ..errors import SettingsError, quoted
from ..lights.curve import FULL
from ..lights.model import LightSettings, MotionSettings
from ..limits import MAX_TRANSITION_S
from ..schema.inputs import NIGHT, Input, InputType
from ..schema.kinds import EffectName, InputId, Level, ListOf, Real, suggestion
from ..schema.table import Setting, Values

MOTION_INPUTS = Setting[Sequence[str]]("motion.inputs", ListOf(InputId()), (), short_form=True)
MOTION_START = Setting("motion.start", InputId(), None)
MOTION_END = Setting("motion.end", InputId(), None)
MOTION_HOLD = Setting[float]("motion.hold", Real(1, MAX_TRANSITION_S, "s"), 30)
MOTION_BRIGHTNESS = Setting[float]("motion.brightness", Level(), FULL)
MOTION_ONLY_IF = Setting("motion.only_if", InputId(), None)
BUTTON = Setting[Sequence[str]]("button", ListOf(InputId()), ())
ON_EFFECT = Setting("on_effect", EffectName(), None)
OF_A_LIGHT = (ON_EFFECT, BUTTON, MOTION_INPUTS, MOTION_HOLD, MOTION_BRIGHTNESS, MOTION_ONLY_IF)
OF_A_STRIP = (MOTION_START, MOTION_END)
_SENSORS: tuple[Setting[Any], ...] = (MOTION_INPUTS, *OF_A_STRIP)
_ANY_TYPE = tuple(InputType)


def check_motion(values: Values) -> None:
    """Refuse details of `motion` without a sensor, or that would keep a walker in the dark."""
    details = (MOTION_HOLD, MOTION_BRIGHTNESS, MOTION_ONLY_IF)
    if not _has_motion(values) and any(row.of(values) != row.default for row in details):
        either = "`start` and `end`, or `inputs`" if MOTION_START.key in values else "`inputs`"
        raise SettingsError(f"needs a sensor; give {either}", ["motion"], "needs_sensor")
    start, end, only_if = (row.of(values) for row in (*OF_A_STRIP, MOTION_ONLY_IF))
    if end and end == start:
        message = f"{end} is already the sensor at the start; pick another"
        raise SettingsError(message, MOTION_END.key.split("."), "used_twice")
    if only_if and only_if in (start, end, *MOTION_INPUTS.of(values)):
        message = f"{only_if} is one of its own sensors; pick another input"
        raise SettingsError(message, MOTION_ONLY_IF.key.split("."), "used_twice")
    if not MOTION_BRIGHTNESS.of(values):
        raise SettingsError("must be above 0", MOTION_BRIGHTNESS.key.split("."))


def _has_motion(values: Values) -> bool:
    return any(setting.of(values) for setting in _SENSORS)


def has_references(values: Values) -> bool:
    """Return whether a light's settings name an input or an effect."""
    return bool(_has_motion(values) or BUTTON.of(values) or ON_EFFECT.of(values))


def without_missing(part: Values, light: LightSettings) -> dict[str, Any]:
    """Return a light's section with only those references that run, as a file must have it."""
    sensors = dict(light.motion.sensors) if light.motion else {}
    kept = {
        **part,
        ON_EFFECT.key: light.on_effect and ON_EFFECT.of(part),
        BUTTON.key: list(light.buttons),
        MOTION_INPUTS.key: [key for key in MOTION_INPUTS.of(part) if key in sensors],
        MOTION_ONLY_IF.key: light.motion and light.motion.only_if,
        **{row.key: None for row in OF_A_STRIP if row.of(part) not in sensors},
    }
    return {
        key: value
        for key, value in kept.items()
        if value not in (None, []) and (sensors or not key.startswith("motion."))
    }


def motion_switch(light: Entity) -> Entity:
    """Return the switch that suspends a light's motion."""
    return Entity(
        id=f"{light.id}_motion",
        kind=Kind.SWITCH,
        name=f"{light.name} motion",
        name_key=MOTION_SWITCH,
        category="config",
        default=1,
        part_of=light.id,
    )


class References:
    """Looks up what one light's settings name, and tells `disable` of each that it cannot have."""

    def __init__(
        self,
        values: Values,
        inputs: Mapping[str, Input],
        disable: Callable[[str, SettingsError], None],
    ) -> None:
        self._values = values
        self._inputs = inputs
        self._disable = disable

    def added_to(self, light: LightSettings, names_by_id: Mapping[str, str]) -> LightSettings:
        """Return a light with its references. `names_by_id` has the named effects' names by ID."""
        return replace(
            light,
            motion=self._motion() if _has_motion(self._values) else None,
            buttons=tuple(self._found(BUTTON, (InputType.BUTTON,))),
            on_effect=self._effect(light, names_by_id),
        )

    def _motion(self) -> MotionSettings:
        ends = {MOTION_INPUTS: None, MOTION_START: "start", MOTION_END: "end"}
        sensors = {key: end for row, end in ends.items() for key in self._found(row, _ANY_TYPE)}
        only_if = [NIGHT]
        if (MOTION_ONLY_IF.of(self._values) or "").lower() != NIGHT:
            only_if = self._found(MOTION_ONLY_IF, (InputType.BINARY, InputType.MOTION))
        return MotionSettings(
            sensors=tuple(sensors.items()),
            hold_s=MOTION_HOLD.of(self._values),
            brightness=max(1, round(MOTION_BRIGHTNESS.of(self._values))),
            only_if=only_if[0] if only_if else None,
        )

    def _found(self, setting: Setting[Any], types: Collection[InputType]) -> list[str]:
        given, found = setting.of(self._values) or (), []
        for input_id in [given] if isinstance(given, str) else given:
            if not (wired := self._inputs.get(input_id)):
                known = [*self._inputs, NIGHT] if setting is MOTION_ONLY_IF else [*self._inputs]
                advice = suggestion(input_id, known) if known else "add it under `inputs`"
                message = f"the device has no input {quoted(input_id)}; {advice}"
                self._refuse(setting, message, "no_such_input", input_id)
            elif wired.type not in types:
                message = f"{input_id} has type {wired.type}; this needs {' or '.join(types)}"
                self._refuse(setting, message, "wrong_input_type", input_id)
            else:
                found.append(input_id)
        return found

    def _effect(self, light: LightSettings, names_by_id: Mapping[str, str]) -> str | None:
        if not (given := ON_EFFECT.of(self._values)):
            return None
        names = {name.casefold(): name for name in (*light.effects, *names_by_id.values())}
        name = names_by_id.get(given) or names.get(given.casefold(), given)
        if light.has(name):
            return name
        if name in names_by_id.values():
            message = f"this light cannot show {quoted(name)}; it needs colors or pixels"
        else:
            message = f"the light has no effect {quoted(name)}; {suggestion(name, light.effects)}"
        self._refuse(ON_EFFECT, message, "no_such_effect", name)
        return None

    def _refuse(self, setting: Setting[Any], message: str, code: str, name: str) -> None:
        self._disable(setting.key, SettingsError(message, setting.key.split("."), code, name=name))
