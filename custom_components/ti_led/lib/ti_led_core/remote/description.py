"""What a bridge says that a chip is, and whose it is."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

from ..catalog import CHIPS
from ..errors import SettingsError
from ..limits import MAX_ID_LENGTH, MAX_NAME_LENGTH
from ..schema import wiring
from ..settings import kinds, title_of
from ..setups import TRIM, Change, Section, SetUp, Stored, by_path, canonical, resolve
from .topics import ChipTopics, is_topic
from .wire import Fields, MessageError, Payload, decode, encode, sentence

# It rises only for a change that an earlier reader would get wrong. New keys need none.
# Format 1, which earlier bridges send and their entries have stored, has the changes written into
# `settings`. It is read as a file with no changes.
FORMAT = 2
# The origin of changes that a bridge has migrated from the first version of its overlay.
MIGRATED = "v1"
_PATHS = (wiring.SPI.key, wiring.GPIO_CHIP.key, wiring.PWM_CHIP.key)
_MAX_OWNER_BYTES = 1000


class History(NamedTuple):
    """Counts the edits of a chip's changes, so that a lost or an older overlay can be noticed."""

    # A random ID, made when a chip's first change is stored.
    origin: str = ""
    # Rises with each one after that.
    serial: int = 0

    def follows(self, earlier: "History") -> bool:
        """Return whether edits lead from an earlier history to this one."""
        return self.origin == earlier.origin and self.serial >= earlier.serial


@dataclass(frozen=True)
class Description:
    """A chip's file and stored changes. Both ends derive the entities, which keeps it short."""

    topics: ChipTopics
    bridge_version: str
    # The chip's section of the bridge's file.
    settings: Section
    revision: str
    # Whether the bridge takes changes of settings.
    remote_settings: bool = False
    owner: str | None = None
    changes: tuple[Change, ...] = ()
    history: History = History()  # noqa: RUF009 - immutable
    version: int = FORMAT

    @classmethod
    def of(cls, topics: ChipTopics, bridge_version: str, stored: Stored, history: History) -> Self:
        """Describe a chip that has no owner and takes no changes."""
        settings, changes = _without_paths(stored.file), stored.changes
        # Trims are left out. Any command can make one, and an open form would then be refused.
        others = changes_to_data(change for change in changes if change.path[0] != TRIM)
        text = json.dumps([settings, others], sort_keys=True)
        revision = hashlib.sha256(text.encode()).hexdigest()[:16]
        return cls(topics, bridge_version, settings, revision, changes=changes, history=history)

    @cached_property
    def stored(self) -> Stored:
        """The file and its changes. It is only safe to use once `parse` has taken them."""
        return Stored(self.settings, self.changes, on_bridge=True)

    @property
    def name(self) -> str:
        """The device's name, as MQTT discovery has it."""
        name = sentence(self.settings.get("name") or "").strip()
        return name[:MAX_NAME_LENGTH] or title_of(self.topics.device_id)

    def parse(self) -> SetUp:
        """Work out what runs, or raise MessageError. That takes too long for an event loop."""
        try:
            # The parser also takes what people type, such as `chip: TLC5941`. No bridge sends that.
            chip = CHIPS.get(str(self.settings.get("chip")))
            if (
                not chip
                or by_path(_without_paths(canonical(chip, self.settings))) != self.stored.in_file
            ):
                raise SettingsError("its settings are not in the form that a bridge gives them")
            return resolve(self.stored)
        except SettingsError as error:
            # The bridge could read them, so it knows something that this release does not.
            raise MessageError(sentence(error)) from None

    def to_payload(self) -> bytes:
        overlay = {**self.history._asdict(), "changes": changes_to_data(self.changes)}
        return encode(
            {
                "version": self.version,
                "topics": asdict(self.topics),
                "bridge_version": self.bridge_version,
                "settings": self.settings,
                "revision": self.revision,
                "remote_settings": self.remote_settings,
                "owner": self.owner,
                **({"overlay": overlay} if self.history.origin else {}),
            }
        )

    @classmethod
    def from_payload(cls, payload: Payload, topic: str | None = None) -> Self:
        """Read a description. Given its topic, refuse one that speaks for another chip."""
        fields = Fields(decode(payload))
        if (version := fields.number("version")) not in (1, FORMAT):
            message = f"the description has format {version:g}, and this release reads {FORMAT}"
            raise MessageError(message)
        topics = _read_topics(fields.section("topics"))
        if topic not in (None, topics.description):
            raise MessageError("the description is not on its own chip's topic")
        description = cls(
            topics,
            fields.token("bridge_version"),
            fields.data("settings"),
            fields.token("revision"),
            fields.flag("remote_settings"),
            fields.token("owner") if fields.has("owner") else None,
            version=int(version),
        )
        if not fields.has("overlay"):
            return description
        overlay = fields.section("overlay")
        history = History(overlay.token("origin"), overlay.typed("serial", int))
        return replace(description, changes=read_changes(overlay), history=history)


def changes_to_data(changes: Iterable[Change]) -> list[object]:
    """Return what `read_changes` reads under the key `changes`."""
    return [change.to_data() for change in changes]


def read_changes(fields: Fields) -> tuple[Change, ...]:
    """Return a message's changes, with one for each path."""
    items = fields.items("changes")
    try:
        return tuple({change.path: change for change in map(Change.from_data, items)}.values())
    except ValueError:
        fields.refuse("changes")


def _without_paths(section: Section) -> Section:
    """Return a section with each device file by its bare name, as in `spidev0.0`."""
    names = {key: section[key].rstrip("/").rpartition("/")[2] for key in _PATHS if key in section}
    return {**section, **names}


def _read_topics(fields: Fields) -> ChipTopics:
    def topic(key: str, max_length: int = MAX_NAME_LENGTH) -> str:
        text = fields.typed(key, str)
        try:
            # A broker drops a client that names a topic with a character that this refuses.
            kinds.Text(max_length)(text)
        except SettingsError:
            fields.refuse(key)
        if not is_topic(text):
            fields.refuse(key)
        return text

    def level(key: str) -> str:
        if "/" in (text := topic(key, MAX_ID_LENGTH)):
            fields.refuse(key)
        return text

    base_topic, prefix = topic("base_topic"), topic("discovery_prefix")
    if base_topic.startswith("$") or prefix.startswith("$"):
        fields.refuse("topics")
    return ChipTopics(base_topic, prefix, level("bridge_id"), level("device_id"))


@dataclass(frozen=True)
class Owner:
    """The ID of the config entry that has adopted a chip. With None, MQTT discovery has it."""

    owner: str | None

    def to_payload(self) -> bytes:
        return encode({"owner": self.owner})

    @classmethod
    def from_payload(cls, payload: Payload) -> Self:
        data = decode(payload, _MAX_OWNER_BYTES)
        if data is None or (isinstance(data, dict) and data.get("owner", "") is None):
            return cls(None)
        return cls(Fields(data).token("owner"))
