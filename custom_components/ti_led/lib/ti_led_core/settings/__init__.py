"""A device's checked settings, and all that a front needs to ask for them in a file or a form.

`parse_settings` takes them through three forms:

- raw: a section as a file, a form or a program gives it, such as `{"limit": "50%"}`;
- `Values`: what a `Table` makes of one section, checked and by dotted key: `{"limit": 50}`;
- `DeviceSettings`: the device's own values and the entities that follow from all its sections.
  A `Device` is made from this.
"""

from ..catalog import CHIPS
from ..chips.driver import Caution
from ..lights.effects.day import Day
from ..lights.model import LightSettings, LightType
from ..lights.place import Place, checked_place
from ..schema import kinds, times, wiring
from ..schema.ids import check_id, title_of
from ..schema.inputs import INPUT, NIGHT, Input, InputSection, InputType, inputs_by_id
from ..schema.table import Setting, Table, Values, as_section, in_section, nested, subsection
from .channels import taken
from .device import BEHAVIOUR, DeviceSettings, parse_settings, table_for
from .effects import EFFECT, EFFECT_PARAMETERS, RANDOM_COLOR, STEP
from .strips import STRIP
from .tuning import BALANCE, INHERITED, LIGHT, USE

__all__ = [
    "BALANCE",
    "BEHAVIOUR",
    "CHIPS",
    "EFFECT",
    "EFFECT_PARAMETERS",
    "INHERITED",
    "INPUT",
    "LIGHT",
    "NIGHT",
    "RANDOM_COLOR",
    "STEP",
    "STRIP",
    "USE",
    "Caution",
    "Day",
    "DeviceSettings",
    "Input",
    "InputSection",
    "InputType",
    "LightSettings",
    "LightType",
    "Place",
    "Setting",
    "Table",
    "Values",
    "as_section",
    "check_id",
    "checked_place",
    "in_section",
    "inputs_by_id",
    "kinds",
    "nested",
    "parse_settings",
    "subsection",
    "table_for",
    "taken",
    "times",
    "title_of",
    "wiring",
]
