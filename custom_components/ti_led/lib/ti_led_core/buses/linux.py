"""A device's wires on Linux: i2c-dev, spidev, the GPIO character device and sysfs PWM."""

import errno
import fcntl
import os
import struct
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import TypeVar

import periphery
import smbus2

from ..clock import Clock
from ..errors import Fault, HardwareError
from ..schema import wiring
from ..schema.inputs import Input, input_lines
from ..schema.table import Setting, Values
from . import overlays, system
from .linux_inputs import EdgeLine, WatchedLine
from .linux_pwm import SysfsPwm

_SPIDEV_MESSAGE_BYTES = 4096
_BIASES = {"up": "pull_up", "down": "pull_down", "none": "disable"}
_GPIO_V2_GET_LINE, _GPIO_V2_LINE_GET_VALUES = 0xC250B407, 0xC010B40E
# A gpio_v2_line_request with no flags: the line, the consumer, the count of lines, and the file.
_REQUEST_AS_IT_IS = struct.Struct("I252x32s272xI24xi")
# A gpio_v2_line_values: the levels, and a mask of the lines to read.
_VALUES = struct.Struct("QQ")
_T = TypeVar("_T")


def _open_smbus(number: int) -> smbus2.SMBus:
    path = system.node(f"/dev/i2c-{number}")
    bus = smbus2.SMBus()
    try:
        with system.opening(path, "i2c", system.i2c_missing(number)):
            bus.open(str(path))
    except OSError:
        # smbus2 keeps the file open when the adapter refuses its first question.
        bus.close()
        raise
    return bus


@contextmanager
def _opening_spi(name: str) -> Iterator[Path]:
    if system.is_boot_eeprom(name):
        raise HardwareError(Fault.BOOT_EEPROM, where=name)
    path = system.node(name)
    with system.opening(path, "spi", system.spi_missing(name)):
        yield path


def probe_i2c(number: int, addresses: Iterable[int]) -> dict[int, Fault | None]:
    """Read a byte from each address. None means that a chip answered.

    Other chips share these addresses and would misread a write.
    """
    found: dict[int, Fault | None] = {}
    try:
        bus = _open_smbus(number)
    except OSError as error:
        raise system.explain(error, f"/dev/i2c-{number}") from error
    with closing(bus):
        for address in addresses:
            try:
                bus.read_byte(address)
            except OSError as error:
                found[address] = system.explain(error, f"/dev/i2c-{number}").fault
            else:
                found[address] = None
    return found


class _I2c:
    """SMBus calls, which work on more adapters than plain I2C messages do."""

    def __init__(self, bus: smbus2.SMBus, address: int) -> None:
        self._bus = bus
        self._address = address

    def write(self, register: int, data: bytes) -> None:
        if len(data) == 1:
            self._bus.write_byte_data(self._address, register, data[0])
        else:
            self._bus.write_i2c_block_data(self._address, register, list(data))

    def read(self, register: int, count: int) -> bytes:
        if count == 1:
            return bytes([self._bus.read_byte_data(self._address, register)])
        return bytes(self._bus.read_i2c_block_data(self._address, register, count))


class _Spi:
    """Splits a long packet, which a shift register cannot tell from a whole one."""

    def __init__(self, device: periphery.SPI) -> None:
        self._device = device

    def transfer(self, data: bytes) -> bytes:
        return b"".join(
            bytes(self._device.transfer(data[start : start + _SPIDEV_MESSAGE_BYTES]))
            for start in range(0, len(data), _SPIDEV_MESSAGE_BYTES)
        )


