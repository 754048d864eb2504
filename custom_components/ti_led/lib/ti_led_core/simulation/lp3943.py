"""A register-level LP3943, and its sisters. None has thermal protection, so heat does nothing."""

from collections.abc import Callable

from ..schema.inputs import input_channels
from ..schema.table import Values
from .model import Model

# A generator at least this fast looks steady.
_FUSION_HZ = 60


class Lp3943Model(Model):
    """Ten registers behind a pointer."""

    _OUTPUTS = 16
    _DEFAULTS = bytes([0x00, 0x80, 0x00, 0x80, 0, 0, 0, 0])
    _OSCILLATOR_HZ = 160
    # Where auto-increment goes after a write to the last register.
    _WRITES_WRAP_TO = 2

    def __init__(self, now: Callable[[], float], chips: int = 1) -> None:
        super().__init__(now, chips)
        # The pins whose LED hangs on a transistor, which conducts while the pin is let go.
        self.lit_while_high: set[int] = set()
        # The pins that are joined straight to the supply, and those that solder has joined up.
        self.shorted: set[int] = set()
        self.bridged: set[int] = set()
        self._pulled_up: set[int] = set()
        self._resting_low: set[int] = set()

    def fit(self, values: Values) -> None:
        super().fit(values)
        inverted = {*values.get("inverted", ())}
        inputs = input_channels(values)
        not_lights = {*inputs, *values.get("outputs", ())}
        # A motion sensor that sees nobody holds its pin at off.
        resting_low = {
            pin
            for pin, wired in inputs.items()
            if wired.type != "binary" and not wired.on_while_low
        }
        self.grounded -= self._resting_low - resting_low
        self.grounded |= resting_low - self._resting_low
        self._resting_low = resting_low
        self.lit_while_high = inverted - not_lights
        self._pulled_up = inverted | not_lights

    def _power_on_reset(self) -> None:
        self.registers = bytearray(2) + self._DEFAULTS
        self._pointer = 0
        self._auto_increment = False
        self._oscillator_start = self._now()

    def _i2c_write(self, data: bytes) -> None:
        if not data:
            return
        self._rule(data[0] < 0x20, "bits 5-7 of the register byte must be zero")
        self._rule(data[0] & 0x0F <= 9, "there is no register past 0x09")
        self._pointer, self._auto_increment = (data[0] & 0x0F) % 10, bool(data[0] & 0x10)
        for value in data[1:]:
            if self._pointer >= 2:
                self.registers[self._pointer] = value
            if self._auto_increment:
                self._pointer = self._WRITES_WRAP_TO if self._pointer == 9 else self._pointer + 1

    def _i2c_read(self, count: int) -> bytes:
        pins = range(self._OUTPUTS)
        # A pin that is let go is pulled high only through its LED.
        unloaded = self.open_leds | self.leds_to_ground if self.led_supply else {*pins}
        low = self.grounded | (unloaded - self._pulled_up)
        low |= {pin for pin, share in enumerate(self._sunk(averaged=False)) if share}
        low -= self.shorted
        levels = sum(1 << pin for pin in pins if pin not in low)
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
        hertz = self._OSCILLATOR_HZ / (prescaler + 1)
        if averaged and hertz >= _FUSION_HZ:
            return pwm / 256
        return float((self._now() - self._oscillator_start) * hertz % 1 < pwm / 256)

    def _sunk(self, *, averaged: bool) -> list[float]:
        sunk = [self._sinking(pin, averaged=averaged) for pin in range(self._OUTPUTS)]
        for pin in self.bridged:
            sunk[pin] = max(sunk[joined] for joined in self.bridged)
        return sunk

    def _outputs(self) -> list[float]:
        sunk = self._sunk(averaged=True)
        for pin in self.shorted:
            sunk[pin] = 0.0
        return [1 - duty if pin in self.lit_while_high else duty for pin, duty in enumerate(sunk)]


class Lp3944Model(Lp3943Model):
    """Registers 1, 8 and 9 are there, and do nothing."""

    _OUTPUTS = 8


class Pca9532Model(Lp3943Model):
    """NXP's chip, with the same registers."""

    _OSCILLATOR_HZ = 152
    _WRITES_WRAP_TO = 0

    def _i2c_read(self, count: int) -> bytes:
        from_input0 = self._auto_increment and self._pointer == 0 and count > 1
        self._rule(not from_input0, "a read with auto-increment must not start at register 0")
        return super()._i2c_read(count)
