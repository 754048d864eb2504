"""The actions. Each makes a command for every light that it reaches."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import probatio
from homeassistant.components.light import COLOR_GROUP, LIGHT_TURN_ON_SCHEMA
from homeassistant.const import ATTR_ENTITY_ID, CONF_EXCLUDE, ENTITY_MATCH_ALL
from homeassistant.core import HassJob, HomeAssistant, ServiceCall, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import service
from homeassistant.helpers.typing import VolDictType

from ..const import DOMAIN
from ..lib.ti_led_core import SettingsError
from ..lib.ti_led_core.settings import kinds
from ..light import COLOR_FIELDS, TiLedLight
from ..runtime.errors import translated
from .targets import Targets, targets_of

Command = dict[str, Any]
# Makes a light's command from a call's fields.
Builder = Callable[[TiLedLight, Mapping[str, Any]], Command]

_DIRECTIONS = {"up": 1, "down": -1, "stop": 0}
_NUMBER = probatio.Coerce(float)


class UnsuitedError(ServiceValidationError):
    """A light lacks what an action needs. That is an error only if the call names the light."""


def _validator(kind: Callable[[object], object]) -> Callable[[object], object]:
    """Return one of the core's kinds of value as a check for an action's schema."""

    def check(value: object) -> object:
        try:
            return kind(value)
        except SettingsError as error:
            raise probatio.Invalid(error.message) from None

    return check


def _seconds(low: float, high: float) -> Callable[[object], object]:
    """Return a check for a time, in any of Home Assistant's spellings or ours."""

    def check(value: object) -> float:
        if isinstance(value, dict) or (isinstance(value, str) and ":" in value):
            value = cv.time_period(value).total_seconds()
        return kinds.Real(low, high, "s")(value)

    return _validator(check)


def _blink(light: TiLedLight, fields: Mapping[str, Any]) -> Command:
    blink = {key: fields.get(key) for key in ("period", "duty", "count")}
    return light.command_for(fields) | {"blink": blink}


def _dim(_light: TiLedLight, fields: Mapping[str, Any]) -> Command:
    return {"brightness_move": _DIRECTIONS[fields["direction"]] * 254 / fields["seconds"]}


def _turn_on_for(light: TiLedLight, fields: Mapping[str, Any]) -> Command:
    timer = {key: fields[key] for key in ("after", "sweep_from") if key in fields}
    return light.command_for(fields) | timer | {"on_time": fields["duration"]}


def _show(light: TiLedLight, fields: Mapping[str, Any]) -> Command:
    if not light.is_strip:
        raise translated(UnsuitedError, "not_a_strip", {"light": light.entity_id})
    pixels = fields["pixels"]
    if isinstance(pixels, dict):
        pixels = {str(key): value for key, value in pixels.items()}
    return light.command_for(fields) | {"pixels": pixels, "state": "ON"}


def _adjust(light: TiLedLight, fields: Mapping[str, Any]) -> Command:
    command = light.command_for(fields) | {key: fields[key] for key in ("period",) if key in fields}
    keys = command.keys() - {"transition"}
    if keys == {"effect"} and not light.has_effect(fields["effect"]):
        details = {"light": light.entity_id, "effect": fields["effect"]}
        raise translated(UnsuitedError, "no_such_effect", details)
    if not keys:
        raise translated(UnsuitedError, "no_color", {"light": light.entity_id})
    return command | {"state": None}


