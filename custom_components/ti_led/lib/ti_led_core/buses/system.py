"""Finds the buses that this Linux machine has, and explains what keeps one from opening."""

import errno
import fcntl
import grp
import os
import re
import struct
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from ..errors import Fault, HardwareError

ROOT = Path("/")
I2C_PARAMETER = "dtparam=i2c_arm=on"
SPI_PARAMETER = "dtparam=spi=on"
PWM_OVERLAY = "dtoverlay=pwm-2chan,pin=12,func=4,pin2=13,func2=4"

_HEADER_GPIO_LABELS = ("pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835")
_HEADER_PWM_DEVICES = ("1f00098000.pwm", "20c000.pwm")
_GPIO_GET_CHIPINFO = 0x8044B401
_CHIP_INFO = struct.Struct("32s32sI")


@dataclass(frozen=True)
class Controller:
    """A GPIO or PWM chip. Its number changes between kernels, and its label does not."""

    path: Path
    # None where the user may not open it.
    label: str | None


def node(path: str) -> Path:
    """Return where a path such as /dev/spidev0.0 is."""
    return ROOT / path.lstrip("/")


def _numbered(folder: str, pattern: str) -> list[tuple[tuple[int, ...], Path]]:
    matches = ((re.fullmatch(pattern, path.name), path) for path in node(folder).glob("*"))
    return sorted((tuple(map(int, match.groups())), path) for match, path in matches if match)


def i2c_buses() -> list[int]:
    """Return the number of each I2C bus."""
    return [numbers[0] for numbers, _ in _numbered("/dev", r"i2c-(\d+)")]


def spi_devices() -> list[str]:
    """Return the path of each SPI device."""
    return [f"/dev/{path.name}" for _, path in _numbered("/dev", r"spidev(\d+)\.(\d+)")]


def _gpio_label(path: Path) -> str | None:
    # python-periphery tells a chip's label only after claiming one of its lines.
    with suppress(OSError), path.open("rb", buffering=0) as chip:
        info = fcntl.ioctl(chip, _GPIO_GET_CHIPINFO, bytes(_CHIP_INFO.size))
        return str(_CHIP_INFO.unpack(info)[1].rstrip(b"\0").decode(errors="replace"))
    return None


def gpio_chips() -> list[Controller]:
    """Return the GPIO chips."""
    return [Controller(path, _gpio_label(path)) for _, path in _numbered("/dev", r"gpiochip(\d+)")]


def pwm_chips() -> list[Controller]:
    """Return the PWM chips, labelled with their devices' names."""
    chips = _numbered("/sys/class/pwm", r"pwmchip(\d+)")
    return [Controller(path, (path / "device").resolve().name) for _, path in chips]


def _pick(chips: list[Controller], wanted: str | None, header: tuple[str, ...]) -> Path | None:
    for chip in chips:
        if wanted is None:
            if chip.label and chip.label.endswith(header):
                return chip.path
        elif Path(wanted).name in (chip.label, chip.path.name, chip.path.name.partition("chip")[2]):
            return chip.path
    return None


def find_gpio_chip(wanted: str | None) -> Path:
    """Return the chip with this label, name or number; by default, the pin header's."""
    chips = gpio_chips()
    if path := _pick(chips, wanted, _HEADER_GPIO_LABELS):
        return path
    for chip in chips:
        if chip.label is None and not os.access(chip.path, os.R_OK):
            raise forbidden(chip.path, "gpio")
    where = f"The GPIO chip {wanted}" if wanted else "A Raspberry Pi's pin header"
    raise HardwareError(Fault.GPIO_MISSING, where=where)


def find_pwm_chip(wanted: str | None) -> Path:
    """Return the chip with this label, name or number; by default, the pin header's."""
    if path := _pick(pwm_chips(), wanted, _HEADER_PWM_DEVICES):
        return path
    raise pwm_missing(f"The PWM chip {wanted}" if wanted else "Hardware PWM")


def pwm_missing(where: str) -> HardwareError:
    """Return the error for a PWM chip or channel that is not there."""
    return HardwareError(Fault.PWM_MISSING, where=where, overlay=PWM_OVERLAY)


def i2c_missing(bus: int) -> HardwareError:
    """Return the error for an I2C bus that is not there."""
    overlay = I2C_PARAMETER if bus == 1 else f"dtoverlay=i2c{bus}"
    return HardwareError(Fault.I2C_MISSING, where=f"/dev/i2c-{bus}", overlay=overlay)


def spi_missing(path: str) -> HardwareError:
    """Return the error for an SPI device that is not there."""
    bus, select = map(int, path.removeprefix("/dev/spidev").split("."))
    overlay = f"dtoverlay=spi{bus}-{select + 1}cs" if bus else SPI_PARAMETER
    return HardwareError(Fault.SPI_MISSING, where=path, overlay=overlay)


def forbidden(path: Path, usual_group: str) -> HardwareError:
    """Return the error for a file that the user may not use, naming the group that may."""
    group = usual_group
    with suppress(OSError, KeyError):
        if group_id := path.stat().st_gid:
            group = grp.getgrgid(group_id).gr_name
    return HardwareError(Fault.FORBIDDEN, where=f"/{path.relative_to(ROOT)}", group=group)


@contextmanager
def opening(path: Path, group: str, missing: HardwareError) -> Iterator[None]:
    """Turn a failure to open a device file into an error that names the fix."""
    try:
        yield
    except OSError as error:
        # By number, because python-periphery wraps them all in classes of its own.
        if error.errno in (errno.ENOENT, errno.ENODEV, errno.ENXIO):
            raise missing from error
        if error.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
            raise forbidden(path, group) from error
        raise


def explain(error: OSError, where: str) -> HardwareError:
    """Return what a failed transfer means."""
    if error.errno in (errno.EREMOTEIO, errno.ENXIO, errno.EIO):
        return HardwareError(Fault.NO_ANSWER, where=where)
    if error.errno == errno.ETIMEDOUT:
        return HardwareError(Fault.BUS_STUCK, where=where)
    if error.errno == errno.EBUSY:
        return HardwareError(Fault.ADDRESS_BUSY, where=where)
    return HardwareError(Fault.BUS_ERROR, where=where, error=error.strerror or str(error))
