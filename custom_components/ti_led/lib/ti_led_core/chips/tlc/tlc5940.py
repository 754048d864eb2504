"""The TLC5940: a TLC5941 that can sink more, and whose MODE is called VPRG."""

from dataclasses import replace

from ...entities import Kind
from ...errors import SettingsError
from ...schema import wiring
from ...schema.kinds import Real
from ...schema.table import Setting, Values
from ..driver import Caution, Layout
from .chain import MODE, WIRING
from .tlc5941 import CLOCKED_WIRING, DOT_CORRECTION, Tlc5941

# Many boards ground it.
_VPRG = wiring.pin("mode", MODE.example)
_MAX_AT_3V3_MA = 60
_SUPPLY = (
    "r_iref sets {current} mA a channel. Above 60 mA the TLC5940 needs a supply over 3.6 V, and "
    "then level shifters."
)


class Tlc5940(Tlc5941):
    """Its EEPROM is left alone: DCPRG is tied high, and writing it takes more than 3.3 V."""

    # 120 mA to 5 mA.
    R_IREF = Setting("r_iref", Real(325.5, 7812, "Ω"), None)
    SETTINGS = (*WIRING, _VPRG, *CLOCKED_WIRING, R_IREF, DOT_CORRECTION)

    @classmethod
    def describe(cls, values: Values) -> Layout:
        layout = super().describe(values)
        if _VPRG.of(values) is None:
            if DOT_CORRECTION.of(values):
                message = "needs pins.mode, the wire to VPRG; add that, or remove this"
                raise SettingsError(message, [DOT_CORRECTION.key])
            sensors = [entity for entity in layout.entities if entity.kind is not Kind.NUMBER]
            layout = replace(layout, entities=sensors)
        current_ma = round(layout.full_current_ma or 0)
        if current_ma <= _MAX_AT_3V3_MA:
            return layout
        caution = Caution("supply_for_current", _SUPPLY, {"current": str(current_ma)})
        return replace(layout, cautions=(caution,))