class LinuxHardware:
    """Opens the wires that a device's settings name."""

    def __init__(self, values: Values, clock: Clock) -> None:
        self._values = values
        self._clock = clock
        # By the wire's name, since a line that is watched now and then is opened many times.
        self._closers: dict[str, Callable[[], None]] = {}

    def _chosen(self, bus: Setting[_T | None]) -> _T:
        if (value := bus.of(self._values)) is None:
            raise ValueError(f"the chip is not wired by {bus.key}")
        return value

    def open_i2c(self) -> _I2c:
        with overlays.sparing(self._values):
            bus = _open_smbus(self._chosen(wiring.I2C_BUS))
        self._closers["i2c"] = bus.close
        return _I2c(bus, wiring.ADDRESS.of(self._values))

    def open_spi(self) -> _Spi:
        with overlays.sparing(self._values), _opening_spi(self._chosen(wiring.SPI)) as path:
            device = periphery.SPI(str(path), 0, wiring.SPI_SPEED.of(self._values))
        self._closers["spi"] = device.close
        return _Spi(device)

    def open_output(self, name: str, *, high: bool) -> periphery.CdevGPIO:
        return self._open_line(name, "high" if high else "low", "default")

    def open_input(self, name: str) -> periphery.CdevGPIO:
        return self._open_line(name, "in", "pull_up")

    def peek(self, name: str) -> bool:
        # python-periphery always sets a direction, which would make a relay drop out.
        chip = system.find_gpio_chip(wiring.GPIO_CHIP.of(self._values))
        line = wiring.lines(self._values)[name]
        request = _REQUEST_AS_IT_IS.pack(line, system.CONSUMER.encode(), 1, 0)
        with chip.open("r+b", buffering=0) as file:
            *_, fd = _REQUEST_AS_IT_IS.unpack(fcntl.ioctl(file, _GPIO_V2_GET_LINE, request))
        try:
            levels, _ = _VALUES.unpack(
                fcntl.ioctl(fd, _GPIO_V2_LINE_GET_VALUES, _VALUES.pack(0, 1))
            )
        finally:
            os.close(fd)
        return bool(levels)

    def open_edges(self, name: str) -> EdgeLine:
        return EdgeLine(self._open_line(name, "in", "pull_up", "rising"))

    def watch_input(self, wired: Input, on_edge: Callable[[], None]) -> WatchedLine:
        pin = self._claim(
            wired.gpio or 0, wired.name or wired.id, "in", _BIASES[wired.pull], "both"
        )
        return WatchedLine(pin, on_edge)

    def _open_line(
        self, name: str, direction: str, bias: str, edge: str = "none"
    ) -> periphery.CdevGPIO:
        pin = self._claim(wiring.lines(self._values)[name], name, direction, bias, edge)
        self._closers[name] = pin.close
        return pin

    def _claim(
        self, line: int, name: str, direction: str, bias: str, edge: str
    ) -> periphery.CdevGPIO:
        chip = system.find_gpio_chip(wiring.GPIO_CHIP.of(self._values))
        where = f"GPIO {line} ({name})"
        missing = HardwareError(Fault.GPIO_MISSING, where=where)
        try:
            with system.opening(chip, "gpio", missing):
                return periphery.CdevGPIO(
                    str(chip), line, direction, edge=edge, bias=bias, label=system.CONSUMER
                )
        except OSError as error:
            if error.errno == errno.EBUSY:
                raise HardwareError(Fault.LINE_BUSY, where=where) from error
            if error.errno == errno.EINVAL:
                raise missing from error
            raise

    def open_pwm(self, name: str) -> SysfsPwm:
        with overlays.sparing(self._values):
            chip = system.find_pwm_chip(wiring.PWM_CHIP.of(self._values))
            return SysfsPwm(chip, wiring.PWM_CHANNELS[name].of(self._values), self._clock)

    def close(self, keep: Collection[str] = ()) -> None:
        for name in [name for name in reversed(self._closers) if name not in keep]:
            # An adapter that was unplugged fails even this, and the others must still close.
            with suppress(OSError):
                self._closers.pop(name)()


def check_wiring(values: Values) -> None:
    """Raise HardwareError for what can be seen to be wrong without driving any line."""
    with overlays.sparing(values):
        if spi := wiring.SPI.of(values):
            with _opening_spi(spi) as path:
                path.open("r+b", buffering=0).close()
        if wiring.lines(values) or input_lines(values):
            system.find_gpio_chip(wiring.GPIO_CHIP.of(values))
        if wiring.uses_pwm(values):
            system.find_pwm_chip(wiring.PWM_CHIP.of(values))
        if (bus := wiring.I2C_BUS.of(values)) is not None:
            address = wiring.ADDRESS.of(values)
            if fault := probe_i2c(bus, [address])[address]:
                fault = Fault.NO_ANSWER if fault is Fault.BUS_ERROR else fault
                raise HardwareError(fault, where=f"0x{address:02X} on /dev/i2c-{bus}")
