"""A chip's set-up: its wiring or a bridge's file, and what was made of it in Home Assistant.

What runs is a pure function of the two. Nothing here deletes a stored change unless it is asked
to, so undoing an edit of the wiring brings everything back.

- A `Section` is a device's settings as they are stored and sent: checked, and without defaults.
  `by_path` flattens one into the units that can be changed, each under its `Path`: a setting of
  the device, one channel's trim, or a part (a group, a strip, an effect or one light's tuning).
- A `Change` puts another value at one path. `Stored` is the file's section and the changes.
- `resolve` makes a `SetUp` of that: the `DeviceSettings` that run, and what is `Dormant`.
"""

from ..entities import TRIM
from ..settings.device import Path
from .allowed import may_change
from .changes import Change, Stored
from .copying import Move, exported, plan_move
from .edits import changed
from .sections import (
    INPUTS,
    TABLES,
    Section,
    by_path,
    canonical,
    has_channels,
    is_part,
    section_of,
    without_ceilings,
)
from .setup import Dormant, SetUp, entities_of, resolve

__all__ = [
    "INPUTS",
    "TABLES",
    "TRIM",
    "Change",
    "Dormant",
    "Move",
    "Path",
    "Section",
    "SetUp",
    "Stored",
    "by_path",
    "canonical",
    "changed",
    "entities_of",
    "exported",
    "has_channels",
    "is_part",
    "may_change",
    "plan_move",
    "resolve",
    "section_of",
    "without_ceilings",
]
