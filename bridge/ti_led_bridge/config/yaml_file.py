"""Reads a YAML file as people save it, and remembers the line of every key.

Values stay text, and each setting decides what its text means. YAML's own guesses would turn
`off` into false, and the password 0123 into 83.
"""

import codecs
import logging
import os
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

import yaml

from ti_led_core import SettingsError
from ti_led_core.settings import kinds

from ..errors import BridgeError

_LOGGER = logging.getLogger(__name__)

MAX_BYTES = 2**21
_MAX_DEPTH = 16
# Aliases can make a small file stand for a huge one.
_MAX_VALUES = 1_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOTHING = ("", "~", "null", "Null", "NULL")
# A line's indentation and key. Text that is pasted from a web page has no-break spaces there.
_LAYOUT = re.compile(r"^[ \xa0]*(\w+:[ \xa0]+)?", re.MULTILINE)
_NOTHING_IS_FILLED_IN = (
    "there is no !secret, !include or ${...} here; use password_file, or the variables "
    "TI_LED_MQTT_HOST, TI_LED_MQTT_USERNAME and TI_LED_MQTT_PASSWORD"
)
# What Home Assistant, Zigbee2MQTT, Docker Compose or a template would fill in.
_PLACEHOLDER = re.compile(
    r"^!(secret|include\w*|env_var|\S+\.ya?ml)\s|\$\{\w.*\}|^\$[A-Z_]+$|^\{\{.*\}\}$"
)
_LONGEST = 200
_FREE_TEXT = ("name", "username", "password")
_ANCHOR = re.compile(r"&([\w-]+)")
# A comment is usually "# words". These look like the end of a value: "Lamp #2", "#ff8800".
_CUT_TEXT = re.compile(r" +#(\S| \d+ *$)", re.MULTILINE)
_CUT_WHOLE = re.compile(r" +#\S+ *(#.*)?$", re.MULTILINE)
_CURLY_QUOTES = re.compile(r"[\u2018-\u201f\xab\xbb].*[\u2018-\u201f\xab\xbb]")

KeyPath = tuple[str, ...]
# The kind of a setting that names a file.
PATH = kinds.Text(4096)


@dataclass
class YamlFile:
    """A file's contents, as text, lists and dictionaries."""

    path: Path
    data: object = None
    lines: dict[KeyPath, int] = field(default_factory=dict)
    _text: str = field(default="", repr=False)
    _slips: dict[KeyPath, str] = field(default_factory=dict)
    _values: int = 0

    @classmethod
    def read(cls, path: Path) -> "YamlFile":
        """Read a file, or raise BridgeError."""
        file = cls(path)
        text = _LAYOUT.sub(lambda found: found[0].replace("\xa0", " "), read_text(path))
        file._text = text
        try:
            root = yaml.compose(text, Loader=yaml.BaseLoader)
        except yaml.MarkedYAMLError as error:
            raise file._syntax_error(error, text) from None
        except yaml.reader.ReaderError as error:
            line = text.count("\n", 0, error.position) + 1
            raise file._error(line, "has a control character; remove it") from None
        except RecursionError:
            raise BridgeError(f"{path}: is nested too deeply") from None
        file.data = file._convert(root, ()) if root else None
        return file

    def locate(self, error: SettingsError) -> BridgeError:
        """Return the error with the line of its key, or of the nearest section that exists."""
        hint = f" (the value {self._slips[error.path]})" if error.path in self._slips else ""
        return self._error(self._line(error.path), f"{error}{hint}")

    def warnings(self, sections: Collection[str]) -> list[str]:
        """Return what is allowed in these sections but is probably not meant."""
        return [
            f"{self.path}, line {self._line(path)}: {'.'.join(path)}: {warning}"
            for path, warning in self._slips.items()
            if path[0] in sections
        ]

    def _line(self, path: KeyPath) -> int:
        paths = (path[:end] for end in range(len(path), 0, -1))
        return next((self.lines[it] for it in paths if it in self.lines), 1)

    def _error(self, line: int, message: str) -> BridgeError:
        return BridgeError(f"{self.path}, line {line}: {message}")

    def _syntax_error(self, error: yaml.MarkedYAMLError, text: str) -> BridgeError:
        # The line itself is never shown, since it may hold a password.
        mark, began = error.problem_mark, error.context_mark
        number = mark.line if mark else 0
        lines = text.split("\n")
        if "\t" in "".join(lines[number : number + 1]):
            return self._error(number + 1, "has a tab; YAML takes only spaces")
        if "".join(lines[number : number + 1]).startswith("```"):
            return self._error(number + 1, "is a fence from a page of text; remove the ``` lines")
        if began and "scanning" in (error.context or ""):
            number = began.line
        key = "".join(lines[number : number + 1]).partition(":")[0].strip()
        where = f"{key}: " if key.isidentifier() and ":" in lines[number] else ""
        if "single document" in (error.context or ""):
            return self._error(number + 1, "starts a second document; remove the ---")
        hint = "check the indentation and brackets, and put text with special signs in quotes"
        return self._error(number + 1, f"{where}is not valid YAML; {hint}")

    def _convert(self, node: yaml.Node, path: KeyPath) -> object:
        self._count(node, _MAX_DEPTH - len(path))
        if not node.tag.startswith("tag:yaml.org"):
            message = f"a value that starts with ! must be in quotes; {_NOTHING_IS_FILLED_IN}"
            raise self._error(node.start_mark.line + 1, f"{'.'.join(path)}: {message}")
        if isinstance(node, yaml.MappingNode):
            return self._convert_mapping(node, path)
        if isinstance(node, yaml.SequenceNode):
            return [self._convert(it, (*path, str(index))) for index, it in enumerate(node.value)]
        if (
            path
            and isinstance(node, yaml.ScalarNode)
            and (found := _slip(path[-1], node, self._text))
        ):
            self._slips[path] = found
        return None if _is_nothing(node) else node.value

    def _convert_mapping(self, node: yaml.MappingNode, path: KeyPath) -> dict[str, object]:
        return {
            key: self._convert(value, (*path, key))
            for key, value in self._entries(node, path, _MAX_DEPTH).items()
        }

    def _entries(self, node: yaml.MappingNode, path: KeyPath, depth: int) -> dict[str, yaml.Node]:
        """Return a section's own entries and those that `<<: *anchor` brings in, and note lines."""
        own: dict[str, yaml.Node] = {}
        lines: dict[str, int] = {}
        for key_node, value_node in node.value:
            self._count(key_node, depth)
            line = key_node.start_mark.line + 1
            if not isinstance(key_node, yaml.ScalarNode):
                raise self._error(line, "a key must be a word; put text with brackets in quotes")
            key = key_node.value
            # In {white_balance: 100, 80, 80} the mistake is not the second 80, but the brackets.
            if key in own and not (key[:1].isdigit() and _is_nothing(value_node)):
                message = f"is given twice; remove this one or the one on line {lines[key]}"
                raise self._error(line, f"{'.'.join((*path, key))}: {message}")
            own[key], lines[key] = value_node, line
        merged: dict[str, yaml.Node] = {}
        if others := own.pop("<<", None):
            # The first of several wins.
            for other in reversed(
                others.value if isinstance(others, yaml.SequenceNode) else [others]
            ):
                if isinstance(other, yaml.MappingNode):
                    merged |= self._entries(other, path, depth - 1)
                elif other.value not in _NOTHING:
                    raise self._error(lines["<<"], "<<: must name a section")
        self.lines |= {(*path, key): lines[key] for key in own}
        return merged | own

    def _count(self, node: yaml.Node, depth_left: int) -> None:
        self._values += 1
        if depth_left < 0 or self._values > _MAX_VALUES:
            line = node.start_mark.line + 1
            raise self._error(line, "is nested too deeply, or repeats too much")


