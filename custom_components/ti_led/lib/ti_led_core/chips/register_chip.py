"""What the chips with registers share: read-back, and an optional reset pin."""

from ..buses.protocols import Hardware, OutputPin
from ..clock import Clock
from ..errors import HardwareError
from ..schema import wiring
from ..schema.kinds import Flag
from ..schema.table import Setting, Values
from .driver import Caution, Driver
from .registers import Registers

RESET = wiring.pin("reset")
CHECK_IDENTITY = Setting("check_identity", Flag(), default=True, wiring=True, advanced=True)
RESET_PULSE_S = 0.001
_READBACK_DIFFERS = (
    "The chip at {where} answers, but does not read back what it was given ({registers}). The "
    "lights are still driven. Check its supply, and that it is the chip that the settings name."
)


class RegisterChip(Driver):
    """Holds the chip out of reset from the moment it is opened, so a restart does not blink."""

    def __init__(self, values: Values, clock: Clock, registers: Registers) -> None:
        super().__init__(values, clock)
        self._registers = registers
        self._reset_pin: OutputPin | None = None

    def forget(self) -> None:
        self._registers.forget()

    def diagnostics(self) -> dict[str, object]:
        return self._registers.diagnostics()

    def open(self, hardware: Hardware) -> None:
        if RESET.of(self.values) is not None:
            self._reset_pin = hardware.open_output("reset", high=True)

    def reset(self) -> None:
        if not self._reset_pin:
            return
        try:
            # A reset puts the lights out, so a chip that is back by itself is spared.
            self._registers.probe()
        except (OSError, HardwareError):
            for high in (False, True):
                self._reset_pin.write(high)
                self._clock.sleep(RESET_PULSE_S)

    def check(self) -> None:
        self._registers.check()
        if not (suspects := self._registers.suspects):
            self.cautions = {}
        elif not self.cautions:
            # It names only the first, or each further register would be logged anew.
            details = {"where": self._where, "registers": self._registers.names(suspects)}
            caution = Caution("readback_differs", _READBACK_DIFFERS, details)
            self.cautions = {caution.key: caution}
