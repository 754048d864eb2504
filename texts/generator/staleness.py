"""Notices an English text that has changed while its translation has not."""

import json
from pathlib import Path
from zlib import crc32

from .source import TextError, Tree, read_yaml


def _originals(english: Tree, translation: Tree) -> Tree:
    return {
        key: _originals(english[key], value) if isinstance(value, dict) else english[key]
        for key, value in translation.items()
    }


def check_current(english: Tree, file: Path) -> None:
    """Raise TextError unless a translated file has the checksum of the English that it is of."""
    originals = json.dumps(_originals(english, read_yaml(file)), sort_keys=True)
    line = f"# Checksum of the English: {crc32(originals.encode()):08x}"
    if line not in file.read_text(encoding="utf-8").splitlines():
        raise TextError(
            f"the English of {file.parent.name}/{file.name} has changed; `git diff texts` shows "
            f"how. Bring the file up to date, and then give it this line:\n{line}"
        )
