"""The chips that are supported."""

from dataclasses import dataclass

from .chips.driver import Driver
from .chips.lp3936.driver import Lp3936
from .chips.lp3943.driver import Lp3943
from .chips.lp3943.sisters import Lp3944, Pca9532
from .chips.tlc.tlc5923 import Tlc5923
from .chips.tlc.tlc5940 import Tlc5940
from .chips.tlc.tlc5941 import Tlc5941
from .chips.tlc.tlc5947 import Tlc5947
from .simulation.lp3936 import Lp3936Model
from .simulation.lp3943 import Lp3943Model, Lp3944Model, Pca9532Model
from .simulation.model import Model
from .simulation.tlc5923 import Tlc5923Model
from .simulation.tlc5940 import Tlc5940Model
from .simulation.tlc5941 import Tlc5941Model
from .simulation.tlc5947 import Tlc5947Model


@dataclass(frozen=True)
class Chip:
    """A chip's name, the class that drives it, and the class that simulates it."""

    title: str
    driver: type[Driver]
    model: type[Model]
    manufacturer: str = "Texas Instruments"


CHIPS = {
    "lp3943": Chip("LP3943", Lp3943, Lp3943Model),
    "lp3944": Chip("LP3944", Lp3944, Lp3944Model),
    "pca9532": Chip("PCA9532", Pca9532, Pca9532Model, "NXP"),
    "lp3936": Chip("LP3936", Lp3936, Lp3936Model),
    "tlc5941": Chip("TLC5941", Tlc5941, Tlc5941Model),
    "tlc5940": Chip("TLC5940", Tlc5940, Tlc5940Model),
    "tlc5947": Chip("TLC5947", Tlc5947, Tlc5947Model),
    "tlc5923": Chip("TLC5923", Tlc5923, Tlc5923Model),
}
