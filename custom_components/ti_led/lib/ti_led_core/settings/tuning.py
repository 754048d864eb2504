"""The settings of one light, and what they make of its channels."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ..chips.driver import Layout, Output
from ..entities import Entity, Kind, Use
from ..errors import SettingsError
from ..lights.effects import Effect
from ..lights.model import LightSettings, LightType, StripSettings
from ..limits import MAX_TRANSITION_S
from ..schema.kinds import Choice, Flag, Level, ListOf, Real, Text, Whole
from ..schema.table import Setting, Table, Values
from .references import OF_A_LIGHT, check_motion

GAMMA = Setting("gamma", Real(1, 4), 2.2)
LIMIT = Setting[float]("limit", Real(1, 100, "%"), 100)
ON_START = Setting("on_start", Choice(("restore", "off", "on")), "restore")
TRANSITION = Setting[float]("transition", Real(0, MAX_TRANSITION_S, "s"), 0)
MINIMUM = Setting[float]("minimum", Real(0, 99, "%"), 0)
CONSTANT_BRIGHTNESS = Setting("constant_brightness", Flag(), default=False)
WHITE_KELVIN = Setting("white_kelvin", Whole(2000, 10_000, "K"), 4000)
INTERLOCK = Setting("interlock", Flag(), default=False)
REPORT_FADES = Setting("report_fades", Flag(), default=True)
ON_BRIGHTNESS = Setting("on_brightness", Level(), None)
KEEP_EFFECT = Setting("keep_effect", Flag(), default=False)
# A device's value for these is the default of its lights.
INHERITED: tuple[Setting[Any], ...] = (
    GAMMA,
    LIMIT,
    ON_START,
    TRANSITION,
    MINIMUM,
    CONSTANT_BRIGHTNESS,
    WHITE_KELVIN,
    INTERLOCK,
    REPORT_FADES,
    ON_BRIGHTNESS,
    KEEP_EFFECT,
)

# A device's value is the default of the chip's own lights, and not of groups and strips.
USE = Setting("use", Choice(tuple(use.value for use in Use)), Use.LIGHT.value)
TYPE = Setting("type", Choice(tuple(light_type.value for light_type in LightType)), None)
CHANNELS = Setting("channels", ListOf(lambda channel: channel), None)
NAME = Setting("name", Text(), None)
BALANCE = Real(1, 100, "%")
WHITE_BALANCE = Setting("white_balance", ListOf(BALANCE), None)
COLD_KELVIN = Setting("cold_kelvin", Whole(1000, 40_000, "K"), 6500)
WARM_KELVIN = Setting("warm_kelvin", Whole(1000, 40_000, "K"), 2700)
LIGHT = Table(
    (
        TYPE,
        CHANNELS,
        NAME,
        *(replace(setting, default=None) for setting in (USE, *INHERITED)),
        WHITE_BALANCE,
        COLD_KELVIN,
        WARM_KELVIN,
        *OF_A_LIGHT,
    )
)


class Ceiling(NamedTuple):
    """The most that one channel may do."""

    # Of its full output.
    share: float = 1.0
    interlock: bool = False
    constant_brightness: bool = False

    def under(self, share: float) -> "Ceiling":
        """Return the same, with at most this share."""
        return self._replace(share=min(self.share, share))


_NO_CEILING = Ceiling()


def check_fit(output: Output, count: int, values: Values) -> None:
    """Refuse settings that do not suit a light whose LEDs have so many channels each."""
    roles = output.type.roles
    if TYPE.of(values) not in (None, output.type):
        raise SettingsError(f"this light is {output.type}; give `channels` to change it", ["type"])
    if not count or (roles and count != len(roles)):
        needs = f"{len(roles)} channels ({', '.join(roles)})" if roles else "a channel"
        raise SettingsError(
            f"type {output.type} needs {needs}, not {count}", ["channels"], "channel_count"
        )
    if (balance := WHITE_BALANCE.of(values)) and len(balance) != count:
        raise SettingsError(f"needs a percentage for each of {count} channels", ["white_balance"])
    if WARM_KELVIN.of(values) >= COLD_KELVIN.of(values):
        raise SettingsError("must be below cold_kelvin", ["warm_kelvin"], "kelvin_order")
    check_motion(values)


def check_range(tuning: Values) -> None:
    """Refuse a minimum that leaves a light nothing to dim."""
    if MINIMUM.of(tuning) >= LIMIT.of(tuning):
        message = f"{MINIMUM.of(tuning):g} % must be below the limit, {LIMIT.of(tuning):g} %"
        raise SettingsError(message, ["minimum"])


def inherited(values: Values, device: Values) -> dict[str, Any]:
    """Return a light's settings, with its device's in place of those that it does not set."""
    own = {key: value for key, value in values.items() if value is not None}
    return {setting.key: setting.of(device) for setting in INHERITED} | own


def share_of(limit: float, balance: Sequence[float] | None, index: int) -> float:
    """Return the share of full that two percentages leave a light's channel number `index`."""
    return limit * (balance[index % len(balance)] if balance else 100) / 10_000


