"""One strip's settings, and the entities that it has."""

from collections.abc import Sequence
from dataclasses import replace

from ..chips.driver import Output
from ..entities import Entity, Kind, StripControl
from ..errors import SettingsError, quoted
from ..lights.model import LightType, StreamSettings, StripSettings
from ..schema.kinds import Choice, Flag, IpAddress, ListOf, Real, Text, Whole
from ..schema.table import Setting, Table, Values
from .references import OF_A_STRIP
from .tuning import CHANNELS, LIGHT

ORDER = Setting("order", Text(), None)
SWEEP = Setting[float]("sweep", Real(0, 60, "s"), 0)
PIXEL_SIZE = Setting("pixel_size", Whole(1, 4096), 1)
DDP = Setting("ddp", Flag(), None)
DDP_PORT = Setting("ddp.port", Whole(1, 65535), 4048)
DDP_LISTEN = Setting("ddp.listen", IpAddress(), "0.0.0.0")  # noqa: S104 - senders are elsewhere
DDP_ALLOW = Setting[Sequence[str]]("ddp.allow", ListOf(IpAddress(or_network=True)), ())
DDP_TIMEOUT = Setting("ddp.timeout", Real(0.1, 86_400, "s"), 2.5)
DDP_IDLE = Setting("ddp.idle", Choice(("light", "dark", "hold")), "dark")
DDP_OFFSET = Setting("ddp.offset", Whole(0, 2**20), 0)
_DDP_DETAILS = (DDP_PORT, DDP_LISTEN, DDP_ALLOW, DDP_TIMEOUT, DDP_IDLE, DDP_OFFSET)
STRIP = Table(
    (
        *LIGHT.settings.values(),
        replace(CHANNELS, required=True, example="0-13"),
        ORDER,
        SWEEP,
        PIXEL_SIZE,
        *OF_A_STRIP,
        DDP,
        *_DDP_DETAILS,
    )
)


def check_strip(raw: object) -> Values:
    """Return a strip's checked values. Any of DDP's details turns it on."""
    given = STRIP.given(raw)
    return STRIP.complete({DDP.key: any(detail.key in given for detail in _DDP_DETAILS), **given})


def _in_color_order(channels: Sequence[int], light_type: LightType, order: str | None) -> list[int]:
    letters = "".join(role[0] for role in light_type.roles)
    wired = letters if order is None else order.lower()
    if sorted(wired) != sorted(letters):
        hint = f"give the letters {letters} as they are wired" if letters else "remove it"
        message = f"{quoted(order)} does not fit type {light_type}; {hint}"
        raise SettingsError(message, ["order"])
    size = len(letters) or 1
    if not channels or len(channels) % size:
        message = f"type {light_type} needs a multiple of {size} channels, not {len(channels)}"
        raise SettingsError(message, ["channels"], "channel_count")
    places = [wired.index(letter) for letter in letters] or [0]
    return [channels[first + place] for first in range(0, len(channels), size) for place in places]


def strip_of(output: Output, values: Values) -> tuple[Output, StripSettings]:
    """Return a strip's output, with each LED's channels in the order of its colours."""
    channels = _in_color_order(output.channels, output.type, ORDER.of(values))
    stream = StreamSettings(
        port=DDP_PORT.of(values),
        listen=DDP_LISTEN.of(values),
        allow=tuple(DDP_ALLOW.of(values)),
        timeout_s=DDP_TIMEOUT.of(values),
        idle=DDP_IDLE.of(values),
        offset=DDP_OFFSET.of(values),
    )
    leds, size = len(channels) // (len(output.type.roles) or 1), PIXEL_SIZE.of(values)
    if leds % size:
        message = f"the strip's {leds} LEDs do not make whole pixels of {size}"
        raise SettingsError(message, [PIXEL_SIZE.key])
    strip = StripSettings(
        sweep_s=SWEEP.of(values), stream=stream if DDP.of(values) else None, pixel_size=size
    )
    return replace(output, channels=tuple(channels)), strip


def strip_controls(strip_id: str, name: str) -> list[Entity]:
    """Return the numbers and the switch that a strip has beside its light."""

    def control(what: StripControl, kind: Kind) -> Entity:
        word = what.name.lower()
        return Entity(
            id=f"{strip_id}_{word}",
            kind=kind,
            name=f"{name} {word}",
            name_key=what.value,
            part_of=strip_id,
        )

    level, speed = (
        control(StripControl.LEVEL, Kind.NUMBER),
        control(StripControl.SPEED, Kind.NUMBER),
    )
    return [
        replace(level, unit="%", maximum=100, default=100, step=0.01),
        replace(speed, unit="%", minimum=10, maximum=1000, default=100, category="config"),
        # Not a control, or turning off the strip's area would turn it round.
        replace(control(StripControl.REVERSE, Kind.SWITCH), category="config"),
    ]
