"""JSON as it crosses the broker: written compactly, and read without trust."""

import json
import math
import re
from collections.abc import Mapping
from typing import Any, NoReturn, TypeVar

from ..errors import TiLedError

# Twice the largest configuration file.
MAX_BYTES = 2**22
_MAX_DEPTH = 12
_MAX_SENTENCE = 2000
_MAX_DETAILS = 32
# Home Assistant's JSON writer fails on a whole number of over 64 bits, and on half a surrogate.
_MAX_NUMBER = 2**63 - 1
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_TOKEN = re.compile(r"[\w.+-]{1,64}", re.ASCII)
_ENCODER = json.JSONEncoder(separators=(",", ":"), allow_nan=False)
_T = TypeVar("_T")

Payload = bytes | bytearray | str


class MessageError(TiLedError):
    """A message cannot be read."""


def encode(data: object) -> bytes:
    """Return the payload for plain data."""
    try:
        return _ENCODER.encode(data).encode()
    except (TypeError, ValueError) as error:
        raise MessageError(f"this cannot be sent as JSON: {error}") from None


def decode(payload: Payload, max_bytes: int = MAX_BYTES) -> object:
    """Return a payload's JSON value."""
    if len(payload) > max_bytes:
        raise MessageError(f"the message is over {max_bytes} bytes")
    try:
        return json.loads(payload)
    except (ValueError, RecursionError):
        raise MessageError("the message is not JSON") from None


def sentence(text: object) -> str:
    """Return free text on one line, cut to a length that a log or a repair can show."""
    return _UNPRINTABLE.sub(" ", str(text)[:_MAX_SENTENCE])


def _is_number(value: object) -> bool:
    return type(value) in (int, float) and abs(value) <= _MAX_NUMBER  # type: ignore[arg-type]


def _is_plain(value: object, depth_left: int) -> bool:
    if isinstance(value, dict):
        value = [*value, *value.values()]
    if isinstance(value, list):
        return depth_left > 0 and all(_is_plain(item, depth_left - 1) for item in value)
    if isinstance(value, str):
        return not _SURROGATE.search(value)
    return value is None or isinstance(value, bool) or _is_number(value)


class Fields:
    """A JSON object, whose values are checked as they are taken. Other keys are ignored."""

    def __init__(self, data: object) -> None:
        if not isinstance(data, dict):
            raise MessageError("the message lacks a JSON object where it needs one")
        self._data: Mapping[str, object] = data

    def has(self, key: str) -> bool:
        """Return whether a value is there, and not null."""
        return self._data.get(key) is not None

    def refuse(self, key: str) -> NoReturn:
        """Raise the error for a wrong value, without repeating it."""
        raise MessageError(f"the message's {key} is missing or wrong")

    def typed(self, key: str, kind: type[_T]) -> _T:
        """Return a value of exactly this type, so that `true` is no number."""
        value = self._data.get(key)
        if type(value) is not kind:
            self.refuse(key)
        return value

    def flag(self, key: str) -> bool:
        """Return true or false, which is the default."""
        return self.has(key) and self.typed(key, bool)

    def number(self, key: str) -> float:
        """Return a finite number."""
        value: Any = self._data.get(key, math.nan)
        if not _is_number(value):
            self.refuse(key)
        return value  # type: ignore[no-any-return]

    def token(self, key: str) -> str:
        """Return an ID, a version or a key: a few letters and digits."""
        if not _TOKEN.fullmatch(text := self.typed(key, str)):
            self.refuse(key)
        return text

    def sentence(self, key: str) -> str:
        """Return free text."""
        return sentence(self.typed(key, str))

    def details(self, key: str) -> dict[str, str]:
        """Return the values for a text's placeholders."""
        details = self.data(key)
        if len(details) > _MAX_DETAILS or not all(map(_TOKEN.fullmatch, details)):
            self.refuse(key)
        return {name: sentence(text) for name, text in details.items()}

    def data(self, key: str) -> dict[str, Any]:
        """Return an object, by default empty, that is safe to walk and to write as JSON again."""
        data = self.typed(key, dict) if self.has(key) else {}
        if data and not _is_plain(data, _MAX_DEPTH):
            self.refuse(key)
        return data

    def items(self, key: str) -> list[Any]:
        """Return a list, by default empty, that is as safe as what `data` returns."""
        items = self.typed(key, list) if self.has(key) else []
        if not _is_plain(items, _MAX_DEPTH):
            self.refuse(key)
        return items

    def section(self, key: str) -> "Fields":
        """Return an object within this one."""
        return Fields(self.typed(key, dict))
