"""Reads the texts of one language, and finds the settings that need them."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from ti_led_core.settings import CHIPS, EFFECT, INPUT, LIGHT, STRIP, Setting, table_for

ROOT = Path(__file__).parents[2]
INTEGRATION = ROOT / "custom_components/ti_led"
Tree = dict[str, Any]

DEVICE = {
    key: setting for chip in CHIPS.values() for key, setting in table_for(chip).settings.items()
}
TABLES: Mapping[str, Mapping[str, Setting[Any]]] = {
    "wiring": {key: setting for key, setting in DEVICE.items() if setting.wiring},
    "behaviour": {key: setting for key, setting in DEVICE.items() if not setting.wiring},
    "light": LIGHT.settings,
    "strip": STRIP.settings,
    "input": INPUT.settings,
    "effect": EFFECT.settings,
}


class TextError(Exception):
    """The source is wrong."""


def read_yaml(path: Path) -> Tree:
    """Return a file with every value as text, so that `on` and `No` need no quotes."""
    try:
        with path.open(encoding="utf-8") as file:
            return yaml.load(file, getattr(yaml, "CBaseLoader", yaml.BaseLoader)) or {}  # noqa: S506
    except yaml.YAMLError as error:
        raise TextError(str(error)) from None


def merged(first: Tree, second: Tree, path: tuple[str, ...] = (), *, replace: bool = False) -> Tree:
    """Return two trees as one. Both may have the same text only if the second is to replace it."""
    result = dict(first)
    for key, value in second.items():
        if isinstance(value, dict) and isinstance(result.get(key), dict):
            result[key] = merged(result[key], value, (*path, key), replace=replace)
        elif key in result and not replace:
            raise TextError(f"{'.'.join((*path, key))} is also in another file")
        else:
            result[key] = value
    return result


def load(folder: Path) -> Tree:
    """Return all the files of a folder as one tree."""
    tree: Tree = {}
    for path in sorted(folder.glob("*.yaml")):
        tree = merged(tree, read_yaml(path), (path.name,))
    return tree


def _placeholders(text: str) -> list[str]:
    return sorted(set(re.findall(r"{(\w+)}", text)))


def translated(english: Tree, translation: Tree, path: tuple[str, ...]) -> Tree:
    """Return the English tree with each text replaced that the translation has."""
    result = dict(english)
    for key, value in translation.items():
        where, original = ".".join((*path, key)), english.get(key)
        if type(value) is not type(original):
            raise TextError(f"{where} has no English original")
        if isinstance(value, dict):
            result[key] = translated(english[key], value, (*path, key))
        elif _placeholders(str(value)) == (needed := _placeholders(english[key])):
            result[key] = value
        else:
            raise TextError(f"{where} needs the placeholders {needed}")
    return result


def setting_text(texts: Tree, key: str, section: str = "settings") -> Tree:
    """Return a setting's label, description and whatever else it has."""
    text: Tree = texts[section].get(key, {})
    if not {"label", "description"} <= text.keys():
        raise TextError(f"{section}.{key} needs a label and a description")
    return text
