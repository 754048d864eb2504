"""A register-level LP3943. It has no thermal protection, so heat changes nothing."""

from collections.abc import Callable

from .model import Model

# A generator at least this fast looks steady.
_FUSION_HZ = 60


class Lp3943Model(Model):
    """Ten registers behind a pointer."""

    def __init__(self, now: Callable[[], float], chips: int = 1) -> None:
        super().__init__(now, chips)
        # The pins that something outside, such as a button, pulls to ground.
        self.grounded: set[int] = set()

    def _power_on_reset(self) -> None:
        self.registers = bytearray([0, 0, 0x00, 0x80, 0x00, 0x80, 0, 0, 0, 0])
        self._pointer = 0
        self._auto_increment = False
        self._oscillator_start = self._now()

    def i2c_write(self, data: bytes) -> None:
        self._acknowledge()
        if not data:
            return
        self._rule(data[0] < 0x20, "bits 5-7 of the register byte must be zero")
        self._rule(data[0] & 0x0F <= 9, "there is no register past 0x09")
        self._pointer, self._auto_increment = (data[0] & 0x0F) % 10, bool(data[0] & 0x10)
        for value in data[1:]:
            if self._pointer >= 2:
                self.registers[self._pointer] = value
            if self._auto_increment:
                self._pointer = 2 if self._pointer == 9 else self._pointer + 1

    def i2c_read(self, count: int) -> bytes:
        self._acknowledge()
        low = self.grounded | {pin for pin in range(16) if self._sinking(pin, averaged=False)}
        levels = sum(1 << pin for pin in range(16) if pin not in low)
        self.registers[0], self.registers[1] = levels % 256, levels // 256
        answer = bytearray()
        for _ in range(count):
            answer.append(self.registers[self._pointer])
            if self._auto_increment:
                self._pointer = (self._pointer + 1) % 10
        return bytes(answer)

    def _sinking(self, pin: int, *, averaged: bool) -> float:
        state = self.registers[6 + pin // 4] >> 2 * (pin % 4) & 3
        if state < 2:
            return float(state)
        prescaler, pwm = self.registers[2:4] if state == 2 else self.registers[4:6]
        hertz = 160 / (prescaler + 1)
        if averaged and hertz >= _FUSION_HZ:
            return pwm / 256
        return float((self._now() - self._oscillator_start) * hertz % 1 < pwm / 256)

    def _outputs(self) -> list[float]:
        return [self._sinking(pin, averaged=True) for pin in range(16)]
