"""A Raspberry Pi's device files in a folder, with chip models behind smbus2 and periphery."""

import errno
import fcntl
import os
import struct
from pathlib import Path

import periphery
import smbus2

from custom_components.ti_led.lib.ti_led_core.catalog import CHIPS
from tests.support.wire import Wire


def failure(number):
    return OSError(number, os.strerror(number))


class Pi:
    """It starts with no bus enabled."""

    def __init__(self, monkeypatch, root, clock):
        self.root, self._clock = root, clock
        (root / "dev").mkdir(parents=True)
        # Models by I2C address or SPI node, and (model, pin name) by line.
        self.chips, self.lines = {}, {}
        self.held_addresses, self.held_lines, self.forbidden = set(), set(), set()
        self.open_files = 0
        real_ioctl = fcntl.ioctl

        def ioctl(file, request, *rest):
            if request == 0x8044B401:
                return struct.pack("32s32sI", b"gpiochip4", b"pinctrl-rp1", 54)
            return real_ioctl(file, request, *rest)

        # The integration and the bridge each import the core under a name of their own.
        for core in ("custom_components.ti_led.lib.ti_led_core", "ti_led_core"):
            monkeypatch.setattr(f"{core}.buses.system.ROOT", root)
        monkeypatch.setattr(fcntl, "ioctl", ioctl)
        monkeypatch.setattr(smbus2, "SMBus", lambda: _Smbus(self))
        monkeypatch.setattr(periphery, "SPI", lambda *args: _Spi(self, *args))
        monkeypatch.setattr(periphery, "CdevGPIO", lambda *args, **_: _Line(self, *args))

    def enable(self, *nodes):
        for node in nodes:
            (self.root / "dev" / node).touch()

    def plug(self, chip, at, chips=1, **pins):
        model = self.chips[at] = CHIPS[chip].model(self._clock.now, chips)
        self.lines |= {line: (model, name) for name, line in pins.items()}
        return Wire(model)


class _File:
    pi = None

    def _open(self, pi, path):
        if not Path(path).exists():
            raise failure(errno.ENOENT)
        if Path(path).name in pi.forbidden:
            raise failure(errno.EACCES)
        self.pi = pi
        pi.open_files += 1

    def close(self):
        if self.pi:
            self.pi.open_files -= 1
            self.pi = None


class _Smbus(_File):
    def __init__(self, pi):
        self.open = lambda path: self._open(pi, path)

    def _chip(self, address):
        if address in self.pi.held_addresses:
            raise failure(errno.EBUSY)
        if address not in self.pi.chips:
            raise failure(errno.EREMOTEIO)
        return self.pi.chips[address]

    def read_byte(self, address):
        return self._chip(address).i2c_read(1)[0]

    def write_i2c_block_data(self, address, register, data):
        self._chip(address).i2c_write(bytes([register, *data]))

    def read_i2c_block_data(self, address, register, count):
        self.write_i2c_block_data(address, register, [])
        return list(self._chip(address).i2c_read(count))

    def write_byte_data(self, address, register, value):
        self.write_i2c_block_data(address, register, [value])

    def read_byte_data(self, address, register):
        return self.read_i2c_block_data(address, register, 1)[0]


class _Spi(_File):
    def __init__(self, pi, path, _mode, hertz):
        self._open(pi, path)
        self.transfer = lambda data: pi.chips[Path(path).name].spi_transfer(data, hertz)


class _Line(_File):
    def __init__(self, pi, path, line, direction):
        if line in pi.held_lines:
            raise failure(errno.EBUSY)
        self._open(pi, path)
        self._model, self._name = pi.lines[line]
        if direction != "in":
            self.write(direction == "high")

    def write(self, high):
        self._model.drive_pin(self._name, high=high)

    def read(self):
        return self._model.read_xerr()
