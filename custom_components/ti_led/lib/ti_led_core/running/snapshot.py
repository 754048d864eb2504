"""What a device remembers across a restart, as plain data that JSON can hold.

The file or store that holds a snapshot carries the format's version. Later versions add keys
that a light has only while it needs them, so earlier ones read as they are. `lights/state.py` has
the one exception.
"""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..errors import SettingsError, SnapshotError, quoted
from ..lights.curve import FULL
from ..lights.fade import Fade
from ..lights.place import Place
from ..lights.state import LightState
from ..lights.stored import StoredLight, Timer
from ..limits import MAX_TRANSITION_S
from ..schema.kinds import ListOf, Real, Text, Whole
from ..schema.times import Location, TimeZone

# Longer than any sweep, and larger than any control.
_AMOUNT = Real(0, 10**7)
_TRANSITION = Real(0, MAX_TRANSITION_S)


class Moment(NamedTuple):
    """One instant on both clocks. Only the wall clock means anything after a restart."""

    now: float
    wall: float


@dataclass
class Snapshot:
    """The lights and controls that differ from how a new device starts."""

    lights: dict[str, StoredLight] = field(default_factory=dict)
    # As (value, the default at the time). A changed setting wins over a value that predates it.
    controls: dict[str, tuple[float, float]] = field(default_factory=dict)
    # Where a front has said that the device is.
    place: Place = field(default_factory=Place)
    # When the lights' times were stored, by the wall clock, if they have any.
    stored_at: float | None = None
    # The lights that their automatic backlight has turned off, and will turn on again.
    darkened: Collection[str] = ()

    def to_data(self, moment: Moment) -> dict[str, Any]:
        """Return it as plain data."""
        return {
            "lights": {key: _light_data(light, moment) for key, light in self.lights.items()},
            "controls": {
                control_id: {"value": value, "default": default}
                for control_id, (value, default) in self.controls.items()
            },
            **({"place": _place_data(self.place)} if any(self.place) else {}),
            **({"darkened": sorted(self.darkened)} if self.darkened else {}),
        }

    @classmethod
    def from_data(cls, data: Any, moment: Moment) -> "Snapshot":
        """Read plain data, or raise SnapshotError."""
        try:
            return cls(
                {key: _stored_light(item, moment) for key, item in data["lights"].items()},
                {
                    key: (_AMOUNT(item["value"]), _AMOUNT(item["default"]))
                    for key, item in data["controls"].items()
                },
                _place(data.get("place", {})),
                max((item.get("stored_at", 0) for item in data["lights"].values()), default=0)
                or None,
                ListOf(Text())(data.get("darkened", [])),
            )
        except KeyError as error:
            raise SnapshotError(f"{error} is missing") from None
        except (AttributeError, TypeError, SettingsError) as error:
            raise SnapshotError(f"a part has the wrong form ({error})") from None
        except ValueError as error:
            raise SnapshotError(str(error)) from None


def check_snapshot(data: object) -> None:
    """Raise SnapshotError unless a Device could carry on from the data."""
    Snapshot.from_data(data, Moment(0, 0))


def _place_data(place: Place) -> dict[str, Any]:
    return {"location": place.location and list(place.location), "time_zone": place.time_zone}


def _place(data: Mapping[str, Any]) -> Place:
    location, zone = data.get("location"), None
    # A zone that this machine lacks is no reason to lose the lights' states.
    with suppress(SettingsError):
        zone = TimeZone()(data.get("time_zone"))
    return Place(location and Location()(location), zone)


def _light_data(light: StoredLight, moment: Moment) -> dict[str, Any]:
    if (timer := light.timer) and (late_s := moment.now - timer.off_at) > 0:
        # As of when it ran out, or a light that is away would fade out afresh when it is back.
        moment = Moment(timer.off_at, moment.wall - late_s)
    now = moment.now
    timed = {
        "fades": {
            what: {"origin": list(fade.origin), "done": now - fade.start, "left": fade.end - now}
            for what, fade in light.fades.items()
        },
        "timer": timer and {"left": timer.off_at - now, "transition": timer.transition_s},
        "effect_done": light.effect_start is not None and {"seconds": now - light.effect_start},
    }
    optional = timed | {
        "stored_at": any(timed.values()) and moment.wall,
        "from_end": light.sweep_from == "end",
        "from_middle": light.sweep_from == "middle",
        "return_to": light.return_to and light.return_to.to_data(),
        "opaque_at": light.opaque_at,
        "hides": light.hides,
        "goes_back": light.goes_back,
        "day": light.day,
        "other": light.other and _light_data(light.other, moment),
    }
    return light.state.to_data() | {key: value for key, value in optional.items() if value}


def _stored_light(item: Mapping[str, Any], moment: Moment) -> StoredLight:
    # A Pi has no battery clock. If it is behind, all goes on from the stored point.
    then = moment.now - max(0, moment.wall - Real(-1e15, 1e15)(item.get("stored_at", 0)))
    light = StoredLight(
        LightState.from_data(item),
        {what: _fade(what, fade, then) for what, fade in item.get("fades", {}).items()},
        "end" if item.get("from_end") else "middle" if item.get("from_middle") else "start",
        opaque_at=Whole(0, FULL)(item.get("opaque_at", 0)),
        hides=bool(item.get("hides")),
        goes_back=bool(item.get("goes_back")),
        day=Text()(item["day"]) if "day" in item else None,
    )
    if timer := item.get("timer"):
        seconds = None if timer["transition"] is None else _TRANSITION(timer["transition"])
        light.timer = Timer(then + _AMOUNT(timer["left"]), seconds)
    if done := item.get("effect_done"):
        light.effect_start = then - Real(0, 1e15)(done["seconds"])
    if state := item.get("return_to"):
        light.return_to = LightState.from_data(state)
    if other := item.get("other"):
        light.other = _stored_light({**other, "other": None}, moment)
    return light


def _fade(what: str, item: Mapping[str, Any], then: float) -> Fade:
    # Release 0.2.0 wrote a sweep's 0 and 1 as false and true.
    if not (origin := [_AMOUNT(+value) for value in item["origin"]]):
        raise ValueError(f"the fade {quoted(what)} has no origin")
    return Fade(origin, then - _AMOUNT(item["done"]), then + Real(1, _AMOUNT.high)(item["left"]))
