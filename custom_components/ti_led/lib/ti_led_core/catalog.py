"""The chips that are supported."""

from dataclasses import dataclass

from .chips.driver import Driver
from .chips.lp3936 import Lp3936
from .chips.lp3943 import Lp3943
from .chips.tlc5923 import Tlc5923
from .chips.tlc5941 import Tlc5941
from .simulation.lp3936 import Lp3936Model
from .simulation.lp3943 import Lp3943Model
from .simulation.model import Model
from .simulation.tlc5923 import Tlc5923Model
from .simulation.tlc5941 import Tlc5941Model

MANUFACTURER = "Texas Instruments"


@dataclass(frozen=True)
class Chip:
    """A chip's name, its driver and its model."""

    title: str
    driver: type[Driver]
    model: type[Model]


CHIPS = {
    "lp3943": Chip("LP3943", Lp3943, Lp3943Model),
    "lp3936": Chip("LP3936", Lp3936, Lp3936Model),
    "tlc5941": Chip("TLC5941", Tlc5941, Tlc5941Model),
    "tlc5923": Chip("TLC5923", Tlc5923, Tlc5923Model),
}
