"""Reads a YAML file, and remembers the line of every key.

Values stay text, and each setting decides what its text means. YAML's own guesses would turn
`off` into false, and the password 0123 into 83. No message shows a value: it may be a password.
"""

import re
from collections.abc import Collection
from pathlib import Path
from typing import Any

import yaml

from ti_led_core import SettingsError

from ..errors import BridgeError
from .files import read_bytes
from .typos import NOTHING_IS_FILLED_IN, typo_warning

_MAX_DEPTH = 16
# Aliases can make a small file stand for a huge one.
_MAX_VALUES = 1_000_000
_TOO_MUCH = "is nested too deeply, or repeats too much"
_STRAY_SIGNS = {
    "\t": "has a tab; YAML takes only spaces",
    "`": "has a backtick; remove the ``` lines of a pasted example, or put the value in quotes",
}
_NULL = "tag:yaml.org,2002:null"
# A line's indentation and key. Text that is pasted from a web page has no-break spaces there.
_LAYOUT = re.compile(rb"^( |\xc2\xa0)*(\w+:( |\xc2\xa0)+)?", re.MULTILINE)

KeyPath = tuple[str, ...]


class _NodeError(Exception):
    def __init__(self, node: yaml.Node, message: str) -> None:
        super().__init__(f"line {_line(node)}: {message}")


class _Loader(yaml.SafeLoader):
    """Recognises only `null` and `<<`, and refuses duplicate keys and aliases that multiply."""

    yaml_implicit_resolvers = {  # noqa: RUF012 - PyYAML's own form
        first: yaml.SafeLoader.yaml_implicit_resolvers[first][-1:]
        for first in ("", "~", "n", "N", "<")
    }

    def __init__(self, stream: bytes) -> None:
        super().__init__(stream)
        self._count = 0
        self._sizes: dict[yaml.Node, int] = {}

    def compose_node(self, parent: yaml.Node | None, index: int) -> yaml.Node:
        before, is_alias = self._count, self.check_event(yaml.AliasEvent)
        node: Any = super().compose_node(parent, index)
        # An anchor that has no size yet contains its own alias.
        self._count += self._sizes.get(node, _MAX_VALUES) if is_alias else 1
        self._sizes.setdefault(node, self._count - before)
        if self._count > _MAX_VALUES:
            raise _NodeError(node, _TOO_MUCH)
        if isinstance(node, yaml.MappingNode) and not is_alias:
            _check_keys(node)
            self.flatten_mapping(node)
        return node  # type: ignore[no-any-return]


def _line(node: yaml.Node) -> int:
    return int(node.start_mark.line) + 1


def _split(keys: KeyPath) -> KeyPath:
    """Give `motion.hold:` the same path as `hold:` under `motion:`."""
    return tuple(part for key in keys for part in key.split("."))


def _check_keys(mapping: yaml.MappingNode) -> None:
    lines: dict[str, int] = {}
    for key, value in mapping.value:
        if not isinstance(key, yaml.ScalarNode):
            raise _NodeError(key, "a key must be a word; put text with brackets in quotes")
        # In {password: a,b} the rest of the password would be named as an unknown setting.
        if mapping.flow_style and not value.value and next(reversed(lines), "") == "password":
            raise _NodeError(key, "password: ends at the comma; put it in quotes")
        # In {white_balance: 100, 80, 80} the mistake is not the second 80, but the brackets.
        if key.value in lines and not (key.value[:1].isdigit() and value.tag == _NULL):
            advice = f"remove this one or the one on line {lines[key.value]}"
            raise _NodeError(key, f"{key.value}: is given twice; {advice}")
        lines[key.value] = _line(key)


def _syntax_error(error: yaml.MarkedYAMLError) -> str:
    """Return the line and the cause. PyYAML's `problem` is left out, since it quotes the file."""
    mark: Any = error.problem_mark
    if cause := _STRAY_SIGNS.get(mark.buffer[mark.pointer]):
        return f"line {mark.line + 1}: {cause}"
    # An open quote shows only at the end of the file.
    if isinstance(error, yaml.scanner.ScannerError) and error.context_mark:
        mark = error.context_mark
    context = f" ({error.context})" if error.context else ""
    advice = "check the indentation and brackets, and put text with special signs in quotes"
    return f"line {mark.line + 1}: is not valid YAML{context}; {advice}"


class YamlFile:
    """A file's contents, as text, lists and dictionaries."""

    def __init__(self, path: Path) -> None:
        """Read the file, or raise BridgeError."""
        self._path = path
        self._lines: dict[KeyPath, int] = {}
        self._typos: dict[KeyPath, str] = {}
        raw = _LAYOUT.sub(lambda layout: layout[0].replace(b"\xc2\xa0", b" "), read_bytes(path))
        try:
            root = yaml.compose(raw, _Loader)
            self.data = self._convert(root, ()) if root else None
        except yaml.reader.ReaderError:
            message = "is not UTF-8, or has a control character; save it as UTF-8"
            raise BridgeError(f"{path} {message}") from None
        except yaml.MarkedYAMLError as error:
            raise BridgeError(f"{path}, {_syntax_error(error)}") from None
        except _NodeError as error:
            raise BridgeError(f"{path}, {error}") from None
        except (ValueError, OverflowError):
            raise BridgeError(
                f"{path} has a \\U with no such character; use single quotes"
            ) from None
        except RecursionError:
            raise BridgeError(f"{path} {_TOO_MUCH}") from None

    def locate(self, error: SettingsError) -> BridgeError:
        """Return the error with the line of its key, or of the nearest section that exists."""
        hint = f" (the value {self._typos[error.path]})" if error.path in self._typos else ""
        return BridgeError(f"{self._place(error.path)}: {error}{hint}")

    def warnings(self, sections: Collection[str]) -> list[str]:
        """Return what is allowed in these sections but is probably not meant."""
        return [
            f"{self._place(keys)}: {'.'.join(keys)}: {warning}"
            for keys, warning in self._typos.items()
            if keys[0] in sections
        ]

    def _place(self, keys: KeyPath) -> str:
        keys = _split(keys)
        while keys and keys not in self._lines:
            keys = keys[:-1]
        return f"{self._path}, line {self._lines.get(keys, 1)}"

    def _convert(self, node: yaml.Node, keys: KeyPath) -> object:
        if len(keys) > _MAX_DEPTH:
            raise _NodeError(node, _TOO_MUCH)
        if not node.tag.startswith("tag:yaml.org"):
            message = f"a value that starts with ! must be in quotes; {NOTHING_IS_FILLED_IN}"
            raise _NodeError(node, f"{'.'.join(keys)}: {message}")
        if isinstance(node, yaml.MappingNode):
            # A section's own keys come after those that `<<` brings in, and so replace them.
            self._lines |= {_split((*keys, key.value)): _line(key) for key, _ in node.value}
            values = {key.value: value for key, value in node.value}
            return {key: self._convert(value, (*keys, key)) for key, value in values.items()}
        if isinstance(node, yaml.SequenceNode):
            # Counted from 1, as errors count an effect's steps.
            items = {(*keys, str(number)): item for number, item in enumerate(node.value, 1)}
            self._lines |= {_split(path): _line(item) for path, item in items.items()}
            return [self._convert(item, path) for path, item in items.items()]
        if keys and (warning := typo_warning(keys[-1], node)):
            self._typos[keys] = warning
        return None if node.tag == _NULL else node.value
