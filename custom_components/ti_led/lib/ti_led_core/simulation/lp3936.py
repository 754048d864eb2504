"""A register-level LP3936. Its channels are the four-LED group, the two-LED group, R, G and B."""

from collections.abc import Callable

from .model import Model

_BOOST_CODES = (0x00, 0x01, 0x03, 0x07, 0x0F, 0x1F, 0x3F, 0x7F, 0xFF)
_ADDRESSES = (*range(0x0E), 0x2A, 0x2B)


class Lp3936Model(Model):
    """Sixteen registers. White is full at 25.5 mA, and a colour at duty 15 in normal mode."""

    def __init__(self, now: Callable[[], float], chips: int = 1) -> None:
        super().__init__(now, chips)
        self.ambient_volts = 1.722
        self.rgb_en_high = True
        # How much longer than typical the start-up times are. The data sheet allows 6 %.
        self.slowness = 1.0
        # The sheet does not say which current register belongs to which white group.
        self.white_registers_swapped = False

    def _power_on_reset(self) -> None:
        self.registers = dict.fromkeys(_ADDRESSES, 0) | {0x0B: 0x20, 0x0D: 0x07, 0x2B: 0x1C}
        self._pointer = 0
        self._dark_until = self._adc_valid_at = self._cycle_start = 0.0

    def _store(self, address: int, value: int) -> None:
        self._rule(address in _ADDRESSES and address != 0x0C, "write to a register that takes none")
        self._rule(address != 0x0D or value in _BOOST_CODES, "not one of the nine boost codes")
        self._rule(address not in range(1, 7) or value < 128, "ON and OFF have seven bits")
        if address not in _ADDRESSES or address == 0x0C:
            return
        now, risen = self._now(), value & ~self.registers[address]
        self.registers[address] = value & 0x7F if address == 0x0B else value
        if address == 0x00 and risen & 0x40:
            self._cycle_start = now
        if address == 0x0B:
            # 10 ms for the oscillator, and 10 ms for the boost converter's soft start.
            delay = 0.01 * bool(risen & 0x40) + 0.01 * bool(value & 0x20 and risen & 0x60)
            if delay:
                self._dark_until = now + delay
            if risen & 0x40:
                self._cycle_start = self._dark_until
            if risen & 0x44:
                typical = delay + 0.1 + (1 / 3.4 if value & 0x08 else 0)
                self._adc_valid_at = now + typical * self.slowness

    def _load(self, address: int) -> int:
        self._rule(address in _ADDRESSES, "read of a register that does not exist")
        converting = self.registers[0x0B] & 0x44 == 0x44
        valid = converting and self._now() >= self._adc_valid_at
        if address == 0x0C:
            self._rule(valid or not converting, "the ADC was read before its start-up time")
            code = round((self.ambient_volts - 1.23) / (2.46 - 1.23) * 255)
            return min(max(code, 0), 255) if valid else 0
        overflow = address == 0x0B and valid and self.ambient_volts > 2.46
        return self.registers.get(address, 0) | 0x80 * overflow

    def _i2c_write(self, data: bytes) -> None:
        self._rule(len(data) <= 2, "there is no auto-increment")
        if data:
            self._pointer = data[0]
        for value in data[1:]:
            self._store(self._pointer, value)

    def _i2c_read(self, count: int) -> bytes:
        self._rule(count == 1, "there is no auto-increment")
        return bytes([self._load(self._pointer)]) * count

    def _spi_transfer(self, data: bytes, hertz: int) -> bytes:
        self._rule(len(data) == 2, "chip select must rise after each 16 bits")
        self._rule(hertz <= 8_000_000, "the clock is above 8 MHz")
        if not self._listening or len(data) != 2:
            return b"\xff" * len(data)
        if data[0] & 1:
            self._store(data[0] >> 1, data[1])
            return bytes(2)
        # A read gives the register that the read before it named.
        answer = self._load(self._pointer) if self._pointer == data[0] >> 1 else 0x5A
        self._pointer = data[0] >> 1
        return bytes([0, answer])

    def _color(self, index: int) -> float:
        control = self.registers[0x00]
        if not (control & 0x40 and control & 0x08 >> index):
            return 0.0
        if not control & 0x80:
            return 16 * 3 / 15
        slope, duty = divmod(self.registers[0x07 + index], 16)
        on, off = self.registers[0x01 + 2 * index], self.registers[0x02 + 2 * index]
        level = float(duty) if on == off == 0 else self._sloped(on, off, slope, duty)
        return level / 15 * (3 if self.registers[0x0B] & 0x10 else 1)

    def _sloped(self, on: int, off: int, slope: int, duty: int) -> float:
        cycle = 0.25 * 2 ** (self.registers[0x00] >> 4 & 3)
        lit_for = (off - on) % 128 / 128 * cycle
        since_on = (self._now() - self._cycle_start - on / 128 * cycle) % cycle
        steps_per_second = 15 / (0.062 * slope if slope else 0.031)
        risen = min(duty, min(since_on, lit_for) * steps_per_second)
        return max(0.0, risen - max(0.0, since_on - lit_for) * steps_per_second)

    def _outputs(self) -> list[float]:
        enables = self.registers[0x0B]
        if not enables & 0x40 or self.overheated or self._now() < self._dark_until:
            return [0.0] * 5
        four, two = (0x2A, 0x0A) if self.white_registers_swapped else (0x0A, 0x2A)
        levels = [
            self.registers[four] / 255 * bool(enables & 0x02),
            self.registers[two] / 255 * bool(enables & 0x01),
            *map(self._color, range(3)),
        ]
        gated = 0 if self.rgb_en_high else self.registers[0x2B]
        gates = (0x02, 0x01, 0x10, 0x08, 0x04)
        return [0.0 if gated & gate else level for level, gate in zip(levels, gates, strict=True)]
