"""What is asked of a chip on a bridge, and the bridge's answer."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Self

from ..errors import SettingsError, TiLedError
from ..lights.place import Place
from ..schema.times import Location
from ..setups import Change
from .deadlines import Deadline
from .description import FORMAT, changes_to_data, read_changes
from .failures import error_from_data, error_to_data
from .wire import Fields, MessageError, Payload, decode, encode

# Frames and the spotlight end this long after their last request, in case the sender has died.
LEASE_S = 10
RENEW_S = 3
# A restore brings all the changes that a bridge can store.
_MAX_REQUEST_BYTES = 2**20 + 1000


class Ask(StrEnum):
    """The kinds of request."""

    SEND = "send"
    STATES = "states"
    DIAGNOSTICS = "diagnostics"
    FRAMES = "frames"
    SPOTLIGHT = "spotlight"
    CHANGE = "change"
    PLACE = "place"

    @property
    def needs_deadline(self) -> bool:
        """Whether obeying it late would surprise somebody."""
        return self not in (Ask.STATES, Ask.DIAGNOSTICS, Ask.FRAMES, Ask.PLACE)


@dataclass(frozen=True)
class Request:
    """One question, with the fields that its kind uses."""

    id: str
    ask: Ask
    # For SEND, by entity ID.
    commands: Mapping[str, object] = field(default_factory=dict)
    # For SPOTLIGHT. None ends it.
    channels: Sequence[int] | None = None
    blink: bool = False
    # For CHANGE, with the revision of the settings that they were made for. Those that are to be
    # stored `as_is`, as in a restore, are not refused if they do not fit.
    revision: str = ""
    changes: Sequence[Change] = ()
    as_is: bool = False
    deadline: Deadline | None = None
    # For PLACE. Only the machine that uses the zone can tell whether it has that.
    place: Place | None = None
    # The format of descriptions that the sender reads. Those of format 1 did not say.
    version: int = FORMAT

    def to_payload(self) -> bytes:
        data = {
            "id": self.id,
            "ask": self.ask,
            "version": self.version,
            "commands": self.commands,
            "blink": self.blink,
            "revision": self.revision,
            "changes": self.changes and changes_to_data(self.changes),
            "as_is": self.as_is,
            "place": self.place and self.place._asdict(),
            "deadline": self.deadline and vars(self.deadline),
        }
        channels = {} if self.channels is None else {"channels": list(self.channels)}
        return encode({key: value for key, value in data.items() if value} | channels)

    @classmethod
    def from_payload(cls, payload: Payload) -> Self:
        fields = Fields(decode(payload, _MAX_REQUEST_BYTES))
        name = fields.token("ask")
        try:
            ask = Ask(name)
        except ValueError:
            raise MessageError(f"this release cannot be asked for {name}") from None
        channels = fields.typed("channels", list) if fields.has("channels") else None
        if channels and not all(type(channel) is int for channel in channels):
            fields.refuse("channels")
        deadline = None
        if fields.has("deadline"):
            given = fields.section("deadline")
            deadline = Deadline(given.token("run"), given.number("clock"))
        return cls(
            fields.token("id"),
            ask,
            # The device checks these, as it does every command.
            commands=fields.typed("commands", dict) if fields.has("commands") else {},
            channels=channels,
            blink=fields.flag("blink"),
            revision=fields.token("revision") if fields.has("revision") else "",
            changes=read_changes(fields) if fields.has("changes") else (),
            as_is=fields.flag("as_is"),
            place=_read_place(fields.section("place")) if ask is Ask.PLACE else None,
            deadline=deadline,
            version=fields.typed("version", int) if fields.has("version") else 1,
        )

    @staticmethod
    def id_in(payload: Payload) -> str | None:
        """Return the ID of a request that cannot be read, so that its sender can be told."""
        with suppress(MessageError):
            return Fields(decode(payload)).token("id")
        return None


def _read_place(fields: Fields) -> Place:
    try:
        location = Location()(fields.items("location")) if fields.has("location") else None
    except SettingsError:
        fields.refuse("location")
    return Place(location, fields.sentence("time_zone") if fields.has("time_zone") else None)


@dataclass(frozen=True)
class Reply:
    """The answer to the request with this ID, and the bridge's time when it was given."""

    id: str
    run: str
    clock: float
    error: TiLedError | None = None
    result: Mapping[str, Any] = field(default_factory=dict)

    def to_payload(self) -> bytes:
        data: dict[str, object] = {"id": self.id, "run": self.run, "clock": self.clock}
        if self.error:
            data["error"] = error_to_data(self.error)
        if self.result:
            data["result"] = self.result
        return encode(data)

    @classmethod
    def from_payload(cls, payload: Payload) -> Self:
        fields = Fields(decode(payload))
        return cls(
            fields.token("id"),
            fields.token("run"),
            fields.number("clock"),
            error_from_data(fields.section("error")) if fields.has("error") else None,
            fields.data("result"),
        )