def ceilings_of(output: Output, tuning: Values, given: Mapping[int, Ceiling]) -> list[Ceiling]:
    """Return the ceiling of each of a light's channels: its own, or one given that is lower."""
    balance, limit = WHITE_BALANCE.of(tuning), LIMIT.of(tuning)
    ceilings = [given.get(channel, _NO_CEILING) for channel in output.channels]
    interlock = INTERLOCK.of(tuning) or any(ceiling.interlock for ceiling in ceilings)
    constant = CONSTANT_BRIGHTNESS.of(tuning) or any(
        ceiling.constant_brightness for ceiling in ceilings
    )
    return [
        Ceiling(min(ceiling.share, share_of(limit, balance, index)), interlock, constant)
        for index, ceiling in enumerate(ceilings)
    ]


def limit_under(tuning: Values, ceilings: Sequence[Ceiling]) -> float:
    """Return the `limit` that its ceilings leave a light, which `minimum` is measured against."""
    balance = WHITE_BALANCE.of(tuning) or [100]
    highest = max(
        ceiling.share / balance[index % len(balance)] for index, ceiling in enumerate(ceilings)
    )
    return min(LIMIT.of(tuning), round(highest * 10_000, 9))


def light_entity(
    output: Output,
    tuning: Values,
    ceilings: Sequence[Ceiling],
    layout: Layout,
    strip: StripSettings | None,
    effects: tuple[tuple[str, Effect], ...],
) -> Entity:
    """Return a light, given what `inherited` and `ceilings_of` return for it."""
    on_brightness = ON_BRIGHTNESS.of(tuning)
    return Entity(
        id=output.id,
        kind=Kind.LIGHT,
        name=NAME.of(tuning) or output.name,
        name_key=None if NAME.of(tuning) else output.name_key,
        channel=output.channels[0],
        category="config" if USE.of(tuning) == Use.INDICATOR else None,
        light=LightSettings(
            type=output.type,
            channels=output.channels,
            maxima=tuple(
                layout.full_steps[channel] * ceiling.share
                for channel, ceiling in zip(output.channels, ceilings, strict=True)
            ),
            gamma=GAMMA.of(tuning),
            on_start=ON_START.of(tuning),
            cold_kelvin=COLD_KELVIN.of(tuning),
            warm_kelvin=WARM_KELVIN.of(tuning),
            transition_s=TRANSITION.of(tuning),
            floor=MINIMUM.of(tuning) / LIMIT.of(tuning),
            constant_brightness=ceilings[0].constant_brightness and output.type.has_two_whites,
            white_kelvin=WHITE_KELVIN.of(tuning),
            interlock=ceilings[0].interlock and len(output.type.roles) > 3,
            report_fades=REPORT_FADES.of(tuning),
            on_brightness=None if on_brightness is None else max(1, round(on_brightness)),
            keep_effect=KEEP_EFFECT.of(tuning),
            named_effects=effects,
            strip=strip,
        ),
    )