# The core checks the ranges of what it is given, as it does for every front.
_TIME = _seconds(0, 10**9)
_BRIGHTNESS: VolDictType = {
    probatio.Exclusive(key, "brightness"): _NUMBER for key in ("brightness", "brightness_pct")
}
_STEPS: VolDictType = {
    probatio.Exclusive(key, "brightness"): _NUMBER
    for key in ("brightness_step", "brightness_step_pct")
}
_COLOR: VolDictType = {
    **{key: check for key, check in LIGHT_TURN_ON_SCHEMA.items() if str(key) in COLOR_FIELDS},
    probatio.Exclusive("color_name", COLOR_GROUP): _validator(kinds.Color()),
}
_TRANSITION: VolDictType = {probatio.Optional("transition"): _TIME}
_APPEARANCE: VolDictType = {
    **_BRIGHTNESS,
    **_STEPS,
    **_COLOR,
    probatio.Optional("effect"): cv.string,
}
_ADJUSTABLE: VolDictType = {**_APPEARANCE, probatio.Optional("period"): _TIME}
_ACTIONS: dict[str, tuple[Builder, VolDictType]] = {
    "blink": (
        _blink,
        {
            probatio.Optional("period", default=1): _TIME,
            probatio.Optional("duty", default=50): _NUMBER,
            probatio.Optional("count"): _NUMBER,
            **_BRIGHTNESS,
            **_COLOR,
        },
    ),
    "dim": (
        _dim,
        {
            probatio.Required("direction"): probatio.In(_DIRECTIONS),
            probatio.Optional("seconds", default=5): _seconds(0.1, 3600),
        },
    ),
    "turn_on_for": (
        _turn_on_for,
        {
            probatio.Required("duration"): _TIME,
            probatio.Optional("after"): _validator(kinds.Choice(("off", "restore"))),
            probatio.Optional("sweep_from"): probatio.In(("start", "middle", "end")),
            **_APPEARANCE,
            **_TRANSITION,
        },
    ),
    "show": (
        _show,
        {probatio.Required("pixels"): probatio.Any(list, dict), **_BRIGHTNESS, **_TRANSITION},
    ),
    "adjust": (_adjust, {**_ADJUSTABLE, **_TRANSITION}),
}


async def _async_call(build: Builder, call: ServiceCall) -> None:
    """Command every light that can obey, and then raise for a target that could not."""
    # Not in the schema, whose refusal would list every key.
    if build is _adjust and call.data.keys().isdisjoint(map(str, _ADJUSTABLE)):
        raise translated(ServiceValidationError, "nothing_to_adjust")
    targets = targets_of(call)
    refused: dict[str, HomeAssistantError] = {}
    obeyed: set[str] = set()

    async def async_command(light: TiLedLight, _call: ServiceCall) -> None:
        try:
            await light.async_send(build(light, call.data))
        except ServiceValidationError as error:
            refused[light.entity_id] = error
        else:
            obeyed.add(light.entity_id)

    # Home Assistant checks the user's rights, and gives each light the call's context.
    available = {key: light for key, light in targets.lights.items() if light.available}
    everything = call.data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL
    data = {ATTR_ENTITY_ID: ENTITY_MATCH_ALL if everything else list(available)}
    data |= {key: value for key, value in call.data.items() if key == CONF_EXCLUDE}
    inner = ServiceCall(call.hass, DOMAIN, call.service, data, call.context)
    await service.entity_service_call(call.hass, available, HassJob(async_command), inner)

    for entity_id, members in targets.named.items():
        if obeyed.isdisjoint(members) and (why := _why_not(call.hass, targets, entity_id, refused)):
            raise why
    # A value that no light took is wrong in itself, wherever the call was aimed.
    for error in refused.values():
        if not obeyed and not isinstance(error, UnsuitedError):
            raise error


def _why_not(
    hass: HomeAssistant, targets: Targets, entity_id: str, refused: Mapping[str, HomeAssistantError]
) -> HomeAssistantError | None:
    """Return why a named light or group did nothing, unless the call itself excluded it."""
    if not (members := targets.named[entity_id]):
        known = er.async_get(hass).async_get(entity_id)
        if known and (known.platform, known.domain) == (DOMAIN, "light"):
            return translated(HomeAssistantError, "light_unavailable", {"light": entity_id})
        return translated(ServiceValidationError, "not_our_light", {"light": entity_id})
    for member in members:
        if member in refused:
            return refused[member]
        if not (light := targets.lights[member]).available:
            unavailable = translated(HomeAssistantError, "light_unavailable", {"light": member})
            return light.problem or unavailable
    return None


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, (build, fields) in _ACTIONS.items():
        schema = cv.make_entity_service_schema(fields)
        hass.services.async_register(DOMAIN, name, partial(_async_call, build), schema)
