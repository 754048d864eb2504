"""Speaks of a set-up's parts by the names that their user gave them."""

import re
from collections.abc import Mapping
from typing import Any

from ..lib.ti_led_core.setups import Path
from .settings import name_of, subentry_type_of

# Where the core names a part: in a setting's path, or as the user of something.
_PART_ID = re.compile(r"(?:(?<=lights\.)|(?<=strips\.)|(?<=effects\.)|(?<=\bby ))[^\s.:;,]+")


def with_names(values: Mapping[Path, Any], text: str) -> str:
    """Return a text of the core's with the name of each part in place of its ID."""
    names = names_by_id(values)
    return _PART_ID.sub(lambda found: names.get(found[0], found[0]), text)


def names_by_id(values: Mapping[Path, Any]) -> dict[str, str]:
    """Return the name of each group, strip and effect."""
    return {
        path[1]: name_of(path, part)
        for path, part in values.items()
        if subentry_type_of(path, part)
    }
