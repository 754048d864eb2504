"""A device's checked settings, and all that a front needs to ask for them in a file or a form.

`parse_settings` takes them through three forms:

- raw: a section as a file, a form or a program gives it, such as `{"limit": "50%"}`;
- `Values`: what a `Table` makes of one section, checked and by dotted key: `{"limit": 50}`;
- `DeviceSettings`: the device's own values and the entities that follow from all its sections.
  A `Device` is made from this.
"""

from ..catalog import CHIPS
from ..chips.driver import Caution
from ..lights.model import LightSettings, LightType
from ..schema import kinds, wiring
from ..schema.table import Setting, Table, Values, as_section, in_section, nested, subsection
from .channels import taken
from .device import BEHAVIOUR, DeviceSettings, parse_settings, table_for
from .effects import EFFECT, EFFECT_PARAMETERS, STEP
from .lights import check_id, title_of
from .strips import STRIP
from .tuning import BALANCE, INHERITED, LIGHT

__all__ = [
    "BALANCE",
    "BEHAVIOUR",
    "CHIPS",
    "EFFECT",
    "EFFECT_PARAMETERS",
    "INHERITED",
    "LIGHT",
    "STEP",
    "STRIP",
    "Caution",
    "DeviceSettings",
    "LightSettings",
    "LightType",
    "Setting",
    "Table",
    "Values",
    "as_section",
    "check_id",
    "in_section",
    "kinds",
    "nested",
    "parse_settings",
    "subsection",
    "table_for",
    "taken",
    "title_of",
    "wiring",
]
