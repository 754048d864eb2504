"""A copy of a chip's writable registers, kept true by reading them back."""

from collections.abc import Collection, Mapping
from enum import IntEnum

from ..buses.protocols import I2c
from ..errors import Fault, HardwareError


class Registers:
    """Writes the registers that differ, one a transfer.

    A register that reads differently means that the chip was reset, and the chip is set up again.
    But one that does so even then, on a chip that answers, is no reason to give up on the lights:
    it becomes a suspect, and is written blindly at each check.

    DACs, clocks and fuel gauges have the same addresses, and no chip here has an ID register. So
    a chip must first show its `defaults`, or else hold what we may have left and read back.
    """

    bus: I2c

    def __init__(
        self, bits: Mapping[IntEnum, int], where: str, defaults: Mapping[int, int] | None
    ) -> None:
        # Each register's bits that hold what was written.
        self._bits = {int(register): mask for register, mask in bits.items()}
        self._names = {int(register): register.name for register in bits}
        self._where = where
        # Empty while it is not known.
        self.held: dict[int, int] = {}
        # Each with the value that did not read back.
        self.suspects: dict[int, int] = {}
        self._defaults = defaults
        # None while it is open whether the chip is ours. Without defaults it is taken to be.
        self._is_ours = None if defaults else True
        self._found: dict[int, int] = {}

    def _read(self, registers: Collection[int]) -> dict[int, int]:
        return {reg: self.bus.read(reg, 1)[0] & self._bits[reg] for reg in registers}

    def _send(self, registers: Collection[int]) -> None:
        for register in registers:
            self.bus.write(register, bytes([self.held[register]]))

    def _send_all(self) -> None:
        """Write every register in the surest way."""
        self._send(self.held)

    def _misread(self, registers: Collection[int]) -> list[int]:
        return [reg for reg, value in self._read(registers).items() if value != self.held[reg]]

    def _without_suspects(self, registers: Collection[int]) -> list[int]:
        return [register for register in registers if register not in self.suspects]

    def _no_answer(self) -> HardwareError:
        return HardwareError(Fault.NO_ANSWER, where=self._where)

    def _foreign(self) -> HardwareError:
        found = bytes(self._found.values()).hex(" ").upper()
        return HardwareError(Fault.FOREIGN_CHIP, where=self._where, registers=found)

    def _plausible(self) -> bool:
        """Return whether an earlier run of this driver can have left what the chip holds."""
        return True

    def probe(self) -> None:
        """Raise OSError or HardwareError unless a chip is there, whatever it holds."""
        self.bus.read(min(self._bits), 1)

    def forget(self) -> None:
        """Stop assuming anything about what the chip holds."""
        self.held = {}

    def load(self) -> None:
        """Learn what the chip holds, so that LEDs that are already right stay undisturbed."""
        self.held = self._read(self._bits)

    def set_up(self, wanted: Mapping[int, int]) -> None:
        """After `load`, write all the registers, and find out which of them read back."""
        self._found = self.held
        if self._found == self._defaults:
            self._is_ours = True
        elif self._is_ours is False or not (self._is_ours or self._plausible()):
            raise self._foreign()
        differing = [reg for reg in wanted if wanted[reg] != self.held[reg] or reg in self.suspects]
        # In this order from now on, since what starts something must come last.
        self.held = dict(wanted)
        self._send(differing)
        if self._misread(self._without_suspects(wanted)):
            self._send_all()
            misread = self._misread(self._without_suspects(wanted))
            self.probe()
            self.suspects |= {register: wanted[register] for register in misread}
        # A single register may only have a bit that the data sheet does not mention.
        if not self._is_ours and len(self.suspects) > 1:
            self._is_ours, self.suspects = False, {}
            raise self._foreign()

    def write(self, wanted: Mapping[int, int]) -> bool:
        """Write those of the registers that differ, in the order given. Return whether any did."""
        differing = [register for register, value in wanted.items() if value != self.held[register]]
        self.held.update(wanted)
        self._send(differing)
        return bool(differing)

    def verify(self, registers: Collection[int]) -> None:
        """Raise HardwareError if the chip no longer holds these registers."""
        if self._misread(self._without_suspects(registers)):
            raise self._no_answer()
        if self.suspects:
            self.probe()
        elif self.held != self._found:
            self._is_ours = True

    def check(self) -> None:
        """Verify every register, and write the suspects again."""
        self.verify(self.held)
        if self.suspects:
            self._send([register for register in self.held if register in self.suspects])
            same = [reg for reg, value in self.suspects.items() if value == self.held[reg]]
            for register in {*same} - {*self._misread(same)}:
                del self.suspects[register]

    def names(self, registers: Collection[int]) -> str:
        """Name registers, for a message."""
        return ", ".join(self._names[register] for register in sorted(registers))

    def diagnostics(self) -> dict[str, object]:
        """Return what each register holds. Any thread may call it."""
        held = sorted(self.held.copy().items())
        return {"registers": {self._names[register]: f"0x{value:02X}" for register, value in held}}