def _slip(key: str, node: yaml.ScalarNode, text: str) -> str | None:
    """Warn where YAML reads what was probably not meant. No text is shown: it may be secret."""
    value = node.value[:_LONGEST]
    if _PLACEHOLDER.search(value):
        return f"is taken as it stands, since {_NOTHING_IS_FILLED_IN}"
    if node.style:
        return None
    cut = _CUT_TEXT if key in _FREE_TEXT else None if value else _CUT_WHOLE
    anchor = _ANCHOR.match(text, node.start_mark.index)
    warning = None
    if cut and cut.match(text, node.end_mark.index):
        warning = "ends at the #, which starts a comment; to keep that, put the value in quotes"
    elif anchor and (key in _FREE_TEXT or not value) and f"*{anchor[1]}" not in text:
        warning = "loses the word after &, which names an anchor; to keep it, put it in quotes"
    elif _CURLY_QUOTES.fullmatch(value):
        warning = 'has curly quotes, which are kept as part of it; use straight quotes, as in "a"'
    # A color_temp has no decimals, so there the point is known to separate thousands.
    elif (
        "." in value
        and key not in (*_FREE_TEXT, "color_temp")
        and (both := kinds.two_readings(value))
    ):
        warning = f"is read as {both[1]}; if the point separates thousands, write {both[0]}"
    return warning


def _is_nothing(node: yaml.Node) -> bool:
    return isinstance(node, yaml.ScalarNode) and not node.style and node.value in _NOTHING


def beside(folder: Path, name: str | None) -> Path | None:
    """Return the file that a setting names, counted from the configuration's folder."""
    return folder / os.path.expanduser(name) if name else None  # noqa: PTH111 - it cannot raise


def read_text(path: Path) -> str:
    """Return a file's text in whichever encoding it was saved, or raise BridgeError."""
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise BridgeError(f"cannot read {path}: {error.strerror}") from None
    if len(raw) > MAX_BYTES:
        raise BridgeError(f"{path} is larger than {MAX_BYTES // 2**20} MB")
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), None)
    if not encoding and 0 in raw[:2]:
        encoding = "utf-16-be" if raw[0] == 0 else "utf-16-le"
    try:
        text = raw.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding or any(byte in raw for byte in b"\x81\x8d\x8f\x90\x9d"):
            raise BridgeError(f"{path} is in an unknown encoding; save it as UTF-8") from None
        _LOGGER.warning("%s is not UTF-8, so it is read as Windows-1252", path)
        text = raw.decode("cp1252")
    return text.replace("\r\n", "\n").replace("\r", "\n")
